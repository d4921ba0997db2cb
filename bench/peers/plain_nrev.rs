//! Rust version of plain_nrev.pl: immutable linked lists, in an arena that is emptied each round.

use std::hint::black_box;

type List = usize;
const NIL: List = usize::MAX;

struct Arena(Vec<(i64, List)>);

impl Arena {
    fn cons(&mut self, head: i64, tail: List) -> List {
        self.0.push((head, tail));
        self.0.len() - 1
    }

    /// Copies `front` into consecutive cells, the last of which points to `back`.
    fn join(&mut self, mut front: List, back: List) -> List {
        let joined = if front == NIL { back } else { self.0.len() };
        while front != NIL {
            let (head, tail) = self.0[front];
            self.cons(head, if tail == NIL { back } else { self.0.len() + 1 });
            front = tail;
        }
        joined
    }

    fn backwards(&mut self, list: List) -> List {
        if list == NIL {
            return NIL;
        }
        let (head, tail) = self.0[list];
        let reversed = self.backwards(tail);
        let last = self.cons(head, NIL);
        self.join(reversed, last)
    }
}

fn main() {
    let mut arena = Arena(Vec::new());
    let list = (1..=30).rev().fold(NIL, |tail, head| arena.cons(head, tail));
    for _ in 0..200_000 {
        black_box(arena.backwards(black_box(list)));
        arena.0.truncate(30);
    }
    let mut rest = arena.backwards(list);
    let mut items = Vec::new();
    while rest != NIL {
        items.push(arena.0[rest].0.to_string());
        rest = arena.0[rest].1;
    }
    println!("[{}]", items.join(","));
}
