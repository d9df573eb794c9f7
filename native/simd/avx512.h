// simd.h says what each member means.
#pragma once

#include <immintrin.h>

#include "simd/avx2.h"
#include "simd/region.h"

FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX512_FEATURES)
namespace fluxbuf::simd {

struct Avx512 {
  using Vector = __m512i;
  using Mask = __m512i;
  using Narrower = Avx2;
  static constexpr size_t kWidth = 64;
  static constexpr size_t kBitsPerLane = 1;
  static constexpr bool kHasStreaming = true;
  static constexpr bool kHasPartialAccess = true;

  static Vector Zero() { return _mm512_setzero_si512(); }
  static Vector Splat(uint8_t byte) { return _mm512_set1_epi8(static_cast<char>(byte)); }
  static Vector Load(const void* at) { return _mm512_loadu_si512(at); }
  static void Store(void* at, Vector bytes) { _mm512_storeu_si512(at, bytes); }
  static void StoreAligned(void* at, Vector bytes) { _mm512_store_si512(at, bytes); }

  // A masked access does not touch, and cannot fault on, the bytes that it leaves out.
  static Vector LoadFirst(const void* at, size_t count) { return _mm512_maskz_loadu_epi8(First(count), at); }
  static void StoreFirst(void* at, size_t count, Vector bytes) {
    _mm512_mask_storeu_epi8(at, First(count), bytes);
  }

  // The differences so far, so that 0 stands for a lane that is set. A step is then one ternary operation.
  static Mask AllLanes() { return Zero(); }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return mask | (a ^ b); }
  static uint64_t ToBits(Mask mask) { return _mm512_testn_epi8_mask(mask, mask); }

  static void Stream(void* at, Vector bytes) { _mm512_stream_si512(static_cast<Vector*>(at), bytes); }
  static void Fence() { _mm_sfence(); }
  static Vector Xor(Vector a, Vector b) { return _mm512_xor_si512(a, b); }
  static Vector Or(Vector a, Vector b) { return _mm512_or_si512(a, b); }
  static bool IsZero(Vector bytes) { return _mm512_test_epi8_mask(bytes, bytes) == 0; }
  static size_t FirstNonZero(Vector bytes) { return _tzcnt_u64(_mm512_test_epi8_mask(bytes, bytes)); }

 private:
  static __mmask64 First(size_t count) { return _bzhi_u64(~uint64_t{0}, count); }
};

}  // namespace fluxbuf::simd
FLUXBUF_END_TARGET

FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX512_POPCOUNT_FEATURES)
namespace fluxbuf::simd {

// Only where HasAvx512Popcount().
struct Avx512Popcount {
  using Vector = __m512i;
  static constexpr size_t kWidth = 64;

  static Vector Zero() { return _mm512_setzero_si512(); }
  static Vector LoadAligned(const void* at) { return _mm512_load_si512(at); }
  static void Store(void* at, Vector words) { _mm512_storeu_si512(at, words); }
  static Vector AddWords(Vector a, Vector b) { return a + b; }
  static Vector PopcountWords(Vector words) { return _mm512_popcnt_epi64(words); }
};

}  // namespace fluxbuf::simd
FLUXBUF_END_TARGET
