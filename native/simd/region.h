// Target regions. Every function between FLUXBUF_BEGIN_TARGET and FLUXBUF_END_TARGET is compiled for the
// given features, and may run only where isa.h has found them.
//
// No header may be included for the first time inside a region: its inline functions would be compiled for
// those features, and the linker could pick that copy for every caller.
#pragma once

#include "isa.h"

#ifdef FLUXBUF_X86
#define FLUXBUF_AVX2_FEATURES "avx2,bmi,bmi2,popcnt"
#define FLUXBUF_AVX512_FEATURES "avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vl"
#define FLUXBUF_AVX512_POPCOUNT_FEATURES "popcnt,avx512f,avx512vpopcntdq"

#define FLUXBUF_PRAGMA(text) _Pragma(#text)
#ifdef __clang__
#define FLUXBUF_BEGIN_TARGET(features) \
  FLUXBUF_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define FLUXBUF_END_TARGET FLUXBUF_PRAGMA(clang attribute pop)
#else
#define FLUXBUF_BEGIN_TARGET(features) FLUXBUF_PRAGMA(GCC push_options) FLUXBUF_PRAGMA(GCC target(features))
#define FLUXBUF_END_TARGET FLUXBUF_PRAGMA(GCC pop_options)
#endif
#endif
