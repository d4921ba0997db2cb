//! What is very large either works or is refused in so many words.

use insta::assert_snapshot;

use crate::command::HELLO;
use crate::desk::Desk;

#[test]
fn huge_clauses_work() {
    let nested = |depth, inner| format!("{}{inner}{}", "f(".repeat(depth), ")".repeat(depth));
    let steps: String = (0..5000).map(|n| format!("succ(X{n}, X{}), ", n + 1)).collect();
    let source = format!(
        "closed({}).\nholed({}, X).\nlong(X0, Last) :- {steps}Last = X5000.\n\
         depth(f(X), N) :- !, depth(X, M), N is M + 1.\ndepth(_, 0).\n\
         go :- closed(G), depth(G, A), holed(O, a), depth(O, B), long(0, C), writeln(A/B/C).\n",
        nested(100_000, "a"),
        nested(5000, "X"),
    );
    assert_eq!(Desk::with(&[("a.pl", &source)]).run("plc run a.pl -g go"), "100000/5000/5000\n");
}

#[test]
fn refusals() {
    let wide = |arity| format!("p({}).\n", vec!["a"; arity].join(","));
    let endless =
        "go :- set_prolog_flag(stack_limit, 8000000), up(0).\nup(N) :- up(s(N)), up(N).\n";
    let desk =
        Desk::with(&[("most.pl", &wide(1024)), ("more.pl", &wide(1025)), ("endless.pl", endless)]);
    assert_snapshot!(desk.transcript(&["plc most.pl", "plc more.pl", "plc run endless.pl -g go"]));
}

#[test]
fn a_built_in_that_fills_the_heap_raises_an_error() {
    let source = "go :- catch(length(_, 100000000000), error(Formal, _), writeln(Formal)).\n";
    assert_eq!(
        Desk::with(&[("a.pl", source)]).run("plc run a.pl -g go"),
        "resource_error(stack)\n"
    );
}

#[test]
fn a_goal_that_fills_the_heap_is_reported_and_leaves_it_free() {
    let source = ":- initialization(set_prolog_flag(stack_limit, 8000000)).\n\
                  :- initialization(grow([])).\n\
                  :- initialization((numlist(1, 200000, L), sum_list(L, Sum), writeln(Sum))).\n\
                  grow(List) :- grow([a|List]).\n";
    let shown = Desk::with(&[("a.pl", source)]).run("plc run a.pl");
    assert!(shown.starts_with("ERROR: resource error: stack"), "{shown}");
    assert!(shown.ends_with("20000100000\n[exit status: 2]\n"), "{shown}");
}

#[test]
fn a_gigabyte_of_address_space_is_enough() {
    let desk = Desk::with(&[("a.pl", HELLO)]);
    assert_eq!(desk.run("ulimit -v 1000000; plc a.pl && ./a"), "hello\n");
}

#[test]
fn a_goal_expansion_that_grows_is_refused_and_one_that_repeats_ends() {
    let repeats = "goal_expansion(say(X), (write(X), again(X))) :- X = f(_), X = f(1).\n\
                   goal_expansion(again(X), say(X)).\n\
                   say(_) :- nl.\n\
                   go :- say(_).\n";
    let desk = Desk::with(&[("repeats.pl", repeats)]);
    assert_eq!(desk.run("plc run repeats.pl -g go"), "f(1)\n");
    for result in ["{X}", "[p|X]", "X:p", "(p ; X)", "(p :- p(X))", "f(X, X)"] {
        desk.write("grows.pl", format!("goal_expansion(X, {result}).\ngo :- true.\n"));
        let shown = desk.run("plc check grows.pl");
        assert!(shown.contains("goal expansion depth") && shown.contains("grows.pl:2"), "{shown}");
    }
}
