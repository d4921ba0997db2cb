//! Parts of a text: `sub_atom/5`, `atom_concat/3` and their twins for strings.

use plc_engine::machine::{Exception, Machine, Step};
use plc_term::{Atom, Term};

use super::argument::{Form, Indexed, Text, atom_text, atomic_text};
use super::join::refuse_beyond_limit;
use crate::arguments::check_natural;

builtins! {
    "atom_concat"/3 => control(|m, texts| concat(m, texts, Form::Atom)), Pure, [MakesAtoms];
    "string_concat"/3 => control(|m, texts| concat(m, texts, Form::String)), Pure, [];
    "sub_atom"/5 => control(|m, arguments| sub_text(m, arguments, Form::Atom)), Pure, [MakesAtoms];
    "sub_string"/5 => control(|m, arguments| sub_text(m, arguments, Form::String)), Pure, [];
}

/// A position in a text.
#[derive(Clone, Copy, Default)]
struct Place {
    bytes: usize,
    chars: usize,
}

impl Place {
    /// The place `count` characters further on, if the text reaches that far.
    fn after(self, text: Indexed, count: usize) -> Option<Place> {
        Some(Place { bytes: text.advance(self.bytes, count)?, chars: self.chars + count })
    }
}

#[derive(Clone, Copy)]
struct Span {
    start: Place,
    end: Place,
}

impl Span {
    fn at(text: Indexed, before: usize, length: usize) -> Option<Span> {
        let start = Place::default().after(text, before)?;
        Some(Span { start, end: start.after(text, length)? })
    }

    fn of(self, text: &str) -> &str {
        &text[self.start.bytes..self.end.bytes]
    }
}

/// How one answer of `sub_atom/5` leads to the next.
#[derive(Clone, Copy)]
enum Motion {
    Stay,
    MoveEnd,
    MoveStart,
    MoveBoth,
    Everywhere,
    Search,
}

fn optional_text(
    m: &mut Machine,
    term: Term,
    form: Form,
    wanted: Atom,
) -> Result<Option<Text>, Exception> {
    match form {
        _ if term.is_var() => Ok(None),
        Form::Atom => atom_text(m, term, wanted).map(Some),
        _ => atomic_text(m, term, wanted).map(Some),
    }
}

fn concat(m: &mut Machine, terms: [Term; 3], form: Form) -> Result<Step, Exception> {
    let [left, right, whole] = terms.map(|term| optional_text(m, term, form, atom!("atomic")));
    let (target, made) = match (left?, right?, whole?) {
        (Some(left), Some(right), _) => {
            refuse_beyond_limit(m, left.as_str(&m.atoms).len() + right.as_str(&m.atoms).len());
            (
                terms[2],
                form.build(m, |atoms, buffer| {
                    buffer.extend([left.as_str(atoms), right.as_str(atoms)])
                }),
            )
        }
        (_, _, None) => return Err(m.instantiation_error()),
        (Some(left), None, Some(whole)) => {
            let Some(rest) = whole.as_str(&m.atoms).strip_prefix(left.as_str(&m.atoms)) else {
                return Ok(Step::Fail);
            };
            let start = whole.as_str(&m.atoms).len() - rest.len();
            (
                terms[1],
                form.build(m, |atoms, buffer| buffer.push_str(&whole.as_str(atoms)[start..])),
            )
        }
        (None, Some(right), Some(whole)) => {
            let Some(rest) = whole.as_str(&m.atoms).strip_suffix(right.as_str(&m.atoms)) else {
                return Ok(Step::Fail);
            };
            let end = rest.len();
            (terms[0], form.build(m, |atoms, buffer| buffer.push_str(&whole.as_str(atoms)[..end])))
        }
        (None, None, Some(whole)) => {
            let whole = form.convert(m, &whole);
            return Ok(split_at(m, [terms[0], terms[1], whole, Term::index(0)]));
        }
    };
    Ok(Form::unify(m, target, made).into())
}

/// The text and the form of an atom or a string that was saved in a choice point.
fn saved_text(term: Term) -> (Text, Form) {
    term.as_atom().map_or((Text::String(term), Form::String), |atom| (Text::Atom(atom), Form::Atom))
}

fn split_at(m: &mut Machine, [left, right, whole, offset]: [Term; 4]) -> Step {
    let ((text, form), offset) = (saved_text(whole), offset.to_index());
    if let Some(character) = text.as_str(&m.atoms)[offset..].chars().next() {
        let next = Term::index(offset + character.len_utf8());
        m.push_alternative(|m| m.with_arguments(split_at), &[left, right, whole, next]);
    }
    let prefix = form.build(m, |atoms, buffer| buffer.push_str(&text.as_str(atoms)[..offset]));
    let suffix = form.build(m, |atoms, buffer| buffer.push_str(&text.as_str(atoms)[offset..]));
    (m.unify(left, prefix) && m.unify(right, suffix)).into()
}

