use super::check;
use crate::ir::{Block, BlockId, Callee, Entry, Exit, Mode, Op, Procedure, Reg, Version};
use crate::program::{Location, PredKey};

const RETURN: Exit = Exit::Return { values: Vec::new(), wake: false };

fn key() -> PredKey {
    PredKey::new("user", "p", 1)
}

/// What is wrong with `p/1`, whose argument is in `R0`, in a program with attributes.
fn fault(blocks: Vec<(Entry, Vec<Op>, Exit)>) -> String {
    let location = Location::nowhere(key());
    let block = |(entry, ops, exit)| Block {
        entry,
        ops,
        exit,
        location,
        inlined: Vec::new(),
        compact: false,
    };
    let procedure = Procedure {
        version: Version::general(key()),
        parameters: vec![Reg(0)],
        blocks: blocks.into_iter().map(block).collect(),
        registers: 3,
        recursive: false,
        floats: Vec::new(),
    };
    check(&procedure, &|version| version.modes != [Mode::Fresh], true).err().unwrap_or_default()
}

fn straight(ops: Vec<Op>, exit: Exit) -> String {
    fault(vec![(Entry::Jump, ops, exit)])
}

fn call(mode: Mode, arguments: &[u32]) -> Exit {
    let callee = Callee::Compiled(Version { key: key(), modes: vec![mode] });
    let arguments = arguments.iter().map(|&number| Reg(number).into()).collect();
    Exit::Call { callee, arguments, then: None, wake: false }
}

#[test]
fn a_plain_loop_passes() {
    assert_eq!(straight(Vec::new(), call(Mode::Any, &[0])), "");
}

#[test]
fn a_register_must_be_set_on_every_path() {
    let switch = Exit::Switch {
        on: Reg(0),
        cases: Vec::new(),
        otherwise: BlockId(1),
        unbound: Some(BlockId(2)),
    };
    let found = fault(vec![
        (Entry::Jump, Vec::new(), switch),
        (Entry::Jump, vec![Op::Move { to: Reg(1), from: Reg(0).into() }], Exit::Jump(BlockId(2))),
        (Entry::Jump, Vec::new(), call(Mode::Any, &[1])),
    ]);
    assert!(found.ends_with("R1 may hold no term"), "{found}");
}

#[test]
fn a_cut_needs_a_barrier_that_is_still_there() {
    let cut = |number| Op::Cut { barrier: Reg(number), guarded: false };
    let barriers = [Op::Barrier(Reg(1)), Op::Barrier(Reg(2))];
    assert_eq!(straight([&barriers[..], &[cut(2), cut(1)]].concat(), RETURN), "");
    assert!(straight([&barriers[..], &[cut(1), cut(2)]].concat(), RETURN).contains("cut away"));
    assert!(straight(vec![cut(0)], RETURN).contains("R0 may be no barrier"));
    assert!(straight(barriers.into(), call(Mode::Any, &[1])).contains("R1 may hold no term"));
}

#[test]
fn a_retry_is_reached_only_by_backtracking() {
    let retry = (Entry::Retry, Vec::new(), RETURN);
    let push = Op::PushChoice { retry: BlockId(1) };
    assert_eq!(fault(vec![(Entry::Jump, vec![push], RETURN), retry.clone()]), "");
    let jump = (Entry::Jump, Vec::new(), Exit::Jump(BlockId(1)));
    assert_eq!(fault(vec![jump, retry]), "b1 does not expect a jump from b0");
    assert_eq!(straight(Vec::new(), Exit::Jump(BlockId(0))), "b0 leads back to b0");
}

#[test]
fn a_call_must_fit_its_callee() {
    assert_eq!(straight(Vec::new(), call(Mode::Any, &[0, 0])), "b0 passes 2 arguments");
    assert_eq!(straight(Vec::new(), call(Mode::Returned, &[])), "the call in b0 returns 1 values");
    assert!(straight(Vec::new(), call(Mode::Fresh, &[0])).ends_with("which has no code"));
}

#[test]
fn wake_ups_run_before_a_return() {
    let bind = vec![Op::Bind { variable: Reg(0), value: Reg(0).into(), plain: false }];
    assert!(straight(bind.clone(), RETURN).ends_with("wake-ups may be pending"));
    assert_eq!(straight(bind, Exit::Return { values: Vec::new(), wake: true }), "");
}
