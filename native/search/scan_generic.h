// The loops behind Scans. scan.cc compiles them for each instruction set.

// Which of the kWidth positions from `at` pass the first kCount anchors, as Simd::ToBits gives them.
template <class Simd, size_t kCount>
uint64_t Match(const uint8_t* at, const Anchors& anchors) {
  auto passed = Simd::AllLanes();
  for (size_t i = 0; i < kCount; i++) {
    const auto block = Simd::Load(at + anchors.offsets[i]);
    passed = Simd::WhereEqual(passed, block, Simd::Splat(anchors.bytes[i]));
  }
  return Simd::ToBits(passed);
}

template <class Simd, Direction kDirection, size_t kCount>
FLUXBUF_ALWAYS_INLINE const uint8_t* ScanWith(const uint8_t* begin, const uint8_t* end,
                                              const Anchors& anchors) {
  constexpr size_t kWidth = Simd::kWidth;
  constexpr bool kForward = kDirection == Direction::kForward;
  constexpr ptrdiff_t kStep = kForward ? ptrdiff_t{kWidth} : -ptrdiff_t{kWidth};

  const auto size = static_cast<size_t>(end - begin);
  if constexpr (kWidth > 1) {
    if (size < kWidth) return ScanWith<typename Simd::Narrower, kDirection, kCount>(begin, end, anchors);
  }

  const uint8_t* block = kForward ? begin : end - kWidth;
  uint64_t mask = Match<Simd, kCount>(block, anchors);
  if (mask == 0) {
    // Blocks may overlap, since a position that failed once fails again. The second overlaps the first so
    // that the loads of one anchor are aligned from there on, and the last overlaps so as to end in range.
    const size_t misalignment = reinterpret_cast<uintptr_t>(block + anchors.offsets[0]) % kWidth;
    size_t left = size - kWidth + (kForward ? misalignment : (kWidth - misalignment) % kWidth);
    const auto ahead = [&] { return kForward ? end - left : begin + left - kWidth; };

    for (; left >= 2 * kWidth; left -= 2 * kWidth) {
      const uint8_t* pair = ahead();
      if ((Match<Simd, kCount>(pair, anchors) | Match<Simd, kCount>(pair + kStep, anchors)) != 0) {
        break;
      }
    }
    for (; mask == 0 && left > 0; left -= kWidth) {
      left = std::max(left, kWidth);
      block = ahead();
      mask = Match<Simd, kCount>(block, anchors);
    }
    if (mask == 0) return nullptr;
  }
  return block + (kForward ? std::countr_zero(mask) : 63 - std::countl_zero(mask)) / Simd::kBitsPerLane;
}

template <Direction kDirection, size_t kCount>
FLUXBUF_FLATTEN const uint8_t* ScanWithSimd(const uint8_t* begin, const uint8_t* end,
                                            const Anchors& anchors) {
  return ScanWith<Widest, kDirection, kCount>(begin, end, anchors);
}

constexpr Scans kForwardScans = {
    kLibcScansWithSimd ? ScanWithLibc<FirstByte> : ScanWithSimd<Direction::kForward, 1>,
    ScanWithSimd<Direction::kForward, kFewAnchors>, ScanWithSimd<Direction::kForward, kManyAnchors>};

constexpr Scans kBackwardScans = {
#ifdef __GLIBC__
    kLibcScansWithSimd ? ScanWithLibc<LastByte> : ScanWithSimd<Direction::kBackward, 1>,
#else
    ScanWithSimd<Direction::kBackward, 1>,
#endif
    ScanWithSimd<Direction::kBackward, kFewAnchors>, ScanWithSimd<Direction::kBackward, kManyAnchors>};
