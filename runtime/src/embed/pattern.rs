//! What can stand for a term: Rust values, terms, and patterns made of both.

#![expect(private_interfaces, reason = "see `Builder`")]

use std::cell::RefCell;

use plc_term::{Atom, Compound};
use rustc_hash::FxHashMap;
use serde_core::Serialize;
use smallvec::SmallVec;

use super::encode::Encoder;
use super::raw::{Engine, Word};
use super::{Result, Store, Term};

pub type Words = SmallVec<[Word; 8]>;

/// Makes terms in one version. Each step leaves the store whole, for the user's code between them.
///
/// Being private, it makes every method that takes it unusable in other crates. That keeps raw
/// words from them.
pub(crate) struct Builder<'b> {
    pub(super) store: &'b Store<'b>,
    /// What each number in a `Value::Var` stands for.
    variables: RefCell<Option<Box<FxHashMap<Word, Word>>>>,
}

impl<'b> Builder<'b> {
    #[inline]
    pub(super) fn new(store: &'b Store<'b>) -> Builder<'b> {
        Builder { store, variables: RefCell::new(None) }
    }

    pub(super) fn variable(&self, number: Word) -> Word {
        let fresh = || self.store.change(|m| m.heap.var());
        *self.variables.borrow_mut().get_or_insert_default().entry(number).or_insert_with(fresh)
    }
}

#[inline(always)]
pub(super) fn atom_named(m: &mut Engine, name: &str) -> Atom {
    match *name.as_bytes() {
        [ascii] => m.atoms.of_char(ascii.into()),
        _ => m.atoms.intern(name),
    }
}

/// Anything that can stand for a term: a [`Term`], a value that implements serde's `Serialize`, or
/// a pattern made with [`cons`], [`list`] or [`compound`].
pub trait ToTerm {
    #[doc(hidden)]
    fn build(&self, builder: &Builder) -> Result<Word>;

    /// Unifies with a term. A pattern is not built where the term has its shape already.
    #[doc(hidden)]
    #[inline(always)]
    fn meet(&self, builder: &Builder, other: Word) -> Result<bool> {
        Ok(builder.store.unify_words(self.build(builder)?, other))
    }
}

impl<T: Serialize + ?Sized> ToTerm for T {
    #[inline]
    fn build(&self, builder: &Builder) -> Result<Word> {
        self.serialize(Encoder(builder))
    }
}

impl ToTerm for Term<'_> {
    #[inline]
    fn build(&self, builder: &Builder) -> Result<Word> {
        Ok(builder.store.word(*self))
    }
}

/// A tuple of up to twelve things that can stand for terms.
pub trait Arguments {
    #[doc(hidden)]
    const COUNT: usize;

    #[doc(hidden)]
    fn build_all(&self, builder: &Builder) -> Result<Words>;

    /// Unifies with the arguments of a compound that has as many.
    #[doc(hidden)]
    fn meet_all(&self, builder: &Builder, other: Compound) -> Result<bool>;
}

/// Gives a macro the types and the indexes of the fields of each size of tuple.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        $implement!();
        $implement!(A 0);
        $implement!(A 0, B 1);
        $implement!(A 0, B 1, C 2);
        $implement!(A 0, B 1, C 2, D 3);
        $implement!(A 0, B 1, C 2, D 3, E 4);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11);
    };
}

pub(super) use for_each_tuple;

macro_rules! implement_arguments {
    ($($field:ident $index:tt),*) => {
        #[allow(unused_variables)]
        impl<$($field: ToTerm),*> Arguments for ($($field,)*) {
            const COUNT: usize = <[usize]>::len(&[$($index),*]);

            #[inline]
            fn build_all(&self, builder: &Builder) -> Result<Words> {
                Ok(Words::from_slice(&[$(self.$index.build(builder)?),*]))
            }

            #[inline]
            fn meet_all(&self, builder: &Builder, other: Compound) -> Result<bool> {
                Ok(true $(&& self.$index.meet(builder, other.arg($index))?)*)
            }
        }
    };
}

for_each_tuple!(implement_arguments);

/// The empty list.
pub const NIL: () = ();

/// The pattern `[Head|Tail]`.
#[inline]
pub fn cons(head: impl ToTerm, tail: impl ToTerm) -> impl ToTerm {
    Cons(head, tail)
}

/// The pattern `[A, B, ...]`, from a tuple.
#[inline]
pub fn list(items: impl Arguments) -> impl ToTerm {
    List(items)
}

/// The pattern `name(A, B, ...)`, from a tuple. With an empty one it is the atom.
#[inline]
pub fn compound(name: &str, arguments: impl Arguments) -> impl ToTerm {
    Structure(name, arguments)
}

struct Cons<Head, Tail>(Head, Tail);

impl<Head: ToTerm, Tail: ToTerm> ToTerm for Cons<Head, Tail> {
    #[inline]
    fn build(&self, builder: &Builder) -> Result<Word> {
        let (head, tail) = (self.0.build(builder)?, self.1.build(builder)?);
        Ok(builder.store.change(|m| m.heap.cons(head, tail)))
    }

    #[inline(always)]
    fn meet(&self, builder: &Builder, other: Word) -> Result<bool> {
        let other = builder.store.read(|_| other.deref());
        match other.as_cons() {
            Some((head, tail)) => Ok(self.0.meet(builder, head)? && self.1.meet(builder, tail)?),
            None => Ok(other.is_var() && builder.store.unify_words(other, self.build(builder)?)),
        }
    }
}

struct List<Items>(Items);

impl<Items: Arguments> ToTerm for List<Items> {
    #[inline]
    fn build(&self, builder: &Builder) -> Result<Word> {
        let items = self.0.build_all(builder)?;
        Ok(builder.store.change(|m| m.heap.list(items)))
    }
}

struct Structure<'n, Items>(&'n str, Items);

impl<Items: Arguments> ToTerm for Structure<'_, Items> {
    #[inline]
    fn build(&self, builder: &Builder) -> Result<Word> {
        let arguments = self.1.build_all(builder)?;
        Ok(builder.store.change(|m| {
            let name = atom_named(m, self.0);
            m.heap.callable(name, &arguments)
        }))
    }

    #[inline]
    fn meet(&self, builder: &Builder, other: Word) -> Result<bool> {
        let Some(other) = builder.store.read(|_| other.as_compound()) else {
            let can_match = other.deref().is_var() || Items::COUNT == 0;
            return Ok(can_match && builder.store.unify_words(other, self.build(builder)?));
        };
        let is_alike = Items::COUNT > 0
            && other.arity() == Items::COUNT
            && other.name() == builder.store.engine(|m| atom_named(m, self.0));
        Ok(is_alike && self.1.meet_all(builder, other)?)
    }
}
