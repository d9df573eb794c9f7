// XXH3-64, the algorithm of xxHash 0.8, with seed 0 and the default secret. Every constant is the
// algorithm's.
#include "hash/xxh3.h"

#include <array>
#include <bit>
#include <cstring>

#include "simd/simd.h"

namespace fluxbuf {
namespace {

constexpr uint64_t kPrime32[] = {0x9e3779b1, 0x85ebca77, 0xc2b2ae3d};
constexpr uint64_t kPrime64[] = {0x9e3779b185ebca87, 0xc2b2ae3d27d4eb4f, 0x165667b19e3779f9,
                                 0x85ebca77c2b2ae63, 0x27d4eb2f165667c5};
constexpr uint64_t kMixers[] = {0x165667919e3779f9, 0x9fb21c651e98df25};

alignas(64) constexpr uint8_t kSecret[192] = {
    0xb8, 0xfe, 0x6c, 0x39, 0x23, 0xa4, 0x4b, 0xbe, 0x7c, 0x01, 0x81, 0x2c, 0xf7, 0x21, 0xad, 0x1c,
    0xde, 0xd4, 0x6d, 0xe9, 0x83, 0x90, 0x97, 0xdb, 0x72, 0x40, 0xa4, 0xa4, 0xb7, 0xb3, 0x67, 0x1f,
    0xcb, 0x79, 0xe6, 0x4e, 0xcc, 0xc0, 0xe5, 0x78, 0x82, 0x5a, 0xd0, 0x7d, 0xcc, 0xff, 0x72, 0x21,
    0xb8, 0x08, 0x46, 0x74, 0xf7, 0x43, 0x24, 0x8e, 0xe0, 0x35, 0x90, 0xe6, 0x81, 0x3a, 0x26, 0x4c,
    0x3c, 0x28, 0x52, 0xbb, 0x91, 0xc3, 0x00, 0xcb, 0x88, 0xd0, 0x65, 0x8b, 0x1b, 0x53, 0x2e, 0xa3,
    0x71, 0x64, 0x48, 0x97, 0xa2, 0x0d, 0xf9, 0x4e, 0x38, 0x19, 0xef, 0x46, 0xa9, 0xde, 0xac, 0xd8,
    0xa8, 0xfa, 0x76, 0x3f, 0xe3, 0x9c, 0x34, 0x3f, 0xf9, 0xdc, 0xbb, 0xc7, 0xc7, 0x0b, 0x4f, 0x1d,
    0x8a, 0x51, 0xe0, 0x4b, 0xcd, 0xb4, 0x59, 0x31, 0xc8, 0x9f, 0x7e, 0xc9, 0xd9, 0x78, 0x73, 0x64,
    0xea, 0xc5, 0xac, 0x83, 0x34, 0xd3, 0xeb, 0xc3, 0xc5, 0x81, 0xa0, 0xff, 0xfa, 0x13, 0x63, 0xeb,
    0x17, 0x0d, 0xdd, 0x51, 0xb7, 0xf0, 0xda, 0x49, 0xd3, 0x16, 0x55, 0x26, 0x29, 0xd4, 0x68, 0x9e,
    0x2b, 0x16, 0xbe, 0x58, 0x7d, 0x47, 0xa1, 0xfc, 0x8f, 0xf8, 0xb8, 0xd1, 0x7a, 0xd0, 0x31, 0xce,
    0x45, 0xcb, 0x3a, 0x8f, 0x95, 0x16, 0x04, 0x28, 0xaf, 0xd7, 0xfb, 0xca, 0xbb, 0x4b, 0x40, 0x7e};

constexpr size_t kLanes = 8;
constexpr size_t kStripe = 8 * kLanes;
// Each stripe of a block takes the secret from one word further on.
constexpr size_t kStripesPerBlock = (sizeof kSecret - kStripe) / 8;
constexpr size_t kBlock = kStripe * kStripesPerBlock;
constexpr const uint8_t* kSecretsLastStripe = kSecret + sizeof kSecret - kStripe;

using Lanes = std::array<uint64_t, kLanes>;

template <typename Word>
Word Reversed(Word word) {
  Word reversed = 0;
  for (size_t i = 0; i < sizeof word; i++) reversed = reversed << 8 | (word >> 8 * i & 0xff);
  return reversed;
}

// Little-endian.
template <typename Word = uint64_t>
uint64_t Read(const uint8_t* at) {
  Word word = 0;
  std::memcpy(&word, at, sizeof word);
  return std::endian::native == std::endian::little ? word : Reversed(word);
}

// The two halves of the 128-bit product, joined by exclusive or.
uint64_t FoldedProduct(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
#else
  constexpr uint64_t kLow = 0xffffffff;
  const uint64_t first = (a >> 32) * (b & kLow) + ((a & kLow) * (b & kLow) >> 32);
  const uint64_t second = (a & kLow) * (b >> 32) + (first & kLow);
  return a * b ^ ((a >> 32) * (b >> 32) + (first >> 32) + (second >> 32));
#endif
}

uint64_t Avalanche(uint64_t x) {
  x = (x ^ x >> 37) * kMixers[0];
  return x ^ x >> 32;
}

uint64_t Xxh64Avalanche(uint64_t x) {
  x = (x ^ x >> 33) * kPrime64[1];
  x = (x ^ x >> 29) * kPrime64[2];
  return x ^ x >> 32;
}

uint64_t SecretPair(size_t at) { return Read(kSecret + at) ^ Read(kSecret + at + 8); }

uint64_t Mix16(const uint8_t* bytes, size_t secret) {
  return FoldedProduct(Read(bytes) ^ Read(kSecret + secret), Read(bytes + 8) ^ Read(kSecret + secret + 8));
}

uint64_t HashUpTo3(const uint8_t* bytes, size_t size) {
  const uint64_t word =
      bytes[size - 1] | size << 8 | uint64_t{bytes[0]} << 16 | uint64_t{bytes[size / 2]} << 24;
  return Xxh64Avalanche(word ^ Read<uint32_t>(kSecret) ^ Read<uint32_t>(kSecret + 4));
}

uint64_t HashUpTo8(const uint8_t* bytes, size_t size) {
  uint64_t x = (Read<uint32_t>(bytes) << 32 | Read<uint32_t>(bytes + size - 4)) ^ SecretPair(8);
  x = (x ^ std::rotl(x, 49) ^ std::rotl(x, 24)) * kMixers[1];
  x = (x ^ ((x >> 35) + size)) * kMixers[1];
  return x ^ x >> 28;
}

uint64_t HashUpTo16(const uint8_t* bytes, size_t size) {
  const uint64_t first = Read(bytes) ^ SecretPair(24);
  const uint64_t last = Read(bytes + size - 8) ^ SecretPair(40);
  return Avalanche(size + Reversed(first) + last + FoldedProduct(first, last));
}

// From both ends towards the middle.
uint64_t HashUpTo128(const uint8_t* bytes, size_t size) {
  uint64_t sum = size * kPrime64[0];
  for (size_t i = 0; 2 * i < size; i += 16) {
    sum += Mix16(bytes + i, 2 * i) + Mix16(bytes + size - 16 - i, 2 * i + 16);
  }
  return Avalanche(sum);
}

uint64_t HashUpTo240(const uint8_t* bytes, size_t size) {
  uint64_t sum = size * kPrime64[0];
  for (size_t i = 0; i < 128; i += 16) sum += Mix16(bytes + i, i);
  sum = Avalanche(sum);
  for (size_t i = 128; i + 16 <= size; i += 16) sum += Mix16(bytes + i, i - 128 + 3);
  return Avalanche(sum + Mix16(bytes + size - 16, 119));
}

#define FLUXBUF_GENERIC "hash/xxh3_generic.h"
#include "simd/for_each_isa.h"

uint64_t HashLong([[maybe_unused]] Isa isa, const uint8_t* bytes, size_t size) {
  auto* accumulate = baseline::Accumulate<>;
#ifdef FLUXBUF_X86
  if (isa != Isa::kBaseline) accumulate = avx2::Accumulate<>;
#endif
  Lanes lanes = {kPrime32[2], kPrime64[0], kPrime64[1], kPrime64[2],
                 kPrime64[3], kPrime32[1], kPrime64[4], kPrime32[0]};
  size_t at = 0;
  for (; size - at > kBlock; at += kBlock) {
    accumulate(lanes, bytes + at, kStripesPerBlock, kSecret);
    for (size_t i = 0; i < kLanes; i++) {
      lanes[i] = (lanes[i] ^ lanes[i] >> 47 ^ Read(kSecretsLastStripe + 8 * i)) * kPrime32[0];
    }
  }
  // The last stripe is always a whole one, and may overlap the one before it.
  accumulate(lanes, bytes + at, (size - at - 1) / kStripe, kSecret);
  accumulate(lanes, bytes + size - kStripe, 1, kSecretsLastStripe - 7);

  uint64_t sum = size * kPrime64[0];
  for (size_t i = 0; i < kLanes; i += 2) {
    const uint8_t* secret = kSecret + 11 + 8 * i;
    sum += FoldedProduct(lanes[i] ^ Read(secret), lanes[i + 1] ^ Read(secret + 8));
  }
  return Avalanche(sum);
}

}  // namespace

uint64_t Xxh3(Isa isa, const uint8_t* bytes, size_t size) {
  if (size == 0) return Xxh64Avalanche(SecretPair(56));
  if (size <= 3) return HashUpTo3(bytes, size);
  if (size <= 8) return HashUpTo8(bytes, size);
  if (size <= 16) return HashUpTo16(bytes, size);
  if (size <= 128) return HashUpTo128(bytes, size);
  if (size <= 240) return HashUpTo240(bytes, size);
  return HashLong(isa, bytes, size);
}

}  // namespace fluxbuf
