// The kernels in unchecked C. Arrays, counters and totals have the types that they have in FluxSharp;
// arithmetic on bytes and shorts is left in C's own 32-bit int. As there, arguments may overlap.
//
// `xLength` is the length of the array `x`. A function whose name ends in ByHand is the same job after the
// changes that a C programmer would make for speed, short of intrinsics.
#include <stdint.h>
#include <string.h>

static inline int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }

static inline int64_t max(int64_t a, int64_t b) { return a > b ? a : b; }

int64_t sum(const int32_t* values, int64_t valuesLength) {
  int64_t total = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    total += values[i];
  }
  return total;
}

double dot(const double* a, int64_t aLength, const double* b) {
  double total = 0;
  for (int64_t i = 0; i < aLength; i++) {
    total += a[i] * b[i];
  }
  return total;
}

// Timed only in a build that allows reassociation.
double dotFast(const double* a, int64_t aLength, const double* b) {
  double total = 0;
  for (int64_t i = 0; i < aLength; i++) {
    total += a[i] * b[i];
  }
  return total;
}

void saxpy(float a, const float* x, int64_t xLength, float* y) {
  for (int64_t i = 0; i < xLength; i++) {
    y[i] = a * x[i] + y[i];
  }
}

void xorKey(uint8_t* data, int64_t dataLength, const uint8_t* key) {
  for (int64_t i = 0; i < dataLength; i++) {
    data[i] ^= key[i & 3];
  }
}

void xorByte(uint8_t* data, int64_t dataLength, uint8_t key) {
  for (int64_t i = 0; i < dataLength; i++) {
    data[i] ^= key;
  }
}

int64_t countLines(const uint8_t* text, int64_t textLength) {
  int64_t count = 0;
  for (int64_t i = 0; i < textLength; i++) {
    if (text[i] == 10) {
      count++;
    }
  }
  return count;
}

void histogram(const uint8_t* data, int64_t dataLength, uint32_t* counts) {
  for (int64_t i = 0; i < dataLength; i++) {
    counts[data[i]]++;
  }
}

void multiply(const double* a, const double* b, double* c, int64_t n) {
  for (int64_t i = 0; i < n; i++) {
    for (int64_t j = 0; j < n; j++) {
      c[i * n + j] = 0;
    }
    for (int64_t k = 0; k < n; k++) {
      double factor = a[i * n + k];
      for (int64_t j = 0; j < n; j++) {
        c[i * n + j] += factor * b[k * n + j];
      }
    }
  }
}

void stencil(const float* source, float* target, int64_t width, int64_t height) {
  for (int64_t y = 1; y < height - 1; y++) {
    for (int64_t x = 1; x < width - 1; x++) {
      int64_t i = y * width + x;
      float around = source[i - width] + source[i - 1] + source[i + 1] + source[i + width];
      target[i] = 0.5F * source[i] + 0.125F * around;
    }
  }
}

void toGrey(const uint8_t* rgba, uint8_t* grey, int64_t greyLength) {
  for (int64_t i = 0; i < greyLength; i++) {
    grey[i] = (uint8_t)((77 * rgba[4 * i] + 150 * rgba[4 * i + 1] + 29 * rgba[4 * i + 2]) >> 8);
  }
}

void toRgb888(const uint16_t* source, uint8_t* target, int64_t width, int64_t height, int64_t pitch) {
  for (int64_t y = 0; y < height; y++) {
    for (int64_t x = 0; x < width; x++) {
      int pixel = source[y * pitch + x];
      int red = pixel >> 11;
      int green = (pixel >> 5) & 63;
      int blue = pixel & 31;
      int64_t at = (y * width + x) * 3;
      target[at] = (uint8_t)((red << 3) | (red >> 2));
      target[at + 1] = (uint8_t)((green << 2) | (green >> 4));
      target[at + 2] = (uint8_t)((blue << 3) | (blue >> 2));
    }
  }
}

void localAverage(const double* grid, double* table, double* average, int64_t width, int64_t height,
                  int64_t radius) {
  int64_t pitch = width + 1;
  for (int64_t y = 0; y < height; y++) {
    double rowTotal = 0;
    for (int64_t x = 0; x < width; x++) {
      rowTotal += grid[y * width + x];
      table[(y + 1) * pitch + x + 1] = table[y * pitch + x + 1] + rowTotal;
    }
  }
  for (int64_t y = 0; y < height; y++) {
    int64_t top = max(y - radius, 0);
    int64_t bottom = min(y + radius + 1, height);
    for (int64_t x = 0; x < width; x++) {
      int64_t left = max(x - radius, 0);
      int64_t right = min(x + radius + 1, width);
      double total = table[bottom * pitch + right] - table[top * pitch + right] -
                     table[bottom * pitch + left] + table[top * pitch + left];
      average[y * width + x] = total / (double)((bottom - top) * (right - left));
    }
  }
}

int64_t argmin(const float* values, int64_t valuesLength) {
  int64_t best = 0;
  for (int64_t i = 1; i < valuesLength; i++) {
    if (values[i] < values[best]) {
      best = i;
    }
  }
  return best;
}

