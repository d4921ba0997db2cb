//! What the generated code may not assume.

use plc_engine::image::Assumptions;

use crate::effects::Effects;
use crate::program::{Goal, Program, Term};

/// A guess that only speed depends on.
const FLOAT_FUNCTIONS: &[&str] = &[
    "/",
    "**",
    "float",
    "sqrt",
    "sin",
    "cos",
    "tan",
    "atan",
    "atan2",
    "exp",
    "log",
    "pi",
    "e",
    "random_float",
];

#[derive(Clone, Copy, Debug)]
pub struct Hazards {
    /// A variable may have attributes.
    pub wakes: bool,
    /// Those are likely to be the constraint solver's.
    pub solver: bool,
    /// A term may be changed in place, so each evaluation of a constant must make a new one.
    pub mutation: bool,
    /// Such a change may outlast backtracking, so it matters when a term is made or looked into.
    pub lasting_mutation: bool,
    /// A variable may hold an expression that has another value each time it is evaluated.
    pub changing_expressions: bool,
    /// Floats are likely enough to be worth inline code.
    pub floats: bool,
}

impl Hazards {
    pub fn of(effects: Effects) -> Hazards {
        Hazards {
            wakes: effects.wakes(),
            solver: effects.contains(Effects::CONSTRAINS),
            mutation: effects.contains(Effects::MUTATES),
            lasting_mutation: effects.contains(Effects::MUTATES_FOR_GOOD),
            changing_expressions: effects
                .intersects(Effects::MUTATES_FOR_GOOD | Effects::HAS_IMPURE_FUNCTION),
            floats: false,
        }
    }

    pub fn with_floats_of(self, program: &Program) -> Hazards {
        let mut floats = false;
        for clause in program.predicates.values().flat_map(|predicate| &predicate.clauses) {
            clause.for_each_term(&mut |term| {
                floats |= term.subterms().any(|part| matches!(part, Term::Float(_)));
            });
            floats |= clause.body.subgoals().any(|goal| {
                matches!(goal, Goal::Call(key, arguments, _)
                    if key.is("system", "is", 2) && uses_float_function(&arguments[1]))
            });
        }
        Hazards { floats, ..self }
    }

    /// What the runtime is to guard.
    pub fn assumptions(self) -> Assumptions {
        Assumptions { no_attributes: !self.wakes, no_mutation: !self.mutation }
    }
}

fn uses_float_function(expression: &Term) -> bool {
    expression
        .subterms()
        .filter_map(Term::as_callable)
        .any(|(name, _)| FLOAT_FUNCTIONS.contains(&name.as_str()))
}
