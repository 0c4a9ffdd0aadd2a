//! The units modulo m, and the successive powers of a number.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::error::{Answer, MathError};
use super::totient::{self, Factorer};
use super::{euclid, order};
use crate::steps::{Figure, Steps, Table, Text, count, sup, text};

/// The most one-word numbers in a list.
const LONGEST_LIST: usize = 1_000_000;
/// The most powers in a picture of their cycle.
const LONGEST_CYCLE: usize = 40;

/// The most residues modulo `m` in a list.
fn list_limit(m: &BigUint) -> usize {
    LONGEST_LIST / m.bits().div_ceil(64) as usize
}

/// Refuses a list of `length` residues modulo `m` if it is too long to print.
pub fn check_length(length: BigUint, m: &BigUint) -> Answer<()> {
    let limit = list_limit(m);
    if length > limit.into() {
        return Err(MathError::TooLong { length: Some(length), limit });
    }
    Ok(())
}

/// `a` as a number from 0 to m − 1.
pub fn residue(a: &BigInt, m: &BigUint, steps: &mut Steps) -> BigUint {
    let residue = a.mod_floor(&m.clone().into());
    if residue != *a {
        steps.record(|w| w.equation(text![a, " ≡ ", &residue, " (mod ", m, ")"]));
    }
    residue.into_parts().1
}

/// Fails unless `a` is coprime to `m`.
pub fn check_unit(a: &BigUint, m: &BigUint) -> Answer<()> {
    let gcd = a.gcd(m);
    if gcd.is_one() { Ok(()) } else { Err(MathError::NotAUnit { a: a.clone(), m: m.clone(), gcd }) }
}

/// The inverse of `a` modulo `m`, or why there is none.
pub fn invert(a: &BigUint, m: &BigUint, steps: &mut Steps) -> Answer<BigUint> {
    let refusal = || MathError::NotAUnit { a: a.clone(), m: m.clone(), gcd: a.gcd(m) };
    euclid::inverse(a, m, steps).ok_or_else(refusal)
}

/// The residues that are coprime to `m`, ascending. Modulo 1 the only residue, 0, is a unit.
pub fn units(m: &BigUint, factorer: &Factorer<'_>, steps: &mut Steps) -> Answer<Vec<BigUint>> {
    let too_long = || MathError::TooLong { length: None, limit: list_limit(m) };
    let primes = factorer.primes(m).map_err(|e| if m.bits() > 32 { too_long() } else { e })?;
    let phi = totient::phi(m, &primes, steps);
    check_length(phi.clone(), m)?;
    let small_m = m.to_u64().ok_or_else(too_long)?;

    let mut table = steps.start_table(["a", "gcd(a, m)", "unit?", "inverse"]);
    let mut units = Vec::new();
    for a in 0..small_m {
        let gcd = a.gcd(&small_m);
        if gcd == 1 {
            units.push(a.into());
        }
        table.row(|| match euclid::inverse(&a.into(), m, &mut Steps::off()) {
            Some(inverse) => [text![a], text![gcd], text!["yes"], text![inverse]],
            None => [text![a], text![gcd], text!["no"], text![]],
        });
    }
    steps.record(|w| w.note(text!["A unit has an inverse: it shares no factor with m = ", m, "."]));
    steps.add_table(table);
    steps
        .record(|w| w.check(phi == units.len().into(), text!["There are φ(m) = ", phi, " units."]));
    Ok(units)
}

/// a, a², a³ … modulo `m`, one product each, until the next would repeat.
pub fn powers(
    a: &BigUint,
    m: &BigUint,
    factorer: &Factorer<'_>,
    steps: &mut Steps,
) -> Answer<Vec<BigUint>> {
    let (mut powers, mut positions) = (Vec::new(), HashMap::new());
    let mut power = a.clone();
    let returns_to = loop {
        if let Some(position) = positions.insert(power.clone(), powers.len()) {
            break position;
        }
        if powers.len() == list_limit(m) {
            let length = count_powers(a, m, factorer).ok();
            return Err(MathError::TooLong { length, limit: powers.len() });
        }
        let next = &power * a % m;
        powers.push(std::mem::replace(&mut power, next));
    };
    steps.record(|w| {
        let is_unit = check_unit(a, m).is_ok();
        w.note(text!["Each power is the one before it times a = ", a, ", reduced mod ", m, "."]);
        w.table(table_of_powers(a, &powers, is_unit));
        w.note(match is_unit {
            true => text![
                text!["The powers reach 1 and start again, so the order of a is ", powers.len()],
                text![". The order of a", sup("k"), " is ", powers.len(), " / gcd(", powers.len()],
                ", k)."
            ],
            false => text![
                text![a, " is not a unit, so its powers never reach 1. They return to ", &power],
                format!(" and go round a cycle of {}.", count(powers.len() - returns_to, "number"))
            ],
        });
        if powers.len() <= LONGEST_CYCLE {
            w.figure(Figure::Cycle { powers: powers.clone(), returns_to });
        }
    });
    Ok(powers)
}

fn table_of_powers(a: &BigUint, powers: &[BigUint], is_unit: bool) -> Table {
    let headers = [text!["k"], text!["product"], text!["a", sup("k")]];
    let mut table = Table::new(headers.into_iter().chain(is_unit.then(|| text!["its order"])));
    for (k, power) in (1usize..).zip(powers) {
        let product = k.checked_sub(2).map(|before| text![&powers[before], " × ", a]);
        let order = is_unit.then(|| Text::from(powers.len() / powers.len().gcd(&k)));
        table.row([text![k], product.unwrap_or_default(), text![power]].into_iter().chain(order));
    }
    table
}

/// How many different powers `a` has, without listing them.
///
/// Modulo the primes that it shares with m, its powers become 0 and stay there. Modulo the rest of
/// m it is a unit, and its order is the length of the cycle.
fn count_powers(a: &BigUint, m: &BigUint, factorer: &Factorer<'_>) -> Answer<BigUint> {
    let (mut rest, mut powers_to_vanish) = (m.clone(), 0u32);
    while let Err(MathError::NotAUnit { gcd, .. }) = check_unit(a, &rest) {
        factorer.check_time()?;
        rest /= gcd;
        powers_to_vanish += 1;
    }
    Ok(order::order(a, &rest, factorer, &mut Steps::off())? + powers_to_vanish.saturating_sub(1))
}
