//! What lowering makes of typical clauses, held as the IR's text.

use std::sync::Arc;

use plc_compiler::{Library, Options, Output, Stage, compile};
use plc_runtime::load::{Input, Source};

/// The procedures whose names start with `name`.
fn ir(text: &str, goal: &str, name: &str) -> String {
    let source = Source { name: "test.pl".into(), text: text.into() };
    let options = Options {
        inputs: vec![Input::Text(Arc::new(source))],
        goals: vec![goal.into()],
        stop_at: Stage::Ir,
        ..Options::default()
    };
    let compilation = compile(&options, &Library::from_sources());
    let Some(Output::Text(all)) = compilation.output else {
        panic!("{:?}", compilation.diagnostics)
    };
    all.split_inclusive("\n\n")
        .filter(|procedure| procedure.starts_with(&format!("procedure {name}")))
        .collect()
}

#[test]
fn a_list_is_built_from_the_front() {
    let text = "glue([], L, L). glue([X|Xs], L, [X|Ys]) :- glue(Xs, L, Ys).";
    insta::assert_snapshot!(ir(text, "glue([1], [2], L), print(L)", "glue"));
}

#[test]
fn guards_that_exclude_each_other_need_no_choice_point() {
    let text = "halvings(N, S, S) :- N =< 1. halvings(N, A, S) :- N > 1, M is N // 2, B is A + 1, halvings(M, B, S).";
    let ir = ir(text, "halvings(100, 0, S), print(S)", "halvings");
    assert!(!ir.contains("choice") && !ir.contains("bind"), "{ir}");
    insta::assert_snapshot!(ir);
}

#[test]
fn a_generator_returns_values_without_binding() {
    insta::assert_snapshot!(ir("hue(warm). hue(cool).", "hue(H), print(H), fail", "hue"));
}

#[test]
fn a_pattern_moves_into_its_loop() {
    let text = "among(X, [X|_]). among(X, [_|T]) :- among(X, T).";
    insta::assert_snapshot!(ir(text, "among(key-V, [key-1]), print(V)", "'$among"));
}

#[test]
fn wake_ups_are_checked_only_if_attributes_can_exist() {
    let text = "firm(1, R) :- !, print(R). firm(_, _) :- firm(1, 2).";
    assert!(!ir(text, "firm(_, 0)", "firm").contains("wake"));
    assert!(ir(text, "freeze(X, true), firm(X, 0)", "firm").contains("wake"));
}
