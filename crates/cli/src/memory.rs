//! Running out of memory is told like any other failure. Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::OnceLock;

use tripwise_report::language::say;
use tripwise_solver::phrase;

use crate::failure::Failure;

/// Worded beforehand, since nothing can be allocated when it is needed.
static MESSAGE: OnceLock<String> = OnceLock::new();

pub fn prepare_message() {
    let cause =
        phrase!("there is not enough memory for this input; allow the command more, or divide the study");
    MESSAGE.get_or_init(|| format!("tripwise: {}\n", say(&cause)));
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

fn granted(block: *mut u8) -> *mut u8 {
    if let Some(message) = MESSAGE.get().filter(|_| block.is_null()) {
        let _ = std::io::stderr().write_all(message.as_bytes());
        std::process::exit(Failure::EXIT_CODE.into());
    }
    block
}

// SAFETY: each call goes to the system's allocator with its arguments unchanged, and `granted` never unwinds.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
