//! Reading text out of terms, and making terms out of text.

use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, AtomTable, ListEnd, Term, View, skip_list};

use super::BUFFER;

/// The text of an argument. It is valid for the length of the built-in.
pub enum Text {
    Atom(Atom),
    String(Term),
    Owned(String),
}

impl Text {
    #[inline]
    pub fn as_str<'a>(&'a self, atoms: &'a AtomTable) -> &'a str {
        match self {
            Text::Atom(atom) => atoms.text(*atom),
            Text::String(string) => string.as_str().unwrap_or_default(),
            Text::Owned(text) => text,
        }
    }

    #[inline]
    pub(super) fn indexed<'a>(&'a self, atoms: &'a AtomTable) -> Indexed<'a> {
        let is_ascii = match self {
            Text::Atom(atom) => atoms.is_ascii(*atom),
            Text::String(string) => string.is_ascii_string(),
            Text::Owned(text) => text.is_ascii(),
        };
        Indexed { text: self.as_str(atoms), is_ascii }
    }

    /// The text of an atom, a string or a number.
    #[inline]
    pub(super) fn of_atomic(term: Term) -> Option<Text> {
        match term.view() {
            View::Atom(atom) => Some(Text::Atom(atom)),
            View::Str(string) => Some(Text::String(string)),
            View::Int(value) => Some(Text::Owned(value.to_string())),
            View::Big(big) => big.to_big().map(|value| Text::Owned(value.to_string())),
            View::Float(value) => Some(Text::Owned(plc_syntax::format_float(value))),
            View::Var(_) | View::Compound(_) => None,
        }
    }
}

/// Text that is counted in characters, which for ASCII are its bytes.
#[derive(Clone, Copy)]
pub(super) struct Indexed<'a> {
    pub(super) text: &'a str,
    is_ascii: bool,
}

impl Indexed<'_> {
    /// For a text whose length in characters is known.
    pub(super) fn counted(text: &str, length: usize) -> Indexed<'_> {
        Indexed { text, is_ascii: text.len() == length }
    }

    pub(super) fn length(self) -> usize {
        self.count(0, self.text.len())
    }

    /// The number of characters between two byte offsets.
    pub(super) fn count(self, start: usize, end: usize) -> usize {
        if self.is_ascii { end - start } else { self.text[start..end].chars().count() }
    }

    /// The byte offset `count` characters after the offset `start`, if the text reaches that far.
    pub(super) fn advance(self, start: usize, count: usize) -> Option<usize> {
        if self.is_ascii || count == 0 {
            return start.checked_add(count).filter(|&end| end <= self.text.len());
        }
        let mut rest = self.text[start..].chars();
        rest.nth(count - 1).map(|_| self.text.len() - rest.as_str().len())
    }
}

/// The forms that text takes as a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Atom,
    String,
    Codes,
    Chars,
}

impl Form {
    pub(crate) fn term(self, m: &mut Machine, text: &str) -> Term {
        match self {
            Form::Atom => only_char(text)
                .map(|it| m.atoms.of_char(it))
                .unwrap_or_else(|| m.atoms.intern(text))
                .into(),
            Form::String => m.heap.string(text),
            Form::Codes => m.heap.list(text.chars().map(|character| Term::int(character as i64))),
            Form::Chars => {
                m.heap.list(text.chars().map(|character| m.atoms.of_char(character).into()))
            }
        }
    }

    /// The term for the text that `write` leaves in a buffer, which is kept for the next time.
    #[inline]
    pub(super) fn build(
        self,
        m: &mut Machine,
        write: impl FnOnce(&AtomTable, &mut String),
    ) -> Term {
        let mut buffer = m.services[&BUFFER].take();
        write(&m.atoms, &mut buffer);
        let term = self.term(m, &buffer);
        m.services[&BUFFER].keep(buffer);
        term
    }

    pub(super) fn convert(self, m: &mut Machine, text: &Text) -> Term {
        match (self, text) {
            (Form::Atom, Text::Atom(atom)) => atom.term(),
            (Form::String, Text::String(string)) => *string,
            (_, Text::Atom(atom)) => {
                self.build(m, |atoms, buffer| buffer.push_str(atoms.text(*atom)))
            }
            (_, Text::String(string)) => self.term(m, string.as_str().unwrap_or_default()),
            (_, Text::Owned(text)) => self.term(m, text),
        }
    }

    /// Unifies `target` with an atom or a string. Any atomic term with the same text will do.
    pub(super) fn unify(m: &mut Machine, target: Term, made: Term) -> bool {
        if target.is_atomic()
            && let (Some(given), Some(made)) = (Text::of_atomic(target), Text::of_atomic(made))
        {
            return given.as_str(&m.atoms) == made.as_str(&m.atoms);
        }
        m.unify(target, made)
    }
}

