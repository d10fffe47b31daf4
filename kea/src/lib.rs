//! A wiremap behind a C interface, for the hook's C++ half. No panic crosses it.

mod advice;
mod ffi;
#[cfg(test)]
mod front_ends;
mod wiremap;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::ptr;

use anyhow::{Result, anyhow};
use dhcp_civic::site::Options;
use dhcp_civic::wiremap::{Selectors, WiremapError};

use crate::ffi::{Kind, Listener, Octets, Origin, Parameters};
use crate::wiremap::{Query, Settings, Wiremap};

// Kea's worker threads share one wiremap with no lock.
const _: fn(&Wiremap) -> &(dyn Send + Sync) = |wiremap| wiremap;

/// Loads a wiremap, or returns null. The listener hears each note, warning and file, or the error.
///
/// # Safety
/// Each pointer in `parameters` is null, or points to as many items as its length says. The listener's
/// function takes its context, and does not throw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_load(parameters: &Parameters, listener: Listener) -> *mut Wiremap {
    // SAFETY: the caller's promise.
    let settings = unsafe { copy_settings(parameters) };
    let Some(wiremap) = attempt(listener, || Wiremap::load(settings)) else { return ptr::null_mut() };
    wiremap.report(listener);
    Box::into_raw(Box::new(wiremap))
}

/// How many rows a wiremap has.
#[unsafe(no_mangle)]
pub extern "C" fn civic_wiremap_rows(wiremap: &Wiremap) -> usize {
    wiremap.site.wiremap.rows().len()
}

/// The payload for a request, or none. It lasts as long as the wiremap.
///
/// # Safety
/// Each pointer in `origin` is null, or points to as many octets as its length says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_lookup(wiremap: &Wiremap, origin: Origin) -> Octets {
    let mut selectors = Selectors::default();
    // SAFETY: the caller's promise.
    unsafe {
        selectors.mac = origin.mac.as_slice().and_then(|mac| mac.try_into().ok());
        selectors.circuit_id = origin.circuit_id.as_slice();
        selectors.remote_id = origin.remote_id.as_slice();
    }
    match catch_unwind(AssertUnwindSafe(|| wiremap.site.wiremap.lookup(selectors))) {
        Ok(Some(row)) => Octets::new(row.address.as_bytes()),
        Ok(None) | Err(_) => Octets::none(),
    }
}

/// Looks up an origin that is spelt as in a sheet. The listener hears the row, or an error, or nothing if
/// no row matches.
///
/// # Safety
/// As for the origin of a look-up, and for the listener of a load.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_describe(wiremap: &Wiremap, origin: Origin, listener: Listener) {
    // SAFETY: the caller's promise.
    let query = unsafe {
        Query {
            mac: origin.mac.to_text(),
            circuit_id: origin.circuit_id.to_text(),
            remote_id: origin.remote_id.to_text(),
        }
    };
    if let Some(Some(row)) = attempt(listener, || wiremap.describe(&query)) {
        listener.tell(Kind::Answer, &row);
    }
}

/// Frees a wiremap.
///
/// # Safety
/// A load returned it, and nothing uses it any more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn civic_wiremap_free(wiremap: *mut Wiremap) {
    // SAFETY: the caller's promise.
    drop(unsafe { Box::from_raw(wiremap) });
}

/// Does some work, and tells the listener if it fails or panics.
fn attempt<T>(listener: Listener, work: impl FnOnce() -> Result<T>) -> Option<T> {
    let outcome = catch_unwind(AssertUnwindSafe(work));
    match outcome.unwrap_or_else(|_| Err(anyhow!("the hook panicked"))) {
        Ok(value) => Some(value),
        Err(error) => {
            let problems = error.downcast_ref().map_or(&[][..], WiremapError::problems);
            listener.tell(Kind::Error, &advice::after(format!("{error:#}"), problems));
            None
        }
    }
}

/// # Safety
/// Each pointer is null, or points to as many items as its length says.
unsafe fn copy_settings(parameters: &Parameters) -> Settings {
    // SAFETY: the caller's promise. An index below the count means that `columns` is not null.
    unsafe {
        let mut options = Options::default();
        options.base = parameters.base.to_text().map(PathBuf::from);
        options.sheet = parameters.sheet.to_text();
        for index in 0..parameters.column_count {
            let column = &*parameters.columns.add(index);
            let heading = column.heading.to_text().unwrap_or_default();
            let field = column.field.to_text().unwrap_or_default();
            options.columns.push((heading, field));
        }
        Settings { wiremap: parameters.wiremap.to_text(), profile: parameters.profile.to_text(), options }
    }
}
