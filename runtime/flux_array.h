// Sorting, searching and reversing arrays of numbers. The compiler pastes this header into programs that do
// so.
//
// Each algorithm is written once, and is inlined with a constant format. Another thread may change the
// elements at any time, so no loop relies on one to end it: every position is bounded by counts alone.
#ifndef FLUX_ARRAY_H
#define FLUX_ARRAY_H

#include "flux_core.h"

typedef enum FluxKind { FLUX_SIGNED, FLUX_UNSIGNED, FLUX_FLOAT, FLUX_BOOL } FluxKind;

typedef struct FluxFormat {
  FluxKind kind;
  int size;
} FluxFormat;

// The bits of an element, extended to 64.
FLUX_INLINE i64 flux_get(FluxFormat format, const void* array, i64 i) {
  const _Bool is_signed = format.kind == FLUX_SIGNED || format.kind == FLUX_FLOAT;
  if (format.kind == FLUX_BOOL) return ((const u8*)array)[i] != 0;
  if (format.size == 1) return is_signed ? (i64)((const i8*)array)[i] : (i64)((const u8*)array)[i];
  if (format.size == 2) return is_signed ? (i64)((const i16*)array)[i] : (i64)((const u16*)array)[i];
  if (format.size == 4) return is_signed ? (i64)((const i32*)array)[i] : (i64)((const u32*)array)[i];
  return ((const i64*)array)[i];
}

FLUX_INLINE void flux_set(FluxFormat format, void* array, i64 i, i64 bits) {
  if (format.size == 1) ((u8*)array)[i] = (u8)bits;
  if (format.size == 2) ((u16*)array)[i] = (u16)bits;
  if (format.size == 4) ((u32*)array)[i] = (u32)bits;
  if (format.size == 8) ((i64*)array)[i] = bits;
}

FLUX_INLINE void flux_swap(FluxFormat format, void* array, i64 i, i64 j) {
  const i64 first = flux_get(format, array, i);
  flux_set(format, array, i, flux_get(format, array, j));
  flux_set(format, array, j, first);
}

FLUX_INLINE void flux_reverse(FluxFormat format, void* array, i64 count) {
  for (i64 i = 0; i < count / 2; i++) flux_swap(format, array, i, count - 1 - i);
}

// As an integer, a negative float grows with its magnitude. This turns those round, and is its own inverse.
FLUX_INLINE i64 flux_mirror(FluxFormat format, i64 bits) {
  return bits ^ (i64)((u64)(bits >> 63) >> (65 - 8 * format.size));
}

// Adds the number of positive NaNs, or takes it away, wrapping in the float's width.
FLUX_INLINE i64 flux_rotate_nans(FluxFormat format, i64 bits, i64 direction) {
  if (format.size == 4) return (i32)(bits + direction * ((1LL << 23) - 1));
  return (i64)((u64)bits + (u64)(direction * ((1LL << 52) - 1)));
}

// A signed integer that sorts as the element does: every NaN first, and -0.0 before 0.0. No two floats share
// a key, so a NaN keeps its bits.
FLUX_INLINE i64 flux_key(FluxFormat format, i64 bits) {
  if (format.kind == FLUX_FLOAT) return flux_rotate_nans(format, flux_mirror(format, bits), 1);
  return format.kind == FLUX_UNSIGNED && format.size == 8 ? bits ^ FLUX_I64_MIN : bits;
}

FLUX_INLINE i64 flux_unkey(FluxFormat format, i64 key) {
  if (format.kind == FLUX_FLOAT) return flux_mirror(format, flux_rotate_nans(format, key, -1));
  return flux_key(format, key);
}

FLUX_INLINE i64 flux_key_at(FluxFormat format, const void* array, i64 i) {
  return flux_key(format, flux_get(format, array, i));
}

// Batcher's odd-even merge sort, on the keys that lie `step` apart from `at`.
#define FLUX_ORDER(i, j)                              \
  {                                                   \
    const i64 lower = flux_min_i64(keys[i], keys[j]); \
    keys[j] = flux_max_i64(keys[i], keys[j]);         \
    keys[i] = lower;                                  \
  }
