//! Moves a pattern into the loop that only matches it.
//!
//! ```text
//! member(edge(From, To, _), Edges)
//! ```
//!
//! builds a term and unifies it with each element in the runtime. A copy of `member/2` that has the
//! pattern in its clause heads, and takes `From` and `To` as arguments, builds nothing, tests each
//! element inline, and can return `To` in a register.

use rustc_hash::FxHashMap;

use super::{map_calls, occurrences};
use crate::program::{Clause, Goal, PredKey, Predicate, Program, Symbol, Term, Var};

/// In subterms.
const LARGEST_LOOP: usize = 80;
const LARGEST_PATTERN: usize = 24;
const MOST_COPIES: usize = 200;

/// A loop, and for each argument the pattern that it is given, if any.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Request {
    key: PredKey,
    /// Their variables are numbered from 0, those that the caller never sees again last.
    patterns: Vec<Option<Term>>,
    passed: u32,
    variables: u32,
}

pub fn move_patterns(program: &mut Program) {
    let is_loop = |predicate: &&Predicate| {
        predicate.size() <= LARGEST_LOOP && self_calls(predicate).next().is_some()
    };
    let loops: FxHashMap<PredKey, (Predicate, Vec<bool>)> = program
        .predicates
        .values()
        .filter(is_loop)
        .map(|it| (it.key, (it.clone(), matched_positions(it))))
        .collect();

    let (mut copies, mut names) = (Vec::new(), FxHashMap::default());
    for predicate in program.predicates.values_mut() {
        for clause in &mut predicate.clauses {
            let counts = occurrences(clause);
            clause.body = map_calls(&clause.body, &mut |call| {
                let Goal::Call(key, arguments, inlined) = call else { return call.clone() };
                let source =
                    loops.get(key).filter(|_| *key != predicate.key && copies.len() < MOST_COPIES);
                let Some(((request, passed), (source, _))) =
                    source.and_then(|it| request(*key, arguments, &it.1, &counts)).zip(source)
                else {
                    return call.clone();
                };
                let copy =
                    *names.entry((predicate.key.module, request.clone())).or_insert_with(|| {
                        let name = Symbol::new(&format!(
                            "${}#{}",
                            key.name.as_str().trim_start_matches('$'),
                            copies.len() + 1
                        ));
                        let key =
                            PredKey { module: predicate.key.module, name, arity: passed.len() };
                        copies.push(Predicate {
                            key,
                            clauses: source
                                .clauses
                                .iter()
                                .map(|it| request.apply(it, key))
                                .collect(),
                        });
                        key
                    });
                Goal::Call(copy, passed, inlined.clone())
            });
        }
    }
    copies.into_iter().for_each(|copy| program.insert(copy));
}

fn self_calls(predicate: &Predicate) -> impl Iterator<Item = &Goal> {
    let goals = predicate.clauses.iter().flat_map(|clause| clause.body.subgoals());
    goals.filter(|goal| matches!(goal, Goal::Call(key, ..) if *key == predicate.key))
}

/// Of two that a clause unifies with each other, only the first can take a pattern.
fn matched_positions(predicate: &Predicate) -> Vec<bool> {
    let mut matched: Vec<bool> = Vec::new();
    for position in 0..predicate.key.arity {
        let is_twin = |earlier: usize| {
            matched[earlier]
                && predicate.clauses.iter().any(|it| it.head[earlier] == it.head[position])
        };
        matched.push(only_matches(predicate, position) && !(0..position).any(is_twin));
    }
    matched
}

/// Whether each clause either passes that argument on unchanged and does nothing else with it, or
/// unifies it once and does not go round again.
fn only_matches(predicate: &Predicate, position: usize) -> bool {
    predicate.clauses.iter().all(|clause| {
        let parameter = &clause.head[position];
        let Term::Var(var) = parameter else { return false };
        let count = |terms: &[Term]| {
            terms.iter().flat_map(Term::variables).filter(|other| other == var).count()
        };
        let (mut unified, mut passed, mut calls) = (count(&clause.head) - 1, 0, 0);
        for goal in clause.body.subgoals() {
            match goal {
                Goal::Call(key, arguments, _) if *key == predicate.key => {
                    calls += 1;
                    passed += usize::from(arguments[position] == *parameter);
                }
                Goal::Unify(left, right) => unified += count(&[left.clone(), right.clone()]),
                _ => {}
            }
        }
        let all_accounted_for = 1 + unified + passed == occurrences(clause)[var.0 as usize];
        all_accounted_for && passed == calls && unified + calls <= 1
    })
}

/// What a call asks for, and the arguments of the copy.
fn request(
    key: PredKey,
    arguments: &[Term],
    matched: &[bool],
    counts: &[usize],
) -> Option<(Request, Vec<Term>)> {
    let is_pattern = |(argument, &matched): (&Term, &bool)| {
        matched && argument.is_compound() && argument.subterms().nth(LARGEST_PATTERN).is_none()
    };
    let chosen: Vec<bool> = arguments.iter().zip(matched).map(is_pattern).collect();
    let patterns =
        arguments.iter().zip(&chosen).filter(|(_, chosen)| **chosen).map(|(argument, _)| argument);
    let mut variables: Vec<Var> = Vec::new();
    for var in patterns.flat_map(Term::variables) {
        variables.extend(Some(var).filter(|var| !variables.contains(var)));
    }
    let is_anonymous = |var: &Var| counts[var.0 as usize] == 1;
    variables.sort_by_key(is_anonymous);
    let number = &mut |var| {
        Term::Var(Var(variables.iter().position(|&other| other == var).unwrap_or(0) as u32))
    };
    let patterns = arguments
        .iter()
        .zip(&chosen)
        .map(|(argument, &chosen)| chosen.then(|| argument.substitute(number)))
        .collect();
    let named: Vec<Term> =
        variables.iter().filter(|var| !is_anonymous(var)).map(|&var| var.into()).collect();
    let request =
        Request { key, patterns, passed: named.len() as u32, variables: variables.len() as u32 };
    chosen.contains(&true).then(|| {
        let passed = request.arguments(arguments, named);
        (request, passed)
    })
}

impl Request {
    /// The arguments that are not patterns, and then the patterns' variables.
    fn arguments(&self, all: &[Term], variables: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let plain = all.iter().zip(&self.patterns).filter(|(_, pattern)| pattern.is_none());
        plain.map(|(argument, _)| argument.clone()).chain(variables).collect()
    }

    fn apply(&self, clause: &Clause, copy: PredKey) -> Clause {
        let shifted = |var: Var| Term::Var(Var(clause.variables + var.0));
        let passed = || (0..self.passed).map(|number| shifted(Var(number)));
        let mut replace = |term: &Term| {
            term.substitute(&mut |var| {
                let mut patterns = clause.head.iter().zip(&self.patterns);
                let pattern = patterns.find_map(|(parameter, pattern)| {
                    pattern.as_ref().filter(|_| parameter.as_var() == Some(var))
                });
                pattern.map_or(var.into(), |pattern| pattern.substitute(&mut { shifted }))
            })
        };
        let body = map_calls(&clause.body, &mut |call| match call {
            Goal::Call(key, arguments, inlined) if *key == self.key => {
                Goal::Call(copy, self.arguments(arguments, passed()), inlined.clone())
            }
            _ => call.clone(),
        });
        let head = self.arguments(&clause.head, passed()).iter().map(&mut replace).collect();
        Clause {
            head,
            body: body.map_terms(&mut replace),
            variables: clause.variables + self.variables,
            location: clause.location,
        }
    }
}
