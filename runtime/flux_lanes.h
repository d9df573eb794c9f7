// What each operation does to a vector that fits a register. These are the bodies of the functions that
// flux_vector.h defines, and their operands are a, b and c.
//
// FLUX_NATIVE_name returns if the machine has an instruction for such lanes. The formula after it gives the
// same bits.
#ifndef FLUX_LANES_H
#define FLUX_LANES_H

#include "flux_core.h"
#include "flux_vector_neon.h"
#include "flux_vector_wasm.h"
#include "flux_vector_x86.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and operators.
#ifndef FLUX_REGISTER_BYTES
#define FLUX_REGISTER_BYTES 16
#define FLUX_NATIVE_min(V)
#define FLUX_NATIVE_max(V)
#define FLUX_NATIVE_addSaturate(V)
#define FLUX_NATIVE_subtractSaturate(V)
#define FLUX_NATIVE_abs(V)
#define FLUX_NATIVE_sqrt(V)
#define FLUX_NATIVE_fusedMultiplyAdd(V)
#define FLUX_NATIVE_lookup(V)
#define FLUX_NATIVE_lookupNibbles(V)
#define FLUX_NATIVE_signs(V)
#define FLUX_NATIVE_truncate(R, V)
#define FLUX_NATIVE_widen(R, V, side)
#endif

// Only AVX-512 has these.
#ifndef FLUX_NATIVE_test
#define FLUX_NATIVE_test(V, relation)
#define FLUX_NATIVE_blend(V)
#endif
#ifndef FLUX_NATIVE_shuffle
#define FLUX_NATIVE_shuffle(V)
#endif

typedef u8 flux_bytes16 __attribute__((vector_size(16)));
typedef u64 flux_words16 __attribute__((vector_size(16)));
typedef u64 flux_words32 __attribute__((vector_size(32)));

#define FLUX_COUNT(V) ((int)(sizeof(V) / sizeof(V##_lane)))
#define FLUX_HOLDS(V, T) __builtin_types_compatible_p(V##_lane, T)
#define FLUX_HOLDS_FLOATS(V) (FLUX_HOLDS(V, float) || FLUX_HOLDS(V, double))
#define FLUX_IS_SIGNED(V) ((V##_lane) - 1 < 0)
#define FLUX_SPLIT(V, H) \
  union {                \
    V whole;             \
    H halves[2];         \
  }

// These give the unsigned integers V_bits.
#define FLUX_SIGN_BIT(V) (~(~(V##_bits){0} >> 1))
#define FLUX_NEGATIVE(V, a) ((V##_bits)((V##_mask)(a) < 0))
#define FLUX_BLEND(V, mask, a, b) (((V##_bits)(mask) & (V##_bits)(a)) | (~(V##_bits)(mask) & (V##_bits)(b)))

#define FLUX_EACH_LANE(V, value)                             \
  V result = {0};                                            \
  for (int i = 0; i < FLUX_COUNT(V); i++) result[i] = value; \
  return result

#define FLUX_WRAPPING(V, operator) return (V)((V##_wrapping)a operator(V##_wrapping) b)
#define FLUX_DO_add(V) FLUX_WRAPPING(V, +)
#define FLUX_DO_subtract(V) FLUX_WRAPPING(V, -)
#define FLUX_DO_multiply(V) FLUX_WRAPPING(V, *)
#define FLUX_DO_negate(V) return (V)(-(V##_wrapping)a)
#define FLUX_DO_divide(V) return a / b
// A divisor of zero has trapped before. The test only keeps this safe wherever it is computed.
#define FLUX_DO_quotient(V) \
  FLUX_EACH_LANE(V, b[i] == 0 ? 0 : FLUX_IS_SIGNED(V) ? (u64)flux_divide(a[i], b[i]) : (u64)a[i] / (u64)b[i])

