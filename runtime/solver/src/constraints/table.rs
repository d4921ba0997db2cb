//! `tuples_in/2` by simple tabular reduction (Ullmann): drop the rows that the domains rule out,
//! then keep the values that the other rows have.

use std::rc::Rc;

use super::support::Support;
use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, TrailedWord, Var,
    require,
};

/// `vars`, which is not empty, equals one of the rows that lie end to end in `words`.
pub fn post(space: &mut Space, vars: Vec<Var>, words: Rc<[i64]>) -> Fallible {
    let first_use: Vec<_> = vars.iter().map(|x| vars.iter().position(|y| x == y)).collect();
    let agrees =
        |row: &[i64]| row.iter().zip(&first_use).all(|(v, at)| at.is_some_and(|at| row[at] == *v));
    let rows = words.chunks(vars.len()).zip(0..).filter(|(row, _)| agrees(row));
    let rows: Vec<u32> = rows.map(|(_, number)| number).collect();
    let live = space.new_word(rows.len() as u64);
    let sizes = vars.iter().map(|_| space.new_word(0)).collect();
    let mut table =
        Table { vars: vars.clone(), words, rows, live, sizes, support: Support::default() };
    if table.propagate(space)? != Status::Entailed {
        let id = space.post(Priority::Costly, table);
        space.watch_all(id, &vars, Events::ANY);
    }
    Ok(())
}

struct Table {
    vars: Vec<Var>,
    words: Rc<[i64]>,
    /// Row numbers, of which the first `live` are still possible.
    rows: Vec<u32>,
    live: TrailedWord,
    /// The size of each domain after the last run.
    sizes: Vec<TrailedWord>,
    support: Support,
}

impl Propagator for Table {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let width = self.vars.len();
        let mut live = space.get(self.live) as usize;
        for (column, &x) in self.vars.iter().enumerate() {
            if space.size(x) as u64 == space.get(self.sizes[column]) {
                continue;
            }
            for place in (0..live).rev() {
                if !space.contains(x, self.words[self.rows[place] as usize * width + column]) {
                    live -= 1;
                    self.rows.swap(place, live);
                }
            }
        }
        require(live > 0)?;
        space.put(self.live, live as u64);
        let mut unfixed = 0;
        for (column, &x) in self.vars.iter().enumerate() {
            if !space.domain(x).is_fixed() {
                self.support.begin(space, x);
                for &row in &self.rows[..live] {
                    self.support.add(self.words[row as usize * width + column]);
                }
                self.support.apply(space, x)?;
                unfixed += usize::from(!space.domain(x).is_fixed());
            }
            space.put(self.sizes[column], space.size(x) as u64);
        }
        Ok(if unfixed <= 1 { Status::Entailed } else { Status::Stable })
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        let width = self.vars.len();
        let mut rows = self.rows[..space.get(self.live) as usize].to_vec();
        rows.sort_unstable();
        let row = |number: u32| self.words[number as usize * width..][..width].iter().copied();
        let tuples = Expr::list([Expr::list(self.vars.iter().copied())]);
        let relation = Expr::list(rows.into_iter().map(|number| Expr::list(row(number))));
        goals.push(Expr::binary("tuples_in", tuples, relation));
    }
}
