//! Reports of the RSA commands: what they keep secret, and that they compile.

use crate::support::{Lab, finish};

/// Every command that has a working, in an order in which each finds its input.
const COMMANDS: [&str; 12] = [
    "keygen k --bits 1024 --force --seed reports",
    "key check k",
    "encrypt -k k -m <b>é中$%_ -o oaep",
    "decrypt -k k oaep",
    "encrypt -k k -m hi --scheme pkcs1 -o pkcs1",
    "decrypt -k k pkcs1 --scheme pkcs1",
    "encrypt -k k -m hi --scheme hybrid -o age",
    "decrypt -k k age",
    "sign -k k -m hi -o pss",
    "verify -k k -m hi -s pss",
    "sign -k k --alphabet \\{}$&#^_~%<>é中 --block 2 -m 中%\\{<> --format numbers",
    "decrypt -k k -n 12345",
];

#[test]
fn a_real_keys_numbers_show_only_with_secrets() {
    let lab = Lab::new();
    let all_working = |options: &str| -> String {
        let working = |command| {
            lab.ok(&format!("{command} {options} --full --report r.txt"));
            lab.read_text("r.txt")
        };
        COMMANDS.map(working).concat()
    };
    let (guarded, open) = (all_working(""), all_working("--secrets"));
    let key = lab.json("key show k --secrets");
    for name in ["p", "q", "d", "dp", "dq", "qinv", "phi"] {
        // The first half of φ is that of n, so it is the last digits that tell.
        let digits = key[name].as_str().unwrap();
        let telling = &digits[digits.len() - 24..][..12];
        assert!(open.contains(telling) && !guarded.contains(telling), "{name}");
    }
    let [p, q] = ["p", "q"].map(|name| key[name].as_str().unwrap());
    lab.write("cut.toml", format!("n = '3233'\ne = '17'\np = '{p}'\nq = '{q}'\n"));
    assert!(!lab.fails("key check cut.toml --explain", 1, &["Hidden"]).text().contains(&p[..12]));
}

#[test]
#[ignore = "needs pdflatex"]
fn every_report_compiles_within_the_page() {
    let lab = Lab::new();
    let others = ["demo", "math pow 3 10^9 1237 --compare", "math prime 2^127-1"];
    for command in COMMANDS.iter().chain(&others) {
        lab.ok(&format!("{command} --secrets --report r.tex"));
        let mut pdflatex = lab.program("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "r.tex"]);
        let run = finish(pdflatex, b"");
        assert!(run.code == 0 && !run.text().contains("Overfull"), "{command}: {}", run.text());
    }
}
