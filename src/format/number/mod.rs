//! Numbers and lists of numbers as people type and paste them.

mod expression;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};

use super::text::{excerpt, straighten};
use expression::Budget;

/// The most bits in a number, or in any part of an expression.
pub const MAX_NUMBER_BITS: u64 = 1 << 20;

/// How digits without a prefix are read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Radix {
    /// Base 10.
    #[default]
    Decimal,
    /// Base 16.
    Hex,
}

/// Why some text is not a number. Each variant quotes the start of the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// There is nothing to read.
    #[error("a number is missing")]
    Empty,
    /// A character that cannot stand where it does.
    #[error("\"{0}\" is not a number: {1:?} is out of place")]
    Unexpected(String, char),
    /// The text stops where a number or a bracket should follow.
    #[error("\"{0}\" is not a number: it ends too soon")]
    Unfinished(String),
    /// Hex digits where decimal was expected.
    #[error("\"{0}\" is not a decimal number, though it could be hex")]
    LooksLikeHex(String),
    /// A negative number where none makes sense.
    #[error("\"{0}\" is negative, and this number cannot be")]
    Negative(String),
    /// A power that would be a fraction.
    #[error("\"{0}\" has a negative exponent, so it is not a whole number")]
    NegativeExponent(String),
    /// A value past the limit of size.
    #[error("\"{0}\" is too large: the limit is 2^20 (1,048,576) bits")]
    TooLarge(String),
    /// An expression past the limit of nesting or of work.
    #[error("\"{0}\" is too involved: the limit is 64 levels and 8 products of the largest size")]
    TooInvolved(String),
    /// Commas in a list that may group digits or separate numbers.
    #[error("\"{0}\" could be one number ({one}) or several ({several})",
        one = .0.replace(',', ""), several = .0.replace(',', " and "))]
    AmbiguousComma(String),
}

impl Radix {
    /// `number` in this radix, without prefix or leading zeros.
    pub fn show(self, number: &(impl std::fmt::Display + std::fmt::UpperHex)) -> String {
        match self {
            Self::Decimal => format!("{number}"),
            Self::Hex => format!("{number:X}"),
        }
    }

    /// `numbers`, one space apart.
    pub fn show_list(self, numbers: &[BigUint]) -> String {
        numbers.iter().map(|number| self.show(number)).collect::<Vec<_>>().join(" ")
    }

    /// Reads a lone number or expression, which may be negative.
    pub fn integer(self, text: &str) -> Result<BigInt, NumberError> {
        self.evaluate(without_hex_echo(&tidy(text)), &mut Budget::new())
    }

    /// Reads a lone number or expression that is not negative.
    pub fn natural(self, text: &str) -> Result<BigUint, NumberError> {
        non_negative(self.integer(text)?, text)
    }

    /// Reads numbers separated by white space or commas.
    pub fn list(self, text: &str) -> Result<Vec<BigUint>, NumberError> {
        let text = tidy(text);
        if is_colon_hex(&text) && text.split_whitespace().rev().skip(1).all(|l| l.ends_with(':')) {
            return Ok(vec![self.natural(&text)?]);
        }
        // Lists are often pasted from a program that prints them in square brackets.
        let text = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&text);
        let (mut numbers, mut budget) = (Vec::new(), Budget::new());
        for word in text.split_whitespace().map(|word| word.trim_matches(',')) {
            if self == Self::Decimal && is_grouped(word, ',') {
                return Err(NumberError::AmbiguousComma(excerpt(word)));
            }
            for item in word.split(',').filter(|item| !item.is_empty()) {
                numbers.push(non_negative(self.evaluate(item, &mut budget)?, item)?);
            }
        }
        Ok(numbers)
    }

    /// Reads `items` as lone numbers, within one limit of work.
    pub fn naturals(self, items: &[String]) -> Result<Vec<BigUint>, NumberError> {
        let mut budget = Budget::new();
        let read = |item: &String| non_negative(self.evaluate(&tidy(item), &mut budget)?, item);
        items.iter().map(read).collect()
    }

    fn evaluate(self, text: &str, budget: &mut Budget) -> Result<BigInt, NumberError> {
        let radix = if is_colon_hex(text) { Self::Hex } else { self };
        expression::evaluate(&radix.ungrouped(text), radix, budget)
    }

    /// A lone number without the marks that group its digits or wrap its lines.
    fn ungrouped(self, text: &str) -> String {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let after_prefix = unsigned.strip_prefix("0x").or(unsigned.strip_prefix("0X"));
        let is_layout = |c: char| c.is_whitespace() || c == ':';
        let is_laid_out = if self == Self::Hex || after_prefix.is_some() {
            after_prefix.unwrap_or(unsigned).chars().all(|c| c.is_ascii_hexdigit() || is_layout(c))
        } else {
            unsigned.lines().all(|line| line.trim().bytes().all(|byte| byte.is_ascii_digit()))
        };
        if is_laid_out {
            return text.replace(is_layout, "");
        }
        match [',', ' ', '\''].into_iter().find(|&mark| is_grouped(unsigned, mark)) {
            Some(mark) => text.replace(mark, ""),
            None => text.to_owned(),
        }
    }
}

fn non_negative(value: BigInt, text: &str) -> Result<BigUint, NumberError> {
    value.try_into().map_err(|_| NumberError::Negative(excerpt(text)))
}

/// Replaces the signs and spaces that word processors and PDFs use by their ASCII forms.
fn tidy(text: &str) -> String {
    let ascii = |c| match c {
        '−' | '–' => '-',
        '×' | '·' => '*',
        '\r' => '\n',
        c => c,
    };
    straighten(text).chars().map(ascii).collect::<String>().trim().replace("**", "^")
}

/// `65537` from OpenSSL's `65537 (0x10001)`, as `0x10001` so that it suits either radix.
fn without_hex_echo(text: &str) -> &str {
    let parts = text.strip_suffix(')').and_then(|rest| rest.split_once(" ("));
    let agree = |&(decimal, hex): &(&str, &str)| {
        let echoed = hex.strip_prefix("0x").and_then(|hex| u64::from_str_radix(hex, 16).ok());
        echoed.is_some() && echoed == decimal.parse().ok()
    };
    parts.filter(agree).map_or(text, |(_, hex)| hex)
}

/// Whether `text` is hex bytes with colons between them, as `openssl -text` prints.
fn is_colon_hex(text: &str) -> bool {
    let is_byte = |pair: &str| pair.len() == 2 && pair.bytes().all(|b| b.is_ascii_hexdigit());
    text.contains(':') && text.trim_end_matches(':').split(':').map(str::trim).all(is_byte)
}

/// Whether `text` is decimal digits in threes with `mark` between them.
fn is_grouped(text: &str, mark: char) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3 && digits(group))
    })
}
