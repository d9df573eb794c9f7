#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "call_memory.h"
#include "mapping.h"

namespace fluxbuf::kernel {

// The pages of a loaded object, and how its calls run.
class Module {
 public:
  // Null if the system has no room, or if the process has as many modules as it can afford.
  static std::shared_ptr<Module> Reserve(size_t size);
  ~Module();

  // Copies the image in and gives each part its last protection. No page is ever writable and executable.
  bool Seal(std::span<const char> image, size_t code_end, size_t constants_end) const;
  const char* start() const { return pages_.start(); }
  void KeepAddresses() { pages_.KeepAddresses(); }

  uint64_t memory_limit = 0;
  // Whether its code follows the public compiler's convention.
  bool foreign = false;
  // Whether it reads standard input.
  bool reads_input = false;
  // Whether it prints straight to standard output, keeping nothing for JavaScript.
  bool prints_directly = false;
  // The arrays that its static fields refer to. The initializer sets it, before any other call.
  mutable std::shared_ptr<CallMemory> static_arrays;

 private:
  explicit Module(size_t size);

  Mapping pages_;
};

}  // namespace fluxbuf::kernel
