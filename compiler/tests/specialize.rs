//! What the specializer makes of searches and of higher-order calls, and what it says about them.

use std::sync::Arc;

use plc_compiler::{Library, Options, Output, Stage, compile};
use plc_services::load::{Input, Source};

/// The clauses that a program becomes, and the report.
fn run(source: &str, specialize: bool) -> (String, String) {
    let text = format!(":- use_module(library(tor)).\n:- initialization(true).\n{source}");
    let inputs = vec![Input::Text(Arc::new(Source { name: "test.pl".into(), text }))];
    let options = Options { inputs, specialize, stop_at: Stage::Specialized, ..Options::default() };
    let compilation = compile(&options, &Library::from_sources(plc_stdlib::SOURCES));
    let Some(Output::Text(text)) = compilation.output else {
        panic!("{:?}", compilation.diagnostics)
    };
    (text, compilation.report.to_string())
}

/// The clauses of `go/N`, and of the predicates that were made for it.
fn residual(source: &str) -> String {
    let (text, _) = run(source, true);
    let is_wanted = |clauses: &&str| {
        clauses.starts_with("go") || (clauses.starts_with("'$") && !clauses.starts_with("'$run"))
    };
    text.split("\n\n").filter(is_wanted).collect::<Vec<_>>().join("\n\n")
}

/// The same, for a program that must come out with no meta-call, handler or backtrackable state.
fn first_order(source: &str) -> String {
    let text = residual(source);
    for banned in ["call(", " tor ", " b_getval", " b_setval", " setarg", ">>"] {
        assert!(!text.replace(" >> 1", "").contains(banned), "`{banned}` is left in\n{text}");
    }
    text
}

macro_rules! golden {
    ($check:ident: $($name:ident: $source:expr,)*) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ description => $source, omit_expression => true }, {
                insta::assert_snapshot!($check($source));
            });
        }
    )*};
}

golden! { first_order:
    label: "go(Vs) :- search(tor_label(Vs)).",
    dbs: "go(D, Vs) :- search(dbs(D, tor_label(Vs))).",
    dibs: "go(Vs) :- search(dibs(2, tor_label(Vs))).",
    id: "go(Vs) :- search(id(tor_label(Vs))).",
    lds: "go(Vs) :- search(lds(tor_label(Vs))).",
    nbs: "go(Vs) :- search(nbs(500, tor_label(Vs))).",
    bab: "go(Worth, Vs) :- search(bab(Worth, tor_label(Vs))).",
    credit: "go(Vs) :- search(credit(100, bbs(1), tor_label(Vs))).",
    dbs_around_lds: "go(Vs) :- search(dbs(10, lds(2, tor_label(Vs)))).",
    bab_around_handover: "go(Worth, Vs) :- search(bab(Worth, dbs(4, dibs(1), tor_label(Vs)))).",
    labeling_with_known_options: "go(Vs) :- search(tor_labeling([ff, down, bisect], Vs)).",
    search_with_known_arguments: "go(Vs) :- search(search(Vs, 0, first_fail, indomain_max, bbs(9), [])).",
    own_method_with_gensym: "
        go(Vs) :- search(shallow(5, tor_label(Vs))).
        shallow(D, G) :- gensym(db, V), b_setval(V, D), tor_before_handlers(G, step(V), step(V)).
        step(V) :- b_getval(V, N), N > 0, M is N - 1, b_setval(V, M).",
    own_method_with_setarg: "
        go(Vs) :- search(calm(tor_label(Vs))).
        calm(G) :- Last = last(left), tor_before_handlers(G, setarg(1, Last, left), turn(Last)).
        turn(Last) :- arg(1, Last, left), setarg(1, Last, right).",
    river_crossing: &include_str!("../../examples/river_crossing.pl").replace("main", "go"),
    maplist_and_foldl: "
        go(Xs, N, Sum) :- maplist(plus(N), Xs, Ys), foldl([Y, S0, S]>>(S is S0 + Y), Ys, 0, Sum).",
    lambda_that_copies: "go(N, Xs, Ys) :- include([X]>>(X > N), Xs, Ys).",
    lambda_that_shares: "go(Same, Rows) :- maplist({Same}/[Row]>>maplist({Same}/[X]>>(X = Same), Row), Rows).",
    own_meta_predicate: "
        go(Tree) :- each_leaf(print, Tree).
        each_leaf(G, leaf(X)) :- call(G, X).
        each_leaf(G, fork(L, R)) :- each_leaf(G, L), each_leaf(G, R).",
    inlining_forbidden: "
        :- no_inline(twice/1).
        go :- twice(nl).
        twice(G) :- G, G.",
    inlining_forced: "
        :- inline(again/2).
        go(N) :- again(nl, N).
        again(G, N) :- ( N > 0 -> G, M is N - 1, again(G, M) ; true ).",
}

