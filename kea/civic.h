// The types and functions of src/lib.rs, which documents them.
#pragma once

#include <cstddef>
#include <cstdint>

extern "C" {

struct CivicWiremap;

// Borrowed octets. A null pointer means that there are none.
struct CivicOctets {
    const uint8_t* data;
    size_t len;
};

struct CivicColumn {
    CivicOctets heading, field;
};

struct CivicParameters {
    CivicOctets wiremap, base, profile, sheet;
    const CivicColumn* columns;
    size_t column_count;
};

enum class CivicLevel : uint8_t { Note, Warning, Error };

using CivicReport = void (*)(void* context, CivicLevel level, CivicOctets message);

CivicWiremap* civic_wiremap_load(const CivicParameters* parameters, CivicReport report, void* context);
CivicOctets civic_wiremap_lookup(const CivicWiremap* wiremap, CivicOctets mac, CivicOctets circuit_id,
                                 CivicOctets remote_id);
void civic_wiremap_free(CivicWiremap* wiremap);
}
