//! Turning the arithmetic that is written in a clause into expressions.

use plc_services::arith::Function;

use super::Lowerer;
use super::state::{History, Value};
use crate::analyze::AtomNumbers;
use crate::ir::{Expression, Key, Leaves, Op, Operand};
use crate::program::Term;

/// The runtime takes the leaves of an expression as arguments, so a larger one is built as a term.
const LARGEST_EXPRESSION: usize = 400;

/// The function that a term applies, and its operands.
pub fn application<'t>(term: &'t Term, atoms: &AtomNumbers) -> Option<(Function, &'t [Term])> {
    let (name, operands) =
        term.as_callable().filter(|(_, operands)| term.is_compound() != operands.is_empty())?;
    Some((Function::lookup(atoms.get(name), operands.len())?, operands))
}

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, term: &Term) -> Expression {
        if term.subterms().nth(LARGEST_EXPRESSION).is_some() {
            return Expression::Leaf(self.operand(term));
        }
        self.subexpression(term)
    }

    /// What is known of the registers in expressions that are about to be evaluated.
    pub(super) fn leaves(&mut self, expressions: &[Expression]) -> Leaves {
        let mut leaves = Leaves::default();
        for reg in expressions.iter().flat_map(Expression::leaves).filter_map(Operand::reg) {
            let known = self.state.known(reg);
            match self.state.history.insert(reg, History::Evaluated) {
                _ if known.is_value() => leaves.narrow(reg, known.kinds),
                Some(History::Evaluated) => {}
                Some(History::Variable) => {
                    self.emit(Op::Follow(reg));
                    leaves.unresolved.push(reg);
                }
                None => leaves.unresolved.push(reg),
            }
        }
        leaves
    }

    fn subexpression(&mut self, term: &Term) -> Expression {
        match self.state.resolve(term) {
            Value::Term(ref term)
                if let Some((function, operands)) = application(term, &self.analysis.atoms) =>
            {
                Expression::Apply(
                    function,
                    operands.iter().map(|operand| self.subexpression(operand)).collect(),
                )
            }
            Value::Reg(reg) if let Some(Key::Int(value)) = self.state.known(reg).key => {
                Expression::Leaf(Operand::Constant(Term::Int(value)))
            }
            _ => Expression::Leaf(self.operand(term)),
        }
    }
}
