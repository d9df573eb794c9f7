// Vectors. This header holds only macros: the emitter expands one for each type and operation that a program
// uses.
//
// A vector that fits a register is WHOLE: a vector of C's. A wider one is a struct of two HALVES, since GCC
// keeps a vector of C's that is too wide in memory. Both forms have the same layout.
//
// `FLUX_FORM_32(FLUX_BINARY)(min, u8x32, u8x16)` defines flux_min_u8x32, in the form that 32 bytes have on
// this machine. V is the type, and H that of its halves; R and G are the same for a result. On a whole vector
// the function's body is FLUX_DO_min, from flux_lanes.h.
#ifndef FLUX_VECTOR_H
#define FLUX_VECTOR_H

#include "flux_core.h"
#include "flux_lanes.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names.
#define FLUX_FORM_16(macro) macro##_WHOLE
#if FLUX_REGISTER_BYTES >= 32
#define FLUX_FORM_32(macro) macro##_WHOLE
#else
#define FLUX_FORM_32(macro) macro##_HALVES
#endif
#if FLUX_REGISTER_BYTES >= 64
#define FLUX_FORM_64(macro) macro##_WHOLE
#else
#define FLUX_FORM_64(macro) macro##_HALVES
#endif

// Before a short loop over an array of vectors. GCC unrolls it unasked.
#ifdef __clang__
#define FLUX_UNROLLED_LOOP _Pragma("clang loop unroll(full)")
#else
#define FLUX_UNROLLED_LOOP
#endif

