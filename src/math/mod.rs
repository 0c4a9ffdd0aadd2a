//! The number theory behind RSA.

pub(crate) mod euclid;
pub(crate) mod factor;
pub(crate) mod powering;
pub(crate) mod prime;
pub(crate) mod random;