#define FLUX_BITWISE(V, operator) return (V)((V##_bits)a operator(V##_bits) b)
#define FLUX_DO_and(V) FLUX_BITWISE(V, &)
#define FLUX_DO_or(V) FLUX_BITWISE(V, |)
#define FLUX_DO_xor(V) FLUX_BITWISE(V, ^)
#define FLUX_DO_not(V) return (V) ~(V##_bits)a
#define FLUX_DO_select(V) return (V)FLUX_BLEND(V, a, b, c)
#define FLUX_DO_blend(V) \
  FLUX_NATIVE_blend(V);  \
  FLUX_DO_select(V)

// x86-64 shifts no bytes, and GCC widens them. It is quicker to shift words, and clear the bits that crossed
// over.
#ifdef __x86_64__
#define FLUX_SHIFT_BYTES(V, operator)                                        \
  if (sizeof(V##_lane) == 1) {                                               \
    typedef u16 Words __attribute__((vector_size(sizeof(V))));               \
    typedef u8 Bytes __attribute__((vector_size(sizeof(V))));                \
    return (V)((Bytes)((Words)a operator count) & (u8)(255 operator count)); \
  }
#else
#define FLUX_SHIFT_BYTES(V, operator)
#endif
#define FLUX_DO_shiftLeft(V) \
  FLUX_SHIFT_BYTES(V, <<);   \
  return (V)((V##_bits)a << count)
#define FLUX_DO_shiftRight(V) \
  if (!FLUX_IS_SIGNED(V)) {   \
    FLUX_SHIFT_BYTES(V, >>);  \
  }                           \
  return a >> count

#define FLUX_DO_equal(V) return (V)(a == b)
#define FLUX_DO_less(V) return (V)(a < b)
#define FLUX_DO_atMost(V) return (V)(a <= b)
#define FLUX_DO_signs(V)                                                            \
  FLUX_NATIVE_signs(V);                                                             \
  u64 bits = 0;                                                                     \
  for (int i = 0; i < FLUX_COUNT(V); i++) bits |= (u64)(((V##_mask)a)[i] < 0) << i; \
  return bits
#define FLUX_SIGNS_OF(V, relation) \
  FLUX_NATIVE_test(V, relation);   \
  return flux_signs_##V(flux_##relation##_##V(a, b))
#define FLUX_DO_equalSigns(V) FLUX_SIGNS_OF(V, equal)
#define FLUX_DO_lessSigns(V) FLUX_SIGNS_OF(V, less)
#define FLUX_DO_atMostSigns(V) FLUX_SIGNS_OF(V, atMost)

// As in FLUX_EXTREME, a choice is made both ways round and the bits are merged.
#define FLUX_MERGE_min(V, x, y) (V)((V##_bits)(x) | (V##_bits)(y))
#define FLUX_MERGE_max(V, x, y) \
  (V)((((V##_bits)(x) ^ FLUX_SIGN_BIT(V)) | ((V##_bits)(y) ^ FLUX_SIGN_BIT(V))) ^ FLUX_SIGN_BIT(V))
#define FLUX_EXTREME_LANES(V, name, beats)                             \
  FLUX_NATIVE_##name(V);                                               \
  if (!FLUX_HOLDS_FLOATS(V)) return (V)FLUX_BLEND(V, a beats b, a, b); \
  return FLUX_MERGE_##name(V, FLUX_BLEND(V, a beats b, a, b), FLUX_BLEND(V, b beats a, b, a))
#define FLUX_DO_min(V) FLUX_EXTREME_LANES(V, min, <)
#define FLUX_DO_max(V) FLUX_EXTREME_LANES(V, max, >)

#define FLUX_DO_abs(V)                                                   \
  FLUX_NATIVE_abs(V);                                                    \
  if (FLUX_HOLDS_FLOATS(V)) return (V)((V##_bits)a & ~FLUX_SIGN_BIT(V)); \
  return (V)FLUX_BLEND(V, a < 0, -(V##_bits)a, a)
#define FLUX_DO_sqrt(V) \
  FLUX_NATIVE_sqrt(V);  \
  FLUX_EACH_LANE(V, FLUX_HOLDS(V, float) ? __builtin_sqrtf(a[i]) : __builtin_sqrt(a[i]))
#define FLUX_DO_fusedMultiplyAdd(V) \
  FLUX_NATIVE_fusedMultiplyAdd(V);  \
  FLUX_EACH_LANE(V, FLUX_HOLDS(V, float) ? __builtin_fmaf(a[i], b[i], c[i]) : __builtin_fma(a[i], b[i], c[i]))

// A signed result that has overflowed becomes the limit on the side of `a`.
#define FLUX_LIMITED(V, overflows) \
  (V) FLUX_BLEND(V, FLUX_NEGATIVE(V, overflows), FLUX_NEGATIVE(V, a) ^ ~FLUX_SIGN_BIT(V), result)
#define FLUX_DO_addSaturate(V)                     \
  FLUX_NATIVE_addSaturate(V);                      \
  const V result = (V)((V##_bits)a + (V##_bits)b); \
  return FLUX_IS_SIGNED(V) ? FLUX_LIMITED(V, (a ^ result) & (b ^ result)) : result | (V)(result < a)
#define FLUX_DO_subtractSaturate(V)                \
  FLUX_NATIVE_subtractSaturate(V);                 \
  const V result = (V)((V##_bits)a - (V##_bits)b); \
  return FLUX_IS_SIGNED(V) ? FLUX_LIMITED(V, (a ^ result) & (a ^ b)) : result & (V)(b <= a)

// The upper half is added to the lower one until one lane is left.
#define FLUX_DO_sum(V)                                                                          \
  V##_wrapping total = (V##_wrapping)a + (V##_wrapping)(flux_words16){((flux_words16)a)[1], 0}; \
  if (sizeof(V##_lane) <= 4) total += (V##_wrapping)((flux_words16)total >> 32);                \
  if (sizeof(V##_lane) <= 2) total += (V##_wrapping)((flux_words16)total >> 16);                \
  if (sizeof(V##_lane) == 1) total += (V##_wrapping)((flux_words16)total >> 8);                 \
  return (V##_lane)total[0]

// Where there is no instruction, the registers have 16 bytes.
FLUX_OUTLINE __attribute__((const)) flux_bytes16 flux_look_up(flux_bytes16 table, flux_bytes16 indices) {
  const union {
    flux_bytes16 rows[2];
    u8 bytes[32];
  } padded = {{table}};
  const flux_bytes16 beyond = (flux_bytes16)(indices > 15);
  const flux_words16 places = (flux_words16)((indices & 15) | (beyond & 16));
  u64 words[2] = {0, 0};
  for (int shift = 0; shift < 64; shift += 8) {
    words[0] |= (u64)padded.bytes[(u8)(places[0] >> shift)] << shift;
    words[1] |= (u64)padded.bytes[(u8)(places[1] >> shift)] << shift;
  }
  return (flux_bytes16)(flux_words16){words[0], words[1]};
}
#define FLUX_AS(T, V, value) \
  ((union {                  \
    V given;                 \
    T taken;                 \
  }){value})                 \
      .taken
#define FLUX_LOOK_UP_SLOWLY(V) \
  return FLUX_AS(V, flux_bytes16, flux_look_up(FLUX_AS(flux_bytes16, V, a), FLUX_AS(flux_bytes16, V, b)))
// Each 16 bytes of `a` are the table for the same 16 of `b`.
#define FLUX_DO_lookup(V) \
  FLUX_NATIVE_lookup(V);  \
  FLUX_LOOK_UP_SLOWLY(V)
#define FLUX_DO_lookupNibbles(V) \
  FLUX_NATIVE_lookupNibbles(V);  \
  FLUX_LOOK_UP_SLOWLY(V)

#ifdef __clang__
#define FLUX_REARRANGE(a, indices) __builtin_shufflevector(a, indices)
#else
#define FLUX_REARRANGE(a, indices) __builtin_shuffle(a, indices)
#endif
// Where the C compiler would shuffle bytes one by one. A part that no constant index reaches costs nothing.
#ifdef FLUX_SHUFFLES_BY_LOOKUP
typedef u8 flux_bytes16_lane;
FLUX_INLINE flux_bytes16 flux_shuffle_bytes(flux_bytes16 a, flux_bytes16 b) {
  const flux_words16 used = (flux_words16)(b < 16);
  if (__builtin_constant_p(used[0] | used[1]) && (used[0] | used[1]) == 0) return (flux_bytes16){0};
  FLUX_DO_lookup(flux_bytes16);
}
#define FLUX_SHUFFLE_BYTES(V) \
  if (sizeof(V##_lane) == 1) return (V)flux_shuffle_bytes((flux_bytes16)a, (flux_bytes16)b)
#else
#define FLUX_SHUFFLE_BYTES(V)
#endif
// The lanes are unsigned. A constant index that is out of range picks its own lane, which makes the pattern
// no harder.
#define FLUX_DO_shuffle(V)                                                      \
  FLUX_SHUFFLE_BYTES(V);                                                        \
  const V inside = (V)(b < FLUX_COUNT(V));                                      \
  FLUX_NATIVE_shuffle(V);                                                       \
  if (__builtin_constant_p(b[0])) b = (V)FLUX_BLEND(V, inside, b, V##_indices); \
  return FLUX_REARRANGE(a, b) & inside
#define FLUX_DO_permute(V) \
  FLUX_SHUFFLE_BYTES(V);   \
  return FLUX_REARRANGE(a, b)

#define FLUX_DO_as(R, V) return (R)a
#define FLUX_DO_toFloat(R, V) return __builtin_convertvector(a, R)
// Like a cast, it saturates, and NaN gives 0. `above` is the least value that is too large.
#define FLUX_DO_truncate(R, V)                                                        \
  FLUX_NATIVE_truncate(R, V);                                                         \
  const V##_lane span = sizeof(V##_lane) == 4 ? 0x1p32 : 0x1p64;                      \
  const V##_lane above = FLUX_IS_SIGNED(R) ? span / 2 : span;                         \
  const R lowest = FLUX_IS_SIGNED(R) ? (R)FLUX_SIGN_BIT(R) : (R){0};                  \
  const V fitting = (V)((V##_bits)a & (V##_bits)((a >= above - span) & (a < above))); \
  return __builtin_convertvector(fitting, R) | (lowest & (R)(a < above - span)) | (~lowest & (R)(a >= above))

#define FLUX_DO_widen(R, V)                                            \
  FLUX_NATIVE_widen(R, V, side);                                       \
  typedef V##_lane Narrow __attribute__((vector_size(sizeof(V) / 2))); \
  return __builtin_convertvector(((FLUX_SPLIT(V, Narrow)){a}).halves[side & 1], R)

// Of integers, the result is every other lane of its own size. GCC finds the instructions for that.
#ifdef __clang__
#define FLUX_NARROW_INTEGERS(R, V)
#else
#define FLUX_NARROW_INTEGERS(R, V) \
  if (!FLUX_HOLDS_FLOATS(V)) return __builtin_shuffle((R)a, (R)b, R##_indices * 2);
#endif
#define FLUX_DO_narrow(R, V)                                                                       \
  FLUX_NARROW_INTEGERS(R, V);                                                                      \
  typedef R##_lane Narrow __attribute__((vector_size(sizeof(V) / 2)));                             \
  return ((FLUX_SPLIT(R, Narrow)){                                                                 \
              .halves = {__builtin_convertvector(a, Narrow), __builtin_convertvector(b, Narrow)}}) \
      .whole
// NOLINTEND(bugprone-macro-parentheses)

#endif
