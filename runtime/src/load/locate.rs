//! Finds and reads the source that a term such as `library(lists)` or `support/shapes` names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Library, Source};
use crate::database::USER;
use crate::interpreter::WalkLimit;
use crate::machine::{Exception, Machine};
use crate::syntax::{WriteOptions, decode_source, term_to_string};
use crate::term::{Atom, Functor, Term};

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

impl Machine {
    /// The source that `spec` names, as seen from the file being loaded.
    pub(super) fn locate(&mut self, spec: Term) -> Result<Option<Located>, Exception> {
        let (alias, name) = match spec.as_compound().filter(|it| it.arity() == 1) {
            Some(aliased) => (Some(aliased.name()), relative_path(self, aliased.arg(0))?),
            None => (None, relative_path(self, spec)?),
        };
        let own_path = |folder: &Path| folder.join(format!("{}.pl", name.trim_end_matches(".pl")));
        let folders = match (alias, self.loader.is_in_library()) {
            (None, true) => {
                let path = own_path(&self.source_folder()).to_string_lossy().into_owned();
                let part = self.loader.libraries.source(&path).map(Located::LibraryPart);
                return Ok(self.library_at(&path).or(part));
            }
            (None, false) => vec![self.source_folder(), PathBuf::new()],
            (Some(_), true) => Vec::new(),
            (Some(alias), false) => self.alias_folders(alias, MAX_ALIASES)?,
        };
        let file = folders.iter().find_map(|folder| self.with_extension(&folder.join(&name)));
        Ok(match file {
            None if alias == Some(atom!("library")) => {
                self.library_at(&own_path("library".as_ref()).to_string_lossy())
            }
            file => file.map(Located::File),
        })
    }

    pub(super) fn expect_source(&mut self, spec: Term) -> Result<Located, Exception> {
        self.locate(spec)?.ok_or_else(|| self.existence_error(atom!("source_sink"), spec))
    }

    /// The path with the first extension under which it exists, or was compiled into the program.
    pub(super) fn with_extension(&self, path: &Path) -> Option<PathBuf> {
        let extended = EXTENSIONS.into_iter().map(|extension| {
            let mut path = path.as_os_str().to_owned();
            path.push(extension);
            PathBuf::from(path)
        });
        extended.into_iter().find(|path| {
            let is_loaded =
                self.loader.loaded.iter().any(|file| Path::new(self.atoms.text(file.name)) == path);
            is_loaded || path.metadata().is_ok_and(|it| !it.is_dir())
        })
    }

    fn library_at(&mut self, path: &str) -> Option<Located> {
        let path = self.atoms.intern(path);
        self.libraries().find(|library| library.path == path).map(Located::Library)
    }

    fn source_folder(&self) -> PathBuf {
        let name = self.loader.active.last().map_or("", |context| &context.source.name);
        // The name of a source has lost any bytes of its path that are not UTF-8.
        let mut read = self.loader.compilation.iter().flat_map(|compilation| &compilation.files);
        let path =
            read.find(|path| path.to_string_lossy() == name).map_or(Path::new(name), |it| it);
        path.parent().map(Path::to_owned).unwrap_or_default()
    }

    fn alias_folders(&mut self, alias: Atom, depth: usize) -> Result<Vec<PathBuf>, Exception> {
        let mut folders = Vec::new();
        let mut specs = self.hook_answers(atom!("file_search_path"), &[alias.term()])?;
        if alias == atom!("library") {
            folders.clone_from(&self.loader.library_folders);
            specs.extend(self.hook_answers(atom!("library_directory"), &[])?);
        }
        for spec in specs {
            match spec.as_compound().filter(|it| it.arity() == 1) {
                Some(_) if depth == 0 => {}
                Some(aliased) => {
                    let name = relative_path(self, aliased.arg(0))?;
                    folders.extend(
                        self.alias_folders(aliased.name(), depth - 1)?
                            .iter()
                            .map(|it| it.join(&name)),
                    );
                }
                None => {
                    let name = relative_path(self, spec)?;
                    folders.extend([self.source_folder().join(&name), name.into()]);
                }
            }
        }
        Ok(folders)
    }

    /// Every last argument for which the hook in `user` holds.
    fn hook_answers(&mut self, name: Atom, inputs: &[Term]) -> Result<Vec<Term>, Exception> {
        if self.database.find_defined(USER, Functor::new(name, inputs.len() + 1)).is_none() {
            return Ok(Vec::new());
        }
        let (answer, answers) = (self.heap.var(), self.heap.var());
        let hook = self.heap.compound(name, &[inputs, &[answer]].concat());
        let goal = self.heap.compound(atom!("findall"), &[answer, hook, answers]);
        self.solve_once(goal)?;
        self.list_items(answers)
    }

    pub(super) fn read_source(&mut self, path: &Path) -> Result<Arc<Source>, Exception> {
        let name = path.to_string_lossy().into_owned();
        let culprit = self.atoms.intern(&name).term();
        let text = match std::fs::read(path) {
            Ok(bytes) => decode_source(&bytes),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Err(self.existence_error(atom!("source_sink"), culprit));
            }
            Err(_) => {
                return Err(self.permission_error(atom!("open"), atom!("source_sink"), culprit));
            }
        };
        if u32::try_from(text.len()).is_err() {
            return Err(self.representation_error(atom!("source_size")));
        }
        if let Some(compilation) =
            self.loader.compilation.as_mut().filter(|it| !it.files.iter().any(|it| it == path))
        {
            compilation.files.push(path.to_owned());
        }
        Ok(Arc::new(Source { name, text }))
    }
}
