//! Numbers the atoms that the runtime's source names, so that `atom!("name")` is a constant.
//!
//! An atom's number is its slot in an open-addressed hash table. The build script of each layer
//! takes the table of the layer below and adds the names in its own source. So a new atom touches no
//! lower layer, and moves almost no other atom, which keeps incremental builds short.

#![forbid(unsafe_code)]

mod scan;
mod script;

pub use script::{fingerprint, number_atoms};

/// The atoms of the libraries and of a program are numbered from here on.
pub const SLOTS: usize = 4096;

/// An ASCII character's atom is its code. The empty atom comes next, and then the hashed slots.
pub const EMPTY_ATOM: usize = 128;

/// The text of each atom. A vacant slot has none.
pub type Table<'a> = [&'a str; SLOTS];

/// FNV-1a. The standard library's hash is not `const`, and may differ between versions of Rust.
const fn hash(mut state: u64, mut bytes: &[u8]) -> u64 {
    while let [first, rest @ ..] = bytes {
        (state, bytes) = ((state ^ *first as u64).wrapping_mul(0x100_0000_01b3), rest);
    }
    state
}

const HASH_START: u64 = 0xcbf2_9ce4_8422_2325;

const fn are_equal(mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([a, more_left @ ..], [b, more_right @ ..]) = (left, right)
        && *a == *b
    {
        (left, right) = (more_left, more_right);
    }
    left.is_empty() && right.is_empty()
}

/// The slot that holds `text`, or the vacant one where it would go.
const fn slot_of(table: &Table, text: &str) -> usize {
    const FIRST_HASHED: usize = EMPTY_ATOM + 1;
    let mut probe = match text.as_bytes() {
        [] => return EMPTY_ATOM,
        [code] => return *code as usize,
        bytes => (hash(HASH_START, bytes) >> 20) as usize,
    };
    loop {
        let slot = FIRST_HASHED + probe % (SLOTS - FIRST_HASHED);
        if table[slot].is_empty() || are_equal(table[slot].as_bytes(), text.as_bytes()) {
            return slot;
        }
        probe += 1;
    }
}

/// The number of an atom that is in the table.
pub const fn number_of(table: &Table, text: &str) -> u32 {
    let slot = slot_of(table, text);
    assert!(table[slot].len() == text.len(), "no layer of the runtime names this atom");
    slot as u32
}
