//! The control-flow graph has no cycle, and each block is entered in the way that it expects.
//!
//! That is what balances the stack: only a call leads to a block that pops a frame, and only a
//! choice point to one that pops that.

use super::{Verdict, require};
use crate::ir::{BlockId, Entry, Exit, Op, Procedure};

pub fn check(procedure: &Procedure) -> Verdict {
    let (order, mut rank) = (procedure.blocks_in_order(), vec![0; procedure.blocks.len()]);
    order.iter().enumerate().for_each(|(position, id)| rank[id.0] = position);
    require(procedure.block(Procedure::START).entry == Entry::Jump, || {
        "the first block expects a frame or a choice point".into()
    })?;
    for &id in &order {
        let block = procedure.block(id);
        let edge = |to: BlockId, how: &str, fits: fn(&Entry) -> bool| {
            require(rank[to.0] > rank[id.0], || format!("{id} leads back to {to}"))?;
            require(fits(&procedure.block(to).entry), || {
                format!("{to} does not expect {how} from {id}")
            })
        };
        block.exit.jumps().try_for_each(|to| edge(to, "a jump", |entry| *entry == Entry::Jump))?;
        for op in &block.ops {
            if let Op::PushChoice { retry } = *op {
                edge(retry, "a retry", |entry| *entry == Entry::Retry)?;
            }
        }
        match block.exit {
            Exit::Call { then: Some(to), .. } => {
                edge(to, "a return", |entry| matches!(entry, Entry::Return { .. }))?
            }
            Exit::Wake { woken, .. } => edge(woken, "a wake-up", |entry| *entry == Entry::Woken)?,
            _ => {}
        }
    }
    Ok(())
}
