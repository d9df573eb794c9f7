// The baseline of little-endian arm64. simd.h says what each member means.
#pragma once

#include <arm_neon.h>

#include <bit>

#include "simd/scalar.h"

namespace fluxbuf::simd {

struct Neon {
  using Vector = uint8x16_t;
  using Mask = uint8x16_t;
  using Narrower = Scalar;
  static constexpr size_t kWidth = 16;
  static constexpr size_t kBitsPerLane = 4;
  static constexpr bool kHasStreaming = false;
  static constexpr bool kHasPartialAccess = false;

  static Vector Zero() { return vdupq_n_u8(0); }
  static Vector Splat(uint8_t byte) { return vdupq_n_u8(byte); }
  static Vector Load(const void* at) { return vld1q_u8(static_cast<const uint8_t*>(at)); }
  static void Store(void* at, Vector bytes) { vst1q_u8(static_cast<uint8_t*>(at), bytes); }

  static Mask AllLanes() { return Splat(0xff); }
  static Mask WhereEqual(Mask mask, Vector a, Vector b) { return vandq_u8(mask, vceqq_u8(a, b)); }
  // NEON has no move-mask. A narrowing shift keeps half of each byte.
  static uint64_t ToBits(Mask mask) {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(As16(mask), 4)), 0);
  }

  static Vector Xor(Vector a, Vector b) { return veorq_u8(a, b); }
  static Vector Or(Vector a, Vector b) { return vorrq_u8(a, b); }
  static bool IsZero(Vector bytes) { return vgetq_lane_u64(As64(vpmaxq_u8(bytes, bytes)), 0) == 0; }
  static size_t FirstNonZero(Vector bytes) {
    return std::countr_zero(ToBits(vtstq_u8(bytes, bytes))) / kBitsPerLane;
  }
  static Vector PopcountBytes(Vector bytes) { return vcntq_u8(bytes); }
  static Vector AddWords(Vector a, Vector b) { return vreinterpretq_u8_u64(vaddq_u64(As64(a), As64(b))); }
  static Vector MultiplyHalves(Vector words) {
    return vreinterpretq_u8_u64(vmull_u32(vmovn_u64(As64(words)), vshrn_n_u64(As64(words), 32)));
  }
  static Vector SumBytesToWords(Vector bytes) {
    return vreinterpretq_u8_u64(vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(bytes))));
  }
  static uint64_t SumWords(Vector words) { return vaddvq_u64(As64(words)); }

  template <size_t kSize>
  static Vector ZipLow(Vector a, Vector b) {
    if constexpr (kSize == 1) return vzip1q_u8(a, b);
    if constexpr (kSize == 2) return vreinterpretq_u8_u16(vzip1q_u16(As16(a), As16(b)));
    if constexpr (kSize == 4) return vreinterpretq_u8_u32(vzip1q_u32(As32(a), As32(b)));
    return vreinterpretq_u8_u64(vzip1q_u64(As64(a), As64(b)));
  }

  template <size_t kSize>
  static Vector ZipHigh(Vector a, Vector b) {
    if constexpr (kSize == 1) return vzip2q_u8(a, b);
    if constexpr (kSize == 2) return vreinterpretq_u8_u16(vzip2q_u16(As16(a), As16(b)));
    if constexpr (kSize == 4) return vreinterpretq_u8_u32(vzip2q_u32(As32(a), As32(b)));
    return vreinterpretq_u8_u64(vzip2q_u64(As64(a), As64(b)));
  }

 private:
  static uint16x8_t As16(Vector bytes) { return vreinterpretq_u16_u8(bytes); }
  static uint32x4_t As32(Vector bytes) { return vreinterpretq_u32_u8(bytes); }
  static uint64x2_t As64(Vector bytes) { return vreinterpretq_u64_u8(bytes); }
};

}  // namespace fluxbuf::simd
