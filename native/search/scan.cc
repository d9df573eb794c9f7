#include "search/scan.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "libc.h"
#include "simd/simd.h"

namespace fluxbuf::search {
namespace {

template <auto kLocate>
const uint8_t* ScanWithLibc(const uint8_t* begin, const uint8_t* end, const Anchors& anchors) {
  const size_t offset = anchors.offsets[0];
  const void* found = kLocate(begin + offset, anchors.bytes[0], static_cast<size_t>(end - begin));
  return found == nullptr ? nullptr : static_cast<const uint8_t*>(found) - offset;
}

const void* FirstByte(const void* bytes, int byte, size_t size) { return std::memchr(bytes, byte, size); }

#ifdef __GLIBC__
const void* LastByte(const void* bytes, int byte, size_t size) { return memrchr(bytes, byte, size); }
#endif

#define FLUXBUF_GENERIC "search/scan_generic.h"
#include "simd/for_each_isa.h"

}  // namespace

const Scans& ScansFor([[maybe_unused]] Isa isa, Direction direction) {
  return direction == Direction::kForward ? FLUXBUF_DISPATCH(isa, kForwardScans)
                                          : FLUXBUF_DISPATCH(isa, kBackwardScans);
}

}  // namespace fluxbuf::search
