//! Goals as Rust values, solved by success continuations.

use plc_engine::database::USER;

use super::call::Call;
use super::pattern::{Builder, compound};
use super::store::HOST;
use super::{Arguments, Error, Result, Store, ToTerm};

/// What a goal does with each solution: the rest of the search.
pub type Next<'n> = &'n mut dyn FnMut(&mut Store) -> Flow;

/// How a search ended. `Ok` asks for the next alternative; pass a [`Stop`] on with `?`.
pub type Flow = Result<(), Stop>;

/// Why no more alternatives are to be tried: a cut, or an [`Error`], which `?` converts to this.
#[derive(Debug)]
pub struct Stop(Reason);

#[derive(Debug)]
enum Reason {
    Cut(u64),
    Error(Box<Error>),
}

impl From<Error> for Stop {
    #[cold]
    fn from(error: Error) -> Stop {
        Stop(Reason::Error(Box::new(error)))
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        match stop.0 {
            Reason::Cut(_) => Error::Misuse("a cut was used outside its scope"),
            Reason::Error(error) => *error,
        }
    }
}

/// Something to prove. [`goal`] makes one of any closure.
pub trait Goal {
    /// Calls `next` with a version of the store for each solution, in order.
    fn solve(&self, store: &mut Store, next: Next) -> Flow;

    /// The conjunction; [`all!`](super::logic::all) takes any number.
    #[inline]
    fn and<G: Goal>(self, second: G) -> And<Self, G>
    where
        Self: Sized,
    {
        And(self, second)
    }

    /// The disjunction; [`any!`](super::logic::any) takes any number.
    #[inline]
    fn or<G: Goal>(self, second: G) -> Or<Self, G>
    where
        Self: Sized,
    {
        Or(self, second)
    }
}

pub struct And<A, B>(A, B);

impl<A: Goal, B: Goal> Goal for And<A, B> {
    #[inline(always)]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        self.0.solve(store, &mut |store| self.1.solve(store, next))
    }
}

pub struct Or<A, B>(A, B);

impl<A: Goal, B: Goal> Goal for Or<A, B> {
    #[inline(always)]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        self.0.solve(store, next)?;
        self.1.solve(store, next)
    }
}

/// `true` succeeds once, and `false` fails.
impl Goal for bool {
    #[inline]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        if *self { next(store) } else { Ok(()) }
    }
}

impl<G: Goal + ?Sized> Goal for &G {
    #[inline]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        (**self).solve(store, next)
    }
}

impl<G: Goal + ?Sized> Goal for Box<G> {
    #[inline]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        (**self).solve(store, next)
    }
}

/// A goal that cannot lead back to itself, and so needs none of the checks that [`goal`] makes.
struct Simple<F>(F);

impl<F: Fn(&mut Store, Next) -> Flow> Goal for Simple<F> {
    #[inline(always)]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        self.0(store, next)
    }
}

#[inline(always)]
fn simple<F: Fn(&mut Store, Next) -> Flow>(solve: F) -> Simple<F> {
    Simple(solve)
}

/// Any Rust code as a goal: it calls `next` once for each solution. Recursion through it is
/// bounded by the query's limits, not by the thread's stack.
///
/// ```
/// use plc_runtime::embed::logic::*;
///
/// fn divisor(of: Term, divisor: Term) -> impl Goal {
///     goal(move |store, next| {
///         let number = store.int(of)?;
///         for candidate in (1..=number).filter(|candidate| number % candidate == 0) {
///             unify(divisor, candidate).solve(store, next)?;
///         }
///         Ok(())
///     })
/// }
///
/// let mut machine = plc_runtime::embed::Machine::new()?;
/// let found = search!(machine, |d| fresh!(|n| unify(n, 12), divisor(n, d)));
/// assert_eq!(found.collect::<Result<Vec<i64>, _>>()?, [1, 2, 3, 4, 6, 12]);
/// # Ok::<(), plc_runtime::embed::Error>(())
/// ```
#[inline]
pub fn goal(solve: impl Fn(&mut Store, Next) -> Flow) -> impl Goal {
    simple(move |store, next| {
        if store.engine(|m| m.is_interrupted()) {
            take_interrupt(store)?;
        }
        store.native_stack().grow(|| solve(&mut store.branch(), next))?
    })
}

#[cold]
fn take_interrupt(store: &mut Store) -> Result<()> {
    let mut store = store.branch();
    store.change(|m| m.poll()).map_err(|exception| Error::of(&mut store, exception))
}

