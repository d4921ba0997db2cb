//! Encoding a call or an answer for a table, with the errors for one that cannot be in it.

use plc_engine::machine::{Exception, Machine};
use plc_term::Term;
use plc_term::variant::Unfit;

use super::TABLES;

/// Encodes `roots` into the machine's encoder, or raises a type error about `culprit`.
#[inline]
pub(super) fn encode_variant(
    m: &mut Machine,
    roots: &[Term],
    culprit: Term,
) -> Result<(), Exception> {
    let limit = m.stack_limit() / size_of::<Term>();
    m.services[&TABLES].encoder.encode(roots, limit).map_err(|unfit| {
        let culprit = as_written(m, culprit);
        match unfit {
            Unfit::Cyclic => m.type_error(atom!("acyclic_term"), culprit),
            Unfit::Attributed => m.type_error(atom!("free_of_attvar"), culprit),
        }
    })
}

/// A worker's goal under the name of the predicate that it works for.
#[cold]
fn as_written(m: &mut Machine, culprit: Term) -> Term {
    let Some([module, goal]) = culprit.as_structure(atom!(":")) else { return culprit };
    let Some(goal) = goal.as_compound() else { return culprit };
    let Some(name) = m.atoms.text(goal.name()).strip_suffix(" tabled").map(str::to_owned) else {
        return culprit;
    };
    let (name, arguments) = (m.atoms.intern(&name), goal.args().collect::<Vec<_>>());
    let goal = m.heap.compound(name, &arguments);
    m.heap.compound(atom!(":"), &[module, goal])
}
