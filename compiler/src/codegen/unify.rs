//! Binding and unifying. The runtime is left with two variables, and with terms that have parts.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_engine::native::Routine;
use plc_engine::native::layout::Field;
use plc_term::tag;

use super::emitter::Area;
use super::function::Translator;
use crate::ir::{Kinds, Operand, Reg};

/// Has bit `8 * a + b` set if two different words with the tags `a` and `b` cannot unify.
const CLASHES: u64 = {
    let (mut table, mut bit) = (0, 0);
    while bit < 64 {
        let (a, b) = (bit >> tag::BITS, bit & tag::MASK);
        let has_variable = a & tag::ANY_VAR_MASK == tag::VAR || b & tag::ANY_VAR_MASK == tag::VAR;
        if !has_variable && (a != b || a == tag::INT || a == tag::ATOM) {
            table |= 1 << bit;
        }
        bit += 1;
    }
    table
};

impl Translator<'_, '_> {
    pub fn bind(&mut self, variable: Reg, value: &Operand, plain: bool) {
        let (variable, value) = (self.read(variable), self.operand(value));
        let done = self.block();
        if !plain {
            let (attributed, is_plain) = (self.cold_block(), self.block());
            let has_attributes = self.mask(variable, tag::ATTRIBUTED ^ tag::VAR);
            self.branch(has_attributes, attributed, is_plain);
            self.enter(attributed);
            self.routine(Routine::Unify, &[variable, value]);
            self.jump(done);
            self.enter(is_plain);
        }
        self.bind_plain(variable, value, done);
        self.enter(done);
    }

    fn bind_plain(&mut self, variable: Value, value: Value, done: Block) {
        self.store(Area::Heap, variable, -(tag::VAR as i64), value);
        if !self.recent.has_chosen {
            // The tag cannot carry an address past the boundary, which is aligned.
            let (boundary, old) = (self.get(Field::TrailBoundary), self.cold_block());
            let is_young = self.compare(IntCC::UnsignedGreaterThanOrEqual, variable, boundary);
            self.branch(is_young, done, old);
            self.enter(old);
        }
        let top = self.get(Field::TrailTop);
        self.store(Area::Trail, top, 0, variable);
        let top = self.add(top, 8);
        self.set(Field::TrailTop, top);
        self.jump(done);
    }

    pub fn unify(
        &mut self,
        left: &Operand,
        right: &Operand,
        right_kinds: Kinds,
        yes: Block,
        no: Block,
    ) {
        if self.is_compact() {
            let terms = [left, right].map(|operand| self.operand(operand));
            return self.unify_in_runtime(terms, yes, no);
        }
        let right_is_value = !right_kinds.meets(Kinds::VAR);
        right.reg().into_iter().filter(|_| !right_is_value).for_each(|reg| self.dereference(reg));
        let is_decided = right_kinds.within(Kinds::IMMEDIATE) && !self.job.analysis.hazards.wakes;
        let (left_is_other, general) = (self.block(), self.block());
        if let Some(reg) = left.reg() {
            self.expect_plain_variable(reg, left_is_other);
            let (variable, value) = (self.read(reg), self.operand(right));
            if !right_is_value {
                // Of two variables the younger is bound, which the runtime decides.
                let is_value = self.tag_difference(value, tag::ANY_VAR_MASK, tag::VAR);
                self.leave_unless(is_value, general);
            }
            self.bind_plain(variable, value, yes);
            self.enter(left_is_other);
        }

        let (left_term, right_term) = (self.operand(left), self.operand(right));
        let same = self.compare(IntCC::Equal, left_term, right_term);
        if is_decided {
            return self.branch(same, yes, no);
        }
        self.leave_if(same, yes);
        if !right_is_value {
            let right_is_other = self.block();
            self.expect_tag(right_term, tag::VAR, right_is_other);
            if self.job.analysis.hazards.wakes {
                // A variable that has lost its attributes may lead to this very one.
                let is_value = self.tag_difference(left_term, tag::MASK, tag::ATTRIBUTED);
                self.leave_unless(is_value, general);
            }
            self.bind_plain(right_term, left_term, yes);
            self.enter(right_is_other);
        }
        self.clash(left_term, right_term, no, general);
        self.enter(general);
        let terms = [left, right].map(|operand| self.operand(operand));
        self.unify_in_runtime(terms, yes, no);
    }

    /// Goes on if the register is an unbound variable without attributes, after following any others.
    fn expect_plain_variable(&mut self, reg: Reg, otherwise: Block) {
        let (bound, again) = (self.cold_block(), self.begin_loop());
        let term = self.read(reg);
        self.expect_tag(term, tag::VAR, otherwise);
        let (next, unbound) = (self.load(Area::Heap, term, -(tag::VAR as i64)), self.block());
        let is_unbound = self.compare(IntCC::Equal, next, term);
        self.branch(is_unbound, unbound, bound);
        self.enter(bound);
        self.define(reg, next);
        self.jump(again);
        self.seal(again);
        self.enter(unbound);
    }

    fn unify_in_runtime(&mut self, terms: [Value; 2], yes: Block, no: Block) {
        let unified = self.routine(Routine::Unify, &terms);
        self.branch(unified, yes, no);
    }

    pub fn clash(&mut self, left: Value, right: Value, yes: Block, no: Block) {
        // A shift takes its distance modulo 64, which drops all but the left tag.
        let (row, column) = (
            self.builder.ins().ishl_imm_u(left, i64::from(tag::BITS)),
            self.mask(right, tag::MASK),
        );
        let (index, one) = (self.builder.ins().iadd(row, column), self.word(1));
        let bit = self.builder.ins().ishl(one, index);
        let clashes = self.mask(bit, CLASHES);
        self.branch(clashes, yes, no);
    }
}
