//! One native function to make, and what can be told of it before any code is emitted.

use rustc_hash::FxHashSet;

use super::reuse::Place;
use crate::analyze::Analysis;
use crate::ir::liveness::Liveness;
use crate::ir::{
    Block, BlockId, Callee, Entry, Exit, Inspection, Op, Procedure, Reg, Test, partition,
};

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub procedure: &'a Procedure,
    pub liveness: &'a Liveness,
    pub part: &'a partition::Function,
    /// The procedure's first function.
    pub start: &'a partition::Function,
    /// How many retries the procedure has that are not compact.
    pub retries: usize,
    pub analysis: &'a Analysis,
}

impl<'a> Job<'a> {
    pub fn symbol(&self, root: BlockId) -> String {
        let version = &self.procedure.version;
        if root == Procedure::START { version.to_string() } else { format!("{version}.{root}") }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &'a Block> {
        self.part.blocks.iter().map(|&id| self.procedure.block(id))
    }

    /// The registers that the function with this root receives as arguments.
    pub fn parameters(&self, root: BlockId) -> &'a [Reg] {
        match &self.procedure.block(root).entry {
            _ if root == Procedure::START => &self.procedure.parameters,
            Entry::Jump => self.liveness.needed(root),
            Entry::Return { values, .. } => values,
            Entry::Woken | Entry::Retry => &[],
        }
    }

    /// Whether the function must check for a full heap and for interrupts. Every loop must, and so
    /// must whatever takes memory without going straight on to a loop.
    pub fn must_poll(&self) -> bool {
        let root = self.part.root;
        if root == Procedure::START && self.procedure.recursive {
            return true;
        }
        let takes_memory = |block: &Block| {
            let allocates = |op: &Op| match op {
                Op::Inspect { what, .. } => matches!(what, Inspection::Skeleton { .. }),
                op => matches!(op, Op::Allocate { .. } | Op::Copy { .. } | Op::Evaluate { .. }),
            };
            let calls_out = matches!(block.exit, Exit::Branch { test: Test::Builtin(..), .. });
            calls_out || block.ops.iter().any(allocates)
        };
        let leaves =
            |block: &Block| block.exit.jumps().any(|next| !self.part.blocks.contains(&next));
        let ends_unchecked = |block: &Block| match &block.exit {
            Exit::Call { callee: Callee::Compiled(version), .. } => {
                !self.analysis.graph.is_recursive(version.key)
            }
            exit => matches!(exit, Exit::Return { .. } | Exit::Fail),
        };
        let is_entry = root == Procedure::START
            || matches!(self.procedure.block(root).entry, Entry::Return { .. });
        is_entry
            && (self.blocks().any(leaves)
                || self.blocks().any(takes_memory) && self.blocks().any(ends_unchecked))
    }

    /// The places that can be reached without meeting an unbound variable where a value was expected.
    pub fn likely_places(&self, places: &[Place]) -> FxHashSet<Place> {
        let mut likely = FxHashSet::from_iter([places[0], Place::SECOND_LAP]);
        for &place in places {
            let exit = &self.procedure.block(place.block).exit;
            let mut jumps: Vec<_> = exit.jumps().collect();
            if let Exit::Switch { unbound: Some(_), .. } = exit {
                jumps.pop();
            }
            if likely.contains(&place) {
                likely.extend(jumps.into_iter().map(|block| Place { block, ..place }));
            }
        }
        likely
    }

    /// Whether a frame that the function pushes can take the place of the one that it came from.
    pub fn replaces_frame(&self) -> bool {
        let chooses =
            |block: &Block| block.ops.iter().any(|op| matches!(op, Op::PushChoice { .. }));
        let entry = &self.procedure.block(self.part.root).entry;
        matches!(entry, Entry::Return { determinate: true, .. }) && !self.blocks().any(chooses)
    }
}
