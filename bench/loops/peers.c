// The loops in unchecked C. Arrays, counters and totals have the types that they have in FluxSharp.
// Arithmetic on narrower values is left in C's own 32-bit int, and casts do not saturate. As there, arguments
// may overlap.
//
// `xLength` is the length of the array `x`.
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

static inline int min(int a, int b) { return a < b ? a : b; }

static inline int max(int a, int b) { return a > b ? a : b; }

int64_t lastAbove(const int32_t* values, int64_t valuesLength, int32_t limit) {
  int64_t last = -1;
  for (int64_t i = 0; i < valuesLength; i++) {
    if (values[i] > limit) last = i;
  }
  return last;
}

int64_t lastNewline(const uint8_t* text, int64_t textLength) {
  int64_t last = -1;
  for (int64_t i = 0; i < textLength; i++) {
    if (text[i] == 10) {
      last = i;
    }
  }
  return last;
}

int32_t lastChange(const float* before, int64_t beforeLength, const float* after) {
  int32_t last = -1;
  for (int32_t i = 0; i < beforeLength; i++) {
    last = before[i] != after[i] ? i : last;
  }
  return last;
}

int64_t countOver(const int32_t* a, int64_t aLength, const int32_t* b, int32_t limit) {
  int64_t count = 0;
  for (int64_t i = 0; i < aLength; i++) {
    if (a[i] + b[i] > limit) count++;
  }
  return count;
}

void markPeaks(const int32_t* values, int64_t valuesLength, uint8_t* peaks) {
  for (int64_t i = 1; i < valuesLength - 1; i++) {
    peaks[i] = (uint8_t)(values[i - 1] + values[i + 1] < 2 * values[i] ? 1 : 0);
  }
}

void cappedAdd(int32_t* stock, int64_t stockLength, const int32_t* delivered, int32_t cap) {
  for (int64_t i = 0; i < stockLength; i++) {
    stock[i] = stock[i] + delivered[i] > cap ? cap : (int32_t)(stock[i] + delivered[i]);
  }
}

int32_t alternatingSum(const int32_t* values, int64_t valuesLength) {
  int32_t total = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    if (i % 2 == 0)
      total += values[i];
    else
      total -= values[i];
  }
  return total;
}

void splice(const float* first, const float* second, float* result, int64_t resultLength, int64_t cut) {
  for (int64_t i = 0; i < resultLength; i++) {
    result[i] = i < cut ? first[i] : second[i];
  }
}

void invertColours(uint8_t* rgba, int64_t rgbaLength) {
  for (int64_t i = 0; i < rgbaLength; i++) {
    if ((i & 3) != 3) rgba[i] = (uint8_t)(255 - rgba[i]);
  }
}

void differences(const int32_t* values, int64_t valuesLength, int32_t* deltas) {
  for (int64_t i = 0; i < valuesLength; i++) {
    if (i == 0)
      deltas[i] = values[i];
    else
      deltas[i] = (int32_t)(values[i] - values[i - 1]);
  }
}

int64_t stridedSum(const int32_t* values, int64_t valuesLength, int64_t start, int64_t step) {
  int64_t total = 0;
  for (int64_t i = start; i < valuesLength; i += step) {
    total += values[i];
  }
  return total;
}

void scaleChannel(float* samples, int64_t samplesLength, int64_t channel, int64_t channels, float gain) {
  for (int64_t i = channel; i < samplesLength; i += channels) {
    samples[i] *= gain;
  }
}

void stridedAxpy(int64_t n, double a, const double* x, int64_t stepX, double* y, int64_t stepY) {
  int64_t atX = 0;
  int64_t atY = 0;
  for (int64_t i = 0; i < n; i++) {
    y[atY] += a * x[atX];
    atX += stepX;
    atY += stepY;
  }
}

void monoToStereo(const int16_t* mono, int64_t monoLength, int16_t* stereo) {
  int64_t at = 0;
  for (int64_t i = 0; i < monoLength; i++) {
    int64_t next = at + 2;
    stereo[at] = mono[i];
    stereo[at + 1] = mono[i];
    at = next;
  }
}

void dropAlpha(const uint8_t* rgba, int64_t rgbaLength, uint8_t* rgb) {
  int64_t written = 0;
  for (int64_t i = 0; i + 3 < rgbaLength; i += 4) {
    int64_t at = written;
    rgb[at] = rgba[i];
    rgb[at + 1] = rgba[i + 1];
    rgb[at + 2] = rgba[i + 2];
    written = at + 3;
  }
}

int64_t appendScaled(const float* values, int64_t valuesLength, float* output, int64_t position,
                     float factor) {
  for (int64_t i = 0; i < valuesLength; i++) {
    int64_t next = position + 1;
    output[position] = values[i] * factor;
    position = next;
  }
  return position;
}

int64_t stripSpaces(const uint8_t* text, int64_t textLength, uint8_t* output) {
  int64_t n = 0;
  for (int64_t i = 0; i < textLength; i++) {
    if (text[i] != 32) output[n++] = text[i];
  }
  return n;
}

