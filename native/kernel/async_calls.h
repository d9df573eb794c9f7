#pragma once

#include <napi.h>

#include <memory>

#include "job_pool.h"

namespace fluxbuf::kernel {

// The asynchronous calls of one copy of lib/. While it has none, it keeps neither the event loop nor any
// JavaScript value alive, so a copy that a reload has dropped can be collected.
class AsyncCalls final : JobOwner {
 public:
  // Null if the environment is ending.
  static std::unique_ptr<AsyncCalls> Open(Napi::Env env, size_t most_threads);
  AsyncCalls(const AsyncCalls&) = delete;
  AsyncCalls& operator=(const AsyncCalls&) = delete;
  ~AsyncCalls();

  // Each gives 0 or does nothing once the environment is ending. `on_finished` gets a job's id and its
  // report, and must be the same function each time.
  int64_t NewId();
  void Submit(Job job, napi_value on_finished);
  void Stop(int64_t id);

 private:
  explicit AsyncCalls(napi_env env) : env_(env) {}

  void OnFinished() override;
  static void Deliver(napi_env env, napi_value unused, void* calls, void* data);
  static void Close(void* calls);

  napi_env env_;
  // Null once it is closed.
  std::shared_ptr<JobPool> pool_;
  napi_threadsafe_function deliver_ = nullptr;
  size_t pending_ = 0;
  // Set while jobs are pending.
  napi_ref on_finished_ = nullptr;
};

}  // namespace fluxbuf::kernel
