//! Runs pure standard predicates whose outcome is already certain.
//!
//! It computes no numbers. Those that it knows come from the program's text, so they are few.

use super::unify::may_match;
use super::{Evaluated, Evaluator};
use crate::program::{PredKey, Term};
use crate::specialize::residual::code::{Block, Op};
use crate::specialize::source::TOR;

impl Evaluator<'_> {
    /// False if the call is left to the caller.
    pub(super) fn fold(
        &mut self,
        key: PredKey,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<bool> {
        match (key.name.as_str(), arguments) {
            ("known", [_]) if key.module == TOR => {}
            _ if key.module != "system" => return Ok(false),
            ("is", [Term::Var(result), _]) if self.bindings.is_fresh(*result) => {
                self.emit(Op::Compute(key), arguments, out);
            }
            ("=..", [term, list])
                if let Some((name, parts)) = term.as_callable()
                    && term.is_compound() != parts.is_empty()
                    && self.is_list_for_univ(list) =>
            {
                let parts = std::iter::once(Term::Atom(name)).chain(parts.iter().cloned());
                self.unify(list, &Term::list(parts), out)?;
            }
            ("strip_module", [qualified, module, plain])
                if let Some([Term::Atom(outer), _]) = qualified.arguments_of(":")
                    && let (innermost, inner) = qualified.strip_module(*outer)
                    && !inner.is_var()
                    && inner.arguments_of::<2>(":").is_none() =>
            {
                let pairs =
                    vec![(module.clone(), Term::Atom(innermost)), (plain.clone(), inner.clone())];
                self.match_head(pairs, out)?;
            }
            (name, _) => match self.decide(name, arguments) {
                Some(true) => {}
                Some(false) => self.fail(out),
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    /// Whether `=../2` can raise no error about the list.
    fn is_list_for_univ(&self, list: &Term) -> bool {
        let is_fresh = |term: &Term| term.as_var().is_some_and(|var| self.bindings.is_fresh(var));
        let (items, tail) = list.split_list();
        let has_name = |first: &&Term| is_fresh(first) || matches!(first, Term::Atom(_));
        is_fresh(list)
            || items.first().is_some_and(has_name) && (is_fresh(tail) || tail.is_atom("[]"))
    }

    fn decide(&self, name: &str, arguments: &[Term]) -> Option<bool> {
        match (name, arguments) {
            (_, [Term::Var(var)]) if !self.bindings.is_fresh(*var) => None,
            ("is_list", [term]) => {
                let (_, tail) = term.split_list();
                (!tail.is_var()).then(|| tail.is_atom("[]"))
            }
            (_, [term]) => has_type(name, term),
            ("==", [x, y]) => identical(x, y),
            ("\\==", [x, y]) => identical(x, y).map(|same| !same),
            ("=:=", [Term::Int(x), Term::Int(y)]) => Some(x == y),
            ("=\\=", [Term::Int(x), Term::Int(y)]) => Some(x != y),
            ("<", [Term::Int(x), Term::Int(y)]) => Some(x < y),
            (">", [Term::Int(x), Term::Int(y)]) => Some(x > y),
            ("=<", [Term::Int(x), Term::Int(y)]) => Some(x <= y),
            (">=", [Term::Int(x), Term::Int(y)]) => Some(x >= y),
            ("memberchk", [item, list]) if !item.is_var() => {
                let (items, tail) = list.split_list();
                let all_atoms =
                    tail.is_atom("[]") && items.iter().all(|t| matches!(t, Term::Atom(_)));
                all_atoms.then(|| items.contains(&item))
            }
            _ => None,
        }
    }
}

/// A type test, where a variable is known to be unbound.
fn has_type(test: &str, term: &Term) -> Option<bool> {
    Some(match test {
        // Whether `[]` counts as an atom is the runtime's business.
        "atom" | "callable" if term.is_atom("[]") => return None,
        "var" => term.is_var(),
        "nonvar" => !term.is_var(),
        "atom" => matches!(term, Term::Atom(_)),
        "integer" => matches!(term, Term::Int(_) | Term::Big(_)),
        "number" => matches!(term, Term::Int(_) | Term::Big(_) | Term::Float(_)),
        "atomic" => !term.is_var() && !term.is_compound(),
        "compound" => term.is_compound(),
        "callable" => term.as_callable().is_some(),
        _ => return None,
    })
}

fn identical(x: &Term, y: &Term) -> Option<bool> {
    if x == y { Some(true) } else { (!may_match(x, y)).then_some(false) }
}
