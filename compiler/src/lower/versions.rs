//! Which versions of each predicate exist, within a budget.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::ir::{Mode, Version};
use crate::program::{PredKey, Predicate, Program};

/// Beside the general one.
const MOST_VERSIONS: usize = 5;
/// In subterms. A predicate's versions after the first must fit in this.
const ROOM: usize = 400;
/// What a clause costs beside its terms.
const CLAUSE: usize = 4;

pub struct Versions {
    existing: FxHashMap<PredKey, Vec<Version>>,
    pending: VecDeque<Version>,
    budgets: FxHashMap<PredKey, usize>,
}

impl Versions {
    pub fn new(program: &Program, entries: &[PredKey], optimize: bool) -> Versions {
        let budget = |predicate: &Predicate| {
            let affordable = 1 + ROOM / (1 + predicate.size() + CLAUSE * predicate.clauses.len());
            (predicate.key, if optimize { affordable.min(MOST_VERSIONS) } else { 0 })
        };
        let budgets = program.predicates.values().map(budget).collect();
        let mut versions =
            Versions { existing: FxHashMap::default(), pending: VecDeque::new(), budgets };
        for &key in entries {
            versions.admit(&Version::general(key));
        }
        versions
    }

    pub fn next_to_lower(&mut self) -> Option<Version> {
        self.pending.pop_front()
    }

    /// Whether exactly this version can be had. If so, it will be lowered.
    pub fn admit(&mut self, version: &Version) -> bool {
        let existing = self.existing.entry(version.key).or_default();
        if existing.contains(version) {
            return true;
        }
        let special = existing.iter().filter(|version| !version.is_general()).count();
        let admitted = version.is_general() || special < self.budgets[&version.key];
        if admitted {
            existing.push(version.clone());
            self.pending.push_back(version.clone());
        }
        admitted
    }

    /// That version, or else the best that assumes no more than it does.
    pub fn nearest(&mut self, wanted: Version) -> Version {
        if self.admit(&wanted) {
            return wanted;
        }
        let serves = |version: &&Version| {
            version.modes.iter().zip(&wanted.modes).all(|(has, wants)| has <= wants)
        };
        let gain =
            |version: &&Version| version.modes.iter().filter(|&&mode| mode != Mode::Any).count();
        let best = self.existing[&wanted.key].iter().filter(serves).max_by_key(gain).cloned();
        best.unwrap_or_else(|| self.nearest(Version::general(wanted.key)))
    }
}
