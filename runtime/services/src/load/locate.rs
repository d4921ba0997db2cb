//! Finds and reads the source that a term such as `library(lists)` or `support/shapes` names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use plc_engine::database::{Library, USER};
use plc_engine::interpreter::WalkLimit;
use plc_engine::machine::{Exception, Machine};
use plc_syntax::{WriteOptions, decode_source};
use plc_term::{Atom, Functor, Term};

use super::libraries::libraries;
use super::{LOADER, Source};
use crate::syntax::term_to_string;

const EXTENSIONS: [&str; 3] = [".pl", ".prolog", ""];

/// How many aliases of `file_search_path/2` may be defined by one another.
const MAX_ALIASES: usize = 8;

pub enum Located {
    Library(Library),
    /// A file that one of plc's own libraries includes.
    LibraryPart(Arc<Source>),
    File(PathBuf),
}

/// The text of a name, or of several joined by `/`.
fn relative_path(m: &mut Machine, spec: Term) -> Result<String, Exception> {
    let (mut segments, mut pending, mut limit) = (Vec::new(), vec![spec], WalkLimit::new(spec));
    while let Some(part) = pending.pop() {
        limit.step(m)?;
        match part.as_structure(atom!("/")) {
            Some([folder, name]) => pending.extend([name, folder]),
            None if part.is_atomic() => {
                segments.push(term_to_string(m, part, &WriteOptions::PLAIN))
            }
            None if part.is_var() => return Err(m.instantiation_error()),
            None => return Err(m.type_error(atom!("file_path"), spec)),
        }
    }
    Ok(segments.join("/"))
}

/// The source that `spec` names, as seen from the file being loaded.
pub(super) fn locate(m: &mut Machine, spec: Term) -> Result<Option<Located>, Exception> {
    let (alias, name) = match spec.as_compound().filter(|it| it.arity() == 1) {
        Some(aliased) => (Some(aliased.name()), relative_path(m, aliased.arg(0))?),
        None => (None, relative_path(m, spec)?),
    };
    let own_path = |folder: &Path| folder.join(format!("{}.pl", name.trim_end_matches(".pl")));
    let folders = match (alias, m.services[&LOADER].is_in_library()) {
        (None, true) => {
            let path = own_path(&source_folder(m)).to_string_lossy().into_owned();
            let part = m.services[&LOADER].libraries.source(&path).map(Located::LibraryPart);
            return Ok(library_at(m, &path).or(part));
        }
        (None, false) => vec![source_folder(m), PathBuf::new()],
        (Some(_), true) => Vec::new(),
        (Some(alias), false) => alias_folders(m, alias, MAX_ALIASES)?,
    };
    let file = folders.iter().find_map(|folder| with_extension(m, &folder.join(&name)));
    Ok(match file {
        None if alias == Some(atom!("library")) => {
            library_at(m, &own_path("library".as_ref()).to_string_lossy())
        }
        file => file.map(Located::File),
    })
}

pub(super) fn expect_source(m: &mut Machine, spec: Term) -> Result<Located, Exception> {
    locate(m, spec)?.ok_or_else(|| m.existence_error(atom!("source_sink"), spec))
}

/// The path with the first extension under which it exists, or was compiled into the program.
pub(super) fn with_extension(m: &Machine, path: &Path) -> Option<PathBuf> {
    let extended = EXTENSIONS.into_iter().map(|extension| {
        let mut path = path.as_os_str().to_owned();
        path.push(extension);
        PathBuf::from(path)
    });
    extended.into_iter().find(|path| {
        let is_loaded = m.services[&LOADER]
            .loaded
            .iter()
            .any(|file| Path::new(m.atoms.text(file.name)) == path);
        is_loaded || path.metadata().is_ok_and(|it| !it.is_dir())
    })
}

fn library_at(m: &mut Machine, path: &str) -> Option<Located> {
    let path = m.atoms.intern(path);
    libraries(m).find(|library| library.path == path).map(Located::Library)
}

fn source_folder(m: &Machine) -> PathBuf {
    let name = m.services[&LOADER].active.last().map_or("", |context| &context.source.name);
    // The name of a source has lost any bytes of its path that are not UTF-8.
    let mut read =
        m.services[&LOADER].compilation.iter().flat_map(|compilation| &compilation.files);
    let path = read.find(|path| path.to_string_lossy() == name).map_or(Path::new(name), |it| it);
    path.parent().map(Path::to_owned).unwrap_or_default()
}

fn alias_folders(m: &mut Machine, alias: Atom, depth: usize) -> Result<Vec<PathBuf>, Exception> {
    let mut folders = Vec::new();
    let mut specs = hook_answers(m, atom!("file_search_path"), &[alias.term()])?;
    if alias == atom!("library") {
        folders.clone_from(&m.services[&LOADER].library_folders);
        specs.extend(hook_answers(m, atom!("library_directory"), &[])?);
    }
    for spec in specs {
        match spec.as_compound().filter(|it| it.arity() == 1) {
            Some(_) if depth == 0 => {}
            Some(aliased) => {
                let name = relative_path(m, aliased.arg(0))?;
                folders.extend(
                    alias_folders(m, aliased.name(), depth - 1)?.iter().map(|it| it.join(&name)),
                );
            }
            None => {
                let name = relative_path(m, spec)?;
                folders.extend([source_folder(m).join(&name), name.into()]);
            }
        }
    }
    Ok(folders)
}

/// Every last argument for which the hook in `user` holds.
fn hook_answers(m: &mut Machine, name: Atom, inputs: &[Term]) -> Result<Vec<Term>, Exception> {
    if m.database.find_defined(USER, Functor::new(name, inputs.len() + 1)).is_none() {
        return Ok(Vec::new());
    }
    let (answer, answers) = (m.heap.var(), m.heap.var());
    let hook = m.heap.compound(name, &[inputs, &[answer]].concat());
    let goal = m.heap.compound(atom!("findall"), &[answer, hook, answers]);
    m.solve_once(goal)?;
    m.list_items(answers)
}

pub(super) fn read_source(m: &mut Machine, path: &Path) -> Result<Arc<Source>, Exception> {
    let name = path.to_string_lossy().into_owned();
    let culprit = m.atoms.intern(&name).term();
    let text = match std::fs::read(path) {
        Ok(bytes) => decode_source(&bytes),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            return Err(m.existence_error(atom!("source_sink"), culprit));
        }
        Err(_) => {
            return Err(m.permission_error(atom!("open"), atom!("source_sink"), culprit));
        }
    };
    if u32::try_from(text.len()).is_err() {
        return Err(m.representation_error(atom!("source_size")));
    }
    if let Some(compilation) =
        m.services[&LOADER].compilation.as_mut().filter(|it| !it.files.iter().any(|it| it == path))
    {
        compilation.files.push(path.to_owned());
    }
    Ok(Arc::new(Source { name, text }))
}
