//! The heap, and the constructors of every kind of term.

use dashu_int::{IBig, Sign};

use crate::{Atom, BoxKind, Cell, Compound, Functor, HeapPosition, Term, tag};

/// What an allocation past the stack limit unwinds with. The machine catches it at the edge of
/// the built-in and raises a resource error, so that constructors need not return a `Result`.
#[derive(Debug)]
pub struct OutOfMemory;

impl OutOfMemory {
    #[cold]
    pub fn raise() -> ! {
        std::panic::resume_unwind(Box::new(OutOfMemory))
    }
}

/// A bump allocator over reserved address space.
#[repr(C)]
pub struct Heap {
    pub(crate) top: Cell,
    pub(crate) base: Cell,
    pub(crate) end: Cell,
}

impl Heap {
    /// Where compiled code finds the top.
    pub const TOP_OFFSET: usize = std::mem::offset_of!(Heap, top);

    /// Where the next term will be made.
    #[inline(always)]
    pub fn top(&self) -> HeapPosition {
        HeapPosition(self.top)
    }

    /// Whether the top has reached a limit that [`Collector::soft_limit`](crate::Collector) gave.
    #[inline(always)]
    pub fn has_reached(&self, soft_limit: usize) -> bool {
        self.top.0 >= soft_limit
    }

    /// A number that tells a variable or a compound from all others, until the next collection.
    pub fn number_of(&self, term: Term) -> usize {
        term.cell().0.abs_diff(self.base.0) / size_of::<Term>()
    }

    /// A cell that is part of no term.
    pub fn new_cell(&mut self, value: Term) -> Cell {
        let cell = self.allocate(1);
        cell.set(value);
        cell
    }

    /// The cell so many words after `start`.
    pub fn cell_at(&self, start: HeapPosition, offset: usize) -> Cell {
        Some(start.0.at(offset)).filter(|&cell| self.holds(cell)).expect("it is on the heap")
    }

    /// Overwrites a cell. Backtracking will not undo that.
    #[inline]
    pub fn overwrite(&mut self, cell: Cell, value: Term) {
        debug_assert!(self.holds(cell));
        cell.set(value);
    }

    #[inline(always)]
    pub fn vars<const N: usize>(&mut self) -> [Term; N] {
        variables_from(self.allocate(N))
    }

    /// A compound whose arguments are new variables, and those.
    #[inline(always)]
    pub fn compound_of_vars<const N: usize>(&mut self, name: Atom) -> (Term, [Term; N]) {
        let compound = self.unfilled(Functor::new(name, N));
        (compound.term(), variables_from(compound.arg_cell(0)))
    }

    /// Whether `words` more cells can be had.
    pub fn has_room(&self, words: usize) -> bool {
        words <= self.end.0.saturating_sub(self.top.0) / 8
    }

    pub fn used_words(&self) -> usize {
        self.top.words_since(self.base)
    }

    /// Whether the cell is on the heap, rather than among the program's constants.
    pub fn holds(&self, cell: Cell) -> bool {
        self.base <= cell && cell < self.top
    }

    /// Cells that the caller must fill.
    #[inline(always)]
    pub(crate) fn allocate(&mut self, words: usize) -> Cell {
        let start = self.top;
        if words > 1 << 40 || start.at(words) > self.end {
            OutOfMemory::raise()
        }
        self.top = start.at(words);
        start
    }

    #[inline]
    pub fn var(&mut self) -> Term {
        let cell = self.allocate(1);
        cell.set(cell.tagged(tag::VAR));
        cell.tagged(tag::VAR)
    }

    #[inline]
    pub fn integer(&mut self, value: i64) -> Term {
        Term::try_int(value).unwrap_or_else(|| self.big(&value.into()))
    }

