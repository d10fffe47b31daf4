#include "boost_check.h"

#if __has_include(<cfgrpt/config_report.h>)
#include <cfgrpt/config_report.h>
#else
#include <process/cfgrpt/config_report.h>
#endif

#include <algorithm>
#include <boost/version.hpp>
#include <sstream>

#include "log.h"

namespace civic {
namespace {

// Kea 3.0 reports "Boost: 1_83", and earlier versions "BOOST_VERSION: 1.83". It is empty if neither is there.
std::string keas_boost() {
    std::istringstream report(isc::detail::getConfigReport());
    for (std::string line; std::getline(report, line);) {
        std::string key;
        std::string version;
        std::istringstream(line) >> key >> version;
        if ((key == "Boost:" || key == "BOOST_VERSION:") && !version.empty()) {
            std::replace(version.begin(), version.end(), '.', '_');
            return version;
        }
    }
    return "";
}

}  // namespace

bool has_keas_boost() {
    const auto keas = keas_boost();
    if (keas.empty() || keas == BOOST_LIB_VERSION) {
        return true;
    }
    LOG_ERROR(logger, CIVIC_WRONG_BOOST).arg(BOOST_LIB_VERSION).arg(keas);
    return false;
}

}  // namespace civic
