//! Arithmetic on small integers, inline and on the tagged words.
//!
//! An expression is tried as a whole: first on integers, then on floats, and last by the runtime,
//! which starts again from the leaves. Nothing before that has any effect.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_runtime::arith::Function;
use plc_runtime::native::{DEREFERENCE, Routine, formula};
use plc_runtime::term::{Term as Word, tag};

use super::Reference;
use super::function::Translator;
use crate::ir::{Expression, Leaves, Operand, Outcomes, Reg};

const ONE: i64 = Word::int(1).bits() as i64;
const SHIFT: i64 = tag::BITS as i64;

pub fn integer_condition(outcomes: Outcomes) -> IntCC {
    match outcomes {
        Outcomes::LESS => IntCC::SignedLessThan,
        Outcomes::EQUAL => IntCC::Equal,
        Outcomes::GREATER => IntCC::SignedGreaterThan,
        Outcomes::AT_MOST => IntCC::SignedLessThanOrEqual,
        Outcomes::AT_LEAST => IntCC::SignedGreaterThanOrEqual,
        _ => IntCC::NotEqual,
    }
}

fn has_integer_code(expression: &Expression) -> bool {
    use Function::*;
    expression.postorder().into_iter().all(|part| match part {
        Expression::Leaf(operand) => operand.reg().is_some() || operand.small_integer().is_some(),
        Expression::Apply(function, _) => matches!(
            function,
            Add | Subtract
                | Multiply
                | Negate
                | Identity
                | Abs
                | Sign
                | Min
                | Max
                | Quotient
                | Rem
                | Div
                | Mod
                | And
                | Or
                | Xor
                | Not
                | ShiftLeft
                | ShiftRight
        ),
    })
}

fn registers(expressions: &[&Expression]) -> Vec<Reg> {
    let mut leaves: Vec<Reg> =
        expressions.iter().flat_map(|it| it.leaves()).filter_map(Operand::reg).collect();
    leaves.sort_unstable();
    leaves.dedup();
    leaves
}

fn constant_of(expression: &Expression) -> Option<i64> {
    if let Expression::Leaf(operand) = expression { operand.small_integer() } else { None }
}

impl Translator<'_, '_> {
    pub fn evaluate(&mut self, to: Reg, expression: &Expression, known: &Leaves) {
        if let Some(values) = self.on_fast_track(&[expression], known) {
            self.define(to, values[0]);
            return self.tracks.small.push(to);
        }
        let done = self.sequel();
        let deliver = |this: &mut Self, value: Value| {
            this.define(to, value);
            this.jump(done);
        };
        let formula = self.inline_paths(
            &[expression],
            known,
            |this, values| deliver(this, values[0]),
            |this, values| {
                let boxed = this.box_float(values[0]);
                deliver(this, boxed);
            },
        );
        let value = self.throwing_routine(Routine::Evaluate, &[formula]);
        deliver(self, value);
        self.enter(done);
    }

    pub fn compare_numbers(
        &mut self,
        outcomes: Outcomes,
        sides: [&Expression; 2],
        known: &Leaves,
        yes: Block,
        no: Block,
    ) {
        let formula = self.inline_paths(
            &sides,
            known,
            |this, values| {
                let holds = this.compare(integer_condition(outcomes), values[0], values[1]);
                this.branch(holds, yes, no);
            },
            |this, values| this.compare_floats(outcomes, values[0], values[1], yes, no),
        );
        let name = self.atom(outcomes.symbol());
        let outcome = self.throwing_routine(Routine::Compare, &[formula, name]);
        let holds = self.mask(outcome, outcomes.0.into());
        self.branch(holds, yes, no);
    }

    /// The values as small integers, if there is a slow track to leave every other case to.
    pub fn on_fast_track(
        &mut self,
        expressions: &[&Expression],
        known: &Leaves,
    ) -> Option<Vec<Value>> {
        let slow =
            expressions.iter().all(|it| has_integer_code(it)).then(|| self.side_exit())??;
        let is_unchecked =
            |reg: &Reg| !known.small.contains(reg) && !self.tracks.small.contains(reg);
        let leaves: Vec<Reg> = registers(expressions).into_iter().filter(is_unchecked).collect();
        let unresolved: Vec<Reg> = known.unresolved.iter().copied().filter(is_unchecked).collect();
        self.expect_integer_leaves(&leaves, &unresolved, slow);
        self.tracks.small.extend(leaves);
        Some(expressions.iter().map(|it| self.integer(it, slow)).collect())
    }

