//! Cut, and the choice points that must hear of it: `setup_call_cleanup/3`, and those that own
//! something in Rust.

use std::any::Any;

use plc_term::{Barrier, Choice, Term, is_cyclic};

use super::{Exception, Machine, Outcome, Step, call_goal};

builtins! {
    "setup_call_cleanup"/3 => control(setup_call_cleanup), Pure, [RunsLater(3)], "000";
}

pub(crate) struct Guard {
    choice: Choice,
    /// What the choice point owns. With nothing, its first saved term is a clean-up handler.
    resource: Option<Box<dyn Any>>,
}

impl Machine {
    /// Removes the choice points newer than `barrier`. No wake-up may be pending.
    #[inline(always)]
    pub fn cut_to(&mut self, barrier: Barrier) -> Result<(), Exception> {
        let cleaned =
            if self.stack.is_guarded_above(barrier) { self.cut_guards(barrier) } else { Ok(()) };
        if self.barrier().is_newer_than(barrier) {
            self.set_choice(barrier);
        }
        cleaned
    }

    /// Runs every handler, and gives the first exception that one of them threw.
    #[cold]
    fn cut_guards(&mut self, barrier: Barrier) -> Result<(), Exception> {
        let mut first = None;
        while self.stack.is_guarded_above(barrier) {
            let guard = self.pop_guard();
            self.set_choice(guard.choice.previous());
            if guard.resource.is_none() {
                let arguments = Box::new(self.args);
                first = first.or(self.run_cleanup(guard.choice.slots()[1]).err());
                self.args = *arguments;
            }
        }
        first.map_or(Ok(()), Err)
    }

    /// Backtracks to `handler` for an exception, which wins over any that a clean-up throws.
    pub(super) fn unwind_to(&mut self, handler: Choice, run_cleanups: bool) {
        while self.stack.is_guarded_above(handler) {
            let guard = self.pop_guard();
            self.set_choice(guard.choice);
            self.restore_choice();
            self.set_choice(guard.choice.previous());
            if guard.resource.is_none() && run_cleanups {
                // If memory ran out, the handler needs what the goal has left behind.
                self.args[0] = guard.choice.slots()[1];
                let _ = self.collect_if_due(1);
                self.open_reserve();
                let _ = self.run_cleanup(self.args[0]);
            }
        }
        self.set_choice(handler);
        self.restore_choice();
    }

    /// Has the newest choice point own `resource`, which is dropped if it is cut. The function
    /// that it resumes must call [`Machine::take_resource`] first.
    pub fn attach_resource(&mut self, resource: Box<dyn Any>) {
        self.push_guard(Some(resource));
    }

    /// The resource of the choice point that is being resumed.
    pub fn take_resource<T: Any>(&mut self) -> Box<T> {
        let resource = self.pop_guard().resource.and_then(|resource| resource.downcast().ok());
        resource.expect("the choice point owns one of this type")
    }

    fn run_cleanup(&mut self, handler: Term) -> Outcome {
        (self.entrances.solve_once)(self, handler)
    }

    fn push_guard(&mut self, resource: Option<Box<dyn Any>>) {
        self.guards.push(Guard { choice: self.barrier(), resource });
        self.stack.set_guard(Some(self.barrier()));
    }

    fn pop_guard(&mut self) -> Guard {
        let guard = self.guards.pop().expect("a choice point is guarded");
        self.stack.set_guard(self.guards.last().map(|older| older.choice));
        guard
    }
}

fn setup_call_cleanup(
    m: &mut Machine,
    [setup, goal, cleanup]: [Term; 3],
) -> Result<Step, Exception> {
    m.push_continuation(after_setup, &[goal, cleanup, m.barrier().term()]);
    Ok(call_goal(m, atom!("user"), setup, &[]))
}

fn after_setup(m: &mut Machine) -> Step {
    let guarded = m.with_arguments(|m, [goal, cleanup, barrier]| {
        m.cut_to(Choice::from_term(barrier))?;
        let mut handler = cleanup;
        while let Some([_, inner]) =
            handler.as_structure(atom!(":")).filter(|_| !is_cyclic(handler))
        {
            handler = inner;
        }
        if !handler.is_callable() {
            return Err(m.wrong_type(atom!("callable"), handler));
        }
        m.push_alternative(after_failure, &[cleanup]);
        m.push_guard(None);
        m.push_continuation(after_exit, &[m.barrier().term()]);
        Ok(call_goal(m, atom!("user"), goal, &[]))
    });
    guarded.into()
}

fn after_exit(m: &mut Machine) -> Step {
    let choice = Choice::from_term(m.args[0]);
    if choice == m.barrier() {
        m.cut_to(choice.previous()).map(|()| true).into()
    } else {
        Step::Proceed
    }
}

fn after_failure(m: &mut Machine) -> Step {
    m.pop_guard();
    m.run_cleanup(m.args[0]).map(|_| false).into()
}
