//! Joins the kernel to the machine: its trail, its attributed variables and its collector.

use plc_engine::machine::{Exception, Machine, Outcome, Service, ServiceSlot};
use plc_solver::constraints::equal;
use plc_solver::kernel::{Bound, Failure, Space, Var};
use plc_solver::number::Int;
use plc_solver::set::Set;
use plc_term::{Heap, HeapPosition, Term, View};

use crate::slots;

/// Propagator runs between two looks for an interrupt.
const RUNS_PER_POLL: u32 = 1024;
/// The most variables of one problem whose memory is given back as soon as it is solved.
const SMALL_PROBLEM: usize = 1024;

pub(crate) static FD: ServiceSlot<Store> = ServiceSlot::new(slots::FD);

#[derive(Default)]
pub struct Store {
    pub(super) space: Space,
    /// The Prolog variable of each kernel variable, or `[]` for an auxiliary one.
    terms: Vec<Term>,
    /// The start of recent work that may turn out to be a whole problem, and the heap top then.
    recent: Option<(usize, HeapPosition)>,
    /// Whether any variable has ever been given dormant constraints.
    pub(super) has_dormant: bool,
}

/// Why posting or propagating stopped.
pub(super) enum Stop {
    Failure,
    Exception(Exception),
}

pub(super) type Attempt<T = ()> = Result<T, Stop>;

impl From<Failure> for Stop {
    fn from(_: Failure) -> Stop {
        Stop::Failure
    }
}

impl From<Exception> for Stop {
    fn from(exception: Exception) -> Stop {
        Stop::Exception(exception)
    }
}

impl Service for Store {
    fn roots(&mut self) -> &mut [Term] {
        self.recent = None;
        &mut self.terms
    }
}

impl Store {
    /// What has become of the Prolog variable of `x`, if it had one.
    #[inline]
    pub(super) fn term(&self, x: Var) -> Option<Term> {
        self.terms.get(x.index()).filter(|&&term| term != Term::NIL).map(|term| term.deref())
    }
}

#[inline]
pub(super) fn int_of_term(term: Term) -> Option<Int> {
    match term.view() {
        View::Int(value) => Some(value.into()),
        View::Big(big) => big.to_big().map(Int::from),
        _ => None,
    }
}

#[inline]
pub(super) fn int_to_term(value: &Int, heap: &mut Heap) -> Term {
    match value {
        Int::Inf => atom!("inf").term(),
        Int::Small(value) => heap.integer(*value),
        Int::Big(value) => heap.big(value),
        Int::Sup => atom!("sup").term(),
    }
}

/// The kernel variable of a dereferenced term.
#[inline]
pub(super) fn known_var(term: Term) -> Option<Var> {
    term.solver_index().map(|index| Var(index as u32))
}

/// Gives an unconstrained Prolog variable a kernel variable with two or more `values`.
pub(super) fn adopt(m: &mut Machine, variable: Term, values: Set) -> Var {
    let x = m.services[&FD].space.new_var_in(values);
    let attributed = m.set_solver_index(variable, x.index());
    m.services[&FD].terms.resize(x.index(), Term::NIL);
    m.services[&FD].terms.push(attributed);
    x
}

/// Changes the store, propagates, and binds the variables that are then fixed.
#[inline]
pub(super) fn transaction(
    m: &mut Machine,
    change: impl FnOnce(&mut Machine) -> Attempt,
) -> Outcome {
    let mark = m.services[&FD].space.checkpoint();
    m.trail_solver(mark);
    let result = change(m);
    conclude(m, mark, result)
}

fn conclude(m: &mut Machine, mark: usize, changed: Attempt) -> Outcome {
    let Err(stop) = changed.and_then(|()| propagate(m)) else {
        bind_fixed(m, mark);
        return Ok(true);
    };
    m.services[&FD].space.abandon();
    match stop {
        Stop::Exception(exception) => Err(exception),
        Stop::Failure if std::mem::take(&mut m.services[&FD].space.exhausted) => {
            Err(Exception::Overflow)
        }
        Stop::Failure => Ok(false),
    }
}

