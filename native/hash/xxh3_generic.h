// xxh3.cc compiles this for each instruction set.

// Adds stripes to the lanes: to each, the product of the halves of its keyed word, and its neighbour's word.
template <class Simd = Widest>
FLUXBUF_FLATTEN void Accumulate(Lanes& lanes, const uint8_t* bytes, size_t stripes, const uint8_t* secret) {
  constexpr size_t kWidth = Simd::kWidth;
  Lanes products = {};
  Lanes words = {};
  if constexpr (kWidth == 1) {
    for (size_t stripe = 0; stripe < stripes; stripe++, bytes += kStripe, secret += 8) {
      for (size_t i = 0; i < kLanes; i++) {
        const uint64_t keyed = Read(bytes + 8 * i) ^ Read(secret + 8 * i);
        products[i] += (keyed & 0xffffffff) * (keyed >> 32);
        words[i] += Read(bytes + 8 * i);
      }
    }
  } else {
    constexpr size_t kVectors = kStripe / kWidth;
    typename Simd::Vector product_sums[kVectors] = {};
    typename Simd::Vector word_sums[kVectors] = {};
    for (size_t stripe = 0; stripe < stripes; stripe++, bytes += kStripe, secret += 8) {
      for (size_t i = 0; i < kVectors; i++) {
        const auto data = Simd::Load(bytes + kWidth * i);
        const auto keyed = Simd::Xor(data, Simd::Load(secret + kWidth * i));
        product_sums[i] = Simd::AddWords(product_sums[i], Simd::MultiplyHalves(keyed));
        word_sums[i] = Simd::AddWords(word_sums[i], data);
      }
    }
    std::memcpy(products.data(), product_sums, kStripe);
    std::memcpy(words.data(), word_sums, kStripe);
  }
  for (size_t i = 0; i < kLanes; i++) lanes[i] += products[i] + words[i ^ 1];
}
