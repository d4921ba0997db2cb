//! Arithmetic on floats, inline and unboxed.
//!
//! An integer may be converted only where the other operand is a float, since two integers give an
//! exact result. So each operation has one operand that must be a float, and one that may be either.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::F64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_services::arith::Function;
use plc_term::{BoxKind, tag};

use super::emitter::Area;
use super::function::Translator;
use super::integers::has_integer_code;
use crate::ir::{self, Exit, Expression, Kinds, Leaves, Op, Operand, Outcomes, Test};
use crate::program::Term;

pub fn may_compute_floats(block: &ir::Block) -> bool {
    let evaluates = |op: &Op| matches!(op, Op::Evaluate { expression, leaves, .. } if has_float_code(&[expression], leaves));
    let compares = matches!(&block.exit, Exit::Branch { test: Test::Arithmetic(_, a, b, leaves), .. } if has_float_code(&[a, b], leaves));
    compares || block.ops.iter().any(evaluates)
}

/// For one expression to evaluate, or two to compare.
pub fn has_float_code(expressions: &[&Expression], leaves: &Leaves) -> bool {
    !expressions.iter().all(|it| is_integer(it, leaves))
        && expressions.iter().all(|it| is_supported(it, leaves))
}

fn is_supported(expression: &Expression, leaves: &Leaves) -> bool {
    use Function::*;
    match expression {
        _ if is_integer(expression, leaves) => has_integer_code(expression, leaves),
        Expression::Leaf(Operand::Constant(term)) => matches!(term, Term::Float(_)),
        Expression::Leaf(Operand::Reg(_)) => true,
        Expression::Apply(Sqrt | Float, operands) => is_supported(&operands[0], leaves),
        Expression::Apply(Add | Subtract | Multiply | Divide | Negate | Abs, operands) => {
            has_float_code(&operands.iter().collect::<Vec<_>>(), leaves)
        }
        Expression::Apply(..) => false,
    }
}

fn kinds(expression: &Expression, leaves: &Leaves) -> Kinds {
    expression.kinds(&|reg| leaves.kinds(reg))
}

fn is_integer(expression: &Expression, leaves: &Leaves) -> bool {
    kinds(expression, leaves).within(Kinds::INTEGER)
}

impl Translator<'_, '_> {
    /// The values of one or two expressions, whose registers are dereferenced. All are finite.
    pub fn floats(
        &mut self,
        expressions: &[&Expression],
        leaves: &Leaves,
        give_up: Block,
    ) -> Vec<Value> {
        let values = self.float_operands(expressions, leaves, false, give_up);
        values.iter().for_each(|&value| self.expect_finite(value, give_up));
        values
    }

    fn float_operands(
        &mut self,
        operands: &[&Expression],
        leaves: &Leaves,
        converts: bool,
        give_up: Block,
    ) -> Vec<Value> {
        // An operation that gets this far gives a float, so with one among them no leaf has to be.
        let gives_float = |operand: &&Expression| match operand {
            Expression::Apply(..) => !is_integer(operand, leaves),
            Expression::Leaf(_) => kinds(operand, leaves) == Kinds::FLOAT,
        };
        let needs_float = !converts && !operands.iter().any(gives_float);
        let strict = operands.iter().position(|it| !is_integer(it, leaves)).filter(|_| needs_float);
        let float = |(index, it): (usize, &&Expression)| {
            self.float(it, leaves, strict == Some(index), give_up)
        };
        operands.iter().enumerate().map(float).collect()
    }

