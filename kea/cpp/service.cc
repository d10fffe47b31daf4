#include "service.h"

#include <boost/date_time/posix_time/posix_time_types.hpp>
#include <mutex>

#include "log.h"

using isc::data::ConstElementPtr;

namespace civic {
namespace {

// Kea closes and opens the library at each reload. It is linked with -z nodelete, so these outlast that.
std::mutex mutex;
ConstElementPtr configured;
ServicePtr last_good;
std::optional<Failure> failure;

boost::posix_time::ptime now() {
    return boost::posix_time::second_clock::universal_time();
}

ConstElementPtr configured_parameters() {
    const std::lock_guard lock(mutex);
    return configured;
}

void log_success(const Wiremap& wiremap) {
    for (const auto& note : wiremap.notes()) {
        LOG_INFO(logger, CIVIC_NOTE).arg(note);
    }
    for (const auto& warning : wiremap.warnings()) {
        LOG_WARN(logger, CIVIC_WARNING).arg(warning);
    }
    LOG_INFO(logger, CIVIC_LOADED).arg(wiremap.rows());
}

// Returns the one before, so that it is freed outside the lock.
ServicePtr replace_service(ServicePtr service) {
    const std::lock_guard lock(mutex);
    last_good.swap(service);
    return service;
}

}  // namespace

bool Service::trusts(isc::dhcp::Pkt& query) const {
    return parameters.trusted_class.empty() || query.inClass(parameters.trusted_class);
}

ServicePtr current_service() {
    const std::lock_guard lock(mutex);
    return last_good;
}

std::optional<Failure> last_failure() {
    const std::lock_guard lock(mutex);
    return failure;
}

void configure(const ConstElementPtr& parameters) {
    const std::lock_guard lock(mutex);
    configured = parameters;
}

// No lock is held while the files are read, so that worker threads go on answering.
ServicePtr load_service() {
    const auto parameters = Parameters::parse(configured_parameters());
    const auto service = std::make_shared<const Service>(Service{parameters, Wiremap(parameters), now()});
    replace_service(service);
    log_success(service->wiremap);
    return service;
}

void record_failure(const std::string& error) {
    const std::lock_guard lock(mutex);
    failure = Failure{error, now()};
    LOG_ERROR(logger, last_good ? CIVIC_LOAD_FAILED : CIVIC_NO_WIREMAP).arg(error);
}

void forget_service() {
    replace_service(nullptr);
}

}  // namespace civic
