//! A pile of submissions: whose each is, and what it earns.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::answers::Answers;
use super::marking::Marked;
use super::sheet::Sheet;
use crate::format::roster::StudentId;

/// A file that was handed in.
#[derive(Debug)]
pub struct Submission {
    /// Its path within the folder of submissions.
    pub path: PathBuf,
    /// Its content, or why that cannot be read. `None` for an attachment such as a scan, which
    /// matters only if its student handed in nothing else.
    pub answers: Option<Result<Answers, String>>,
}

/// How a student stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Graded,
    /// The form came back with nothing filled in.
    Blank,
    Missing,
    /// A file under this student's ID could not be used.
    Unreadable,
    /// Several files give different answers, and choosing one is the instructor's business.
    Conflict,
}

impl Status {
    /// Its name in spreadsheets and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::Blank => "blank",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Conflict => "conflict",
        }
    }
}

/// One student's result. Unless the status is [`Status::Graded`], every answer counts as blank.
#[derive(Debug)]
pub struct Standing {
    pub sheet: Sheet,
    pub status: Status,
    pub marked: Marked,
}

impl Standing {
    /// The marks earned, if there is a form to go by.
    pub fn score(&self) -> Option<usize> {
        matches!(self.status, Status::Graded | Status::Blank).then(|| self.marked.score())
    }
}

/// The whole class's results.
#[derive(Debug)]
pub struct Results {
    pub students: Vec<Standing>,
    /// The files that were not graded, each with the reason.
    pub rejected: Vec<(PathBuf, String)>,
}

/// Finds a sheet's position by its code or by its student's ID.
struct Register<'a> {
    sheets: &'a [Sheet],
    by_code: HashMap<String, usize>,
    by_id: HashMap<String, usize>,
}

impl<'a> Register<'a> {
    fn new(sheets: &'a [Sheet]) -> Self {
        let by_code = sheets.iter().map(Sheet::code).zip(0..).collect();
        let by_id = sheets.iter().map(|sheet| sheet.student.id.identity()).zip(0..).collect();
        Self { sheets, by_code, by_id }
    }

    fn student(&self, id: &str) -> Option<usize> {
        self.by_id.get(&StudentId::new(id).ok()?.identity()).copied()
    }

    /// The student after whom a file or its folder is named.
    fn named_by(&self, path: &Path) -> Option<usize> {
        let folder = path.parent().and_then(Path::file_name);
        [folder, path.file_stem()].into_iter().find_map(|name| self.student(name?.to_str()?))
    }

    /// Whose sheet `answers` belong to. Every sign of that must agree.
    fn owner(&self, answers: &Answers, named: Option<usize>) -> Result<usize, String> {
        let by_code = answers.sheet.as_ref().and_then(|code| self.by_code.get(code)).copied();
        let by_id = answers.student.as_ref().and_then(|id| self.student(id));
        let owner = by_code.or(by_id).or(named).ok_or("it belongs to no one in this class")?;
        let id = |i: usize| &self.sheets[i].student.id;
        match [named, by_id].into_iter().flatten().find(|&other| other != owner) {
            Some(other) => {
                Err(format!("it is the form of {}, handed in as {}", id(owner), id(other)))
            }
            None if answers.is_for_another(&self.sheets[owner]) => {
                Err(format!("its sheet code is not that of the sheet made for {}", id(owner)))
            }
            None if !answers.is_a_form(&self.sheets[owner]) => {
                Err("it answers none of the questions".into())
            }
            None => Ok(owner),
        }
    }
}

impl Results {
    /// Marks each of the `submissions` against the sheet that it answers.
    pub fn new(mut sheets: Vec<Sheet>, mut submissions: Vec<Submission>) -> Self {
        sheets.sort_by_cached_key(|sheet| sheet.student.id.sort_key());
        submissions.sort_by_key(|submission| submission.answers.is_none());
        let register = Register::new(&sheets);
        let mut piles: Vec<Vec<(PathBuf, Answers)>> = vec![Vec::new(); sheets.len()];
        let (mut has_rejected, mut rejected) = (vec![false; sheets.len()], Vec::new());
        for Submission { path, answers } in submissions {
            let named = register.named_by(&path);
            let is_empty_handed = |i: usize| piles[i].iter().all(|(_, answers)| answers.is_blank());
            let answers = match answers {
                Some(answers) => answers,
                None if named.is_some_and(is_empty_handed) => {
                    Err("it is not an answers.toml".into())
                }
                None => continue,
            };
            let claimed = answers.as_ref().ok().and_then(|a| register.student(a.student.as_ref()?));
            match answers.and_then(|answers| Ok((register.owner(&answers, named)?, answers))) {
                Ok((owner, answers)) => piles[owner].push((path, answers)),
                Err(why) => {
                    rejected.push((path, why));
                    named.or(claimed).into_iter().for_each(|i| has_rejected[i] = true);
                }
            }
        }
        let mut students = Vec::with_capacity(sheets.len());
        for ((sheet, mut pile), has_rejected) in sheets.into_iter().zip(piles).zip(has_rejected) {
            let handed_in = !pile.is_empty();
            pile.retain(|(_, answers)| !answers.is_blank());
            let status = match pile.first() {
                Some((_, first)) if pile.iter().all(|(_, a)| a.agrees_with(first)) => {
                    Status::Graded
                }
                Some(_) => Status::Conflict,
                None if has_rejected => Status::Unreadable,
                None if handed_in => Status::Blank,
                None => Status::Missing,
            };
            if status == Status::Conflict {
                let why = format!("{} has {} files that differ", sheet.student.id, pile.len());
                rejected.extend(pile.drain(..).map(|(path, _)| (path, why.clone())));
            }
            let marked = sheet.mark(&pile.pop().unwrap_or_default().1);
            students.push(Standing { sheet, status, marked });
        }
        Self { students, rejected }
    }

    /// The students who have this `status`.
    pub fn with_status(&self, status: Status) -> impl Iterator<Item = &Standing> {
        self.students.iter().filter(move |standing| standing.status == status)
    }
}