fn sub_text(
    m: &mut Machine,
    [whole, before, length, after, part]: [Term; 5],
    form: Form,
) -> Result<Step, Exception> {
    let wanted = if form == Form::Atom { atom!("atom") } else { atom!("string") };
    let text = optional_text(m, whole, form, wanted)?.ok_or_else(|| m.instantiation_error())?;
    let needle = optional_text(m, part, form, wanted)?;
    let counts = [check_natural(m, before)?, check_natural(m, length)?, check_natural(m, after)?];
    let indexed = text.indexed(&m.atoms);
    let total = indexed.length();
    let needle = needle.as_ref().map(|needle| needle.indexed(&m.atoms));
    let Some((span, motion)) = first_span(indexed, total, counts, needle) else {
        return Ok(Step::Fail);
    };
    let answer = [before, length, after, part];
    if let Motion::Stay = motion {
        return Ok(unify_span(m, (&text, form), total, span, answer).into());
    }
    let whole = form.convert(m, &text);
    Ok(offer(m, whole, total, motion, span, answer))
}

fn first_span(
    text: Indexed,
    total: usize,
    [before, length, after]: [Option<usize>; 3],
    needle: Option<Indexed>,
) -> Option<(Span, Motion)> {
    let remainder = |a: usize, b: usize| total.checked_sub(a)?.checked_sub(b);
    let (before, length, motion) = match (before, needle.map(Indexed::length).or(length), after) {
        (Some(before), Some(length), _) => (before, length, Motion::Stay),
        (Some(before), None, Some(after)) => (before, remainder(before, after)?, Motion::Stay),
        (None, Some(length), Some(after)) => (remainder(length, after)?, length, Motion::Stay),
        (Some(before), None, None) => (before, 0, Motion::MoveEnd),
        (None, None, Some(after)) => (0, remainder(0, after)?, Motion::MoveStart),
        (None, None, None) => (0, 0, Motion::Everywhere),
        (None, Some(length), None) => match needle {
            Some(needle) => {
                return Some((
                    search(text, Place::default(), needle.text, length)?,
                    Motion::Search,
                ));
            }
            None => (0, length, Motion::MoveBoth),
        },
    };
    let span = Span::at(text, before, length)?;
    needle.is_none_or(|needle| span.of(text.text) == needle.text).then_some((span, motion))
}

fn next_span(text: Indexed, motion: Motion, span @ Span { start, end }: Span) -> Option<Span> {
    let step = |place: Place| place.after(text, 1);
    match motion {
        Motion::Stay => None,
        Motion::MoveEnd => Some(Span { start, end: step(end)? }),
        Motion::MoveStart => {
            Some(Span { start: step(start).filter(|start| start.chars <= end.chars)?, end })
        }
        Motion::MoveBoth => Some(Span { start: step(start)?, end: step(end)? }),
        Motion::Everywhere => match step(end) {
            Some(end) => Some(Span { start, end }),
            None => step(start).map(|start| Span { start, end: start }),
        },
        Motion::Search => search(text, step(start)?, span.of(text.text), end.chars - start.chars),
    }
}

fn search(text: Indexed, from: Place, needle: &str, length: usize) -> Option<Span> {
    let rest = &text.text[from.bytes..];
    let bytes = from.bytes
        + super::only_char(needle).map_or_else(|| rest.find(needle), |single| rest.find(single))?;
    let start = Place { bytes, chars: from.chars + text.count(from.bytes, bytes) };
    Some(Span { start, end: Place { bytes: bytes + needle.len(), chars: start.chars + length } })
}

/// Answers with `span`, leaving a choice point only if there is a span after it.
fn offer(
    m: &mut Machine,
    whole: Term,
    total: usize,
    motion: Motion,
    span: Span,
    answer: [Term; 4],
) -> Step {
    let (text, form) = saved_text(whole);
    if let Some(Span { start, end }) =
        next_span(Indexed::counted(text.as_str(&m.atoms), total), motion, span)
    {
        let [before, length, after, part] = answer;
        let [a, b, c, d, total, motion] =
            [start.bytes, start.chars, end.bytes, end.chars, total, motion as usize]
                .map(Term::index);
        let saved = [whole, before, length, after, part, a, b, c, d, total, motion];
        m.push_alternative(|m| m.with_arguments(resume), &saved);
    }
    unify_span(m, (&text, form), total, span, answer).into()
}

fn resume(m: &mut Machine, [whole, before, length, after, part, numbers @ ..]: [Term; 11]) -> Step {
    use Motion::*;
    let [a, b, c, d, total, motion] = numbers.map(Term::to_index);
    let span = Span { start: Place { bytes: a, chars: b }, end: Place { bytes: c, chars: d } };
    let motion = [Stay, MoveEnd, MoveStart, MoveBoth, Everywhere, Search][motion];
    offer(m, whole, total, motion, span, [before, length, after, part])
}

fn unify_span(
    m: &mut Machine,
    (text, form): (&Text, Form),
    total: usize,
    span: Span,
    answer: [Term; 4],
) -> bool {
    let [before, length, after, part] = answer;
    let (start, end) = (span.start.chars, span.end.chars);
    let counts = [(before, start), (length, end - start), (after, total - end)];
    // A part that was given has been matched already.
    counts.into_iter().all(|(term, count)| m.unify(term, Term::index(count)))
        && (!part.is_var() || {
            let found = form.build(m, |atoms, buffer| buffer.push_str(span.of(text.as_str(atoms))));
            m.unify(part, found)
        })
}
