//! Reading a built-in's arguments, with the usual errors.

use super::{Exception, Machine};
use plc_term::{Atom, Compound, ListEnd, Term, View, skip_list};

impl Machine {
    /// An integer that fits in 64 bits.
    #[inline]
    pub fn expect_int(&mut self, term: Term) -> Result<i64, Exception> {
        match term.view() {
            View::Int(value) => Ok(value),
            View::Big(big) => {
                let value = big.to_big().and_then(|value| i64::try_from(value).ok());
                value.ok_or_else(|| self.representation_error(atom!("int64_t")))
            }
            _ => Err(self.wrong_type(atom!("integer"), term)),
        }
    }

    #[inline]
    pub fn expect_atom(&mut self, term: Term) -> Result<Atom, Exception> {
        term.as_atom().ok_or_else(|| self.wrong_type(atom!("atom"), term))
    }

    #[inline]
    pub fn expect_compound(&mut self, term: Term) -> Result<Compound, Exception> {
        term.as_compound().ok_or_else(|| self.wrong_type(atom!("compound"), term))
    }

    /// The elements of a proper list, dereferenced.
    pub fn list_items(&mut self, list: Term) -> Result<Vec<Term>, Exception> {
        match skip_list(list) {
            (length, ListEnd::Nil) => {
                let mut items = Vec::with_capacity(length);
                let mut rest = list;
                while let Some((head, tail)) = rest.as_cons() {
                    items.push(head);
                    rest = tail;
                }
                Ok(items)
            }
            (_, ListEnd::Var(_)) => Err(self.instantiation_error()),
            _ => Err(self.type_error(atom!("list"), list)),
        }
    }

    /// Accepts what a list could be unified with: a list or a partial list.
    pub fn expect_list_or_partial(&mut self, list: Term) -> Result<(), Exception> {
        match skip_list(list).1 {
            ListEnd::Nil | ListEnd::Var(_) => Ok(()),
            _ => Err(self.type_error(atom!("list"), list)),
        }
    }
}
