//! Uniform random numbers from any source of random bytes.

use num_bigint::BigUint;
use rand::Rng;

/// A number below 2^`bits`: the low bits of the next ⌈bits / 8⌉ bytes, read little-endian.
///
/// Seeded keys are built from this, so how it uses the source must never change.
pub fn bits(rng: &mut impl Rng, bits: u64) -> BigUint {
    let mut bytes = vec![0; bits.div_ceil(8) as usize];
    rng.fill_bytes(&mut bytes);
    if let Some(top) = bytes.last_mut() {
        *top &= 0xff >> (bits.wrapping_neg() % 8);
    }
    BigUint::from_bytes_le(&bytes)
}

/// A number in `low..high`, which must not be empty.
pub fn between(rng: &mut impl Rng, low: &BigUint, high: &BigUint) -> BigUint {
    let width = high - low;
    assert!(width != BigUint::ZERO, "an empty range has no random member");
    // Each try succeeds at least half the time.
    loop {
        let offset = bits(rng, width.bits());
        if offset < width {
            return low + offset;
        }
    }
}
