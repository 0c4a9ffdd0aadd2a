//! An RSA workbench for teaching.

// Without the command line, the code that only it calls is still compiled.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod format;
mod key;
mod math;
pub mod pow;
mod scheme;
mod steps;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod lab;
#[cfg(feature = "cli")]
mod render;

#[cfg(fuzzing)]
pub use format::fuzz;
pub use format::key::KeyFileError;
pub use key::{Key, KeyError, KeyOptions, PrivateKey, PublicKey, Quoted, Totient};
pub use math::prime::PrimalityTest;
pub use num_bigint::BigUint;
#[cfg(feature = "hybrid")]
pub use scheme::hybrid;
pub use scheme::{Encryption, Hash, Oaep, Pss, SchemeError, Signing};
