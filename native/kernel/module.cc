#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <charconv>
#include <cstring>

#include "module.h"

namespace fluxbuf::kernel {
namespace {

// Code, constants and data.
constexpr size_t kMappingsPerModule = 3;
constexpr size_t kUsualMappingLimit = 65530;

std::atomic<size_t> live_modules = 0;

size_t MappingLimit() {
  size_t limit = kUsualMappingLimit;
  const int file = open("/proc/sys/vm/max_map_count", O_RDONLY | O_CLOEXEC);
  if (file < 0) return limit;
  std::array<char, 32> text{};
  if (read(file, text.data(), text.size()) > 0) std::from_chars(text.begin(), text.end(), limit);
  // Linux frees the descriptor even when this fails, and nothing was written.
  close(file);
  return limit;
}

}  // namespace

// Linux limits the mappings of a process, and the engine crashes when it gets none. So modules leave it half.
std::shared_ptr<Module> Module::Reserve(size_t size) {
  static const size_t most_modules = MappingLimit() / 2 / kMappingsPerModule;
  std::shared_ptr<Module> module(new Module(size));
  return module->pages_.ok() && live_modules.load() <= most_modules ? module : nullptr;
}

Module::Module(size_t size) : pages_(size) { live_modules++; }

Module::~Module() { live_modules--; }

bool Module::Seal(std::span<const char> image, size_t code_end, size_t constants_end) const {
  if (!image.empty()) std::memcpy(pages_.start(), image.data(), image.size());
  // arm64's instruction cache does not see stores. This cleans it on every core, and none can have fetched
  // from these pages since, because they are not yet executable.
  __builtin___clear_cache(pages_.start(), pages_.start() + code_end);
  return pages_.Protect(0, code_end, PROT_READ | PROT_EXEC) &&
         pages_.Protect(code_end, constants_end, PROT_READ);
}

}  // namespace fluxbuf::kernel

#endif
