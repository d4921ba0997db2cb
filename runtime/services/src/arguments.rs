//! Ways of reading an argument that many built-ins share.

use plc_engine::machine::{Exception, Machine};
use plc_term::{BoxKind, Term};

/// An integer, held at the nearest end of `i64` if it is big; `None` for a variable.
#[inline]
pub(crate) fn optional_integer(m: &mut Machine, term: Term) -> Result<Option<i64>, Exception> {
    match term.as_int() {
        Some(value) => Ok(Some(value)),
        None if term.is_var() => Ok(None),
        None => match term.box_kind() {
            Some(BoxKind::Positive) => Ok(Some(i64::MAX)),
            Some(BoxKind::Negative) => Ok(Some(i64::MIN)),
            _ => Err(m.type_error(atom!("integer"), term)),
        },
    }
}

/// Like [`optional_integer`], for one that must not be negative.
#[inline]
pub(crate) fn check_natural(m: &mut Machine, term: Term) -> Result<Option<usize>, Exception> {
    match optional_integer(m, term)? {
        Some(..0) => Err(m.domain_error(atom!("not_less_than_zero"), term)),
        value => Ok(value.map(|value| value as usize)),
    }
}

#[inline]
pub(crate) fn expect_natural(m: &mut Machine, term: Term) -> Result<usize, Exception> {
    check_natural(m, term)?.ok_or_else(|| m.instantiation_error())
}

/// The elements of a list, which never end if it is cyclic.
#[inline]
pub(crate) fn elements(mut list: Term) -> impl Iterator<Item = Term> {
    std::iter::from_fn(move || {
        let (element, tail) = list.as_cons()?;
        list = tail;
        Some(element)
    })
}