/// Succeeds once if a condition written in Rust holds.
#[inline]
pub fn test(holds: impl Fn(&Store) -> Result<bool>) -> impl Goal {
    simple(move |store, next| if holds(store)? { next(store) } else { Ok(()) })
}

/// `Left = Right`. It is quickest with the pattern on the right.
#[inline]
pub fn unify(left: impl ToTerm, right: impl ToTerm) -> impl Goal {
    simple(move |store, next| solve_equal(store, &left, &right, next))
}

#[inline(always)]
fn solve_equal(store: &mut Store, left: &impl ToTerm, right: &impl ToTerm, next: Next) -> Flow {
    let mut later = store.branch();
    match later.bind(left, right)? {
        false => Ok(()),
        true if later.has_wakes() => solve_call(Call::waking(later), next),
        true => next(&mut later),
    }
}

/// Unifies a term with each of some values in turn. There may be no end to them.
#[inline]
pub fn one_of(term: impl ToTerm, values: impl IntoIterator<Item: ToTerm> + Clone) -> impl Goal {
    simple(move |store, next| {
        for value in values.clone() {
            if store.engine(|m| m.is_interrupted()) {
                take_interrupt(store)?;
            }
            solve_equal(store, &term, &value, next)?;
        }
        Ok(())
    })
}

/// Calls a predicate that `user` can see: one that the program exports, a library's, a built-in.
///
/// ```
/// use plc_runtime::embed::logic::*;
///
/// let mut machine = plc_runtime::embed::Machine::new()?;
/// let mut lengths = search!(machine, |n| call("atom_length", ("logic", n)));
/// assert_eq!(lengths.next(), Some(Ok(5)));
/// # Ok::<(), plc_runtime::embed::Error>(())
/// ```
pub fn call(name: &str, arguments: impl Arguments) -> impl Goal {
    let pattern = compound(name, arguments);
    simple(move |store, next| {
        let later = store.branch();
        let goal = pattern.build(&Builder::new(&later))?;
        solve_call(Call::new(later, USER, goal), next)
    })
}

fn solve_call(mut call: Call, next: Next) -> Flow {
    while call.advance()? {
        next(&mut call.store.branch())?;
    }
    Ok(())
}

/// The goal `!`, for the scope that [`with_cut`] made it in.
#[derive(Clone, Copy, Debug)]
pub struct Cut(u64);

impl Goal for Cut {
    #[inline]
    fn solve(&self, store: &mut Store, next: Next) -> Flow {
        next(store)?;
        self.stop()
    }
}

impl Cut {
    #[inline]
    pub(super) fn new(store: &Store) -> Cut {
        store.engine(|m| {
            m.services[&HOST].cuts += 1;
            Cut(m.services[&HOST].cuts)
        })
    }

    #[inline]
    pub(super) fn stop(self) -> Flow {
        Err(Stop(Reason::Cut(self.0)))
    }

    /// Ends the scope.
    #[inline]
    pub(super) fn absorb(self, flow: Flow) -> Flow {
        match flow {
            Err(Stop(Reason::Cut(scope))) if scope == self.0 => Ok(()),
            other => other,
        }
    }
}

/// A scope for a cut, as a predicate is in Prolog: passing the cut gives up the other
/// alternatives of the goals before it, within the scope.
///
/// ```
/// use plc_runtime::embed::logic::*;
///
/// let mut machine = plc_runtime::embed::Machine::new()?;
/// let pairs = search!(machine, |x, y| with_cut(|cut| all![one_of(x, 1..4), cut, one_of(y, 1..3)]));
/// assert_eq!(pairs.collect::<Result<Vec<(i32, i32)>, _>>()?, [(1, 1), (1, 2)]);
/// # Ok::<(), plc_runtime::embed::Error>(())
/// ```
#[inline]
pub fn with_cut<G: Goal>(body: impl Fn(Cut) -> G) -> impl Goal {
    goal(move |store, next| {
        let cut = Cut::new(store);
        cut.absorb(body(cut).solve(store, next))
    })
}

/// The first solution of a goal.
#[inline]
pub fn once(goal: impl Goal) -> impl Goal {
    simple(move |store, next| {
        let cut = Cut::new(store);
        cut.absorb(goal.solve(store, &mut |store| cut.solve(store, next)))
    })
}

/// `\+ Goal`: succeeds once, binding nothing, if the goal has no solution.
#[inline]
pub fn not(goal: impl Goal) -> impl Goal {
    simple(move |store, next| {
        let cut = Cut::new(store);
        match goal.solve(store, &mut |_| cut.stop()) {
            Ok(()) => next(store),
            stopped => cut.absorb(stopped),
        }
    })
}
