//! From the IR to an object file. Only this folder knows Cranelift.
//!
//! Every function uses the `tail` convention and ends in a tail call, so the native stack never
//! grows. Even handing control back to the runtime's driver is a jump.

mod arithmetic;
mod assertions;
mod control;
mod emitter;
mod entry;
mod floats;
mod frames;
mod function;
mod image;
mod integers;
mod job;
mod object;
mod recent;
mod registers;
mod reuse;
mod sites;
mod slots;
mod switch;
mod terms;
mod tracks;
mod unify;

use std::sync::atomic::{AtomicUsize, Ordering};

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self as clif, ExternalName};
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, FinalizedRelocTarget};
use cranelift_frontend::FunctionBuilderContext;

pub use image::{ImageDescription, UnitDescription};
use job::Job;
pub use object::ObjectFile;

use crate::analyze::Analysis;
use crate::ir::liveness::Liveness;
use crate::ir::partition::{Function, partition};
use crate::ir::{Entry, Procedure};
use crate::program::{Location, PredKey, Term};

/// Something outside a function that its code refers to.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
enum Reference {
    /// A function or a routine, by its symbol.
    Code(String),
    Constant(Term),
    Formula(Vec<u64>),
    /// The clauses to blame for an exception, innermost first.
    Site(Vec<Location>),
}

/// A reference as a 32-bit distance from its own position.
struct Relocation {
    position: u32,
    target: Reference,
    addend: i64,
}

pub struct MachineCode {
    symbol: String,
    /// The predicate, and the clauses that errors are blamed on; stubs have neither.
    origin: Option<(PredKey, Vec<Location>)>,
    bytes: Vec<u8>,
    /// The offset of its first instruction. What comes before is not needed.
    entry: usize,
    /// What the address of `bytes` must be a multiple of, for the constants among them.
    alignment: usize,
    relocations: Vec<Relocation>,
    /// The text that was asked for, if any.
    pub listing: String,
}

