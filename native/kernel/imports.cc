#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <cerrno>
#include <cmath>
#include <cstring>
#include <cwchar>

#include "console.h"
#include "imports.h"
#include "number_text.h"
#include "runner.h"

namespace fluxbuf::kernel {
namespace {

void Fail(Runner& runner, Status status, int64_t site, int64_t value) {
  runner.outcome.status = status;
  runner.outcome.site = site;
  runner.outcome.values[0] = value;
  runner.outcome.message = {};
}

void* OrOutOfMemory(void* memory, Runner& runner, int64_t site, int64_t bytes) {
  if (memory == nullptr) Fail(runner, Status::kOutOfMemory, site, bytes);
  return memory;
}

void Print(Runner& runner, const char* text, int64_t bytes, int64_t site) {
  const std::string_view line(text, bytes);
  if (runner.module->prints_directly) {
    if (const int error = WriteLine(line)) Fail(runner, Status::kOutputFailed, site, error);
  } else if (!runner.memory().Print(line)) {
    Fail(runner, Status::kOutOfMemory, site, bytes + 1);
  }
}

const char* ReadLineIntoArena(Runner& runner, flux_i64* bytes, int64_t site) {
  *bytes = 0;
  if (!runner.module->reads_input) return nullptr;
  CallMemory& memory = runner.memory();
  Text text;
  const Input input = ReadLine(text, memory.remaining());
  if (input == Input::kFailed) Fail(runner, Status::kInputFailed, site, errno);
  if (input == Input::kEnd || input == Input::kFailed) return nullptr;
  std::string_view line = text.view();
  if (line.ends_with('\r')) line.remove_suffix(1);
  auto* copy = static_cast<char*>(input == Input::kLine ? memory.Allocate(line.size()) : nullptr);
  if (copy == nullptr) {
    Fail(runner, Status::kOutOfMemory, site, static_cast<int64_t>(memory.remaining() + 1));
    return nullptr;
  }
  *bytes = static_cast<flux_i64>(line.copy(copy, line.size()));
  return copy;
}

// C libraries differ in how they declare memchr to C++.
FLUXBUF_ABANDONED const void* FindByte(const void* bytes, int byte, size_t count) {
  return std::memchr(bytes, byte, count);
}

// Runs `work` where no interrupt can tear it, then ends the call if it failed.
template <typename Work>
FLUXBUF_ABANDONED auto Hosted(Runner& runner, Work work) {
  runner.EnterHost();
  const auto result = work();
  runner.LeaveHost();
  return result;
}

}  // namespace
}  // namespace fluxbuf::kernel

using namespace fluxbuf::kernel;

FLUXBUF_ABANDONED void flux_trap(FluxCall* call, flux_i64 site, flux_i64 first, flux_i64 second,
                                 flux_i64 third, const void* array) {
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  Fail(runner, Status::kTrapped, site, first);
  runner.outcome.values[1] = second;
  runner.outcome.values[2] = third;
  runner.outcome.array = array;
  fluxbuf_leave(&runner);
  __builtin_unreachable();
}

FLUXBUF_ABANDONED void flux_throw(FluxCall* call, flux_i64 site, const char* text, flux_i64 bytes) {
  // A text may be longer than a JavaScript string can be.
  constexpr flux_i64 kLongestMessage = 65536;
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  Fail(runner, Status::kTrapped, site, 0);
  runner.outcome.message = std::string_view(text, bytes < kLongestMessage ? bytes : kLongestMessage);
  fluxbuf_leave(&runner);
  __builtin_unreachable();
}

FLUXBUF_ABANDONED void* flux_allocate(FluxCall* call, flux_i64 bytes, flux_i64 site) {
  Runner& runner = Runner::Of(call);
  return Hosted(runner, [&] { return OrOutOfMemory(runner.memory().Allocate(bytes), runner, site, bytes); });
}

FLUXBUF_ABANDONED void* flux_push(FluxCall* call, flux_i64 bytes, flux_i64 site) {
  Runner& runner = Runner::Of(call);
  return Hosted(runner, [&] { return OrOutOfMemory(runner.memory().Push(bytes), runner, site, bytes); });
}

FLUXBUF_ABANDONED flux_u64 flux_mark(FluxCall* call) {
  Runner& runner = Runner::Of(call);
  return Hosted(runner, [&] { return runner.memory().Mark(); });
}

FLUXBUF_ABANDONED void flux_release(FluxCall* call, flux_u64 mark) {
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  runner.memory().Release(mark);
  runner.LeaveHost();
}

FLUXBUF_ABANDONED void* flux_acquire(FluxCall* call, void* newest, flux_i64 bytes, flux_i64 site) {
  Runner& runner = Runner::Of(call);
  return Hosted(runner,
                [&] { return OrOutOfMemory(runner.memory().Acquire(newest, bytes), runner, site, bytes); });
}

