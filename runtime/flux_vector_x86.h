// The instructions of x86-64 that C's vector operators do not reach. See flux_vector.h.
//
// They are inline assembly: <immintrin.h> takes longer to parse than most kernels take to compile, and the
// built-in functions behind it differ from one compiler and version to the next.
#if !defined(FLUX_VECTOR_X86_H) && defined(__x86_64__)
#define FLUX_VECTOR_X86_H

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and instructions.
#if defined(__AVX512BW__)
#define FLUX_REGISTER_BYTES 64
#define FLUX_FROM_AVX512(...) __VA_ARGS__
#elif defined(__AVX2__)
#define FLUX_REGISTER_BYTES 32
#define FLUX_FROM_AVX512(...)
#else
#define FLUX_REGISTER_BYTES 16
#define FLUX_FROM_AVX512(...)
#endif

#ifdef __AVX2__
#define FLUX_FROM_AVX2(...) __VA_ARGS__
// Given the choice, Clang always takes an operand from memory.
#ifdef __clang__
#define FLUX_X86_SOURCE "v"
#else
#define FLUX_X86_SOURCE "vm"
#endif
#define FLUX_X86_1(R, name, a)                                    \
  ({                                                              \
    R out;                                                        \
    __asm__("v" name " %1, %0" : "=v"(out) : FLUX_X86_SOURCE(a)); \
    out;                                                          \
  })
#define FLUX_X86_2(R, name, a, b)                                 \
  ({                                                              \
    R out;                                                        \
    __asm__("v" name " %2, %1, %0" : "=v"(out) : "v"(a), "v"(b)); \
    out;                                                          \
  })
#else
#define FLUX_FROM_AVX2(...)
#define FLUX_X86_1(R, name, a)                    \
  ({                                              \
    R out;                                        \
    __asm__(name " %1, %0" : "=x"(out) : "x"(a)); \
    out;                                          \
  })
#define FLUX_X86_2(R, name, a, b)                 \
  ({                                              \
    R out = (R)(a);                               \
    __asm__(name " %1, %0" : "+x"(out) : "x"(b)); \
    out;                                          \
  })
#endif

#define FLUX_UNARY_ON(V, T, name) \
  if (FLUX_HOLDS(V, T)) return FLUX_X86_1(V, name, a);
#define FLUX_BINARY_ON(V, T, name) \
  if (FLUX_HOLDS(V, T)) return FLUX_X86_2(V, name, a, b);

// The instruction gives its second operand for a NaN and for two zeros, so it is tried both ways round.
#define FLUX_X86_FLOAT_EXTREME(V, T, name, which) \
  if (FLUX_HOLDS(V, T)) return FLUX_MERGE_##which(V, FLUX_X86_2(V, name, a, b), FLUX_X86_2(V, name, b, a));
