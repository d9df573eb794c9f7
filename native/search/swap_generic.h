// One plain loop, which the compiler turns into byte shuffles. swap.cc compiles it for each instruction set.

template <class Word>
FLUXBUF_ALWAYS_INLINE Word ByteSwap(Word word) {
#ifdef _MSC_VER
  return static_cast<Word>(_byteswap_uint64(word) >> (64 - 8 * sizeof word));
#else
  if constexpr (sizeof word == 2) return __builtin_bswap16(word);
  if constexpr (sizeof word == 4) return __builtin_bswap32(word);
  return __builtin_bswap64(word);
#endif
}

template <class Word>
FLUXBUF_ALWAYS_INLINE void SwapEach(uint8_t* bytes, size_t count) {
  for (size_t i = 0; i < count; i++) {
    Word word;
    std::memcpy(&word, bytes + i * sizeof word, sizeof word);
    word = ByteSwap(word);
    std::memcpy(bytes + i * sizeof word, &word, sizeof word);
  }
}

template <class Word>
void SwapAll(uint8_t* bytes, size_t size) {
  constexpr size_t kRun = 4 * kCacheLine;
  if (size >= kAlignFrom) {
    const size_t head = simd::BytesToAlignment(bytes, kCacheLine) / sizeof(Word);
    SwapEach<Word>(bytes, head);
    bytes += head * sizeof(Word);
    size -= head * sizeof(Word);
  }
  // A run of fixed length is unrolled.
  for (; size >= kRun; bytes += kRun, size -= kRun) SwapEach<Word>(bytes, kRun / sizeof(Word));
  SwapEach<Word>(bytes, size / sizeof(Word));
}
