//! Sieving one polynomial over its interval. Nearly all the time is spent here.
//!
//! A prime p divides g at two places in every p. Adding log p at each of them, for every prime,
//! leaves a sum near log |g| exactly where g is a product of those primes.

use std::iter::zip;
use std::ops::Range;

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

use super::base::FactorBase;
use super::parameters::Parameters;
use super::polynomial::Family;
use super::relations::{Relation, SIGN_COLUMN, column};

/// Sums and primes are searched this many at a time, without branches, which the compiler vectorises.
const CHUNK: usize = 32;

/// Places past the end of the interval, where a miss is written: that is cheaper than a branch.
const OVERFLOW: usize = 256;

/// Neighbouring primes that the sieve treats alike.
struct Run {
    primes: Range<usize>,
    /// Their logarithm to base 2, rounded.
    log: u8,
    /// Each root of theirs falls in the interval this many times, or once more.
    hits: usize,
}

/// One thread's sieve.
pub struct Interval<'a> {
    base: &'a FactorBase,
    width: usize,
    sums: Vec<u8>,
    runs: Vec<Run>,
    first_sieved: usize,
    /// For each odd prime, p⁻¹ mod 2³² and ⌊2³² / p⌋. Multiplying by the first maps exactly the
    /// multiples of p to numbers up to the second, which tests divisibility without dividing.
    divisibility: (Vec<u32>, Vec<u32>),
    large_prime_limit: u64,
    /// Places with a smaller sum are passed over.
    threshold: u8,
}

