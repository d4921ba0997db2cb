//! Versions of a machine's bindings, and the terms in them. The API's safety rests on this file.
//!
//! A version is a place on the trail and on the heap. Making a later one borrows it, and terms
//! carry the lifetime of the version that made them, so whatever can still be named is at or below
//! every place in use. The collector runs only inside queries, and moves nothing older than those.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ptr::NonNull;

use plc_engine::driver::Query;
use plc_engine::machine::{Service, ServiceSlot};
use plc_services::slots;
use plc_term::{self as term, tag};
use serde_core::de::DeserializeOwned;

use super::call::Call;
use super::limits::Watch;
use super::pattern::Builder;
use super::raw::{Engine, Word};
use super::segments::Segments;
use super::{Result, ToTerm, decode};

pub(super) static HOST: ServiceSlot<Host> = ServiceSlot::new(slots::HOST);

impl Service for Host {}

/// What a machine keeps for the Rust code that drives it.
#[derive(Default)]
pub(super) struct Host {
    /// The queries that Rust has open. They are kept here since their handles can be forgotten.
    pub(super) queries: Vec<Query>,
    pub(super) watch: Option<Watch>,
    /// The memory limit to go back to when the present query ends.
    pub(super) usual_memory: Option<usize>,
    pub(super) segments: Segments,
    /// How many scopes for a cut there have been.
    pub(super) cuts: u64,
}

/// A term in a [`Store`]. It lives as long as the version that made it, and is valid in every
/// later one. Using it with the store of another machine panics.
#[derive(Clone, Copy, Debug)]
pub struct Term<'s> {
    word: Word,
    owner: NonNull<Engine>,
    version: PhantomData<&'s ()>,
}

/// The outermost part of a term, in one version of the store.
#[derive(Clone, Debug)]
pub enum View<'s> {
    /// An unbound variable.
    Var,
    /// An integer that fits an `i64`.
    Integer(i64),
    /// A larger one; [`Store::get`] converts it.
    BigInteger,
    /// A float.
    Float(f64),
    /// An atom other than `[]`.
    Atom(String),
    /// A string.
    String(String),
    /// The empty list.
    Nil,
    /// The head and the tail of a list.
    Cons(Term<'s>, Term<'s>),
    /// The name and the arguments of any other compound.
    Compound(String, Vec<Term<'s>>),
}

#[derive(Clone, Copy)]
pub(super) struct Marks {
    queries: usize,
    trail: term::TrailMark,
    heap: term::HeapPosition,
}

impl Marks {
    #[inline]
    pub fn of(m: &Engine) -> Marks {
        Marks { queries: m.query_depth(), trail: m.trail.mark(), heap: m.heap.top() }
    }

    #[inline(always)]
    fn restore_bindings(self, m: &mut Engine) {
        if m.trail.mark() != self.trail || m.query_depth() != self.queries {
            go_back(m, self.queries, self.trail);
        }
    }

    /// Also frees what later versions made, and has every binding from now on trailed.
    #[inline(always)]
    pub fn restore(self, m: &mut Engine) {
        self.restore_bindings(m);
        m.trail.reclaim_heap(&mut m.heap, self.heap);
    }
}

#[inline(never)]
fn go_back(m: &mut Engine, queries: usize, trail: term::TrailMark) {
    if m.query_depth() > queries {
        discard_queries(m, queries);
    }
    m.undo_to(trail);
}

#[cold]
#[inline(never)]
fn discard_queries(m: &mut Engine, kept: usize) {
    while m.query_depth() > kept {
        let query = m.services[&HOST].queries.pop().expect("only the host leaves queries open");
        m.discard_query(query);
    }
}

/// One version of the bindings of a machine's variables.
///
/// Unifying gives a new version and leaves this one as it was. Using this one again restores it,
/// however control came back to it:
///
/// ```
/// # use plc_runtime::embed::{Error, Machine};
/// Machine::new()?.with_store(|store| {
///     let x = store.var();
///     for n in [1, 2] {
///         let later = store.unify(x, n)?.expect("x is unbound each time");
///         assert_eq!(later.get::<i32>(x)?, n);
///     }
///     assert!(store.is_var(x));
///     Ok(())
/// })?;
/// # Ok::<(), Error>(())
/// ```
///
/// That abandons the later versions, and the compiler refuses any further use of them:
///
/// ```compile_fail,E0502
/// # use plc_runtime::embed::Machine;
/// Machine::new().unwrap().with_store(|store| {
///     let x = store.var();
///     let later = store.unify(x, 1)?.unwrap();
///     store.is_var(x);
///     later.get::<i32>(x)
/// });
/// ```
///
/// The same goes for the terms that were made in them:
///
/// ```compile_fail,E0502
/// # use plc_runtime::embed::Machine;
/// Machine::new().unwrap().with_store(|store| {
///     let list = store.branch().term([1, 2])?;
///     store.get::<Vec<i32>>(list)
/// });
/// ```
pub struct Store<'s> {
    engine: NonNull<Engine>,
    marks: Cell<Marks>,
    earlier: PhantomData<&'s mut Engine>,
}

