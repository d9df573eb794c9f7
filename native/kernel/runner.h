// Kernels run on a stack of their own, one for each thread. So the depth of JavaScript's stack does not
// matter to them, and ending a call early, from any depth or from a signal handler, is one jump.
#pragma once

#include <pthread.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <memory>
#include <string_view>

#include "../../runtime/flux_abi.h"
#include "call_memory.h"
#include "module.h"
#include "parallel/pace.h"
#include "parallel/schedule.h"
#include "platform.h"
#include "registers.h"
#include "watchdog.h"

namespace fluxbuf::kernel {

// Mirrored in lib/loader/host.ts.
enum class Status : uint8_t {
  kReturned,
  kTrapped,
  kOutOfMemory,
  kStopped,
  kOutputFailed,
  kNoResources,
  kInputFailed
};

// How a call ended. Most calls return without touching it.
struct Outcome {
  bool IsPlain() const { return status == Status::kReturned && memory == nullptr; }

  Status status = Status::kReturned;
  int64_t site = 0;
  std::array<int64_t, 3> values{};
  const void* array = nullptr;
  // The text of a `throw`. Like a string result, it lies in `memory`, an argument or the module.
  std::string_view message;
  // Made when the call first needs it. A string result may lie in it.
  std::unique_ptr<CallMemory> memory;
};

// A FluxEntry that calls `Runner::foreign_code` in the public compiler's convention.
void ForeignEntry(FluxCall* call, FluxSlot* slots);

class Runner : public StackSwitch {
 public:
  // The calling thread's runner, made on first use and freed with the thread; null if there is no memory.
  static Runner* ForThisThread();
  // The same, but never makes one. A signal handler may call it.
  static Runner* Current();
  static Runner& Of(FluxCall* call) { return *static_cast<Runner*>(reinterpret_cast<StackSwitch*>(call)); }

  // After either of these, `outcome` must be plain or be taken.
  void Run(const Module& called, uintptr_t code, FluxSlot* slots, size_t slot_count) {
    foreign_code = code;
    foreign_arguments = slot_count;
    RunEntry(called, called.foreign ? ForeignEntry : reinterpret_cast<FluxEntry>(code), slots);
  }

  void RunEntry(const Module& called, FluxEntry entry, FluxSlot* slots) {
    module = &called;
    if (watchdog != nullptr) [[unlikely]]
      watchdog->BeforeCall();
    Enter(entry, slots);
    if (watchdog != nullptr) [[unlikely]]
      watchdog->AfterCall();
  }

  // Some iterations of a parallel loop, which stop once they are obsolete.
  struct Piece {
    const parallel::Schedule* schedule = nullptr;
    int64_t from = 0;
  };
  // Runs them on the kernel stack below `top`. If they fail, it returns all the same. The thread is on its
  // own stack, and may be within a call.
  void RunPiece(Piece piece, FluxEntry body, FluxSlot* slots, uintptr_t top);
  bool IsInPiece() const { return piece_.schedule != nullptr; }
  // Lets a host function go on on the stack that the call came from.
  void OnHostStack(void (*work)(void*), void* context) const;
  // Whether the call is aborted or its worker is ending. Not on the kernel stack.
  bool IsToldToStop() const { return stop.load() || (watchdog != nullptr && watchdog->IsEnding()); }

  Outcome TakeOutcome();
  bool IsOnKernelStack(uintptr_t address) const {
    return address - reinterpret_cast<uintptr_t>(stack_.start()) < stack_.size();
  }

  // These two enclose what a host function must not be torn out of, such as malloc. LeaveHost ends the call
  // if the work failed or if an interrupt came meanwhile.
  void EnterHost() {
    in_host.store(true, std::memory_order_relaxed);
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }
  void LeaveHost();
  // What an interrupt does, after EnterHost: ends the call, or leaves the host function.
  void OnInterrupt();
  // The question that it asks. Only where the kernel could call a host function.
  bool ShouldStop() const;

  // The running call's memory. Only within EnterHost and LeaveHost.
  CallMemory& memory();
  uint64_t RemainingMemory() const {
    return outcome.memory ? outcome.memory->remaining() : module->memory_limit;
  }

  const Module* module = nullptr;
  Outcome outcome;
  uintptr_t foreign_code = 0;
  size_t foreign_arguments = 0;

  const pthread_t thread = pthread_self();

  // Shared with the signal handler.
  std::atomic<bool> in_host = false;
  std::atomic<bool> interrupted = false;
  std::atomic<bool> expects_spare_signal = false;
  sigset_t usual_signal_mask{};
  bool accepts_interrupts = false;

  // Only in a worker.
  std::unique_ptr<Watchdog> watchdog;
  parallel::Paces paces;

 private:
  explicit Runner(uintptr_t stack_hint);
  static std::unique_ptr<Runner> BelowThreadStack();

  Mapping stack_;
  Piece piece_;
};

}  // namespace fluxbuf::kernel
