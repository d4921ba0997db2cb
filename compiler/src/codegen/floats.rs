//! Arithmetic on floats, inline and unboxed within an expression.
//!
//! An integer may be converted only where the other operand is a float, since two integers give an
//! exact result. So each operation has one operand that must be a float, and one that may be either.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::F64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_runtime::arith::Function;
use plc_runtime::term::{BoxKind, tag};

use super::emitter::Area;
use super::function::Translator;
use crate::ir::{self, Exit, Expression, Op, Operand, Outcomes, Test};
use crate::program::Term;

pub fn may_compute_floats(block: &ir::Block) -> bool {
    let evaluates =
        |op: &Op| matches!(op, Op::Evaluate { expression, .. } if has_float_code(&[expression]));
    let compares = matches!(&block.exit, Exit::Branch { test: Test::Arithmetic(_, a, b, _), .. } if has_float_code(&[a, b]));
    compares || block.ops.iter().any(evaluates)
}

/// For one expression to evaluate, or two to compare.
pub fn has_float_code(expressions: &[&Expression]) -> bool {
    use Function::*;
    let is_supported = |part: &Expression| match part {
        Expression::Leaf(Operand::Constant(term)) => {
            matches!(term, Term::Float(_)) || is_integer(part)
        }
        Expression::Leaf(Operand::Reg(_)) => true,
        Expression::Apply(Sqrt | Float, _) => true,
        Expression::Apply(function, operands) => {
            matches!(function, Add | Subtract | Multiply | Divide | Negate | Abs)
                && !operands.iter().all(is_integer)
        }
    };
    !expressions.iter().all(|it| is_integer(it))
        && expressions.iter().flat_map(|it| it.postorder()).all(is_supported)
}

fn is_integer(expression: &Expression) -> bool {
    matches!(expression, Expression::Leaf(operand) if operand.small_integer().is_some())
}

/// Whether the value is a float whatever the registers hold.
fn is_float(expression: &Expression) -> bool {
    match expression {
        Expression::Leaf(operand) => matches!(operand, Operand::Constant(Term::Float(_))),
        Expression::Apply(function, operands) => {
            matches!(function, Function::Sqrt | Function::Float) || operands.iter().any(is_float)
        }
    }
}

impl Translator<'_, '_> {
    /// The values of one or two expressions, whose registers are dereferenced. All are finite.
    pub fn floats(&mut self, expressions: &[&Expression], give_up: Block) -> Vec<Value> {
        let values = self.float_operands(expressions, false, give_up);
        values.iter().for_each(|&value| self.expect_finite(value, give_up));
        values
    }

    fn float_operands(
        &mut self,
        operands: &[&Expression],
        converts: bool,
        give_up: Block,
    ) -> Vec<Value> {
        // An operation that gets this far gives a float, so with one among them no leaf has to be.
        let has_float =
            operands.iter().any(|it| is_float(it) || matches!(it, Expression::Apply(..)));
        let strict =
            operands.iter().position(|it| !is_integer(it)).filter(|_| !converts && !has_float);
        operands
            .iter()
            .enumerate()
            .map(|(index, it)| self.float(it, strict == Some(index), give_up))
            .collect()
    }

    fn float(&mut self, expression: &Expression, strict: bool, give_up: Block) -> Value {
        let (function, operands) = match expression {
            Expression::Apply(function, operands) => {
                (*function, operands.iter().collect::<Vec<_>>())
            }
            Expression::Leaf(Operand::Constant(Term::Float(value))) => {
                return self.builder.ins().f64const(value.0);
            }
            Expression::Leaf(operand) => {
                return match operand.small_integer() {
                    Some(value) => self.builder.ins().f64const(value as f64),
                    None => self.unbox(operand, strict, give_up),
                };
            }
        };
        let values = self.float_operands(
            &operands,
            matches!(function, Function::Sqrt | Function::Float),
            give_up,
        );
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

    fn unbox(&mut self, operand: &Operand, strict: bool, give_up: Block) -> Value {
        let (term, result, done) =
            (self.operand(operand), self.builder.declare_var(F64), self.block());
        if !strict {
            let boxed = self.block();
            self.expect_tag(term, tag::INT, boxed);
            let integer = self.builder.ins().sshr_imm_u(term, i64::from(tag::BITS));
            let value = self.builder.ins().fcvt_from_sint(F64, integer);
            self.builder.def_var(result, value);
            self.jump(done);
            self.enter(boxed);
        }
        self.expect_tag(term, tag::BOX, give_up);
        let header = self.load(Area::Heap, term, -(tag::BOX as i64));
        let is_float = self.equals(header, BoxKind::Float.header(8).bits());
        self.leave_unless(is_float, give_up);
        let flags = self.flags(Area::Heap);
        let value = self.builder.ins().load(F64, flags, term, 8 - tag::BOX as i32);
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
