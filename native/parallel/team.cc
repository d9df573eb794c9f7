#include "kernel/platform.h"
#ifdef FLUXBUF_KERNELS

#include <algorithm>
#include <climits>
#include <new>
#include <thread>
#include <utility>

#include "kernel/interrupt.h"
#include "memory/machine.h"
#include "parallel/team.h"

namespace fluxbuf::parallel {
namespace {

using kernel::Runner;
using kernel::Status;
using memory::Clock;
using Nanoseconds = std::chrono::duration<double, std::nano>;
using namespace std::chrono_literals;

// These are set by `npm run bench -- parallel`.
// With less work left, a helper wakes too late to make up for the call.
constexpr Nanoseconds kWorthSharing = 60us;
// A loop this long calls for helpers even if they have lately lost time.
constexpr Nanoseconds kAlwaysShared = 100ms;
// Filling and merging a helper's copy of a reduced array.
constexpr Nanoseconds kPerReducedByte = 0.5ns;
constexpr size_t kMostReducedBytes = size_t{8} << 20;
// Taking a piece then costs about a twentieth of its time.
constexpr Nanoseconds kShortestPiece = 2us;
// Uneven iterations balance as long as no piece holds much of a thread's share of the work.
constexpr int64_t kPiecesPerThread = 32;
// Alone, the caller first runs this part of the loop, and then pieces that grow by this factor.
constexpr int64_t kFirstPart = 64;
constexpr int64_t kGrowth = 4;

// How often a thread that waits for others looks for an abort, or repeats an interrupt.
constexpr Clock::duration kPatience = 2ms;
constexpr Clock::duration kFirstRepeat = 50us;

// A helper's runner, or null if the system gives it no stack or no signal.
Runner* HelperRunner() {
  Runner* runner = Runner::ForThisThread();
  return runner != nullptr && kernel::AcceptInterrupts(*runner) ? runner : nullptr;
}

}  // namespace

Team::Team(Runner& caller, const FluxLoop& loop, uintptr_t kernel_stack)
    : caller_(caller),
      loop_(loop),
      kernel_stack_(kernel_stack),
      reductions_(loop.reductions, loop.reduction_count),
      schedule_(loop.count) {
  own_.runner = &caller;
}

Clock::duration Team::Run(Clock::duration expected) {
  BodySlots slots(loop_);
  memory::SharedWork work([](void* team) { static_cast<Team*>(team)->Help(); }, this);
  const Clock::time_point start = Clock::now();
  Clock::time_point now = start;
  // A first iteration that is a large part of the loop cannot be spared for a measurement.
  const Nanoseconds guess = loop_.count < kFirstPart ? kAlwaysShared : 0ns;
  double each = (expected > 0ns ? expected : guess).count() / static_cast<double>(loop_.count);

  const int64_t first =
      std::max({loop_.count / kFirstPart, std::min(loop_.grain, loop_.count / 4), flux_i64{1}});
  for (int64_t size = first; !CallHelpers(work, each);
       size = std::min(size, loop_.count / kGrowth) * kGrowth) {
    size = std::max<int64_t>(size, 1);
    // While the pool is busy or resting, a long loop asks again and again.
    if (Nanoseconds(each * static_cast<double>(size)) > kAlwaysShared) size = first;
    const std::optional<Piece> piece = schedule_.Take(size, size, 1);
    const bool goes_on = piece && RunPiece(own_, slots, *piece) && piece->to < loop_.count;
    const Clock::time_point before = std::exchange(now, Clock::now());
    if (!goes_on) {
      Conclude();
      return now - start;
    }
    each = Nanoseconds(now - before).count() / static_cast<double>(piece->to - piece->from);
  }

  RunShare(own_, slots);
  AwaitHelpers(work);
  Conclude();
  Clock::duration shared = own_.spent;
  for (const Seat& seat : helpers_) shared += seat.spent;
  memory::RecordHelp(now, shared);
  return now - start + shared;
}

bool Team::CallHelpers(memory::SharedWork& work, double nanoseconds_each) {
  const int64_t left = loop_.count - schedule_.taken();
  const Nanoseconds rest(nanoseconds_each * static_cast<double>(left));
  const size_t reduced_bytes = Partials::BytesFor(reductions_);
  const Nanoseconds price = kWorthSharing + kPerReducedByte * reduced_bytes;
  if (rest < price || reduced_bytes > kMostReducedBytes) return false;
  if (rest < kAlwaysShared && !memory::HelpersPay()) return false;

  // Each further thread must have enough to do.
  const unsigned allowed = std::min(memory::ThreadLimit(UINT_MAX), memory::UsableCpus());
  const auto threads =
      static_cast<int64_t>(std::min<double>({1.0 * allowed, static_cast<double>(left), 2 * rest / price}));
  if (threads < 2 || !kernel::AcceptInterrupts(caller_)) return false;
  seats_.reset(new (std::nothrow) Seat[threads - 1]);
  helpers_ = {seats_.get(), seats_ ? static_cast<size_t>(threads - 1) : 0};

  const auto in_shortest = static_cast<int64_t>(kShortestPiece.count() / nanoseconds_each);
  // Where the least size leaves few pieces, each thread gets equally many.
  const int64_t turns =
      std::max<int64_t>(left / threads / std::max<int64_t>({loop_.grain, in_shortest, 1}), 1);
  least_piece_ = (left + turns * threads - 1) / (turns * threads);
  largest_piece_ = std::max(least_piece_, left / (threads * kPiecesPerThread));
  memory_limit_ = caller_.RemainingMemory();
  return seats_ && work.Offer(helpers_.size());
}

// False if the piece failed or was stopped.
bool Team::RunPiece(Seat& seat, BodySlots& slots, Piece piece) {
  Runner& runner = *seat.runner.load();
  slots.slots[0].integer = piece.from;
  slots.slots[1].integer = piece.to;
  // In this order, a thread that fails meanwhile either sees this piece or is seen by it.
  seat.from = piece.from;
  if (!schedule_.IsObsolete(piece.from)) {
    runner.RunPiece({&schedule_, piece.from}, loop_.body, slots.slots.data(),
                    &seat == &own_ ? kernel_stack_ : runner.kernel_stack);
  }
  seat.from = kIdle;
  if (runner.outcome.status == Status::kReturned) return true;

  seat.failed_from = piece.from;
  const bool is_aborted = &seat == &own_ && runner.IsToldToStop();
  schedule_.EndAt(is_aborted ? kIdle : piece.from);
  StopObsoletePieces();
  return false;
}

void Team::RunShare(Seat& seat, BodySlots& slots) {
  const Clock::duration before = memory::ThreadTime();
  while (const std::optional<Piece> piece =
             schedule_.Take(least_piece_, largest_piece_, helpers_.size() + 1)) {
    if (!RunPiece(seat, slots, *piece)) break;
  }
  seat.spent = memory::ThreadTime() - before;
}

void Team::Help() {
  Seat& seat = helpers_[arrivals_++];
  Runner* runner = HelperRunner();
  BodySlots slots(loop_);
  if (runner == nullptr || !seat.partials.Make(reductions_, slots.reduced())) return;
  runner->module = caller_.module;
  runner->outcome.memory = std::make_unique<kernel::CallMemory>(memory_limit_);
  seat.runner = runner;
  RunShare(seat, slots);
  seat.outcome = runner->TakeOutcome();
}

// A later iteration may never end, as when it lacks what a failed one should have done. An interrupt is lost
// if it comes just before its piece starts, so it is repeated.
void Team::StopObsoletePieces() {
  const auto interrupts = [this](Seat& seat) {
    const int64_t from = seat.from;
    const bool is_obsolete = from != kIdle && schedule_.IsObsolete(from);
    if (is_obsolete && !kernel::Interrupt(*seat.runner.load())) seat.runner.load()->interrupted = true;
    return is_obsolete;
  };
  for (Clock::duration pause = kFirstRepeat;; pause = std::min(2 * pause, kPatience)) {
    if (std::ranges::count_if(helpers_, interrupts) + (interrupts(own_) ? 1 : 0) == 0) return;
    std::this_thread::sleep_for(pause);
  }
}

void Team::AwaitHelpers(memory::SharedWork& work) {
  while (!work.Finish(kPatience)) {
    if (!caller_.IsToldToStop()) continue;
    schedule_.EndAt(kIdle);
    StopObsoletePieces();
  }
}

void Team::Conclude() {
  kernel::Outcome& outcome = caller_.outcome;
  int64_t failed_from = own_.failed_from;
  bool fits = true;
  for (Seat& seat : helpers_) {
    seat.partials.MergeInto(reductions_);
    // Its strings and objects may have been stored, and the text of an exception may lie in it.
    if (seat.outcome.memory && seat.outcome.memory->remaining() < memory_limit_)
      fits &= caller_.memory().Adopt(std::move(seat.outcome.memory), memory_limit_);
    if (seat.failed_from == kIdle || (failed_from != kIdle && failed_from < seat.failed_from)) continue;
    failed_from = seat.failed_from;
    seat.outcome.memory = std::move(outcome.memory);
    outcome = std::move(seat.outcome);
    outcome.array = seat.partials.Original(reductions_, outcome.array);
  }
  if (schedule_.IsObsolete(0)) {
    outcome.status = Status::kStopped;
  } else if (!fits && failed_from == kIdle) {
    outcome.status = Status::kOutOfMemory;
    outcome.site = loop_.site;
    outcome.values[0] = static_cast<int64_t>(memory_limit_ + 1);
  }
}

}  // namespace fluxbuf::parallel

#endif
