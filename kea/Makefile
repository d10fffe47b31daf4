# Builds target/libcivic_kea.so. Needs cargo, g++, kea-dev and libboost-dev; build once per Kea version.
# For a Kea under another prefix: make KEA_INCLUDE=/opt/kea/include/kea KEA_LIB=/opt/kea/lib

KEA_INCLUDE ?= /usr/include/kea
KEA_LIB ?= $(dir $(shell $(CXX) -print-file-name=libkea-hooks.so))
CARGO ?= cargo
CXXFLAGS ?= -O2 -Wall -Wextra

SOURCES := answer.cc load.cc
RUST_LIBRARY := target/release/libcivic_kea_hook.a
# Kea 3.0 has kea-dhcp where earlier versions have kea-dhcp++.
KEA_DHCP := $(if $(wildcard $(KEA_LIB)/libkea-dhcp++.so),kea-dhcp++,kea-dhcp)
KEA_LIBRARIES := -L$(KEA_LIB) -l$(KEA_DHCP) $(addprefix -lkea-,hooks cc log asiolink util exceptions)

# -z nodelete keeps the last good wiremap in memory while Kea reloads its hooks.
target/libcivic_kea.so: $(SOURCES) civic.h state.h $(RUST_LIBRARY)
	$(CXX) $(CXXFLAGS) -std=c++17 -fPIC -shared -isystem $(KEA_INCLUDE) -o $@ $(SOURCES) $(RUST_LIBRARY) \
	    $(LDFLAGS) -Wl,--exclude-libs,ALL -Wl,--gc-sections -Wl,-z,nodelete $(KEA_LIBRARIES) -lpthread -ldl

# Only cargo knows whether the library is stale.
$(RUST_LIBRARY): FORCE
	$(CARGO) build --release --locked --target-dir target

FORCE:
