#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <chrono>
#include <vector>

#include "interrupt.h"
#include "runner.h"
#include "threads.h"
#include "watchdog.h"

namespace fluxbuf::kernel {
namespace {

constexpr std::chrono::milliseconds kTick{25};

// A bit for each worker, whose ids count up. It is kept because a worker may be ended before it loads us.
struct EndedWorkers {
  std::mutex mutex;
  std::vector<bool> by_id;
};

// Never destroyed, since workers may run on while the process exits.
EndedWorkers& Ended() {
  static EndedWorkers& ended = *new EndedWorkers;
  return ended;
}

bool WasNotedEnded(uint32_t worker_id) {
  EndedWorkers& ended = Ended();
  const std::lock_guard lock(ended.mutex);
  return worker_id < ended.by_id.size() && ended.by_id[worker_id];
}

}  // namespace

bool Watchdog::Watch(napi_env env, Runner& runner, uint32_t worker_id) {
  if (runner.watchdog != nullptr) return true;
  if (!AcceptInterrupts(runner)) return false;
  std::unique_ptr<Watchdog> watchdog(new Watchdog(env, runner, worker_id));
  watchdog->thread_ = StartThread<&Watchdog::Tick>("fluxbuf-watch", *watchdog);
  const auto end = [](void* watched) { static_cast<Runner*>(watched)->watchdog.reset(); };
  if (!watchdog->thread_ || napi_add_env_cleanup_hook(env, end, &runner) != napi_ok) return false;
  runner.watchdog = std::move(watchdog);
  return true;
}

void Watchdog::NoteEnded(uint32_t worker_id) {
  EndedWorkers& ended = Ended();
  const std::lock_guard lock(ended.mutex);
  if (worker_id >= ended.by_id.size()) ended.by_id.resize(size_t{worker_id} + 1);
  ended.by_id[worker_id] = true;
}

Watchdog::~Watchdog() {
  if (!thread_) return;
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_one();
  // It fails only for a thread that is detached, joined already or the caller.
  pthread_join(*thread_, nullptr);
}

void Watchdog::StartTicking() {
  {
    const std::lock_guard lock(mutex_);
    ticking_ = true;
  }
  wake_.notify_one();
}

// BeforeCall() has no fence, which would show in bench/calls, so it may see `ticking_` set while this thread
// sees `in_call_` clear. Hence one more tick after `ticking_` is cleared, by when that store has arrived.
void Watchdog::Tick() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kTick, [this] { return closing_; })) {
    if (in_call_) {
      ticking_ = true;
      // If this fails, the next tick tries again.
      Interrupt(runner_);
    } else if (!ticking_.exchange(false)) {
      wake_.wait(lock, [this] { return closing_ || ticking_; });
    }
  }
}

// Node-API has no direct question for this, but a function that may run JavaScript fails once the
// environment is stopping. This one runs none and allocates nothing, so the kernel's pointers stay good.
bool Watchdog::IsEnding() const {
  napi_value undefined = nullptr;
  bool equal = false;
  return WasNotedEnded(worker_id_) || napi_get_undefined(env_, &undefined) != napi_ok ||
         napi_strict_equals(env_, undefined, undefined, &equal) != napi_ok;
}

}  // namespace fluxbuf::kernel

#endif
