//! Attributed variables, and waking them once they are bound.
//!
//! Such a variable is three cells: itself, its attributes as `att(Module, Value, More)` or `[]`,
//! and a slot that holds `[]`, its index in the constraint solver, or its dormant constraints.

use super::{Entry, Exception, Machine, Outcome, Step};
use crate::compact_sort::CompactSort;
use crate::native::BrokenAssumption;
use crate::term::{Functor, Term, tag};
use crate::{fd, interpreter};

builtins! {
    "$attributed_mark"/1 => det(attributed_mark), State, [];
    "$attributed_since"/2 => det(attributed_since), State, [];
}

const ATTRIBUTES: usize = 1;
const SOLVER: usize = 2;

/// An attributed variable that has been bound.
#[derive(Clone, Copy)]
pub(crate) struct Wake {
    variable: Term,
    /// Whether the solver has yet to hear of it.
    tell_solver: bool,
}

impl Term {
    /// The attributes of a dereferenced term; `[]` if it has none.
    #[inline]
    pub fn attributes(self) -> Term {
        if self.is_attributed() { self.cell().at(ATTRIBUTES).get().deref() } else { Term::NIL }
    }

    #[inline]
    fn solver_slot(self) -> Term {
        if self.is_attributed() { self.cell().at(SOLVER).get() } else { Term::NIL }
    }

    /// Whether a dereferenced term is a variable with constraints, posted or dormant.
    #[inline]
    pub fn has_constraints(self) -> bool {
        self.solver_slot() != Term::NIL
    }

    /// The index of a dereferenced variable in the constraint solver.
    #[inline]
    pub fn solver_index(self) -> Option<usize> {
        let slot = self.solver_slot();
        (slot.tag() == tag::INT).then(|| slot.to_index())
    }

    /// Takes a variable from the solver for good.
    #[inline]
    pub(crate) fn clear_solver_index(self) {
        if self.solver_index().is_some() {
            self.cell().at(SOLVER).set(Term::NIL);
        }
    }

    /// What [`Machine::set_dormant_constraints`] gave a variable.
    #[inline]
    pub(crate) fn dormant_constraints(self) -> Option<Term> {
        Some(self.solver_slot()).filter(|slot| slot.tag() == tag::LIST)
    }
}

impl Machine {
    /// Gives a dereferenced variable the room for attributes; the result stands for it from now on.
    pub fn make_attributed(&mut self, variable: Term) -> Term {
        if variable.is_attributed() {
            return variable;
        }
        if self.assumptions.no_attributes {
            BrokenAssumption("no variable has attributes").raise();
        }
        let cell = self.heap.allocate(3);
        let attributed = cell.tagged(tag::ATTRIBUTED);
        cell.fill(&[attributed, Term::NIL, Term::NIL]);
        self.bind(variable, attributed);
        if let Some(register) =
            self.globals.find(atom!("$attributed")).filter(|cell| cell.get() != Term::NIL)
        {
            let longer = self.heap.cons(attributed, register.get());
            self.assign(register, longer);
        }
        attributed
    }

    /// Replaces all the attributes of a dereferenced variable. With none left, it is plain again.
    pub fn set_attributes(&mut self, variable: Term, attributes: Term) {
        if attributes.deref() == Term::NIL && !variable.has_constraints() {
            if variable.is_attributed() {
                let plain = self.heap.var();
                self.bind_quietly(variable, plain);
            }
            return;
        }
        let variable = self.make_attributed(variable);
        self.has_run_time_hooks = true;
        self.assign(variable.cell().at(ATTRIBUTES), attributes);
    }

    /// Hands a dereferenced variable to the solver, and gives the attributed variable that it is.
    pub fn set_solver_index(&mut self, variable: Term, index: usize) -> Term {
        let variable = self.make_attributed(variable);
        self.assign(variable.cell().at(SOLVER), Term::index(index));
        variable
    }

    /// Gives a dereferenced variable a list cell that describes constraints still to be posted.
    pub(crate) fn set_dormant_constraints(&mut self, variable: Term, pair: Term) {
        let variable = self.make_attributed(variable);
        self.assign(variable.cell().at(SOLVER), pair);
    }

