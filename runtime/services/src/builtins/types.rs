//! Tests of what kind a term is, and of how two terms are ordered.

use std::cmp::Ordering;

use plc_engine::machine::{Machine, Outcome};
use plc_term::{self as term, ListEnd, Term, skip_list};

builtins! {
    "var"/1 => det(|_, [it]| Ok(it.is_var())), Pure, [];
    "nonvar"/1 => det(|_, [it]| Ok(!it.is_var())), Pure, [];
    "atom"/1 => det(|_, [it]| Ok(it.is_atom())), Pure, [];
    "number"/1 => det(|_, [it]| Ok(it.is_number())), Pure, [];
    "integer"/1 => det(|_, [it]| Ok(it.is_integer())), Pure, [];
    "rational"/1 => det(|_, [it]| Ok(it.is_integer())), Pure, [];
    "float"/1 => det(|_, [it]| Ok(it.is_float())), Pure, [];
    "string"/1 => det(|_, [it]| Ok(it.is_string())), Pure, [];
    "atomic"/1 => det(|_, [it]| Ok(it.is_atomic())), Pure, [];
    "compound"/1 => det(|_, [it]| Ok(it.is_compound())), Pure, [];
    "callable"/1 => det(|_, [it]| Ok(it.is_callable())), Pure, [];
    "attvar"/1 => det(|_, [it]| Ok(it.is_attributed())), State, [];
    "is_list"/1 => det(|_, [it]| Ok(skip_list(it).1 == ListEnd::Nil)), Pure, [];
    "ground"/1 => det(|_, [it]| Ok(term::is_ground(it))), Pure, [];
    "cyclic_term"/1 => det(|_, [it]| Ok(term::is_cyclic(it))), Pure, [];
    "acyclic_term"/1 => det(|_, [it]| Ok(!term::is_cyclic(it))), Pure, [];
    "=="/2 => det(|_, [a, b]| Ok(term::identical(a, b))), Pure, [];
    "\\=="/2 => det(|_, [a, b]| Ok(!term::identical(a, b))), Pure, [];
    "same_term"/2 => det(|_, [a, b]| Ok(a == b || a.is_same_box(b))), State, [ComparesAddresses];
    "@<"/2 => det(|m, [a, b]| Ok(m.compare(a, b).is_lt())), Pure, [];
    "@=<"/2 => det(|m, [a, b]| Ok(m.compare(a, b).is_le())), Pure, [];
    "@>"/2 => det(|m, [a, b]| Ok(m.compare(a, b).is_gt())), Pure, [];
    "@>="/2 => det(|m, [a, b]| Ok(m.compare(a, b).is_ge())), Pure, [];
    "compare"/3 => det(compare), Pure, [];
}

fn compare(m: &mut Machine, [order, left, right]: [Term; 3]) -> Outcome {
    if !order.is_var() && !matches!(m.expect_atom(order)?, atom!("<") | atom!("=") | atom!(">")) {
        return Err(m.domain_error(atom!("order"), order));
    }
    let found = match m.compare(left, right) {
        Ordering::Less => atom!("<"),
        Ordering::Equal => atom!("="),
        Ordering::Greater => atom!(">"),
    };
    Ok(m.unify(order, found.into()))
}
