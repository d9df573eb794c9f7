// Transposition of a plane whose source and target each have one dense dimension.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "simd/simd.h"
#include "spans/strided.h"

namespace fluxbuf {

// The side of the square that is transposed in registers. The copy waits for memory, not for shuffles, so
// 16-byte vectors serve every instruction set.
template <typename T>
constexpr size_t kSquare = 16 / sizeof(T);

// log2(side) perfect shuffles of the rows transpose a square.
template <typename T, class Simd = simd::Baseline>
inline void TransposeSquare(const T* source, size_t source_stride, T* target, size_t target_stride) {
  constexpr size_t kSide = kSquare<T>;
  if constexpr (Simd::kWidth == kSide * sizeof(T)) {
    typename Simd::Vector rows[kSide];
    for (size_t i = 0; i < kSide; i++) rows[i] = Simd::Load(source + i * source_stride);
#pragma GCC unroll 4
    for (size_t round = 1; round < kSide; round *= 2) {
      typename Simd::Vector zipped[kSide];
      for (size_t i = 0; i < kSide / 2; i++) {
        zipped[2 * i] = Simd::template ZipLow<sizeof(T)>(rows[i], rows[i + kSide / 2]);
        zipped[2 * i + 1] = Simd::template ZipHigh<sizeof(T)>(rows[i], rows[i + kSide / 2]);
      }
      for (size_t i = 0; i < kSide; i++) rows[i] = zipped[i];
    }
    for (size_t i = 0; i < kSide; i++) Simd::Store(target + i * target_stride, rows[i]);
  } else {
    for (size_t i = 0; i < kSide; i++) {
      for (size_t j = 0; j < kSide; j++) target[j * target_stride + i] = source[i * source_stride + j];
    }
  }
}

// Asks for the cache lines of `count` elements, which need not be aligned.
template <typename T>
inline void Prefetch([[maybe_unused]] const T* first, [[maybe_unused]] size_t count) {
#ifdef __GNUC__
  for (size_t i = 0; i < count; i += simd::kCacheLine / sizeof(T)) __builtin_prefetch(first + i, 0, 2);
  __builtin_prefetch(first + count - 1, 0, 2);
#endif
}

// `across` is dense in the source and `down` in the target. Both are at least kSquare<T> long.
//
// Rows whose distance is a power of two compete for the same few cache sets. So each tile is turned in a
// scratch buffer, and both arrays are touched only in runs of whole cache lines. Those runs are too short for
// the processor to foresee, so the next ones are prefetched.
template <typename T>
void Transpose(const Axis& across, const Axis& down, const T* source, T* target) {
  constexpr size_t kSide = kSquare<T>;
  // 16 KiB of scratch, which stays in the first-level cache. Set by bench/views (copies).
  constexpr size_t kTileDown = sizeof(T) <= 2 ? 128 : 64;
  constexpr size_t kTileAcross = 16384 / sizeof(T) / kTileDown;
  constexpr size_t kRowsAhead = 16;
  alignas(simd::kCacheLine) T scratch[kTileAcross * kTileDown];
  const size_t source_stride = down.a_stride;
  const size_t target_stride = across.b_stride;

  // A last tile or square that would be too small moves back and repeats some elements.
  for (size_t next_x = 0; next_x < across.length; next_x += kTileAcross) {
    const size_t x = std::min(next_x, across.length - kSide);
    const size_t width = std::min(kTileAcross, across.length - x);
    for (size_t next_y = 0; next_y < down.length; next_y += kTileDown) {
      const size_t y = std::min(next_y, down.length - kSide);
      const size_t height = std::min(kTileDown, down.length - y);
      for (size_t next_row = 0; next_row < height; next_row += kSide) {
        const size_t row = std::min(next_row, height - kSide);
        const T* from = source + (y + row) * source_stride + x;
        if (y + row + kRowsAhead + kSide <= down.length) {
          for (size_t i = 0; i < kSide; i++) Prefetch(from + (kRowsAhead + i) * source_stride, width);
        }
        for (size_t next_column = 0; next_column < width; next_column += kSide) {
          const size_t column = std::min(next_column, width - kSide);
          TransposeSquare(from + column, source_stride, scratch + column * kTileDown + row, kTileDown);
        }
      }
      const size_t next_height = std::min(kTileDown, down.length - y - height);
      for (size_t column = 0; column < width; column++) {
        T* to = target + (x + column) * target_stride + y;
        if (next_height > 0) Prefetch(to + height, next_height);
        std::memcpy(to, scratch + column * kTileDown, height * sizeof(T));
      }
    }
  }
}

}  // namespace fluxbuf
