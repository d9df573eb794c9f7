// The jobs in unchecked C, with the text and the types that they have in FluxSharp. Arithmetic on narrower
// values is left in C's own 32 bits. As there, arguments may overlap.
//
// `xLength` is the length of the array `x`.
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): unchecked is the point.

static inline int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }

static uint32_t readLittle(const uint8_t* data, int64_t at) {
  uint32_t word = 0;
  memcpy(&word, data + at, sizeof word);
  return word;
}

uint32_t crc32(const uint8_t* data, int64_t dataLength, const uint32_t* table) {
  uint32_t crc = 0xFFFFFFFF;
  int64_t i = 0;
  for (; i + 4 <= dataLength; i += 4) {
    crc ^= readLittle(data, i);
    crc = (uint32_t)(table[768 + (crc & 0xFF)] ^ table[512 + ((crc >> 8) & 0xFF)] ^
                     table[256 + ((crc >> 16) & 0xFF)] ^ table[crc >> 24]);
  }
  for (; i < dataLength; i++) {
    crc = (uint32_t)(table[(crc ^ data[i]) & 0xFF] ^ (crc >> 8));
  }
  return (uint32_t)~crc;
}

uint32_t adler32(const uint8_t* data, int64_t dataLength) {
  uint32_t a = 1;
  uint32_t b = 0;
  // The sums of 5552 bytes still fit 32 bits.
  for (int64_t start = 0; start < dataLength; start += 5552) {
    int64_t end = min(start + 5552, dataLength);
    for (int64_t i = start; i < end; i++) {
      a += data[i];
      b += a;
    }
    a %= 65521;
    b %= 65521;
  }
  return (uint32_t)((b << 16) | a);
}

uint32_t fnv1a(const uint8_t* data, int64_t dataLength) {
  uint32_t hash = 0x811C9DC5;
  for (int64_t i = 0; i < dataLength; i++) {
    uint8_t value = data[i];
    hash ^= value;
    hash *= 0x01000193;
  }
  return hash;
}

static const uint32_t PRIME1 = 0x9E3779B1;
static const uint32_t PRIME2 = 0x85EBCA77;
static const uint32_t PRIME3 = 0xC2B2AE3D;
static const uint32_t PRIME4 = 0x27D4EB2F;
static const uint32_t PRIME5 = 0x165667B1;

static uint32_t rotateLeft(uint32_t x, int bits) { return (uint32_t)((x << bits) | (x >> (32 - bits))); }

static uint32_t accumulate(uint32_t lane, uint32_t word) {
  return (uint32_t)(rotateLeft((uint32_t)(lane + word * PRIME2), 13) * PRIME1);
}

uint32_t xxHash32(const uint8_t* data, int64_t dataLength, uint32_t seed) {
  int64_t i = 0;
  uint32_t hash = (uint32_t)(seed + PRIME5);
  if (dataLength >= 16) {
    uint32_t a = (uint32_t)(seed + PRIME1 + PRIME2);
    uint32_t b = (uint32_t)(seed + PRIME2);
    uint32_t c = seed;
    uint32_t d = (uint32_t)(seed - PRIME1);
    while (i + 16 <= dataLength) {
      a = accumulate(a, readLittle(data, i));
      b = accumulate(b, readLittle(data, i + 4));
      c = accumulate(c, readLittle(data, i + 8));
      d = accumulate(d, readLittle(data, i + 12));
      i += 16;
    }
    hash = (uint32_t)(rotateLeft(a, 1) + rotateLeft(b, 7) + rotateLeft(c, 12) + rotateLeft(d, 18));
  }
  hash += (uint32_t)dataLength;
  for (; i + 4 <= dataLength; i += 4) {
    hash += readLittle(data, i) * PRIME3;
    hash = (uint32_t)(rotateLeft(hash, 17) * PRIME4);
  }
  for (; i < dataLength; i++) {
    hash += data[i] * PRIME5;
    hash = (uint32_t)(rotateLeft(hash, 11) * PRIME1);
  }
  hash ^= hash >> 15;
  hash *= PRIME2;
  hash ^= hash >> 13;
  hash *= PRIME3;
  hash ^= hash >> 16;
  return hash;
}

static uint32_t scramble(uint32_t word) {
  word *= 0xCC9E2D51;
  word = rotateLeft(word, 15);
  word *= 0x1B873593;
  return word;
}

