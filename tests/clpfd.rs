//! The example models of library(clpfd), and the solver's use of memory.

mod support;

use support::{Program, project_path};

fn output_of(program: &Program, arguments: &[&str]) -> String {
    let output = program.command().args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", support::complaint(&output));
    String::from_utf8(output.stdout).unwrap()
}

fn example(name: &str, arguments: &[&str]) -> String {
    let source = project_path(&format!("examples/{name}.pl"));
    output_of(&Program::build(&source, &[]).unwrap(), arguments)
}

#[test]
fn the_sudoku_is_solved() {
    let grid = example("sudoku", &[]);
    assert!(grid.starts_with("8 1 2  7 5 3  6 4 9\n9 4 3  6 8 2  1 7 5\n"), "{grid}");
}

#[test]
fn the_queens_are_placed() {
    assert_eq!(example("queens", &["4"]), " . Q . .\n . . . Q\n Q . . .\n . . Q .\n");
}

#[test]
fn the_job_shop_is_scheduled() {
    assert_eq!(example("job_shop", &[]).lines().next(), Some("done after 24 hours"));
}

#[test]
fn a_loop_over_small_problems_stays_within_a_small_limit() {
    let source = ":- use_module(library(clpfd)).
        :- initialization((set_prolog_flag(stack_limit, 8000000), count_down(60000), write(done))).
        count_down(0) :- !.
        count_down(N) :- M #>= 0, M + 1 #= Next, Next = N, count_down(M).";
    assert_eq!(output_of(&Program::from_text(source, &[]), &[]), "done");
}
