#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <algorithm>
#include <utility>

#include "interrupt.h"
#include "job_pool.h"
#include "threads.h"

namespace fluxbuf::kernel {

std::shared_ptr<JobPool> JobPool::ForThisThread(size_t most_threads) {
  thread_local std::weak_ptr<JobPool> shared;
  std::shared_ptr<JobPool> pool = shared.lock();
  if (pool == nullptr) shared = pool = std::shared_ptr<JobPool>(new JobPool(most_threads));
  return pool;
}

JobPool::~JobPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  // It fails only for a thread that is detached, joined already or the caller.
  for (const Thread& thread : threads_) pthread_join(thread.handle, nullptr);
}

void JobPool::Submit(Job job) {
  {
    const std::lock_guard lock(mutex_);
    const bool needs_thread = busy_threads_ + waiting_.size() >= threads_.size();
    if (needs_thread && threads_.size() < most_threads_ && !AddThread() && threads_.empty()) {
      job.outcome.status = Status::kNoResources;
      Finish(std::move(job));
      return;
    }
    const int64_t id = job.id;
    waiting_.emplace_hint(waiting_.end(), id, std::move(job));
  }
  wake_.notify_one();
}

void JobPool::Stop(int64_t id) {
  const std::lock_guard lock(mutex_);
  if (auto waiting = waiting_.extract(id)) {
    waiting.mapped().outcome.status = Status::kStopped;
    Finish(std::move(waiting.mapped()));
  }
  for (const Thread& thread : threads_) {
    if (thread.job != nullptr && thread.job->id == id) StopRunning(thread);
  }
}

std::vector<Job> JobPool::TakeFinished(JobOwner& owner) {
  const std::lock_guard lock(mutex_);
  return std::exchange(owner.finished_, {});
}

void JobPool::Withdraw(JobOwner& owner) {
  const auto works_for_owner = [&](const Thread& thread) {
    return thread.job != nullptr && thread.job->owner == &owner;
  };
  std::unique_lock lock(mutex_);
  std::erase_if(waiting_, [&](const auto& entry) { return entry.second.owner == &owner; });
  for (const Thread& thread : threads_) {
    if (works_for_owner(thread)) StopRunning(thread);
  }
  job_ended_.wait(lock, [&] { return std::none_of(threads_.begin(), threads_.end(), works_for_owner); });
  owner.finished_.clear();
}

// One signal is enough. If it comes before the kernel has started, StackSwitch::Enter sees `stop`, and if it
// comes within a host function, Runner::LeaveHost does. Where none can be sent, the kernel still stops at its
// next host function.
void JobPool::StopRunning(const Thread& thread) {
  thread.runner->stop.store(true);
  if (!Interrupt(*thread.runner)) thread.runner->interrupted.store(true);
}

bool JobPool::AddThread() {
  Thread& thread = threads_.emplace_back(Thread{*this});
  const std::optional<pthread_t> handle = StartThread<&Thread::Work>("fluxbuf-kernel", thread);
  if (handle) {
    thread.handle = *handle;
  } else {
    threads_.pop_back();
  }
  return handle.has_value();
}

void JobPool::Work(Thread& thread) {
  std::unique_lock lock(mutex_);
  Runner* runner = nullptr;
  for (;;) {
    wake_.wait(lock, [this] { return closing_ || !waiting_.empty(); });
    if (closing_) return;
    Job job = std::move(waiting_.extract(waiting_.begin()).mapped());
    if (runner == nullptr) {
      runner = Runner::ForThisThread();
      if (runner != nullptr && !AcceptInterrupts(*runner)) runner = nullptr;
    }
    if (runner == nullptr) {
      job.outcome.status = Status::kNoResources;
      Finish(std::move(job));
      continue;
    }
    thread.runner = runner;
    thread.job = &job;
    busy_threads_++;
    lock.unlock();
    runner->Run(*job.module, job.code, job.slots.data(), job.argument_slots);
    lock.lock();
    busy_threads_--;
    thread.job = nullptr;
    job.outcome = runner->TakeOutcome();
    if (runner->stop.exchange(false)) job.outcome.status = Status::kStopped;
    Finish(std::move(job));
    job_ended_.notify_one();
  }
}

void JobPool::Finish(Job job) {
  JobOwner& owner = *job.owner;
  owner.finished_.push_back(std::move(job));
  if (owner.finished_.size() == 1) owner.OnFinished();
}

}  // namespace fluxbuf::kernel

#endif
