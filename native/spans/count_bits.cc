#include "spans/count_bits.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

#include "simd/simd.h"

namespace fluxbuf {
namespace {

inline uint64_t CountByWords(const uint8_t* bytes, size_t size) {
  uint64_t count = 0;
  size_t i = 0;
  for (; i + 8 <= size; i += 8) {
    uint64_t word = 0;
    std::memcpy(&word, bytes + i, 8);
    count += std::popcount(word);
  }
  for (; i < size; i++) count += std::popcount(bytes[i]);
  return count;
}

#define FLUXBUF_GENERIC "spans/count_bits_generic.h"
#include "simd/for_each_isa.h"

#ifdef FLUXBUF_X86
FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX512_POPCOUNT_FEATURES)
FLUXBUF_FLATTEN uint64_t CountWithVectorPopcount(const uint8_t* bytes, size_t size) {
  using Simd = simd::Avx512Popcount;
  constexpr size_t kWidth = Simd::kWidth;
  // Loads that straddle cache lines would halve the speed.
  const size_t head = std::min(size, simd::BytesToAlignment(bytes, kWidth));
  auto even = Simd::Zero();
  auto odd = Simd::Zero();
  size_t i = head;
  for (; i + 2 * kWidth <= size; i += 2 * kWidth) {
    even = Simd::AddWords(even, Simd::PopcountWords(Simd::LoadAligned(bytes + i)));
    odd = Simd::AddWords(odd, Simd::PopcountWords(Simd::LoadAligned(bytes + i + kWidth)));
  }
  uint64_t lanes[8];
  Simd::Store(lanes, Simd::AddWords(even, odd));
  return std::accumulate(lanes, lanes + 8, CountByWords(bytes, head) + CountByWords(bytes + i, size - i));
}
FLUXBUF_END_TARGET
#endif

}  // namespace

uint64_t CountBits([[maybe_unused]] Isa isa, const uint8_t* bytes, size_t size) {
#ifdef FLUXBUF_X86
  if (isa == Isa::kAvx512 && HasAvx512Popcount()) return CountWithVectorPopcount(bytes, size);
  if (isa != Isa::kBaseline) return avx2::CountByVectors(bytes, size);
#endif
  return baseline::CountByVectors(bytes, size);
}

}  // namespace fluxbuf
