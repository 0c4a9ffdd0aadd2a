//! Runs every `console` block of the README and of `docs/`, so that the manual stays true.
//!
//! A page's commands run in order, in one shell and one scratch folder. A `$ command` (continued by
//! a final `\`, or by lines starting with `> `) is followed by its standard output, if that is to
//! be compared: `…` matches any text in a line, and alone on a line any lines. A command that ends
//! in `# exit N` must end with that code.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::support::{Lab, finish};

/// A command that runs one of these is left to the ignored test, with the rest of its page.
const OUTSIDE_PROGRAMS: [&str; 6] = ["openssl", "ssh-keygen", "age", "jq", "pdflatex", "chromium"];

#[derive(Debug, Default)]
struct Example {
    line: usize,
    command: String,
    output: Vec<String>,
}

impl Example {
    fn exit_code(&self) -> &str {
        self.command.rsplit_once("# exit ").map_or("0", |(_, code)| code.trim())
    }

    fn needs_outside_program(&self) -> bool {
        let mut commands = self.command.split(['|', '&', ';', '(', '`', '\n']);
        commands.any(|c| c.split_whitespace().next().is_some_and(|p| OUTSIDE_PROGRAMS.contains(&p)))
    }
}

fn examples(page: &str) -> Vec<Example> {
    let (mut found, mut indent) = (Vec::<Example>::new(), None);
    for (number, line) in (1..).zip(page.lines()) {
        if line.trim_start().starts_with("```") {
            indent = line.find("```console");
            continue;
        }
        let Some(line) = indent.map(|indent| line.get(indent..).unwrap_or("")) else { continue };
        if let Some(command) = line.strip_prefix("$ ") {
            found.push(Example { line: number, command: command.into(), output: Vec::new() });
            continue;
        }
        let last = found.last_mut().expect("a console block starts with a $ command");
        match line.strip_prefix("> ").or(last.command.ends_with('\\').then_some(line)) {
            Some(more) if last.output.is_empty() => last.command.extend(["\n", more]),
            _ => last.output.push(line.trim_end().into()),
        }
    }
    found
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, more)) = pattern.split_once('…') else { return pattern == line };
    line.strip_prefix(start).is_some_and(|rest| {
        (0..=rest.len()).filter_map(|at| rest.get(at..)).any(|rest| line_matches(more, rest))
    })
}

fn lines_match(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        ([any, more @ ..], _) if any.trim() == "…" => {
            (0..=lines.len()).any(|at| lines_match(more, &lines[at..]))
        }
        ([pattern, more @ ..], [line, rest @ ..]) => {
            line_matches(pattern, line) && lines_match(more, rest)
        }
        _ => patterns.is_empty() && lines.is_empty(),
    }
}

/// What is wrong with the first of `examples` that does not do what it shows.
fn first_mismatch(examples: &[Example]) -> Option<String> {
    let (lab, results) = (Lab::new(), Lab::new());
    let step = |(i, example): (usize, &Example)| {
        let (command, to) = (&example.command, format!("\"$RESULTS\"/{i}"));
        format!("{{ {command}\n}} >{to}.out 2>{to}.err; echo $? >{to}.code\n")
    };
    results.write("script", examples.iter().enumerate().map(step).collect::<String>());
    let binaries = Path::new(env!("CARGO_BIN_EXE_rsalab")).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&path))).unwrap();
    let mut shell = lab.program("sh");
    shell.arg(results.path("script")).env("PATH", path).env("RESULTS", results.path(""));
    let shell = finish(shell, b"");

    examples.iter().enumerate().find_map(|(i, example)| {
        let [out, err, code] = ["out", "err", "code"].map(|part| {
            let bytes = fs::read(results.path(format!("{i}.{part}"))).unwrap_or_default();
            String::from_utf8_lossy(&bytes).trim_end().to_owned()
        });
        let expected = example.output.join("\n");
        let patterns: Vec<_> = expected.trim_end().lines().collect();
        let lines: Vec<_> = out.lines().map(str::trim_end).collect();
        let agrees =
            code == example.exit_code() && (patterns.is_empty() || lines_match(&patterns, &lines));
        let Example { line, command, .. } = example;
        (!agrees).then(|| {
            format!(
                "{line}: $ {command}\n{expected}\n--- exit {code}, with:\n{out}\n{err}\n{}",
                shell.stderr
            )
        })
    })
}

/// Runs the examples that `select` keeps of each page.
fn check_pages(select: fn(&[Example]) -> &[Example]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let is_page = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "md");
    let check = |page: PathBuf| {
        let examples = examples(&fs::read_to_string(&page).unwrap());
        first_mismatch(select(&examples)).map(|mismatch| format!("{}:{mismatch}", page.display()))
    };
    let pages = docs.filter(is_page).chain([root.join("README.md")]);
    let mismatches: Vec<_> = pages.filter_map(check).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn the_examples_do_what_they_show() {
    check_pages(|all| all.split(Example::needs_outside_program).next().unwrap_or_default());
}

#[test]
#[ignore = "needs openssl, ssh-keygen, age and jq"]
fn the_examples_with_outside_programs_do_what_they_show() {
    check_pages(|all| if all.iter().any(Example::needs_outside_program) { all } else { &[] });
}

#[test]
fn a_wrong_example_is_caught() {
    let mismatch = |body: &str| first_mismatch(&examples(&format!("```console\n{body}\n```")));
    assert_eq!(mismatch("$ x=3\n$ seq $x \\\n  12\n3\n…\n1…\n$ false # exit 1"), None);
    for wrong in
        ["$ false", "$ true # exit 1", "$ seq 2\n1", "$ seq 2\n…\n3", "$ echo ab\na…c", "$ ("]
    {
        assert!(mismatch(wrong).is_some(), "{wrong}");
    }
}
