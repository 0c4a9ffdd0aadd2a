//! Exercises: a sheet of equal work for each student, and marks that name the mistake.
//!
//! A topic (`topics`) draws its numbers (`dice`, `level`) and asks its questions on a `paper`, each
//! with its right answer and with what the usual slips would give. `marking` compares a student's
//! `answers` with those, and `class` does it for everyone.

mod answers;
mod class;
mod dice;
mod key_file;
mod level;
mod marking;
mod paper;
mod reading;
mod report;
mod sheet;
mod slip;
mod spreadsheet;
#[cfg(test)]
mod tests;
mod topics;

pub use answers::{Answers, AnswersError};
pub use class::{Results, Submission};
pub use key_file::KeyFileError;
pub use level::Level;
pub use marking::Marked;
pub use sheet::{Assignment, Sheet};
pub use topics::{LetterCode, Topic};
