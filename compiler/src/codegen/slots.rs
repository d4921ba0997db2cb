//! Loading the slots of a frame or a choice point only on the paths that need them.
//!
//! After a generator, the first test usually fails. The record stays readable until something is
//! pushed over it, so the other slots can wait until that test has passed.

use rustc_hash::FxHashMap;

use super::job::Job;
use crate::ir::{BlockId, Entry, Exit, Op, Test};

impl Job<'_> {
    /// For each block of the function, the slots to load at its start, by position.
    pub fn slot_loads(&self) -> FxHashMap<BlockId, Vec<usize>> {
        let (root, mut loads) = (self.part.root, FxHashMap::default());
        if self.procedure.block(root).entry == Entry::Jump {
            return loads;
        }
        let mut predecessors: FxHashMap<BlockId, usize> =
            self.part.blocks.iter().map(|&id| (id, 0)).collect();
        for next in self.blocks().flat_map(|block| block.exit.jumps()) {
            predecessors.entry(next).and_modify(|count| *count += 1);
        }
        let slots = self.liveness.needed(root);
        let mut pending = vec![(root, (0..slots.len()).collect::<Vec<_>>())];
        while let Some((id, mut waiting)) = pending.pop() {
            let block = self.procedure.block(id);
            waiting.retain(|&slot| self.liveness.needed(id).binary_search(&slots[slot]).is_ok());
            let (onward, joins): (Vec<_>, Vec<_>) =
                block.exit.jumps().partition(|next| predecessors.get(next) == Some(&1));
            let may_push =
                block.ops.iter().any(|op| matches!(op, Op::PushChoice { .. } | Op::Cut { .. }))
                    || matches!(
                        block.exit,
                        Exit::Call { .. }
                            | Exit::Wake { .. }
                            | Exit::Branch { test: Test::Builtin(..), .. }
                    );
            let mut wanted = block.reads();
            wanted.extend(joins.iter().flat_map(|&next| self.liveness.needed(next)));
            let (now, later): (Vec<_>, Vec<_>) =
                waiting.iter().partition(|&&slot| may_push || wanted.contains(&slots[slot]));
            loads.insert(id, now);
            pending.extend(
                onward.into_iter().filter(|_| !later.is_empty()).map(|next| (next, later.clone())),
            );
        }
        loads
    }
}