impl<'a> Interval<'a> {
    pub fn new(base: &'a FactorBase, parameters: &Parameters) -> Self {
        let (width, first_sieved) = (parameters.width, base.position(parameters.least_sieved));
        let mut runs: Vec<Run> = Vec::new();
        for (i, &p) in base.primes.iter().enumerate().skip(first_sieved) {
            let (log, hits) = (f64::from(p).log2().round() as u8, width / p as usize);
            match runs.last_mut() {
                Some(run) if (run.log, run.hits) == (log, hits) => run.primes.end += 1,
                _ => runs.push(Run { primes: i..i + 1, log, hits }),
            }
        }
        // Newton's iteration doubles the number of correct bits each time.
        let refine = |x: u32, p: u32| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)));
        let test = |&p: &u32| ((0..4).fold(p, |x, _| refine(x, p)), u32::MAX / p);
        let large_prime_limit = u64::from(base.largest()) * parameters.large_prime_ratio;
        let largest_value = width as f64 * (base.kn.to_f64().unwrap_or(f64::MAX) / 32.0).sqrt();
        let threshold = (largest_value / large_prime_limit as f64).log2() - parameters.allowance;
        Self {
            base,
            width,
            sums: vec![0; width + OVERFLOW],
            runs,
            first_sieved,
            divisibility: base.primes.iter().map(test).unzip(),
            large_prime_limit,
            threshold: threshold as u8,
        }
    }

    /// The relations that the family's current polynomial gives, each with its large prime or 1.
    pub fn relations(&mut self, family: &Family) -> Vec<(Relation, u64)> {
        self.sieve(family);
        let c = family.c();
        let rough = [&family.a, &family.b, &c].map(|number| number.to_f64().unwrap_or(f64::MAX));
        let low_words = [&family.a, &family.b, &c].map(low_word);
        let mut found = Vec::new();
        for (i, chunk) in self.sums[..self.width].as_chunks::<{ 2 * CHUNK }>().0.iter().enumerate()
        {
            if chunk.iter().fold(0, |most, &sum| most.max(sum)) < self.threshold {
                continue;
            }
            for (place, &sum) in zip(i * chunk.len().., chunk) {
                if sum >= self.threshold && self.is_promising(place, family, rough, low_words) {
                    found.extend(self.factor(place, family, &c));
                }
            }
        }
        found
    }

    fn sieve(&mut self, family: &Family) {
        let (sums, width) = (&mut self.sums[..], self.width);
        sums.fill(0);
        for &Run { ref primes, log, hits } in &self.runs {
            let [first, second] = family.roots.each_ref().map(|roots| &roots[primes.clone()]);
            let mut add = |place: usize| sums[place] = sums[place].wrapping_add(log);
            for (&p, (&first, &second)) in
                zip(&self.base.primes[primes.clone()], zip(first, second))
            {
                let mut places = [first as usize, second as usize];
                for _ in 0..hits {
                    for place in &mut places {
                        add(*place);
                        *place += p as usize;
                    }
                }
                for place in places {
                    add(place.min(width + place % OVERFLOW));
                }
            }
        }
    }

    /// Whether the sum comes near log |g| once the primes that were not sieved with are counted.
    fn is_promising(&self, place: usize, family: &Family, rough: [f64; 3], low: [i64; 3]) -> bool {
        let x = self.x(place);
        let value = rough.into_iter().fold(0.0, |g, coefficient| g * x as f64 + coefficient);
        let low_word = low.into_iter().fold(0i64, |g, word| g.wrapping_mul(x).wrapping_add(word));
        let small = (1..self.first_sieved).filter(|&i| self.divides(i, place, family));
        let small: f64 = small.map(|i| f64::from(self.base.primes[i])).product();
        let bits = u32::from(self.sums[place]) + low_word.trailing_zeros();
        // Sums leave out repeated primes, hence the two bits of grace.
        (value.abs() / small / self.large_prime_limit as f64).log2() < f64::from(bits + 2)
    }

    /// Divides the value at `place` by the primes whose roots lie there.
    fn factor(&self, place: usize, family: &Family, c: &BigInt) -> Option<(Relation, u64)> {
        let x = self.x(place);
        let ax = &family.a * x;
        let ax_plus_b = &ax + &family.b;
        let (sign, mut rest) = (&ax_plus_b * x + c).into_parts();
        let twos = rest.trailing_zeros()?;
        rest >>= twos;
        // The relation is for 4a × g(x).
        let mut columns = vec![column(0); twos as usize + 2];
        columns.extend(family.leader.iter().map(|&i| column(i)));
        columns.extend((sign == Sign::Minus).then_some(SIGN_COLUMN));
        for i in self.dividing_primes(place, family).chain(family.leader.iter().copied()) {
            while (&rest % self.base.primes[i]).is_zero() {
                rest /= self.base.primes[i];
                columns.push(column(i));
            }
        }
        let large_prime = rest.to_u64().filter(|&rest| rest <= self.large_prime_limit)?;
        Some((Relation::new((ax + ax_plus_b).into_parts().1, columns), large_prime))
    }

    fn dividing_primes(
        &'a self,
        place: usize,
        family: &'a Family<'a>,
    ) -> impl Iterator<Item = usize> {
        let (inverses, limits) = &self.divisibility;
        let lists = [&self.base.primes, inverses, limits, &family.roots[0], &family.roots[1]];
        let [primes, inverses, limits, first, second] =
            lists.map(|list| list.as_chunks::<CHUNK>().0);
        let may_hold_one = move |&chunk: &usize| {
            let Some(primes) = primes.get(chunk) else { return true };
            let (inverses, limits) = (&inverses[chunk], &limits[chunk]);
            let (first, second, place) = (&first[chunk], &second[chunk], place as u32);
            if primes[0] as usize >= self.width {
                return (0..CHUNK)
                    .fold(false, |any, i| any | (first[i] == place) | (second[i] == place));
            }
            (0..CHUNK).fold(false, |any, i| {
                any | is_hit(place, [first[i], second[i]], primes[i], inverses[i], limits[i])
            })
        };
        let count = self.base.primes.len();
        (0..count.div_ceil(CHUNK))
            .filter(may_hold_one)
            .flat_map(move |chunk| chunk * CHUNK..count.min((chunk + 1) * CHUNK))
            .filter(move |&i| self.divides(i, place, family))
    }

    fn divides(&self, i: usize, place: usize, family: &Family) -> bool {
        let (roots, (inverses, limits)) =
            ([family.roots[0][i], family.roots[1][i]], &self.divisibility);
        is_hit(place as u32, roots, self.base.primes[i], inverses[i], limits[i])
    }

    fn x(&self, place: usize) -> i64 {
        place as i64 - self.width as i64 / 2
    }
}

/// Whether `place` is congruent to one of the `roots` modulo `p`.
#[inline]
fn is_hit(place: u32, roots: [u32; 2], p: u32, inverse: u32, limit: u32) -> bool {
    let is_at = |root: u32| place.wrapping_add(p).wrapping_sub(root).wrapping_mul(inverse) <= limit;
    is_at(roots[0]) | is_at(roots[1])
}

/// `number` modulo 2⁶⁴.
fn low_word(number: &BigInt) -> i64 {
    let word = number.iter_u64_digits().next().unwrap_or(0) as i64;
    if number.sign() == Sign::Minus { word.wrapping_neg() } else { word }
}
