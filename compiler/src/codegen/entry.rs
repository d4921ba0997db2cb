//! An executable's `main`, which hands its image to the runtime.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use super::emitter::Emitter;
use super::{Generator, MachineCode, Reference};

impl Generator {
    pub const IMAGE_SYMBOL: &str = "plc_image";

    pub fn main(&self) -> MachineCode {
        let signature = |parameters| Signature {
            params: vec![AbiParam::new(I64); parameters],
            returns: vec![AbiParam::new(I64)],
            call_conv: CallConv::SystemV,
        };
        let (mut context, mut scratch) = (Context::new(), FunctionBuilderContext::new());
        let mut emitter =
            Emitter::new(FunctionBuilder::new(&mut context.func, &mut scratch), signature(0));
        let image = emitter.address(Reference::Code(Generator::IMAGE_SYMBOL.into()));
        let callee = emitter.builder.import_signature(signature(1));
        let callee = emitter.function("plc_main".into(), callee);
        let call = emitter.builder.ins().call(callee, &[image]);
        let status = emitter.builder.inst_results(call)[0];
        emitter.builder.ins().return_(&[status]);
        let references = emitter.finish(self.isa.frontend_config());
        self.assemble(&mut context, "main".into(), None, &references)
    }
}
