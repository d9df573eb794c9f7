// The dependence test that the compiler leaves for run time. Two accesses collide if a linear equation has a
// solution in bounded integers. A search from the longest stride down settles that in a few steps where the
// strides nest, as those of rows and columns do.
#include "parallel/collisions.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace fluxbuf::parallel {
namespace {

constexpr size_t kMostTerms = 32;
constexpr int kMostSteps = 256;
// While all terms together stay below this, none wraps, here or in the kernel.
constexpr double kLargestSum = 0x1p61;

// The sum of stride * x over all terms, each with its own x from 0 to `last`, is `target`.
class Equation {
 public:
  explicit Equation(int64_t target) : target_(target), size_(Magnitude(target)) {}

  void Add(int64_t stride, int64_t first, int64_t last) {
    size_ += Magnitude(stride) * (Magnitude(first) + Magnitude(last) + 1);
    if (size_ >= kLargestSum || stride == 0) return;
    target_ -= stride * (stride > 0 ? first : last);
    stride = stride > 0 ? stride : -stride;
    const auto end = terms_.begin() + count_;
    const auto same = std::find_if(terms_.begin(), end, [&](const Term& it) { return it.stride == stride; });
    if (same != end) {
      same->last += last - first;
    } else if (count_ == kMostTerms) {
      size_ = kLargestSum;
    } else if (last > first) {
      terms_[count_++] = {stride, last - first};
    }
  }

  // Also true if the search gives up.
  bool MayHold() {
    if (size_ >= kLargestSum) return true;
    std::sort(terms_.begin(), terms_.begin() + count_,
              [](const Term& a, const Term& b) { return a.stride < b.stride; });
    int64_t reach = 0;
    int64_t divisor = 0;
    for (Term& term : std::span(terms_).first(count_)) {
      term.reach_below = reach;
      reach += term.stride * term.last;
      term.divisor = divisor = std::gcd(divisor, term.stride);
    }
    return Reaches(count_, target_);
  }

 private:
  struct Term {
    int64_t stride = 0;
    int64_t last = 0;
    // The greatest sum of the terms with shorter strides, and what divides theirs and this one's.
    int64_t reach_below = 0;
    int64_t divisor = 0;
  };

  static double Magnitude(int64_t value) {
    return std::max(static_cast<double>(value), -static_cast<double>(value));
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level for each term.
  bool Reaches(size_t count, int64_t target) {
    if (count == 0) return target == 0;
    const Term& term = terms_[count - 1];
    if (target < 0 || target % term.divisor != 0) return false;
    for (int64_t x = std::min(term.last, target / term.stride); x >= 0; x--) {
      const int64_t rest = target - x * term.stride;
      if (rest > term.reach_below) break;
      if (++steps_ > kMostSteps || Reaches(count - 1, rest)) return true;
    }
    return false;
  }

  std::array<Term, kMostTerms> terms_{};
  size_t count_ = 0;
  int64_t target_;
  double size_;
  int steps_ = 0;
};

int64_t Negated(int64_t value) { return static_cast<int64_t>(-static_cast<uint64_t>(value)); }

}  // namespace

bool AreIndependent(std::span<const int64_t> question) {
  const int64_t last_trip = question[0] - 1;
  const int64_t first_step = question[2];
  const int64_t second_step = question[3];
  if (last_trip < 1) return true;
  Equation equation(Negated(question[1]));
  for (size_t i = 4; i + 1 < question.size(); i += 2) {
    if (question[i + 1] < 0) return true;
    equation.Add(question[i], 0, question[i + 1]);
  }

  if (first_step != second_step) {
    equation.Add(first_step, 0, last_trip);
    equation.Add(Negated(second_step), 0, last_trip);
    return !equation.MayHold();
  }
  // Only the distance between the two iterations counts, and it is not zero.
  Equation backwards = equation;
  equation.Add(first_step, 1, last_trip);
  backwards.Add(first_step, -last_trip, -1);
  return !equation.MayHold() && !backwards.MayHold();
}

}  // namespace fluxbuf::parallel
