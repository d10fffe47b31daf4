#include "port.h"

#include <exceptions/exceptions.h>
#if __has_include(<util/encode/hex.h>)
#include <util/encode/hex.h>
#else
#include <util/encode/encode.h>
#endif

#include <boost/algorithm/string/case_conv.hpp>

using isc::util::encode::decodeHex;
using isc::util::encode::encodeHex;

namespace civic {

std::string Port::to_text() const {
    return boost::to_lower_copy(encodeHex(circuit_id) + "/" + encodeHex(remote_id));
}

Port Port::from_text(const std::string& text) {
    const auto slash = text.find('/');
    if (slash == std::string::npos) {
        return {};
    }
    try {
        Port port;
        decodeHex(text.substr(0, slash), port.circuit_id);
        decodeHex(text.substr(slash + 1), port.remote_id);
        return port;
    } catch (const isc::BadValue&) {
        return {};
    }
}

}  // namespace civic
