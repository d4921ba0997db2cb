//! The layout of attributed variables.
//!
//! Such a variable is three cells: itself, its attributes as `att(Module, Value, More)` or `[]`,
//! and a slot that holds `[]`, its index in the constraint solver, or its dormant constraints.

use crate::{Cell, Heap, Term, tag};

const ATTRIBUTES: usize = 1;
const SOLVER: usize = 2;

impl Heap {
    /// A variable that has room for attributes, and none yet.
    #[inline]
    pub fn attributed_var(&mut self) -> Term {
        let cell = self.allocate(3);
        let variable = cell.tagged(tag::ATTRIBUTED);
        cell.fill(&[variable, Term::NIL, Term::NIL]);
        variable
    }
}

impl Term {
    /// The cell that holds the attributes of an attributed variable.
    #[inline]
    pub fn attributes_cell(self) -> Cell {
        assert!(self.is_attributed());
        self.cell().at(ATTRIBUTES)
    }

    /// The solver's slot of an attributed variable.
    #[inline]
    pub fn solver_cell(self) -> Cell {
        assert!(self.is_attributed());
        self.cell().at(SOLVER)
    }

    /// What a variable is bound to, without following that any further.
    #[inline]
    pub fn binding(self) -> Term {
        if self.is_var() { self.cell().get() } else { self }
    }

    /// The attributes of a dereferenced term; `[]` if it has none.
    #[inline]
    pub fn attributes(self) -> Term {
        if self.is_attributed() { self.cell().at(ATTRIBUTES).get().deref() } else { Term::NIL }
    }

    #[inline]
    fn solver_slot(self) -> Term {
        if self.is_attributed() { self.cell().at(SOLVER).get() } else { Term::NIL }
    }

    /// Whether a dereferenced term is a variable with constraints, posted or dormant.
    #[inline]
    pub fn has_constraints(self) -> bool {
        self.solver_slot() != Term::NIL
    }

    /// The index of a dereferenced variable in the constraint solver.
    #[inline]
    pub fn solver_index(self) -> Option<usize> {
        let slot = self.solver_slot();
        (slot.tag() == tag::INT).then(|| slot.to_index())
    }

    /// Takes a variable from the solver for good.
    #[inline]
    pub fn clear_solver_index(self) {
        if self.solver_index().is_some() {
            self.cell().at(SOLVER).set(Term::NIL);
        }
    }

    /// The list cell that describes the constraints still to be posted on a variable.
    #[inline]
    pub fn dormant_constraints(self) -> Option<Term> {
        Some(self.solver_slot()).filter(|slot| slot.tag() == tag::LIST)
    }
}