#[inline]
fn propagate(m: &mut Machine) -> Attempt {
    while !m.services[&FD].space.propagate(RUNS_PER_POLL)? {
        m.poll()?;
        m.spend_steps(RUNS_PER_POLL.into())?;
        check_memory(m)?;
    }
    Ok(())
}

fn check_memory(m: &Machine) -> Result<(), Exception> {
    if m.services[&FD].space.footprint() > m.stack_limit() {
        Err(Exception::Overflow)
    } else {
        Ok(())
    }
}

#[inline]
fn bind_fixed(m: &mut Machine, mark: usize) {
    let store = &m.services[&FD];
    for place in store.space.narrowings(mark) {
        let x = store.space.narrowed(place);
        // A variable that a unification has bound already is checked when `bound` hears of it.
        if let Some(value) = store.space.exact_value(x)
            && let Some(variable) = store.term(x).filter(|&term| known_var(term) == Some(x))
        {
            let value = int_to_term(&value, &mut m.heap);
            m.trail.bind_solved(variable, value);
        }
    }
}

/// A [`transaction`] that adds variables or propagators.
pub(super) fn posting(m: &mut Machine, post: impl FnOnce(&mut Machine) -> Attempt) -> Outcome {
    forget_solved_problem(m);
    check_memory(m)?;
    let outcome = transaction(m, post);
    let mark = m.services[&FD].space.last_mark();
    m.services[&FD].recent.get_or_insert((mark, m.heap.top()));
    outcome
}

/// Drops recent work that is all solved and that no choice point can bring back, so that a long
/// deterministic loop over small problems runs in constant memory.
fn forget_solved_problem(m: &mut Machine) {
    let Some((mark, heap_top)) = m.services[&FD].recent else { return };
    let store @ Store { space, .. } = &m.services[&FD];
    let mut vars = space.vars_since(mark);
    if m.trail.boundary() >= heap_top || vars.len() > SMALL_PROBLEM {
        m.services[&FD].recent = None;
    } else if !m.has_wakes() && vars.all(|x| store.term(x).is_none_or(|term| !term.is_var())) {
        let is_fixed = |x| space.exact_value(space.representative(x)).is_some();
        if space.vars_since(mark).all(is_fixed) && space.is_self_contained(mark) {
            undo(m, mark);
        }
        m.services[&FD].recent = None;
    }
}

/// Backtracking has passed the trail entry for `mark`.
#[inline]
pub(crate) fn undo(m: &mut Machine, mark: usize) {
    let Store { space, terms, recent, .. } = &mut m.services[&FD];
    space.undo(mark);
    // A variable that `nb_linkarg/3` has kept must not go on naming a kernel variable that is gone.
    while terms.len() > space.var_count() {
        if let Some(kept) = terms.pop().filter(|variable| variable.position() < m.trail.floor()) {
            kept.clear_solver_index();
        }
    }
    recent.take_if(|(start, _)| *start >= mark);
}

/// The Prolog variable with this index has been unified with `value`.
pub(crate) fn bound(m: &mut Machine, index: usize, value: Term) -> Outcome {
    let x = Var(index as u32);
    // A small integer is within the solver's exact range, so it needs no wide arithmetic.
    if let Some(value) = value.as_int() {
        return transaction(m, |m| Ok(m.services[&FD].space.assign(x, value)?));
    }
    transaction(m, |m| match (int_of_term(value), known_var(value)) {
        (Some(value), _) => Ok(Int::confine(&mut m.services[&FD].space, x, &value, &value)?),
        (_, Some(survivor)) => Ok(equal::unify(&mut m.services[&FD].space, x, survivor)?),
        _ if !value.is_var() => Err(m.type_error(atom!("integer"), value).into()),
        _ => {
            let survivor = adopt(m, value, Set::everything());
            Ok(equal::unify(&mut m.services[&FD].space, x, survivor)?)
        }
    })
}
