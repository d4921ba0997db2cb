//! Replaces calls to small predicates with their clauses.
//!
//! Only predicates that leave no choice point of their own are inlined: one that does would have to
//! save all of its caller's variables with each, where a call saves them once.

use rustc_hash::FxHashMap;

use super::{map_calls, occurrences};
use crate::analyze::CallGraph;
use crate::program::{
    Clause, Environment, Goal, Inlining, Location, PredKey, Predicate, Program, Term, Var,
};

const LARGEST_INLINED: usize = 48;
/// A clause stops growing here.
const LARGEST_CALLER: usize = 1500;

/// Unless it `may_rebuild` them, the arguments of a call are built once for all of its clauses.
pub fn inline(program: &mut Program, environment: &mut dyn Environment, may_rebuild: bool) {
    let graph = CallGraph::of(program);
    let mut inlined: FxHashMap<PredKey, (Predicate, usize)> = FxHashMap::default();
    for &key in graph.components.iter().flatten() {
        let Some(predicate) = program.predicates.get_mut(&key) else { continue };
        for clause in &mut predicate.clauses {
            let mut room = LARGEST_CALLER.saturating_sub(clause.size());
            let variables = &mut clause.variables;
            clause.body = map_calls(&clause.body, &mut |call| match call {
                Goal::Call(callee, arguments, outer)
                    if let Some((source, size)) = inlined.get(callee).filter(|it| it.1 <= room) =>
                {
                    room -= size;
                    let (mut goals, mut arguments) = (Vec::new(), arguments.clone());
                    if !may_rebuild && source.clauses.len() > 1 {
                        goals = name_compounds(&mut arguments, variables);
                    }
                    goals.push(within(&unfold(source, &arguments, variables), outer));
                    Goal::and(goals)
                }
                _ => call.clone(),
            });
        }
        let wanted = match environment.inlining(key) {
            Inlining::Automatic => {
                key.module == "$inline"
                    || predicate.size() <= LARGEST_INLINED && is_determinate(predicate)
            }
            Inlining::Always => true,
            Inlining::Never => false,
        };
        if wanted && !graph.is_recursive(key) {
            inlined.insert(key, (for_inlining(predicate, environment), predicate.size()));
        }
    }
}

/// A copy whose calls remember their clauses. An error in a library's is blamed on its caller.
fn for_inlining(predicate: &Predicate, environment: &mut dyn Environment) -> Predicate {
    let mut copy = predicate.clone();
    for clause in &mut copy.clauses {
        if environment.library_predicate(clause.location.predicate).is_none() {
            clause.body = within(&clause.body, &[clause.location]);
        }
    }
    copy
}

/// Replaces each compound with a new variable, and gives the goals that define those.
fn name_compounds(arguments: &mut [Term], variables: &mut u32) -> Vec<Goal> {
    let name = |argument: &mut Term| {
        let variable = Term::Var(Var(*variables));
        *variables += 1;
        Goal::Unify(variable.clone(), std::mem::replace(argument, variable))
    };
    arguments.iter_mut().filter(|argument| argument.is_compound()).map(name).collect()
}

fn within(goal: &Goal, outer: &[Location]) -> Goal {
    map_calls(goal, &mut |call| {
        let mut call = call.clone();
        if let Goal::Call(.., inlined) | Goal::Meta { inlined, .. } = &mut call {
            inlined.extend(outer);
        }
        call
    })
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
        let (first, counts) = (*variables, occurrences(clause));
        *variables += clause.variables;
        // A parameter that is used once is simply its argument, so that later passes can see that.
        let mut values: Vec<Term> = (first..*variables).map(|number| Var(number).into()).collect();
        let (mut given, mut expected) = (Vec::new(), Vec::new());
        for (argument, parameter) in arguments.iter().zip(&clause.head) {
            let in_head = || {
                clause
                    .head
                    .iter()
                    .flat_map(Term::variables)
                    .filter(|&var| Some(var) == parameter.as_var())
                    .count()
            };
            match parameter.as_var() {
                Some(var)
                    if counts[var.0 as usize] <= 2
                        && in_head() == 1
                        && is_kept_whole(&clause.body, var) =>
                {
                    values[var.0 as usize] = argument.clone();
                }
                _ => {
                    given.push(argument.clone());
                    expected.push(parameter);
                }
            }
        }
        let mut rename = |term: &Term| term.substitute(&mut |var| values[var.0 as usize].clone());
        let expected = Term::apply("[]", expected.into_iter().map(&mut rename));
        let head = if given.is_empty() {
            Goal::True
        } else {
            Goal::Unify(Term::apply("[]", given), expected)
        };
        branches.push(Goal::and([head, clause.body.map_terms(&mut rename)]));
    }
    let goal = if branches.len() == 1 { branches.remove(0) } else { Goal::Or(branches) };
    if goal.cuts() { Goal::Opaque(Box::new(goal)) } else { goal }
}

/// Whether the variable is used, if at all, by the first goal. A term that is built later could be
/// built again after backtracking, and lose what was assigned to it.
fn is_kept_whole(body: &Goal, var: Var) -> bool {
    let later = match body {
        Goal::Call(..) => &[],
        Goal::And(goals) if matches!(goals[0], Goal::Call(..)) => &goals[1..],
        _ => std::slice::from_ref(body),
    };
    let mut is_used_later = false;
    for goal in later {
        goal.for_each_term(&mut |term| is_used_later |= term.variables().any(|other| other == var));
    }
    !is_used_later
}
