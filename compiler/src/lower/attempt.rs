//! Attempting candidates one after another, with as few choice points as possible.
//!
//! A guard is first run cautiously: without binding anything, so that failure is a jump to the next
//! candidate. A choice point is pushed only if the guard turns out to need a binding, or passes
//! while a later candidate might pass too.
//!
//! Copies of a guard that are fitted to one place are fast, but their number grows with the tree.
//! So each candidate has an allowance of them, and all other places share one general copy.

use rustc_hash::{FxHashMap, FxHashSet};

use super::alternative::Alternative;
use super::control::{Context, Step, live_after_each};
use super::probe::{Prospect, Subject};
use super::select::Selection;
use super::state::{Known, State};
use super::variables::Variables;
use super::{BACKTRACK, Lowerer, Path, Thrift};
use crate::ir::{BlockId, Exit, Key, Kinds, Reg};

/// In blocks.
const ALLOWANCE: usize = 12;

/// An alternative, and how control has come to it so far.
pub struct Candidate<'s, 'g> {
    pub alternative: &'s Alternative<'g>,
    /// What is live after its guard.
    pub live: Variables,
    /// The paths that have passed its guard.
    pub arrivals: Vec<Path>,
    /// Those that are yet to run the shared copy.
    waiting: Vec<Path>,
    /// Whether all of those are compact.
    is_unlikely: bool,
    /// The blocks that its other copies have taken.
    spent: usize,
}

impl<'s, 'g> Candidate<'s, 'g> {
    pub fn new(alternative: &'s Alternative<'g>, live_after: &Variables) -> Candidate<'s, 'g> {
        let live = Step::live_before(alternative.body(), live_after);
        Candidate {
            alternative,
            live,
            arrivals: Vec::new(),
            waiting: Vec::new(),
            is_unlikely: true,
            spent: 0,
        }
    }
}

/// The part of a state that still holds when a cautious guard gives up and starts again.
pub struct Learnt {
    known: FxHashMap<Reg, Known>,
    fields: Vec<((Reg, usize), Reg)>,
}

/// What a candidate must leave possible: the later ones, and the two ways to them.
struct Rest<'r> {
    candidates: &'r [usize],
    /// The state that each of them starts in.
    start: &'r State,
    next: BlockId,
    retry: BlockId,
}

