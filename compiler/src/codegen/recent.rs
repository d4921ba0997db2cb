//! What has happened since a function was entered, as far as that makes its bookkeeping cheaper.

use rustc_hash::FxHashMap;

use super::reuse::Place;
use crate::ir::{Exit, Inspection, Op, Test};

#[derive(Clone, Copy, Default)]
pub struct Recent {
    /// A choice point has just been pushed or retried, so most variables are older than it.
    pub has_chosen: bool,
    /// Nothing has been built or bound since the retry, so its heap and trail marks still hold.
    pub is_untouched: bool,
}

impl Recent {
    /// The result of an evaluation takes no memory if it `is_small`.
    pub fn note(&mut self, op: &Op, is_small: bool) {
        match op {
            Op::PushChoice { .. } => self.has_chosen = true,
            Op::Cut { .. } | Op::SoftCut { .. } => *self = Recent::default(),
            Op::Allocate { .. }
            | Op::Copy { .. }
            | Op::Bind { .. }
            | Op::Inspect { what: Inspection::Skeleton { .. }, .. } => self.is_untouched = false,
            Op::Evaluate { .. } => self.is_untouched &= is_small,
            _ => {}
        }
    }

    pub fn note_exit(&mut self, exit: &Exit) {
        let may_bind = matches!(
            exit,
            Exit::Wake { .. } | Exit::Branch { test: Test::Unify(..) | Test::Builtin(..), .. }
        );
        self.is_untouched &= !may_bind;
    }
}

/// For each place, what holds on every way to it that has been translated.
#[derive(Default)]
pub struct Ways(FxHashMap<Place, Recent>);

impl Ways {
    pub fn add(&mut self, place: Place, recent: Recent) {
        let common = self.0.entry(place).or_insert(recent);
        common.has_chosen &= recent.has_chosen;
        common.is_untouched &= recent.is_untouched;
    }

    pub fn at(&self, place: Place) -> Recent {
        self.0.get(&place).copied().unwrap_or_default()
    }
}
