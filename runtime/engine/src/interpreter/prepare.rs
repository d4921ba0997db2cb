//! Converts a term to a body, as the standard asks before it is called or stored.

use smallvec::SmallVec;

use crate::database::Control;
use crate::machine::{Exception, Machine};
use plc_term::{Compound, Term, is_cyclic};

/// Stops a walk that would never end, at no cost to one of ordinary length.
pub struct WalkLimit {
    root: Term,
    steps: usize,
}

impl WalkLimit {
    const CHECK_AT: usize = 1 << 16;

    pub fn new(root: Term) -> WalkLimit {
        WalkLimit { root, steps: 0 }
    }

    #[inline]
    pub fn step(&mut self, m: &mut Machine) -> Result<(), Exception> {
        self.steps += 1;
        if !self.steps.is_multiple_of(Self::CHECK_AT) {
            Ok(())
        } else if self.steps == Self::CHECK_AT && is_cyclic(self.root) {
            Err(m.representation_error(atom!("acyclic_term")))
        } else {
            m.poll()
        }
    }
}

enum Node {
    /// A goal that is a variable, perhaps under a module.
    Variable,
    /// A control construct whose arguments, from this one on, are goals.
    Construct(Compound, usize),
    Goal,
    NotCallable,
}

#[inline]
fn classify(m: &Machine, goal: Term) -> Node {
    let Some(compound) = Compound::of(goal) else {
        return match goal {
            _ if goal.is_var() => Node::Variable,
            _ if goal.is_atom() => Node::Goal,
            _ => Node::NotCallable,
        };
    };
    match Control::of(compound.functor()) {
        Some(Control::Qualified) if compound.arg(1).is_var() => Node::Variable,
        Some(Control::Qualified) if compound.arg(0).is_atom() => Node::Construct(compound, 1),
        // To the standard, `\+` is a predicate like any other.
        Some(Control::Not) if m.flags.iso => Node::Goal,
        Some(Control::Qualified | Control::Cut) | None => Node::Goal,
        Some(_) => Node::Construct(compound, 0),
    }
}

/// Checks that every goal in `body` is callable, and wraps those that are variables in `call/1`.
pub fn prepare_body(m: &mut Machine, body: Term) -> Result<Term, Exception> {
    prepare(m, body, false)
}

/// Like [`prepare_body`], for a clause. As in SWI-Prolog, what `clause/2` then finds has its
/// conjunctions nested to the right, and `;` in place of `|`.
pub fn prepare_stored_body(m: &mut Machine, body: Term) -> Result<Term, Exception> {
    prepare(m, body, !m.flags.iso)
}

fn prepare(m: &mut Machine, body: Term, tidies: bool) -> Result<Term, Exception> {
    let body = body.deref();
    let mut pending = SmallVec::<[Term; 16]>::new();
    let (mut next, mut changes, mut limit) = (Some(body), false, WalkLimit::new(body));
    while let Some(goal) = next.take().or_else(|| pending.pop()) {
        match classify(m, goal) {
            Node::Variable => changes = true,
            Node::Construct(construct, first) => {
                limit.step(m)?;
                changes |=
                    tidies && (construct.name() == atom!("|") || left_nested(goal).is_some());
                next = Some(construct.arg(first));
                if first + 1 < construct.arity() {
                    pending.push(construct.arg(first + 1));
                }
            }
            Node::Goal => {}
            Node::NotCallable => return Err(m.type_error(atom!("callable"), body)),
        }
    }
    Ok(if changes { rebuild(m, body, tidies) } else { body })
}

/// The goals of `((A, B), C)`.
fn left_nested(goal: Term) -> Option<[Term; 3]> {
    let [left, third] = goal.as_structure(atom!(","))?;
    left.as_structure(atom!(",")).map(|[first, second]| [first, second, third])
}

fn rebuild(m: &mut Machine, body: Term, tidies: bool) -> Term {
    let result = m.heap.var();
    let mut pending = vec![(body, result)];
    while let Some((mut goal, hole)) = pending.pop() {
        while let Some([first, second, third]) = left_nested(goal).filter(|_| tidies) {
            let rest = m.heap.compound(atom!(","), &[second, third]);
            goal = m.heap.compound(atom!(","), &[first, rest]);
        }
        let rebuilt = match classify(m, goal) {
            Node::Variable => m.heap.compound(atom!("call"), &[goal]),
            Node::Construct(construct, first) => {
                let mut arguments: SmallVec<[Term; 2]> = construct.args().collect();
                for argument in &mut arguments[first..] {
                    let hole = m.heap.var();
                    pending.push((std::mem::replace(argument, hole), hole));
                }
                let name =
                    if construct.name() == atom!("|") { atom!(";") } else { construct.name() };
                m.heap.compound(name, &arguments)
            }
            _ => goal,
        };
        m.bind(hole, rebuilt);
    }
    result.deref()
}
