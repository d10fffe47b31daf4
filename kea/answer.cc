// Giving each DHCPv4 and DHCPv6 client the civic address of its switch port.

#include <cc/data.h>
#include <dhcp/dhcp4.h>
#include <dhcp/dhcp6.h>
#include <dhcp/option_int_array.h>
#include <dhcp/pkt4.h>
#include <dhcp/pkt6.h>
#include <dhcpsrv/lease.h>
#include <hooks/hooks.h>

#include <algorithm>
#include <string>

#include "state.h"

using namespace isc::dhcp;
using civic::borrow;
using isc::data::Element;
using isc::hooks::CalloutHandle;

namespace {

constexpr uint8_t CIVIC_V4 = 99;
constexpr uint16_t CIVIC_V6 = 36;
constexpr size_t ENTERPRISE_NUMBER_LEN = 4;
// The key of a lease's port in its user context, and in a request's context.
const std::string PORT = "civic-port";

// Reads it in place: in a callout, getOption() makes a copy for every packet.
OptionPtr find(const OptionCollection& options, uint16_t code) {
    const auto found = options.find(code);
    return found == options.end() ? nullptr : found->second;
}

OptionBuffer value_of(const OptionPtr& option) {
    if (!option) {
        return {};
    }
    // Kea has parsed some options into fields, and keeps the others as they came.
    return option->getData().empty() ? option->toBinary(false) : option->getData();
}

struct Port {
    OptionBuffer circuit_id, remote_id;

    static Port of(const Pkt4& query) {
        const auto relay = find(query.options_, DHO_DHCP_AGENT_OPTIONS);
        if (!relay) {
            return {};
        }
        return {value_of(find(relay->getOptions(), RAI_OPTION_AGENT_CIRCUIT_ID)),
                value_of(find(relay->getOptions(), RAI_OPTION_REMOTE_ID))};
    }

    // From what to_text() gives. Any other text is no port.
    static Port from_text(const std::string& text) {
        const auto slash = text.find('/');
        Port port;
        if (slash == std::string::npos || slash % 2 != 0 || text.size() % 2 != 1 ||
            text.find_first_not_of(DIGITS) != slash || text.find_last_not_of(DIGITS) != slash) {
            return port;
        }
        for (size_t at = 0; at + 1 < text.size(); at += 2) {
            at += at == slash;
            (at < slash ? port.circuit_id : port.remote_id).push_back(std::stoi(text.substr(at, 2), nullptr, 16));
        }
        return port;
    }

    bool empty() const {
        return circuit_id.empty() && remote_id.empty();
    }

    // Hex, a slash and hex; or nothing for no port.
    std::string to_text() const {
        std::string text;
        for (const auto* id : {&circuit_id, &remote_id}) {
            for (const auto octet : *id) {
                text += {DIGITS[octet >> 4], DIGITS[octet & 0xf]};
            }
            text += id == &circuit_id && !empty() ? "/" : "";
        }
        return text;
    }

