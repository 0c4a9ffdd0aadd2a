//! The one modular exponentiation.
//!
//! Prepare a [`Modulus`], then raise numbers to powers with it:
//!
//! ```
//! use rsalab::{BigUint, pow::Modulus};
//!
//! let n = Modulus::new(&BigUint::from(3233u32))?;
//! let c = n.pow_vartime(&65u32.into(), &17u32.into()); // a public exponent
//! assert_eq!(n.pow(&c, &2753u32.into()), 65u32.into()); // a secret one
//! # Ok::<(), rsalab::pow::PowError>(())
//! ```

// The layers, from the top: `schedule` groups powers and picks the arithmetic, `ladder` turns an
// exponent into products, and `scalar`, `vector` and `barrett` compute the products.
mod backend;
mod barrett;
pub(crate) mod ladder;
pub(crate) mod limbs;
mod modulus;
mod scalar;
mod schedule;
#[doc(hidden)]
pub mod taint;
#[cfg(test)]
mod tests;
mod vector;
mod wiped;

pub use backend::Backend;
pub use modulus::{MAX_MODULUS_BITS, Modulus, Power, pow_batch};
pub(crate) use schedule::{Exponent, Job, powers};

/// Keeps the IFMA multiplier busy with nothing, and says how many multiply-adds it ran, so that a
/// benchmark can find the hardware's peak. Not part of the public interface.
#[doc(hidden)]
pub fn idle_multiply_adds() -> Option<u64> {
    #[cfg(target_arch = "x86_64")]
    return vector::Ifma::detect().map(vector::idle_multiply_adds);
    #[cfg(not(target_arch = "x86_64"))]
    None
}

/// Why a modulus or a back end cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PowError {
    /// Nothing has a remainder modulo 0.
    #[error("the modulus is 0, and it must be at least 1")]
    ZeroModulus,
    /// The modulus has this many bits, which is more than [`MAX_MODULUS_BITS`].
    #[error("the modulus has {0} bits, and the limit is 16,384")]
    ModulusTooLarge(u64),
    /// No back end has this name.
    #[error("there is no back end named {0:?}")]
    UnknownBackend(String),
    /// This processor lacks the back end's instructions.
    #[error("this processor cannot run the {0} back end")]
    UnavailableBackend(Backend),
}
