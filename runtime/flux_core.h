// What every generated C file uses: types, checks and arithmetic. The compiler pastes this header in.
#ifndef FLUX_CORE_H
#define FLUX_CORE_H

#include "flux_abi.h"

typedef __INT8_TYPE__ i8;
typedef __INT16_TYPE__ i16;
typedef __INT32_TYPE__ i32;
typedef flux_i64 i64;
typedef __UINT8_TYPE__ u8;
typedef __UINT16_TYPE__ u16;
typedef __UINT32_TYPE__ u32;
typedef flux_u64 u64;

#define FLUX_I64_MAX __INT64_MAX__
#define FLUX_I64_MIN (-FLUX_I64_MAX - 1)

#define FLUX_INLINE static inline __attribute__((always_inline, unused))
#define FLUX_OUTLINE static __attribute__((noinline, unused))
#define FLUX_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define FLUX_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// [FastMath] allows reordering and fusing, but NaN and infinity keep their meaning. Before version 12, GCC
// forgets parts of the command line in a function with this attribute, so they are repeated.
// GCC also fuses in whatever it inlines into such a function, so FLUX_STRICT hides a callee that must not be.
#ifdef __clang__
#define FLUX_FAST_MATH
#define FLUX_FAST_MATH_BODY _Pragma("clang fp reassociate(on) contract(fast)")
#define FLUX_STRICT(function) function
#else
#define FLUX_FAST_MATH                                                                                   \
  __attribute__((optimize("associative-math", "no-signed-zeros", "fp-contract=fast", "no-trapping-math", \
                          "no-math-errno", "wrapv", "no-strict-aliasing", "no-optimize-sibling-calls",   \
                          "unroll-loops", "variable-expansion-in-unroller")))
#define FLUX_FAST_MATH_BODY
#define FLUX_STRICT(function)            \
  ({                                     \
    __auto_type flux_callee = &function; \
    __asm__("" : "+r"(flux_callee));     \
    flux_callee;                         \
  })
#endif

// Another thread may write shared memory, and a C compiler may repeat a plain load. A value that decides an
// address is read through this, so that the value checked is the value used.
#define FLUX_READ_ONCE(place) (*(const volatile __typeof__(place)*)&(place))

// GCC gives a volatile load an instruction for its address alone. An integer passes through a barrier
// instead, in 64 bits and with a word on its range, so that it is not extended twice.
#define FLUX_READ_INTEGER_ONCE(place)                                            \
  ({                                                                             \
    i64 flux_read = (i64)(place);                                                \
    __asm__ volatile("" : "+r"(flux_read));                                      \
    if (flux_read != (i64)(__typeof__(place))flux_read) __builtin_unreachable(); \
    (__typeof__(place))flux_read;                                                \
  })

// Before a function whose vector loops interleave or reverse elements. AVX2 has few shuffles that cross the
// halves of a register, and GCC's 256-bit code for them is slower than its 128-bit code (toRgb888, in
// bench/kernels). Older versions may lack the attribute.
#if defined(__AVX2__) && !defined(__AVX512F__) && !defined(__clang__) && __GNUC__ >= 11
#define FLUX_SHUFFLES __attribute__((noinline, target("prefer-vector-width=128")))
#else
#define FLUX_SHUFFLES
#endif

// From version 14, GCC finds the instruction for a sum of absolute differences only where signed overflow is
// undefined (absoluteError, in bench/loops). A function with such a sum therefore wraps by way of these
// types. GCC 14 also needs the running total to be unsigned.
#if !defined(__clang__) && __GNUC__ >= 14
#define FLUX_SUMS_DIFFERENCES \
  __attribute__((noinline, optimize("no-wrapv", "wrapv-pointer", "no-strict-aliasing", "fp-contract=off")))
typedef u32 flux_wrapping32;
typedef u64 flux_wrapping64;
#else
#define FLUX_SUMS_DIFFERENCES
typedef i32 flux_wrapping32;
typedef i64 flux_wrapping64;
#endif

// A product that is rounded before it is added to anything. GCC 12 and 13 fuse a complex multiplication into
// vfmaddsub whatever the flags say.
#if !defined(__clang__) && (__GNUC__ == 12 || __GNUC__ == 13)
#define FLUX_ROUNDED(product) __builtin_assoc_barrier(product)
#else
#define FLUX_ROUNDED(product) (product)
#endif

// An integer at any address in a byte array.
typedef u16 __attribute__((aligned(1))) flux_word_u16;
typedef u32 __attribute__((aligned(1))) flux_word_u32;
typedef u64 __attribute__((aligned(1))) flux_word_u64;
#define FLUX_WORD(T, address) (*(flux_word_##T*)(address))

