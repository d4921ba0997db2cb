//! The few instructions that join compiled code to Rust.
//!
//! All compiled code runs in the one native frame that [`enter`] sets up. No compiled function has
//! a prologue or saves a register; it spills into that frame, and leaves by jumping to `plc_leave`.

use std::arch::naked_asm;

use super::Exit;
use super::layout::{Field, SPILL_BYTES};
use crate::machine::{Code, Machine};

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
unsafe extern "C" fn plc_leave() {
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

/// The symbol of the code that puts its argument, dereferenced, in the handover. Like a routine, it
/// keeps every register.
pub const DEREFERENCE: &str = "plc_dereference";

#[unsafe(no_mangle)]
#[unsafe(naked)]
unsafe extern "C" fn plc_dereference() {
    naked_asm!(
        "push rax", "push rdi",
        "2:", "lea eax, [rdi - 1]", "test al, 3", "jnz 3f",
        "mov rax, rdi", "and rdi, -8", "mov rdi, [rdi]", "cmp rdi, rax", "jne 2b",
        "3:", "mov [r15 + {handover}], rdi",
        "pop rdi", "pop rax",
        "ret",
        handover = const Field::Handover.offset(),
    )
}

/// The code of every frame and choice point that Rust pushes: it returns to the driver.
#[derive(Clone, Copy)]
pub(crate) struct Stubs {
    pub proceed: Code,
    pub fail: Code,
}

impl Default for Stubs {
    fn default() -> Stubs {
        Stubs {
            proceed: Code(proceed as *const () as usize),
            fail: Code(fail as *const () as usize),
        }
    }
}