uint32_t murmur3(const uint8_t* data, int64_t dataLength, uint32_t seed) {
  uint32_t hash = seed;
  int64_t blocks = dataLength / 4;
  for (int64_t block = 0; block < blocks; block++) {
    hash ^= scramble(readLittle(data, block * 4));
    hash = (uint32_t)(rotateLeft(hash, 13) * 5 + 0xE6546B64);
  }
  uint32_t tail = 0;
  for (int64_t i = dataLength - 1; i >= blocks * 4; i--) {
    tail = (uint32_t)((tail << 8) | data[i]);
  }
  hash ^= scramble(tail);
  hash ^= (uint32_t)dataLength;
  hash ^= hash >> 16;
  hash *= 0x85EBCA6B;
  hash ^= hash >> 13;
  hash *= 0xC2B2AE35;
  hash ^= hash >> 16;
  return hash;
}

static const uint32_t INITIAL[] = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                                   0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};

static const uint32_t ROUND_CONSTANTS[] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2};

static uint32_t rotateRight(uint32_t x, int bits) { return (uint32_t)((x >> bits) | (x << (32 - bits))); }

static uint32_t readBig(const uint8_t* data, int64_t at) { return __builtin_bswap32(readLittle(data, at)); }

static void compress(uint32_t* state, const uint8_t* data, int64_t at) {
  uint32_t w[64];
  for (int64_t t = 0; t < 16; t++) {
    w[t] = readBig(data, at + 4 * t);
  }
  for (int64_t t = 16; t < 64; t++) {
    uint32_t s0 = (uint32_t)(rotateRight(w[t - 15], 7) ^ rotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3));
    uint32_t s1 = (uint32_t)(rotateRight(w[t - 2], 17) ^ rotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10));
    w[t] = (uint32_t)(w[t - 16] + s0 + w[t - 7] + s1);
  }
  uint32_t a = state[0];
  uint32_t b = state[1];
  uint32_t c = state[2];
  uint32_t d = state[3];
  uint32_t e = state[4];
  uint32_t f = state[5];
  uint32_t g = state[6];
  uint32_t h = state[7];
  for (int64_t t = 0; t < 64; t++) {
    uint32_t sum1 = (uint32_t)(rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25));
    uint32_t sum0 = (uint32_t)(rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22));
    uint32_t first = (uint32_t)(h + sum1 + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t]);
    uint32_t second = (uint32_t)(sum0 + ((a & b) ^ (a & c) ^ (b & c)));
    h = g;
    g = f;
    f = e;
    e = (uint32_t)(d + first);
    d = c;
    c = b;
    b = a;
    a = (uint32_t)(first + second);
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
  state[5] += f;
  state[6] += g;
  state[7] += h;
}

void sha256(const uint8_t* data, int64_t dataLength, uint8_t* digest) {
  uint32_t state[8];
  memcpy(state, INITIAL, sizeof state);
  int64_t whole = dataLength / 64 * 64;
  for (int64_t at = 0; at < whole; at += 64) {
    compress(state, data, at);
  }

  uint8_t last[128] = {0};
  int64_t rest = dataLength - whole;
  memcpy(last, data + whole, rest);
  last[rest] = 0x80;
  int64_t end = rest < 56 ? 64 : 128;
  for (int64_t i = 0; i < 8; i++) {
    last[end - 1 - i] = (uint8_t)((dataLength * 8) >> (8 * i));
  }
  for (int64_t at = 0; at < end; at += 64) {
    compress(state, last, at);
  }
  for (int64_t i = 0; i < 32; i++) {
    digest[i] = (uint8_t)(state[i / 4] >> (24 - 8 * (i % 4)));
  }
}

static void quarterRound(uint32_t* x, int64_t a, int64_t b, int64_t c, int64_t d) {
  x[a] += x[b];
  x[d] = rotateLeft((uint32_t)(x[d] ^ x[a]), 16);
  x[c] += x[d];
  x[b] = rotateLeft((uint32_t)(x[b] ^ x[c]), 12);
  x[a] += x[b];
  x[d] = rotateLeft((uint32_t)(x[d] ^ x[a]), 8);
  x[c] += x[d];
  x[b] = rotateLeft((uint32_t)(x[b] ^ x[c]), 7);
}

