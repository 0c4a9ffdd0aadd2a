//! Euler's φ and Carmichael's λ, from the factorisation.

use std::time::Instant;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::error::{Answer, MathError};
use super::factor::{Factorisation, factor_until};
use crate::steps::{Steps, Text, sup, text};

/// A number's primes, ascending, each with its exponent.
pub type Primes = Vec<(BigUint, u32)>;

/// Factors as many numbers as a question needs, all within one time limit.
pub struct Factorer<'a> {
    pub deadline: Instant,
    /// Hears what is being tried.
    pub progress: &'a (dyn Fn(&str) + Sync),
}

impl Factorer<'_> {
    /// As much of the factorisation of `n` as there is time for.
    pub fn factor(&self, n: &BigUint, steps: &mut Steps) -> Factorisation {
        factor_until(n, self.deadline, self.progress, steps)
    }

    /// All the primes of `n`, which is at least 1.
    pub fn primes(&self, n: &BigUint) -> Answer<Primes> {
        match self.factor(n, &mut Steps::off()) {
            Factorisation { primes, unfactored, .. } if unfactored.is_empty() => Ok(primes),
            found => Err(MathError::Unfactored { n: n.clone(), parts: found.unfactored }),
        }
    }

    /// Fails once the time is up.
    pub fn check_time(&self) -> Answer<()> {
        if Instant::now() < self.deadline { Ok(()) } else { Err(MathError::OutOfTime) }
    }
}

/// φ(m), the number of units: the product of φ(p^k) = p^(k−1) × (p − 1) over the primes of m.
pub fn phi(m: &BigUint, primes: &Primes, steps: &mut Steps) -> BigUint {
    let parts: Vec<_> = primes.iter().map(|(p, k)| phi_of_power(p, *k)).collect();
    let phi: BigUint = parts.iter().product();
    steps.record(|w| {
        let rule = text!["φ(p", sup("k"), ") = p", sup("k−1"), " × (p − 1)"];
        w.note(text!["φ counts the units. It multiplies over prime powers, and ", rule, "."]);
        w.equation(factored(m, primes));
        let product = (parts.len() > 1).then(|| text![Text::join(&parts, " × "), " = "]);
        w.equation(text!["φ(", m, ") = ", product.unwrap_or_default(), &phi]);
    });
    phi
}

/// λ(m), the least exponent that takes every unit to 1: the lcm of λ over the prime powers of m.
pub fn lambda(m: &BigUint, primes: &Primes, steps: &mut Steps) -> BigUint {
    let parts: Vec<_> = primes.iter().map(|(p, k)| lambda_of_power(p, *k)).collect();
    let lambda = parts.iter().fold(BigUint::one(), |lcm, part| lcm.lcm(part));
    steps.record(|w| {
        w.note(text![
            "λ is the least exponent that takes every unit to 1. It is the lcm over prime powers, ",
            text!["where it equals φ(p", sup("k"), ") = p", sup("k−1"), " × (p − 1), "],
            "or half of that for 8, 16, 32 and so on."
        ]);
        w.equation(factored(m, primes));
        let lcm = (parts.len() > 1).then(|| text!["lcm(", Text::join(&parts, ", "), ") = "]);
        w.equation(text!["λ(", m, ") = ", lcm.unwrap_or_default(), &lambda]);
    });
    lambda
}

fn phi_of_power(p: &BigUint, k: u32) -> BigUint {
    p.pow(k - 1) * (p - 1u8)
}

fn lambda_of_power(p: &BigUint, k: u32) -> BigUint {
    if p.is_even() && k >= 3 { phi_of_power(p, k) / 2u8 } else { phi_of_power(p, k) }
}

/// `24 = 2³ × 3`.
pub fn factored(n: &BigUint, primes: &Primes) -> Text {
    let power = |(p, k): &(BigUint, u32)| if *k == 1 { text![p] } else { text![p, sup(*k)] };
    match &primes[..] {
        [] => text![n, " has no prime factors"],
        [(_, 1)] => text![n, " is prime"],
        _ => text![n, " = ", Text::join(primes.iter().map(power), " × ")],
    }
}
