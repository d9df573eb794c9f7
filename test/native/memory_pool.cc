// The rules of the helper pool, and what it learns of the machine.
#include <sched.h>
#include <sys/stat.h>

#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include "memory/backoff.h"
#include "memory/machine.h"
#include "memory/operations.h"
#include "memory/pool.h"
#include "support.h"

namespace fluxbuf::test {
namespace {

using memory::ForEachPiece;

void WaitFor(const std::atomic<unsigned>& counter, unsigned value) {
  while (counter < value) std::this_thread::yield();
}

// The counts are plain, so ThreadSanitizer also checks that a helper's writes reach the caller.
void EachPieceRunsOnceForManyCallers() {
  std::vector<std::jthread> callers(4);
  for (size_t caller = 0; caller < callers.size(); caller++) {
    callers[caller] = std::jthread([caller] {
      Random random(Seed() + caller);
      for (uint64_t round = 0; round < Cases(); round++) {
        std::vector<int> counts(random.Size(200));
        ForEachPiece(counts.size(), 1 + random.Below(4), [&](size_t piece) { counts[piece]++; });
        CHECK(std::all_of(counts.begin(), counts.end(), [](int count) { return count == 1; }));
      }
    });
  }
}

void NoMoreThreadsThanAskedFor() {
  std::vector<std::thread::id> ids(5000);
  ForEachPiece(ids.size(), 2, [&](size_t piece) {
    ids[piece] = std::this_thread::get_id();
    if (piece % 500 == 0) std::this_thread::yield();
  });
  std::sort(ids.begin(), ids.end());
  CHECK(std::unique(ids.begin(), ids.end()) - ids.begin() <= 2);
}

// Four pieces that wait for each other need all three helpers, and hold them until the second caller is done.
void NoCallerWaitsForABusyHelper() {
  std::atomic<unsigned> held = 0;
  std::atomic<unsigned> released = 0;
  const std::jthread first([&] {
    ForEachPiece(4, 4, [&](size_t) {
      held++;
      WaitFor(released, 1);
    });
  });
  WaitFor(held, 4);
  const std::thread::id caller = std::this_thread::get_id();
  ForEachPiece(100, 4, [&](size_t) { CHECK(std::this_thread::get_id() == caller); });
  released++;
}

void PlansFollowTheLimitAndTheAffinity() {
  constexpr size_t kHuge = size_t{1} << 32;
  memory::SetThreadLimit(64);
  CHECK(memory::PlanFor(4096, 2).threads == 1 && !memory::PlanFor(4096, 2).streaming);
  CHECK(memory::PlanFor(kHuge, 2).threads == std::min(64U, memory::UsableCpus()));
  CHECK(memory::PlanFor(kHuge, 2).streaming);
  CHECK(memory::PlanFor(kHuge, 2, memory::UsableCpus()).threads == 1);
  memory::SetThreadLimit(1);
  CHECK(memory::PlanFor(kHuge, 2).threads == 1);

  memory::SetThreadLimit(4);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  CHECK(sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(memory::PlanFor(kHuge, 2).threads == 1);
}

void HelpersRestInProportionToTheirLoss() {
  using namespace std::chrono_literals;
  using memory::Backoff;
  Backoff backoff;
  Backoff::Clock::time_point now(1h);
  const auto rests_for = [&](Backoff::Clock::duration rest) {
    now += rest;
    return backoff.IsResting(now - 1ns) && !backoff.IsResting(now);
  };
  CHECK(!backoff.IsResting(now));
  backoff.Record(-10us, now);
  CHECK(rests_for(10us * Backoff::kRestPerLoss));
  backoff.Record(-1min, now);
  CHECK(rests_for(Backoff::kLongestRest));

  backoff.Record(1min, now);
  backoff.Record(-Backoff::kMostCredit, now);
  CHECK(!backoff.IsResting(now));
  backoff.Record(-1us, now);
  CHECK(rests_for(1us * Backoff::kRestPerLoss));
}

struct File {
  std::string path;
  const char* text;
};

// The quota that a machine with only these files has, or 0 for none.
unsigned QuotaOf(std::initializer_list<File> files) {
  static int machines = 0;
  const char* folder = std::getenv("FLUXBUF_TEST_FOLDER");
  CHECK(folder != nullptr);
  const std::string root = std::string(folder) + "/machine" + std::to_string(machines++);
  for (const auto& [name, text] : files) {
    const std::string path = root + name;
    for (size_t slash = root.size(); slash != std::string::npos; slash = path.find('/', slash + 1)) {
      mkdir(path.substr(0, slash).c_str(), 0700);
    }
    FILE* file = std::fopen(path.c_str(), "w");
    CHECK(file != nullptr && std::fputs(text, file) >= 0 && std::fclose(file) == 0);
  }
  return memory::CgroupCpus(root).value_or(0);
}

void CgroupQuotasAreRead() {
  const std::string self = "/proc/self/cgroup";
  const std::string top = "/sys/fs/cgroup";
  CHECK(QuotaOf({}) == 0);
  CHECK(QuotaOf({{self, "nonsense\n:\n"}}) == 0);
  CHECK(QuotaOf({{self, "0::/\n"}, {top + "/cpu.max", "max 100000\n"}}) == 0);
  CHECK(QuotaOf({{self, "0::/\n"}, {top + "/cpu.max", "250000 100000\n"}}) == 2);
  CHECK(QuotaOf({{self, "0::/\n"}, {top + "/cpu.max", "50000 100000\n"}}) == 1);
  CHECK(QuotaOf({{self, "0::/pod/app\n"},
                 {top + "/pod/cpu.max", "300000 100000\n"},
                 {top + "/pod/app/cpu.max", "800000 100000\n"}}) == 3);

  const File period = {top + "/cpu/cpu.cfs_period_us", "100000\n"};
  const std::string quota = top + "/cpu/cpu.cfs_quota_us";
  CHECK(QuotaOf({{self, "5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n"}, period, {quota, "400000\n"}}) == 4);
  CHECK(QuotaOf({{self, "4:cpu,cpuacct:/\n"}, period, {quota, "-1\n"}}) == 0);
  CHECK(QuotaOf({{self, "5:cpuset:/\n"}, period, {quota, "400000\n"}}) == 0);
}

}  // namespace
}  // namespace fluxbuf::test

int main() {
  using namespace fluxbuf::test;
  // First, while no loss has sent the helpers to rest. The affinity that it sets ends with its thread.
  std::thread(PlansFollowTheLimitAndTheAffinity).join();
  HelpersRestInProportionToTheirLoss();
  EachPieceRunsOnceForManyCallers();
  NoMoreThreadsThanAskedFor();
  NoCallerWaitsForABusyHelper();
  CgroupQuotasAreRead();
}
