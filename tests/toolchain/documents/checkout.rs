//! Checks that the Rust and the manifests on a page are built somewhere in the checkout.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{files_below, project_path};

/// A fault, in words.
pub type Verdict = Result<(), String>;

pub fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

pub fn rust_below(folders: &[&str]) -> String {
    let files = folders.iter().flat_map(|folder| files_below(&project_path(folder), "rs"));
    files.map(|file| fs::read_to_string(file).unwrap()).collect()
}

pub fn has_doc_tests(page: &Path) -> Verdict {
    let real = |path: PathBuf| path.canonicalize().unwrap();
    let is_tested = real(page.into()) == real(project_path("tests/embedded/embedding.md"));
    require(is_tested, || "nothing compiles the Rust on this page".into())
}

pub fn is_rust_excerpt(text: &str) -> Verdict {
    is_excerpt(text, &rust_below(&["runtime", "examples/timetable"]))
}

pub fn is_manifest_excerpt(text: &str) -> Verdict {
    let manifest = fs::read_to_string(project_path("examples/timetable/Cargo.toml")).unwrap();
    let paths = [r#"path = "../../runtime", "#, r#"path = "../..", "#];
    is_excerpt(text, &paths.iter().fold(manifest, |rest, path| rest.replace(path, "")))
}

fn is_excerpt(text: &str, source: &str) -> Verdict {
    let [wanted, lines] = [text, source].map(|it| it.lines().map(str::trim).collect::<Vec<_>>());
    let is_found = lines.windows(wanted.len()).any(|run| run == wanted);
    require(is_found, || format!("this is in no file that the tests build:\n{text}"))
}
