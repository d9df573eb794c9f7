// The functions of runtime/flux_abi.h that parallel loops call.
#include "kernel/platform.h"
#ifdef FLUXBUF_KERNELS

#include <algorithm>

#include "kernel/runner.h"
#include "parallel/collisions.h"
#include "parallel/team.h"

namespace fluxbuf::parallel {
namespace {

// These are set by `npm run bench -- parallel`. A loop of fewer nanoseconds than the first runs as it was
// written, and is timed only once in so many runs, since that would show.
constexpr double kShortLoop = 8000;
constexpr unsigned kUntimedRuns = 31;
constexpr double kLongestExpected = 1e15;

// Room on the kernel stack for the frame of flux_parallel and those that it calls.
constexpr uintptr_t kOwnFrames = 4096;

struct Request {
  kernel::Runner& runner;
  const FluxLoop& loop;
  Pace& pace;
  double expected;
  uintptr_t kernel_stack;
};

FLUXBUF_ABANDONED double WorkOf(flux_i64 work) { return static_cast<double>(work) + 1; }

FLUXBUF_ABANDONED Pace& PaceOf(kernel::Runner& runner, flux_i64 site) {
  return runner.paces.Of(reinterpret_cast<uintptr_t>(runner.module->start()) + site);
}

void Note(Pace& pace, const FluxLoop& loop, memory::Clock::duration spent) {
  pace.nanoseconds_per_work = static_cast<double>(spent.count() + 1) / WorkOf(loop.work);
  pace.untimed_runs = kUntimedRuns;
}

void RunInTeam(void* untyped) {
  const auto& [runner, loop, pace, expected, kernel_stack] = *static_cast<Request*>(untyped);
  const auto nanoseconds = static_cast<int64_t>(std::clamp(expected, 0.0, kLongestExpected));
  Note(pace, loop, Team(runner, loop, kernel_stack).Run(std::chrono::nanoseconds(nanoseconds)));
}

FLUXBUF_ABANDONED void RunWhole(FluxCall* call, const FluxLoop& loop) {
  BodySlots slots(loop);
  loop.body(call, slots.slots.data());
}

}  // namespace
}  // namespace fluxbuf::parallel

using namespace fluxbuf;

FLUXBUF_ABANDONED flux_i64 flux_is_short(FluxCall* call, flux_i64 site, flux_i64 work) {
  kernel::Runner& runner = kernel::Runner::Of(call);
  if (runner.IsInPiece()) return 1;
  parallel::Pace& pace = parallel::PaceOf(runner, site);
  const double expected = pace.nanoseconds_per_work * parallel::WorkOf(work);
  if (expected <= 0 || expected >= parallel::kShortLoop || pace.untimed_runs == 0) return 0;
  pace.untimed_runs--;
  return 1;
}

FLUXBUF_ABANDONED void flux_parallel(FluxCall* call, const FluxLoop* loop) {
  kernel::Runner& runner = kernel::Runner::Of(call);
  // Not every loop asks beforehand.
  if (flux_is_short(call, loop->site, loop->work) != 0) return parallel::RunWhole(call, *loop);

  parallel::Pace& pace = parallel::PaceOf(runner, loop->site);
  const double expected = pace.nanoseconds_per_work * parallel::WorkOf(loop->work);
  const auto below = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - parallel::kOwnFrames;
  parallel::Request request{runner, *loop, pace, expected, below & -uintptr_t{64}};
  runner.EnterHost();
  runner.OnHostStack(parallel::RunInTeam, &request);
  // An interrupt that came while the thread was on its own stack went unheard.
  runner.OnInterrupt();
}

FLUXBUF_ABANDONED flux_i64 flux_independent(FluxCall* call, const flux_i64* question, flux_i64 length) {
  kernel::Runner& runner = kernel::Runner::Of(call);
  runner.EnterHost();
  const bool answer = parallel::AreIndependent({question, static_cast<size_t>(length)});
  runner.LeaveHost();
  return answer ? 1 : 0;
}

#endif
