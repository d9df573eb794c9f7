// simd.h says what each member means.
#pragma once

#include <immintrin.h>

#include "simd/region.h"
#include "simd/sse2.h"

FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX2_FEATURES)
namespace fluxbuf::simd {

struct Avx2 {
  using Vector = __m256i;
  using Mask = __m256i;
  using Narrower = Sse2;
  static constexpr size_t kWidth = 32;
  static constexpr size_t kBitsPerLane = 1;
  static constexpr bool kHasStreaming = true;
  static constexpr bool kHasPartialAccess = false;

  static Vector Zero() { return _mm256_setzero_si256(); }
  static Vector Splat(uint8_t byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }
  static Vector Load(const void* at) { return _mm256_loadu_si256(static_cast<const Vector*>(at)); }

  static Mask AllLanes() { return _mm256_set1_epi8(-1); }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return mask & _mm256_cmpeq_epi8(a, b); }
  static uint64_t ToBits(Mask mask) { return static_cast<uint32_t>(_mm256_movemask_epi8(mask)); }

  static void Stream(void* at, Vector bytes) { _mm256_stream_si256(static_cast<Vector*>(at), bytes); }
  static void Fence() { _mm_sfence(); }
  static Vector Xor(Vector a, Vector b) { return _mm256_xor_si256(a, b); }
  static Vector Or(Vector a, Vector b) { return _mm256_or_si256(a, b); }
  static bool IsZero(Vector bytes) { return _mm256_testz_si256(bytes, bytes) != 0; }
  static size_t FirstNonZero(Vector bytes) {
    return _tzcnt_u32(~_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, Zero())));
  }

  // Looks up the count of each half of a byte with a shuffle.
  static Vector PopcountBytes(Vector bytes) {
    const Vector table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    return AddWords(_mm256_shuffle_epi8(table, bytes & Splat(0x0f)),
                    _mm256_shuffle_epi8(table, _mm256_srli_epi16(bytes, 4) & Splat(0x0f)));
  }
  static Vector AddWords(Vector a, Vector b) { return _mm256_add_epi64(a, b); }
  static Vector MultiplyHalves(Vector words) {
    return _mm256_mul_epu32(words, _mm256_shuffle_epi32(words, 0x31));
  }
  static Vector SumBytesToWords(Vector bytes) { return _mm256_sad_epu8(bytes, Zero()); }
  static uint64_t SumWords(Vector words) { return words[0] + words[1] + words[2] + words[3]; }
};

}  // namespace fluxbuf::simd
FLUXBUF_END_TARGET
