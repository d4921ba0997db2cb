//! What may have been pushed since a procedure was entered, and since each of its cut barriers.

use crate::ir::Reg;

/// The worst that may be among some choice points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub enum Leftover {
    #[default]
    Nothing,
    /// Only those of compiled code, which a cut simply drops.
    Alternatives,
    /// Perhaps a clean-up handler, which a cut must run.
    Anything,
}

#[derive(Clone, Default)]
pub struct Choices {
    /// Before the first barrier.
    oldest: Leftover,
    /// Each barrier, oldest first, with what lies between it and the next.
    barriers: Vec<(Reg, Leftover)>,
}

impl Choices {
    pub fn add(&mut self, leftover: Leftover) {
        let newest = self.barriers.last_mut().map_or(&mut self.oldest, |(_, above)| above);
        *newest = leftover.max(*newest);
    }

    pub fn mark(&mut self, barrier: Reg) {
        self.retain(|other| other != barrier);
        self.barriers.push((barrier, Leftover::Nothing));
    }

    pub fn cut(&mut self, barrier: Reg) {
        if let Some(position) = self.position(barrier) {
            self.barriers.truncate(position);
            self.barriers.push((barrier, Leftover::Nothing));
        }
    }

    pub fn above(&self, barrier: Reg) -> Leftover {
        self.position(barrier).map_or(Leftover::Anything, |position| self.worst_from(position))
    }

    pub fn since_entry(&self) -> Leftover {
        self.oldest.max(self.worst_from(0))
    }

    /// Forgets the other barriers, but not what lies above them.
    pub fn retain(&mut self, is_kept: impl Fn(Reg) -> bool) {
        for (barrier, above) in std::mem::take(&mut self.barriers) {
            if is_kept(barrier) { self.barriers.push((barrier, above)) } else { self.add(above) }
        }
    }

    /// Allows for coming another way too.
    pub fn widen(&mut self, mut other: Choices) {
        let pairs = self.barriers.iter().zip(&other.barriers);
        let common: Vec<Reg> = pairs.take_while(|(a, b)| a.0 == b.0).map(|(a, _)| a.0).collect();
        self.retain(|barrier| common.contains(&barrier));
        other.retain(|barrier| common.contains(&barrier));
        self.oldest = self.oldest.max(other.oldest);
        for ((_, above), (_, more)) in self.barriers.iter_mut().zip(other.barriers) {
            *above = more.max(*above);
        }
    }

    fn position(&self, barrier: Reg) -> Option<usize> {
        self.barriers.iter().position(|&(other, _)| other == barrier)
    }

    fn worst_from(&self, position: usize) -> Leftover {
        self.barriers[position..].iter().map(|&(_, above)| above).max().unwrap_or_default()
    }
}
