// The calling convention and the run-time library of the public FluxSharp compiler. Its code passes every
// value in an integer register, overwrites rbx and calls out with the stack misaligned.
#include "platform.h"
#if defined(FLUXBUF_KERNELS) && defined(__x86_64__)

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "imports.h"
#include "number_text.h"
#include "runner.h"

// fluxbuf_call_foreign loads six slots into registers whatever the count, and pushes the rest. Of the callee
// it needs only that rbp comes back. The two bounds failures arrive by a jump, with the index in rbx or rax;
// the second has its site in esi, from the code that lib/loader/foreign.ts writes over the object's handler.
asm(R"(
  .pushsection .text
  .globl fluxbuf_call_foreign, fluxbuf_foreign_panic, fluxbuf_foreign_handler
  .hidden fluxbuf_call_foreign, fluxbuf_foreign_panic, fluxbuf_foreign_handler
  .type fluxbuf_call_foreign, @function
fluxbuf_call_foreign:
  push %rbp
  push %rbx
  push %r12
  push %r13
  push %r14
  push %r15
  mov %rsp, %rbp
  mov %rdi, %rax
  mov %rsi, %r10
  and $-16, %rsp
  cmp $6, %rdx
  jbe 2f
  test $1, %dl
  jz 1f
  push %rax
1:
  push -8(%r10, %rdx, 8)
  dec %rdx
  cmp $6, %rdx
  ja 1b
2:
  mov (%r10), %rdi
  mov 8(%r10), %rsi
  mov 16(%r10), %rdx
  mov 24(%r10), %rcx
  mov 32(%r10), %r8
  mov 40(%r10), %r9
  call *%rax
  mov %rbp, %rsp
  pop %r15
  pop %r14
  pop %r13
  pop %r12
  pop %rbx
  pop %rbp
  ret
  .size fluxbuf_call_foreign, . - fluxbuf_call_foreign

  .type fluxbuf_foreign_panic, @function
  .type fluxbuf_foreign_handler, @function
fluxbuf_foreign_panic:
  mov %rbx, %rax
  xor %esi, %esi
fluxbuf_foreign_handler:
  mov %rax, %rdi
  and $-16, %rsp
  call fluxbuf_foreign_trap
  ud2
  .popsection
)");

#define FLUXBUF_FOREIGN FLUXBUF_ABANDONED __attribute__((force_align_arg_pointer))

