//! Tabling copies frames off the stack, and puts them back elsewhere.

use plc_engine::machine::{Continuation, Delimiter, Step};
use plc_services::{new_machine, runtime_atoms};
use plc_term::{Code, Term};

#[test]
fn a_barrier_is_moved_and_numbers_with_its_bits_are_not() {
    let m = &mut *new_machine(runtime_atoms()).unwrap();
    m.push_alternative(|_| Step::Fail, &[]);
    let delimiter = Delimiter::here(m);
    m.push_alternative(|_| Step::Fail, &[]);
    let barrier = m.barrier().term();
    let integer = Term::index(barrier.to_index());
    let float = m.heap.float(f64::from_bits(barrier.bits()));
    let nested = m.heap.cons(integer, barrier);
    m.stack.push_frame(Code(0), &[], &[barrier, integer, float, nested]);

    let [] = Continuation::capture(m, delimiter, &[]).reinstate(m);
    let (slots, moved) = (m.stack.frame.slots(), m.barrier().term());
    assert_ne!(moved, barrier);
    assert_eq!(slots[..2], [moved, integer]);
    assert_eq!(slots[2].box_words(), float.box_words());
    assert_eq!(slots[3].as_cons(), Some((integer, moved)));
}