int64_t escapeQuotes(const uint8_t* text, int64_t textLength, uint8_t* output) {
  int64_t n = 0;
  for (int64_t i = 0; i < textLength; i++) {
    uint8_t c = text[i];
    if (c == 34 || c == 92) output[n++] = 92;
    output[n++] = c;
  }
  return n;
}

int64_t expandMasked(const uint8_t* present, int64_t presentLength, const int32_t* packed, int32_t* values) {
  int64_t next = 0;
  for (int64_t i = 0; i < presentLength; i++) {
    if (present[i] != 0) {
      values[i] = packed[next];
      next++;
    } else {
      values[i] = 0;
    }
  }
  return next;
}

uint32_t sumWords(const uint8_t* data, int64_t dataLength) {
  uint32_t total = 0;
  for (int64_t i = 0; i + 4 <= dataLength; i += 4) {
    total += (uint32_t)(data[i] | (data[i + 1] << 8) | (data[i + 2] << 16) | ((uint32_t)data[i + 3] << 24));
  }
  return total;
}

void readBigEndian(const uint8_t* data, uint32_t* words, int64_t wordsLength) {
  for (int64_t i = 0; i < wordsLength; i++) {
    int64_t at = 4 * i;
    words[i] =
        (uint32_t)(((uint32_t)data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8) | data[at + 3]);
  }
}

void decodePcm(const uint8_t* data, float* samples, int64_t samplesLength) {
  for (int64_t i = 0; i < samplesLength; i++) {
    int16_t sample = (int16_t)(data[2 * i] | (data[2 * i + 1] << 8));
    samples[i] = (float)sample / 32768.0F;
  }
}

uint32_t mixLongs(const uint8_t* data, int64_t dataLength) {
  uint64_t hash = 0;
  for (int64_t i = 0; i + 8 <= dataLength; i += 8) {
    uint64_t word = (uint64_t)data[i] | ((uint64_t)data[i + 1] << 8) | ((uint64_t)data[i + 2] << 16) |
                    ((uint64_t)data[i + 3] << 24) | ((uint64_t)data[i + 4] << 32) |
                    ((uint64_t)data[i + 5] << 40) | ((uint64_t)data[i + 6] << 48) |
                    ((uint64_t)data[i + 7] << 56);
    hash = (hash ^ word) * 0x100000001B3;
  }
  return (uint32_t)(hash >> 32);
}

static int32_t distance(const int16_t* rows, int64_t start, const int16_t* query, int64_t queryLength) {
  int32_t total = 0;
  for (int64_t i = 0; i < queryLength; i++) {
    int difference = rows[start + i] - query[i];
    total += difference * difference;
  }
  return total;
}

int64_t nearestRow(const int16_t* rows, int64_t rowsLength, const int16_t* query, int64_t queryLength) {
  int64_t best = -1;
  int32_t least = 0x7FFFFFFF;
  for (int64_t row = 0; row < rowsLength / queryLength; row++) {
    int32_t found = distance(rows, row * queryLength, query, queryLength);
    if (found < least) {
      least = found;
      best = row;
    }
  }
  return best;
}

static void addScaled(float* target, int64_t targetLength, const float* source, float gain) {
  for (int64_t i = 0; i < targetLength; i++) {
    target[i] += gain * source[i];
  }
}

void mixTracks(const float* tracks, const float* gains, int64_t gainsLength, float* mix, int64_t mixLength) {
  for (int64_t i = 0; i < mixLength; i++) mix[i] = 0;
  for (int64_t track = 0; track < gainsLength; track++) {
    addScaled(mix, mixLength, tracks + track * mixLength, gains[track]);
  }
}

static bool matchesAt(const uint8_t* text, int64_t at, const uint8_t* word, int64_t wordLength) {
  for (int64_t i = 0; i < wordLength; i++) {
    if (text[at + i] != word[i]) return false;
  }
  return true;
}

int64_t countMatches(const uint8_t* text, int64_t textLength, const uint8_t* word, int64_t wordLength) {
  int64_t count = 0;
  for (int64_t at = 0; at + wordLength <= textLength; at++) {
    if (matchesAt(text, at, word, wordLength)) count++;
  }
  return count;
}

static int readShort(const uint8_t* data, int64_t at) { return data[at] | (data[at + 1] << 8); }

static void writeShort(uint8_t* data, int64_t at, int value) {
  data[at] = (uint8_t)value;
  data[at + 1] = (uint8_t)(value >> 8);
}

void sumRecords(const uint8_t* records, int64_t recordsLength, uint8_t* sums) {
  for (int64_t i = 0; i < recordsLength / 4; i++) {
    writeShort(sums, 2 * i, readShort(records, 4 * i) + readShort(records, 4 * i + 2));
  }
}

void sparseProduct(const int32_t* starts, const int32_t* columns, const double* values, const double* x,
                   double* y, int64_t yLength) {
  for (int64_t row = 0; row < yLength; row++) {
    double total = 0;
    for (int64_t k = starts[row]; k < starts[row + 1]; k++) {
      total += values[k] * x[columns[k]];
    }
    y[row] = total;
  }
}

