//! Running out of memory as an error with an exit status, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, for plc's own processes. A host chooses its own.
pub struct ExitWhenFull {
    pub message: &'static str,
    pub status: i32,
}

impl ExitWhenFull {
    #[inline]
    fn granted(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() { self.exit() } else { block }
    }

    #[cold]
    fn exit(&self) -> ! {
        // SAFETY: the message is as long as it is said to be. Neither call allocates.
        unsafe {
            libc::write(libc::STDERR_FILENO, self.message.as_ptr().cast(), self.message.len());
            libc::_exit(self.status)
        }
    }
}

// SAFETY: each call is passed on as it is, and so is any block that comes back.
unsafe impl GlobalAlloc for ExitWhenFull {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
