//! The small functions that join compiled code to the runtime's driver.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use plc_runtime::native::Exit;

use super::emitter::{ARGUMENT_REGISTERS, Emitter, tail_signature};
use super::{Generator, MachineCode, Reference};

/// In the order of the fields of the runtime's `Stubs`.
pub const STUBS: [&str; 3] = ["plc_enter", "plc_proceed", "plc_fail"];

impl Generator {
    pub const IMAGE_SYMBOL: &str = "plc_image";

    /// An executable's `main`, which hands its image to the runtime.
    pub fn main(&self) -> MachineCode {
        self.stub("main", |emitter| {
            let returns = vec![AbiParam::new(I64)];
            emitter.begin(Signature {
                params: Vec::new(),
                returns: returns.clone(),
                call_conv: CallConv::SystemV,
            });
            let image = emitter.address(Reference::Code(Generator::IMAGE_SYMBOL.into()));
            let signature =
                Signature { params: returns.clone(), returns, call_conv: CallConv::SystemV };
            let signature = emitter.builder.import_signature(signature);
            let start = emitter.function("plc_main".into(), signature);
            let call = emitter.builder.ins().call(start, &[image]);
            let status = emitter.builder.inst_results(call)[0];
            emitter.builder.ins().return_(&[status]);
        })
    }

    pub fn stubs(&self) -> Vec<MachineCode> {
        let bodies: [fn(&mut Emitter); 3] =
            [enter, |it| leave(it, Exit::Proceed), |it| leave(it, Exit::Fail)];
        STUBS.into_iter().zip(bodies).map(|(symbol, body)| self.stub(symbol, body)).collect()
    }

    fn stub(&self, symbol: &str, body: fn(&mut Emitter)) -> MachineCode {
        let (mut context, mut scratch) = (Context::new(), FunctionBuilderContext::new());
        let mut emitter = Emitter::new(FunctionBuilder::new(&mut context.func, &mut scratch));
        body(&mut emitter);
        let Emitter { mut builder, references, .. } = emitter;
        builder.seal_all_blocks();
        builder.finalize(self.isa.frontend_config());
        self.assemble(&mut context, symbol.into(), None, &references)
    }
}

/// A function with fewer parameters ignores the registers that it does not need.
fn enter(emitter: &mut Emitter) {
    let word = AbiParam::new(I64);
    let parameters = emitter.begin(Signature {
        params: vec![word; 2],
        returns: vec![word],
        call_conv: CallConv::SystemV,
    });
    let callers = emitter.builder.ins().get_pinned_reg(I64);
    emitter.builder.ins().set_pinned_reg(parameters[0]);
    let arguments: Vec<_> =
        (0..ARGUMENT_REGISTERS).map(|index| emitter.get_argument(index)).collect();
    let signature = emitter.builder.import_signature(tail_signature(ARGUMENT_REGISTERS));
    let call = emitter.builder.ins().call_indirect(signature, parameters[1], &arguments);
    let exit = emitter.builder.inst_results(call)[0];
    emitter.builder.ins().set_pinned_reg(callers);
    emitter.builder.ins().return_(&[exit]);
}

fn leave(emitter: &mut Emitter, exit: Exit) {
    emitter.begin(tail_signature(0));
    emitter.exit(exit, 0);
}
