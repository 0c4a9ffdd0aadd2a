//! A small e without padding (Håstad's broadcast attack).
//!
//! The Chinese remainder theorem gives m^e modulo the product N of the recipients' moduli. With e
//! recipients, or a short enough message, m^e is below N, so m is an ordinary root.

use std::iter::zip;

use num_bigint::BigUint;

use super::factor::Budget;
use super::{Found, Intercept, Miss, exact_root, recover_blocks};
use crate::math::crt::{self, Congruence};
use crate::pow::MAX_MODULUS_BITS;
use crate::steps::{Steps, count, sup, text};

/// If m^e is just past N, adding N a few times restores it.
const MOST_WRAPS: u32 = 1000;

/// Recovers the message's blocks from one or more recipients' ciphertexts.
pub fn attack(
    intercepts: &[Intercept],
    budget: Budget<'_>,
    steps: &mut Steps,
) -> Found<Vec<BigUint>> {
    let Some(e) = intercepts.first().map(|first| first.key.e()) else { return Ok(Vec::new()) };
    if intercepts.iter().any(|intercept| intercept.key.e() != e) {
        return Err(Miss::DifferentExponents);
    }
    let no_root = || Miss::NoRoot(count(intercepts.len(), "recipient"), e.into());
    recover_blocks(intercepts, budget, steps, |blocks, steps| {
        let congruence = |(&c, Intercept { key, .. }): (&&BigUint, &Intercept)| Congruence {
            residue: c.clone(),
            modulus: key.n().clone(),
        };
        let mut system: Vec<_> = zip(blocks, intercepts).map(congruence).collect();
        if system.len() > 1 {
            steps.record(|w| {
                w.section("Joining the ciphertexts");
                w.note(text!["Each is x = m", sup(e), " modulo one recipient's n."]);
            });
            system = vec![crt::solve(&system, steps).map_err(|_| no_root())?];
        }
        let Congruence { residue, modulus } = &system[0];
        steps.record(|w| {
            w.section("An ordinary root");
            w.note(text!["If m", sup(e), " is below ", modulus, ", it was never reduced."]);
        });
        let most_wraps = if modulus.bits() <= MAX_MODULUS_BITS { MOST_WRAPS } else { 0 };
        let root = |wraps| Some((wraps, exact_root(&(residue + modulus * wraps), e)?));
        let (wraps, m) = (0..=most_wraps).find_map(root).ok_or_else(no_root)?;
        steps.record(|w| {
            let added = (wraps > 0).then(|| text![" + ", wraps, " × ", modulus]);
            w.equation(text![residue, added.unwrap_or_default(), " = ", &m, sup(e)]);
        });
        Ok(m)
    })
}
