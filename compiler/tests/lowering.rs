//! What lowering makes of typical clauses, held as the IR's text.

use std::sync::Arc;

use plc_compiler::{Library, Options, Output, Stage, compile};
use plc_services::load::{Input, Source};

/// The procedures whose names start with `name`.
fn ir(text: &str, goal: &str, name: &str) -> String {
    let source = Source { name: "test.pl".into(), text: text.into() };
    let options = Options {
        inputs: vec![Input::Text(Arc::new(source))],
        goals: vec![goal.into()],
        stop_at: Stage::Ir,
        ..Options::default()
    };
    let compilation = compile(&options, &Library::from_sources(plc_stdlib::SOURCES));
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

#[test]
fn a_float_stays_unboxed_round_a_loop() {
    let text = "decay(0, X, X) :- !. decay(N, X, Y) :- Z is X * 0.5, M is N - 1, decay(M, Z, Y).";
    assert!(ir(text, "decay(9, 1.0, Y), write(Y)", "decay").contains("floats R1"));
    assert!(!ir(text, "read(X), decay(9, X, Y), write(Y)", "decay").contains("floats R1"));
}

#[test]
fn clauses_are_chosen_by_what_is_inside_an_argument() {
    let text = "acreage(plot(square(S)), S). acreage(plot(line(_)), 0). acreage(plot(dot), 0).";
    let ir = ir(text, "read(T), acreage(T, A), write(A)", "acreage");
    assert!(ir.contains("square/1 b10, line/1 b11, dot b12"), "{ir}");
}

#[test]
fn opposite_type_tests_need_no_choice_point() {
    let text = "standing(X, free) :- var(X). standing(X, bound) :- nonvar(X).";
    let ir = ir(text, "read(T), standing(T, K), write(K)", "standing");
    assert!(ir.contains("return(bound)") && !ir.contains("choice"), "{ir}");
}

#[test]
fn a_cut_after_a_determinate_call_is_removed() {
    let text = "rungs(0, 0) :- !. rungs(N, C) :- M is N - 1, rungs(M, D), !, C is D + 1.";
    let ir = ir(text, "rungs(9, C), write(C)", "rungs");
    assert!(ir.contains(" once") && !ir.contains("cut"), "{ir}");
}

#[test]
fn a_module_has_no_entries_for_what_is_never_called_by_name() {
    let text = ":- module(m, []). rungs(0, 0) :- !. rungs(N, C) :- M is N - 1, rungs(M, C).";
    let ir = ir(text, "m:rungs(9, C), write(C)", "m:rungs");
    assert_eq!(ir.matches("procedure").count(), 1, "{ir}");
}
