//! From clauses to the IR.
//!
//! Each predicate is run symbolically: a `State` says what every variable stands for, and code
//! is emitted only for what cannot be decided now. A variable gets a heap cell, and a term is built,
//! only once something needs it. A call that passes variables nobody has seen yet asks for a version
//! of its callee that knows this, so modes are inferred as a by-product, from the entry points down.

mod alternative;
mod arithmetic;
mod attempt;
mod build;
mod calls;
mod control;
mod guards;
mod merge;
mod probe;
mod select;
mod state;
mod unify;
mod variables;
mod versions;

use crate::Options;
use crate::analyze::Analysis;
use crate::ir::{Block, BlockId, Entry, Exit, Mode, Op, Procedure, Reg, Test, Version};
use crate::program::{Inlined, Location, PredKey, Predicate, Program, Var};
use attempt::Learnt;
use state::{Slot, State};
use versions::Versions;

/// Lowers the general version of each of `entries`, and every version that those lead to.
pub fn lower(
    program: &Program,
    entries: &[PredKey],
    analysis: &Analysis,
    options: &Options,
) -> Vec<Procedure> {
    let mut versions = Versions::new(program, entries, options.optimize);
    let mut procedures = Vec::new();
    while let Some(version) = versions.next_to_lower() {
        let predicate = &program.predicates[&version.key];
        let lowerer = Lowerer::new(analysis, &mut versions, predicate, options.assertions);
        procedures.push(lowerer.procedure(predicate, version));
    }
    procedures.sort_by(|a, b| a.version.cmp(&b.version));
    procedures
}

/// A place in the code that is not yet finished, and what is known there.
#[derive(Clone)]
struct Path {
    block: BlockId,
    state: State,
}

/// How far the size of the code matters more than its speed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Thrift {
    None,
    /// In the guard of one of many alternatives.
    Wide,
    /// In such a guard, where all that could tell it from the others is unbound.
    Compact,
}

impl Thrift {
    fn if_unlikely(self, is_unlikely: bool) -> Thrift {
        if self == Thrift::Wide && is_unlikely { Thrift::Compact } else { self }
    }
}

struct Lowerer<'a> {
    analysis: &'a Analysis,
    versions: &'a mut Versions,
    assertions: bool,
    key: PredKey,
    /// The variables whose values the procedure returns.
    returned: Vec<Var>,
    blocks: Vec<Block>,
    registers: u32,
    location: Location,
    /// Where the latest call was before inlining.
    inlined: Inlined,
    thrift: Thrift,

    /// Where code goes; `None` when this point cannot be reached.
    block: Option<BlockId>,
    state: State,
    /// Where failure goes: to the next clause while nothing is bound yet, else to `BACKTRACK`.
    failure: BlockId,
    /// While no choice point has been pushed for the next clause, where to go instead of binding.
    cautious: Option<BlockId>,
    /// Whether what is left of a cautious guard runs once, and settles the choice.
    is_decisive: bool,
    /// What is known on every way to the fallback so far.
    learnt_at_fallback: Option<Learnt>,
}

const BACKTRACK: BlockId = BlockId(1);

impl<'a> Lowerer<'a> {
    fn new(
        analysis: &'a Analysis,
        versions: &'a mut Versions,
        predicate: &Predicate,
        assertions: bool,
    ) -> Lowerer<'a> {
        let nowhere = Location::nowhere(predicate.key);
        let mut lowerer = Lowerer {
            analysis,
            versions,
            assertions,
            key: predicate.key,
            returned: Vec::new(),
            blocks: Vec::new(),
            registers: 0,
            location: predicate.clauses.first().map_or(nowhere, |clause| clause.location),
            inlined: Inlined::new(),
            thrift: Thrift::None,
            block: Some(Procedure::START),
            state: State::default(),
            failure: BACKTRACK,
            cautious: None,
            is_decisive: false,
            learnt_at_fallback: None,
        };
        assert_eq!([lowerer.new_block(), lowerer.new_block()], [Procedure::START, BACKTRACK]);
        lowerer
    }

    fn procedure(mut self, predicate: &Predicate, version: Version) -> Procedure {
        let first_argument =
            predicate.clauses.iter().map(|clause| clause.variables).max().unwrap_or(0);
        let arguments: Vec<Var> = (first_argument..).take(version.modes.len()).map(Var).collect();
        let mut parameters = Vec::new();
        for (&argument, &mode) in arguments.iter().zip(&version.modes) {
            if mode == Mode::Returned {
                self.returned.push(argument);
                continue;
            }
            let reg = self.new_reg();
            parameters.push(reg);
            match mode {
                Mode::Fresh => self.state.homes.push((reg, argument)),
                _ => self.state.set(argument, Slot::Held(reg)),
            }
        }
        self.clauses(&predicate.clauses, &arguments);
        let recursive = self.analysis.graph.is_recursive(version.key);
        let Lowerer { blocks, registers, .. } = self;
        Procedure { version, parameters, blocks, registers, recursive, floats: Vec::new() }
    }

    fn new_reg(&mut self) -> Reg {
        self.registers += 1;
        Reg(self.registers - 1)
    }

    fn new_block(&mut self) -> BlockId {
        self.new_entry(Entry::Jump)
    }

    fn new_entry(&mut self, entry: Entry) -> BlockId {
        self.blocks.push(Block {
            entry,
            ops: Vec::new(),
            exit: Exit::Fail,
            location: self.location,
            inlined: Inlined::new(),
            compact: self.thrift == Thrift::Compact,
        });
        BlockId(self.blocks.len() - 1)
    }

    fn is_reachable(&self) -> bool {
        self.block.is_some()
    }

    fn emit(&mut self, op: Op) {
        if let Some(block) = self.block {
            self.blocks[block.0].ops.push(op);
        }
    }

    fn finish(&mut self, exit: Exit) {
        if let Some(block) = self.block.take() {
            let block = &mut self.blocks[block.0];
            (block.exit, block.inlined) = (exit, self.inlined.clone());
        }
    }

    /// Ends this block with `exit`, and goes on in `next`, which is one of its successors.
    fn finish_into(&mut self, exit: Exit, next: BlockId) {
        if self.is_reachable() {
            self.finish(exit);
            self.block = Some(next);
        }
    }

    /// Goes on in a new block.
    fn begin_block(&mut self) -> BlockId {
        let block = self.new_block();
        self.finish_into(Exit::Jump(block), block);
        block
    }

    fn jump(&mut self, target: BlockId) {
        self.finish(Exit::Jump(target));
    }

    fn fail(&mut self) {
        self.jump(self.failure);
    }

    /// Goes on if the test holds, and fails otherwise.
    fn require(&mut self, test: Test) {
        let yes = self.new_block();
        self.finish_into(Exit::Branch { test, yes, no: self.failure }, yes);
    }

    /// Puts the present path aside.
    fn suspend(&mut self) -> Option<Path> {
        let block = self.block.take()?;
        Some(Path { block, state: std::mem::take(&mut self.state) })
    }

    fn resume(&mut self, path: Path) {
        (self.block, self.state) = (Some(path.block), path.state);
    }
}
