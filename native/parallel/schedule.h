// Hands out the iterations of a parallel loop, in order and a piece at a time.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>
#include <optional>

namespace fluxbuf::parallel {

struct Piece {
  int64_t from;
  int64_t to;
};

class Schedule {
 public:
  explicit Schedule(int64_t count) : count_(count) {}

  // A piece of up to `most` iterations. Towards the end they shrink to `least`, so that `threads` threads
  // finish together (guided self-scheduling).
  std::optional<Piece> Take(int64_t least, int64_t most, unsigned threads) {
    int64_t from = next_.load();
    int64_t size = 0;
    do {
      const int64_t left = count_ - from;
      if (left == 0 || IsObsolete(from)) return std::nullopt;
      size = std::max(least, threads > 1 ? std::min(most, left / (2 * int64_t{threads})) : most);
      // Whole vectors and cache lines.
      if (size > 2 * kRoundSize && size < left) size += -size & (kRoundSize - 1);
      size = std::min(size, left);
    } while (!next_.compare_exchange_weak(from, from + size));
    return Piece{from, from + size};
  }

  int64_t taken() const { return next_.load(); }

  // One thread would never have got past this iteration.
  void EndAt(int64_t iteration) {
    int64_t end = end_.load();
    while (iteration < end && !end_.compare_exchange_weak(end, iteration)) {
    }
  }
  bool IsObsolete(int64_t iteration) const { return iteration > end_.load(); }

 private:
  static constexpr int64_t kRoundSize = 16;

  const int64_t count_;
  std::atomic<int64_t> next_ = 0;
  std::atomic<int64_t> end_ = std::numeric_limits<int64_t>::max();
};

}  // namespace fluxbuf::parallel
