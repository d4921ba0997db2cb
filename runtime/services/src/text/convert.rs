//! Conversions between atoms, strings, numbers and lists of characters.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Term, is_ground};

use super::BUFFER;
use super::argument::{
    Form, Text, any_text, atom_text, atomic_text, bad_code, char_of_atom, char_of_code,
    lenient_text, list_text, spelled_text,
};
use super::classes::{is_space, to_lower, to_upper};
use crate::syntax;

builtins! {
    "atom_codes"/2 => det(atom_codes), Pure, [MakesAtomsIn(1)];
    "atom_chars"/2 => det(atom_chars), Pure, [MakesAtomsIn(1), MakesAtomsIn(2)];
    "string_codes"/2 => det(string_codes), Pure, [];
    "string_chars"/2 => det(string_chars), Pure, [MakesAtomsIn(2)];
    "char_code"/2 => det(char_code), Pure, [MakesAtomsIn(1)];
    "number_codes"/2 => det(number_codes), Pure, [];
    "number_chars"/2 => det(number_chars), Pure, [MakesAtomsIn(2)];
    "atom_number"/2 => det(atom_number), Pure, [MakesAtomsIn(1)];
    "number_string"/2 => det(number_string), Pure, [];
    "name"/2 => det(name), Pure, [MakesAtomsIn(1)];
    "atom_string"/2 => det(atom_string), Pure, [MakesAtomsIn(1)];
    "text_to_string"/2 => det(text_to_string), Pure, [];
    "upcase_atom"/2 => det(upcase_atom), Pure, [MakesAtomsIn(2)];
    "downcase_atom"/2 => det(downcase_atom), Pure, [MakesAtomsIn(2)];
    "string_upper"/2 => det(string_upper), Pure, [];
    "string_lower"/2 => det(string_lower), Pure, [];
    "$normalized_space"/2 => det(normalized_space), Pure, [];
}

fn atom_codes(m: &mut Machine, [atom, codes]: [Term; 2]) -> Outcome {
    spell_atom(m, atom, codes, Form::Codes)
}

fn atom_chars(m: &mut Machine, [atom, chars]: [Term; 2]) -> Outcome {
    spell_atom(m, atom, chars, Form::Chars)
}

fn spell_atom(m: &mut Machine, atom: Term, list: Term, form: Form) -> Outcome {
    if atom.is_var() {
        let text = required_spelling(m, list, form)?;
        return unify_as(m, atom, Form::Atom, &text);
    }
    let text = atom_text(m, atom, atom!("atom"))?;
    unify_spelling(m, list, form, &text)
}

fn string_codes(m: &mut Machine, [string, codes]: [Term; 2]) -> Outcome {
    spell_string(m, string, codes, Form::Codes)
}

fn string_chars(m: &mut Machine, [string, chars]: [Term; 2]) -> Outcome {
    spell_string(m, string, chars, Form::Chars)
}

fn spell_string(m: &mut Machine, string: Term, list: Term, form: Form) -> Outcome {
    if string.is_var() {
        let text = list_text(m, list)?;
        return unify_as(m, string, Form::String, &text);
    }
    let text = any_text(m, string)?;
    unify_spelling(m, list, form, &text)
}

/// The standard wants exactly the list that the predicate is named for; otherwise either will do.
fn required_spelling(m: &mut Machine, list: Term, form: Form) -> Result<Text, Exception> {
    if m.flags.iso {
        spelled_text(m, list, form)?.ok_or_else(|| m.instantiation_error())
    } else {
        list_text(m, list)
    }
}

fn unify_spelling(m: &mut Machine, list: Term, form: Form, text: &Text) -> Outcome {
    if !list.is_var() && is_ground(list) {
        let given = required_spelling(m, list, form)?;
        return Ok(given.as_str(&m.atoms) == text.as_str(&m.atoms));
    }
    let spelling = form.convert(m, text);
    Ok(m.unify(list, spelling))
}

fn unify_as(m: &mut Machine, target: Term, form: Form, text: &Text) -> Outcome {
    let made = form.convert(m, text);
    Ok(Form::unify(m, target, made))
}

fn char_code(m: &mut Machine, [character, code]: [Term; 2]) -> Outcome {
    let known = char_of_atom(&m.atoms, character);
    if known.is_none() && !character.is_var() {
        return Err(m.type_error(atom!("character"), character));
    }
    match (known, char_of_code(code)) {
        (Some(known), _) if code.is_var() => Ok(m.unify(code, Term::int(known as i64))),
        (_, Some(coded)) => {
            let atom = m.atoms.of_char(coded);
            Ok(m.unify(character, atom.into()))
        }
        _ if code.is_integer() => Err(bad_code(m, code)),
        _ => Err(m.wrong_type(atom!("integer"), code)),
    }
}

fn number_codes(m: &mut Machine, [number, codes]: [Term; 2]) -> Outcome {
    spell_number(m, number, codes, Form::Codes)
}

fn number_chars(m: &mut Machine, [number, chars]: [Term; 2]) -> Outcome {
    spell_number(m, number, chars, Form::Chars)
}

