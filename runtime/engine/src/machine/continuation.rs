//! Copying the top of the stack off the machine, and putting it back somewhere else.
//!
//! Frames hold only terms, so they move freely. The exception is a cut barrier, which points to a
//! choice point and equals no term. Each one that the frames mention gets a stand-in on
//! reinstatement, which only fails; cuts then remove what was pushed since, and a `catch/3` is in
//! force again.

use smallvec::SmallVec;

use super::catch::catch_terms;
use super::{Machine, Step};
use plc_term::{AtomMarks, Barrier, Choice, Code, Frame, Record, StackPointer, Term};

pub struct Continuation {
    /// A structure: the terms given to `capture`, then those of each piece in turn.
    terms: Record,
    /// Oldest first.
    pieces: Box<[Piece]>,
    /// The cells of `terms` that hold a barrier, each with the piece that stands in for it.
    barriers: Box<[(usize, usize)]>,
}

#[derive(Clone, Copy)]
enum Piece {
    Frame { code: Code, slots: usize },
    Catch,
    Barrier,
}

/// Where on the stack a continuation starts.
#[derive(Clone, Copy)]
pub struct Delimiter {
    frame: Frame,
    choice: Barrier,
}

impl Delimiter {
    pub fn here(m: &Machine) -> Delimiter {
        Delimiter { frame: m.stack.frame, choice: m.barrier() }
    }

    pub fn barrier(self) -> Barrier {
        self.choice
    }
}

impl Continuation {
    /// Copies the frames pushed since `delimiter`, together with `shared`.
    pub fn capture(m: &mut Machine, delimiter: Delimiter, shared: &[Term]) -> Continuation {
        let frames = m.stack.frames().take_while(|&frame| frame != delimiter.frame);
        let choices = m.stack.choices().take_while(|&it| !delimiter.choice.is_newer_than(it));
        let mut parts: SmallVec<[Part; 8]> = frames.map(Part::Frame).collect();
        parts.extend(choices.map(Part::Choice));
        parts.sort_unstable_by_key(|part| std::cmp::Reverse(part.address()));

        let mut terms = SmallVec::<[Term; 16]>::from_slice(shared);
        for part in &parts {
            match part {
                Part::Frame(frame) => terms.extend_from_slice(frame.slots()),
                Part::Choice(choice) => terms.extend(catch_terms(*choice).into_iter().flatten()),
            }
        }
        let structure = m.heap.compound(atom!("continuation"), &terms);
        let terms = m.record(structure);

        let (mut pieces, mut barriers) = (Vec::new(), Vec::new());
        let mentions = barriers_in(&terms, m.barrier(), delimiter.choice);
        for part in parts {
            let known = barriers.len();
            let here = mentions.iter().filter(|(_, address)| *address == part.address());
            barriers.extend(here.map(|&(cell, _)| (cell, pieces.len())));
            pieces.extend(match part {
                Part::Frame(it) => Some(Piece::Frame { code: it.code(), slots: it.slots().len() }),
                Part::Choice(it) if catch_terms(it).is_some() => Some(Piece::Catch),
                Part::Choice(_) => (barriers.len() > known).then_some(Piece::Barrier),
            });
        }
        Continuation { terms, pieces: pieces.into(), barriers: barriers.into() }
    }

    /// Pushes the frames on the current continuation, and gives the copy of the shared terms.
    pub fn reinstate<const N: usize>(&self, m: &mut Machine) -> [Term; N] {
        let start = m.heap.top();
        let structure = m.recall(&self.terms).as_compound().expect("a structure was recorded");
        let mut next = N;
        let mut take = |count: usize| {
            next += count;
            &structure.stored_args()[next - count..next]
        };
        for (number, piece) in self.pieces.iter().enumerate() {
            match *piece {
                Piece::Frame { code, slots } => m.stack.push_frame(code, &[], take(slots)),
                Piece::Catch => m.push_catch(take(3).try_into().expect("three were taken")),
                Piece::Barrier => m.push_alternative(|_| Step::Fail, &[]),
            }
            // A choice point is older than the frames that mention it, so they are yet to be read.
            for &(cell, _) in self.barriers.iter().filter(|&&(_, piece)| piece == number) {
                m.heap.overwrite(m.heap.cell_at(start, cell), m.barrier().term());
            }
        }
        std::array::from_fn(|index| structure.arg(index))
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.record(&self.terms);
    }
}

#[derive(Clone, Copy)]
enum Part {
    Frame(Frame),
    Choice(Choice),
}

impl Part {
    fn address(self) -> StackPointer {
        match self {
            Part::Frame(frame) => frame.position(),
            Part::Choice(choice) => choice.position(),
        }
    }
}

/// The cells of `record` that hold a barrier between two choice points, and where each points.
fn barriers_in(record: &Record, newest: Choice, oldest: Choice) -> Vec<(usize, StackPointer)> {
    let places = record.atoms_and_barriers().map(|(at, it)| (at, Choice::from_term(it).position()));
    places.filter(|(_, place)| (newest.position()..=oldest.position()).contains(place)).collect()
}
