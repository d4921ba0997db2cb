//! Built-ins with several solutions.

use std::iter::Peekable;

use smallvec::SmallVec;

use super::{Exception, Machine, Outcome, Step};
use plc_term::Term;

builtins! {
    "repeat"/0 => control(|m, []| Ok(repeat(m))), Pure, [];
}

fn repeat(m: &mut Machine) -> Step {
    m.push_alternative(repeat, &[]);
    Step::Proceed
}

/// Tries one item against the saved terms.
type Attempt<Item, const N: usize> = fn(&mut Machine, [Term; N], Item) -> Outcome;

struct Enumeration<Items: Iterator, const N: usize> {
    items: Peekable<Items>,
    attempt: Attempt<Items::Item, N>,
}

impl<Items: Iterator + 'static, const N: usize> Enumeration<Items, N> {
    fn advance(mut self: Box<Self>, m: &mut Machine, saved: [Term; N]) -> Result<Step, Exception> {
        let Some(item) = self.items.next() else { return Ok(Step::Fail) };
        let attempt = self.attempt;
        if self.items.peek().is_some() {
            m.push_alternative(Self::retry, &saved);
            m.attach_resource(self);
        }
        attempt(m, saved, item).map(Step::from)
    }

    fn retry(m: &mut Machine) -> Step {
        m.with_arguments(|m, saved| m.take_resource::<Self>().advance(m, saved)).into()
    }
}

impl Machine {
    /// One solution for each item that `attempt` accepts; the last leaves no choice point.
    ///
    /// Collections can happen between solutions, so the items must hold no terms, and only atoms
    /// that something else keeps. Terms go in `saved`.
    pub fn solutions<Items: Iterator + 'static, const N: usize>(
        &mut self,
        saved: [Term; N],
        items: Items,
        attempt: Attempt<Items::Item, N>,
    ) -> Result<Step, Exception> {
        Box::new(Enumeration { items: items.peekable(), attempt }).advance(self, saved)
    }

    /// One solution for each candidate that unifies with `pattern`.
    pub fn any_of(
        &mut self,
        pattern: Term,
        candidates: impl IntoIterator<Item = Term>,
    ) -> Result<Step, Exception> {
        let unifiable = |&candidate: &Term| {
            let trial = self.begin_trial();
            let unified = self.unify(pattern, candidate);
            self.undo_trial(trial);
            unified
        };
        let candidates: SmallVec<[Term; 8]> = candidates.into_iter().filter(unifiable).collect();
        let list = self.heap.list(candidates);
        Ok(next_candidate(self, [pattern, list]))
    }
}

fn next_candidate(m: &mut Machine, [pattern, list]: [Term; 2]) -> Step {
    let Some((first, rest)) = list.as_cons() else { return Step::Fail };
    if rest != Term::NIL {
        m.push_alternative(|m| m.with_arguments(next_candidate), &[pattern, rest]);
    }
    m.unify(pattern, first).into()
}
