//! No built-in is seen to do what it has not declared, since the compiler takes its word.

use std::collections::BTreeSet;

use plc_engine::database::USER;
use plc_engine::machine::{Builtin, Effect, Machine, Purity};
use plc_services::syntax::{read_term_from_text, term_to_string};
use plc_services::{builtin_table, new_machine, runtime_atoms};
use plc_syntax::WriteOptions;
use plc_term::{Atom, Subterms, Term};

const SAMPLES: &[&str] = &["_", "abc", "1", "\"a/b\"", "f(x)", "[a, b]", "[97, 98]", "atom(_)"];
/// What lists, orders, modules and domains are made of. None names a goal that has an effect.
const HARMLESS: &[&str] =
    &[".", "[]", "<", "=", ">", "user", "$VAR", "$clause", "$stream", "..", "inf", "sup", "-"];

fn read(m: &mut Machine, text: &str) -> Term {
    read_term_from_text(m, text, m.flags.read_options(USER)).unwrap().term
}

fn atoms(term: Term) -> BTreeSet<Atom> {
    Subterms::of(term).filter_map(Term::as_functor).map(|functor| functor.name()).collect()
}

/// Every way of filling the first three arguments. The rest are unbound.
fn argument_lists(arity: usize) -> Vec<Vec<&'static str>> {
    (0..arity).fold(vec![Vec::new()], |lists, position| {
        let samples = if position < 3 { SAMPLES } else { &SAMPLES[..1] };
        let longer = |list: &Vec<_>| {
            samples.iter().map(|&it| [&list[..], &[it]].concat()).collect::<Vec<_>>()
        };
        lists.iter().flat_map(longer).collect()
    })
}

/// What one call did that the declaration does not allow for.
fn undeclared(m: &mut Machine, builtin: &Builtin, texts: &[&str]) -> Option<String> {
    let declares = |wanted: &[Effect]| wanted.iter().any(|it| builtin.effects.contains(it));
    let arguments: Vec<Term> = texts.iter().map(|text| read(m, text)).collect();
    let goal = m.heap.callable(builtin.functor.name(), &arguments);
    // It may have kept an atom from an earlier call, as `flag/3` does.
    let mut given = atoms(goal);
    given.extend(SAMPLES.iter().flat_map(|text| atoms(read(m, text))));
    m.sandbox = Some(10_000);
    m.solve_once(goal).ok().filter(|&succeeded| succeeded)?;

    for ((number, &argument), &text) in (1..).zip(&arguments).zip(texts) {
        let is_new =
            |atom: &Atom| !given.contains(atom) && !HARMLESS.contains(&m.atoms.text(*atom));
        let makes_atoms = atoms(argument).iter().any(is_new)
            && !declares(&[Effect::MakesAtoms, Effect::MakesAtomsIn(number)]);
        let adds_attributes = Subterms::of(argument).any(Term::is_attributed)
            && !declares(&[Effect::AddsAttribute(2), Effect::Constrains]);
        let original = read(m, text);
        let mutates = !text.contains('_')
            && m.compare(argument, original).is_ne()
            && !declares(&[Effect::Mutates(number), Effect::MutatesForGood(number)]);
        if makes_atoms || adds_attributes || mutates {
            return Some(format!(
                "{texts:?} gave {}",
                term_to_string(m, goal, &WriteOptions::QUOTED)
            ));
        }
    }
    None
}

#[test]
fn built_ins_declare_what_they_do() {
    let mut faults = Vec::new();
    for builtin in builtin_table().all() {
        let mut m = new_machine(runtime_atoms()).unwrap();
        let is_unbounded = |effect: &Effect| matches!(effect, Effect::Anything | Effect::LoadsCode);
        // The loops of `findall/3` and `with_output_to/2` need their steps in order.
        let name = m.atoms.text(builtin.functor.name());
        let is_step = name.starts_with("$bag_") || name.starts_with("$capture_");
        if builtin.purity != Purity::World && !is_step && !builtin.effects.iter().any(is_unbounded)
        {
            let lists = argument_lists(builtin.functor.arity());
            faults.extend(lists.iter().find_map(|texts| undeclared(&mut m, builtin, texts)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_effect_names_an_argument_that_exists() {
    use Effect::*;
    for builtin in builtin_table().all() {
        for effect in builtin.effects {
            if let AddsAttribute(number)
            | Mutates(number)
            | MutatesForGood(number)
            | MakesAtomsIn(number)
            | ReadsClauses(number)
            | AddsClause(number)
            | ReadsGlobal(number)
            | SetsGlobal(number)
            | SetsGlobalForGood(number)
            | Formats(number)
            | RunsLater(number) = effect
            {
                assert!((1..=builtin.functor.arity()).contains(number), "{effect:?}");
            }
        }
    }
}
