// The callout of the DHCPv6 server. It may throw.
#pragma once

#include <hooks/callout_handle.h>

namespace civic {

// Gives a reply its port's address. A Renew comes through the relay like any other request, so no port has
// to be kept.
void pkt6_send(isc::hooks::CalloutHandle& handle);

}  // namespace civic
