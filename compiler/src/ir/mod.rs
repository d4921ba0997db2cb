//! The intermediate representation: one control-flow graph for each version of a predicate.
//!
//! Registers hold terms, and keep them across calls and backtracking: [`liveness`] works out what
//! each frame and choice point must save, and [`partition`] cuts the graph into native functions.
//! A graph has no cycles, since a loop is a tail call.

mod arithmetic;
mod claim;
mod kinds;
pub mod limits;
pub mod liveness;
pub mod partition;
pub mod primitive;
mod print;
pub mod tidy;

use plc_engine::database::BuiltinId;

use crate::program::{Inlined, Location, PredKey, Symbol, Term};

pub use arithmetic::{Expression, Leaves, Outcomes};
pub use claim::Claim;
pub use kinds::{Key, Kinds};

/// How a version of a predicate takes one argument.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub enum Mode {
    Any,
    /// An unbound variable without attributes, which no other argument can reach.
    Fresh,
    /// Like `Fresh`, but no variable is passed: the continuation receives the value.
    Returned,
}

/// A predicate, compiled for one pattern of calls.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Version {
    pub key: PredKey,
    pub modes: Vec<Mode>,
}

impl Version {
    /// The version that assumes nothing, which is the one that meta-calls reach.
    pub fn general(key: PredKey) -> Version {
        Version { key, modes: vec![Mode::Any; key.arity] }
    }

    pub fn is_general(&self) -> bool {
        self.modes.iter().all(|&mode| mode == Mode::Any)
    }
}

#[derive(Clone, Debug)]
pub struct Procedure {
    pub version: Version,
    pub parameters: Vec<Reg>,
    /// The first is where a call arrives.
    pub blocks: Vec<Block>,
    pub registers: u32,
    /// Whether a loop can run through it, so that it must look out for interrupts.
    pub recursive: bool,
    /// The registers that never hold anything but a float, in ascending order.
    pub floats: Vec<Reg>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Reg(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct BlockId(pub usize);

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Operand {
    Reg(Reg),
    /// A ground term. Any but an atom or a small integer is static data.
    Constant(Term),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub entry: Entry,
    pub ops: Vec<Op>,
    pub exit: Exit,
    /// The clause that errors here are blamed on.
    pub location: Location,
    /// Within that, where its last goal was before inlining. A goal that can throw ends a block.
    pub inlined: Inlined,
    /// Whether it is so unlikely to run that its code should be small rather than fast.
    pub compact: bool,
}

/// How control reaches a block.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Entry {
    Jump,
    /// From a call that succeeded, with its returned values. If it is `determinate`, it has left
    /// nothing above its frame.
    Return {
        values: Vec<Reg>,
        determinate: bool,
        inlined: Inlined,
    },
    /// From goals that were woken.
    Woken,
    /// By backtracking. The choice point is popped on the way in.
    Retry,
}

#[derive(Clone, Debug)]
pub enum Op {
    Move {
        to: Reg,
        from: Operand,
    },
    /// Lays out cells on the heap. Each result is a term that points into them.
    Allocate {
        cells: Vec<HeapWord>,
        results: Vec<(Reg, Pointer)>,
    },
    /// Copies a constant to the heap, for a program that may change it.
    Copy {
        to: Reg,
        constant: Term,
    },
    /// An argument of a compound whose functor is known.
    Field {
        to: Reg,
        of: Reg,
        key: Key,
        index: usize,
    },
    /// What a variable that was passed to a call holds now.
    Reload(Reg),
    Dereference(Reg),
    /// One step of that, where the register is likely to be a bound variable.
    Follow(Reg),
    /// Binds an unbound variable; a `plain` one is known to have no attributes.
    Bind {
        variable: Reg,
        value: Operand,
        plain: bool,
    },
    Evaluate {
        to: Reg,
        expression: Expression,
        leaves: Leaves,
    },
    Inspect {
        to: Reg,
        what: Inspection,
    },
    /// The newest choice point.
    Barrier(Reg),
    PushChoice {
        retry: BlockId,
    },
    /// After calls, what is cut may be `guarded` by a clean-up handler.
    Cut {
        barrier: Reg,
        guarded: bool,
    },
    SoftCut {
        choice: Reg,
    },
    /// Ends the program unless the claim holds.
    Assert(Claim),
}

/// One word of an allocation.
#[derive(Clone, Debug)]
pub enum HeapWord {
    Value(Operand),
    Functor(Symbol, usize),
    Pointer(Pointer),
}

/// A term that points to a cell of the same allocation, by index.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Pointer {
    Variable(usize),
    List(usize),
    Structure(usize),
}

/// A question about terms that always has an answer.
#[derive(Clone, Debug)]
pub enum Inspection {
    /// Of a dereferenced structure.
    Name(Operand),
    Arity(Operand),
    /// After [`Test::HasArgument`].
    Argument {
        index: Operand,
        of: Operand,
    },
    /// `compare/3`.
    Order(Operand, Operand),
    /// A new structure, not a list cell, whose few arguments are new variables.
    Skeleton {
        name: Operand,
        arity: Operand,
    },
}

