//! `cargo install --git` refuses a repository in which it finds a second package with binaries.

use std::fs;
use std::path::{Path, PathBuf};

/// The packages with binaries under `folder`. Like cargo, it skips hidden and `target` folders.
fn packages_with_binaries(folder: &Path) -> Vec<PathBuf> {
    let has_binaries = fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|manifest| {
        let found_by_name = ["src/main.rs", "src/bin"].map(|path| folder.join(path).exists());
        manifest.contains("[[bin]]") || found_by_name.contains(&true)
    });
    let mut packages = Vec::from_iter(has_binaries.then(|| folder.to_owned()));
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type().unwrap().is_dir() && !name.starts_with('.') && name != "target" {
            packages.extend(packages_with_binaries(&entry.path()));
        }
    }
    packages
}

#[test]
fn only_the_root_package_has_binaries() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert_eq!(packages_with_binaries(root), [root]);
}