#define FLUX_X86_EXTREME(V, which)                                                                \
  FLUX_X86_FLOAT_EXTREME(V, float, #which "ps", which)                                            \
  FLUX_X86_FLOAT_EXTREME(V, double, #which "pd", which)                                           \
  FLUX_BINARY_ON(V, u8, "p" #which "ub")                                                          \
  FLUX_BINARY_ON(V, i16, "p" #which "sw")                                                         \
  FLUX_FROM_AVX2(FLUX_BINARY_ON(V, i8, "p" #which "sb") FLUX_BINARY_ON(V, u16, "p" #which "uw"))  \
  FLUX_FROM_AVX2(FLUX_BINARY_ON(V, i32, "p" #which "sd") FLUX_BINARY_ON(V, u32, "p" #which "ud")) \
  FLUX_FROM_AVX512(FLUX_BINARY_ON(V, i64, "p" #which "sq") FLUX_BINARY_ON(V, u64, "p" #which "uq"))
#define FLUX_NATIVE_min(V) FLUX_X86_EXTREME(V, min)
#define FLUX_NATIVE_max(V) FLUX_X86_EXTREME(V, max)

#define FLUX_X86_SATURATING(V, name) \
  FLUX_BINARY_ON(V, i8, name "sb")   \
  FLUX_BINARY_ON(V, u8, name "usb")  \
  FLUX_BINARY_ON(V, i16, name "sw")  \
  FLUX_BINARY_ON(V, u16, name "usw")
#define FLUX_NATIVE_addSaturate(V) FLUX_X86_SATURATING(V, "padd")
#define FLUX_NATIVE_subtractSaturate(V) FLUX_X86_SATURATING(V, "psub")

#define FLUX_NATIVE_abs(V)                                                     \
  FLUX_FROM_AVX2(FLUX_UNARY_ON(V, i8, "pabsb") FLUX_UNARY_ON(V, i16, "pabsw")) \
  FLUX_FROM_AVX2(FLUX_UNARY_ON(V, i32, "pabsd"))                               \
  FLUX_FROM_AVX512(FLUX_UNARY_ON(V, i64, "pabsq"))
#define FLUX_NATIVE_sqrt(V) FLUX_UNARY_ON(V, float, "sqrtps") FLUX_UNARY_ON(V, double, "sqrtpd")

#define FLUX_X86_FUSED(V, T, name)                          \
  if (FLUX_HOLDS(V, T)) {                                   \
    __asm__(name " %2, %1, %0" : "+v"(c) : "v"(a), "v"(b)); \
    return c;                                               \
  }
#define FLUX_NATIVE_fusedMultiplyAdd(V) \
  FLUX_FROM_AVX2(FLUX_X86_FUSED(V, float, "vfmadd231ps") FLUX_X86_FUSED(V, double, "vfmadd231pd"))

// pshufb gives 0 only for an index over 127, and reads the low four bits of any other.
#define FLUX_NATIVE_lookupNibbles(V) FLUX_FROM_AVX2(return FLUX_X86_2(V, "pshufb", a, b);)
#define FLUX_NATIVE_lookup(V) \
  FLUX_FROM_AVX2(b = FLUX_X86_2(V, "paddusb", b, (V){0} + 0x70);) FLUX_NATIVE_lookupNibbles(V)
#ifndef __AVX2__
#define FLUX_SHUFFLES_BY_LOOKUP
#endif

#define FLUX_X86_SIGNS(name, a)                               \
  ({                                                          \
    u64 signs;                                                \
    __asm__(FLUX_VEX name " %1, %k0" : "=r"(signs) : "x"(a)); \
    signs;                                                    \
  })
#define FLUX_X86_MASK(V, bytes, name)                                 \
  if (sizeof(V##_lane) == bytes && (sizeof(V) == 64 || bytes == 2)) { \
    u64 signs;                                                        \
    __asm__(name " %1, %0" : "=k"(signs) : "v"(a));                   \
    return signs;                                                     \
  }
#define FLUX_NATIVE_signs(V)                                                           \
  FLUX_FROM_AVX512(FLUX_X86_MASK(V, 1, "vpmovb2m") FLUX_X86_MASK(V, 2, "vpmovw2m"))    \
  FLUX_FROM_AVX512(FLUX_X86_MASK(V, 4, "vpmovd2m") FLUX_X86_MASK(V, 8, "vpmovq2m"))    \
  if (sizeof(V##_lane) == 1) return FLUX_X86_SIGNS("pmovmskb", a);                     \
  if (sizeof(V##_lane) == 4) return FLUX_X86_SIGNS("movmskps", a);                     \
  if (sizeof(V##_lane) == 8) return FLUX_X86_SIGNS("movmskpd", a);                     \
  const u64 spread = FLUX_X86_SIGNS("pmovmskb", FLUX_X86_2(V, "packsswb", a, (V){0})); \
  return (u16)(spread | spread >> 8);

#define FLUX_X86_TEST(V, T, name)                                           \
  if (FLUX_HOLDS(V, T) && sizeof(V) == 64) {                                \
    u64 signs;                                                              \
    __asm__(name " %2, %1, %0" : "=k"(signs) : "v"(a), FLUX_X86_SOURCE(b)); \
    return signs;                                                           \
  }
#define FLUX_X86_INTEGER_TESTS(V, bits, predicate, size) \
  FLUX_X86_TEST(V, i##bits, "vpcmp" size " " predicate) FLUX_X86_TEST(V, u##bits, "vpcmpu" size " " predicate)
#define FLUX_X86_TESTS(V, predicate)            \
  FLUX_X86_INTEGER_TESTS(V, 8, predicate, "b")  \
  FLUX_X86_INTEGER_TESTS(V, 16, predicate, "w") \
  FLUX_X86_INTEGER_TESTS(V, 32, predicate, "d") \
  FLUX_X86_INTEGER_TESTS(V, 64, predicate, "q") \
  FLUX_X86_TEST(V, float, "vcmpps " predicate)  \
  FLUX_X86_TEST(V, double, "vcmppd " predicate)
#define FLUX_X86_equal "$0,"
#define FLUX_X86_less "$1,"
#define FLUX_X86_atMost "$2,"
#define FLUX_NATIVE_test(V, relation) FLUX_FROM_AVX512(FLUX_X86_TESTS(V, FLUX_X86_##relation))

#define FLUX_X86_BLEND(V, bytes, name)                                           \
  if (sizeof(V##_lane) == bytes && sizeof(V) == 64) {                            \
    V out;                                                                       \
    __asm__(name " %2, %1, %0%{%3%}" : "=v"(out) : "v"(c), "v"(b), "Yk"(signs)); \
    return out;                                                                  \
  }
#define FLUX_NATIVE_blend(V)                                                            \
  FLUX_FROM_AVX512(FLUX_X86_BLEND(V, 1, "vpblendmb") FLUX_X86_BLEND(V, 2, "vpblendmw")) \
  FLUX_FROM_AVX512(FLUX_X86_BLEND(V, 4, "vpblendmd") FLUX_X86_BLEND(V, 8, "vpblendmq"))

// With a second source of zeros, a constant pattern needs no mask.
#if defined(__AVX512BW__) && !defined(__clang__)
#define FLUX_NATIVE_shuffle(V)    \
  if (__builtin_constant_p(b[0])) \
    return __builtin_shuffle(a, (V){0}, FLUX_BLEND(V, inside, b, V##_indices + FLUX_COUNT(V)));
#endif

// The instruction gives the lowest integer for all that does not fit.
#define FLUX_NATIVE_truncate(R, V) \
  if (FLUX_HOLDS(R, i32)) return (FLUX_X86_1(R, "cvttps2dq", a) ^ (R)(a >= 0x1p31f)) & (R)(a == a);

// Left to itself, GCC widens two quarters and joins them.
#define FLUX_X86_WIDEN(R, V, T, extension, unpacking, side, filling)                                    \
  if (FLUX_HOLDS(V, T)) {                                                                               \
    FLUX_FROM_AVX2(if (sizeof(V) > 16) return FLUX_X86_1(R, "pmov" extension, FLUX_X86_HALF(V, side));) \
    return side ? FLUX_X86_2(R, "punpckh" unpacking, a, (V)(filling))                                   \
                : FLUX_X86_2(R, "punpckl" unpacking, a, (V)(filling));                                  \
  }
#define FLUX_X86_HALF(V, side)                                                         \
  ({                                                                                   \
    typedef u8 Half __attribute__((vector_size(sizeof(V) > 16 ? sizeof(V) / 2 : 16))); \
    ((union {                                                                          \
      V whole;                                                                         \
      Half halves[2];                                                                  \
    }){a})                                                                             \
        .halves[side];                                                                 \
  })
#define FLUX_NATIVE_widen(R, V, side)                   \
  FLUX_X86_WIDEN(R, V, u8, "zxbw", "bw", side, (V){0})  \
  FLUX_X86_WIDEN(R, V, u16, "zxwd", "wd", side, (V){0}) \
  FLUX_X86_WIDEN(R, V, u32, "zxdq", "dq", side, (V){0}) \
  FLUX_X86_WIDEN(R, V, i8, "sxbw", "bw", side, a < 0)   \
  FLUX_X86_WIDEN(R, V, i16, "sxwd", "wd", side, a < 0)  \
  FLUX_X86_WIDEN(R, V, i32, "sxdq", "dq", side, a < 0)
// NOLINTEND(bugprone-macro-parentheses)

#endif
