// A search climbs through four stages, each slower than the last on easy input and harder to fool: memchr on
// one byte of the needle, a SIMD filter on three, the same on eight, and the two-way algorithm. A stage earns
// credit for the positions that it passes and pays for each false candidate, and yields when it cannot pay.
// So the work of the first three is bounded by the distance covered, and the whole is linear.

#include "search/search.h"

#include <algorithm>
#include <cstring>

#include "search/scan.h"
#include "search/two_way.h"

namespace fluxbuf::search {
namespace {

// What a false candidate costs each stage: the distance below which the next stage is the quicker one.
// Set by `npm run bench -- buffer text` and `hard`.
constexpr size_t kOneAnchorPenalty = 2048;
constexpr size_t kFewAnchorsPenalty = 512;
constexpr size_t kManyAnchorsPenalty = 4;

// The false candidates that a stage is forgiven at its start.
constexpr size_t kOneAnchorFreeMisses = 1;
constexpr size_t kFilterFreeMisses = 16;

// The filters return to memchr after this many positions, then twice as many, and so on: a byte that is
// common at the start of the haystack may be rare in the rest.
constexpr size_t kFirstRetryDistance = 16384;

// Comparing goes a word at a time, and so costs one credit for this many bytes.
constexpr size_t kWord = sizeof(uint64_t);

size_t CommonPrefix(const uint8_t* a, const uint8_t* b, size_t size) {
  size_t same = 0;
  while (same + kWord <= size && std::memcmp(a + same, b + same, kWord) == 0) same += kWord;
  while (same < size && a[same] == b[same]) same++;
  return same;
}

template <Direction kDirection>
class Searcher {
 public:
  Searcher(const Scans& scans, Bytes haystack, Bytes needle)
      : scans_(scans),
        haystack_(haystack),
        needle_(needle),
        begin_(haystack.data()),
        end_(begin_ + (haystack.size() - needle.size() + 1)) {}

  size_t Find() {
    const size_t last = needle_.size() - 1;
    SetAnchor(0, kForward ? 0 : last);
    SetAnchor(1, kForward ? last : 0);
    SetAnchor(2, needle_.size() / 2);

    for (size_t distance = kFirstRetryDistance + needle_.size();;
         distance = std::min(distance, Remaining() / 2) * 2 + 1) {
      if (last == 0 || Remaining() > kOneAnchorPenalty) {
        RunStage<1>(scans_.one_anchor, Remaining(), kOneAnchorPenalty, kOneAnchorFreeMisses);
      }
      if (!Done() &&
          !RunStage<kFewAnchors>(scans_.few_anchors, distance, kFewAnchorsPenalty, kFilterFreeMisses)) {
        for (size_t i = kFewAnchors; i < kManyAnchors; i++) SetAnchor(i, SpreadOffset(i));
        if (!RunStage<kManyAnchors>(scans_.many_anchors, distance, kManyAnchorsPenalty, kFilterFreeMisses)) {
          return FinishTwoWay();
        }
      }
      if (Done()) return match_ == nullptr ? kNotFound : static_cast<size_t>(match_ - haystack_.data());
    }
  }

 private:
  static constexpr bool kForward = kDirection == Direction::kForward;

  size_t Remaining() const { return static_cast<size_t>(end_ - begin_); }
  bool Done() const { return match_ != nullptr || begin_ == end_; }

  void Advance(size_t positions) {
    if constexpr (kForward) {
      begin_ += positions;
    } else {
      end_ -= positions;
    }
  }

  void SetAnchor(size_t slot, size_t offset) {
    anchors_.offsets[slot] = offset;
    anchors_.bytes[slot] = needle_[offset];
  }

  // The further anchors lie at those eighths of the needle that the first three leave free.
  size_t SpreadOffset(size_t slot) const {
    const size_t eighths = slot < 6 ? slot - 2 : slot - 1;
    return static_cast<size_t>(uint64_t{needle_.size()} * eighths / kManyAnchors);
  }

  // Searches the next `positions`. False if the stage ran out of credit first.
  template <size_t kCount>
  bool RunStage(Scan scan, size_t positions, size_t penalty, size_t free_misses) {
    size_t credit = free_misses * (penalty + needle_.size() / kWord);
    for (size_t left = std::min(positions, Remaining()); left > 0;) {
      const uint8_t* candidate =
          kForward ? scan(begin_, begin_ + left, anchors_) : scan(end_ - left, end_, anchors_);
      if (candidate == nullptr) {
        Advance(left);
        break;
      }
      const size_t same = CommonPrefix(candidate, needle_.data(), needle_.size());
      if (same == needle_.size()) {
        match_ = candidate;
        break;
      }
      const auto passed = static_cast<size_t>(kForward ? candidate + 1 - begin_ : end_ - candidate);
      Advance(passed);
      left -= passed;

      // The byte that gave this candidate away is likely to give the next away too, so it becomes an anchor.
      // That is how the one `b` in a needle of `a`s is found.
      if constexpr (kCount > 1) SetAnchor(kCount - 1, same);

      const size_t cost = penalty + same / kWord;
      if (credit + passed < cost) return false;
      credit = std::min(credit + passed - cost, kFilterFreeMisses * (penalty + needle_.size()));
    }
    return true;
  }

  size_t FinishTwoWay() const {
    const size_t found = FindTwoWay(kDirection, Bytes(begin_, Remaining() + needle_.size() - 1), needle_);
    return found == kNotFound ? kNotFound : static_cast<size_t>(begin_ - haystack_.data()) + found;
  }

  const Scans& scans_;
  const Bytes haystack_;
  const Bytes needle_;
  // The positions at which a match may still start.
  const uint8_t* begin_;
  const uint8_t* end_;
  const uint8_t* match_ = nullptr;
  Anchors anchors_{};
};

}  // namespace

size_t Find(Isa isa, Direction direction, Bytes haystack, Bytes needle) {
  if (needle.empty() || needle.size() > haystack.size()) return kNotFound;
  const Scans& scans = ScansFor(isa, direction);
  return direction == Direction::kForward ? Searcher<Direction::kForward>(scans, haystack, needle).Find()
                                          : Searcher<Direction::kBackward>(scans, haystack, needle).Find();
}

}  // namespace fluxbuf::search
