//! Choosing among alternatives, be they clauses or branches: the tree of switches on their arguments.
//!
//! At each leaf of the tree the remaining candidates are attempted in order. A guard may be lowered
//! at several leaves, but the rest of an alternative is lowered once.

use super::alternative::Alternative;
use super::attempt::Candidate;
use super::control::Context;
use super::probe::{Prospect, Subject, probe};
use super::state::{Known, State};
use super::{Lowerer, Path, Thrift};
use crate::ir::{BlockId, Exit, Key, Kinds, Reg};

/// How many switches may lie on one path through the tree.
const DEEPEST_TREE: usize = 4;
/// With more alternatives than this, their guards are lowered with thrift.
const FEW: usize = 4;

pub struct Selection<'s, 'g> {
    pub candidates: Vec<Candidate<'s, 'g>>,
    pub barrier: Reg,
    pub thrift: Thrift,
    /// How many more times switches below the topmost may repeat a candidate.
    room: usize,
}

/// Something to switch on, and the key that each candidate needs it to have, if any.
struct Index {
    on: Subject,
    keys: Vec<Option<Key>>,
}

impl Index {
    fn distinct_keys(&self) -> Vec<Key> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.keys.iter().flatten().copied().filter(|&key| seen.insert(key)).collect()
    }

    /// A candidate without a key is attempted in every arm.
    fn repeats(&self) -> usize {
        self.keys.iter().filter(|key| key.is_none()).count() * self.distinct_keys().len()
    }

    /// And all are attempted in the arm for a variable.
    fn cost(&self) -> usize {
        self.repeats() + self.keys.len()
    }

    fn is_worthwhile(&self, depth: usize, room: usize) -> bool {
        let (keyed, distinct) = (self.keys.iter().flatten().count(), self.distinct_keys());
        // Programs count on the first argument to leave no choice point that it can rule out.
        let follows_open = self.keys.iter().skip_while(|key| key.is_some()).any(Option::is_some);
        // A test that most would repeat is made once, and may lead on to a switch on an argument.
        let is_shared = keyed > 1 && (depth == 0 || keyed > 2 && distinct == [Key::List]);
        let decides =
            distinct.len() > 1 || is_shared || self.on == Subject::Reg(Reg(0)) && follows_open;
        // The first element of a list often does the work of a first argument.
        let is_main =
            depth == 0 || matches!(self.on, Subject::Field(..)) && depth < 3 && distinct.len() > 2;
        decides
            && if is_main {
                self.repeats() <= 64 + 2 * self.keys.len()
            } else {
                self.cost() <= room
            }
    }
}