    /// Emits the inline code, which ends in `integers` or `floats`. Goes on where that has given
    /// up, with the leaves in `args`, and gives the formula for the runtime.
    fn inline_paths(
        &mut self,
        expressions: &[&Expression],
        known: &Leaves,
        integers: impl FnOnce(&mut Self, &[Value]),
        floats: impl FnOnce(&mut Self, &[Value]),
    ) -> Value {
        let mut leaves = registers(expressions);
        let on_integers = !self.tracks.is_slow && expressions.iter().all(|it| has_integer_code(it));
        let on_floats =
            self.keeps_floats && !leaves.is_empty() && super::floats::has_float_code(expressions);
        let runtime = if on_integers || on_floats { self.cold_block() } else { self.sequel() };
        let not_integers = if on_floats { self.block() } else { runtime };
        if on_integers {
            leaves.retain(|reg| !known.small.contains(reg));
            self.expect_integer_leaves(&leaves, &known.unresolved, not_integers);
            let values: Vec<Value> =
                expressions.iter().map(|it| self.integer(it, runtime)).collect();
            integers(self, &values);
        } else {
            known.unresolved.iter().filter(|_| on_floats).for_each(|&reg| self.dereference(reg));
            self.jump(not_integers);
        }
        if on_floats {
            self.enter(not_integers);
            let values = self.floats(expressions, runtime);
            floats(self, &values);
        }
        self.enter(runtime);
        self.formula(expressions)
    }

    pub fn expect_integers(&mut self, terms: &[Value], otherwise: Block) {
        if let Some(all) =
            terms.iter().copied().reduce(|all, term| self.builder.ins().bor(all, term))
        {
            self.expect_tag(all, tag::INT, otherwise);
        }
    }

    /// Leaves the registers dereferenced on the way to `otherwise`.
    fn expect_integer_leaves(&mut self, leaves: &[Reg], unresolved: &[Reg], otherwise: Block) {
        let terms = self.read_all(leaves);
        if unresolved.is_empty() {
            return self.expect_integers(&terms, otherwise);
        }
        let (indirect, ready) = (self.cold_block(), self.block());
        self.expect_integers(&terms, indirect);
        self.jump(ready);
        self.enter(indirect);
        for &reg in unresolved {
            let term = self.read(reg);
            let value = self.call_out(DEREFERENCE, &[term]);
            self.define(reg, value);
        }
        let terms = self.read_all(leaves);
        self.expect_integers(&terms, otherwise);
        self.fall_into(ready);
    }

    fn formula(&mut self, expressions: &[&Expression]) -> Value {
        let (mut words, mut arguments) = (Vec::new(), Vec::<Operand>::new());
        let mut pending: Vec<&Expression> = expressions.iter().rev().copied().collect();
        while let Some(expression) = pending.pop() {
            words.push(match expression {
                Expression::Apply(function, operands) => {
                    pending.extend(operands.iter().rev());
                    formula::function(*function)
                }
                Expression::Leaf(operand) if let Some(value) = operand.small_integer() => {
                    formula::integer(value)
                }
                Expression::Leaf(operand) => formula::argument(
                    arguments.iter().position(|it| it == operand).unwrap_or_else(|| {
                        arguments.push(operand.clone());
                        arguments.len() - 1
                    }),
                ),
            });
        }
        let arguments = self.operands(&arguments);
        self.set_arguments(&arguments, 0);
        self.address(Reference::Formula(words))
    }

    fn integer(&mut self, expression: &Expression, give_up: Block) -> Value {
        let (function, operands) = match expression {
            Expression::Leaf(operand) => return self.operand(operand),
            Expression::Apply(function, operands) => (*function, operands),
        };
        let a = self.integer(&operands[0], give_up);
        let Some(second) = operands.get(1) else { return self.unary(function, a, give_up) };
        let b = self.integer(second, give_up);
        let ins = self.builder.ins();
        let (value, overflow) = match function {
            // A comparison fuses with its branch, which Cranelift's overflow flag does not.
            Function::Add | Function::Subtract if let Some(constant) = constant_of(second) => {
                let value = if function == Function::Add { ins.iadd(a, b) } else { ins.isub(a, b) };
                let rises = (constant > 0) == (function == Function::Add);
                let wrapped = if rises { IntCC::SignedLessThan } else { IntCC::SignedGreaterThan };
                (value, self.compare(wrapped, value, a))
            }
            Function::Add => ins.sadd_overflow(a, b),
            Function::Subtract => ins.ssub_overflow(a, b),
            Function::Multiply => {
                let (tagged, other) =
                    if constant_of(&operands[0]).is_some() { (b, a) } else { (a, b) };
                let plain = ins.sshr_imm_u(other, SHIFT);
                self.builder.ins().smul_overflow(tagged, plain)
            }
            Function::Min => return ins.smin(a, b),
            Function::Max => return ins.smax(a, b),
            Function::And => return ins.band(a, b),
            Function::Or => return ins.bor(a, b),
            Function::Xor => return ins.bxor(a, b),
            Function::ShiftLeft | Function::ShiftRight => {
                return self.shift(function, a, b, give_up);
            }
            _ => return self.divide(function, a, b, constant_of(second), give_up),
        };
        self.leave_if(overflow, give_up);
        value
    }

