//! Decides what becomes of a call: left alone, inlined, or sent to a version.

use super::closures::Shape;
use super::runners::Runner;
use super::unify::may_match;
use super::{Conflict, Evaluated, Evaluator, Mode, TOO_LARGE};
use crate::effects::Effects;
use crate::program::{Clause, Inlining, PredKey, Term};
use crate::specialize::analysis::{Reach, Summary};
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{Block, Op};
use crate::specialize::source::{Definition, TOR};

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
        if self.hands_over_copy(key, arguments, &summary) {
            return Err(Conflict::Obstacle(Obstacle::Inspected(key)));
        }
        let reach = self.analysis.reach_of_call(self.context.module, key, arguments);
        let uses_store = match self.context.mode {
            Mode::Open => false,
            Mode::Mirrored => reach.hooks || reach.unknown,
            Mode::Virtual => {
                let globals = self.may_use_tracked_global(reach);
                reach.hooks || reach.unknown || globals || self.mentions_cell(arguments)
            }
        };
        let call = Call { key, arguments, summary: &summary, reach, uses_store };
        let done = if uses_store || self.belongs_in_search(call) {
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

    /// Whether a handler of the program is given a branch that it could tell from a copy: by changing
    /// it for good, or by binding a variable of a lambda in it.
    fn hands_over_copy(&mut self, key: PredKey, arguments: &[Term], summary: &Summary) -> bool {
        if self.context.mode == Mode::Open || !self.analysis.source.in_program(key) {
            return false;
        }
        let changes_for_good = self.analysis.possible.contains(Effects::MUTATES_FOR_GOOD)
            && self.analysis.program_effects().mutates;
        let has_lambda =
            |goal: &Term| goal.subterms().any(|it| it.arguments_of::<2>(">>").is_some());
        arguments.iter().zip(&summary.parameters).any(|(argument, interest)| {
            matches!(argument.arguments_of(":"), Some([Term::Atom(_), goal])
                if interest.inspected && goal.is_compound() && (changes_for_good || has_lambda(goal)))
        })
    }

    /// A computed name could be that of a hook.
    fn may_use_tracked_global(&self, reach: Reach) -> bool {
        reach.globals && !self.named_cells().is_empty()
            || reach.unnamed_globals && self.analysis.has_exposed_hooks()
    }

    /// A search takes in the small steps of library(tor), and whatever changes the terms of the
    /// library code that it has taken in.
    fn belongs_in_search(&mut self, call: Call) -> bool {
        let key = call.key;
        if self.context.mode == Mode::Open
            || !self.analysis.is_analysed(key)
            || self.analysis.source.in_program(key)
        {
            return false;
        }
        let is_one_step = |definition: Definition| definition.clauses.len() == 1;
        call.summary.parameters.iter().any(|interest| interest.is_mutable())
            || (key.module == TOR
                && !self.analysis.is_recursive(key)
                && self.analysis.source.definition(key).is_some_and(is_one_step))
    }

    /// Emits the call as it is.
    pub(super) fn leave(&mut self, call: Call, out: &mut Block) -> Evaluated {
        if call.reach.hooks || call.reach.unknown || self.may_use_tracked_global(call.reach) {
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
        if let Some(runner) = self.analysis.source.standard(call.key).and_then(Runner::named)
            && !(runner.is_transparent && call.uses_store)
        {
            return self.enclose(call, runner, out);
        }
        if !self.analysis.is_analysed(call.key) {
            return Ok(false);
        }
        let Some(definition) = self.analysis.source.definition(call.key) else { return Ok(false) };
        // The back end compiles a program with more care once it holds a `setarg/3`, so library
        // code that changes terms is brought in only for the sake of a search.
        if !call.uses_store && !self.belongs_in_search(call) && self.changes_terms(&definition) {
            return Ok(false);
        }
        if call.uses_store {
            self.searched.push(call.key);
        }
        let arguments = &self.received(call.key, call.arguments, out)?;
        let call = Call { arguments, ..call };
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

    fn changes_terms(&mut self, definition: &Definition) -> bool {
        let is_mutable =
            |index| self.analysis.variables(definition.key, index).iter().any(|i| i.is_mutable());
        matches!(definition, Definition::Library(_))
            && (0..definition.clauses.len()).any(is_mutable)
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
}

fn description_size(call: Call) -> usize {
    let arguments = call.arguments.iter().zip(&call.summary.parameters);
    let known = arguments.filter(|(argument, interest)| interest.description && !argument.is_var());
    known.map(|(argument, _)| argument.subterms().count()).sum()
}
