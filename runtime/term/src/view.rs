//! Looking at a term. `view` and the `as_` methods dereference; the `is_` tests do not.

use dashu_int::{IBig, Sign, UBig};

use crate::{Atom, BoxKind, Cell, Functor, Term, tag};

/// A term, by kind.
#[derive(Clone, Copy, Debug)]
pub enum View {
    /// Unbound, with or without attributes.
    Var(Term),
    Int(i64),
    /// An integer beyond 61 bits; see [`Term::to_big`].
    Big(Term),
    Float(f64),
    Atom(Atom),
    /// See [`Term::as_str`].
    Str(Term),
    Compound(Compound),
}

impl Term {
    #[inline(always)]
    pub fn view(self) -> View {
        let term = self.deref();
        match term.tag() {
            tag::INT => View::Int(term.bits() as i64 >> tag::BITS),
            tag::ATOM => View::Atom(Atom(term.to_index() as u32)),
            tag::LIST | tag::STRUCT => View::Compound(Compound(term)),
            tag::BOX => match term.box_kind() {
                Some(BoxKind::Float) => View::Float(f64::from_bits(term.cell().at(1).get().bits())),
                Some(BoxKind::String) => View::Str(term),
                _ => View::Big(term),
            },
            _ => View::Var(term),
        }
    }

    #[inline(always)]
    pub fn is_var(self) -> bool {
        self.bits() & tag::ANY_VAR_MASK == tag::VAR
    }

    #[inline]
    pub fn is_attributed(self) -> bool {
        self.tag() == tag::ATTRIBUTED
    }

    #[inline]
    pub fn is_atom(self) -> bool {
        self.tag() == tag::ATOM
    }

    #[inline]
    pub fn is_compound(self) -> bool {
        self.bits() & tag::COMPOUND_MASK == tag::LIST
    }

    #[inline]
    pub fn is_atomic(self) -> bool {
        !self.is_var() && !self.is_compound()
    }

    #[inline]
    pub fn is_callable(self) -> bool {
        self.is_atom() || self.is_compound()
    }

    /// An integer of any size.
    #[inline]
    pub fn is_integer(self) -> bool {
        self.tag() == tag::INT
            || matches!(self.box_kind(), Some(BoxKind::Positive | BoxKind::Negative))
    }

    #[inline]
    pub fn is_float(self) -> bool {
        self.box_kind() == Some(BoxKind::Float)
    }

    #[inline]
    pub fn is_number(self) -> bool {
        self.tag() == tag::INT || self.box_kind().is_some_and(|kind| kind != BoxKind::String)
    }

    #[inline]
    pub fn is_string(self) -> bool {
        self.box_kind() == Some(BoxKind::String)
    }

    #[inline]
    pub fn is_ascii_string(self) -> bool {
        self.is_string() && self.cell().get().bits() & BoxKind::WIDE == 0
    }

    #[inline]
    pub fn box_kind(self) -> Option<BoxKind> {
        (self.tag() == tag::BOX).then(|| BoxKind::of_header(self.cell().get()).0)
    }

    /// The header and the raw words of a box.
    #[inline]
    pub fn box_words<'a>(self) -> &'a [Term] {
        assert!(self.tag() == tag::BOX);
        self.cell().words(1 + self.cell().get().raw_words().unwrap_or(0))
    }

