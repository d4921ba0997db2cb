//! Frames, choice points, cut, calls and returns. The layouts are those of the runtime's stack.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use plc_engine::native::layout::{CODE, DISTANCE, Field, SLOT_COUNT};
use plc_engine::native::{Exit, RESTORE, Routine};
use plc_term::{Choice, Frame, Functor, tag};

use super::Reference;
use super::emitter::Area;
use super::function::{Detour, Translator};
use crate::ir::{BlockId, Callee, Operand, Reg, Version};

/// In a procedure with more retries than this, they share the code that backtracks.
const MOST_INLINE_RESTORES: usize = 16;

fn words(count: usize) -> i64 {
    count as i64 * 8
}

impl Translator<'_, '_> {
    /// Pushes a frame or a choice point, as `top` says, that resumes at a block.
    fn push(&mut self, top: Field, header_words: usize, resume: BlockId) -> Value {
        let slots = self.job.liveness.needed(resume);
        let (record, previous) = (self.room_for(header_words + slots.len()), self.get(top));
        let (code, distance) = (self.code_of(resume), self.builder.ins().isub(previous, record));
        let link = self.add(distance, (slots.len() as i64) << (8 * (SLOT_COUNT - DISTANCE)));
        self.store(Area::Stack, record, CODE as i64, code);
        self.store(Area::Stack, record, DISTANCE as i64, link);
        for (index, &reg) in slots.iter().enumerate() {
            let value = self.read(reg);
            self.store(Area::Stack, record, words(header_words + index), value);
        }
        self.set(top, record);
        record
    }

    fn room_for(&mut self, size: usize) -> Value {
        let record = if let Some(frame) = self.vacated {
            let vacant = Frame::HEADER_WORDS + self.job.liveness.needed(self.job.part.root).len();
            let record = self.add(frame, words(vacant) - words(size));
            if size <= vacant {
                return record;
            }
            record
        } else {
            let (frame, choice) = (self.get(Field::Frame), self.get(Field::Choice));
            let lowest = self.builder.ins().umin(frame, choice);
            self.add(lowest, -words(size))
        };
        let (limit, overflow) = (self.get(Field::StackLimit), self.detour(Detour::Overflow));
        let full = self.compare(IntCC::UnsignedLessThan, record, limit);
        self.leave_if(full, overflow);
        record
    }

    /// Loads some slots of the frame or the choice point that led here.
    pub fn unpack(&mut self, record: Value, header_words: usize, slots: &[usize]) {
        for &slot in slots {
            let value = self.load(Area::Stack, record, words(header_words + slot));
            self.initialize(self.job.liveness.needed(self.job.part.root)[slot], value);
        }
    }

    pub fn previous(&mut self, record: Value) -> Value {
        let flags = self.flags(Area::Stack);
        let distance =
            self.builder.ins().uload32(flags, record, Area::Stack.displacement(DISTANCE as i64));
        self.builder.ins().iadd(record, distance)
    }

    pub fn pop_frame(&mut self) -> Value {
        let frame = self.get(Field::Frame);
        let parent = self.previous(frame);
        self.set(Field::Frame, parent);
        frame
    }

    pub fn push_choice(&mut self, retry: BlockId) {
        let frame = self.get(Field::Frame);
        let choice = match self.unpopped.take() {
            Some(choice) if self.recent.is_untouched => {
                self.update_choice(choice, retry);
                return;
            }
            Some(choice) => self.update_choice(choice, retry),
            None => {
                let choice = self.push(Field::Choice, Choice::HEADER_WORDS, retry);
                self.store(Area::Stack, choice, words(Choice::FRAME), frame);
                choice
            }
        };
        // Saving the slots may have boxed a float.
        let (top, trail) = (self.get(Field::HeapTop), self.get(Field::TrailTop));
        self.store(Area::Stack, choice, words(Choice::HEAP), top);
        self.store(Area::Stack, choice, words(Choice::TRAIL), trail);
        self.set(Field::TrailBoundary, top);
    }

