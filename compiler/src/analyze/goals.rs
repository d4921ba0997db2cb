//! Which calls can turn data into a goal.

use crate::load::World;
use crate::program::{Environment, Kind, MetaArgument, PredKey, Program, Term};

/// Each looks only at the names of the head and the body that it is given.
const CLAUSE_HANDLERS: &[&str] =
    &["assert", "asserta", "assertz", "retract", "retractall", "clause"];

/// Whether a call is given a goal, or a rule to add, that is anything but one of the program's own.
pub fn takes_unknown_goal(
    key: PredKey,
    arguments: &[Term],
    program: &Program,
    world: &mut World,
) -> bool {
    let specifiers = world.meta_arguments(key).unwrap_or_default();
    arguments.iter().zip(specifiers).any(|(argument, specifier)| {
        let (module, plain) = argument.strip_module("user".into());
        match (specifier, plain.as_callable()) {
            (MetaArgument::Plain, _) => false,
            (MetaArgument::Module, _) if key.name == "format" => false,
            (MetaArgument::Module, Some((name, _))) if key.module == "system" => {
                name == ":-" || name == ":"
            }
            (MetaArgument::Closure(extra), Some((name, given))) => {
                let callee = PredKey { module, name, arity: given.len() + extra };
                let is_plain =
                    world.kind(callee) != Kind::Undefined && world.meta_arguments(callee).is_none();
                !program.predicates.contains_key(&callee) && !is_plain
            }
            _ => true,
        }
    })
}

/// The arguments that name a goal or a predicate. `None` if the call may find a name elsewhere.
pub fn naming_arguments<'t>(
    key: PredKey,
    arguments: &'t [Term],
    world: &mut World,
) -> Option<Vec<&'t Term>> {
    // A library may keep a closure for later, as Tor does, and an attribute may be a frozen goal.
    let is_library =
        key.module != "system" && key.module != "user" && !key.module.as_str().starts_with('$');
    if is_library || key.name.as_str().starts_with("put_attr") {
        return None;
    }
    // Its values are goals only under `~@`, which `may_format_goal` looks out for.
    if key.name == "format" {
        return Some(Vec::new());
    }
    let may_be_open = CLAUSE_HANDLERS.contains(&key.name.as_str());
    let specified = arguments.iter().zip(world.meta_arguments(key).unwrap_or_default());
    let naming = specified.filter(|(_, specifier)| *specifier != MetaArgument::Plain);
    naming
        .map(|(argument, specifier)| {
            (specifier != MetaArgument::Module || may_be_open || argument.is_ground())
                .then_some(argument)
        })
        .collect()
}

/// Whether a constant could be part of a format with the directive `~@`, which calls a goal.
pub fn may_format_goal(constant: &Term) -> bool {
    match constant {
        Term::Atom(text) | Term::Str(text) => {
            text.as_str().contains('@') && (text.as_str().contains('~') || *text == "@")
        }
        _ => *constant == Term::Int('@' as i64),
    }
}
