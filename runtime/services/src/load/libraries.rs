//! plc's own libraries: an index of what they export, and loading one on first use.

use std::borrow::Cow;
use std::sync::Arc;

use plc_engine::database::bytes::{Reader, Writer};
use plc_engine::database::{Library, ModuleKind, SYSTEM};
use plc_engine::machine::{Autoloader, Machine};
use plc_syntax::{Cursor, ReadOptions};
use plc_term::{Atom, Functor, Term};

use super::freeze::thaw_unit;
use super::{LOADER, Source, file};
use crate::database::parse_indicator;
use crate::syntax::read_clause;

/// Where a machine without an image gets the libraries from.
#[derive(Default)]
pub struct Libraries {
    sources: &'static [(&'static str, &'static str)],
    frozen: Vec<(Atom, &'static [u8])>,
    /// Made from the sources when it is first needed.
    index: Option<Cow<'static, [u8]>>,
}

impl Libraries {
    /// Consults them from `(path, text)` pairs, such as `("library/lists.pl", ...)`.
    pub fn from_sources(sources: &'static [(&'static str, &'static str)]) -> Libraries {
        Libraries { sources, ..Libraries::default() }
    }

    /// Thaws them from what [`freeze_library_index`] gave, and from what
    /// [`freeze_library`](super::freeze_library) gave for each module with all of its clauses kept. The machine's
    /// atoms must start with those of the one that froze them.
    pub fn from_frozen(index: &'static [u8], modules: Vec<(Atom, &'static [u8])>) -> Libraries {
        Libraries { frozen: modules, index: Some(index.into()), ..Libraries::default() }
    }

    pub(super) fn source(&self, path: &str) -> Option<Arc<Source>> {
        let &(name, text) = self.sources.iter().find(|source| source.0 == path)?;
        Some(Arc::new(Source { name: name.into(), text: text.into() }))
    }
}

/// The index, used in place: the libraries, and their exports sorted by functor.
struct Index<'a> {
    libraries: &'a [[u8; 12]],
    exports: &'a [[u8; 12]],
}

impl<'a> Index<'a> {
    fn new(bytes: &'a [u8]) -> Index<'a> {
        let mut input = Reader::new(bytes);
        Index { libraries: input.block().as_chunks().0, exports: input.block().as_chunks().0 }
    }

    fn library(entry: &[u8; 12]) -> Library {
        let mut input = Reader::new(entry);
        let (path, module, flags) = (Atom(input.fixed32()), Atom(input.fixed32()), input.fixed32());
        Library {
            path,
            module,
            kind: ModuleKind::ALL[flags as usize >> 1],
            is_autoloaded: flags & 1 != 0,
        }
    }

    fn exporter(&self, functor: Functor) -> Option<Library> {
        let at =
            self.exports.partition_point(|entry| Reader::new(entry).fixed64() < functor.bits());
        let mut input = Reader::new(self.exports.get(at)?);
        (input.fixed64() == functor.bits())
            .then(|| Index::library(&self.libraries[input.fixed32() as usize]))
    }

    fn encode(mut headers: Vec<(Library, Vec<Functor>)>) -> Vec<u8> {
        // Of several exporters of one name, the first is found.
        headers.sort_by_key(|(library, _)| {
            (library.kind != ModuleKind::System, !library.is_autoloaded)
        });
        let (mut libraries, mut exports, mut sorted) =
            (Writer::default(), Writer::default(), Vec::new());
        for (number, (library, functors)) in (0..).zip(headers) {
            let flags = (library.kind as u32) << 1 | u32::from(library.is_autoloaded);
            [library.path.0, library.module.0, flags]
                .into_iter()
                .for_each(|value| libraries.fixed32(value));
            sorted.extend(functors.into_iter().map(|functor| (functor.bits(), number)));
        }
        sorted.sort_unstable();
        for (functor, number) in sorted {
            exports.fixed64(functor);
            exports.fixed32(number);
        }
        let mut out = Writer::default();
        out.block(libraries);
        out.block(exports);
        out.finish()
    }
}

/// The library that a source defines and its exports, if it starts with a module header.
fn read_header(m: &mut Machine, path: &str, text: &str) -> Option<(Library, Vec<Functor>)> {
    let options = ReadOptions::for_library(SYSTEM);
    let header = read_clause(m, text, &mut Cursor::default(), options).ok()??.term;
    let [directive] = header.as_structure(atom!(":-"))?;
    let [module, exports] = directive.as_structure(atom!("module"))?;
    let module = module.as_atom()?;
    let is_predicate = |export: &Term| export.as_structure::<3>(atom!("op")).is_none();
    let exports = m.list_items(exports).ok()?.into_iter().filter(is_predicate);
    let exports =
        exports.filter_map(|export| Some(parse_indicator(m, module, export).ok()?.1)).collect();
    let (kind, is_autoloaded) = match path.strip_prefix("library/") {
        // Those that bring operators, or names that programs are likely to use for something else.
        Some(name) => {
            (ModuleKind::Library, !name.contains('/') && !["clpfd.pl", "tor.pl"].contains(&name))
        }
        None => (ModuleKind::System, true),
    };
    Some((Library { path: m.atoms.intern(path), module, kind, is_autoloaded }, exports))
}

pub(crate) struct OwnLibraries;

impl Autoloader for OwnLibraries {
    fn load(&self, m: &mut Machine, module: Atom) {
        load_absent_library(m, module);
    }

