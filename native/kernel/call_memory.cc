#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <algorithm>
#include <cstring>
#include <utility>

#include "call_memory.h"

namespace fluxbuf::kernel {
namespace {

// Chunks double, so that a call which builds one short string zeroes little.
constexpr uint64_t kFirstChunk = 512;
constexpr uint64_t kLargestChunk = 1 << 20;
constexpr uint64_t kPushAlignment = 64;
// An empty array costs its bookkeeping, so that no number of them escapes the limit.
constexpr uint64_t kLeastCharge = 128;
// From here on memory may come fresh from the system, and calloc then need not touch it.
constexpr uint64_t kLazilyZeroed = 128 << 10;
// What one Buffer holds on every Node.
constexpr uint64_t kLongestOutput = INT32_MAX;

constexpr uint64_t RoundUp(uint64_t value, uint64_t unit) { return (value + unit - 1) & ~(unit - 1); }

}  // namespace

char* Text::Extend(size_t count) {
  if (bytes_ == nullptr || count > capacity_ - size_) {
    const size_t capacity = std::max({size_ + count, capacity_ + capacity_ / 2, size_t{256}});
    char* old = bytes_.release();
    auto* grown = static_cast<char*>(std::realloc(old, capacity));
    bytes_.reset(grown != nullptr ? grown : old);
    if (grown == nullptr) return nullptr;
    capacity_ = capacity;
  }
  return bytes_.get() + std::exchange(size_, size_ + count);
}

CallMemory::~CallMemory() {
  if (heir_ != nullptr) heir_->adopted_ = std::move(adopted_);
  // One by one, since the chain may be too long for the stack.
  while (adopted_ != nullptr) adopted_ = std::move(adopted_->adopted_);
  Release(0);
  if (heir_ != nullptr) {
    heir_->acquired_ = std::exchange(acquired_, nullptr);
    heir_->chunks_ = std::exchange(chunks_, nullptr);
  }
  while (acquired_ != nullptr) std::free(std::exchange(acquired_, acquired_->older)->allocation);
  while (chunks_ != nullptr) std::free(std::exchange(chunks_, chunks_->previous));
}

char* CallMemory::AddChunk(uint64_t bytes) {
  auto* chunk = static_cast<Block*>(std::calloc(1, sizeof(Block) + bytes));
  if (chunk == nullptr) return nullptr;
  *chunk = {chunks_, bytes};
  chunks_ = chunk;
  return reinterpret_cast<char*>(chunk + 1);
}

void* CallMemory::Allocate(uint64_t bytes) {
  if (bytes > remaining_) return nullptr;
  // Even an empty object has an address of its own.
  bytes = RoundUp(std::max<uint64_t>(bytes, 1), 8);
  if (bytes > remaining_) return nullptr;
  remaining_ -= bytes;
  if (bytes > free_bytes_) {
    // A large request gets its own chunk, which bounds what is wasted at the ends of the others.
    if (bytes > kLargestChunk / 16) return AddChunk(bytes);
    chunk_bytes_ = std::clamp(2 * std::max(chunk_bytes_, bytes), kFirstChunk, kLargestChunk);
    char* chunk = AddChunk(chunk_bytes_);
    if (chunk == nullptr) return nullptr;
    free_ = chunk;
    free_bytes_ = chunk_bytes_;
  }
  free_bytes_ -= bytes;
  return std::exchange(free_, free_ + bytes);
}

void* CallMemory::Push(uint64_t bytes) {
  if (bytes > remaining_) return nullptr;
  auto* block = static_cast<Block*>(std::malloc(sizeof(Block) + kPushAlignment + bytes));
  if (block == nullptr) return nullptr;
  *block = {pushed_, bytes};
  pushed_ = block;
  remaining_ -= bytes;
  return reinterpret_cast<void*>(RoundUp(reinterpret_cast<uintptr_t>(block + 1), kPushAlignment));
}

void CallMemory::Release(uint64_t mark) {
  while (pushed_ != nullptr && Mark() != mark) {
    remaining_ += pushed_->bytes;
    std::free(std::exchange(pushed_, pushed_->previous));
  }
}

void* CallMemory::Acquire(void* newest, uint64_t bytes) {
  const uint64_t charge = std::max(bytes, kLeastCharge);
  if (charge > remaining_) return nullptr;
  const uint64_t total = sizeof(Acquired) + kPushAlignment + bytes;
  void* allocation = bytes < kLazilyZeroed ? std::malloc(total) : std::calloc(1, total);
  if (allocation == nullptr) return nullptr;
  const uintptr_t start = RoundUp(reinterpret_cast<uintptr_t>(allocation) + sizeof(Acquired), kPushAlignment);
  Acquired* block = reinterpret_cast<Acquired*>(start) - 1;
  *block = {allocation, charge, newest, acquired_, nullptr};
  if (acquired_ != nullptr) acquired_->newer = block;
  acquired_ = block;
  remaining_ -= charge;
  if (bytes < kLazilyZeroed) std::memset(reinterpret_cast<void*>(start), 0, bytes);
  return block + 1;
}

void CallMemory::Discard(void* newest) {
  while (newest != nullptr) {
    const Acquired block = static_cast<Acquired*>(newest)[-1];
    if (block.older != nullptr) block.older->newer = block.newer;
    (block.newer != nullptr ? block.newer->older : acquired_) = block.older;
    remaining_ += block.charge;
    newest = block.next_in_chain;
    std::free(block.allocation);
  }
}

bool CallMemory::Adopt(std::unique_ptr<CallMemory> other, uint64_t limit) {
  const uint64_t charge = limit - other->remaining_;
  const bool fits = charge <= remaining_;
  remaining_ -= std::min(charge, remaining_);
  other->adopted_ = std::move(adopted_);
  adopted_ = std::move(other);
  return fits;
}

std::shared_ptr<CallMemory> CallMemory::Heir() {
  if (heir_ == nullptr) heir_ = std::make_shared<CallMemory>(0);
  return heir_;
}

bool CallMemory::Print(std::string_view line) {
  if (line.size() >= std::min(remaining_, kLongestOutput - printed().size())) return false;
  char* room = printed_.Extend(line.size() + 1);
  if (room == nullptr) return false;
  remaining_ -= line.size() + 1;
  // Either byte decodes as U+FFFD.
  *std::replace_copy(line.begin(), line.end(), room, kLineEnd, '\xfe') = kLineEnd;
  return true;
}

}  // namespace fluxbuf::kernel

#endif