impl Lowerer<'_> {
    /// The place `is_blind` if every switch on the way to it has met a variable.
    pub(super) fn attempt_in_order(
        &mut self,
        selection: &mut Selection,
        remaining: &[usize],
        prospects: &[Prospect],
        is_blind: bool,
    ) {
        let start = self.state.clone();
        for (position, (&index, prospect)) in remaining.iter().zip(prospects).enumerate() {
            let candidate = &mut selection.candidates[index];
            self.location = candidate.alternative.location;
            let must_bind = prospect.must_bind;
            self.thrift = selection.thrift.if_unlikely(is_blind && must_bind);
            let (attempt, later) = (self.begin_block(), &remaining[position + 1..]);
            self.mark_barrier(selection.barrier);
            if later.is_empty() {
                return self.enter_guard(candidate, must_bind);
            }
            let next = self.new_block();
            let rest = Rest { candidates: later, start: &start, next, retry: self.retry_at(next) };
            if must_bind {
                self.push_choice(rest.retry);
            } else if candidate.spent < ALLOWANCE {
                self.attempt_cautiously(selection, index, &rest);
            } else {
                self.screen_demands(&prospect.demands, next);
                self.push_choice(rest.retry);
            }
            self.enter_guard(&mut selection.candidates[index], must_bind);
            if !self.is_jumped_to(next, attempt) {
                return;
            }
            self.resume(Path { block: next, state: start.clone() });
        }
        self.fail();
    }

    /// Goes on where the guard has given up, if it can, and has pushed what choice point is needed.
    fn attempt_cautiously(&mut self, selection: &mut Selection, index: usize, rest: &Rest) {
        let (first_block, fallback) =
            (self.blocks.len(), Path { block: self.new_block(), state: self.state.clone() });
        let Candidate { alternative, live, .. } = &selection.candidates[index];
        let guard = alternative.guard();
        (self.failure, self.cautious) = (rest.next, Some(fallback.block));
        for (position, (&step, live)) in guard.iter().zip(live_after_each(guard, live)).enumerate()
        {
            self.is_decisive = alternative.ends_in_tests(position);
            self.step(step, Context { live: &live, last: false });
            if self.cautious.is_some()
                && (matches!(step, Step::Cut(_)) || self.has_excluded(selection, rest))
            {
                (self.failure, self.cautious) = (BACKTRACK, None);
            }
        }
        if self.cautious.is_some() {
            self.push_choice(rest.retry);
        }
        (self.failure, self.cautious) = (BACKTRACK, None);
        let candidate = &mut selection.candidates[index];
        candidate.arrivals.extend(self.suspend());
        candidate.spent += self.blocks.len() - first_block;

        if let Some(learnt) = self.learnt_at_fallback.take() {
            self.resume(fallback);
            self.state.known.extend(learnt.known);
            self.state.fields = learnt.fields;
            if !self.has_excluded(selection, rest) {
                self.push_choice(rest.retry);
            }
        }
    }

    /// Whether what is known by now rules every later candidate out.
    fn has_excluded(&self, selection: &Selection, rest: &Rest) -> bool {
        let is_excluded =
            |&other: &usize| self.prospect(&selection.candidates[other], rest.start).excluded;
        rest.candidates.iter().all(is_excluded)
    }

    /// Goes to `next` if the first argument that the switches have not looked at is a misfit.
    fn screen_demands(&mut self, demands: &[(Subject, Key)], next: BlockId) {
        if let Some(&(Subject::Reg(on), key)) = demands.first() {
            let fits = self.new_block();
            let (cases, unbound) = (vec![(key, fits)], Some(fits));
            self.finish_into(Exit::Switch { on, cases, otherwise: next, unbound }, fits);
        }
    }

    /// Runs the guard with no more caution: here, or later in its shared copy.
    fn enter_guard(&mut self, candidate: &mut Candidate, must_bind: bool) {
        if must_bind || candidate.spent >= ALLOWANCE {
            candidate.is_unlikely &= self.thrift == Thrift::Compact || !self.is_reachable();
            return candidate.waiting.extend(self.suspend());
        }
        let first_block = self.blocks.len();
        self.pass_guard(candidate);
        candidate.spent += self.blocks.len() - first_block;
    }

    pub(super) fn pass_shared_guard(&mut self, candidate: &mut Candidate, thrift: Thrift) {
        self.thrift = thrift.if_unlikely(candidate.is_unlikely);
        let live = Step::live_before(candidate.alternative.guard(), &candidate.live);
        self.merge(std::mem::take(&mut candidate.waiting), &live);
        self.pass_guard(candidate);
    }

    fn pass_guard(&mut self, candidate: &mut Candidate) {
        self.steps(candidate.alternative.guard(), Context { live: &candidate.live, last: false });
        if self.thrift == Thrift::Compact {
            // The rest of the alternative may be lowered right here.
            self.thrift = Thrift::Wide;
            self.begin_block();
        }
        candidate.arrivals.extend(self.suspend());
    }

    /// Notes what is known where a cautious guard may give up, perhaps on an `unbound` register.
    pub(super) fn may_fall_back(&mut self, unbound: Option<Reg>) {
        if self.cautious.is_none() || !self.is_reachable() {
            return;
        }
        let mut here =
            Learnt { known: self.state.known.clone(), fields: self.state.fields.clone() };
        here.known.extend(unbound.map(|reg| (reg, Known::kinds(Kinds::VAR))));
        if let Some(earlier) = &self.learnt_at_fallback {
            here.known.retain(|reg, known| earlier.known.get(reg) == Some(known));
            here.fields.retain(|field| earlier.fields.contains(field));
        }
        self.learnt_at_fallback = Some(here);
    }

    /// Whether control gets to `target` from `source`, before any alternative's body.
    fn is_jumped_to(&self, target: BlockId, source: BlockId) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![source]);
        while let Some(id) = pending.pop() {
            pending.extend(self.blocks[id.0].successors().filter(|&next| seen.insert(next)));
        }
        seen.contains(&target)
    }
}
