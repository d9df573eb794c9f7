// Whether helper threads have lately saved time. They lose some when the other cores are busy, and nothing
// but trying tells.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>

namespace fluxbuf::memory {

// Callers on several threads may overwrite each other's records, which costs time and nothing else.
class Backoff {
 public:
  using Clock = std::chrono::steady_clock;

  // A rest lasts this many times the loss before it, so trying again costs about 1.5% of the time.
  // All three are set by `npm run bench -- memory busy large`.
  static constexpr int kRestPerLoss = 64;
  static constexpr Clock::duration kLongestRest = std::chrono::milliseconds(250);
  // Earlier gains excuse losses up to here, so that one late helper does not stop a good run.
  static constexpr Clock::duration kMostCredit = std::chrono::milliseconds(10);

  // Whether an operation that starts at `now` should do without helpers.
  bool IsResting(Clock::time_point now) const { return now < rest_ends_.load(); }

  // Notes what helpers saved an operation that ended at `now`. A loss is negative.
  void Record(Clock::duration saved, Clock::time_point now) {
    const Clock::duration balance = credit_.load() + saved;
    credit_ = std::clamp(balance, Clock::duration::zero(), kMostCredit);
    if (balance.count() < 0) rest_ends_ = now + std::min(-balance * kRestPerLoss, kLongestRest);
  }

 private:
  std::atomic<Clock::duration> credit_{};
  std::atomic<Clock::time_point> rest_ends_{};
};

}  // namespace fluxbuf::memory
