#pragma once

#include <cstddef>
#include <cstdint>

#include "isa.h"

namespace fluxbuf {

// XXH3-64 with seed 0. Reads exactly `size` bytes, at any alignment.
uint64_t Xxh3(Isa isa, const uint8_t* bytes, size_t size);

}  // namespace fluxbuf
