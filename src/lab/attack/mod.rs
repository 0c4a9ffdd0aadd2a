//! The classic attacks on RSA used badly. Each works from public data alone.

pub mod auto;
pub mod broadcast;
pub mod common_modulus;
pub mod cost;
pub mod demo;
pub mod factor;
pub mod fault;
pub mod forge;
pub mod guess;
mod miss;
mod product_tree;
pub mod shared_prime;
#[cfg(test)]
mod tests;
pub mod trace;
mod weak;
pub mod weakness;
pub mod wiener;

use num_bigint::BigUint;

use crate::key::{Key, KeyError, KeyNumbers, PrivateKey, PublicKey, Scrutiny, Totient};
use crate::steps::{Steps, Text, sup, text};
pub use miss::Miss;

/// What an attack recovers, or why it recovers nothing.
pub type Found<T> = Result<T, Miss>;

/// A ciphertext's blocks, and the key that made them.
#[derive(Clone, Debug)]
pub struct Intercept {
    pub key: PublicKey,
    pub blocks: Vec<BigUint>,
}

/// The private key of `public`, from its `d`, some of its `primes`, or both.
fn rebuild(
    public: &PublicKey,
    mut primes: Vec<BigUint>,
    d: Option<BigUint>,
    steps: &mut Steps,
) -> Found<PrivateKey> {
    primes.sort_by(|a, b| b.cmp(a));
    let (n, e) = (Some(public.n().clone()), Some(public.e().clone()));
    let numbers = KeyNumbers { n, e, d, primes, ..KeyNumbers::default() };
    let Key::Private(key) = numbers.to_key(Scrutiny::Quick)? else {
        return Err(KeyError::Missing("d").into());
    };
    steps.record(|w| w.section("The private key"));
    steps.secret(public.is_toy(), "the primes, φ(n) and d", |steps| {
        steps.record(|w| {
            w.equation(text!["n = ", Text::join(key.primes(), " × ")]);
            w.equation(text!["φ(n) = ", key.totient(Totient::Phi)]);
            w.equation(text!["d = e", sup("−1"), " = ", key.d()]);
        });
    });
    Ok(key)
}

/// The private key of `public`, from one of its two primes.
fn rebuild_from_prime(public: &PublicKey, p: BigUint, steps: &mut Steps) -> Found<PrivateKey> {
    rebuild(public, vec![public.n() / &p, p], None, steps)
}

/// Recovers one message from several encryptions of it, a block at a time. The working is shown
/// for the first block, and each answer is checked by encrypting it again.
fn recover_blocks(
    intercepts: &[Intercept],
    budget: factor::Budget<'_>,
    steps: &mut Steps,
    recover: impl Fn(&[&BigUint], &mut Steps) -> Found<BigUint>,
) -> Found<Vec<BigUint>> {
    let length = intercepts.first().map_or(0, |first| first.blocks.len());
    if intercepts.iter().any(|intercept| intercept.blocks.len() != length) {
        return Err(Miss::DifferentLengths);
    }
    intercepts.iter().try_for_each(|i| check_residues(&i.key, &i.blocks))?;
    let mut message = Vec::new();
    for i in 0..length {
        budget.check()?;
        let steps = if i == 0 { &mut *steps } else { &mut Steps::off() };
        let blocks: Vec<_> = intercepts.iter().map(|intercept| &intercept.blocks[i]).collect();
        let m = recover(&blocks, steps)?;
        let fits = intercepts.iter().all(|Intercept { key, blocks }| power(key, &m) == blocks[i]);
        steps.record(|w| w.check(fits, text!["Encrypting ", &m, " gives each ciphertext."]));
        if !fits {
            return Err(Miss::DifferentMessages);
        }
        message.push(m);
    }
    if length > 1 {
        steps.record(|w| w.note("Every further block goes the same way."));
    }
    Ok(message)
}

/// x^e mod n.
fn power(key: &PublicKey, x: &BigUint) -> BigUint {
    key.modulus().pow_vartime(x, key.e())
}

/// Refuses numbers that `key` cannot have produced.
fn check_residues(key: &PublicKey, numbers: &[BigUint]) -> Found<()> {
    let too_large = numbers.iter().find(|&number| number >= key.n());
    too_large.map_or(Ok(()), |number| Err(Miss::NotBelowModulus(number.into(), key.n().into())))
}

/// The whole number whose `exponent`-th power is `power`, if there is one.
fn exact_root(power: &BigUint, exponent: &BigUint) -> Option<BigUint> {
    if power.bits() <= 1 {
        return Some(power.clone());
    }
    let exponent = u32::try_from(exponent).ok().filter(|&k| u64::from(k) < power.bits())?;
    Some(power.nth_root(exponent)).filter(|root| root.pow(exponent) == *power)
}