fn spell_number(m: &mut Machine, number: Term, list: Term, form: Form) -> Outcome {
    let spelling = if m.flags.iso {
        spelled_text(m, list, form)?
    } else if number.is_var() || (number.is_number() && is_ground(list)) {
        Some(list_text(m, list)?)
    } else {
        None
    };
    let Some(spelling) = spelling.filter(|_| number.is_var() || number.is_number()) else {
        let text = number_text(m, number)?;
        let spelling = form.convert(m, &text);
        return Ok(m.unify(list, spelling));
    };
    let text = spelling.as_str(&m.atoms).to_owned();
    let value = if m.flags.iso {
        syntax::parse_number(m, &text).ok()
    } else {
        parse_bare_number(m, text.trim_start_matches(is_space))
    };
    let value = value
        .ok_or_else(|| m.error_of(atom!("syntax_error"), &[atom!("illegal_number").term()]))?;
    Ok(m.unify(number, value))
}

fn number_text(m: &mut Machine, number: Term) -> Result<Text, Exception> {
    Text::of_atomic(number)
        .filter(|_| number.is_number())
        .ok_or_else(|| m.wrong_type(atom!("number"), number))
}

/// The number that `text` spells, with no layout before it or after its sign.
fn parse_bare_number(m: &mut Machine, text: &str) -> Option<Term> {
    if let Ok(value) = text.parse() {
        return Some(m.heap.integer(value));
    }
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    if unsigned.starts_with(|first: char| first.is_numeric()) {
        syntax::parse_number(m, text).ok()
    } else {
        None
    }
}

fn number_of(m: &mut Machine, text: &Text) -> Option<Term> {
    let mut buffer = m.services[&BUFFER].take();
    buffer.push_str(text.as_str(&m.atoms));
    let number = parse_bare_number(m, &buffer);
    m.services[&BUFFER].keep(buffer);
    number
}

fn atom_number(m: &mut Machine, [atom, number]: [Term; 2]) -> Outcome {
    if atom.is_var() {
        let text = number_text(m, number)?;
        return unify_as(m, atom, Form::Atom, &text);
    }
    let text = Text::of_atomic(atom)
        .filter(|_| !atom.is_number())
        .ok_or_else(|| m.type_error(atom!("atom"), atom))?;
    Ok(number_of(m, &text).is_some_and(|value| m.unify(number, value)))
}

fn number_string(m: &mut Machine, [number, string]: [Term; 2]) -> Outcome {
    if string.is_var() {
        let text = number_text(m, number)?;
        return unify_as(m, string, Form::String, &text);
    }
    let text = list_text(m, string)?;
    Ok(number_of(m, &text).is_some_and(|value| m.unify(number, value)))
}

fn name(m: &mut Machine, [atomic, codes]: [Term; 2]) -> Outcome {
    if !atomic.is_var() {
        let text = atomic_text(m, atomic, atom!("atomic"))?;
        return unify_spelling(m, codes, Form::Codes, &text);
    }
    let text = list_text(m, codes)?;
    let value = number_of(m, &text).unwrap_or_else(|| Form::Atom.convert(m, &text));
    Ok(m.unify(atomic, value))
}

fn atom_string(m: &mut Machine, [atom, string]: [Term; 2]) -> Outcome {
    if atom.is_var() {
        let text = lenient_text(m, string, atom!("string"))?;
        return unify_as(m, atom, Form::Atom, &text);
    }
    let text = lenient_text(m, atom, atom!("atom"))?;
    unify_as(m, string, Form::String, &text)
}

fn text_to_string(m: &mut Machine, [text, string]: [Term; 2]) -> Outcome {
    let text = wordy_text(m, text)?;
    unify_as(m, string, Form::String, &text)
}

/// Any text but a number.
pub(super) fn wordy_text(m: &mut Machine, term: Term) -> Result<Text, Exception> {
    if term.is_number() { Err(m.type_error(atom!("text"), term)) } else { any_text(m, term) }
}

fn upcase_atom(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    change_case(m, arguments, Form::Atom, to_upper)
}

fn downcase_atom(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    change_case(m, arguments, Form::Atom, to_lower)
}

fn string_upper(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    change_case(m, arguments, Form::String, to_upper)
}

fn string_lower(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    change_case(m, arguments, Form::String, to_lower)
}

fn change_case(
    m: &mut Machine,
    [from, to]: [Term; 2],
    form: Form,
    change: fn(char) -> char,
) -> Outcome {
    let text = atomic_text(m, from, atom!("atomic"))?;
    let made = form.build(m, |atoms, buffer| buffer.extend(text.as_str(atoms).chars().map(change)));
    Ok(Form::unify(m, to, made))
}

/// `'$normalized_space'(+Text, -String)`: the words of the text, with one space between them.
fn normalized_space(m: &mut Machine, [text, string]: [Term; 2]) -> Outcome {
    let text = lenient_text(m, text, atom!("atomic"))?;
    let words: Vec<_> =
        text.as_str(&m.atoms).split(is_space).filter(|word| !word.is_empty()).collect();
    let made = m.heap.string(&words.join(" "));
    Ok(m.unify(string, made))
}
