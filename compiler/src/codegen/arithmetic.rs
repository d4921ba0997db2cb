//! Choosing how to evaluate an expression.
//!
//! It is tried as a whole: first on small integers, then on floats, and last by the runtime, which
//! starts again from the leaves. Nothing before that has any effect.

use cranelift_codegen::ir::{Block, InstBuilder, Value};
use plc_engine::native::Routine;
use plc_services::arith::formula;
use plc_term::tag;

use super::Reference;
use super::floats::has_float_code;
use super::function::Translator;
use super::integers::{has_integer_code, integer_condition};
use crate::ir::{Expression, Kinds, Leaves, Operand, Outcomes, Reg};

impl Translator<'_, '_> {
    pub fn evaluate(&mut self, to: Reg, expression: &Expression, known: &Leaves) {
        if let Some(values) = self.on_fast_track(&[expression], known) {
            self.define(to, values[0]);
            return self.tracks.small.push(to);
        }
        let done = self.block();
        let deliver = |this: &mut Self, value: Value| {
            this.define(to, value);
            this.jump(done);
        };
        let formula = self.inline_paths(
            &[expression],
            known,
            |this, values| deliver(this, values[0]),
            |this, values| deliver(this, values[0]),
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
        let slow = expressions
            .iter()
            .all(|it| has_integer_code(it, known))
            .then(|| self.side_exit())??;
        let is_unchecked =
            |reg: &Reg| known.kinds(*reg) != Kinds::SMALL && !self.tracks.small.contains(reg);
        let leaves: Vec<Reg> =
            Expression::registers(expressions).into_iter().filter(is_unchecked).collect();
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
        let mut leaves = Expression::registers(expressions);
        let on_integers =
            !self.tracks.is_slow && expressions.iter().all(|it| has_integer_code(it, known));
        let on_floats =
            self.keeps_floats && !leaves.is_empty() && has_float_code(expressions, known);
        let runtime = if on_integers || on_floats { self.cold_block() } else { self.block() };
        let not_integers = if on_floats { self.block() } else { runtime };
        if on_integers {
            leaves.retain(|reg| known.kinds(*reg) != Kinds::SMALL);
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
            let values = self.floats(expressions, known, runtime);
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
        unresolved.iter().for_each(|&reg| self.dereference(reg));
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
                    pending.extend(operands);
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
}
