#include "memory/routines.h"

#include <algorithm>
#include <cstring>

#include "simd/simd.h"

namespace fluxbuf::memory {
namespace {

using simd::BytesToAlignment;
using simd::kCacheLine;

// libc stops at 32-byte vectors, or at `rep stosb` with its slow start, so wider ones win while the data is
// in the level 1 cache. Set by `npm run bench -- memory small`.
constexpr size_t kLibcFrom = size_t{32} << 10;

void LibcFill(uint8_t* target, uint8_t byte, size_t count) { std::memset(target, byte, count); }

void LibcCopy(uint8_t* target, const uint8_t* source, size_t count) { std::memmove(target, source, count); }

size_t BytewiseMismatch(const uint8_t* a, const uint8_t* b, size_t count) {
  size_t i = 0;
  while (i < count && a[i] == b[i]) i++;
  return i;
}

// libc says only whether a block differs, so the block that does is halved until it is short.
[[maybe_unused]] size_t LibcMismatch(const uint8_t* a, const uint8_t* b, size_t count) {
  constexpr size_t kShort = 16;
  size_t block = 4096;
  for (size_t i = 0; i < count;) {
    const size_t size = std::min(block, count - i);
    if (std::memcmp(a + i, b + i, size) == 0) {
      i += size;
    } else if (size > kShort) {
      block = size / 2;
    } else {
      const size_t same = BytewiseMismatch(a + i, b + i, size);
      i += same;
      if (same < size) return i;
    }
  }
  return count;
}

#define FLUXBUF_GENERIC "memory/routines_generic.h"
#include "simd/for_each_isa.h"

}  // namespace

const Routines& RoutinesFor([[maybe_unused]] Isa isa) { return FLUXBUF_DISPATCH(isa, kRoutines); }

}  // namespace fluxbuf::memory
