// The baseline of little-endian arm64. simd.h says what each member means.
#pragma once

#include <arm_neon.h>

#include <bit>

#include "simd/scalar.h"

namespace fluxbuf::simd {

struct Neon {
  // What loops carry are sums of words. With any other type, GCC copies each to and fro in every pass.
  using Vector = uint64x2_t;
  using Mask = uint8x16_t;
  using Narrower = Scalar;
  static constexpr size_t kWidth = 16;
  static constexpr size_t kBitsPerLane = 4;
  static constexpr bool kHasStreaming = false;
  static constexpr bool kHasPartialAccess = false;

  static Vector Zero() { return vdupq_n_u64(0); }
  static Vector Splat(uint8_t byte) { return From(vdupq_n_u8(byte)); }
  static Vector Load(const void* at) { return From(vld1q_u8(static_cast<const uint8_t*>(at))); }
  static void Store(void* at, Vector bytes) { vst1q_u8(static_cast<uint8_t*>(at), As8(bytes)); }

  static Mask AllLanes() { return vdupq_n_u8(0xff); }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return vandq_u8(mask, vceqq_u8(As8(a), As8(b))); }
  // NEON has no move-mask. A narrowing shift keeps half of each byte.
  static uint64_t ToBits(Mask mask) {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(mask), 4)), 0);
  }

  static Vector Xor(Vector a, Vector b) { return veorq_u64(a, b); }
  static Vector Or(Vector a, Vector b) { return vorrq_u64(a, b); }
  static bool IsZero(Vector bytes) { return vgetq_lane_u64(From(vpmaxq_u8(As8(bytes), As8(bytes))), 0) == 0; }
  static size_t FirstNonZero(Vector bytes) {
    return std::countr_zero(ToBits(vtstq_u8(As8(bytes), As8(bytes)))) / kBitsPerLane;
  }
  static Vector PopcountBytes(Vector bytes) { return From(vcntq_u8(As8(bytes))); }
  static Vector AddWords(Vector a, Vector b) { return vaddq_u64(a, b); }
  static Vector MultiplyHalves(Vector words) { return vmull_u32(vmovn_u64(words), vshrn_n_u64(words, 32)); }
  static Vector SumBytesToWords(Vector bytes) { return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(As8(bytes)))); }
  static uint64_t SumWords(Vector words) { return vaddvq_u64(words); }

  template <size_t kSize>
  static Vector ZipLow(Vector a, Vector b) {
    if constexpr (kSize == 1) return From(vzip1q_u8(As8(a), As8(b)));
    if constexpr (kSize == 2) return vreinterpretq_u64_u16(vzip1q_u16(As16(a), As16(b)));
    if constexpr (kSize == 4) return vreinterpretq_u64_u32(vzip1q_u32(As32(a), As32(b)));
    return vzip1q_u64(a, b);
  }

  template <size_t kSize>
  static Vector ZipHigh(Vector a, Vector b) {
    if constexpr (kSize == 1) return From(vzip2q_u8(As8(a), As8(b)));
    if constexpr (kSize == 2) return vreinterpretq_u64_u16(vzip2q_u16(As16(a), As16(b)));
    if constexpr (kSize == 4) return vreinterpretq_u64_u32(vzip2q_u32(As32(a), As32(b)));
    return vzip2q_u64(a, b);
  }

 private:
  static Vector From(uint8x16_t bytes) { return vreinterpretq_u64_u8(bytes); }
  static uint8x16_t As8(Vector words) { return vreinterpretq_u8_u64(words); }
  static uint16x8_t As16(Vector words) { return vreinterpretq_u16_u64(words); }
  static uint32x4_t As32(Vector words) { return vreinterpretq_u32_u64(words); }
};

}  // namespace fluxbuf::simd
