// One layer over each instruction set: a struct of static functions, and the only place for intrinsics.
// An algorithm is written once, as a template over a layer, and for_each_isa.h compiles it for each.
//
// A layer has what the algorithms that run on it use:
//
//   Vector, kWidth                a register, and its size in bytes
//   Narrower                      the layer for ranges shorter than kWidth
//   Zero, Splat, Load, Store      at any alignment, unless the name says Aligned
//   Mask, AllLanes, WhereEqual    a set of byte lanes; all of them; those of a set in which two vectors agree
//   ToBits, kBitsPerLane          so many set bits for each lane of a mask, the first lane lowest
//   Xor, Or, IsZero               to look at several vectors with one branch
//   FirstNonZero                  the index of the first byte that is not zero
//   PopcountBytes, PopcountWords  the set bits of each byte, or word
//   AddWords                      lane by lane; a word has 64 bits
//   MultiplyHalves                the product of the two unsigned halves of each word
//   SumBytesToWords, SumWords     the sum of the bytes of each word; the sum of all words
//   ZipLow, ZipHigh               interleave the elements, of kSize bytes, of one half of two vectors
//
// If kHasStreaming:
//
//   Stream, Fence                 an aligned non-temporal store, and what orders such stores
//
// If kHasPartialAccess:
//
//   LoadFirst, StoreFirst         the first `count` bytes, at most kWidth; a load zeroes the others
#pragma once

#include <cstddef>
#include <cstdint>

#include "isa.h"
#include "simd/region.h"

#if defined(FLUXBUF_X86)
#include "simd/avx512.h"
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include "simd/neon.h"
#else
#include "simd/scalar.h"
#endif

// FLUXBUF_DISPATCH(isa, name) is `name` from the namespace that for_each_isa.h made for `isa`.
#ifdef FLUXBUF_X86
#define FLUXBUF_DISPATCH(isa, ...)             \
  ((isa) == Isa::kAvx512 ? avx512::__VA_ARGS__ \
   : (isa) == Isa::kAvx2 ? avx2::__VA_ARGS__   \
                         : baseline::__VA_ARGS__)
#else
#define FLUXBUF_DISPATCH(isa, ...) baseline::__VA_ARGS__
#endif

#ifdef __GNUC__
// Draws what a function calls into it, and so into its target region. In Clang that reaches one level down.
#define FLUXBUF_FLATTEN __attribute__((flatten))
#define FLUXBUF_ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define FLUXBUF_FLATTEN
#define FLUXBUF_ALWAYS_INLINE inline
#endif

namespace fluxbuf::simd {

// The layer that every CPU of this architecture runs.
#if defined(FLUXBUF_X86)
using Baseline = Sse2;
#elif defined(__aarch64__) && defined(__AARCH64EL__)
using Baseline = Neon;
#else
using Baseline = Scalar;
#endif

inline constexpr size_t kCacheLine = 64;

// How far `pointer` is from the next multiple of `alignment`, which is a power of two.
inline size_t BytesToAlignment(const void* pointer, size_t alignment) {
  return (0 - reinterpret_cast<uintptr_t>(pointer)) & (alignment - 1);
}

}  // namespace fluxbuf::simd
