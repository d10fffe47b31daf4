#include "wiremap.h"

#include <exceptions/exceptions.h>

namespace civic {
namespace {

// Lends a string or a buffer to the Rust half. An empty one is none.
template <typename Container>
ffi::Octets lend(const Container& octets) {
    if (octets.empty()) {
        return {};
    }
    return {reinterpret_cast<const uint8_t*>(octets.data()), octets.size()};
}

// All that the Rust half says during one call.
struct Transcript {
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    std::vector<std::string> files;
    std::string error;
    std::string answer;

    ffi::Listener listener() { return {hear, this}; }

    static void hear(void* context, ffi::Kind kind, ffi::Octets octets) noexcept {
        auto& transcript = *static_cast<Transcript*>(context);
        const std::string text(octets.data, octets.data + octets.len);
        switch (kind) {
            case ffi::Kind::Note:
                transcript.notes.push_back(text);
                break;
            case ffi::Kind::Warning:
                transcript.warnings.push_back(text);
                break;
            case ffi::Kind::Error:
                transcript.error = text;
                break;
            case ffi::Kind::Answer:
                transcript.answer = text;
                break;
            case ffi::Kind::File:
                transcript.files.push_back(text);
                break;
        }
    }
};

}  // namespace

Wiremap::Wiremap(const Parameters& parameters) {
    std::vector<ffi::Column> columns;
    for (const auto& [heading, field] : parameters.columns) {
        columns.push_back({lend(heading), lend(field)});
    }
    ffi::Parameters lent{};
    lent.wiremap = lend(parameters.wiremap);
    lent.base = lend(parameters.base);
    lent.profile = lend(parameters.profile);
    lent.sheet = lend(parameters.sheet);
    lent.columns = columns.data();
    lent.column_count = columns.size();

    Transcript transcript;
    map_.reset(ffi::civic_wiremap_load(&lent, transcript.listener()));
    if (!map_) {
        isc_throw(isc::BadValue, transcript.error);
    }
    notes_ = transcript.notes;
    warnings_ = transcript.warnings;
    named_files_ = transcript.files;
}

size_t Wiremap::rows() const {
    return ffi::civic_wiremap_rows(map_.get());
}

Octets Wiremap::lookup(const Octets& mac, const Port& port) const {
    const ffi::Origin origin{lend(mac), lend(port.circuit_id), lend(port.remote_id)};
    const auto payload = ffi::civic_wiremap_lookup(map_.get(), origin);
    return Octets(payload.data, payload.data + payload.len);
}

isc::data::ConstElementPtr Wiremap::describe(const std::string& mac, const std::string& circuit_id,
                                             const std::string& remote_id) const {
    const ffi::Origin origin{lend(mac), lend(circuit_id), lend(remote_id)};
    Transcript transcript;
    ffi::civic_wiremap_describe(map_.get(), origin, transcript.listener());
    if (!transcript.error.empty()) {
        isc_throw(isc::BadValue, transcript.error);
    }
    if (transcript.answer.empty()) {
        return nullptr;
    }
    return isc::data::Element::fromJSON(transcript.answer);
}

}  // namespace civic
