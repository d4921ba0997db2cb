//! The one stack of continuation frames and choice points. It grows downward.
//!
//! A frame holds the code to continue with and exactly the terms that this code needs, and is not
//! changed once pushed. So the collector needs no maps, and a choice point need only point to it.

use super::{Machine, Resume};
use crate::term::{Cell, OutOfMemory, Term, tag};

/// The address of compiled code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[repr(transparent)]
pub struct Code(pub usize);

/// A place on the stack: its address, with an atom's tag.
///
/// That makes a choice point a word that can be kept among terms, and that no term is equal to: the
/// stack is mapped far above the 35 bits that an atom takes. Every pointer into the stack carries
/// the tag, so it is never added or removed, and only changes the displacements of loads and stores.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
#[repr(transparent)]
pub struct StackPointer(pub(super) usize);

impl StackPointer {
    pub const TAG: usize = tag::ATOM as usize;

    pub(super) fn to(cell: Cell) -> StackPointer {
        StackPointer(cell.0 + Self::TAG)
    }

    /// The cell so many words on.
    #[inline(always)]
    fn at(self, words: usize) -> Cell {
        Cell(self.0 - Self::TAG).at(words)
    }

    #[inline(always)]
    pub(super) fn before(self, words: usize) -> StackPointer {
        StackPointer(self.0 - words * 8)
    }

    #[inline(always)]
    fn word(self) -> Term {
        Term::from_bits(self.0 as u64)
    }

    #[inline(always)]
    fn from_word(word: Term) -> StackPointer {
        StackPointer(word.bits() as usize)
    }

    /// The frame or the choice point that the one here is linked to.
    #[inline(always)]
    fn follow_link(self) -> StackPointer {
        StackPointer(self.0 + Link::read(self).distance as usize)
    }
}

#[repr(C)]
pub struct Stack {
    /// The current continuation.
    pub(crate) frame: Frame,
    /// The newest choice point.
    pub(crate) choice: Choice,
    pub(crate) limit: StackPointer,
    /// The newest choice point that must be told when it is cut; `end` if there is none.
    pub(crate) guard: Choice,
    pub(crate) end: StackPointer,
}

impl Stack {
    pub(super) fn new(end: StackPointer) -> Stack {
        Stack { frame: Frame(end), choice: Choice(end), limit: end, guard: Choice(end), end }
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> StackPointer {
        self.frame.0.min(self.choice.0)
    }

    /// The current continuation, innermost frame first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> + use<> {
        self.frame.ancestry(self.end)
    }

    /// The choice points, newest first.
    pub fn choices(&self) -> impl Iterator<Item = Choice> + use<> {
        let end = self.end;
        let present = move |choice: &Choice| choice.0 != end;
        std::iter::successors(Some(self.choice).filter(present), move |it| {
            Some(it.previous()).filter(present)
        })
    }

    /// Every word of the stack, live or not, for conservative scans.
    pub fn words(&self) -> &[Term] {
        let top = self.top().at(0);
        top.words(self.end.at(0).words_since(top))
    }
}

/// The second word of a frame or a choice point.
#[derive(Clone, Copy)]
struct Link {
    /// Bytes up to the previous one of its kind.
    distance: u32,
    slots: u16,
    /// A choice point's kind, or the collector's mark on a frame.
    flags: u16,
}

impl Link {
    #[inline(always)]
    fn read(record: StackPointer) -> Link {
        let bits = record.at(1).get().bits();
        Link { distance: bits as u32, slots: (bits >> 32) as u16, flags: (bits >> 48) as u16 }
    }

    #[inline(always)]
    fn word(self) -> Term {
        Term::from_bits(
            u64::from(self.distance) | u64::from(self.slots) << 32 | u64::from(self.flags) << 48,
        )
    }
}

/// A continuation: code, link, slots.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(transparent)]
pub struct Frame(pub(crate) StackPointer);

impl Frame {
    pub const HEADER_WORDS: usize = 2;
    pub const MAX_SLOTS: usize = u16::MAX as usize;

    #[inline(always)]
    pub fn code(self) -> Code {
        Code(self.0.at(0).get().bits() as usize)
    }

    #[inline(always)]
    pub fn parent(self) -> Frame {
        Frame(self.0.follow_link())
    }

    /// In a frame pushed by Rust, the first slot is the function to resume.
    #[inline(always)]
    pub fn slots<'a>(self) -> &'a [Term] {
        self.0.at(Self::HEADER_WORDS).words(Link::read(self.0).slots.into())
    }

    pub(crate) fn ancestry(self, end: StackPointer) -> impl Iterator<Item = Frame> {
        let present = move |frame: &Frame| frame.0 != end;
        std::iter::successors(Some(self).filter(present), move |frame| {
            Some(frame.parent()).filter(present)
        })
    }

    pub(crate) fn mark(self) -> u16 {
        Link::read(self.0).flags
    }

    pub(crate) fn set_mark(self, flags: u16) {
        self.0.at(1).set(Link { flags, ..Link::read(self.0) }.word());
    }
}

/// An alternative: code, link, the frame, heap top and trail top to restore, slots.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(transparent)]
pub struct Choice(pub(crate) StackPointer);

/// What the driver does on reaching a choice point of its own.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum ChoiceKind {
    Alternative,
    /// Removed by a soft cut, but still under newer ones.
    Dead,
    Catch,
    /// The bottom of a query.
    Query,
}

impl Choice {
    pub const FRAME: usize = 2;
    pub const HEAP: usize = 3;
    pub const TRAIL: usize = 4;
    pub const HEADER_WORDS: usize = 5;

    #[inline(always)]
    pub fn code(self) -> Code {
        Code(self.0.at(0).get().bits() as usize)
    }

