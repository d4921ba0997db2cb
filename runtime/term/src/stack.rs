//! The one stack of continuation frames and choice points. It grows downward.
//!
//! A frame holds the code to continue with and exactly the terms that this code needs, and is not
//! changed once pushed. So the collector needs no maps, and a choice point need only point to it.

use std::mem::offset_of;

use crate::{Cell, Heap, OutOfMemory, Term, Trail, TrailMark, tag};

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
pub struct StackPointer(pub(crate) usize);

impl StackPointer {
    pub const TAG: usize = tag::ATOM as usize;

    pub(crate) fn to(cell: Cell) -> StackPointer {
        StackPointer(cell.0 + Self::TAG)
    }

    /// The cell so many words on.
    #[inline(always)]
    fn at(self, words: usize) -> Cell {
        Cell(self.0 - Self::TAG).at(words)
    }

    #[inline(always)]
    pub(crate) fn before(self, words: usize) -> StackPointer {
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
    pub frame: Frame,
    /// The newest choice point.
    pub(crate) choice: Choice,
    pub(crate) limit: StackPointer,
    /// The newest choice point that must be told when it is cut; `end` if there is none.
    guard: Choice,
    pub(crate) end: StackPointer,
}

impl Stack {
    /// Where compiled code finds these fields.
    pub const FRAME_OFFSET: usize = offset_of!(Stack, frame);
    pub const CHOICE_OFFSET: usize = offset_of!(Stack, choice);
    pub const LIMIT_OFFSET: usize = offset_of!(Stack, limit);
    pub const GUARD_OFFSET: usize = offset_of!(Stack, guard);

    pub(crate) fn new(end: StackPointer) -> Stack {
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
    pub fn position(self) -> StackPointer {
        self.0
    }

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
    pub fn position(self) -> StackPointer {
        self.0
    }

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

impl Stack {
    /// The newest choice point.
    #[inline(always)]
    pub fn choice(&self) -> Choice {
        self.choice
    }

    /// Whether a cut to `barrier` would remove a choice point that must be told of it.
    #[inline(always)]
    pub fn is_guarded_above(&self, barrier: Barrier) -> bool {
        self.guard.is_newer_than(barrier)
    }

    /// Names the newest choice point that must be told when it is cut.
    pub fn set_guard(&mut self, guard: Option<Choice>) {
        self.guard = guard.unwrap_or(Choice(self.end));
    }

    pub fn has_room(&self, words: usize) -> bool {
        self.top().before(words) >= self.limit
    }

    /// Pushes a frame whose slots are `first` and then `rest`.
    #[inline(always)]
    pub fn push_frame(&mut self, code: Code, first: &[Term], rest: &[Term]) {
        let slots = first.len() + rest.len();
        let frame = self.push_record(code, self.frame.0, Frame::HEADER_WORDS, slots, 0);
        frame.at(Frame::HEADER_WORDS).fill(first);
        frame.at(Frame::HEADER_WORDS + first.len()).fill(rest);
        self.frame = Frame(frame);
    }

    /// Pushes a choice point whose slots are `first` and then `rest`.
    #[inline(always)]
    pub fn push_choice(
        &mut self,
        (heap, trail): (&Heap, &mut Trail),
        kind: ChoiceKind,
        code: Code,
        first: Term,
        rest: &[Term],
    ) {
        let (previous, slots) = (self.choice.0, 1 + rest.len());
        let choice =
            Choice(self.push_record(code, previous, Choice::HEADER_WORDS, slots, kind as u16));
        choice.0.at(Choice::FRAME).set(self.frame.0.word());
        choice.save(Choice::HEAP, heap.top);
        choice.save(Choice::TRAIL, trail.top);
        choice.0.at(Choice::HEADER_WORDS).set(first);
        choice.0.at(Choice::HEADER_WORDS + 1).fill(rest);
        self.choice = choice;
        trail.boundary = heap.top;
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
        let record = self.top().before(header + slots);
        if record < self.limit || slots > Frame::MAX_SLOTS {
            OutOfMemory::raise()
        }
        let link = Link { distance: (previous.0 - record.0) as u32, slots: slots as u16, flags };
        record.at(0).fill(&[Term::from_bits(code.0 as u64), link.word()]);
        record
    }

    /// Makes `choice` the newest choice point, with no regard for guards.
    #[inline(always)]
    pub fn set_choice(&mut self, heap: &Heap, trail: &mut Trail, choice: Choice) {
        self.choice = choice;
        let heap_top = if choice.0 == self.end { heap.top } else { choice.heap_top() };
        trail.boundary = heap_top.max(trail.floor);
    }

    /// Goes back to the state that the newest choice point saved, and leaves it in place. Gives
    /// what [`Trail::undo_to`] does.
    #[inline(always)]
    #[must_use]
    pub fn restore(&mut self, heap: &mut Heap, trail: &mut Trail) -> Option<usize> {
        let solver_mark = trail.undo_to(TrailMark(self.choice.trail_top()));
        heap.top = trail.boundary;
        self.frame = self.choice.frame();
        solver_mark
    }

    /// Leaves a choice point in place as a [`ChoiceKind::Dead`] one, with `code` to resume.
    pub fn kill(&mut self, choice: Choice, code: Code) {
        let link = Link { flags: ChoiceKind::Dead as u16, ..Link::read(choice.0) };
        choice.0.at(0).fill(&[Term::from_bits(code.0 as u64), link.word()]);
    }
}
