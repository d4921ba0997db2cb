//! Recursive predicates of several clauses.

use super::Generator;
use super::scope::{Scope, Variable};
use super::signature::{Parameter, Role, Signature};
use crate::term::Term;

/// How deep a recursion usually goes.
const USUAL_DEPTH: usize = 3;
/// A predicate that is likely to have more answers is drawn again.
const MOST_ANSWERS: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// Each clause has a guard at most, and a last call. The code generator does most with these.
    Loop,
    General,
}

/// A clause in the making.
struct Draft {
    head: Vec<Term>,
    body: Vec<Term>,
    /// For each parameter that is a measure, its smaller parts.
    smaller: Vec<Vec<Term>>,
}

impl Generator {
    pub(super) fn predicate(&mut self) -> Vec<Term> {
        loop {
            let before = (self.helpers.clone(), self.mentioned.clone());
            let mut signature = self.signature();
            let (mut clauses, mut costs) = (Vec::new(), Vec::new());
            let style = self.dice.pick(&[Style::Loop, Style::General]);
            for self_calls in self.clause_plan(&signature, style) {
                clauses.push(self.clause(&signature, style, self_calls));
                costs.push((self.scope.answers(), self_calls));
            }
            if self.dice.percent(if style == Style::Loop { 15 } else { 55 }) {
                clauses.push(self.fallback(&signature));
                costs.push((1, 0));
            }
            signature.answers = estimate_answers(&costs);
            if signature.answers <= MOST_ANSWERS {
                self.signatures.push(signature);
                return clauses;
            }
            (self.helpers, self.mentioned) = before;
        }
    }

    /// How many times each clause calls its own predicate.
    fn clause_plan(&mut self, signature: &Signature, style: Style) -> Vec<u32> {
        if signature.positions(Role::Measure).is_empty() {
            return vec![0; self.dice.pick(&[1, 1, 2, 3, 4, 6])];
        }
        let mut plan = vec![0; self.dice.pick(&[1, 1, 1, 2])];
        for _ in 0..self.dice.pick(&[1, 1, 2, 2, 2, 3]) {
            plan.push(if style == Style::General && self.dice.percent(20) { 2 } else { 1 });
        }
        if self.dice.percent(40) {
            self.dice.shuffle(&mut plan);
        }
        plan
    }

    fn clause(&mut self, signature: &Signature, style: Style, self_calls: u32) -> Term {
        self.scope = Scope::default();
        let mut draft = self.head(signature, self_calls > 0);
        let is_general = style == Style::General;
        draft.body.push(self.expand(if is_general { "Neck" } else { "LoopNeck" }));
        self.scope.settle(0);
        for _ in 0..if is_general { self.dice.pick(&[0, 0, 1, 1, 1, 2]) } else { 0 } {
            draft.body.push(self.expand("Goal"));
        }
        let before_recursion = draft.body.len();
        let mut results = Vec::new();
        for _ in 0..self_calls {
            results = self.recursion(signature, style, &mut draft);
        }
        if is_general && self_calls > 0 && self.dice.percent(25) {
            draft.body.push(self.expand("Goal"));
        }
        for at in signature.positions(Role::Output) {
            let sort = &signature.parameters[at].sort;
            match results.get(at) {
                Some(result) if !is_general => draft.head[at] = self.passed_on(sort, result),
                result => self.give_output(sort, &mut draft, at, result, before_recursion),
            }
        }
        Term::clause(Term::app(&signature.name, draft.head), Term::and(draft.body))
    }

    /// A last clause that accepts any input, so that fewer queries fail.
    fn fallback(&mut self, signature: &Signature) -> Term {
        self.scope = Scope::default();
        let argument = |parameter: &Parameter| match parameter.role {
            Role::Output => self.expand(&parameter.sort),
            Role::Measure | Role::Input => self.fresh_variable(),
        };
        Term::app(&signature.name, signature.parameters.iter().map(argument))
    }

