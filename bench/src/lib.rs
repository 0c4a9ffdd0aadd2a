//! What the benchmarks share.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The program's arguments, without the flag that `cargo bench` adds.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}

/// The release build of the `rsalab` command: `$RSALAB_BIN`, or else a fresh build of this checkout.
pub fn rsalab_binary() -> PathBuf {
    if let Some(path) = std::env::var_os("RSALAB_BIN") {
        return std::path::absolute(path).expect("RSALAB_BIN is a path");
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--quiet", "--target-dir", "target"]).current_dir(&root);
    assert!(cargo.status().is_ok_and(|status| status.success()), "rsalab does not build");
    root.join("target/release/rsalab")
}

/// The middle one of `values`, which a few disturbed runs do not move.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The mean of `values`, and their sample variance.
pub fn mean_and_variance(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0))
}
