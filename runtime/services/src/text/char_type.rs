//! `char_type/2` and `code_type/2`, which differ only in the form of their answers.

use plc_engine::machine::{Exception, Machine, Step};
use plc_term::{Atom, Term};

use super::argument::{char_of_atom, char_of_code, only_char};
use super::classes::{CLASSES, Class, PROPERTIES, Property, to_lower, to_upper};

builtins! {
    "char_type"/2 => control(classify::<false>), Pure, [MakesAtomsIn(1), MakesAtomsIn(2)];
    "code_type"/2 => control(classify::<true>), Pure, [MakesAtomsIn(2)];
}

const END_OF_FILE: Term = atom!("end_of_file").term();

#[derive(Clone, Copy)]
enum Type {
    Class(Class),
    Property(Atom, Property),
}

fn classify<const CODES: bool>(
    m: &mut Machine,
    [subject, kind]: [Term; 2],
) -> Result<Step, Exception> {
    let end = if CODES { Term::int(-1) } else { END_OF_FILE };
    if subject == END_OF_FILE
        || subject == Term::int(-1)
        || (subject.is_var() && kind == END_OF_FILE)
    {
        return Ok(
            (m.unify(kind, END_OF_FILE) && (!subject.is_var() || m.unify(subject, end))).into()
        );
    }
    let character = char_of(m, subject);
    if character.is_none() && (!subject.is_var() || kind.is_var()) {
        return Err(m.wrong_type(atom!("character"), subject));
    }
    let value = kind.as_compound().and_then(|kind| kind.args().next()).unwrap_or(kind);
    match (character, type_of(kind)) {
        (Some(character), Some(known)) => Ok(has_type::<CODES>(m, character, known, value).into()),
        (Some(character), None) if kind.is_var() => all_types::<CODES>(m, character, kind),
        (None, Some(known)) => all_characters::<CODES>(m, [subject, value], known),
        _ if kind == END_OF_FILE => Ok(Step::Fail),
        _ => Err(m.type_error(atom!("char_type"), kind)),
    }
}

fn char_of(m: &Machine, term: Term) -> Option<char> {
    char_of_code(term)
        .or_else(|| char_of_atom(&m.atoms, term))
        .or_else(|| only_char(term.as_str()?))
}

fn char_term<const CODES: bool>(m: &mut Machine, character: char) -> Term {
    if CODES { Term::int(character as i64) } else { m.atoms.of_char(character).into() }
}

fn type_of(kind: Term) -> Option<Type> {
    let functor = kind.as_functor()?;
    match functor.arity() {
        0 => CLASSES
            .iter()
            .find(|(name, _)| *name == functor.name())
            .map(|&(_, class)| Type::Class(class)),
        1 => PROPERTIES
            .iter()
            .find(|(name, _)| *name == functor.name())
            .map(|&(name, it)| Type::Property(name, it)),
        _ => None,
    }
}

/// The character whose other case is wanted, for `to_lower(Char)` or `to_upper(Char)`.
fn converted(name: Atom, given: char) -> Option<char> {
    match name {
        atom!("to_lower") => Some(to_lower(given)),
        atom!("to_upper") => Some(to_upper(given)),
        _ => None,
    }
}

fn has_type<const CODES: bool>(m: &mut Machine, character: char, kind: Type, value: Term) -> bool {
    match kind {
        Type::Class(class) => class(character),
        Type::Property(_, Property::Weight(weight)) => {
            weight(character).is_some_and(|weight| m.unify(value, Term::int(weight.into())))
        }
        Type::Property(name, Property::Partner(partner)) => {
            match (partner(character), char_of(m, value)) {
                (None, _) => false,
                (Some(partner), Some(given)) => {
                    partner == given || converted(name, given) == Some(character)
                }
                (Some(partner), None) => {
                    let partner = char_term::<CODES>(m, partner);
                    m.unify(value, partner)
                }
            }
        }
    }
}

fn all_types<const CODES: bool>(
    m: &mut Machine,
    character: char,
    kind: Term,
) -> Result<Step, Exception> {
    let mut types: Vec<Term> =
        CLASSES.iter().filter(|(_, class)| class(character)).map(|it| it.0.term()).collect();
    for &(name, property) in PROPERTIES {
        let value = m.heap.var();
        if has_type::<CODES>(m, character, Type::Property(name, property), value) {
            types.push(m.heap.compound(name, &[value]));
        }
    }
    m.any_of(kind, types)
}

fn all_characters<const CODES: bool>(
    m: &mut Machine,
    [subject, value]: [Term; 2],
    kind: Type,
) -> Result<Step, Exception> {
    let (given, given_weight) = (char_of(m, value), value.as_int());
    let is_member = move |&character: &char| match kind {
        Type::Class(class) => class(character),
        Type::Property(_, Property::Weight(weight)) => weight(character)
            .is_some_and(|weight| given_weight.is_none_or(|given| given == weight.into())),
        Type::Property(_, Property::Partner(partner)) => {
            partner(character).is_some_and(|partner| given.is_none_or(|given| given == partner))
        }
    };
    // Most properties can be inverted with no search through all of Unicode.
    let only = |character: char| character..=character;
    let candidates = match (kind, given, given_weight) {
        (Type::Property(atom!("to_lower") | atom!("lower"), _), Some(given), _) => {
            only(to_lower(given))
        }
        (Type::Property(atom!("to_upper") | atom!("upper"), _), Some(given), _) => {
            only(to_upper(given))
        }
        (Type::Property(atom!("xdigit"), _), _, Some(10..)) => 'a'..='f',
        (Type::Property(atom!("digit") | atom!("xdigit") | atom!("paren"), _), _, _) => {
            '\0'..='\x7f'
        }
        _ => '\0'..=char::MAX,
    };
    let converts =
        given.is_some() && matches!(kind, Type::Property(atom!("to_lower") | atom!("to_upper"), _));
    let members = candidates
        .filter(move |character| converts || is_member(character))
        .map(move |it| (it, kind));
    m.solutions([subject, value], members, |m, [subject, value], (character, kind)| {
        let found = char_term::<CODES>(m, character);
        Ok(has_type::<CODES>(m, character, kind, value) && m.unify(subject, found))
    })
}
