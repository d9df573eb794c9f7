// A vector of one byte: the baseline of machines without a layer of their own, and what every other layer
// narrows to in the end. simd.h says what each member means.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fluxbuf::simd {

struct Scalar {
  using Vector = uint8_t;
  using Mask = unsigned;
  static constexpr size_t kWidth = 1;
  static constexpr size_t kBitsPerLane = 1;
  static constexpr bool kHasStreaming = false;
  static constexpr bool kHasPartialAccess = false;

  static Vector Load(const void* at) { return *static_cast<const uint8_t*>(at); }
  static Vector Splat(uint8_t byte) { return byte; }

  // The differences so far, so that 0 stands for a lane that is set.
  static Mask AllLanes() { return 0; }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return mask | (a ^ b); }
  static uint64_t ToBits(Mask mask) { return mask == 0 ? 1 : 0; }
};

}  // namespace fluxbuf::simd
