//! Keeping the rare cases of arithmetic out of the way of the common one.
//!
//! If each operation's slow path rejoined the fast one, the next could assume nothing. Instead a
//! function has a fast track, on which every number so far is a small integer, and a cold copy that
//! leaves all arithmetic to the runtime. They meet again where no arithmetic is left.

use cranelift_codegen::ir as clif;
use rustc_hash::{FxHashMap, FxHashSet};

use super::function::Translator;
use super::job::Job;
use super::reuse::Place;
use crate::ir::{Block, Exit, Op, Reg, Test};

#[derive(Default)]
pub struct Tracks {
    /// The places that lead to arithmetic, or hold some. Only these are on the slow track too.
    doubled: FxHashSet<Place>,
    /// Where the slow track is entered: before which operation of which place.
    entries: FxHashMap<(Place, usize), clif::Block>,
    /// For each place, the small integers on every way to it that has been translated.
    small_at: FxHashMap<Place, Vec<Reg>>,
    pub is_slow: bool,
    /// The operation being translated; the exit comes after the last.
    pub position: usize,
    /// The registers that are known to hold small integers here.
    pub small: Vec<Reg>,
}

fn computes(block: &Block) -> bool {
    matches!(block.exit, Exit::Branch { test: Test::Arithmetic(..), .. })
        || block.ops.iter().any(|op| matches!(op, Op::Evaluate { .. }))
}

impl Job<'_> {
    /// Where floats are likely they are no rare case, so there is only one track.
    pub fn tracks(&self, places: &[Place], has_floats: bool) -> Tracks {
        let mut tracks = Tracks::default();
        for &place in places.iter().rev().filter(|_| !has_floats && !self.part.compact) {
            let block = self.procedure.block(place.block);
            let leads_on = |block| tracks.doubled.contains(&Place { block, ..place });
            if computes(block) || block.exit.jumps().any(leads_on) {
                tracks.doubled.insert(place);
            }
        }
        tracks
    }
}

impl Tracks {
    pub fn begin(&mut self, place: Place) {
        self.small = self.small_at.remove(&place).unwrap_or_default();
    }

    pub fn stays_slow(&self, to: Place) -> bool {
        self.is_slow && self.doubled.contains(&to)
    }

    pub fn entry(&self, place: Place, position: usize) -> Option<clif::Block> {
        self.entries.get(&(place, position)).copied()
    }
}

impl Translator<'_, '_> {
    fn slow_entry(&mut self, place: Place, position: usize) -> clif::Block {
        self.tracks.entry(place, position).unwrap_or_else(|| {
            let block = self.cold_block();
            self.tracks.entries.insert((place, position), block);
            block
        })
    }

    /// Where the operation being translated is done again by the runtime, if there is a slow track.
    pub fn side_exit(&mut self) -> Option<clif::Block> {
        let applies = !self.tracks.is_slow && self.tracks.doubled.contains(&self.place);
        applies.then(|| self.slow_entry(self.place, self.tracks.position))
    }

    /// Notes a jump to a place, and gives its copy on the slow track if that is where it goes.
    pub fn follow_track(&mut self, to: Place) -> Option<clif::Block> {
        if !self.tracks.doubled.contains(&to) {
            return None;
        }
        if self.tracks.is_slow {
            return Some(self.slow_entry(to, 0));
        }
        let small = &self.tracks.small;
        self.tracks
            .small_at
            .entry(to)
            .or_insert_with(|| small.clone())
            .retain(|reg| small.contains(reg));
        None
    }
}
