//! Standard predicates that run their goals and never look at them, as `findall/3` does.
//!
//! The call stays, and each goal is replaced by one that runs its residual code.

use plc_engine::machine::Effect;

use super::calls::Call;
use super::{Context, Evaluated, Evaluator, Mode};
use crate::program::{Kind, Term};
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{Block, Code, Op};

#[derive(Clone, Copy)]
pub(super) struct Runner {
    /// Where its goals are among its arguments.
    places: &'static [usize],
    timing: Timing,
    /// Whether it is plain Prolog, which a search had better unfold.
    pub is_transparent: bool,
}

#[derive(Clone, Copy)]
enum Timing {
    /// Runs its goal to the end, which undoes what that did to the store.
    Exhausts,
    /// Exits through one of its goals.
    Either,
    /// Runs its goals in order, but at times of its own.
    InTurn,
}

impl Runner {
    pub fn named(indicator: (&str, &str, usize)) -> Option<Runner> {
        let (places, timing, is_transparent): (&[usize], _, _) = match indicator {
            ("system", "findall", 3 | 4) | ("aggregate", "aggregate_all", 3) => {
                (&[1], Timing::Exhausts, false)
            }
            ("system", "catch", 3) => (&[0, 2], Timing::Either, false),
            ("system", "setup_call_cleanup", 3) => (&[0, 1, 2], Timing::InTurn, false),
            ("$streams", "with_output_to", 2) => (&[1], Timing::InTurn, false),
            ("statistics", "time", 1) | ("solution_sequences", "call_nth", 2) => {
                (&[0], Timing::InTurn, true)
            }
            ("solution_sequences", "limit" | "offset", 2) => (&[1], Timing::InTurn, true),
            _ => return None,
        };
        Some(Runner { places, timing, is_transparent })
    }
}

impl Evaluator<'_> {
    pub(super) fn enclose(
        &mut self,
        call: Call,
        runner: Runner,
        out: &mut Block,
    ) -> Evaluated<bool> {
        let places = runner.places;
        // Whether a cleanup is callable is checked before the goal runs, so it must stay as it is.
        let is_unknown = |&place: &usize| {
            self.goal_of(self.context.module, &call.arguments[place], &[]).is_none()
        };
        if matches!(runner.timing, Timing::InTurn) && places.iter().any(is_unknown) {
            return Ok(false);
        }
        let mut terms = call.arguments.to_vec();
        let goals: Vec<_> =
            places.iter().map(|p| std::mem::replace(&mut terms[*p], Term::nil())).collect();
        let terms = terms.iter().map(|term| self.bindings.expose(term)).collect();
        let blocks = match runner.timing {
            Timing::Exhausts => {
                let branch =
                    self.branch(&self.fork(), |this, out| this.enclosed_goal(&goals[0], out))?;
                self.discard(&branch);
                vec![branch.block]
            }
            Timing::Either => {
                let fork = self.fork();
                let run = |goal| self.branch(&fork, |this, out| this.enclosed_goal(goal, out));
                let mut branches = goals.iter().map(run).collect::<Evaluated<Vec<_>>>()?;
                self.join(&mut branches)?;
                branches.into_iter().map(|branch| branch.block).collect()
            }
            Timing::InTurn if call.uses_store && self.context.mode == Mode::Virtual => {
                return Ok(false);
            }
            Timing::InTurn => self.detached_goals(call, &goals)?,
        };
        out.push(Code { op: Op::Enclose(call.key, places.to_vec()), terms, blocks });
        Ok(true)
    }

    /// Goals that run in turn, at times when nothing is known of the store.
    fn detached_goals(&mut self, call: Call, goals: &[Term]) -> Evaluated<Vec<Block>> {
        // A goal that runs after the call has exited sees what has been bound since.
        if let Kind::Builtin(effects) = self.analysis.source.environment.kind(call.key) {
            for effect in effects {
                if let Effect::RunsLater(number) = effect {
                    self.bindings.expose(&call.arguments[number - 1]);
                }
            }
        }
        let store = std::mem::take(&mut self.store);
        let blocks = self.in_context(Context { mode: Mode::Open, ..self.context }, |this| {
            let run = |goal| {
                let branch =
                    this.branch(&this.fork(), |this, out| this.enclosed_goal(goal, out))?;
                this.discard(&branch);
                Ok(branch.block)
            };
            goals.iter().map(run).collect::<Evaluated<Vec<_>>>()
        })?;
        self.store = store;
        if call.reach.hooks || call.reach.unknown {
            self.run_unseen(Obstacle::Opaque(call.key))?;
        }
        Ok(blocks)
    }

    /// As a meta-call, but knowing the goal is no gain by itself: the back end does as much.
    fn enclosed_goal(&mut self, goal: &Term, out: &mut Block) -> Evaluated {
        match self.goal_of(self.context.module, goal, &[]) {
            Some((module, goal)) => self.in_module(module, |this| this.goal(&goal, out)),
            None => self.meta_call(self.context.module, goal, &[], out),
        }
    }
}
