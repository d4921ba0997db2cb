//! What the compiler concludes that a program can do, as the IR shows it.

use std::sync::Arc;

use plc_compiler::{Library, Options, Output, Stage, compile};
use plc_services::load::{Input, Source};

/// It binds an argument and has a constant, and is too large to be inlined.
const PROBE: &str = "probe(1, point(1, 2)). probe(N, P) :- N > 1, M is N - 1, probe(M, P).";

fn emitted(text: &str, options: Options) -> String {
    let text =
        format!("{PROBE}\n{text}\n:- initialization((go, length(L, 1), L = [P], probe(2, P))).");
    let inputs = vec![Input::Text(Arc::new(Source { name: "test.pl".into(), text }))];
    let compilation =
        compile(&Options { inputs, ..options }, &Library::from_sources(plc_stdlib::SOURCES));
    let Some(Output::Text(text)) = compilation.output else {
        panic!("{:?}", compilation.diagnostics)
    };
    text
}

/// Whether the probe looks for wake-ups, and whether it makes its constant anew.
fn precautions(text: &str, optimize: bool) -> (bool, bool) {
    let ir = emitted(text, Options { optimize, stop_at: Stage::Ir, ..Options::default() });
    let probe: String = ir.split("\n\n").filter(|it| it.starts_with("procedure probe")).collect();
    (probe.contains("wake"), probe.contains("new [point/2"))
}

#[test]
fn harmless_programs_take_no_precautions() {
    for text in [
        "go.",
        "go. unreached(X) :- freeze(X, setarg(1, X, a)).",
        "go :- aggregate_all(count, member(_, [a]), N), atom_number(A, N), write(A).",
        "go :- atom_length(freeze, N), atom_codes(A, [N]), catch(write(A), _, true).",
        "go :- setof(X, member(X, [b, a]), Xs), write(Xs).",
        "go :- task(G), call(G). task(nl). task(write(done)).",
        "go :- say(\"~w~n\", [a]), atom_chars(A, [a]), write(A). say(F, As) :- format(F, As), say(F, As).",
        "go :- atom_chars(A, [a]), assertz(seen(A)), must_be(atom, A), clause(seen(_), _).",
    ] {
        assert_eq!(precautions(text, true), (false, false), "{text}");
    }
}

#[test]
fn attributes_are_seen_however_they_are_reached() {
    for text in [
        "go :- dif(_, a).",
        "go :- maplist(dif(a), [_]).",
        "go :- task(G), call(G, _, a). task(dif). task(==).",
        "go :- assertz((later(X) :- dif(X, a))).",
        ":- dynamic later/1. later(X) :- dif(X, a). go :- later(_).",
        "go :- phrase(({ dif(_, a) }, []), _).",
        ":- use_module(library(clpfd)). go :- catch(_ in 1..2, _, true).",
    ] {
        assert!(precautions(text, true).0, "{text}");
    }
}

#[test]
fn mutation_is_seen_in_a_library_that_changes_its_arguments() {
    let text = "go :- empty_nb_set(Set), add_nb_set(a, Set).";
    assert_eq!(precautions(text, true), (false, true));
}

#[test]
fn a_goal_with_a_made_name_can_do_anything() {
    for text in
        ["go :- read(G), call(G).", "go :- concat(a, b, G), ignore(G).", "go :- consult(more)."]
    {
        assert_eq!(precautions(text, true), (true, true), "{text}");
    }
}

#[test]
fn without_optimisation_nothing_is_assumed() {
    assert_eq!(precautions("go.", false), (true, true));
}

#[test]
fn a_search_is_tested_first_only_where_code_can_come_at_run_time() {
    let is_tested = |more: &str| {
        let text = format!(
            ":- use_module(library(tor)). go :- search(nbs(9, tor_member(_, [a]))), {more}."
        );
        let text = emitted(&text, Options { stop_at: Stage::Specialized, ..Options::default() });
        assert!(text.contains("'$tor_member_1'("), "{text}");
        text.contains("'$nothing_hooked'")
    };
    assert!(!is_tested("read(T), write(T)"));
    assert!(is_tested("read(T), call(T)"));
}

#[test]
fn inferred_facts_become_assertions() {
    let text = "go :- fill(3, L), size(L, N), !, write(N).
        fill(0, []) :- !. fill(N, [N|T]) :- M is N - 1, fill(M, T).
        size([], 0). size([_|T], N) :- !, size(T, M), N is M + 1.";
    let ir = emitted(text, Options { assertions: true, stop_at: Stage::Ir, ..Options::default() });
    for claim in
        ["is unbound and plain", "is small|big", "is [_|_]", "assert no choice point is above"]
    {
        assert!(ir.contains(claim), "no `{claim}` in\n{ir}");
    }
}
