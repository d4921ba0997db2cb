//! What is left of the constraints on some variables, as goals. These are shown to the user, and
//! are also how a copy of a term gets its constraints.

use std::collections::VecDeque;

use plc_engine::machine::{Machine, Outcome};
use plc_solver::kernel::{Expr, PropagatorId, Space, Var};
use plc_solver::set::Set;
use plc_term::{CompactSort, Term, variables};
use rustc_hash::{FxHashMap, FxHashSet};

use super::domains;
use super::dormant::waking;
use crate::fd::store::{FD, int_to_term, known_var};

builtins! {
    "$fd_goals"/2 => det(waking(qualified_goals)), State, [MakesAtoms];
    "$fd_unconstrained"/1 => det(waking(is_unconstrained)), State, [];
}

/// A list of goals for every constrained variable that `term` leads to.
pub(crate) fn export(m: &mut Machine, term: Term) -> Term {
    let mut goals = goals(m, term);
    // With the domains in place first, no constraint has to start out on infinite ones.
    goals.compact_sort_by_key(|goal| goal.as_structure::<2>(atom!("in")).is_none());
    m.heap.list(goals)
}

fn qualified_goals(m: &mut Machine, [term, list]: [Term; 2]) -> Outcome {
    let mut goals = goals(m, term);
    for goal in &mut goals {
        *goal = m.heap.compound(atom!(":"), &[atom!("clpfd").term(), *goal]);
    }
    let goals = m.heap.list(goals);
    Ok(m.unify(list, goals))
}

/// Whether every value of a variable is as good as any other.
fn is_unconstrained(m: &mut Machine, [term]: [Term; 1]) -> Outcome {
    let (space, mut goals) = (&m.services[&FD].space, Vec::new());
    for id in known_var(term).into_iter().flat_map(|x| space.watchers_of(x)) {
        space.describe(id, &mut goals);
    }
    Ok(goals.is_empty())
}

fn goals(m: &mut Machine, term: Term) -> Vec<Term> {
    let mut search = Search::default();
    let mut seen = FxHashSet::default();
    let mut terms = vec![term];
    // Other attributes can lead to more constrained variables, and those to more attributes.
    while let Some(term) = terms.pop() {
        let mut found = variables(term);
        found.retain(|variable| variable.is_attributed());
        found.compact_sort_by_key(|variable| variable.position());
        for variable in found {
            let connected = known_var(variable).map(|x| search.spread(&m.services[&FD].space, x));
            let connected = connected.into_iter().flatten().filter_map(|x| m.services[&FD].term(x));
            let fresh = connected.chain([variable]).filter(|&variable| seen.insert(variable));
            terms.extend(fresh.map(Term::attributes).filter(|&more| more != Term::NIL));
        }
    }
    let Search { goals, mentioned, .. } = search;
    let mut writer = Writer { m, auxiliary: FxHashMap::default() };
    let goals = goals.iter().filter(|(_, unless)| unless.is_none_or(|x| !mentioned.contains(&x)));
    goals.map(|(goal, _)| writer.term(goal)).collect()
}

/// A walk from variables to their propagators, and on to those propagators' variables.
#[derive(Default)]
struct Search {
    vars: FxHashSet<Var>,
    propagators: FxHashSet<PropagatorId>,
    constraints: FxHashSet<Expr>,
    /// The variables in `constraints`.
    mentioned: FxHashSet<Var>,
    /// A goal with a variable is needed only if no constraint mentions that.
    goals: Vec<(Expr, Option<Var>)>,
}

impl Search {
    /// Returns the variables that it reached for the first time.
    fn spread(&mut self, space: &Space, start: Var) -> Vec<Var> {
        let (mut queue, mut reached, mut described) = (VecDeque::from([start]), vec![], vec![]);
        while let Some(x) = queue.pop_front() {
            if space.exact_value(x).is_some() || !self.vars.insert(x) {
                continue;
            }
            reached.push(x);
            if space.representative(x) == x {
                let values = space.set(x);
                let unless = (values == Set::everything()).then_some(x);
                self.goals.push((Expr::binary("in", x, Expr::Set(values)), unless));
            }
            for id in space.watchers_of(x).filter(|&id| self.propagators.insert(id)) {
                space.describe(id, &mut described);
            }
            for goal in described.drain(..) {
                goal.each_var(&mut |y| queue.push_back(y));
                self.add(space, goal);
            }
        }
        reached
    }

    fn add(&mut self, space: &Space, goal: Expr) {
        let mut unfixed = Vec::new();
        goal.each_var(&mut |x| unfixed.extend(space.exact_value(x).is_none().then_some(x)));
        // An alias only leads the walk on: its two sides are one Prolog variable.
        let is_alias = matches!(goal, Expr::Apply("=", _));
        if !is_alias && !unfixed.is_empty() && self.constraints.insert(goal.clone()) {
            self.mentioned.extend(unfixed.into_iter().map(|x| space.representative(x)));
            self.goals.push((goal, None));
        }
    }
}

struct Writer<'m> {
    m: &'m mut Machine,
    auxiliary: FxHashMap<Var, Term>,
}

impl Writer<'_> {
    fn terms(&mut self, parts: &[Expr]) -> Vec<Term> {
        parts.iter().map(|part| self.term(part)).collect()
    }

    fn term(&mut self, expr: &Expr) -> Term {
        match expr {
            Expr::Var(x) => self.variable(*x),
            Expr::Int(value) => int_to_term(value, &mut self.m.heap),
            Expr::Set(set) => domains::to_term(&mut self.m.heap, set),
            Expr::List(items) => {
                let items = self.terms(items);
                self.m.heap.list(items)
            }
            Expr::Apply(name, parts) => {
                let (parts, name) = (self.terms(parts), self.m.atoms.intern(name));
                self.m.heap.compound(name, &parts)
            }
            Expr::Chain(name, parts) => {
                let (parts, name) = (self.terms(parts), self.m.atoms.intern(name));
                let chain = parts.into_iter().reduce(|a, b| self.m.heap.compound(name, &[a, b]));
                chain.unwrap_or(Term::int(0))
            }
        }
    }

    fn variable(&mut self, x: Var) -> Term {
        let (fd, heap) = (&self.m.services[&FD], &mut self.m.heap);
        match fd.space.exact_value(x) {
            Some(value) => int_to_term(&value, heap),
            None => {
                fd.term(x).unwrap_or_else(|| *self.auxiliary.entry(x).or_insert_with(|| heap.var()))
            }
        }
    }
}
