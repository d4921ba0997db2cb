//! The native stacks that the compiler runs on, within the address space that it is allowed.

use std::{iter, panic, thread};

use plc_os::address_space;

/// Passes recurse over terms, and a list can be very long. The stack is touched only as needed.
const LARGEST: usize = 2 << 30;
const SMALLEST: usize = 32 << 20;

/// Where address space is rationed the stack takes a quarter, so what is left for the loader's
/// machine and for `malloc` grows with the ration.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    let room = address_space::room();
    if room.is_some() {
        address_space::share_one_arena();
    }
    let wanted = room.map_or(LARGEST, |room| (room / 4).clamp(SMALLEST, LARGEST));
    let sizes = iter::successors(Some(wanted), |size| Some(size / 8));
    thread::scope(|scope| {
        let spawn = |size| thread::Builder::new().stack_size(size).spawn_scoped(scope, &work).ok();
        match sizes.take_while(|&size| size >= SMALLEST).find_map(spawn) {
            Some(thread) => thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)),
            None => work(),
        }
    })
}

/// One where address space is rationed: another thread's stack would take what `malloc` needs.
pub fn usable_cores() -> usize {
    match address_space::room() {
        Some(_) => 1,
        None => thread::available_parallelism().map_or(1, usize::from),
    }
}
