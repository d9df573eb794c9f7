// The routines of the C library and of compiler-rt that a WebAssembly module needs, and that are neither an
// instruction nor one of JavaScript's Math functions.
#ifndef FLUX_WASM_LIBC_H
#define FLUX_WASM_LIBC_H

#include "flux_wasm_heap.h"

// NOLINTBEGIN(bugprone-reserved-identifier, clang-analyzer-security.insecureAPI.*): others chose these names.

typedef __SIZE_TYPE__ size_t;
typedef unsigned char u8;
typedef unsigned __int128 u128;
typedef u64 __attribute__((aligned(1))) flux_unaligned_u64;
typedef signed char flux_bytes __attribute__((vector_size(16), aligned(1)));

// Each of these three is one instruction.
void* memcpy(void* to, const void* from, size_t count) { return __builtin_memcpy(to, from, count); }
void* memmove(void* to, const void* from, size_t count) { return __builtin_memmove(to, from, count); }
void* memset(void* to, int byte, size_t count) { return __builtin_memset(to, byte, count); }

int memcmp(const void* first, const void* second, size_t count) {
  const u8 *a = first, *b = second;
  size_t i = 0;
  while (count - i >= 8 && *(const flux_unaligned_u64*)(a + i) == *(const flux_unaligned_u64*)(b + i)) i += 8;
  while (i < count && a[i] == b[i]) i++;
  return i < count ? a[i] - b[i] : 0;
}

int bcmp(const void* first, const void* second, size_t count) { return memcmp(first, second, count); }

void* memchr(const void* memory, int byte, size_t count) {
  const u8* bytes = memory;
  size_t i = 0;
  while (count - i >= 16 &&
         !__builtin_wasm_any_true_v128(*(const flux_bytes*)(bytes + i) == (signed char)byte)) {
    i += 16;
  }
  while (i < count && bytes[i] != (u8)byte) i++;
  return i < count ? (void*)(bytes + i) : 0;
}

void* flux_search(const void* haystack, size_t count, const void* needle, size_t needle_count);

// Trying every place is slow only for a long needle, which goes to Buffer's own search.
void* memmem(const void* haystack, size_t count, const void* needle, size_t needle_count) {
  if (needle_count > count) return 0;
  if (needle_count == 0) return (void*)haystack;
  if (needle_count > 32) return flux_search(haystack, count, needle, needle_count);
  const u8* end = (const u8*)haystack + (count - needle_count) + 1;
  for (const u8* at = haystack; (at = memchr(at, *(const u8*)needle, end - at)); at++) {
    if (memcmp(at, needle, needle_count) == 0) return (void*)at;
  }
  return 0;
}

#define FLUX_LENGTH(name, T)     \
  size_t name(const T* text) {   \
    size_t count = 0;            \
    while (text[count]) count++; \
    return count;                \
  }
FLUX_LENGTH(strlen, char)
FLUX_LENGTH(wcslen, __WCHAR_TYPE__)

// A 128-bit number is taken apart, since the compiler would turn its operators into calls of these very
// routines.
typedef union FluxWide {
  u128 whole;
  struct {
    u64 low, high;
  };
} FluxWide;

u128 __multi3(u128 first, u128 second) {
  const FluxWide a = {first}, b = {second};
  const u64 a0 = (u32)a.low, a1 = a.low >> 32, b0 = (u32)b.low, b1 = b.low >> 32;
  u64 middle = a1 * b0 + (a0 * b0 >> 32);
  // Clang 22 would recognise the whole as a 128-bit product.
  __asm__("" : "+r"(middle));
  const u64 carry = (middle >> 32) + ((a0 * b1 + (u32)middle) >> 32);
  return (FluxWide){.low = a.low * b.low, .high = a1 * b1 + carry + a.high * b.low + a.low * b.high}.whole;
}

u128 __ashlti3(u128 value, int shift) {
  const FluxWide a = {value};
  if (shift >= 64) return (FluxWide){.low = 0, .high = a.low << (shift - 64)}.whole;
  return (FluxWide){.low = a.low << shift, .high = a.high << shift | a.low >> 1 >> (63 - shift)}.whole;
}

u128 __lshrti3(u128 value, int shift) {
  const FluxWide a = {value};
  if (shift >= 64) return (FluxWide){.low = a.high >> (shift - 64), .high = 0}.whole;
  return (FluxWide){.low = a.low >> shift | a.high << 1 << (63 - shift), .high = a.high >> shift}.whole;
}

u128 __ashrti3(u128 value, int shift) {
  const u128 sign = (i64)(FluxWide){value}.high < 0 ? ~(u128)0 : 0;
  return __lshrti3(value ^ sign, shift) ^ sign;
}