    #[inline(never)]
    pub(super) fn bind_attributed(&mut self, variable: Term, value: Term) {
        self.bind_quietly(variable, value);
        self.queue(Wake { variable, tell_solver: variable.has_constraints() });
    }

    /// Binds an unbound attributed variable on the solver's behalf: only other attributes wake.
    #[inline]
    pub fn bind_solved(&mut self, variable: Term, value: Term) {
        self.bind_quietly(variable, value);
        if variable.attributes() != Term::NIL {
            self.queue(Wake { variable, tell_solver: false });
        }
    }

    #[inline]
    fn bind_quietly(&mut self, variable: Term, value: Term) {
        variable.cell().set(value);
        // Even a young one is trailed, since undoing the entry is what cancels its wake-up.
        self.trail.push(Entry::Binding(variable));
    }

    #[inline]
    fn queue(&mut self, wake: Wake) {
        self.wakes.push(wake);
        self.pending_wakes = self.wakes.len();
    }

    #[inline]
    pub(super) fn cancel_wake(&mut self, variable: Term) {
        if self.has_wakes() {
            self.wakes.pop_if(|wake| wake.variable == variable);
            self.pending_wakes = self.wakes.len();
        }
    }

    #[inline(always)]
    pub fn has_wakes(&self) -> bool {
        self.pending_wakes != 0
    }

    pub(super) fn replace_wakes(&mut self, wakes: Vec<Wake>) -> Vec<Wake> {
        self.pending_wakes = wakes.len();
        std::mem::replace(&mut self.wakes, wakes)
    }

    /// Tells the solver of the pending bindings. Those with hooks written in Prolog stay pending.
    pub fn wake_solver(&mut self) -> Outcome {
        let mut next = 0;
        while let Some(wake) = self.wakes.get_mut(next) {
            next += 1;
            let variable = wake.variable;
            if !std::mem::take(&mut wake.tell_solver) {
                continue;
            }
            let holds = match variable.solver_index() {
                Some(index) => fd::bound(self, index, variable.deref())?,
                None => fd::enforce_dormant(self, variable)?,
            };
            if !holds {
                return Ok(false);
            }
        }
        self.wakes.retain(|wake| wake.variable.attributes() != Term::NIL);
        self.pending_wakes = self.wakes.len();
        Ok(true)
    }

    /// Runs the pending wake-ups, and then `step`.
    pub(super) fn wake_before(&mut self, step: Step) -> Result<Step, Exception> {
        if !self.wake_solver()? {
            return Ok(Step::Fail);
        }
        if !self.has_wakes() {
            return Ok(step);
        }
        self.postpone(step);
        while let Some(Wake { variable, .. }) = self.wakes.pop() {
            self.push_continuation(call_hooks, &[variable.attributes(), variable.cell().get()]);
        }
        self.pending_wakes = 0;
        Ok(Step::Proceed)
    }
}

fn call_hooks(m: &mut Machine) -> Step {
    interpreter::call(m, atom!("$attributes"), Functor::new(atom!("$wake"), 2))
}

/// Starts keeping a list of the attributed variables made, until backtracking.
fn attributed_mark(m: &mut Machine, [mark]: [Term; 1]) -> Outcome {
    let register = m.global_cell(atom!("$attributed"), Term::NIL);
    let start = m.heap.cons(Term::NIL, register.get());
    m.assign(register, start);
    Ok(m.unify(mark, start))
}

fn attributed_since(m: &mut Machine, [mark, variables]: [Term; 2]) -> Outcome {
    let register = m.global_cell(atom!("$attributed"), Term::NIL);
    let (mut rest, mut made) = (register.get(), Vec::new());
    while let Some((variable, older)) = rest.as_cons() {
        if rest == mark {
            if older == Term::NIL {
                m.assign(register, Term::NIL);
            }
            break;
        }
        made.extend(
            Some(variable)
                .filter(|variable| variable.is_attributed() && variable.cell() > mark.cell()),
        );
        rest = older;
    }
    made.compact_sort_by_key(|variable| variable.cell());
    made.dedup();
    let list = m.heap.list(made);
    Ok(m.unify(variables, list))
}
