//! Cuts a procedure into native functions: one for its start, and one for each continuation and retry.
//!
//! A block that several of them reach is copied into the first, which is the likeliest to be hot.
//! The others share one more copy, as a function of its own, unless the block is small. So code
//! grows by little more than a factor of two. A compact block is not copied at all.

use std::collections::BTreeMap;

use super::{BlockId, Entry, Op, Procedure};

/// The most work, counting all that follows it, that a block may lead to and still be copied freely.
const SMALL: usize = 10;
/// In a large procedure, one that leads to more than this is not copied: a jump is cheap beside it.
const BULKY: usize = 30;
/// In blocks. Cranelift's time and memory grow faster than a function does.
const LARGEST_FUNCTION: usize = 300;

pub struct Function {
    /// If this is a block that is reached by jumps, the function takes its registers as arguments.
    pub root: BlockId,
    /// In order. A jump to any other block is a tail call to the function with that root.
    pub blocks: Vec<BlockId>,
    /// Whether it is reached only through compact blocks or woken goals, and so is compact too.
    pub compact: bool,
}

/// The functions that hold a copy of a block, by their roots.
#[derive(Clone, Default)]
struct Holders {
    first: Option<BlockId>,
    others: Vec<BlockId>,
}

pub fn partition(procedure: &Procedure) -> Vec<Function> {
    let order = procedure.blocks_in_order();
    let (mut rank, mut weight) = (vec![0; procedure.blocks.len()], vec![0; procedure.blocks.len()]);
    for (position, &id) in order.iter().enumerate().rev() {
        let block = procedure.block(id);
        let size =
            |op: &Op| if let Op::Allocate { cells, .. } = op { 1 + cells.len() / 2 } else { 1 };
        let exit = if block.exit.jumps().count() == 1 { 0 } else { 2 };
        let own = block.ops.iter().map(size).sum::<usize>() + exit;
        weight[id.0] =
            block.exit.jumps().fold(own, |sum: usize, next| sum.saturating_add(weight[next.0]));
        rank[id.0] = position;
    }

    let mut holders = vec![Holders::default(); procedure.blocks.len()];
    let mut functions: BTreeMap<usize, Function> = BTreeMap::new();
    for &id in &order {
        let Holders { first, mut others } = std::mem::take(&mut holders[id.0]);
        let mut first = first.unwrap_or(id);
        others.sort_unstable();
        others.dedup();
        others.retain(|&root| root != first);
        let is_full = |root: &BlockId| {
            functions.get(&rank[root.0]).is_some_and(|it| it.blocks.len() >= LARGEST_FUNCTION)
        };
        let is_compact = |root: &BlockId| functions.get(&rank[root.0]).is_some_and(|it| it.compact);
        // Of the function that starts here, if one does.
        let block = procedure.block(id);
        let mut compact = block.compact || block.entry == Entry::Woken;
        let is_bulky = order.len() > LARGEST_FUNCTION / 2 && weight[id.0] > BULKY;
        let is_worth_one_copy = (block.compact || is_bulky) && !others.is_empty();
        if is_worth_one_copy || weight[id.0] > SMALL && is_full(&first) {
            compact |= others.iter().chain([&first]).all(is_compact);
            (first, others) = (id, Vec::new());
        } else if weight[id.0] > SMALL && (others.len() > 1 || others.iter().any(is_full)) {
            compact |= others.iter().all(is_compact);
            others = vec![id];
        }
        for &root in others.iter().chain([&first]) {
            functions
                .entry(rank[root.0])
                .or_insert(Function { root, blocks: Vec::new(), compact })
                .blocks
                .push(id);
        }
        let heat = |root: &BlockId| (functions[&rank[root.0]].compact, rank[root.0]);
        for next in block.exit.jumps() {
            let holders = &mut holders[next.0];
            holders.first = holders.first.into_iter().chain([first]).min_by_key(heat);
            holders.others.extend(others.iter().chain([&first]));
        }
    }
    functions.into_values().collect()
}
