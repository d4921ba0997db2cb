//! Prolog flags. Those that change how the runtime behaves are fields, and the rest are a table.

mod predicates;
mod standard;

use std::collections::BTreeMap;

pub(crate) use predicates::restoring_goals;

use crate::machine::Builtin;
use crate::syntax::DoubleQuotes;
use crate::term::{Atom, Record};

pub(crate) static BUILTINS: &[&[Builtin]] = &[predicates::BUILTINS];

/// What calling an undefined predicate does.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

#[derive(Default)]
pub struct Flags {
    pub iso: bool,
    pub double_quotes: DoubleQuotes,
    pub char_conversion: bool,
    pub unknown: Unknown,
    pub overflow_is_infinity: bool,
    pub zero_division_is_infinity: bool,
    pub undefined_is_nan: bool,
    /// The program's arguments, without its name. Those of the process, unless the host sets them.
    pub argv: Option<Vec<String>>,
    /// The flags that the program has set or created.
    settings: BTreeMap<Atom, Setting>,
}

struct Setting {
    value: Record,
    domain: Domain,
}

/// The values that a flag can be given.
#[derive(Clone, Copy, PartialEq)]
enum Domain {
    ReadOnly,
    Boolean,
    Atom,
    Integer,
    Float,
    Term,
    OneOf(&'static [Atom]),
}