// An element, as the low bits of a word. In WebAssembly, memory goes on after every array. The barrier keeps
// the C compiler from learning where this one ends.
#ifdef __wasm__
#define FLUX_READ_STEP(T, array, index)                          \
  ({                                                             \
    __auto_type flux_array = &(array)[0];                        \
    __asm__("" : "+r"(flux_array));                              \
    (__typeof__(*flux_array))FLUX_WORD(T, flux_array + (index)); \
  })
#else
#define FLUX_READ_STEP(T, array, index) (array)[index]
#endif

// Before a loop that is short or ends early, so that vectors would only delay it.
#if !defined(__clang__) && __GNUC__ >= 14
#define FLUX_SCALAR_LOOP _Pragma("GCC novector")
#else
#define FLUX_SCALAR_LOOP
#endif

// Before a loop that seldom runs, on which the C compiler should spend no time or space.
#ifdef __clang__
#define FLUX_COLD_LOOP _Pragma("clang loop vectorize(disable) unroll(disable)")
#else
#define FLUX_COLD_LOOP
#endif

FLUX_INLINE void flux_check_index(FluxCall* call, i64 site, i64 index, i64 length, const void* array) {
  if (FLUX_UNLIKELY((u64)index >= (u64)length)) flux_trap(call, site, index, length, 0, array);
}

FLUX_INLINE void flux_check_range(FluxCall* call, i64 site, i64 start, i64 end, i64 length,
                                  const void* array) {
  if (FLUX_UNLIKELY((u64)end > (u64)length || (u64)start > (u64)end)) {
    flux_trap(call, site, start, length, end, array);
  }
}

FLUX_INLINE void flux_check_shape(FluxCall* call, i64 site, i64 demanded, i64 length, const void* array) {
  if (FLUX_UNLIKELY(demanded != length)) flux_trap(call, site, demanded, length, 0, array);
}

// For a divisor and for a reference.
FLUX_INLINE void flux_check_nonzero(FluxCall* call, i64 site, u64 value) {
  if (FLUX_UNLIKELY(value == 0)) flux_trap(call, site, 0, 0, 0, 0);
}

FLUX_INLINE void flux_check_stack(FluxCall* call, i64 site) {
#ifdef __wasm__
  // Calls also use the engine's own stack, which code cannot see. If that overflows, the loader blames this
  // site.
  ((volatile u32*)call)[-1] = site + 1;
#endif
  if (FLUX_UNLIKELY((u64)__builtin_frame_address(0) < call->stack_limit)) flux_trap(call, site, 0, 0, 0, 0);
}

// Frees a function's large locals on every way out of it.
typedef struct FluxFrame {
  FluxCall* call;
  u64 mark;
} FluxFrame;

FLUX_INLINE void flux_leave(const FluxFrame* frame) { flux_release(frame->call, frame->mark); }

#define FLUX_FRAME(call) \
  const FluxFrame flux_frame __attribute__((cleanup(flux_leave))) = {call, flux_mark(call)}

// The CPU faults on the lowest integer over -1. The divisor is not zero.
FLUX_INLINE i64 flux_divide(i64 a, i64 b) { return b == -1 ? (i64)(-(u64)a) : a / b; }
FLUX_INLINE i64 flux_remainder(i64 a, i64 b) { return b == -1 ? 0 : a % b; }

#define FLUX_INTEGER_MATHS(T, U)                                        \
  FLUX_INLINE T flux_min_##T(T a, T b) { return a < b ? a : b; }        \
  FLUX_INLINE T flux_max_##T(T a, T b) { return a > b ? a : b; }        \
  FLUX_INLINE T flux_abs_##T(T a) { return a > 0 ? a : (T)(0 - (U)a); } \
  FLUX_INLINE T flux_absDiff_##T(T a, T b) { return (T)(a > b ? (U)a - (U)b : (U)b - (U)a); }
FLUX_INTEGER_MATHS(i8, u8)
FLUX_INTEGER_MATHS(u8, u8)
FLUX_INTEGER_MATHS(i16, u16)
FLUX_INTEGER_MATHS(u16, u16)
FLUX_INTEGER_MATHS(i32, u32)
FLUX_INTEGER_MATHS(u32, u32)
FLUX_INTEGER_MATHS(i64, u64)
FLUX_INTEGER_MATHS(u64, u64)

FLUX_INLINE u16 flux_reverseBytes_u16(u16 a) { return __builtin_bswap16(a); }
FLUX_INLINE u32 flux_reverseBytes_u32(u32 a) { return __builtin_bswap32(a); }
FLUX_INLINE u64 flux_reverseBytes_u64(u64 a) { return __builtin_bswap64(a); }

