//! One walk through a procedure, with kinds of term in place of terms.
//!
//! A register that is not [`Kinds::ANY`] holds a value itself, not a variable that is bound to one.

use super::choices::{Choices, Leftover};
use super::{Success, Summaries, widen};
use crate::ir::liveness::Liveness;
use crate::ir::{
    BlockId, Callee, Entry, Exit, Inspection, Kinds, Op, Operand, Pointer, Procedure, Reg, Test,
};

/// What holds at one point. Only the registers that are needed from there on mean anything.
pub struct Point {
    registers: Vec<Kinds>,
    pub choices: Choices,
}

/// What holds on every way into a block.
#[derive(Clone)]
pub struct Arrival {
    /// Of the registers that [`incoming`] gives.
    kinds: Vec<Kinds>,
    choices: Choices,
    /// For a continuation, what its call may have left.
    pub leftover: Leftover,
}

/// A jump that can be taken, and what it tells of a register.
pub type Edge = (BlockId, Option<(Reg, Kinds)>);

pub struct Walk {
    /// For each block that can be reached.
    pub arrivals: Vec<Option<Arrival>>,
    /// The position of each procedure that is called, and what it is given.
    pub calls: Vec<(usize, Vec<Kinds>)>,
    pub success: Option<Success>,
}

pub fn incoming<'p>(
    procedure: &'p Procedure,
    liveness: &'p Liveness,
    id: BlockId,
) -> impl Iterator<Item = &'p Reg> {
    let given = match &procedure.block(id).entry {
        _ if id == Procedure::START => &procedure.parameters[..],
        Entry::Return { values, .. } => values,
        _ => &[],
    };
    given.iter().chain(liveness.needed(id).iter().filter(move |_| id != Procedure::START))
}

/// What may be a variable may be a reference to anything.
fn directly(kinds: Kinds) -> Kinds {
    if kinds.meets(Kinds::VAR) { Kinds::ANY } else { kinds }
}

impl Point {
    pub fn new(procedure: &Procedure) -> Point {
        Point {
            registers: vec![Kinds::ANY; procedure.registers as usize],
            choices: Choices::default(),
        }
    }

    pub fn enter(
        &mut self,
        procedure: &Procedure,
        liveness: &Liveness,
        id: BlockId,
        arrival: &Arrival,
    ) {
        for (&reg, &kinds) in incoming(procedure, liveness, id).zip(&arrival.kinds) {
            self.set(reg, kinds);
        }
        self.choices.clone_from(&arrival.choices);
    }

    pub fn get(&self, reg: Reg) -> Kinds {
        self.registers[reg.0 as usize]
    }

    fn set(&mut self, reg: Reg, kinds: Kinds) -> Kinds {
        std::mem::replace(&mut self.registers[reg.0 as usize], kinds)
    }

    pub fn kinds(&self, operand: &Operand) -> Kinds {
        match operand {
            Operand::Reg(reg) => self.get(*reg),
            Operand::Constant(term) => Kinds::of(term),
        }
    }

    /// The registers that an operation sets, and to what.
    pub fn results(&self, op: &Op) -> Vec<(Reg, Kinds)> {
        let pointed = |pointer| match pointer {
            Pointer::Variable(_) => Kinds::ANY,
            Pointer::List(_) => Kinds::LIST,
            Pointer::Structure(_) => Kinds::STRUCTURE,
        };
        vec![match op {
            Op::Move { to, from } => (*to, self.kinds(from)),
            Op::Allocate { results, .. } => {
                return results.iter().map(|&(reg, pointer)| (reg, pointed(pointer))).collect();
            }
            Op::Copy { to, constant } => (*to, Kinds::of(constant)),
            Op::Field { to, .. } | Op::Reload(to) | Op::Barrier(to) => (*to, Kinds::ANY),
            Op::Evaluate { to, expression, .. } => (*to, expression.kinds(&|reg| self.get(reg))),
            Op::Inspect { to, what } => match what {
                Inspection::Name(_) | Inspection::Order(..) => (*to, Kinds::ATOM),
                Inspection::Arity(_) => (*to, Kinds::SMALL),
                Inspection::Argument { .. } => (*to, Kinds::ANY),
                Inspection::Skeleton { .. } => (*to, Kinds::STRUCTURE),
            },
            _ => return Vec::new(),
        }]
    }

    pub fn step(&mut self, op: &Op) {
        match *op {
            Op::Barrier(barrier) => self.choices.mark(barrier),
            Op::PushChoice { .. } => self.choices.add(Leftover::Alternatives),
            Op::Cut { barrier, .. } => self.choices.cut(barrier),
            _ => {}
        }
        for (reg, kinds) in self.results(op) {
            self.set(reg, kinds);
        }
    }

    /// Whether two terms are values that unify only if they are the same word.
    pub fn are_words(&self, left: &Operand, right: &Operand) -> bool {
        let (left, right) = (self.kinds(left), self.kinds(right));
        !(left | right).meets(Kinds::VAR)
            && (left.within(Kinds::IMMEDIATE) || right.within(Kinds::IMMEDIATE))
    }

