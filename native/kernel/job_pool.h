// The threads of asynchronous calls. They are not libuv's, so a long kernel delays no file or DNS request.
#pragma once

#include <pthread.h>

#include <condition_variable>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "frame.h"
#include "runner.h"

namespace fluxbuf::kernel {

struct Job;

// Who submits jobs and gets them back.
class JobOwner {
 public:
  // Called on any thread when JobPool::TakeFinished() begins to have something for this owner.
  virtual void OnFinished() = 0;

 protected:
  ~JobOwner() = default;

 private:
  friend class JobPool;
  std::vector<Job> finished_;
};

struct Job {
  JobOwner* owner = nullptr;
  // From JobPool::NewId().
  int64_t id = 0;
  // Keeps the code mapped through a dispose().
  std::shared_ptr<const Module> module;
  uintptr_t code = 0;
  std::vector<FluxSlot> slots;
  size_t argument_slots = 0;
  ResultKind result_kind = ResultKind::kScalar;
  Outcome outcome;
};

// Runs jobs in order of their ids, starting threads as they are needed. One thread makes all calls on it.
class JobPool {
 public:
  // Every copy of lib/ on a thread gets the same pool, so reloading the package adds no threads.
  static std::shared_ptr<JobPool> ForThisThread(size_t most_threads);

  JobPool(const JobPool&) = delete;
  JobPool& operator=(const JobPool&) = delete;
  // Every owner must have withdrawn.
  ~JobPool();

  int64_t NewId() { return ++last_id_; }
  void Submit(Job job);
  // The job finishes soon, as stopped, unless it has finished already.
  void Stop(int64_t id);
  std::vector<Job> TakeFinished(JobOwner& owner);
  // Stops the owner's jobs, and returns once no thread can touch their memory or the owner.
  void Withdraw(JobOwner& owner);

 private:
  struct Thread {
    void Work() { pool.Work(*this); }

    JobPool& pool;
    pthread_t handle{};
    // These are set while it runs a job.
    Runner* runner = nullptr;
    const Job* job = nullptr;
  };

  explicit JobPool(size_t most_threads) : most_threads_(most_threads) {}

  // All but Work need the lock.
  bool AddThread();
  void Work(Thread& thread);
  static void Finish(Job job);
  static void StopRunning(const Thread& thread);

  const size_t most_threads_;
  int64_t last_id_ = 0;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable job_ended_;
  std::map<int64_t, Job> waiting_;
  std::list<Thread> threads_;
  size_t busy_threads_ = 0;
  bool closing_ = false;
};

}  // namespace fluxbuf::kernel