    /// Spare slots keep their old terms, which the collector can still follow.
    fn update_choice(&mut self, choice: Value, retry: BlockId) -> Value {
        let (root, liveness) = (self.job.part.root, self.job.liveness);
        if retry != root {
            let code = self.code_of(retry);
            self.store(Area::Stack, choice, CODE as i64, code);
        }
        for (index, (&reg, &before)) in
            liveness.needed(retry).iter().zip(liveness.needed(root)).enumerate()
        {
            if reg != before || self.registers.changed.contains(&reg) {
                let value = self.read(reg);
                self.store(Area::Stack, choice, words(Choice::HEADER_WORDS + index), value);
            }
        }
        choice
    }

    /// Goes back to the state in the newest choice point, and gives that, still in place.
    pub fn restore_choice(&mut self) -> Value {
        if self.is_compact() || self.job.retries > MOST_INLINE_RESTORES {
            return self.call_out(RESTORE);
        }
        let choice = self.get(Field::Choice);
        let mark = self.load(Area::Stack, choice, words(Choice::TRAIL));
        self.undo_to(mark);
        let (top, frame) =
            (self.get(Field::TrailBoundary), self.load(Area::Stack, choice, words(Choice::FRAME)));
        self.set(Field::HeapTop, top);
        self.set(Field::Frame, frame);
        choice
    }

    /// As the IR sees it, for which a retry has popped its own.
    pub fn newest_choice(&mut self) -> Value {
        match self.unpopped {
            Some(choice) => self.previous(choice),
            None => self.get(Field::Choice),
        }
    }

    pub fn pop_choice(&mut self, choice: Value) {
        let previous = self.previous(choice);
        self.set_choice(previous);
    }

    /// Resets plain variables inline, and leaves the rest of the trail to the runtime.
    fn undo_to(&mut self, mark: Value) {
        let (other, done) = (self.cold_block(), self.block());
        let (cursor, top) = (self.builder.declare_var(I64), self.get(Field::TrailTop));
        self.builder.def_var(cursor, top);
        let untouched = self.compare(IntCC::Equal, top, mark);
        self.leave_if(untouched, done);

        let next = self.begin_loop();
        let top = self.builder.use_var(cursor);
        let variable = self.load(Area::Trail, top, -8);
        self.expect_tag(variable, tag::VAR, other);
        self.store(Area::Heap, variable, -(tag::VAR as i64), variable);
        let below = self.add(top, -8);
        self.builder.def_var(cursor, below);
        let more = self.compare(IntCC::NotEqual, below, mark);
        self.leave_if(more, next);
        self.seal(next);
        self.set(Field::TrailTop, mark);
        self.jump(done);

        self.enter(other);
        self.set(Field::TrailTop, top);
        self.routine(Routine::Undo, &[mark]);
        self.fall_into(done);
    }

    fn set_choice(&mut self, choice: Value) {
        let (saved, floor) =
            (self.load(Area::Stack, choice, words(Choice::HEAP)), self.get(Field::HeapFloor));
        let boundary = self.builder.ins().umax(saved, floor);
        self.set(Field::Choice, choice);
        self.set(Field::TrailBoundary, boundary);
    }

    pub fn cut(&mut self, barrier: Reg, guarded: bool) {
        let barrier = self.read(barrier);
        if guarded {
            let (guard, notify, plain) = (self.get(Field::Guard), self.cold_block(), self.block());
            let is_above = self.compare(IntCC::UnsignedLessThan, guard, barrier);
            self.branch(is_above, notify, plain);
            self.enter(notify);
            self.throwing_routine(Routine::Cut, &[barrier]);
            self.fall_into(plain);
        }
        self.set_choice(barrier);
    }

    pub fn backtrack(&mut self) {
        let choice = self.get(Field::Choice);
        let code = self.load(Area::Stack, choice, CODE as i64);
        self.tail_call_indirect(code, &[]);
    }

