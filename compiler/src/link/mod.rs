//! Linking object files and the runtime into an executable, with the system's C compiler.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs, io};

#[derive(Debug)]
pub enum LinkError {
    /// The linker could not be started.
    NoLinker(OsString, io::Error),
    /// The inputs could not be put in a temporary folder, or the result read from it.
    Scratch(io::Error),
    /// What the linker printed.
    Failed(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::NoLinker(name, cause) => write!(
                out,
                "cannot run `{}`, which links the executable: {cause}; install a C compiler, or name one in `CC`",
                name.display()
            ),
            LinkError::Scratch(cause) => write!(
                out,
                "cannot use the temporary folder `{}`: {cause}",
                env::temp_dir().display()
            ),
            LinkError::Failed(output) => write!(out, "linking failed:\n{}", output.trim_end()),
        }
    }
}

impl std::error::Error for LinkError {}

/// Gives the bytes of the executable. The linker sees only names that are chosen here.
pub fn link(objects: &[&[u8]]) -> Result<Vec<u8>, LinkError> {
    let scratch = tempfile::Builder::new().prefix("plc").tempdir().map_err(LinkError::Scratch)?;
    let linker = env::var_os("CC").filter(|name| !name.is_empty()).unwrap_or("cc".into());
    // The linker runs in the scratch folder, where a relative path to it would mean nothing.
    let has_folder = Path::new(&linker).components().count() > 1;
    let program = if has_folder {
        std::path::absolute(&linker).map_or(linker.clone(), OsString::from)
    } else {
        linker.clone()
    };
    let mut command = Command::new(program);
    command.current_dir(scratch.path()).args(["-no-pie", "-o", "executable"]);
    for (index, object) in objects.iter().enumerate() {
        let name = format!("{index}.o");
        fs::write(scratch.path().join(&name), object).map_err(LinkError::Scratch)?;
        command.arg(name);
    }
    command.args(["-Wl,--as-needed", "-lm", "-lpthread", "-ldl", "-static-libgcc"]);
    let output = command.output().map_err(|cause| LinkError::NoLinker(linker, cause))?;
    if !output.status.success() {
        return Err(LinkError::Failed(String::from_utf8_lossy(&output.stderr).into()));
    }
    fs::read(scratch.path().join("executable")).map_err(LinkError::Scratch)
}
