// What the C library is good for.
#pragma once

// For the library's own macros.
#include <cstring>

namespace fluxbuf {

// Whether memcmp and memchr use vectors. musl's take a byte or a word at a time, so they and those of any
// library that is not known give way to ours. The tests define FLUXBUF_OWN_SCANS to run ours on glibc.
#if (defined(__GLIBC__) || defined(__APPLE__)) && !defined(FLUXBUF_OWN_SCANS)
constexpr bool kLibcScansWithSimd = true;
#else
constexpr bool kLibcScansWithSimd = false;
#endif

}  // namespace fluxbuf
