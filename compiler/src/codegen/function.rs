//! Translating one part of a procedure into a Cranelift function.

use std::ops::{Deref, DerefMut};

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, Value};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use plc_engine::native::layout::Field;
use plc_engine::native::{self, Routine, THROWN};
use plc_term::{Choice, Frame};
use rustc_hash::FxHashMap;

use super::emitter::{ARGUMENT_REGISTERS, Area, Emitter, tail_signature};
use super::integers::integer_condition;
use super::job::Job;
use super::recent::{Recent, Ways};
use super::registers::Registers;
use super::reuse::{self, Place, Plan};
use super::tracks::Tracks;
use super::{Reference, floats};
use crate::ir::{Block, BlockId, Entry, Exit, Op, Procedure, Reg, Test};
use crate::program::Location;

impl Job<'_> {
    pub fn translate(
        self,
        function: &mut clif::Function,
        scratch: &mut FunctionBuilderContext,
        target: TargetFrontendConfig,
    ) -> Vec<Reference> {
        let signature = tail_signature(self.parameters(self.part.root).len());
        let mut emitter = Emitter::new(FunctionBuilder::new(function, scratch), signature);
        let plan = self.plan();
        let mut blocks = plan.places.iter().map(|place| self.procedure.block(place.block));
        let has_floats = self.analysis.hazards.floats && blocks.any(floats::may_compute_floats);
        emitter.keeps_floats = has_floats;
        let likely = self.likely_places(&plan.places);
        let block = |&place: &Place| (place, emitter.new_block(!likely.contains(&place)));
        let mut translator = Translator {
            blocks: plan.places.iter().map(block).collect(),
            tracks: self.tracks(&plan.places, has_floats),
            emitter,
            job: self,
            registers: Registers::new(if has_floats { self.unboxed_floats() } else { Vec::new() }),
            detours: Vec::new(),
            restart: None,
            place: plan.places[0],
            plan,
            unpopped: None,
            vacated: None,
            recent: Recent::default(),
            ways: Ways::default(),
        };
        translator.function();
        translator.emitter.finish(target)
    }
}

/// A short block that is shared by all that need it, and filled in once they are known.
#[derive(Clone, PartialEq, Eq)]
pub enum Detour {
    Throw(Vec<Location>),
    Overflow,
    /// On to the function for a block that this one has no copy of.
    Function(BlockId),
    /// On to a block that expects the function's choice point to be gone.
    Pop(Value, clif::Block),
}

pub struct Translator<'a, 'f> {
    emitter: Emitter<'f>,
    pub job: Job<'a>,
    blocks: FxHashMap<Place, clif::Block>,
    pub registers: Registers,
    detours: Vec<(Detour, clif::Block)>,
    /// In a procedure's first function, where a call to itself can jump.
    pub restart: Option<clif::Block>,
    plan: Plan,
    pub tracks: Tracks,
    /// The block being translated.
    pub place: Place,
    /// The choice point that led here, for as long as it has not been popped.
    pub unpopped: Option<Value>,
    /// The frame that led here, if a new one can go in its place.
    pub vacated: Option<Value>,
    pub recent: Recent,
    ways: Ways,
}

impl<'f> Deref for Translator<'_, 'f> {
    type Target = Emitter<'f>;

    fn deref(&self) -> &Emitter<'f> {
        &self.emitter
    }
}

impl DerefMut for Translator<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.emitter
    }
}

