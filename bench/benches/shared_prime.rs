//! Times `attack shared-prime` on 1,000 public keys of 2048 bits, beside PARI/GP's gcd of each pair.
//!
//! Needs `gp`. PARI is timed on a sample of the pairs, and that is scaled up to all of them.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use rsalab::{BigUint, KeyOptions};
use rsalab_bench::rsalab_binary;

const KEYS: usize = 1000;
/// PARI takes the pairs among this many keys.
const SAMPLED: usize = 300;

fn main() {
    let binary = rsalab_binary();
    let primes = |i| KeyOptions::new(2048).seed(format!("shared {i}")).generate().unwrap().primes();
    let primes: Vec<_> = (0..KEYS).map(primes).collect();
    println!("weak keys  rsalab s  PARI, pair by pair, s  rsalab/PARI");
    for weak in [20, KEYS] {
        // The weak keys come in pairs, which have their first prime in common.
        let modulus = |i: usize| &primes[if i < weak { i & !1 } else { i }][0] * &primes[i][1];
        let moduli: Vec<_> = (0..KEYS).map(modulus).collect();
        let scratch = tempfile::tempdir().unwrap();
        let (ours, theirs) =
            (rsalab(&binary, &moduli, weak, scratch.path()), pari(&moduli, scratch.path()));
        println!("{weak:9}  {ours:8.2}  {theirs:21.2}  {:11.2}", ours / theirs);
    }
}

fn rsalab(binary: &Path, moduli: &[BigUint], weak: usize, folder: &Path) -> f64 {
    for (i, n) in moduli.iter().enumerate() {
        fs::write(folder.join(format!("k{i}.pub.toml")), format!("n = '{n}'\ne = 65537")).unwrap();
    }
    let mut command = Command::new(binary);
    command.args(["attack", "shared-prime", "--json", "-k"]).arg(folder);
    let start = Instant::now();
    let output = command.output().expect("rsalab runs");
    let seconds = start.elapsed().as_secs_f64();
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).expect("it prints JSON");
    assert_eq!(found["keys"].as_array().map(Vec::len), Some(weak));
    seconds
}

fn pari(moduli: &[BigUint], folder: &Path) -> f64 {
    let sample: Vec<_> = moduli[..SAMPLED].iter().map(BigUint::to_string).collect();
    let pairs = "for(i = 1, #v, for(j = 1, i - 1, gcd(v[i], v[j])))";
    let script =
        format!("v = [{}]; t = getwalltime(); {pairs}; print(getwalltime() - t)", sample.join(","));
    fs::write(folder.join("pairs.gp"), script).unwrap();
    let mut gp = Command::new("gp");
    gp.args(["--quiet", "--fast", "pairs.gp"]).current_dir(folder).stdin(Stdio::null());
    let output = gp.output().expect("gp is installed").stdout;
    let milliseconds: f64 = String::from_utf8_lossy(&output).trim().parse().expect("a time");
    milliseconds / 1000.0 * (KEYS * (KEYS - 1)) as f64 / (SAMPLED * (SAMPLED - 1)) as f64
}
