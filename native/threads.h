// Starts the addon's own threads. Not std::thread, which ends the process when the system has none to give.
#pragma once

#include <pthread.h>

#include <csignal>
#include <optional>

namespace fluxbuf {

// A joinable thread that runs `(owner.*kBody)()`, or nothing. Linux keeps 15 bytes of `name`.
template <auto kBody, class Owner>
std::optional<pthread_t> StartThread([[maybe_unused]] const char* name, Owner& owner) {
  // The thread inherits this mask, which leaves the process's signals to Node's own threads. A fault that is
  // blocked would bypass the handlers of debuggers and crash reporters.
  sigset_t blocked;
  sigset_t previous;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
  if (pthread_sigmask(SIG_SETMASK, &blocked, &previous) != 0) return std::nullopt;
  const auto start = [](void* argument) -> void* {
    (static_cast<Owner*>(argument)->*kBody)();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, nullptr, start, &owner);
  // It fails only for a bad first argument, and the same one has just worked.
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  if (error != 0) return std::nullopt;
#ifdef __linux__
  // This fails without /proc, and the thread works as well unnamed.
  pthread_setname_np(thread, name);
#endif
  return thread;
}

}  // namespace fluxbuf
