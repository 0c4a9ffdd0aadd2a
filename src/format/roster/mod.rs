//! A class list, as spreadsheets and course systems save it.

mod header;
mod student;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::HashMap;

use encoding_rs::Encoding;
use unicode_normalization::UnicodeNormalization;

use super::text::{decode, excerpt};
use header::Header;
pub use student::{IdError, Student, StudentId};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The header is looked for among this many rows.
const MOST_TITLE_ROWS: usize = 50;
const MOST_NAME_CHARACTERS: usize = 200;

/// What a roster cannot say for itself.
#[derive(Clone, Debug, Default)]
pub struct RosterOptions {
    /// The heading of the IDs, if it is not a usual one.
    pub id_column: Option<String>,
    /// The same for the names.
    pub name_column: Option<String>,
    /// The code page, if the file is not Unicode.
    pub encoding: Option<&'static Encoding>,
}

/// Why a roster cannot be used. Rows are numbered as the lines of the file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RosterError {
    #[error("it is a workbook or another binary file, not CSV")]
    NotText,
    #[error("no row is a header with a column of IDs")]
    NoHeader,
    #[error("its header has no column called \"{0}\"")]
    NoColumn(String),
    #[error("it has no students")]
    NoStudents,
    #[error("row {0}: {1}")]
    Id(u64, IdError),
    #[error("row {0} has more cells than the header")]
    TooManyCells(u64),
    #[error("row {0} opens a quote that it does not close")]
    OpenQuote(u64),
    #[error("row {0}: the name is longer than the limit of 200 characters")]
    LongName(u64),
    /// A sentence on each row whose ID an earlier row has.
    #[error("{}", .0.join("; "))]
    Duplicates(Vec<String>),
}

/// A class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Roster {
    pub students: Vec<Student>,
    /// Whether the file is in a code page that no one named, so that accents may be wrong.
    pub is_guessed: bool,
}

struct Row {
    line: u64,
    cells: Vec<String>,
}

impl Roster {
    /// Reads a roster with any usual encoding and separator.
    pub fn parse(bytes: &[u8], options: &RosterOptions) -> Result<Self, RosterError> {
        let is_unicode = Encoding::for_bom(bytes).is_some()
            || str::from_utf8(bytes).is_ok()
            || bytes.contains(&0);
        let text = match options.encoding.filter(|_| !is_unicode) {
            Some(encoding) => decode(encoding.decode(bytes).0.as_bytes()),
            None => decode(bytes),
        };
        if text.contains('\0') || bytes.starts_with(b"PK\x03\x04") {
            return Err(RosterError::NotText);
        }
        let Some((separator, line, header)) = find_header(&text, options) else {
            return Err(match &options.id_column {
                _ if text.trim().is_empty() => RosterError::NoStudents,
                Some(name) => RosterError::NoColumn(excerpt(name)),
                None => RosterError::NoHeader,
            });
        };
        if let Some(name) = options.name_column.as_ref().filter(|_| header.name.is_empty()) {
            return Err(RosterError::NoColumn(excerpt(name)));
        }
        let listed = rows(&text, separator)
            .filter(|row| row.line > line && !header.is_repeated_by(&row.cells))
            .map(|row| Ok((row.line, student(&row, &header, separator)?)))
            .collect::<Result<Vec<_>, _>>()?;
        check_distinct(&listed)?;
        if listed.is_empty() {
            return Err(RosterError::NoStudents);
        }
        let students = listed.into_iter().map(|(_, student)| student).collect();
        Ok(Self { students, is_guessed: !is_unicode && options.encoding.is_none() })
    }
}

/// The rows that are not empty, a comment or a total, each without the empty cells at its end.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(separator);
    reader.from_reader(text.as_bytes()).into_records().flatten().filter_map(move |record| {
        let mut cells: Vec<_> = record.iter().map(|cell| bare(cell).to_owned()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        // The reader counts a record from the end of the one before, empty lines and all.
        let position = record.position()?;
        let skipped = text.bytes().skip(position.byte() as usize).take_while(|&b| b == b'\n');
        let line = position.line() + skipped.count() as u64;
        let first = cells[0].trim_end_matches(':').to_lowercase();
        let is_aside = first.starts_with("# ") || first.starts_with("```") || first == "total";
        (!is_aside).then_some(Row { line, cells })
    })
}

/// A cell without padding, or the `="007"` with which exports protect leading zeros.
fn bare(cell: &str) -> &str {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    let quoted = cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"');
    quoted.and_then(|rest| rest.strip_suffix('"')).filter(|in_| !in_.contains('"')).unwrap_or(cell)
}

/// The separator, the line and the content of the header. Of several rows that could be it, one
/// that also heads names beats a title such as "ID, 2027".
fn find_header(text: &str, options: &RosterOptions) -> Option<(u8, u64, Header)> {
    let candidates = SEPARATORS.into_iter().flat_map(|separator| {
        let rows = rows(text, separator).take(MOST_TITLE_ROWS);
        rows.filter_map(move |row| Some((separator, row.line, Header::read(&row.cells, options)?)))
    });
    candidates.min_by_key(|(_, line, header)| {
        (header.name.is_empty(), header.rank, Reverse(header.headings.len()), *line)
    })
}

fn student(
    Row { line, cells }: &Row,
    header: &Header,
    separator: u8,
) -> Result<Student, RosterError> {
    let cell = |column: usize| cells.get(column).map_or("", String::as_str);
    let is_a_row =
        |line: &str| line.matches(separator as char).count() + 1 >= header.headings.len();
    let has_swallowed_a_row = |cell: &String| cell.lines().skip(1).any(is_a_row);
    if cell(header.id).contains('\n') || cells.iter().any(has_swallowed_a_row) {
        return Err(RosterError::OpenQuote(*line));
    } else if cells.len() > header.headings.len() {
        return Err(RosterError::TooManyCells(*line));
    }
    let id = StudentId::new(cell(header.id)).map_err(|error| RosterError::Id(*line, error))?;
    let words: Vec<_> = header.name.iter().flat_map(|&i| cell(i).split_whitespace()).collect();
    let name: String = words.join(" ").nfc().collect();
    if name.chars().count() > MOST_NAME_CHARACTERS {
        return Err(RosterError::LongName(*line));
    }
    Ok(Student { id, name })
}

fn check_distinct(listed: &[(u64, Student)]) -> Result<(), RosterError> {
    const MOST_LISTED: usize = 10;
    let (mut seen, mut clashes) = (HashMap::new(), Vec::new());
    for (line, Student { id, .. }) in listed {
        let &mut (first_line, first) = seen.entry(id.identity()).or_insert((line, id));
        if first_line != line {
            let rows = format!("rows {first_line} and {line}");
            clashes.push(match first == id {
                true => format!("{rows} have the same ID, \"{id}\""),
                false => {
                    format!("{rows} have IDs that would share a folder, \"{first}\" and \"{id}\"")
                }
            });
        }
    }
    if clashes.len() > MOST_LISTED {
        let more = clashes.drain(MOST_LISTED..).count();
        clashes.push(format!("and {more} more"));
    }
    if clashes.is_empty() { Ok(()) } else { Err(RosterError::Duplicates(clashes)) }
}
