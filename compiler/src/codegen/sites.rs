//! The records that tell the runtime's backtrace which clauses a place in the code belongs to.

use plc_engine::image::Site;
use rustc_hash::FxHashMap;

use crate::program::{Location, PredKey, Symbol};

#[derive(Default)]
pub struct Sites {
    /// Where in the text each predicate and its file are named.
    descriptions: FxHashMap<(PredKey, Symbol), usize>,
}

impl Sites {
    /// Appends the records of `clauses`, which come innermost first, so that the text then ends
    /// `skew` bytes past a multiple of `alignment`. Gives that end, which is the site.
    pub fn append(
        &mut self,
        text: &mut Vec<u8>,
        clauses: &[Location],
        alignment: usize,
        skew: usize,
    ) -> u64 {
        let descriptions: Vec<_> = clauses.iter().map(|it| self.describe(text, it)).collect();
        let size = Site::RECORD_BYTES * clauses.len();
        let end = (text.len() + size).next_multiple_of(alignment) + skew;
        text.resize(end - size, 0);
        for (depth, (clause, description)) in clauses.iter().zip(descriptions).rev().enumerate() {
            let distance = description as i32 - text.len() as i32;
            let flags = if depth > 0 { Site::INLINED } else { 0 };
            text.extend(distance.to_le_bytes());
            text.extend((clause.line & !Site::INLINED | flags).to_le_bytes());
        }
        end as u64
    }

    fn describe(
        &mut self,
        text: &mut Vec<u8>,
        &Location { predicate, file, .. }: &Location,
    ) -> usize {
        *self.descriptions.entry((predicate, file)).or_insert_with(|| {
            let start = text.len();
            text.extend(format!("{predicate}\0{file}\0").bytes());
            start
        })
    }
}
