// Kea's types are made of Boost's, so a hook that was built with another Boost misreads them and crashes.
#pragma once

namespace civic {

// Logs an error and returns false if Kea's build report names another Boost than the hook's.
bool has_keas_boost();

}  // namespace civic
