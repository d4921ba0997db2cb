//! Giving variables attributes, and waking them once they are bound.

use super::assumptions::BrokenAssumption;
use super::{Exception, Machine, Outcome, Step};
use plc_term::{CompactSort, Functor, Term, Wake};

builtins! {
    "$attributed_mark"/1 => det(attributed_mark), State, [];
    "$attributed_since"/2 => det(attributed_since), State, [];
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
        let attributed = self.heap.attributed_var();
        self.bind(variable, attributed);
        if let Some(register) =
            self.globals.find(atom!("$attributed")).filter(|cell| cell.value() != Term::NIL)
        {
            let longer = self.heap.cons(attributed, register.value());
            self.assign(register, longer);
        }
        attributed
    }

    /// Replaces all the attributes of a dereferenced variable. With none left, it is plain again.
    pub fn set_attributes(&mut self, variable: Term, attributes: Term) {
        if attributes.deref() == Term::NIL && !variable.has_constraints() {
            if variable.is_attributed() {
                let plain = self.heap.var();
                self.trail.bind_quietly(variable, plain);
            }
            return;
        }
        let variable = self.make_attributed(variable);
        self.seen.run_time_hook = true;
        self.assign(variable.attributes_cell(), attributes);
    }

    /// Hands a dereferenced variable to the solver, and gives the attributed variable that it is.
    pub fn set_solver_index(&mut self, variable: Term, index: usize) -> Term {
        let variable = self.make_attributed(variable);
        self.assign(variable.solver_cell(), Term::index(index));
        variable
    }

    /// Gives a dereferenced variable a list cell that describes constraints still to be posted.
    pub fn set_dormant_constraints(&mut self, variable: Term, pair: Term) {
        let variable = self.make_attributed(variable);
        self.assign(variable.solver_cell(), pair);
    }

    #[inline(always)]
    pub fn has_wakes(&self) -> bool {
        self.trail.has_wakes()
    }

    pub(crate) fn replace_wakes(&mut self, wakes: Vec<Wake>) -> Vec<Wake> {
        self.trail.edit_wakes(|pending| std::mem::replace(pending, wakes))
    }

    /// Tells the solver of the pending bindings. Those with hooks written in Prolog stay pending.
    pub fn wake_solver(&mut self) -> Outcome {
        let mut next = 0;
        while let Some(wake) = self.trail.take_solver_wake(next) {
            next += 1;
            if wake.tell_solver && !self.upcalls.solver.bound(self, wake.variable)? {
                return Ok(false);
            }
        }
        self.trail.edit_wakes(|wakes| wakes.retain(|it| it.variable.attributes() != Term::NIL));
        Ok(true)
    }

    /// Runs the pending wake-ups, and then `step`.
    pub(crate) fn wake_before(&mut self, step: Step) -> Result<Step, Exception> {
        if !self.wake_solver()? {
            return Ok(Step::Fail);
        }
        if !self.has_wakes() {
            return Ok(step);
        }
        self.postpone(step);
        while let Some(Wake { variable, .. }) = self.trail.edit_wakes(Vec::pop) {
            self.push_continuation(call_hooks, &[variable.attributes(), variable.binding()]);
        }
        Ok(Step::Proceed)
    }
}

fn call_hooks(_: &mut Machine) -> Step {
    Step::Call(atom!("$attributes"), Functor::new(atom!("$wake"), 2))
}

/// Starts keeping a list of the attributed variables made, until backtracking.
fn attributed_mark(m: &mut Machine, [mark]: [Term; 1]) -> Outcome {
    let register = m.global_cell(atom!("$attributed"), Term::NIL);
    let start = m.heap.cons(Term::NIL, register.value());
    m.assign(register, start);
    Ok(m.unify(mark, start))
}

fn attributed_since(m: &mut Machine, [mark, variables]: [Term; 2]) -> Outcome {
    let register = m.global_cell(atom!("$attributed"), Term::NIL);
    let (mut rest, mut made) = (register.value(), Vec::new());
    while let Some((variable, older)) = rest.as_cons() {
        if rest == mark {
            if older == Term::NIL {
                m.assign(register, Term::NIL);
            }
            break;
        }
        made.extend(
            Some(variable).filter(|variable| {
                variable.is_attributed() && variable.position() > mark.position()
            }),
        );
        rest = older;
    }
    made.compact_sort_by_key(|variable| variable.position());
    made.dedup();
    let list = m.heap.list(made);
    Ok(m.unify(variables, list))
}
