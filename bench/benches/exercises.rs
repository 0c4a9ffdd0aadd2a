//! Times `exercise new` and `exercise grade` on classes of 300 and 3,000, at each level.
//!
//! Much of the time goes on creating files, so the peer is a plain copy of the same folder.
//! Give levels as arguments to time only those.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use rsalab_bench::{median, rsalab_binary};

const SIZES: [usize; 2] = [300, 3000];
const ROUNDS: usize = 3;

fn seconds(command: &mut Command, folder: &Path) -> f64 {
    let start = Instant::now();
    let status = command.current_dir(folder).stdout(Stdio::null()).status();
    assert!(status.is_ok_and(|status| status.success()), "{command:?} failed");
    start.elapsed().as_secs_f64()
}

/// Hands in every answer from the key, but one in five with a digit too many.
fn hand_in(class: &Path, student: usize) {
    let key = fs::read_to_string(class.join(format!("instructor/s{student}/key.toml"))).unwrap();
    let lines = key.split_once("[answers]\n").expect("a key lists its answers").1.lines();
    let spoil = |(i, line): (usize, &str)| match (i + student) % 5 {
        0 => line.replacen('"', "\"1", 1) + "\n",
        _ => format!("{line}\n"),
    };
    let answers: String = lines.enumerate().map(spoil).collect();
    fs::write(class.join(format!("students/s{student}/answers.toml")), answers).unwrap();
}

/// The seconds that making, grading and copying one class take.
fn time_class(rsalab: &Path, level: &str, size: usize, scratch: &Path) -> [f64; 3] {
    let folder = &tempfile::tempdir_in(scratch).unwrap().keep();
    let rows: String = (0..size).map(|i| format!("s{i},Student {i}\n")).collect();
    fs::write(folder.join("class.csv"), format!("id,name\n{rows}")).unwrap();
    let new = ["exercise", "new", "--roster", "class.csv", "--seed", "bench", "--level", level];
    let new = seconds(Command::new(rsalab).args(new), folder);
    (0..size).for_each(|student| hand_in(&folder.join("exercises"), student));
    let grade = seconds(Command::new(rsalab).args(["exercise", "grade", "exercises"]), folder);
    [new, grade, seconds(Command::new("cp").args(["-R", "exercises", "copy"]), folder)]
}

fn main() {
    let rsalab = rsalab_binary();
    let mut levels = rsalab_bench::arguments();
    if levels.is_empty() {
        levels = ["hand", "calculator", "computer"].map(String::from).into();
    }
    // Nothing is deleted until the end: ext4 is slow to create files just after deleting many.
    let scratch = tempfile::tempdir().unwrap();
    println!("level       students   new, s  grade, s  copy, s  new / copy");
    for level in levels {
        let round = |_| SIZES.map(|size| time_class(&rsalab, &level, size, scratch.path()));
        let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
        let [small, large] = [0, 1].map(|class| {
            let (size, runs) = (SIZES[class], rounds.iter().map(|round| round[class]));
            let [new, grade, copy] =
                [0, 1, 2].map(|i| median(runs.clone().map(|r| r[i]).collect()));
            println!(
                "{level:<11} {size:>8} {new:>8.2} {grade:>9.2} {copy:>8.2} {:>11.1}",
                new / copy
            );
            [new, grade]
        });
        println!(
            "{level:<11} {:>8} {:>8.1} {:>9.1}",
            "ratio",
            large[0] / small[0],
            large[1] / small[1]
        );
    }
}
