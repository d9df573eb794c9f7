// Routines of libgcc, compiler-rt and the C library that a C compiler may call unasked, and that the loader
// does not provide. An object that needs one gets this file as a further part, so it imports nothing new.
//
// It is compiled without optimisation: otherwise a compiler may recognise a routine, and make it call itself.
#ifndef FLUX_SUPPORT_H
#define FLUX_SUPPORT_H

// NOLINTBEGIN(bugprone-reserved-identifier): the compilers chose these names.

typedef __UINT32_TYPE__ u32;
typedef __INT64_TYPE__ i64;
typedef __UINT64_TYPE__ u64;
typedef __int128 i128;
typedef unsigned __int128 u128;

// Adds neighbouring fields of 1, 2 and 4 bits, then all the bytes.
int __popcountdi2(u64 bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  bits = (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F;
  return (int)(bits * 0x0101010101010101 >> 56);
}

int __popcountsi2(u32 bits) { return __popcountdi2(bits); }
int __paritydi2(u64 bits) { return __popcountdi2(bits) & 1; }
int __paritysi2(u32 bits) { return __popcountdi2(bits) & 1; }

// The bits after the sign that repeat it.
int __clrsbdi2(i64 value) { return __builtin_clzll((u64)(value ^ value >> 63) << 1 | 1); }
int __clrsbsi2(int value) { return __clrsbdi2(value) - 32; }

// A compiler computes the last value of a counter, or a count of iterations, in more than 64 bits.
u128 __udivmodti4(u128 dividend, u128 divisor, u128* remainder) {
  u128 quotient = 0;
  for (int shift = 127; shift >= 0; shift--) {
    quotient <<= 1;
    if (dividend >> shift >= divisor) {
      dividend -= divisor << shift;
      quotient |= 1;
    }
  }
  if (remainder) *remainder = dividend;
  return quotient;
}

static u128 flux_negate_if(_Bool negate, u128 value) { return negate ? -value : value; }
static u128 flux_magnitude(i128 value) { return flux_negate_if(value < 0, value); }

i128 __divmodti4(i128 dividend, i128 divisor, i128* remainder) {
  u128 rest;
  const u128 quotient = __udivmodti4(flux_magnitude(dividend), flux_magnitude(divisor), &rest);
  if (remainder) *remainder = (i128)flux_negate_if(dividend < 0, rest);
  return (i128)flux_negate_if((dividend < 0) != (divisor < 0), quotient);
}

u128 __udivti3(u128 dividend, u128 divisor) { return __udivmodti4(dividend, divisor, 0); }
i128 __divti3(i128 dividend, i128 divisor) { return __divmodti4(dividend, divisor, 0); }
u128 __umodti3(u128 dividend, u128 divisor) { return dividend - __udivti3(dividend, divisor) * divisor; }
i128 __modti3(i128 dividend, i128 divisor) { return dividend - __divti3(dividend, divisor) * divisor; }

// Clang's multiplications that report an overflow.
i64 __mulodi4(i64 a, i64 b, int* overflow) {
  const i128 product = (i128)a * b;
  *overflow = product != (i64)product;
  return (i64)product;
}

i128 __muloti4(i128 a, i128 b, int* overflow) {
  const u128 limit = ((u128)1 << 127) - ((a < 0) == (b < 0));
  *overflow = a != 0 && flux_magnitude(b) > __udivti3(limit, flux_magnitude(a));
  return a * b;
}

// Under [FastMath], a run of multiplications may become a power.
#define FLUX_POWER(T, name)                                                     \
  T name(T base, int exponent) {                                                \
    T power = 1;                                                                \
    for (u64 bits = flux_magnitude(exponent); bits; bits >>= 1, base *= base) { \
      if (bits & 1) power *= base;                                              \
    }                                                                           \
    return exponent < 0 ? 1 / power : power;                                    \
  }
FLUX_POWER(double, __powidf2)
FLUX_POWER(float, __powisf2)

// Other spellings of rint, with or without a conversion. A kernel always rounds to nearest.
#define FLUX_ROUNDING(T, f)                               \
  T rint##f(T value);                                     \
  T roundeven##f(T value) { return rint##f(value); }      \
  long lrint##f(T value) { return (long)rint##f(value); } \
  long long llrint##f(T value) { return (long long)rint##f(value); }
FLUX_ROUNDING(double, )
FLUX_ROUNDING(float, f)

// NOLINTEND(bugprone-reserved-identifier)

#endif
