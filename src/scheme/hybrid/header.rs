//! The start of an age file, which gives each recipient the key to the rest.

use std::io::{self, BufRead, Read};
use std::iter::once;

use age::{DecryptError, Decryptor, Encryptor};

use super::payload::{Direction, NONCE_LEN, Payload};
use super::stanza::{Identity, Recipients};
use super::{HybridError, MAGIC};
use crate::key::{PrivateKey, PublicKey};
use crate::steps::Steps;

const MAX_HEADER_BYTES: u64 = 1 << 20;
/// How the header's last line starts.
const LAST_LINE: &[u8] = b"---";

/// A new header and nonce for `keys`, and the cipher for what follows them.
pub fn create(keys: &[&PublicKey], steps: &mut Steps) -> Result<(Vec<u8>, Payload), HybridError> {
    let (recipients, mut start) = (Recipients::new(keys, steps)?, Vec::new());
    let encryptor = Encryptor::with_recipients(once(&recipients as _)).map_err(io::Error::other);
    encryptor
        .and_then(|encryptor| encryptor.wrap_output(&mut start))
        .map_err(HybridError::Write)?;
    let nonce = &start[start.len() - NONCE_LEN..];
    let payload = Payload::new(&recipients.into_file_key(), nonce, Direction::Seal);
    Ok((start, payload))
}

/// Reads and authenticates the header and the nonce, and gives the cipher for what follows them.
pub fn open(
    key: &PrivateKey,
    input: &mut impl BufRead,
    steps: &mut Steps,
) -> Result<Payload, HybridError> {
    let (header, mut nonce) = (read_limited(input)?, [0; NONCE_LEN]);
    input.read_exact(&mut nonce).map_err(HybridError::unreadable)?;
    let identity = Identity::new(key, steps);
    let decryptor = Decryptor::new_buffered(AtOnce { header: &header, nonce: &nonce });
    match decryptor.and_then(|decryptor| decryptor.decrypt(once(&identity as _))) {
        Ok(_) => Ok(Payload::new(&identity.into_file_key(), &nonce, Direction::Open)),
        Err(DecryptError::NoMatchingKeys) => Err(HybridError::OtherRecipients),
        Err(DecryptError::UnknownFormat) => Err(HybridError::NotAge),
        // A wrong padding and a wrong header tag must look alike.
        Err(_) => Err(HybridError::Damaged),
    }
}

fn read_limited(input: &mut impl BufRead) -> Result<Vec<u8>, HybridError> {
    let (mut header, mut limited) = (Vec::new(), input.take(MAX_HEADER_BYTES));
    loop {
        let start = header.len();
        limited.read_until(b'\n', &mut header).map_err(HybridError::unreadable)?;
        let line = &header[start..];
        if !header.starts_with(MAGIC.as_bytes()) {
            return Err(HybridError::NotAge);
        } else if limited.limit() == 0 {
            return Err(HybridError::HeaderTooLarge);
        } else if !line.ends_with(b"\n") {
            return Err(HybridError::Damaged);
        } else if line.starts_with(LAST_LINE) {
            return Ok(header);
        }
    }
}

/// Gives the `age` crate the whole header when it asks for a line. It parses the header afresh
/// after each line, which would take quadratic time.
struct AtOnce<'a> {
    header: &'a [u8],
    nonce: &'a [u8],
}

impl<'a> AtOnce<'a> {
    fn current(&mut self) -> &mut &'a [u8] {
        if self.header.is_empty() { &mut self.nonce } else { &mut self.header }
    }
}

impl Read for AtOnce<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.current().read(buffer)
    }
}

impl BufRead for AtOnce<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.current())
    }

    fn consume(&mut self, amount: usize) {
        self.current().consume(amount);
    }

    fn read_until(&mut self, _: u8, buffer: &mut Vec<u8>) -> io::Result<usize> {
        self.header.read_to_end(buffer)
    }
}
