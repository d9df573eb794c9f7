// Standard input and output for a program under `fluxc run`. Both block, whatever mode Node has put the
// descriptors in.
#pragma once

#include <cstdint>
#include <string_view>

#include "call_memory.h"

namespace fluxbuf::kernel {

// Writes the line and a line feed at once. Returns 0 or an errno.
int WriteLine(std::string_view line);

enum class Input : uint8_t { kLine, kEnd, kTooLong, kFailed };

// Appends the next line to `line`, up to but without its line feed. After kFailed, errno says why.
Input ReadLine(Text& line, uint64_t longest);

}  // namespace fluxbuf::kernel
