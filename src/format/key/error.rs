//! Why a file gives no key, or a key no file.

use crate::format::fields::FieldError;
use crate::key::KeyError;

/// Why a key cannot be read from a file, or written to one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyFileError {
    /// The file is empty.
    #[error("it is empty")]
    Empty,
    /// The file is past the limit of size.
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    /// The file is in no known format.
    #[error("it holds no key in a format that rsalab knows")]
    Unrecognised,
    /// A field of a TOML key is wrong.
    #[error(transparent)]
    #[non_exhaustive]
    Field(#[from] FieldError),
    /// The file was read, and its numbers are not a key.
    #[error(transparent)]
    Key(#[from] KeyError),
}
