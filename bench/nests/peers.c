// The nests in unchecked C: first as FluxSharp has them, and then with the loops in the best order.
//
// `xLength` is the length of the array `x`.
#include <stdint.h>

void product(const double* a, const double* b, double* c, int64_t n) {
  for (int64_t i = 0; i < n; i++) {
    for (int64_t j = 0; j < n; j++) {
      double sum = 0;
      for (int64_t k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      c[i * n + j] = sum;
    }
  }
}

void productByHand(const double* restrict a, const double* restrict b, double* restrict c, int64_t n) {
  for (int64_t i = 0; i < n; i++) {
    for (int64_t j = 0; j < n; j++) c[i * n + j] = 0;
    for (int64_t k = 0; k < n; k++) {
      for (int64_t j = 0; j < n; j++) c[i * n + j] += a[i * n + k] * b[k * n + j];
    }
  }
}

void productInPlace(const float* a, const float* b, float* c, int64_t n) {
  for (int64_t i = 0; i < n; i++) {
    for (int64_t j = 0; j < n; j++) {
      c[i * n + j] = 0;
      for (int64_t k = 0; k < n; k++) c[i * n + j] += a[i * n + k] * b[k * n + j];
    }
  }
}

void productInPlaceByHand(const float* restrict a, const float* restrict b, float* restrict c, int64_t n) {
  for (int64_t i = 0; i < n; i++) {
    for (int64_t j = 0; j < n; j++) c[i * n + j] = 0;
    for (int64_t k = 0; k < n; k++) {
      for (int64_t j = 0; j < n; j++) c[i * n + j] += a[i * n + k] * b[k * n + j];
    }
  }
}

void productRows(const double* a, const double* b, double* c, int64_t rows, int64_t n) {
  for (int64_t i = 0; i < rows; i++) {
    for (int64_t j = 0; j < n; j++) {
      double sum = 0;
      for (int64_t k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      c[i * n + j] = sum;
    }
  }
}

void productRowsByHand(const double* restrict a, const double* restrict b, double* restrict c, int64_t rows,
                       int64_t n) {
  for (int64_t i = 0; i < rows; i++) {
    for (int64_t j = 0; j < n; j++) c[i * n + j] = 0;
    for (int64_t k = 0; k < n; k++) {
      for (int64_t j = 0; j < n; j++) c[i * n + j] += a[i * n + k] * b[k * n + j];
    }
  }
}

void columnSums(const double* grid, double* sums, int64_t width, int64_t height) {
  for (int64_t x = 0; x < width; x++) {
    double sum = 0;
    for (int64_t y = 0; y < height; y++) sum += grid[y * width + x];
    sums[x] = sum;
  }
}

void columnSumsByHand(const double* restrict grid, double* restrict sums, int64_t width, int64_t height) {
  for (int64_t x = 0; x < width; x++) sums[x] = 0;
  for (int64_t y = 0; y < height; y++) {
    for (int64_t x = 0; x < width; x++) sums[x] += grid[y * width + x];
  }
}

void columnMaxima(const uint8_t* grid, uint8_t* maxima, int64_t width, int64_t height) {
  for (int64_t x = 0; x < width; x++) {
    uint8_t best = 0;
    for (int64_t y = 0; y < height; y++) {
      if (grid[y * width + x] > best) best = grid[y * width + x];
    }
    maxima[x] = best;
  }
}

void columnMaximaByHand(const uint8_t* restrict grid, uint8_t* restrict maxima, int64_t width,
                        int64_t height) {
  for (int64_t x = 0; x < width; x++) maxima[x] = 0;
  for (int64_t y = 0; y < height; y++) {
    for (int64_t x = 0; x < width; x++) {
      const uint8_t value = grid[y * width + x];
      maxima[x] = value > maxima[x] ? value : maxima[x];
    }
  }
}

void columnPrefixes(const int32_t* grid, int32_t* sums, int64_t width, int64_t height) {
  for (int64_t x = 0; x < width; x++) {
    sums[x] = grid[x];
    for (int64_t y = 1; y < height; y++)
      sums[y * width + x] = sums[(y - 1) * width + x] + grid[y * width + x];
  }
}

void columnPrefixesByHand(const int32_t* restrict grid, int32_t* restrict sums, int64_t width,
                          int64_t height) {
  for (int64_t x = 0; x < width; x++) sums[x] = grid[x];
  for (int64_t y = 1; y < height; y++) {
    for (int64_t x = 0; x < width; x++) sums[y * width + x] = sums[(y - 1) * width + x] + grid[y * width + x];
  }
}

void transposeByRows(const float* from, float* to, int64_t width, int64_t height) {
  for (int64_t y = 0; y < height; y++) {
    for (int64_t x = 0; x < width; x++) to[x * height + y] = from[y * width + x];
  }
}

void transposeByColumns(const float* from, float* to, int64_t width, int64_t height) {
  for (int64_t x = 0; x < width; x++) {
    for (int64_t y = 0; y < height; y++) to[x * height + y] = from[y * width + x];
  }
}

static void transposeInTiles(const float* restrict from, float* restrict to, int64_t width, int64_t height) {
  for (int64_t top = 0; top < height; top += 16) {
    const int64_t bottom = top + 16 < height ? top + 16 : height;
    for (int64_t x = 0; x < width; x++) {
      for (int64_t y = top; y < bottom; y++) to[x * height + y] = from[y * width + x];
    }
  }
}

void transposeByRowsByHand(const float* from, float* to, int64_t width, int64_t height) {
  transposeInTiles(from, to, width, height);
}

void transposeByColumnsByHand(const float* from, float* to, int64_t width, int64_t height) {
  transposeInTiles(from, to, width, height);
}

void convolve(const float* signal, const float* taps, int64_t tapsLength, float* output,
              int64_t outputLength) {
  for (int64_t i = 0; i < outputLength; i++) {
    float sum = 0;
    for (int64_t k = 0; k < tapsLength; k++) sum += signal[i + k] * taps[k];
    output[i] = sum;
  }
}

void convolveByHand(const float* restrict signal, const float* restrict taps, int64_t tapsLength,
                    float* restrict output, int64_t outputLength) {
  for (int64_t i = 0; i < outputLength; i++) output[i] = 0;
  for (int64_t k = 0; k < tapsLength; k++) {
    for (int64_t i = 0; i < outputLength; i++) output[i] += signal[i + k] * taps[k];
  }
}