impl Translator<'_, '_> {
    fn function(&mut self) {
        let Job { procedure, part, .. } = self.job;
        let parameters = self.job.parameters(part.root);
        let mut values = self.parameters.clone();
        values.extend((ARGUMENT_REGISTERS..parameters.len()).map(|index| self.get_argument(index)));
        parameters.iter().zip(values).for_each(|(&reg, value)| self.define(reg, value));
        if part.root == Procedure::START {
            let allocates =
                |block: &Block| block.ops.iter().any(|op| matches!(op, Op::Allocate { .. }));
            if self.job.blocks().any(|block| self.job.loops(block) && allocates(block)) {
                self.cache_heap_top();
            }
            self.restart = Some(self.begin_loop());
        }
        if self.job.must_poll() {
            self.poll(parameters);
        }
        let record = match procedure.block(part.root).entry {
            Entry::Jump => None,
            Entry::Return { .. } | Entry::Woken => {
                let frame = self.pop_frame();
                self.vacated = self.job.replaces_frame().then_some(frame);
                Some((frame, Frame::HEADER_WORDS))
            }
            Entry::Retry => {
                let choice = self.restore_choice();
                self.unpopped = Some(choice);
                // Saving a float takes memory.
                self.recent = Recent { has_chosen: true, is_untouched: !self.keeps_floats };
                Some((choice, Choice::HEADER_WORDS))
            }
        };
        let loads = self.job.slot_loads();
        let (choice, root) = (self.unpopped, self.target(part.root));
        self.jump(root);

        for place in self.plan.places.clone() {
            for is_slow in [false, true] {
                self.tracks.is_slow = is_slow;
                (self.place, self.unpopped) =
                    (place, choice.filter(|_| self.plan.unpopped.contains(&place)));
                let slots = loads.get(&place.block).filter(|_| !place.second_lap);
                self.translate_block(record.zip(slots.map(Vec::as_slice)));
            }
        }
        while !self.detours.is_empty() {
            let (detour, block) = self.detours.remove(0);
            self.arrive_at(block);
            self.fill_detour(detour);
        }
    }

    /// Enters a block, after any detour that leads to it.
    fn arrive_at(&mut self, block: clif::Block) {
        let leads_here =
            |(detour, _): &(Detour, _)| matches!(*detour, Detour::Pop(_, to) if to == block);
        if let Some(position) = self.detours.iter().position(leads_here) {
            let (detour, before) = self.detours.remove(position);
            self.enter(before);
            self.fill_detour(detour);
        }
        self.enter(block);
    }

    /// Translates the current place. On the slow track, that starts where something first jumps in.
    fn translate_block(&mut self, slots: Option<((Value, usize), &[usize])>) {
        let (place, block) = (self.place, self.job.procedure.block(self.place.block));
        let mut is_open = false;
        self.tracks.begin(place);
        self.recent = if self.tracks.is_slow { Recent::default() } else { self.ways.at(place) };
        for position in 0..=block.ops.len() {
            self.tracks.position = position;
            let start = self.blocks.get(&place).copied().filter(|_| position == 0);
            if let Some(entry) =
                if self.tracks.is_slow { self.tracks.entry(place, position) } else { start }
            {
                if std::mem::replace(&mut is_open, true) {
                    self.jump(entry);
                }
                self.arrive_at(entry);
            }
            if let Some(((record, header), slots)) = slots.filter(|_| is_open && position == 0) {
                self.unpack(record, header, slots);
            }
            match block.ops.get(position) {
                Some(op) if is_open => {
                    self.operation(op);
                    let is_small =
                        matches!(op, Op::Evaluate { to, .. } if self.tracks.small.contains(to));
                    self.recent.note(op, is_small);
                }
                None if is_open => {
                    self.recent.note_exit(&block.exit);
                    self.end_block(&block.exit);
                }
                Some(Op::PushChoice { .. }) => self.unpopped = None,
                _ => {}
            }
        }
    }

    /// The clauses that an exception from here is blamed on.
    pub fn culprits(&self) -> Vec<Location> {
        self.job.procedure.block(self.place.block).clauses_at_throw()
    }

    pub fn is_compact(&self) -> bool {
        self.job.part.compact || self.job.procedure.block(self.place.block).compact
    }

    pub fn needs_attention(&mut self) -> Value {
        let (top, attention) = (self.get(Field::HeapTop), self.get(Field::Attention));
        self.compare(IntCC::UnsignedGreaterThanOrEqual, top, attention)
    }

