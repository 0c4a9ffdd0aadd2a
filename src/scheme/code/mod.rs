//! Text to numbers and back, as textbooks do it: a block of symbols is a number in some base.

mod alphabet;
mod working;

pub use alphabet::{Alphabet, NamedCode};

use num_bigint::BigUint;

use crate::key::Quoted;
use crate::math::digits::digits_of;
use crate::pow::MAX_MODULUS_BITS;
use crate::steps::Steps;

/// What a symbol is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Code {
    /// Any byte. A last block is left short.
    #[default]
    Bytes,
    /// A character of an alphabet.
    Letters(Alphabet),
}

impl From<NamedCode> for Code {
    fn from(named: NamedCode) -> Self {
        named.alphabet().map_or(Self::Bytes, Self::Letters)
    }
}

/// A code, and how many of its symbols make a block.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coding {
    pub code: Code,
    /// `None` for the most that always stay below n.
    pub block: Option<usize>,
}

/// Why text and numbers do not correspond.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CodeError {
    #[error("an alphabet needs at least two symbols")]
    TooFewSymbols,
    #[error("the alphabet has {0:?} twice")]
    RepeatedSymbol(char),
    #[error("base {base} has too few digits for an alphabet of {size} symbols")]
    BaseTooSmall { base: u32, size: u32 },
    #[error("the fill {0:?} is not in the alphabet")]
    FillOutside(char),
    #[error("a block has from 1 to 16,384 symbols, not {0}")]
    BlockSize(usize),
    #[error("the message is not UTF-8 text, so it has no letters to code")]
    NotText,
    #[error("{symbol:?} (symbol {position} of the message) is not in the alphabet")]
    SymbolOutside { symbol: char, position: usize },
    #[error("block {position}, {symbols:?}, is {value}, which is not below n = {n}")]
    BlockTooLarge { position: usize, symbols: String, value: Quoted, n: Quoted },
    #[error("block {position}, {value}, holds the digit {digit}, which stands for no symbol")]
    DigitOutside { position: usize, value: Quoted, digit: u32 },
    #[error("block {position}, {value}, holds more than {width} symbols")]
    BlockTooWide { position: usize, value: Quoted, width: usize },
    #[error("{blocks} blocks of {width} symbols cannot hold a message of length {length}")]
    WrongLength { blocks: usize, width: usize, length: usize },
}

impl Code {
    /// The named code that this is, if any.
    pub fn named(&self) -> Option<NamedCode> {
        NamedCode::ALL.into_iter().find(|&named| Self::from(named) == *self)
    }

    fn base(&self) -> u32 {
        match self {
            Self::Bytes => 256,
            Self::Letters(alphabet) => alphabet.base(),
        }
    }

    fn digits(&self, message: &[u8]) -> Result<Vec<u32>, CodeError> {
        let Self::Letters(alphabet) = self else {
            return Ok(message.iter().map(|&byte| byte.into()).collect());
        };
        let symbols = str::from_utf8(message).map_err(|_| CodeError::NotText)?.chars();
        let digit = |(position, symbol)| {
            alphabet.digit(symbol).ok_or(CodeError::SymbolOutside { symbol, position })
        };
        (1..).zip(symbols).map(digit).collect()
    }

    /// The bytes that `digits` stand for, or the first digit that stands for nothing.
    fn spell(&self, digits: &[u32]) -> Result<Vec<u8>, u32> {
        let Self::Letters(alphabet) = self else {
            return Ok(digits.iter().map(|&digit| digit as u8).collect());
        };
        let symbols = digits.iter().map(|&digit| alphabet.symbol(digit).ok_or(digit));
        symbols.collect::<Result<String, _>>().map(String::into_bytes)
    }

    fn quote(&self, digits: &[u32]) -> String {
        String::from_utf8_lossy(&self.spell(digits).unwrap_or_default()).into_owned()
    }

    fn join(&self, digits: &[u32]) -> BigUint {
        digits.iter().fold(BigUint::ZERO, |value, &digit| value * self.base() + digit)
    }

    /// The digits of `value`, most significant first, and at least `width` of them.
    fn split(&self, value: &BigUint, width: usize) -> Vec<u32> {
        let digits = digits_of(value, self.base(), &mut Steps::off());
        std::iter::repeat_n(0, width.saturating_sub(digits.len())).chain(digits).collect()
    }
}

impl Coding {
    /// The symbols in a block. If even one can reach n, it is one, and some messages do not fit.
    pub fn width(&self, n: &BigUint) -> Result<usize, CodeError> {
        match self.block {
            Some(block) if (1..=MAX_MODULUS_BITS as usize).contains(&block) => return Ok(block),
            Some(block) => return Err(CodeError::BlockSize(block)),
            None => {}
        }
        let top = match &self.code {
            Code::Bytes => 255,
            Code::Letters(alphabet) => alphabet.size() - 1,
        };
        let longer = |largest: &BigUint| Some(largest * self.code.base() + top);
        let largest_blocks = std::iter::successors(Some(top.into()), longer);
        Ok(largest_blocks.take_while(|largest| largest < n).count().max(1))
    }

