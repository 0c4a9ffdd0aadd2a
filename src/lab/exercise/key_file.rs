//! `key.toml`: all that is needed to mark one sheet. It does not hold the seed.

use serde::{Deserialize, Serialize};

use super::level::Level;
use super::sheet::Sheet;
use super::topics::Problem;
use crate::format::fields::{FieldError, quoted};
use crate::format::roster::{Student, StudentId};
use crate::format::text::{decode, excerpt};

const FORMAT: u64 = 1;
const KIND: &str = "rsa-exercise-key";

/// Why a file is not the key to a sheet.
#[derive(Debug, thiserror::Error)]
pub enum KeyFileError {
    /// It is of another kind, or of a later format.
    #[error(transparent)]
    Foreign(#[from] FieldError),
    /// It does not parse.
    #[error("it is not a whole exercise key: {0}")]
    Damaged(String),
    /// Its numbers do not give its sheet code.
    #[error("its problems have been changed since the sheet was made")]
    Edited,
}

/// What every format begins with.
#[derive(Serialize, Deserialize)]
struct Header {
    format: u64,
    kind: String,
}

#[derive(Serialize, Deserialize)]
struct KeyFile {
    #[serde(flatten)]
    header: Header,
    student: String,
    name: String,
    level: Level,
    sheet: String,
    problems: Vec<Problem>,
}

impl Sheet {
    /// The text of its key file.
    pub fn to_key_file(&self) -> String {
        let file = KeyFile {
            header: Header { format: FORMAT, kind: KIND.into() },
            student: self.student.id.to_string(),
            name: self.student.name.clone(),
            level: self.level,
            sheet: self.code(),
            problems: self.problems.clone(),
        };
        let fields = toml::to_string(&file).expect("strings and small numbers always fit TOML");
        let line = |(name, answer): (String, String)| format!("{name} = {}\n", quoted(&answer));
        let answers: String = self.right_answers().into_iter().map(line).collect();
        format!(
            "# The key to one sheet. It holds the solutions.\n{fields}\n\
             # For reference. Marking works the answers out again from the problems.\n\
             [answers]\n{answers}"
        )
    }

    /// The sheet that a key file describes.
    pub fn from_key_file(bytes: &[u8]) -> Result<Self, KeyFileError> {
        let damaged = |error: toml::de::Error| KeyFileError::Damaged(excerpt(error.message()));
        let table: toml::Table = decode(bytes).parse().map_err(damaged)?;
        let Header { format, kind } = table.clone().try_into().map_err(damaged)?;
        if kind != KIND {
            return Err(FieldError::Kind(excerpt(&kind), quoted(KIND)).into());
        } else if format != FORMAT {
            return Err(FieldError::Version(format, FORMAT).into());
        }
        let file: KeyFile = table.try_into().map_err(damaged)?;
        let id = StudentId::new(&file.student).map_err(|_| KeyFileError::Edited)?;
        let student = Student { id, name: file.name };
        let sheet = Self { student, level: file.level, problems: file.problems };
        if sheet.code() == file.sheet { Ok(sheet) } else { Err(KeyFileError::Edited) }
    }
}

/// Numbers as decimal strings, since TOML's integers stop at 64 bits.
pub mod decimal {
    use num_bigint::BigUint;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &BigUint, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(number)
    }

    /// No level has a number past 128 bits.
    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<BigUint, D::Error> {
        String::deserialize(from)?.parse::<u128>().map(BigUint::from).map_err(D::Error::custom)
    }
}
