// Regions: storage for the arrays that die together, at the end of a function or of one pass through a loop.
#ifndef FLUX_REGIONS_H
#define FLUX_REGIONS_H

#include "flux_core.h"

#define FLUX_CACHE_LINE 64
// Beyond this glibc's memset takes a string instruction, which is slow to start (bench/arrays).
#define FLUX_LONGEST_ZEROED 2048
// No length is greater, and the bounds analysis relies on that.
#define FLUX_LONGEST_ARRAY (1LL << 53)

// Small arrays are cut from a buffer on the stack. The others come from the host, which links them.
typedef struct FluxRegion {
  FluxCall* call;
  u8* free;
  u64 free_bytes;
  void* newest;
} FluxRegion;

FLUX_INLINE void flux_close_region(const FluxRegion* region) {
  if (FLUX_UNLIKELY(region->newest != 0)) flux_discard(region->call, region->newest);
}

// Opens a region until the end of the C block. A trap leaves it open, and the host frees what is left.
#define FLUX_REGION(name, call, bytes)                               \
  u8 name##_buffer[bytes] __attribute__((aligned(FLUX_CACHE_LINE))); \
  FluxRegion name __attribute__((cleanup(flux_close_region))) = {call, name##_buffer, bytes, 0}

// One that is never closed, and has nothing on the stack.
#define FLUX_LASTING_REGION(call) (&(FluxRegion){call, 0, 0, 0})

FLUX_INLINE void flux_check_size(FluxCall* call, i64 site, i64 size) {
  if (FLUX_UNLIKELY(size < 0)) flux_trap(call, site, size, 0, 0, 0);
}

// The bytes of `count` rows. It stays at the greatest `int` once any factor or product is too great.
FLUX_INLINE i64 flux_rows_bytes(i64 row_bytes, i64 count) {
  i64 bytes;
  if (__builtin_mul_overflow(row_bytes, count, &bytes)) return FLUX_I64_MAX;
  return bytes == 0 && (row_bytes > FLUX_LONGEST_ARRAY || count > FLUX_LONGEST_ARRAY) ? FLUX_I64_MAX : bytes;
}

// Zeroed memory. The buffer's size is a multiple of the cache line, so rounding up stays inside it.
FLUX_INLINE void* flux_take(FluxCall* call, i64 site, FluxRegion* region, i64 bytes) {
  if ((u64)bytes >= region->free_bytes) {
    void* block = flux_acquire(call, region->newest, bytes, site);
    region->newest = block;
    return block;
  }
  u8* start = region->free;
  const u64 taken = ((u64)bytes + FLUX_CACHE_LINE - 1) & -(u64)FLUX_CACHE_LINE;
  region->free += taken;
  region->free_bytes -= taken;
  // A load that follows a masked store must wait for it, so whole lines are zeroed. One line needs no call.
  // NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): a kernel has no memset_s.
  if (taken <= FLUX_CACHE_LINE) return __builtin_memset(start, 0, FLUX_CACHE_LINE);
  u64 zeroed = 0;
  for (; taken - zeroed > FLUX_LONGEST_ZEROED; zeroed += FLUX_LONGEST_ZEROED)
    __builtin_memset(start + zeroed, 0, FLUX_LONGEST_ZEROED);
  __builtin_memset(start + zeroed, 0, taken - zeroed);
  return start;
  // NOLINTEND(clang-analyzer-security.insecureAPI.*)
}

#endif
