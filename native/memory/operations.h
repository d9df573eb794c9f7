// Fill, copy and compare of any size. Each takes the quickest route: a routine, streaming stores or threads.
#pragma once

#include <cstddef>
#include <cstdint>

#include "memory/routines.h"

namespace fluxbuf::memory {

// How one operation is carried out.
struct Plan {
  const Routines& routines;
  unsigned threads = 1;
  bool streaming = false;
  // The bytes that a thread takes at a time.
  size_t piece = size_t{256} << 10;
};

// Below this many bytes no machine gains from threads or streaming, so none is asked about its caches.
inline constexpr size_t kPlannedFrom = size_t{512} << 10;

// The plan for `count` bytes in each of `ranges` ranges. It leaves `spare_cpus` of the usable CPUs alone.
Plan PlanFor(size_t count, unsigned ranges, unsigned spare_cpus = 0);

void Fill(const Plan& plan, uint8_t* target, uint8_t byte, size_t count);

// The pattern is not empty. It may lie in the target, and is then repeated as it was before the call.
void FillPattern(const Plan& plan, uint8_t* target, size_t count, const uint8_t* pattern, size_t period);

// The ranges may overlap.
void Copy(const Plan& plan, uint8_t* target, const uint8_t* source, size_t count);

// The index of the first byte that differs, or `count`.
size_t Mismatch(const Plan& plan, const uint8_t* a, const uint8_t* b, size_t count);

}  // namespace fluxbuf::memory
