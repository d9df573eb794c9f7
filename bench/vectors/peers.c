// The algorithms of examples/vectors in unchecked C with the intrinsics of AVX-512, on one thread. Those "by
// hand" also use instructions that FluxSharp has no name for.
#include <immintrin.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): unchecked is the point.

#define LOAD(at) _mm512_loadu_si512(at)
#define BYTES(value) _mm512_set1_epi8((char)(value))
#define WORDS(value) _mm512_set1_epi32(value)
#define TABLE(...) _mm512_broadcast_i32x4(_mm_setr_epi8(__VA_ARGS__))
#define LOOK_UP _mm512_shuffle_epi8
#define HIGH_NIBBLES(bytes) (_mm512_srli_epi16(bytes, 4) & BYTES(15))
#define LEAST(a, b) ((a) < (b) ? (a) : (b))

static inline __m512i faults_at(const uint8_t* at) {
  const __m512i first = LOAD(at - 1);
  const __m512i faults =
      LOOK_UP(TABLE(2, 2, 2, 2, 2, 2, 2, 2, -128, -128, -128, -128, 5, 1, 25, 97), HIGH_NIBBLES(first)) &
      LOOK_UP(TABLE(-49, -121, -125, -125, -93, -29, -29, -29, -29, -29, -29, -29, -29, -13, -29, -29),
              first & BYTES(15)) &
      LOOK_UP(TABLE(1, 1, 1, 1, 1, 1, 1, 1, -50, -82, -74, -74, 1, 1, 1, 1), HIGH_NIBBLES(LOAD(at)));
  const __m512i late =
      _mm512_subs_epu8(LOAD(at - 2), BYTES(0x60)) | _mm512_subs_epu8(LOAD(at - 3), BYTES(0x70));
  return faults ^ (late & BYTES(128));
}

static __m512i faults_at_edge(const uint8_t* text, size_t length, size_t i) {
  uint8_t padded[3 + 64] = {0};
  const size_t start = i < 3 ? 0 : i - 3;
  memcpy(padded + 3 + start - i, text + start, LEAST(i + 64, length) - start);
  return faults_at(padded + 3);
}

bool isUtf8(const uint8_t* text, size_t textLength) {
  const size_t end = textLength / 64 * 64;
  __m512i faults = faults_at_edge(text, textLength, 0) | faults_at_edge(text, textLength, end);
  for (size_t i = 64; i < end; i += 64) {
    if (_mm512_movepi8_mask(LOAD(text + i - 3) | LOAD(text + i))) faults |= faults_at(text + i);
  }
  return !_mm512_test_epi8_mask(faults, faults);
}

static const char LETTERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// The bytes of the first lane, each moved on by three for every further lane.
static inline __m512i spread(int first) {
  const __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return _mm512_add_epi32(_mm512_mullo_epi32(lanes, WORDS(0x03030303)), WORDS(first));
}

static inline __m512i encode_block(__m512i bytes) {
  const __m512i bits = _mm512_permutexvar_epi8(spread(0x00000102), bytes);
  const __m512i digits =
      (_mm512_srli_epi32(bits, 18) & WORDS(0x3F)) | (_mm512_srli_epi32(bits, 4) & WORDS(0x3F00)) |
      (_mm512_slli_epi32(bits, 10) & WORDS(0x3F0000)) | (_mm512_slli_epi32(bits, 24) & WORDS(0x3F000000));
  const __m512i kinds = _mm512_mask_mov_epi8(_mm512_subs_epu8(digits, BYTES(51)),
                                             _mm512_cmplt_epi8_mask(digits, BYTES(26)), BYTES(13));
  return _mm512_add_epi8(
      digits, LOOK_UP(TABLE(71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -19, -16, 65, 0, 0), kinds));
}

static inline __m512i encode_block_by_hand(__m512i bytes) {
  const __m512i bits = _mm512_permutexvar_epi8(spread(0x01020001), bytes);
  const __m512i digits = _mm512_multishift_epi64_epi8(_mm512_set1_epi64(0x3036242A1016040A), bits);
  return _mm512_permutexvar_epi8(digits, LOAD(LETTERS));
}

static inline size_t encode(const uint8_t* data, size_t length, uint8_t* text, __m512i (*block)(__m512i)) {
  const size_t blocks = length < 16 ? 0 : (length - 16) / 48;
  for (size_t i = 0; i < blocks; i++) _mm512_storeu_si512(text + i * 64, block(LOAD(data + i * 48)));
  const size_t rest = length - blocks * 48, letters = (rest + 2) / 3 * 4, used = (rest * 4 + 2) / 3;
  uint8_t padded[128] = {0}, last[128];
  memcpy(padded, data + blocks * 48, rest);
  for (size_t i = 0; i < 2; i++) _mm512_storeu_si512(last + i * 64, block(LOAD(padded + i * 48)));
  memset(last + used, '=', letters - used);
  memcpy(text + blocks * 64, last, letters);
  return blocks * 64 + letters;
}

