// All that depends on the processor's registers: the switch of stacks, and what an interrupt does to the
// code that it meets. registers_x86_64.cc and registers_arm64.cc implement it.
#pragma once

#include <ucontext.h>

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "../../runtime/flux_abi.h"

namespace fluxbuf::kernel {

class Runner;

// What a function may use below its stack pointer. On arm64 it uses none.
constexpr int kRedZoneBytes = 128;

// What the assembly reads and writes.
struct StackSwitch {
  // Calls `entry` on the kernel stack, unless `stop` is set.
  void Enter(FluxEntry entry, FluxSlot* slots);

  FluxCall call;
  uintptr_t host_stack;
  // These two are only for x86-64.
  uintptr_t host_frame;
  uintptr_t resume_at;
  uintptr_t kernel_stack;
  // Set, from any thread, to end the running or the next call; Interrupt() then makes a running call look.
  std::atomic<bool> stop;
#ifdef __x86_64__
  // What fluxbuf_pause needs: the two registers that the signal handler replaces, and the room for the rest.
  uintptr_t paused_at;
  uintptr_t paused_rdi;
  size_t xsave_bytes;
#endif
};

static_assert(offsetof(StackSwitch, host_stack) == 8 && offsetof(StackSwitch, host_frame) == 16 &&
              offsetof(StackSwitch, resume_at) == 24 && offsetof(StackSwitch, kernel_stack) == 32 &&
              offsetof(StackSwitch, stop) == 40);

// Makes the running StackSwitch::Enter return.
extern "C" void fluxbuf_leave(StackSwitch* stacks);

extern "C" void fluxbuf_call_on_stack(void* context, void (*work)(void*), uintptr_t stack);

// Once for a thread, before it can be interrupted.
void PrepareForInterrupts(StackSwitch& stacks);

uintptr_t StackPointerOf(const ucontext_t& context);

// For a signal handler that has met a kernel outside any host function. The call then ends if it should stop,
// and else goes on with every register as it was.
void InterruptKernel(Runner& runner, ucontext_t& context);

#ifdef __x86_64__
// Every register but rbp is declared lost, so the compiler saves those it needs, and fluxbuf_leave has only
// the stack and frame pointers to restore.
inline void StackSwitch::Enter(FluxEntry entry, FluxSlot* slots) {
  StackSwitch* self = this;
  asm volatile(
      "lea 1f(%%rip), %%rax\n"
      "mov %%rsp, 8(%%rdi)\n"
      "mov %%rbp, 16(%%rdi)\n"
      "mov %%rax, 24(%%rdi)\n"
      "mov %%rdi, %%rbx\n"
      "mov 32(%%rdi), %%rsp\n"
      "cmpb $0, 40(%%rdi)\n"
      "jne 2f\n"
      "call *%%rdx\n"
      "2: mov 8(%%rbx), %%rsp\n"
      "1:"
      : "+D"(self), "+S"(slots), "+d"(entry)
      :
      : "rax", "rbx", "rcx", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "xmm0", "xmm1", "xmm2",
        "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14",
#ifdef __AVX512F__
        "xmm16", "xmm17", "xmm18", "xmm19", "xmm20", "xmm21", "xmm22", "xmm23", "xmm24", "xmm25", "xmm26",
        "xmm27", "xmm28", "xmm29", "xmm30", "xmm31", "k0", "k1", "k2", "k3", "k4", "k5", "k6", "k7",
#endif
        "xmm15", "cc", "memory");
}
#else
extern "C" void fluxbuf_enter(StackSwitch* stacks, FluxSlot* slots, FluxEntry entry);

inline void StackSwitch::Enter(FluxEntry entry, FluxSlot* slots) { fluxbuf_enter(this, slots, entry); }
#endif

}  // namespace fluxbuf::kernel
