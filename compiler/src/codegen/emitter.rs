//! A thin layer over Cranelift's builder: the machine's fields, memory, branches and references.

use cranelift_codegen::entity::EntitySet;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, Block, ExtFuncData, ExternalName, FuncRef, GlobalValueData,
    InstBuilder, MemFlagsData, SigRef, Signature, SourceLoc, UserExternalName, Value,
};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_frontend::{FunctionBuilder, Variable};
use plc_engine::native::layout::Field;
use plc_engine::native::{Exit, LEAVE, Routine};
use plc_term::{StackPointer, tag};

use super::Reference;

/// Further arguments are passed in the machine's `args`.
pub const ARGUMENT_REGISTERS: usize = 6;

/// Memory that no other area overlaps, which lets Cranelift drop redundant loads and stores.
#[derive(Clone, Copy)]
pub enum Area {
    Machine(Field),
    Heap,
    Stack,
    Trail,
}

pub struct Emitter<'f> {
    pub builder: FunctionBuilder<'f>,
    pub parameters: Vec<Value>,
    machine: Value,
    /// In a loop, the heap top. The machine's is brought up to date only when it may be read.
    heap_top: Option<Variable>,
    references: Vec<Reference>,
    /// The blocks that every jump to has been made.
    sealed: EntitySet<Block>,
    /// Whether a float may be in a register across a routine, whose thunk would not keep it.
    pub keeps_floats: bool,
}

impl Area {
    /// Where a field is from a pointer to its record. Those into the stack carry a tag.
    pub fn displacement(self, offset: i64) -> i32 {
        let tag = if matches!(self, Area::Stack) { StackPointer::TAG } else { 0 };
        offset as i32 - tag as i32
    }
}

/// The source location that marks a tail call, so that its epilogue can be found in the code.
pub fn tail_call_mark() -> SourceLoc {
    SourceLoc::new(1)
}

pub fn tail_signature(arguments: usize) -> Signature {
    let params = vec![AbiParam::new(I64); arguments.min(ARGUMENT_REGISTERS)];
    Signature { params, returns: vec![AbiParam::new(I64)], call_conv: CallConv::Tail }
}

