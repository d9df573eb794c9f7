#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string_view>

namespace fluxbuf::kernel {

// Text that grows and, unlike std::string, can report that memory has run out.
class Text {
 public:
  // Room for `count` more bytes at the end, or null.
  char* Extend(size_t count);
  std::string_view view() const { return {bytes_.get(), size_}; }

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };
  std::unique_ptr<char, Free> bytes_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// All that one call allocates and prints, under one limit. Past the limit, or when the system has no more,
// a function gives null or false.
class CallMemory {
 public:
  // Ends each printed line. UTF-8 has no such byte, so a line may hold line breaks of its own.
  static constexpr char kLineEnd = '\xff';

  explicit CallMemory(uint64_t limit) : remaining_(limit) {}
  CallMemory(const CallMemory&) = delete;
  CallMemory& operator=(const CallMemory&) = delete;
  ~CallMemory();

  // These six are those of runtime/flux_abi.h.
  void* Allocate(uint64_t bytes);
  void* Push(uint64_t bytes);
  uint64_t Mark() const { return reinterpret_cast<uintptr_t>(pushed_); }
  void Release(uint64_t mark);
  void* Acquire(void* newest, uint64_t bytes);
  void Discard(void* newest);
  // Who takes over the allocated, acquired and adopted memory that is left when this is destroyed.
  std::shared_ptr<CallMemory> Heir();

  // Takes over what another thread of the call has allocated under `limit`. False if that passes our limit.
  bool Adopt(std::unique_ptr<CallMemory> other, uint64_t limit);

  bool Print(std::string_view line);
  std::string_view printed() const { return printed_.view(); }
  uint64_t remaining() const { return remaining_; }

 private:
  struct Block {
    Block* previous;
    uint64_t bytes;
  };

  // Lies just before acquired memory. Chains are discarded in any order, so the list of all is doubly linked.
  struct Acquired {
    void* allocation;
    uint64_t charge;
    void* next_in_chain;
    Acquired* older;
    Acquired* newer;
  };

  char* AddChunk(uint64_t bytes);

  uint64_t remaining_;
  Block* chunks_ = nullptr;
  Block* pushed_ = nullptr;
  Acquired* acquired_ = nullptr;
  char* free_ = nullptr;
  uint64_t free_bytes_ = 0;
  uint64_t chunk_bytes_ = 0;
  Text printed_;
  std::shared_ptr<CallMemory> heir_;
  std::unique_ptr<CallMemory> adopted_;
};

}  // namespace fluxbuf::kernel