    fn head(&mut self, signature: &Signature, is_recursive: bool) -> Draft {
        let mut draft = Draft { head: Vec::new(), body: Vec::new(), smaller: Vec::new() };
        // Of two measures either may be unbound, so neither can be a measure for another predicate.
        let is_finite = signature.positions(Role::Measure).len() == 1;
        for parameter in &signature.parameters {
            let sort = &parameter.sort;
            let argument = match parameter.role {
                Role::Output => self.fresh_variable(),
                Role::Input => self.expand(&format!("{sort}Pattern")),
                Role::Measure => {
                    let case = if is_recursive { "Step" } else { "Base" };
                    let case = self.expand(&format!("{sort}{case}"));
                    draft.body.extend(case.arguments_of("if").map(|[_, guard]| guard.clone()));
                    case.arguments_of("if").map_or(&case, |[pattern, _]| pattern).clone()
                }
            };
            self.scope.settle(0);
            let smaller = std::mem::take(&mut self.scope.smaller);
            if is_finite {
                let typed = |term: &Term| Variable { term: term.clone(), sort: sort.clone() };
                self.scope.variables.extend(smaller.iter().map(typed));
            }
            draft.head.push(argument);
            draft.smaller.push(smaller);
        }
        draft
    }

    /// Adds a goal that calls the predicate itself, and gives the arguments of that call.
    fn recursion(&mut self, signature: &Signature, style: Style, draft: &mut Draft) -> Vec<Term> {
        let mut arguments = draft.head.clone();
        for at in signature.positions(Role::Output) {
            arguments[at] = self.expand(&format!("New{}", signature.parameters[at].sort));
        }
        self.scope.self_calls.clear();
        for _ in 0..2 {
            for (at, parameter) in signature.parameters.iter().enumerate() {
                arguments[at] = match parameter.role {
                    Role::Measure => self.dice.pick(&draft.smaller[at]),
                    Role::Input if self.dice.percent(55) => draft.head[at].clone(),
                    Role::Input => self.expand(&parameter.sort),
                    Role::Output => continue,
                };
            }
            self.scope.self_calls.push(Term::app(&signature.name, arguments.clone()));
        }
        draft.body.push(self.expand(if style == Style::Loop { "Self" } else { "Recursion" }));
        self.scope.settle(0);
        arguments
    }

    /// An output that leaves the recursive call last.
    fn passed_on(&mut self, sort: &str, result: &Term) -> Term {
        if sort == "List" && self.dice.percent(60) {
            Term::list(vec![self.expand("Item")], result.clone())
        } else {
            result.clone()
        }
    }

    /// `result` is the same output of the last recursive call.
    fn give_output(
        &mut self,
        sort: &str,
        draft: &mut Draft,
        at: usize,
        result: Option<&Term>,
        before_recursion: usize,
    ) {
        let value = match (result, sort) {
            (Some(result), _) if self.dice.percent(45) => result.clone(),
            (_, "Num") if self.dice.percent(60) => {
                let computation = Term::app("is", [draft.head[at].clone(), self.expand("Expr")]);
                return draft.body.push(computation);
            }
            (Some(rest), "List") => Term::list(vec![self.expand("Item")], rest.clone()),
            _ => self.expand(sort),
        };
        let binding = Term::app("=", [draft.head[at].clone(), value.clone()]);
        match self.dice.below(6) {
            0 => draft.body.push(binding),
            1 => draft.body.insert(before_recursion, binding),
            _ => draft.head[at] = value,
        }
    }
}

/// Each clause is given as the answers of its other goals, and its number of recursive calls.
fn estimate_answers(clauses: &[(usize, u32)]) -> usize {
    (0..USUAL_DEPTH).fold(1, |inner: usize, _| {
        let answers =
            |&(own, calls): &(usize, u32)| own.saturating_mul(inner.saturating_pow(calls));
        clauses.iter().map(answers).fold(0, usize::saturating_add)
    })
}