size_t encodeBase64(const uint8_t* data, size_t dataLength, uint8_t* text) {
  return encode(data, dataLength, text, encode_block);
}

size_t encodeBase64ByHand(const uint8_t* data, size_t dataLength, uint8_t* text) {
  return encode(data, dataLength, text, encode_block_by_hand);
}

static inline void store_triples(uint8_t* data, __m512i lanes) {
  static const uint8_t order[64] = {2,  1,  0,  6,  5,  4,  10, 9,  8,  14, 13, 12, 18, 17, 16, 22,
                                    21, 20, 26, 25, 24, 30, 29, 28, 34, 33, 32, 38, 37, 36, 42, 41,
                                    40, 46, 45, 44, 50, 49, 48, 54, 53, 52, 58, 57, 56, 62, 61, 60};
  _mm512_mask_storeu_epi8(data, 0xFFFFFFFFFFFF, _mm512_permutexvar_epi8(LOAD(order), lanes));
}

static inline __m512i decode_block(__m512i letters, uint8_t* data) {
  const __m512i high = HIGH_NIBBLES(letters);
  const __m512i row = _mm512_maskz_mov_epi8(_mm512_cmpneq_epi8_mask(letters, BYTES('/')), high);
  const __m512i digits =
      _mm512_add_epi8(letters, LOOK_UP(TABLE(16, 0, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0), row));
  const __m512i pairs = (_mm512_slli_epi16(digits, 6) & WORDS(0x0FC00FC0)) | _mm512_srli_epi16(digits, 8);
  store_triples(data, _mm512_slli_epi32(pairs, 12) | _mm512_srli_epi32(pairs, 16));
  return LOOK_UP(TABLE(16, 16, 1, 2, 4, 8, 4, 8, 16, 16, 16, 16, 16, 16, 16, 16), high) &
         LOOK_UP(TABLE(21, 17, 17, 17, 17, 17, 17, 17, 17, 17, 19, 26, 27, 27, 27, 26), letters & BYTES(15));
}

static int8_t digits_by_letter[128];

__attribute__((constructor)) static void invert_letters(void) {
  memset(digits_by_letter, -1, sizeof digits_by_letter);
  for (int i = 0; i < 64; i++) digits_by_letter[(int)LETTERS[i]] = (int8_t)i;
}

static inline __m512i decode_block_by_hand(__m512i letters, uint8_t* data) {
  const __m512i digits =
      _mm512_permutex2var_epi8(LOAD(digits_by_letter), letters, LOAD(digits_by_letter + 64));
  store_triples(data, _mm512_madd_epi16(_mm512_maddubs_epi16(digits, WORDS(0x01400140)), WORDS(0x00011000)));
  return (digits | letters) & BYTES(128);
}

static inline long decode(const uint8_t* text, size_t length, uint8_t* data,
                          __m512i (*block)(__m512i, uint8_t*)) {
  if (length % 4 != 0) return -1;
  size_t letters = length;
  while (letters > 0 && letters + 2 > length && text[letters - 1] == '=') letters--;
  const size_t blocks = letters / 64;
  __m512i faults = _mm512_setzero_si512();
  for (size_t i = 0; i < blocks; i++) faults |= block(LOAD(text + i * 64), data + i * 48);
  uint8_t padded[64], last[64];
  memset(padded, 'A', 64);
  memcpy(padded, text + blocks * 64, letters % 64);
  faults |= block(LOAD(padded), last);
  if (_mm512_test_epi8_mask(faults, faults)) return -1;
  memcpy(data + blocks * 48, last, letters % 64 * 3 / 4);
  return (long)(letters * 3 / 4);
}

long decodeBase64(const uint8_t* text, size_t textLength, uint8_t* data) {
  return decode(text, textLength, data, decode_block);
}

long decodeBase64ByHand(const uint8_t* text, size_t textLength, uint8_t* data) {
  return decode(text, textLength, data, decode_block_by_hand);
}

static inline uint64_t parity_by_shifts(uint64_t bits) {
  for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
  return bits;
}

static inline uint64_t parity_by_product(uint64_t bits) {
  return _mm_cvtsi128_si64(_mm_clmulepi64_si128(_mm_cvtsi64_si128(bits), _mm_set1_epi8(-1), 0));
}

static inline long scan(const uint8_t* text, size_t length, uint32_t* ends, uint64_t (*parity)(uint64_t)) {
  long count = 0;
  uint64_t carried = 0;
  for (size_t i = 0; i < length; i += 64) {
    const __m512i block =
        i + 64 <= length ? LOAD(text + i) : _mm512_maskz_loadu_epi8(_bzhi_u64(-1, length - i), text + i);
    const uint64_t quoted = parity(_mm512_cmpeq_epi8_mask(block, BYTES('"'))) ^ carried;
    carried = (int64_t)quoted >> 63;
    const uint64_t separators =
        _mm512_cmpeq_epi8_mask(block, BYTES(',')) | _mm512_cmpeq_epi8_mask(block, BYTES('\n'));
    uint64_t bits = separators & ~quoted;
    long next = count;
    for (count += _mm_popcnt_u64(bits); next < count; next += 8) {
      for (int k = 0; k < 8; k++, bits &= bits - 1) ends[next + k] = i + _tzcnt_u64(bits);
    }
  }
  return carried ? -1 : count;
}

