//! The IR's registers as Cranelift's variables.
//!
//! A float that the function computes stays in a floating-point register, even round a loop. It is
//! boxed wherever it is wanted as a term, so reading a register may take memory from the heap.

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_frontend::Variable;
use rustc_hash::{FxHashMap, FxHashSet};

use super::function::Translator;
use super::job::Job;
use crate::ir::{Op, Operand, Procedure, Reg};

#[derive(Default)]
pub struct Registers {
    variables: FxHashMap<Reg, Variable>,
    unboxed: Vec<Reg>,
    /// Those that may no longer hold what was loaded into them, if only by being dereferenced.
    pub changed: FxHashSet<Reg>,
}

impl Registers {
    pub fn new(unboxed: Vec<Reg>) -> Registers {
        Registers { unboxed, ..Registers::default() }
    }

    pub fn is_unboxed(&self, reg: Reg) -> bool {
        self.unboxed.contains(&reg)
    }
}

impl Job<'_> {
    pub fn unboxed_floats(&self) -> Vec<Reg> {
        let is_float = |reg: &Reg| self.procedure.floats.binary_search(reg).is_ok();
        let is_loop = self.part.root == Procedure::START && self.blocks().any(|it| self.loops(it));
        let mut unboxed: Vec<Reg> = self
            .procedure
            .parameters
            .iter()
            .copied()
            .filter(|reg| is_loop && is_float(reg))
            .collect();
        for op in self.blocks().flat_map(|block| &block.ops) {
            let result = match op {
                Op::Evaluate { to, .. } => Some(*to),
                Op::Move { to, from: Operand::Reg(from) } => unboxed.contains(from).then_some(*to),
                _ => None,
            };
            unboxed.extend(result.filter(is_float));
        }
        unboxed
    }
}

impl Translator<'_, '_> {
    fn variable(&mut self, reg: Reg) -> Variable {
        self.registers.variables.get(&reg).copied().unwrap_or_else(|| {
            let representation = if self.registers.is_unboxed(reg) { F64 } else { I64 };
            let variable = self.builder.declare_var(representation);
            self.registers.variables.insert(reg, variable);
            variable
        })
    }

    /// A term, or a float if the register is unboxed.
    pub fn contents(&mut self, reg: Reg) -> Value {
        let variable = self.variable(reg);
        self.builder.use_var(variable)
    }

    pub fn contents_of(&mut self, operand: &Operand) -> Value {
        match operand {
            Operand::Reg(reg) => self.contents(*reg),
            Operand::Constant(term) => self.constant(term),
        }
    }

    fn is_float(&self, value: Value) -> bool {
        self.builder.func.dfg.value_type(value) == F64
    }

    fn as_term(&mut self, value: Value) -> Value {
        if self.is_float(value) { self.box_float(value) } else { value }
    }

    pub fn read(&mut self, reg: Reg) -> Value {
        self.operand(&reg.into())
    }

    pub fn read_all(&mut self, registers: &[Reg]) -> Vec<Value> {
        registers.iter().map(|&reg| self.read(reg)).collect()
    }

    pub fn operand(&mut self, operand: &Operand) -> Value {
        let value = self.contents_of(operand);
        self.as_term(value)
    }

    pub fn operands(&mut self, operands: &[Operand]) -> Vec<Value> {
        operands.iter().map(|operand| self.operand(operand)).collect()
    }

    /// The value is a term or a float.
    pub fn define(&mut self, reg: Reg, value: Value) {
        self.registers.changed.insert(reg);
        self.initialize(reg, value);
    }

    pub fn initialize(&mut self, reg: Reg, value: Value) {
        let value = match self.registers.is_unboxed(reg) {
            true if self.is_float(value) => value,
            true => self.load_float(value),
            false => self.as_term(value),
        };
        let variable = self.variable(reg);
        self.builder.def_var(variable, value);
        self.tracks.small.retain(|&small| small != reg);
    }
}
