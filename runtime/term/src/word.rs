//! The tagged word that every term is.

use std::fmt;

use crate::Cell;

/// The low three bits of a word.
pub mod tag {
    pub const BITS: u32 = 3;
    pub const MASK: u64 = 7;
    /// A 61-bit integer. Being zero, it lets integers be added and compared as they are.
    pub const INT: u64 = 0;
    /// Points to a cell, which holds this same word for as long as the variable is unbound.
    pub const VAR: u64 = 1;
    /// Points to a head and a tail.
    pub const LIST: u64 = 2;
    /// Points to a functor and the arguments.
    pub const STRUCT: u64 = 3;
    pub const ATOM: u64 = 4;
    /// Like `VAR`; the cell is followed by the attributes and by the solver's slot.
    pub const ATTRIBUTED: u64 = 5;
    /// Points to a header and raw bytes: a float, a big integer or a string.
    pub const BOX: u64 = 6;
    /// Not a term: the first word of a structure or a box.
    pub const HEADER: u64 = 7;
    /// `word & ANY_VAR_MASK == VAR` holds for both kinds of variable.
    pub const ANY_VAR_MASK: u64 = 3;
    /// `word & COMPOUND_MASK == LIST` holds for lists and structures.
    pub const COMPOUND_MASK: u64 = 6;
}

/// An index into a machine's atom table.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
#[repr(transparent)]
pub struct Atom(pub u32);

impl Atom {
    pub const NIL: Atom = atom!("[]");

    pub const fn term(self) -> Term {
        Term((self.0 as u64) << tag::BITS | tag::ATOM)
    }
}

/// Turns a constant expression into a path, which a pattern can hold.
pub struct Numbered<const NUMBER: u32>;

impl<const NUMBER: u32> Numbered<NUMBER> {
    pub const ATOM: Atom = Atom(NUMBER);
}

/// A name and an arity, in the form that heads a structure.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
#[repr(transparent)]
pub struct Functor(u64);

impl Functor {
    pub const LIST: Functor = Functor::new(atom!("."), 2);
    pub const MAX_ARITY: usize = (1 << 28) - 1;
    pub const NAME_SHIFT: u32 = 32;
    pub const ARITY_SHIFT: u32 = 4;

    pub const fn new(name: Atom, arity: usize) -> Functor {
        debug_assert!(arity <= Self::MAX_ARITY);
        Functor(
            (name.0 as u64) << Self::NAME_SHIFT | (arity as u64) << Self::ARITY_SHIFT | tag::HEADER,
        )
    }

    pub const fn name(self) -> Atom {
        Atom((self.0 >> Self::NAME_SHIFT) as u32)
    }

    pub const fn arity(self) -> usize {
        (self.0 as u32 >> Self::ARITY_SHIFT) as usize
    }

    pub const fn bits(self) -> u64 {
        self.0
    }

    pub const fn from_bits(bits: u64) -> Functor {
        Functor(bits)
    }
}

/// What the bytes of a box mean.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum BoxKind {
    Float,
    Positive,
    Negative,
    String,
}

impl BoxKind {
    /// The bits of a header that tell the kinds apart.
    pub const MASK: u64 = 3 << 4;
    const MARK: u64 = 8 | tag::HEADER;
    /// Set in the header of a string whose characters are not all one byte long.
    pub(crate) const WIDE: u64 = 1 << 6;

    /// The header of a box with `bytes` bytes, which are padded with zeros to whole words.
    pub const fn header(self, bytes: usize) -> Term {
        Term((bytes as u64) << 8 | (self as u64) << 4 | Self::MARK)
    }

    pub fn string_header(text: &str) -> Term {
        let wide = if text.is_ascii() { 0 } else { Self::WIDE };
        Term(BoxKind::String.header(text.len()).0 | wide)
    }

    pub(crate) fn of_header(header: Term) -> (BoxKind, usize) {
        let kinds = [BoxKind::Float, BoxKind::Positive, BoxKind::Negative, BoxKind::String];
        (kinds[(header.0 >> 4 & 3) as usize], (header.0 >> 8) as usize)
    }
}

/// A Prolog term. `==` on it compares words; see [`identical`](super::identical) for `==/2`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Term(pub(crate) u64);

impl Term {
    pub const NIL: Term = Atom::NIL.term();
    pub const MIN_INT: i64 = i64::MIN >> tag::BITS;
    pub const MAX_INT: i64 = i64::MAX >> tag::BITS;

    /// An integer known to be small; [`Heap::integer`](super::Heap::integer) takes any.
    #[inline]
    pub const fn int(value: i64) -> Term {
        debug_assert!(Self::MIN_INT <= value && value <= Self::MAX_INT);
        Term((value << tag::BITS) as u64)
    }

    #[inline]
    pub const fn try_int(value: i64) -> Option<Term> {
        if Self::MIN_INT <= value && value <= Self::MAX_INT { Some(Term::int(value)) } else { None }
    }

    /// A count or an address as an integer, to keep in a frame or a choice point.
    #[inline]
    pub const fn index(value: usize) -> Term {
        Term::int(value as i64)
    }

    /// The inverse of [`Term::index`].
    #[inline]
    pub const fn to_index(self) -> usize {
        (self.0 >> tag::BITS) as usize
    }

    #[inline]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) const fn from_bits(bits: u64) -> Term {
        Term(bits)
    }

    /// The inverse of [`Term::bits`].
    ///
    /// # Safety
    /// If the word has a pointer's tag, it must be used only as the term that gave it could be.
    #[inline]
    pub const unsafe fn from_raw(bits: u64) -> Term {
        Term(bits)
    }

    #[inline]
    pub const fn tag(self) -> u64 {
        self.0 & tag::MASK
    }

    /// Whether the word holds an address.
    #[inline]
    pub const fn is_pointer(self) -> bool {
        const POINTERS: u8 = !(1 << tag::INT | 1 << tag::ATOM | 1 << tag::HEADER);
        POINTERS >> self.tag() & 1 != 0
    }

    /// The first cell that a pointer refers to.
    #[inline]
    pub(crate) const fn cell(self) -> Cell {
        Cell((self.0 & !tag::MASK) as usize)
    }

    /// For the header of a box, the number of raw words after it.
    #[inline]
    pub fn raw_words(self) -> Option<usize> {
        (self.0 & 15 == BoxKind::MARK).then(|| BoxKind::of_header(self).1.div_ceil(8))
    }

    /// Follows bound variables to a value or an unbound variable.
    #[inline(always)]
    pub fn deref(mut self) -> Term {
        while self.is_var() {
            let next = self.cell().get();
            if next == self {
                break;
            }
            self = next;
        }
        self
    }
}

impl From<Atom> for Term {
    fn from(atom: Atom) -> Term {
        atom.term()
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Term({:#x})", self.0)
    }
}