    fn poll(&mut self, parameters: &[Reg]) {
        let due = self.needs_attention();
        let (pause, proceed) = (self.cold_block(), self.block());
        self.branch(due, pause, proceed);
        self.enter(pause);
        let (itself, arguments) = (self.code_of(self.job.part.root), self.read_all(parameters));
        self.pause(itself, &arguments);
        self.enter(proceed);
    }

    fn operation(&mut self, op: &Op) {
        assert!(
            self.unpopped.is_none() || !reuse::needs_pop(op),
            "a choice point is left under {op}"
        );
        match op {
            Op::Move { to, from } => {
                let value = self.contents_of(from);
                let is_small = from.small_integer().is_some()
                    || from.reg().is_some_and(|it| self.tracks.small.contains(&it));
                self.define(*to, value);
                self.tracks.small.extend(is_small.then_some(*to));
            }
            Op::Allocate { cells, results } => self.allocate(cells, results),
            Op::Copy { to, constant } => {
                let constant = self.constant(constant);
                let copy = self.throwing_routine(Routine::Copy, &[constant]);
                self.define(*to, copy);
            }
            Op::Field { to, of, key, index } => {
                let value = self.field(*of, *key, *index);
                self.define(*to, value);
            }
            Op::Reload(reg) => {
                let variable = self.read(*reg);
                let value = self.load(Area::Heap, variable, -(plc_term::tag::VAR as i64));
                self.define(*reg, value);
            }
            Op::Dereference(reg) => self.dereference(*reg),
            Op::Follow(reg) => self.follow_once(*reg),
            Op::Bind { variable, value, plain } => self.bind(*variable, value, *plain),
            Op::Evaluate { to, expression, leaves } => self.evaluate(*to, expression, leaves),
            Op::Inspect { to, what } => self.inspect(*to, what),
            Op::Barrier(to) => {
                let choice = self.newest_choice();
                self.define(*to, choice);
            }
            Op::PushChoice { retry } => self.push_choice(*retry),
            Op::Cut { barrier, guarded } => self.cut(*barrier, *guarded),
            Op::SoftCut { choice } => {
                let choice = self.read(*choice);
                self.routine(Routine::SoftCut, &[choice]);
            }
            Op::Assert(claim) => self.assert(*claim),
        }
    }

    fn end_block(&mut self, exit: &Exit) {
        let goes_round = self.job.loops(self.job.procedure.block(self.place.block));
        let may_keep =
            if goes_round { !self.place.second_lap } else { !reuse::needs_pop_before(exit) };
        assert!(self.unpopped.is_none() || may_keep, "a choice point is left under {exit}");
        match exit {
            Exit::Jump(target) => {
                let target = self.target(*target);
                self.jump(target);
            }
            Exit::Switch { on, cases, otherwise, unbound } => {
                let cases: Vec<_> =
                    cases.iter().map(|&(key, target)| (key, self.target(target))).collect();
                let (otherwise, unbound) =
                    (self.target(*otherwise), unbound.map(|target| self.target(target)));
                self.switch(*on, &cases, otherwise, unbound);
            }
            Exit::Branch { test, yes, no } => {
                if let Test::Arithmetic(outcomes, left, right, leaves) = test
                    && let Some(values) = self.on_fast_track(&[left, right], leaves)
                {
                    let holds = self.compare(integer_condition(*outcomes), values[0], values[1]);
                    let (yes, no) = (self.target(*yes), self.target(*no));
                    return self.branch(holds, yes, no);
                }
                let (yes, no) = (self.target(*yes), self.target(*no));
                self.test(test, yes, no);
            }
            Exit::Call { callee, arguments, then, wake } => {
                self.call(callee, arguments, *then, *wake)
            }
            Exit::Return { values, wake } => self.proceed(values, *wake),
            Exit::Wake { woken, otherwise } => self.wake(*woken, *otherwise),
            Exit::Fail => self.backtrack(),
        }
    }

