#include "answer.h"

#include <log/log_dbglevels.h>

#include "log.h"

using isc::dhcp::Pkt;

namespace civic {

void remove_address(Pkt& response, uint16_t code) {
    response.options_.erase(code);
}

Port believed_port(const Service& service, Pkt& query, const Port& named) {
    if (named.empty() || service.trusts(query)) {
        return named;
    }
    count(UNTRUSTED);
    return {};
}

Octets find_payload(const Service& service, const Pkt& query, const Octets& mac, const Port& port) {
    auto payload = service.wiremap.lookup(mac, port);
    if (payload.empty()) {
        count(NO_ROW);
        LOG_DEBUG(logger, isc::log::DBGLVL_TRACE_BASIC, CIVIC_NO_ROW)
            .arg(query.getLabel())
            .arg(port.to_text());
    } else {
        count(ANSWERED);
    }
    return payload;
}

}  // namespace civic