    /// Emits `pause` for when wake-ups are pending, and goes on for when none are.
    fn if_waking(&mut self, pause: impl FnOnce(&mut Self)) {
        let (pending, waking, proceed) =
            (self.get(Field::PendingWakes), self.cold_block(), self.block());
        self.branch(pending, waking, proceed);
        self.enter(waking);
        if self.job.analysis.hazards.solver {
            // The solver runs no goals, so it needs no trip through the driver.
            let (consistent, refuted) =
                (self.throwing_routine(Routine::WakeSolver, &[]), self.cold_block());
            let (remaining, others) = (self.get(Field::PendingWakes), self.cold_block());
            self.leave_unless(consistent, refuted);
            self.branch(remaining, others, proceed);
            self.enter(refuted);
            self.backtrack();
            self.enter(others);
        }
        pause(self);
        self.enter(proceed);
    }

    pub fn wake(&mut self, woken: BlockId, otherwise: BlockId) {
        self.if_waking(|this| {
            this.push(Field::Frame, Frame::HEADER_WORDS, woken);
            this.exit(Exit::Proceed, 0);
        });
        let otherwise = self.target(otherwise);
        self.jump(otherwise);
    }

    pub fn proceed(&mut self, values: &[Operand], wake: bool) {
        let (values, frame) = (self.operands(values), self.get(Field::Frame));
        let code = self.load(Area::Stack, frame, CODE as i64);
        if wake {
            self.if_waking(|this| this.pause(code, &values));
        }
        self.tail_call_indirect(code, &values);
    }

    pub fn call(
        &mut self,
        callee: &Callee,
        arguments: &[Operand],
        then: Option<BlockId>,
        wake: bool,
    ) {
        if let Some(then) = then {
            self.push(Field::Frame, Frame::HEADER_WORDS, then);
        }
        let atoms = &self.job.analysis.atoms;
        let (exit, module, word) = match *callee {
            Callee::Named(key) => {
                let is_blamed = then.is_none() && self.job.analysis.is_undefined(key);
                if is_blamed {
                    let culprits = self.culprits();
                    let site = self.address(Reference::Site(culprits));
                    self.set_words(Field::Operands, &[site], 0);
                }
                let exit = if is_blamed { Exit::CallUndefined } else { Exit::Call };
                (exit, key.module, Functor::new(atoms.get(key.name), key.arity).bits())
            }
            Callee::Control(id, _) => {
                let arguments = self.operands(arguments);
                self.set_arguments(&arguments, 0);
                return self.exit(Exit::Builtin, id.0);
            }
            Callee::Goal(module) => (Exit::CallGoal, module, arguments.len() as u64),
            Callee::Compiled(ref version) => return self.call_compiled(version, arguments, wake),
        };
        let (word, arguments) = (self.word(word), self.operands(arguments));
        self.set_arguments(&arguments, 0);
        self.set(Field::Handover, word);
        self.exit(exit, atoms.get(module).0);
    }

    fn call_compiled(&mut self, version: &Version, arguments: &[Operand], wake: bool) {
        let procedure = self.job.procedure;
        let go_round = |this: &mut Self, start| {
            let values: Vec<Value> = arguments.iter().map(|it| this.contents_of(it)).collect();
            procedure
                .parameters
                .iter()
                .zip(values)
                .for_each(|(&reg, value)| this.define(reg, value));
            this.jump(start);
        };
        if let Some(choice) = self.unpopped {
            let (lap, busy) = (self.second_lap(), self.cold_block());
            let due = self.needs_attention();
            self.leave_if(due, busy);
            if wake {
                let pending = self.get(Field::PendingWakes);
                self.leave_if(pending, busy);
            }
            go_round(self, lap);
            self.enter(busy);
            self.pop_choice(choice);
        }
        if wake {
            self.if_waking(|this| {
                let code = this.address(Reference::Code(version.to_string()));
                let arguments = this.operands(arguments);
                this.pause(code, &arguments);
            });
        }
        match self.restart.filter(|_| *version == procedure.version) {
            Some(restart) => go_round(self, restart),
            None => {
                let arguments = self.operands(arguments);
                self.tail_call(version.to_string(), &arguments);
            }
        }
    }
}
