// What the hook serves now. Any thread may call these functions.
#pragma once

#include <cc/data.h>
#include <dhcp/pkt.h>

#include <boost/date_time/posix_time/ptime.hpp>
#include <memory>
#include <optional>
#include <string>

#include "parameters.h"
#include "wiremap.h"

namespace civic {

// A wiremap that was loaded whole, with the parameters under which it is served.
struct Service {
    Parameters parameters;
    Wiremap wiremap;
    boost::posix_time::ptime loaded_at;

    // Whether the port that a request names is to be believed.
    bool trusts(isc::dhcp::Pkt& query) const;
};

using ServicePtr = std::shared_ptr<const Service>;

struct Failure {
    std::string error;
    boost::posix_time::ptime time;
};

// The last good one, or null if there has been none.
ServicePtr current_service();

// Of the last load that failed, even if one has succeeded since.
std::optional<Failure> last_failure();

// Sets the parameters for the loads that follow. They are checked there.
void configure(const isc::data::ConstElementPtr& parameters);

// Reads the files and serves them. If it throws, the last good service stays.
ServicePtr load_service();

// Logs and keeps the reason why a load failed.
void record_failure(const std::string& error);

// From now on there is no last good service.
void forget_service();

}  // namespace civic
