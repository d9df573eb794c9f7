// The baseline of x86-64. simd.h says what each member means.
#pragma once

#include <emmintrin.h>

#include <bit>

#include "simd/scalar.h"

namespace fluxbuf::simd {

struct Sse2 {
  using Vector = __m128i;
  using Mask = __m128i;
  using Narrower = Scalar;
  static constexpr size_t kWidth = 16;
  static constexpr size_t kBitsPerLane = 1;
  static constexpr bool kHasStreaming = true;
  static constexpr bool kHasPartialAccess = false;

  static Vector Zero() { return _mm_setzero_si128(); }
  static Vector Splat(uint8_t byte) { return _mm_set1_epi8(static_cast<char>(byte)); }
  static Vector Load(const void* at) { return _mm_loadu_si128(static_cast<const Vector*>(at)); }
  static void Store(void* at, Vector bytes) { _mm_storeu_si128(static_cast<Vector*>(at), bytes); }

  static Mask AllLanes() { return _mm_set1_epi8(-1); }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return mask & _mm_cmpeq_epi8(a, b); }
  static uint64_t ToBits(Mask mask) { return static_cast<uint32_t>(_mm_movemask_epi8(mask)); }

  static void Stream(void* at, Vector bytes) { _mm_stream_si128(static_cast<Vector*>(at), bytes); }
  static void Fence() { _mm_sfence(); }
  static Vector Xor(Vector a, Vector b) { return _mm_xor_si128(a, b); }
  static Vector Or(Vector a, Vector b) { return _mm_or_si128(a, b); }
  static bool IsZero(Vector bytes) { return ZeroLanes(bytes) == 0xffff; }
  static size_t FirstNonZero(Vector bytes) { return std::countr_one(ZeroLanes(bytes)); }

  // There is no instruction for it: neighbouring fields of 1, 2 and 4 bits are added.
  static Vector PopcountBytes(Vector x) {
    x = _mm_sub_epi64(x, _mm_srli_epi64(x, 1) & Splat(0x55));
    x = AddWords(x & Splat(0x33), _mm_srli_epi64(x, 2) & Splat(0x33));
    return AddWords(x, _mm_srli_epi64(x, 4)) & Splat(0x0f);
  }
  static Vector AddWords(Vector a, Vector b) { return _mm_add_epi64(a, b); }
  static Vector MultiplyHalves(Vector words) { return _mm_mul_epu32(words, _mm_shuffle_epi32(words, 0x31)); }
  static Vector SumBytesToWords(Vector bytes) { return _mm_sad_epu8(bytes, Zero()); }
  static uint64_t SumWords(Vector words) { return words[0] + words[1]; }

  template <size_t kSize>
  static Vector ZipLow(Vector a, Vector b) {
    if constexpr (kSize == 1) return _mm_unpacklo_epi8(a, b);
    if constexpr (kSize == 2) return _mm_unpacklo_epi16(a, b);
    if constexpr (kSize == 4) return _mm_unpacklo_epi32(a, b);
    return _mm_unpacklo_epi64(a, b);
  }

  template <size_t kSize>
  static Vector ZipHigh(Vector a, Vector b) {
    if constexpr (kSize == 1) return _mm_unpackhi_epi8(a, b);
    if constexpr (kSize == 2) return _mm_unpackhi_epi16(a, b);
    if constexpr (kSize == 4) return _mm_unpackhi_epi32(a, b);
    return _mm_unpackhi_epi64(a, b);
  }

 private:
  static unsigned ZeroLanes(Vector bytes) { return _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, Zero())); }
};

}  // namespace fluxbuf::simd