// A finite double that is not zero, as `digits` times two to the power of `exponent`.
typedef struct FluxExact {
  u128 digits;
  int exponent;
  _Bool is_negative;
} FluxExact;

typedef union FluxDouble {
  double number;
  u64 bits;
} FluxDouble;

FLUX_FLAT int flux_width(u128 value) {
  return value >> 64 ? 128 - __builtin_clzll(value >> 64) : 64 - __builtin_clzll(value);
}

static FluxExact flux_exact(double value) {
  const u64 bits = (FluxDouble){value}.bits;
  const int field = (int)(bits >> 52 & 0x7ff);
  return (FluxExact){(bits & ((1ULL << 52) - 1)) | (u64)(field != 0) << 52, (field ? field : 1) - 1075,
                     bits >> 63};
}

// The bits that a shift to the right loses leave a 1 in the last place, which is enough to round by.
static FluxExact flux_with_exponent(FluxExact value, int exponent) {
  const int shift = exponent - value.exponent;
  const u128 kept = shift <= 0 ? value.digits << -shift : shift < 128 ? value.digits >> shift : 0;
  const _Bool is_inexact = shift > 0 && (shift >= 128 || kept << shift != value.digits);
  return (FluxExact){kept | is_inexact, exponent, value.is_negative};
}

// To nearest, and ties to even.
static double flux_rounded(FluxExact value) {
  int exponent = value.exponent + flux_width(value.digits) - 53;
  if (exponent < -1074) exponent = -1074;
  const u64 quarters = flux_with_exponent(value, exponent - 2).digits;
  const u64 digits = (quarters + 1 + (quarters >> 2 & 1)) >> 2;
  // The leading 1 carries into the field of the exponent.
  const u64 bits = exponent > 971 ? 0x7ffULL << 52 : ((u64)(exponent + 1074) << 52) + digits;
  return (FluxDouble){.bits = bits | (value.is_negative ? 1ULL << 63 : 0)}.number;
}

double ldexp(double value, int power) {
  if (value == 0 || !__builtin_isfinite(value)) return value;
  FluxExact exact = flux_exact(value);
  exact.exponent += power < -4096 ? -4096 : power > 4096 ? 4096 : power;
  return flux_rounded(exact);
}

double fma(double a, double b, double c) {
  if (a == 0 || b == 0 || !__builtin_isfinite(a) || !__builtin_isfinite(b)) return a * b + c;
  if (!__builtin_isfinite(c)) return c;
  if (c == 0) return a * b;
  const FluxExact x = flux_exact(a), y = flux_exact(b);
  FluxExact large = {x.digits * y.digits, x.exponent + y.exponent, x.is_negative != y.is_negative};
  FluxExact small = flux_exact(c);
  const int product_top = large.exponent + flux_width(large.digits);
  const int addend_top = small.exponent + flux_width(small.digits);
  // The greater then has 126 bits, of which the last 20 are zero.
  const int exponent = (product_top > addend_top ? product_top : addend_top) - 126;
  large = flux_with_exponent(large, exponent);
  small = flux_with_exponent(small, exponent);
  if (large.digits < small.digits) {
    const FluxExact other = large;
    large = small;
    small = other;
  }
  large.digits += large.is_negative == small.is_negative ? small.digits : -small.digits;
  return large.digits == 0 ? 0 : flux_rounded(large);
}

// The product is exact as a double. The sum is rounded to odd, so that rounding it again does no harm.
float fmaf(float a, float b, float c) {
  const double product = (double)a * b;
  FluxDouble sum = {product + c};
  const double part = sum.number - product;
  const double error = (product - (sum.number - part)) + (c - part);
  if (__builtin_isfinite(sum.number) && error != 0 && !(sum.bits & 1)) {
    sum.bits += (error > 0) == (sum.number > 0) ? 1 : -1;
  }
  return (float)sum.number;
}

float ldexpf(float value, int power) { return (float)ldexp(value, power); }

#define FLUX_SMALL_MATHS(T, f)                            \
  T pow##f(T base, T exponent);                           \
  T exp2##f(T value) { return pow##f(2, value); }         \
  T rint##f(T value) { return __builtin_rint##f(value); } \
  T fmin##f(T a, T b) { return a < b || b != b ? a : b; } \
  T fmax##f(T a, T b) { return a > b || b != b ? a : b; }
FLUX_SMALL_MATHS(double, )
FLUX_SMALL_MATHS(float, f)

// NOLINTEND(bugprone-reserved-identifier, clang-analyzer-security.insecureAPI.*)

#endif