FLUX_INLINE u64 flux_pow_u64(u64 base, u64 exponent) {
  u64 power = 1;
  for (; exponent != 0; exponent >>= 1, base *= base) {
    if (exponent & 1) power *= base;
  }
  return power;
}

FLUX_INLINE i64 flux_pow_i64(i64 base, i64 exponent) {
  if (exponent < 0 && base != 1 && base != -1) return 0;
  return (i64)flux_pow_u64((u64)base, (u64)exponent);
}

double pow(double base, double exponent);
float powf(float base, float exponent);

// NaN wins in min and max. Of two zeros, min gives the negative one and max the positive one. The CPU's own
// instruction gives its second operand in both cases, so it is tried both ways round and the bits are merged.
// Against a constant, as in max(x, 0), one comparison is enough.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and operators.
#define FLUX_EXTREME(T, Bits, name, beats, losing_zero)                                                \
  FLUX_INLINE T flux_##name##_fixed_##T(T value, T fixed) {                                            \
    const _Bool wins_tie = fixed == 0 && !__builtin_signbit(fixed) != !__builtin_signbit(losing_zero); \
    return fixed beats value || (wins_tie && fixed == value) ? fixed : value;                          \
  }                                                                                                    \
  FLUX_INLINE T flux_##name##_##T(T a, T b) {                                                          \
    if (__builtin_constant_p(b) && b == b) return flux_##name##_fixed_##T(a, b);                       \
    if (__builtin_constant_p(a) && a == a) return flux_##name##_fixed_##T(b, a);                       \
    union {                                                                                            \
      T number;                                                                                        \
      Bits bits;                                                                                       \
    } x = {a beats b ? a : b}, y = {b beats a ? b : a}, flip = {losing_zero};                          \
    x.bits = ((x.bits ^ flip.bits) | (y.bits ^ flip.bits)) ^ flip.bits;                                \
    return x.number;                                                                                   \
  }
// NOLINTEND(bugprone-macro-parentheses)

#if defined(__x86_64__)
#define FLUX_FLOAT_REGISTER "+x"
#elif defined(__aarch64__)
#define FLUX_FLOAT_REGISTER "+w"
#else
#define FLUX_FLOAT_REGISTER "+r"
#endif

#define FLUX_FLOAT_MATHS(T, Bits, f)                                                                \
  FLUX_EXTREME(T, Bits, min, <, 0.0)                                                                \
  FLUX_EXTREME(T, Bits, max, >, -0.0)                                                               \
  FLUX_INLINE T flux_abs_##T(T a) { return __builtin_fabs##f(a); }                                  \
  FLUX_INLINE T flux_absDiff_##T(T a, T b) { return __builtin_fabs##f(a - b); }                     \
  FLUX_INLINE T flux_pow_##T(T a, T b) { return b == 2 ? a * a : pow##f(a, b); }                    \
  /* GCC's parser turns 0.0 - x into -x if it sees that x is not -0.0, as in a converted integer */ \
  /* or a choice between constants. That is wrong for x = 0.0. A call hides x from the parser. */   \
  FLUX_INLINE T flux_as_##T(T value) { return value; }                                              \
  FLUX_INLINE T flux_opaque_##T(T value) {                                                          \
    __asm__("" : FLUX_FLOAT_REGISTER(value));                                                       \
    return value;                                                                                   \
  }
FLUX_FLOAT_MATHS(float, u32, f)
FLUX_FLOAT_MATHS(double, u64, )

#define FLUX_OPAQUE_INTEGER(T)             \
  FLUX_INLINE T flux_opaque_##T(T value) { \
    __asm__("" : "+r"(value));             \
    return value;                          \
  }
FLUX_OPAQUE_INTEGER(u8)
FLUX_OPAQUE_INTEGER(u16)
FLUX_OPAQUE_INTEGER(u32)

// The truncated value if it lies inside `int`, and else the lowest `int`. That is what x86-64's own
// instruction gives.
#ifdef __AVX__
#define FLUX_VEX "v"
#else
#define FLUX_VEX ""
#endif
#ifdef __x86_64__
#define FLUX_TRUNCATE(T, instruction)                                    \
  FLUX_INLINE i64 flux_truncate_##T(T value) {                           \
    i64 result;                                                          \
    __asm__(FLUX_VEX instruction " %1, %0" : "=r"(result) : "x"(value)); \
    return result;                                                       \
  }
