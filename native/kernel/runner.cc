#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <pthread.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>

#include "runner.h"

namespace fluxbuf::kernel {

namespace {

// From the lowest address: the guard, the reserve, the depth that kernels may use.
constexpr size_t kGuardBytes = 1 << 20;
constexpr size_t kDepthBytes = 8 << 20;

// A key rather than thread_local, whose lookup in a shared library may call malloc.
const std::optional<pthread_key_t>& RunnerKey() {
  static const std::optional<pthread_key_t> key = []() -> std::optional<pthread_key_t> {
    pthread_key_t made{};
    if (pthread_key_create(&made, [](void* runner) { delete static_cast<Runner*>(runner); }) != 0) return {};
    return made;
  }();
  return key;
}

}  // namespace

Runner::Runner(uintptr_t stack_hint)
    : StackSwitch{},
      stack_(kGuardBytes + FLUX_STACK_RESERVE + kDepthBytes, MAP_NORESERVE | MAP_STACK, stack_hint) {
  kernel_stack = reinterpret_cast<uintptr_t>(stack_.start()) + stack_.size();
  call.stack_limit = kernel_stack - kDepthBytes;
}

// V8's profiler drops the frames of a sample whose stack pointer lies above them, and a worker's stack may
// lie below a gap. If no better place is found, only profiles suffer.
std::unique_ptr<Runner> Runner::BelowThreadStack() {
  constexpr uintptr_t kFarthest = uintptr_t{1} << 44;
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  std::unique_ptr<Runner> runner(new Runner(0));
  for (uintptr_t step = 1 << 30; runner->kernel_stack > here && step < std::min(here, kFarthest); step *= 4) {
    runner.reset(new Runner(here - step));
  }
  return runner;
}

Runner* Runner::Current() {
  const auto& key = RunnerKey();
  return key ? static_cast<Runner*>(pthread_getspecific(*key)) : nullptr;
}

Runner* Runner::ForThisThread() {
  if (Runner* current = Current()) return current;
  const auto& key = RunnerKey();
  std::unique_ptr<Runner> runner = BelowThreadStack();
  const Mapping& stack = runner->stack_;
  if (!key || !stack.ok() || !stack.Protect(0, kGuardBytes, PROT_NONE)) return nullptr;
  // Else the first call could make a whole huge page resident. It fails where there are no huge pages.
  madvise(stack.start(), stack.size(), MADV_NOHUGEPAGE);
  return pthread_setspecific(*key, runner.get()) == 0 ? runner.release() : nullptr;
}

Outcome Runner::TakeOutcome() {
  in_host.store(false, std::memory_order_relaxed);
  return std::exchange(outcome, {});
}

CallMemory& Runner::memory() {
  if (outcome.memory == nullptr) outcome.memory = std::make_unique<CallMemory>(module->memory_limit);
  return *outcome.memory;
}

void Runner::RunPiece(Piece piece, FluxEntry body, FluxSlot* slots, uintptr_t top) {
  const std::array saved{host_stack, host_frame, resume_at, kernel_stack};
  const bool was_in_host = in_host.exchange(false, std::memory_order_relaxed);
  piece_ = piece;
  kernel_stack = top;
  Enter(body, slots);
  in_host.store(was_in_host, std::memory_order_relaxed);
  piece_ = {};
  std::tie(host_stack, host_frame, resume_at, kernel_stack) = std::tuple_cat(saved);
  // Enter does not say whether it found `stop` set.
  if (stop.load()) outcome.status = Status::kStopped;
}

void Runner::OnHostStack(void (*work)(void*), void* context) const {
  fluxbuf_call_on_stack(context, work, host_stack - kRedZoneBytes);
}

// The watchdog asks Node-API, so it gets the stack on which JavaScript called us.
bool Runner::ShouldStop() const {
  if (stop.load() || (IsInPiece() && piece_.schedule->IsObsolete(piece_.from))) return true;
  struct Question {
    const Watchdog* watchdog;
    bool is_ending;
  } question{watchdog.get(), false};
  const auto ask = [](void* asked) {
    auto& [watchdog, is_ending] = *static_cast<Question*>(asked);
    is_ending = watchdog->IsEnding();
  };
  if (watchdog != nullptr) OnHostStack(ask, &question);
  return question.is_ending;
}

FLUXBUF_ABANDONED void Runner::OnInterrupt() {
  interrupted.store(false, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  if (ShouldStop()) outcome.status = Status::kStopped;
  LeaveHost();
}

FLUXBUF_ABANDONED void Runner::LeaveHost() {
  if (outcome.status != Status::kReturned) fluxbuf_leave(this);
  // In this order no interrupt is lost: one that comes later finds `in_host` clear and acts by itself.
  std::atomic_signal_fence(std::memory_order_seq_cst);
  in_host.store(false, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  if (!interrupted.load(std::memory_order_relaxed)) return;
  EnterHost();
  OnInterrupt();
}

}  // namespace fluxbuf::kernel

#endif
