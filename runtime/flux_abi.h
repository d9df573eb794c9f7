// The interface between a compiled object and its host, in every format. Stored objects depend on it, so
// nothing here may change or go. docs/object-format.md says what may be added.
//
// Besides the functions below, an object may import these from the C library: memcpy, memmove, memset,
// memcmp, bcmp, memchr, memmem, strlen, wcslen, and the double and float forms of fmod, pow, exp, log, sin,
// cos, tan, sincos, sqrt, floor, ceil, trunc, rint, nearbyint, fma, fmin, fmax, exp2 and ldexp. Some are here
// only because C compilers call them unasked: strlen for a loop, tan for a sine over a cosine.
// From format version 2 on, also those of cbrt, log2, log10, asin, acos, atan, atan2, sinh, cosh and tanh.
#ifndef FLUX_ABI_H
#define FLUX_ABI_H

// NOLINTBEGIN(modernize-*): this header is also C.

// The compiler's own names for these, so that compiling a kernel needs no system header.
typedef __INT64_TYPE__ flux_i64;
typedef __UINT64_TYPE__ flux_u64;

// The host keeps at least this much stack below stack_limit.
#define FLUX_STACK_RESERVE (16 << 20)
#define FLUX_NUMBER_TEXT_SIZE 32

// One call from JavaScript. The host keeps more behind these fields.
typedef struct FluxCall {
  // A function that finds its frame below this address traps.
  flux_u64 stack_limit;
} FluxCall;

// Arguments lie in consecutive slots, after the address of the instance if there is one:
//   an integer, a bool or a char   one slot, extended to 64 bits; a bool is 0 or 1, a char a code point
//   a float or a double            one slot, as a double
//   an array                       its address, then the length of every dimension
//   a string                       the address of its UTF-8 (0 for null), then the number of bytes
//   an instance                    its address
// The result is written likewise from slot 0. There are always at least two slots.
typedef union FluxSlot {
  flux_i64 integer;
  double number;
  void* address;
} FluxSlot;

typedef void (*FluxEntry)(FluxCall* call, FluxSlot* slots);

// Since version 2, like all that follows up to the functions. An array of integers that the iterations of a
// parallel loop update with one operation, and do not use otherwise.
typedef struct FluxReduction {
  void* elements;
  flux_i64 bytes;
  flux_i64 element_bytes;
  flux_i64 is_signed;
  flux_i64 operation;
} FluxReduction;

#define FLUX_REDUCE_SUM 0
#define FLUX_REDUCE_PRODUCT 1
#define FLUX_REDUCE_MIN 2
#define FLUX_REDUCE_MAX 3
#define FLUX_REDUCE_AND 4
#define FLUX_REDUCE_OR 5
#define FLUX_REDUCE_XOR 6
#define FLUX_MOST_REDUCTIONS 32

// A loop whose iterations are independent.
typedef struct FluxLoop {
  // Runs the iterations from slot 0 up to slot 1. Slot 2 is `captured`, and the next ones have the address of
  // each reduced array, or of a copy.
  FluxEntry body;
  void* captured;
  // The iterations count from 0. There is at least one.
  flux_i64 count;
  // Not negative, and about proportional to the loop's time.
  flux_i64 work;
  // So many iterations in a row should go to one thread, since they share cache lines.
  flux_i64 grain;
  // Tells the loops of a module apart. The call traps there if the threads together pass its memory limit.
  flux_i64 site;
  flux_i64 reduction_count;
  const FluxReduction* reductions;
} FluxLoop;

#ifdef __cplusplus
extern "C" {
#endif

// Ends the call. `site` is a position in the manifest, which says what the values mean. `array` is the start
// of the array or view that was indexed, so that the host can tell which argument it lies in, or 0.
__attribute__((noreturn, cold)) void flux_trap(FluxCall* call, flux_i64 site, flux_i64 first, flux_i64 second,
                                               flux_i64 third, const void* array);

// Since format version 2. Ends the call with a text, which must last until the call ends.
__attribute__((noreturn, cold)) void flux_throw(FluxCall* call, flux_i64 site, const char* text,
                                                flux_i64 bytes);

// Zeroed memory, aligned to 8, that lasts until the call ends. This and every other function with a `site`
// traps there once the call's memory limit is passed.
void* flux_allocate(FluxCall* call, flux_i64 bytes, flux_i64 site);

// Memory for large locals, aligned to 64 and not zeroed. flux_release frees all that was pushed since the
// mark.
void* flux_push(FluxCall* call, flux_i64 bytes, flux_i64 site);
flux_u64 flux_mark(FluxCall* call);
void flux_release(FluxCall* call, flux_u64 mark);

// Since version 2. Zeroed memory, aligned to 64, that joins the chain whose newest block is `newest`, or
// begins one if that is 0. flux_discard frees a whole chain. What is not discarded lasts until the call ends.
__attribute__((malloc)) void* flux_acquire(FluxCall* call, void* newest, flux_i64 bytes, flux_i64 site);
void flux_discard(FluxCall* call, void* newest);

// Since version 2, and only for the initializer. What this call has allocated, or has acquired and not
// discarded, lasts as long as the module.
void flux_bequeath(FluxCall* call);

// Since version 2. Runs a loop, on as many threads as pay. It traps as the lowest failing iteration does.
void flux_parallel(FluxCall* call, const FluxLoop* loop);

// Since version 2. Whether the loop with this site and work would be over too soon to call flux_parallel.
flux_i64 flux_is_short(FluxCall* call, flux_i64 site, flux_i64 work);

// Since version 2. `question` is {count, gap, a, b, s1, n1, s2, n2, ...}. Gives 1 only if, modulo 2^64,
//   gap + a * i - b * j + s1 * x1 + s2 * x2 + ...
// is not 0 for any two different iterations i and j below `count`, and any x from 0 up to and with its n.
// A negative n leaves no such x.
flux_i64 flux_independent(FluxCall* call, const flux_i64* question, flux_i64 length);

// Prints one line.
void flux_print(FluxCall* call, const char* text, flux_i64 bytes, flux_i64 site);

// The next line of input without its ending, lasting until the call ends; 0 if there is none.
const char* flux_read_line(FluxCall* call, flux_i64* bytes, flux_i64 site);

// Writes the shortest text that reads back as `value`, laid out as JavaScript does but with "-0", and returns
// its length. `text` has room for FLUX_NUMBER_TEXT_SIZE bytes.
flux_i64 flux_format_double(char* text, double value);
flux_i64 flux_format_float(char* text, float value);

// The number that the text begins with, after white space and in any locale; 0 if there is none.
double flux_parse_double(const char* text, flux_i64 bytes);

#ifdef __cplusplus
}
#endif

// NOLINTEND(modernize-*)

#endif