#define FLUX_JOIN(at, step, k) FLUX_ORDER((at) + (k) * (step), (at) + ((k) + 1) * (step))
#define FLUX_MERGE_4(at, step) \
  FLUX_JOIN(at, 2 * (step), 0) FLUX_JOIN((at) + (step), 2 * (step), 0) FLUX_JOIN(at, step, 1)
#define FLUX_MERGE_8(at, step) \
  FLUX_MERGE_4(at, 2 * (step)) \
  FLUX_MERGE_4((at) + (step), 2 * (step)) FLUX_JOIN(at, step, 1) FLUX_JOIN(at, step, 3) FLUX_JOIN(at, step, 5)
#define FLUX_SORT_4(at) FLUX_JOIN(at, 1, 0) FLUX_JOIN(at, 1, 2) FLUX_MERGE_4(at, 1)

enum { FLUX_NETWORK_SIZE = 16 };

FLUX_OUTLINE void flux_sort_8_keys(i64* keys){FLUX_SORT_4(0) FLUX_SORT_4(4) FLUX_MERGE_8(0, 1)}

FLUX_OUTLINE void flux_merge_16_keys(i64* keys) {
  FLUX_MERGE_8(0, 2)
  FLUX_MERGE_8(1, 2)
  for (int i = 1; i < FLUX_NETWORK_SIZE - 1; i += 2) FLUX_ORDER(i, i + 1)
}

FLUX_INLINE void flux_sort_few(FluxFormat format, void* array, i64 count) {
  i64 keys[FLUX_NETWORK_SIZE];
  for (i64 i = 0; i < FLUX_NETWORK_SIZE; i++) keys[i] = FLUX_I64_MAX;
  FLUX_COLD_LOOP
  for (i64 i = 0; i < count; i++) keys[i] = flux_key_at(format, array, i);
  flux_sort_8_keys(keys);
  if (count > 8) {
    flux_sort_8_keys(keys + 8);
    flux_merge_16_keys(keys);
  }
  FLUX_COLD_LOOP
  for (i64 i = 0; i < count; i++) flux_set(format, array, i, flux_unkey(format, keys[i]));
}

FLUX_INLINE void flux_heapsort(FluxFormat format, void* array, i64 count) {
  // The first count / 2 steps build the heap, and each later one takes its top.
  for (i64 step = count + count / 2 - 1; step > 0; step--) {
    const i64 size = flux_min_i64(step, count);
    i64 root = step - size;
    if (step < count) flux_swap(format, array, 0, step);
    for (i64 child = 2 * root + 1; child < size; root = child, child = 2 * root + 1) {
      if (child + 1 < size)
        child += flux_key_at(format, array, child) < flux_key_at(format, array, child + 1);
      if (flux_key_at(format, array, root) >= flux_key_at(format, array, child)) break;
      flux_swap(format, array, root, child);
    }
  }
}

FLUX_INLINE i64 flux_median(i64 a, i64 b, i64 c) {
  return flux_max_i64(flux_min_i64(a, b), flux_min_i64(flux_max_i64(a, b), c));
}

FLUX_INLINE i64 flux_median_at(FluxFormat format, const void* array, i64 first, i64 step) {
  return flux_median(flux_key_at(format, array, first), flux_key_at(format, array, first + step),
                     flux_key_at(format, array, first + 2 * step));
}

#define FLUX_NOISE_STEP 0x9E3779B9

// The median of three keys, or Tukey's ninther. `noise` shifts the samples, so that no period in the data
// keeps meeting them.
FLUX_INLINE i64 flux_pivot(FluxFormat format, const void* array, i64 count, u32 noise) {
  if (count < 128) return flux_median_at(format, array, count / 8, count / 8 * 3);
  const i64 step = count / 9;
  const i64 shift = (i64)((u64)step * (noise >> 24) >> 8);
  return flux_median(flux_median_at(format, array, shift, 3 * step),
                     flux_median_at(format, array, step + shift / 2, 3 * step),
                     flux_median_at(format, array, 3 * step - 1 - shift, 3 * step));
}

