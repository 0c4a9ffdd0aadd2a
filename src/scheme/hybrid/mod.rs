//! Messages of any length, as [age](https://age-encryption.org/v1) files for `ssh-rsa` recipients.
//!
//! RSA encrypts only a random file key, once for each recipient. ChaCha20-Poly1305 encrypts the
//! message in chunks of 64 KiB, so memory does not grow with it.
//!
//! ```
//! use rsalab::{PrivateKey, hybrid};
//!
//! let key = PrivateKey::generate(2048)?;
//! let (message, mut file, mut opened) = (vec![7; 100_000], Vec::new(), Vec::new());
//! hybrid::encrypt(&[key.public_key()], &message[..], &mut file)?;
//! hybrid::decrypt(&key, &file[..], &mut opened)?;
//! assert_eq!(opened, message);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod header;
mod payload;
mod stanza;
#[cfg(test)]
mod tests;

use std::io::{self, BufReader, Read, Write};

use super::SchemeError;
use crate::key::{PrivateKey, PublicKey};
use crate::steps::{Steps, count};
use payload::CHUNK_LEN;

/// How every age file starts.
pub(crate) const MAGIC: &str = "age-encryption.org/";
/// So many stanzas for the largest keys still fit the limit on a header.
const MAX_RECIPIENTS: usize = 256;
/// The buffer serves only the header, and the look past a chunk that tells whether it is the last.
const BUFFER_LEN: usize = 512;

/// Why a stream cannot be encrypted or decrypted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HybridError {
    /// The input failed.
    #[error("cannot read the input")]
    Read(#[source] io::Error),
    /// The output failed.
    #[error("cannot write the output")]
    Write(#[source] io::Error),
    /// The RSA step failed.
    #[error(transparent)]
    Rsa(#[from] SchemeError),
    /// This many recipients were given.
    #[error("a file has from 1 to 256 recipients, not {0}")]
    Recipients(usize),
    /// The input is no age file, or one of a later version.
    #[error("it is not a file of age version 1")]
    NotAge,
    /// The header is past the limit of size.
    #[error("its header is larger than the limit of 1 MiB")]
    HeaderTooLarge,
    /// The key is not among the file's recipients.
    #[error("it was not encrypted for this key")]
    OtherRecipients,
    /// The file is not as it was written.
    #[error("the file is cut short or altered")]
    Damaged,
}

/// Encrypts all of `input` so that each of `recipients` can read it, and gives its length.
///
/// # Errors
/// If reading or writing fails, a key has under 649 bits, or there are not 1 to 256 recipients.
pub fn encrypt(
    recipients: &[&PublicKey],
    input: impl Read,
    output: impl Write,
) -> Result<u64, HybridError> {
    encrypt_with(recipients, input, output, &mut Steps::off())
}

/// Decrypts the binary age file in `input`, and gives the message's length.
///
/// Each chunk is written once it is known to be genuine. After an error `output` may hold the
/// start of the message, which should be discarded.
///
/// # Errors
/// If reading or writing fails, or the file is damaged or for other keys.
pub fn decrypt(key: &PrivateKey, input: impl Read, output: impl Write) -> Result<u64, HybridError> {
    decrypt_with(key, input, output, &mut Steps::off())
}

pub(crate) fn encrypt_with(
    keys: &[&PublicKey],
    input: impl Read,
    mut output: impl Write,
    steps: &mut Steps,
) -> Result<u64, HybridError> {
    if !(1..=MAX_RECIPIENTS).contains(&keys.len()) {
        return Err(HybridError::Recipients(keys.len()));
    }
    let (start, payload) = header::create(keys, steps)?;
    output.write_all(&start).map_err(HybridError::Write)?;
    let length = payload.run(BufReader::with_capacity(BUFFER_LEN, input), output);
    length.inspect(|&length| show_payload(length, steps))
}

pub(crate) fn decrypt_with(
    key: &PrivateKey,
    input: impl Read,
    output: impl Write,
    steps: &mut Steps,
) -> Result<u64, HybridError> {
    let mut input = BufReader::with_capacity(BUFFER_LEN, input);
    let payload = header::open(key, &mut input, steps)?;
    payload.run(input, output).inspect(|&length| show_payload(length, steps))
}

fn show_payload(length: u64, steps: &mut Steps) {
    steps.record(|w| {
        let chunks = count(length.div_ceil(CHUNK_LEN as u64).max(1) as usize, "chunk");
        w.section("The message");
        w.note(format!(
            "RSA never meets the message. Its {length} bytes go through ChaCha20-Poly1305 in \
             {chunks} of up to 64 KiB, under a key derived from the file key. Each chunk has a \
             number and a tag, and the last is marked, so none can be altered, moved or dropped."
        ));
    });
}

impl HybridError {
    /// An early end, or armour that cannot be decoded, is damage and no fault of the input device.
    fn unreadable(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => Self::Damaged,
            _ => Self::Read(error),
        }
    }
}