    fn test(&mut self, test: &Test, yes: clif::Block, no: clif::Block) {
        match test {
            Test::Kind { of, kinds, resolved } => self.test_kind(*of, *kinds, *resolved, yes, no),
            Test::Arithmetic(outcomes, left, right, leaves) => {
                self.compare_numbers(*outcomes, [left, right], leaves, yes, no)
            }
            Test::Order(outcomes, left, right) => self.test_order(*outcomes, left, right, yes, no),
            Test::Same(left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                let same = self.compare(IntCC::Equal, left, right);
                self.branch(same, yes, no);
            }
            Test::Clash(left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.clash(left, right, yes, no);
            }
            Test::HasArgument { index, of } => self.test_has_argument(index, of, yes, no),
            Test::Unify(left, right, kinds) => self.unify(left, right, *kinds, yes, no),
            Test::Builtin(id, _, arguments) => {
                let (id, arguments) = (self.word(id.0.into()), self.operands(arguments));
                self.set_arguments(&arguments, 0);
                let succeeded = self.throwing_routine(Routine::Builtin, &[id]);
                self.branch(succeeded, yes, no);
            }
        }
    }

    pub fn target(&mut self, block: BlockId) -> clif::Block {
        let place = Place { block, ..self.place };
        self.note_way_to(place);
        let target = self.follow_track(place).or(self.blocks.get(&place).copied());
        let target = target.unwrap_or_else(|| self.detour(Detour::Function(block)));
        match (self.unpopped, self.plan.unpopped.contains(&place)) {
            (Some(choice), false) => self.detour(Detour::Pop(choice, target)),
            (None, true) => unreachable!("{block} expects a choice point that has been popped"),
            _ => target,
        }
    }

    fn note_way_to(&mut self, place: Place) {
        if !self.tracks.stays_slow(place) {
            self.ways.add(place, self.recent);
        }
    }

    /// Where a retry goes round to with its choice point still there.
    pub fn second_lap(&mut self) -> clif::Block {
        assert!(self.plan.unpopped.contains(&Place::SECOND_LAP), "the plan has a second lap");
        self.ways.add(Place::SECOND_LAP, self.recent);
        self.blocks[&Place::SECOND_LAP]
    }

    pub fn detour(&mut self, detour: Detour) -> clif::Block {
        let known =
            self.detours.iter().find(|(other, _)| *other == detour).map(|&(_, block)| block);
        known.unwrap_or_else(|| {
            let is_rare = match detour {
                Detour::Throw(_) | Detour::Overflow => true,
                Detour::Function(_) => false,
                Detour::Pop(_, target) => self.builder.func.layout.is_cold(target),
            };
            let block = self.new_block(is_rare);
            self.detours.push((detour, block));
            block
        })
    }

    fn fill_detour(&mut self, detour: Detour) {
        match detour {
            Detour::Pop(choice, target) => {
                self.pop_choice(choice);
                self.jump(target);
            }
            Detour::Overflow => self.exit(native::Exit::Overflow, 0),
            Detour::Throw(culprits) => {
                let site = self.address(Reference::Site(culprits));
                self.set(Field::Handover, site);
                self.exit(native::Exit::Throw, 0);
            }
            Detour::Function(root) => {
                let (symbol, arguments) =
                    (self.job.symbol(root), self.read_all(self.job.parameters(root)));
                self.tail_call(symbol, &arguments);
            }
        }
    }

    pub fn throwing_routine(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        let result = self.routine(routine, arguments);
        let (threw, throw) =
            (self.equals(result, THROWN), self.detour(Detour::Throw(self.culprits())));
        self.leave_if(threw, throw);
        result
    }

    pub fn code_of(&mut self, root: BlockId) -> Value {
        let symbol = self.job.symbol(root);
        self.address(Reference::Code(symbol))
    }
}
