// count_bits.cc compiles this for each instruction set.

template <class Simd>
inline typename Simd::Vector BitsAt(const uint8_t* at) {
  return Simd::PopcountBytes(Simd::Load(at));
}

template <class Simd = Widest>
FLUXBUF_FLATTEN uint64_t CountByVectors(const uint8_t* bytes, size_t size) {
  constexpr size_t kWidth = Simd::kWidth;
  if constexpr (kWidth == 1) {
    return CountByWords(bytes, size);
  } else {
    // A byte of a vector can add up the bits of 31 bytes before it carries into the next. With four vectors
    // to a step, no step waits for the addition of the one before.
    constexpr size_t kStep = 4 * kWidth;
    constexpr size_t kStepsPerSum = 31 / 4;
    auto total = Simd::Zero();
    size_t i = 0;
    while (i + kStep <= size) {
      auto sums = Simd::Zero();
      for (const size_t end = std::min(size, i + kStepsPerSum * kStep); i + kStep <= end; i += kStep) {
        const auto low = Simd::AddWords(BitsAt<Simd>(bytes + i), BitsAt<Simd>(bytes + i + kWidth));
        const auto high =
            Simd::AddWords(BitsAt<Simd>(bytes + i + 2 * kWidth), BitsAt<Simd>(bytes + i + 3 * kWidth));
        sums = Simd::AddWords(sums, Simd::AddWords(low, high));
      }
      total = Simd::AddWords(total, Simd::SumBytesToWords(sums));
    }
    for (; i + kWidth <= size; i += kWidth)
      total = Simd::AddWords(total, Simd::SumBytesToWords(BitsAt<Simd>(bytes + i)));
    return Simd::SumWords(total) + CountByWords(bytes + i, size - i);
  }
}
