//! Pollard's rho method, with Brent's way of finding the cycle.
//!
//! The walk x → x² + c (mod n) repeats modulo a prime p of n after about √p steps, long before it
//! repeats modulo n. Then p divides both n and the difference of two of its values.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::effort::{Effort, SHOWN_STEPS, Turn};
use crate::steps::{Steps, text};

/// A gcd costs many products, so one is taken of this many differences multiplied together.
const BATCH: u64 = 256;

/// A walk on which a few values of c have all failed is on a prime or a tiny number.
const CONSTANTS: u32 = 32;

#[derive(Clone)]
struct Walk<'a> {
    n: &'a BigUint,
    c: u32,
    step: u64,
    x: BigUint,
    /// The value of x at the last step that was a power of two.
    saved: BigUint,
}

impl Walk<'_> {
    /// Takes one step, and returns |x − saved|.
    fn advance(&mut self) -> BigUint {
        if self.step.is_power_of_two() {
            self.saved.clone_from(&self.x);
        }
        self.step += 1;
        self.x = (&self.x * &self.x + self.c) % self.n;
        if self.x > self.saved { &self.x - &self.saved } else { &self.saved - &self.x }
    }

    /// Moves a whole batch on, unless one of its differences shares a factor with n.
    fn skip_batch(&mut self) -> bool {
        let mut ahead = self.clone();
        let product = (0..BATCH).fold(BigUint::one(), |all, _| all * ahead.advance() % self.n);
        let nothing_there = product.gcd(self.n).is_one();
        if nothing_there {
            *self = ahead;
        }
        nothing_there
    }
}

/// Walks up to `effort.limit` steps, which finds primes up to about its square.
pub fn split(n: &BigUint, effort: Effort, steps: &mut Steps) -> Turn {
    for c in 1..=CONSTANTS {
        let mut walk = Walk { n, c, step: 0, x: 2u8.into(), saved: 2u8.into() };
        let mut table = steps.start_table(["step", "x", "saved", "gcd(x − saved, n)"]);
        let mut single_steps = if steps.is_on() { SHOWN_STEPS } else { 0 };
        let divisor = loop {
            if single_steps == 0 {
                if walk.step >= effort.limit || effort.is_late() {
                    return Turn::failed(walk.step);
                }
                if walk.skip_batch() {
                    continue;
                }
                single_steps = BATCH;
            }
            single_steps -= 1;
            let divisor = walk.advance().gcd(n);
            if walk.step <= SHOWN_STEPS || !divisor.is_one() {
                table.row(|| {
                    [text![walk.step], text![&walk.x], text![&walk.saved], text![&divisor]]
                });
            }
            if !divisor.is_one() {
                break divisor;
            }
        };
        // Otherwise the walk repeated modulo every prime at once, and another c is needed.
        if divisor != *n {
            steps.record(|w| {
                w.note(text![
                    "Walk x → x² + ",
                    c,
                    " (mod n) from x = 2, saving x after steps 1, 2, 4, 8, … Modulo a prime p of n ",
                    "the walk repeats within about √p steps, and then p divides x − saved."
                ]);
            });
            steps.add_table(table);
            return Turn::ended(divisor, n, walk.step);
        }
    }
    Turn::failed(0)
}
