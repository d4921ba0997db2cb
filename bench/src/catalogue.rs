//! Which benchmarks there are, and which systems each set is compared with.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::ValueEnum;

use crate::Result;
use crate::measure::output_of;
use crate::system::System;

/// The folder that holds `programs/` and `peers/`.
pub const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// `NAME_by_hand.pl` and `NAME_clpfd.pl` are other versions of `NAME.pl`, not benchmarks.
pub const BY_HAND: &str = "_by_hand";
pub const CLPFD: &str = "_clpfd";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Set {
    Classic,
    Plain,
    Untuned,
    App,
    Fd,
    Railgun,
    Sudoku,
    Tor,
    Paper,
    Startup,
    Compile,
}

pub struct Benchmark {
    pub name: String,
    pub source: PathBuf,
    pub argument: Option<String>,
    pub expected: String,
}

impl Set {
    pub fn name(self) -> String {
        self.to_possible_value().expect("no set is hidden").get_name().to_owned()
    }

    pub fn peers(self) -> &'static [System] {
        use System::*;
        match self {
            Set::Classic | Set::Untuned => &[Gprolog, Swipl],
            Set::Plain => &[Gprolog, Swipl, Rust],
            Set::App | Set::Railgun => &[Swipl],
            Set::Fd => &[Gprolog, Gecode, Swipl],
            Set::Sudoku => &[Swipl, Clpfd, SwiplClpfd],
            Set::Tor => &[ByHand, Unspecialized, SwiplByHand],
            Set::Paper => &[ByHand, Unspecialized],
            Set::Startup => &[Gprolog],
            Set::Compile => &[],
        }
    }

    /// How many times each run is repeated, since a millisecond is easily disturbed.
    pub fn repeats(self) -> u32 {
        if self == Set::Startup { 100 } else { 1 }
    }

    pub fn benchmarks(self) -> Result<Vec<Benchmark>> {
        if self != Set::Classic {
            return benchmarks_in(&Path::new(HOME).join("programs"), &format!("{}_", self.name()));
        }
        classic_folder().map_or(Ok(Vec::new()), |folder| benchmarks_in(&folder, "plain_"))
    }
}

/// The classic programs come from Debian's gprolog-doc, whose licence keeps them out of this repository.
pub fn classic_folder() -> Option<PathBuf> {
    let folder = Path::new(HOME).join("../target/classic");
    let staged = output_of(Command::new(Path::new(HOME).join("stage-classic")).arg(&folder));
    if let Err(error) = &staged {
        eprintln!("skipping the classic programs, which need gprolog-doc and swipl: {error}");
    }
    staged.is_ok().then_some(folder)
}

impl Benchmark {
    /// The source's file name without its extension.
    pub fn stem(&self) -> String {
        self.source.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn twin(&self, suffix: &str) -> PathBuf {
        self.source.with_file_name(format!("{}{suffix}.pl", self.stem()))
    }

    pub fn peer_file(&self, extension: &str) -> PathBuf {
        Path::new(HOME).join("peers").join(format!("{}.{extension}", self.stem()))
    }
}

/// One benchmark for each `PREFIX*.pl` that has a `.out`, or one for each word of its `% runs:`.
fn benchmarks_in(folder: &Path, prefix: &str) -> Result<Vec<Benchmark>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(".out"))
        else {
            continue;
        };
        if name.ends_with(BY_HAND) {
            continue;
        }
        let source = path.with_extension("pl");
        for argument in runs(&fs::read_to_string(&source)?) {
            found.push(Benchmark {
                name: argument.as_ref().map_or(name.to_owned(), |word| format!("{name} {word}")),
                source: source.clone(),
                argument,
                expected: fs::read_to_string(&path)?,
            });
        }
    }
    found.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(found)
}

/// The words of the comment line `% KEY: ...`.
pub fn header<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let opening = format!("% {key}:");
    let line = text.lines().find_map(|line| line.strip_prefix(&opening));
    line.unwrap_or_default().split_whitespace().collect()
}

/// The argument of each run that a program asks for: one run with none, unless it has `% runs:`.
pub fn runs(text: &str) -> Vec<Option<String>> {
    match header(text, "runs").as_slice() {
        [] => vec![None],
        words => words.iter().map(|&word| Some(word.to_owned())).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(set: Set) -> Vec<String> {
        set.benchmarks().unwrap().into_iter().map(|benchmark| benchmark.name).collect()
    }

    #[test]
    fn twins_are_not_benchmarks() {
        assert!(names(Set::Tor).contains(&"dbs".to_owned()));
        assert!(!names(Set::Tor).iter().any(|name| name.ends_with(BY_HAND)));
    }

    #[test]
    fn each_run_is_a_benchmark() {
        assert_eq!(names(Set::Sudoku), (1..=8).map(|n| format!("lean {n}")).collect::<Vec<_>>());
    }
}
