//! Prolog flags. Those that change how the runtime behaves are fields of the machine, and the rest are a table.

mod predicates;
mod standard;

use std::collections::BTreeMap;

use plc_engine::machine::{Builtin, Service, ServiceSlot, Unknown};
use plc_term::{Atom, Record};

use crate::slots;

pub(crate) use predicates::restoring_goals;

pub(crate) static BUILTINS: &[&[Builtin]] = &[predicates::BUILTINS];

pub(crate) static SETTINGS: ServiceSlot<Settings> = ServiceSlot::new(slots::FLAGS);

/// The flags that the program has set or created.
#[derive(Default)]
pub(crate) struct Settings(BTreeMap<Atom, Setting>);

impl Service for Settings {}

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