impl Lowerer<'_> {
    pub(super) fn alternatives(
        &mut self,
        alternatives: &[Alternative],
        barrier: Reg,
        context: Context,
    ) {
        let candidates = alternatives.iter().map(|it| Candidate::new(it, context.live)).collect();
        let thrift = if alternatives.len() > FEW { Thrift::Wide } else { Thrift::None };
        let mut selection =
            Selection { candidates, barrier, thrift, room: 2 * alternatives.len() + 8 };
        self.state.facts.clear();
        self.select(&mut selection, (0..alternatives.len()).collect(), &[]);

        let mut ends = Vec::new();
        for mut candidate in selection.candidates {
            self.location = candidate.alternative.location;
            self.pass_shared_guard(&mut candidate, thrift);
            self.thrift = Thrift::None;
            let body = candidate.alternative.body();
            if body.is_empty() {
                // With nothing to share, each path keeps what it knows.
                for path in candidate.arrivals {
                    self.resume(path);
                    self.end_of_goal(context);
                    ends.extend(self.suspend());
                }
            } else {
                self.merge(candidate.arrivals, &candidate.live);
                self.steps(body, context);
                ends.extend(self.suspend());
            }
        }
        self.merge(ends, context.live);
    }

    pub(super) fn prospect(&self, candidate: &Candidate, start: &State) -> Prospect {
        probe(candidate.alternative.guard(), start, &self.state, self.analysis)
    }

    fn select(&mut self, selection: &mut Selection, remaining: Vec<usize>, switched: &[Reg]) {
        self.thrift = selection.thrift;
        let prospects = remaining
            .into_iter()
            .map(|it| (it, self.prospect(&selection.candidates[it], &self.state)));
        let (remaining, prospects): (Vec<usize>, Vec<Prospect>) =
            prospects.filter(|(_, prospect)| !prospect.excluded).unzip();
        // A few that commit can be attempted as fast as they can be told apart.
        let commits = |&it: &usize| selection.candidates[it].alternative.commits();
        let is_settled = !switched.is_empty()
            && remaining.len() <= FEW
            && remaining.iter().rev().skip(1).all(commits);
        let Some(index) =
            self.best_index(&prospects, switched, selection.room).filter(|_| !is_settled)
        else {
            let is_blind = !switched.is_empty()
                && switched.iter().all(|&reg| self.state.known(reg).is_unbound());
            return self.attempt_in_order(selection, &remaining, &prospects, is_blind);
        };
        selection.room = selection.room.saturating_sub(if switched.is_empty() {
            index.repeats()
        } else {
            index.cost()
        });
        let on = match index.on {
            Subject::Reg(reg) => reg,
            Subject::Field(of, position) => {
                let key = self.state.known(of).key.expect("only a known compound has subjects");
                self.load_field(of, key, position)
            }
        };
        let (start, known) = (self.state.clone(), self.state.known(on));
        let cases: Vec<(Key, BlockId)> =
            index.distinct_keys().into_iter().map(|key| (key, self.new_block())).collect();
        let (otherwise, unbound) =
            (self.new_block(), (!known.is_value()).then(|| self.new_block()));
        self.finish(Exit::Switch { on, cases: cases.clone(), otherwise, unbound });

        let switched = [switched, &[on]].concat();
        let mut arm = |block: BlockId, known: Known, admits: &dyn Fn(Option<Key>) -> bool| {
            self.resume(Path { block, state: start.clone() });
            self.state.known.insert(on, known);
            let admitted = remaining.iter().zip(&index.keys).filter(|&(_, &key)| admits(key));
            self.select(selection, admitted.map(|(&candidate, _)| candidate).collect(), &switched);
        };
        for (case, block) in cases {
            arm(block, Known::key(case), &|key| key.is_none_or(|key| key == case));
        }
        arm(otherwise, Known::kinds(known.kinds & Kinds::NONVAR), &|key| key.is_none());
        if let Some(block) = unbound {
            arm(block, Known::kinds(Kinds::VAR), &|_| true);
        }
    }

    /// The earliest argument that tells the candidates apart.
    fn best_index(&self, prospects: &[Prospect], switched: &[Reg], room: usize) -> Option<Index> {
        let mut subjects: Vec<Subject> =
            prospects.iter().flat_map(|it| &it.demands).map(|&(subject, _)| subject).collect();
        subjects.sort_unstable();
        subjects.dedup();
        subjects.retain(|subject| {
            !matches!(subject, Subject::Reg(reg) if switched.contains(reg) || self.state.known(*reg).is_unbound())
        });
        // The inside of an earlier argument comes before a later one, which may be an output.
        subjects.sort_by_key(|&(Subject::Reg(reg) | Subject::Field(reg, _))| reg);
        let index = |on: Subject| {
            let key = |prospect: &Prospect| {
                prospect.demands.iter().find(|(subject, _)| *subject == on).map(|&(_, key)| key)
            };
            Index { on, keys: prospects.iter().map(key).collect() }
        };
        subjects
            .into_iter()
            .filter(|_| switched.len() < DEEPEST_TREE)
            .map(index)
            .find(|index| index.is_worthwhile(switched.len(), room))
    }
}
