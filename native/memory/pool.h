// The helper threads of the whole process, for large memory operations and parallel loops.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>

namespace fluxbuf::memory {

using Clock = std::chrono::steady_clock;

// Caps the threads of one operation or loop, its caller included. Overrides FLUXBUF_THREADS.
void SetThreadLimit(unsigned threads);
// That cap, or `otherwise` if there is none.
unsigned ThreadLimit(unsigned otherwise);

// False for a while after helpers have cost more time than they saved.
bool HelpersPay();
// Notes how long some work took with helpers, and how long it would have taken its caller alone.
void RecordHelp(Clock::time_point start, Clock::duration alone);

// How long this thread has run. Unlike the clock, it stands still while another has taken the thread's core.
Clock::duration ThreadTime();

// Work that helpers may join. Its owner works too and waits only for those that came, so a helper that is
// late, busy with another caller or cannot be created delays nothing.
class SharedWork {
 public:
  // Each helper that comes calls `help` once.
  SharedWork(void (*help)(void* context), void* context) : help_(help), context_(context) {}
  SharedWork(const SharedWork&) = delete;
  SharedWork& operator=(const SharedWork&) = delete;
  ~SharedWork() {
    while (!Finish(std::chrono::hours(1))) {
    }
  }

  // Asks for so many helpers, once. False while the pool serves other work.
  bool Offer(unsigned helpers);
  // Lets no more helpers come. False if some are still at work after `patience`.
  bool Finish(Clock::duration patience);

 private:
  friend class Pool;

  void (*const help_)(void*);
  void* const context_;
  // A helper may touch this object only while it is counted here.
  std::atomic<unsigned> helpers_ = 0;
  bool is_on_offer_ = false;
};

using PieceFunction = void (*)(const void* context, size_t piece);

void RunPieces(size_t pieces, unsigned threads, PieceFunction function, const void* context);

// Calls `task` once with each of 0 to `pieces` - 1, on the calling thread and at most `threads` - 1 helpers,
// and returns when all calls have. Pieces start in order.
template <class Task>
void ForEachPiece(size_t pieces, unsigned threads, const Task& task) {
  const auto call = [](const void* context, size_t piece) { (*static_cast<const Task*>(context))(piece); };
  RunPieces(pieces, threads, call, &task);
}

}  // namespace fluxbuf::memory
