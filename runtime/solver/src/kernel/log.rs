//! The undo log: checkpoints, and the old values that going back to one restores.

use super::{Domain, PropagatorId, Space, Var};

/// A word of a propagator's state that is restored on backtracking.
#[derive(Clone, Copy)]
pub struct TrailedWord(u32);

/// The changes that are rare during a search.
pub(super) enum Edit {
    Watch(Var),
    Alias(Var),
    Degree(Var, u32),
}

/// The length of everything that grows.
#[derive(Clone, Copy)]
struct Checkpoint {
    logged_domains: u32,
    logged_words: u32,
    retired: u32,
    edits: u32,
    vars: u32,
    words: u32,
    sets: u32,
    propagators: u32,
}

#[derive(Default)]
pub(super) struct Log {
    checkpoints: Vec<Checkpoint>,
    pub domains: Vec<Domain>,
    words: Vec<(u32, u64)>,
    pub retired: Vec<PropagatorId>,
    pub edits: Vec<Edit>,
    /// Counts the checkpoints ever made.
    epoch: u64,
}

impl Log {
    /// Whether the set at `index` was made after the last checkpoint.
    pub fn is_new_set(&self, index: usize) -> bool {
        self.checkpoints.last().is_none_or(|last| index >= last.sets as usize)
    }

    pub fn footprint(&self) -> usize {
        32 * (self.checkpoints.len() + self.domains.len())
            + 16 * (self.words.len() + self.edits.len())
    }
}

impl Space {
    /// Starts an epoch. Returns the mark with which to [`undo`](Space::undo) it.
    #[inline]
    pub fn checkpoint(&mut self) -> usize {
        let log = &mut self.log;
        log.epoch += 1;
        log.checkpoints.push(Checkpoint {
            logged_domains: log.domains.len() as u32,
            logged_words: log.words.len() as u32,
            retired: log.retired.len() as u32,
            edits: log.edits.len() as u32,
            vars: self.domains.len() as u32,
            words: self.words.len() as u32,
            sets: self.sets.len() as u32,
            propagators: self.propagators.len() as u32,
        });
        self.last_mark()
    }

    #[inline]
    pub fn last_mark(&self) -> usize {
        self.log.checkpoints.len() - 1
    }

    /// Where the variables narrowed since `mark` are among those that
    /// [`narrowed`](Space::narrowed) gives. One may be there more than once.
    #[inline]
    pub fn narrowings(&self, mark: usize) -> std::ops::Range<usize> {
        self.log.checkpoints[mark].logged_domains as usize..self.log.domains.len()
    }

    #[inline]
    pub fn narrowed(&self, place: usize) -> Var {
        self.log.domains[place].var
    }

    /// The variables made since `mark`.
    pub fn vars_since(&self, mark: usize) -> impl ExactSizeIterator<Item = Var> + use<> {
        (self.log.checkpoints[mark].vars..self.domains.len() as u32).map(Var)
    }

    /// Whether the work since `mark` has left the variables made before it alone.
    pub fn is_self_contained(&self, mark: usize) -> bool {
        let since = &self.log.checkpoints[mark];
        let is_new = |x: Var| x.0 >= since.vars;
        let (edits, words) = (&self.log.edits, &self.log.words);
        self.narrowings(mark).all(|place| is_new(self.narrowed(place)))
            && words[since.logged_words as usize..].iter().all(|&(word, _)| word >= since.words)
            && (edits[since.edits as usize..].iter())
                .all(|(Edit::Watch(x) | Edit::Alias(x) | Edit::Degree(x, _))| is_new(*x))
    }

    /// Goes back to the state in which `mark` was made.
    pub fn undo(&mut self, mark: usize) {
        let Some(&to) = self.log.checkpoints.get(mark) else { return };
        self.log.checkpoints.truncate(mark);
        for old in self.log.domains[to.logged_domains as usize..].iter().rev() {
            self.domains[old.var.index()] = *old;
        }
        self.log.domains.truncate(to.logged_domains as usize);
        for &(word, old) in self.log.words[to.logged_words as usize..].iter().rev() {
            self.words[word as usize] = old;
        }
        self.log.words.truncate(to.logged_words as usize);
        for &id in &self.log.retired[to.retired as usize..] {
            self.agenda.revive(id);
        }
        self.log.retired.truncate(to.retired as usize);
        self.words.truncate(to.words as usize);
        let size = self.log.edits.len() + self.domains.len() + self.sets.len();
        let old_size = to.edits as usize + to.vars as usize + to.sets as usize;
        if size + self.propagators.len() != old_size + to.propagators as usize {
            self.undo_growth(&to);
        }
    }

    #[inline(never)]
    fn undo_growth(&mut self, to: &Checkpoint) {
        // Running out of memory while posting leaves propagators in the queues.
        self.abandon();
        for edit in self.log.edits.drain(to.edits as usize..) {
            match edit {
                Edit::Watch(x) => _ = self.watchers[x.index()].pop(),
                Edit::Alias(x) => self.details[x.index()].alias = x,
                Edit::Degree(x, added) => self.details[x.index()].degree -= added,
            }
        }
        self.domains.truncate(to.vars as usize);
        self.details.truncate(to.vars as usize);
        self.sets.truncate(to.sets as usize);
        self.propagators.truncate(to.propagators as usize);
        self.agenda.truncate(to.propagators as usize);
    }

    /// Logs a domain once in an epoch, since a large one can change any number of times.
    #[inline]
    pub(super) fn log_large(&mut self, x: Var) {
        let details = &mut self.details[x.index()];
        if details.logged != self.log.epoch {
            (details.logged, details.changes) = (self.log.epoch, 0);
            self.log.domains.push(self.domains[x.index()]);
        }
    }

    pub fn new_word(&mut self, value: u64) -> TrailedWord {
        self.words.push(value);
        TrailedWord(self.words.len() as u32 - 1)
    }

    #[inline]
    pub fn get(&self, word: TrailedWord) -> u64 {
        self.words[word.0 as usize]
    }

    #[inline]
    pub fn put(&mut self, word: TrailedWord, value: u64) {
        self.write_word(word.0 as usize, value);
    }

    #[inline]
    pub(super) fn write_word(&mut self, index: usize, value: u64) {
        let old = std::mem::replace(&mut self.words[index], value);
        if old != value {
            self.log.words.push((index as u32, old));
        }
    }
}
