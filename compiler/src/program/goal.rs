//! Clause bodies: control constructs over resolved calls.

use super::{Location, PredKey, Symbol, Term};

/// The clauses that a call was in before they were inlined, innermost first. Errors name them.
pub type Inlined = Vec<Location>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    True,
    Fail,
    Cut,
    Unify(Term, Term),
    /// A call resolved to the defining module, its meta-arguments wrapped as `Module:Argument`.
    /// Built-ins written in Rust are in module `system`.
    Call(PredKey, Vec<Term>, Inlined),
    /// `call/N`.
    Meta {
        module: Symbol,
        closure: Term,
        extra: Vec<Term>,
        inlined: Inlined,
    },
    And(Vec<Goal>),
    Or(Vec<Goal>),
    /// Also `\+`, `once/1`, `ignore/1` and `forall/2`. Cuts in the condition are local to it.
    If {
        condition: Box<Goal>,
        then: Box<Goal>,
        otherwise: Box<Goal>,
        soft: bool,
    },
    /// Cuts inside are local.
    Opaque(Box<Goal>),
}

/// The library modules whose meta-predicates only call their goals, and never show them or take them
/// apart. The goals of any other are interpreted, which costs only speed.
pub const CALLS_ONLY: &[&str] = &[
    "system",
    "$control",
    "$solutions",
    "$streams",
    "aggregate",
    "solution_sequences",
    "statistics",
    "time",
];

/// Whether this is a control construct, all of whose arguments are goals.
pub fn is_control(name: Symbol, arity: usize) -> bool {
    matches!((name.as_str(), arity), ("," | ";" | "|" | "->" | "*->", 2) | ("\\+", 1))
}

impl Goal {
    pub fn call(key: PredKey, arguments: Vec<Term>) -> Goal {
        Goal::Call(key, arguments, Inlined::new())
    }

    pub fn meta(module: Symbol, closure: Term, extra: &[Term]) -> Goal {
        Goal::Meta { module, closure, extra: extra.to_vec(), inlined: Inlined::new() }
    }

    /// A flat conjunction.
    pub fn and(goals: impl IntoIterator<Item = Goal>) -> Goal {
        let mut flat = Vec::new();
        for goal in goals {
            match goal {
                Goal::True => {}
                Goal::And(inner) => flat.extend(inner),
                other => flat.push(other),
            }
        }
        if flat.len() > 1 { Goal::And(flat) } else { flat.pop().unwrap_or(Goal::True) }
    }

    pub fn if_then_else(condition: Goal, then: Goal, otherwise: Goal) -> Goal {
        let [condition, then, otherwise] = [condition, then, otherwise].map(Box::new);
        Goal::If { condition, then, otherwise, soft: false }
    }

    pub fn negation(goal: Goal) -> Goal {
        Goal::if_then_else(goal, Goal::Fail, Goal::True)
    }

    /// Makes `result` the meta-argument that a callee gets for `Module:Given`, where `given` is only
    /// known at run time and may have modules of its own. Only the innermost counts.
    pub fn qualification(module: Symbol, given: &Term, result: &Term, fresh: [Term; 4]) -> Goal {
        let builtin = |name, arguments: Vec<Term>| {
            Goal::call(PredKey::new("system", name, arguments.len()), arguments)
        };
        let has_module = |term: &Term, parts: [Term; 2]| {
            let is_bound = builtin("nonvar", vec![term.clone()]);
            Goal::and([is_bound, Goal::Unify(term.clone(), Term::apply(":", parts))])
        };
        let [outer, inner, second, rest] = fresh;
        let collapsed = Goal::if_then_else(
            has_module(&inner, [second, rest]),
            builtin("$innermost", vec![given.clone(), result.clone()]),
            Goal::Unify(result.clone(), given.clone()),
        );
        let wrapped = Goal::Unify(result.clone(), given.clone().qualified(module));
        Goal::if_then_else(has_module(given, [outer, inner]), collapsed, wrapped)
    }

    /// The goal and all goals within it, in the order of the text.
    pub fn subgoals(&self) -> impl Iterator<Item = &Goal> {
        let mut first = Some(self);
        let mut pending = Vec::new();
        std::iter::from_fn(move || {
            let goal = first.take().or_else(|| pending.pop())?;
            match goal {
                Goal::And(goals) | Goal::Or(goals) => pending.extend(goals.iter().rev()),
                Goal::If { condition, then, otherwise, .. } => {
                    pending.extend([&**otherwise, &**then, &**condition]);
                }
                Goal::Opaque(inner) => pending.push(inner),
                _ => {}
            }
            Some(goal)
        })
    }

    /// Whether the goal holds a cut that reaches beyond it.
    pub fn cuts(&self) -> bool {
        match self {
            Goal::Cut => true,
            Goal::And(goals) | Goal::Or(goals) => goals.iter().any(Goal::cuts),
            Goal::If { then, otherwise, .. } => then.cuts() || otherwise.cuts(),
            _ => false,
        }
    }

    /// Visits the arguments of each goal, in the order of the text.
    pub fn for_each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        for goal in self.subgoals() {
            match goal {
                Goal::Unify(left, right) => [left, right].into_iter().for_each(&mut *visit),
                Goal::Call(_, arguments, _) => arguments.iter().for_each(&mut *visit),
                Goal::Meta { closure, extra, .. } => {
                    visit(closure);
                    extra.iter().for_each(&mut *visit);
                }
                _ => {}
            }
        }
    }

    /// Replaces the arguments of each goal, in the order of the text.
    pub fn map_terms(&self, map: &mut impl FnMut(&Term) -> Term) -> Goal {
        match self {
            Goal::True | Goal::Fail | Goal::Cut => self.clone(),
            Goal::Unify(left, right) => Goal::Unify(map(left), map(right)),
            Goal::Call(key, arguments, inlined) => {
                Goal::Call(*key, arguments.iter().map(map).collect(), inlined.clone())
            }
            Goal::Meta { module, closure, extra, inlined } => Goal::Meta {
                module: *module,
                closure: map(closure),
                extra: extra.iter().map(map).collect(),
                inlined: inlined.clone(),
            },
            Goal::And(goals) => Goal::And(goals.iter().map(|goal| goal.map_terms(map)).collect()),
            Goal::Or(goals) => Goal::Or(goals.iter().map(|goal| goal.map_terms(map)).collect()),
            Goal::If { condition, then, otherwise, soft } => Goal::If {
                condition: Box::new(condition.map_terms(map)),
                then: Box::new(then.map_terms(map)),
                otherwise: Box::new(otherwise.map_terms(map)),
                soft: *soft,
            },
            Goal::Opaque(inner) => Goal::Opaque(Box::new(inner.map_terms(map))),
        }
    }
}
