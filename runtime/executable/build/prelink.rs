//! Makes one object of what compiled code can reach in the static library.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::{Fallible, run};

/// The way into the runtime, and the list of all that compiled code calls.
const ROOTS: [&str; 2] = ["plc_main", "plc_entry_points"];

/// Joins the runtime's many small sections, so that linking a program has little to do. Nothing
/// refers to the unwinding tables, but a built-in that fills the heap is left by unwinding.
const MERGE_SECTIONS: &str = "SECTIONS {
    .text : { *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .gcc_except_table : { *(.gcc_except_table .gcc_except_table.*) }
    .eh_frame : { KEEP(*(.eh_frame)) }
    .data.rel.ro : { *(.data.rel.ro .data.rel.ro.*) }
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.*) }
    /DISCARD/ : { *(.llvmbc .llvmcmd .llvm_addrsig .comment) }
}";

/// Writes `runtime.o` in `out`.
pub fn prelink(archive: &Path, out: &Path) -> Fallible {
    let script = out.join("merge.ld");
    fs::write(&script, MERGE_SECTIONS)?;
    let partial_link = || {
        let mut linker = c_compiler();
        linker.args(["-r", "-nostdlib", "-Wl,-S"]).args(ROOTS.iter().flat_map(|root| ["-u", root]));
        linker.arg(archive).arg("-o").arg(out.join("runtime.o"));
        linker
    };
    // Neither gold nor mold can prune or follow a script in a partial link. The last `-fuse-ld` wins.
    let mut merging = ["-fuse-ld=bfd", "-fuse-ld=lld"].into_iter();
    if merging
        .any(|it| run(partial_link().args([it, "-Wl,--gc-sections", "-T"]).arg(&script)).is_ok())
    {
        return Ok(());
    }
    println!(
        "cargo::warning=without GNU ld or lld, plc's executables are larger and slower to link"
    );
    run(&mut partial_link())
}

/// As in Make, `CC` may hold arguments too, unless it names a file.
fn c_compiler() -> Command {
    let named = env::var("CC").unwrap_or_default();
    if Path::new(&named).is_file() {
        return Command::new(named);
    }
    let mut words = named.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or("cc"));
    command.args(words);
    command
}
