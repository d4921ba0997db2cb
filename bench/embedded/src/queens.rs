//! All placements of N queens, as relations and in the semi-functional style.

use plc_runtime::embed::Result;
use plc_runtime::embed::logic::*;

use crate::count;

fn place(board: Term, columns: Term) -> impl Goal {
    any![
        unify(board, NIL),
        case!(board, [queen | below] => case!(queen, "/"(row, column) =>
            place(below, columns),
            member(column, columns),
            unattacked(below, row, column),
        )),
    ]
}

fn member(item: Term, items: Term) -> impl Goal {
    case!(items, [head | tail] => any![unify(item, head), member(item, tail)])
}

fn unattacked(queens: Term, row: Term, column: Term) -> impl Goal {
    any![
        unify(queens, NIL),
        case!(queens, [queen | rest] => case!(queen, "/"(r, c) =>
            test(move |s| Ok(are_apart(s.int(r)? - s.int(row)?, s.int(c)? - s.int(column)?))),
            unattacked(rest, row, column),
        )),
    ]
}

fn are_apart(rows: i64, columns: i64) -> bool {
    columns != 0 && columns != rows && columns != -rows
}

/// The same relation as `place`. It searches on Rust values, and unifies only with each solution.
fn place_quickly(board: Term, size: i64) -> impl Goal {
    goal(move |store, next| {
        let (mut queens, mut rest) = (Vec::new(), board);
        while let Some((queen, tail)) = store.uncons(rest) {
            let Some([row, column]) = store.arguments(queen, "/") else { return Ok(()) };
            queens.push((store.int(row)?, column));
            rest = tail;
        }
        let unknowns = store.list(queens.iter().rev().map(|queen| queen.1))?;
        let rows: Vec<i64> = queens.iter().rev().map(|queen| queen.0).collect();
        extend(&rows, size, &mut Vec::new(), &mut |columns| {
            unify(unknowns, columns).solve(store, next)
        })
    })
}

fn extend(
    rows: &[i64],
    size: i64,
    columns: &mut Vec<i64>,
    found: &mut impl FnMut(&[i64]) -> Flow,
) -> Flow {
    let Some(row) = rows.get(columns.len()) else { return found(columns) };
    for column in 1..=size {
        if rows.iter().zip(&*columns).all(|(r, c)| are_apart(r - row, c - column)) {
            columns.push(column);
            extend(rows, size, columns, found)?;
            columns.pop();
        }
    }
    Ok(())
}

fn board<'s>(store: &Store<'s>, size: i64) -> Result<Term<'s>> {
    store.list((1..=size).map(|row| compound("/", (row, store.var()))))
}

pub fn relational(store: &mut Store, size: i64, rounds: usize) -> Result<String> {
    let (board, columns) = (board(store, size)?, store.list(1..=size)?);
    let solutions = count(all![one_of(store.var(), 0..rounds), place(board, columns)], store)?;
    Ok((solutions / rounds).to_string())
}

pub fn semi_functional(store: &mut Store, size: i64, rounds: usize) -> Result<String> {
    let board = board(store, size)?;
    let solutions = count(all![one_of(store.var(), 0..rounds), place_quickly(board, size)], store)?;
    Ok((solutions / rounds).to_string())
}