   private:
    static constexpr char DIGITS[] = "0123456789abcdef";
};

std::string stored_port(const Lease& lease) {
    const auto context = lease.getContext();
    const auto port = context && context->getType() == Element::map ? context->get(PORT) : nullptr;
    return port && port->getType() == Element::string ? port->stringValue() : "";
}

void store_port(Lease& lease, const std::string& port) {
    if (stored_port(lease) == port) {
        return;
    }
    // Kea's old copy of the lease shares the context.
    const auto old = lease.getContext();
    const auto context = old && old->getType() == Element::map ? isc::data::copy(old, 0) : Element::createMap();
    port.empty() ? context->remove(PORT) : context->set(PORT, Element::create(port));
    lease.setContext(context->size() > 0 ? context : nullptr);
    // Under cache-threshold, Kea would otherwise not write the lease.
    lease.reuseable_valid_lft_ = 0;
}

// Only a client that has kept its lease and its link talks straight to the server.
bool is_renewal(const Pkt4& query) {
    return !query.getCiaddr().isV4Zero() && query.getGiaddr().isV4Zero() && !query.getLocalAddr().isV4Bcast();
}

int keep_port(CalloutHandle& handle, bool is_new_lease) {
    Pkt4Ptr query;
    Lease4Ptr lease;
    handle.getArgument("query4", query);
    handle.getArgument("lease4", lease);
    // An offer changes no lease.
    if (query->getType() != DHCPREQUEST) {
        return 0;
    }
    const auto port = Port::of(*query);
    if (port.empty() && !is_new_lease && is_renewal(*query)) {
        handle.setContext(PORT, Port::from_text(stored_port(*lease)));
    } else {
        store_port(*lease, port.to_text());
    }
    return 0;
}

Port port_for(CalloutHandle& handle, const Pkt4& query) {
    auto port = Port::of(query);
    if (port.empty() && is_renewal(query) && !handle.getContextNames().empty()) {
        handle.getContext(PORT, port);
    }
    return port;
}

CivicOctets octets_of(const HWAddrPtr& mac) {
    return mac ? borrow(mac->hwaddr_) : CivicOctets{};
}

// An address from Kea's own configuration would be some other port's.
void remove_address(Pkt& response, uint16_t code) {
    while (response.delOption(code)) {
    }
}

// One option, however long: Kea splits it, and throws if it is given a second.
void add_address(Pkt& response, Option::Universe universe, uint16_t code, CivicOctets payload) {
    if (payload.data) {
        const OptionBuffer octets(payload.data, payload.data + payload.len);
        response.addOption(boost::make_shared<Option>(universe, code, octets));
    }
}

template <typename Code>
bool asks_for(const Pkt& query, uint16_t request_list, Code code) {
    const auto [first, last] = query.options_.equal_range(request_list);
    return std::any_of(first, last, [code](const auto& entry) {
        const auto* list = dynamic_cast<const OptionIntArray<Code>*>(entry.second.get());
        return list && std::count(list->getValues().begin(), list->getValues().end(), code) > 0;
    });
}

}  // namespace

extern "C" {

int lease4_select(CalloutHandle& handle) {
    return keep_port(handle, true);
}

int lease4_renew(CalloutHandle& handle) {
    return keep_port(handle, false);
}

int pkt4_send(CalloutHandle& handle) {
    Pkt4Ptr query, response;
    handle.getArgument("query4", query);
    handle.getArgument("response4", response);
    remove_address(*response, CIVIC_V4);
    if (!asks_for(*query, DHO_DHCP_PARAMETER_REQUEST_LIST, CIVIC_V4) || response->getType() == DHCPNAK) {
        return 0;
    }
    const auto port = port_for(handle, *query);
    const auto mac = query->getHWAddr();
    add_address(*response, Option::V4, CIVIC_V4,
                civic_wiremap_lookup(civic::wiremap(), octets_of(mac), borrow(port.circuit_id), borrow(port.remote_id)));
    return 0;
}

// A Renew is multicast, and comes through the relay like any other request, so no port has to be kept.
int pkt6_send(CalloutHandle& handle) {
    Pkt6Ptr query, response;
    handle.getArgument("query6", query);
    handle.getArgument("response6", response);
    remove_address(*response, CIVIC_V6);
    if (!asks_for(*query, D6O_ORO, CIVIC_V6)) {
        return 0;
    }
    // Only the relay nearest the client knows its port.
    OptionBuffer interface_id, remote_id;
    if (!query->relay_info_.empty()) {
        interface_id = value_of(find(query->relay_info_.back().options_, D6O_INTERFACE_ID));
        remote_id = value_of(find(query->relay_info_.back().options_, D6O_REMOTE_ID));
    }
    const auto mac = query->getMAC(HWAddr::HWADDR_SOURCE_CLIENT_ADDR_RELAY_OPTION | HWAddr::HWADDR_SOURCE_DUID);
    add_address(*response, Option::V6, CIVIC_V6,
                civic_wiremap_lookup(civic::wiremap(), octets_of(mac), borrow(interface_id),
                                     borrow(remote_id, ENTERPRISE_NUMBER_LEN)));
    return 0;
}
}