// Lomuto's partition without a branch. Moves the keys below `limit` to the front, and counts them. The first
// element is held aside, so that a gap travels along and no store meets the next load.
FLUX_INLINE i64 flux_partition(FluxFormat format, void* array, i64 count, i64 limit) {
  const i64 held = flux_get(format, array, 0);
  i64 below = 0;
#pragma GCC unroll 4
  for (i64 i = 1; i < count; i++) {
    const i64 bits = flux_get(format, array, i);
    flux_set(format, array, i - 1, flux_get(format, array, below));
    flux_set(format, array, below, bits);
    below += flux_key(format, bits) < limit;
  }
  flux_set(format, array, count - 1, flux_get(format, array, below));
  flux_set(format, array, below, held);
  return below + (flux_key(format, held) < limit);
}

// A part of the array that is still to be sorted. No key in it is below `least`.
typedef struct FluxPart {
  u8* start;
  i64 count;
  i64 least;
  i64 splits_left;
} FluxPart;

// Introsort: a quicksort that hands a part to heapsort once it has been split 2 log n times.
FLUX_INLINE void flux_introsort(FluxFormat format, void* array, i64 count) {
  // The larger side waits, so the part in hand at least halves for each entry.
  FluxPart waiting[64];
  int depth = 0;
  u32 noise = 0;
  FluxPart part = {array, count, FLUX_I64_MIN, 2LL * (64 - __builtin_clzll(count))};
  for (;;) {
    if (part.count <= FLUX_NETWORK_SIZE || part.splits_left == 0) {
      if (part.count > FLUX_NETWORK_SIZE) {
        flux_heapsort(format, part.start, part.count);
      } else if (part.count > 1) {
        flux_sort_few(format, part.start, part.count);
      }
      if (depth == 0) return;
      part = waiting[--depth];
      continue;
    }
    noise += FLUX_NOISE_STEP;
    const i64 pivot = flux_pivot(format, part.start, part.count, noise);
    // A pivot that is the least key takes its equals to the front, where they are in place.
    const _Bool is_least = pivot == part.least;
    if (is_least && pivot == FLUX_I64_MAX) {
      part.count = 0;
      continue;
    }
    const i64 limit = pivot + is_least;
    const i64 below = flux_partition(format, part.start, part.count, limit);
    const FluxPart low = {part.start, is_least ? 0 : below, part.least, part.splits_left - 1};
    const FluxPart high = {part.start + below * format.size, part.count - below, limit, low.splits_left};
    waiting[depth++] = low.count < high.count ? high : low;
    part = low.count < high.count ? low : high;
  }
}

FLUX_INLINE void flux_counting_sort(FluxFormat format, u8* array, i64 count) {
  i64 counts[256] = {0};
  for (i64 i = 0; i < count; i++) counts[FLUX_READ_ONCE(array[i])]++;
  for (int rank = 0; rank < 256; rank++) {
    const u8 value = format.kind == FLUX_SIGNED ? rank ^ 128 : rank;
    // NOLINTNEXTLINE(clang-analyzer-security.insecureAPI.*): the counts add up to the length.
    __builtin_memset(array, value, counts[value]);
    array += counts[value];
  }
}

// Whether the keys never fall, or with `falling` never rise.
FLUX_INLINE _Bool flux_is_run(FluxFormat format, const void* array, i64 count, _Bool falling) {
  for (i64 i = 1; i < count; i++) {
    const i64 before = flux_key_at(format, array, i - 1);
    const i64 key = flux_key_at(format, array, i);
    if (falling ? key > before : key < before) return 0;
  }
  return 1;
}