    fn float(
        &mut self,
        expression: &Expression,
        leaves: &Leaves,
        strict: bool,
        give_up: Block,
    ) -> Value {
        let (function, operands) = match expression {
            _ if let Some(value) = expression.small_integer() => {
                return self.builder.ins().f64const(value as f64);
            }
            _ if is_integer(expression, leaves) => {
                let terms = self.read_all(&Expression::registers(&[expression]));
                self.expect_integers(&terms, give_up);
                let integer = self.integer(expression, give_up);
                return self.convert(integer);
            }
            Expression::Leaf(Operand::Constant(Term::Float(value))) => {
                return self.builder.ins().f64const(value.0);
            }
            Expression::Leaf(Operand::Reg(reg)) if self.registers.is_unboxed(*reg) => {
                return self.contents(*reg);
            }
            Expression::Leaf(operand) => {
                let term = self.operand(operand);
                let is_certain = kinds(expression, leaves) == Kinds::FLOAT;
                return if is_certain {
                    self.load_float(term)
                } else {
                    self.unbox(term, strict, give_up)
                };
            }
            Expression::Apply(function, operands) => {
                (*function, operands.iter().collect::<Vec<_>>())
            }
        };
        let converts = matches!(function, Function::Sqrt | Function::Float);
        let values = self.float_operands(&operands, leaves, converts, give_up);
        if function == Function::Divide {
            // The one way for an overflow on the way to vanish from the result.
            self.expect_finite(values[1], give_up);
        }
        let ins = self.builder.ins();
        match function {
            Function::Add => ins.fadd(values[0], values[1]),
            Function::Subtract => ins.fsub(values[0], values[1]),
            Function::Multiply => ins.fmul(values[0], values[1]),
            Function::Divide => ins.fdiv(values[0], values[1]),
            Function::Negate => ins.fneg(values[0]),
            Function::Abs => ins.fabs(values[0]),
            Function::Sqrt => ins.sqrt(values[0]),
            _ => values[0],
        }
    }

    fn convert(&mut self, small_integer: Value) -> Value {
        let integer = self.builder.ins().sshr_imm_u(small_integer, i64::from(tag::BITS));
        self.builder.ins().fcvt_from_sint(F64, integer)
    }

    pub fn load_float(&mut self, boxed: Value) -> Value {
        let flags = self.flags(Area::Heap);
        self.builder.ins().load(F64, flags, boxed, 8 - tag::BOX as i32)
    }

    fn unbox(&mut self, term: Value, strict: bool, give_up: Block) -> Value {
        let (result, done) = (self.builder.declare_var(F64), self.block());
        if !strict {
            let boxed = self.block();
            self.expect_tag(term, tag::INT, boxed);
            let value = self.convert(term);
            self.builder.def_var(result, value);
            self.jump(done);
            self.enter(boxed);
        }
        self.expect_tag(term, tag::BOX, give_up);
        let header = self.load(Area::Heap, term, -(tag::BOX as i64));
        let is_float = self.equals(header, BoxKind::Float.header(8).bits());
        self.leave_unless(is_float, give_up);
        let value = self.load_float(term);
        self.builder.def_var(result, value);
        self.fall_into(done);
        self.builder.use_var(result)
    }

    fn expect_finite(&mut self, value: Value, give_up: Block) {
        // Infinity less itself is NaN, which is not equal to itself.
        let difference = self.builder.ins().fsub(value, value);
        let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, difference, difference);
        self.leave_if(is_nan, give_up);
    }

    pub fn box_float(&mut self, value: Value) -> Value {
        let (cell, header) = (self.reserve(2), self.word(BoxKind::Float.header(8).bits()));
        self.store(Area::Heap, cell, 0, header);
        self.store(Area::Heap, cell, 8, value);
        self.add(cell, tag::BOX as i64)
    }

    pub fn compare_floats(
        &mut self,
        outcomes: Outcomes,
        left: Value,
        right: Value,
        yes: Block,
        no: Block,
    ) {
        let condition = match outcomes {
            Outcomes::LESS => FloatCC::LessThan,
            Outcomes::EQUAL => FloatCC::Equal,
            Outcomes::GREATER => FloatCC::GreaterThan,
            Outcomes::AT_MOST => FloatCC::LessThanOrEqual,
            Outcomes::AT_LEAST => FloatCC::GreaterThanOrEqual,
            _ => FloatCC::NotEqual,
        };
        let holds = self.builder.ins().fcmp(condition, left, right);
        self.branch(holds, yes, no);
    }
}
