#pragma once

#include <node_api.h>
#include <pthread.h>

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>

namespace fluxbuf::kernel {

class Runner;

// Ends a worker's synchronous call once the worker is told to end. Node waits for that thread, in
// worker.terminate() and in process.exit(), and can stop only JavaScript.
//
// Only the worker's own thread can ask, so a second thread interrupts it while it runs kernels, and sleeps
// while it runs none. A POSIX timer would need a place in the signal queue.
class Watchdog {
 public:
  // Has the calling thread watched until `env` ends. False if the system gives no thread or no signal.
  static bool Watch(napi_env env, Runner& runner, uint32_t worker_id);
  // For a runtime that does not tell a busy worker of its end. Any thread may call it.
  static void NoteEnded(uint32_t worker_id);

  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  void BeforeCall() {
    in_call_.store(true, std::memory_order_relaxed);
    std::atomic_signal_fence(std::memory_order_seq_cst);
    if (!ticking_.load(std::memory_order_relaxed)) StartTicking();
  }
  void AfterCall() { in_call_.store(false, std::memory_order_relaxed); }

  // Only on the watched thread, within a call from JavaScript and on its stack.
  bool IsEnding() const;

 private:
  Watchdog(napi_env env, Runner& runner, uint32_t worker_id)
      : env_(env), runner_(runner), worker_id_(worker_id) {}

  void StartTicking();
  void Tick();

  std::atomic<bool> in_call_ = false;
  std::atomic<bool> ticking_ = false;
  napi_env env_;
  Runner& runner_;
  const uint32_t worker_id_;
  std::optional<pthread_t> thread_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool closing_ = false;
};

}  // namespace fluxbuf::kernel
