//! The two inner loops of the 64-bit arithmetic, in plain Rust.

/// The steps that a processor's own instructions can speed up, for blocks of `B` limbs.
pub trait Multiplier<const B: usize>: Copy {
    /// Computes `window + block × a + limb` on the low `W` limbs of `window` and `block`, returns
    /// the lowest limb of that, and leaves the other `W` in `window`. The sum cannot overflow.
    #[inline(always)]
    fn step<const W: usize>(
        self,
        window: &mut [u64; B],
        block: &[u64; B],
        a: u64,
        limb: u64,
    ) -> u64 {
        let (lowest, mut carry) = block[0].carrying_mul_add(a, window[0], limb);
        for i in 1..W {
            (window[i - 1], carry) = block[i].carrying_mul_add(a, window[i], carry);
        }
        window[W - 1] = carry;
        lowest
    }

    /// Doubles `wide` and adds the square of each limb of `x`, which completes x².
    #[inline(always)]
    fn double_and_add_squares(self, wide: &mut [u64], x: &[u64]) {
        let (mut shifted_out, mut carry) = (0, false);
        for ([low, high], &limb) in wide.as_chunks_mut().0.iter_mut().zip(x) {
            let doubled = [*low << 1 | shifted_out, *high << 1 | *low >> 63];
            let square = limb.carrying_mul(limb, 0);
            shifted_out = *high >> 63;
            (*low, carry) = doubled[0].carrying_add(square.0, carry);
            (*high, carry) = doubled[1].carrying_add(square.1, carry);
        }
    }
}

/// Any processor.
#[derive(Clone, Copy)]
pub struct Plain;

impl<const B: usize> Multiplier<B> for Plain {}
