//! What is on a sheet: equal work, nothing degenerate, no solutions, and the same for ever.
#![allow(clippy::disallowed_methods)]

use std::collections::BTreeSet;
use std::path::Path;

use num_bigint::BigInt;
use num_integer::Integer;
use sha2::{Digest, Sha256};

use super::student::{Problem, blocks, divisors, fermat};
use super::{LEVELS, class, right_answers, sheet};
use crate::support::Lab;

fn stored(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/exercise").join(name);
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn shape(exponent: &BigInt) -> String {
    format!("{} bits, {} ones", exponent.bits(), exponent.magnitude().count_ones())
}

fn euclid_rows(a: &BigInt, b: &BigInt) -> usize {
    if *b == BigInt::ZERO { 0 } else { 1 + euclid_rows(b, &(a % b)) }
}

/// Everything that makes the sheet of `id` more or less work. Degenerate numbers fail here.
fn work(lab: &Lab, id: &str) -> Vec<String> {
    let (sheet, answers) = (sheet(lab, id), right_answers(lab, id));
    let (on, answer) =
        (|title| Problem::on(&sheet, title), |name: &str| answers[name].parse().unwrap());
    let mut work = Vec::new();
    let mut power = |x: &BigInt, exponent: &BigInt, n: &BigInt| {
        let y = x.modpow(exponent, n);
        assert!(x < n && y != *x && y > 1.into() && y != n - 1, "{id}: {x}^{exponent} mod {n}");
        work.push(format!("{} mod {} digits", shape(exponent), n.to_string().len()));
    };
    let [a, k, n] = on("power").numbers(["a", "k", "n"]);
    power(&a, &k, &n);
    let [a, n] = on("round").numbers(["a", "n"]);
    power(&a, &answer("miller_rabin_d"), &n);
    let (words, (a, size)) = (on("word"), on("word").code());
    for (problem, private, public) in [
        (on("word"), words.reply(), blocks(words.after("Your word: "), a, size)),
        (
            on("verifying"),
            on("verifying").numbers(["m"]).into(),
            on("verifying").numbers(["t"]).into(),
        ),
        (on("challenge"), on("challenge").numbers(["c"]).into(), vec![answer("login_r")]),
    ] {
        let [alice, bob] = problem.keys();
        assert!(alice[1] != alice[2] && bob[1] != bob[2] && alice[0] != bob[0], "{id}");
        private.iter().for_each(|x| power(x, &alice[2], &alice[0]));
        public.iter().for_each(|x| power(x, &bob[1], &bob[0]));
    }
    let [n] = on("small key").numbers(["n"]);
    if let Some(c) = on("small key").find("c") {
        power(&c, &answer("break_d"), &n);
    }
    work.push(format!("{} steps of Fermat", fermat(&n).2));

    let [a, m] = on("inverse").numbers(["a", "m"]);
    let ([e], [weak_e]) = (on("Deriving a key").numbers(["e"]), on("small key").numbers(["e"]));
    for (a, m) in [(a, m), (e, answer("key_phi")), (weak_e, answer("break_phi"))] {
        assert!(!(&a * &a - 1u8).is_multiple_of(&m), "{id}: {a} is its own inverse");
        work.push(format!("{} rows of Euclid", euclid_rows(&m, &a)));
    }
    let order: u64 = answers["order_k"].parse().unwrap();
    let tried = divisors(&answer("order_phi")).into_iter().take_while(|&d| d <= order).count();
    work.push(format!("{tried} divisors, s = {}", answers["miller_rabin_s"]));
    work
}

/// The fixture holds a hash of all the problems in a class of 40, for each level. It must never be
/// updated: instructors rely on an old seed giving the old sheets.
#[test]
fn sheets_differ_but_are_equal_work_and_never_change() {
    let mut hashes = String::new();
    for level in LEVELS {
        let lab = class(40, &format!("--level {level}"));
        let ids = || (0..40).map(|i| format!("s{i}"));
        let first = work(&lab, "s0");
        ids().for_each(|id| assert_eq!(work(&lab, &id), first, "{level}, {id}"));
        let answers: Vec<_> = ids().map(|id| right_answers(&lab, &id)).collect();
        let different = |name| answers.iter().map(|a| &a[name]).collect::<BTreeSet<_>>().len();
        for name in ["power_x", "inverse_x", "key_d", "encrypt_cipher", "login_r", "break_d"] {
            assert!(different(name) > 20, "{level}: only {} values of {name}", different(name));
        }
        assert_eq!([different("sign_valid"), different("miller_rabin_passes")], [2, 2]);
        let all: String =
            answers.iter().flatten().map(|(name, a)| format!("{name} {a}\n")).collect();
        let code = |id: String| sheet(&lab, &id).split_once("· sheet ").unwrap().1[..12].to_owned();
        let codes: String = ids().map(code).collect();
        hashes += &format!("{level} {}\n", hex::encode(Sha256::digest(all + &codes)));
    }
    assert_eq!(hashes, stored("classes.txt"));
}

#[test]
fn a_stored_key_and_form_still_work_and_are_still_what_the_seed_gives() {
    let lab = class(1, "--level calculator");
    assert_eq!(lab.read_text("c/instructor/s0/key.toml"), stored("key.toml"));
    lab.write("old/key.toml", stored("key.toml"));
    lab.write("old/answers.toml", stored("answers.toml"));
    let said = [
        "The inverse was taken modulo n",
        "Follows correctly from your encrypt_blocks",
        "23 of 25",
    ];
    lab.fails("exercise check old --class old", 1, &said);

    lab.write("old/key.toml", stored("key.toml").replace("format = 1", "format = 2"));
    lab.fails("exercise check old --class old", 2, &["format 2", "newer rsalab"]);
    lab.write("old/key.toml", stored("key.toml").replace("\na = \"", "\na = \"1"));
    lab.fails("exercise check old --class old", 2, &["key.toml", "changed"]);
}

#[test]
fn a_problem_depends_on_seed_and_id_alone() {
    let lab = class(3, "--level calculator");
    lab.write("late.csv", "id\nzed\nS2\n");
    let givens = |folder: &str, seed: &str| {
        lab.ok(&format!(
            "exercise new --roster late.csv --level calculator --topics sign,key --seed {seed} -o {folder}"
        ));
        let sheet = lab.read_text(&format!("{folder}/students/S2/sheet.md"));
        assert_eq!(sheet.matches("\n## ").count(), 2);
        Problem::on(&sheet, "verifying").keys()
    };
    let first = Problem::on(&sheet(&lab, "s2"), "verifying").keys();
    assert_eq!(givens("same", "quince-and-medlar"), first);
    assert_ne!(givens("other", "quince"), first);
}

#[test]
fn what_is_handed_out_holds_no_solution_and_no_seed() {
    let lab = class(1, "--level computer");
    let answers = right_answers(&lab, "s0");
    let mut secrets: Vec<_> =
        answers.iter().filter(|(name, _)| *name != "sign_recovered").collect();
    secrets.retain(|(_, answer)| answer.len() > 10);
    assert!(secrets.len() > 15);
    for format in ["md", "html", "tex", "txt"] {
        lab.ok(&format!(
            "exercise new --roster class.csv --seed quince-and-medlar --level computer -o c --format {format}"
        ));
        let read = |name: String| lab.read_text(&name).replace("\\allowbreak{}", "");
        let handout = read(format!("c/students/s0/sheet.{format}"))
            + &read("c/students/s0/answers.toml".into());
        let solutions = read(format!("c/instructor/s0/solutions.{format}"));
        for part in secrets.iter().flat_map(|(_, answer)| answer.split(' ')) {
            assert!(!handout.contains(part) && solutions.contains(part), "{format}: {part}");
        }
        assert!(!handout.contains("quince") && !solutions.contains("quince"));
    }
    assert_eq!(std::fs::read_dir(lab.path("c/students/s0")).unwrap().count(), 5);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_sheets_and_solutions_compile() {
    let lab = Lab::new();
    lab.write("class.csv", "id,name\na_1,Zoë 李 \\input{x} $&#%\n");
    lab.ok("exercise new --roster class.csv --seed s --level computer --format tex -o c");
    for file in ["c/students/a_1/sheet.tex", "c/instructor/a_1/solutions.tex"] {
        let run = lab.program("pdflatex").args(["-halt-on-error", file]).output().unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    }
}
