//! The table of characters that `read/1` replaces while the flag `char_conversion` is on.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::Term;

use super::STREAMS;
use crate::text::only_char;

builtins! {
    "char_conversion"/2 => det(char_conversion), World, [];
    "current_char_conversion"/2 => control(current_char_conversion), State, [MakesAtoms];
}

fn character(m: &Machine, term: Term) -> Option<char> {
    only_char(m.atoms.text(term.as_atom()?))
}

fn char_conversion(m: &mut Machine, pair: [Term; 2]) -> Outcome {
    match pair.map(|term| character(m, term)) {
        [Some(from), Some(to)] if from == to => m.services[&STREAMS].conversions.remove(&from),
        [Some(from), Some(to)] => m.services[&STREAMS].conversions.insert(from, to),
        _ if pair.into_iter().any(Term::is_var) => return Err(m.instantiation_error()),
        _ => return Err(m.representation_error(atom!("character"))),
    };
    Ok(true)
}

fn current_char_conversion(m: &mut Machine, pair: [Term; 2]) -> Result<Step, Exception> {
    if let Some(bad) = pair.into_iter().find(|&it| !it.is_var() && character(m, it).is_none()) {
        return Err(m.type_error(atom!("character"), bad));
    }
    let table = &m.services[&STREAMS].conversions;
    let conversions: Vec<(char, char)> = match character(m, pair[0]) {
        Some(from) => vec![(from, table.get(&from).copied().unwrap_or(from))],
        None => table.iter().map(|(&from, &to)| (from, to)).collect(),
    };
    m.solutions(pair, conversions.into_iter(), |m, pair, (from, to)| {
        let [from, to] = [from, to].map(|c| m.atoms.of_char(c).term());
        Ok(m.unify(pair[0], from) && m.unify(pair[1], to))
    })
}
