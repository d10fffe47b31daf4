//! A static library on the crate with no features. It has a panic handler of its own, so linking fails
//! if anything brings in `std`. `tests/no_std/link` builds it.

#![no_std]

use core::alloc::{GlobalAlloc, Layout};

use dhcp_civic::AddressRef;

/// Whether three octets are an address.
#[unsafe(no_mangle)]
pub extern "C" fn is_address(payload: &[u8; 3]) -> bool {
    AddressRef::parse(payload).is_ok()
}

struct NoHeap;

// SAFETY: it hands out no memory.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: NoHeap = NoHeap;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
