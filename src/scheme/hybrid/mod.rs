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
mod stanza;
#[cfg(test)]
mod tests;

use std::io::{self, BufReader, Read, Write};

use age::{DecryptError, Decryptor, Encryptor};

use super::SchemeError;
use crate::key::{PrivateKey, PublicKey};
use crate::steps::{Steps, count};
use header::Headed;
use stanza::{Identity, Recipients};

/// How every age file starts.
pub(crate) const MAGIC: &str = "age-encryption.org/";
/// So many stanzas for the largest keys still fit the limit on a header.
const MAX_RECIPIENTS: usize = 256;
const CHUNK_LEN: usize = 64 << 10;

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
    output: impl Write,
    steps: &mut Steps,
) -> Result<u64, HybridError> {
    if !(1..=MAX_RECIPIENTS).contains(&keys.len()) {
        return Err(HybridError::Recipients(keys.len()));
    }
    let recipients = Recipients::new(keys, steps)?;
    let encryptor = Encryptor::with_recipients(std::iter::once(&recipients as _));
    let encryptor = encryptor.map_err(|error| HybridError::Write(io::Error::other(error)))?;
    let mut sealed = encryptor.wrap_output(output).map_err(HybridError::Write)?;
    let length = copy(input, &mut sealed, HybridError::Read)?;
    sealed.finish().and_then(|mut output| output.flush()).map_err(HybridError::Write)?;
    show_payload(length, steps);
    Ok(length)
}

pub(crate) fn decrypt_with(
    key: &PrivateKey,
    input: impl Read,
    mut output: impl Write,
    steps: &mut Steps,
) -> Result<u64, HybridError> {
    let opened = Decryptor::new_buffered(Headed::read(BufReader::new(input))?)
        .and_then(|file| file.decrypt(std::iter::once(&Identity::new(key, steps) as _)))
        .map_err(HybridError::from_age)?;
    let length = copy(opened, &mut output, HybridError::unreadable)?;
    output.flush().map_err(HybridError::Write)?;
    show_payload(length, steps);
    Ok(length)
}

/// Like [`io::copy`], but it tells a failed read from a failed write.
fn copy(
    mut input: impl Read,
    mut output: impl Write,
    unreadable: fn(io::Error) -> HybridError,
) -> Result<u64, HybridError> {
    let (mut buffer, mut length) = (zeroize::Zeroizing::new(vec![0; CHUNK_LEN]), 0);
    loop {
        match input.read(&mut buffer) {
            Ok(0) => return Ok(length),
            Ok(len) => {
                output.write_all(&buffer[..len]).map_err(HybridError::Write)?;
                length += len as u64;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(error)),
        }
    }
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
    /// The `age` crate reports a wrong tag or an early end as an error of reading.
    fn unreadable(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => Self::Damaged,
            _ => Self::Read(error),
        }
    }

    fn from_age(error: DecryptError) -> Self {
        match error {
            DecryptError::Io(error) => Self::unreadable(error),
            DecryptError::NoMatchingKeys => Self::OtherRecipients,
            DecryptError::UnknownFormat => Self::NotAge,
            // A wrong padding and a wrong header tag must look alike.
            _ => Self::Damaged,
        }
    }
}
