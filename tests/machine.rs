//! Memory, recursion and the edges of compiled code, through whole programs.

mod support;

use support::Program;

fn output(text: &str, flags: &[&str]) -> String {
    let output = Program::from_text(text, flags).command().assert().success().get_output().clone();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn ten_gigabytes_of_garbage_fit_in_a_hundred_megabytes() {
    let text = r#"
        churn(0) :- !.
        churn(N) :- functor(Block, block, 1250), arg(1, Block, N), M is N - 1, churn(M).
        peak(Kilobytes) :-
            read_file_to_string('/proc/self/status', Status, []),
            split_string(Status, "\n\t", " kB", Fields),
            nextto("VmHWM:", Text, Fields), number_string(Kilobytes, Text).
        :- initialization((churn(1000000), peak(K), print(K))).
    "#;
    let kilobytes: u32 = output(text, &[]).parse().unwrap();
    assert!(kilobytes < 100_000, "{kilobytes} kB");
}

#[test]
fn deep_recursion_works_and_endless_recursion_is_caught() {
    let text = "
        depth(0, 0) :- !.
        depth(N, D) :- M is N - 1, depth(M, E), D is E + 1.
        endless(N) :- M is N + 1, endless(M), depth(0, _).
        :- initialization((catch(endless(0), error(resource_error(_), _), write(caught)), depth(3000000, D), print(D))).
    ";
    for flags in [&[][..], &["-O0"]] {
        assert_eq!(output(text, flags), "caught3000000");
    }
}

#[test]
fn a_loop_that_returns_a_value_runs_in_constant_space() {
    let text = "
        even(0, yes) :- !.
        even(N, R) :- M is N - 1, odd(M, R).
        odd(0, no) :- !.
        odd(N, R) :- M is N - 1, even(M, S), R = S.
        wrap(0, R) :- !, R = done.
        wrap(N, R) :- M is N - 1, wrap(M, R).
        :- initialization((even(10, E), set_prolog_flag(stack_limit, 1000000), wrap(5000000, W), print(E-W))).
    ";
    assert_eq!(output(text, &[]), "yes-done");
}

#[test]
fn a_clause_can_keep_hundreds_of_values_across_calls() {
    let names: Vec<String> = (1..=300).map(|number| format!("V{number}")).collect();
    let calls: Vec<String> =
        names.iter().zip(1..).map(|(name, number)| format!("twice({number}, {name})")).collect();
    let text = format!(
        "twice(0, 0). twice(N, M) :- N > 0, M is N * 2.
         wide({all}, Sum) :- garbage_collect, Sum is {sum}.
         :- initialization(({calls}, wide({all}, Sum), print(Sum))).",
        all = names.join(", "),
        sum = names.join(" + "),
        calls = calls.join(", "),
    );
    assert_eq!(output(&text, &[]), "90300");
}

#[test]
fn a_generator_that_never_ends_can_be_interrupted() {
    let text = "
        from(N, N). from(N, M) :- K is N + 1, from(K, M).
        spin :- spin.
        stopped(Goal) :- catch(call_with_time_limit(0.05, Goal), Ball, (functor(Ball, Name, _), print(Name), nl)).
        :- initialization((stopped((from(0, _), fail)), stopped(spin), stopped((repeat, fail)))).
    ";
    assert_eq!(output(text, &[]), "time_limit_exceeded\n".repeat(3));
}

#[test]
fn a_meta_argument_keeps_the_module_it_has() {
    let text = "
        :- meta_predicate outer(:, -), inner(:, -).
        outer(Goal, Found) :- inner(Goal, Found).
        inner(Module:Plain, Module-Plain).
        :- initialization((outer(a, A), outer(other:b, B), print([A, B]))).
    ";
    for flags in [&[][..], &["-O0"]] {
        assert_eq!(output(text, flags), "[user-a,other-b]");
    }
}

#[test]
fn an_asserted_predicate_wins_over_a_library_that_was_not_asked_for() {
    let text = "
        main :- assertz(last(race, slow)), last(race, Who), print(Who).
        :- initialization(main).
    ";
    assert_eq!(output(text, &[]), "slow");
}

#[test]
fn a_library_is_found_by_a_name_made_at_run_time() {
    let text =
        ":- initialization((atom_concat(sum_, list, Name), call(Name, [1, 2], Sum), print(Sum))).";
    assert_eq!(output(text, &[]), "3");
}

#[test]
fn a_predicate_can_have_a_thousand_rules() {
    let rules: String =
        (0..1000).map(|key| format!("rule(f(g({key})), Value) :- Value is {key} * 2.\n")).collect();
    let goal =
        ":- initialization((rule(f(g(700)), V), aggregate_all(count, rule(_, _), N), print(V-N))).";
    assert_eq!(output(&(rules + goal), &[]), "1400-1000");
}

#[test]
fn a_copy_shares_what_is_ground() {
    let text = "
        :- initialization((C = c(0), copy_term(f(X, C, X), f(A, D, B)), setarg(1, D, 1), A == B, A \\== X, print(C))).
    ";
    assert_eq!(output(text, &[]), "c(1)");
}

#[test]
fn only_an_explicit_status_hides_a_failed_directive() {
    for (halt, status) in [("halt", 1), ("halt(0)", 0)] {
        let text = format!(":- initialization(fail).\n:- initialization({halt}).\n");
        Program::from_text(&text, &[]).command().assert().code(status);
    }
}

#[test]
fn a_choice_point_that_is_updated_keeps_what_was_dereferenced() {
    let text = "
        pair(A, B) :- A = B, ( true ; ( B = 0 ; B = 1 ), ( B = 0 ; B = 1 ) ).
        :- initialization(forall((length([A, B], 2), pair(A, B)), (A == B -> write(y) ; write(n)))).
    ";
    for flags in [&[][..], &["-O0"]] {
        assert_eq!(output(text, flags), "yyy");
    }
}

#[test]
fn the_garbage_of_one_start_up_goal_leaves_room_for_the_next() {
    let goal =
        ":- initialization((numlist(1, 600000, L), garbage_collect, length(L, N), print(N))).\n";
    let text = format!(":- set_prolog_flag(stack_limit, 20000000).\n{}", goal.repeat(3));
    assert_eq!(output(&text, &[]), "600000".repeat(3));
}

#[test]
fn a_copy_keeps_its_constraints_across_backtracking_and_a_link_does_not() {
    let text = "
        :- use_module(library(clpfd)).
        kept(Keep) :-
            Box = box(_), forall(X #> 3, call(Keep, 1, Box, X)), Y in 1..2, Z in 3..4,
            Box = box(Kept), copy_term([Kept, Y, Z], _, Goals), length(Goals, N), print(N).
        :- initialization(maplist(kept, [nb_setarg, nb_linkarg])).
    ";
    assert_eq!(output(text, &[]), "32");
}

#[test]
fn a_cleanup_runs_as_soon_as_the_other_branch_is_ruled_out() {
    let text = "
        tried(X) :- forall(setup_call_cleanup(true, ( true ; X = 2 ), write(done)), write(X)).
        :- initialization(forall(member(X, [1, 2]), tried(X))).
    ";
    for flags in [&[][..], &["-O0"]] {
        assert_eq!(output(text, flags), "done12done2");
    }
}

/// The compiler does not foresee a list that reaches `call/1` as data.
#[test]
fn code_that_breaks_an_assumption_is_stopped() {
    let folder = tempfile::tempdir().unwrap();
    let late = folder.path().join("late.pl");
    let text = format!(
        "step([{late:?}]). step(write(done)). hidden.
         :- initialization(forall(step(Goal), catch(Goal, _, true)))."
    );
    let program = Program::from_text(&text, &[]);
    for (goal, assumed) in [
        ("put_attr(_, a, b)", "no variable has attributes"),
        ("T = f(a), setarg(1, T, b)", "no term is changed in place"),
    ] {
        std::fs::write(&late, format!(":- hidden, {goal}.")).unwrap();
        let output = program.command().assert().code(70).stdout("").get_output().clone();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(&format!("the compiler assumed that {assumed}")), "{message}");
        assert_eq!(self::output(&text, &["-O0"]), "done");
    }
}

#[test]
fn a_choice_that_a_specialized_search_could_not_foresee_is_stopped() {
    let text = |woken: &str| {
        format!(
            ":- use_module(library(tor)).
             twice(_). twice(box(1)).
             go :- atom_concat(fre, eze, Freeze), functor(Box, box, 1),
                 forall(search(dibs(0, twice(Box))),
                        ( write(answer), call(Freeze, V, {woken}), nb_setarg(1, Box, V) )).
             :- initialization(go)."
        )
    };
    let choice = text("( fail tor true )");
    let program = Program::from_text(&choice, &[]);
    let stopped = program.command().assert().code(70).stdout("answer").get_output().clone();
    let message = String::from_utf8(stopped.stderr).unwrap();
    assert!(message.contains("no goal that wakes within this search makes a choice"), "{message}");
    assert_eq!(output(&choice, &["-O0"]), "answer");
    assert_eq!(output(&text("search(( fail tor true ))"), &[]), "answeranswer");
}
