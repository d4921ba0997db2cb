//! The shallow terms in which propagators describe themselves.

use super::Var;
use crate::number::Int;
use crate::set::Set;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Expr {
    Var(Var),
    Int(Int),
    /// Written as a domain.
    Set(Set),
    List(Vec<Expr>),
    Apply(&'static str, Vec<Expr>),
    /// One or more operands, joined from the left by an operator.
    Chain(&'static str, Vec<Expr>),
}

impl Expr {
    pub fn binary(name: &'static str, left: impl Into<Expr>, right: impl Into<Expr>) -> Expr {
        Expr::Apply(name, vec![left.into(), right.into()])
    }

    pub fn unary(name: &'static str, operand: impl Into<Expr>) -> Expr {
        Expr::Apply(name, vec![operand.into()])
    }

    pub fn list<T: Into<Expr>>(items: impl IntoIterator<Item = T>) -> Expr {
        Expr::List(items.into_iter().map(Into::into).collect())
    }

    pub fn each_var(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Expr::Var(x) => visit(*x),
            Expr::Int(_) | Expr::Set(_) => {}
            Expr::List(parts) | Expr::Apply(_, parts) | Expr::Chain(_, parts) => {
                parts.iter().for_each(|part| part.each_var(visit));
            }
        }
    }
}

impl From<Var> for Expr {
    fn from(x: Var) -> Expr {
        Expr::Var(x)
    }
}

impl From<Int> for Expr {
    fn from(value: Int) -> Expr {
        Expr::Int(value)
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Expr {
        Expr::Int(value.into())
    }
}