// T is the type of a lane, U the unsigned integer of its size, and W the type in which its arithmetic wraps.
// The numbers of the lanes follow.
#define FLUX_VECTOR_WHOLE(V, H, T, U, W, ...)                                                            \
  typedef T V##_lane;                                                                                    \
  typedef T V __attribute__((vector_size(sizeof((U[]){__VA_ARGS__})), aligned(8)));                      \
  typedef T V##_loose __attribute__((vector_size(sizeof(V)), aligned(1)));                               \
  typedef U V##_bits __attribute__((vector_size(sizeof(V))));                                            \
  typedef W V##_wrapping __attribute__((vector_size(sizeof(V))));                                        \
  typedef __typeof__((V){0} < (V){0}) V##_mask;                                                          \
  static const V##_bits V##_indices __attribute__((unused)) = {__VA_ARGS__};                             \
  FLUX_INLINE V flux_load_##V(const void* from) { return *(const V##_loose*)from; }                      \
  FLUX_INLINE V flux_loadOnce_##V(const void* from) { return *(const volatile V##_loose*)from; }         \
  FLUX_INLINE void flux_store_##V(void* to, V a) { *(V##_loose*)to = a; }                                \
  FLUX_INLINE V flux_broadcast_##V(T value) {                                                            \
    const union {                                                                                        \
      T lane;                                                                                            \
      U bits;                                                                                            \
    } given = {value};                                                                                   \
    return (V)((V##_bits){0} + given.bits);                                                              \
  }                                                                                                      \
  FLUX_INLINE T flux_lane_##V(V a, i64 i) { return a[i & (FLUX_COUNT(V) - 1)]; }                         \
  /* Clang 14 sets a lane at a variable index in memory, and may then read the old vector from there. */ \
  FLUX_INLINE V flux_withLane_##V(V a, i64 i, T value) {                                                 \
    const U place = (U)(i & (FLUX_COUNT(V) - 1));                                                        \
    if (!__builtin_constant_p(place))                                                                    \
      return (V)FLUX_BLEND(V, V##_indices == place, flux_broadcast_##V(value), a);                       \
    a[place] = value;                                                                                    \
    return a;                                                                                            \
  }
#define FLUX_VECTOR_HALVES(V, H, T, U, W, ...)                                           \
  typedef T V##_lane;                                                                    \
  typedef struct {                                                                       \
    H lower, upper;                                                                      \
  } V;                                                                                   \
  FLUX_INLINE V flux_load_##V(const void* from) {                                        \
    return (V){flux_load_##H(from), flux_load_##H((const u8*)from + sizeof(H))};         \
  }                                                                                      \
  FLUX_INLINE V flux_loadOnce_##V(const void* from) {                                    \
    return (V){flux_loadOnce_##H(from), flux_loadOnce_##H((const u8*)from + sizeof(H))}; \
  }                                                                                      \
  FLUX_INLINE void flux_store_##V(void* to, V a) {                                       \
    flux_store_##H(to, a.lower);                                                         \
    flux_store_##H((u8*)to + sizeof(H), a.upper);                                        \
  }                                                                                      \
  FLUX_INLINE V flux_broadcast_##V(T value) {                                            \
    return (V){flux_broadcast_##H(value), flux_broadcast_##H(value)};                    \
  }                                                                                      \
  FLUX_INLINE T flux_lane_##V(V a, i64 i) {                                              \
    return flux_lane_##H(i & FLUX_COUNT(H) ? a.upper : a.lower, i);                      \
  }                                                                                      \
  FLUX_INLINE V flux_withLane_##V(V a, i64 i, T value) {                                 \
    if (i & FLUX_COUNT(H)) return (V){a.lower, flux_withLane_##H(a.upper, i, value)};    \
    return (V){flux_withLane_##H(a.lower, i, value), a.upper};                           \
  }

// Through a union GCC joins two registers in memory, so a shuffle is used wherever there is one.
#if defined(__clang__) || __GNUC__ >= 12
#define FLUX_JOIN_32(V, H, a, b) (V) __builtin_shufflevector((flux_words16)(a), (flux_words16)(b), 0, 1, 2, 3)
#define FLUX_JOIN_64(V, H, a, b) \
  (V) __builtin_shufflevector((flux_words32)(a), (flux_words32)(b), 0, 1, 2, 3, 4, 5, 6, 7)
#else
#define FLUX_JOIN_32(V, H, a, b) ((FLUX_SPLIT(V, H)){.halves = {a, b}}).whole
#define FLUX_JOIN_64 FLUX_JOIN_32
#endif

// For vectors of B bytes, which is over 16.
#define FLUX_HALVING_WHOLE(B, V, H)                                               \
  FLUX_INLINE H flux_lower_##V(V a) { return ((FLUX_SPLIT(V, H)){a}).halves[0]; } \
  FLUX_INLINE H flux_upper_##V(V a) { return ((FLUX_SPLIT(V, H)){a}).halves[1]; } \
  FLUX_INLINE V flux_join_##V(H a, H b) { return FLUX_JOIN_##B(V, H, a, b); }
#define FLUX_HALVING_HALVES(B, V, H)                    \
  FLUX_INLINE H flux_lower_##V(V a) { return a.lower; } \
  FLUX_INLINE H flux_upper_##V(V a) { return a.upper; } \
  FLUX_INLINE V flux_join_##V(H a, H b) { return (V){a, b}; }

#define FLUX_UNARY_WHOLE(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a) { FLUX_DO_##name(V); }
#define FLUX_UNARY_HALVES(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a) { return (V){flux_##name##_##H(a.lower), flux_##name##_##H(a.upper)}; }

#define FLUX_BINARY_WHOLE(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a, V b) { FLUX_DO_##name(V); }
#define FLUX_BINARY_HALVES(name, V, H)                                                    \
  FLUX_INLINE V flux_##name##_##V(V a, V b) {                                             \
    return (V){flux_##name##_##H(a.lower, b.lower), flux_##name##_##H(a.upper, b.upper)}; \
  }

#define FLUX_TERNARY_WHOLE(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a, V b, V c) { FLUX_DO_##name(V); }
#define FLUX_TERNARY_HALVES(name, V, H)                                                                     \
  FLUX_INLINE V flux_##name##_##V(V a, V b, V c) {                                                          \
    return (V){flux_##name##_##H(a.lower, b.lower, c.lower), flux_##name##_##H(a.upper, b.upper, c.upper)}; \
  }

#define FLUX_BLEND_WHOLE(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a, V b, V c, u64 signs) { FLUX_DO_##name(V); }
#define FLUX_BLEND_HALVES(name, V, H)                                                 \
  FLUX_INLINE V flux_##name##_##V(V a, V b, V c, u64 signs) {                         \
    return (V){flux_##name##_##H(a.lower, b.lower, c.lower, signs),                   \
               flux_##name##_##H(a.upper, b.upper, c.upper, signs >> FLUX_COUNT(H))}; \
  }

#define FLUX_SHIFT_WHOLE(name, V, H)                             \
  FLUX_INLINE V flux_##name##_##V(V a, i64 given) {              \
    const int count = (int)(given & (8 * sizeof(V##_lane) - 1)); \
    FLUX_DO_##name(V);                                           \
  }
#define FLUX_SHIFT_HALVES(name, V, H)                                                 \
  FLUX_INLINE V flux_##name##_##V(V a, i64 given) {                                   \
    return (V){flux_##name##_##H(a.lower, given), flux_##name##_##H(a.upper, given)}; \
  }

#define FLUX_SIGNS_WHOLE(name, V, H) \
  FLUX_INLINE u64 flux_##name##_##V(V a) { FLUX_DO_##name(V); }
#define FLUX_SIGNS_HALVES(name, V, H)                                                \
  FLUX_INLINE u64 flux_##name##_##V(V a) {                                           \
    return flux_##name##_##H(a.lower) | flux_##name##_##H(a.upper) << FLUX_COUNT(H); \
  }

#define FLUX_TEST_WHOLE(name, V, H) \
  FLUX_INLINE u64 flux_##name##_##V(V a, V b) { FLUX_DO_##name(V); }
#define FLUX_TEST_HALVES(name, V, H)                                                                   \
  FLUX_INLINE u64 flux_##name##_##V(V a, V b) {                                                        \
    return flux_##name##_##H(a.lower, b.lower) | flux_##name##_##H(a.upper, b.upper) << FLUX_COUNT(H); \
  }

// Only for 16 bytes. The compiler adds the halves of a wider vector first.
#define FLUX_TOTAL_WHOLE(name, V, H) \
  FLUX_INLINE V##_lane flux_##name##_##V(V a) { FLUX_DO_##name(V); }

// The lanes are unsigned, so an index that lies in one half is out of range for the other, and gives 0 there.
#define FLUX_SHUFFLE_WHOLE FLUX_BINARY_WHOLE
#define FLUX_SHUFFLE_HALVES(name, V, H)                                                    \
  FLUX_INLINE H flux_pick_##V(V a, H b) {                                                  \
    const H beyond = flux_subtract_##H(b, flux_broadcast_##H(FLUX_COUNT(H)));              \
    return flux_or_##H(flux_##name##_##H(a.lower, b), flux_##name##_##H(a.upper, beyond)); \
  }                                                                                        \
  FLUX_INLINE V flux_##name##_##V(V a, V b) {                                              \
    return (V){flux_pick_##V(a, b.lower), flux_pick_##V(a, b.upper)};                      \
  }

