//! The few vector operations that the kernels need, and their twin in plain Rust.

use std::array::from_fn;

use crate::pow::limbs;

/// The bits in a digit: IFMA multiplies the low 52 bits of each lane.
pub const DIGIT_BITS: usize = 52;
/// The largest digit.
pub const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// A vector in memory.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Lanes(pub [u64; 8]);

impl zeroize::DefaultIsZeroes for Lanes {}

/// The words of `vectors`, in order.
#[inline(always)]
#[allow(unsafe_code)]
pub fn words(vectors: &[Lanes]) -> &[u64] {
    // SAFETY: `Lanes` is `repr(C)` around eight words, with no padding and a stricter alignment.
    unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), 8 * vectors.len()) }
}

/// The same, to write to.
#[inline(always)]
#[allow(unsafe_code)]
pub fn words_mut(vectors: &mut [Lanes]) -> &mut [u64] {
    // SAFETY: as for `words`, and any eight words are a valid `Lanes`.
    unsafe { std::slice::from_raw_parts_mut(vectors.as_mut_ptr().cast(), 8 * vectors.len()) }
}

/// Operations on eight 64-bit lanes. A value of the type is proof that they can run.
///
/// `L`, which is 1 or 2, is how many numbers share a vector, with their digits interleaved.
pub trait Simd: Copy {
    /// A vector in a register.
    type Vector: Copy;

    /// Runs `kernel`, which must be inlined, compiled for these instructions.
    fn run(self, kernel: impl FnOnce());
    /// `for i in 0..N`, written out if that lets arrays indexed by `i` live in registers.
    fn unrolled<const N: usize>(self, body: impl FnMut(usize));
    fn load(self, lanes: &Lanes) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Lanes;
    /// `word` in every lane.
    fn splat(self, word: u64) -> Self::Vector;
    /// The `L` words over and over.
    fn repeat<const L: usize>(self, words: &[u64; L]) -> Self::Vector;
    /// The lowest `L` lanes over and over.
    fn repeat_lowest<const L: usize>(self, a: Self::Vector) -> Self::Vector;
    /// The `L` lanes above those, over and over.
    fn repeat_second<const L: usize>(self, a: Self::Vector) -> Self::Vector;
    /// `a` with its lowest `L` lanes taken from `b`.
    fn with_lowest<const L: usize>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a + b` in the lanes whose bit is set in `lanes`, and `a` in the others.
    fn add_where(self, lanes: u8, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum` plus the low digit of `a × b`.
    fn add_low_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum` plus the high digit of `a × b`.
    fn add_high_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low 52 bits of each lane.
    fn digit(self, a: Self::Vector) -> Self::Vector;
    /// The bits above those.
    fn carry(self, a: Self::Vector) -> Self::Vector;
    /// `a` moved down `L` lanes, with the lowest of `above` coming in.
    fn shift_down<const L: usize>(self, a: Self::Vector, above: Self::Vector) -> Self::Vector;
    /// `a` moved up `L` lanes, with the highest of `below` coming in.
    fn shift_up<const L: usize>(self, a: Self::Vector, below: Self::Vector) -> Self::Vector;
    /// Sets, in byte `byte` of `bits`, a bit for each lane in which `a > b`, both being below 2^63.
    fn note_greater(self, bits: u64, byte: usize, a: Self::Vector, b: Self::Vector) -> u64;
    /// `value`, in such a way that the compiler puts its uses after the instructions for `first`.
    fn after(self, first: Self::Vector, value: Self::Vector) -> Self::Vector;
    /// All ones in the lanes where `a` equals `b`, both being below 2^63.
    fn equal_mask(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a | b & mask`.
    fn or_masked(self, a: Self::Vector, b: Self::Vector, mask: Self::Vector) -> Self::Vector;
}

/// Simulated vectors, with which any machine, and valgrind, can run the kernels.
#[derive(Clone, Copy)]
pub struct Twin;

type Words = [u64; 8];

fn product(a: u64, b: u64) -> u128 {
    u128::from(a & DIGIT_MASK).wrapping_mul(u128::from(b & DIGIT_MASK))
}

// Inlined or unrolled, these would make the kernels enormous, and slow to compile.
impl Simd for Twin {
    type Vector = Words;

    fn run(self, kernel: impl FnOnce()) {
        kernel();
    }
    fn unrolled<const N: usize>(self, body: impl FnMut(usize)) {
        (0..N).for_each(body);
    }
    fn load(self, lanes: &Lanes) -> Words {
        lanes.0
    }
    fn store(self, vector: Words) -> Lanes {
        Lanes(vector)
    }
    #[inline(never)]
    fn splat(self, word: u64) -> Words {
        [word; 8]
    }
    #[inline(never)]
    fn repeat<const L: usize>(self, words: &[u64; L]) -> Words {
        from_fn(|i| words[i % L])
    }
    #[inline(never)]
    fn repeat_lowest<const L: usize>(self, a: Words) -> Words {
        from_fn(|i| a[i % L])
    }
    #[inline(never)]
    fn repeat_second<const L: usize>(self, a: Words) -> Words {
        from_fn(|i| a[L + i % L])
    }
    #[inline(never)]
    fn with_lowest<const L: usize>(self, a: Words, b: Words) -> Words {
        from_fn(|i| if i < L { b[i] } else { a[i] })
    }
    #[inline(never)]
    fn add(self, a: Words, b: Words) -> Words {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }
    #[inline(never)]
    fn add_where(self, lanes: u8, a: Words, b: Words) -> Words {
        self.add(a, from_fn(|i| b[i] & limbs::mask(u64::from(lanes >> i & 1))))
    }
    #[inline(never)]
    fn add_low_product(self, sum: Words, a: Words, b: Words) -> Words {
        from_fn(|i| sum[i].wrapping_add(a[i].wrapping_mul(b[i]) & DIGIT_MASK))
    }
    #[inline(never)]
    fn add_high_product(self, sum: Words, a: Words, b: Words) -> Words {
        from_fn(|i| sum[i].wrapping_add((product(a[i], b[i]) >> DIGIT_BITS) as u64))
    }
    #[inline(never)]
    fn digit(self, a: Words) -> Words {
        a.map(|lane| lane & DIGIT_MASK)
    }
    #[inline(never)]
    fn carry(self, a: Words) -> Words {
        a.map(|lane| lane >> DIGIT_BITS)
    }
    #[inline(never)]
    fn shift_down<const L: usize>(self, a: Words, above: Words) -> Words {
        from_fn(|i| if i + L < 8 { a[i + L] } else { above[i + L - 8] })
    }
    #[inline(never)]
    fn shift_up<const L: usize>(self, a: Words, below: Words) -> Words {
        from_fn(|i| if i >= L { a[i - L] } else { below[i + 8 - L] })
    }
    #[inline(never)]
    fn note_greater(self, bits: u64, byte: usize, a: Words, b: Words) -> u64 {
        (0..8).fold(bits, |bits, i| bits | (b[i].wrapping_sub(a[i]) >> 63) << (8 * byte + i))
    }
    fn after(self, _first: Words, value: Words) -> Words {
        value
    }
    #[inline(never)]
    fn equal_mask(self, a: Words, b: Words) -> Words {
        from_fn(|i| limbs::mask(limbs::is_zero_word(a[i] ^ b[i])))
    }
    #[inline(never)]
    fn or_masked(self, a: Words, b: Words, mask: Words) -> Words {
        from_fn(|i| a[i] | b[i] & mask[i])
    }
}
