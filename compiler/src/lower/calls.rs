//! Calls, returns, and the choice of the callee's version.

use super::Lowerer;
use super::control::Context;
use super::state::Slot;
use super::variables::Variables;
use crate::analyze::Linkage;
use crate::ir::{Callee, Entry, Exit, Mode, Op, Operand, Reg, Test, Version};
use crate::program::{PredKey, Symbol, Term, Var};

/// Values are returned in argument registers.
const MOST_RETURNED: usize = 5;

impl Lowerer<'_> {
    pub(super) fn call(&mut self, key: PredKey, arguments: &[Term], context: Context) {
        let linkage = self.analysis.linkage(key);
        if let Linkage::Builtin(id) = linkage {
            self.wake();
            let (operands, outputs) = self.pass(arguments);
            self.require(Test::Builtin(id, key, operands));
            self.after_binding();
            self.state.fields.clear();
            self.reload(outputs);
            return self.end_of_goal(context);
        }
        if linkage == Linkage::Local && context.last && self.pass_returned_on(key, arguments) {
            return;
        }
        // `library(error)` throws on its caller's behalf, who needs a frame to be blamed.
        let keeps_frame = key.module == "error" && self.key.module != "error";
        let tail =
            self.prepare_call(arguments, Context { last: context.last && !keeps_frame, ..context });
        let callee = match linkage {
            Linkage::Local => {
                // A last call that returns values may leave a frame, which a loop must not.
                let may_return =
                    !(tail || context.last && self.analysis.graph.in_one_cycle(self.key, key));
                let wanted = self.best_version(key, arguments, may_return);
                Callee::Compiled(self.versions.nearest(wanted))
            }
            Linkage::Library => Callee::Compiled(Version::general(key)),
            Linkage::Control(id) => Callee::Control(id, key),
            _ => Callee::Named(key),
        };
        self.transfer(callee, arguments, tail);
        self.end_of_goal(context);
    }

    pub(super) fn call_goal(&mut self, module: Symbol, arguments: &[Term], context: Context) {
        let tail = self.prepare_call(arguments, context);
        self.transfer(Callee::Goal(module), arguments, tail);
        self.end_of_goal(context);
    }

    /// Finishes what cannot wait until after a call, and tells whether it is a tail call.
    fn prepare_call(&mut self, arguments: &[Term], context: Context) -> bool {
        let tail = context.last && self.returned.is_empty();
        if tail {
            self.bind_homes(&Variables::default().with_terms(arguments), |_| true);
        } else {
            self.settle(context.live, arguments);
        }
        tail
    }

    /// For each argument, the unset variable that it is, if no other argument leads to that.
    fn fresh_arguments(&self, arguments: &[Term]) -> Vec<Option<Var>> {
        let unset: Vec<Option<Var>> =
            arguments.iter().map(|argument| self.state.unset(argument)).collect();
        let others = arguments.iter().zip(&unset).filter(|(_, unset)| unset.is_none());
        let shared = self.state.reachable(others.flat_map(|(argument, _)| argument.variables()));
        let is_alone = |&var: &Var| {
            !shared.contains(var) && unset.iter().filter(|&&it| it == Some(var)).count() == 1
        };
        unset.iter().map(|var| var.filter(is_alone)).collect()
    }

    fn best_version(&self, key: PredKey, arguments: &[Term], may_return: bool) -> Version {
        let mut room = if may_return { MOST_RETURNED } else { 0 };
        let mode = |(position, fresh): (usize, Option<Var>)| match fresh {
            None => Mode::Any,
            Some(_) if room > 0 && self.analysis.is_returnable(key, position) => {
                room -= 1;
                Mode::Returned
            }
            Some(_) => Mode::Fresh,
        };
        Version {
            key,
            modes: self.fresh_arguments(arguments).into_iter().enumerate().map(mode).collect(),
        }
    }

    /// Makes a tail call, if the callee can return exactly what this procedure must.
    fn pass_returned_on(&mut self, key: PredKey, arguments: &[Term]) -> bool {
        let fresh = self.fresh_arguments(arguments);
        let needed_at_home = self.state.reachable(self.state.homes.iter().map(|&(_, owner)| owner));
        let position = |&returned: &Var| {
            let var =
                self.state.unset(&returned.into()).filter(|&var| !needed_at_home.contains(var))?;
            fresh
                .iter()
                .position(|&it| it == Some(var))
                .filter(|&at| self.analysis.is_returnable(key, at))
        };
        let positions: Option<Vec<usize>> = self.returned.iter().map(position).collect();
        let Some(positions) =
            positions.filter(|it| !it.is_empty() && it.is_sorted_by(|a, b| a < b))
        else {
            return false;
        };
        let mut version = self.best_version(key, arguments, false);
        positions.into_iter().for_each(|position| version.modes[position] = Mode::Returned);
        if !self.versions.admit(&version) {
            return false;
        }
        self.bind_homes(&Variables::default().with_terms(arguments), |_| true);
        self.transfer(Callee::Compiled(version), arguments, true);
        true
    }

    /// The operands of a call, and the variables among them that it is the first to see.
    fn pass(&mut self, arguments: &[Term]) -> (Vec<Operand>, Vec<Reg>) {
        let unset: Vec<bool> =
            arguments.iter().map(|argument| self.state.unset(argument).is_some()).collect();
        let operands = self.operands(arguments);
        let outputs = operands
            .iter()
            .zip(unset)
            .filter_map(|(operand, unset)| operand.reg().filter(|_| unset));
        let mut outputs: Vec<Reg> = outputs.collect();
        outputs.sort_unstable();
        outputs.dedup();
        (operands, outputs)
    }

    fn reload(&mut self, outputs: Vec<Reg>) {
        for reg in outputs {
            self.emit(Op::Reload(reg));
            self.state.history.remove(&reg);
        }
    }

    fn transfer(&mut self, callee: Callee, arguments: &[Term], tail: bool) {
        let (mut passed, mut returned) = (Vec::new(), Vec::new());
        for (position, argument) in arguments.iter().enumerate() {
            match &callee {
                Callee::Compiled(version) if version.modes[position] == Mode::Returned => {
                    returned.extend(self.state.unset(argument));
                }
                _ => passed.push(argument.clone()),
            }
        }
        let (arguments, outputs) = self.pass(&passed);
        let wake = self.state.may_wake;
        if tail {
            return self.finish(Exit::Call { callee, arguments, then: None, wake });
        }
        let values: Vec<Reg> = returned.iter().map(|_| self.new_reg()).collect();
        let inlined = self.inlined.clone();
        let then =
            self.new_entry(Entry::Return { values: values.clone(), determinate: false, inlined });
        self.finish_into(Exit::Call { callee, arguments, then: Some(then), wake }, then);
        self.state.after_call();
        for (var, reg) in returned.into_iter().zip(values) {
            self.state.set(var, Slot::Held(reg));
        }
        self.reload(outputs);
    }

    /// Returns, if the goal just lowered was the clause's last.
    pub(super) fn end_of_goal(&mut self, context: Context) {
        if context.last && self.is_reachable() {
            let values =
                self.operands(&self.returned.iter().map(|&var| var.into()).collect::<Vec<_>>());
            self.bind_homes(&Variables::default(), |_| true);
            self.finish(Exit::Return { values, wake: self.state.may_wake });
        }
    }

    /// Runs the wake-ups that earlier bindings may have queued.
    pub(super) fn wake(&mut self) {
        if self.state.may_wake && self.is_reachable() {
            let (woken, otherwise) = (self.new_entry(Entry::Woken), self.new_block());
            self.blocks[woken.0].exit = Exit::Jump(otherwise);
            self.finish_into(Exit::Wake { woken, otherwise }, otherwise);
            self.state.after_call();
        }
    }
}