    fn unary(&mut self, function: Function, a: Value, give_up: Block) -> Value {
        match function {
            Function::Identity => a,
            Function::Not => self.builder.ins().bxor_imm_s(a, -ONE),
            Function::Sign => {
                let (one, minus_one) = (self.word(ONE as u64), self.word(-ONE as u64));
                let capped = self.builder.ins().smin(a, one);
                self.builder.ins().smax(capped, minus_one)
            }
            _ => {
                let zero = self.word(0);
                let (negated, overflow) = self.builder.ins().ssub_overflow(zero, a);
                self.leave_if(overflow, give_up);
                if function == Function::Abs {
                    self.builder.ins().smax(a, negated)
                } else {
                    negated
                }
            }
        }
    }

    fn shift(&mut self, function: Function, a: Value, b: Value, give_up: Block) -> Value {
        let is_far = self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, b, 60 * ONE);
        self.leave_if(is_far, give_up);
        let places = self.builder.ins().sshr_imm_u(b, SHIFT);
        if function == Function::ShiftRight {
            let shifted = self.builder.ins().sshr(a, places);
            return self.mask(shifted, !tag::MASK);
        }
        let shifted = self.builder.ins().ishl(a, places);
        let back = self.builder.ins().sshr(shifted, places);
        let lost_bits = self.compare(IntCC::NotEqual, back, a);
        self.leave_if(lost_bits, give_up);
        shifted
    }

    /// Only a positive divisor is handled here, so nothing can overflow.
    fn divide(
        &mut self,
        function: Function,
        a: Value,
        b: Value,
        constant: Option<i64>,
        give_up: Block,
    ) -> Value {
        let is_positive = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThan, b, 0);
        if let Some(divisor) = constant.filter(|&divisor| divisor > 0) {
            if function == Function::Mod && divisor.count_ones() == 1 {
                return self.mask(a, (divisor * ONE - 1) as u64);
            }
            return self.signed_division(function, a, b);
        }
        self.leave_unless(is_positive, give_up);

        // A 32-bit division is several times as fast, and most operands are small.
        let (result, wide, done) = (self.builder.declare_var(I64), self.block(), self.block());
        let either = self.builder.ins().bor(a, b);
        let high_bits = self.builder.ins().ushr_imm_u(either, 32 + SHIFT);
        self.leave_if(high_bits, wide);
        let [x, y] = [a, b].map(|term| {
            let plain = self.builder.ins().ushr_imm_u(term, SHIFT);
            self.builder.ins().ireduce(I32, plain)
        });
        let ins = self.builder.ins();
        let narrow = if matches!(function, Function::Quotient | Function::Div) {
            ins.udiv(x, y)
        } else {
            ins.urem(x, y)
        };
        let extended = self.builder.ins().uextend(I64, narrow);
        let value = self.builder.ins().ishl_imm_u(extended, SHIFT);
        self.builder.def_var(result, value);
        self.jump(done);
        self.enter(wide);
        let value = self.signed_division(function, a, b);
        self.builder.def_var(result, value);
        self.fall_into(done);
        self.builder.use_var(result)
    }

    fn signed_division(&mut self, function: Function, a: Value, b: Value) -> Value {
        let quotient = self.builder.ins().sdiv(a, b);
        let product = self.builder.ins().imul(quotient, b);
        let remainder = self.builder.ins().isub(a, product);
        // All ones where truncating and flooring differ.
        let negative = self.builder.ins().sshr_imm_u(remainder, 63);
        match function {
            Function::Rem => remainder,
            Function::Mod => {
                let correction = self.builder.ins().band(negative, b);
                self.builder.ins().iadd(remainder, correction)
            }
            Function::Div => {
                let floored = self.builder.ins().iadd(quotient, negative);
                self.builder.ins().ishl_imm_u(floored, SHIFT)
            }
            _ => self.builder.ins().ishl_imm_u(quotient, SHIFT),
        }
    }
}
