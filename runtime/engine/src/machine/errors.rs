//! Exceptions, and the standard error terms.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Machine;
use super::assumptions::BrokenAssumption;
use plc_term::{Atom, Functor, OutOfMemory, Term};

/// Whether a deterministic goal succeeded, unless it threw.
pub type Outcome = Result<bool, Exception>;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Exception {
    /// A thrown term.
    Ball(Term),
    /// The stack limit was passed. It becomes a resource error once there is room to build one.
    Overflow,
    /// `halt/1`. Nothing catches it.
    Halt(i32),
    /// The sandbox refused; the goal must run at start-up instead. Nothing catches it.
    Deferred,
    /// The host stopped the query. Nothing catches it.
    Aborted,
}

impl Machine {
    /// `error(Formal, _)`. The built-in that returns it is named in the context afterwards.
    #[cold]
    pub fn error(&mut self, formal: Term) -> Exception {
        let context = self.heap.var();
        Exception::Ball(self.heap.compound(atom!("error"), &[formal, context]))
    }

    /// `error(kind(arguments...), _)`.
    #[cold]
    pub fn error_of(&mut self, kind: Atom, arguments: &[Term]) -> Exception {
        let formal = self.heap.callable(kind, arguments);
        self.error(formal)
    }

    pub fn instantiation_error(&mut self) -> Exception {
        self.error_of(atom!("instantiation_error"), &[])
    }

    pub fn uninstantiation_error(&mut self, culprit: Term) -> Exception {
        self.error_of(atom!("uninstantiation_error"), &[culprit])
    }

    pub fn type_error(&mut self, expected: Atom, culprit: Term) -> Exception {
        self.error_of(atom!("type_error"), &[expected.term(), culprit])
    }

    /// An instantiation error if the culprit is unbound, and a type error otherwise.
    #[cold]
    pub fn wrong_type(&mut self, expected: Atom, culprit: Term) -> Exception {
        if culprit.deref().is_var() {
            self.instantiation_error()
        } else {
            self.type_error(expected, culprit)
        }
    }

    pub fn domain_error(&mut self, domain: Atom, culprit: Term) -> Exception {
        self.error_of(atom!("domain_error"), &[domain.term(), culprit])
    }

    pub fn existence_error(&mut self, kind: Atom, culprit: Term) -> Exception {
        self.error_of(atom!("existence_error"), &[kind.term(), culprit])
    }

    pub fn permission_error(&mut self, action: Atom, kind: Atom, culprit: Term) -> Exception {
        self.error_of(atom!("permission_error"), &[action.term(), kind.term(), culprit])
    }

    pub fn representation_error(&mut self, limit: Atom) -> Exception {
        self.error_of(atom!("representation_error"), &[limit.term()])
    }

    pub fn evaluation_error(&mut self, cause: Atom) -> Exception {
        self.error_of(atom!("evaluation_error"), &[cause.term()])
    }

    pub fn resource_error(&mut self, resource: Atom) -> Exception {
        self.error_of(atom!("resource_error"), &[resource.term()])
    }

    /// `Name/Arity`.
    pub fn indicator(&mut self, functor: Functor) -> Term {
        self.heap.compound(atom!("/"), &[functor.name().term(), Term::index(functor.arity())])
    }

    /// Runs Rust code on behalf of Prolog, turning a full heap or a panic into an exception.
    /// Neither may unwind through compiled code.
    #[inline(always)]
    pub fn shielded<T>(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Result<T, Exception>,
    ) -> Result<T, Exception> {
        catch_unwind(AssertUnwindSafe(|| work(self)))
            .unwrap_or_else(|payload| Err(self.after_panic(payload)))
    }

    #[cold]
    fn after_panic(&mut self, payload: Box<dyn std::any::Any + Send>) -> Exception {
        if let Some(BrokenAssumption(assumed)) = payload.downcast_ref() {
            return self.broken_assumption(assumed, None);
        }
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or(payload.downcast_ref::<&str>().copied()).unwrap_or("panic");
        if payload.is::<OutOfMemory>() || !self.heap.has_room(16) {
            return Exception::Overflow;
        }
        let message = self.atoms.intern(message);
        self.error_of(atom!("system_error"), &[message.term()])
    }
}
