#include "parameters.h"

#include <exceptions/exceptions.h>

#include <boost/algorithm/string/join.hpp>
#include <set>

#include "json.h"

using isc::data::ConstElementPtr;
using isc::data::Element;

namespace civic {
namespace {

const std::set<std::string> NAMES = {"wiremap", "base", "profile", "sheet", "columns", "trusted-class"};

std::map<std::string, std::string> parse_columns(const ConstElementPtr& map) {
    if (map->getType() != Element::map) {
        isc_throw(isc::BadValue, R"(the parameter "columns" must be a map, such as {"Port": "circuit-id"})");
    }
    std::map<std::string, std::string> columns;
    for (const auto& [heading, field] : map->mapValue()) {
        columns[heading] = text_at(map, heading);
    }
    return columns;
}

}  // namespace

Parameters Parameters::parse(const ConstElementPtr& parameters) {
    Parameters parsed;
    if (!parameters) {
        return parsed;
    }
    for (const auto& [name, value] : parameters->mapValue()) {
        if (NAMES.count(name) == 0) {
            isc_throw(isc::BadValue,
                      "unknown parameter \"" << name << "\"; use " << boost::join(NAMES, ", "));
        }
    }
    parsed.wiremap = text_at(parameters, "wiremap");
    parsed.base = text_at(parameters, "base");
    parsed.profile = text_at(parameters, "profile");
    parsed.sheet = text_at(parameters, "sheet");
    if (const auto columns = parameters->get("columns")) {
        parsed.columns = parse_columns(columns);
    }
    parsed.trusted_class = text_at(parameters, "trusted-class");
    if (parameters->contains("trusted-class") && parsed.trusted_class.empty()) {
        isc_throw(isc::BadValue,
                  R"("trusted-class" is empty; name a class, or leave it out to believe everyone)");
    }
    return parsed;
}

}  // namespace civic
