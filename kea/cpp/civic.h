#pragma once

// Made from kea/src by `CIVIC_WRITE_HEADER=1 cargo test -p civic-kea-hook`.

#include <cstddef>
#include <cstdint>

namespace civic {
namespace ffi {

/// What a text for a listener is.
enum class Kind : uint8_t {
    /// Something was passed over on purpose.
    Note,
    /// Something has the marks of an accident.
    Warning,
    /// Why the call failed.
    Error,
    /// What was asked for, as JSON.
    Answer,
    /// The path of a file that a site file names.
    File,
};

/// A sheet or a site, as it was loaded. Threads may share it.
struct Wiremap;

/// Borrowed octets. A null pointer means that there are none.
struct Octets {
    const uint8_t *data;
    size_t len;
};

/// A heading, and the selector or field that it stands for.
struct Column {
    Octets heading;
    Octets field;
};

/// The hook's parameters that say what to load.
struct Parameters {
    Octets wiremap;
    Octets base;
    Octets profile;
    Octets sheet;
    const Column *columns;
    size_t column_count;
};

/// Takes texts, which last only for the call.
struct Listener {
    void (*hear)(void *context, Kind kind, Octets text);
    void *context;
};

/// Where a request comes from.
struct Origin {
    Octets mac;
    Octets circuit_id;
    Octets remote_id;
};

extern "C" {

/// Loads a wiremap, or returns null. The listener hears each note, warning and file, or the error.
///
/// # Safety
/// Each pointer in `parameters` is null, or points to as many items as its length says. The listener's
/// function takes its context, and does not throw.
Wiremap *civic_wiremap_load(const Parameters *parameters, Listener listener);

/// How many rows a wiremap has.
size_t civic_wiremap_rows(const Wiremap *wiremap);

/// The payload for a request, or none. It lasts as long as the wiremap.
///
/// # Safety
/// Each pointer in `origin` is null, or points to as many octets as its length says.
Octets civic_wiremap_lookup(const Wiremap *wiremap, Origin origin);

/// Looks up an origin that is spelt as in a sheet. The listener hears the row, or an error, or nothing if
/// no row matches.
///
/// # Safety
/// As for the origin of a look-up, and for the listener of a load.
void civic_wiremap_describe(const Wiremap *wiremap, Origin origin, Listener listener);

/// Frees a wiremap.
///
/// # Safety
/// A load returned it, and nothing uses it any more.
void civic_wiremap_free(Wiremap *wiremap);

}  // extern "C"

}  // namespace ffi
}  // namespace civic
