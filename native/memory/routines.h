// The single-threaded routines that exist once for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "isa.h"

namespace fluxbuf::memory {

// None reads or writes a byte outside the ranges that it is given.
struct Routines {
  void (*fill)(uint8_t* target, uint8_t byte, size_t count);
  // The ranges may overlap.
  void (*copy)(uint8_t* target, const uint8_t* source, size_t count);
  // The index of the first byte that differs, or `count`.
  size_t (*mismatch)(const uint8_t* a, const uint8_t* b, size_t count);
  // These two write past the cache. The ranges must not overlap.
  void (*stream_fill)(uint8_t* target, uint8_t byte, size_t count);
  void (*stream_copy)(uint8_t* target, const uint8_t* source, size_t count);
};

const Routines& RoutinesFor(Isa isa);

}  // namespace fluxbuf::memory
