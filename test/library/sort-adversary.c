// Writes 64-bit integers on which every pivot of the sort is among the least, after McIlroy's "A Killer
// Adversary for Quicksort": an element gets its value only when it would be chosen.
#include <stdio.h>

#include "../../runtime/flux_array.h"

enum { COUNT = 20000, SPLITS = 100 };

static i64 input[COUNT];
static i64 keys[COUNT];

int main(void) {
  const FluxFormat format = {FLUX_SIGNED, sizeof(i64)};
  // Until then it is COUNT or more, and tells where it began.
  for (i64 i = 0; i < COUNT; i++) input[i] = keys[i] = COUNT + (i * 7919) % COUNT;
  i64 fixed = 0;
  i64 start = 0;
  u32 noise = 0;
  for (int split = 0; split < SPLITS; split++) {
    noise += FLUX_NOISE_STEP;
    i64 pivot = 0;
    while ((pivot = flux_pivot(format, keys + start, COUNT - start, noise)) >= COUNT) {
      input[flux_find_i64(input, COUNT, pivot, 0)] = keys[flux_find_i64(keys, COUNT, pivot, 0)] = fixed++;
    }
    start += flux_partition(format, keys + start, COUNT - start, pivot);
  }
  const _Bool is_lopsided = start < COUNT / 10;
  return fwrite(input, sizeof input, 1, stdout) == 1 && is_lopsided ? 0 : 1;
}
