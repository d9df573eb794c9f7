#pragma once

#include <cstdint>
#include <span>

namespace fluxbuf::parallel {

// flux_independent of runtime/flux_abi.h.
bool AreIndependent(std::span<const int64_t> question);

}  // namespace fluxbuf::parallel
