// Whether Kea's configuration says "never-send" of the option for a client. Kea applies that only to the
// options that it adds itself, and tells no hook, so these look in the same places as Kea does.
#pragma once

#include <cc/data.h>
#include <dhcp/pkt4.h>
#include <dhcp/pkt6.h>
#include <hooks/callout_handle.h>

namespace civic {

// Notes what a new configuration says globally and of classes. No packet is being processed then.
void read_never_send(const isc::data::ConstElementPtr& configuration, uint16_t code);

bool is_never_sent(isc::hooks::CalloutHandle& handle, isc::dhcp::Pkt4& query, isc::dhcp::Pkt4& response);
bool is_never_sent(isc::hooks::CalloutHandle& handle, isc::dhcp::Pkt6& query, isc::dhcp::Pkt6& response);

}  // namespace civic
