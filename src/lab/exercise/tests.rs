use super::answers::Entry;
use super::paper::Form;
use super::reading::{Illegible, readings};
use super::*;

fn read(typed: &str, form: Form) -> Result<Vec<String>, Illegible> {
    Ok(readings(typed, form)?.iter().map(ToString::to_string).collect())
}

#[test]
fn an_answer_is_the_same_however_it_is_written() {
    for typed in [
        "2753",
        " 002753 ",
        "0xAC1",
        "0X0ac1",
        "AC1",
        "2,753",
        "2 753",
        "2_753",
        "+2753",
        "２７５３.",
    ] {
        assert_eq!(read(typed, Form::Number).unwrap(), ["2753"], "{typed}");
    }
    assert_eq!(read("−367", Form::Number).unwrap(), ["-367"]);
    for typed in ["120 305", "120,305", "[0120, 0x131]", "120; 305", "120 × 305", "120 x 305"] {
        assert!(read(typed, Form::List).unwrap().contains(&"120 305".to_owned()), "{typed}");
    }
    assert!(read("1,205 2,003", Form::List).unwrap().contains(&"1205 2003".to_owned()));
    assert_eq!(read("c a t", Form::Word).unwrap(), ["CAT"]);
    assert_eq!(read("Probably prime.", Form::YesNo).unwrap(), ["yes"]);
    assert_eq!(read("not valid", Form::YesNo).unwrap(), ["no"]);
}

#[test]
fn what_is_no_answer_is_not_guessed_at() {
    assert_eq!(read("61*53", Form::Number), Err(Illegible::Formula));
    assert_eq!(read("2^2^19", Form::Number), Err(Illegible::Formula));
    assert_eq!(read("12 34", Form::Number), Err(Illegible::NotANumber));
    assert_eq!(read("27.53", Form::Number), Err(Illegible::NotANumber));
    assert_eq!(read("3 2^5", Form::List), Err(Illegible::NotAList));
    assert_eq!(read("maybe", Form::YesNo), Err(Illegible::NotYesOrNo));
    assert_eq!(read(&"9".repeat(1001), Form::Number), Err(Illegible::TooLong));
}

#[test]
fn a_mistyped_line_costs_no_other_answer() {
    let text = "a = \"1\n# note\nb = \"\"2  # b\nC-c = “3”\nd: 4\ne = [5,\n 6]\nf =\n\n# 2. Next\n\
                g = 7\ng = \"\"\nh = 8\nh = 9\ni = 1 0\nj = \"1\n1\"\n[extra]\nk = 12\"\"";
    let answers = Answers::parse(text.as_bytes()).unwrap();
    let expected = [("a", "1"), ("b", "2"), ("c_c", "3"), ("e", "5 6"), ("g", "7"), ("i", "1 0")];
    for (name, typed) in expected.into_iter().chain([("j", "1\n1"), ("k", "12")]) {
        assert_eq!(answers.get(name), Some(&Entry::Once(typed.into())), "{name}");
    }
    assert_eq!((answers.get("f"), answers.get("h")), (None, Some(&Entry::Twice("8".into()))));
    let remarks = answers.passed_over(|name| name != "k").join(" ");
    assert!(
        ["\"k\"", "Line 5 ", "Line 18 "].iter().all(|said| remarks.contains(said)),
        "{remarks}"
    );
}

#[test]
fn no_answer_however_odd_upsets_the_marking() {
    let student = crate::format::roster::Student::practising();
    let large = "9".repeat(1000);
    for level in [Level::Hand, Level::Computer] {
        let (seed, topics) = ("odd".into(), Topic::ALL.into());
        let sheet = Assignment { seed, level, topics, code: LetterCode::A00 }.sheet(&student);
        for typed in ["0", "1", "-1", "0 0", "1 5", "0 5", "2 2 2", "4", "no", &large] {
            let line = |(name, _): (String, _)| format!("{name} = \"{typed}\"\n");
            let file: String = sheet.right_answers().into_iter().map(line).collect();
            let marked = sheet.mark(&Answers::parse(file.as_bytes()).unwrap());
            let free_marks = marked.count(|verdict| verdict.follows_from().is_some());
            assert!(free_marks == 0 || !["0", "1", "0 0"].contains(&typed), "{typed}: {marked:?}");
        }
    }
}
