//! Branching on what a term is. The term is tried as it stands, and dereferenced only on a miss.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use cranelift_frontend::Switch;
use plc_term::{BoxKind, tag};

use super::emitter::Area;
use super::function::Translator;
use super::object::key_word;
use crate::ir::{Key, Kinds, Reg};

/// With more cases than this, a jump table or a binary search beats comparing with each.
const LONGEST_CHAIN: usize = 4;

impl Translator<'_, '_> {
    /// Takes one step along a variable and jumps to `again`, unless there is no step to take.
    fn follow(&mut self, reg: Reg, again: Block, value: Block, unbound: Block) {
        let (term, variable) = (self.read(reg), self.cold_block());
        let is_value = self.tag_difference(term, tag::ANY_VAR_MASK, tag::VAR);
        self.branch(is_value, value, variable);
        self.enter(variable);
        let next = self.binding(term);
        let is_unbound = self.compare(IntCC::Equal, next, term);
        self.define(reg, next);
        self.branch(is_unbound, unbound, again);
        self.seal(again);
    }

    /// What the cell of a variable holds.
    fn binding(&mut self, variable: Value) -> Value {
        let cell = if self.job.analysis.hazards.wakes {
            self.mask(variable, !tag::MASK)
        } else {
            self.add(variable, -(tag::VAR as i64))
        };
        self.load(Area::Heap, cell, 0)
    }

    pub fn follow_once(&mut self, reg: Reg) {
        let (term, done) = (self.read(reg), self.block());
        let is_value = self.tag_difference(term, tag::ANY_VAR_MASK, tag::VAR);
        self.leave_if(is_value, done);
        let next = self.binding(term);
        self.define(reg, next);
        self.fall_into(done);
    }

    pub fn dereference(&mut self, reg: Reg) {
        let (done, again) = (self.block(), self.begin_loop());
        self.follow(reg, again, done, done);
        self.enter(done);
    }

    pub fn switch(
        &mut self,
        on: Reg,
        cases: &[(Key, Block)],
        otherwise: Block,
        unbound: Option<Block>,
    ) {
        let variable = unbound.map(|unbound| (self.begin_loop(), unbound));
        let term = self.read(on);
        let (mut constants, mut functors) = (Vec::new(), Vec::new());
        for &(key, target) in cases {
            match (key, key_word(key, &self.job.analysis.atoms)) {
                (Key::Structure(..), Some(word)) => functors.push((word, target)),
                (_, Some(word)) => constants.push((word, target)),
                (_, None) => {
                    let is_other = self.tag_difference(term, tag::MASK, tag::LIST);
                    self.leave_unless(is_other, target);
                }
            }
        }
        if !functors.is_empty() {
            let other = self.block();
            self.expect_tag(term, tag::STRUCT, other);
            let functor = self.load(Area::Heap, term, -(tag::STRUCT as i64));
            self.dispatch(functor, &functors, 0);
            self.jump(otherwise);
            self.enter(other);
        }
        self.dispatch(term, &constants, tag::BITS);
        match variable {
            Some((again, unbound)) => self.follow(on, again, otherwise, unbound),
            None => self.jump(otherwise),
        }
    }

    /// Jumps to the case for a word, or goes on. Rotating the tag away makes neighbours adjacent.
    fn dispatch(&mut self, word: Value, cases: &[(u64, Block)], rotation: u32) {
        if cases.len() <= LONGEST_CHAIN {
            for &(case, target) in cases {
                let matches = self.equals(word, case);
                self.leave_if(matches, target);
            }
            return;
        }
        let (mut switch, miss) = (Switch::new(), self.block());
        cases.iter().for_each(|&(case, target)| {
            switch.set_entry(case.rotate_right(rotation).into(), target)
        });
        let index = self.builder.ins().rotr_imm_u(word, i64::from(rotation));
        switch.emit(&mut self.builder, index, miss);
        self.enter(miss);
    }

    pub fn test_kind(&mut self, of: Reg, kinds: Kinds, resolved: bool, yes: Block, no: Block) {
        if let Kinds::VAR | Kinds::NONVAR = kinds {
            let (value, unbound) = if kinds == Kinds::VAR { (no, yes) } else { (yes, no) };
            let again = self.begin_loop();
            return self.follow(of, again, value, unbound);
        }
        let again = (!resolved).then(|| self.begin_loop());
        let term = self.read(of);
        let compound = (Kinds::COMPOUND, tag::COMPOUND_MASK, tag::LIST);
        let by_tag = [(Kinds::SMALL, tag::INT), (Kinds::ATOM, tag::ATOM), (Kinds::BOXED, tag::BOX)];
        for (kind, mask, tag) in
            by_tag.map(|(kind, tag)| (kind, tag::MASK, tag)).into_iter().chain([compound])
        {
            if kind.within(kinds) {
                let is_other = self.tag_difference(term, mask, tag);
                self.leave_unless(is_other, yes);
            }
        }
        if kinds.meets(Kinds::BOXED) && !Kinds::BOXED.within(kinds) {
            self.test_box(term, kinds, yes, no);
        }
        match again {
            Some(again) => self.follow(of, again, no, no),
            None => self.jump(no),
        }
    }

    /// Decides for a box, and goes on for anything else.
    fn test_box(&mut self, term: Value, kinds: Kinds, yes: Block, no: Block) {
        let unboxed = self.block();
        self.expect_tag(term, tag::BOX, unboxed);
        let header = self.load(Area::Heap, term, -(tag::BOX as i64));
        let bits = self.mask(header, BoxKind::MASK);
        for (kind, boxed) in [
            (Kinds::FLOAT, BoxKind::Float),
            (Kinds::BIG, BoxKind::Positive),
            (Kinds::BIG, BoxKind::Negative),
            (Kinds::STRING, BoxKind::String),
        ] {
            if kind.within(kinds) {
                let matches = self.equals(bits, boxed.header(0).bits() & BoxKind::MASK);
                self.leave_if(matches, yes);
            }
        }
        self.jump(no);
        self.enter(unboxed);
    }
}
