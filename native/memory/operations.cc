#include "memory/operations.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <cstring>

#include "libc.h"
#include "memory/machine.h"
#include "memory/pool.h"

namespace fluxbuf::memory {
namespace {

// A few threads fill the memory bus; more would only take cores from the application.
constexpr unsigned kDefaultThreads = 4;

// A repeated pattern is copied from a block of about this size, which stays in the level 1 cache.
constexpr size_t kPatternBlock = size_t{8} << 10;
// A short pattern is stored word by word up to here. Both are set by `npm run bench -- memory pattern`.
constexpr size_t kPatternSeed = 256;
// Two ranges of so many pieces do not fit the level 2 cache.
constexpr size_t kPiecesBeyondCache = 4;

// Calls `task(start, size)` for ranges that make up [0, count).
template <class Task>
void Split(const Plan& plan, size_t count, const Task& task) {
  if (plan.threads == 1) return task(0, count);
  ForEachPiece((count + plan.piece - 1) / plan.piece, plan.threads, [&](size_t piece) {
    const size_t start = piece * plan.piece;
    task(start, std::min(plan.piece, count - start));
  });
}

void CopyDisjoint(const Plan& plan, uint8_t* target, const uint8_t* source, size_t count) {
  const auto copy = plan.streaming ? plan.routines.stream_copy : plan.routines.copy;
  Split(plan, count, [&](size_t start, size_t size) { copy(target + start, source + start, size); });
}

// Writes the start of a fill and returns its length, a multiple of `period` unless it is all of `count`.
size_t SeedPattern(const Plan& plan, uint8_t* target, size_t count, const uint8_t* pattern, size_t period) {
  uint64_t word = 0;
  if (period > sizeof word || count < sizeof word || std::endian::native != std::endian::little) {
    Copy(plan, target, pattern, std::min(period, count));
    return std::min(period, count);
  }
  // Each doubling waits for the stores of the last, so a short pattern starts from a register.
  for (size_t i = 0; i < period; i++) word |= uint64_t{pattern[i]} << (8 * i);
  for (size_t known = period; known < sizeof word; known *= 2) word |= word << (8 * known);
  const size_t stride = period > 4 ? period : period == 3 ? 6 : 8;
  const size_t last = std::min(count - sizeof word, kPatternSeed);
  size_t done = 0;
  for (; done <= last; done += stride) std::memcpy(target + done, &word, sizeof word);
  if (count - done >= sizeof word) return done;
  for (; done < count; done++, word >>= 8) target[done] = static_cast<uint8_t>(word);
  return count;
}

// From beyond the level 2 cache our loop runs at 0.7 to 1.1 times the speed of libc's, depending on alignment
// (`npm run bench -- memory busy`). So libc finds the piece that differs, and our loop the byte.
size_t MismatchByPieces(const Plan& plan, const uint8_t* a, const uint8_t* b, size_t count) {
  for (size_t start = 0; start < count; start += plan.piece) {
    const size_t size = std::min(plan.piece, count - start);
    if (kLibcScansWithSimd && std::memcmp(a + start, b + start, size) == 0) continue;
    // Another thread may have changed shared memory since.
    const size_t same = plan.routines.mismatch(a + start, b + start, size);
    if (same < size) return start + same;
  }
  return count;
}

}  // namespace

Plan PlanFor(size_t count, unsigned ranges, unsigned spare_cpus) {
  Plan plan{RoutinesFor(ActiveIsa())};
  if (count < kPlannedFrom) return plan;
  static const Caches caches = DetectCaches();
  // Both thresholds are set by `npm run bench -- memory large`.
  const size_t touched = count * ranges;
  plan.streaming = touched > caches.last_level;
  if (touched >= 12 * caches.level2 && HelpersPay()) {
    const unsigned cpus = UsableCpus();
    plan.threads = std::min(ThreadLimit(kDefaultThreads), cpus > spare_cpus ? cpus - spare_cpus : 1);
  }
  return plan;
}

void Fill(const Plan& plan, uint8_t* target, uint8_t byte, size_t count) {
  const auto fill = plan.streaming ? plan.routines.stream_fill : plan.routines.fill;
  Split(plan, count, [&](size_t start, size_t size) { fill(target + start, byte, size); });
}

void FillPattern(const Plan& plan, uint8_t* target, size_t count, const uint8_t* pattern, size_t period) {
  // After this only the target is read, so the pattern may be overwritten.
  size_t block = SeedPattern(plan, target, count, pattern, period);
  while (block < std::min(count, kPatternBlock)) {
    const size_t size = std::min(block, count - block);
    plan.routines.copy(target + block, target, size);
    block += size;
  }
  if (block == count) return;

  const auto copy = plan.streaming ? plan.routines.stream_copy : plan.routines.copy;
  Split(plan, count - block, [&](size_t start, size_t size) {
    uint8_t* next = target + block + start;
    for (size_t phase = start % block; size > 0; phase = 0) {
      const size_t part = std::min(block - phase, size);
      copy(next, target + phase, part);
      next += part;
      size -= part;
    }
  });
}

void Copy(const Plan& plan, uint8_t* target, const uint8_t* source, size_t count) {
  const auto to = reinterpret_cast<uintptr_t>(target);
  const auto from = reinterpret_cast<uintptr_t>(source);
  const size_t distance = to > from ? to - from : from - to;
  if (distance >= count) return CopyDisjoint(plan, target, source, count);
  // A wave must be long enough to pay for waking the helpers.
  constexpr size_t kPiecesPerWave = 16;
  if (plan.threads == 1 || distance < kPiecesPerWave * plan.piece) {
    return plan.routines.copy(target, source, count);
  }

  // A wave of `distance` bytes does not overlap itself, and overwrites only what earlier waves have read.
  for (size_t done = 0; done < count; done += distance) {
    const size_t size = std::min(distance, count - done);
    const size_t start = to < from ? done : count - done - size;
    CopyDisjoint(plan, target + start, source + start, size);
  }
}

size_t Mismatch(const Plan& plan, const uint8_t* a, const uint8_t* b, size_t count) {
  if (a == b) return count;
  // Ranges that differ mostly do so early, and then no helper need wake.
  const size_t head = std::min(count, plan.piece / 8);
  const size_t same = plan.routines.mismatch(a, b, head);
  if (same < head) return same;

  const bool is_far = count >= kPiecesBeyondCache * plan.piece;
  std::atomic<size_t> first = count;
  Split(plan, count - head, [&](size_t start, size_t size) {
    start += head;
    size_t known = first;
    if (known < start) return;
    const size_t found = start + (is_far ? MismatchByPieces(plan, a + start, b + start, size)
                                         : plan.routines.mismatch(a + start, b + start, size));
    if (found == start + size) return;
    while (found < known && !first.compare_exchange_weak(known, found)) {
    }
  });
  return first;
}

}  // namespace fluxbuf::memory
