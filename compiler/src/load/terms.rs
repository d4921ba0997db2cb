//! From terms on a machine's heap to the compiler's own.

use plc_term::{Term as HeapTerm, View};
use rustc_hash::FxHashMap;

use super::MachineEnvironment;
use crate::program::{Float, Symbol, Term, Var};

/// Numbers the variables of the terms of one clause.
#[derive(Default)]
pub struct Converter {
    variables: FxHashMap<HeapTerm, Var>,
}

impl Converter {
    pub fn variable_count(&self) -> u32 {
        self.variables.len() as u32
    }

    /// The term must not be cyclic, which no clause is.
    pub fn convert(&mut self, environment: &mut MachineEnvironment, term: HeapTerm) -> Term {
        match term.view() {
            View::Var(variable) => {
                let next = Var(self.variable_count());
                Term::Var(*self.variables.entry(variable).or_insert(next))
            }
            View::Int(value) => Term::Int(value),
            View::Big(big) => {
                let value = big.to_big().unwrap_or_default();
                i64::try_from(&value).map_or(Term::Big(value), Term::Int)
            }
            View::Float(value) => Term::Float(Float(value)),
            View::Atom(atom) => Term::Atom(environment.symbol(atom)),
            View::Str(string) => Term::Str(Symbol::new(string.as_str().unwrap_or_default())),
            View::Compound(compound) => {
                let name = environment.symbol(compound.name());
                Term::Compound(
                    name,
                    compound.args().map(|argument| self.convert(environment, argument)).collect(),
                )
            }
        }
    }
}
