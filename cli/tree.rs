//! `plc tree`: draws the search tree that `log/1` wrote. The drawing is `library(tor)`'s own.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use plc_engine::machine::{Exception, Machine};
use plc_term::Term;

use crate::carried;
use crate::messages::Failure;
use crate::output::{self, Kind};

#[derive(Args)]
pub struct Tree {
    /// The output of `log/1`; standard input by default
    #[arg(value_name = "LOG")]
    log: Option<PathBuf>,
    /// The picture to write; standard output by default
    #[arg(short = 'o', value_name = "OUT")]
    output: Option<PathBuf>,
    /// By default, what the extension of OUT says, or else SVG
    #[arg(long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Svg,
    #[value(alias = "gv")]
    Dot,
}

pub fn draw(tree: &Tree) -> Result<(), Failure> {
    let format = match (tree.format, &tree.output) {
        (Some(format), _) => format,
        (None, Some(path)) => format_of(path)?,
        (None, None) => Format::Svg,
    };
    let file = tree.log.as_ref().filter(|path| *path != Path::new("-"));
    let name = file.map_or("standard input".into(), |path| format!("`{}`", path.display()));
    let log = read(file).map_err(Failure::cannot(format!("read {name}")))?;
    let picture = picture(&String::from_utf8_lossy(&log), format)
        .map_err(|cause| Failure::System(format!("cannot draw {name}: {cause}")))?;
    let Some(path) = &tree.output else { return output::print(picture.as_bytes()) };
    output::spare_sources(path, Kind::Data, tree.log.as_slice())?;
    output::write(path, picture.as_bytes(), Kind::Data)
}

fn format_of(path: &Path) -> Result<Format, Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    Format::from_str(&extension, true).map_err(|_| {
        let path = path.display();
        Failure::Usage(format!("`{path}` does not end in `.svg` or `.dot`; choose with `--format`"))
    })
}

fn read(file: Option<&PathBuf>) -> io::Result<Vec<u8>> {
    let Some(path) = file else {
        let mut bytes = Vec::new();
        return io::stdin().read_to_end(&mut bytes).map(|_| bytes);
    };
    fs::read(path)
}

fn picture(log: &str, format: Format) -> Result<String, String> {
    let mut machine = carried::library().new_machine().map_err(|cause| cause.to_string())?;
    match run_library(&mut machine, log, format) {
        Ok(Some((true, picture))) => Ok(picture),
        Ok(Some((false, complaint))) => Err(complaint),
        Ok(None) | Err(_) => Err("the tree is too large".into()),
    }
}

/// Whether the log was well formed, and then the picture, or else what is wrong.
fn run_library(
    m: &mut Machine,
    log: &str,
    format: Format,
) -> Result<Option<(bool, String)>, Exception> {
    let [module, entry, drawn] = ["tor", "$draw_log", "drawn"].map(|name| m.atoms.intern(name));
    let format = m.atoms.intern(if let Format::Svg = format { "svg" } else { "dot" });
    m.load_library_module(module);
    let (log, outcome, text) = (m.heap.string(log), m.heap.var(), m.heap.var());
    let goal = m.heap.compound(entry, &[log, format.into(), outcome, text]);
    let solved = m.solve_in(module, goal)?;
    let text = text.deref().as_str().filter(|_| solved).map(str::to_owned);
    Ok(text.map(|text| (outcome.deref() == Term::from(drawn), text)))
}
