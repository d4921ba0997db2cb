//! Checks what each pass has made, so that a fault stops the compiler and not the program.
//!
//! It runs in every debug build of plc, and so in all tests. `PLC_VERIFY=1` turns it on in any.

mod calls;
mod clauses;
mod flow;
mod graph;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use crate::analyze::Analysis;
use crate::ir::{Procedure, Version};
use crate::program::Program;

/// What is wrong.
type Verdict = Result<(), String>;

pub fn is_enabled() -> bool {
    cfg!(debug_assertions) || std::env::var_os("PLC_VERIFY").is_some()
}

pub fn program(program: &Program, pass: &str) {
    for predicate in program.predicates.values().filter(|_| is_enabled()) {
        if let Err(fault) = clauses::check(predicate) {
            panic!("after {pass}, {}: {fault}", predicate.key);
        }
    }
}

pub fn procedures(procedures: &[Procedure], analysis: &Analysis, pass: &str) {
    if !is_enabled() {
        return;
    }
    let versions: FxHashSet<&Version> = procedures.iter().map(|it| &it.version).collect();
    let exists = |version: &Version| {
        versions.contains(version) || version.is_general() && analysis.is_in_library(version.key)
    };
    for procedure in procedures {
        if let Err(fault) = check(procedure, &exists, analysis.hazards.wakes) {
            panic!("after {pass}: {fault}\n{procedure}");
        }
    }
}

fn check(procedure: &Procedure, exists: &dyn Fn(&Version) -> bool, wakes: bool) -> Verdict {
    graph::check(procedure)?;
    calls::check(procedure, exists)?;
    flow::check(procedure, wakes)
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}
