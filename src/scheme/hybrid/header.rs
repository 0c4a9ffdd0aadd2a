//! A bound on an age header's size, and on the time taken to parse it.

use std::io::{self, BufRead, Chain, Cursor, Read};

use super::{HybridError, MAGIC};

const MAX_HEADER_BYTES: u64 = 1 << 20;
/// How the header's last line starts.
const LAST_LINE: &[u8] = b"---";

/// An age file whose header has been found to end within the limit.
pub struct Headed<R>(Chain<Cursor<Vec<u8>>, R>);

impl<R: BufRead> Headed<R> {
    pub fn read(mut input: R) -> Result<Self, HybridError> {
        let (mut header, mut limited) = (Vec::new(), input.by_ref().take(MAX_HEADER_BYTES));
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
                return Ok(Self(Cursor::new(header).chain(input)));
            }
        }
    }
}

impl<R: BufRead> Read for Headed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl<R: BufRead> BufRead for Headed<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.0.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.0.consume(amount);
    }

    /// Gives the whole header and then nothing. The `age` crate parses the header afresh after
    /// each line that it reads, which would take quadratic time, and it sets no limit.
    fn read_until(&mut self, _: u8, buffer: &mut Vec<u8>) -> io::Result<usize> {
        self.0.get_mut().0.read_to_end(buffer)
    }
}
