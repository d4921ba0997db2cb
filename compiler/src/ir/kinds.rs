//! What can be told of a term from its tag and its first word.

use std::ops::{BitAnd, BitOr};

use plc_term::Term as Word;

use crate::program::{Symbol, Term};

/// A set of kinds of term.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const VAR: Kinds = Kinds(1);
    pub const SMALL: Kinds = Kinds(2);
    pub const BIG: Kinds = Kinds(4);
    pub const FLOAT: Kinds = Kinds(8);
    pub const STRING: Kinds = Kinds(16);
    pub const ATOM: Kinds = Kinds(32);
    pub const LIST: Kinds = Kinds(64);
    pub const STRUCTURE: Kinds = Kinds(128);

    pub const ANY: Kinds = Kinds(u8::MAX);
    pub const NONVAR: Kinds = Kinds(!Self::VAR.0);
    pub const INTEGER: Kinds = Kinds(Self::SMALL.0 | Self::BIG.0);
    pub const NUMBER: Kinds = Kinds(Self::INTEGER.0 | Self::FLOAT.0);
    pub const BOXED: Kinds = Kinds(Self::BIG.0 | Self::FLOAT.0 | Self::STRING.0);
    /// Equal only to the same word.
    pub const IMMEDIATE: Kinds = Kinds(Self::SMALL.0 | Self::ATOM.0);
    pub const ATOMIC: Kinds = Kinds(Self::IMMEDIATE.0 | Self::BOXED.0);
    pub const COMPOUND: Kinds = Kinds(Self::LIST.0 | Self::STRUCTURE.0);
    pub const CALLABLE: Kinds = Kinds(Self::COMPOUND.0 | Self::ATOM.0);

    pub fn of(term: &Term) -> Kinds {
        match (term, Key::of(term)) {
            (_, Some(key)) => key.kind(),
            (Term::Var(_), _) => Kinds::VAR,
            (Term::Float(_), _) => Kinds::FLOAT,
            (Term::Str(_), _) => Kinds::STRING,
            _ => Kinds::BIG,
        }
    }

    pub fn within(self, other: Kinds) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn meets(self, other: Kinds) -> bool {
        self & other != Kinds::NONE
    }

    pub fn complement(self) -> Kinds {
        Kinds(!self.0)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;

    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

/// What a switch can tell apart with one comparison.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Key {
    Int(i64),
    Atom(Symbol),
    List,
    Structure(Symbol, usize),
}

impl Key {
    /// Variables and boxed constants have none.
    pub fn of(term: &Term) -> Option<Key> {
        match term {
            Term::Int(value) => Word::try_int(*value).map(|_| Key::Int(*value)),
            Term::Atom(name) => Some(Key::Atom(*name)),
            Term::Compound(name, arguments) if arguments.len() == 2 && *name == "." => {
                Some(Key::List)
            }
            Term::Compound(name, arguments) => Some(Key::Structure(*name, arguments.len())),
            _ => None,
        }
    }

    pub fn kind(self) -> Kinds {
        match self {
            Key::Int(_) => Kinds::SMALL,
            Key::Atom(_) => Kinds::ATOM,
            Key::List => Kinds::LIST,
            Key::Structure(..) => Kinds::STRUCTURE,
        }
    }

    /// The one term with this key, if there is only one.
    pub fn constant(self) -> Option<Term> {
        match self {
            Key::Int(value) => Some(Term::Int(value)),
            Key::Atom(name) => Some(Term::Atom(name)),
            Key::List | Key::Structure(..) => None,
        }
    }
}
