//! Copies the library predicates that work on plain data into the program, so that they are
//! compiled for the way that it calls them.

use crate::analyze::callees;
use crate::program::{Environment, Goal, PredKey, Predicate, Program};

const MODULES: &[&str] =
    &["$inline", "lists", "apply", "pairs", "assoc", "rbtrees", "ordsets", "heaps"];
/// Most of its predicates only pass their arguments to a built-in, and those are inlined.
const SOLVER: &str = "clpfd";
const LARGEST_WRAPPER: usize = 12;
/// In subterms. It bounds the time that a small program takes to compile.
const BUDGET: usize = 3000;

#[derive(Default)]
pub struct Importer {
    spent: usize,
}

impl Importer {
    /// Gives the predicates that it has added.
    pub fn import_callees(
        &mut self,
        program: &mut Program,
        caller: PredKey,
        environment: &mut dyn Environment,
    ) -> Vec<PredKey> {
        let mut wanted: Vec<PredKey> = callees(&program.predicates[&caller])
            .filter(|key| MODULES.contains(&key.module.as_str()) || key.module == SOLVER)
            .collect();
        wanted.retain(|&key| {
            let source = (!program.predicates.contains_key(&key))
                .then(|| environment.library_predicate(key))
                .flatten();
            let Some(source) = source.filter(|source| !passes_goals(source, environment)) else {
                return false;
            };
            if key.module == SOLVER && source.size() > LARGEST_WRAPPER {
                return false;
            }
            let affordable = key.module == "$inline" || self.spent + source.size() <= BUDGET;
            if affordable {
                self.spent += source.size();
                program.insert(Predicate::clone(&source));
            }
            affordable
        });
        wanted
    }
}

/// Such a predicate gains little, and may name others that only its own module can find.
fn passes_goals(predicate: &Predicate, environment: &mut dyn Environment) -> bool {
    predicate.clauses.iter().flat_map(|clause| clause.body.subgoals()).any(|goal| match goal {
        Goal::Call(key, ..) => environment.meta_arguments(*key).is_some(),
        goal => matches!(goal, Goal::Meta { .. }),
    })
}
