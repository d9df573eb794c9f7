// The instructions of arm64 that C's vector operators do not reach. See flux_vector.h.
#if !defined(FLUX_VECTOR_NEON_H) && defined(__aarch64__)
#define FLUX_VECTOR_NEON_H

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and instructions.
#define FLUX_REGISTER_BYTES 16

#define FLUX_NEON_IF(condition, R, text, ...) \
  if (condition) {                            \
    R out;                                    \
    __asm__(text : "=w"(out) : __VA_ARGS__);  \
    return out;                               \
  }
#define FLUX_UNARY_ON(V, T, name, lanes) \
  FLUX_NEON_IF(FLUX_HOLDS(V, T), V, name " %0." lanes ", %1." lanes, "w"(a))
#define FLUX_BINARY_ON(V, T, name, lanes) \
  FLUX_NEON_IF(FLUX_HOLDS(V, T), V, name " %0." lanes ", %1." lanes ", %2." lanes, "w"(a), "w"(b))
#define FLUX_NEON_UP_TO_32_BITS(V, name) \
  FLUX_BINARY_ON(V, i8, "s" name, "16b") \
  FLUX_BINARY_ON(V, u8, "u" name, "16b") \
  FLUX_BINARY_ON(V, i16, "s" name, "8h") \
  FLUX_BINARY_ON(V, u16, "u" name, "8h") \
  FLUX_BINARY_ON(V, i32, "s" name, "4s") \
  FLUX_BINARY_ON(V, u32, "u" name, "4s")

#define FLUX_NEON_EXTREME(V, name) \
  FLUX_NEON_UP_TO_32_BITS(V, name) \
  FLUX_BINARY_ON(V, float, "f" name, "4s") FLUX_BINARY_ON(V, double, "f" name, "2d")
#define FLUX_NATIVE_min(V) FLUX_NEON_EXTREME(V, "min")
#define FLUX_NATIVE_max(V) FLUX_NEON_EXTREME(V, "max")

#define FLUX_NEON_SATURATING(V, name) \
  FLUX_NEON_UP_TO_32_BITS(V, name)    \
  FLUX_BINARY_ON(V, i64, "s" name, "2d") FLUX_BINARY_ON(V, u64, "u" name, "2d")
#define FLUX_NATIVE_addSaturate(V) FLUX_NEON_SATURATING(V, "qadd")
#define FLUX_NATIVE_subtractSaturate(V) FLUX_NEON_SATURATING(V, "qsub")

#define FLUX_NATIVE_abs(V)           \
  FLUX_UNARY_ON(V, i8, "abs", "16b") \
  FLUX_UNARY_ON(V, i16, "abs", "8h") \
  FLUX_UNARY_ON(V, i32, "abs", "4s") \
  FLUX_UNARY_ON(V, i64, "abs", "2d")
#define FLUX_NATIVE_sqrt(V) FLUX_UNARY_ON(V, float, "fsqrt", "4s") FLUX_UNARY_ON(V, double, "fsqrt", "2d")

#define FLUX_NEON_FUSED(V, T, lanes)                                                  \
  if (FLUX_HOLDS(V, T)) {                                                             \
    __asm__("fmla %0." lanes ", %1." lanes ", %2." lanes : "+w"(c) : "w"(a), "w"(b)); \
    return c;                                                                         \
  }
#define FLUX_NATIVE_fusedMultiplyAdd(V) FLUX_NEON_FUSED(V, float, "4s") FLUX_NEON_FUSED(V, double, "2d")

#define FLUX_NATIVE_lookup(V) FLUX_NEON_IF(1, V, "tbl %0.16b, {%1.16b}, %2.16b", "w"(a), "w"(b))
#define FLUX_NATIVE_lookupNibbles(V) FLUX_NATIVE_lookup(V)
#ifdef __clang__
#define FLUX_SHUFFLES_BY_LOOKUP
#endif

// Each negative lane keeps a bit of its own, and the lanes are added up. Bytes are first paired with those
// eight places on, which makes lanes of 16 bits.
#define FLUX_NEON_TOTAL(V, bytes, text, mask) \
  if (sizeof(V##_lane) == bytes) {            \
    V##_bits total;                           \
    __asm__(text : "=&w"(total) : "w"(mask)); \
    return ((flux_words16)total)[0];          \
  }
#define FLUX_NATIVE_signs(V)                                                                               \
  const V##_bits kept = FLUX_NEGATIVE(V, a) & (((V##_bits){0} + 1) << (V##_indices & 7));                  \
  FLUX_NEON_TOTAL(V, 1, "ext %0.16b, %1.16b, %1.16b, 8\n\tzip1 %0.16b, %1.16b, %0.16b\n\taddv %h0, %0.8h", \
                  kept)                                                                                    \
  FLUX_NEON_TOTAL(V, 2, "addv %h0, %1.8h", kept)                                                           \
  FLUX_NEON_TOTAL(V, 4, "addv %s0, %1.4s", kept)                                                           \
  FLUX_NEON_TOTAL(V, 8, "addp %d0, %1.2d", kept)

#define FLUX_NATIVE_truncate(R, V)                                   \
  FLUX_NEON_IF(FLUX_HOLDS(R, i32), R, "fcvtzs %0.4s, %1.4s", "w"(a)) \
  FLUX_NEON_IF(FLUX_HOLDS(R, u32), R, "fcvtzu %0.4s, %1.4s", "w"(a)) \
  FLUX_NEON_IF(FLUX_HOLDS(R, i64), R, "fcvtzs %0.2d, %1.2d", "w"(a)) \
  FLUX_NEON_IF(FLUX_HOLDS(R, u64), R, "fcvtzu %0.2d, %1.2d", "w"(a))

#define FLUX_NEON_WIDEN(R, V, side, T, name, wide, lower, upper)                     \
  FLUX_NEON_IF(FLUX_HOLDS(V, T) && !side, R, name " %0." wide ", %1." lower, "w"(a)) \
  FLUX_NEON_IF(FLUX_HOLDS(V, T) && side, R, name "2 %0." wide ", %1." upper, "w"(a))
#define FLUX_NATIVE_widen(R, V, side)                        \
  FLUX_NEON_WIDEN(R, V, side, i8, "sxtl", "8h", "8b", "16b") \
  FLUX_NEON_WIDEN(R, V, side, u8, "uxtl", "8h", "8b", "16b") \
  FLUX_NEON_WIDEN(R, V, side, i16, "sxtl", "4s", "4h", "8h") \
  FLUX_NEON_WIDEN(R, V, side, u16, "uxtl", "4s", "4h", "8h") \
  FLUX_NEON_WIDEN(R, V, side, i32, "sxtl", "2d", "2s", "4s") \
  FLUX_NEON_WIDEN(R, V, side, u32, "uxtl", "2d", "2s", "4s") \
  FLUX_NEON_WIDEN(R, V, side, float, "fcvtl", "2d", "2s", "4s")
// NOLINTEND(bugprone-macro-parentheses)

#endif
