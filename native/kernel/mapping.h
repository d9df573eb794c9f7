#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace fluxbuf::kernel {

// Private zeroed pages, readable and writable at first, that take memory only once they are touched.
class Mapping {
 public:
  // Linux takes `hint` for the address if there is room there.
  explicit Mapping(size_t size, int flags = 0, uintptr_t hint = 0)
      : start_(mmap(reinterpret_cast<void*>(hint), size, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0)),
        size_(size) {}
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping() {
    if (!ok()) return;
    // Pages that stay must not stay executable. If that fails, they are at least emptied.
    if (keeps_addresses_) Protect(0, size_, PROT_NONE);
    // Unmapping fails if it would split a mapping of a process that has its most. The memory can still go
    // back.
    if (keeps_addresses_ || munmap(start_, size_) != 0) madvise(start_, size_, MADV_DONTNEED);
  }

  bool ok() const { return start_ != MAP_FAILED; }
  char* start() const { return static_cast<char*>(start_); }
  size_t size() const { return size_; }

  // Both ends lie at page boundaries.
  bool Protect(size_t from, size_t to, int protection) const {
    return from == to || mprotect(start() + from, to - from, protection) == 0;
  }

  // Its addresses will never be given to anything else.
  void KeepAddresses() { keeps_addresses_ = true; }

 private:
  void* start_;
  size_t size_;
  bool keeps_addresses_ = false;
};

}  // namespace fluxbuf::kernel
