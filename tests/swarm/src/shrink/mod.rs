//! Makes a program smaller for as long as it still shows its fault.

mod edits;

use std::collections::HashSet;

use edits::{EDITS, without_unused};

use crate::program::Program;

/// Gives up after asking `is_faulty` of `attempts` programs.
pub fn shrink(
    program: Program,
    attempts: usize,
    mut is_faulty: impl FnMut(&Program) -> bool,
) -> Program {
    let mut tried = HashSet::from([program.to_string()]);
    let mut accepts = |candidate: &Program| {
        tried.len() <= attempts && tried.insert(candidate.to_string()) && is_faulty(candidate)
    };
    let mut best = program;
    loop {
        let before = best.clone();
        for edit in EDITS {
            let mut place = 0;
            while let Some(candidates) = edit(&best, place) {
                match candidates.into_iter().find(&mut accepts) {
                    Some(smaller) => {
                        best =
                            Some(without_unused(&smaller)).filter(&mut accepts).unwrap_or(smaller)
                    }
                    None => place += 1,
                }
            }
        }
        if best == before {
            return best;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate;
    use crate::syntax::read_clauses;

    fn program(clauses: &str, queries: &str) -> Program {
        Program { traits: vec![], clauses: read_clauses(clauses), queries: read_clauses(queries) }
    }

    #[test]
    fn it_drops_queries_clauses_and_goals() {
        let large = program("a. b :- a, (c ; bad), a. b. c.", "a. c, b. c.");
        let is_faulty = |it: &Program| {
            let mut goals = it.queries.iter().flat_map(|query| query.conjuncts());
            it.mentions("bad") && goals.any(|goal| goal.is("b", 0))
        };
        assert_eq!(shrink(large, 1000, is_faulty), program("b :- bad.", "b."));
    }

    #[test]
    fn it_drops_parameters_and_subterms() {
        let large = program("p(1, f(g(2, [bad])), 3).", "p(4, 5, 6).");
        let is_faulty = |it: &Program| it.mentions("bad") && !it.queries.is_empty();
        assert_eq!(shrink(large, 1000, is_faulty), program("p(bad).", "p(5)."));
    }

    #[test]
    fn it_keeps_a_program_of_which_every_part_matters() {
        assert_eq!(shrink(generate(1), 1000, |_| false), generate(1));
    }

    #[test]
    fn it_stops_after_its_attempts() {
        let mut asked = 0;
        shrink(generate(2), 5, |_| {
            asked += 1;
            false
        });
        assert_eq!(asked, 5);
    }
}
