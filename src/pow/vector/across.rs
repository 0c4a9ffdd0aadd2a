//! The Montgomery product for one number, or two, with the digits laid across the vectors.
//!
//! Each turn adds one row of a × b and one of q × m, and drops the lowest digit, which q has
//! cleared. The next q waits on this one, and that wait bounds the speed at small sizes. So two
//! numbers with their digits interleaved, the two CRT halves, cost less than two alone.

use super::simd::{DIGIT_MASK, Lanes, Simd};

/// The most vectors in a number: 16,384 bits, twice.
const MOST_VECTORS: usize = 80;

/// The vectors that hold `words` digits. Up to ten stay in registers, in a kernel for that size.
pub fn vectors_for(words: usize) -> usize {
    match words.div_ceil(8) {
        6..=8 => 8,
        9..=10 => 10,
        vectors => vectors,
    }
}

/// The modulus, and the constants that go with it.
pub struct Reducer<'a> {
    pub m: &'a [Lanes],
    /// −1/m mod 2^52 for the number in each lane.
    pub k0: &'a Lanes,
    pub digits: usize,
}

/// `x = x × y / R` mod m for `L` interleaved numbers, or `x² / R` without a `y`.
pub fn multiply<S: Simd, const L: usize>(
    simd: S,
    x: &mut [Lanes],
    y: Option<&[Lanes]>,
    reducer: &Reducer,
) {
    match x.len() {
        2 => sized::<S, L, 2>(simd, x, y, reducer),
        3 => sized::<S, L, 3>(simd, x, y, reducer),
        4 => sized::<S, L, 4>(simd, x, y, reducer),
        5 => sized::<S, L, 5>(simd, x, y, reducer),
        8 => sized::<S, L, 8>(simd, x, y, reducer),
        10 => sized::<S, L, 10>(simd, x, y, reducer),
        1 => sized::<S, L, 1>(simd, x, y, reducer),
        len => simd.run(
            #[inline(always)]
            || product::<S, L>(simd, &mut [simd.splat(0); MOST_VECTORS][..len], x, y, reducer),
        ),
    }
}

fn sized<S: Simd, const L: usize, const N: usize>(
    simd: S,
    x: &mut [Lanes],
    y: Option<&[Lanes]>,
    reducer: &Reducer,
) {
    simd.run(
        #[inline(always)]
        || product::<S, L>(simd, &mut [simd.splat(0); N], x, y, reducer),
    );
}

#[inline(always)]
fn product<S: Simd, const L: usize>(
    simd: S,
    sum: &mut [S::Vector],
    x: &mut [Lanes],
    y: Option<&[Lanes]>,
    reducer: &Reducer,
) {
    let len = sum.len();
    let (a, b, m) = (&x[..len], &y.unwrap_or(x)[..len], &reducer.m[..len]);
    let (zero, k0, lowest_lanes) = (simd.splat(0), simd.load(reducer.k0), (1 << L) - 1);
    // Digit i of b, for each number.
    let row = |i: usize| b.get(L * i / 8).map_or(&[0; L], |v| &v.0.as_chunks().0[i % (8 / L)]);

    let mut b_now = simd.repeat::<L>(row(0));
    for j in 0..len {
        sum[j] = simd.add_low_product(zero, simd.load(&a[j]), b_now);
    }
    for i in 0..reducer.digits {
        let b_next = simd.repeat::<L>(row(i + 1));
        let q = simd.add_low_product(zero, simd.repeat_lowest::<L>(sum[0]), k0);
        let mut low = simd.add_low_product(sum[0], simd.load(&m[0]), q);
        for j in 0..len {
            // What belongs one digit higher is gathered apart, off the path that q waits on.
            let a = simd.load(&a[j]);
            let high = simd.add_low_product(simd.add_high_product(zero, a, b_now), a, b_next);
            let mut high = simd.add_high_product(high, simd.load(&m[j]), q);
            if j == 0 {
                high = simd.add_where(lowest_lanes, high, simd.carry(low));
            }
            let above = match j + 1 < len {
                true => simd.add_low_product(sum[j + 1], simd.load(&m[j + 1]), q),
                false => zero,
            };
            sum[j] = simd.add(simd.shift_down::<L>(low, above), high);
            low = above;
        }
        b_now = b_next;
    }
    normalise::<S, L>(simd, sum, &mut x[..len]);
}

/// Brings every digit of `sum` below 2^52, in `out`.
#[inline(always)]
fn normalise<S: Simd, const L: usize>(simd: S, sum: &[S::Vector], out: &mut [Lanes]) {
    let (full, nearly_full) = (simd.splat(DIGIT_MASK), simd.splat(DIGIT_MASK - 1));
    let (mut carries_below, mut ripples) = (simd.splat(0), [0u32; L]);
    for j in 0..sum.len() {
        // Once each carry has moved up a digit, a digit can overflow by 1 at most.
        let carries = simd.carry(sum[j]);
        let digits = simd.add(simd.digit(sum[j]), simd.shift_up::<L>(carries, carries_below));
        carries_below = carries;
        // Such a 1 ripples through full digits as a bit does through ones, so an ordinary addition
        // on a bit for each lane finds where it lands. The other number's lanes just pass it on.
        let (starts, passes) = (simd.greater(digits, full), simd.greater(digits, nearly_full));
        let mut raised = 0;
        for (number, ripple) in ripples.iter_mut().enumerate() {
            let own = if L == 1 { 0xff } else { 0x55 << number };
            let (starts, passes) = (u32::from(starts & own), u32::from(passes | !own));
            let total = starts + passes + *ripple;
            raised |= (total ^ starts ^ passes) as u8 & own;
            *ripple = total >> 8;
        }
        out[j] = simd.store(simd.digit(simd.add_where(raised, digits, simd.splat(1))));
    }
}
