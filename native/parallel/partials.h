#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>

#include "../../runtime/flux_abi.h"

namespace fluxbuf::parallel {

// One helper's own copy of each array that a loop reduces into.
class Partials {
 public:
  static size_t BytesFor(std::span<const FluxReduction> reductions);

  // Makes the copies, filled with the value that changes nothing, and puts their addresses in `slots`. False
  // if there is no memory.
  bool Make(std::span<const FluxReduction> reductions, FluxSlot* slots);
  // The address in a reduced array that matches one in a copy. Any other stays as it is.
  const void* Original(std::span<const FluxReduction> reductions, const void* address) const;
  // Combines the copies, if there are any, with the arrays themselves.
  void MergeInto(std::span<const FluxReduction> reductions) const;

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };
  std::unique_ptr<char, Free> bytes_;
};

}  // namespace fluxbuf::parallel
