//! Each call meets its callee's entry, and each return its caller's frame. A loop is such a call.

use super::{Verdict, require};
use crate::ir::{Callee, Entry, Exit, Mode, Operand, Procedure, Version};

/// How many arguments a version is passed, and how many values it returns.
fn signature(version: &Version) -> (usize, usize) {
    let returned = version.modes.iter().filter(|&&mode| mode == Mode::Returned).count();
    (version.modes.len() - returned, returned)
}

pub fn check(procedure: &Procedure, exists: &dyn Fn(&Version) -> bool) -> Verdict {
    let (parameters, own_results) = signature(&procedure.version);
    require(procedure.parameters.len() == parameters, || {
        "its parameters do not fit its modes".into()
    })?;
    for id in procedure.blocks_in_order() {
        match &procedure.block(id).exit {
            Exit::Return { values, .. } => {
                require(values.len() == own_results, || {
                    format!("{id} returns {} values", values.len())
                })?;
            }
            Exit::Call { callee, arguments, then, .. } => {
                let (passed, results) = match callee {
                    Callee::Compiled(version) => {
                        require(exists(version), || {
                            format!("{id} calls {version}, which has no code")
                        })?;
                        require(are_fresh_apart(version, arguments), || {
                            format!("{id} passes {version} a fresh argument that is not its own")
                        })?;
                        signature(version)
                    }
                    Callee::Control(_, key) | Callee::Named(key) => (key.arity, 0),
                    Callee::Goal(_) => (arguments.len().max(1), 0),
                };
                let expected = match then.map(|then| &procedure.block(then).entry) {
                    Some(Entry::Return { values, .. }) => values.len(),
                    _ => own_results,
                };
                require(arguments.len() == passed, || {
                    format!("{id} passes {} arguments", arguments.len())
                })?;
                require(results == expected, || {
                    format!("the call in {id} returns {results} values")
                })?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn are_fresh_apart(version: &Version, arguments: &[Operand]) -> bool {
    let modes = version.modes.iter().filter(|&&mode| mode != Mode::Returned);
    modes.zip(arguments).filter(|&(&mode, _)| mode == Mode::Fresh).all(|(_, fresh)| {
        fresh.reg().is_some() && arguments.iter().filter(|other| *other == fresh).count() == 1
    })
}