static void keyStream(const uint32_t* state, uint8_t* stream) {
  uint32_t x[16];
  memcpy(x, state, sizeof x);
  for (int64_t pass = 0; pass < 10; pass++) {
    quarterRound(x, 0, 4, 8, 12);
    quarterRound(x, 1, 5, 9, 13);
    quarterRound(x, 2, 6, 10, 14);
    quarterRound(x, 3, 7, 11, 15);
    quarterRound(x, 0, 5, 10, 15);
    quarterRound(x, 1, 6, 11, 12);
    quarterRound(x, 2, 7, 8, 13);
    quarterRound(x, 3, 4, 9, 14);
  }
  for (int64_t i = 0; i < 16; i++) {
    const uint32_t word = x[i] + state[i];
    memcpy(stream + 4 * i, &word, sizeof word);
  }
}

void chaCha20(const uint8_t* key, const uint8_t* nonce, uint32_t counter, const uint8_t* input,
              int64_t inputLength, uint8_t* output) {
  uint32_t state[16];
  state[0] = 0x61707865;
  state[1] = 0x3320646E;
  state[2] = 0x79622D32;
  state[3] = 0x6B206574;
  for (int64_t i = 0; i < 8; i++) state[4 + i] = readLittle(key, 4 * i);
  state[12] = counter;
  for (int64_t i = 0; i < 3; i++) state[13 + i] = readLittle(nonce, 4 * i);

  uint8_t stream[64];
  for (int64_t at = 0; at < inputLength; at += 64) {
    keyStream(state, stream);
    state[12]++;
    int64_t count = min(64, inputLength - at);
    for (int64_t i = 0; i < count; i++) {
      output[at + i] = (uint8_t)(input[at + i] ^ stream[i]);
    }
  }
}

int64_t encodeVarints(const uint32_t* values, int64_t valuesLength, uint8_t* output) {
  int64_t n = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    uint32_t value = values[i];
    while (value >= 0x80) {
      output[n++] = (uint8_t)(value | 0x80);
      value >>= 7;
    }
    output[n++] = (uint8_t)value;
  }
  return n;
}

int64_t decodeVarints(const uint8_t* data, int64_t dataLength, uint32_t* values) {
  int64_t count = 0;
  int64_t at = 0;
  while (at < dataLength) {
    uint32_t value = 0;
    int shift = 0;
    uint8_t next;
    do {
      next = data[at++];
      value |= (uint32_t)(next & 0x7F) << shift;
      shift += 7;
    } while (next >= 0x80);
    values[count++] = value;
  }
  return count;
}

static bool isDigit(uint8_t c) { return c >= '0' && c <= '9'; }

int64_t parseCsv(const uint8_t* text, int64_t textLength, double* numbers) {
  int64_t count = 0;
  int64_t at = 0;
  while (at < textLength) {
    bool negative = text[at] == '-';
    if (negative) at++;
    int64_t digits = 0;
    int64_t divisor = 1;
    while (at < textLength && isDigit(text[at])) {
      digits = digits * 10 + (text[at++] - '0');
    }
    if (at < textLength && text[at] == '.') {
      at++;
      while (at < textLength && isDigit(text[at])) {
        digits = digits * 10 + (text[at++] - '0');
        divisor *= 10;
      }
    }
    numbers[count++] = (double)(negative ? -digits : digits) / (double)divisor;
    if (at < textLength && text[at] == '\r') at++;
    if (at < textLength && text[at] != ',' && text[at] != '\n') return -1;
    at++;
  }
  return count;
}

int64_t lz4Decompress(const uint8_t* block, int64_t blockLength, uint8_t* output) {
  int64_t at = 0;
  int64_t n = 0;
  while (at < blockLength) {
    int64_t token = block[at++];
    int64_t literals = token >> 4;
    if (literals == 15) {
      do {
        literals += block[at];
      } while (block[at++] == 255);
    }
    if (literals != 0) memmove(output + n, block + at, literals);
    at += literals;
    n += literals;
    if (at == blockLength) break;

    int64_t offset = block[at] | (block[at + 1] << 8);
    at += 2;
    int64_t matched = (token & 15) + 4;
    if (matched == 19) {
      do {
        matched += block[at];
      } while (block[at++] == 255);
    }
    // A match may overlap its own copy.
    for (int64_t i = 0; i < matched; i++) {
      output[n + i] = output[n + i - offset];
    }
    n += matched;
  }
  return n;
}

