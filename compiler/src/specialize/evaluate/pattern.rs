//! What a version knows of its call: the key under which it is remembered.
//!
//! For `maplist(add(N), Xs)` the pattern is `maplist(add(0), 1)`, where 0 and 1 are slots that the
//! caller fills. Calls with equal patterns share a version.

use super::calls::{Call, Frame};
use super::closures::{Shape, requalify};
use super::store::Mutable;
use super::{Conflict, Evaluated, Evaluator, Mode, TOO_LARGE};
use crate::program::{PredKey, Symbol, Term, Var};
use crate::specialize::analysis::Interest;
use crate::specialize::source::Lambda;

/// The most versions of one predicate that are made one inside another.
const MOST_NESTED: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub key: PredKey,
    pub mode: Mode,
    /// The variables of these terms number the slots.
    pub arguments: Vec<Term>,
    pub hooks: [Option<Term>; 2],
    pub slots: Vec<Slot>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Slot {
    /// A whole argument.
    Argument,
    /// Data within a closure.
    Captured,
    /// A variable of a lambda that is only ever called. It is never bound, since it is always copied.
    Local,
    Mutable(Mutable, Vec<Field>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Field {
    /// Passed in and out.
    Threaded,
    /// Holds this atom on entry, and again on exit.
    Invariant(Symbol),
    Unset,
}

/// The slots so far, each with the caller's term for it.
type Slots = Vec<(Slot, Term)>;

impl Evaluator<'_> {
    /// The pattern of a call, and the term that fills each slot.
    pub(super) fn pattern(&mut self, call: Call) -> Evaluated<(Pattern, Vec<Term>)> {
        let mut interests = call.summary.parameters.clone();
        let first = self.pattern_by(call, &interests)?;
        let outer: Vec<&Pattern> = (self.frames.iter())
            .filter_map(
                |frame| if let Frame::Version(n) = frame { Some(&self.patterns[*n]) } else { None },
            )
            .filter(|pattern| pattern.key == call.key)
            .collect();
        if self.memo.contains_key(&first.0) {
            return Ok(first);
        }
        if outer.len() >= MOST_NESTED {
            return Err(TOO_LARGE);
        }
        // An argument that grows around itself would do so for ever, so it is given up.
        let mut grows = false;
        for (place, new) in first.0.arguments.iter().enumerate() {
            if outer.iter().any(|old| grows_around(&old.arguments[place], new)) {
                (interests[place], grows) = (Interest::NONE, true);
            }
        }
        if grows { self.pattern_by(call, &interests) } else { Ok(first) }
    }

    fn pattern_by(
        &mut self,
        call: Call,
        interests: &[Interest],
    ) -> Evaluated<(Pattern, Vec<Term>)> {
        let (module, mut slots) = (self.context.module, Slots::new());
        let mut arguments = Vec::new();
        for (argument, interest) in call.arguments.iter().zip(interests) {
            let is_cell = argument.as_var().is_some_and(|var| self.cells.contains_key(&var));
            arguments.push(match self.shape(module, argument, *interest) {
                Shape::Data if !is_cell => new_slot(&mut slots, Slot::Argument, argument),
                _ => self.generalize(module, argument, *interest, &mut slots)?,
            });
        }
        let mut hooks = [None, None];
        if call.uses_store {
            for (place, hook) in self.store.hooks.clone().into_iter().enumerate() {
                let Some(handler) = hook.map(|handler| self.bindings.resolve(&handler)) else {
                    continue;
                };
                let user = Symbol::new("user");
                hooks[place] =
                    Some(self.generalize(user, &handler, Interest::closure(1), &mut slots)?);
            }
            for (_, cell) in self.named_cells() {
                self.variable_slot(cell, Slot::Captured, &mut slots)?;
            }
        }
        for (_, filler) in
            slots.iter().filter(|(slot, _)| matches!(slot, Slot::Argument | Slot::Captured))
        {
            self.bindings.expose(filler);
        }
        for (slot, filler) in &mut slots {
            if *slot == Slot::Local && filler.variables().any(|var| !self.bindings.is_fresh(var)) {
                *slot = Slot::Captured;
            }
        }
        let (slots, fillers) = slots.into_iter().unzip();
        let mode = if call.uses_store { self.context.mode } else { Mode::Open };
        Ok((Pattern { key: call.key, mode, arguments, hooks, slots }, fillers))
    }

    /// Keeps what is worth knowing of a term, and puts slots for the rest.
    fn generalize(
        &mut self,
        module: Symbol,
        term: &Term,
        interest: Interest,
        slots: &mut Slots,
    ) -> Evaluated<Term> {
        match self.shape(module, term, interest) {
            Shape::Data if term.is_compound() => Ok(new_slot(slots, Slot::Captured, term)),
            Shape::Data | Shape::Description => self.with_slots(term, |_| Slot::Captured, slots),
            Shape::Lambda => {
                let (_, inner) = term.strip_module(module);
                let (name, arguments) = inner.as_callable().expect("a lambda is a compound");
                let free = Lambda::parse(name, arguments).and_then(|lambda| lambda.free);
                let shared: Vec<Var> =
                    free.into_iter().chain(&arguments[2..]).flat_map(Term::variables).collect();
                let is_local = |var| !interest.is_data_too() && !shared.contains(&var);
                let slot = |var| if is_local(var) { Slot::Local } else { Slot::Captured };
                self.with_slots(term, slot, slots)
            }
            Shape::Closure { module, name, arguments } => {
                let mut kept = Vec::new();
                for (argument, interest) in arguments {
                    kept.push(match interest {
                        None => self.with_slots(argument, |_| Slot::Captured, slots)?,
                        Some(interest) => self.generalize(module, argument, interest, slots)?,
                    });
                }
                Ok(requalify(term, module, Term::apply(name, kept)))
            }
        }
    }

    /// The whole term, with a slot for each variable.
    fn with_slots(
        &mut self,
        term: &Term,
        slot: impl Fn(Var) -> Slot,
        slots: &mut Slots,
    ) -> Evaluated<Term> {
        let numbered: Evaluated<Vec<Term>> =
            term.variables().map(|var| self.variable_slot(var, slot(var), slots)).collect();
        let mut numbered = numbered?.into_iter();
        Ok(term.substitute(&mut |_| numbered.next().expect("one for each occurrence")))
    }

    fn variable_slot(&mut self, var: Var, slot: Slot, slots: &mut Slots) -> Evaluated<Term> {
        let filler = Term::Var(var);
        if let Some(number) =
            slots.iter().position(|(own, t)| *t == filler && *own != Slot::Argument)
        {
            if slots[number].0 == Slot::Local {
                slots[number].0 = slot;
            }
            return Ok(Var(number as u32).into());
        }
        let Some(cell) = self.cells.get(&var).copied() else {
            return Ok(new_slot(slots, slot, &filler));
        };
        let values = self.store.fields.get(&var).ok_or(Conflict::Escapes(cell))?;
        let fields = values.iter().enumerate().map(|(place, value)| match value {
            Some(Term::Atom(atom)) if !self.varying.contains(&(cell, place)) => {
                Field::Invariant(*atom)
            }
            Some(_) => Field::Threaded,
            None => Field::Unset,
        });
        Ok(new_slot(slots, Slot::Mutable(cell, fields.collect()), &filler))
    }
}

fn new_slot(slots: &mut Slots, slot: Slot, filler: &Term) -> Term {
    slots.push((slot, filler.clone()));
    Var(slots.len() as u32 - 1).into()
}

/// Whether `new` holds `old` strictly within it, slots and qualifiers apart.
fn grows_around(old: &Term, new: &Term) -> bool {
    let any_module = Symbol::new("user");
    let outline = |term: &Term| term.strip_module(any_module).1.substitute(&mut |_| Var(0).into());
    let old = outline(old);
    !old.is_var() && outline(new).subterms().skip(1).any(|part| *part == old)
}
