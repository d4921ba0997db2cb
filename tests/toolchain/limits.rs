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

const FACTS: &str = ":- dynamic fact/2.\n\
    go :- forall(between(1, 200000, N), assertz(fact(N, f(N)))), fact(200000, X), writeln(X).\n";

/// Runs a command under growing limits in kilobytes, which lie just above powers of two and their
/// multiples by five too. It must fail with a message up to some limit, and work from there on.
fn sweep(desk: &Desk, command: &str, expected: &str, enough: usize) {
    let limits = [60, 100, 130, 180, 270, 340, 550, 670, 1080, 1330, 2150, 2200, 2650, 5260, 21000];
    let mut has_worked = false;
    for limit in limits.map(|thousands| thousands * 1000) {
        let shown = desk.run(&format!("ulimit -v {limit}; {command}"));
        has_worked |= shown == expected;
        if has_worked || limit >= enough {
            assert_eq!(shown, expected, "under {limit}");
        } else {
            let has_status = shown.ends_with("status: 1]\n") || shown.ends_with("status: 2]\n");
            assert!(has_status && shown.contains("memory"), "under {limit}: {shown}");
        }
    }
}

#[test]
fn more_address_space_never_hurts_a_program() {
    let desk = Desk::with(&[("a.pl", FACTS)]);
    assert_eq!(desk.run("plc a.pl -g go"), "");
    sweep(&desk, "./a", "f(200000)\n", 270_000);
    assert_eq!(desk.run("ulimit -d 670000; ./a"), "f(200000)\n");
}

#[test]
fn more_address_space_never_hurts_the_compiler() {
    sweep(&Desk::with(&[("a.pl", FACTS)]), "plc a.pl -g go --emit=obj -o a.o", "", 270_000);
}

#[test]
fn the_compilers_ration_does_not_reach_the_executable() {
    let show = "go :- current_prolog_flag(stack_limit, Limit), writeln(Limit).\n";
    let raised = format!(":- set_prolog_flag(stack_limit, 2000000000).\n{show}");
    let desk = Desk::with(&[("a.pl", show), ("b.pl", &raised)]);
    let script = "(ulimit -v 400000; plc a.pl -g go && plc b.pl -g go) && ./a && ./b";
    assert_eq!(desk.run(script), "1073741824\n2000000000\n");
}

#[test]
fn a_database_that_fills_the_memory_ends_the_program_with_an_error() {
    let source = "go :- between(1, inf, N), assertz(fact(N)), fail.\n";
    assert_eq!(
        Desk::with(&[("a.pl", source)]).run("plc a.pl -g go && ulimit -v 150000 && ./a"),
        "ERROR: out of memory: the system has no more for this process\n[exit status: 2]\n"
    );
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