/// The text of an atom, a string or a number; `wanted` is the type that an error names.
#[inline]
pub(super) fn atomic_text(m: &mut Machine, term: Term, wanted: Atom) -> Result<Text, Exception> {
    Text::of_atomic(term).ok_or_else(|| m.wrong_type(wanted, term))
}

/// Like [`atomic_text`], where the standard wants an atom.
#[inline]
pub(super) fn atom_text(m: &mut Machine, term: Term, wanted: Atom) -> Result<Text, Exception> {
    match term.as_atom() {
        Some(atom) => Ok(Text::Atom(atom)),
        None if m.flags.iso => Err(m.wrong_type(atom!("atom"), term)),
        None => atomic_text(m, term, wanted),
    }
}

/// The text of an atom, a string, a number, or a list of codes or characters. `[]` is empty.
#[inline]
pub fn any_text(m: &mut Machine, term: Term) -> Result<Text, Exception> {
    lenient_text(m, term.deref(), atom!("text"))
}

#[inline]
pub(super) fn lenient_text(m: &mut Machine, term: Term, wanted: Atom) -> Result<Text, Exception> {
    if term == Term::NIL || term.as_cons().is_some() {
        list_text(m, term)
    } else {
        atomic_text(m, term, wanted)
    }
}

/// The text of a string, or of a list of codes or of characters.
pub(super) fn list_text(m: &mut Machine, list: Term) -> Result<Text, Exception> {
    let form = if list.as_cons().is_some_and(|(first, _)| first.is_atom()) {
        Form::Chars
    } else {
        Form::Codes
    };
    spelled_text(m, list, form)?.ok_or_else(|| m.instantiation_error())
}

/// The text of a string, or of a list of the given form; `None` if it is not all known yet.
pub(super) fn spelled_text(
    m: &mut Machine,
    list: Term,
    form: Form,
) -> Result<Option<Text>, Exception> {
    if list.is_string() {
        return Ok(Some(Text::String(list)));
    }
    let (length, end) = skip_list(list);
    let (mut text, mut is_complete, mut rest) = (String::with_capacity(length), true, list);
    for position in 0..length {
        let Some((element, tail)) = rest.as_cons() else { break };
        match if form == Form::Chars {
            char_of_atom(&m.atoms, element)
        } else {
            char_of_code(element)
        } {
            Some(character) => text.push(character),
            None if element.is_var() => is_complete = false,
            None if form == Form::Chars && (position > 0 || m.flags.iso) => {
                return Err(m.type_error(atom!("character"), element));
            }
            None => return Err(bad_code(m, element)),
        }
        rest = tail;
    }
    match end {
        ListEnd::Nil if is_complete => Ok(Some(Text::Owned(text))),
        ListEnd::Nil | ListEnd::Var(_) => Ok(None),
        ListEnd::Other(_) | ListEnd::Cycle(_) => Err(m.type_error(atom!("list"), list)),
    }
}

#[cold]
pub(super) fn bad_code(m: &mut Machine, code: Term) -> Exception {
    if m.flags.iso {
        m.representation_error(atom!("character_code"))
    } else {
        m.type_error(atom!("character_code"), code)
    }
}

/// The character of a text that has exactly one.
#[inline]
pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.as_str().is_empty())
}

#[inline]
pub(super) fn char_of_atom(atoms: &AtomTable, term: Term) -> Option<char> {
    only_char(atoms.text(term.as_atom()?))
}

#[inline]
pub(super) fn char_of_code(term: Term) -> Option<char> {
    char::from_u32(term.as_int()?.try_into().ok()?)
}

pub fn expect_char_or_code(m: &mut Machine, term: Term) -> Result<char, Exception> {
    char_of_code(term)
        .or_else(|| char_of_atom(&m.atoms, term))
        .ok_or_else(|| m.wrong_type(atom!("character"), term))
}

/// Text that can be handed to the system, which ends it at a null character.
pub(crate) fn expect_os_text(m: &mut Machine, term: Term) -> Result<String, Exception> {
    let text = any_text(m, term)?.as_str(&m.atoms).to_owned();
    if text.contains('\0') { Err(m.representation_error(atom!("nul_character"))) } else { Ok(text) }
}

/// The name of a file.
pub(crate) fn expect_path(m: &mut Machine, term: Term) -> Result<String, Exception> {
    if term.is_number() { Err(m.type_error(atom!("text"), term)) } else { expect_os_text(m, term) }
}
