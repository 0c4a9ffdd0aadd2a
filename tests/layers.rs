//! Imports run one way, in the order that docs/architecture.md gives.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folders in the page's first table, lowest layer first.
fn layers() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page
        .lines()
        .skip_while(|line| !line.starts_with("| `"))
        .map_while(|row| row.strip_prefix("| `"));
    rows.map(|row| row.split('/').next().unwrap().to_owned()).collect()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// Each source file under `path`, without its comments.
fn sources(path: PathBuf) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return entries(&path).flat_map(sources).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(&path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    vec![(path, code.collect::<Vec<_>>().join("\n"))]
}

#[test]
fn the_page_lists_exactly_the_folders() {
    let folders = entries(&root().join("src")).filter(|path| path.is_dir());
    let mut folders: Vec<_> =
        folders.map(|path| path.file_name().unwrap().to_str().unwrap().to_owned()).collect();
    let mut listed = layers();
    folders.sort();
    listed.sort();
    assert_eq!(folders, listed);
}

#[test]
fn a_folder_imports_only_from_lower_layers() {
    let layers = layers();
    for (level, layer) in layers.iter().enumerate() {
        for (path, code) in sources(root().join("src").join(layer)) {
            // A grouped import or a re-export from the root would hide its layer, so they fail too.
            for rest in code.split("crate::").skip(1) {
                let target = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                let allowed = layers[..=level].iter().any(|lower| lower == target);
                assert!(allowed, "{} imports crate::{target}", path.display());
            }
            for higher in &layers[level + 1..] {
                let depth = path.strip_prefix(root().join("src")).unwrap().iter().count();
                let to_root = "super::".repeat(depth - usize::from(path.ends_with("mod.rs")));
                assert!(
                    !code.contains(&format!("{to_root}{higher}")),
                    "{} imports {higher}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn only_the_exponentiation_may_be_unsafe() {
    for (path, code) in sources(root().join("src")) {
        let is_allowed = path.starts_with(root().join("src/pow"));
        assert!(is_allowed || !code.contains("unsafe_code"), "{}", path.display());
    }
}
