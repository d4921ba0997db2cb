//! Makes the version of a predicate for a pattern, and calls it.
//!
//! A version takes the whole arguments first, then what closures captured and the fields of cells,
//! and last a variable for the final value of each such field.

use super::calls::{Call, Frame};
use super::pattern::{Field, Pattern, Slot};
use super::store::Store;
use super::{Conflict, Context, Evaluated, Evaluator};
use crate::program::{Clause, Predicate, Term, Var};
use crate::specialize::analysis::Interest;
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{self, Block, Op};
use crate::specialize::residual::{ResidualClause, Version};
use crate::specialize::source::Hook;

impl Evaluator<'_> {
    pub(super) fn call_version(
        &mut self,
        call: Call,
        definition: &Predicate,
        out: &mut Block,
    ) -> Evaluated {
        let (pattern, fillers) = self.pattern(call)?;
        let mut terms = self.inputs(&pattern, &fillers)?;
        let threaded = threaded_fields(&pattern, &fillers);
        let number = match self.memo.get(&pattern) {
            Some(number) => {
                self.gains += 1;
                *number
            }
            None => self.make_version(pattern.clone(), definition, terms.len(), threaded.len())?,
        };
        for (cell, field) in threaded {
            let output = Term::Var(self.bindings.seen());
            self.store.fields.entry(cell).and_modify(|fields| fields[field] = Some(output.clone()));
            terms.push(output);
        }
        if !call.uses_store && (call.reach.hooks || call.reach.unknown) {
            self.run_unseen(Obstacle::Opaque(call.key))?;
        }
        self.emit(Op::Version(number), &terms, out);
        Ok(())
    }

    fn inputs(&mut self, pattern: &Pattern, fillers: &[Term]) -> Evaluated<Vec<Term>> {
        let of_kind = |kind: Slot| {
            pattern
                .slots
                .iter()
                .zip(fillers)
                .filter(move |(slot, _)| **slot == kind)
                .map(|(_, t)| t.clone())
        };
        let mut inputs: Vec<Term> =
            of_kind(Slot::Argument).chain(of_kind(Slot::Captured)).collect();
        for (cell, field) in threaded_fields(pattern, fillers) {
            inputs.push(self.read_field(cell, field)?);
        }
        Ok(inputs)
    }

    fn make_version(
        &mut self,
        pattern: Pattern,
        definition: &Predicate,
        inputs: usize,
        outputs: usize,
    ) -> Evaluated<usize> {
        let number = self.patterns.len();
        let (root, location) = self.root;
        let (original, module) = (pattern.key, root.module);
        self.residual.versions.push(Version {
            original,
            module,
            location,
            inputs,
            outputs,
            clauses: Vec::new(),
        });
        self.patterns.push(pattern.clone());
        self.memo.insert(pattern.clone(), number);

        let outer_store = std::mem::take(&mut self.store);
        let context = Context { mode: pattern.mode, unconditional: false, ..self.context };
        self.in_frame(Frame::Version(number), |this| {
            for (index, clause) in definition.clauses.iter().enumerate() {
                this.take_step()?;
                let mark = this.bindings.mark();
                let made =
                    this.in_context(context, |this| this.version_clause(&pattern, index, clause))?;
                this.residual.versions[number].clauses.extend(made);
                this.bindings.undo(mark);
            }
            Ok(())
        })?;
        self.store = outer_store;
        Ok(number)
    }

    /// Sets up the store that a pattern describes, and gives the term for each slot.
    fn enter(&mut self, pattern: &Pattern) -> Vec<Term> {
        self.store = Store::default();
        let mut fillers = Vec::new();
        for slot in &pattern.slots {
            fillers.push(Term::Var(match slot {
                Slot::Argument | Slot::Captured => self.bindings.seen(),
                Slot::Local => self.bindings.fresh(Interest::NONE),
                Slot::Mutable(cell, fields) => {
                    let values = fields.iter().map(|field| match field {
                        Field::Threaded => Some(self.bindings.seen().into()),
                        Field::Invariant(atom) => Some(Term::Atom(*atom)),
                        Field::Unset => None,
                    });
                    let values = values.collect();
                    self.new_cell(*cell, values)
                }
            }));
        }
        self.store.hooks =
            pattern.hooks.each_ref().map(|hook| Some(fill(hook.as_ref()?, &fillers)));
        fillers
    }

    /// Nothing if the clause cannot match.
    fn version_clause(
        &mut self,
        pattern: &Pattern,
        index: usize,
        clause: &Clause,
    ) -> Evaluated<Option<ResidualClause>> {
        let mut fillers = self.enter(pattern);
        let entry = self.store.clone();
        let rename = self.bindings.instantiate(&self.analysis.variables(pattern.key, index));
        let mut known = Vec::new();
        for (own, argument) in clause.head.iter().map(&rename).zip(&pattern.arguments) {
            match argument {
                Term::Var(Var(slot)) if pattern.slots[*slot as usize] == Slot::Argument => {
                    fillers[*slot as usize] = self.bindings.expose(&own);
                }
                _ => known.push((own, fill(argument, &fillers))),
            }
        }
        let mut head = self.inputs(pattern, &fillers)?;
        let mut body = Block::new();
        self.match_head(known, &mut body)?;
        if code::fails(&body) {
            return Ok(None);
        }
        self.size += 1;
        let goal = clause.body.map_terms(&mut |term| rename(term));
        self.in_module(pattern.key.module, |this| this.goal(&goal, &mut body))?;
        if code::fails(&body) {
            self.store = entry.clone();
        }
        self.check_exit(pattern, &fillers, &entry)?;
        for (cell, field) in threaded_fields(pattern, &fillers) {
            head.push(self.read_field(cell, field)?);
        }
        if let Some(cell) =
            head.iter().flat_map(Term::variables).find_map(|var| self.cells.get(&var))
        {
            return Err(Conflict::Escapes(*cell));
        }
        self.check_escapes(&mut body, head.iter().flat_map(Term::variables))?;
        Ok(Some(ResidualClause { head, body, location: clause.location }))
    }

    /// Checks what callers assume: that the hooks and the invariant fields are as they were.
    fn check_exit(&self, pattern: &Pattern, fillers: &[Term], entry: &Store) -> Evaluated {
        let changed =
            |hook| entry.hooks[hook as usize].is_some() && !self.hook_is_as_in(entry, hook);
        if Hook::BOTH.into_iter().any(changed) {
            return Err(Conflict::Obstacle(Obstacle::HooksSetDirectly));
        }
        for (slot, filler) in pattern.slots.iter().zip(fillers) {
            let (Slot::Mutable(cell, fields), Term::Var(var)) = (slot, filler) else { continue };
            for (place, field) in fields.iter().enumerate() {
                if matches!(field, Field::Invariant(_))
                    && self.store.fields[var][place] != entry.fields[var][place]
                {
                    return Err(Conflict::Varies(*cell, place));
                }
            }
        }
        Ok(())
    }
}

fn fill(term: &Term, fillers: &[Term]) -> Term {
    term.substitute(&mut |slot| fillers[slot.0 as usize].clone())
}

/// The cell and the place of each field that is passed in and out.
fn threaded_fields(pattern: &Pattern, fillers: &[Term]) -> Vec<(Var, usize)> {
    let mut threaded = Vec::new();
    for (slot, filler) in pattern.slots.iter().zip(fillers) {
        if let (Slot::Mutable(_, fields), Term::Var(cell)) = (slot, filler) {
            let places = (0..fields.len()).filter(|place| fields[*place] == Field::Threaded);
            threaded.extend(places.map(|place| (*cell, place)));
        }
    }
    threaded
}