golden! { residual:
    goal_of_a_counting_predicate: "go(N, Vs) :- aggregate_all(count, search(tor_label(Vs)), N).",
    unknown_handler: "go(H, X) :- search(dbs(3, tor_handlers(( X = 1 tor X = 2 ), call, H))).",
    method_without_search: "go(X, Xs) :- dibs(1, tor_member(X, Xs)).",
    state_that_escapes: "
        go(Vs) :- search(counted(tor_label(Vs))).
        counted(G) :- C = count(0), tor_before_handlers(G, true, bump(C)), print(C).
        bump(C) :- arg(1, C, N), M is N + 1, setarg(1, C, M).",
    closure_that_grows: "
        go(Xs) :- walk(Xs, true).
        walk([], K) :- call(K).
        walk([X|Xs], K) :- walk(Xs, ( print(X), K )).",
}

#[test]
fn first_order_programs_are_untouched() {
    let source = "
        p(X, Ys) :- Z = f(X), findall(Y, q(Z, Y), Ys), catch(q(X, _), _, fail), \\+ q(1, 2).
        q(A, A).";
    assert_eq!(run(source, true), run(source, false));
}

#[test]
fn the_report_says_what_became_of_each_search() {
    let (_, report) = run(
        ":- dynamic(move/1).
        known(Vs) :- search(lds(tor_label(Vs))).
        bare(Vs) :- nbs(9, tor_label(Vs)).
        asserted(X) :- search(dbs(3, move(X))).
        handed(H, Vs) :- search(tor_handlers(tor_label(Vs), H, H)).
        unknown(G) :- search(G).
        endless(X) :- search(deeper(X)).
        deeper(X) :- ( X = 0 tor dibs(1, deeper(X)) ).",
        true,
    );
    insta::assert_snapshot!(report);
}

#[test]
fn a_method_under_call_is_specialized_in_a_program_that_changes_terms() {
    let (_, report) = run(
        ":- initialization((T = f(1), setarg(1, T, 2), go(_))).
        go(X) :- search(call(dbs(2), ( X = 1 tor X = 2 ))).",
        true,
    );
    assert!(report.contains("): specialized"), "{report}");
}

#[test]
fn only_a_global_with_an_unknown_name_could_be_a_hook() {
    let (_, report) = run(
        ":- initialization((read(Goal), Goal)).
        named(X) :- search(dbs(2, ( get(X) tor X = 2 ))).
        get(X) :- nb_getval(count, X).
        unnamed(Name, X) :- search(dbs(2, ( get(Name, X) tor X = 2 ))).
        get(Name, X) :- nb_getval(Name, X).",
        true,
    );
    let is_specialized = |line: &str| line.ends_with("): specialized");
    assert_eq!(report.lines().map(is_specialized).collect::<Vec<_>>(), [true, false], "{report}");
}

#[test]
fn unfolding_without_end_is_given_up() {
    for source in [
        "go :- again(again). again(G) :- call(G, G).",
        "go :- F = [G]>>call(G, G), call(F, F).",
        "go :- double(double, nl). double(Self, G) :- call(Self, Self, ( G, G )).",
        "go :- fork(fork). fork(G) :- call(G, G), call(G, G).",
        "go :- search(tor_handlers(bit, inside, inside)). bit :- ( nl tor nl ). inside(B) :- bit, B.",
    ] {
        assert!(residual(source).lines().count() < 2_000, "{source}");
    }
}