FLUX_INLINE void flux_sort(FluxFormat format, void* array, i64 count) {
  if (count < 2 || flux_is_run(format, array, count, 0)) return;
  if (flux_is_run(format, array, count, 1)) {
    flux_reverse(format, array, count);
  } else if (format.size == 1 && count >= 256) {
    flux_counting_sort(format, array, count);
  } else {
    flux_introsort(format, array, count);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): `T` is a type.
// The searches compare as .NET's Equals and CompareTo do: NaN equals NaN and is below all else, and the two
// zeros are equal. `read` gives the value of an element.
#define FLUX_ARRAY_FUNCTIONS(name, T, kind, read)                                                            \
  FLUX_OUTLINE void flux_sort_##name(T* array, i64 count) {                                                  \
    flux_sort((FluxFormat){kind, sizeof(T)}, array, count);                                                  \
  }                                                                                                          \
  FLUX_INLINE void flux_reverse_##name(T* array, i64 count) {                                                \
    flux_reverse((FluxFormat){kind, sizeof(T)}, array, count);                                               \
  }                                                                                                          \
  FLUX_INLINE i64 flux_find_##name(const T* array, i64 count, T value, i64 origin) {                         \
    i64 i = 0;                                                                                               \
    if (value != value) {                                                                                    \
      while (i < count && array[i] == array[i]) i++;                                                         \
      return i < count ? origin + i : -1;                                                                    \
    }                                                                                                        \
    if (sizeof(T) == 1 && kind != FLUX_BOOL) {                                                               \
      const T* found = count > 0 ? __builtin_memchr(array, (int)value, count) : 0;                           \
      return found ? origin + (found - array) : -1;                                                          \
    }                                                                                                        \
    /* A strip has no exit, so it can be compared in vectors. */                                             \
    for (; i + 64 <= count; i += 64) {                                                                       \
      u32 matches = 0;                                                                                       \
      for (i64 k = 0; k < 64; k++) matches += read array[i + k] == value;                                    \
      if (matches != 0) break;                                                                               \
    }                                                                                                        \
    while (i < count && read array[i] != value) i++;                                                         \
    return i < count ? origin + i : -1;                                                                      \
  }                                                                                                          \
  FLUX_INLINE _Bool flux_sameElements_##name(const T* a, i64 count, const T* b, i64 b_count) {               \
    if (count != b_count || count == 0) return count == b_count;                                             \
    if (kind == FLUX_SIGNED || kind == FLUX_UNSIGNED) return __builtin_memcmp(a, b, count * sizeof(T)) == 0; \
    i64 i = 0;                                                                                               \
    while (i < count && (read a[i] == read b[i] || (a[i] != a[i] && b[i] != b[i]))) i++;                     \
    return i == count;                                                                                       \
  }                                                                                                          \
  FLUX_INLINE i64 flux_binarySearch_##name(const T* array, i64 count, T value, i64 origin) {                 \
    i64 low = 0;                                                                                             \
    for (i64 high = count - 1; low <= high;) {                                                               \
      const i64 middle = low + ((high - low) >> 1);                                                          \
      const T found = read array[middle];                                                                    \
      if (found == value || (found != found && value != value)) return origin + middle;                      \
      const _Bool is_below = found < value || found != found;                                                \
      low = is_below ? middle + 1 : low;                                                                     \
      high = is_below ? high : middle - 1;                                                                   \
    }                                                                                                        \
    return ~(origin + low);                                                                                  \
  }
// NOLINTEND(bugprone-macro-parentheses)

FLUX_ARRAY_FUNCTIONS(i8, i8, FLUX_SIGNED, +)
FLUX_ARRAY_FUNCTIONS(u8, u8, FLUX_UNSIGNED, +)
FLUX_ARRAY_FUNCTIONS(i16, i16, FLUX_SIGNED, +)
FLUX_ARRAY_FUNCTIONS(u16, u16, FLUX_UNSIGNED, +)
FLUX_ARRAY_FUNCTIONS(i32, i32, FLUX_SIGNED, +)
FLUX_ARRAY_FUNCTIONS(u32, u32, FLUX_UNSIGNED, +)
FLUX_ARRAY_FUNCTIONS(i64, i64, FLUX_SIGNED, +)
FLUX_ARRAY_FUNCTIONS(u64, u64, FLUX_UNSIGNED, +)
FLUX_ARRAY_FUNCTIONS(float, float, FLUX_FLOAT, +)
FLUX_ARRAY_FUNCTIONS(double, double, FLUX_FLOAT, +)
FLUX_ARRAY_FUNCTIONS(bool, u8, FLUX_BOOL, (_Bool))

#endif