    fn exporter(&self, m: &mut Machine, functor: Functor) -> Option<Library> {
        Index::new(freeze_library_index(m)).exporter(functor)
    }

    fn is_loading(&self, m: &Machine) -> bool {
        m.services[&LOADER].is_in_library()
    }
}

/// The index of the libraries, for [`Image::index`](plc_engine::image::Image::index).
pub fn freeze_library_index(m: &mut Machine) -> &[u8] {
    if let Some(image) = m.image {
        return image.index.as_slice();
    }
    if m.services[&LOADER].libraries.index.is_none() {
        let sources = m.services[&LOADER].libraries.sources.iter();
        let headers = sources.filter_map(|(path, text)| read_header(m, path, text)).collect();
        m.services[&LOADER].libraries.index = Some(Index::encode(headers).into());
    }
    m.services[&LOADER].libraries.index.as_deref().unwrap_or_default()
}

/// All of plc's own libraries, loaded or not.
pub fn libraries(m: &mut Machine) -> impl Iterator<Item = Library> {
    Index::new(freeze_library_index(m)).libraries.iter().map(Index::library)
}

/// What each of those libraries exports.
pub fn library_exports(m: &mut Machine) -> impl Iterator<Item = (Library, Functor)> {
    let index = Index::new(freeze_library_index(m));
    index.exports.iter().map(move |entry| {
        let mut input = Reader::new(entry);
        let functor = Functor::from_bits(input.fixed64());
        (Index::library(&index.libraries[input.fixed32() as usize]), functor)
    })
}

fn load_absent_library(m: &mut Machine, module: Atom) {
    let Some(library) = libraries(m).find(|library| library.module == module) else {
        return;
    };
    let mut linked = m.image.iter().flat_map(|image| image.libraries.as_slice());
    if let Some(&unit) = linked.find(|unit| unit.name == module) {
        thaw_unit(m, &mut Reader::new(unit.state.as_slice()), Some(unit));
    } else if let Some(&(_, state)) =
        m.services[&LOADER].libraries.frozen.iter().find(|frozen| frozen.0 == module)
    {
        thaw_unit(m, &mut Reader::new(state), None);
    } else if let Some(source) = m.services[&LOADER].libraries.source(m.atoms.text(library.path)) {
        consult_library(m, library, source);
    }
    set_initial_globals(m, module);
}

/// A library gives the globals that it starts with as facts of `'$initial_global'/2`.
fn set_initial_globals(m: &mut Machine, module: Atom) {
    let declared = Functor::new(atom!("$initial_global"), 2);
    let Some(id) = m.database.find_defined(module, declared) else { return };
    for clause in m.clauses_of(id) {
        if let Some([name, value]) = clause.head.as_structure(declared.name())
            && let Some(name) = name.as_atom()
        {
            m.anchor_global(name);
            if m.globals.get(name).is_none() {
                m.set_global(name, value);
            }
        }
    }
}

/// This can happen in the middle of any call, and the program's settings must not affect it.
fn consult_library(m: &mut Machine, library: Library, source: Arc<Source>) {
    let (arguments, sandbox, changed) = (Box::new(m.args), m.sandbox.take(), m.seen.state_change);
    let iso = std::mem::take(&mut m.flags.iso);
    // Libraries only declare and define, so nothing but an abort, which is moot, could be lost.
    let _ = file::load_source(m, source, library.module, library.kind);
    m.flags.iso = iso;
    (m.args, m.sandbox, m.seen.state_change) = (*arguments, sandbox, changed);
}