    /// An integer of any size, small if it fits.
    pub fn big(&mut self, value: &IBig) -> Term {
        if let Some(small) = i64::try_from(value).ok().and_then(Term::try_int) {
            return small;
        }
        let (sign, digits) = value.as_sign_words();
        let kind = if sign == Sign::Negative { BoxKind::Negative } else { BoxKind::Positive };
        let cell = self.allocate(1 + digits.len());
        cell.set(kind.header(digits.len() * 8));
        for (index, &digit) in digits.iter().enumerate() {
            cell.at(1 + index).set(Term::from_bits(digit));
        }
        cell.tagged(tag::BOX)
    }

    #[inline]
    pub fn float(&mut self, value: f64) -> Term {
        let cell = self.allocate(2);
        cell.fill(&[BoxKind::Float.header(8), Term::from_bits(value.to_bits())]);
        cell.tagged(tag::BOX)
    }

    pub fn string(&mut self, text: &str) -> Term {
        let words = text.len().div_ceil(8);
        let cell = self.allocate(1 + words);
        cell.at(words).set(Term::from_bits(0));
        cell.set(BoxKind::string_header(text));
        cell.at(1).fill_bytes(text.as_bytes());
        cell.tagged(tag::BOX)
    }

    #[inline]
    pub fn cons(&mut self, head: Term, tail: Term) -> Term {
        let cell = self.allocate(2);
        cell.fill(&[head, tail]);
        cell.tagged(tag::LIST)
    }

    /// A compound whose arguments the caller must fill.
    #[inline(always)]
    pub(crate) fn unfilled(&mut self, functor: Functor) -> Compound {
        let term = if functor == Functor::LIST {
            self.allocate(2).tagged(tag::LIST)
        } else {
            let cell = self.allocate(1 + functor.arity());
            cell.set(Term::from_bits(functor.bits()));
            cell.tagged(tag::STRUCT)
        };
        term.as_compound().expect("it has a compound's tag")
    }

    /// `name(arguments...)`; with no arguments that is `name()`, not the atom.
    #[inline]
    pub fn compound(&mut self, name: Atom, arguments: &[Term]) -> Term {
        let compound = self.unfilled(Functor::new(name, arguments.len()));
        compound.arg_cell(0).fill(arguments);
        compound.term()
    }

    /// Like [`Heap::compound`], but the atom itself when there are no arguments.
    #[inline]
    pub fn callable(&mut self, name: Atom, arguments: &[Term]) -> Term {
        if arguments.is_empty() { name.term() } else { self.compound(name, arguments) }
    }

    /// A compound whose arguments are new variables.
    pub fn skeleton(&mut self, name: Atom, arity: usize) -> Term {
        if arity > Functor::MAX_ARITY {
            OutOfMemory::raise()
        }
        let compound = self.unfilled(Functor::new(name, arity));
        for cell in (0..arity).map(|index| compound.arg_cell(index)) {
            cell.set(cell.tagged(tag::VAR));
        }
        compound.term()
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = Term>) -> Term {
        self.list_with_tail(items, Term::NIL)
    }

    pub fn list_with_tail(&mut self, items: impl IntoIterator<Item = Term>, tail: Term) -> Term {
        let start = self.top;
        for item in items {
            let cell = self.allocate(2);
            cell.fill(&[item, cell.at(2).tagged(tag::LIST)]);
        }
        if self.top == start {
            return tail;
        }
        self.top.before(1).set(tail);
        start.tagged(tag::LIST)
    }

    /// A list of `length` new variables.
    pub fn variable_list(&mut self, length: usize) -> Term {
        if !self.has_room(length.saturating_mul(2)) {
            OutOfMemory::raise()
        }
        let start = self.top;
        self.list((0..length).map(|index| start.at(2 * index).tagged(tag::VAR)))
    }
}

/// Makes variables of cells that have just been allocated.
#[inline(always)]
fn variables_from<const N: usize>(first: Cell) -> [Term; N] {
    std::array::from_fn(|index| {
        let cell = first.at(index);
        cell.set(cell.tagged(tag::VAR));
        cell.tagged(tag::VAR)
    })
}
