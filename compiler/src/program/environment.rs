//! What a pass may ask about the world around the program: libraries, built-ins, declarations.

use std::sync::Arc;

use plc_engine::machine::Effect;

use super::{Fixity, Goal, Operator, PredKey, Predicate, Symbol, Term};

pub trait Environment {
    /// Resolves a body term as `module` sees it, loading libraries as needed. The variables keep
    /// their numbers. What is unbound or not callable becomes a [`Goal::Meta`].
    ///
    /// Passes also ask about terms that turn out to be data, so this reports nothing.
    fn goal(&mut self, module: Symbol, term: &Term) -> Goal;

    /// The source of a static predicate of the standard library, exported or not.
    fn library_predicate(&mut self, key: PredKey) -> Option<Arc<Predicate>>;

    fn kind(&mut self, key: PredKey) -> Kind;

    /// The predicate that a name means in the key's module, or the key itself if it means none.
    /// Nothing for a control construct.
    fn resolve(&mut self, written: PredKey) -> Option<PredKey>;

    /// Whether it is a built-in or static code of the library, so that its name tells what it does.
    fn is_provided(&mut self, key: PredKey) -> bool;

    /// Whether a built-in may call it, as `print/1` calls `portray/1`.
    fn is_hook(&mut self, key: PredKey) -> bool;

    /// Whether any of the clauses that it has now is a rule.
    fn has_rules(&mut self, key: PredKey) -> bool;

    /// The built-ins, and what the libraries export that are loaded or load on first use.
    fn exported_predicates(&mut self) -> Vec<PredKey>;

    fn library_modules(&mut self) -> Vec<Symbol>;

    /// Whether that library has been loaded, and not hidden by a module of the program.
    fn has_library(&mut self, module: Symbol) -> bool;

    /// All the predicates of a library module, which this loads.
    fn predicates_of(&mut self, module: Symbol) -> Vec<PredKey>;

    /// The atoms of all the program's clauses, as they were written.
    fn source_atoms(&mut self) -> Vec<Symbol>;

    /// Whether the runtime's own source has the atom, and so may put it in a term.
    fn is_runtime_atom(&mut self, name: Symbol) -> bool;

    /// Whether an arithmetic function of this name has a value that changes by itself.
    fn is_impure_function(&mut self, name: Symbol) -> bool;

    /// The predicate's `meta_predicate` declaration.
    fn meta_arguments(&mut self, key: PredKey) -> Option<Vec<MetaArgument>>;

    /// Whether the program is in the strict ISO dialect.
    fn is_iso(&self) -> bool {
        false
    }

    /// The bodies of the program's rules that stay data, as those of dynamic predicates do.
    fn stored_rules(&mut self) -> Vec<(PredKey, Term)> {
        Vec::new()
    }

    /// What `inline/1` and `no_inline/1` directives say of the predicate.
    fn inlining(&mut self, _key: PredKey) -> Inlining {
        Inlining::Automatic
    }

    /// The operator that is in force where the printed program is read back.
    fn operator(&mut self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        Operator::standard(name, fixity)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Static,
    Dynamic,
    Builtin(&'static [Effect]),
    Undefined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MetaArgument {
    /// `0` to `9`: called with that many more arguments.
    Closure(usize),
    /// `^`: a goal, perhaps under `Variable^`.
    Existential,
    /// `//`: a grammar body.
    Grammar,
    /// `:`: qualified with the caller's module.
    Module,
    /// `?`, `+`, `-` and the like.
    Plain,
}

impl MetaArgument {
    pub fn is_goal(self) -> bool {
        !matches!(self, MetaArgument::Module | MetaArgument::Plain)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inlining {
    #[default]
    Automatic,
    Always,
    Never,
}
