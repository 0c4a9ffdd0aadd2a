//! Why an operation gave no result.

use super::Pss;
use crate::key::{Fault, Quoted};

/// Why a message cannot be encrypted, decrypted, signed or verified.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SchemeError {
    /// The padding alone needs more room than the key has.
    #[error("a key of {bits} bits is too small for this padding, which needs at least {needed}")]
    #[non_exhaustive]
    KeyTooSmall {
        /// The key's size.
        bits: u64,
        /// The least size that would do.
        needed: u64,
    },
    /// The message does not fit in one block.
    #[error("the message has {found} bytes, and one block of this key and padding holds {most}")]
    #[non_exhaustive]
    MessageTooLong {
        /// The message's length.
        found: usize,
        /// The most that fits.
        most: usize,
    },
    /// A ciphertext or signature is not as long as the modulus.
    #[error("the block has {found} bytes, and this key's blocks have {expected}")]
    #[non_exhaustive]
    BlockLength {
        /// The block's length.
        found: usize,
        /// The modulus's length.
        expected: usize,
    },
    /// A digest is not as long as its hash's output.
    #[error("the digest has {found} bytes, and this hash gives {expected}")]
    #[non_exhaustive]
    DigestLength {
        /// The digest's length.
        found: usize,
        /// The hash's length.
        expected: usize,
    },
    /// A number given to textbook RSA, and the modulus that it reaches.
    #[error("{0} is not below n = {1}")]
    NotBelowModulus(Quoted, Quoted),
    /// The key's file marks it RSA-PSS, and this is another operation.
    #[error("this key is marked RSA-PSS, so it is for PSS signatures only")]
    PssOnly,
    /// The key's file ties it to these hashes, and to a salt at least this long.
    #[error("this key is for PSS with {}, MGF1 with {} and a salt of at least {} bytes",
        .0.hash, .0.mgf_hash, .0.signing_salt_len())]
    PssParameters(Pss),
    /// The padding is wrong. Saying how would help an attacker decrypt other messages.
    #[error("decryption failed")]
    Decryption,
    /// The signature is not this key's signature of this message.
    #[error("the signature is invalid")]
    InvalidSignature,
    /// A private operation failed its own check, and its result was withheld.
    #[error("the private operation gave a wrong result, which was withheld")]
    Fault,
}

impl From<Fault> for SchemeError {
    fn from(_: Fault) -> Self {
        Self::Fault
    }
}
