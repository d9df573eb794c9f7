#include "memory/pool.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "memory/backoff.h"

#ifndef _WIN32
#include <dlfcn.h>

#include <ctime>

#include "threads.h"
#endif

namespace fluxbuf::memory {
namespace {

using Clock = Backoff::Clock;

constinit Backoff backoff;

// About the time of one piece. A helper that takes longer has lost its core, and gets the caller's if the
// caller sleeps. Set by `npm run bench -- memory busy`.
constexpr std::chrono::microseconds kSpinTime{30};

struct Job {
  const size_t pieces;
  const PieceFunction function;
  const void* const context;
  std::atomic<size_t> next = 0;
  // The job lives on its caller's stack: a helper may touch it only while it is counted here.
  std::atomic<unsigned> helpers = 0;

  // Returns how many pieces this thread took.
  size_t Work() {
    size_t taken = 0;
    for (size_t piece = next++; piece < pieces; piece = next++, taken++) function(context, piece);
    return taken;
  }
};

#ifdef _WIN32
template <auto kBody, class Owner>
bool StartHelper(Owner& /*owner*/) {
  return false;
}
Clock::duration ThreadTime() { return Clock::now().time_since_epoch(); }
#else
// How long this thread has run. Unlike the clock, it stands still while a helper has taken the thread's core.
Clock::duration ThreadTime() {
  timespec time{};
  // Some sandboxes lack this clock.
  if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) != 0) return Clock::now().time_since_epoch();
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

// Node unloads an addon with the last worker that used it, but a helper sleeps in this code for ever.
bool PinAddon() {
#ifdef __linux__
  // native/kernel/sources.gypi links it with -z nodelete.
  return true;
#else
  Dl_info library;
  return dladdr(reinterpret_cast<void*>(PinAddon), &library) != 0 &&
         dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE) != nullptr;
#endif
}

template <auto kBody, class Owner>
bool StartHelper(Owner& owner) {
  const auto thread = PinAddon() ? StartThread<kBody>("fluxbuf-helper", owner) : std::nullopt;
  // It fails only for a thread that is detached or joined already.
  if (thread) pthread_detach(*thread);
  return thread.has_value();
}
#endif

class Pool {
 public:
  void Run(Job& job, unsigned helpers) {
    const Clock::time_point start = Clock::now();
    if (!Offer(job, helpers)) {
      job.Work();
      return;
    }
    const Clock::duration before = ThreadTime();
    const auto taken = static_cast<Clock::rep>(job.Work());
    const Clock::duration spent = ThreadTime() - before;
    Withdraw(job);

    // A caller that got no piece had lost its core, and so gained nothing.
    const Clock::duration alone = taken == 0 ? spent : spent / taken * static_cast<Clock::rep>(job.pieces);
    const Clock::time_point end = Clock::now();
    backoff.Record(alone - (end - start), end);
  }

 private:
  bool Offer(Job& job, unsigned helpers) {
    {
      const std::lock_guard lock(mutex_);
      if (job_ != nullptr) return false;
      while (started_ < helpers && StartHelper<&Pool::Serve>(*this)) started_++;
      job_ = &job;
      seats_ = helpers;
    }
    for (unsigned i = 0; i < helpers; i++) offered_.notify_one();
    return true;
  }

  void Withdraw(Job& job) {
    std::unique_lock lock(mutex_);
    job_ = nullptr;
    seats_ = 0;
    lock.unlock();

    const auto finished = [&job] { return job.helpers == 0; };
    const auto deadline = Clock::now() + kSpinTime;
    while (Clock::now() < deadline) {
      if (finished()) return;
    }
    lock.lock();
    left_.wait(lock, finished);
  }

  void Serve() {
    std::unique_lock lock(mutex_);
    while (true) {
      offered_.wait(lock, [this] { return seats_ > 0; });
      Job& job = *job_;
      seats_--;
      job.helpers++;
      lock.unlock();
      job.Work();
      lock.lock();
      job.helpers--;
      left_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable offered_;
  std::condition_variable left_;
  Job* job_ = nullptr;
  // How many more helpers may join job_.
  unsigned seats_ = 0;
  unsigned started_ = 0;
};

}  // namespace

bool HelpersPay() { return !backoff.IsResting(Clock::now()); }

void RunPieces(size_t pieces, unsigned threads, PieceFunction function, const void* context) {
  Job job{pieces, function, context};
  if (threads <= 1 || pieces <= 1) {
    job.Work();
    return;
  }
  // Never destroyed: exit neither waits for the helpers nor pulls their mutex from under them.
  static Pool& pool = *new Pool;
  pool.Run(job, static_cast<unsigned>(std::min<size_t>(threads, pieces)) - 1);
}

}  // namespace fluxbuf::memory
