//! The results as CSV that a spreadsheet opens without running any of it.

use super::class::{Results, Standing, Status};
use super::marking::Verdict;
use super::slip::Slip;
use super::topics::Topic;
use crate::format::text::printable;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

impl Results {
    /// A row for each student.
    pub fn marks_csv(&self) -> String {
        let is_set =
            |topic: &Topic| self.students.iter().any(|s| s.sheet.topics().any(|t| t == *topic));
        let topics: Vec<_> = Topic::ALL.into_iter().filter(is_set).collect();
        let header = ["id", "name", "status", "score", "out_of", "right", "follows"].into_iter();
        let header = header.chain(topics.iter().map(|topic| topic.name())).chain(["slips"]);
        let row = |standing @ Standing { sheet, status, marked }: &Standing| {
            let figure =
                |figure: usize| standing.score().map_or(String::new(), |_| figure.to_string());
            let in_topic = |&topic: &Topic| {
                let marks = marked.marks.iter().filter(|mark| mark.topic == topic);
                figure(marks.filter(|mark| mark.verdict.earns_mark()).count())
            };
            let mut row = vec![
                sheet.student.id.to_string(),
                sheet.student.name.clone(),
                status.name().to_owned(),
                figure(marked.score()),
                marked.marks.len().to_string(),
                figure(marked.count(|verdict| *verdict == Verdict::Right)),
                figure(marked.count(|verdict| matches!(verdict, Verdict::Follows(_)))),
            ];
            row.extend(topics.iter().map(in_topic));
            row.push(marked.slips().into_iter().map(Slip::name).collect::<Vec<_>>().join(" "));
            row
        };
        csv(header, self.students.iter().map(row))
    }

    /// A row for each answer that was graded.
    pub fn details_csv(&self) -> String {
        let header = ["id", "question", "answer", "expected", "verdict", "slip", "follows_from"];
        let rows = self.with_status(Status::Graded).flat_map(|standing| {
            standing.marked.marks.iter().map(|mark| {
                let earlier = mark.verdict.follows_from().unwrap_or_default();
                let (verdict, slip) =
                    (mark.verdict.name(), mark.verdict.slip().map_or("", Slip::name));
                let typed: String = mark.typed.replace('\n', " ").chars().take(1000).collect();
                let id = standing.sheet.student.id.to_string();
                [&id, &mark.name, &typed, &mark.expected, verdict, slip, earlier]
                    .map(str::to_owned)
                    .into()
            })
        });
        csv(header.into_iter(), rows)
    }
}

fn csv<'a>(
    header: impl Iterator<Item = &'a str>,
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in [header.map(str::to_owned).collect()].into_iter().chain(rows) {
        writer.write_record(row.iter().map(|cell| inert(cell))).expect("the rows are equally long");
    }
    let bytes = writer.into_inner().expect("writing to memory does not fail");
    // Without a byte-order mark, Excel reads accents in a legacy code page.
    format!("{}{}", if bytes.is_ascii() { "" } else { "\u{feff}" }, String::from_utf8_lossy(&bytes))
}

/// `cell` with an apostrophe wherever a formula could begin. That includes after a semicolon, at
/// which spreadsheets in many countries split a line.
fn inert(cell: &str) -> String {
    let is_negative_number =
        |rest: &str| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit());
    if cell.strip_prefix('-').is_some_and(is_negative_number) {
        return cell.to_owned();
    }
    let defuse = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    printable(cell).split_inclusive(';').map(defuse).collect()
}
