#include "never_send.h"

using namespace isc::dhcp;
using isc::hooks::CalloutHandle;

// Kea 2.2 has no "never-send", and before 2.6 Kea does not tell a hook the subnet of a reply.
#if CIVIC_KEA_VERSION < 20600

void civic::read_never_send(const isc::data::ConstElementPtr&, uint16_t) {}

bool civic::is_never_sent(CalloutHandle&, Pkt4&, Pkt4&) {
    return false;
}

bool civic::is_never_sent(CalloutHandle&, Pkt6&, Pkt6&) {
    return false;
}

#else

#include <dhcp/option6_iaaddr.h>
#include <dhcpsrv/host_mgr.h>
#include <dhcpsrv/shared_network.h>

#include "json.h"
#include "options.h"

namespace civic {
namespace {

#if CIVIC_KEA_VERSION < 30000
using Subnet4Argument = Subnet4Ptr;
using Subnet6Argument = Subnet6Ptr;
#else
using Subnet4Argument = ConstSubnet4Ptr;
using Subnet6Argument = ConstSubnet6Ptr;
#endif

// The classes that say "never-send". Kea puts every client in ALL, which so stands for the global setting.
// They are taken from the JSON, since Kea's own form of them would need OpenSSL's headers to build.
std::vector<std::string> cancelling_classes;

// The other "option-data" that apply to a client.
using Scopes = std::vector<ConstCfgOptionPtr>;

// An entry names its option, or gives the code in a space that is by default the server's own.
bool is_civic_option(const isc::data::ConstElementPtr& entry, uint16_t own_code) {
    const auto code = entry->get("code");
    if (!code) {
        return text_at(entry, "name") == "geoconf-civic";
    }
    const auto space = text_at(entry, "space");
    const bool is_own_space = space.empty() || space == DHCP4_OPTION_SPACE || space == DHCP6_OPTION_SPACE;
    return is_own_space && code->intValue() == own_code;
}

bool says_never_send(const isc::data::ConstElementPtr& scope, uint16_t code) {
    for (const auto& entry : list_at(scope, "option-data")) {
        const auto never_send = entry->get("never-send");
        if (never_send && never_send->boolValue() && is_civic_option(entry, code)) {
            return true;
        }
    }
    return false;
}

bool is_in_cancelling_class(Pkt& query) {
    for (const auto& name : cancelling_classes) {
        if (query.inClass(name)) {
            return true;
        }
    }
    return false;
}

// What a reservation may know a client by.
using Identifiers = std::map<Host::IdentifierType, Octets>;

Identifiers identifiers_of(Pkt4& query) {
    // RFC 4361 §6.1: the type 255 and an IAID of four octets stand before a DUID.
    constexpr size_t DUID_OFFSET = 5;
    const auto client_id = value_of(query.options_, DHO_DHCP_CLIENT_IDENTIFIER);
    Identifiers identifiers;
    identifiers[Host::IDENT_HWADDR] = octets_of(query.getHWAddr());
    identifiers[Host::IDENT_CLIENT_ID] = client_id;
    if (client_id.size() > DUID_OFFSET && client_id.front() == CLIENT_ID_OPTION_TYPE_DUID) {
        identifiers[Host::IDENT_DUID] = Octets(client_id.begin() + DUID_OFFSET, client_id.end());
    }
    if (const auto relay = find_option(query.options_, DHO_DHCP_AGENT_OPTIONS)) {
        identifiers[Host::IDENT_CIRCUIT_ID] = value_of(relay->getOptions(), RAI_OPTION_AGENT_CIRCUIT_ID);
    }
    return identifiers;
}

Identifiers identifiers_of(Pkt6& query) {
    Identifiers identifiers;
    identifiers[Host::IDENT_DUID] = value_of(query.options_, D6O_CLIENTID);
    identifiers[Host::IDENT_HWADDR] = octets_of(query.getMAC(HWAddr::HWADDR_SOURCE_ANY));
    return identifiers;
}

void add_reservation(Scopes& scopes, const Pkt4&, SubnetID subnet, Host::IdentifierType type,
                     const Octets& id) {
    if (const auto host = HostMgr::instance().get4(subnet, type, id.data(), id.size())) {
        scopes.push_back(host->getCfgOption4());
    }
}

void add_reservation(Scopes& scopes, const Pkt6&, SubnetID subnet, Host::IdentifierType type,
                     const Octets& id) {
    if (const auto host = HostMgr::instance().get6(subnet, type, id.data(), id.size())) {
        scopes.push_back(host->getCfgOption6());
    }
}

// The subnet, its shared network, and the client's reservations.
template <typename SharedNetworkPtr, typename Packet>
Scopes scopes_of(Packet& query, const Subnet& subnet) {
    Scopes scopes = {subnet.getCfgOption()};
    SharedNetworkPtr network;
    subnet.getSharedNetwork(network);
    if (network) {
        scopes.push_back(network->getCfgOption());
    }
    // Reservations may be in a database, so they are sought only where Kea has found one.
    if (!query.inClass("KNOWN")) {
        return scopes;
    }
    for (const auto& [type, id] : identifiers_of(query)) {
        if (!id.empty() && subnet.getReservationsInSubnet()) {
            add_reservation(scopes, query, subnet.getID(), type, id);
        }
        if (!id.empty() && subnet.getReservationsGlobal()) {
            add_reservation(scopes, query, SUBNET_ID_GLOBAL, type, id);
        }
    }
    return scopes;
}

void add_pool(Scopes& scopes, const Subnet& subnet, Lease::Type type,
              const isc::asiolink::IOAddress& leased) {
    constexpr bool OR_ANY_POOL = false;
    if (const auto pool = subnet.getPool(type, leased, OR_ANY_POOL)) {
        scopes.push_back(pool->getCfgOption());
    }
}

// The pools of the addresses or of the prefixes that a DHCPv6 reply gives.
void add_pools(Scopes& scopes, const Subnet& subnet, Lease::Type type, const Pkt6& response, uint16_t code) {
    for (const auto& [found, association] : response.options_) {
        if (found != code) {
            continue;
        }
        for (const auto& [inner_code, option] : association->getOptions()) {
            if (const auto leased = boost::dynamic_pointer_cast<Option6IAAddr>(option)) {
                add_pool(scopes, subnet, type, leased->getAddress());
            }
        }
    }
}

bool any_cancels(const Scopes& scopes, const std::string& space, uint16_t code) {
    for (const auto& scope : scopes) {
        if (!scope || scope->empty()) {
            continue;
        }
        for (const auto& entry : scope->getList(space, code)) {
            if (entry.cancelled_) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

void read_never_send(const isc::data::ConstElementPtr& configuration, uint16_t code) {
    cancelling_classes.clear();
    if (says_never_send(configuration, code)) {
        cancelling_classes.push_back("ALL");
    }
    for (const auto& definition : list_at(configuration, "client-classes")) {
        if (says_never_send(definition, code)) {
            cancelling_classes.push_back(text_at(definition, "name"));
        }
    }
}

bool is_never_sent(CalloutHandle& handle, Pkt4& query, Pkt4& response) {
    Subnet4Argument subnet;
    handle.getArgument("subnet4", subnet);
    Scopes scopes;
    if (subnet) {
        scopes = scopes_of<SharedNetwork4Ptr>(query, *subnet);
        add_pool(scopes, *subnet, Lease::TYPE_V4, response.getYiaddr());
    }
    return is_in_cancelling_class(query) || any_cancels(scopes, DHCP4_OPTION_SPACE, CIVIC_V4);
}

bool is_never_sent(CalloutHandle& handle, Pkt6& query, Pkt6& response) {
    Subnet6Argument subnet;
    handle.getArgument("subnet6", subnet);
    Scopes scopes;
    if (subnet) {
        scopes = scopes_of<SharedNetwork6Ptr>(query, *subnet);
        add_pools(scopes, *subnet, Lease::TYPE_NA, response, D6O_IA_NA);
        add_pools(scopes, *subnet, Lease::TYPE_PD, response, D6O_IA_PD);
    }
    return is_in_cancelling_class(query) || any_cancels(scopes, DHCP6_OPTION_SPACE, CIVIC_V6);
}

}  // namespace civic

#endif
