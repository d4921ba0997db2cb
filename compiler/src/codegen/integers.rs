//! Arithmetic on small integers, inline and on the tagged words.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_services::arith::Function;
use plc_term::{Term as Word, tag};

use super::function::Translator;
use crate::ir::{Expression, Kinds, Leaves, Operand, Outcomes};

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

pub fn has_integer_code(expression: &Expression, leaves: &Leaves) -> bool {
    use Function::*;
    expression.postorder().into_iter().all(|part| match part {
        Expression::Leaf(Operand::Reg(reg)) => leaves.kinds(*reg).meets(Kinds::SMALL),
        Expression::Leaf(constant) => constant.small_integer().is_some(),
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

impl Translator<'_, '_> {
    /// The registers in the expression hold small integers.
    pub fn integer(&mut self, expression: &Expression, give_up: Block) -> Value {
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
            Function::Add | Function::Subtract if let Some(constant) = second.small_integer() => {
                let value = if function == Function::Add { ins.iadd(a, b) } else { ins.isub(a, b) };
                let rises = (constant > 0) == (function == Function::Add);
                let wrapped = if rises { IntCC::SignedLessThan } else { IntCC::SignedGreaterThan };
                (value, self.compare(wrapped, value, a))
            }
            Function::Add => ins.sadd_overflow(a, b),
            Function::Subtract => ins.ssub_overflow(a, b),
            Function::Multiply => {
                let (tagged, other) =
                    if operands[0].small_integer().is_some() { (b, a) } else { (a, b) };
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
            _ => return self.divide(function, a, b, second.small_integer(), give_up),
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
