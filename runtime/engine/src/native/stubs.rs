//! The few instructions that join compiled code to Rust.
//!
//! All compiled code runs in the one native frame that [`enter`] sets up. No compiled function has
//! a prologue or saves a register; it spills into that frame, and leaves by jumping to `plc_leave`.

use std::arch::naked_asm;

use super::Exit;
use super::layout::{Field, SPILL_BYTES};
use crate::machine::Machine;
use plc_term::{Choice, Code, StackPointer};

/// Jumps to code with its first arguments loaded from `args` and the machine in r15, and gives the
/// [`Exit`] that it leaves with. A function with fewer parameters ignores the other registers.
#[unsafe(naked)]
pub(super) unsafe extern "C" fn enter(machine: *mut Machine, code: Code) -> u64 {
    naked_asm!(
        "push rbp", "mov rbp, rsp",
        "push rbx", "push r12", "push r13", "push r14", "push r15",
        "sub rsp, {spills} + 8",
        "mov r15, rdi", "mov rax, rsi",
        "mov rdi, [r15 + {args}]", "mov rsi, [r15 + {args} + 8]", "mov rdx, [r15 + {args} + 16]",
        "mov rcx, [r15 + {args} + 24]", "mov r8, [r15 + {args} + 32]", "mov r9, [r15 + {args} + 40]",
        "jmp rax",
        spills = const SPILL_BYTES,
        args = const Field::Arguments.offset(),
    )
}

/// The symbol of the code that returns its argument from `enter`.
pub const LEAVE: &str = "plc_leave";

#[unsafe(no_mangle)]
#[unsafe(naked)]
pub(super) unsafe extern "C" fn plc_leave() {
    naked_asm!(
        "mov rax, rdi",
        "lea rsp, [rbp - 40]",
        "pop r15",
        "pop r14",
        "pop r13",
        "pop r12",
        "pop rbx",
        "pop rbp",
        "ret",
    )
}

#[unsafe(naked)]
unsafe extern "C" fn proceed() {
    naked_asm!("mov edi, {}", "jmp {}", const Exit::Proceed as u8, sym plc_leave)
}

#[unsafe(naked)]
unsafe extern "C" fn fail() {
    naked_asm!("mov edi, {}", "jmp {}", const Exit::Fail as u8, sym plc_leave)
}

/// The symbol of a C function that goes back to the state in the newest choice point, and gives
/// that. Most retries do the same inline.
pub const RESTORE: &str = "plc_restore";

#[unsafe(no_mangle)]
#[unsafe(naked)]
pub(super) unsafe extern "C" fn plc_restore() {
    naked_asm!(
        "mov rax, [r15 + {choice}]", "mov rdi, [rax + 8 * {saved_trail} - {tag}]", "mov rsi, [r15 + {trail}]",
        "2:", "cmp rsi, rdi", "je 4f",
        "mov rcx, [rsi - 8]", "lea edx, [rcx - 1]", "test dl, 7", "jnz 3f",
        "mov [rcx - 1], rcx", "sub rsi, 8", "jmp 2b",
        // Anything but a plain variable is left to the routine.
        "3:", "mov [r15 + {trail}], rsi", "mov [r15 + {operands}], rdi",
        "push rax", "call {undo}", "pop rax",
        "4:", "mov [r15 + {trail}], rdi",
        "mov rcx, [r15 + {boundary}]", "mov [r15 + {heap}], rcx",
        "mov rcx, [rax + 8 * {saved_frame} - {tag}]", "mov [r15 + {frame}], rcx",
        "ret",
        choice = const Field::Choice.offset(),
        trail = const Field::TrailTop.offset(),
        operands = const Field::Operands.offset(),
        boundary = const Field::TrailBoundary.offset(),
        heap = const Field::HeapTop.offset(),
        frame = const Field::Frame.offset(),
        saved_trail = const Choice::TRAIL,
        saved_frame = const Choice::FRAME,
        tag = const StackPointer::TAG,
        undo = sym super::routines::plc_undo,
    )
}

/// The code of every frame that Rust pushes.
pub(crate) fn proceed_code() -> Code {
    Code(proceed as *const () as usize)
}

/// The code of every choice point that Rust pushes.
pub(crate) fn fail_code() -> Code {
    Code(fail as *const () as usize)
}
