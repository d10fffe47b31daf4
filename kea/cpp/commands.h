// The commands that an operator can send through Kea's control channel.
#pragma once

#include <hooks/library_handle.h>

namespace civic {

// Adds civic-reload, civic-lookup and civic-status.
void register_commands(isc::hooks::LibraryHandle& library);

}  // namespace civic
