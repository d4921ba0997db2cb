//! Decides what becomes of a call: left alone, inlined, or sent to a version.

use super::closures::Shape;
use super::store::Store;
use super::unify::may_match;
use super::{Conflict, Context, Evaluated, Evaluator, Mode, TOO_LARGE};
use crate::program::{Clause, Inlining, PredKey, Term};
use crate::specialize::analysis::{Reach, Summary};
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{Block, Code, Op};
use crate::specialize::source::TOR;

/// The most calls that are unfolded one inside another.
const DEEPEST: usize = 250;
/// The most times that one predicate is inlined within itself, through its closures.
const MOST_NESTED: usize = 40;
/// The most goals in a clause of the program that is inlined unasked.
const LARGEST_INLINED: usize = 24;

/// A call that is being unfolded.
#[derive(Clone, Copy)]
pub(super) enum Frame {
    /// `size` is that of the descriptions among its arguments.
    Inlined {
        key: PredKey,
        size: usize,
    },
    Version(usize),
}

/// A call, with its arguments resolved.
#[derive(Clone, Copy)]
pub(super) struct Call<'c> {
    pub key: PredKey,
    pub arguments: &'c [Term],
    pub summary: &'c Summary,
    pub reach: Reach,
    /// Whether it may use the store, which a version must then be given.
    pub uses_store: bool,
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, key: PredKey, arguments: &[Term], out: &mut Block) -> Evaluated {
        let standard = self.analysis.source.standard(key);
        if standard.is_some()
            && (self.fold(key, arguments, out)? || self.store_operation(key, arguments, out)?)
        {
            return Ok(());
        }
        let summary = self.analysis.summary(key);
        let reach = self.analysis.reach_of_call(self.context.module, key, arguments);
        let uses_store = match self.context.mode {
            Mode::Open => false,
            Mode::Mirrored => reach.hooks || reach.unknown,
            Mode::Virtual => {
                let globals = reach.globals && !self.named_cells().is_empty();
                reach.hooks || reach.unknown || globals || self.mentions_cell(arguments)
            }
        };
        let call = Call { key, arguments, summary: &summary, reach, uses_store };
        let done = if uses_store || self.is_part_of_handler(key) {
            self.unfold(call, out)?
        } else if summary.reach.hooks {
            self.search(call, out)?
        } else if self.analysis.source.is_lambda(key) || self.has_knowledge(call) {
            self.unfold_if_it_pays(call, out)?
        } else {
            false
        };
        if done { Ok(()) } else { self.leave(call, out) }
    }

    /// The small steps that library(tor) takes at each node are always inlined into a search.
    fn is_part_of_handler(&mut self, key: PredKey) -> bool {
        self.context.mode != Mode::Open
            && key.module == TOR
            && !self.analysis.is_recursive(key)
            && self.analysis.source.definition(key).is_some_and(|own| own.clauses.len() == 1)
    }

    /// Emits the call as it is.
    pub(super) fn leave(&mut self, call: Call, out: &mut Block) -> Evaluated {
        let globals = call.reach.globals && !self.named_cells().is_empty();
        if call.reach.hooks || call.reach.unknown || globals {
            self.run_unseen(Obstacle::Opaque(call.key))?;
        }
        self.emit(Op::Call(call.key), call.arguments, out);
        Ok(())
    }

    /// Whether some closure or description among the arguments is known.
    pub(super) fn has_knowledge(&mut self, call: Call) -> bool {
        call.arguments.iter().zip(&call.summary.parameters).any(|(argument, interest)| {
            (interest.closure.is_some() || interest.description)
                && !matches!(self.shape(self.context.module, argument, *interest), Shape::Data)
        })
    }

    fn unfold_if_it_pays(&mut self, call: Call, out: &mut Block) -> Evaluated<bool> {
        let gains = self.gains;
        let result =
            self.attempt(out, |this, out| Ok(this.unfold(call, out)? && this.gains > gains));
        match result {
            Err(Conflict::Obstacle(_)) if self.at_root() => Ok(false),
            result => result,
        }
    }

    /// False if the predicate cannot be seen into.
    pub(super) fn unfold(&mut self, call: Call, out: &mut Block) -> Evaluated<bool> {
        if self.analysis.source.is_lambda(call.key) {
            return self.apply_lambda(call.key, call.arguments, out);
        }
        match self.analysis.source.standard(call.key) {
            Some(("findall", 3 | 4)) => return self.enclose(call, &[1], out),
            Some(("catch", 3)) => return self.enclose(call, &[0, 2], out),
            Some(("setup_call_cleanup", 3)) => return self.enclose(call, &[0, 1, 2], out),
            Some(("with_output_to", 2)) => return self.enclose(call, &[1], out),
            _ if !self.analysis.is_analysed(call.key) => return Ok(false),
            _ => {}
        }
        let Some(definition) = self.analysis.source.definition(call.key) else { return Ok(false) };
        if call.uses_store {
            self.searched.push(call.key);
        }
        let matches = |(_, clause): &(usize, &Clause)| {
            clause.head.iter().zip(call.arguments).all(|(pattern, term)| may_match(pattern, term))
        };
        let mut candidates = definition.clauses.iter().enumerate().filter(matches);
        match (candidates.next(), candidates.next()) {
            (Some((index, clause)), None) if self.should_inline(call, clause) => {
                self.inline(call, index, clause, out)?;
            }
            _ => self.call_version(call, &definition, out)?,
        }
        Ok(true)
    }

    fn should_inline(&mut self, call: Call, clause: &Clause) -> bool {
        let key = call.key;
        let inlined = self.frames.iter().rev().map_while(|frame| match frame {
            Frame::Inlined { key, size } => Some((*key, *size)),
            Frame::Version(_) => None,
        });
        let outer_sizes: Vec<_> =
            inlined.filter(|(own, _)| *own == key).map(|(_, size)| size).collect();
        let wanted = self.analysis.source.environment.inlining(key);
        let small = !self.analysis.source.in_program(key)
            || clause.body.subgoals().nth(LARGEST_INLINED).is_none();
        if wanted == Inlining::Never || (wanted == Inlining::Automatic && !small) {
            return false;
        }
        if !self.analysis.is_recursive(key) {
            return outer_sizes.len() < MOST_NESTED;
        }
        // Recursion is followed down a description, and round to a version that closes the loop.
        let mut patterns = clause.head.iter().zip(&call.summary.parameters);
        let takes_apart =
            patterns.any(|(pattern, interest)| interest.description && !pattern.is_var());
        let size = description_size(call);
        outer_sizes.iter().all(|outer| size < *outer)
            && (wanted == Inlining::Always
                || (takes_apart && size > 0)
                || self.is_part_of_loop(key))
    }

    fn is_part_of_loop(&mut self, key: PredKey) -> bool {
        let innermost = self.frames.iter().rev().find_map(|frame| match frame {
            Frame::Version(number) => Some(self.residual.versions[*number].original),
            Frame::Inlined { .. } => None,
        });
        !self.analysis.calls_itself(key)
            && innermost.is_some_and(|head| head != key && self.analysis.in_one_cycle(head, key))
    }

    fn inline(&mut self, call: Call, index: usize, clause: &Clause, out: &mut Block) -> Evaluated {
        let size = description_size(call);
        self.gains += usize::from(size > 0 && self.context.mode != Mode::Open);
        let rename = self.bindings.instantiate(&self.analysis.variables(call.key, index));
        let pairs = clause.head.iter().map(&rename).zip(call.arguments.iter().cloned()).collect();
        let body = clause.body.map_terms(&mut |term| rename(term));
        self.in_frame(Frame::Inlined { key: call.key, size }, |this| {
            this.with_local_cuts(out, |this, out| {
                this.match_head(pairs, out)?;
                this.in_module(call.key.module, |this| this.goal(&body, out))
            })
        })
    }

    pub(super) fn in_frame(
        &mut self,
        frame: Frame,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        if self.frames.len() >= DEEPEST {
            return Err(TOO_LARGE);
        }
        self.frames.push(frame);
        let result = evaluate(self);
        self.frames.pop();
        result
    }

    /// Specializes the goals, at `places`, of a built-in that only runs them.
    fn enclose(&mut self, call: Call, places: &[usize], out: &mut Block) -> Evaluated<bool> {
        let mut terms = call.arguments.to_vec();
        let goals: Vec<_> =
            places.iter().map(|p| std::mem::replace(&mut terms[*p], Term::nil())).collect();
        let terms = terms.iter().map(|term| self.bindings.expose(term)).collect();
        let blocks = match call.key.name.as_str() {
            "findall" => {
                let branch =
                    self.branch(&self.fork(), |this, out| this.enclosed_goal(&goals[0], out))?;
                self.discard(&branch);
                vec![branch.block]
            }
            "catch" => {
                let fork = self.fork();
                let run = |goal| self.branch(&fork, |this, out| this.enclosed_goal(goal, out));
                let mut branches = goals.iter().map(run).collect::<Evaluated<Vec<_>>>()?;
                self.join(&mut branches)?;
                branches.into_iter().map(|branch| branch.block).collect()
            }
            _ if call.uses_store && self.context.mode == Mode::Virtual => return Ok(false),
            _ => self.detached_goals(call, &goals)?,
        };
        out.push(Code { op: Op::Enclose(call.key, places.to_vec()), terms, blocks });
        Ok(true)
    }

    /// Goals that run in turn, at times when nothing is known of the store.
    fn detached_goals(&mut self, call: Call, goals: &[Term]) -> Evaluated<Vec<Block>> {
        let store = std::mem::replace(&mut self.store, Store::default());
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

fn description_size(call: Call) -> usize {
    let arguments = call.arguments.iter().zip(&call.summary.parameters);
    let known = arguments.filter(|(argument, interest)| interest.description && !argument.is_var());
    known.map(|(argument, _)| argument.subterms().count()).sum()
}