int64_t base64Encode(const uint8_t* data, int64_t dataLength, const uint8_t* alphabet, uint8_t* text) {
  int64_t n = 0;
  int64_t i = 0;
  for (; i + 2 < dataLength; i += 3) {
    int group = (data[i] << 16) | (data[i + 1] << 8) | data[i + 2];
    text[n++] = alphabet[group >> 18];
    text[n++] = alphabet[(group >> 12) & 63];
    text[n++] = alphabet[(group >> 6) & 63];
    text[n++] = alphabet[group & 63];
  }
  if (i < dataLength) {
    bool two = i + 1 < dataLength;
    int group = (data[i] << 16) | (two ? data[i + 1] << 8 : 0);
    text[n++] = alphabet[group >> 18];
    text[n++] = alphabet[(group >> 12) & 63];
    text[n++] = two ? alphabet[(group >> 6) & 63] : (uint8_t)'=';
    text[n++] = (uint8_t)'=';
  }
  return n;
}

static uint8_t hexDigit(int nibble) { return (uint8_t)(nibble < 10 ? '0' + nibble : 'a' + nibble - 10); }

void hexEncode(const uint8_t* data, int64_t dataLength, uint8_t* text) {
  for (int64_t i = 0; i < dataLength; i++) {
    uint8_t value = data[i];
    text[2 * i] = hexDigit(value >> 4);
    text[2 * i + 1] = hexDigit(value & 15);
  }
}

static bool isContinuation(uint8_t value) { return (value & 0xC0) == 0x80; }

int64_t validateUtf8(const uint8_t* text, int64_t textLength) {
  int64_t i = 0;
  while (i < textLength) {
    uint8_t lead = text[i];
    if (lead < 0x80) {
      i++;
      continue;
    }
    if (lead < 0xC2 || lead > 0xF4) return i;
    int64_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (i + size > textLength) return i;
    int point = lead & (0x7F >> size);
    for (int64_t k = 1; k < size; k++) {
      if (!isContinuation(text[i + k])) return i;
      point = (point << 6) | (text[i + k] & 0x3F);
    }
    if (size == 3 && (point < 0x800 || (point >= 0xD800 && point <= 0xDFFF))) return i;
    if (size == 4 && (point < 0x10000 || point > 0x10FFFF)) return i;
    i += size;
  }
  return -1;
}

static int32_t least(int32_t a, int32_t b, int32_t c) {
  int32_t lower = a < b ? a : b;
  return lower < c ? lower : c;
}

int64_t editDistance(const uint8_t* a, int64_t aLength, const uint8_t* b, int64_t bLength, int32_t* row) {
  for (int64_t j = 0; j <= bLength; j++) row[j] = (int32_t)j;
  for (int64_t i = 1; i <= aLength; i++) {
    int32_t diagonal = row[0];
    row[0] = (int32_t)i;
    for (int64_t j = 1; j <= bLength; j++) {
      int32_t above = row[j];
      int cost = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = least((int32_t)(above + 1), (int32_t)(row[j - 1] + 1), (int32_t)(diagonal + cost));
      diagonal = above;
    }
  }
  return row[bLength];
}

static void swap(int32_t* values, int64_t i, int64_t j) {
  int32_t held = values[i];
  values[i] = values[j];
  values[j] = held;
}

static void sortRange(int32_t* values, int64_t low, int64_t high) {
  if (low >= high) return;
  int32_t pivot = values[low + (high - low) / 2];
  int64_t i = low;
  int64_t j = high;
  while (i <= j) {
    while (values[i] < pivot) i++;
    while (values[j] > pivot) j--;
    if (i <= j) {
      swap(values, i, j);
      i++;
      j--;
    }
  }
  sortRange(values, low, j);
  sortRange(values, i, high);
}

void quickSort(int32_t* values, int64_t valuesLength) { sortRange(values, 0, valuesLength - 1); }

static void sortByByte(const uint32_t* source, uint32_t* target, int64_t count, int shift) {
  int64_t places[256] = {0};
  for (int64_t i = 0; i < count; i++) places[(source[i] >> shift) & 255]++;
  int64_t total = 0;
  for (int64_t digit = 0; digit < 256; digit++) {
    int64_t found = places[digit];
    places[digit] = total;
    total += found;
  }
  for (int64_t i = 0; i < count; i++) {
    uint32_t value = source[i];
    target[places[(value >> shift) & 255]++] = value;
  }
}

