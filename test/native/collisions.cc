// The run-time dependence test of parallel loops, against a search of every case.
#include "parallel/collisions.h"

#include <set>
#include <vector>

#include "support.h"

namespace fluxbuf::test {
namespace {

bool Collides(const std::vector<int64_t>& question) {
  const auto wrapping = [&](size_t position) { return static_cast<uint64_t>(question[position]); };
  std::set<uint64_t> sums{wrapping(1)};
  for (size_t term = 4; term < question.size(); term += 2) {
    std::set<uint64_t> grown;
    for (int64_t x = 0; x <= question[term + 1]; x++) {
      for (const uint64_t sum : sums) grown.insert(sum + wrapping(term) * x);
    }
    sums = grown;
  }
  for (int64_t i = 0; i < question[0]; i++) {
    for (int64_t j = 0; j < question[0]; j++) {
      if (i != j && sums.contains(wrapping(3) * j - wrapping(2) * i)) return true;
    }
  }
  return false;
}

void NeverMissesACollision() {
  Random random(Seed());
  for (uint64_t round = 0; round < Cases(); round++) {
    const bool wraps = random.Below(4) == 0;
    const auto number = [&] {
      const uint64_t high = wraps ? random.Below(8) << 61 : 0;
      return static_cast<int64_t>(high + random.Below(41) - 20);
    };
    std::vector<int64_t> question{static_cast<int64_t>(random.Below(7)), number(), number(), number()};
    const bool has_one_step = random.Below(3) > 0;
    if (has_one_step) question[3] = question[2];
    for (uint64_t terms = random.Below(4); terms > 0; terms--)
      question.insert(question.end(), {number(), static_cast<int64_t>(random.Below(5)) - 1});
    const bool is_independent = parallel::AreIndependent(question);
    CHECK(!is_independent || !Collides(question));
    if (has_one_step && !wraps) CHECK(is_independent || Collides(question));
  }
}

void SettlesLargeGrids() {
  constexpr int64_t kSide = int64_t{1} << 25;
  const auto grid = [](int64_t step, int64_t stride, int64_t last) {
    return parallel::AreIndependent(std::vector<int64_t>{kSide, 0, step, step, stride, last, -stride, last});
  };
  CHECK(grid(kSide, 1, kSide - 1) && grid(1, kSide, kSide));
  CHECK(!grid(kSide, 1, kSide) && !grid(1, kSide - 1, kSide));
}

}  // namespace
}  // namespace fluxbuf::test

int main() {
  fluxbuf::test::NeverMissesACollision();
  fluxbuf::test::SettlesLargeGrids();
}
