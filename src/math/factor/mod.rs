//! Factoring within a time limit.
//!
//! Trial division removes the small primes. Fermat's method, p − 1 and rho then each get a short
//! turn, since each is quick on numbers of one special shape, whatever their size. The quadratic
//! sieve comes last: its time depends on the size alone.

mod effort;
mod estimate;
mod fermat;
mod p_minus_1;
mod perfect_power;
mod rho;
mod search;
mod sieve;
mod stride;
#[cfg(test)]
mod tests;
mod trial;

use std::time::Instant;

use num_bigint::BigUint;

use crate::steps::Steps;
pub(crate) use estimate::Estimate;
pub(crate) use search::{Attempt, Method, Patience, Search};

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
///
/// A part that the sieve could not split in time (see [`Estimate::beyond`]) is given up after a
/// few seconds. [`Search`] offers other degrees of [`Patience`].
pub(crate) fn factor_until(
    n: &BigUint,
    deadline: Instant,
    progress: &(dyn Fn(&str) + Sync),
    steps: &mut Steps,
) -> Factorisation {
    Search::new(deadline, Patience::Brief, progress).factor(n, steps)
}
