//! What must hold on every path: a register is set before it is read, a cut goes back to a choice
//! point that is still there, and wake-ups run before anything that they could undo.

use super::{Verdict, require};
use crate::ir::{BlockId, Entry, Exit, Op, Procedure, Reg, Test};

#[derive(Clone)]
struct State {
    /// A bit for each register that holds a term.
    terms: Vec<u64>,
    /// The barriers that no cut has gone past, oldest first.
    barriers: Vec<Reg>,
    /// Whether an attributed variable may have been bound since wake-ups last ran.
    may_wake: bool,
}

impl State {
    fn has_term(&self, reg: Reg) -> bool {
        self.terms[reg.0 as usize / 64] >> (reg.0 % 64) & 1 != 0
    }

    fn define(&mut self, reg: Reg) {
        self.terms[reg.0 as usize / 64] |= 1 << (reg.0 % 64);
    }

    fn meet(&mut self, other: &State) {
        self.terms.iter_mut().zip(&other.terms).for_each(|(own, other)| *own &= other);
        self.barriers.retain(|barrier| other.barriers.contains(barrier));
        self.may_wake |= other.may_wake;
    }

    fn read(&self, registers: Vec<Reg>) -> Verdict {
        let unset = registers.into_iter().find(|&reg| !self.has_term(reg));
        unset.map_or(Ok(()), |reg| Err(format!("{reg} may hold no term")))
    }

    fn position(&self, barrier: Reg) -> Result<usize, String> {
        let position = self.barriers.iter().position(|&other| other == barrier);
        position
            .ok_or_else(|| format!("{barrier} may be no barrier, or one that has been cut away"))
    }

    fn awake(&self) -> Verdict {
        require(!self.may_wake, || "wake-ups may be pending".into())
    }

    fn step(&mut self, op: &Op, wakes: bool) -> Verdict {
        match *op {
            Op::Barrier(barrier) => {
                self.barriers.retain(|&other| other != barrier);
                self.barriers.push(barrier);
            }
            Op::Cut { barrier, .. } => {
                self.awake()?;
                self.barriers.truncate(self.position(barrier)? + 1);
            }
            Op::SoftCut { choice } => self.awake().and(self.position(choice).map(drop))?,
            Op::PushChoice { .. } => self.awake()?,
            Op::Assert(ref claim) if let Some(barrier) = claim.barrier() => {
                self.position(barrier)?;
            }
            _ => {
                self.read(op.reads())?;
                op.writes().into_iter().for_each(|reg| self.define(reg));
                self.may_wake |= wakes && matches!(op, Op::Bind { plain: false, .. });
            }
        }
        Ok(())
    }
}

pub fn check(procedure: &Procedure, wakes: bool) -> Verdict {
    let terms = vec![0; (procedure.registers as usize).div_ceil(64)];
    let mut start = State { terms, barriers: Vec::new(), may_wake: false };
    procedure.parameters.iter().for_each(|&reg| start.define(reg));
    let mut arrivals: Vec<Option<State>> = vec![None; procedure.blocks.len()];
    arrivals[Procedure::START.0] = Some(start);

    for id in procedure.blocks_in_order() {
        let (block, arrival) = (procedure.block(id), arrivals[id.0].take());
        let mut state = arrival.expect("each block comes after those that lead to it");
        let mut reach = |to: BlockId, state: &State| match &mut arrivals[to.0] {
            Some(earlier) => earlier.meet(state),
            none => *none = Some(state.clone()),
        };
        if let Entry::Return { values, .. } = &block.entry {
            values.iter().for_each(|&reg| state.define(reg));
        }
        for op in &block.ops {
            state.step(op, wakes).map_err(|fault| format!("at `{op}` in {id}, {fault}"))?;
            if let Op::PushChoice { retry } = *op {
                reach(retry, &state);
            }
        }
        let blame = |fault| format!("at `{}` in {id}, {fault}", block.exit);
        state.read(block.exit.reads()).map_err(blame)?;
        match block.exit {
            Exit::Call { wake: false, .. } | Exit::Return { wake: false, .. } => {
                state.awake().map_err(blame)?
            }
            Exit::Call { .. } | Exit::Wake { .. } => state.may_wake = false,
            Exit::Branch { test: Test::Unify(..), yes, no } => {
                reach(no, &state);
                reach(yes, &State { may_wake: state.may_wake || wakes, ..state });
                continue;
            }
            _ => {}
        }
        block.exit.jumps().chain(block.exit.continuation()).for_each(|to| reach(to, &state));
    }
    Ok(())
}
