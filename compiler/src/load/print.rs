//! A loaded program as Prolog text that loads to the same program.

use super::{Startup, World};
use crate::program::{Program, Term};

pub fn to_prolog(program: &Program, world: &mut World, startup: &[Startup]) -> String {
    let initialization =
        |goal: &Startup| format!(":- initialization({}).\n", Term::Atom(goal.predicate.name));
    format!(
        "{}\n{}",
        startup.iter().map(initialization).collect::<String>(),
        program.to_prolog(world)
    )
}