namespace fluxbuf::kernel {

extern "C" {
int64_t fluxbuf_call_foreign(uintptr_t code, const FluxSlot* slots, size_t count);
void fluxbuf_foreign_panic();
void fluxbuf_foreign_handler();

FLUXBUF_ABANDONED __attribute__((used)) void fluxbuf_foreign_trap(int64_t index, int64_t site) {
  flux_trap(&Runner::Current()->call, site, index, 0, 0, nullptr);
}
}

namespace {

// No site of such an object describes a print.
constexpr int64_t kNoSite = -1;

// The largest double has 309 digits.
using Digits = std::array<char, 320>;

FLUXBUF_ABANDONED void Print(const char* start, const char* end) {
  flux_print(&Runner::Current()->call, start, end - start, kNoSite);
}

int64_t Saturate(double value) {
  if (std::isnan(value)) return 0;
  return value >= 0x1p63 ? INT64_MAX : static_cast<int64_t>(std::max(value, -0x1p63));
}

// Two decimals, truncated.
char* FormatHundredths(Digits& text, double value) {
  if (!std::isfinite(value)) return text.data() + FormatNumber(text.data(), value);
  char* out = text.data();
  if (value < 0) *out++ = '-';
  double whole = 0;
  const auto hundredths = static_cast<int>(std::modf(std::abs(value), &whole) * 100);
  out = std::to_chars(out, text.end(), whole, std::chars_format::fixed, 0).ptr;
  *out++ = '.';
  *out++ = static_cast<char>('0' + hundredths / 10);
  *out++ = static_cast<char>('0' + hundredths % 10);
  return out;
}

FLUXBUF_FOREIGN int64_t StringLength(const char* text) {
  return text == nullptr ? 0 : static_cast<int64_t>(std::strlen(text));
}

FLUXBUF_FOREIGN void PrintString(const char* text) { Print(text, text + StringLength(text)); }

FLUXBUF_FOREIGN void PrintInteger(int64_t value) {
  Digits text;
  Print(text.data(), std::to_chars(text.begin(), text.end(), value).ptr);
}

FLUXBUF_FOREIGN void PrintDouble(int64_t bits) {
  Digits text;
  Runner& runner = *Runner::Current();
  runner.EnterHost();
  const char* end = FormatHundredths(text, std::bit_cast<double>(bits));
  runner.LeaveHost();
  Print(text.data(), end);
}

FLUXBUF_FOREIGN int64_t Abs(int64_t value) { return value == INT64_MIN ? INT64_MAX : std::abs(value); }
FLUXBUF_FOREIGN int64_t Min(int64_t a, int64_t b) { return a < b ? a : b; }
FLUXBUF_FOREIGN int64_t Max(int64_t a, int64_t b) { return a > b ? a : b; }
FLUXBUF_FOREIGN int64_t Floor(int64_t bits) { return Saturate(std::floor(std::bit_cast<double>(bits))); }
FLUXBUF_FOREIGN int64_t Ceil(int64_t bits) { return Saturate(std::ceil(std::bit_cast<double>(bits))); }
FLUXBUF_FOREIGN int64_t Round(int64_t bits) { return Saturate(std::rint(std::bit_cast<double>(bits))); }

FLUXBUF_FOREIGN int64_t Power(int64_t base, int64_t exponent) {
  int64_t result = 1;
  while (exponent > 0) {
    if (exponent % 2 == 1 && __builtin_mul_overflow(result, base, &result)) return INT64_MAX;
    exponent /= 2;
    if (exponent > 0 && __builtin_mul_overflow(base, base, &base)) return INT64_MAX;
  }
  return result;
}

FLUXBUF_FOREIGN int64_t SquareRoot(int64_t value) {
  if (value <= 0) return 0;
  // Above 2^52 the root of the nearest double may be off by one.
  auto root = static_cast<int64_t>(std::sqrt(static_cast<double>(value))) + 1;
  while (root > value / root) root--;
  return root;
}

}  // namespace

FLUXBUF_ABANDONED void ForeignEntry(FluxCall* call, FluxSlot* slots) {
  const Runner& runner = Runner::Of(call);
  slots[0].integer = fluxbuf_call_foreign(runner.foreign_code, slots, runner.foreign_arguments);
}

std::vector<Import> ForeignImports() {
  return {
      {"_fsh_print_str", PrintString},
      {"_fsh_print_int", PrintInteger},
      {"_fsh_print_float", PrintDouble},
      {"_fsh_print_double", PrintDouble},
      {"_fsh_string_length", StringLength},
      {"_fsh_abs", Abs},
      {"_fsh_min", Min},
      {"_fsh_max", Max},
      {"_fsh_pow", Power},
      {"_fsh_sqrt", SquareRoot},
      {"_fsh_floor", Floor},
      {"_fsh_ceil", Ceil},
      {"_fsh_round", Round},
      {"_fsh_panic_bounds", fluxbuf_foreign_panic},
      {"fluxbuf_bounds_handler", fluxbuf_foreign_handler},
  };
}

}  // namespace fluxbuf::kernel

#elif defined(FLUXBUF_KERNELS)

#include "imports.h"
#include "runner.h"

// That compiler writes only x86-64 code, so here the loader refuses its objects.
namespace fluxbuf::kernel {

void ForeignEntry(FluxCall* call, FluxSlot* /*slots*/) {
  Runner::Of(call).outcome.status = Status::kNoResources;
}

std::vector<Import> ForeignImports() { return {}; }

}  // namespace fluxbuf::kernel

#endif
