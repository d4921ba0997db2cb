//! The number that each of the program's atoms has at run time.

use plc_term::{Atom, AtomTable};
use rustc_hash::FxHashMap;

use crate::program::{Goal, PredKey, Program, Symbol, Term};

pub struct AtomNumbers {
    numbers: FxHashMap<Symbol, Atom>,
}

impl AtomNumbers {
    /// Enters every atom that the code can mention in the table that the executable will carry.
    pub fn assign(program: &Program, table: &mut AtomTable) -> AtomNumbers {
        let mut numbers = FxHashMap::default();
        let mut enter = |symbol: Symbol| {
            _ = numbers.entry(symbol).or_insert_with(|| table.intern(symbol.as_str()))
        };
        let names = |key: PredKey| [key.module, key.name];
        ["[]", ".", "<", "=", ">", "=<", ">=", "=:=", "=\\=", "user"]
            .map(Symbol::new)
            .into_iter()
            .for_each(&mut enter);
        for predicate in program.predicates.values() {
            names(predicate.key).into_iter().for_each(&mut enter);
            for clause in &predicate.clauses {
                clause.for_each_term(&mut |term| {
                    term.subterms().filter_map(Term::as_callable).for_each(|(name, _)| enter(name));
                });
                for goal in clause.body.subgoals() {
                    match goal {
                        Goal::Call(key, ..) => names(*key).into_iter().for_each(&mut enter),
                        Goal::Meta { module, .. } => enter(*module),
                        _ => {}
                    }
                }
            }
        }
        AtomNumbers { numbers }
    }

    pub fn in_order(&self) -> Vec<(Atom, Symbol)> {
        let mut numbered: Vec<_> =
            self.numbers.iter().map(|(&symbol, &atom)| (atom, symbol)).collect();
        numbered.sort_unstable_by_key(|&(atom, _)| atom);
        numbered
    }

    pub fn get(&self, symbol: Symbol) -> Atom {
        self.numbers[&symbol]
    }
}
