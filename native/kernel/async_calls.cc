#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <array>
#include <cstring>
#include <utility>

#include "async_calls.h"
#include "report.h"

namespace fluxbuf::kernel {
namespace {

// A copy of the slots if they have a result that is held, else undefined.
napi_value HeldSlots(Napi::Env env, const Job& job) {
  if (job.result_kind != ResultKind::kHeld || job.outcome.status != Status::kReturned) return env.Undefined();
  const size_t bytes = job.slots.size() * sizeof(FluxSlot);
  void* data = nullptr;
  napi_value copy = nullptr;
  if (napi_create_arraybuffer(env, bytes, &data, &copy) != napi_ok) return env.Undefined();
  std::memcpy(data, job.slots.data(), bytes);
  return copy;
}

}  // namespace

std::unique_ptr<AsyncCalls> AsyncCalls::Open(Napi::Env env, size_t most_threads) {
  std::unique_ptr<AsyncCalls> calls(new AsyncCalls(env));
  const Napi::String name = Napi::String::New(env, "fluxbuf:kernel");
  if (napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, nullptr, nullptr, calls.get(),
                                      Deliver, &calls->deliver_) != napi_ok) {
    return nullptr;
  }
  napi_unref_threadsafe_function(env, calls->deliver_);
  // Hooks run in reverse order. So the jobs end before the function that they call does, and before the
  // engine frees the memory that they work on.
  if (napi_add_env_cleanup_hook(env, Close, calls.get()) != napi_ok) return nullptr;
  calls->pool_ = JobPool::ForThisThread(most_threads);
  return calls;
}

// After the hook, the environment disposes of `deliver_` itself.
AsyncCalls::~AsyncCalls() {
  if (pool_ == nullptr) return;
  napi_remove_env_cleanup_hook(env_, Close, this);
  Close(this);
  napi_release_threadsafe_function(deliver_, napi_tsfn_release);
}

void AsyncCalls::Close(void* calls) {
  auto& self = *static_cast<AsyncCalls*>(calls);
  std::exchange(self.pool_, nullptr)->Withdraw(self);
  if (self.on_finished_ != nullptr) napi_delete_reference(self.env_, self.on_finished_);
}

int64_t AsyncCalls::NewId() { return pool_ != nullptr ? pool_->NewId() : 0; }

void AsyncCalls::Submit(Job job, napi_value on_finished) {
  if (pool_ == nullptr) return;
  // A pending call keeps the event loop alive, as a pending read does; an idle pool does not.
  if (pending_ == 0) {
    if (napi_create_reference(env_, on_finished, 1, &on_finished_) != napi_ok) return;
    napi_ref_threadsafe_function(env_, deliver_);
  }
  pending_++;
  job.owner = this;
  pool_->Submit(std::move(job));
}

void AsyncCalls::Stop(int64_t id) {
  if (pool_ != nullptr) pool_->Stop(id);
}

// The queue has no limit, so this fails only once the environment is ending.
void AsyncCalls::OnFinished() { napi_call_threadsafe_function(deliver_, nullptr, napi_tsfn_nonblocking); }

void AsyncCalls::Deliver(napi_env env, napi_value /*unused*/, void* calls, void* /*data*/) {
  // The environment is ending, and `calls` may be gone.
  if (env == nullptr) return;
  auto& self = *static_cast<AsyncCalls*>(calls);
  if (self.pool_ == nullptr) return;
  napi_value on_finished = nullptr;
  if (napi_get_reference_value(env, self.on_finished_, &on_finished) != napi_ok) return;
  const std::vector<Job> jobs = self.pool_->TakeFinished(self);
  self.pending_ -= jobs.size();
  if (self.pending_ == 0) {
    napi_unref_threadsafe_function(env, self.deliver_);
    napi_delete_reference(env, std::exchange(self.on_finished_, nullptr));
  }
  for (const Job& job : jobs) {
    const Napi::HandleScope scope(env);
    const std::array<napi_value, 3> arguments{
        Napi::Number::New(env, static_cast<double>(job.id)),
        Report(env, job.outcome, *job.module, job.slots.data(), job.result_kind == ResultKind::kText),
        HeldSlots(env, job)};
    napi_call_function(env, Napi::Env(env).Undefined(), on_finished, arguments.size(), arguments.data(),
                       nullptr);
  }
}

}  // namespace fluxbuf::kernel

#endif
