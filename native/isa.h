// Which instruction set routines and kernels use.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <string_view>

#if defined(__x86_64__) && defined(__GNUC__)
#define FLUXBUF_X86 1
#include <cpuid.h>
#endif

namespace fluxbuf {

// kAvx2 includes FMA, BMI, BMI2 and POPCNT. kAvx512 adds the F, BW, CD, DQ and VL subsets.
enum class Isa { kBaseline, kAvx2, kAvx512 };

constexpr const char* IsaName(Isa isa) {
  return isa == Isa::kAvx512 ? "avx512" : isa == Isa::kAvx2 ? "avx2" : "baseline";
}

// __builtin_cpu_supports reports AVX and AVX-512 only if the operating system saves their registers.
inline Isa SupportedIsa() {
#ifdef FLUXBUF_X86
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("popcnt");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl");
  if (avx2) return avx512 ? Isa::kAvx512 : Isa::kAvx2;
#endif
  return Isa::kBaseline;
}

// The best supported set, capped by FLUXBUF_ISA. Fixed for the life of the process.
inline Isa ActiveIsa() {
  static const Isa active = [] {
    const char* cap = std::getenv("FLUXBUF_ISA");
    for (const Isa isa : {Isa::kBaseline, Isa::kAvx2}) {
      if (cap != nullptr && std::string_view(cap) == IsaName(isa)) return std::min(isa, SupportedIsa());
    }
    return SupportedIsa();
  }();
  return active;
}

#ifdef FLUXBUF_X86
// The first AVX-512 processors lack its population count.
inline bool HasAvx512Popcount() { return __builtin_cpu_supports("avx512vpopcntdq"); }

// Every processor with AVX2 has both, but a hypervisor may hide them. Older compilers cannot ask by name.
inline bool HasLzcntAndMovbe() {
  unsigned eax = 0, ebx = 0, basic = 0, extended = 0, edx = 0;
  __get_cpuid(1, &eax, &ebx, &basic, &edx);
  __get_cpuid(0x80000001, &eax, &ebx, &extended, &edx);
  return (basic & bit_MOVBE) != 0 && (extended & bit_LZCNT) != 0;
}
#endif

// Beyond the baseline, a kernel also uses LZCNT and MOVBE. Its AVX-512 code uses the population count, and
// VBMI, whose byte permutes speed up interleaved data such as pixels. The first AVX-512 processors lack both,
// and slow their clock for wide vectors anyway, so they run the AVX2 code.
inline Isa KernelIsa() {
#ifdef FLUXBUF_X86
  if (!HasLzcntAndMovbe()) return Isa::kBaseline;
  const bool has_later_subsets = __builtin_cpu_supports("avx512vbmi") && HasAvx512Popcount();
  if (ActiveIsa() == Isa::kAvx512 && !has_later_subsets) return Isa::kAvx2;
#endif
  return ActiveIsa();
}

}  // namespace fluxbuf
