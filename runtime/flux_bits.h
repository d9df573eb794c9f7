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

// Where the same value is also changed, as by `a &= a - 1`, GCC threads the test for zero and keeps it as a
// branch (findFieldEnds, in bench/vectors).
#if defined(__BMI__) && !defined(__clang__)
#define FLUX_TRAILING_ZEROS(T, bits, ll, a) (int)__builtin_ia32_tzcnt_##T(a)
#else
#define FLUX_TRAILING_ZEROS(T, bits, ll, a) ((a) ? __builtin_ctz##ll(a) : (bits))
#endif

// A C compiler drops the test for zero where the instruction gives the width, but only if the choice is an
// `int`.
#define FLUX_BIT_OPERATIONS(T, bits, ll)                                                                   \
  FLUX_INLINE int flux_leadingZeros_##T(T a) { return a ? __builtin_clz##ll(a) : (bits); }                 \
  FLUX_INLINE int flux_trailingZeros_##T(T a) { return FLUX_TRAILING_ZEROS(T, bits, ll, a); }              \
  FLUX_INLINE int flux_highestBit_##T(T a) { return __builtin_clz##ll(a | 1) ^ ((bits)-1); }               \
  FLUX_INLINE T flux_rotateLeft_##T(T a, u32 n) { return a << (n & ((bits)-1)) | a >> (-n & ((bits)-1)); } \
  FLUX_INLINE T flux_rotateRight_##T(T a, u32 n) { return a >> (n & ((bits)-1)) | a << (-n & ((bits)-1)); }
FLUX_BIT_OPERATIONS(u32, 32, )
FLUX_BIT_OPERATIONS(u64, 64, ll)

// Vectors have no count of trailing zeros, but may count the ones in a mask of them.
#ifdef __AVX512VPOPCNTDQ__
#define FLUX_TRAILING_ZEROS_IN_LANES(T, a) flux_popCount_##T(~(a) & ((a)-1))
#else
#define FLUX_TRAILING_ZEROS_IN_LANES(T, a) flux_trailingZeros_##T(a)
#endif
FLUX_INLINE int flux_trailingZerosInLanes_u32(u32 a) { return FLUX_TRAILING_ZEROS_IN_LANES(u32, a); }
FLUX_INLINE int flux_trailingZerosInLanes_u64(u64 a) { return FLUX_TRAILING_ZEROS_IN_LANES(u64, a); }

// In WebAssembly a product of 128 bits would call the compiler's own library.
#ifdef __wasm__
FLUX_INLINE u64 flux_multiplyHigh_u64(u64 a, u64 b) {
  const u64 first = (a >> 32) * (u32)b + ((u64)(u32)a * (u32)b >> 32);
  const u64 second = (u32)a * (b >> 32) + (u32)first;
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
FLUX_INLINE i64 flux_multiplyHigh_i64(i64 a, i64 b) {
  return (i64)(flux_multiplyHigh_u64(a, b) - (a < 0 ? (u64)b : 0) - (b < 0 ? (u64)a : 0));
}
#else
FLUX_INLINE u64 flux_multiplyHigh_u64(u64 a, u64 b) { return (u64)((unsigned __int128)a * b >> 64); }
FLUX_INLINE i64 flux_multiplyHigh_i64(i64 a, i64 b) { return (i64)((__int128)a * b >> 64); }
#endif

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
