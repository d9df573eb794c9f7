#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <poll.h>
#include <sys/uio.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <mutex>

#include "console.h"

namespace fluxbuf::kernel {
namespace {

// After a failed read or write: whether to try again, having waited until that is worth it.
bool WaitToRetry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request{.fd = descriptor, .events = event, .revents = 0};
  return poll(&request, 1, -1) >= 0 || errno == EINTR;
}

// What was read beyond the last line. Like the descriptor, it belongs to the whole process.
struct ReadAhead {
  // Returns what read() does.
  ssize_t Refill() {
    ssize_t count = 0;
    do {
      count = read(STDIN_FILENO, bytes.data(), bytes.size());
    } while (count < 0 && WaitToRetry(STDIN_FILENO, POLLIN));
    if (count > 0) unread = {bytes.data(), static_cast<size_t>(count)};
    return count;
  }

  std::mutex mutex;
  std::array<char, 16384> bytes{};
  std::string_view unread;
};

}  // namespace

int WriteLine(std::string_view line) {
  char ending = '\n';
  for (;;) {
    const std::array<iovec, 2> parts{{{const_cast<char*>(line.data()), line.size()}, {&ending, 1}}};
    const ssize_t count = writev(STDOUT_FILENO, parts.data(), parts.size());
    if (count > static_cast<ssize_t>(line.size())) return 0;
    if (count >= 0) {
      line.remove_prefix(count);
    } else if (!WaitToRetry(STDOUT_FILENO, POLLOUT)) {
      return errno;
    }
  }
}

Input ReadLine(Text& line, uint64_t longest) {
  static ReadAhead input;
  const std::lock_guard lock(input.mutex);
  for (;;) {
    if (input.unread.empty()) {
      const ssize_t count = input.Refill();
      if (count < 0) return Input::kFailed;
      if (count == 0) return line.view().empty() ? Input::kEnd : Input::kLine;
    }
    const std::string_view part = input.unread.substr(0, input.unread.find('\n'));
    char* room = line.view().size() + part.size() <= longest ? line.Extend(part.size()) : nullptr;
    if (room == nullptr) return Input::kTooLong;
    part.copy(room, part.size());
    const bool complete = part.size() < input.unread.size();
    input.unread.remove_prefix(part.size() + (complete ? 1 : 0));
    if (complete) return Input::kLine;
  }
}

}  // namespace fluxbuf::kernel

#endif
