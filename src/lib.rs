//! An RSA workbench for teaching.

// Without the command line, the code that only it calls is still compiled.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod format;
pub mod math;
pub mod pow;
mod steps;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod lab;
#[cfg(feature = "cli")]
mod render;

pub use num_bigint::BigUint;
