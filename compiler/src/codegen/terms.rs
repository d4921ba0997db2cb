//! Building, comparing and inspecting terms.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_engine::native::Routine;
use plc_engine::native::layout::Field;
use plc_term::{Functor, Term as Word, tag};

use super::Reference;
use super::emitter::Area;
use super::function::Translator;
use super::integers::integer_condition;
use super::object::{immediate, pointer_tag};
use crate::ir::{HeapWord, Inspection, Key, Operand, Outcomes, Pointer, Reg};
use crate::program::Term;

impl Translator<'_, '_> {
    pub fn constant(&mut self, term: &Term) -> Value {
        if let Some(word) = immediate(term, &self.job.analysis.atoms) {
            return self.word(word);
        }
        let address = self.address(Reference::Constant(term.clone()));
        self.add(address, pointer_tag(term) as i64)
    }

    pub fn atom(&mut self, name: &str) -> Value {
        self.constant(&Term::atom(name))
    }

    /// Takes cells from the heap, and gives the address of the first.
    pub fn reserve(&mut self, cells: usize) -> Value {
        let start = self.get(Field::HeapTop);
        let top = self.add(start, cells as i64 * 8);
        self.set(Field::HeapTop, top);
        start
    }

    pub fn allocate(&mut self, cells: &[HeapWord], results: &[(Reg, Pointer)]) {
        let start = self.reserve(cells.len());
        let point = |this: &mut Self, pointer: Pointer| {
            let (index, tag) = match pointer {
                Pointer::Variable(index) => (index, tag::VAR),
                Pointer::List(index) => (index, tag::LIST),
                Pointer::Structure(index) => (index, tag::STRUCT),
            };
            this.add(start, index as i64 * 8 + tag as i64)
        };
        for (index, cell) in cells.iter().enumerate() {
            let value = match *cell {
                HeapWord::Value(ref operand) => self.operand(operand),
                HeapWord::Pointer(pointer) => point(self, pointer),
                HeapWord::Functor(name, arity) => {
                    let functor = Functor::new(self.job.analysis.atoms.get(name), arity);
                    self.word(functor.bits())
                }
            };
            self.store(Area::Heap, start, index as i64 * 8, value);
        }
        for &(reg, pointer) in results {
            let value = point(self, pointer);
            self.define(reg, value);
        }
    }

    pub fn field(&mut self, of: Reg, key: Key, index: usize) -> Value {
        let (compound, first) = (
            self.read(of),
            if key == Key::List { -(tag::LIST as i64) } else { 8 - tag::STRUCT as i64 },
        );
        self.load(Area::Heap, compound, first + index as i64 * 8)
    }

    /// Both terms are dereferenced.
    pub fn test_order(
        &mut self,
        outcomes: Outcomes,
        left: &Operand,
        right: &Operand,
        yes: Block,
        no: Block,
    ) {
        let (left, right, general) = (self.operand(left), self.operand(right), self.block());
        if let Outcomes::EQUAL | Outcomes::DIFFERENT = outcomes {
            let (equal, different) =
                if outcomes == Outcomes::EQUAL { (yes, no) } else { (no, yes) };
            let same = self.compare(IntCC::Equal, left, right);
            self.leave_if(same, equal);
            // Lists, structures and boxes are the terms with this bit.
            let both = self.builder.ins().band(left, right);
            let both_have_parts = self.mask(both, tag::LIST);
            self.branch(both_have_parts, general, different);
            self.enter(general);
            let identical = self.routine(Routine::Identical, &[left, right]);
            return self.branch(identical, equal, different);
        }
        self.expect_integers(&[left, right], general);
        let holds = self.compare(integer_condition(outcomes), left, right);
        self.branch(holds, yes, no);
        self.enter(general);
        let outcome = self.routine(Routine::Order, &[left, right]);
        let holds = self.mask(outcome, outcomes.0.into());
        self.branch(holds, yes, no);
    }

    /// A list cell is left to the general `arg/3`.
    pub fn test_has_argument(&mut self, index: &Operand, of: &Operand, yes: Block, no: Block) {
        let (index, of) = (self.operand(index), self.operand(of));
        self.expect_tag(index, tag::INT, no);
        self.expect_tag(of, tag::STRUCT, no);
        let functor = self.load(Area::Heap, of, -(tag::STRUCT as i64));
        let (arity, from_zero) =
            (self.arity_of(functor), self.add(index, -(Word::int(1).bits() as i64)));
        let in_range = self.compare(IntCC::UnsignedLessThan, from_zero, arity);
        self.branch(in_range, yes, no);
    }

