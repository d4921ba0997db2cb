//! The solutions of a query, as an iterator.

use std::iter::FusedIterator;
use std::marker::PhantomData;

use plc_engine::database::USER;
use plc_services::streams::STREAMS;
use plc_services::syntax::read_term_from_text;
use plc_term::Atom;
use serde_core::de::DeserializeOwned;

use super::call::Call;
use super::error::within_memory;
use super::pattern::Builder;
use super::raw::{Engine, Word};
use super::{Context, Error, Limits, Result, Store, ToTerm};

/// A goal, and the term that each of its solutions is read from.
pub(super) struct Question {
    pub module: Atom,
    pub goal: Word,
    pub answer: Word,
}

/// No term is `[]`, one is itself, and several are a list.
#[inline]
pub(super) fn answer_of(m: &mut Engine, outputs: &[Word]) -> Word {
    if let [only] = outputs { *only } else { m.heap.list(outputs.iter().copied()) }
}

/// The solutions of a query, each found when it is asked for.
///
/// An error from Prolog is the last item. Dropping the iterator cuts the query, which runs its
/// clean-up handlers, and undoes its bindings.
#[must_use = "a query does nothing until a solution is asked for"]
pub struct Solutions<'m, T> {
    session: Session<'m>,
    answer: Word,
    /// Why the query could not even start.
    refusal: Option<Error>,
    result: PhantomData<fn() -> T>,
}

struct Session<'m> {
    call: Call<'m>,
    /// Whether it was made on the machine itself, and so owns the limits.
    is_outermost: bool,
}

impl Session<'_> {
    /// So that Prolog's output and Rust's come in order.
    #[inline]
    fn flush(&self) {
        if self.is_outermost {
            // As for `print!`, there is nobody to tell that the output is closed.
            let _ = self.call.store.engine(|m| m.services[&STREAMS].flush_all());
        }
    }
}

impl Drop for Session<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.is_outermost {
            self.call.store.engine(Limits::lift);
        }
        if self.call.is_open() {
            let _ = self.call.cut();
            self.flush();
        }
    }
}

impl<'m, T: DeserializeOwned> Solutions<'m, T> {
    #[inline]
    pub(super) fn new(
        context: &'m mut impl Context,
        ask: impl FnOnce(&Builder) -> Result<Question>,
    ) -> Solutions<'m, T> {
        let (store, imposed) = context.enter();
        let is_outermost = store.is_outermost();
        let (call, answer, refusal) =
            match imposed.and_then(|()| within_memory(|| ask(&Builder::new(&store)))) {
                Ok(it) => (Call::new(store, it.module, it.goal), it.answer, None),
                Err(error) => (Call::closed(store), Word::NIL, Some(error)),
            };
        Solutions { session: Session { call, is_outermost }, answer, refusal, result: PhantomData }
    }

    pub(super) fn of_text(
        context: &'m mut impl Context,
        text: &str,
        values: &[(&str, &dyn ToTerm)],
    ) -> Solutions<'m, T> {
        Solutions::new(context, |builder| read_question(builder, text, values))
    }

    pub(super) fn of_assertion(context: &'m mut impl Context, clause: &dyn ToTerm) -> Self {
        Solutions::new(context, |builder| {
            let clause = clause.build(builder)?;
            let goal = builder.store.change(|m| m.heap.compound(atom!("assertz"), &[clause]));
            Ok(Question { module: USER, goal, answer: Word::NIL })
        })
    }

    /// The first solution, if there is one. The rest are cut.
    #[inline]
    pub fn first(mut self) -> Result<Option<T>> {
        let first = self.next().transpose()?;
        if self.session.call.is_open() {
            self.session.call.cut()?;
            self.session.flush();
        }
        Ok(first)
    }

    /// The first solution, or else [`Error::NoSolution`].
    #[inline]
    pub fn one(self) -> Result<T> {
        self.first()?.ok_or(Error::NoSolution)
    }

    /// The same solutions as values of another type.
    pub fn cast<U: DeserializeOwned>(self) -> Solutions<'m, U> {
        let Solutions { session, answer, refusal, .. } = self;
        Solutions { session, answer, refusal, result: PhantomData }
    }

    /// The store as the latest solution left it, in which to run other queries before the next.
    ///
    /// ```
    /// # use plc_runtime::embed::{Error, Machine};
    /// let mut machine = Machine::new()?;
    /// let (mut outer, mut counts) = (machine.query::<u32>("between(1, 3, N)"), Vec::new());
    /// while let Some(n) = outer.next().transpose()? {
    ///     counts.push(outer.store().query_with::<u32>("between(1, N, M)", &[("N", &n)]).count());
    /// }
    /// assert_eq!(counts, [1, 2, 3]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn store(&mut self) -> Store<'_> {
        let store = self.session.call.store.branch();
        if store.is_outermost() {
            store.hold_atoms();
        }
        store
    }
}

impl<T: DeserializeOwned> Iterator for Solutions<'_, T> {
    type Item = Result<T>;

    #[inline]
    fn next(&mut self) -> Option<Result<T>> {
        let call = &mut self.session.call;
        if call.is_closed() {
            return self.refusal.take().map(Err);
        }
        let found = call.advance();
        self.session.flush();
        let store = &self.session.call.store;
        match found {
            Ok(found) => found.then(|| store.get(store.wrap(self.answer))),
            Err(error) => Some(Err(error)),
        }
    }
}

impl<T: DeserializeOwned> FusedIterator for Solutions<'_, T> {}

fn read_question(
    builder: &Builder,
    text: &str,
    values: &[(&str, &dyn ToTerm)],
) -> Result<Question> {
    let store = builder.store;
    let clause = store.change(|m| read_term_from_text(m, text, m.flags.read_options(USER)));
    let clause = clause.map_err(|error| Error::Syntax(error.message().to_string()))?;
    let is_remark = |line: &str| line.trim().is_empty() || line.trim_start().starts_with('%');
    if clause.span.is_empty() || !text[clause.span.end..].lines().all(is_remark) {
        return Err(Error::Syntax("a query must be exactly one term".into()));
    }
    let name_of = |atom| store.read(|m| m.atoms.text(atom).to_owned());
    let mut variables: Vec<_> =
        clause.variables.iter().map(|variable| (name_of(variable.name), variable.term)).collect();
    for (name, value) in values {
        let position = variables.iter().position(|(own, _)| own == name);
        let position = position
            .ok_or_else(|| Error::Syntax(format!("the query has no variable `{name}` to set")))?;
        let (variable, value) = (variables.remove(position).1, value.build(builder)?);
        store.change(|m| m.bind(variable, value));
    }
    let outputs: Vec<Word> =
        variables.into_iter().filter(|(name, _)| !name.starts_with('_')).map(|it| it.1).collect();
    Ok(Question {
        module: USER,
        goal: clause.term,
        answer: store.change(|m| answer_of(m, &outputs)),
    })
}
