//! A wiremap behind a C interface, for the hook's C++ half. No panic crosses it.

mod load;

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

use dhcp_civic::server::wiremap::{Selectors, Wiremap};

use crate::load::Settings;

/// Borrowed octets. A null pointer means that there are none.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Octets {
    data: *const u8,
    len: usize,
}

impl Octets {
    const NONE: Self = Self { data: ptr::null(), len: 0 };

    const fn new(octets: &[u8]) -> Self {
        Self { data: octets.as_ptr(), len: octets.len() }
    }

    /// # Safety
    /// `data` is null, or points to `len` octets that stay unchanged for `'a`.
    unsafe fn as_slice<'a>(self) -> Option<&'a [u8]> {
        // SAFETY: the caller's promise.
        (!self.data.is_null()).then(|| unsafe { slice::from_raw_parts(self.data, self.len) })
    }
}

// Kea's worker threads share one wiremap with no lock.
const _: fn(&Wiremap) -> &(dyn Send + Sync) = |wiremap| wiremap;

/// A heading, and the selector or field that it stands for.
#[repr(C)]
pub struct Column {
    heading: Octets,
    field: Octets,
}

/// The hook's parameters.
#[repr(C)]
pub struct Parameters {
    wiremap: Octets,
    base: Octets,
    profile: Octets,
    sheet: Octets,
    columns: *const Column,
    column_count: usize,
}

/// How much a message matters.
#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Level {
    /// Something was passed over on purpose.
    Note,
    /// Something has the marks of an accident.
    Warning,
    /// There is no wiremap.
    Error,
}

/// Loads a wiremap, or returns null. Each note, warning or error is given to `report`.
///
/// # Safety
/// Each pointer in `parameters` is null, or points to as many items as its length says. `report` takes
/// `context`, and does not unwind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_load(
    parameters: &Parameters,
    report: unsafe extern "C" fn(*mut c_void, Level, Octets),
    context: *mut c_void,
) -> Option<Box<Wiremap>> {
    // SAFETY: the caller's promise about the parameters.
    let text =
        |octets: Octets| unsafe { octets.as_slice() }.map(|text| String::from_utf8_lossy(text).into_owned());
    // SAFETY: the same promise; an index below the count means that the pointer is not null.
    let columns = (0..parameters.column_count).map(|index| unsafe { &*parameters.columns.add(index) });
    // SAFETY: the caller's promise about `report`; the message outlives the call.
    let tell = |level, message: String| unsafe { report(context, level, Octets::new(message.as_bytes())) };
    let settings = Settings {
        wiremap: text(parameters.wiremap),
        base: text(parameters.base),
        profile: text(parameters.profile),
        sheet: text(parameters.sheet),
        columns: columns
            .map(|it| (text(it.heading).unwrap_or_default(), text(it.field).unwrap_or_default()))
            .collect(),
    };
    let loaded = catch_unwind(AssertUnwindSafe(|| settings.load(tell)));
    let loaded = loaded.unwrap_or_else(|_| Err("loading the wiremap panicked".into()));
    loaded.map(Box::new).map_err(|error| tell(Level::Error, error.to_string())).ok()
}

/// The payload for a request, or none. It lasts as long as the wiremap. Any thread may call this.
///
/// # Safety
/// Each of the three is null or points to its octets for the length of the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_lookup(
    wiremap: Option<&Wiremap>,
    mac: Octets,
    circuit_id: Octets,
    remote_id: Octets,
) -> Octets {
    let mut request = Selectors::default();
    // SAFETY: the caller's promise.
    let [mac, circuit_id, remote_id] =
        [mac, circuit_id, remote_id].map(|octets| unsafe { octets.as_slice() });
    (request.mac, request.circuit_id, request.remote_id) =
        (mac.and_then(|mac| mac.try_into().ok()), circuit_id, remote_id);
    let found = catch_unwind(AssertUnwindSafe(|| wiremap?.lookup(request)));
    found.ok().flatten().map_or(Octets::NONE, |row| Octets::new(row.address.as_bytes()))
}

/// Frees what [`civic_wiremap_load`] returned.
#[unsafe(no_mangle)]
pub extern "C" fn civic_wiremap_free(wiremap: Option<Box<Wiremap>>) {
    drop(wiremap);
}
