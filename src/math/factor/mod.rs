//! Factoring within a time limit.

use std::time::Instant;

use num_bigint::BigUint;

use super::prime;
use crate::steps::Steps;

/// What is known of a number's factors.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation {
    /// The primes found, ascending, each with its exponent.
    pub primes: Vec<(BigUint, u32)>,
    /// The parts that were not split, ascending. Empty when the factorisation is complete.
    pub unfactored: Vec<BigUint>,
}

/// Factors `n`, which is at least 1, until `deadline`. `progress` hears what is being tried.
pub(crate) fn factor_until(
    n: &BigUint,
    _deadline: Instant,
    _progress: &(dyn Fn(&str) + Sync),
    _steps: &mut Steps,
) -> Factorisation {
    let (mut rest, mut found) = (n.clone(), Factorisation::default());
    for p in prime::primes_below(1 << 20) {
        let mut exponent = 0;
        while (&rest % p).bits() == 0 {
            rest /= p;
            exponent += 1;
        }
        if exponent > 0 {
            found.primes.push((p.into(), exponent));
        }
    }
    match prime::classify(&rest) {
        Ok(prime::Verdict::Neither) => {}
        Ok(verdict) if verdict.is_prime() => found.primes.push((rest, 1)),
        _ => found.unfactored.push(rest),
    }
    found
}
