//! What is known at one point of a clause.

use rustc_hash::FxHashMap;

use super::variables::Variables;
use crate::ir::{Expression, Key, Kinds, Operand, Outcomes, Reg};
use crate::program::{Term, Var};

/// What a variable of the clause stands for.
#[derive(Clone, PartialEq, Debug, Default)]
pub enum Slot {
    /// Unbound, and seen by nothing else. It has no cell, unless it has a home.
    #[default]
    Unset,
    /// Another variable, a constant, or a compound that has not been built.
    Same(Term),
    Held(Reg),
}

/// A term, with aliases followed.
#[derive(Clone, Debug)]
pub enum Value {
    Unset(Var),
    Reg(Reg),
    /// A variable that stands for a compound that has not been built.
    Unbuilt(Var, Term),
    /// Never a variable.
    Term(Term),
}

/// What a register holds. Unless it may be anything, it is dereferenced.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Known {
    pub kinds: Kinds,
    pub key: Option<Key>,
}

impl Known {
    pub const NOTHING: Known = Known::kinds(Kinds::ANY);

    pub const fn kinds(kinds: Kinds) -> Known {
        Known { kinds, key: None }
    }

    pub fn key(key: Key) -> Known {
        Known { kinds: key.kind(), key: Some(key) }
    }

    pub fn of(term: &Term) -> Known {
        Known { kinds: Kinds::of(term), key: Key::of(term) }
    }

    pub fn is_value(self) -> bool {
        !self.kinds.meets(Kinds::VAR)
    }

    pub fn is_unbound(self) -> bool {
        self.kinds == Kinds::VAR
    }

    /// Whether terms known to be these cannot unify.
    pub fn clashes(self, other: Known) -> bool {
        let keys_differ = self.key.zip(other.key).is_some_and(|(a, b)| a != b);
        self.is_value() && other.is_value() && (keys_differ || !self.kinds.meets(other.kinds))
    }

    /// What is known of something that is one or the other.
    pub fn or(self, other: Known) -> Known {
        match (self.is_value(), other.is_value()) {
            _ if self == other => self,
            (true, true) => Known::kinds(self.kinds | other.kinds),
            _ => Known::NOTHING,
        }
    }
}

/// A hint of whether a register needs dereferencing. Nothing but speed depends on it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum History {
    /// It was made as a variable, so it does.
    Variable,
    /// Arithmetic has done that already.
    Evaluated,
}

/// What may lie above a cut barrier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Above {
    Nothing,
    OwnChoices,
    Anything,
}

/// A comparison that has succeeded.
#[derive(Clone, Debug)]
pub struct Fact {
    pub arithmetic: bool,
    pub outcomes: Outcomes,
    pub sides: [Expression; 2],
}

#[derive(Clone, Default)]
pub struct State {
    slots: Vec<Slot>,
    /// Unbound cells that only this clause can reach, each with the variable that it must be bound
    /// to in the end. Putting that off lets a clause fail, or commit, without touching the heap.
    pub homes: Vec<(Reg, Var)>,
    pub known: FxHashMap<Reg, Known>,
    pub history: FxHashMap<Reg, History>,
    /// The arguments loaded and the comparisons made since the last call, to rule out other clauses.
    pub fields: Vec<((Reg, usize), Reg)>,
    pub facts: Vec<Fact>,
    pub barriers: Vec<(Reg, Above)>,
    /// Whether an attributed variable may have been bound since wake-ups last ran.
    pub may_wake: bool,
}

impl State {
    pub fn slot(&self, var: Var) -> &Slot {
        self.slots.get(var.0 as usize).unwrap_or(&Slot::Unset)
    }

    pub fn set(&mut self, var: Var, slot: Slot) {
        if var.0 as usize >= self.slots.len() {
            self.slots.resize(var.0 as usize + 1, Slot::Unset);
        }
        self.slots[var.0 as usize] = slot;
    }

    pub fn resolve(&self, term: &Term) -> Value {
        let Term::Var(var) = term else { return Value::Term(term.clone()) };
        match self.slot(*var) {
            Slot::Unset => Value::Unset(*var),
            Slot::Held(reg) => Value::Reg(*reg),
            Slot::Same(compound @ Term::Compound(..)) => Value::Unbuilt(*var, compound.clone()),
            Slot::Same(other) => self.resolve(other),
        }
    }

    /// The unset variable that a term is, if it is one.
    pub fn unset(&self, term: &Term) -> Option<Var> {
        if let Value::Unset(var) = self.resolve(term) { Some(var) } else { None }
    }

    /// Which of the homes is that of an unset variable.
    pub fn home_of(&self, var: Var) -> Option<usize> {
        self.homes.iter().position(|&(_, owner)| self.unset(&owner.into()) == Some(var))
    }

    /// The variables, and all that they stand for.
    pub fn reachable(&self, from: impl IntoIterator<Item = Var>) -> Variables {
        let (mut found, mut pending) = (Variables::default(), Vec::from_iter(from));
        while let Some(var) = pending.pop() {
            if let (true, Slot::Same(term)) = (found.insert(var), self.slot(var)) {
                pending.extend(term.variables());
            }
        }
        found
    }

    pub fn known(&self, reg: Reg) -> Known {
        self.known.get(&reg).copied().unwrap_or(Known::NOTHING)
    }

    /// The register that an argument of a compound has been loaded into.
    pub fn field(&self, of: Reg, index: usize) -> Option<Reg> {
        self.fields.iter().rfind(|(field, _)| *field == (of, index)).map(|&(_, reg)| reg)
    }

    pub fn known_of(&self, operand: &Operand) -> Known {
        match operand {
            Operand::Reg(reg) => self.known(*reg),
            Operand::Constant(term) => Known::of(term),
        }
    }

    /// Records that variables may have been bound.
    pub fn forget_unbound(&mut self) {
        self.known.retain(|_, known| known.is_value());
        self.facts.retain(|fact| fact.arithmetic);
    }

    /// Records that anything may have run.
    pub fn after_call(&mut self) {
        self.forget_unbound();
        self.fields.clear();
        self.facts.clear();
        self.cover_barriers(Above::Anything);
        self.may_wake = false;
    }

    pub fn cover_barriers(&mut self, with: Above) {
        self.barriers.iter_mut().for_each(|(_, above)| *above = with.max(*above));
    }
}