impl MachineCode {
    pub fn predicate(&self) -> Option<PredKey> {
        self.origin.as_ref().map(|&(key, _)| key)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Listing {
    Clif,
    Assembly,
}

pub struct Generator {
    isa: OwnedTargetIsa,
    listing: Option<Listing>,
}

/// The code runs on any x86-64 processor, so that the same input gives the same bytes anywhere.
fn target(optimize: bool) -> OwnedTargetIsa {
    let mut flags = settings::builder();
    let verify = std::env::var_os("PLC_VERIFY").is_some();
    for (name, value) in [
        ("opt_level", if optimize { "speed" } else { "none" }),
        ("regalloc_algorithm", if optimize { "backtracking" } else { "single_pass" }),
        ("enable_verifier", if verify { "true" } else { "false" }),
        // Every reference is near, so the code is position-independent without a table of them.
        ("is_pic", "false"),
        ("enable_pinned_reg", "true"),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
        ("enable_table_access_spectre_mitigation", "false"),
    ] {
        flags
            .set(name, value)
            .unwrap_or_else(|error| panic!("Cranelift has the setting {name}: {error}"));
    }
    let target =
        isa::lookup_by_name("x86_64-unknown-linux-gnu").expect("Cranelift has this target");
    target.finish(settings::Flags::new(flags)).expect("the settings are consistent")
}

impl Generator {
    pub fn new(optimize: bool, listing: Option<Listing>) -> Generator {
        Generator { isa: target(optimize), listing }
    }

    /// Compiles on every core. The order of the result does not depend on that.
    pub fn compile(
        &self,
        procedures: &[(Procedure, Liveness)],
        analysis: &Analysis,
    ) -> Vec<MachineCode> {
        let parts: Vec<_> = procedures.iter().map(|(procedure, _)| partition(procedure)).collect();
        let mut jobs = Vec::new();
        for ((procedure, liveness), parts) in procedures.iter().zip(&parts) {
            let is_retry = |part: &&Function| procedure.block(part.root).entry == Entry::Retry;
            let retries = parts.iter().filter(is_retry).filter(|part| !part.compact).count();
            jobs.extend(parts.iter().map(|part| Job {
                procedure,
                liveness,
                part,
                start: &parts[0],
                retries,
                analysis,
            }));
        }
        let next = AtomicUsize::new(0);
        let work = || {
            let (mut context, mut scratch, mut done) =
                (Context::new(), FunctionBuilderContext::new(), Vec::new());
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(&job) = jobs.get(index) else { return done };
                let Job { procedure, part, .. } = job;
                let references =
                    job.translate(&mut context.func, &mut scratch, self.isa.frontend_config());
                let origin =
                    Some((procedure.version.key, procedure.block(part.root).clauses_at_entry()));
                done.push((
                    index,
                    self.assemble(&mut context, job.symbol(part.root), origin, &references),
                ));
            }
        };
        let cores = crate::stack::usable_cores();
        let mut compiled = std::thread::scope(|scope| {
            let spawn =
                |_| std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work).ok();
            let workers: Vec<_> = (1..cores.min(1 + jobs.len() / 8)).filter_map(spawn).collect();
            let mut compiled = work();
            for worker in workers {
                compiled
                    .extend(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            compiled
        });
        compiled.sort_by_key(|&(index, _)| index);
        compiled.into_iter().map(|(_, code)| code).collect()
    }

    fn assemble(
        &self,
        context: &mut Context,
        symbol: String,
        origin: Option<(PredKey, Vec<Location>)>,
        references: &[Reference],
    ) -> MachineCode {
        let mut listing = String::new();
        if self.listing == Some(Listing::Clif) {
            listing = format!("; {symbol}\n{}", context.func.display());
        }
        context.set_disasm(self.listing == Some(Listing::Assembly));
        if let Err(error) = context.compile(&*self.isa, &mut ControlPlane::default()) {
            panic!("Cranelift refused {symbol}: {:?}\n{}", error.inner, error.func.display());
        }
        let code = context.take_compiled_code().expect("it has just been compiled");
        if let Some(assembly) = &code.vcode {
            listing = format!("{symbol}:\n{assembly}");
        }
        if self.listing.is_some() {
            listing.extend(references.iter().enumerate().map(|(index, target)| match target {
                Reference::Code(symbol) => format!("; u0:{index} is {symbol}\n"),
                Reference::Constant(term) => format!("; u0:{index} is {term}\n"),
                Reference::Formula(_) => format!("; u0:{index} is a formula\n"),
                Reference::Site(clauses) => format!("; u0:{index} stands for {}\n", clauses[0]),
            }));
        }
        let name = |name: clif::UserExternalNameRef| {
            context.func.params.user_named_funcs()[name].index as usize
        };
        let refuse = |fault: String| -> ! {
            panic!("Cranelift's code for {symbol} is not as expected: {fault}")
        };
        let relocations = code.buffer.relocs().iter().map(|relocation| {
            object::check_relocation(relocation.kind).unwrap_or_else(|fault| refuse(fault));
            let FinalizedRelocTarget::ExternalName(ExternalName::User(target)) = relocation.target
            else {
                unreachable!("the code names everything that it refers to")
            };
            Relocation {
                position: relocation.offset,
                target: references[name(target)].clone(),
                addend: relocation.addend,
            }
        });
        let mut relocations: Vec<_> = relocations.collect();
        let mut bytes = code.code_buffer().to_vec();
        let marked = code
            .buffer
            .get_srclocs_sorted()
            .iter()
            .filter(|range| range.loc == emitter::tail_call_mark());
        let ends: Vec<_> = marked.map(|range| range.end as usize).collect();
        let entry = if origin.is_some() {
            frames::strip(&mut bytes, frames::count_exits(&context.func), &ends, &mut relocations)
                .unwrap_or_else(|fault| refuse(fault))
        } else {
            0
        };
        context.clear();
        let alignment = code.buffer.alignment as usize;
        MachineCode { symbol, origin, bytes, entry, alignment, relocations, listing }
    }
}
