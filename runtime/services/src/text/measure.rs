//! The length of text, and its characters by position.

use plc_engine::machine::{Machine, Outcome};
use plc_term::Term;

use super::argument::{Text, any_text, atom_text};
use super::classes::to_lower;
use super::convert::wordy_text;
use crate::arguments::{check_natural, expect_natural, optional_integer};

builtins! {
    "atom_length"/2 => det(atom_length), Pure, [];
    "string_length"/2 => det(string_length), Pure, [];
    "string_code"/3 => det(string_code), Pure, [];
    "get_string_code"/3 => det(get_string_code), Pure, [];
    "sub_atom_icasechk"/3 => det(sub_atom_icasechk), Pure, [];
}

fn atom_length(m: &mut Machine, [atom, length]: [Term; 2]) -> Outcome {
    if !m.flags.iso {
        return string_length(m, [atom, length]);
    }
    let text = atom_text(m, atom, atom!("atom"))?;
    check_natural(m, length)?;
    unify_length(m, &text, length)
}

fn string_length(m: &mut Machine, [string, length]: [Term; 2]) -> Outcome {
    let text = any_text(m, string)?;
    unify_length(m, &text, length)
}

fn unify_length(m: &mut Machine, text: &Text, length: Term) -> Outcome {
    optional_integer(m, length)?;
    let count = text.indexed(&m.atoms).length();
    Ok(m.unify(length, Term::index(count)))
}

fn string_code(m: &mut Machine, [position, string, code]: [Term; 3]) -> Outcome {
    let text = wordy_text(m, string)?;
    let position = expect_natural(m, position)?;
    Ok(code_at(m, &text, position).is_some_and(|found| m.unify(code, found)))
}

fn get_string_code(m: &mut Machine, [index, string, code]: [Term; 3]) -> Outcome {
    let text = wordy_text(m, string)?;
    let position = expect_natural(m, index)?;
    let Some(found) = code_at(m, &text, position) else {
        let length = text.indexed(&m.atoms).length();
        let range = m.heap.compound(atom!("range"), &[Term::int(1), Term::index(length)]);
        return Err(m.error_of(atom!("domain_error"), &[range, index]));
    };
    Ok(m.unify(code, found))
}

/// Positions count from 1.
fn code_at(m: &Machine, text: &Text, position: usize) -> Option<Term> {
    let text = text.indexed(&m.atoms);
    let offset = text.advance(0, position.checked_sub(1)?)?;
    text.text[offset..].chars().next().map(|character| Term::int(character as i64))
}

/// `sub_atom_icasechk(+Haystack, ?Start, +Needle)`: the needle is in lower case, or matches as it is.
fn sub_atom_icasechk(m: &mut Machine, [haystack, start, needle]: [Term; 3]) -> Outcome {
    let (haystack, needle) = (any_text(m, haystack)?, any_text(m, needle)?);
    let wanted = check_natural(m, start)?;
    let (haystack, needle) = (haystack.as_str(&m.atoms), needle.as_str(&m.atoms));
    let matches_at = |offset: usize| {
        let mut rest = haystack[offset..].chars();
        needle.chars().all(|expected| {
            rest.next().is_some_and(|it| it == expected || to_lower(it) == expected)
        })
    };
    let mut offsets =
        haystack.char_indices().map(|(offset, _)| offset).chain([haystack.len()]).enumerate();
    let found = offsets
        .find(|&(index, offset)| wanted.is_none_or(|wanted| wanted == index) && matches_at(offset));
    Ok(found.is_some_and(|(index, _)| m.unify(start, Term::index(index))))
}