    /// The value of a small integer.
    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        let term = self.deref();
        (term.tag() == tag::INT).then_some(term.bits() as i64 >> tag::BITS)
    }

    #[inline]
    pub fn as_atom(self) -> Option<Atom> {
        let term = self.deref();
        term.is_atom().then_some(Atom(term.to_index() as u32))
    }

    #[inline]
    pub fn as_float(self) -> Option<f64> {
        if let View::Float(value) = self.view() { Some(value) } else { None }
    }

    #[inline]
    pub fn as_compound(self) -> Option<Compound> {
        Compound::of(self.deref())
    }

    /// The head and the tail of a list cell, dereferenced.
    #[inline(always)]
    pub fn as_cons(self) -> Option<(Term, Term)> {
        let term = self.deref();
        (term.tag() == tag::LIST)
            .then(|| (term.cell().get().deref(), term.cell().at(1).get().deref()))
    }

    /// The arguments, dereferenced, if this is a compound of that name with `N` of them.
    #[inline]
    pub fn as_structure<const N: usize>(self, name: Atom) -> Option<[Term; N]> {
        let compound = self.as_compound().filter(|it| it.functor() == Functor::new(name, N))?;
        Some(std::array::from_fn(|index| compound.arg(index)))
    }

    /// The name and arity of an atom or a compound.
    #[inline]
    pub fn as_functor(self) -> Option<Functor> {
        match self.view() {
            View::Atom(name) => Some(Functor::new(name, 0)),
            View::Compound(compound) => Some(compound.functor()),
            _ => None,
        }
    }

    /// The text of a string, valid for as long as the term is.
    pub fn as_str<'a>(self) -> Option<&'a str> {
        let View::Str(term) = self.view() else { return None };
        let bytes = term.cell().at(1).bytes(BoxKind::of_header(term.cell().get()).1);
        // SAFETY: strings are only ever made from `&str`.
        Some(unsafe { std::str::from_utf8_unchecked(bytes) })
    }

    /// The value of an integer of any size.
    pub fn to_big(self) -> Option<IBig> {
        match self.view() {
            View::Int(value) => Some(value.into()),
            View::Big(term) => {
                let digits = &term.box_words()[1..];
                // SAFETY: `Term` is a transparent wrapper of `u64`.
                let digits = unsafe { &*(digits as *const [Term] as *const [u64]) };
                let negative = term.box_kind() == Some(BoxKind::Negative);
                Some(IBig::from_parts(Sign::from(negative), UBig::from_words(digits)))
            }
            _ => None,
        }
    }
}

/// A structure or a list cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Compound(Term);

impl Compound {
    /// Like [`Term::as_compound`], for a term that is already dereferenced.
    #[inline(always)]
    pub fn of(term: Term) -> Option<Compound> {
        term.is_compound().then_some(Compound(term))
    }

    #[inline]
    pub fn term(self) -> Term {
        self.0
    }

    #[inline(always)]
    pub fn functor(self) -> Functor {
        if self.0.tag() == tag::LIST {
            Functor::LIST
        } else {
            Functor::from_bits(self.0.cell().get().bits())
        }
    }

    #[inline]
    pub fn name(self) -> Atom {
        self.functor().name()
    }

    #[inline]
    pub fn arity(self) -> usize {
        self.functor().arity()
    }

    /// The cell of the argument at `index`, counted from 0.
    #[inline(always)]
    pub(crate) fn arg_cell(self, index: usize) -> Cell {
        // A structure's tag is odd, and its arguments start one word in.
        self.0.cell().at((self.0.bits() & 1) as usize + index)
    }

    /// The same cell, to assign to, if there is such an argument.
    #[inline]
    pub fn checked_arg_cell(self, index: usize) -> Option<Cell> {
        (index < self.arity()).then(|| self.arg_cell(index))
    }

    /// The arguments as they are stored, to be read before anything is bound or assigned.
    #[inline]
    pub fn stored_args<'a>(self) -> &'a [Term] {
        self.arg_cell(0).words(self.arity())
    }

    /// The argument at `index`, counted from 0, dereferenced.
    #[inline(always)]
    pub fn arg(self, index: usize) -> Term {
        debug_assert!(index < self.arity());
        self.arg_cell(index).get().deref()
    }

    /// The arguments, dereferenced.
    #[inline]
    pub fn args(self) -> Arguments {
        Arguments { next: self.arg_cell(0), end: self.arg_cell(self.arity()) }
    }
}

impl From<Compound> for Term {
    fn from(compound: Compound) -> Term {
        compound.0
    }
}

/// The arguments of a compound that are yet to be visited.
#[derive(Clone, Debug)]
pub struct Arguments {
    next: Cell,
    end: Cell,
}

impl Iterator for Arguments {
    type Item = Term;

    #[inline(always)]
    fn next(&mut self) -> Option<Term> {
        (self.next < self.end).then(|| {
            self.next = self.next.at(1);
            self.next.before(1).get().deref()
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.end.words_since(self.next);
        (left, Some(left))
    }
}

impl DoubleEndedIterator for Arguments {
    #[inline]
    fn next_back(&mut self) -> Option<Term> {
        (self.next < self.end).then(|| {
            self.end = self.end.before(1);
            self.end.get().deref()
        })
    }
}

impl ExactSizeIterator for Arguments {}
