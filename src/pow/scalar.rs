//! Montgomery arithmetic on 64-bit limbs.

use super::Modulus;
use super::ladder::Arithmetic;
use super::limbs::{self, Limbs};

pub(super) struct Montgomery<'a> {
    modulus: &'a Modulus,
    k0: u64,
    wide: Limbs,
}

impl<'a> Montgomery<'a> {
    pub fn new(modulus: &'a Modulus) -> Self {
        let k0 = limbs::negated_inverse(modulus.limbs[0]);
        Self { modulus, k0, wide: limbs::zero(2 * modulus.len()) }
    }

    pub fn enter(&mut self, value: &[u64]) -> Limbs {
        let n = self.modulus.len();
        let mut x = limbs::resized(value, n);
        self.multiply(&mut x, &limbs::resized(self.modulus.radix_squared(64 * n), n));
        x
    }

    pub fn leave(&mut self, mut x: Limbs) -> Limbs {
        self.multiply(&mut x, &limbs::resized(&[1], self.modulus.len()));
        limbs::subtract_if_reached(&mut x, &self.modulus.limbs);
        x
    }

    fn reduce(&mut self, out: &mut [u64]) {
        let (m, n) = (&self.modulus.limbs, out.len());
        let mut carry = false;
        for i in 0..n {
            let q = self.wide[i].wrapping_mul(self.k0);
            let high = limbs::add_row(&mut self.wide[i..], m, q);
            (self.wide[i + n], carry) = self.wide[i + n].carrying_add(high, carry);
        }
        out.copy_from_slice(&self.wide[n..]);
        limbs::sub_masked(out, m, limbs::mask(carry.into()));
    }
}

impl Arithmetic for Montgomery<'_> {
    type Value = Limbs;

    fn one(&mut self) -> Limbs {
        self.enter(&[1])
    }

    fn multiply(&mut self, x: &mut Limbs, y: &Limbs) {
        self.wide.fill(0);
        for (i, &y) in y.iter().enumerate() {
            self.wide[i + x.len()] = limbs::add_row(&mut self.wide[i..], x, y);
        }
        self.reduce(x);
    }

    fn square(&mut self, x: &mut Limbs) {
        let y = x.clone();
        self.multiply(x, &y);
    }

    fn select(&mut self, out: &mut Limbs, table: &[Limbs], digits: &[u64]) {
        select(out, table, digits[0]);
    }
}

pub(super) fn select(out: &mut [u64], table: &[Limbs], digit: u64) {
    out.fill(0);
    for (i, entry) in table.iter().enumerate() {
        let mask = limbs::mask(limbs::is_zero_word(i as u64 ^ digit));
        out.iter_mut().zip(entry.iter()).for_each(|(out, limb)| *out |= limb & mask);
    }
}
