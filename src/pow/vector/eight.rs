//! The Montgomery product for eight numbers, one in each lane: a vector is the same digit of all.
//!
//! No lane waits on another, so this is schoolbook arithmetic at nearly the multiplier's full rate.
//! It goes five rows at a time, with the five columns in progress held in registers. A column has
//! 12 spare bits, so its carries can wait until the end.

use super::across::Reducer;
use super::simd::{Lanes, Simd};

/// The rows in a block. Every number has a multiple of this many digits.
pub const BLOCK: usize = 5;

type Block<S> = [<S as Simd>::Vector; BLOCK];

/// `x = x × y / R` mod m, or `x² / R` without a `y`. `wide` is scratch of twice the length.
pub fn multiply<S: Simd>(
    simd: S,
    x: &mut [Lanes],
    y: Option<&[Lanes]>,
    wide: &mut [Lanes],
    reducer: &Reducer,
) {
    simd.run(
        #[inline(always)]
        || {
            match y {
                Some(y) => product(simd, x, y, wide),
                None => square(simd, x, wide),
            }
            reduce(simd, wide, x, reducer);
        },
    );
}

#[inline(always)]
fn product<S: Simd>(simd: S, x: &[Lanes], y: &[Lanes], wide: &mut [Lanes]) {
    for (i, block) in y.as_chunks::<BLOCK>().0.iter().enumerate() {
        let columns = &mut wide[BLOCK * i..];
        sweep(simd, load(simd, columns), &load(simd, block), x, columns);
    }
}

/// Each product of two different digits is computed once and doubled.
#[inline(always)]
fn square<S: Simd>(simd: S, x: &[Lanes], wide: &mut [Lanes]) {
    for (i, block) in x.as_chunks::<BLOCK>().0.iter().enumerate() {
        let (block, columns) = (load(simd, block), &mut wide[2 * BLOCK * i..]);
        let (above, upper) = (&x[BLOCK * (i + 1)..], &mut columns[BLOCK..]);
        sweep(simd, load(simd, upper), &block, above, upper);

        // These ten columns now lack only the products within the block.
        let columns = &mut columns[..2 * BLOCK];
        let mut sums = [simd.splat(0); 2 * BLOCK];
        for k in 0..2 * BLOCK {
            sums[k] = simd.load(&columns[k]);
        }
        for r in 0..BLOCK {
            for s in 0..BLOCK {
                if s > r {
                    sums[r + s] = simd.add_low_product(sums[r + s], block[r], block[s]);
                    sums[r + s + 1] = simd.add_high_product(sums[r + s + 1], block[r], block[s]);
                }
            }
        }
        for r in 0..BLOCK {
            let (low, high) = (sums[2 * r], sums[2 * r + 1]);
            columns[2 * r] =
                simd.store(simd.add_low_product(simd.add(low, low), block[r], block[r]));
            columns[2 * r + 1] =
                simd.store(simd.add_high_product(simd.add(high, high), block[r], block[r]));
        }
    }
}

/// `out = wide / R` mod m. It leaves `wide` zero for the next product.
#[inline(always)]
fn reduce<S: Simd>(simd: S, wide: &mut [Lanes], out: &mut [Lanes], reducer: &Reducer) {
    let (zero, k0) = (simd.splat(0), simd.load(reducer.k0));
    let (m_low, m_high) = (load(simd, reducer.m), &reducer.m[BLOCK..]);
    for start in (0..out.len()).step_by(BLOCK) {
        let (low, upper) = wide[start..].split_at_mut(BLOCK);
        let (mut window, mut q) = (load(simd, low), [zero; BLOCK]);
        for r in 0..BLOCK {
            low[r] = simd.store(zero);
            q[r] = simd.add_low_product(zero, window[0], k0);
            let cleared = step(simd, &mut window, &m_low, q[r], simd.load(&upper[r]));
            window[0] = simd.add(window[0], simd.carry(cleared));
        }
        sweep(simd, window, &q, m_high, upper);
    }
    let mut carry = zero;
    for (column, out) in wide[out.len()..].iter_mut().zip(out) {
        let sum = simd.add(simd.load(column), carry);
        (*out, *column, carry) = (simd.store(simd.digit(sum)), simd.store(zero), simd.carry(sum));
    }
}

/// `columns += block × a`, where `window` stands in for the first five columns.
#[inline(always)]
fn sweep<S: Simd>(
    simd: S,
    mut window: Block<S>,
    block: &Block<S>,
    a: &[Lanes],
    columns: &mut [Lanes],
) {
    let (a, columns) = (a.as_chunks::<BLOCK>().0, columns.as_chunks_mut::<BLOCK>().0);
    let columns = &mut columns[..a.len() + 1];
    for (j, a) in a.iter().enumerate() {
        for r in 0..BLOCK {
            let incoming = simd.load(&columns[j + 1][r]);
            columns[j][r] = simd.store(step(simd, &mut window, block, simd.load(&a[r]), incoming));
        }
    }
    for r in 0..BLOCK {
        columns[a.len()][r] = simd.store(window[r]);
    }
}

/// Adds `block × a` to `window` and the `incoming` column above it, and slides the window up.
/// Returns the column that it leaves.
#[inline(always)]
fn step<S: Simd>(
    simd: S,
    window: &mut Block<S>,
    block: &Block<S>,
    a: S::Vector,
    incoming: S::Vector,
) -> S::Vector {
    let lowest = simd.add_low_product(window[0], a, block[0]);
    for r in 1..BLOCK {
        let column = simd.add_high_product(window[r], a, block[r - 1]);
        window[r - 1] = simd.add_low_product(column, a, block[r]);
    }
    window[BLOCK - 1] = simd.add_high_product(incoming, a, block[BLOCK - 1]);
    lowest
}

#[inline(always)]
fn load<S: Simd>(simd: S, digits: &[Lanes]) -> Block<S> {
    let mut block = [simd.splat(0); BLOCK];
    for (vector, digit) in block.iter_mut().zip(&digits[..BLOCK]) {
        *vector = simd.load(digit);
    }
    block
}
