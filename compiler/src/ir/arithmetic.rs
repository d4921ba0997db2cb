//! Arithmetic expressions, and comparisons as sets of outcomes.

use std::cmp::Ordering;

use plc_services::arith::Function;

use super::{Kinds, Operand, Reg};

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Expression {
    /// Any term; what is not a number is evaluated at run time.
    Leaf(Operand),
    Apply(Function, Vec<Expression>),
}

/// What is known of the registers in an expression. The rest are dereferenced, but may be anything.
#[derive(Clone, Default, Debug)]
pub struct Leaves {
    /// To be dereferenced in place, if they turn out not to be small integers.
    pub unresolved: Vec<Reg>,
    kinds: Vec<(Reg, Kinds)>,
}

impl Leaves {
    pub fn kinds(&self, reg: Reg) -> Kinds {
        self.kinds
            .iter()
            .filter(|&&(other, _)| other == reg)
            .fold(Kinds::ANY, |all, &(_, it)| all & it)
    }

    pub fn narrow(&mut self, reg: Reg, kinds: Kinds) {
        if !self.kinds(reg).within(kinds) {
            self.kinds.push((reg, kinds));
        }
    }
}

impl Expression {
    /// The expression and all within it, operands first.
    pub fn postorder(&self) -> Vec<&Expression> {
        let (mut order, mut pending) = (Vec::new(), vec![self]);
        while let Some(expression) = pending.pop() {
            order.push(expression);
            if let Expression::Apply(_, operands) = expression {
                pending.extend(operands);
            }
        }
        order.reverse();
        order
    }

    /// Each register in any of the expressions, once.
    pub fn registers(expressions: &[&Expression]) -> Vec<Reg> {
        let mut all: Vec<Reg> =
            expressions.iter().flat_map(|it| it.leaves()).filter_map(Operand::reg).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Whether it has the same value each time, if its registers do.
    pub fn is_pure(&self) -> bool {
        self.postorder().into_iter().all(|part| match part {
            Expression::Apply(function, _) => function.is_pure(),
            Expression::Leaf(Operand::Constant(term)) => !term.is_compound(),
            Expression::Leaf(Operand::Reg(_)) => true,
        })
    }

    pub fn small_integer(&self) -> Option<i64> {
        if let Expression::Leaf(operand) = self { operand.small_integer() } else { None }
    }

    /// What its value can be, if it has one, given what each register can be.
    pub fn kinds(&self, of: &dyn Fn(Reg) -> Kinds) -> Kinds {
        use Function::*;
        let number = |kinds: Kinds| if kinds.within(Kinds::NUMBER) { kinds } else { Kinds::NUMBER };
        let (function, operands) = match self {
            Expression::Leaf(Operand::Reg(reg)) => return number(of(*reg)),
            Expression::Leaf(Operand::Constant(term)) => return number(Kinds::of(term)),
            Expression::Apply(function, operands) => (function, operands),
        };
        let kinds: Vec<Kinds> = operands.iter().map(|operand| operand.kinds(of)).collect();
        let all = kinds.iter().fold(Kinds::NONE, |all, &kinds| all | kinds);
        let by_positive =
            operands.get(1).and_then(Expression::small_integer).is_some_and(|it| it > 0);
        match function {
            Add | Subtract | Multiply | Divide | Negate | Abs if kinds.contains(&Kinds::FLOAT) => {
                Kinds::FLOAT
            }
            Add | Subtract | Multiply | Negate | Abs if all.within(Kinds::INTEGER) => {
                Kinds::INTEGER
            }
            Min | Max if all.within(Kinds::INTEGER) || all == Kinds::FLOAT => all,
            Mod | Rem if kinds[1] == Kinds::SMALL => Kinds::SMALL,
            And if by_positive => Kinds::SMALL,
            And | Or | Xor | Not if all == Kinds::SMALL => Kinds::SMALL,
            Quotient | Div | ShiftRight if all == Kinds::SMALL && by_positive => Kinds::SMALL,
            Quotient | Div | Mod | Rem | Gcd | And | Or | Xor | Not | ShiftLeft | ShiftRight => {
                Kinds::INTEGER
            }
            Float | Sqrt | Exp | Log | Sin | Cos | Tan | Asin | Acos | Atan | AtanOfTwo | Atan2
            | Pi | E | RandomFloat => Kinds::FLOAT,
            _ => Kinds::NUMBER,
        }
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Operand> {
        self.postorder().into_iter().filter_map(|expression| match expression {
            Expression::Leaf(operand) => Some(operand),
            Expression::Apply(..) => None,
        })
    }
}

/// The results of comparing two things for which a comparison succeeds.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Outcomes(pub u8);

impl Outcomes {
    pub const LESS: Outcomes = Outcomes(1);
    pub const EQUAL: Outcomes = Outcomes(2);
    pub const GREATER: Outcomes = Outcomes(4);
    pub const AT_MOST: Outcomes = Outcomes(1 | 2);
    pub const AT_LEAST: Outcomes = Outcomes(4 | 2);
    /// Includes the fourth outcome, that of comparing with NaN.
    pub const DIFFERENT: Outcomes = Outcomes(1 | 4 | 8);

    pub fn of(ordering: Ordering) -> Outcomes {
        Outcomes(1 << (ordering as i8 + 1))
    }

    /// The same comparison with its sides exchanged.
    pub fn mirrored(self) -> Outcomes {
        Outcomes(self.0 & (2 | 8) | (self.0 & 1) << 2 | (self.0 & 4) >> 2)
    }

    /// Whether the comparison succeeds, if it is enough to know that the outcome is among `known`.
    pub fn given(self, known: Outcomes) -> Option<bool> {
        match self.0 & known.0 {
            0 => Some(false),
            shared => (shared == known.0).then_some(true),
        }
    }

    /// The arithmetic comparison's name.
    pub fn symbol(self) -> &'static str {
        match self {
            Outcomes::LESS => "<",
            Outcomes::EQUAL => "=:=",
            Outcomes::GREATER => ">",
            Outcomes::AT_MOST => "=<",
            Outcomes::AT_LEAST => ">=",
            _ => "=\\=",
        }
    }
}

#[cfg(test)]
mod tests {
    use plc_engine::machine::Machine;
    use plc_services::arith::apply;
    use plc_term::Term as Word;
    use plc_term::View;

