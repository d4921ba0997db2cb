//! Joining texts, and splitting one at its separators.

use std::fmt::Write;

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{ListEnd, OutOfMemory, Term, skip_list};

use super::BUFFER;
use super::argument::{Form, Text, atomic_text};
use super::convert::wordy_text;

builtins! {
    "atomic_list_concat"/2 => det(atomic_list_concat), Pure, [MakesAtomsIn(2)];
    "atomic_list_concat"/3 => det(atomic_list_concat_with), Pure, [MakesAtoms];
    "atomics_to_string"/2 => det(atomics_to_string), Pure, [];
    "atomics_to_string"/3 => det(atomics_to_string_with), Pure, [MakesAtoms];
    "split_string"/4 => det(split_string), Pure, [];
}

const NO_SEPARATOR: Text = Text::Atom(atom!(""));

fn atomic_list_concat(m: &mut Machine, [parts, whole]: [Term; 2]) -> Outcome {
    join_into(m, parts, &NO_SEPARATOR, whole, Form::Atom)
}

fn atomics_to_string(m: &mut Machine, [parts, whole]: [Term; 2]) -> Outcome {
    join_into(m, parts, &NO_SEPARATOR, whole, Form::String)
}

fn atomics_to_string_with(m: &mut Machine, [parts, separator, whole]: [Term; 3]) -> Outcome {
    let separator = atomic_text(m, separator, atom!("text"))?;
    join_into(m, parts, &separator, whole, Form::String)
}

/// `atomic_list_concat/3`, which splits the whole when the parts are not all known.
fn atomic_list_concat_with(m: &mut Machine, [parts, glue, whole]: [Term; 3]) -> Outcome {
    let separator = atomic_text(m, glue, atom!("text"))?;
    if let Some(joined) = join(m, parts, &separator, Form::Atom)? {
        return Ok(m.unify(whole, joined));
    }
    let text = atomic_text(m, whole, atom!("atomic"))?.as_str(&m.atoms).to_owned();
    let separator = separator.as_str(&m.atoms).to_owned();
    if separator.is_empty() {
        return Err(m.domain_error(atom!("non_empty_atom"), glue));
    }
    let pieces = m.heap.list(text.split(&separator).map(|piece| m.atoms.intern(piece).into()));
    Ok(m.unify(parts, pieces))
}

fn join_into(m: &mut Machine, parts: Term, separator: &Text, whole: Term, form: Form) -> Outcome {
    let joined = join(m, parts, separator, form)?.ok_or_else(|| m.instantiation_error())?;
    Ok(m.unify(whole, joined))
}

/// `None` if a part is not yet known.
fn join(
    m: &mut Machine,
    parts: Term,
    separator: &Text,
    form: Form,
) -> Result<Option<Term>, Exception> {
    let (length, end) = skip_list(parts);
    let (mut buffer, mut rest) = (m.services[&BUFFER].take(), parts);
    for position in 0..length {
        let Some((part, tail)) = rest.as_cons() else { break };
        if position > 0 {
            buffer.push_str(separator.as_str(&m.atoms));
        }
        match part.as_int() {
            Some(value) => write!(buffer, "{value}").expect("a string takes any text"),
            None if part.is_var() => return Ok(None),
            None => buffer.push_str(atomic_text(m, part, atom!("text"))?.as_str(&m.atoms)),
        }
        refuse_beyond_limit(m, buffer.len());
        rest = tail;
    }
    let joined = match end {
        ListEnd::Nil => Some(form.term(m, &buffer)),
        ListEnd::Var(_) => None,
        ListEnd::Other(tail) | ListEnd::Cycle(tail) => {
            return Err(m.type_error(atom!("list"), tail));
        }
    };
    m.services[&BUFFER].keep(buffer);
    Ok(joined)
}

/// Atoms live outside the heap, so nothing else would stop one that keeps doubling.
pub(super) fn refuse_beyond_limit(m: &Machine, bytes: usize) {
    if bytes > m.stack_limit() / 4 {
        OutOfMemory::raise()
    }
}

fn split_string(m: &mut Machine, [string, separators, padding, parts]: [Term; 4]) -> Outcome {
    let texts: [Text; 3] =
        [wordy_text(m, string)?, wordy_text(m, separators)?, wordy_text(m, padding)?];
    let [string, separators, padding] = texts.each_ref().map(|text| text.as_str(&m.atoms));
    let fields: Vec<Term> =
        fields(string, separators, padding).map(|field| m.heap.string(field)).collect();
    let fields = m.heap.list(fields);
    Ok(m.unify(parts, fields))
}

/// The stretches between separators, without the padding at their ends. A separator that is also
/// padding starts no new field while padding is being skipped.
fn fields<'a>(text: &'a str, separators: &str, padding: &str) -> impl Iterator<Item = &'a str> {
    let is_separator = |character| separators.chars().any(|it| it == character);
    let is_padding = |character| padding.chars().any(|it| it == character);
    let mut remaining = Some(text.trim_matches(is_padding));
    std::iter::from_fn(move || {
        let text = remaining.take()?;
        let Some((end, separator)) = text.char_indices().find(|&(_, it)| is_separator(it)) else {
            return Some(text);
        };
        let rest = &text[end + separator.len_utf8()..];
        let skips = is_padding(separator) || !rest.starts_with(is_separator);
        remaining = Some(if skips { rest.trim_start_matches(is_padding) } else { rest });
        Some(text[..end].trim_end_matches(is_padding))
    })
}
