//! The macros that make goals read like clauses.

use plc_term::Functor;

use super::goal::{Flow, Goal, unify};
use super::pattern::atom_named;
use super::{Store, Term};

/// The conjunction of some goals.
#[doc(hidden)]
#[macro_export]
macro_rules! __all {
    ($goal:expr $(,)?) => { $goal };
    ($first:expr, $($rest:expr),+ $(,)?) => {
        $crate::embed::logic::Goal::and($first, $crate::__all!($($rest),+))
    };
}

/// The disjunction of some goals, which are tried in order.
#[doc(hidden)]
#[macro_export]
macro_rules! __any {
    ($goal:expr $(,)?) => { $goal };
    ($first:expr, $($rest:expr),+ $(,)?) => {
        $crate::embed::logic::Goal::or($first, $crate::__any!($($rest),+))
    };
}

/// A conjunction with variables of its own, like the body of a clause: `fresh!(|x, y| a, b)`.
///
/// The goals are not made until it is solved, so this is where a relation calls itself. It may
/// have no variables: `fresh!(|| a, b)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __fresh {
    (|| $($goal:expr),+ $(,)?) => { $crate::__fresh!(| | $($goal),+) };
    (|$($variable:ident),*| $($goal:expr),+ $(,)?) => {
        $crate::embed::logic::goal(move |store, next| {
            let [$($variable),*] = store.vars();
            $crate::embed::logic::Goal::solve(&$crate::__all!($($goal),+), store, next)
        })
    };
}

/// A conjunction on the parts of a term, like a clause with a pattern in its head:
/// `case!(list, [head | tail] => a, b)` or `case!(tree, "node"(left, right) => a, b)`.
///
/// It means the same as `fresh!` and then `unify`, and so builds the term if that is unbound. If it
/// is bound this is much quicker, since no variables are made.
#[doc(hidden)]
#[macro_export]
macro_rules! __case {
    ($term:expr, [$head:ident | $tail:ident] => $($goal:expr),+ $(,)?) => {
        $crate::__case!($term, "."($head, $tail) => $($goal),+)
    };
    ($term:expr, $name:literal($($part:ident),+) => $($goal:expr),+ $(,)?) => {
        $crate::embed::logic::goal(move |store, next| {
            $crate::embed::with_parts(store, $term, $name, |store, [$($part),+]| {
                $crate::embed::logic::Goal::solve(&$crate::__all!($($goal),+), store, next)
            })
        })
    };
}

/// Goes on with the arguments of a term that is, or can be made, a compound of that name.
#[inline(always)]
pub fn with_parts<const N: usize>(
    store: &mut Store,
    term: Term,
    name: &str,
    mut next: impl FnMut(&mut Store, [Term; N]) -> Flow,
) -> Flow {
    let word = store.read(|_| store.word(term).deref());
    let functor = Functor::new(store.engine(|m| atom_named(m, name)), N);
    match word.as_compound() {
        Some(compound) if compound.functor() == functor => {
            let parts = std::array::from_fn(|index| store.wrap(compound.arg(index)));
            next(store, parts)
        }
        None if word.is_var() => with_new_parts(store, term, functor, &mut next),
        _ => Ok(()),
    }
}

#[inline(never)]
fn with_new_parts<const N: usize>(
    store: &mut Store,
    variable: Term,
    functor: Functor,
    next: &mut impl FnMut(&mut Store, [Term; N]) -> Flow,
) -> Flow {
    let (compound, parts) = store.change(|m| m.heap.compound_of_vars(functor.name()));
    let parts = parts.map(|part| store.wrap(part));
    unify(variable, store.wrap(compound)).solve(store, &mut |store| next(store, parts))
}
