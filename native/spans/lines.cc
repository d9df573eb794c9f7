#include "spans/lines.h"

#include <algorithm>
#include <cstring>

#include "simd/simd.h"

namespace fluxbuf {
namespace {

template <typename T>
void CopyDenseLine(const Axis& line, const T* source, T* target) {
  std::memcpy(target, source, line.length * sizeof(T));
}

template <typename T>
void FillDenseLine(const Axis& line, const T* source, T* target) {
  std::fill_n(target, line.length, *source);
}

template <typename T>
void CopyAnyLine(const Axis& line, const T* source, T* target) {
  const auto [length, from, to] = line;
  size_t i = 0;
  for (; i + 4 <= length; i += 4) {
    const T group[] = {source[i * from], source[(i + 1) * from], source[(i + 2) * from],
                       source[(i + 3) * from]};
    for (size_t k = 0; k < 4; k++) target[(i + k) * to] = group[k];
  }
  for (; i < length; i++) target[i * to] = source[i * from];
}

#ifdef FLUXBUF_X86
// Elements a multiple of this many bytes apart fall into one or two sets of the first-level cache.
constexpr size_t kCriticalStride = 2048;

// Misses to one cache set hold each other up when they come in a burst. Idling between the loads makes a
// column of 2048 x 2048 floats three times as fast on Zen 5; the amount is set by bench/views (copies).
// On Zen 1 it loses, so only processors with AVX-512 do it.
template <typename T>
void CopyThrottledLine(const Axis& line, const T* source, T* target) {
  const auto [length, from, to] = line;
  for (size_t i = 0; i < length; i++) {
    target[i * to] = source[i * from];
    asm volatile(".rept 50; nop; .endr");
  }
}
#endif

#define FLUXBUF_GENERIC "spans/deinterleave_generic.h"
#include "simd/for_each_isa.h"

}  // namespace

template <typename T>
LineCopier<T> ChooseLineCopier([[maybe_unused]] Isa isa, const Axis& line) {
  if (line.b_stride != 1) return CopyAnyLine<T>;
  switch (line.a_stride) {
    case 0:
      return FillDenseLine<T>;
    case 1:
      return CopyDenseLine<T>;
    case 2:
      return FLUXBUF_DISPATCH(isa, Deinterleave<T, 2>);
    case 3:
      return FLUXBUF_DISPATCH(isa, Deinterleave<T, 3>);
    case 4:
      return FLUXBUF_DISPATCH(isa, Deinterleave<T, 4>);
    default:
#ifdef FLUXBUF_X86
      if (isa == Isa::kAvx512 && line.a_stride * sizeof(T) % kCriticalStride == 0)
        return CopyThrottledLine<T>;
#endif
      return CopyAnyLine<T>;
  }
}

template LineCopier<uint8_t> ChooseLineCopier(Isa, const Axis&);
template LineCopier<uint16_t> ChooseLineCopier(Isa, const Axis&);
template LineCopier<uint32_t> ChooseLineCopier(Isa, const Axis&);
template LineCopier<uint64_t> ChooseLineCopier(Isa, const Axis&);

}  // namespace fluxbuf
