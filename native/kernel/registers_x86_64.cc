// The signal handler only redirects the kernel, which calls Runner::OnInterrupt() once the handler has
// returned.
#include "platform.h"
#if defined(FLUXBUF_KERNELS) && defined(__x86_64__)

#include <cpuid.h>

#include "registers.h"
#include "runner.h"

asm(R"(
  .pushsection .text
  .globl fluxbuf_leave
  .hidden fluxbuf_leave
  .type fluxbuf_leave, @function
fluxbuf_leave:
  mov 8(%rdi), %rsp
  mov 16(%rdi), %rbp
  jmp *24(%rdi)
  .size fluxbuf_leave, . - fluxbuf_leave

  .globl fluxbuf_call_on_stack
  .hidden fluxbuf_call_on_stack
  .type fluxbuf_call_on_stack, @function
fluxbuf_call_on_stack:
  push %rbp
  mov %rsp, %rbp
  and $-16, %rdx
  mov %rdx, %rsp
  call *%rsi
  leave
  ret
  .size fluxbuf_call_on_stack, . - fluxbuf_call_on_stack
  .popsection
)");

// fluxbuf_pause is a call that the interrupted code did not make, so it keeps every register and the flags.
// The handler has stepped over the red zone and put the StackSwitch in rdi. 0xe7 selects the x87, SSE, AVX
// and AVX-512 state; xrstor wants the 64 bytes of the header at 512 cleared before xsave fills them in.
asm(R"(
  .pushsection .text
  .globl fluxbuf_pause
  .hidden fluxbuf_pause
  .type fluxbuf_pause, @function
fluxbuf_pause:
  pushq 48(%rdi)
  pushq 56(%rdi)
  pushfq
  .irp register, rax, rcx, rdx, rsi, r8, r9, r10, r11, rbx, rbp
  push %\register
  .endr
  mov %rsp, %rbp
  mov 64(%rdi), %rbx
  sub $576, %rsp
  sub %rbx, %rsp
  and $-64, %rsp
  test %rbx, %rbx
  jz 1f
  .irp offset, 512, 520, 528, 536, 544, 552, 560, 568
  movq $0, \offset(%rsp)
  .endr
  mov $0xe7, %eax
  xor %edx, %edx
  xsave64 (%rsp)
  jmp 2f
1:
  fxsave64 (%rsp)
2:
  cld
  emms
  call fluxbuf_paused
  test %rbx, %rbx
  jz 3f
  mov $0xe7, %eax
  xor %edx, %edx
  xrstor64 (%rsp)
  jmp 4f
3:
  fxrstor64 (%rsp)
4:
  mov %rbp, %rsp
  .irp register, rbp, rbx, r11, r10, r9, r8, rsi, rdx, rcx, rax
  pop %\register
  .endr
  popfq
  pop %rdi
  ret $128
  .size fluxbuf_pause, . - fluxbuf_pause
  .popsection
)");

namespace fluxbuf::kernel {

extern "C" {
void fluxbuf_pause();

FLUXBUF_ABANDONED __attribute__((used)) void fluxbuf_paused(StackSwitch* stacks) {
  static_cast<Runner*>(stacks)->OnInterrupt();
}
}

namespace {

static_assert(offsetof(StackSwitch, paused_at) == 48 && offsetof(StackSwitch, paused_rdi) == 56 &&
              offsetof(StackSwitch, xsave_bytes) == 64 && kRedZoneBytes == 128);

// 0 if the system does not use xsave.
size_t XsaveBytes() {
  unsigned a = 0, b = 0, c = 0, d = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 || (c & bit_OSXSAVE) == 0) return 0;
  return __get_cpuid_count(0xd, 0, &a, &b, &c, &d) != 0 ? b : 0;
}

}  // namespace

void PrepareForInterrupts(StackSwitch& stacks) {
  static const size_t xsave_bytes = XsaveBytes();
  stacks.xsave_bytes = xsave_bytes;
}

uintptr_t StackPointerOf(const ucontext_t& context) { return context.uc_mcontext.gregs[REG_RSP]; }

void InterruptKernel(Runner& runner, ucontext_t& context) {
  auto& registers = context.uc_mcontext.gregs;
  runner.EnterHost();
  runner.paused_at = registers[REG_RIP];
  runner.paused_rdi = registers[REG_RDI];
  registers[REG_RSP] -= kRedZoneBytes;
  registers[REG_RDI] = reinterpret_cast<greg_t>(static_cast<StackSwitch*>(&runner));
  registers[REG_RIP] = reinterpret_cast<greg_t>(fluxbuf_pause);
}

}  // namespace fluxbuf::kernel

#endif
