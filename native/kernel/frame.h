// The memory through which JavaScript describes a call, mirrored in lib/loader/host.ts. Storing into a typed
// array costs a fraction of what reading an argument through Node-API does.
#pragma once

#include <array>
#include <cstdint>

#include "../../runtime/flux_abi.h"
#include "module.h"

namespace fluxbuf::kernel {

// A result that is held may point into the memory of its call, from which JavaScript copies it.
// NOLINTNEXTLINE(performance-enum-size): JavaScript stores a whole word.
enum class ResultKind : uint32_t { kScalar, kText, kHeld };

struct Frame {
  static constexpr size_t kSlots = 4096;
  static constexpr size_t kViews = 8;

  const Module* module;
  uintptr_t code;
  // By the arguments, or by a result that is held if that takes more. The quick calls ignore it.
  uint32_t used_slots;
  ResultKind result_kind;
  // For each argument of the native call, the slot that gets its address if it is a typed array; else -1.
  std::array<int32_t, kViews> view_slots;
  std::array<FluxSlot, kSlots> slots;
};

}  // namespace fluxbuf::kernel
