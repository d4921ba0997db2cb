//! Which versions of each predicate exist, within a budget.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::ir::{Mode, Version};
use crate::program::PredKey;

/// Beside the general one.
const MOST_VERSIONS: usize = 5;

pub struct Versions {
    existing: FxHashMap<PredKey, Vec<Version>>,
    pending: VecDeque<Version>,
    budget: usize,
}

impl Versions {
    pub fn new(entries: &[PredKey], optimize: bool) -> Versions {
        let budget = if optimize { MOST_VERSIONS } else { 0 };
        let mut versions =
            Versions { existing: FxHashMap::default(), pending: VecDeque::new(), budget };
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
        let admitted = version.is_general() || special < self.budget;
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
