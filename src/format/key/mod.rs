//! Key files, recognised by their content and never by their name or label.

mod error;
mod ssh;
mod toml;

pub use error::KeyFileError;

use super::text;
use crate::key::{Key, KeyNumbers, Scrutiny};

/// The most bytes in a key file.
const MAX_BYTES: usize = 16 << 20;

impl Key {
    /// Reads a key file in any known format, and tests its primes thoroughly.
    ///
    /// ```
    /// let key = rsalab::Key::parse("p = 61\nq = 53\ne = 17")?;
    /// assert_eq!(key.public_key().n().to_string(), "3233");
    /// # Ok::<(), rsalab::KeyFileError>(())
    /// ```
    ///
    /// # Errors
    /// If the file holds no RSA key, or is damaged, or its numbers do not form a key.
    pub fn parse(file: impl AsRef<[u8]>) -> Result<Self, KeyFileError> {
        Ok(read(file.as_ref())?.to_key(Scrutiny::Full)?)
    }
}

/// The numbers in a key file, not yet checked against each other.
pub fn read(bytes: &[u8]) -> Result<KeyNumbers, KeyFileError> {
    if bytes.len() > MAX_BYTES {
        return Err(KeyFileError::TooLarge);
    }
    let text = text::decode(bytes);
    if text.trim().is_empty() {
        return Err(KeyFileError::Empty);
    }
    if toml::is_likely(&text) { toml::read(&text) } else { Err(KeyFileError::Unrecognised) }
}
