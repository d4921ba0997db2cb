//! Linking object files and the runtime into an executable, with the system's C compiler.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs, io};

use plc_os::in_words;

#[derive(Debug)]
pub enum LinkError {
    /// The linker could not be started.
    NoLinker(OsString, io::Error),
    /// The inputs could not be put in a temporary folder, or the result read from it.
    Scratch(io::Error),
    /// How the linker ended, and what it printed.
    Failed(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::NoLinker(name, cause) => write!(
                out,
                "cannot run `{}`, which links the executable: {}; install a C compiler, or name one in `CC`",
                name.display(),
                in_words(cause)
            ),
            LinkError::Scratch(cause) => {
                let (folder, cause) = (env::temp_dir(), in_words(cause));
                write!(out, "cannot use the temporary folder `{}`: {cause}", folder.display())
            }
            LinkError::Failed(output) => write!(out, "linking failed with {}", output.trim_end()),
        }
    }
}

impl std::error::Error for LinkError {}

/// As in Make, `CC` may hold arguments too, unless it names a file.
fn command_for(linker: &OsStr) -> Command {
    let words: Vec<&OsStr> = match linker.to_str().filter(|_| !Path::new(linker).exists()) {
        Some(text) => text.split_whitespace().map(OsStr::new).collect(),
        None => Vec::new(),
    };
    let (program, arguments) = words.split_first().unwrap_or((&linker, &[]));
    // The linker runs in the scratch folder, where a relative path to it would mean nothing.
    let has_folder = Path::new(program).components().count() > 1;
    let absolute = std::path::absolute(program).ok().filter(|_| has_folder);
    let mut command = Command::new(absolute.unwrap_or_else(|| program.into()));
    command.args(arguments);
    command
}

/// Gives the bytes of the executable. The linker sees only names that are chosen here.
pub fn link(objects: &[&[u8]]) -> Result<Vec<u8>, LinkError> {
    let scratch = tempfile::Builder::new().prefix("plc").tempdir().map_err(LinkError::Scratch)?;
    let linker = env::var_os("CC").filter(|name| !name.is_empty()).unwrap_or("cc".into());
    let mut command = command_for(&linker);
    command.current_dir(scratch.path()).args(["-no-pie", "-o", "executable"]);
    for (index, object) in objects.iter().enumerate() {
        let name = format!("{index}.o");
        fs::write(scratch.path().join(&name), object).map_err(LinkError::Scratch)?;
        command.arg(name);
    }
    command.args(["-Wl,--as-needed", "-lm", "-lpthread", "-ldl", "-static-libgcc"]);
    let output = command.output().map_err(|cause| LinkError::NoLinker(linker.clone(), cause))?;
    if !output.status.success() {
        let printed = String::from_utf8_lossy(&output.stderr);
        return Err(LinkError::Failed(format!(
            "`{}`, {}\n{printed}",
            linker.display(),
            output.status
        )));
    }
    fs::read(scratch.path().join("executable")).map_err(LinkError::Scratch)
}
