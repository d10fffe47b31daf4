# `make` builds target/libcivic_kea.so, and `make install` puts it where Kea looks for hooks.
# It needs cargo, g++, kea-dev and libboost-dev. Build once for each version of Kea.
# For a Kea under another prefix: make KEA_INCLUDE=/opt/kea/include/kea KEA_LIB=/opt/kea/lib

KEA_INCLUDE ?= /usr/include/kea
KEA_LIB ?= $(abspath $(dir $(shell $(CXX) -print-file-name=libkea-hooks.so)))
KEA_HOOKS ?= $(KEA_LIB)/kea/hooks
CARGO ?= cargo
CXXFLAGS ?= -O2 -Wall -Wextra

# Such as 30003 for 3.0.3.
KEA_VERSION := $(shell sed -n 's/.* KEA_HOOKS_VERSION = \([0-9]*\);/\1/p' $(KEA_INCLUDE)/hooks/hooks.h)
ifeq ($(KEA_VERSION),)
$(error Kea's headers are not in $(KEA_INCLUDE); install kea-dev, or set KEA_INCLUDE)
endif
BOOST_VERSION := $(shell echo BOOST_VERSION | $(CXX) $(CXXFLAGS) -E -P -x c++ -include boost/version.hpp -)

HOOK := target/libcivic_kea.so
RUST_LIBRARY := target/release/libcivic_kea_hook.a
# A package's headers keep their old dates, so only a new folder makes sure of a new build after an upgrade.
OBJECT_FOLDER := target/kea-$(KEA_VERSION)-boost-$(strip $(BOOST_VERSION))
OBJECTS := $(patsubst cpp/%.cc,$(OBJECT_FOLDER)/%.o,$(wildcard cpp/*.cc))
# Kea has renamed some of its libraries, so these are the names of all versions.
KEA_LIBRARY_NAMES := dhcpsrv dhcp dhcp++ config cfgclient cfgrpt process stats hooks cc log asiolink util exceptions
KEA_LIBRARIES := $(wildcard $(KEA_LIBRARY_NAMES:%=$(KEA_LIB)/libkea-%.so))

# -z nodelete keeps the last good wiremap in memory while Kea reloads its hooks.
$(HOOK): $(OBJECTS) $(RUST_LIBRARY) FORCE
	$(CXX) $(CXXFLAGS) -shared -o $@ $(OBJECTS) $(RUST_LIBRARY) $(LDFLAGS) \
	    -Wl,--exclude-libs,ALL -Wl,--gc-sections -Wl,-z,nodelete $(KEA_LIBRARIES) -lpthread -ldl

$(OBJECT_FOLDER)/%.o: cpp/%.cc $(wildcard cpp/*.h)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -std=c++17 -fPIC -isystem $(KEA_INCLUDE) -DCIVIC_KEA_VERSION=$(KEA_VERSION) -c -o $@ $<

# Only cargo knows whether the library is stale.
$(RUST_LIBRARY): FORCE
	$(CARGO) build --release --locked --target-dir target

# What is built is not built again, since root often has no cargo.
install: $(if $(wildcard $(HOOK)),,$(HOOK))
	install -D -m 644 $(HOOK) $(DESTDIR)$(KEA_HOOKS)/libcivic_kea.so

.PHONY: install FORCE
