// The threads that run one parallel loop. Its caller starts alone, and calls for helpers once the rest of the
// loop looks long enough.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>

#include "kernel/runner.h"
#include "memory/pool.h"
#include "parallel/partials.h"
#include "parallel/schedule.h"

namespace fluxbuf::parallel {

// The slots with which the body of a loop is called.
struct BodySlots {
  // For the whole loop, and the reduced arrays themselves.
  explicit BodySlots(const FluxLoop& loop) {
    slots[0].integer = 0;
    slots[1].integer = loop.count;
    slots[2].address = loop.captured;
    for (flux_i64 i = 0; i < loop.reduction_count; i++) reduced()[i].address = loop.reductions[i].elements;
  }
  FluxSlot* reduced() { return &slots[3]; }

  std::array<FluxSlot, 3 + FLUX_MOST_REDUCTIONS> slots;
};

class Team {
 public:
  // Not on the kernel stack. Each piece of the caller's runs there, below `kernel_stack`.
  Team(kernel::Runner& caller, const FluxLoop& loop, uintptr_t kernel_stack);

  // Leaves in the caller's outcome what one thread would have. No helper is still at work by then.
  // `expected` is the loop's time on one thread, or zero if unknown. Returns that time as it turned out.
  memory::Clock::duration Run(memory::Clock::duration expected);

 private:
  static constexpr int64_t kIdle = -1;

  // One thread's part.
  struct alignas(128) Seat {
    std::atomic<kernel::Runner*> runner = nullptr;
    // The first iteration of the piece that it is running.
    std::atomic<int64_t> from = kIdle;
    int64_t failed_from = kIdle;
    kernel::Outcome outcome;
    Partials partials;
    memory::Clock::duration spent{};
  };

  bool RunPiece(Seat& seat, BodySlots& slots, Piece piece);
  void RunShare(Seat& seat, BodySlots& slots);
  bool CallHelpers(memory::SharedWork& work, double nanoseconds_each);
  void Help();
  void StopObsoletePieces();
  void AwaitHelpers(memory::SharedWork& work);
  void Conclude();

  Seat own_;
  kernel::Runner& caller_;
  const FluxLoop& loop_;
  const uintptr_t kernel_stack_;
  const std::span<const FluxReduction> reductions_;
  Schedule schedule_;

  // These are set before the first helper comes.
  std::unique_ptr<Seat[]> seats_;
  std::span<Seat> helpers_;
  std::atomic<unsigned> arrivals_ = 0;
  int64_t least_piece_ = 1;
  int64_t largest_piece_ = 1;
  uint64_t memory_limit_ = 0;
};

}  // namespace fluxbuf::parallel
