//! Backtrackable state at compile time: the hooks, and cells that never exist at run time.
//!
//! A cell is a term changed by `setarg/3`, or a global changed by `b_setval/2`. It is known by a
//! variable that no code defines, so if that variable turns up in residual code, it has escaped.

use std::collections::BTreeMap;

use super::{Conflict, Evaluated, Evaluator, Mode};
use crate::program::{PredKey, Symbol, Term, Var};
use crate::specialize::analysis::Interest;
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{self, Block, Op};
use crate::specialize::residual::drop_unused_definitions;
use crate::specialize::source::Hook;

/// The kinds of state that the evaluator tracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mutable {
    Structure(Symbol, usize),
    /// A global with this name.
    Named(Symbol),
    /// A global whose name `gensym/2` makes from this.
    Generated(Symbol),
}

#[derive(Clone, Default)]
pub struct Store {
    pub hooks: [Option<Term>; 2],
    /// Each field holds a constant or a variable that is seen; or nothing, if it may be unset.
    pub fields: BTreeMap<Var, Vec<Option<Term>>>,
}

impl Evaluator<'_> {
    pub(super) fn new_cell(&mut self, cell: Mutable, fields: Vec<Option<Term>>) -> Var {
        let var = self.bindings.seen();
        self.cells.insert(var, cell);
        self.store.fields.insert(var, fields);
        var
    }

    fn may_be_virtual(&self, cell: Mutable, interest: Interest) -> bool {
        let is_private = match cell {
            Mutable::Structure(..) => true,
            Mutable::Named(name) => !self.analysis.may_set_for_good(name),
            // Code that computes the name of a global could come by a generated one.
            Mutable::Generated(_) => !self.analysis.has_exposed_hooks(),
        };
        let backtrackable = interest.updated && !interest.pinned && is_private;
        self.context.mode == Mode::Virtual && backtrackable && !self.escaping.contains(&cell)
    }

    /// Makes a cell of a compound, if it may be one.
    pub(super) fn new_structure(
        &mut self,
        term: &Term,
        interest: Interest,
        out: &mut Block,
    ) -> Option<Var> {
        let (name, arguments) = term.as_callable()?;
        let cell = Mutable::Structure(name, arguments.len());
        self.may_be_virtual(cell, interest).then(|| {
            let fields = arguments.iter().map(|argument| Some(self.build(argument, out))).collect();
            self.new_cell(cell, fields)
        })
    }

    pub(super) fn read_field(&mut self, cell: Var, field: usize) -> Evaluated<Term> {
        let value = self.store.fields.get(&cell).and_then(|fields| fields.get(field)?.clone());
        self.state_values.extend(value.as_ref().and_then(Term::as_var));
        value.ok_or(Conflict::Escapes(self.cells[&cell]))
    }

    fn write_field(&mut self, cell: Var, field: usize, value: &Term, out: &mut Block) -> Evaluated {
        let value = self.build(value, out);
        let slot = self.store.fields.get_mut(&cell).and_then(|fields| fields.get_mut(field));
        *slot.ok_or(Conflict::Escapes(self.cells[&cell]))? = Some(value);
        Ok(())
    }

    /// The named globals that are in the store.
    pub(super) fn named_cells(&self) -> Vec<(Symbol, Var)> {
        let name = |var: &Var| {
            if let Mutable::Named(name) = self.cells[var] { Some((name, *var)) } else { None }
        };
        self.store.fields.keys().filter_map(name).collect()
    }

    pub(super) fn mentions_cell(&self, terms: &[Term]) -> bool {
        terms.iter().flat_map(Term::variables).any(|var| self.cells.contains_key(&var))
    }

    /// Carries out a standard predicate on the store. False if it must run at run time.
    pub(super) fn store_operation(
        &mut self,
        key: PredKey,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<bool> {
        let structure = |term: &Term| {
            term.as_var().filter(|var| matches!(self.cells.get(var), Some(Mutable::Structure(..))))
        };
        match (key.module.as_str(), key.name.as_str(), arguments) {
            ("system", "arg", [Term::Int(place @ 1..), term, value])
                if let Some(cell) = structure(term) =>
            {
                let field = self.read_field(cell, *place as usize - 1)?;
                self.unify(value, &field, out)?;
            }
            ("system", "setarg", [Term::Int(place @ 1..), term, value])
                if let Some(cell) = structure(term) =>
            {
                self.write_field(cell, *place as usize - 1, value, out)?;
            }
            ("gensym", "gensym", [base @ Term::Atom(stem), Term::Var(name)])
                if self.bindings.is_fresh(*name)
                    && self.may_be_virtual(
                        Mutable::Generated(*stem),
                        self.bindings.interest(*name),
                    ) =>
            {
                // The name is not needed, but the counter must still move on.
                let unused = self.bindings.seen();
                self.emit(Op::Call(key), &[base.clone(), unused.into()], out);
                let cell = self.new_cell(Mutable::Generated(*stem), vec![None]);
                self.bindings.bind(*name, cell.into());
            }
            ("system", _, [name, ..]) if self.analysis.summary(key).parameters[0].global => {
                return match self.analysis.source.hook(name) {
                    Some(hook) => self.hook_operation(key, hook, arguments, out),
                    None => self.global_operation(key, arguments, out),
                };
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hook_operation(
        &mut self,
        key: PredKey,
        hook: Hook,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<bool> {
        let known = self.store.hooks[hook as usize].clone();
        match (key.name.as_str(), arguments, known) {
            _ if self.analysis.program_effects().has_volatile_hooks()
                || self.analysis.has_exposed_hooks() && self.context.mode == Mode::Open =>
            {
                self.emit(Op::Call(key), arguments, out)
            }
            ("b_getval" | "nb_getval" | "nb_current", [_, value], Some(known)) => {
                self.unify(value, &known, out)?;
            }
            ("b_setval", [name, handler], _) => {
                let user = Symbol::new("user");
                let handler =
                    self.in_module(user, |this| this.retain(handler, Interest::closure(1), out));
                if self.context.mode != Mode::Virtual {
                    self.emit(Op::Call(key), &[name.clone(), handler.clone()], out);
                }
                self.store.hooks[hook as usize] = Some(handler);
            }
            _ => {
                self.run_unseen(Obstacle::HooksSetDirectly)?;
                self.emit(Op::Call(key), arguments, out);
            }
        }
        Ok(true)
    }

    fn global_operation(
        &mut self,
        key: PredKey,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<bool> {
        let named = self.named_cells();
        let cell = match &arguments[0] {
            Term::Var(var) if matches!(self.cells.get(var), Some(Mutable::Generated(_))) => *var,
            // A name that is unknown here could be any.
            Term::Var(_) if self.analysis.has_exposed_hooks() => {
                self.run_unseen(Obstacle::ComputedGlobal)?;
                return Ok(false);
            }
            Term::Var(_) if let Some((name, _)) = named.first() => {
                return Err(Conflict::Escapes(Mutable::Named(*name)));
            }
            Term::Atom(name) if let Some((_, var)) = named.iter().find(|(own, _)| own == name) => {
                *var
            }
            Term::Atom(name)
                if key.name == "b_setval"
                    && self.context.unconditional
                    && !self.analysis.program_effects().on_waking.globals
                    && self.may_be_virtual(Mutable::Named(*name), Interest::UPDATED) =>
            {
                self.new_cell(Mutable::Named(*name), vec![None])
            }
            _ => return Ok(false),
        };
        match key.name.as_str() {
            "b_setval" => self.write_field(cell, 0, &arguments[1], out)?,
            "b_getval" => {
                let value = self.read_field(cell, 0)?;
                self.unify(&arguments[1], &value, out)?;
            }
            _ => return Err(Conflict::Escapes(self.cells[&cell])),
        }
        Ok(true)
    }

    /// Accounts for code that is about to run, and that may do anything.
    pub(super) fn run_unseen(&mut self, obstacle: Obstacle) -> Evaluated {
        if self.context.mode == Mode::Virtual {
            return Err(Conflict::Obstacle(obstacle));
        }
        if self.store.hooks != [None, None] && self.analysis.program_effects().sets_hooks {
            self.store.hooks = [None, None];
        }
        Ok(())
    }

    /// Whether a hook holds what it held in an earlier store.
    pub(super) fn hook_is_as_in(&self, earlier: &Store, hook: Hook) -> bool {
        let value =
            |store: &Store| store.hooks[hook as usize].as_ref().map(|t| self.bindings.resolve(t));
        value(earlier) == value(&self.store)
    }

    /// Checks that finished code has no need of any cell. The variables `wanted` outlive it.
    pub(super) fn check_escapes(
        &self,
        block: &mut Block,
        wanted: impl Iterator<Item = Var>,
    ) -> Evaluated {
        drop_unused_definitions(block, wanted);
        match code::variables(block).find_map(|var| self.cells.get(&var)) {
            Some(cell) => Err(Conflict::Escapes(*cell)),
            None => Ok(()),
        }
    }
}
