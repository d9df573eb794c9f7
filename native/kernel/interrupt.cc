#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <pthread.h>
#include <ucontext.h>

#include <csignal>
#include <mutex>

#include "interrupt.h"
#include "runner.h"

namespace fluxbuf::kernel {
namespace {

using Handler = void (*)(int, siginfo_t*, void*);

// A real-time signal needs a place in a queue, which `ulimit -i` may deny, and emulators lack the highest
// ones. A standard signal is always delivered, and this one is ignored by default. It is the second choice
// because JavaScript and Go's runtime may use it too.
constexpr int kSpareSignal = SIGURG;

// Who had the spare signal before us; at most one of the two is set.
std::atomic<Handler> earlier_handler = nullptr;
std::atomic<void (*)(int)> earlier_plain_handler = nullptr;

// A handler runs with its own signal blocked, so another mask means that one was interrupted.
bool IsInAnotherHandler(const Runner& runner, const ucontext_t& context) {
  for (int signal = 1; signal < NSIG; signal++) {
    if (sigismember(&context.uc_sigmask, signal) > sigismember(&runner.usual_signal_mask, signal))
      return true;
  }
  return false;
}

// On the kernel stack and outside a host function, the thread runs generated code or one of the C library's
// routines that flux_abi.h lists. Those hold no lock and no resource, so they can be left at any instruction.
void OnSignal(int /*signal*/, siginfo_t* /*info*/, void* untyped_context) {
  Runner* runner = Runner::Current();
  auto& context = *static_cast<ucontext_t*>(untyped_context);
  if (runner == nullptr || !runner->IsOnKernelStack(StackPointerOf(context) - 1)) return;
  if (runner->in_host.load(std::memory_order_relaxed) || IsInAnotherHandler(*runner, context)) {
    runner->interrupted.store(true, std::memory_order_relaxed);
    return;
  }
  InterruptKernel(*runner, context);
}

// A signal that found no place in the queue does not say who sent it, so the runner does.
void OnSpareSignal(int signal, siginfo_t* info, void* context) {
  // Linux does not use si_errno. The mark ends the circle if the earlier handler passes signals back to us.
  constexpr int kPassedOn = -1;
  if (info->si_errno == kPassedOn) return;
  Runner* runner = Runner::Current();
  if (runner == nullptr || !runner->expects_spare_signal.exchange(false)) {
    info->si_errno = kPassedOn;
    if (const auto handler = earlier_handler.load()) handler(signal, info, context);
    if (const auto handler = earlier_plain_handler.load()) handler(signal);
  }
  OnSignal(signal, info, context);
}

bool Install(int signal, Handler handler) {
  struct sigaction action {};
  action.sa_sigaction = handler;
  // Go's threads have small stacks, and need every handler to take their alternate one.
  action.sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK;
  sigfillset(&action.sa_mask);
  return sigaction(signal, &action, nullptr) == 0;
}

// From the top, because programs that use real-time signals count up from SIGRTMIN. 0 if all are taken.
int RealTimeSignal() {
  static const int claimed = [] {
    for (int signal = SIGRTMAX - 1; signal >= SIGRTMIN; signal--) {
      struct sigaction action {};
      const bool is_free = sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL;
      if (is_free && Install(signal, OnSignal)) return signal;
    }
    return 0;
  }();
  return claimed;
}

// Without our handler, the signal might end the process.
bool HoldsRealTimeSignal() {
  struct sigaction action {};
  return RealTimeSignal() != 0 && sigaction(RealTimeSignal(), nullptr, &action) == 0 &&
         action.sa_sigaction == OnSignal;
}

// Before each use, because process.on() and process.off() replace the handler at any time.
bool ClaimSpareSignal() {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  struct sigaction action {};
  if (sigaction(kSpareSignal, nullptr, &action) != 0) return false;
  if (action.sa_sigaction == OnSpareSignal) return true;
  const bool is_handled = action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
  const bool takes_info = (action.sa_flags & SA_SIGINFO) != 0;
  earlier_handler = is_handled && takes_info ? action.sa_sigaction : nullptr;
  earlier_plain_handler = is_handled && !takes_info ? action.sa_handler : nullptr;
  return Install(kSpareSignal, OnSpareSignal);
}

}  // namespace

bool AcceptInterrupts(Runner& runner) {
  if (runner.accepts_interrupts) return true;
  PrepareForInterrupts(runner);
  sigset_t ours;
  sigemptyset(&ours);
  sigaddset(&ours, kSpareSignal);
  if (RealTimeSignal() != 0) sigaddset(&ours, RealTimeSignal());
  // Signal 0 is not sent; it only asks whether one may be.
  runner.accepts_interrupts = pthread_sigmask(SIG_UNBLOCK, &ours, &runner.usual_signal_mask) == 0 &&
                              pthread_kill(runner.thread, 0) == 0;
  return runner.accepts_interrupts;
}

bool Interrupt(Runner& runner) {
  if (HoldsRealTimeSignal() && pthread_kill(runner.thread, RealTimeSignal()) == 0) return true;
  runner.expects_spare_signal = true;
  return ClaimSpareSignal() && pthread_kill(runner.thread, kSpareSignal) == 0;
}

}  // namespace fluxbuf::kernel

#endif
