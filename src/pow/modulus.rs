//! A modulus with everything precomputed that its arithmetic needs.

use std::{fmt, sync::OnceLock};

use num_bigint::BigUint;

use super::limbs::{self, Limbs};
use super::{Backend, Exponent, Job, PowError, barrett, powers, taint};

/// The largest modulus, in bits.
pub const MAX_MODULUS_BITS: u64 = 16_384;

/// A modulus from 1 up, odd or even, prepared for exponentiation.
///
/// Preparing it takes a time that depends on its value. After that only its length in bits and
/// whether it is even can be learnt from timing.
#[derive(Clone)]
pub struct Modulus {
    pub(super) limbs: Limbs,
    pub(super) bits: usize,
    pub(super) is_odd: bool,
    pub(super) backend: Backend,
    /// Barrett's ⌊(2^(128 len) − 1) / m⌋.
    pub(super) reciprocal: Limbs,
    /// R² mod m for the back end's Montgomery radix R.
    radix_squared: OnceLock<Limbs>,
}

impl Modulus {
    /// Prepares `value` for [`Backend::current`].
    ///
    /// # Errors
    /// If it is 0 or longer than [`MAX_MODULUS_BITS`].
    pub fn new(value: &BigUint) -> Result<Self, PowError> {
        Self::with_backend(value, Backend::current())
    }

    /// Prepares `value` for one back end in particular.
    ///
    /// # Errors
    /// As [`Modulus::new`], or if this processor cannot run the back end.
    pub fn with_backend(value: &BigUint, backend: Backend) -> Result<Self, PowError> {
        let bits = match value.bits() {
            0 => return Err(PowError::ZeroModulus),
            bits if bits > MAX_MODULUS_BITS => return Err(PowError::ModulusTooLarge(bits)),
            bits => bits as usize,
        };
        Ok(Self {
            limbs: limbs::from_biguint(value, 0),
            bits,
            is_odd: value.bit(0),
            backend: backend.checked()?,
            reciprocal: barrett::reciprocal(value),
            radix_squared: OnceLock::new(),
        })
    }

    /// `base^exponent` mod this modulus, by the constant-time ladder.
    ///
    /// `BigUint` itself shows how long a number is, so that much is not hidden.
    pub fn pow(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        pow_batch(&[Power::new(self, base, exponent)]).remove(0)
    }

    /// `base^exponent` mod this modulus, quicker for a short exponent, which its timing reveals.
    pub fn pow_vartime(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        let (base, exponent) = (self.residue(base), limbs::from_biguint(exponent, 0));
        let job = Job { modulus: self, base: &base, exponent: &exponent };
        limbs::to_biguint(&powers(&[job], Exponent::Public)[0])
    }

    /// Its length in limbs, which is that of every residue.
    pub(crate) fn len(&self) -> usize {
        self.limbs.len()
    }

    /// Its value.
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// Tells valgrind that this modulus is a secret.
    pub(crate) fn mark_secret(&self) {
        taint::secret(&self.limbs);
        taint::secret(&self.reciprocal);
    }

    /// `value` mod m, in limbs.
    pub(crate) fn residue(&self, value: &BigUint) -> Limbs {
        let limbs = limbs::from_biguint(value, self.len());
        if value.bits() < self.bits as u64 { limbs } else { self.reduce(&limbs) }
    }

    /// R² mod m, where R = 2^`radix_bits`. A modulus has one back end, and so one radix.
    pub(super) fn radix_squared(&self, radix_bits: usize) -> &[u64] {
        self.radix_squared.get_or_init(|| {
            let mut power = limbs::zero(2 * radix_bits / 64 + 1);
            power[2 * radix_bits / 64] = 1 << (2 * radix_bits % 64);
            self.reduce(&power)
        })
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The value may be a secret prime.
        let mut shown = f.debug_struct("Modulus");
        shown.field("bits", &self.bits).field("backend", &self.backend).finish_non_exhaustive()
    }
}

/// One power for [`pow_batch`] to compute.
#[derive(Clone, Copy)]
pub struct Power<'a> {
    modulus: &'a Modulus,
    base: &'a BigUint,
    exponent: &'a BigUint,
}

impl<'a> Power<'a> {
    /// `base^exponent` mod `modulus`.
    pub fn new(modulus: &'a Modulus, base: &'a BigUint, exponent: &'a BigUint) -> Self {
        Self { modulus, base, exponent }
    }
}

/// Computes independent powers by the constant-time ladder, up to eight at once.
///
/// Each has its own modulus, base and exponent. Those with moduli of like size share a vector.
pub fn pow_batch(batch: &[Power<'_>]) -> Vec<BigUint> {
    let operands: Vec<_> = batch
        .iter()
        .map(|power| (power.modulus.residue(power.base), limbs::from_biguint(power.exponent, 0)))
        .collect();
    let jobs: Vec<_> = std::iter::zip(batch, &operands)
        .map(|(power, (base, exponent))| Job { modulus: power.modulus, base, exponent })
        .collect();
    powers(&jobs, Exponent::Secret).iter().map(|result| limbs::to_biguint(result)).collect()
}
