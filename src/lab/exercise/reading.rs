//! What a student may have meant by what they typed.

use num_bigint::{BigInt, BigUint};

use super::paper::{Form, Value};
use crate::format::number::Radix;
use crate::format::text::straighten;

/// Far more than any answer needs. It bounds the work of following a wrong one through.
const MOST_CHARACTERS: usize = 1000;

const YES: &str = "yes y true valid genuine pass passes passed prime probablyprime";
const NO: &str = "no n false invalid forged notvalid fail fails failed composite notprime";

/// Why an answer cannot be marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegible {
    #[error("Write a whole number, such as 3233 or 0xCA1.")]
    NotANumber,
    #[error("Write whole numbers with spaces between them.")]
    NotAList,
    #[error("Write a word in the letters A to Z.")]
    NotAWord,
    #[error("Write yes or no.")]
    NotYesOrNo,
    #[error("This is a formula. Work it out to one number.")]
    Formula,
    #[error("It has more than 1000 characters, and no answer is that long.")]
    TooLong,
    #[error("It is given twice, differently. Remove one.")]
    Twice,
}

/// The values that `typed` can stand for, likeliest first. There is at least one.
pub fn readings(typed: &str, form: Form) -> Result<Vec<Value>, Illegible> {
    if typed.chars().count() > MOST_CHARACTERS {
        return Err(Illegible::TooLong);
    }
    let typed: String = straighten(typed).chars().map(narrow).collect();
    let typed = typed.trim().trim_end_matches('.');
    let (readings, otherwise): (Vec<_>, _) = match form {
        Form::Number if is_formula(typed) => return Err(Illegible::Formula),
        Form::Number => {
            let number = decimal_or_hex(|radix| number(typed, radix));
            (number.map(Value::Number).into_iter().collect(), Illegible::NotANumber)
        }
        Form::List => {
            // In 120,305 the comma may separate two numbers or group the digits of one.
            let ways = [typed.replace(',', " "), typed.to_owned()];
            let lists = ways.iter().filter_map(|way| decimal_or_hex(|radix| list(way, radix)));
            (lists.map(Value::List).collect(), Illegible::NotAList)
        }
        Form::Word => {
            let is_word = typed.chars().all(|c| c.is_ascii_alphabetic() || c.is_whitespace());
            (is_word.then(|| Value::word(typed)).into_iter().collect(), Illegible::NotAWord)
        }
        Form::YesNo => (yes_no(typed).into_iter().collect(), Illegible::NotYesOrNo),
    };
    if readings.is_empty() { Err(otherwise) } else { Ok(readings) }
}

/// The ASCII twin of a full-width character, as East Asian keyboards type them.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        c => c,
    }
}

/// Digits without `0x` are hex only if they cannot be decimal.
fn decimal_or_hex<T>(read: impl Fn(Radix) -> Option<T>) -> Option<T> {
    read(Radix::Decimal).or_else(|| read(Radix::Hex))
}

/// Elsewhere `61 * 53` is a number. As an answer it would be the question copied back.
fn is_formula(typed: &str) -> bool {
    let mut inner = typed.chars().skip(1);
    inner.any(|c| "+-−–*×·^(".contains(c)) && typed.chars().any(|c| c.is_ascii_digit())
}

fn number(typed: &str, radix: Radix) -> Option<BigInt> {
    // Hex may be laid out with spaces, but `12 34` is likelier two numbers than 0x1234.
    let could_be_decimal = !typed.contains(|c: char| c.is_ascii_alphabetic());
    if is_formula(typed) || radix == Radix::Hex && could_be_decimal && typed.contains(' ') {
        return None;
    }
    radix.integer(typed).ok()
}

fn list(typed: &str, radix: Radix) -> Option<Vec<BigUint>> {
    // Factors are naturally written as a product.
    let items = typed.split(|c: char| c.is_whitespace() || ";[](){}*×·".contains(c));
    let items = items.map(|item| item.trim_matches(','));
    let items = items.filter(|&item| !matches!(item, "" | "x" | "and"));
    let list: Vec<_> =
        items.map(|item| number(item, radix)?.to_biguint()).collect::<Option<_>>()?;
    (!list.is_empty()).then_some(list)
}

fn yes_no(typed: &str) -> Option<Value> {
    let word = typed.to_lowercase().replace([' ', '.', '!'], "");
    let is_among = |words: &str| words.split(' ').any(|known| known == word);
    (is_among(YES) || is_among(NO)).then(|| is_among(YES).into())
}
