#include "dhcp6.h"

#include <dhcp/dhcp6.h>
#include <dhcp/pkt6.h>

#include "answer.h"
#include "never_send.h"
#include "options.h"

using namespace isc::dhcp;
using isc::hooks::CalloutHandle;

namespace civic {
namespace {

// Only the relay nearest the client knows its port.
Port named_port(const Pkt6& query) {
    constexpr size_t ENTERPRISE_NUMBER_LEN = 4;
    if (query.relay_info_.empty()) {
        return {};
    }
    const auto& options = query.relay_info_.back().options_;
    Port port;
    port.circuit_id = value_of(options, D6O_INTERFACE_ID);
    const auto remote_id = value_of(options, D6O_REMOTE_ID);
    if (remote_id.size() > ENTERPRISE_NUMBER_LEN) {
        port.remote_id.assign(remote_id.begin() + ENTERPRISE_NUMBER_LEN, remote_id.end());
    }
    return port;
}

Octets mac_of(Pkt6& query) {
    return octets_of(
        query.getMAC(HWAddr::HWADDR_SOURCE_CLIENT_ADDR_RELAY_OPTION | HWAddr::HWADDR_SOURCE_DUID));
}

}  // namespace

void pkt6_send(CalloutHandle& handle) {
    Pkt6Ptr query;
    Pkt6Ptr response;
    handle.getArgument("query6", query);
    handle.getArgument("response6", response);
    remove_address(*response, CIVIC_V6);

    const auto service = current_service();
    if (!service || !asks_for(*query, D6O_ORO, CIVIC_V6) || is_never_sent(handle, *query, *response)) {
        return;
    }

    const auto port = believed_port(*service, *query, named_port(*query));
    const auto payload = find_payload(*service, *query, mac_of(*query), port);
    if (!payload.empty()) {
        response->addOption(boost::make_shared<Option>(Option::V6, CIVIC_V6, payload));
    }
}

}  // namespace civic
