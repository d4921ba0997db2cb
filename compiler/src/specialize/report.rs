//! What became of each search, as `--explain` prints it.

use std::fmt;

use crate::program::{Location, PredKey, Term};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// In the order of the source.
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The clause that starts the search.
    pub location: Location,
    pub goal: String,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No hook is set or read. If `guarded`, only where no other method is in force.
    Specialized {
        guarded: bool,
    },
    /// The known handlers are inlined, but the hooks are still set.
    Inlined(Obstacle),
    General(Obstacle),
}

/// Why a search keeps its hooks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    UnknownGoal,
    /// A predicate that is dynamic, undefined, or calls its goal in a way that cannot be followed.
    Opaque(PredKey),
    WakeUps,
    HooksSetDirectly,
    ComputedGlobal,
    RunTimeCode,
    /// A predicate that is given a goal does more with it than call it.
    Inspected(PredKey),
    TooLarge,
}

impl Finding {
    pub(super) fn new(location: Location, goal: &Term, outcome: Outcome) -> Finding {
        Finding { location, goal: outline(goal, 6).to_string(), outcome }
    }
}

/// The top levels of a goal, without qualifiers, with `_` for variables and for what is left out.
fn outline(term: &Term, depth: usize) -> Term {
    match term {
        _ if let Some([Term::Atom(_), inner]) = term.arguments_of(":") => outline(inner, depth),
        Term::Compound(name, arguments) if depth > 0 => {
            Term::apply(*name, arguments.iter().map(|argument| outline(argument, depth - 1)))
        }
        Term::Compound(..) | Term::Var(_) => Term::Var(crate::program::Var::ANONYMOUS),
        constant => constant.clone(),
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for Finding { location, goal, outcome } in &self.findings {
            writeln!(f, "{location}: {goal}: {outcome}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Outcome::Specialized { guarded: false } => write!(f, "specialized"),
            Outcome::Specialized { guarded: true } => {
                write!(f, "specialized for when no other method is in force")
            }
            Outcome::Inlined(why) => write!(f, "known handlers inlined, hooks still set: {why}"),
            Outcome::General(why) => write!(f, "not specialized: {why}"),
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Obstacle::UnknownGoal => write!(f, "a goal or handler is known only at run time"),
            Obstacle::Opaque(key) => write!(f, "what {key} runs is known only at run time"),
            Obstacle::WakeUps => write!(f, "a suspended goal may use the hooks when it wakes"),
            Obstacle::HooksSetDirectly => {
                write!(f, "the program sets a hook and does not put it back")
            }
            Obstacle::ComputedGlobal => write!(f, "a global's name is known only at run time"),
            Obstacle::RunTimeCode => {
                write!(
                    f,
                    "code or names from run time may set the hooks, and it is not in `search/1`"
                )
            }
            Obstacle::Inspected(key) => write!(f, "{key} uses a goal as data"),
            Obstacle::TooLarge => write!(f, "the result would be too large"),
        }
    }
}
