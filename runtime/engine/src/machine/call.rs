//! `call/N`: from a goal on the heap to the step that runs it.

use super::{Exception, MAX_ARITY, Machine, Step};
use crate::database::strip_module;
use plc_term::{Atom, Compound, Functor, Term};

builtins! {
    "true"/0 => det(|_, []| Ok(true)), Pure, [];
    "otherwise"/0 => det(|_, []| Ok(true)), Pure, [];
    "fail"/0 => det(|_, []| Ok(false)), Pure, [];
    "false"/0 => det(|_, []| Ok(false)), Pure, [];
}

/// The step that runs `call(Module:Goal, Extra...)`. It overwrites the machine's arguments.
#[inline]
pub fn call_goal(m: &mut Machine, module: Atom, goal: Term, extra: &[Term]) -> Step {
    let (module, goal) = strip_module(module, goal);
    let Some(closure) = goal.as_functor() else {
        return Step::Throw(m.wrong_type(atom!("callable"), goal));
    };
    let functor = Functor::new(closure.name(), closure.arity() + extra.len());
    if closure == Functor::new(atom!(":"), 2) || functor.arity() > MAX_ARITY {
        return Step::Throw(uncallable(m, goal));
    }
    if let Some(compound) = Compound::of(goal) {
        m.args.iter_mut().zip(compound.args()).for_each(|(place, argument)| *place = argument);
    }
    m.args[closure.arity()..]
        .iter_mut()
        .zip(extra)
        .for_each(|(place, &argument)| *place = argument);
    Step::Call(module, functor)
}

#[cold]
fn uncallable(m: &mut Machine, goal: Term) -> Exception {
    match goal.as_structure(atom!(":")) {
        Some([module, _]) if module.is_atom() => m.representation_error(atom!("acyclic_term")),
        Some([module, _]) => m.wrong_type(atom!("atom"), module),
        None if m.flags.iso => m.representation_error(atom!("max_arity")),
        None => m.representation_error(atom!("max_procedure_arity")),
    }
}
