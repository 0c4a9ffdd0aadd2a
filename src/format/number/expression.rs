//! Integer expressions, evaluated within limits of size, nesting and work.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { "*" signed }
//! signed  = ("-" | "+") signed | atom [ "^" signed ]
//! atom    = "(" sum ")" | digits
//! ```

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use super::{MAX_NUMBER_BITS, NumberError, Radix};
use crate::format::text::excerpt;

const MAX_DEPTH: usize = 64;

/// The arithmetic that one argument may still ask for, in products of two 64-bit limbs.
pub struct Budget(u64);

impl Budget {
    pub fn new() -> Self {
        Self(8 * (MAX_NUMBER_BITS / 64).pow(2))
    }
}

/// The value of `text`.
pub fn evaluate(text: &str, radix: Radix, budget: &mut Budget) -> Result<BigInt, NumberError> {
    if text.is_empty() {
        return Err(NumberError::Empty);
    }
    let mut parser = Parser { text, rest: text, radix, depth: 0, budget };
    let value = parser.sum()?;
    if parser.rest.trim_start().is_empty() { Ok(value) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    radix: Radix,
    depth: usize,
    budget: &'a mut Budget,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<BigInt, NumberError> {
        let mut sum = self.product()?;
        loop {
            if self.eat('+') {
                sum += self.product()?;
            } else if self.eat('-') {
                sum -= self.product()?;
            } else {
                return Ok(sum);
            }
            self.admit(sum.bits())?;
        }
    }

    fn product(&mut self) -> Result<BigInt, NumberError> {
        let mut product = self.signed()?;
        while self.eat('*') {
            product *= self.signed()?;
            self.admit(product.bits())?;
        }
        Ok(product)
    }

    fn signed(&mut self) -> Result<BigInt, NumberError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(NumberError::TooInvolved(excerpt(self.text)));
        }
        let value = if self.eat('-') {
            -self.signed()?
        } else if self.eat('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.eat('^') { self.raise(base)? } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn raise(&mut self, base: BigInt) -> Result<BigInt, NumberError> {
        let exponent = self.signed()?;
        if exponent.is_negative() {
            return Err(NumberError::NegativeExponent(excerpt(self.text)));
        }
        let exponent = match exponent.to_u32() {
            Some(exponent) => exponent,
            // Powers of 0, 1 and −1 repeat, and any other base fails the size check below.
            None => u32::MAX - u32::from(!exponent.bit(0)),
        };
        // A lower bound on the size, so that the work is refused before it is done.
        self.check_size(base.bits().saturating_sub(1) * u64::from(exponent))?;
        let power = base.pow(exponent);
        self.admit(power.bits())?;
        Ok(power)
    }

    fn atom(&mut self) -> Result<BigInt, NumberError> {
        if self.eat('(') {
            let value = self.sum()?;
            return if self.eat(')') { Ok(value) } else { Err(self.unexpected()) };
        }
        let prefix = self.rest.get(..2).map(str::to_ascii_lowercase);
        let (radix, prefix_len) = match (prefix.as_deref(), self.radix) {
            (Some("0x"), _) => (16, 2),
            (_, Radix::Hex) => (16, 0),
            (Some("0b"), Radix::Decimal) => (2, 2),
            (_, Radix::Decimal) => (10, 0),
        };
        self.rest = &self.rest[prefix_len..];
        let run = self.rest.find(|c: char| !c.is_digit(radix) && c != '_');
        let digits = self.rest[..run.unwrap_or(self.rest.len())].trim_end_matches('_');
        if digits.is_empty() || digits.starts_with('_') {
            return Err(self.unexpected());
        }
        self.rest = &self.rest[digits.len()..];
        let digits = digits.replace('_', "");
        let significant = digits.trim_start_matches('0');
        self.check_size(significant.len().saturating_sub(1) as u64 * u64::from(radix.ilog2()))?;
        let value = BigUint::parse_bytes(significant.as_bytes(), radix).unwrap_or_default();
        self.admit(value.bits())?;
        Ok(value.into())
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn check_size(&self, bits: u64) -> Result<(), NumberError> {
        if bits > MAX_NUMBER_BITS { Err(NumberError::TooLarge(excerpt(self.text))) } else { Ok(()) }
    }

    /// Accepts a result of `bits` bits, charging what schoolbook arithmetic would spend on it.
    fn admit(&mut self, bits: u64) -> Result<(), NumberError> {
        self.check_size(bits)?;
        let left = self.budget.0.checked_sub((bits / 64).pow(2) + 64);
        self.budget.0 = left.ok_or_else(|| NumberError::TooInvolved(excerpt(self.text)))?;
        Ok(())
    }

    fn unexpected(&self) -> NumberError {
        let text = excerpt(self.text);
        let all_hex = self.text.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace());
        match self.rest.trim_start().chars().next() {
            None => NumberError::Unfinished(text),
            Some(_) if all_hex && self.text.contains(char::is_alphabetic) => {
                NumberError::LooksLikeHex(text)
            }
            Some(c) => NumberError::Unexpected(text, c),
        }
    }
}
