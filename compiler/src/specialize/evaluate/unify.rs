//! Unification at compile time: binds fresh variables, and leaves equations for the rest.

use super::store::Mutable;
use super::{Evaluated, Evaluator};
use crate::effects::Effects;
use crate::program::{Term, Var};
use crate::specialize::analysis::Interest;
use crate::specialize::residual::code::{self, Block, Op};

impl Evaluator<'_> {
    pub(super) fn unify(&mut self, left: &Term, right: &Term, out: &mut Block) -> Evaluated {
        self.solve(vec![(left.clone(), right.clone())], false, out)
    }

    /// Unifies the patterns of a head with arguments, as one step.
    pub(super) fn match_head(&mut self, pairs: Vec<(Term, Term)>, out: &mut Block) -> Evaluated {
        self.solve(pairs, true, out)
    }

    fn solve(
        &mut self,
        mut pending: Vec<(Term, Term)>,
        in_head: bool,
        out: &mut Block,
    ) -> Evaluated {
        let (start, mut equations) = (out.len(), Vec::new());
        pending.reverse();
        while let Some((left, right)) = pending.pop() {
            let (left, right) =
                (self.bindings.walk(&left).clone(), self.bindings.walk(&right).clone());
            let fresh = |term: &Term| term.as_var().filter(|var| self.bindings.is_fresh(*var));
            match (fresh(&left), fresh(&right)) {
                (Some(x), Some(y)) if x == y => continue,
                (Some(x), Some(y)) => self.bindings.bind(x.max(y), x.min(y).into()),
                (Some(var), None) if self.bind(var, &right, in_head, out) => {}
                (None, Some(var)) if self.bind(var, &left, in_head, out) => {}
                _ if left.is_var() && left == right => {}
                _ => match (self.structure(&left)?, self.structure(&right)?) {
                    // A cell has an identity, and the variables of a lambda may be its own.
                    (Some(_), Some(_)) if left.is_var() && right.is_var() => {
                        equations.push((left, right))
                    }
                    (Some(Term::Compound(f, _)), Some(Term::Compound(g, _)))
                        if f == g && f == ">>" =>
                    {
                        equations.push((left, right));
                    }
                    (Some(Term::Compound(f, xs)), Some(Term::Compound(g, ys)))
                        if f == g && xs.len() == ys.len() =>
                    {
                        pending.extend(xs.iter().cloned().zip(ys.iter().cloned()).rev());
                    }
                    (Some(x), Some(y)) if x == y => {}
                    (Some(_), Some(_)) => {
                        self.fail(out);
                        return Ok(());
                    }
                    _ => equations.push((left, right)),
                },
            }
        }
        let definitions = out.len() - start;
        self.emit_equations(equations, out);
        // A term need not be built before the equations have held, unless they mention it.
        let (built, tests) = out[start..].split_at(definitions);
        let is_built = |var| built.iter().any(|step| step.terms[0].as_var() == Some(var));
        if !code::variables(tests).any(is_built) {
            out[start..].rotate_left(definitions);
        }
        Ok(())
    }

    /// The term itself, or the present contents of a cell. Nothing if it is unknown.
    fn structure(&mut self, term: &Term) -> Evaluated<Option<Term>> {
        let Term::Var(var) = term else { return Ok(Some(term.clone())) };
        let Some(Mutable::Structure(name, arity)) = self.cells.get(var).copied() else {
            return Ok(None);
        };
        let fields: Evaluated<Vec<Term>> =
            (0..arity).map(|field| self.read_field(*var, field)).collect();
        Ok(Some(Term::Compound(name, fields?.into())))
    }

    /// Binds a fresh variable, unless that would make a cycle.
    fn bind(&mut self, var: Var, term: &Term, in_head: bool, out: &mut Block) -> bool {
        let term = self.bindings.resolve(term);
        if term.variables().any(|other| other == var) {
            return false;
        }
        let interest = self.bindings.interest(var);
        // A term that a clause has given a name may be changed through that name.
        let interest = Interest { passed_on: interest.passed_on && in_head, ..interest };
        let value = self.retain(&term, interest, out);
        self.bindings.bind(var, value);
        true
    }

    fn emit_equations(&mut self, equations: Vec<(Term, Term)>, out: &mut Block) {
        // A suspended goal must not wake until the whole unification has succeeded.
        if equations.len() > 1 && self.analysis.possible.contains(Effects::SUSPENDS) {
            let (lefts, rights): (Vec<_>, Vec<_>) = equations.into_iter().unzip();
            return self.emit(Op::Unify, &[Term::list(lefts), Term::list(rights)], out);
        }
        for (left, right) in equations {
            let sides = if left.is_var() { [left, right] } else { [right, left] };
            self.emit(Op::Unify, &sides, out);
        }
    }
}

/// Whether a pattern could match a term, going by their constants and functors alone.
pub(super) fn may_match(pattern: &Term, term: &Term) -> bool {
    let mut pending = vec![(pattern, term)];
    while let Some(pair) = pending.pop() {
        match pair {
            (Term::Var(_), _) | (_, Term::Var(_)) => {}
            (Term::Compound(f, xs), Term::Compound(g, ys)) if f == g && xs.len() == ys.len() => {
                pending.extend(xs.iter().zip(ys.iter()));
            }
            (x, y) if x == y => {}
            _ => return false,
        }
    }
    true
}
