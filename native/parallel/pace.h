// How fast each parallel loop ran last time on one thread. The compiler's estimate of a loop's work is right
// only up to a factor, which this supplies.
#pragma once

#include <array>
#include <cstdint>

namespace fluxbuf::parallel {

struct Pace {
  uintptr_t loop = 0;
  // Negative until it has been measured.
  double nanoseconds_per_work = -1;
  // How many more short runs go without a look at the clock.
  unsigned untimed_runs = 0;
};

// Loops may push each other out, which costs time and nothing else.
class Paces {
 public:
  Pace& Of(uintptr_t loop) {
    Pace& pace = paces_[(loop * 0x9e3779b97f4a7c15U) >> (64 - kBits)];
    if (pace.loop != loop) pace = {loop};
    return pace;
  }

 private:
  static constexpr int kBits = 7;
  std::array<Pace, 1 << kBits> paces_{};
};

}  // namespace fluxbuf::parallel