impl<'s> Store<'s> {
    /// The machine's present state, as a first version.
    #[inline]
    pub(super) fn of(m: &'s mut Engine) -> Store<'s> {
        Store { marks: Cell::new(Marks::of(m)), engine: m.into(), earlier: PhantomData }
    }

    /// The same version, with nothing to keep its machine alive and undisturbed.
    ///
    /// # Safety
    /// The result must not be used once the borrow that `'s` stands for has ended.
    pub(super) unsafe fn detach(self) -> Store<'static> {
        Store { engine: self.engine, marks: self.marks, earlier: PhantomData }
    }

    /// A second handle on this version. It must not be used for terms beside the first.
    #[inline(always)]
    pub(super) fn alias(&self) -> Store<'s> {
        Store { engine: self.engine, marks: self.marks.clone(), earlier: PhantomData }
    }

    /// The machine in whatever state it is. `work` must not reach it through any store.
    #[inline(always)]
    pub(super) fn engine<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        // SAFETY: the machine is borrowed for `'s`, by stores that stay on this thread. They reach
        // it only here, and `work` is the runtime's own code, so there is no other reference.
        work(unsafe { &mut *self.engine.as_ptr() })
    }

    /// Looks at the machine as it is in this version.
    #[inline(always)]
    pub(super) fn read<T>(&self, work: impl FnOnce(&Engine) -> T) -> T {
        self.engine(|m| {
            self.marks.get().restore_bindings(m);
            work(m)
        })
    }

    /// Makes what `work` does part of this version. Only a version that no caller has seen yet may
    /// gain bindings.
    #[inline(always)]
    pub(super) fn change<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        self.engine(|m| {
            self.marks.get().restore(m);
            let result = work(m);
            self.marks.set(Marks::of(m));
            result
        })
    }

    /// Whether no query is open beneath this version.
    #[inline]
    pub(super) fn is_outermost(&self) -> bool {
        self.marks.get().queries == 0
    }

    #[inline]
    pub(super) fn wrap(&self, word: Word) -> Term<'s> {
        Term { word, owner: self.engine, version: PhantomData }
    }

    #[inline]
    pub(super) fn word(&self, term: Term) -> Word {
        assert!(term.owner == self.engine, "the term belongs to another machine");
        term.word
    }

    #[inline]
    fn resolved(&self, term: Term) -> Word {
        self.read(|_| self.word(term).deref())
    }

    /// A later version with the same bindings. What is made in it is freed when it is abandoned.
    #[inline]
    pub fn branch(&mut self) -> Store<'_> {
        self.alias()
    }

    /// A new variable.
    #[inline(always)]
    pub fn var(&self) -> Term<'s> {
        self.wrap(self.change(|m| m.heap.var()))
    }

    /// Several new variables: `let [x, y] = store.vars();`.
    #[inline(always)]
    pub fn vars<const N: usize>(&self) -> [Term<'s>; N] {
        self.change(|m| m.heap.vars()).map(|variable| self.wrap(variable))
    }

    /// The term for a Rust value, or for a pattern such as [`cons`](super::logic::cons).
    #[inline]
    pub fn term(&self, value: impl ToTerm) -> Result<Term<'s>> {
        Ok(self.wrap(value.build(&Builder::new(self))?))
    }

    /// The list of the terms for some values.
    pub fn list(&self, items: impl IntoIterator<Item: ToTerm>) -> Result<Term<'s>> {
        let builder = Builder::new(self);
        let items: Vec<Word> =
            items.into_iter().map(|item| item.build(&builder)).collect::<Result<_>>()?;
        Ok(self.wrap(self.change(|m| m.heap.list(items))))
    }

    /// The version in which the two are equal, if they can be. Goals that wait on the variables
    /// are run, to their first solution.
    #[inline]
    pub fn unify(&mut self, left: impl ToTerm, right: impl ToTerm) -> Result<Option<Store<'_>>> {
        let later = self.branch();
        if !later.bind(&left, &right)? {
            return Ok(None);
        }
        if later.has_wakes() { Call::waking(later).commit() } else { Ok(Some(later)) }
    }

    /// Unifies within this version, and leaves any wake-ups pending.
    #[inline(always)]
    pub(super) fn bind(&self, left: &impl ToTerm, right: &impl ToTerm) -> Result<bool> {
        let builder = Builder::new(self);
        right.meet(&builder, left.build(&builder)?)
    }

    /// Plain variables and constants, which most unifications meet, are dealt with inline.
    #[inline(always)]
    pub(super) fn unify_words(&self, left: Word, right: Word) -> bool {
        let (left, right) = self.read(|_| (left.deref(), right.deref()));
        let (variable, value) = match (left.tag(), right.tag()) {
            _ if left == right => return true,
            (tag::VAR, tag::VAR) if left.position() < right.position() => (right, left),
            (tag::VAR, _) => (left, right),
            (_, tag::VAR) => (right, left),
            (tag::INT | tag::ATOM, _) if !right.is_var() => return false,
            (_, tag::INT | tag::ATOM) if !left.is_var() => return false,
            _ => return self.unify_in_full(left, right),
        };
        self.engine(|m| {
            m.trail.bind_quietly(variable, value);
            self.marks.set(Marks { trail: m.trail.mark(), ..self.marks.get() });
        });
        true
    }

    #[inline(never)]
    fn unify_in_full(&self, left: Word, right: Word) -> bool {
        self.change(|m| m.unify(left, right))
    }

    #[inline]
    pub(super) fn has_wakes(&self) -> bool {
        self.engine(|m| m.has_wakes())
    }

    /// The Rust value of a term.
    #[inline]
    pub fn get<T: DeserializeOwned>(&self, term: Term) -> Result<T> {
        decode::decode(self, self.resolved(term))
    }

    /// The value of a term that must be an integer: short for `get::<i64>`.
    #[inline(always)]
    pub fn int(&self, term: Term) -> Result<i64> {
        match self.read(|_| self.word(term).as_int()) {
            Some(value) => Ok(value),
            None => self.unusual_int(term),
        }
    }

    #[cold]
    #[inline(never)]
    fn unusual_int(&self, term: Term) -> Result<i64> {
        self.get(term)
    }

    /// Whether a term is an unbound variable.
    #[inline]
    pub fn is_var(&self, term: Term) -> bool {
        self.resolved(term).is_var()
    }

    /// The head and the tail of a term, if it is a list cell.
    #[inline]
    pub fn uncons(&self, term: Term) -> Option<(Term<'s>, Term<'s>)> {
        self.resolved(term).as_cons().map(|(head, tail)| (self.wrap(head), self.wrap(tail)))
    }

    /// The arguments of a term, if it is a compound of that name with `N` of them.
    #[inline]
    pub fn arguments<const N: usize>(&self, term: Term, name: &str) -> Option<[Term<'s>; N]> {
        let compound = self.resolved(term).as_compound().filter(|it| it.arity() == N)?;
        let is_named = self.read(|m| m.atoms.text(compound.name()) == name);
        is_named.then(|| std::array::from_fn(|index| self.wrap(compound.arg(index))))
    }

    /// What a term is, to `match` on.
    pub fn view(&self, term: Term) -> View<'s> {
        let word = self.resolved(term);
        let text = |atom| self.read(|m| m.atoms.text(atom).to_owned());
        match word.view() {
            _ if word == Word::NIL => View::Nil,
            _ if let Some((head, tail)) = self.uncons(term) => View::Cons(head, tail),
            term::View::Var(_) => View::Var,
            term::View::Int(value) => View::Integer(value),
            term::View::Big(_) => self.get(term).map_or(View::BigInteger, View::Integer),
            term::View::Float(value) => View::Float(value),
            term::View::Atom(atom) => View::Atom(text(atom)),
            term::View::Str(string) => View::String(string.as_str().unwrap_or_default().into()),
            term::View::Compound(compound) => View::Compound(
                text(compound.name()),
                compound.args().map(|it| self.wrap(it)).collect(),
            ),
        }
    }
}
