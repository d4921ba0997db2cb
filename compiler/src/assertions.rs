//! Turns what the IR takes for granted into assertions, for `PLC_ASSERT=1`.
//!
//! What has left no trace in the IR, such as a cut that was not needed, is asserted by the pass that
//! removed it.

use crate::analyze::Hazards;
use crate::ir::{
    Claim, Entry, Exit, Expression, Inspection, Kinds, Leaves, Mode, Op, Operand, Procedure, Reg,
    Test,
};

pub fn insert(procedure: &mut Procedure, hazards: Hazards) {
    for id in procedure.blocks_in_order() {
        let block = &mut procedure.blocks[id.0];
        let mut ops = Vec::new();
        for op in std::mem::take(&mut block.ops) {
            ops.extend(claims_of_op(&op, hazards).into_iter().map(Op::Assert));
            ops.push(op);
        }
        ops.extend(claims_of_exit(&block.exit, hazards).into_iter().map(Op::Assert));
        block.ops = ops;
    }
    assert_determinism(procedure);
    let modes = procedure.version.modes.iter().filter(|&&mode| mode != Mode::Returned);
    let fresh = procedure.parameters.iter().zip(modes).filter(|&(_, &mode)| mode == Mode::Fresh);
    let claims = fresh.map(|(&reg, _)| Op::Assert(Claim::Plain(reg)));
    procedure.blocks[Procedure::START.0].ops.splice(..0, claims);
}

fn assert_determinism(procedure: &mut Procedure) {
    for id in procedure.blocks_in_order() {
        if let Exit::Call { then: Some(then), .. } = procedure.block(id).exit
            && let Entry::Return { determinate: true, .. } = procedure.block(then).entry
        {
            let barrier = Reg(procedure.registers);
            procedure.registers += 1;
            procedure.blocks[id.0].ops.push(Op::Barrier(barrier));
            procedure.blocks[then.0].ops.insert(0, Op::Assert(Claim::Determinate(barrier)));
        }
    }
}

fn of_kinds(operand: &Operand, kinds: Kinds) -> Option<Claim> {
    operand.reg().map(|reg| Claim::Kinds(reg, kinds))
}

fn dereferenced(operands: [&Operand; 2]) -> Vec<Claim> {
    operands.into_iter().filter_map(|operand| of_kinds(operand, Kinds::ANY)).collect()
}

fn of_leaves(expressions: &[&Expression], leaves: &Leaves) -> Vec<Claim> {
    let known = Expression::registers(expressions).into_iter().map(|reg| (reg, leaves.kinds(reg)));
    known
        .filter(|&(_, kinds)| kinds != Kinds::ANY)
        .map(|(reg, kinds)| Claim::Kinds(reg, kinds))
        .collect()
}

fn awake(hazards: Hazards) -> Vec<Claim> {
    Vec::from_iter(hazards.wakes.then_some(Claim::Awake))
}

fn claims_of_op(op: &Op, hazards: Hazards) -> Vec<Claim> {
    match op {
        Op::Field { of, key, .. } => vec![Claim::Key(*of, *key)],
        Op::Bind { variable, plain: true, .. } => vec![Claim::Plain(*variable)],
        Op::Bind { variable, .. } => vec![Claim::Kinds(*variable, Kinds::VAR)],
        Op::Evaluate { expression, leaves, .. } => of_leaves(&[expression], leaves),
        Op::Inspect { what, .. } => match what {
            Inspection::Name(of) | Inspection::Arity(of) => {
                Vec::from_iter(of_kinds(of, Kinds::STRUCTURE))
            }
            Inspection::Argument { index, of } => of_kinds(index, Kinds::SMALL)
                .into_iter()
                .chain(of_kinds(of, Kinds::STRUCTURE))
                .collect(),
            Inspection::Skeleton { name, arity } => of_kinds(name, Kinds::ATOM)
                .into_iter()
                .chain(of_kinds(arity, Kinds::SMALL))
                .collect(),
            Inspection::Order(left, right) => dereferenced([left, right]),
        },
        Op::Cut { barrier, guarded: false } => {
            [awake(hazards), vec![Claim::Unguarded(*barrier)]].concat()
        }
        Op::Cut { .. } | Op::SoftCut { .. } | Op::PushChoice { .. } => awake(hazards),
        _ => Vec::new(),
    }
}

fn claims_of_exit(exit: &Exit, hazards: Hazards) -> Vec<Claim> {
    match exit {
        Exit::Switch { on, unbound: None, .. } => vec![Claim::Kinds(*on, Kinds::NONVAR)],
        Exit::Branch { test, .. } => match test {
            Test::Kind { of, resolved: true, .. } => vec![Claim::Kinds(*of, Kinds::ANY)],
            Test::Arithmetic(_, left, right, leaves) => {
                [awake(hazards), of_leaves(&[left, right], leaves)].concat()
            }
            Test::Order(_, a, b)
            | Test::Same(a, b)
            | Test::Clash(a, b)
            | Test::HasArgument { index: a, of: b } => dereferenced([a, b]),
            Test::Unify(_, right, kinds) if !kinds.meets(Kinds::VAR) => {
                Vec::from_iter(of_kinds(right, *kinds))
            }
            Test::Builtin(..) => awake(hazards),
            _ => Vec::new(),
        },
        Exit::Call { wake: false, .. } | Exit::Return { wake: false, .. } => awake(hazards),
        _ => Vec::new(),
    }
}