    /// As a small integer.
    fn arity_of(&mut self, functor: Value) -> Value {
        let field = self.mask(functor, (Functor::MAX_ARITY as u64) << Functor::ARITY_SHIFT);
        self.builder.ins().ushr_imm_u(field, i64::from(Functor::ARITY_SHIFT - tag::BITS))
    }

    fn functor_of(&mut self, structure: &Operand) -> Value {
        let structure = self.operand(structure);
        self.load(Area::Heap, structure, -(tag::STRUCT as i64))
    }

    fn skeleton(&mut self, name: &Operand, arity: &Operand) -> Value {
        // A tagged integer is already a size in bytes.
        let (name, size, start) =
            (self.operand(name), self.operand(arity), self.get(Field::HeapTop));
        let name = self.builder.ins().ushr_imm_u(name, i64::from(tag::BITS));
        let name = self.builder.ins().ishl_imm_u(name, i64::from(Functor::NAME_SHIFT));
        let arity =
            self.builder.ins().ishl_imm_u(size, i64::from(Functor::ARITY_SHIFT - tag::BITS));
        let functor = self.builder.ins().iadd(name, arity);
        let functor = self.add(functor, tag::HEADER as i64);
        self.store(Area::Heap, start, 0, functor);
        let (last, cursor) = (self.builder.ins().iadd(start, size), self.builder.declare_var(I64));
        let top = self.add(last, 8);
        self.set(Field::HeapTop, top);

        self.builder.def_var(cursor, start);
        let fill = self.begin_loop();
        let previous = self.builder.use_var(cursor);
        let cell = self.add(previous, 8);
        let variable = self.add(cell, tag::VAR as i64);
        self.store(Area::Heap, cell, 0, variable);
        self.builder.def_var(cursor, cell);
        let more = self.compare(IntCC::NotEqual, cell, last);
        self.leave_if(more, fill);
        self.seal(fill);
        self.add(start, tag::STRUCT as i64)
    }

    pub fn inspect(&mut self, to: Reg, what: &Inspection) {
        let value = match what {
            Inspection::Name(structure) => {
                let functor = self.functor_of(structure);
                let name = self.builder.ins().ushr_imm_u(functor, i64::from(Functor::NAME_SHIFT));
                let shifted = self.builder.ins().ishl_imm_u(name, i64::from(tag::BITS));
                self.add(shifted, tag::ATOM as i64)
            }
            Inspection::Arity(structure) => {
                let functor = self.functor_of(structure);
                self.arity_of(functor)
            }
            Inspection::Argument { index, of } => {
                // A tagged integer is already a distance in bytes.
                let (index, of) = (self.operand(index), self.operand(of));
                let cell = self.builder.ins().iadd(of, index);
                self.load(Area::Heap, cell, -(tag::STRUCT as i64))
            }
            Inspection::Skeleton { name, arity } => self.skeleton(name, arity),
            Inspection::Order(left, right) => return self.order(to, left, right),
        };
        self.define(to, value);
    }

    fn order(&mut self, to: Reg, left: &Operand, right: &Operand) {
        let (left, right) = (self.operand(left), self.operand(right));
        let (general, done) = (self.block(), self.block());
        let answer = |this: &mut Self, left: Value, right: Value| {
            let [less, equal, greater] = ["<", "=", ">"].map(|name| this.atom(name));
            let is_less = this.compare(IntCC::SignedLessThan, left, right);
            let is_equal = this.compare(IntCC::Equal, left, right);
            let unequal = this.builder.ins().select(is_less, less, greater);
            let order = this.builder.ins().select(is_equal, equal, unequal);
            this.define(to, order);
            this.jump(done);
        };
        self.expect_integers(&[left, right], general);
        answer(self, left, right);
        self.enter(general);
        let (outcome, equal) =
            (self.routine(Routine::Order, &[left, right]), self.word(Outcomes::EQUAL.0.into()));
        answer(self, outcome, equal);
        self.enter(done);
    }
}
