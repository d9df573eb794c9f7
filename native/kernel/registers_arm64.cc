#include "platform.h"
#if defined(FLUXBUF_KERNELS) && defined(__aarch64__)

#include <cerrno>

#include "registers.h"
#include "runner.h"

// fluxbuf_enter saves on the host's stack every register that a callee must keep. A kernel that returns has
// kept them itself, so only fluxbuf_leave reads them back. Both end with the stack pointer that signed the
// return address. Hints 25, 29 and 34 are paciasp, autiasp and `bti c`, which older processors pass over.
asm(R"(
  .pushsection .text
  .balign 16
  .globl fluxbuf_enter, fluxbuf_leave, fluxbuf_call_on_stack
  .hidden fluxbuf_enter, fluxbuf_leave, fluxbuf_call_on_stack
  .type fluxbuf_enter, %function
fluxbuf_enter:
  hint 25
  stp x29, x30, [sp, -160]!
  mov x29, sp
  stp x19, x20, [sp, 16]
  stp x21, x22, [sp, 32]
  stp x23, x24, [sp, 48]
  stp x25, x26, [sp, 64]
  stp x27, x28, [sp, 80]
  stp d8, d9, [sp, 96]
  stp d10, d11, [sp, 112]
  stp d12, d13, [sp, 128]
  stp d14, d15, [sp, 144]
  str x29, [x0, 8]
  ldr x9, [x0, 32]
  mov sp, x9
  ldrb w9, [x0, 40]
  cbnz w9, 1f
  blr x2
1:
  mov sp, x29
  ldp x29, x30, [sp], 160
  hint 29
  ret
  .size fluxbuf_enter, . - fluxbuf_enter

  .type fluxbuf_leave, %function
fluxbuf_leave:
  hint 34
  ldr x9, [x0, 8]
  mov sp, x9
  ldp x19, x20, [sp, 16]
  ldp x21, x22, [sp, 32]
  ldp x23, x24, [sp, 48]
  ldp x25, x26, [sp, 64]
  ldp x27, x28, [sp, 80]
  ldp d8, d9, [sp, 96]
  ldp d10, d11, [sp, 112]
  ldp d12, d13, [sp, 128]
  ldp d14, d15, [sp, 144]
  ldp x29, x30, [sp], 160
  hint 29
  ret
  .size fluxbuf_leave, . - fluxbuf_leave

  .type fluxbuf_call_on_stack, %function
fluxbuf_call_on_stack:
  hint 25
  stp x29, x30, [sp, -16]!
  mov x29, sp
  and sp, x2, -16
  blr x1
  mov sp, x29
  ldp x29, x30, [sp], 16
  hint 29
  ret
  .size fluxbuf_call_on_stack, . - fluxbuf_call_on_stack
  .popsection
)");

namespace fluxbuf::kernel {

void PrepareForInterrupts(StackSwitch& /*stacks*/) {}

uintptr_t StackPointerOf(const ucontext_t& context) { return context.uc_mcontext.sp; }

// Every jump to a computed address takes a register, and the C library's routines leave none free. So only
// the return from a signal can resume a kernel, and it also restores state that we know nothing of, such as
// SVE's. The question is therefore asked inside the handler. That is as safe as in a host function: the
// interrupted code holds no lock, and no other signal can come.
void InterruptKernel(Runner& runner, ucontext_t& context) {
  // The kind of the branch just taken, which BTI would hold against the new address.
  constexpr uint64_t kBranchType = 3 << 10;
  const int error = errno;
  const bool stops = runner.ShouldStop();
  errno = error;
  if (!stops) return;
  runner.EnterHost();
  runner.outcome.status = Status::kStopped;
  mcontext_t& registers = context.uc_mcontext;
  registers.regs[0] = reinterpret_cast<uintptr_t>(static_cast<StackSwitch*>(&runner));
  registers.pc = reinterpret_cast<uintptr_t>(fluxbuf_leave);
  registers.pstate &= ~kBranchType;
}

}  // namespace fluxbuf::kernel

#endif
