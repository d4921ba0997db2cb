//! Replaces calls to small predicates with their clauses.
//!
//! Only predicates that leave no choice point of their own are inlined: one that does would have to
//! save all of its caller's variables with each, where a call saves them once.

use rustc_hash::FxHashMap;

use super::map_calls;
use crate::analyze::CallGraph;
use crate::program::{Clause, Environment, Goal, Inlining, PredKey, Predicate, Program, Term, Var};

const LARGEST_INLINED: usize = 48;
/// A clause stops growing here.
const LARGEST_CALLER: usize = 1500;

fn clause_size(clause: &Clause) -> usize {
    let mut size = clause.body.subgoals().count();
    clause.for_each_term(&mut |term| size += term.subterms().count());
    size
}

pub fn size(predicate: &Predicate) -> usize {
    predicate.clauses.iter().map(clause_size).sum()
}

pub fn inline(program: &mut Program, environment: &mut dyn Environment) {
    let graph = CallGraph::of(program);
    let mut inlined: FxHashMap<PredKey, (Predicate, usize)> = FxHashMap::default();
    for &key in graph.components.iter().flatten() {
        let Some(predicate) = program.predicates.get_mut(&key) else { continue };
        for clause in &mut predicate.clauses {
            let mut room = LARGEST_CALLER.saturating_sub(clause_size(clause));
            let variables = &mut clause.variables;
            clause.body = map_calls(&clause.body, &mut |call| match call {
                Goal::Call(callee, arguments)
                    if let Some((source, size)) = inlined.get(callee).filter(|it| it.1 <= room) =>
                {
                    room -= size;
                    unfold(source, arguments, variables)
                }
                _ => call.clone(),
            });
        }
        let wanted = match environment.inlining(key) {
            Inlining::Automatic => {
                key.module == "$inline"
                    || size(predicate) <= LARGEST_INLINED && is_determinate(predicate)
            }
            Inlining::Always => true,
            Inlining::Never => false,
        };
        if wanted && !graph.is_recursive(key) {
            inlined.insert(key, (predicate.clone(), size(predicate)));
        }
    }
}

fn is_determinate(predicate: &Predicate) -> bool {
    let commits = |clause: &Clause| match &clause.body {
        Goal::And(goals) => goals.contains(&Goal::Cut),
        body => *body == Goal::Cut,
    };
    let has_disjunction =
        |clause: &Clause| clause.body.subgoals().any(|goal| matches!(goal, Goal::Or(_)));
    predicate.clauses.iter().rev().skip(1).all(commits)
        && !predicate.clauses.iter().any(has_disjunction)
}

/// The clauses as one goal, with variables numbered from `variables` on.
fn unfold(predicate: &Predicate, arguments: &[Term], variables: &mut u32) -> Goal {
    let mut branches: Vec<Goal> = Vec::new();
    for clause in &predicate.clauses {
        let first = *variables;
        *variables += clause.variables;
        let mut rename = |term: &Term| term.substitute(&mut |var| Term::Var(Var(first + var.0)));
        let head = Term::apply("[]", clause.head.iter().map(&mut rename));
        let unification = Goal::Unify(Term::apply("[]", arguments.iter().cloned()), head);
        branches.push(Goal::and([unification, clause.body.map_terms(&mut rename)]));
    }
    let goal = if branches.len() == 1 { branches.remove(0) } else { Goal::Or(branches) };
    if goal.cuts() { Goal::Opaque(Box::new(goal)) } else { goal }
}
