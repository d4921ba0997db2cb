//! Warns of calls to predicates that nothing defines.

use std::collections::BTreeSet;

use plc_services::load::undefined_hint;

use super::MachineEnvironment;
use super::asserted::asserted_by;
use crate::diagnostic::{Diagnostic, Location, Severity};
use crate::ir::primitive::Primitive;
use crate::program::{
    Clause, Environment, Goal, Kind, MetaArgument, PredKey, Program, Symbol, Term,
};

/// Each hint takes a search through every name.
const MOST_HINTS: usize = 100;

pub fn warnings(program: &Program, environment: &mut MachineEnvironment) -> Vec<Diagnostic> {
    // In a program with no `main/0` of its own, that of `library(main)` stands in and calls this.
    let has_main = program.predicates.keys().any(|key| key.name == "main" && key.arity == 1);
    let mut calls = Vec::new();
    let mut asserted = BTreeSet::new();
    for predicate in program.predicates.values() {
        for clause in &predicate.clauses {
            for_each_call(&clause.body, environment, &mut |key, arguments| {
                asserted.extend(asserted_by(key, arguments).map(|it| (it.name, it.arity)));
                let needs_main = key.is("prolog_main", "main", 0) && !has_main;
                let key = if needs_main { PredKey::new("user", "main", 1) } else { key };
                calls.push((clause.location, key, predicate.key, clause));
            });
        }
    }
    calls.sort_by_key(|&(location, ..)| location);
    let mut reported = BTreeSet::new();
    calls.retain(|&(_, key, caller, _)| {
        let is_hook = key.module == "user" && environment.is_precompiled(caller)
            || plc_engine::database::is_hook(environment.functor(key));
        let is_known = program.predicates.contains_key(&key) || Primitive::of(key).is_some();
        !is_known
            && !asserted.contains(&(key.name, key.arity))
            && !is_hook
            && reported.insert(key)
            && environment.kind(key) == Kind::Undefined
    });
    let warning = |(index, (_, key, caller, clause)): (usize, (_, PredKey, _, _))| {
        let (module, functor) = (environment.atom(key.module), environment.functor(key));
        let hint =
            (index < MOST_HINTS).then(|| undefined_hint(&mut environment.machine, module, functor));
        Diagnostic {
            severity: Severity::Warning,
            code: "undefined",
            message: format!("`{key}` is not defined"),
            hint: hint.flatten(),
            location: place(environment, caller, clause, key.name),
        }
    };
    calls.into_iter().enumerate().map(warning).collect()
}

/// Visits the calls in a goal, those in the arguments of meta-predicates included.
fn for_each_call(
    goal: &Goal,
    environment: &mut MachineEnvironment,
    visit: &mut impl FnMut(PredKey, &[Term]),
) {
    for goal in goal.subgoals() {
        let Goal::Call(key, arguments, _) = goal else { continue };
        visit(*key, arguments);
        for (argument, specifier) in
            arguments.iter().zip(environment.meta_arguments(*key).unwrap_or_default())
        {
            let (mut module, mut inner) = argument.strip_module("user".into());
            while let (MetaArgument::Existential, Some([_, goal])) =
                (specifier, inner.arguments_of("^"))
            {
                (module, inner) = goal.strip_module(module);
            }
            let extra = match specifier {
                MetaArgument::Closure(extra) => extra,
                MetaArgument::Existential => 0,
                _ => continue,
            };
            if let Some((name, given)) = inner.as_callable() {
                let unknown = std::iter::repeat_n(Term::Var(crate::program::Var(0)), extra);
                let goal = environment
                    .goal(module, &Term::apply(name, given.iter().cloned().chain(unknown)));
                for_each_call(&goal, environment, visit);
            }
        }
    }
}

/// Where a clause names a predicate, or else the clause.
fn place(
    environment: &MachineEnvironment,
    caller: PredKey,
    clause: &Clause,
    name: Symbol,
) -> Option<Location> {
    let origin = environment
        .origins
        .get(&caller)?
        .iter()
        .find(|origin| origin.line == clause.location.line)?;
    let whole = (**environment).location(*origin)?;
    let text = &whole.source.text[whole.span.clone()];
    let is_part_of_name = |character: char| character.is_alphanumeric() || character == '_';
    let stands_alone = |&(at, found): &(usize, &str)| {
        at > 0
            && !text[..at].ends_with(is_part_of_name)
            && !text[at + found.len()..].starts_with(is_part_of_name)
    };
    let Some((at, found)) = text.match_indices(name.as_str()).find(stands_alone) else {
        return Some(whole);
    };
    let (start, line) =
        (whole.span.start + at, whole.line + text[..at].matches('\n').count() as u32);
    Some(Location { span: start..start + found.len(), line, source: whole.source })
}
