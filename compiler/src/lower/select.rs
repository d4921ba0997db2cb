//! Choosing among alternatives, be they clauses or branches, with as few choice points as possible.
//!
//! Switches on the arguments first narrow the candidates down. Each candidate's *guard* (its head,
//! and the tests up to its cut) is then run cautiously: without binding anything, so that failure
//! is a jump to the next one. A choice point is pushed only if the guard turns out to need a
//! binding, or passes while a later candidate might pass too. Guards are lowered once for each place
//! they appear in this tree; the rest of an alternative is lowered once.

use super::control::{Context, Step, live_after_each};
use super::primitive::{Primitive, is_repeatable, is_test};
use super::probe::{Prospect, probe};
use super::state::{Known, State};
use super::variables::Variables;
use super::{BACKTRACK, Lowerer, Path};
use crate::ir::{BlockId, Exit, Key, Reg};
use crate::program::{Goal, Location};

/// How many switches may lie on one path through the tree.
const DEEPEST_TREE: usize = 3;

pub struct Alternative<'g> {
    steps: Vec<Step<'g>>,
    guard_length: usize,
    location: Location,
}

impl<'g> Alternative<'g> {
    pub fn new(steps: Vec<Step<'g>>, location: Location) -> Alternative<'g> {
        let tests = |step: &Step| match step {
            Step::Goal(goal, _) => is_test(goal, false),
            step => matches!(step, Step::Condition(_)),
        };
        let unifies = |step: &Step| matches!(step, Step::Goal(Goal::Unify(..), _));
        let computes = |step: &Step| {
            matches!(step, Step::Goal(Goal::Call(key, arguments), _)
                if matches!(Primitive::of(*key), Some(Primitive::Value(_))) && is_repeatable(arguments))
        };
        let inline =
            steps.iter().take_while(|step| tests(step) || unifies(step) || computes(step)).count();
        let guard_length = match steps.get(inline) {
            Some(Step::Cut(_)) => inline + 1,
            _ => {
                let last_test = steps[..inline].iter().rposition(tests);
                last_test.map_or_else(
                    || steps.iter().take_while(|step| unifies(step)).count(),
                    |last| last + 1,
                )
            }
        };
        Alternative { steps, guard_length, location }
    }

    pub fn guard(&self) -> &[Step<'g>] {
        &self.steps[..self.guard_length]
    }

    fn body(&self) -> &[Step<'g>] {
        &self.steps[self.guard_length..]
    }
}

/// The alternatives being chosen among, and the paths that have passed the guard of each.
struct Selection<'s, 'g> {
    alternatives: &'s [Alternative<'g>],
    barrier: Reg,
    /// For each alternative, what is live after its guard.
    live: Vec<Variables>,
    arrivals: Vec<Vec<Path>>,
}

/// A register to switch on, and the key that each candidate needs it to have, if any.
struct Index {
    on: Reg,
    keys: Vec<Option<Key>>,
}

impl Index {
    fn distinct_keys(&self) -> Vec<Key> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.keys.iter().flatten().copied().filter(|&key| seen.insert(key)).collect()
    }

    /// Programs count on the first argument to leave no choice point that it can rule out.
    fn is_worthwhile(&self, is_first: bool) -> bool {
        let (distinct, open) =
            (self.distinct_keys().len(), self.keys.iter().filter(|key| key.is_none()).count());
        // With one key, and no open candidate before it, trying them in order does as well.
        let follows_open = self.keys.iter().skip_while(|key| key.is_some()).any(Option::is_some);
        (distinct > 1 || is_first && follows_open) && open * distinct <= 64 + 2 * self.keys.len()
    }
}

