// Adding the address to a reply: the steps that DHCPv4 and DHCPv6 share.
#pragma once

#include <dhcp/pkt.h>

#include "port.h"
#include "service.h"

namespace civic {

// An address from Kea's own configuration would be some other port's.
void remove_address(isc::dhcp::Pkt& response, uint16_t code);

// The port that a request names, unless it is not to be believed. That is counted.
Port believed_port(const Service& service, isc::dhcp::Pkt& query, const Port& named);

// The payload for a client, or an empty one if no row matches. Either outcome is counted.
Octets find_payload(const Service& service, const isc::dhcp::Pkt& query, const Octets& mac, const Port& port);

}  // namespace civic
