//! What an executable has and a Rust host must not: the way in, and the allocator.

use plc_services::executable::{ExitWhenFull, Image, run};

#[global_allocator]
static ALLOCATOR: ExitWhenFull = ExitWhenFull {
    message: "ERROR: out of memory: the system has no more for this process\n",
    status: 2,
};

/// Called by the `main` that the compiler writes.
#[unsafe(no_mangle)]
extern "C" fn plc_main(image: &'static Image) -> i32 {
    run(image)
}
