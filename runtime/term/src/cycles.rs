//! Ending walks over rational trees at almost no cost to finite ones.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// Tells a depth-first walk which compounds (or pairs of them) it need not enter again.
///
/// An endless walk repeats itself, so Brent's method notices it while remembering one node.
/// Only from then on is every node remembered. A `true` is always right; a `false` may be a repeat.
pub struct CycleGuard<Node> {
    steps: usize,
    landmark: Option<Node>,
    seen: Option<FxHashSet<Node>>,
}

impl<Node> Default for CycleGuard<Node> {
    #[inline]
    fn default() -> Self {
        CycleGuard { steps: 0, landmark: None, seen: None }
    }
}

impl<Node: Copy + Eq + Hash> CycleGuard<Node> {
    /// Shared subterms are common, and no reason to slow a small walk down.
    const UNWATCHED_STEPS: usize = 1024;

    /// Whether the walk has certainly been at `node` before.
    #[inline(always)]
    pub fn revisits(&mut self, node: Node) -> bool {
        self.steps += 1;
        self.steps >= Self::UNWATCHED_STEPS && self.watch(node)
    }

    #[inline]
    fn watch(&mut self, node: Node) -> bool {
        if self.seen.is_some() || self.landmark == Some(node) {
            return self.remember(node);
        }
        if self.steps.is_power_of_two() {
            self.landmark = Some(node);
        }
        false
    }

    #[cold]
    fn remember(&mut self, node: Node) -> bool {
        !self.seen.get_or_insert_default().insert(node) || self.landmark == Some(node)
    }
}
