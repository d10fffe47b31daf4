// The Rust half's wiremap, with C++ types.
#pragma once

#include <cc/data.h>

#include <memory>
#include <string>
#include <vector>

#include "civic.h"
#include "parameters.h"
#include "port.h"

namespace civic {

// It never changes, so threads may share it.
class Wiremap {
public:
    // Reads the files, or throws their errors.
    explicit Wiremap(const Parameters& parameters);

    size_t rows() const;
    const std::vector<std::string>& notes() const { return notes_; }
    const std::vector<std::string>& warnings() const { return warnings_; }
    // Those that a site file names.
    const std::vector<std::string>& named_files() const { return named_files_; }

    // The payload for a request. It is empty if no row matches.
    Octets lookup(const Octets& mac, const Port& port) const;

    // The row, payload and address for selectors that are spelt as in a sheet, or null if no row matches.
    // Throws if one is misspelt.
    isc::data::ConstElementPtr describe(const std::string& mac, const std::string& circuit_id,
                                        const std::string& remote_id) const;

private:
    std::unique_ptr<ffi::Wiremap, decltype(&ffi::civic_wiremap_free)> map_{nullptr, ffi::civic_wiremap_free};
    std::vector<std::string> notes_;
    std::vector<std::string> warnings_;
    std::vector<std::string> named_files_;
};

}  // namespace civic
