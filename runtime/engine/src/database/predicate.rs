//! What is known of a predicate and of a module.

use rustc_hash::FxHashMap;

use super::Origin;
use super::index::Slot;
use super::table::Table;
use plc_syntax::Operator;
use plc_term::{Atom, AtomMarks, Code, Functor, Term};

/// Names a predicate for as long as its machine lives.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct PredicateId(pub u32);

/// A predicate defined in Prolog. Index the database with a [`PredicateId`] to get one.
pub struct Predicate {
    pub module: Atom,
    pub functor: Functor,
    /// Whether calling it is no error: it has clauses, or is declared to have them.
    pub is_defined: bool,
    pub is_dynamic: bool,
    pub is_multifile: bool,
    pub is_discontiguous: bool,
    /// Whether one of plc's own libraries made it.
    pub is_library: bool,
    /// The arguments of its `meta_predicate` declaration: atoms and integers.
    pub meta: Option<Box<[Term]>>,
    /// If it is tabled, the name that its clauses are stored under.
    pub worker: Option<Atom>,
    /// Of its first clause.
    pub origin: Option<Origin>,
    pub code: Option<Code>,
    /// The last clause of a predicate made of `=>` rules, which raises an error.
    pub no_match_clause: Option<(i64, Slot)>,
    /// Clauses that have yet to be decoded into the table.
    pub(crate) frozen_clauses: Option<&'static [u8]>,
    /// How many clauses and rules it had when frozen, for as long as the table cannot tell.
    pub(crate) frozen_counts: Option<(usize, usize)>,
    pub clauses: Table,
}

impl Predicate {
    pub(crate) fn new(module: Atom, functor: Functor) -> Predicate {
        Predicate {
            module,
            functor,
            is_defined: false,
            is_dynamic: false,
            is_multifile: false,
            is_discontiguous: false,
            is_library: false,
            meta: None,
            worker: None,
            origin: None,
            code: None,
            no_match_clause: None,
            frozen_clauses: None,
            frozen_counts: None,
            clauses: Table::default(),
        }
    }

    /// How many clauses it has, and how many of them are rules.
    pub fn counts(&self) -> (usize, usize) {
        self.frozen_counts.unwrap_or((self.clauses.len(), self.clauses.rules()))
    }

    /// Whether the runtime or a library may call the clauses that a program gives it.
    pub fn is_hook(&self) -> bool {
        self.is_multifile || self.is_library
    }

    /// Whether it had clauses, and the compiler left them out of the executable.
    #[inline]
    pub(crate) fn has_lost_clauses(&self) -> bool {
        self.frozen_counts.is_some_and(|(clauses, _)| clauses > 0) && self.frozen_clauses.is_none()
    }

    /// The clauses, decoded first if they are still frozen.
    #[inline(always)]
    pub fn table(&mut self) -> &mut Table {
        if self.frozen_clauses.is_some() {
            self.thaw_clauses();
        }
        &mut self.clauses
    }

    /// Forgets the clauses and the compiled code.
    pub fn clear(&mut self) {
        self.table().erase_all();
        (self.code, self.origin, self.no_match_clause, self.frozen_counts) =
            (None, None, None, None);
    }
}

/// Whether an argument with this `meta_predicate` specifier is qualified with the caller's module.
#[inline]
pub fn is_meta_argument(specifier: Term) -> bool {
    matches!(specifier.as_atom(), None | Some(atom!(":") | atom!("^") | atom!("//")))
}

/// A clause on the heap. In the body, variable goals are wrapped in `call/1`.
#[derive(Clone, Copy, Debug)]
pub struct SourceClause {
    pub head: Term,
    /// `true` for a fact.
    pub body: Term,
    /// An asserted clause has none.
    pub origin: Option<Origin>,
}

/// Whose a module is.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum ModuleKind {
    /// The program's. It sees the predicates of `user`.
    #[default]
    User,
    Library,
    /// Its exports are built-ins.
    System,
}

impl ModuleKind {
    /// Indexed by discriminant.
    pub const ALL: [ModuleKind; 3] = [ModuleKind::User, ModuleKind::Library, ModuleKind::System];
}

/// A module's interface. Its predicates are in the database.
#[derive(Default)]
pub struct Module {
    pub kind: ModuleKind,
    /// The file whose header names it.
    pub file: Option<Atom>,
    /// The module in whose file it is a section, and whose names it sees in place of `user`'s.
    pub outer: Option<Atom>,
    pub exports: Vec<Functor>,
    pub exported_operators: Vec<Operator>,
    /// For each imported name, the module it comes from and its name there.
    pub imports: FxHashMap<Functor, (Atom, Functor)>,
}

impl Module {
    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        let imports = self.imports.iter().flat_map(|(local, (_, original))| [local, original]);
        self.exports.iter().chain(imports).for_each(|functor| marks.atom(functor.name()));
        self.exported_operators.iter().for_each(|operator| marks.atom(operator.name));
    }
}

/// One of plc's own module files.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Library {
    /// Such as `library/dcg/basics.pl`.
    pub path: Atom,
    pub module: Atom,
    pub kind: ModuleKind,
    /// Whether its exports can be called without `use_module/1`.
    pub is_autoloaded: bool,
}
