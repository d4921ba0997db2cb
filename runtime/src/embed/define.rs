//! Predicates written in Rust.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use plc_engine::database::USER;
use plc_engine::machine::{Exception, Step};
use plc_services::database::{FOREIGN, declare_foreign};
use plc_term::Functor;
use serde_core::de::DeserializeOwned;

use super::pattern::{Builder, for_each_tuple};
use super::raw::{Engine, Word};
use super::{Arguments, Error, Machine, Result, Store, Term};

/// A tuple of up to twelve types that implement serde's `Deserialize`.
pub trait Inputs: Sized + sealed::Tuple {
    #[doc(hidden)]
    const COUNT: usize;

    /// Fails with the position of the argument that did not convert.
    #[doc(hidden)]
    fn read<'s>(
        store: &Store,
        argument: impl Fn(usize) -> Term<'s>,
    ) -> Result<Self, (usize, Error)>;
}

mod sealed {
    /// Another implementation could ask for an argument that the call does not have.
    pub trait Tuple {}
}

macro_rules! implement_inputs {
    ($($field:ident $index:tt),*) => {
        impl<$($field),*> sealed::Tuple for ($($field,)*) {}

        #[allow(unused_variables)]
        impl<$($field: DeserializeOwned),*> Inputs for ($($field,)*) {
            const COUNT: usize = <[usize]>::len(&[$($index),*]);

            fn read<'s>(
                store: &Store,
                argument: impl Fn(usize) -> Term<'s>,
            ) -> Result<Self, (usize, Error)> {
                Ok(($(store.get(argument($index)).map_err(|error| ($index, error))?,)*))
            }
        }
    };
}

for_each_tuple!(implement_inputs);

impl Machine {
    /// Defines a predicate that has at most one solution. Its first arguments are converted to the
    /// tuple of inputs, and the rest are unified with the tuple of outputs. `None` is failure.
    ///
    /// The store is for queries back into Prolog. An error becomes an exception, and so does a
    /// panic: `error(rust_panic(Message), _)`. Defining a predicate again replaces it.
    ///
    /// ```
    /// # use plc_runtime::embed::{Error, Machine};
    /// let mut machine = Machine::new()?;
    /// machine.define("divide", |_, (a, b): (i64, i64)| Ok(a.checked_div(b).map(|q| (q,))))?;
    /// assert_eq!(machine.query("divide(7, 2, Q)").first()?, Some(3));
    /// assert_eq!(machine.query::<i64>("divide(7, 0, Q)").first()?, None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn define<In: Inputs, Out: Arguments>(
        &mut self,
        name: &str,
        function: impl Fn(&mut Store, In) -> Result<Option<Out>> + Send + 'static,
    ) -> Result<()> {
        self.install(name, In::COUNT + Out::COUNT, move |m, goal| {
            let outputs = with_inputs(m, goal, &function)?;
            outputs.map_or(Ok(Step::Fail), |outputs| give(m, goal, outputs))
        })
    }

    /// Like [`define`](Machine::define), with one solution for each item of an iterator. Items are
    /// taken as Prolog backtracks, and a cut drops the iterator.
    ///
    /// ```
    /// # use plc_runtime::embed::{Error, Machine};
    /// let mut machine = Machine::new()?;
    /// machine.define_iter("multiple", |_, (of,): (u64,)| Ok((1..).map(move |n| (n * of,))))?;
    /// assert_eq!(machine.query::<u64>("multiple(7, M), M mod 5 =:= 0").one()?, 35);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn define_iter<In: Inputs, Items>(
        &mut self,
        name: &str,
        function: impl Fn(&mut Store, In) -> Result<Items> + Send + 'static,
    ) -> Result<()>
    where
        Items: IntoIterator<Item: Arguments, IntoIter: Send + 'static>,
    {
        self.install(name, In::COUNT + <Items::Item as Arguments>::COUNT, move |m, goal| {
            let items =
                with_inputs(m, goal, |store, inputs| Ok(function(store, inputs)?.into_iter()))?;
            Box::new(Pending(Some(items))).advance(m, goal)
        })
    }

    fn install(
        &mut self,
        name: &str,
        arity: usize,
        body: impl Fn(&mut Engine, Word) -> Result<Step, Exception> + Send + 'static,
    ) -> Result<()> {
        let mut store = Store::of(self.settle());
        let installed = store.change(|m| {
            let name = m.atoms.intern(name);
            let functor = Functor::new(m.atoms.pin(name), arity);
            // Shadowing one of the program's exports would only hide it from some of its callers.
            let known = m.own_or_imported(USER, functor).map(|id| &m.database[id]);
            let module = known.filter(|it| !it.is_library).map_or(USER, |it| it.module);
            m.shielded(|m| declare_foreign(m, module, functor))?;
            m.services[&FOREIGN].0.insert(functor, Rc::new(body));
            Ok(())
        });
        installed.map_err(|exception| Error::of(&mut store, exception))
    }
}