    pub fn edges(&self, exit: &Exit) -> Vec<Edge> {
        let narrow = |target: BlockId, reg: Reg, kinds: Kinds| {
            let possible = self.get(reg) & kinds;
            (possible != Kinds::NONE).then_some((target, Some((reg, directly(possible)))))
        };
        match exit {
            Exit::Switch { on, cases, otherwise, unbound } => {
                let has_list = cases.iter().any(|(key, _)| key.kind() == Kinds::LIST);
                let others =
                    Kinds::NONVAR & if has_list { Kinds::LIST.complement() } else { Kinds::ANY };
                let arms = cases.iter().map(|&(key, target)| (target, key.kind()));
                let arms =
                    arms.chain([(*otherwise, others)]).chain(unbound.map(|it| (it, Kinds::VAR)));
                arms.filter_map(|(target, kinds)| narrow(target, *on, kinds)).collect()
            }
            Exit::Branch { test: Test::Kind { of, kinds, .. }, yes, no } => {
                narrow(*yes, *of, *kinds)
                    .into_iter()
                    .chain(narrow(*no, *of, kinds.complement()))
                    .collect()
            }
            Exit::Branch { test: Test::Clash(left, right), yes, .. }
                if self.are_words(left, right) =>
            {
                vec![(*yes, None)]
            }
            _ => exit.jumps().map(|target| (target, None)).collect(),
        }
    }
}

/// A walk under way.
struct Walker<'a> {
    procedure: &'a Procedure,
    liveness: &'a Liveness,
    summaries: &'a Summaries,
    point: Point,
    walk: Walk,
}

impl Walk {
    pub(super) fn over(
        procedure: &Procedure,
        liveness: &Liveness,
        parameters: &[Kinds],
        summaries: &Summaries,
    ) -> Walk {
        let mut arrivals = vec![None; procedure.blocks.len()];
        let (choices, leftover) = Default::default();
        arrivals[Procedure::START.0] =
            Some(Arrival { kinds: parameters.to_vec(), choices, leftover });
        let walk = Walk { arrivals, calls: Vec::new(), success: None };
        let mut walker =
            Walker { procedure, liveness, summaries, point: Point::new(procedure), walk };
        procedure.blocks_in_order().into_iter().for_each(|id| walker.block(id));
        walker.walk
    }
}

impl Walker<'_> {
    fn block(&mut self, id: BlockId) {
        let Some(arrival) = &self.walk.arrivals[id.0] else { return };
        self.point.enter(self.procedure, self.liveness, id, arrival);
        let block = self.procedure.block(id);
        for op in &block.ops {
            if let Op::PushChoice { retry } = op {
                self.reach(*retry, Leftover::Nothing);
            }
            self.point.step(op);
        }
        for (target, narrowed) in self.point.edges(&block.exit) {
            let before = narrowed.map(|(reg, kinds)| (reg, self.point.set(reg, kinds)));
            self.reach(target, Leftover::Nothing);
            before.map(|(reg, kinds)| self.point.set(reg, kinds));
        }
        // Woken goals can leave anything.
        let woken = |wake: bool| if wake { Leftover::Anything } else { Leftover::Nothing };
        match &block.exit {
            Exit::Wake { woken, .. } => self.reach(*woken, Leftover::Anything),
            Exit::Return { values, wake } => {
                self.succeed(Success { values: self.kinds(values), leftover: woken(*wake) });
            }
            Exit::Call { callee, arguments, then, wake } => {
                let Some(mut success) = self.call(callee, arguments) else { return };
                success.leftover = success.leftover.max(woken(*wake));
                let Some(then) = *then else { return self.succeed(success) };
                for (&reg, kinds) in
                    incoming(self.procedure, self.liveness, then).zip(success.values)
                {
                    self.point.set(reg, kinds);
                }
                self.reach(then, success.leftover);
            }
            _ => {}
        }
    }

    fn kinds(&self, operands: &[Operand]) -> Vec<Kinds> {
        operands.iter().map(|operand| self.point.kinds(operand)).collect()
    }

    fn call(&mut self, callee: &Callee, arguments: &[Operand]) -> Option<Success> {
        match callee {
            Callee::Compiled(version)
                if let Some(&position) = self.summaries.positions.get(version) =>
            {
                self.walk.calls.push((position, self.kinds(arguments)));
                self.summaries.all[position].success.clone()
            }
            _ => Some(Success { values: Vec::new(), leftover: Leftover::Anything }),
        }
    }

    fn succeed(&mut self, mut success: Success) {
        success.leftover = success.leftover.max(self.point.choices.since_entry());
        self.walk.success =
            self.walk.success.take().into_iter().chain([success]).reduce(|a, b| a.or(&b));
    }

    fn reach(&mut self, id: BlockId, leftover: Leftover) {
        let kinds: Vec<Kinds> =
            incoming(self.procedure, self.liveness, id).map(|&reg| self.point.get(reg)).collect();
        let mut choices = self.point.choices.clone();
        choices.add(leftover);
        choices.retain(|barrier| self.liveness.needed(id).binary_search(&barrier).is_ok());
        match &mut self.walk.arrivals[id.0] {
            Some(arrival) => {
                widen(&mut arrival.kinds, &kinds);
                arrival.choices.widen(choices);
            }
            none => *none = Some(Arrival { kinds, choices, leftover }),
        }
    }
}
