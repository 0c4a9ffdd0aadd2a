//! `answers.toml`: the form that a student fills in, and what comes back.
//!
//! It is read one field at a time, so that a mistyped line costs no more than its own answer.

use std::collections::BTreeMap;

use super::sheet::Sheet;
use crate::format::fields::{FieldError, Fields, quoted};
use crate::format::text::{decode, excerpt, printable, straighten};
use crate::steps::{Step, Text, Working};

const FORMAT: u64 = 1;
const KIND: &str = "rsa-exercise-answers";
/// A filled-in form has about a hundred lines.
const MOST_LINES: usize = 5000;
const MOST_REMARKS: usize = 10;

/// Why a file is not a student's answers.
#[derive(Clone, Debug, thiserror::Error)]
pub enum AnswersError {
    /// It is of another kind, or of a later format.
    #[error(transparent)]
    Foreign(#[from] FieldError),
    /// Nothing in it is a field.
    #[error("it is not a plain-text file with lines of the form name = \"answer\"")]
    NoFields,
    /// It is far too long.
    #[error("it has more than 5000 lines, so it is not a file of answers")]
    TooLong,
}

/// What stands under one name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    Once(String),
    /// The first of two different answers.
    Twice(String),
}

/// A form as it was handed in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answers {
    /// The ID that it gives.
    pub student: Option<String>,
    /// The sheet code that it gives.
    pub sheet: Option<String>,
    /// The answers that are not blank.
    entries: BTreeMap<String, Entry>,
    /// The numbers of the lines that are not fields.
    strays: Vec<usize>,
}

impl Sheet {
    /// The blank form. It repeats the givens, which `spell` writes out, so that they can be copied.
    pub fn form(&self, spell: impl Fn(&Text) -> String) -> String {
        let header = [
            format!("# Answers of {}.", printable(&self.student.to_string())),
            "# Write each between its quotes, and save this file as plain text.".to_owned(),
            "# Leave the next four lines as they are.".to_owned(),
            format!("format = {FORMAT}\nkind = {}", quoted(KIND)),
            format!("student = {}", quoted(&self.student.id.to_string())),
            format!("sheet = {}", quoted(&self.code())),
        ];
        let mut lines = Vec::new();
        for (heading, problem) in self.numbered() {
            lines.push(format!("\n# {}", spell(&heading)));
            let mut posed = Working::default();
            problem.task().pose(&mut posed);
            lines.extend(posed.steps().iter().filter_map(|step| match step {
                Step::Equation(givens) => Some(format!("# {}", spell(givens))),
                _ => None,
            }));
            for question in problem.questions() {
                let name = problem.topic().answer_name(&question);
                lines.push(format!("{name} = \"\"  # {}", question.prompt));
            }
        }
        // Whatever editor opens it, and whatever it assumes, ASCII comes back unharmed.
        let body = lines.join("\n").replace('φ', "phi").replace('−', "-");
        format!("{}\n{body}\n", header.join("\n"))
    }
}

impl Answers {
    /// Reads a form in any usual encoding.
    pub fn parse(bytes: &[u8]) -> Result<Self, AnswersError> {
        let text = straighten(&decode(bytes));
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        if text.contains('\0') || text.starts_with("%PDF") || text.starts_with("{\\rtf") {
            return Err(AnswersError::NoFields);
        } else if lines.len() > MOST_LINES {
            return Err(AnswersError::TooLong);
        }
        let (mut answers, mut next, mut has_fields) = (Self::default(), 0, false);
        while let Some(line) = lines.get(next) {
            if let Some((name, typed, length)) = field(&lines[next..]) {
                answers.add(name, typed.trim())?;
                (next, has_fields) = (next + length, true);
                continue;
            }
            next += 1;
            if !line.is_empty() && !line.starts_with('#') {
                answers.strays.push(next);
            }
        }
        if has_fields { Ok(answers) } else { Err(AnswersError::NoFields) }
    }

    /// Whether nothing is filled in.
    pub fn is_blank(&self) -> bool {
        self.entries.is_empty()
    }

    /// Whether `other` has the same answers.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.entries == other.entries
    }

    /// Whether it says that it answers some other sheet.
    pub fn is_for_another(&self, sheet: &Sheet) -> bool {
        self.sheet.as_ref().is_some_and(|code| *code != sheet.code())
    }

    /// Whether it has the code of some sheet, or answers a question of this one.
    pub(super) fn is_a_form(&self, sheet: &Sheet) -> bool {
        self.sheet.is_some()
            || sheet.right_answers().iter().any(|(name, _)| self.get(name).is_some())
    }

    pub(super) fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }

    /// A sentence on each line that answers no question.
    pub(super) fn passed_over(&self, is_asked: impl Fn(&str) -> bool) -> Vec<String> {
        let unknown = self.entries.keys().filter(|name| !is_asked(name));
        let unknown = unknown.map(|name| format!("No question is called \"{}\".", excerpt(name)));
        let stray = |line| format!("Line {line} is not of the form name = \"answer\".");
        unknown.chain(self.strays.iter().map(stray)).take(MOST_REMARKS).collect()
    }

    fn add(&mut self, name: String, typed: &str) -> Result<(), FieldError> {
        match name.as_str() {
            _ if typed.is_empty() => {}
            // An earlier "format" or a mistyped "kind" is no reason to lose the answers.
            "format" => match typed.parse() {
                Ok(format) if format > FORMAT => return Err(FieldError::Version(format, FORMAT)),
                _ => {}
            },
            "kind" if typed.starts_with("rsa-") && !typed.starts_with("rsa-exercise-a") => {
                return Err(FieldError::Kind(excerpt(typed), quoted(KIND)));
            }
            "kind" => {}
            "student" => self.student = Some(typed.to_owned()),
            "sheet" => self.sheet = Some(typed.to_lowercase()),
            _ => {
                let entry = self.entries.entry(name).or_insert(Entry::Once(typed.to_owned()));
                if let Entry::Once(first) = entry
                    && first != typed
                {
                    *entry = Entry::Twice(std::mem::take(first));
                }
            }
        }
        Ok(())
    }
}

/// The field that begins the `lines`: its name, its value as text, and the lines that it takes.
fn field(lines: &[&str]) -> Option<(String, String, usize)> {
    let (name, rest) = split(lines[0])?;
    let read = |length: usize| {
        let mut fields = Fields::parse(lines[..length].join("\n").as_bytes()).ok()?;
        Some((fields.words(name)?, length))
    };
    let until_next = 1 + lines[1..].iter().take_while(|line| split(line).is_none()).count();
    // A stray line may follow a value that was wrapped.
    let until_closed = (2..until_next).find(|&length| lines[length - 1].contains(['"', ']']));
    let mut lengths = [until_next, 1].into_iter().chain(until_closed);
    let (typed, length) = lengths.find_map(read).unwrap_or_else(|| {
        // A quote is missing or astray, as in `x = ""17`. What was meant is still plain.
        (rest.split('#').next().unwrap_or_default().to_owned(), 1)
    });
    let typed = typed.trim().trim_matches(['"', '\'']).to_owned();
    Some((name.to_lowercase().replace('-', "_"), typed, length))
}

fn split(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.split_once('=')?;
    let name = name.trim().trim_matches(['"', '\'']);
    let is_part = |c: char| c.is_ascii_alphanumeric() || "_-".contains(c);
    (!name.is_empty() && name.chars().all(is_part)).then_some((name, rest))
}