    #[inline(always)]
    pub fn previous(self) -> Choice {
        Choice(self.0.follow_link())
    }

    /// In a choice point pushed by Rust, the first slot is the function to resume.
    #[inline(always)]
    pub fn slots<'a>(self) -> &'a [Term] {
        self.0.at(Self::HEADER_WORDS).words(Link::read(self.0).slots.into())
    }

    #[inline]
    pub fn kind(self) -> ChoiceKind {
        use ChoiceKind::*;
        [Alternative, Dead, Catch, Query][usize::from(Link::read(self.0).flags & 3)]
    }

    #[inline(always)]
    fn saved(self, field: usize) -> Cell {
        Cell(self.0.at(field).get().bits() as usize)
    }

    #[inline(always)]
    pub fn frame(self) -> Frame {
        Frame(StackPointer::from_word(self.0.at(Self::FRAME).get()))
    }

    #[inline(always)]
    pub(crate) fn heap_top(self) -> Cell {
        self.saved(Self::HEAP)
    }

    #[inline(always)]
    pub(crate) fn trail_top(self) -> Cell {
        self.saved(Self::TRAIL)
    }

    pub(crate) fn save(self, field: usize, cell: Cell) {
        self.0.at(field).set(cell.tagged(0));
    }

    /// Whether this one was pushed after `other`.
    #[inline(always)]
    pub fn is_newer_than(self, other: Choice) -> bool {
        self.0 < other.0
    }

    /// The word that stands for it among terms.
    #[inline(always)]
    pub fn term(self) -> Term {
        self.0.word()
    }

    /// The inverse of [`Choice::term`].
    #[inline(always)]
    pub fn from_term(term: Term) -> Choice {
        Choice(StackPointer::from_word(term.deref()))
    }
}

/// What a cut goes back to: the choice point that was newest at some moment.
pub type Barrier = Choice;

impl Machine {
    #[inline(always)]
    pub fn barrier(&self) -> Barrier {
        self.stack.choice
    }

    /// Makes `resume` the continuation. It finds `saved` at the start of `args`.
    #[inline]
    pub fn push_continuation(&mut self, resume: Resume, saved: &[Term]) {
        let frame = self.push_record(
            self.stubs.proceed,
            self.stack.frame.0,
            Frame::HEADER_WORDS,
            1 + saved.len(),
            0,
        );
        frame.at(Frame::HEADER_WORDS).set(super::driver::resume_term(resume));
        frame.at(Frame::HEADER_WORDS + 1).fill(saved);
        self.stack.frame = Frame(frame);
    }

    /// Pushes a frame from its parts, as [`Frame::code`] and [`Frame::slots`] gave them.
    pub fn push_frame(&mut self, code: Code, slots: &[Term]) {
        let frame = self.push_record(code, self.stack.frame.0, Frame::HEADER_WORDS, slots.len(), 0);
        frame.at(Frame::HEADER_WORDS).fill(slots);
        self.stack.frame = Frame(frame);
    }

    /// Backtracking will pop this choice point and run `resume`, with the present continuation and
    /// with `saved` at the start of `args`. No wake-up may be pending.
    #[inline]
    pub fn push_alternative(&mut self, resume: Resume, saved: &[Term]) {
        self.push_choice(ChoiceKind::Alternative, resume, saved);
    }

    #[inline]
    pub(super) fn push_choice(&mut self, kind: ChoiceKind, resume: Resume, saved: &[Term]) {
        let (code, previous) = (self.stubs.fail, self.stack.choice.0);
        let choice = Choice(self.push_record(
            code,
            previous,
            Choice::HEADER_WORDS,
            1 + saved.len(),
            kind as u16,
        ));
        choice.0.at(Choice::FRAME).set(self.stack.frame.0.word());
        choice.save(Choice::HEAP, self.heap.top);
        choice.save(Choice::TRAIL, self.trail.top);
        choice.0.at(Choice::HEADER_WORDS).set(super::driver::resume_term(resume));
        choice.0.at(Choice::HEADER_WORDS + 1).fill(saved);
        self.stack.choice = choice;
        self.trail.boundary = self.heap.top;
    }

    #[inline(always)]
    fn push_record(
        &mut self,
        code: Code,
        previous: StackPointer,
        header: usize,
        slots: usize,
        flags: u16,
    ) -> StackPointer {
        let record = self.stack.top().before(header + slots);
        if record < self.stack.limit || slots > Frame::MAX_SLOTS {
            OutOfMemory::raise()
        }
        let link = Link { distance: (previous.0 - record.0) as u32, slots: slots as u16, flags };
        record.at(0).fill(&[Term::from_bits(code.0 as u64), link.word()]);
        record
    }

    /// Makes `choice` the newest choice point, with no regard for guards.
    #[inline(always)]
    pub(crate) fn set_choice(&mut self, choice: Choice) {
        self.stack.choice = choice;
        let heap_top = if choice.0 == self.stack.end { self.heap.top } else { choice.heap_top() };
        self.trail.boundary = heap_top.max(self.trail.floor);
    }

    /// Goes back to the state that the newest choice point saved, and leaves it in place.
    #[inline(always)]
    pub fn restore_choice(&mut self) {
        let choice = self.stack.choice;
        self.undo_to(choice.trail_top());
        self.heap.top = self.trail.boundary;
        self.stack.frame = choice.frame();
    }

    /// The soft cut: removes one choice point and keeps those that are newer.
    pub fn remove_choice(&mut self, choice: Choice) {
        if choice == self.stack.choice {
            return self.set_choice(choice.previous());
        }
        let link = Link { flags: ChoiceKind::Dead as u16, ..Link::read(choice.0) };
        choice.0.at(0).fill(&[Term::from_bits(self.stubs.fail.0 as u64), link.word()]);
    }
}
