//! Builds the data in a meta-call's goal once, before the call.
//!
//! The goal of `forall(two, tick(count(0)))` is a term, so both turns get the same `count/1`. Compiled
//! in place, it would be built again on each. Only a change that outlasts backtracking can tell, so a
//! program that can make one gets `Count = count(0), forall(two, tick(Count))`, which is the same goal.

use super::MachineEnvironment;
use crate::program::{
    CALLS_ONLY, Environment, MetaArgument, PredKey, Symbol, Term, Var, is_control,
};

/// A goal with more terms than this is built whole and interpreted, since each takes a variable.
const MOST_HOISTED: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum GoalData {
    AsWritten,
    BuiltOnce,
}

impl GoalData {
    /// The body to compile. `variables` counts those of its clause.
    pub(super) fn apply(
        self,
        environment: &mut MachineEnvironment,
        module: Symbol,
        body: Term,
        variables: &mut u32,
    ) -> Term {
        match self {
            GoalData::AsWritten => body,
            GoalData::BuiltOnce => {
                let mut hoister =
                    Hoister { environment, variables, hoisted: Vec::new(), may_repeat: false };
                hoister.body(module, &body)
            }
        }
    }
}

struct Hoister<'a> {
    environment: &'a mut MachineEnvironment,
    variables: &'a mut u32,
    /// The unifications that go before the current goal of the body.
    hoisted: Vec<Term>,
    /// Whether an earlier part of the meta-call may have left a choice point.
    may_repeat: bool,
}

impl Hoister<'_> {
    fn body(&mut self, module: Symbol, term: &Term) -> Term {
        match term.as_callable() {
            Some((name, [Term::Atom(inner), goal])) if name == ":" => {
                self.body(*inner, goal).qualified(*inner)
            }
            Some((name, parts)) if is_control(name, parts.len()) => {
                Term::apply(name, parts.iter().map(|part| self.body(module, part)))
            }
            Some((name, arguments))
                if self.is_compiled_in_place(PredKey { module, name, arity: arguments.len() }) =>
            {
                self.may_repeat = false;
                let mut goal = self.goal(module, term, 0);
                if self.hoisted.len() > MOST_HOISTED {
                    self.hoisted.clear();
                    goal = Term::apply("call", [self.hoist(term)]);
                }
                self.hoisted.drain(..).rfold(goal, |rest, first| Term::apply(",", [first, rest]))
            }
            _ => term.clone(),
        }
    }

    /// Any other predicate gets its goal as a term, unless the specializer takes it in, which keeps
    /// the data whole itself.
    fn is_compiled_in_place(&mut self, written: PredKey) -> bool {
        self.environment
            .resolve(written)
            .is_none_or(|key| CALLS_ONLY.contains(&key.module.as_str()))
    }

    /// A goal within a meta-call, or a closure that lacks `extra` arguments.
    fn goal(&mut self, module: Symbol, term: &Term, extra: usize) -> Term {
        let Some((name, arguments)) = term.as_callable() else {
            self.may_repeat = true;
            return term.clone();
        };
        match (name.as_str(), arguments) {
            (":", [Term::Atom(inner), goal]) => self.goal(*inner, goal, extra).qualified(*inner),
            ("^", [bound, goal]) => {
                Term::apply(name, [bound.clone(), self.goal(module, goal, extra)])
            }
            // The plain goals and the terminals of a grammar body.
            ("{}", [goal]) if extra > 0 => Term::apply(name, [self.goal(module, goal, 0)]),
            (".", _) => term.clone(),
            _ if is_control(name, arguments.len()) => {
                Term::apply(name, arguments.iter().map(|part| self.goal(module, part, extra)))
            }
            _ => {
                let key = PredKey { module, name, arity: arguments.len() + extra };
                let call = self.call(key, arguments).unwrap_or_else(|| term.clone());
                self.may_repeat = true;
                call
            }
        }
    }

    /// Nothing if the call is to stay as it is.
    fn call(&mut self, written: PredKey, arguments: &[Term]) -> Option<Term> {
        let key = self.environment.resolve(written).unwrap_or(written);
        let is_provided = self.environment.is_provided(key);
        if arguments.is_empty() || is_provided && keeps_no_argument(key) {
            return None;
        }
        let specifiers = if written.name == "call" {
            vec![MetaArgument::Closure(written.arity - 1)]
        } else {
            self.environment.meta_arguments(written).unwrap_or_default()
        };
        let (module, may_repeat) = (written.module, self.may_repeat);
        let argument = |(index, argument): (usize, &Term)| match specifiers.get(index) {
            Some(&MetaArgument::Closure(extra)) => self.goal(module, argument, extra),
            Some(MetaArgument::Existential) => self.goal(module, argument, 0),
            Some(MetaArgument::Grammar) => self.goal(module, argument, 2),
            // The library copies a clause or a name that it is given.
            Some(MetaArgument::Module) if is_provided => argument.clone(),
            _ if may_repeat && argument.is_compound() => self.hoist(argument),
            _ => argument.clone(),
        };
        Some(Term::apply(written.name, arguments.iter().enumerate().map(argument)))
    }

    fn hoist(&mut self, data: &Term) -> Term {
        let variable = Term::Var(Var(*self.variables));
        *self.variables += 1;
        self.hoisted.push(Term::apply("=", [variable.clone(), data.clone()]));
        variable
    }
}

/// Expressions are only evaluated, and a lambda's body is left to the lambda.
fn keeps_no_argument(key: PredKey) -> bool {
    matches!(
        (key.module.as_str(), key.name.as_str()),
        ("system", "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=") | ("clpfd" | "yall", _)
    )
}
