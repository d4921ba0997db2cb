//! What a pass may ask about the world around the program: libraries, built-ins, declarations.

use std::sync::Arc;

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
    Builtin(Effects),
    Undefined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    Pure,
    State,
    World,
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inlining {
    #[default]
    Automatic,
    Always,
    Never,
}
