//! The standard order of terms.

use std::cmp::Ordering;
use std::ops::ControlFlow::{Break, Continue};

use dashu_int::IBig;

use crate::pairs::alike;
use crate::{AtomTable, Term, View, for_each_difference, tag};

/// `==/2`.
#[inline]
pub fn identical(left: Term, right: Term) -> bool {
    let meet = |a: Term, b: Term| if a.is_same_box(b) { Continue(()) } else { Break(()) };
    for_each_difference(left, right, meet).is_continue()
}

/// `compare/3`. The ISO standard puts all floats first; otherwise numbers go by value.
#[inline]
pub fn compare(atoms: &AtomTable, floats_first: bool, left: Term, right: Term) -> Ordering {
    by_first_integers(left.deref(), right.deref())
        .unwrap_or_else(|| compare_in_depth(atoms, floats_first, left, right))
}

/// Most keys are integers, or compounds that first differ in an argument that is one.
#[inline(always)]
fn by_first_integers(left: Term, right: Term) -> Option<Ordering> {
    match alike(left, right) {
        Some((left, right)) => {
            let (a, b) = left.args().zip(right.args()).find(|(a, b)| a != b)?;
            as_integers(a, b)
        }
        None => as_integers(left, right),
    }
}

#[inline(always)]
fn as_integers(left: Term, right: Term) -> Option<Ordering> {
    (left.tag() | right.tag() == tag::INT).then(|| (left.bits() as i64).cmp(&(right.bits() as i64)))
}

#[inline(never)]
fn compare_in_depth(atoms: &AtomTable, floats_first: bool, left: Term, right: Term) -> Ordering {
    let meet = |a: Term, b: Term| match as_integers(a, b)
        .unwrap_or_else(|| compare_roots(atoms, floats_first, a, b))
    {
        Ordering::Equal => Continue(()),
        order => Break(order),
    };
    for_each_difference(left, right, meet).break_value().unwrap_or(Ordering::Equal)
}

fn compare_roots(atoms: &AtomTable, floats_first: bool, left: Term, right: Term) -> Ordering {
    let rank = |view: View| match view {
        View::Var(_) => 0,
        View::Float(_) => 1,
        View::Int(_) | View::Big(_) => 2,
        View::Str(_) => 3,
        View::Atom(_) => 4,
        View::Compound(_) => 5,
    };
    match (left.view(), right.view()) {
        (View::Var(a), View::Var(b)) => a.cell().cmp(&b.cell()),
        (View::Atom(a), View::Atom(b)) => atoms.text(a).cmp(atoms.text(b)),
        (View::Str(a), View::Str(b)) => a.as_str().cmp(&b.as_str()),
        (View::Compound(a), View::Compound(b)) => {
            a.arity().cmp(&b.arity()).then_with(|| atoms.text(a.name()).cmp(atoms.text(b.name())))
        }
        (View::Float(a), View::Float(b)) => b.is_nan().cmp(&a.is_nan()).then(a.total_cmp(&b)),
        (View::Int(_) | View::Big(_), View::Int(_) | View::Big(_)) => {
            left.to_big().cmp(&right.to_big())
        }
        (View::Float(a), View::Int(_) | View::Big(_)) if !floats_first => {
            float_to_integer(a, right)
        }
        (View::Int(_) | View::Big(_), View::Float(b)) if !floats_first => {
            float_to_integer(b, left).reverse()
        }
        (a, b) => rank(a).cmp(&rank(b)),
    }
}

/// Compares exactly; a float comes before an integer of the same value.
fn float_to_integer(float: f64, integer: Term) -> Ordering {
    let above = match IBig::try_from(float.ceil()) {
        Ok(ceiling) => Some(ceiling) > integer.to_big(),
        Err(_) => float > 0.0,
    };
    if above { Ordering::Greater } else { Ordering::Less }
}

impl Term {
    /// Whether both are boxes, and hold the same float, big integer or string.
    #[inline]
    pub fn is_same_box(self, other: Term) -> bool {
        self.tag() == tag::BOX && other.tag() == tag::BOX && self.box_words() == other.box_words()
    }
}
