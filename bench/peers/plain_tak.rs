//! Rust version of plain_tak.pl.

use std::hint::black_box;

fn tak(x: i64, y: i64, z: i64) -> i64 {
    if x <= y { z } else { tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) }
}

fn main() {
    let results: Vec<_> =
        (0..20).map(|_| tak(black_box(22), black_box(16), black_box(8)).to_string()).collect();
    println!("[{}]", results.join(","));
}
