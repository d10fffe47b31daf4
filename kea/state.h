// The wiremap in force, which load.cc sets and answer.cc serves.
#pragma once

#include "civic.h"

namespace civic {

// Never null once load() has succeeded. It changes only in load(), while no packet is being processed.
const CivicWiremap* wiremap();

// Any run of octets, such as a string or an option's buffer.
template <typename Octets>
CivicOctets borrow(const Octets& octets, size_t skip = 0) {
    if (octets.size() <= skip) {
        return {};
    }
    return {reinterpret_cast<const uint8_t*>(octets.data()) + skip, octets.size() - skip};
}

}  // namespace civic
