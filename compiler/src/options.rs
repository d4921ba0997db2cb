//! What a compilation is asked to do.

use std::path::PathBuf;

use plc_services::load::Input;

#[derive(Clone, Debug)]
pub struct Options {
    pub inputs: Vec<Input>,
    /// Goals to run after the program's own, as text.
    pub goals: Vec<String>,
    /// Whether the executable ends in a prompt even if it has something to run.
    pub toplevel: bool,
    pub optimize: bool,
    /// Has no effect without `optimize`.
    pub specialize: bool,
    /// Whether each fact that the compiler has inferred is checked at run time.
    pub assertions: bool,
    pub iso: bool,
    /// Where else `library(...)` looks.
    pub library_folders: Vec<PathBuf>,
    pub stop_at: Stage,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            inputs: Vec::new(),
            goals: Vec::new(),
            toplevel: false,
            optimize: true,
            specialize: true,
            assertions: false,
            iso: false,
            library_folders: Vec::new(),
            stop_at: Stage::Object,
        }
    }
}

/// The last result that is wanted.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Stage {
    Diagnostics,
    /// The text of a pass's result, from here to `Assembly`.
    Loaded,
    Specialized,
    Normalized,
    Effects,
    Analysis,
    Lowered,
    /// After inference.
    Ir,
    Clif,
    Assembly,
    Object,
    /// The module through which Rust calls the program.
    Rust,
    /// A static library for that module.
    Library,
}

impl Stage {
    /// Whether the program is for a host to call, and not an executable.
    pub fn is_embedded(self) -> bool {
        matches!(self, Stage::Rust | Stage::Library)
    }
}
