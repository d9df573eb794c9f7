#include "memory/pool.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <mutex>

#include "memory/backoff.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>

#include <ctime>

#include "threads.h"
#endif

namespace fluxbuf::memory {
namespace {

constinit Backoff backoff;

constexpr unsigned kMostThreads = 256;

// About the time of one piece. A helper that takes longer has lost its core, and gets the caller's if the
// caller sleeps. Set by `npm run bench -- memory busy`.
constexpr std::chrono::microseconds kSpinTime{30};

template <class Condition>
bool SpinUntil(const Condition& condition) {
  const auto deadline = Clock::now() + kSpinTime;
  while (!condition()) {
    if (Clock::now() >= deadline) return false;
  }
  return true;
}

// 0 if there is none.
std::atomic<unsigned>& GivenLimit() {
  static std::atomic<unsigned> limit = [] {
    const char* text = std::getenv("FLUXBUF_THREADS");
    char* end = nullptr;
    const long long threads = text == nullptr ? 0 : std::strtoll(text, &end, 10);
    if (threads < 1 || *end != '\0') return 0U;
    return static_cast<unsigned>(std::min<long long>(threads, kMostThreads));
  }();
  return limit;
}

// Node unloads an addon with the last worker that used it, but a helper sleeps in this code for ever.
bool PinAddon() {
#ifdef __linux__
  // native/kernel/sources.gypi links it with -z nodelete.
  return true;
#elif defined(_WIN32)
  HMODULE library = nullptr;
  return GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                            reinterpret_cast<LPCWSTR>(&backoff), &library) != 0;
#else
  Dl_info library;
  return dladdr(reinterpret_cast<void*>(PinAddon), &library) != 0 &&
         dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE) != nullptr;
#endif
}

template <auto kBody, class Owner>
bool StartHelper(Owner& owner) {
#ifdef _WIN32
  const auto start = [](void* argument) -> DWORD {
    (static_cast<Owner*>(argument)->*kBody)();
    return 0;
  };
  const HANDLE thread = PinAddon() ? CreateThread(nullptr, 0, start, &owner, 0, nullptr) : nullptr;
  if (thread != nullptr) CloseHandle(thread);
  return thread != nullptr;
#else
  const auto thread = PinAddon() ? StartThread<kBody>("fluxbuf-helper", owner) : std::nullopt;
  // It fails only for a thread that is detached or joined already.
  if (thread) pthread_detach(*thread);
  return thread.has_value();
#endif
}

struct Pieces {
  const size_t count;
  const PieceFunction function;
  const void* const context;
  std::atomic<size_t> next = 0;

  // Returns how many this thread took.
  size_t Work() {
    size_t taken = 0;
    for (size_t piece = next++; piece < count; piece = next++, taken++) function(context, piece);
    return taken;
  }
};

}  // namespace

class Pool {
 public:
  // Never destroyed: exit neither waits for the helpers nor pulls their mutex from under them.
  static Pool& Shared() {
    static Pool& pool = *new Pool;
    return pool;
  }

  bool Offer(SharedWork& work, unsigned helpers) {
    {
      const std::lock_guard lock(mutex_);
      if (work_ != nullptr) return false;
      while (started_ < helpers && StartHelper<&Pool::Serve>(*this)) started_++;
      work_ = &work;
      seats_ = helpers;
      is_in_demand_ = Clock::now() - last_left_ < kSpinTime;
    }
    // Each helper wakes two more, so that the caller pays for one whatever their number.
    offered_.notify_one();
    return true;
  }

  void Withdraw() {
    const std::lock_guard lock(mutex_);
    work_ = nullptr;
    seats_ = 0;
  }

  bool Await(const SharedWork& work, Clock::duration patience) {
    const auto finished = [&work] { return work.helpers_ == 0; };
    if (SpinUntil(finished)) return true;
    std::unique_lock lock(mutex_);
    return left_.wait_for(lock, patience, finished);
  }

 private:
  void Serve() {
    std::unique_lock lock(mutex_);
    while (true) {
      offered_.wait(lock, [this] { return seats_ > 0; });
      SharedWork& work = *work_;
      const unsigned free_seats = --seats_;
      work.helpers_++;
      lock.unlock();
      for (unsigned i = 0; i < std::min(free_seats, 2U); i++) offered_.notify_one();
      work.help_(work.context_);
      lock.lock();
      // A helper leaves only when no work is left to take.
      if (work_ == &work) seats_ = 0;
      last_left_ = Clock::now();
      work.helpers_--;
      left_.notify_all();
      if (!is_in_demand_) continue;
      lock.unlock();
      SpinUntil([this] { return seats_ > 0; });
      lock.lock();
    }
  }

  std::mutex mutex_;
  std::condition_variable offered_;
  std::condition_variable left_;
  SharedWork* work_ = nullptr;
  // How many more helpers may join work_.
  std::atomic<unsigned> seats_ = 0;
  unsigned started_ = 0;
  Clock::time_point last_left_;
  // Whether work_ came hard on the heels of the last, as the steps of a simulation do. Only then does a
  // helper stay awake for the next.
  bool is_in_demand_ = false;
};

void SetThreadLimit(unsigned threads) { GivenLimit() = std::clamp(threads, 1U, kMostThreads); }

unsigned ThreadLimit(unsigned otherwise) {
  const unsigned given = GivenLimit();
  return given != 0 ? given : std::min(otherwise, kMostThreads);
}

bool HelpersPay() { return !backoff.IsResting(Clock::now()); }

void RecordHelp(Clock::time_point start, Clock::duration alone) {
  const Clock::time_point end = Clock::now();
  backoff.Record(alone - (end - start), end);
}

Clock::duration ThreadTime() {
  // Windows counts a thread's time in ticks of 16 ms, which is longer than most work.
#ifndef _WIN32
  // Some sandboxes lack this clock.
  if (timespec time{}; clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) == 0)
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
#endif
  return Clock::now().time_since_epoch();
}

bool SharedWork::Offer(unsigned helpers) {
  is_on_offer_ = Pool::Shared().Offer(*this, helpers);
  return is_on_offer_;
}

bool SharedWork::Finish(Clock::duration patience) {
  if (is_on_offer_) Pool::Shared().Withdraw();
  is_on_offer_ = false;
  return helpers_ == 0 || Pool::Shared().Await(*this, patience);
}

void RunPieces(size_t pieces, unsigned threads, PieceFunction function, const void* context) {
  Pieces job{pieces, function, context};
  const auto helpers = static_cast<unsigned>(std::clamp<size_t>(pieces, 1, std::max(threads, 1U))) - 1;
  if (helpers == 0) {
    job.Work();
    return;
  }
  const Clock::time_point start = Clock::now();
  Clock::duration alone{};
  {
    SharedWork work([](void* shared) { static_cast<Pieces*>(shared)->Work(); }, &job);
    if (!work.Offer(helpers)) {
      job.Work();
      return;
    }
    const Clock::duration before = ThreadTime();
    const auto taken = static_cast<Clock::rep>(job.Work());
    alone = ThreadTime() - before;
    // A caller that got no piece had lost its core, and so gained nothing.
    if (taken > 0) alone = alone / taken * static_cast<Clock::rep>(pieces);
  }
  RecordHelp(start, alone);
}

}  // namespace fluxbuf::memory
