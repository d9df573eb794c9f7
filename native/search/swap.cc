#include "search/swap.h"

#include <cstring>

#include "simd/simd.h"

namespace fluxbuf::search {
namespace {

using simd::kCacheLine;

// From this size it pays to reach a cache line first. Set by `npm run bench -- buffer swap`.
constexpr size_t kAlignFrom = 2048;

#define FLUXBUF_GENERIC "search/swap_generic.h"
#include "simd/for_each_isa.h"

}  // namespace

template <class Word>
void SwapBytes([[maybe_unused]] Isa isa, std::span<uint8_t> bytes) {
  FLUXBUF_DISPATCH(isa, SwapAll<Word>(bytes.data(), bytes.size()));
}

template void SwapBytes<uint16_t>(Isa, std::span<uint8_t>);
template void SwapBytes<uint32_t>(Isa, std::span<uint8_t>);
template void SwapBytes<uint64_t>(Isa, std::span<uint8_t>);

}  // namespace fluxbuf::search
