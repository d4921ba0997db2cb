//! Finds the registers that each block needs, and removes operations whose results nobody does.

use std::collections::BTreeSet;

use super::{Block, BlockId, Entry, Exit, HeapWord, Inspection, Op, Operand, Procedure, Reg, Test};

pub struct Liveness {
    needed: Vec<Vec<Reg>>,
}

impl Liveness {
    /// The registers that must reach a block from earlier ones, in ascending order. For a
    /// continuation or a retry, these are the slots of its frame or choice point.
    pub fn needed(&self, block: BlockId) -> &[Reg] {
        &self.needed[block.0]
    }
}

pub fn sweep(procedure: &mut Procedure) -> Liveness {
    let mut needed = vec![Vec::new(); procedure.blocks.len()];
    for id in procedure.blocks_in_order().into_iter().rev() {
        let block = &mut procedure.blocks[id.0];
        let mut live = BTreeSet::new();
        let continuation = match block.exit {
            Exit::Call { then, .. } => then,
            _ => None,
        };
        for successor in block.exit.jumps().chain(continuation) {
            live.extend(&needed[successor.0]);
        }
        live.extend(block.exit.reads());
        block.ops.reverse();
        block.ops.retain_mut(|op| step_back(op, &mut live, &needed));
        block.ops.reverse();
        if let Entry::Return { values, .. } = &block.entry {
            live.retain(|reg| !values.contains(reg));
        }
        needed[id.0] = live.into_iter().collect();
    }
    Liveness { needed }
}

/// Turns what is live after an operation into what is live before it. False if it is useless.
fn step_back(op: &mut Op, live: &mut BTreeSet<Reg>, needed: &[Vec<Reg>]) -> bool {
    let useful = match op {
        Op::Move { to, .. }
        | Op::Copy { to, .. }
        | Op::Field { to, .. }
        | Op::Inspect { to, .. }
        | Op::Barrier(to) => live.remove(to),
        Op::Allocate { results, .. } => {
            results.retain(|(reg, _)| live.remove(reg));
            !results.is_empty()
        }
        Op::Reload(reg) | Op::Dereference(reg) | Op::Follow(reg) => live.contains(reg),
        Op::Evaluate { to, .. } => {
            live.remove(to);
            true
        }
        Op::PushChoice { retry } => {
            live.extend(&needed[retry.0]);
            true
        }
        Op::Bind { .. } | Op::Cut { .. } | Op::SoftCut { .. } | Op::Assert(_) => true,
    };
    if useful {
        live.extend(op.reads());
    }
    useful
}

fn registers<'a>(operands: impl IntoIterator<Item = &'a Operand>) -> Vec<Reg> {
    operands.into_iter().filter_map(Operand::reg).collect()
}

impl Block {
    /// The registers that its own operations and its exit read.
    pub fn reads(&self) -> Vec<Reg> {
        self.ops.iter().flat_map(Op::reads).chain(self.exit.reads()).collect()
    }
}

impl Op {
    pub fn reads(&self) -> Vec<Reg> {
        match self {
            Op::Move { from, .. } => registers([from]),
            Op::Allocate { cells, .. } => registers(cells.iter().filter_map(|cell| match cell {
                HeapWord::Value(operand) => Some(operand),
                _ => None,
            })),
            Op::Field { of: reg, .. }
            | Op::Reload(reg)
            | Op::Dereference(reg)
            | Op::Follow(reg)
            | Op::Cut { barrier: reg, .. }
            | Op::SoftCut { choice: reg } => vec![*reg],
            Op::Bind { variable, value, .. } => registers([&(*variable).into(), value]),
            Op::Evaluate { expression, .. } => registers(expression.leaves()),
            Op::Inspect { what: Inspection::Name(of) | Inspection::Arity(of), .. } => {
                registers([of])
            }
            Op::Inspect {
                what:
                    Inspection::Argument { index: a, of: b }
                    | Inspection::Order(a, b)
                    | Inspection::Skeleton { name: a, arity: b },
                ..
            } => registers([a, b]),
            Op::Assert(claim) => Vec::from_iter(claim.reg()),
            Op::Copy { .. } | Op::Barrier(_) | Op::PushChoice { .. } => Vec::new(),
        }
    }

    /// The registers that it sets without reading them.
    pub fn writes(&self) -> Vec<Reg> {
        match self {
            Op::Move { to, .. }
            | Op::Copy { to, .. }
            | Op::Field { to, .. }
            | Op::Evaluate { to, .. }
            | Op::Inspect { to, .. }
            | Op::Barrier(to) => vec![*to],
            Op::Allocate { results, .. } => results.iter().map(|&(reg, _)| reg).collect(),
            _ => Vec::new(),
        }
    }
}

impl Exit {
    pub fn reads(&self) -> Vec<Reg> {
        match self {
            Exit::Switch { on, .. } => vec![*on],
            Exit::Branch { test, .. } => match test {
                Test::Kind { of, .. } => vec![*of],
                Test::Arithmetic(_, left, right, _) => {
                    registers(left.leaves().chain(right.leaves()))
                }
                Test::Order(_, a, b)
                | Test::Same(a, b)
                | Test::Clash(a, b)
                | Test::Unify(a, b, _)
                | Test::HasArgument { index: a, of: b } => registers([a, b]),
                Test::Builtin(_, _, arguments) => registers(arguments),
            },
            Exit::Call { arguments: operands, .. } | Exit::Return { values: operands, .. } => {
                registers(operands)
            }
            Exit::Jump(_) | Exit::Wake { .. } | Exit::Fail => Vec::new(),
        }
    }
}
