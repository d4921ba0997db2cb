//! Tells the clauses that are too large to compile quickly. Their predicates stay data, which the
//! runtime interprets, so no later pass meets a term that is deeper than this allows.

use plc_engine::database::SourceClause;
use plc_term::View;

const MOST_COMPOUNDS: usize = 20_000;
/// Terms without variables are constants, and cost far less. A list is as deep as it is long.
const DEEPEST_VARIABLE: usize = 1_000;

pub fn is_oversized(clause: &SourceClause) -> bool {
    let (mut pending, mut compounds) = (vec![(clause.head, 0), (clause.body, 0)], 0);
    while let Some((term, depth)) = pending.pop() {
        match term.view() {
            View::Var(_) if depth > DEEPEST_VARIABLE => return true,
            View::Compound(_) if compounds == MOST_COMPOUNDS => return true,
            View::Compound(compound) => {
                compounds += 1;
                pending.extend(compound.args().map(|argument| (argument, depth + 1)));
            }
            _ => {}
        }
    }
    false
}