int64_t expandRuns(const uint8_t* counts, int64_t countsLength, const uint8_t* values, uint8_t* output) {
  int64_t n = 0;
  for (int64_t run = 0; run < countsLength; run++) {
    int64_t count = counts[run];
    uint8_t value = values[run];
    for (int64_t i = 0; i < count; i++) {
      output[n + i] = value;
    }
    n += count;
  }
  return n;
}

void squaredNorms(const float* points, int64_t dimensions, float* norms, int64_t normsLength) {
  for (int64_t p = 0; p < normsLength; p++) {
    float total = 0;
    for (int64_t d = 0; d < dimensions; d++) {
      float x = points[p * dimensions + d];
      total += x * x;
    }
    norms[p] = total;
  }
}

void hashFields(const uint8_t* text, const int32_t* ends, int64_t endsLength, uint32_t* hashes) {
  int64_t start = 0;
  for (int64_t field = 0; field < endsLength; field++) {
    int64_t end = ends[field];
    uint32_t hash = 0;
    for (int64_t i = start; i < end; i++) {
      hash = (uint32_t)(hash * 31 + text[i]);
    }
    hashes[field] = hash;
    start = end;
  }
}

void quantise(const float* values, int64_t valuesLength, int32_t* levels, float scale) {
  for (int64_t i = 0; i < valuesLength; i++) {
    levels[i] = (int32_t)(values[i] * scale);
  }
}

void encodePcm(const float* samples, int64_t samplesLength, int16_t* pcm) {
  for (int64_t i = 0; i < samplesLength; i++) {
    pcm[i] = (int16_t)(samples[i] * 32767.0F);
  }
}

void toPixels(const float* light, int64_t lightLength, uint8_t* pixels) {
  for (int64_t i = 0; i < lightLength; i++) {
    pixels[i] = (uint8_t)(light[i] * 255.0F + 0.5F);
  }
}

void binValues(const double* values, int64_t valuesLength, double low, double perUnit, int32_t* bins) {
  for (int64_t i = 0; i < valuesLength; i++) {
    double value = values[i];
    bins[(int64_t)((value - low) * perUnit)]++;
  }
}

int64_t totalCents(const double* prices, int64_t pricesLength) {
  int64_t total = 0;
  for (int64_t i = 0; i < pricesLength; i++) {
    total += (int64_t)(prices[i] * 100);
  }
  return total;
}

uint8_t xorBytes(const uint8_t* data, int64_t dataLength) {
  uint8_t parity = 0;
  for (int64_t i = 0; i < dataLength; i++) {
    parity ^= data[i];
  }
  return parity;
}

uint8_t maxByte(const uint8_t* data, int64_t dataLength) {
  uint8_t most = 0;
  for (int64_t i = 0; i < dataLength; i++) {
    uint8_t value = data[i];
    if (value > most) most = value;
  }
  return most;
}

uint32_t sumBytes(const uint8_t* data, int64_t dataLength) {
  uint32_t total = 0;
  for (int64_t i = 0; i < dataLength; i++) {
    total += data[i];
  }
  return total;
}

int32_t absoluteError(const uint8_t* a, int64_t aLength, const uint8_t* b) {
  int32_t total = 0;
  for (int64_t i = 0; i < aLength; i++) {
    total += abs(a[i] - b[i]);
  }
  return total;
}

void addPairs(const int32_t* values, int32_t* sums, int64_t sumsLength) {
  for (int64_t i = 0, j = 0; j < sumsLength; i += 2, j++) {
    sums[j] = (int32_t)(values[i] + values[i + 1]);
  }
}

void interleave(const float* left, int64_t leftLength, const float* right, float* both) {
  int64_t j = 0;
  for (int64_t i = 0; i < leftLength; i++) {
    both[j] = left[i];
    both[j + 1] = right[i];
    j += 2;
  }
}

void brighten(const uint8_t* source, int64_t sourceLength, uint8_t* target, int amount) {
  for (int64_t i = 0; i < sourceLength; i++) {
    target[i] = (uint8_t)min(max(source[i] + amount, 0), 255);
  }
}

void toLower(const uint8_t* text, int64_t textLength, uint8_t* lower) {
  for (int64_t i = 0; i < textLength; i++) {
    uint8_t c = text[i];
    lower[i] = c >= 65 && c <= 90 ? (uint8_t)(c + 32) : c;
  }
}

void relu(const float* values, int64_t valuesLength, float* result) {
  for (int64_t i = 0; i < valuesLength; i++) {
    result[i] = values[i] > 0 ? values[i] : 0;
  }
}

void lookUp(const int32_t* indices, int64_t indicesLength, const float* table, float* result) {
  for (int64_t i = 0; i < indicesLength; i++) {
    result[i] = table[indices[i]];
  }
}

int64_t firstDescent(const int32_t* values, int64_t valuesLength) {
  for (int64_t i = 1; i < valuesLength; i++) {
    if (values[i] < values[i - 1]) return i;
  }
  return -1;
}

void copyBackwards(const int16_t* source, int64_t sourceLength, int16_t* target) {
  int64_t j = 0;
  for (int64_t i = sourceLength - 1; i >= 0; i--) {
    target[j++] = source[i];
  }
}