/// Runs the user's code as part of a step of the machine. Bindings that it makes are undone, and
/// whatever goes wrong becomes an exception.
fn guarded<T>(m: &mut Engine, work: impl FnOnce(&mut Store) -> Result<T>) -> Result<T, Exception> {
    let mut store = Store::of(m);
    let result = catch_unwind(AssertUnwindSafe(|| work(&mut store.branch())))
        .unwrap_or_else(|payload| Err(Error::of_panic(&*payload)));
    // The code may have been told of a limit by a query of its own, and have gone on.
    let result = store.check_limits().and(result).map_err(|error| error.into_exception(&store));
    store.change(|m| m.set_choice(m.barrier()));
    result
}

fn with_inputs<In: Inputs, T>(
    m: &mut Engine,
    goal: Word,
    function: impl FnOnce(&mut Store, In) -> Result<T>,
) -> Result<T, Exception> {
    let argument = |index| goal.as_compound().map_or(goal, |it| it.arg(index));
    let result = guarded(m, |store| match In::read(store, |index| store.wrap(argument(index))) {
        Ok(inputs) => function(store, inputs).map(Ok),
        Err((index, Error::Conversion(problem))) => Ok(Err((index, problem))),
        Err((_, error)) => Err(error),
    });
    let result = result?.map_err(|(index, problem)| {
        let expected = problem.rsplit_once("expected ").map_or(&*problem, |(_, rest)| rest);
        let expected = m.atoms.intern(expected.split(", found").next().unwrap_or(expected));
        m.wrong_type(expected, argument(index))
    });
    result.map_err(|exception| goal.as_functor().map_or(exception, |it| m.blame(exception, it)))
}

/// Unifies the last arguments of the goal with the outputs.
fn give<Out: Arguments>(m: &mut Engine, goal: Word, outputs: Out) -> Result<Step, Exception> {
    let store = Store::of(m);
    // Converting and dropping the outputs runs the user's code too.
    let build = || outputs.build_all(&Builder::new(&store)).inspect(|_| drop(outputs));
    let words = catch_unwind(AssertUnwindSafe(build))
        .unwrap_or_else(|payload| Err(Error::of_panic(&*payload)))
        .map_err(|error| error.into_exception(&store));
    m.set_choice(m.barrier());
    let places = goal.as_compound().into_iter().flat_map(|it| it.args().rev());
    Ok(places.zip(words?.into_iter().rev()).all(|(place, word)| m.unify(place, word)).into())
}

/// The solutions that a choice point has yet to give.
struct Pending<Items>(Option<Items>);

impl<Items: Iterator<Item: Arguments> + 'static> Pending<Items> {
    fn advance(mut self: Box<Self>, m: &mut Engine, goal: Word) -> Result<Step, Exception> {
        let next = |items: &mut Items| Some((items.next()?, items.size_hint().1 == Some(0)));
        let Some((outputs, is_last)) = guarded(m, |_| Ok(self.0.as_mut().and_then(next)))? else {
            return Ok(Step::Fail);
        };
        if !is_last {
            m.push_alternative(Self::retry, &[goal]);
            m.attach_resource(self);
        }
        give(m, goal, outputs)
    }

    fn retry(m: &mut Engine) -> Step {
        m.with_arguments(|m, [goal]| m.take_resource::<Self>().advance(m, goal)).into()
    }
}

impl<Items> Drop for Pending<Items> {
    /// A cut or an exception is in progress, and has no way to report a panic.
    fn drop(&mut self) {
        let _ = catch_unwind(AssertUnwindSafe(|| self.0 = None));
    }
}
