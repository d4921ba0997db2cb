//! Pairwise different variables, at two strengths of propagation.

mod domain;
mod value;
mod word;

use crate::kernel::{Space, Var};

/// `all_different/1`: the value of a fixed variable leaves the others.
pub fn post_different(space: &mut Space, vars: &[Var]) {
    value::post(space, vars, Some("all_different"));
}

/// `all_distinct/1`: every value that is left is part of a solution. The goal is shown under
/// `name`, or not at all if it is part of another constraint.
pub fn post_distinct(space: &mut Space, vars: &[Var], name: Option<&'static str>) {
    value::post(space, vars, name);
    if vars.len() > 2 {
        domain::post(space, vars);
    }
}
