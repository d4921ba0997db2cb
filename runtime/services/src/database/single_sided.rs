//! Turns `Head, Guard => Body` rules into ordinary clauses.
//!
//! `size([_|T], N) => Body` becomes `size(L, N) :- nonvar(L), L = [_|T], !, Body`, and a last clause
//! raises the error for a call that no rule matches.

use std::collections::VecDeque;

use plc_engine::machine::{Exception, Machine};
use plc_term::{Compound, Functor, Term, is_cyclic};
use rustc_hash::FxHashSet;

#[derive(Default)]
struct Matcher {
    seen: FxHashSet<Term>,
    /// Variables that stand in for parts of the head, and those parts.
    untested: VecDeque<(Term, Term)>,
}

impl Matcher {
    /// The compound with distinct new variables for arguments, which unifies without binding.
    fn generalise(&mut self, m: &mut Machine, pattern: Compound) -> Term {
        let stand_in = |part: Term| {
            if part.is_var() && self.seen.insert(part) {
                return part;
            }
            let variable = m.heap.var();
            self.untested.push_back((variable, part));
            variable
        };
        let arguments: Vec<Term> = pattern.args().map(stand_in).collect();
        m.heap.compound(pattern.name(), &arguments)
    }
}

/// The head and the body of the clause for a rule.
pub fn translate(
    m: &mut Machine,
    head: Term,
    guard: Option<Term>,
    body: Term,
) -> Result<(Term, Term), Exception> {
    if is_cyclic(head) {
        return Err(m.representation_error(atom!("cyclic_term")));
    }
    let mut matcher = Matcher::default();
    let head = head.as_compound().map_or(head, |pattern| matcher.generalise(m, pattern));
    let mut goals = Vec::new();
    while let Some((variable, part)) = matcher.untested.pop_front() {
        if let Some(pattern) = part.as_compound() {
            let general = matcher.generalise(m, pattern);
            goals.push(m.heap.compound(atom!("nonvar"), &[variable]));
            goals.push(m.heap.compound(atom!("="), &[variable, general]));
        } else {
            goals.push(m.heap.compound(atom!("=="), &[variable, part]));
        }
    }
    goals.extend(guard.into_iter().chain([atom!("!").term()]));
    Ok((
        head,
        goals.into_iter().rfold(body, |rest, goal| m.heap.compound(atom!(","), &[goal, rest])),
    ))
}

/// The head and the body of the clause that follows a predicate's rules.
pub fn no_match_clause(m: &mut Machine, functor: Functor) -> (Term, Term) {
    let head = m.general_head(functor);
    let formal = m.heap.compound(atom!("existence_error"), &[atom!("matching_rule").term(), head]);
    let context = [m.indicator(functor), m.heap.var()];
    let context = m.heap.compound(atom!("context"), &context);
    let ball = m.heap.compound(atom!("error"), &[formal, context]);
    (head, m.heap.compound(atom!("throw"), &[ball]))
}
