// The instructions of WebAssembly that C's vector operators do not reach. See flux_vector.h.
// Clang finds those for abs, widening and the extremes of integers by itself.
#if !defined(FLUX_VECTOR_WASM_H) && defined(__wasm_simd128__)
#define FLUX_VECTOR_WASM_H

#include <wasm_simd128.h>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and instructions.
#define FLUX_REGISTER_BYTES 16

#define FLUX_UNARY_ON(V, T, name) \
  if (FLUX_HOLDS(V, T)) return (V)wasm_##name((v128_t)a);
#define FLUX_BINARY_ON(V, T, name) \
  if (FLUX_HOLDS(V, T)) return (V)wasm_##name((v128_t)a, (v128_t)b);

#define FLUX_NATIVE_min(V) FLUX_BINARY_ON(V, float, f32x4_min) FLUX_BINARY_ON(V, double, f64x2_min)
#define FLUX_NATIVE_max(V) FLUX_BINARY_ON(V, float, f32x4_max) FLUX_BINARY_ON(V, double, f64x2_max)

#define FLUX_WASM_SATURATING(V, name)  \
  FLUX_BINARY_ON(V, i8, i8x16_##name)  \
  FLUX_BINARY_ON(V, u8, u8x16_##name)  \
  FLUX_BINARY_ON(V, i16, i16x8_##name) \
  FLUX_BINARY_ON(V, u16, u16x8_##name)
#define FLUX_NATIVE_addSaturate(V) FLUX_WASM_SATURATING(V, add_sat)
#define FLUX_NATIVE_subtractSaturate(V) FLUX_WASM_SATURATING(V, sub_sat)

#define FLUX_NATIVE_abs(V)
#define FLUX_NATIVE_sqrt(V) FLUX_UNARY_ON(V, float, f32x4_sqrt) FLUX_UNARY_ON(V, double, f64x2_sqrt)
#define FLUX_NATIVE_fusedMultiplyAdd(V)

#define FLUX_NATIVE_lookup(V) FLUX_BINARY_ON(V, u8, i8x16_swizzle)
#define FLUX_NATIVE_lookupNibbles(V) FLUX_NATIVE_lookup(V)
#define FLUX_SHUFFLES_BY_LOOKUP

#define FLUX_NATIVE_signs(V)                                       \
  if (sizeof(V##_lane) == 1) return wasm_i8x16_bitmask((v128_t)a); \
  if (sizeof(V##_lane) == 2) return wasm_i16x8_bitmask((v128_t)a); \
  if (sizeof(V##_lane) == 4) return wasm_i32x4_bitmask((v128_t)a); \
  if (sizeof(V##_lane) == 8) return wasm_i64x2_bitmask((v128_t)a);

#define FLUX_NATIVE_truncate(R, V) \
  FLUX_UNARY_ON(R, i32, i32x4_trunc_sat_f32x4) FLUX_UNARY_ON(R, u32, u32x4_trunc_sat_f32x4)
#define FLUX_NATIVE_widen(R, V, side)
// NOLINTEND(bugprone-macro-parentheses)

#endif
