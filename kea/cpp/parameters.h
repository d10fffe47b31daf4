// The hook's parameters in Kea's configuration.
#pragma once

#include <cc/data.h>

#include <map>
#include <string>

namespace civic {

// A text that is not given is empty.
struct Parameters {
    std::string wiremap;
    std::string base;
    std::string profile;
    std::string sheet;
    std::map<std::string, std::string> columns;
    std::string trusted_class;

    // Throws if a parameter is unknown, or has the wrong type.
    static Parameters parse(const isc::data::ConstElementPtr& parameters);
};

}  // namespace civic
