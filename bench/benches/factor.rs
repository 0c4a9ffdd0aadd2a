//! `rsalab math factor` beside PARI/GP's `factor`, on the same balanced semiprimes and one core.
//!
//! Needs `gp`, `taskset` and GNU `time`. Arguments choose other sizes: `factor 128 224`.
//!
//! Our time is the whole process, from start to exit. PARI's is its own clock around `factor`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use rsalab::{BigUint, KeyOptions};
use rsalab_bench::rsalab_binary;

fn main() {
    let asked: Vec<u64> =
        rsalab_bench::arguments().iter().map(|bits| bits.parse().expect("sizes in bits")).collect();
    let binary = rsalab_binary();
    keep_to_one_core();
    println!("bits  numbers  rsalab s    PARI s  rsalab/PARI  rsalab peak MB");
    for bits in if asked.is_empty() { vec![128, 160, 200] } else { asked } {
        let count = match bits {
            ..=140 => 40,
            141..=180 => 12,
            _ => 4,
        };
        let (mut ours, mut theirs) = (0.0, 0.0);
        let mut peak = 0.0;
        for i in 0..count {
            let key = KeyOptions::new(bits).seed(format!("factor {i}")).generate().expect("a key");
            let (n, mut primes) = (key.public_key().n(), key.primes());
            primes.sort();
            let expected = format!("{} {}", primes[0], primes[1]);
            ours += rsalab(&binary, n, &expected) / f64::from(count);
            theirs += pari(n, &expected) / f64::from(count);
            if i == 0 {
                peak = peak_megabytes(&binary, n);
            }
        }
        let ratio = ours / theirs;
        println!("{bits:4}  {count:7}  {ours:8.4}  {theirs:8.4}  {ratio:11.2}  {peak:14.0}");
    }
}

/// Keeps this process, and so every one that it starts, to one core.
fn keep_to_one_core() {
    let mut taskset = Command::new("taskset");
    taskset.args(["--cpu-list", "--pid", "0", &std::process::id().to_string()]);
    assert!(taskset.output().expect("taskset is installed").status.success());
}

fn factor_arguments(n: &BigUint) -> [String; 4] {
    ["math", "factor", &n.to_string(), "--time-limit=100000"].map(str::to_owned)
}

fn rsalab(binary: &Path, n: &BigUint, expected: &str) -> f64 {
    let start = Instant::now();
    let output = Command::new(binary).args(factor_arguments(n)).output().expect("rsalab runs");
    let seconds = start.elapsed().as_secs_f64();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), expected);
    seconds
}

fn peak_megabytes(binary: &Path, n: &BigUint) -> f64 {
    let mut command = Command::new("time");
    command.arg("--format=%M").arg(binary).args(factor_arguments(n));
    let report = command.output().expect("GNU time is installed").stderr;
    String::from_utf8_lossy(&report).trim().parse::<f64>().expect("GNU time is installed") / 1000.0
}

fn pari(n: &BigUint, expected: &str) -> f64 {
    let mut command = Command::new("gp");
    command.args(["--quiet", "--fast", "--stacksize", "400M"]);
    let mut gp =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("gp is installed");
    let script = format!(
        r#"t = getwalltime(); f = factor({n}); print(f[1,1], " ", f[2,1], ",", getwalltime() - t)"#
    );
    writeln!(gp.stdin.take().expect("it is piped"), "{script}").expect("gp is installed");
    let output = gp.wait_with_output().expect("gp ends").stdout;
    let output = String::from_utf8_lossy(&output);
    let (primes, milliseconds) = output.trim().split_once(',').expect("gp is installed");
    assert_eq!(primes, expected);
    milliseconds.parse::<f64>().expect("a time") / 1000.0
}
