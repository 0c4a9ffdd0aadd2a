//! Euclid's algorithm, and the inverses that its extended form gives.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::steps::{Steps, Text, sup, text};

/// The greatest common divisor of a and b, as a combination of them: gcd = s·a + t·b.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bezout {
    pub gcd: BigUint,
    pub s: BigInt,
    pub t: BigInt,
}

/// The extended Euclidean algorithm. Every row of its table keeps r = s·a + t·b.
pub fn extended_gcd(a: &BigUint, b: &BigUint, steps: &mut Steps) -> Bezout {
    let mut table = steps.start_table(["quotient", "r", "s", "t"]);
    let (mut r, mut next_r) = (a.clone(), b.clone());
    let (mut s, mut next_s) = (BigInt::one(), BigInt::zero());
    let (mut t, mut next_t) = (BigInt::zero(), BigInt::one());
    table.row(|| [text![], text![&r], text![&s], text![&t]]);
    table.row(|| [text![], text![&next_r], text![&next_s], text![&next_t]]);
    while !next_r.is_zero() {
        let (quotient, remainder) = r.div_rem(&next_r);
        let quotient = BigInt::from(quotient);
        let (new_s, new_t) = (s - &quotient * &next_s, t - &quotient * &next_t);
        (r, s, t) = (next_r, next_s, next_t);
        (next_r, next_s, next_t) = (remainder, new_s, new_t);
        table.row(|| [text![&quotient], text![&next_r], text![&next_s], text![&next_t]]);
    }
    steps.record(|w| {
        w.note(text![
            "Extended Euclid: each row is the one two above it minus the quotient times the one ",
            "above it, so every row keeps r = s × ",
            a,
            " + t × ",
            b,
            "."
        ]);
    });
    steps.add_table(table);
    Bezout { gcd: r, s, t }
}

/// The gcd of integers of either sign, with s and t such that gcd = s·a + t·b.
pub fn signed_gcd(a: &BigInt, b: &BigInt, steps: &mut Steps) -> Bezout {
    let Bezout { gcd, s, t } = extended_gcd(a.magnitude(), b.magnitude(), steps);
    let (s, t) = (s * a.signum(), t * b.signum());
    steps.record(|w| {
        w.note("The gcd is the last r that is not 0.");
        w.equation(text![
            &gcd,
            " = ",
            operand(&s),
            " × ",
            operand(a),
            " + ",
            operand(&t),
            " × ",
            operand(b)
        ]);
    });
    Bezout { gcd, s, t }
}

/// `number` as it is written in a product: in brackets if it is negative.
pub fn operand(number: &BigInt) -> Text {
    if number.is_negative() { text!["(", number, ")"] } else { text![number] }
}

/// The inverse of `a` modulo `m`, or `None` if they share a factor or `m` is 0.
pub fn inverse(a: &BigUint, m: &BigUint, steps: &mut Steps) -> Option<BigUint> {
    if m.is_zero() {
        return None;
    }
    let Bezout { gcd, t, .. } = extended_gcd(m, &(a % m), steps);
    if !gcd.is_one() {
        steps.record(|w| w.note(text!["The gcd is ", &gcd, ", not 1, so there is no inverse."]));
        return None;
    }
    let (_, inverse) = t.mod_floor(&m.clone().into()).into_parts();
    steps.record(|w| {
        w.note(text!["The row with r = 1 has t = ", &t, ", and so"]);
        w.equation(text![a, sup("−1"), " mod ", m, " = ", &inverse]);
    });
    Some(inverse)
}
