//! The primes from n, e and d (NIST SP 800-56B, appendix C.1).
//!
//! k = ed − 1 is a multiple of λ(n), so g^k = 1 for every unit g. On the way there by repeated
//! squaring, at least half of all g meet a square root of 1 other than ±1, which splits n.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::KeyError;
use super::audit::{Scrutiny, check_prime};
use crate::math::{prime, random};
use crate::pow::Modulus;

/// A true key survives this many tries unsplit with probability at most 2^−48.
const TRIES: usize = 48;

/// The primes of `n`, largest first, with any repeats.
pub fn primes(n: &BigUint, e: &BigUint, d: &BigUint) -> Result<Vec<BigUint>, KeyError> {
    let wrong_d = || KeyError::WrongPrivateExponent(d.into(), e.into());
    if d.bits() == 0 {
        return Err(wrong_d());
    }
    let k = e * d - 1u8;
    let (mut primes, mut parts) = (Vec::new(), vec![n.clone()]);
    while let Some(part) = parts.pop() {
        let root = part.sqrt();
        let factor = if let Some(small) = prime::small_factor(&part) {
            small.into()
        } else if &root * &root == part {
            root
        } else if check_prime("n", &part, Scrutiny::Quick).is_ok() {
            primes.push(part);
            continue;
        } else {
            split(&part, &k)?.ok_or_else(wrong_d)?
        };
        parts.extend([part / &factor, factor]);
    }
    primes.sort_by(|a, b| b.cmp(a));
    if primes.len() < 2 { Err(KeyError::Modulus(n.into())) } else { Ok(primes) }
}

/// A proper factor of the composite `n`, or `None` if `k` proves not to be a multiple of λ(n).
fn split(n: &BigUint, k: &BigUint) -> Result<Option<BigUint>, KeyError> {
    let modulus = Modulus::new(n).map_err(|_| KeyError::TooLarge("n"))?;
    let twos = k.trailing_zeros().unwrap_or(0);
    let minus_one = n - 1u8;
    'tries: for _ in 0..TRIES {
        let g = random::between(&mut rand::rng(), &2u8.into(), &minus_one);
        if !g.gcd(n).is_one() {
            return Ok(Some(g.gcd(n)));
        }
        let mut x = modulus.pow(&g, &(k >> twos));
        for _ in 0..twos {
            if x.is_one() || x == minus_one {
                continue 'tries;
            }
            let square = &x * &x % n;
            if square.is_one() {
                return Ok(Some((x - 1u8).gcd(n)));
            }
            x = square;
        }
        return Ok(None);
    }
    Err(KeyError::Unrecoverable)
}
