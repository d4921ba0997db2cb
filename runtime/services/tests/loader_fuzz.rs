//! Loads random jumbles of declarations and clauses, well formed or not, and freezes the result.
//!
//! Set `PROPTEST_CASES` for a longer run, and `PROPTEST_RNG_SEED` for other sources. The seed is
//! fixed because a rare source has an endless hook, which an unoptimised build takes minutes to refuse.

use std::sync::Arc;

use plc_engine::database::Kept;
use plc_engine::machine::Machine;
use plc_services::load::{Input, Libraries, Source, load_program};
use plc_term::FixedAtoms;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Each `$` is filled with a part.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "$.", "$ :- $.", "$ --> $.", "$, $ --> $.", "$ => $.", "$, $ => $.", ":- $.", ":- $, nl.", "$ $",
    ":- module($, [$]).", ":- dynamic $.", ":- table $.", ":- tor($).", ":- multifile $.",
    ":- discontiguous $.", ":- meta_predicate $.", ":- use_module(library(lists), [$]).",
    ":- reexport(library(pairs), except([$])).", ":- export($).", ":- import($).", ":- if($).",
    ":- elif($).", ":- else.", ":- endif.", ":- initialization($).", ":- initialization($, $).",
    ":- assertz($).", ":- retract($).", ":- abolish($).", ":- op($, xfx, $).", ":- style_check($).",
    "term_expansion($, $).", "goal_expansion($, $).", "term_expansion(p, [$, (:- $)]).",
];

#[rustfmt::skip]
const PARTS: &[&str] = &[
    "p", "p(X)", "p(1)", "p/0", "p/1", "p//0", "m", "m:p", "m:p/1", "X:p", "lists:append(_, _, _)", "X",
    "1", "1.5", "\"é\"", "[]", "[p|X]", "[p/1, q]", "(p, !)", "(p ; X)", "\\+ 1", "{X}", "true", "now",
    "main", "user", "system", "atom(_)", "atom/1", "p(0)", "p()", "p/1 as q", "op(700, xfx, p)",
    "end_of_file", "(p :- p(X))", "p/2000", "'", "/*",
];

fn line() -> impl Strategy<Value = String> {
    let fill = |(form, parts): (&str, [&str; 3])| {
        parts.iter().fold(format!("{form}\n"), |line, part| line.replacen('$', part, 1))
    };
    (select(FORMS), [select(PARTS), select(PARTS), select(PARTS)]).prop_map(fill)
}

fn new_machine() -> std::io::Result<Box<Machine>> {
    let mut m = plc_services::new_machine(plc_services::runtime_atoms())?;
    m.services[&plc_services::load::LOADER].libraries =
        Libraries::from_sources(plc_stdlib::SOURCES);
    Ok(m)
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_source_gives_a_program_or_located_messages(lines in prop::collection::vec(line(), 1..24)) {
        let source = Arc::new(Source { name: "t.pl".into(), text: lines.concat() });
        let mut program = load_program(new_machine, &[Input::Text(source)]).unwrap();
        for diagnostic in &program.diagnostics {
            // The machine turns a panic into a system error.
            let text = diagnostic.to_string();
            prop_assert!(!text.to_lowercase().contains("system error"), "{text}");
            prop_assert!(!text.contains("system_error") && diagnostic.location.is_some(), "{text}");
        }
        let state = plc_services::load::freeze_program(&mut program.machine, |_| Kept::Clauses).leak();
        let mut thawed = plc_services::new_machine(FixedAtoms::decode(program.machine.atoms.freeze().leak())).unwrap();
        plc_services::load::thaw_program(&mut thawed, state, None);
        let own = |m: &mut Machine| {
            let mut ids = m.database.defined();
            ids.retain(|&id| !m.database[id].is_library);
            ids.into_iter().map(|id| m.clauses_of(id).len()).sum::<usize>()
        };
        prop_assert_eq!(own(&mut thawed), own(&mut program.machine));
    }
}
