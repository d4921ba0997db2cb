//! Calls leave nothing behind. This counts every allocation of the process, so it is one test.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use plc_embedded_tests::sample;
use plc_runtime::embed::Result;

struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);

// SAFETY: the system's allocator does all the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        IN_USE.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_million_calls_leak_nothing() -> Result<()> {
    let m = &mut sample::machine()?;
    sample::add(m, 0, 0)?;
    let before = (IN_USE.load(Relaxed), m.memory_in_use());
    for n in 0..1_000_000 {
        assert_eq!(sample::add(m, n, 1)?, n + 1);
    }
    // The test harness has a thread of its own, which may allocate a little.
    assert!(IN_USE.load(Relaxed) < before.0 + 10_000);
    assert_eq!(m.memory_in_use(), before.1);

    // 40 MB of atoms and 6 MB of terms, each stored in a global and replaced by the next.
    for n in 0..20_000 {
        sample::remember(m, (format!("{n:2000}"), [n; 16]))?;
    }
    assert!(IN_USE.load(Relaxed) < before.0 + (16 << 20));
    assert!(m.memory_in_use() < 1 << 20);
    Ok(())
}