    /// The blocks of `message`, and its length in symbols.
    pub fn encode(
        &self,
        message: &[u8],
        n: &BigUint,
        steps: &mut Steps,
    ) -> Result<(Vec<BigUint>, usize), CodeError> {
        let (mut digits, width) = (self.code.digits(message)?, self.width(n)?);
        let length = digits.len();
        if let (Code::Letters(alphabet), true) = (&self.code, self.fills(length.div_ceil(width))) {
            digits.resize(
                length.next_multiple_of(width),
                alphabet.digit(alphabet.fill()).unwrap_or(0),
            );
        }
        let mut table = steps.start_table(["symbols", "digits", "block"]);
        let mut blocks = Vec::with_capacity(length.div_ceil(width));
        for (position, digits) in (1..).zip(digits.chunks(width)) {
            let value = self.code.join(digits);
            if value >= *n {
                let symbols = self.code.quote(&digits[..digits.len().min(40)]);
                return Err(CodeError::BlockTooLarge {
                    position,
                    symbols,
                    value: (&value).into(),
                    n: n.into(),
                });
            }
            table.row(|| self.code.row(digits, &value));
            blocks.push(value);
        }
        steps.record(|w| self.introduce("From text to blocks", width, n, w));
        steps.add_table(table);
        steps.record(|w| self.code.show_first_block(&digits[..width.min(digits.len())], w));
        steps.record(|w| self.code.show_fill(&digits[length..], w));
        Ok((blocks, length))
    }

    /// The message in `blocks`. It is exact if its `length` in symbols is known. Otherwise any fill
    /// stays, and a short block loses its leading zero symbols.
    pub fn decode(
        &self,
        blocks: &[BigUint],
        length: Option<usize>,
        n: &BigUint,
        steps: &mut Steps,
    ) -> Result<Vec<u8>, CodeError> {
        let width = self.width(n)?;
        if let Some(length) = length.filter(|&length| length.div_ceil(width) != blocks.len()) {
            return Err(CodeError::WrongLength { blocks: blocks.len(), width, length });
        }
        let mut table = steps.start_table(["block", "digits", "symbols"]);
        let mut message = Vec::new();
        for (position, value) in (1..).zip(blocks) {
            let wanted = length.map(|length| width.min(length - (position - 1) * width));
            let is_short = position == blocks.len() && !self.fills(blocks.len());
            let coded = if is_short { wanted.unwrap_or(1) } else { width };
            let digits = self.code.split(value, coded);
            // Another program may pack a block fuller than is always safe, so only a stated width binds.
            let most = if length.is_some() { coded } else { self.block.unwrap_or(usize::MAX) };
            if digits.len() > most {
                return Err(CodeError::BlockTooWide { position, value: value.into(), width: most });
            }
            let outside = |digit| CodeError::DigitOutside { position, value: value.into(), digit };
            message.extend(
                self.code.spell(&digits[..wanted.unwrap_or(digits.len())]).map_err(outside)?,
            );
            table.row(|| {
                let [symbols, digits, value] = self.code.row(&digits, value);
                [value, digits, symbols]
            });
        }
        steps.record(|w| self.introduce("From blocks to text", width, n, w));
        steps.add_table(table);
        Ok(message)
    }

    /// This coding with its width stated, such that it cuts `length` symbols into the same blocks.
    pub fn explicit(&self, length: usize, n: &BigUint) -> Result<Self, CodeError> {
        let width = self.width(n)?;
        // A stated width would fill a lone block of letters that was left short.
        let is_left_short = self.code != Code::Bytes && self.block.is_none() && length < width;
        let block = Some(if is_left_short { length.max(1) } else { width });
        Ok(Self { block, code: self.code.clone() })
    }

    /// Whether `blocks` alone, without the message's `length`, decode to just the message.
    pub fn survives_bare(&self, blocks: &[BigUint], length: usize, n: &BigUint) -> bool {
        let (Some(last), Ok(width)) = (blocks.last(), self.width(n)) else { return true };
        let last_len =
            if self.fills(blocks.len()) { width } else { self.code.split(last, 1).len() };
        (blocks.len() - 1) * width + last_len == length
    }

    /// Whether the last of `blocks` blocks is filled to full width.
    fn fills(&self, blocks: usize) -> bool {
        self.code != Code::Bytes && (blocks > 1 || self.block.is_some())
    }
}
