// Loading the wiremap, and keeping the last good one when Kea reloads its configuration.

#include <cc/data.h>
#include <hooks/hooks.h>
#include <log/logger.h>
#include <log/macros.h>
#include <log/message_initializer.h>

#include <memory>
#include <string>
#include <vector>

#include "state.h"

using isc::data::ConstElementPtr;
using isc::data::Element;
using isc::hooks::CalloutHandle;
using isc::hooks::LibraryHandle;

namespace {

const char* MESSAGES[] = {
    "CIVIC_LOADED",      "the wiremap is loaded",
    "CIVIC_NOTE",        "%1",
    "CIVIC_WARNING",     "%1",
    "CIVIC_LOAD_FAILED", "going on with the last good wiremap: %1",
    "CIVIC_NO_PERSIST",  "leases do not persist, so after a restart a renewal gets no address; set \"persist\": true",
    nullptr,
};
const isc::log::MessageInitializer initializer(MESSAGES);
isc::log::Logger logger("civic");

// Kea closes and opens the library at each reload. It is linked with -z nodelete, so this outlasts that.
std::unique_ptr<CivicWiremap, decltype(&civic_wiremap_free)> last_good(nullptr, civic_wiremap_free);

std::string text_of(const std::string& name, const ConstElementPtr& value) {
    if (value && value->getType() != Element::string) {
        isc_throw(isc::BadValue, "the parameter \"" << name << "\" must be a string");
    }
    return value ? value->stringValue() : "";
}

void report(void* error, CivicLevel level, CivicOctets octets) noexcept {
    const std::string message(octets.data, octets.data + octets.len);
    if (level == CivicLevel::Error) {
        *static_cast<std::string*>(error) = message;
    } else if (level == CivicLevel::Warning) {
        LOG_WARN(logger, "CIVIC_WARNING").arg(message);
    } else {
        LOG_INFO(logger, "CIVIC_NOTE").arg(message);
    }
}

// Never null: it throws instead.
CivicWiremap* read_wiremap(LibraryHandle& handle) {
    for (const auto& name : handle.getParameterNames()) {
        if (name != "wiremap" && name != "base" && name != "profile" && name != "sheet" && name != "columns") {
            isc_throw(isc::BadValue,
                      "unknown parameter \"" << name << "\"; use wiremap, base, profile, sheet and columns");
        }
    }
    std::vector<std::pair<std::string, std::string>> mapped;
    if (const auto map = handle.getParameter("columns")) {
        if (map->getType() != Element::map) {
            isc_throw(isc::BadValue, "the parameter \"columns\" must be a map, such as {\"Port\": \"circuit-id\"}");
        }
        for (const auto& [heading, field] : map->mapValue()) {
            mapped.emplace_back(heading, text_of(heading, field));
        }
    }
    std::vector<CivicColumn> columns;
    for (const auto& [heading, field] : mapped) {
        columns.push_back({civic::borrow(heading), civic::borrow(field)});
    }
    const auto text = [&handle](const char* name) { return text_of(name, handle.getParameter(name)); };
    const auto path = text("wiremap"), base = text("base"), profile = text("profile"), sheet = text("sheet");
    const CivicParameters parameters{civic::borrow(path),  civic::borrow(base), civic::borrow(profile),
                                     civic::borrow(sheet), columns.data(),      columns.size()};
    std::string error;
    auto* loaded = civic_wiremap_load(&parameters, report, &error);
    if (!loaded) {
        isc_throw(isc::BadValue, error);
    }
    return loaded;
}

}  // namespace

const CivicWiremap* civic::wiremap() {
    return last_good.get();
}

extern "C" {

int version() {
    return KEA_HOOKS_VERSION;
}

int multi_threading_compatible() {
    return 1;
}

// If this throws, Kea refuses the configuration. At a start that ends it; at a reload it would answer nobody.
int load(LibraryHandle& handle) {
    try {
        last_good.reset(read_wiremap(handle));
        LOG_INFO(logger, "CIVIC_LOADED");
    } catch (const std::exception& error) {
        if (!last_good) {
            isc_throw(isc::BadValue, "civic: " << error.what());
        }
        LOG_ERROR(logger, "CIVIC_LOAD_FAILED").arg(error.what());
    }
    return 0;
}

// A lease's port is kept in the lease, and lasts only as long.
int dhcp4_srv_configured(CalloutHandle& handle) {
    ConstElementPtr configuration;
    handle.getArgument("json_config", configuration);
    const auto persist = configuration->find("lease-database/persist");
    if (persist && persist->getType() == Element::boolean && !persist->boolValue()) {
        LOG_WARN(logger, "CIVIC_NO_PERSIST");
    }
    return 0;
}
}
