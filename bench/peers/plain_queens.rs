//! Rust version of plain_queens.pl: the same tests in the same order, over a stack of columns.

use std::hint::black_box;

fn unattacked(placed: &[i64], column: i64) -> bool {
    placed.iter().rev().zip(1..).all(|(&other, distance)| {
        other != column && other - column != distance && other - column != -distance
    })
}

fn solutions(size: i64, placed: &mut Vec<i64>) -> u64 {
    if placed.len() as i64 == size {
        return 1;
    }
    let mut count = 0;
    for column in 1..=size {
        if unattacked(placed, column) {
            placed.push(column);
            count += solutions(size, placed);
            placed.pop();
        }
    }
    count
}

fn main() {
    for _ in 0..19 {
        black_box(solutions(black_box(10), &mut Vec::new()));
    }
    println!("{}", solutions(black_box(10), &mut Vec::new()));
}