void radixSort(uint32_t* values, int64_t valuesLength, uint32_t* spare) {
  for (int shift = 0; shift < 32; shift += 16) {
    sortByByte(values, spare, valuesLength, shift);
    sortByByte(spare, values, valuesLength, shift + 8);
  }
}

static int pixel(const uint8_t* image, int64_t width, int64_t x, int64_t y) { return image[y * width + x]; }

void sobel(const uint8_t* image, uint8_t* edges, int64_t width, int64_t height) {
  for (int64_t y = 1; y < height - 1; y++) {
    for (int64_t x = 1; x < width - 1; x++) {
      int falling = pixel(image, width, x + 1, y + 1) - pixel(image, width, x - 1, y - 1);
      int rising = pixel(image, width, x + 1, y - 1) - pixel(image, width, x - 1, y + 1);
      int across = falling + rising + 2 * (pixel(image, width, x + 1, y) - pixel(image, width, x - 1, y));
      int down = falling - rising + 2 * (pixel(image, width, x, y + 1) - pixel(image, width, x, y - 1));
      int strength = abs(across) + abs(down);
      edges[y * width + x] = (uint8_t)(strength > 255 ? 255 : strength);
    }
  }
}

static int blend(int a, int b, int weight) { return a * (256 - weight) + b * weight; }

void resize(const uint8_t* source, int64_t width, int64_t height, uint8_t* target, int64_t newWidth,
            int64_t newHeight) {
  int64_t stepX = width * 256 / newWidth;
  int64_t stepY = height * 256 / newHeight;
  for (int64_t y = 0; y < newHeight; y++) {
    int64_t top = (y * stepY) >> 8;
    int64_t bottom = min(top + 1, height - 1);
    int down = (int)((y * stepY) & 255);
    for (int64_t x = 0; x < newWidth; x++) {
      int64_t left = (x * stepX) >> 8;
      int64_t right = min(left + 1, width - 1);
      int across = (int)((x * stepX) & 255);
      for (int64_t c = 0; c < 4; c++) {
        int upper =
            blend(source[(top * width + left) * 4 + c], source[(top * width + right) * 4 + c], across);
        int lower =
            blend(source[(bottom * width + left) * 4 + c], source[(bottom * width + right) * 4 + c], across);
        target[(y * newWidth + x) * 4 + c] = (uint8_t)(blend(upper, lower, down) >> 16);
      }
    }
  }
}

void fir(const int16_t* samples, int64_t samplesLength, const int16_t* taps, int64_t tapsLength,
         int16_t* output) {
  for (int64_t i = 0; i + tapsLength <= samplesLength; i++) {
    int32_t total = 0;
    for (int64_t k = 0; k < tapsLength; k++) {
      total += samples[i + k] * taps[k];
    }
    output[i] = (int16_t)(total >> 15);
  }
}

static void butterfly(double* data, int64_t even, int64_t odd, double cosine, double sine) {
  double real = data[odd] * cosine - data[odd + 1] * sine;
  double imaginary = data[odd] * sine + data[odd + 1] * cosine;
  data[odd] = data[even] - real;
  data[odd + 1] = data[even + 1] - imaginary;
  data[even] += real;
  data[even + 1] += imaginary;
}

void fft(const double* signal, int64_t signalLength, const double* roots, double* spectrum) {
  int64_t n = signalLength / 2;
  int64_t reversed = 0;
  for (int64_t i = 0; i < n; i++) {
    spectrum[2 * reversed] = signal[2 * i];
    spectrum[2 * reversed + 1] = signal[2 * i + 1];
    int64_t bit = n >> 1;
    for (; (reversed & bit) != 0; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (int64_t half = 1; half < n; half *= 2) {
    int64_t step = n / half;
    for (int64_t start = 0; start < n; start += 2 * half) {
      for (int64_t k = 0; k < half; k++) {
        butterfly(spectrum, 2 * (start + k), 2 * (start + k + half), roots[k * step], roots[k * step + 1]);
      }
    }
  }
}

// NOLINTEND(clang-analyzer-security.insecureAPI.*)