long findFieldEnds(const uint8_t* text, size_t textLength, uint32_t* ends) {
  return scan(text, textLength, ends, parity_by_shifts);
}

long findFieldEndsByHand(const uint8_t* text, size_t textLength, uint32_t* ends) {
  return scan(text, textLength, ends, parity_by_product);
}

enum { BLOCK = 256, ROWS = 6, WIDTH = 16 };

static inline void multiply_tile(const double* a, size_t n, size_t rows, size_t depth, const double* panel,
                                 double* c, bool adds) {
  __m512d sums[ROWS][2] = {{{0}}};
  const double* lines[ROWS];
  for (size_t row = 0; row < ROWS; row++) lines[row] = a + LEAST(row, rows - 1) * n;
  for (size_t k = 0; k < depth; k++) {
#pragma GCC unroll 6
    for (size_t row = 0; row < ROWS; row++) {
      for (size_t v = 0; v < 2; v++) {
        sums[row][v] = _mm512_fmadd_pd(_mm512_load_pd(panel + k * WIDTH + v * 8),
                                       _mm512_set1_pd(lines[row][k]), sums[row][v]);
      }
    }
  }
#pragma GCC unroll 6
  for (size_t row = 0; row < ROWS; row++) {
    for (size_t v = 0; v < 2; v++) {
      double* to = c + row * n + v * 8;
      if (row < rows)
        _mm512_storeu_pd(to, adds ? _mm512_add_pd(sums[row][v], _mm512_loadu_pd(to)) : sums[row][v]);
    }
  }
}

// For squares whose side is a multiple of BLOCK.
void multiply(const double* a, const double* b, double* c, size_t n) {
  static double packed[BLOCK * BLOCK] __attribute__((aligned(64)));
  for (size_t column = 0; column < n; column += BLOCK) {
    for (size_t start = 0; start < n; start += BLOCK) {
      for (size_t x = 0; x < BLOCK; x += WIDTH) {
        for (size_t k = 0; k < BLOCK; k++)
          memcpy(packed + x * BLOCK + k * WIDTH, b + (start + k) * n + column + x, WIDTH * sizeof(double));
      }
      for (size_t top = 0; top < n; top += ROWS) {
        for (size_t x = 0; x < BLOCK; x += WIDTH) {
          multiply_tile(a + top * n + start, n, LEAST(ROWS, n - top), BLOCK, packed + x * BLOCK,
                        c + top * n + column + x, start > 0);
        }
      }
    }
  }
}

static inline __m512i widened(const uint8_t* at) {
  return _mm512_cvtepu8_epi16(_mm256_loadu_si256((const __m256i*)at));
}

static inline __m512i weighed(__m512i before, __m512i middle, __m512i after) {
  return _mm512_add_epi16(_mm512_add_epi16(before, after), _mm512_slli_epi16(middle, 1));
}

#define COLUMNS(x) weighed(widened(above + (x)), widened(row + (x)), widened(below + (x)))
#define COLUMN(x) (above[x] + 2 * row[x] + below[x])
#define BLURRED(x)                                                                                        \
  _mm512_srli_epi16(_mm512_add_epi16(weighed(COLUMNS((x)-channels), COLUMNS(x), COLUMNS((x) + channels)), \
                                     _mm512_set1_epi16(8)),                                               \
                    4)

// For rows that hold a vector between their first and last pixels.
void blur(const uint8_t* source, uint8_t* target, size_t channels, size_t height, size_t length) {
  const __m512i order = _mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7);
  const size_t end = length - channels;
  for (size_t y = 0; y < height; y++, target += length) {
    const uint8_t* row = source + y * length;
    const uint8_t *above = y > 0 ? row - length : row, *below = y + 1 < height ? row + length : row;
    for (size_t x = 0; x < channels; x++) target[x] = (3 * COLUMN(x) + COLUMN(x + channels) + 8) >> 4;
    for (size_t next = channels; next < end; next += 64) {
      const size_t x = LEAST(next, end - 64);
      _mm512_storeu_si512(target + x,
                          _mm512_permutexvar_epi64(order, _mm512_packus_epi16(BLURRED(x), BLURRED(x + 32))));
    }
    for (size_t x = end; x < length; x++) target[x] = (3 * COLUMN(x) + COLUMN(x - channels) + 8) >> 4;
  }
}

// NOLINTEND(clang-analyzer-security.insecureAPI.*)
