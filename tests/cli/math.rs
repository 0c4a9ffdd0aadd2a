//! `rsalab math`: answers, refusals and where the working goes.

use serde_json::json;

use crate::support::Lab;

#[test]
fn answers() {
    let lab = Lab::new();
    for (question, answer) in [
        ("pow 3 15 14", "13"),
        ("pow -7 11", "-1977326743"),
        ("pow -1 -10^100", "1"),
        ("pow -2^3 -1 7", "6"),
        ("pow 0 0", "1"),
        ("pow 5 0 1 --method halving", "0"),
        ("pow 2 10^100 1337 --reduce", "800"),
        ("pow -A 3 --radix 16", "-3E8"),
        ("gcd -252 198", "18"),
        ("gcd 0 0", "0"),
        ("inverse -3 160", "53"),
        ("crt -1:3 3:5 2:7", "23"),
        ("crt 2:4 4:6", "10"),
        ("phi 2^64+1", "18446676793287966720"),
        ("lambda 561", "80"),
        ("units 1", "0"),
        ("order 2 11 --power 4", "5"),
        ("roots 2^31-1 --first", "7"),
        ("powers 2 24", "2 4 8 16"),
        ("digits 0xa3d7 --from 16 --to 10", "41943"),
        ("digits -255 --to 16", "-FF"),
        ("digits 5025 --to 60", "1 23 45"),
        ("digits 1:23:45 --from 60 --to 10", "5025"),
        ("digits 0 --to 2", "0"),
        ("prime 1", "neither"),
        ("prime 2 --test fermat --base 2", "prime"),
        ("prime 28 --test miller-rabin --base 9", "composite"),
        ("prime 2047 --base 2", "probably prime"),
        ("prime 2047 --base 2 --base 3", "composite"),
        ("prime 2^127-1 --test fermat", "probably prime"),
        ("factor 360", "2 2 2 3 3 5"),
        ("factor 1", ""),
    ] {
        assert_eq!(lab.ok(&format!("math {question}")), answer, "{question}");
        let explained = lab.ok(&format!("math {question} --explain"));
        assert!(explained.ends_with(&format!("\n{answer}")), "{question}: {explained}");
    }
}

#[test]
fn refusals_name_their_cause() {
    let lab = Lab::new();
    for (question, code, words) in [
        ("pow 2 -1 4", 2, &["inverse", "factor 2"][..]),
        ("pow 2 -1", 2, &["modulus"]),
        ("pow 2 3 -7", 2, &["MOD", "negative"]),
        ("pow 9 9^9", 2, &["2^20"]),
        ("pow 3 10^12 1237 --method naive", 2, &["999999999999 products", "--method"]),
        ("pow 2 3 2^16384", 2, &["16,384"]),
        ("order 2 8", 2, &["not a unit"]),
        ("roots 8", 1, &["no primitive root"]),
        ("units 10^9", 2, &["400000000"]),
        ("roots 2^31-1", 2, &["534600000"]),
        ("phi 0", 2, &["at least 1"]),
        ("crt 1:4 2:6", 2, &["no solution"]),
        ("crt 2,3", 2, &["R:M"]),
        ("digits 19 --from 8 --to 2", 2, &["\"9\"", "0 to 7"]),
        ("prime 7 --base 14", 2, &["multiple"]),
        ("factor 0", 2, &["from 1 up"]),
        ("phi 10 --report phi.pdf", 2, &[".html"]),
        ("phi 10 --time-limit 0", 2, &["seconds"]),
    ] {
        assert!(lab.fails(&format!("math {question}"), code, words).stdout.is_empty());
    }
}

#[test]
fn an_exponent_that_cannot_be_reduced_is_used_whole() {
    let run = Lab::new().run("math pow 2 4 8 --reduce");
    assert_eq!((run.code, run.text().as_str()), (0, "0"));
    assert!(run.stderr.contains("2 is not a unit modulo 8"), "{}", run.stderr);
}

#[test]
fn factoring_reports_what_is_left() {
    let (lab, hard) = (Lab::new(), "12*(2^255-19)*(2^414-17)");
    let run = lab.fails(&format!("math factor {hard} --time-limit 0.2"), 1, &["unfactored"]);
    assert_eq!(run.text(), "2 2 3");
    lab.fails(&format!("math phi {hard} --time-limit 0.2"), 1, &["--time-limit"]);
}

#[test]
fn json_stays_alone_on_standard_output() {
    let lab = Lab::new();
    let counted = json!({ "result": "153", "squarings": 7, "multiplications": 3 });
    assert_eq!(lab.json("math pow 11 156 1237 --method halving --explain"), counted);
    assert_eq!(lab.json("math gcd 252 -198"), json!({ "result": "18", "s": "4", "t": "5" }));
    assert_eq!(lab.json("--radix 16 math roots B"), json!({ "result": ["2", "6", "7", "8"] }));
    assert_eq!(lab.json("math prime 2047 --test miller-rabin")["witness"], "3");
    let compared = lab.json("math pow 3 10^20 1237 --compare");
    assert_eq!(compared["methods"][0]["multiplications"], "99999999999999999999");
    assert_eq!((&compared["bound"], &compared["average"]), (&json!(132), &json!(99.7)));
}

#[test]
fn a_mistyped_question_leaves_an_old_report_alone() {
    let lab = Lab::new();
    lab.write("report.md", "old");
    lab.fails("math inverse x 7 --report report.md", 2, &["not a number"]);
    assert_eq!(lab.read_text("report.md"), "old");
    lab.fails("math inverse 4 6 --report report.md", 2, &["no inverse"]);
    assert!(lab.read_text("report.md").contains("The gcd is 2"));
}

#[test]
fn the_working_fits_the_width_and_is_plain_in_a_pipe() {
    let lab = Lab::new();
    let mut command = lab.command("math pow 3 2^200+1 2^521-1 --explain");
    let output = command.env("COLUMNS", "60").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let (working, answer) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(working.lines().all(|line| line.chars().count() <= 60), "{working}");
    assert!(answer.len() > 150 && !text.contains('\x1b'));
}
