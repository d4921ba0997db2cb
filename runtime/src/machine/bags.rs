//! `findall/3,4`. A bag holds its answers already laid out as a list, so closing it is one copy.

use super::copy::Block;
use super::{Attributes, Exception, Machine, Outcome, Step};
use crate::interpreter;
use crate::term::{AtomMarks, Cell, Term, rebase, tag};

builtins! {
    "findall"/3 => control(|m, [template, goal, list]| findall(m, [template, goal, list, Term::NIL])), Pure, [], "?0-";
    "findall"/4 => control(findall), Pure, [], "?0-?";
    "$bag_open"/1 => det(open), State, [];
    "$bag_add"/1 => det(add), State, [];
    "$bag_close"/2 => det(close), State, [];
}

/// The open bags, innermost last, end to end in one vector.
#[derive(Default)]
pub(crate) struct Bags {
    /// Pointers in here are byte offsets into it.
    cells: Vec<Term>,
    open: Vec<Bag>,
}

struct Bag {
    start: usize,
    /// The index of the last list cell, if there is one.
    last: Option<usize>,
    /// The list cells whose heads are pairs of an answer and its constraints.
    constrained: Vec<usize>,
}

impl Bags {
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    /// Drops the bags that an exception has left open.
    pub(super) fn truncate(&mut self, depth: usize) {
        const KEPT_CELLS: usize = 1 << 20;
        if let Some(bag) = self.open.get(depth) {
            self.cells.truncate(bag.start);
            self.cells.shrink_to(KEPT_CELLS.max(bag.start * 2));
            self.open.truncate(depth);
        }
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.words(&self.cells);
    }
}

fn open(m: &mut Machine, [list]: [Term; 1]) -> Outcome {
    if m.flags.iso {
        m.expect_list_or_partial(list)?;
    }
    m.bags.open.push(Bag { start: m.bags.cells.len(), last: None, constrained: Vec::new() });
    Ok(true)
}

fn add(m: &mut Machine, [answer]: [Term; 1]) -> Outcome {
    let index = m.bags.cells.len();
    if index * 8 > m.stack_limit() {
        return Err(Exception::Overflow);
    }
    let block = answer.is_pointer().then(|| m.copy_block(answer, Attributes::Keep));
    let Some(bag) = m.bags.open.last_mut() else { return Ok(false) };
    let cells = &mut m.bags.cells;
    if let Some(last) = bag.last.replace(index) {
        cells[last + 1] = Cell(index * 8).tagged(tag::LIST);
    }
    cells.extend([answer, Term::NIL]);
    if let Some(Block { start, constrained }) = block {
        // The block's root cell becomes the list cell's head, and the rest follows the tail.
        let root = start.get();
        let shift = ((index + 1) * 8).wrapping_sub(start.0);
        cells[index] = if root.cell() == start {
            Cell(index * 8).tagged(tag::VAR)
        } else {
            root.shifted(shift)
        };
        cells.extend(rebase(start.at(1).words(m.heap.top.words_since(start) - 1), shift));
        bag.constrained.extend(constrained.then_some(index));
        m.heap.top = start;
    }
    Ok(true)
}

fn close(m: &mut Machine, [list, tail]: [Term; 2]) -> Outcome {
    let Some(bag) = m.bags.open.last_mut() else { return Ok(false) };
    let (start, last, constrained) = (bag.start, bag.last, std::mem::take(&mut bag.constrained));
    let shift = m.heap.append(&m.bags.cells[start..], Cell(start * 8));
    m.bags.truncate(m.bags.depth() - 1);
    let placed = |index: usize| Cell((index * 8).wrapping_add(shift));
    let Some(last) = last else { return Ok(m.unify(list, tail)) };
    placed(last + 1).set(tail);
    for head in constrained.into_iter().map(placed) {
        head.set(m.import_constraints(head.get()));
    }
    Ok(m.unify(list, placed(start).tagged(tag::LIST)))
}

/// For a goal known only at run time; the compiler writes the same loop inline.
fn findall(m: &mut Machine, [template, goal, list, tail]: [Term; 4]) -> Result<Step, Exception> {
    open(m, [list])?;
    m.push_alternative(|m| m.with_arguments(close).into(), &[list, tail]);
    m.push_continuation(|m| m.with_arguments(add).map(|_| false).into(), &[template]);
    Ok(interpreter::call_goal(m, atom!("user"), goal, &[]))
}