    use super::*;
    use crate::program::Term;

    fn kind(word: Word) -> Kinds {
        match word.view() {
            View::Int(_) => Kinds::SMALL,
            View::Big(_) => Kinds::BIG,
            _ => Kinds::FLOAT,
        }
    }

    /// Numbers at the edges, each in a register and, if it is small, as a constant too.
    fn samples(m: &mut Machine) -> Vec<(Word, Option<i64>)> {
        let integers =
            [0, 1, -1, 2, -3, 64, Word::MAX_INT, Word::MIN_INT, Word::MAX_INT + 1, i64::MIN];
        let mut all: Vec<_> = integers.iter().map(|&it| (m.heap.integer(it), None)).collect();
        all.extend([0.0, -1.0, 0.5, 1.0, 2.0, 1e300].map(|it| (m.heap.float(it), None)));
        all.extend(integers.iter().filter_map(|&it| Some((Word::try_int(it)?, Some(it)))));
        all
    }

    #[test]
    fn every_value_is_of_a_kind_that_was_foreseen() {
        let m = &mut *plc_services::new_machine(plc_services::runtime_atoms()).unwrap();
        let samples = samples(m);
        for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (*a, *b))) {
            for &function in Function::ALL.iter().filter(|function| function.arity() <= 2) {
                let (words, constants): (Vec<Word>, Vec<_>) =
                    [a, b].into_iter().take(function.arity()).unzip();
                let leaves = constants.iter().zip(0..).map(|(constant, number)| {
                    let constant = constant.map(|value| Operand::Constant(Term::Int(value)));
                    Expression::Leaf(constant.unwrap_or(Operand::Reg(Reg(number))))
                });
                let expression = Expression::Apply(function, leaves.collect());
                let foreseen = expression.kinds(&|reg| kind(words[reg.0 as usize]));
                if let Ok(value) = apply(m, function, &words) {
                    assert!(kind(value).within(foreseen), "{expression:?} of {words:?}");
                }
            }
        }
    }
}