int64_t sieve(uint8_t* composite, int64_t compositeLength) {
  int64_t n = compositeLength;
  // NOLINTNEXTLINE(clang-analyzer-security.insecureAPI.*): unchecked is the point.
  memset(composite, 0, n);
  for (int64_t i = 2; i * i < n; i++) {
    if (composite[i] == 0) {
      for (int64_t j = i * i; j < n; j += i) {
        composite[j] = 1;
      }
    }
  }
  int64_t primes = 0;
  for (int64_t i = 2; i < n; i++) {
    if (composite[i] == 0) {
      primes++;
    }
  }
  return primes;
}

void insertionSort(int32_t* values, int64_t valuesLength) {
  for (int64_t i = 1; i < valuesLength; i++) {
    int32_t value = values[i];
    int64_t j = i - 1;
    while (j >= 0 && values[j] > value) {
      values[j + 1] = values[j];
      j--;
    }
    values[j + 1] = value;
  }
}

uint32_t checksum(const uint8_t* data, int64_t dataLength, const uint32_t* table) {
  uint32_t crc = 0xFFFFFFFF;
  for (int64_t i = 0; i < dataLength; i++) {
    crc = table[(crc ^ data[i]) & 0xFF] ^ (crc >> 8);
  }
  return ~crc;
}

void reverse(int32_t* values, int64_t valuesLength) {
  int64_t i = 0;
  int64_t j = valuesLength - 1;
  while (i < j) {
    int32_t held = values[i];
    values[i] = values[j];
    values[j] = held;
    i++;
    j--;
  }
}

void convolve(const float* source, float* target, const float* weights, int64_t width, int64_t height) {
  for (int64_t y = 0; y < height; y++) {
    for (int64_t x = 0; x < width; x++) {
      float total = 0;
      for (int64_t dy = -1; dy <= 1; dy++) {
        for (int64_t dx = -1; dx <= 1; dx++) {
          int64_t row = min(max(y + dy, 0), height - 1);
          int64_t column = min(max(x + dx, 0), width - 1);
          total += source[row * width + column] * weights[(dy + 1) * 3 + dx + 1];
        }
      }
      target[y * width + x] = total;
    }
  }
}

void prefixSum(const int32_t* values, int64_t valuesLength, int32_t* totals) {
  int32_t total = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    total += values[i];
    totals[i] = total;
  }
}

int64_t compact(const int32_t* values, int64_t valuesLength, int32_t* kept, int32_t threshold) {
  int64_t count = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    int32_t value = values[i];
    if (value > threshold) {
      kept[count++] = value;
    }
  }
  return count;
}

void binarySearch(const int32_t* sorted, int64_t sortedLength, const int32_t* keys, int64_t keysLength,
                  int32_t* places) {
  for (int64_t i = 0; i < keysLength; i++) {
    int64_t low = 0;
    int64_t high = sortedLength;
    while (low < high) {
      int64_t middle = (low + high) / 2;
      if (sorted[middle] < keys[i]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    places[i] = (int32_t)low;
  }
}

void transpose(const float* source, float* target, int64_t rows, int64_t columns) {
  for (int64_t top = 0; top < rows; top += 16) {
    for (int64_t left = 0; left < columns; left += 16) {
      for (int64_t y = top; y < min(top + 16, rows); y++) {
        for (int64_t x = left; x < min(left + 16, columns); x++) {
          target[x * rows + y] = source[y * columns + x];
        }
      }
    }
  }
}

void xorKeyByHand(uint8_t* data, int64_t dataLength, const uint8_t* key) {
  const uint8_t held[4] = {key[0], key[1], key[2], key[3]};
  uint32_t mask;
  uint32_t word;
  // NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): unchecked is the point.
  memcpy(&mask, held, 4);
  int64_t i = 0;
  for (; i + 4 <= dataLength; i += 4) {
    memcpy(&word, data + i, 4);
    word ^= mask;
    memcpy(data + i, &word, 4);
  }
  // NOLINTEND(clang-analyzer-security.insecureAPI.*)
  for (; i < dataLength; i++) {
    data[i] ^= held[i & 3];
  }
}

// A narrow count for each block keeps the vector's lanes narrow.
int64_t countLinesByHand(const uint8_t* text, int64_t textLength) {
  int64_t count = 0;
  int64_t i = 0;
  for (; i + 224 <= textLength; i += 224) {
    uint8_t block = 0;
    for (int j = 0; j < 224; j++) {
      block += text[i + j] == 10;
    }
    count += block;
  }
  for (; i < textLength; i++) {
    count += text[i] == 10;
  }
  return count;
}

int64_t argminByHand(const float* values, int64_t valuesLength) {
  int64_t best = 0;
  float least = values[0];
  for (int64_t i = 1; i < valuesLength; i++) {
    if (__builtin_expect(values[i] < least, 0)) {
      least = values[i];
      best = i;
    }
  }
  return best;
}

void binarySearchByHand(const int32_t* sorted, int64_t sortedLength, const int32_t* keys, int64_t keysLength,
                        int32_t* places) {
  for (int64_t i = 0; i < keysLength; i++) {
    int32_t key = keys[i];
    size_t low = 0;
    size_t high = sortedLength;
    while (low < high) {
      size_t middle = (low + high) / 2;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    places[i] = (int32_t)low;
  }
}