FLUXBUF_ABANDONED void flux_discard(FluxCall* call, void* newest) {
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  runner.memory().Discard(newest);
  runner.LeaveHost();
}

FLUXBUF_ABANDONED void flux_bequeath(FluxCall* call) {
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  runner.module->static_arrays = runner.memory().Heir();
  runner.LeaveHost();
}

FLUXBUF_ABANDONED void flux_print(FluxCall* call, const char* text, flux_i64 bytes, flux_i64 site) {
  Runner& runner = Runner::Of(call);
  runner.EnterHost();
  Print(runner, text, bytes, site);
  runner.LeaveHost();
}

FLUXBUF_ABANDONED const char* flux_read_line(FluxCall* call, flux_i64* bytes, flux_i64 site) {
  Runner& runner = Runner::Of(call);
  return Hosted(runner, [&] { return ReadLineIntoArena(runner, bytes, site); });
}

// Some versions of the C++ library allocate or switch locale to convert a number.
FLUXBUF_ABANDONED flux_i64 flux_format_double(char* text, double value) {
  return Hosted(*Runner::Current(), [&] { return FormatNumber(text, value); });
}

FLUXBUF_ABANDONED flux_i64 flux_format_float(char* text, float value) {
  return Hosted(*Runner::Current(), [&] { return FormatNumber(text, value); });
}

FLUXBUF_ABANDONED double flux_parse_double(const char* text, flux_i64 bytes) {
  return Hosted(*Runner::Current(), [&] { return ParseNumber(std::string_view(text, bytes)); });
}

// The casts choose among the overloads that C++ adds.
// clang-format off
#define FLUXBUF_IMPORT(name) {#name, ::name}
#define FLUXBUF_MATHS(name, ...) {#name, static_cast<double (*)(__VA_ARGS__)>(::name)}, FLUXBUF_IMPORT(name##f)

std::vector<Import> fluxbuf::kernel::OwnImports() {
  return {
      FLUXBUF_IMPORT(flux_trap), FLUXBUF_IMPORT(flux_allocate), FLUXBUF_IMPORT(flux_push),
      FLUXBUF_IMPORT(flux_mark), FLUXBUF_IMPORT(flux_release), FLUXBUF_IMPORT(flux_print),
      FLUXBUF_IMPORT(flux_read_line), FLUXBUF_IMPORT(flux_format_double), FLUXBUF_IMPORT(flux_format_float),
      FLUXBUF_IMPORT(flux_parse_double), FLUXBUF_IMPORT(flux_acquire), FLUXBUF_IMPORT(flux_discard), FLUXBUF_IMPORT(flux_throw),
      FLUXBUF_IMPORT(flux_bequeath),
      FLUXBUF_IMPORT(flux_parallel), FLUXBUF_IMPORT(flux_is_short), FLUXBUF_IMPORT(flux_independent),

      FLUXBUF_IMPORT(memcpy), FLUXBUF_IMPORT(memmove), FLUXBUF_IMPORT(memset), FLUXBUF_IMPORT(memcmp),
      FLUXBUF_IMPORT(memmem), {"bcmp", ::memcmp}, {"memchr", FindByte},
      FLUXBUF_IMPORT(strlen), FLUXBUF_IMPORT(wcslen),

      FLUXBUF_MATHS(exp, double), FLUXBUF_MATHS(exp2, double), FLUXBUF_MATHS(log, double),
      FLUXBUF_MATHS(sin, double), FLUXBUF_MATHS(cos, double), FLUXBUF_MATHS(sqrt, double),
      FLUXBUF_MATHS(floor, double), FLUXBUF_MATHS(ceil, double), FLUXBUF_MATHS(trunc, double),
      FLUXBUF_MATHS(rint, double), FLUXBUF_MATHS(nearbyint, double), FLUXBUF_MATHS(ldexp, double, int),
      FLUXBUF_MATHS(fmod, double, double), FLUXBUF_MATHS(pow, double, double),
      FLUXBUF_MATHS(fmin, double, double), FLUXBUF_MATHS(fmax, double, double),
      FLUXBUF_MATHS(fma, double, double, double), FLUXBUF_MATHS(tan, double),
      FLUXBUF_IMPORT(sincos), FLUXBUF_IMPORT(sincosf),

      FLUXBUF_MATHS(cbrt, double), FLUXBUF_MATHS(log2, double), FLUXBUF_MATHS(log10, double),
      FLUXBUF_MATHS(asin, double), FLUXBUF_MATHS(acos, double), FLUXBUF_MATHS(atan, double),
      FLUXBUF_MATHS(atan2, double, double), FLUXBUF_MATHS(sinh, double), FLUXBUF_MATHS(cosh, double),
      FLUXBUF_MATHS(tanh, double),
  };
}
// clang-format on

#endif
