//! The built-ins on module qualification.

use plc_engine::database::{USER, innermost, strip_module};
use plc_engine::machine::{Machine, Outcome};
use plc_term::Term;

use super::parse_indicator;

builtins! {
    "strip_module"/3 => det(strip), Pure, [], ":--";
    "$innermost"/2 => det(|m, [term, inner]| Ok(m.unify(inner, innermost(term)))), Pure, [];
    "$adopt"/1 => det(adopt), State, [];
}

fn strip(m: &mut Machine, [qualified, module, plain]: [Term; 3]) -> Outcome {
    let (name, term) = strip_module(USER, qualified);
    Ok(m.unify(module, name.term()) && m.unify(plain, term))
}

fn adopt(m: &mut Machine, [indicator]: [Term; 1]) -> Outcome {
    let (module, functor) = parse_indicator(m, USER, indicator)?;
    m.adopt(module, functor);
    Ok(true)
}
