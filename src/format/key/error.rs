//! Why a file gives no key, or a key no file.

use super::foreign::OtherFormat;
use crate::format::fields::FieldError;
use crate::format::pem::PemError;
use crate::key::KeyError;

/// Why a key cannot be read from a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyFileError {
    /// The file is empty.
    #[error("it is empty")]
    Empty,
    /// The file is past the limit of size.
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    /// The file has far more text than any key needs.
    #[error(
        "it has over 1 MiB of text beside any comments, and no key within the limit of 16,384 bits is so long"
    )]
    TooMuchText,
    /// The file is in no known format.
    #[error("it holds no key in a format that rsalab knows")]
    Unrecognised,
    /// The key belongs to the named algorithm.
    #[error("it is a key for {0}, not for RSA")]
    NotRsa(String),
    /// The file is in a known format that is not read.
    #[error("it is {0}, which rsalab does not read as a key")]
    #[non_exhaustive]
    OtherFormat(OtherFormat),
    /// The file holds different keys, and nothing says which is meant.
    #[error("it holds more than one key")]
    Several,
    /// The named structure cannot be read.
    #[error("its {0} is damaged or cut short")]
    Damaged(&'static str),
    /// The armour is damaged.
    #[error(transparent)]
    #[non_exhaustive]
    Pem(#[from] PemError),
    /// A field of a TOML key or a JWK is wrong.
    #[error(transparent)]
    #[non_exhaustive]
    Field(#[from] FieldError),
    /// The key is protected, and no passphrase was given.
    #[error("it is protected by a passphrase")]
    PassphraseNeeded,
    /// The passphrase does not open the key.
    #[error("the passphrase is wrong, or the file is damaged")]
    WrongPassphrase,
    /// The key is protected in the named way, which is not supported.
    #[error("it is protected with {0}, which rsalab does not open")]
    UnknownProtection(String),
    /// Trying a passphrase would take more work than the named limit.
    #[error("trying a passphrase on it would cost more than the limit of {0}")]
    TooCostly(&'static str),
    /// The file was read, and its numbers are not a key.
    #[error(transparent)]
    Key(#[from] KeyError),
}

impl KeyFileError {
    /// Whether the file was never meant as a key, as against being a key that cannot be used.
    pub(crate) fn is_no_key(&self) -> bool {
        matches!(
            self,
            Self::Empty
                | Self::TooLarge
                | Self::TooMuchText
                | Self::Unrecognised
                | Self::OtherFormat(OtherFormat::AgeFile)
                | Self::Field(FieldError::Kind(..))
        )
    }
}