#[derive(Clone, Debug)]
pub enum Exit {
    Jump(BlockId),
    /// Dereferences `on`, unless there is no `unbound` because it is known to be a value.
    Switch {
        on: Reg,
        cases: Vec<(Key, BlockId)>,
        otherwise: BlockId,
        unbound: Option<BlockId>,
    },
    Branch {
        test: Test,
        yes: BlockId,
        no: BlockId,
    },
    /// A tail call if there is no `then`. With `wake`, pending wake-ups run first.
    Call {
        callee: Callee,
        arguments: Vec<Operand>,
        then: Option<BlockId>,
        wake: bool,
    },
    Return {
        values: Vec<Operand>,
        wake: bool,
    },
    /// Runs any pending wake-ups, which continue at `woken`.
    Wake {
        woken: BlockId,
        otherwise: BlockId,
    },
    Fail,
}

#[derive(Clone, Debug)]
pub enum Test {
    /// Dereferences the register, unless it is `resolved` already.
    Kind {
        of: Reg,
        kinds: Kinds,
        resolved: bool,
    },
    Arithmetic(Outcomes, Expression, Expression, Leaves),
    /// The standard order of terms.
    Order(Outcomes, Operand, Operand),
    /// Whether two words are equal.
    Same(Operand, Operand),
    /// Whether two different, dereferenced words cannot unify, going by their tags alone.
    Clash(Operand, Operand),
    /// Whether a dereferenced term is a structure, and the dereferenced index one of its arguments.
    HasArgument {
        index: Operand,
        of: Operand,
    },
    /// Leans towards binding the left side. The right one may be known to be a value of some kinds.
    Unify(Operand, Operand, Kinds),
    Builtin(BuiltinId, PredKey, Vec<Operand>),
}

#[derive(Clone, Debug)]
pub enum Callee {
    /// Native code, in this program or in the library.
    Compiled(Version),
    /// A built-in that runs as a step of the driver.
    Control(BuiltinId, PredKey),
    /// Looked up at run time: dynamic, undefined, or stored as data.
    Named(PredKey),
    /// `call/N` in a module.
    Goal(Symbol),
}

impl Operand {
    pub fn reg(&self) -> Option<Reg> {
        if let Operand::Reg(reg) = self { Some(*reg) } else { None }
    }

    pub fn small_integer(&self) -> Option<i64> {
        match self {
            Operand::Constant(term) => match Key::of(term)? {
                Key::Int(value) => Some(value),
                _ => None,
            },
            Operand::Reg(_) => None,
        }
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Operand {
        Operand::Reg(reg)
    }
}

impl Procedure {
    pub const START: BlockId = BlockId(0);

    pub fn block(&self, id: BlockId) -> &Block {
        &self.blocks[id.0]
    }

    /// The reachable blocks, each before all that it leads to.
    pub fn blocks_in_order(&self) -> Vec<BlockId> {
        let (mut order, mut seen) = (Vec::new(), vec![false; self.blocks.len()]);
        let mut pending = vec![(Self::START, false)];
        while let Some((id, is_finished)) = pending.pop() {
            if is_finished {
                order.push(id);
            } else if !std::mem::replace(&mut seen[id.0], true) {
                pending.push((id, true));
                self.block(id).successors().for_each(|next| pending.push((next, false)));
            }
        }
        order.reverse();
        order
    }
}

impl Block {
    /// The clauses that are running when it is entered, innermost first.
    pub fn clauses_at_entry(&self) -> Vec<Location> {
        let inlined =
            if let Entry::Return { inlined, .. } = &self.entry { &inlined[..] } else { &[] };
        [inlined, &[self.location]].concat()
    }

    /// The same, when it throws.
    pub fn clauses_at_throw(&self) -> Vec<Location> {
        [&self.inlined[..], &[self.location]].concat()
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.exit.jumps().chain(self.resumptions())
    }

    /// The blocks that this one leaves in a frame or a choice point.
    pub fn resumptions(&self) -> impl Iterator<Item = BlockId> {
        let retries = self.ops.iter().filter_map(|op| match op {
            Op::PushChoice { retry } => Some(*retry),
            _ => None,
        });
        self.exit.continuation().into_iter().chain(retries)
    }
}

impl Exit {
    /// The block that it leaves in a frame.
    pub fn continuation(&self) -> Option<BlockId> {
        match *self {
            Exit::Call { then, .. } => then,
            Exit::Wake { woken, .. } => Some(woken),
            _ => None,
        }
    }

    /// The blocks that control can go to directly, the likeliest first.
    pub fn jumps(&self) -> impl Iterator<Item = BlockId> {
        let (cases, others) = match self {
            Exit::Jump(target) | Exit::Wake { otherwise: target, .. } => {
                (&[][..], [Some(*target), None])
            }
            Exit::Switch { cases, otherwise, unbound, .. } => {
                (&cases[..], [Some(*otherwise), *unbound])
            }
            Exit::Branch { yes, no, .. } => (&[][..], [Some(*yes), Some(*no)]),
            Exit::Call { .. } | Exit::Return { .. } | Exit::Fail => (&[][..], [None, None]),
        };
        cases.iter().map(|&(_, target)| target).chain(others.into_iter().flatten())
    }

    /// Replaces each of those blocks.
    pub fn redirect(&mut self, replace: impl Fn(BlockId) -> BlockId) {
        let targets: Vec<&mut BlockId> = match self {
            Exit::Jump(target) | Exit::Wake { otherwise: target, .. } => vec![target],
            Exit::Switch { cases, otherwise, unbound, .. } => cases
                .iter_mut()
                .map(|(_, target)| target)
                .chain([otherwise])
                .chain(unbound)
                .collect(),
            Exit::Branch { yes, no, .. } => vec![yes, no],
            Exit::Call { .. } | Exit::Return { .. } | Exit::Fail => Vec::new(),
        };
        targets.into_iter().for_each(|target| *target = replace(*target));
    }
}
