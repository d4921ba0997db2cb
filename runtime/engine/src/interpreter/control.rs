//! Control constructs on the heap, which are run as they stand, with no compilation.

use smallvec::SmallVec;

use super::prepare_body;
use crate::database::Control;
use crate::machine::{Exception, Machine, Step, call_goal};
use plc_term::{Atom, Barrier, Compound, Functor, Term};

/// Runs one of the goals that `is_control` names, on the machine's arguments.
pub(super) fn call_control(m: &mut Machine, module: Atom, functor: Functor) -> Step {
    let arguments = &m.args[..functor.arity()];
    match functor.name() {
        atom!("call") => {
            let extra = SmallVec::<[Term; 8]>::from_slice(&arguments[1..]);
            call_goal(m, module, m.args[0], &extra)
        }
        atom!("context_module") => m.unify(m.args[0], module.term()).into(),
        atom!(":") => {
            let goal = m.heap.compound(atom!(":"), arguments);
            call_goal(m, module, goal, &[])
        }
        name => {
            let goal = m.heap.callable(name, arguments);
            prepare_body(m, goal).and_then(|body| walk(m, body, module, m.barrier())).into()
        }
    }
}

/// Descends to the first goal of a prepared body, leaving the rest in frames and choice points.
fn walk(
    m: &mut Machine,
    mut goal: Term,
    mut module: Atom,
    mut barrier: Barrier,
) -> Result<Step, Exception> {
    let control =
        |goal: Term| Compound::of(goal).and_then(|it| Some((Control::of(it.functor())?, it)));
    loop {
        let Some((kind, construct)) = control(goal) else {
            if goal == atom!("!").term() {
                return m.cut_to(barrier).map(|()| Step::Proceed);
            }
            return Ok(call_goal(m, module, goal, &[]));
        };
        let left = construct.arg(0);
        let later = |goal: Term| [goal, module.term(), barrier.term()];
        let (fail, succeed) = (atom!("fail").term(), atom!("true").term());
        let (kind, condition, then, otherwise) = match (kind, control(left)) {
            (Control::And, _) => {
                m.push_continuation(resume, &later(construct.arg(1)));
                goal = left;
                continue;
            }
            (Control::Or, Some((kind @ (Control::IfThen | Control::SoftIfThen), test))) => {
                (kind, test.arg(0), test.arg(1), construct.arg(1))
            }
            (Control::Or, _) => {
                m.push_alternative(resume, &later(construct.arg(1)));
                goal = left;
                continue;
            }
            (Control::Qualified | Control::Cut, _) => {
                let Some(name) = left.as_atom() else { return Ok(call_goal(m, module, goal, &[])) };
                (module, goal) = (name, construct.arg(1));
                continue;
            }
            (Control::Not, _) if m.flags.iso => {
                (kind, m.heap.compound(atom!("call"), &[left]), fail, succeed)
            }
            (Control::Not, _) => (kind, left, fail, succeed),
            (Control::IfThen | Control::SoftIfThen, _) => (kind, left, construct.arg(1), fail),
        };
        m.push_alternative(resume, &later(otherwise));
        let commit = if kind == Control::SoftIfThen { commit_softly } else { commit };
        m.push_continuation(commit, &[then, module.term(), barrier.term(), m.barrier().term()]);
        (goal, barrier) = (condition, m.barrier());
    }
}

fn resume(m: &mut Machine) -> Step {
    let (goal, module, barrier) = (m.args[0].deref(), m.args[1], Barrier::from_term(m.args[2]));
    walk(m, goal, Atom(module.to_index() as u32), barrier).into()
}

fn commit(m: &mut Machine) -> Step {
    m.cut_to(Barrier::from_term(m.args[3]).previous()).map_or_else(Step::Throw, |()| resume(m))
}

fn commit_softly(m: &mut Machine) -> Step {
    m.remove_choice(Barrier::from_term(m.args[3]));
    resume(m)
}
