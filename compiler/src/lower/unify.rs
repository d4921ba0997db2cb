//! Unification, decided now as far as possible and spelled out inline for the rest.

use super::state::{Known, Slot, Value};
use super::variables::Variables;
use super::{Lowerer, Path, Thrift};
use crate::ir::{BlockId, Exit, Key, Kinds, Op, Operand, Reg, Test};
use crate::program::{Term, Var};

/// Each level of a pattern repeats the code that builds the levels below it. So one that has more
/// compounds than this, or lies as deep, is only screened inline, then built and left to the runtime.
const LARGEST_PATTERN: usize = 10;
/// Likewise, among many clauses, for one that is more likely to be built than matched.
const LARGEST_LIKELY_OUTPUT: usize = 2;
/// Likewise for a pattern without variables that has more subterms than this.
const LARGEST_GROUND_PATTERN: usize = 12;
/// How many of the names in such a pattern are compared first.
const SCREENED_KEYS: usize = 2;

impl Lowerer<'_> {
    pub(super) fn unify(&mut self, left: &Term, right: &Term, live: &Variables) {
        let (a, b) = (self.state.resolve(left), self.state.resolve(right));
        if !matches!((&a, &b), (Value::Unset(_), _) | (_, Value::Unset(_))) {
            self.wake();
        }
        self.unify_values(a, b, 0, &live.with_terms([left, right]));
    }

    /// Unifies a term with a result that has just been computed.
    pub(super) fn unify_result(&mut self, term: &Term, result: Reg, live: &Variables) {
        self.unify_values(
            self.state.resolve(term),
            Value::Reg(result),
            0,
            &live.with_terms([term]),
        );
    }

    fn unify_values(&mut self, left: Value, right: Value, depth: usize, live: &Variables) {
        match (left, right) {
            _ if !self.is_reachable() => {}
            (Value::Unset(a), Value::Unset(b)) | (Value::Unbuilt(a, _), Value::Unbuilt(b, _))
                if a == b => {}
            (Value::Unset(var), other) | (other, Value::Unset(var)) => {
                self.assign(var, other, live)
            }
            (Value::Unbuilt(var, compound), other) | (other, Value::Unbuilt(var, compound)) => {
                // Taking it apart symbolically would make copies of a term whose identity matters.
                let value = if self.analysis.hazards.mutation {
                    self.built(&var.into())
                } else {
                    Value::Term(compound)
                };
                self.unify_values(value, other, depth, live);
            }
            (Value::Term(a), Value::Term(b)) => self.unify_nonvariables(&a, &b, depth, live),
            (Value::Reg(reg), Value::Term(term)) | (Value::Term(term), Value::Reg(reg)) => {
                self.unify_with_pattern(reg, &term, depth, live);
            }
            (Value::Reg(a), Value::Reg(b)) => self.unify_operands(a.into(), b.into()),
        }
    }

    fn built(&mut self, term: &Term) -> Value {
        match self.operand(term) {
            Operand::Reg(reg) => Value::Reg(reg),
            Operand::Constant(term) => Value::Term(term),
        }
    }

    fn assign(&mut self, var: Var, value: Value, live: &Variables) {
        let term = match value {
            Value::Reg(reg) => return self.state.set(var, Slot::Held(reg)),
            Value::Unset(other) | Value::Unbuilt(other, _) => other.into(),
            Value::Term(term) => term,
        };
        if self.state.reachable(term.variables()).contains(var) {
            // A cyclic term has to go through a real variable.
            let (cell, cycle) = (self.built(&var.into()), self.built(&term));
            return self.unify_values(cell, cycle, 0, live);
        }
        self.state.set(var, Slot::Same(term));
    }

    fn unify_nonvariables(&mut self, left: &Term, right: &Term, depth: usize, live: &Variables) {
        match (left, right) {
            (Term::Compound(_, lefts), Term::Compound(_, rights))
                if Key::of(left) == Key::of(right) =>
            {
                for (a, b) in lefts.iter().zip(rights.iter()) {
                    self.unify_values(self.state.resolve(a), self.state.resolve(b), depth, live);
                }
            }
            _ if left == right => {}
            _ => self.fail(),
        }
    }

    fn unify_with_pattern(&mut self, reg: Reg, pattern: &Term, depth: usize, live: &Variables) {
        let known = self.state.known(reg);
        let key = match Key::of(pattern) {
            _ if known.clashes(Known::of(pattern)) => return self.fail(),
            _ if known.is_unbound() => return self.write(reg, pattern),
            Some(key) if self.is_matched_inline(pattern, depth) => key,
            _ => return self.unify_with_whole(reg, pattern),
        };
        if known.key == Some(key) {
            return self.read(reg, key, pattern, depth, live);
        }
        let matched = self.new_block();
        if !known.is_value() {
            self.may_fall_back(Some(reg));
        }
        let writing = (!known.is_value() && self.cautious.is_none())
            .then(|| Path { block: self.new_block(), state: self.state.clone() });
        let unbound =
            writing.as_ref().map(|path| path.block).or(self.cautious).filter(|_| !known.is_value());
        let cases = vec![(key, matched)];
        self.finish_into(
            Exit::Switch { on: reg, cases, otherwise: self.failure, unbound },
            matched,
        );
        self.state.known.insert(reg, Known::key(key));
        self.read(reg, key, pattern, depth, live);
        if let Some(writing) = writing {
            let read = self.suspend();
            self.resume(writing);
            self.write(reg, pattern);
            let paths = read.into_iter().chain(self.suspend()).collect();
            self.merge(paths, live);
        }
    }

    fn is_matched_inline(&self, pattern: &Term, depth: usize) -> bool {
        let largest = match self.thrift {
            Thrift::Compact if pattern.is_ground() => 0,
            Thrift::Wide | Thrift::Compact if self.has_known_parts(pattern) => {
                LARGEST_LIKELY_OUTPUT
            }
            _ => LARGEST_PATTERN,
        };
        let is_large = || {
            pattern.subterms().filter(|it| it.is_compound()).nth(largest).is_some()
                || pattern.subterms().nth(LARGEST_GROUND_PATTERN).is_some() && pattern.is_ground()
        };
        !pattern.is_compound() || depth < LARGEST_PATTERN && !is_large()
    }

    /// The tail of a list does not count: a grammar rule matches its terminals before that.
    fn has_known_parts(&self, pattern: &Term) -> bool {
        let (items, tail) = pattern.split_list();
        let parts = items.into_iter().chain(Some(tail).filter(|tail| !tail.is_var()));
        parts.flat_map(Term::variables).any(|var| self.state.unset(&var.into()).is_none())
    }

    fn unify_with_whole(&mut self, reg: Reg, pattern: &Term) {
        if pattern.is_compound() && !(self.thrift == Thrift::Compact && pattern.is_ground()) {
            let unrefuted = self.new_block();
            self.screen(reg, pattern, &mut { SCREENED_KEYS }, unrefuted);
            self.finish_into(Exit::Jump(unrefuted), unrefuted);
            if self.cautious.is_some() {
                return self.write(reg, pattern);
            }
        }
        let operand = self.operand(pattern);
        self.unify_operands(reg.into(), operand);
    }

    /// Fails if one of the pattern's first few keys does not fit. A variable ends the screening.
    fn screen(&mut self, on: Reg, pattern: &Term, budget: &mut usize, unrefuted: BlockId) {
        let Some(key) = Key::of(pattern) else { return };
        *budget -= 1;
        let fits = self.new_block();
        let (cases, unbound) = (vec![(key, fits)], Some(unrefuted));
        self.finish_into(Exit::Switch { on, cases, otherwise: self.failure, unbound }, fits);
        for (index, argument) in pattern.arguments().iter().enumerate() {
            if *budget > 0 && !argument.is_var() {
                let to = self.new_reg();
                self.emit(Op::Field { to, of: on, key, index });
                self.screen(to, argument, budget, unrefuted);
            }
        }
    }

    pub(super) fn load_field(&mut self, of: Reg, key: Key, index: usize) -> Reg {
        self.state.field(of, index).unwrap_or_else(|| {
            let to = self.new_reg();
            self.emit(Op::Field { to, of, key, index });
            self.state.fields.push(((of, index), to));
            to
        })
    }

    fn read(&mut self, reg: Reg, key: Key, pattern: &Term, depth: usize, live: &Variables) {
        for (index, argument) in pattern.arguments().iter().enumerate() {
            let to = self.load_field(reg, key, index);
            self.unify_values(Value::Reg(to), self.state.resolve(argument), depth + 1, live);
        }
    }

    /// Binds a register that is known to be unbound. A cautious guard gives up instead.
    fn write(&mut self, variable: Reg, pattern: &Term) {
        if let Some(fallback) = self.cautious {
            self.may_fall_back(None);
            return self.jump(fallback);
        }
        let value = self.operand(pattern);
        self.bind(variable, value);
    }

    fn bind(&mut self, variable: Reg, value: Operand) {
        let known = self.state.known_of(&value);
        let plain = !self.analysis.hazards.wakes;
        self.emit(Op::Bind { variable, value: value.clone(), plain });
        self.after_binding();
        // From here on the register can be the value itself, and needs no dereferencing.
        self.emit(Op::Move { to: variable, from: value });
        self.state.known.insert(variable, known);
    }

    pub(super) fn after_binding(&mut self) {
        self.state.forget_unbound();
        self.state.may_wake |= self.analysis.hazards.wakes;
    }

    fn unify_operands(&mut self, left: Operand, right: Operand) {
        let (a, b) = (self.state.known_of(&left), self.state.known_of(&right));
        if left != right && !a.clashes(b) {
            self.may_fall_back(None);
        }
        match (left.reg(), self.cautious) {
            _ if left == right => {}
            _ if a.clashes(b) => self.fail(),
            (_, Some(fallback)) if a.is_unbound() || b.is_unbound() => self.jump(fallback),
            (_, Some(fallback)) => {
                self.dereference(&left);
                self.dereference(&right);
                let (same, different) = (self.new_block(), self.new_block());
                let test = Test::Same(left.clone(), right.clone());
                self.finish_into(Exit::Branch { test, yes: same, no: different }, same);
                let test = Test::Clash(left, right);
                self.blocks[different.0].exit =
                    Exit::Branch { test, yes: self.failure, no: fallback };
            }
            (Some(variable), None) if a.is_unbound() && b.is_value() => self.bind(variable, right),
            _ if a.is_value() && !b.is_value() || b.is_unbound() && !a.is_unbound() => {
                self.unify_operands(right, left)
            }
            _ if a.is_value()
                && (a.kinds.within(Kinds::IMMEDIATE) || b.kinds.within(Kinds::IMMEDIATE)) =>
            {
                self.require(Test::Same(left, right));
            }
            _ => {
                self.require(Test::Unify(left, right, b.kinds));
                self.after_binding();
            }
        }
    }

    pub(super) fn dereference(&mut self, operand: &Operand) {
        if let Some(reg) = operand.reg().filter(|&reg| self.state.known(reg) == Known::NOTHING) {
            self.emit(Op::Dereference(reg));
        }
    }
}