#define FLUX_PERMUTE_WHOLE FLUX_BINARY_WHOLE
#define FLUX_PERMUTE_HALVES(name, V, H) \
  FLUX_INLINE V flux_##name##_##V(V a, V b) { return flux_shuffle_##V(a, b); }

#define FLUX_CONVERT_WHOLE(name, V, H, R, G) \
  FLUX_INLINE R flux_##name##_##V##_##R(V a) { FLUX_DO_##name(R, V); }
#define FLUX_CONVERT_HALVES(name, V, H, R, G)                                       \
  FLUX_INLINE R flux_##name##_##V##_##R(V a) {                                      \
    return (R){flux_##name##_##H##_##G(a.lower), flux_##name##_##H##_##G(a.upper)}; \
  }

// `side` is 0 for the lower half and 1 for the upper one.
#define FLUX_WIDEN_WHOLE(name, V, H, R, G) \
  FLUX_INLINE R flux_##name##_##V##_##R(V a, i64 side) { FLUX_DO_##name(R, V); }
#define FLUX_WIDEN_HALVES(name, V, H, R, G)                                         \
  FLUX_INLINE R flux_##name##_##V##_##R(V a, i64 side) {                            \
    const H half = side ? a.upper : a.lower;                                        \
    return (R){flux_##name##_##H##_##G(half, 0), flux_##name##_##H##_##G(half, 1)}; \
  }

#define FLUX_NARROW_WHOLE(name, V, H, R, G) \
  FLUX_INLINE R flux_##name##_##V##_##R(V a, V b) { FLUX_DO_##name(R, V); }
#define FLUX_NARROW_HALVES(name, V, H, R, G)                                                          \
  FLUX_INLINE R flux_##name##_##V##_##R(V a, V b) {                                                   \
    return (R){flux_##name##_##H##_##G(a.lower, a.upper), flux_##name##_##H##_##G(b.lower, b.upper)}; \
  }
// NOLINTEND(bugprone-macro-parentheses)

#endif
