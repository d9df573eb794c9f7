#include "spans/strided.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>

#include "libc.h"
#include "memory/routines.h"
#include "spans/lines.h"
#include "spans/transpose.h"

namespace fluxbuf {
namespace {

constexpr Axis kUnitAxis = {1, 0, 0};

// A line shorter than this costs more to start than to copy, so a longer dimension goes innermost.
constexpr size_t kShortLine = 8;

// The same pairs of elements as `pair`, along the fewest axes, the densest in `b` first. There are at least
// two. Only the axes in use are touched: copying or clearing them all would cost more than a short job.
void CoalesceAxes(const StridedPair& pair, StridedPair& result) {
  auto& axes = result.axes;
  size_t count = 0;
  for (size_t i = 0; i < pair.rank; i++) {
    const Axis& axis = pair.axes[i];
    if (axis.length == 1) continue;
    size_t at = count++;
    for (; at > 0 && axes[at - 1].b_stride > axis.b_stride; at--) axes[at] = axes[at - 1];
    axes[at] = axis;
  }
  size_t rank = std::min<size_t>(count, 1);
  for (size_t i = 1; i < count; i++) {
    Axis& inner = axes[rank - 1];
    if (axes[i].a_stride == inner.a_stride * inner.length &&
        axes[i].b_stride == inner.b_stride * inner.length) {
      inner.length *= axes[i].length;
    } else {
      axes[rank++] = axes[i];
    }
  }
  while (rank < 2) axes[rank++] = kUnitAxis;
  result.element_size = pair.element_size;
  result.rank = rank;
}

// Puts second the axis that is densest in `a`, so that the plane of the first two has the neighbours in
// memory of both arrays.
StridedPair OrderAxes(const StridedPair& pair) {
  StridedPair result;
  CoalesceAxes(pair, result);
  auto& axes = result.axes;
  size_t densest = 1;
  for (size_t i = 2; i < result.rank; i++) {
    if (axes[i].a_stride < axes[densest].a_stride) densest = i;
  }
  std::swap(axes[1], axes[densest]);
  if (axes[0].length < kShortLine && axes[1].length > axes[0].length) std::swap(axes[0], axes[1]);
  return result;
}

// Calls `visit(a_offset, b_offset)` for each plane of the first two axes, until it returns false.
template <typename Visit>
bool ForEachPlane(const StridedPair& pair, Visit visit) {
  std::array<size_t, kMaxRank> indices;
  for (size_t i = 2; i < pair.rank; i++) indices[i] = 0;
  size_t a = 0;
  size_t b = 0;
  while (visit(a, b)) {
    size_t i = 2;
    for (; i < pair.rank && ++indices[i] == pair.axes[i].length; i++) {
      a -= (indices[i] - 1) * pair.axes[i].a_stride;
      b -= (indices[i] - 1) * pair.axes[i].b_stride;
      indices[i] = 0;
    }
    if (i == pair.rank) return true;
    a += pair.axes[i].a_stride;
    b += pair.axes[i].b_stride;
  }
  return false;
}

// Calls `visit(line, a_offset, b_offset)` for pieces of the first axis that cover the arrays, until it
// returns false. Where neighbouring lines share cache lines, pieces are short, so that those are still
// cached.
template <typename Visit>
bool ForEachLine(const StridedPair& pair, Visit visit) {
  const Axis& inner = pair.axes[0];
  const Axis& outer = pair.axes[1];
  if (pair.rank == 2 && outer.length == 1) return visit(inner, 0, 0);
  const bool interleaved =
      outer.length > 1 && (outer.a_stride < inner.a_stride || outer.b_stride < inner.b_stride);
  const size_t step = std::max(inner.a_stride, inner.b_stride) * pair.element_size;
  const size_t piece = interleaved ? std::max<size_t>(32, 8192 / step) : inner.length;
  return ForEachPlane(pair, [&](size_t a, size_t b) {
    for (size_t i = 0; i < inner.length; i += piece) {
      const Axis line = {std::min(piece, inner.length - i), inner.a_stride, inner.b_stride};
      for (size_t j = 0; j < outer.length; j++) {
        if (!visit(line, a + i * inner.a_stride + j * outer.a_stride,
                   b + i * inner.b_stride + j * outer.b_stride)) {
          return false;
        }
      }
    }
    return true;
  });
}

template <typename T>
void Copy(Isa isa, const StridedPair& pair, const void* a, void* b) {
  const T* source = static_cast<const T*>(a);
  T* target = static_cast<T*>(b);
  const Axis& down = pair.axes[0];
  const Axis& across = pair.axes[1];
  if (down.b_stride == 1 && across.a_stride == 1 && std::min(down.length, across.length) >= kSquare<T>) {
    ForEachPlane(pair, [&](size_t from, size_t to) {
      Transpose(across, down, source + from, target + to);
      return true;
    });
    return;
  }
  const LineCopier<T> copy_line = ChooseLineCopier<T>(isa, down);
  ForEachLine(pair, [&](const Axis& line, size_t from, size_t to) {
    copy_line(line, source + from, target + to);
    return true;
  });
}

bool AreSame(const void* a, const void* b, size_t count) {
  if constexpr (kLibcScansWithSimd) return std::memcmp(a, b, count) == 0;
  const auto mismatch = memory::RoutinesFor(ActiveIsa()).mismatch;
  return mismatch(static_cast<const uint8_t*>(a), static_cast<const uint8_t*>(b), count) == count;
}

// Elements with the same bits are the same under every comparison.
template <typename T, typename Same = std::equal_to<T>>
bool Equal(const StridedPair& pair, const void* a, const void* b, Same same = {}) {
  return ForEachLine(pair, [&](const Axis& line, size_t a_offset, size_t b_offset) {
    const T* x = static_cast<const T*>(a) + a_offset;
    const T* y = static_cast<const T*>(b) + b_offset;
    if (line.a_stride == 1 && line.b_stride == 1 && AreSame(x, y, line.length * sizeof(T))) return true;
    for (size_t i = 0; i < line.length; i++) {
      if (!same(x[i * line.a_stride], y[i * line.b_stride])) return false;
    }
    return true;
  });
}

// Calls `action` with a zero of the unsigned type of `size` bytes.
template <typename Action>
auto WithElement(size_t size, Action action) {
  if (size == 1) return action(uint8_t{});
  if (size == 2) return action(uint16_t{});
  if (size == 4) return action(uint32_t{});
  return action(uint64_t{});
}

}  // namespace

void CopyStrided(Isa isa, const StridedPair& pair, const void* a, void* b) {
  WithElement(pair.element_size, [&](auto zero) { Copy<decltype(zero)>(isa, OrderAxes(pair), a, b); });
}

bool EqualStrided(const StridedPair& pair, Comparison comparison, const void* a, const void* b) {
  const StridedPair ordered = OrderAxes(pair);
  const auto same_value = [](auto x, auto y) { return x == y || (std::isnan(x) && std::isnan(y)); };
  const size_t size = pair.element_size;
  if (comparison == Comparison::kFloats && size == 4) return Equal<float>(ordered, a, b, same_value);
  if (comparison == Comparison::kFloats && size == 8) return Equal<double>(ordered, a, b, same_value);
  if (comparison == Comparison::kTruth && size == 1) {
    return Equal<uint8_t>(ordered, a, b, [](uint8_t x, uint8_t y) { return (x == 0) == (y == 0); });
  }
  return WithElement(size, [&](auto zero) { return Equal<decltype(zero)>(ordered, a, b); });
}

}  // namespace fluxbuf
