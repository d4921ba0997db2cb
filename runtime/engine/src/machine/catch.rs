//! `catch/3`, `throw/1` and `halt/1`.

use super::{Exception, Machine, Outcome, Step, call_goal};
use plc_term::{Choice, ChoiceKind, Record, Term};

builtins! {
    "catch"/3 => control(catch), Pure, [], "0?0";
    "throw"/1 => det(throw), Pure, [];
    "halt"/0 => det(|_, []| Err(Exception::Halt(0))), World, [];
    "halt"/1 => det(halt), World, [];
}

/// The slots of a catch's choice point, after its function; a query's has only the first.
const BAG_DEPTH: usize = 1;
const CATCHER: usize = 2;
const RECOVERY: usize = 3;
/// A variable that is bound while the goal has exited, when the catch is not in force.
const EXITED: usize = 4;

fn catch(m: &mut Machine, [goal, catcher, recovery]: [Term; 3]) -> Result<Step, Exception> {
    let exited = m.heap.var();
    m.push_catch([catcher, recovery, exited]);
    m.push_continuation(leave_catch, &[m.barrier().term()]);
    Ok(call_goal(m, atom!("user"), goal, &[]))
}

fn leave_catch(m: &mut Machine) -> Step {
    let choice = Choice::from_term(m.args[0]);
    if choice == m.barrier() {
        m.set_choice(choice.previous());
    } else {
        m.bind(choice.slots()[EXITED], Term::NIL);
    }
    Step::Proceed
}

fn throw(m: &mut Machine, [ball]: [Term; 1]) -> Outcome {
    Err(if ball.is_var() { m.instantiation_error() } else { Exception::Ball(ball) })
}

fn halt(m: &mut Machine, [status]: [Term; 1]) -> Outcome {
    let status = m.expect_int(status)? as i32;
    m.seen.exit_status = true;
    Err(Exception::Halt(status))
}

/// What [`Machine::push_catch`] was given, if that pushed this choice point.
pub(super) fn catch_terms(choice: Choice) -> Option<[Term; 3]> {
    let terms = || [CATCHER, RECOVERY, EXITED].map(|slot| choice.slots()[slot]);
    (choice.kind() == ChoiceKind::Catch).then(terms)
}

impl Machine {
    pub(crate) fn push_catch(&mut self, [catcher, recovery, exited]: [Term; 3]) {
        let saved = [Term::index(self.bags.depth()), catcher, recovery, exited];
        self.push_choice(ChoiceKind::Catch, |_| Step::Fail, &saved);
    }

    /// Finds the catch for an exception and gives its recovery, or leaves the query with it.
    pub(crate) fn unwind(&mut self, exception: Exception) -> Result<Step, Exception> {
        self.capture_backtrace();
        let mut ball = self.save_ball(exception);
        loop {
            let is_handler = |choice: &Choice| match choice.kind() {
                ChoiceKind::Catch => ball.is_some() && choice.slots()[EXITED].deref().is_var(),
                kind => kind == ChoiceKind::Query,
            };
            let handler = self.stack.choices().find(is_handler).expect("a query is open");
            self.unwind_to(handler, !matches!(exception, Exception::Halt(_) | Exception::Deferred));
            self.bags.truncate(handler.slots()[BAG_DEPTH].to_index());
            let Some(record) = &ball else { return Err(exception) };
            let Ok(thrown) = self.shielded(|m| Ok(m.recall(record))) else {
                ball = self.save_ball(Exception::Overflow);
                continue;
            };
            if handler.kind() == ChoiceKind::Query {
                self.args[0] = thrown;
                if exception == Exception::Overflow {
                    // A later query could not collect what this one has filled the heap with.
                    let _ = self.collect_if_due(1);
                }
                return Err(Exception::Ball(self.args[0]));
            }
            if self.unify(handler.slots()[CATCHER], thrown) {
                self.args[0] = handler.slots()[RECOVERY];
                self.set_choice(handler.previous());
                return Ok(Step::Run(|m| call_goal(m, atom!("user"), m.args[0], &[]), 1));
            }
            self.set_choice(handler.previous());
        }
    }

    /// Copies the ball off the heap, unless the exception is one that nothing catches.
    fn save_ball(&mut self, exception: Exception) -> Option<Record> {
        match exception {
            Exception::Ball(ball) => self
                .shielded(|m| Ok(m.record(ball)))
                .ok()
                .or_else(|| self.save_ball(Exception::Overflow)),
            Exception::Overflow => {
                self.open_reserve();
                self.request_collection();
                let resource =
                    self.heap.compound(atom!("resource_error"), &[atom!("stack").term()]);
                let limit =
                    self.heap.compound(atom!("stack_limit"), &[Term::index(self.stack_limit())]);
                let ball = self.heap.compound(atom!("error"), &[resource, limit]);
                Some(self.record(ball))
            }
            Exception::Halt(_) | Exception::Deferred | Exception::Aborted => None,
        }
    }
}
