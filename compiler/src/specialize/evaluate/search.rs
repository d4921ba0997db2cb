//! A search: a call, from outside any other, that uses the hooks.
//!
//! It is first evaluated with all its backtrackable state in the store. A cell that escapes is
//! made real, and it is tried again. If unseen code could look at the hooks, they are mirrored.

use super::calls::Call;
use super::store::Store;
use super::{Conflict, Context, Evaluated, Evaluator, Mode, TOO_LARGE};
use crate::effects::Effects;
use crate::program::{Term, Var};
use crate::specialize::report::{Finding, Obstacle, Outcome};
use crate::specialize::residual::code::{self, Block, Code, Op};
use crate::specialize::source::{Hook, TOR};

impl Evaluator<'_> {
    /// False if the call stays on the general path.
    pub(super) fn search(&mut self, call: Call, out: &mut Block) -> Evaluated<bool> {
        let unknown =
            Hook::BOTH.into_iter().filter(|hook| self.store.hooks[*hook as usize].is_none());
        // Handlers from further out cannot be known, but usually there are none.
        let assumed: Vec<Hook> = unknown.filter(|_| call.reach.inherited_hooks).collect();
        let is_general_path = self.searched.contains(&self.root.0);
        let is_method = call.summary.takes_closures();
        let is_tree =
            call.key.is(TOR, "tor", 2) || self.analysis.in_one_cycle(self.root.0, call.key);
        if !assumed.is_empty() && (is_general_path || is_tree) {
            return Ok(false);
        }
        let outcome = if is_method && !self.has_knowledge(call) {
            Outcome::General(Obstacle::UnknownGoal)
        } else if is_method || call.reach.inherited_hooks {
            self.best_attempt(call, &assumed, out)?
        } else {
            return Ok(false);
        };
        let done = !matches!(outcome, Outcome::General(_));
        if done || (is_method && !is_general_path) {
            let goal = Term::apply(call.key.name, call.arguments.iter().cloned());
            self.findings.push(Finding::new(self.root.1, &goal, outcome));
        }
        self.gains += usize::from(done);
        Ok(done)
    }

    fn best_attempt(
        &mut self,
        call: Call,
        assumed: &[Hook],
        out: &mut Block,
    ) -> Evaluated<Outcome> {
        let (effects, is_exposed) =
            (self.analysis.program_effects(), self.analysis.has_exposed_hooks());
        if effects.has_volatile_hooks() {
            return Ok(Outcome::General(Obstacle::HooksSetDirectly));
        }
        // Only `search/1` shields a search from what is done to the hooks between its answers.
        if is_exposed && !assumed.is_empty() {
            return Ok(Outcome::General(Obstacle::RunTimeCode));
        }
        let wakes_hook_users =
            effects.wakes_hook_users() || is_exposed && effects.on_waking.unnamed_globals;
        let outer = (std::mem::take(&mut self.escaping), std::mem::take(&mut self.varying));
        let obstacle = loop {
            if wakes_hook_users {
                break Some(Obstacle::WakeUps);
            }
            match self.attempt(out, |this, out| this.guarded(call, Mode::Virtual, assumed, out)) {
                Ok(_) => break None,
                Err(Conflict::Escapes(cell)) if !self.escaping.contains(&cell) => {
                    self.escaping.push(cell)
                }
                Err(Conflict::Varies(cell, field)) if !self.varying.contains(&(cell, field)) => {
                    self.varying.push((cell, field));
                }
                Err(Conflict::Obstacle(obstacle)) => break Some(obstacle),
                Err(_) => break Some(Obstacle::TooLarge),
            }
        };
        (self.escaping, self.varying) = outer;
        let Some(obstacle) = obstacle else {
            return Ok(Outcome::Specialized { guarded: !assumed.is_empty() });
        };
        // A plain caller is passed over, so that the searches within it get their own chance.
        let is_plain_caller = !call.summary.takes_closures()
            && self.analysis.source.in_program(call.key)
            && !self.analysis.is_recursive(call.key);
        if is_plain_caller || is_exposed || obstacle == Obstacle::TooLarge {
            return Ok(Outcome::General(obstacle));
        }
        match self.attempt(out, |this, out| this.guarded(call, Mode::Mirrored, assumed, out)) {
            Ok(_) => Ok(Outcome::Inlined(obstacle)),
            Err(Conflict::Obstacle(obstacle)) => Ok(Outcome::General(obstacle)),
            Err(_) => Err(TOO_LARGE),
        }
    }

    /// The search, behind a test that the `assumed` hooks are empty if there are any, and that no
    /// code from run time can be woken or hooked into it if there can be such code.
    fn guarded(
        &mut self,
        call: Call,
        mode: Mode,
        assumed: &[Hook],
        out: &mut Block,
    ) -> Evaluated<bool> {
        let fork = self.fork();
        let mut special = self.branch(&fork, |this, out| {
            assumed
                .iter()
                .for_each(|hook| this.store.hooks[*hook as usize] = Some(Term::atom("call")));
            let context = Context { mode, unconditional: true, ..this.context };
            let kept = this.in_context(context, |this| this.extent(call, out))?;
            this.store = Store::default();
            for hook in [0, 1].into_iter().filter(|hook| kept[*hook]) {
                this.store.hooks[hook] = fork.store.hooks[hook].clone();
            }
            Ok(())
        })?;
        self.check_escapes(&mut special.block, fork.mark.older_variables())?;
        let read = self.analysis.source.builtin("b_getval", 2);
        let is_empty =
            |hook: &Hook| Code::step(Op::Call(read), [hook.name(), "call"].map(Term::atom).into());
        let mut test: Block = assumed.iter().map(is_empty).collect();
        let run_time_code = Effects::CALLS_ANYTHING | Effects::ADDS_RULES;
        if mode == Mode::Virtual && self.analysis.possible.intersects(run_time_code) {
            let nothing_hooked = self.analysis.source.builtin("$nothing_hooked", 0);
            test.push(Code::step(Op::Call(nothing_hooked), Vec::new()));
        }
        if test.is_empty() {
            self.join(std::slice::from_mut(&mut special))?;
            out.append(&mut special.block);
            return Ok(true);
        }
        let mut branches = [special, self.branch(&fork, |this, out| this.leave(call, out))?];
        self.join(&mut branches)?;
        let [special, general] = branches.map(|branch| branch.block);
        out.push(Code::nest(Op::If { soft: false }, vec![test, special, general]));
        Ok(true)
    }

    /// Unfolds the call, and makes real what outlives it. Says which hooks are as they were.
    fn extent(&mut self, call: Call, out: &mut Block) -> Evaluated<[bool; 2]> {
        let is_virtual = self.context.mode == Mode::Virtual;
        for hook in Hook::BOTH {
            if is_virtual && self.store.hooks[hook as usize].is_none() {
                let value: Var = self.bindings.seen();
                let read = self.analysis.source.builtin("b_getval", 2);
                out.push(Code::step(
                    Op::ReadHook(read),
                    vec![Term::atom(hook.name()), value.into()],
                ));
                self.store.hooks[hook as usize] = Some(value.into());
            }
        }
        let entry = self.store.clone();
        let write = Op::Call(self.analysis.source.builtin("b_setval", 2));
        // Between two answers, code from run time can leave a frozen variable in a term for good.
        // The goal that it wakes must not make its choices under handlers that are out of date.
        let is_trapped = is_virtual && self.analysis.possible.contains(Effects::CALLS_ANYTHING);
        for hook in Hook::BOTH.into_iter().filter(|_| is_trapped) {
            let trap = [hook.name(), "$unforeseen_choice"].map(Term::atom);
            out.push(Code::step(write.clone(), trap.into()));
        }
        if !self.unfold(Call { uses_store: true, ..call }, out)? {
            return Err(Conflict::Obstacle(Obstacle::Opaque(call.key)));
        }
        let kept = Hook::BOTH.map(|hook| self.hook_is_as_in(&entry, hook));
        if is_virtual && !code::fails(out) {
            for hook in Hook::BOTH.into_iter().filter(|hook| is_trapped || !kept[*hook as usize]) {
                let handler =
                    self.store.hooks[hook as usize].clone().expect("virtual hooks are known");
                self.emit(write.clone(), &[Term::atom(hook.name()), handler], out);
            }
            for (name, cell) in self.named_cells() {
                let value = self.read_field(cell, 0)?;
                self.emit(write.clone(), &[Term::Atom(name), value], out);
            }
        }
        Ok(kept)
    }
}
