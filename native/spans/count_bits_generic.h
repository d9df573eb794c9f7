// count_bits.cc compiles this for each instruction set.

template <class Simd = Widest>
FLUXBUF_FLATTEN uint64_t CountByVectors(const uint8_t* bytes, size_t size) {
  constexpr size_t kWidth = Simd::kWidth;
  if constexpr (kWidth == 1) {
    return CountByWords(bytes, size);
  } else {
    // A byte of a vector can add up the bits of this many bytes before it carries into the next.
    constexpr size_t kBytesPerSum = 31;
    auto total = Simd::Zero();
    size_t i = 0;
    while (i + kWidth <= size) {
      auto sums = Simd::Zero();
      for (const size_t end = std::min(size, i + kBytesPerSum * kWidth); i + kWidth <= end; i += kWidth) {
        sums = Simd::AddWords(sums, Simd::PopcountBytes(Simd::Load(bytes + i)));
      }
      total = Simd::AddWords(total, Simd::SumBytesToWords(sums));
    }
    return Simd::SumWords(total) + CountByWords(bytes + i, size - i);
  }
}
