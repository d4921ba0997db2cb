//! The built-ins that declare, add, find and remove predicates and clauses.

mod declare;
mod foreign;
mod inspect;
mod modify;
mod modules;
mod retrieve;
mod single_sided;

use plc_engine::machine::Builtin;

pub(crate) use declare::{for_each_item, parse_indicator};
pub use foreign::{FOREIGN, declare_foreign};
pub use inspect::meta_specifiers;
pub(crate) use modify::{ClauseParts, add_clause};

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    declare::BUILTINS,
    foreign::BUILTINS,
    inspect::BUILTINS,
    modify::BUILTINS,
    modules::BUILTINS,
    retrieve::BUILTINS,
];
