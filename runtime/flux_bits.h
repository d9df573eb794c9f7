// Counting, rotating and reinterpreting bits. The compiler pastes this header in.
#ifndef FLUX_BITS_H
#define FLUX_BITS_H

#include "flux_core.h"

// Without the instruction, GCC calls a routine of its own library, which an object cannot import.
#if defined(__x86_64__) && !defined(__POPCNT__)
FLUX_INLINE int flux_popCount_u64(u64 a) {
  const u64 pairs = a - ((a >> 1) & 0x5555555555555555);
  const u64 nibbles = (pairs & 0x3333333333333333) + ((pairs >> 2) & 0x3333333333333333);
  return (int)((((nibbles + (nibbles >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101) >> 56);
}
FLUX_INLINE int flux_popCount_u32(u32 a) { return flux_popCount_u64(a); }
#else
FLUX_INLINE int flux_popCount_u64(u64 a) { return __builtin_popcountll(a); }
FLUX_INLINE int flux_popCount_u32(u32 a) { return __builtin_popcount(a); }
#endif

// A C compiler drops the test for zero where the instruction gives the width, but only if the choice is an
// `int`.
#define FLUX_BIT_OPERATIONS(T, bits, ll)                                                                   \
  FLUX_INLINE int flux_leadingZeros_##T(T a) { return a ? __builtin_clz##ll(a) : (bits); }                 \
  FLUX_INLINE int flux_trailingZeros_##T(T a) { return a ? __builtin_ctz##ll(a) : (bits); }                \
  FLUX_INLINE int flux_highestBit_##T(T a) { return __builtin_clz##ll(a | 1) ^ ((bits)-1); }               \
  FLUX_INLINE T flux_rotateLeft_##T(T a, u32 n) { return a << (n & ((bits)-1)) | a >> (-n & ((bits)-1)); } \
  FLUX_INLINE T flux_rotateRight_##T(T a, u32 n) { return a >> (n & ((bits)-1)) | a << (-n & ((bits)-1)); }
FLUX_BIT_OPERATIONS(u32, 32, )
FLUX_BIT_OPERATIONS(u64, 64, ll)

#define FLUX_BIT_CAST(name, From, To)      \
  FLUX_INLINE To flux_##name(From value) { \
    const union {                          \
      From from;                           \
      To to;                               \
    } both = {value};                      \
    return both.to;                        \
  }
FLUX_BIT_CAST(bitsOfFloat, float, u32)
FLUX_BIT_CAST(bitsOfDouble, double, u64)
FLUX_BIT_CAST(floatOfBits, u32, float)
FLUX_BIT_CAST(doubleOfBits, u64, double)

#endif
