//! Blocks with nothing around them: raw bytes, hex, base64 or numbers.

use base64::prelude::{BASE64_STANDARD, BASE64_STANDARD_NO_PAD, Engine};
use num_bigint::BigUint;

use super::number::Radix;
use super::text::decode;
use crate::key::PublicKey;

/// A way to write blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bare {
    Raw,
    Hex,
    Base64,
    Numbers,
}

impl Bare {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Raw => "raw",
            Self::Hex => "hex",
            Self::Base64 => "base64",
            Self::Numbers => "numbers",
        }
    }

    /// `numbers` as a file, each as long as `key`'s modulus. The text forms are one line.
    pub fn write(self, numbers: &[BigUint], key: &PublicKey, radix: Radix) -> Vec<u8> {
        let line = match self {
            Self::Raw => return to_blocks(numbers, key),
            Self::Hex => hex::encode(to_blocks(numbers, key)),
            Self::Base64 => BASE64_STANDARD.encode(to_blocks(numbers, key)),
            Self::Numbers => radix.show_list(numbers),
        };
        (line + "\n").into_bytes()
    }

    /// The most bytes that this form takes for `blocks` blocks of `key`.
    pub fn size(self, blocks: usize, key: &PublicKey) -> usize {
        let bytes = blocks.saturating_mul(key.block_len());
        match self {
            Self::Raw => bytes,
            Self::Hex => bytes.saturating_mul(2).saturating_add(1),
            Self::Base64 => bytes.div_ceil(3).saturating_mul(4).saturating_add(1),
            Self::Numbers => blocks.saturating_mul(key.n().to_string().len() + 1),
        }
    }

    /// The bytes that `file` stands for, if it is in this form and the form has bytes.
    pub fn bytes(self, file: &[u8]) -> Option<Vec<u8>> {
        match self {
            Self::Raw => Some(file.to_vec()),
            Self::Hex => from_hex(&decode(file)),
            Self::Base64 => from_base64(&decode(file)),
            Self::Numbers => None,
        }
    }

    /// The numbers that `file` stands for, if it is in this form and holds whole blocks.
    pub fn numbers(self, file: &[u8], key: &PublicKey, radix: Radix) -> Option<Vec<BigUint>> {
        if self == Self::Numbers {
            return radix.list(&decode(file)).ok();
        }
        let bytes = self.bytes(file).filter(|bytes| bytes.len() % key.block_len() == 0)?;
        Some(bytes.chunks(key.block_len()).map(BigUint::from_bytes_be).collect())
    }

    /// Every form, the likeliest for `file` first. With a toy key several may make sense of it.
    pub fn by_likelihood(file: &[u8]) -> [Self; 4] {
        let is_list = |line: &str| line.trim().contains([' ', ',']);
        if file.len() < 8 && !file.ends_with(b"\n") {
            // A few raw bytes can look like text by chance.
            [Self::Raw, Self::Hex, Self::Base64, Self::Numbers]
        } else if decode(file).lines().any(is_list) {
            [Self::Numbers, Self::Hex, Self::Base64, Self::Raw]
        } else {
            [Self::Hex, Self::Base64, Self::Numbers, Self::Raw]
        }
    }
}

/// The one block in `file`: the reading that has `len` bytes, or else the likeliest one.
pub fn block(file: &[u8], len: usize) -> Vec<u8> {
    if file.len() == len {
        return file.to_vec();
    }
    let mut readings: Vec<_> =
        [Bare::Hex, Bare::Base64].iter().filter_map(|form| form.bytes(file)).collect();
    readings.sort_by_key(|reading| reading.len() != len);
    readings.into_iter().next().unwrap_or_else(|| file.to_vec())
}

/// `numbers` joined, each filled with leading zeros to the length of `key`'s modulus.
pub fn to_blocks(numbers: &[BigUint], key: &PublicKey) -> Vec<u8> {
    let mut blocks = Vec::with_capacity(numbers.len() * key.block_len());
    for bytes in numbers.iter().map(BigUint::to_bytes_be) {
        blocks.resize(blocks.len() + key.block_len().saturating_sub(bytes.len()), 0);
        blocks.extend(bytes);
    }
    blocks
}

/// Hex in either case, with any spaces or colons, alone or as `openssl dgst -hex` prints it.
pub fn from_hex(text: &str) -> Option<Vec<u8>> {
    let text = unwrapped(text.rsplit_once(")= ").map_or(text, |(_, digits)| digits));
    hex::decode(text.strip_prefix("0x").unwrap_or(&text).replace(':', "")).ok()
}

/// Base64 in either alphabet, padded or not, at any width.
pub fn from_base64(text: &str) -> Option<Vec<u8>> {
    let standard = unwrapped(text).replace('-', "+").replace('_', "/");
    BASE64_STANDARD_NO_PAD.decode(standard.trim_end_matches('=')).ok()
}

/// `text` without the quotes around it and the line breaks and spaces in it.
fn unwrapped(text: &str) -> String {
    let inside = text.trim().trim_matches(['"', '\'', '“', '”', '‘', '’']);
    inside.replace("\\r", "").replace("\\n", "").split_whitespace().collect()
}