impl<'f> Emitter<'f> {
    /// Starts a function.
    pub fn new(mut builder: FunctionBuilder<'f>, signature: Signature) -> Emitter<'f> {
        builder.func.signature = signature;
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        builder.seal_block(entry);
        // Cranelift copies the pinned register each time that it is asked for it.
        let (parameters, machine) =
            (builder.block_params(entry).to_vec(), builder.ins().get_pinned_reg(I64));
        Emitter {
            builder,
            parameters,
            machine,
            heap_top: None,
            references: Vec::new(),
            sealed: EntitySet::new(),
            keeps_floats: false,
        }
    }

    /// Gives all that the function refers to.
    pub fn finish(mut self, target: TargetFrontendConfig) -> Vec<Reference> {
        self.builder.seal_all_blocks();
        self.builder.finalize(target);
        self.references
    }

    pub fn word(&mut self, bits: u64) -> Value {
        self.builder.ins().iconst(I64, bits as i64)
    }

    pub fn add(&mut self, value: Value, bytes: i64) -> Value {
        self.builder.ins().iadd_imm_s(value, bytes)
    }

    pub fn mask(&mut self, value: Value, bits: u64) -> Value {
        self.builder.ins().band_imm_s(value, bits as i64)
    }

    pub fn compare(&mut self, condition: IntCC, left: Value, right: Value) -> Value {
        self.builder.ins().icmp(condition, left, right)
    }

    pub fn equals(&mut self, value: Value, bits: u64) -> Value {
        self.builder.ins().icmp_imm_s(IntCC::Equal, value, bits as i64)
    }

    /// Zero exactly if the low bits under `mask` are `tag`.
    pub fn tag_difference(&mut self, term: Value, mask: u64, tag: u64) -> Value {
        let untagged = self.add(term, -(tag as i64));
        self.mask(untagged, mask)
    }

    /// Goes on if the term has that tag.
    pub fn expect_tag(&mut self, term: Value, tag: u64, otherwise: Block) {
        let difference = self.tag_difference(term, tag::MASK, tag);
        self.leave_if(difference, otherwise);
    }

    pub fn flags(&mut self, area: Area) -> MemFlagsData {
        let (user_id, name) = match area {
            Area::Heap => (0, "heap"),
            Area::Stack => (1, "stack"),
            Area::Trail => (2, "trail"),
            Area::Machine(field) => (3 + field as u32, "machine"),
        };
        let region = self
            .builder
            .func
            .dfg
            .alias_regions
            .insert(AliasRegionData { user_id, description: name.into() });
        MemFlagsData::trusted().with_alias_region(Some(region))
    }

    pub fn load(&mut self, area: Area, address: Value, offset: i64) -> Value {
        let flags = self.flags(area);
        self.builder.ins().load(I64, flags, address, area.displacement(offset))
    }

    pub fn store(&mut self, area: Area, address: Value, offset: i64, value: Value) {
        let flags = self.flags(area);
        self.builder.ins().store(flags, value, address, area.displacement(offset));
    }

    pub fn cache_heap_top(&mut self) {
        let variable = self.heap_top.take().unwrap_or_else(|| self.builder.declare_var(I64));
        let top = self.get(Field::HeapTop);
        self.builder.def_var(variable, top);
        self.heap_top = Some(variable);
    }

    pub fn get(&mut self, field: Field) -> Value {
        if let (Field::HeapTop, Some(variable)) = (field, self.heap_top) {
            return self.builder.use_var(variable);
        }
        self.load(Area::Machine(field), self.machine, field.offset() as i64)
    }

    pub fn set(&mut self, field: Field, value: Value) {
        if let (Field::HeapTop, Some(variable)) = (field, self.heap_top) {
            return self.builder.def_var(variable, value);
        }
        self.set_words(field, &[value], 0);
    }

    fn publish_heap_top(&mut self) {
        if let Some(variable) = self.heap_top {
            let top = self.builder.use_var(variable);
            self.set_words(Field::HeapTop, &[top], 0);
        }
    }

    pub fn get_argument(&mut self, index: usize) -> Value {
        self.load(
            Area::Machine(Field::Arguments),
            self.machine,
            (Field::Arguments.offset() + index * 8) as i64,
        )
    }

    /// Stores those of the values from position `first` on in `args`.
    pub fn set_arguments(&mut self, values: &[Value], first: usize) {
        self.set_words(Field::Arguments, values, first);
    }

    pub fn set_words(&mut self, field: Field, values: &[Value], first: usize) {
        for (index, &value) in values.iter().enumerate().skip(first) {
            self.store(
                Area::Machine(field),
                self.machine,
                (field.offset() + index * 8) as i64,
                value,
            );
        }
    }

    /// A block as hot or cold as this one.
    pub fn block(&mut self) -> Block {
        self.new_block(self.is_cold())
    }

    fn is_cold(&self) -> bool {
        self.builder.current_block().is_some_and(|block| self.builder.func.layout.is_cold(block))
    }

    pub fn cold_block(&mut self) -> Block {
        self.new_block(true)
    }

    pub fn new_block(&mut self, is_cold: bool) -> Block {
        let block = self.builder.create_block();
        if is_cold {
            self.builder.set_cold_block(block);
        }
        block
    }

    /// Goes on in a block that no more jumps will lead to. Saying so early spares Cranelift a
    /// parameter for each variable in each block.
    pub fn enter(&mut self, block: Block) {
        self.builder.switch_to_block(block);
        self.seal(block);
    }

    pub fn seal(&mut self, block: Block) {
        self.sealed.insert(block);
        self.builder.seal_block(block);
    }

    /// Goes on in a new block that later code may jump back to, until it is sealed.
    pub fn begin_loop(&mut self) -> Block {
        let head = self.block();
        self.jump(head);
        self.builder.switch_to_block(head);
        head
    }

    pub fn jump(&mut self, target: Block) {
        assert!(!self.sealed.contains(target), "only a loop is jumped back to");
        self.builder.ins().jump(target, []);
    }

    /// Jumps to a block, and goes on there.
    pub fn fall_into(&mut self, block: Block) {
        self.jump(block);
        self.enter(block);
    }

    pub fn branch(&mut self, condition: Value, yes: Block, no: Block) {
        // Cranelift would lay an edge from cold code to hot out among the hot.
        let is_cold = self.is_cold();
        let ways = [yes, no].map(|target| {
            assert!(!self.sealed.contains(target), "only a loop is jumped back to");
            let warms = is_cold && !self.builder.func.layout.is_cold(target);
            (if warms { self.cold_block() } else { target }, target)
        });
        self.builder.ins().brif(condition, ways[0].0, [], ways[1].0, []);
        for (way, target) in ways.into_iter().filter(|(way, target)| way != target) {
            self.enter(way);
            self.jump(target);
        }
    }

    pub fn leave_if(&mut self, condition: Value, target: Block) {
        let next = self.block();
        self.branch(condition, target, next);
        self.enter(next);
    }

    pub fn leave_unless(&mut self, condition: Value, target: Block) {
        let next = self.block();
        self.branch(condition, next, target);
        self.enter(next);
    }

    fn name(&mut self, reference: Reference) -> ExternalName {
        let index =
            self.references.iter().rposition(|known| *known == reference).unwrap_or_else(|| {
                self.references.push(reference);
                self.references.len() - 1
            });
        let name = UserExternalName { namespace: 0, index: index as u32 };
        ExternalName::User(self.builder.func.declare_imported_user_function(name))
    }

    pub fn address(&mut self, reference: Reference) -> Value {
        let name = self.name(reference);
        let symbol =
            GlobalValueData::Symbol { name, offset: 0.into(), colocated: true, tls: false };
        let symbol = self.builder.create_global_value(symbol);
        self.builder.ins().symbol_value(I64, symbol)
    }

    pub fn function(&mut self, symbol: String, signature: SigRef) -> FuncRef {
        let name = self.name(Reference::Code(symbol));
        self.builder.import_function(ExtFuncData {
            name,
            signature,
            colocated: true,
            patchable: false,
        })
    }

    /// Stores the arguments that do not fit in registers, and gives the rest with their signature.
    fn pass<'v>(&mut self, arguments: &'v [Value]) -> (SigRef, &'v [Value]) {
        self.publish_heap_top();
        self.set_arguments(arguments, ARGUMENT_REGISTERS);
        let signature = self.builder.import_signature(tail_signature(arguments.len()));
        (signature, &arguments[..arguments.len().min(ARGUMENT_REGISTERS)])
    }