impl Lowerer<'_> {
    pub(super) fn alternatives(
        &mut self,
        alternatives: &[Alternative],
        barrier: Reg,
        context: Context,
    ) {
        let live =
            alternatives.iter().map(|it| Step::live_before(it.body(), context.live)).collect();
        let mut selection = Selection {
            alternatives,
            barrier,
            live,
            arrivals: vec![Vec::new(); alternatives.len()],
        };
        self.state.facts.clear();
        self.select(&mut selection, (0..alternatives.len()).collect(), &[]);

        let mut ends = Vec::new();
        for ((alternative, arrivals), live) in
            alternatives.iter().zip(selection.arrivals).zip(&selection.live)
        {
            self.location = alternative.location;
            if alternative.body().is_empty() {
                // With nothing to share, each path keeps what it knows.
                for path in arrivals {
                    self.resume(path);
                    self.end_of_goal(context);
                    ends.extend(self.suspend());
                }
            } else {
                self.merge(arrivals, live);
                self.steps(alternative.body(), context);
                ends.extend(self.suspend());
            }
        }
        self.merge(ends, context.live);
    }

    fn prospect(&self, alternative: &Alternative, start: &State) -> Prospect {
        probe(alternative.guard(), start, &self.state, self.analysis)
    }

    fn select(&mut self, selection: &mut Selection, candidates: Vec<usize>, switched: &[Reg]) {
        let prospects = candidates
            .into_iter()
            .map(|it| (it, self.prospect(&selection.alternatives[it], &self.state)));
        let (candidates, prospects): (Vec<usize>, Vec<Prospect>) =
            prospects.filter(|(_, prospect)| !prospect.excluded).unzip();
        let Some(index) = self.best_index(&prospects, switched) else {
            return self.try_in_order(selection, &candidates);
        };
        let (start, known) = (self.state.clone(), self.state.known(index.on));
        let cases: Vec<(Key, BlockId)> =
            index.distinct_keys().into_iter().map(|key| (key, self.new_block())).collect();
        let (otherwise, unbound) =
            (self.new_block(), (!known.is_value()).then(|| self.new_block()));
        self.finish(Exit::Switch { on: index.on, cases: cases.clone(), otherwise, unbound });

        let switched = [switched, &[index.on]].concat();
        let mut arm = |block: BlockId, known: Known, admits: &dyn Fn(Option<Key>) -> bool| {
            self.resume(Path { block, state: start.clone() });
            self.state.known.insert(index.on, known);
            let admitted = candidates.iter().zip(&index.keys).filter(|&(_, &key)| admits(key));
            self.select(selection, admitted.map(|(&candidate, _)| candidate).collect(), &switched);
        };
        for (case, block) in cases {
            arm(block, Known::key(case), &|key| key.is_none_or(|key| key == case));
        }
        arm(otherwise, Known::kinds(known.kinds & crate::ir::Kinds::NONVAR), &|key| key.is_none());
        if let Some(block) = unbound {
            arm(block, Known::kinds(crate::ir::Kinds::VAR), &|_| true);
        }
    }

    /// The earliest argument that tells the candidates apart.
    fn best_index(&self, prospects: &[Prospect], switched: &[Reg]) -> Option<Index> {
        let mut registers: Vec<Reg> =
            prospects.iter().flat_map(|it| &it.demands).map(|&(reg, _)| reg).collect();
        registers.sort_unstable();
        registers.dedup();
        registers.retain(|reg| !switched.contains(reg) && !self.state.known(*reg).is_unbound());
        let index = |on: Reg| {
            let key = |prospect: &Prospect| {
                prospect.demands.iter().find(|(reg, _)| *reg == on).map(|&(_, key)| key)
            };
            Index { on, keys: prospects.iter().map(key).collect() }
        };
        registers
            .into_iter()
            .filter(|_| switched.len() < DEEPEST_TREE)
            .map(index)
            .find(|index| index.is_worthwhile(index.on == Reg(0)))
    }

    fn try_in_order(&mut self, selection: &mut Selection, candidates: &[usize]) {
        let start = self.state.clone();
        for (position, &candidate) in candidates.iter().enumerate() {
            self.location = selection.alternatives[candidate].location;
            let (attempt, later) = (self.new_block(), &candidates[position + 1..]);
            self.finish_into(Exit::Jump(attempt), attempt);
            self.mark_barrier(selection.barrier);
            if later.is_empty() {
                return self.pass_guard(selection, candidate);
            }
            let next = self.new_block();
            let retry = self.retry_at(next);
            let fallback = Path { block: self.new_block(), state: self.state.clone() };
            self.pass_guard_cautiously(
                selection,
                candidate,
                later,
                &start,
                [next, retry, fallback.block],
            );
            if self.is_jumped_to(fallback.block, attempt) {
                self.resume(fallback);
                self.state.known.extend(self.known_at_fallback.take().into_iter().flatten());
                self.push_choice(retry);
                self.pass_guard(selection, candidate);
            }
            if !self.is_jumped_to(next, attempt) {
                return;
            }
            self.resume(Path { block: next, state: start.clone() });
        }
        self.fail();
    }

    /// Whether control gets to `target` from `source`, before any alternative's body.
    fn is_jumped_to(&self, target: BlockId, source: BlockId) -> bool {
        let (mut seen, mut pending) = (rustc_hash::FxHashSet::default(), vec![source]);
        while let Some(id) = pending.pop() {
            let block = &self.blocks[id.0];
            pending.extend(
                block
                    .exit
                    .jumps()
                    .into_iter()
                    .chain(block.resumptions())
                    .filter(|&next| seen.insert(next)),
            );
        }
        seen.contains(&target)
    }

    fn pass_guard(&mut self, selection: &mut Selection, candidate: usize) {
        let context = Context { live: &selection.live[candidate], last: false };
        self.steps(selection.alternatives[candidate].guard(), context);
        selection.arrivals[candidate].extend(self.suspend());
    }

    fn pass_guard_cautiously(
        &mut self,
        selection: &mut Selection,
        candidate: usize,
        later: &[usize],
        start: &State,
        [next, retry, fallback]: [BlockId; 3],
    ) {
        let guard = selection.alternatives[candidate].guard();
        (self.failure, self.cautious, self.known_at_fallback) = (next, Some(fallback), None);
        for (&step, live) in guard.iter().zip(live_after_each(guard, &selection.live[candidate])) {
            self.step(step, Context { live: &live, last: false });
            let is_excluded =
                |&other: &usize| self.prospect(&selection.alternatives[other], start).excluded;
            if self.cautious.is_some()
                && (matches!(step, Step::Cut(_)) || later.iter().all(is_excluded))
            {
                (self.failure, self.cautious) = (BACKTRACK, None);
            }
        }
        if self.cautious.is_some() {
            self.push_choice(retry);
        }
        (self.failure, self.cautious) = (BACKTRACK, None);
        selection.arrivals[candidate].extend(self.suspend());
    }
}
