//! Arithmetic expressions, and comparisons as sets of outcomes.

use std::cmp::Ordering;

use plc_runtime::arith::Function;

use super::{Operand, Reg};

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
    pub small: Vec<Reg>,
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