    pub fn tail_call(&mut self, symbol: String, arguments: &[Value]) {
        let (signature, arguments) = self.pass(arguments);
        let callee = self.function(symbol, signature);
        self.builder.set_srcloc(tail_call_mark());
        self.builder.ins().return_call(callee, arguments);
        self.builder.set_srcloc(SourceLoc::default());
    }

    pub fn tail_call_indirect(&mut self, code: Value, arguments: &[Value]) {
        let (signature, arguments) = self.pass(arguments);
        self.builder.set_srcloc(tail_call_mark());
        self.builder.ins().return_call_indirect(signature, code, arguments);
        self.builder.set_srcloc(SourceLoc::default());
    }

    /// Calls a routine of the runtime, and gives its result.
    pub fn routine(&mut self, routine: Routine, operands: &[Value]) -> Value {
        self.publish_heap_top();
        self.set_words(Field::Operands, operands, 0);
        let call_conv = if self.keeps_floats { CallConv::SystemV } else { CallConv::PreserveAll };
        let signature = self.builder.import_signature(Signature::new(call_conv));
        let callee = self.function(routine.symbol().into(), signature);
        self.builder.ins().call(callee, &[]);
        if self.heap_top.is_some() {
            self.cache_heap_top();
        }
        self.get(Field::Handover)
    }

    /// Calls a C function without parameters, and gives its result.
    pub fn call_out(&mut self, symbol: &str) -> Value {
        let signature =
            Signature { returns: vec![AbiParam::new(I64)], ..Signature::new(CallConv::SystemV) };
        let signature = self.builder.import_signature(signature);
        let callee = self.function(symbol.into(), signature);
        let call = self.builder.ins().call(callee, &[]);
        self.builder.inst_results(call)[0]
    }

    /// Returns to the driver.
    pub fn exit(&mut self, exit: Exit, operand: u32) {
        let result = self.word(u64::from(operand) << 8 | exit as u64);
        self.tail_call(LEAVE.into(), &[result]);
    }

    /// Has the driver see to whatever needs it, and then enter `code`.
    pub fn pause(&mut self, code: Value, arguments: &[Value]) {
        self.set_arguments(arguments, 0);
        self.set(Field::Handover, code);
        self.exit(Exit::Pause, arguments.len() as u32);
    }
}
