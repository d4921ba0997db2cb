//! Rewrites a procedure with what a walk has found.

use super::choices::Leftover;
use super::flow::{Point, Walk, incoming};
use crate::ir::liveness::Liveness;
use crate::ir::{Claim, Entry, Exit, Expression, Kinds, Leaves, Op, Operand, Procedure, Reg, Test};

pub fn refine(procedure: &mut Procedure, liveness: &Liveness, walk: Walk, assertions: bool) {
    let mut point = Point::new(procedure);
    let mut ever_held = vec![Kinds::NONE; procedure.registers as usize];
    let mut note =
        |reg: Reg, kinds: Kinds| ever_held[reg.0 as usize] = ever_held[reg.0 as usize] | kinds;
    for id in procedure.blocks_in_order() {
        let Some(arrival) = &walk.arrivals[id.0] else {
            // A call that never succeeds still needs its frame.
            let block = &mut procedure.blocks[id.0];
            let unreachable = assertions.then_some(Op::Assert(Claim::Unreachable));
            (block.ops, block.exit) = (Vec::from_iter(unreachable), Exit::Fail);
            continue;
        };
        point.enter(procedure, liveness, id, arrival);
        if id == Procedure::START {
            procedure.parameters.iter().for_each(|&reg| note(reg, point.get(reg)));
        }
        let mut ops = Vec::new();
        let claim = |(reg, kinds): (Reg, Kinds)| {
            (assertions && kinds != Kinds::ANY).then_some(Op::Assert(Claim::Kinds(reg, kinds)))
        };
        ops.extend(
            incoming(procedure, liveness, id).filter_map(|&reg| claim((reg, point.get(reg)))),
        );
        let block = &mut procedure.blocks[id.0];
        if let Entry::Return { values, determinate, .. } = &mut block.entry {
            *determinate = arrival.leftover == Leftover::Nothing;
            values.iter().for_each(|&reg| note(reg, point.get(reg)));
        }
        for mut op in std::mem::take(&mut block.ops) {
            let (is_needed, results) = (refine_op(&mut op, &point), point.results(&op));
            results.iter().for_each(|&(reg, kinds)| note(reg, kinds));
            point.step(&op);
            match op {
                _ if is_needed => ops.push(op),
                Op::Cut { barrier, .. } if assertions => {
                    ops.push(Op::Assert(Claim::Determinate(barrier)))
                }
                _ => {}
            }
            ops.extend(results.into_iter().filter_map(claim));
        }
        block.ops = ops;
        refine_exit(&mut block.exit, &point);
    }
    let floats = (0..).map(Reg).zip(ever_held).filter(|&(_, kinds)| kinds == Kinds::FLOAT);
    procedure.floats = floats.map(|(reg, _)| reg).collect();
}

/// False if it is not needed at all.
fn refine_op(op: &mut Op, point: &Point) -> bool {
    match op {
        Op::Dereference(reg) | Op::Follow(reg) => return point.get(*reg).meets(Kinds::VAR),
        Op::Evaluate { expression, leaves, .. } => refine_leaves(leaves, &[expression], point),
        Op::Cut { barrier, guarded } => {
            let above = point.choices.above(*barrier);
            *guarded &= above == Leftover::Anything;
            return above != Leftover::Nothing;
        }
        _ => {}
    }
    true
}

fn refine_leaves(leaves: &mut Leaves, expressions: &[&Expression], point: &Point) {
    leaves.unresolved.retain(|&reg| point.get(reg).meets(Kinds::VAR));
    for reg in Expression::registers(expressions) {
        leaves.narrow(reg, point.get(reg));
    }
}

fn refine_exit(exit: &mut Exit, point: &Point) {
    let is_value = |operand: &Operand| !point.kinds(operand).meets(Kinds::VAR);
    let edges = point.edges(exit);
    match exit {
        Exit::Switch { .. } | Exit::Branch { .. } if let [(only, _)] = edges[..] => {
            *exit = Exit::Jump(only);
        }
        Exit::Switch { on, cases, unbound, .. } => {
            let kinds = point.get(*on);
            cases.retain(|(key, _)| key.kind().meets(kinds));
            *unbound = unbound.filter(|_| kinds.meets(Kinds::VAR));
        }
        Exit::Branch { test, .. } => match test {
            Test::Kind { of, resolved, .. } => *resolved |= is_value(&(*of).into()),
            Test::Arithmetic(_, left, right, leaves) => {
                refine_leaves(leaves, &[left, right], point)
            }
            Test::Unify(left, right, _) if point.are_words(left, right) => {
                *test = Test::Same(left.clone(), right.clone());
            }
            Test::Unify(left, right, kinds)
                if kinds.meets(Kinds::VAR) && is_value(left) && !is_value(right) =>
            {
                *test = Test::Unify(right.clone(), left.clone(), point.kinds(left));
            }
            Test::Unify(_, right, kinds) => *kinds = *kinds & point.kinds(right),
            _ => {}
        },
        _ => {}
    }
}
