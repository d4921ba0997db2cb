//! Small-integer arithmetic straight from a clause's template, with no term built.

use plc_term::template::Template;
use plc_term::{Term, tag};

/// Deeper expressions are left to the general evaluator, which does not recurse.
const MAX_DEPTH: u32 = 16;

/// The value of the expression, if it is an easy one. Otherwise the built-in must decide.
#[inline]
pub fn evaluate(template: Template, word: Term, variables: &[Term]) -> Option<i64> {
    evaluate_within(template, word, variables, MAX_DEPTH)
}

#[inline(always)]
fn evaluate_within(template: Template, word: Term, variables: &[Term], depth: u32) -> Option<i64> {
    match word.tag() {
        tag::INT => word.as_int(),
        tag::VAR => variables[word.to_index()].as_int(),
        tag::STRUCT => operation(template, word, variables, depth.checked_sub(1)?),
        _ => None,
    }
}

fn operation(template: Template, word: Term, variables: &[Term], depth: u32) -> Option<i64> {
    let &[left, right] = template.arguments(word) else { return None };
    let left = evaluate_within(template, left, variables, depth)?;
    let right = evaluate_within(template, right, variables, depth)?;
    match template.functor(word)?.name() {
        atom!("+") => left.checked_add(right),
        atom!("-") => left.checked_sub(right),
        atom!("*") => left.checked_mul(right),
        atom!("//") => left.checked_div(right),
        atom!("mod") if right > 0 => Some(left.rem_euclid(right)),
        atom!("/\\") => Some(left & right),
        atom!("\\/") => Some(left | right),
        _ => None,
    }
}
