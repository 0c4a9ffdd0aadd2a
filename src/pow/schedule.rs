//! Groups powers into the shapes that a back end computes at once, and runs the ladder on each.

use super::ladder::{self, Arithmetic};
use super::limbs::{self, Limbs};
use super::{Modulus, scalar};

/// One power, in limbs.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub modulus: &'a Modulus,
    /// A residue: below the modulus and of its length.
    pub base: &'a [u64],
    /// Of any length. The length is not hidden.
    pub exponent: &'a [u64],
}

/// Whether timing may reveal the exponents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exponent {
    /// It may not.
    Secret,
    /// It may. The bases stay hidden all the same.
    Public,
}

/// The result of each job, as a residue.
pub fn powers(jobs: &[Job<'_>], kind: Exponent) -> Vec<Limbs> {
    jobs.iter()
        .map(|job| {
            if !job.modulus.is_odd {
                let base = limbs::resized(job.base, job.modulus.len());
                return climb(&mut { job.modulus }, &base, &[*job], kind);
            }
            let mut arithmetic = scalar::Montgomery::new(job.modulus);
            let base = arithmetic.enter(job.base);
            let power = climb(&mut arithmetic, &base, &[*job], kind);
            arithmetic.leave(power)
        })
        .collect()
}

fn climb<A: Arithmetic>(
    arithmetic: &mut A,
    base: &A::Value,
    jobs: &[Job<'_>],
    kind: Exponent,
) -> A::Value {
    let first = jobs[0].exponent;
    if kind == Exponent::Public && first.len() <= 1 && jobs.iter().all(|job| job.exponent == first)
    {
        return ladder::square_and_multiply_vartime(arithmetic, base, first);
    }
    let exponents: Vec<_> = jobs.iter().map(|job| job.exponent).collect();
    let bits = 64 * exponents.iter().map(|exponent| exponent.len()).max().unwrap_or(0);
    ladder::fixed_window(arithmetic, base, &exponents, bits, ladder::window_width(bits))
}
