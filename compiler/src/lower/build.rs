//! Making terms: giving variables their cells, laying compounds out, and binding homes.

use super::Lowerer;
use super::state::{History, Known, Slot, Value};
use super::variables::Variables;
use crate::ir::{HeapWord, Key, Op, Operand, Pointer, Reg};
use crate::program::{Term, Var};

/// A constant with more subterms than this is copied by the runtime, if it must be copied.
const LARGEST_INLINE_CONSTANT: usize = 40;

/// One allocation under way.
#[derive(Default)]
struct Layout {
    cells: Vec<HeapWord>,
    results: Vec<(Reg, Pointer)>,
}

impl Layout {
    /// The register's value as a cell of this allocation, which may be what defines it.
    fn cell_for(&self, reg: Reg) -> HeapWord {
        let defined = self.results.iter().rev().find(|(result, _)| *result == reg);
        defined.map_or(HeapWord::Value(reg.into()), |&(_, pointer)| HeapWord::Pointer(pointer))
    }
}

/// Who will be able to reach a term that is being built.
#[derive(Clone, Copy)]
enum Audience<'v> {
    Anyone,
    /// Only the caller, apart from the parts that these variables stand for. So the unset variables
    /// inside it stay unset, with their cells as homes.
    Caller(&'v Variables),
}

impl Lowerer<'_> {
    pub(super) fn operand(&mut self, term: &Term) -> Operand {
        self.build(term, Audience::Anyone)
    }

    pub(super) fn operands(&mut self, terms: &[Term]) -> Vec<Operand> {
        terms.iter().map(|term| self.operand(term)).collect()
    }

    pub(super) fn register(&mut self, operand: Operand) -> Reg {
        operand.reg().unwrap_or_else(|| {
            let to = self.new_reg();
            self.state.known.insert(to, self.state.known_of(&operand));
            self.emit(Op::Move { to, from: operand });
            to
        })
    }

    fn build(&mut self, term: &Term, audience: Audience) -> Operand {
        let mut layout = Layout::default();
        let root = self.place(term, None, audience, &mut layout);
        let operand = match root {
            HeapWord::Value(operand) => operand,
            HeapWord::Pointer(pointer) => {
                match layout.results.iter().find(|(_, result)| *result == pointer) {
                    Some(&(reg, _)) => reg.into(),
                    None => self.name(pointer, term, &mut layout).into(),
                }
            }
            HeapWord::Functor(..) => unreachable!("a functor is not a term"),
        };
        if !layout.cells.is_empty() {
            self.emit(Op::Allocate { cells: layout.cells, results: layout.results });
        }
        operand
    }

    /// A register for a compound in the allocation.
    fn name(&mut self, pointer: Pointer, compound: &Term, layout: &mut Layout) -> Reg {
        let reg = self.new_reg();
        layout.results.push((reg, pointer));
        self.state.known.insert(reg, Known::of(compound));
        reg
    }

    /// The word for a term, which is to go in the cell with index `at` if there is one.
    fn place(
        &mut self,
        term: &Term,
        at: Option<usize>,
        audience: Audience,
        layout: &mut Layout,
    ) -> HeapWord {
        match self.state.resolve(term) {
            Value::Reg(reg) => layout.cell_for(reg),
            Value::Unset(var) => self.place_variable(var, at, audience, layout),
            Value::Term(term) => self.place_nonvariable(&term, audience, layout),
            Value::Unbuilt(var, compound) => {
                let audience = match audience {
                    Audience::Caller(visible) if !visible.contains(var) => audience,
                    _ => Audience::Anyone,
                };
                let cell = self.place_nonvariable(&compound, audience, layout);
                match &cell {
                    HeapWord::Pointer(pointer) => {
                        let reg = self.name(*pointer, &compound, layout);
                        self.state.set(var, Slot::Held(reg));
                    }
                    HeapWord::Value(Operand::Reg(reg)) => self.state.set(var, Slot::Held(*reg)),
                    _ => {}
                }
                cell
            }
        }
    }

    fn place_variable(
        &mut self,
        var: Var,
        at: Option<usize>,
        audience: Audience,
        layout: &mut Layout,
    ) -> HeapWord {
        let home = self.state.home_of(var).unwrap_or_else(|| {
            let index = at.unwrap_or_else(|| {
                layout.cells.push(HeapWord::Pointer(Pointer::Variable(0)));
                0
            });
            let reg = self.new_reg();
            layout.results.push((reg, Pointer::Variable(index)));
            self.state.homes.push((reg, var));
            self.state.homes.len() - 1
        });
        let (reg, _) = self.state.homes[home];
        if let Audience::Anyone = audience {
            self.state.homes.remove(home);
            self.state.history.insert(reg, History::Variable);
            self.state.set(var, Slot::Held(reg));
        }
        layout.cell_for(reg)
    }

    fn place_nonvariable(
        &mut self,
        term: &Term,
        audience: Audience,
        layout: &mut Layout,
    ) -> HeapWord {
        let Term::Compound(name, arguments) = term else {
            return HeapWord::Value(Operand::Constant(term.clone()));
        };
        if term.is_ground() {
            if !self.analysis.hazards.mutation {
                return HeapWord::Value(Operand::Constant(term.clone()));
            }
            if term.subterms().nth(LARGEST_INLINE_CONSTANT).is_some() {
                let to = self.new_reg();
                self.state.known.insert(to, Known::of(term));
                self.emit(Op::Copy { to, constant: term.clone() });
                return HeapWord::Value(to.into());
            }
        }
        let start = layout.cells.len();
        let is_list = Key::of(term) == Some(Key::List);
        let first = start + usize::from(!is_list);
        // Every cell starts as the functor, and all but a structure's first are then overwritten.
        layout.cells.resize(first + arguments.len(), HeapWord::Functor(*name, arguments.len()));
        for (index, argument) in (first..).zip(arguments.iter()) {
            layout.cells[index] = self.place(argument, Some(index), audience, layout);
        }
        HeapWord::Pointer(if is_list { Pointer::List(start) } else { Pointer::Structure(start) })
    }

    /// Builds the compounds that later goals name, so that backtracking does not build them again.
    /// `passed` are the arguments of a call that is about to be made.
    pub(super) fn settle(&mut self, live: &Variables, passed: &[Term]) {
        let mut wanted: Vec<Var> = live.iter().collect();
        if self.analysis.hazards.lasting_mutation {
            self.bind_homes(&live.with_terms(passed), |_| true);
            wanted.extend(&self.returned);
        }
        for var in wanted {
            if let Value::Unbuilt(..) = self.state.resolve(&var.into()) {
                self.operand(&var.into());
            }
        }
    }

    /// Binds each of the `chosen` homes whose variable has a value by now.
    pub(super) fn bind_homes(&mut self, live: &Variables, chosen: impl Fn(&(Reg, Var)) -> bool) {
        loop {
            let is_due = |(index, home): (usize, &(Reg, Var))| {
                let waits = self
                    .state
                    .unset(&home.1.into())
                    .is_some_and(|var| self.state.home_of(var) == Some(index));
                !waits && chosen(home)
            };
            let Some(due) = self.state.homes.iter().enumerate().position(is_due) else { return };
            let (variable, owner) = self.state.homes.remove(due);
            let visible = self.state.reachable(live.iter().chain(self.returned.iter().copied()));
            let value = self.build(&owner.into(), Audience::Caller(&visible));
            self.emit(Op::Bind { variable, value, plain: true });
        }
    }
}
