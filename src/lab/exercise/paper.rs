//! Questions, each with its right answer and with what each slip would give.
//!
//! A topic asks its questions in order on a [`Paper`], and works each out from the answers that the
//! paper hands back. A blank paper hands back the right ones. A student's paper hands back the
//! student's, so the same code says what would follow from them.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::slip::Slip;

/// What kind of thing a question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Number,
    List,
    Word,
    YesNo,
}

/// An answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(BigInt),
    List(Vec<BigUint>),
    /// Capital letters, and no spaces.
    Word(String),
    YesNo(bool),
}

impl Value {
    /// The word that `text` spells.
    pub fn word(text: &str) -> Self {
        Self::Word(text.split_whitespace().collect::<String>().to_uppercase())
    }
}

impl From<BigUint> for Value {
    fn from(number: BigUint) -> Self {
        Self::Number(number.into())
    }
}

impl From<Vec<BigUint>> for Value {
    fn from(list: Vec<BigUint>) -> Self {
        Self::List(list)
    }
}

impl From<bool> for Value {
    fn from(yes: bool) -> Self {
        Self::YesNo(yes)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::List(list) => f.write_str(&crate::format::number::Radix::Decimal.show_list(list)),
            Self::Word(word) => f.write_str(word),
            Self::YesNo(yes) => f.write_str(if *yes { "yes" } else { "no" }),
        }
    }
}

/// A set of answers.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// None: the computation has no result.
    Nothing,
    Exactly(Value),
    /// The numbers above 0 that are `residue` modulo `modulus`.
    Positive {
        residue: BigUint,
        modulus: BigUint,
    },
    /// Those below 0.
    Negative {
        residue: BigUint,
        modulus: BigUint,
    },
}

impl<T: Into<Value>> From<T> for Pattern {
    fn from(value: T) -> Self {
        Self::Exactly(value.into())
    }
}

impl Pattern {
    /// The result of a computation that may have none.
    pub fn if_any(value: Option<impl Into<Value>>) -> Self {
        value.map_or(Self::Nothing, Self::from)
    }

    /// Its one member, if it is that kind of set.
    pub fn value(&self) -> Option<&Value> {
        if let Self::Exactly(value) = self { Some(value) } else { None }
    }

    fn matches(&self, value: &Value) -> bool {
        let is_congruent = |number: &BigInt, residue: &BigUint, modulus: &BigUint| {
            let difference = number - BigInt::from(residue.clone());
            !modulus.is_zero() && difference.magnitude().is_multiple_of(modulus)
        };
        match (self, value) {
            (Self::Exactly(expected), value) => expected == value,
            (Self::Positive { residue, modulus }, Value::Number(number)) => {
                number.is_positive() && is_congruent(number, residue, modulus)
            }
            (Self::Negative { residue, modulus }, Value::Number(number)) => {
                number.is_negative() && is_congruent(number, residue, modulus)
            }
            _ => false,
        }
    }
}

/// One thing to answer.
#[derive(Clone, Debug)]
pub struct Question {
    /// Its name within its topic.
    pub name: &'static str,
    pub prompt: &'static str,
    pub form: Form,
    /// The answer that the key gives.
    pub right: Pattern,
    also_right: Vec<Pattern>,
    slips: Vec<(Slip, Pattern)>,
}

impl Question {
    /// A question with one right answer.
    pub fn new(name: &'static str, prompt: &'static str, right: impl Into<Pattern>) -> Self {
        let (right, form) = (right.into(), Form::Number);
        Self { name, prompt, form, right, also_right: Vec::new(), slips: Vec::new() }
    }

    /// Accepts more answers.
    pub fn or(mut self, also_right: impl Into<Pattern>) -> Self {
        self.also_right.push(also_right.into());
        self
    }

    /// Says what `slip` gives.
    pub fn slip(mut self, slip: Slip, result: impl Into<Pattern>) -> Self {
        self.slips.push((slip, result.into()));
        self
    }

    /// Whether `value` is a right answer.
    pub fn accepts(&self, value: &Value) -> bool {
        self.right.matches(value) || self.also_right.iter().any(|also| also.matches(value))
    }

    /// The slip that gives `value`.
    pub fn diagnose(&self, value: &Value) -> Option<Slip> {
        self.slips.iter().find(|(_, result)| result.matches(value)).map(|&(slip, _)| slip)
    }

    /// Whether every slip shows: none lands on a right answer, or on another slip's.
    ///
    /// Problems are drawn until this holds, and sheets must never change. So a slip that is added
    /// to a question later has to be left out of this test.
    pub fn is_telling(&self) -> bool {
        let shows = |(slip, result): &(Slip, Pattern)| match result {
            Pattern::Nothing => false,
            Pattern::Exactly(value) => {
                let is_rival =
                    |(other, also): &(Slip, Pattern)| other != slip && also.matches(value);
                !self.accepts(value) && !self.slips.iter().any(is_rival)
            }
            Pattern::Positive { .. } | Pattern::Negative { .. } => true,
        };
        self.right.value().is_some() && self.slips.iter().all(shows)
    }
}

/// Collects the questions of one problem, and hands back an answer to each.
#[derive(Debug, Default)]
pub struct Paper {
    answers: Vec<Value>,
    pub questions: Vec<Question>,
}

impl Paper {
    /// A paper that hands back these `answers` in turn, in place of the right ones.
    pub fn answered(answers: Vec<Value>) -> Self {
        Self { answers, questions: Vec::new() }
    }

    /// Asks for a number.
    pub fn number(&mut self, question: Question) -> BigUint {
        match self.ask(Form::Number, question) {
            Some(Value::Number(number)) => number.into_parts().1,
            _ => BigUint::ZERO,
        }
    }

    /// Asks for several numbers.
    pub fn list(&mut self, question: Question) -> Vec<BigUint> {
        match self.ask(Form::List, question) {
            Some(Value::List(list)) => list,
            _ => Vec::new(),
        }
    }

    /// Asks for a word.
    pub fn word(&mut self, question: Question) {
        self.ask(Form::Word, question);
    }

    /// Asks for a yes or a no.
    pub fn yes_no(&mut self, question: Question) {
        self.ask(Form::YesNo, question);
    }

    fn ask(&mut self, form: Form, question: Question) -> Option<Value> {
        let answer = self.answers.get(self.questions.len()).or(question.right.value()).cloned();
        self.questions.push(Question { form, ..question });
        answer
    }
}
