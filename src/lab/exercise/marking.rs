//! One student's answers against the right ones.

use num_bigint::BigUint;
use num_traits::Signed;

use super::answers::{Answers, Entry};
use super::paper::{Paper, Question, Value};
use super::reading::{Illegible, readings};
use super::sheet::Sheet;
use super::slip::Slip;
use super::topics::{Problem, Topic};

/// What became of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// Not right, but correctly worked out from the earlier answer with this name.
    Follows(String),
    /// Wrong, in a way that this slip explains.
    Slip(Slip),
    /// Wrong, and no slip explains it.
    Wrong,
    Blank,
    Unreadable(Illegible),
}

impl Verdict {
    /// Its name in spreadsheets and JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Follows(_) => "follows",
            Self::Slip(_) | Self::Wrong => "wrong",
            Self::Blank => "blank",
            Self::Unreadable(_) => "unreadable",
        }
    }

    /// Whether it earns the mark. A slip costs only the answer in which it was made.
    pub fn earns_mark(&self) -> bool {
        matches!(self, Self::Right | Self::Follows(_))
    }

    /// The slip that explains it.
    pub fn slip(&self) -> Option<Slip> {
        if let Self::Slip(slip) = self { Some(*slip) } else { None }
    }

    /// The earlier answer that it follows from.
    pub fn follows_from(&self) -> Option<&str> {
        if let Self::Follows(earlier) = self { Some(earlier) } else { None }
    }

    /// What to tell the student.
    pub fn comment(&self) -> String {
        match self {
            Self::Right => "Right.".into(),
            Self::Follows(earlier) => {
                format!("Follows correctly from your {earlier}, so it earns the mark.")
            }
            Self::Slip(slip) => slip.advice().into(),
            Self::Wrong => "Wrong, and none of the usual slips gives it.".into(),
            Self::Blank => "Not answered.".into(),
            Self::Unreadable(why) => format!("Cannot be read. {why}"),
        }
    }
}

/// One answer, marked.
#[derive(Clone, Debug)]
pub struct Mark {
    pub topic: Topic,
    /// The question's name in `answers.toml`.
    pub name: String,
    pub typed: String,
    pub expected: String,
    pub verdict: Verdict,
}

/// A sheet's answers, marked.
#[derive(Clone, Debug)]
pub struct Marked {
    pub marks: Vec<Mark>,
    /// What in the file was passed over.
    pub remarks: Vec<String>,
}

impl Marked {
    /// The marks earned.
    pub fn score(&self) -> usize {
        self.count(Verdict::earns_mark)
    }

    /// Whether every answer is right.
    pub fn is_perfect(&self) -> bool {
        self.marks.iter().all(|mark| mark.verdict == Verdict::Right)
    }

    /// How many answers have a verdict of some kind.
    pub fn count(&self, is_of_kind: impl Fn(&Verdict) -> bool) -> usize {
        self.marks.iter().filter(|mark| is_of_kind(&mark.verdict)).count()
    }

    /// The different slips that were made.
    pub fn slips(&self) -> std::collections::BTreeSet<Slip> {
        self.marks.iter().filter_map(|mark| mark.verdict.slip()).collect()
    }
}

impl Sheet {
    /// Marks `answers` as answers to this sheet.
    pub fn mark(&self, answers: &Answers) -> Marked {
        let marks: Vec<_> =
            self.problems.iter().flat_map(|problem| mark(problem, answers)).collect();
        let remarks = answers.passed_over(|name| marks.iter().any(|mark| mark.name == name));
        Marked { marks, remarks }
    }
}

fn mark(problem: &Problem, answers: &Answers) -> Vec<Mark> {
    let (topic, mut marks) = (problem.topic(), Vec::new());
    // What the student went on with after each question, and the latest of those that was wrong.
    let (mut carried, mut astray_since) = (Vec::new(), None);
    for (i, question) in problem.questions().iter().enumerate() {
        let name = topic.answer_name(question);
        let (typed, read) = match answers.get(&name) {
            None => ("", Ok(Vec::new())),
            Some(Entry::Once(typed)) => (typed.as_str(), readings(typed, question.form)),
            Some(Entry::Twice(typed)) => (typed.as_str(), Err(Illegible::Twice)),
        };
        let verdict = match &read {
            Err(why) => Verdict::Unreadable(*why),
            Ok(values) if values.is_empty() => Verdict::Blank,
            Ok(values) if values.iter().any(|value| question.accepts(value)) => Verdict::Right,
            Ok(values) => {
                let own = astray_since.as_ref().map(|earlier| {
                    (earlier, problem.ask(Paper::answered(carried.clone())).swap_remove(i))
                });
                explain(values, question, own)
            }
        };
        let first = read.ok().and_then(|values| values.into_iter().next());
        let detour = first.filter(|value| verdict != Verdict::Right && leaves_work(value));
        if detour.is_some() {
            astray_since = Some(name.clone());
        }
        let right = question.right.value();
        carried.extend(detour.or(right.cloned()));
        let expected = right.map(Value::to_string).unwrap_or_default();
        marks.push(Mark { topic, name, typed: typed.to_owned(), expected, verdict });
    }
    marks
}

/// Why none of the `values` is right. `own` is the question as an earlier wrong answer left it.
fn explain(values: &[Value], question: &Question, own: Option<(&String, Question)>) -> Verdict {
    if let Some((earlier, own)) = &own
        && values.iter().any(|value| own.accepts(value))
    {
        return Verdict::Follows(earlier.to_string());
    }
    let diagnose = |question: &Question| values.iter().find_map(|value| question.diagnose(value));
    let slip = diagnose(question).or_else(|| diagnose(&own?.1));
    slip.map_or(Verdict::Wrong, Verdict::Slip)
}

/// Whether going on from `value` takes any work. A column of zeros must not earn marks.
fn leaves_work(value: &Value) -> bool {
    let exceeds_one = |number: &BigUint| number.bits() > 1;
    match value {
        Value::Number(number) => number.is_positive() && exceeds_one(number.magnitude()),
        Value::List(list) => list.iter().any(exceeds_one),
        Value::Word(_) | Value::YesNo(_) => false,
    }
}