#else
#define FLUX_TRUNCATE(T, instruction)                                  \
  FLUX_INLINE i64 flux_truncate_##T(T value) {                         \
    return __builtin_fabs(value) < 0x1p63 ? (i64)value : FLUX_I64_MIN; \
  }
#endif
FLUX_TRUNCATE(float, "cvttss2si")
FLUX_TRUNCATE(double, "cvttsd2si")

// A cast that saturates, for one value at a time. `rare` is the result where `fits` fails and the value is
// positive.
#define FLUX_SATURATE_FROM(From, To, fits, lowest, rare)              \
  FLUX_INLINE To flux_saturate_##To##_##From(From value) {            \
    const i64 whole = flux_truncate_##From(value);                    \
    if (FLUX_LIKELY(fits)) return (To)whole;                          \
    return value > 0 ? (To)(rare) : value < 0 ? (To)(lowest) : (To)0; \
  }
#define FLUX_SATURATE(To, fits, lowest, rare)       \
  FLUX_SATURATE_FROM(float, To, fits, lowest, rare) \
  FLUX_SATURATE_FROM(double, To, fits, lowest, rare)
FLUX_SATURATE(i8, whole == (i8)whole, -128, 127)
FLUX_SATURATE(u8, (u64)whole <= 255, 0, 255)
FLUX_SATURATE(i16, whole == (i16)whole, -32768, 32767)
FLUX_SATURATE(u16, (u64)whole <= 65535, 0, 65535)
FLUX_SATURATE(i32, whole == (i32)whole, -__INT32_MAX__ - 1, __INT32_MAX__)
FLUX_SATURATE(u32, (u64)whole <= __UINT32_MAX__, 0, __UINT32_MAX__)
FLUX_SATURATE(i64, whole != FLUX_I64_MIN, FLUX_I64_MIN, FLUX_I64_MAX)
FLUX_SATURATE(u64, whole >= 0, 0, value < 0x1p64 ? (u64)value : __UINT64_MAX__)

// Only AVX-512 converts to 64 bits in vectors (totalCents, in bench/loops). The top is added through a mask,
// since GCC turns a bare cast to an integer and back into `trunc`, which makes -0.0 of -0.5.
#ifdef __AVX512DQ__
#define FLUX_SATURATE_LANES(T)                                   \
  FLUX_INLINE i64 flux_saturate_lanes_##T(T value) {             \
    const T raised = value > (T)-0x1p63 ? value : (T)-0x1p63;    \
    const T number = value < (T)0x1p63 ? raised : 0;             \
    return (i64)number | (i64)(-(u64)(value >= (T)0x1p63) >> 1); \
  }
#else
#define FLUX_SATURATE_LANES(T) \
  FLUX_INLINE i64 flux_saturate_lanes_##T(T value) { return flux_saturate_i64_##T(value); }
#endif
FLUX_SATURATE_LANES(float)
FLUX_SATURATE_LANES(double)

#define FLUX_OVERFLOWS(name, operation)                     \
  FLUX_INLINE _Bool flux_##name##Overflows(i64 a, i64 b) {  \
    i64 result;                                             \
    return __builtin_##operation##_overflow(a, b, &result); \
  }
FLUX_OVERFLOWS(sum, add)
FLUX_OVERFLOWS(difference, sub)
FLUX_OVERFLOWS(product, mul)

FLUX_INLINE _Bool flux_apart(const void* a, i64 a_size, const void* b, i64 b_size) {
  return (u64)a + a_size <= (u64)b || (u64)b + b_size <= (u64)a;
}

// WebAssembly has one thread, so there a parallel loop always runs as it was written.
#ifdef __wasm__
#define FLUX_IF_THREADED(condition) 0
#define FLUX_IS_SHORT(call, site, work) 1
#define FLUX_INDEPENDENT(call, question, length) 0
#define FLUX_PARALLEL(call, loop) __builtin_unreachable()
#else
#define FLUX_IF_THREADED(condition) (condition)
#define FLUX_IS_SHORT flux_is_short
#define FLUX_INDEPENDENT flux_independent
#define FLUX_PARALLEL flux_parallel
#endif

// Fills a table with copies of a pattern that is no longer than it.
FLUX_INLINE void flux_repeat(void* table, i64 size, const void* pattern, i64 pattern_size) {
  // NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): a kernel has no memcpy_s.
  __builtin_memcpy(table, pattern, pattern_size);
  for (i64 done = pattern_size; done < size; done *= 2) {
    __builtin_memcpy((u8*)table + done, table, flux_min_i64(done, size - done));
  }
  // NOLINTEND(clang-analyzer-security.insecureAPI.*)
}

#endif
