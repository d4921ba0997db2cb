//! Removes the jumps that lead only to another jump, or to a block that nothing else leads to.

use super::{Block, BlockId, Entry, Exit, Op, Procedure};

pub fn tidy(procedure: &mut Procedure) {
    skip_empty_blocks(procedure);
    join_blocks(procedure);
}

fn skip_empty_blocks(procedure: &mut Procedure) {
    let mut destination: Vec<BlockId> = (0..procedure.blocks.len()).map(BlockId).collect();
    for id in procedure.blocks_in_order().into_iter().rev() {
        let block = &mut procedure.blocks[id.0];
        block.exit.redirect(|target| destination[target.0]);
        if let (Exit::Jump(target), true) = (&block.exit, block.ops.is_empty()) {
            destination[id.0] = *target;
        }
    }
}

fn join_blocks(procedure: &mut Procedure) {
    let (order, mut ways_in) = (procedure.blocks_in_order(), vec![0; procedure.blocks.len()]);
    for target in order.iter().flat_map(|&id| procedure.block(id).exit.jumps()) {
        ways_in[target.0] += 1;
    }
    for id in order {
        while let Exit::Jump(next) = procedure.block(id).exit
            && ways_in[next.0] == 1
            && can_join(id, procedure.block(id), procedure.block(next))
        {
            let Block { ops, exit, location, inlined, .. } = &mut procedure.blocks[next.0];
            let (ops, exit) = (std::mem::take(ops), std::mem::replace(exit, Exit::Fail));
            let (location, inlined) = (*location, std::mem::take(inlined));
            let block = &mut procedure.blocks[id.0];
            block.ops.extend(ops);
            (block.exit, block.location, block.inlined) = (exit, location, inlined);
        }
    }
}

fn can_join(id: BlockId, first: &Block, second: &Block) -> bool {
    let is_blamed = id == Procedure::START
        || first.entry != Entry::Jump
        || first.ops.iter().any(|op| matches!(op, Op::Copy { .. } | Op::Cut { .. }));
    // The rest of a block that computes is compiled twice, for small integers and for the others.
    let computes = matches!(first.ops.last(), Some(Op::Evaluate { .. }));
    !computes
        && first.compact == second.compact
        && (!is_blamed || first.location == second.location)
}
