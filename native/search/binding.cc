// Plain Node-API rather than node-addon-api's wrappers: these calls compete with built-ins of 20 ns.
// Every range comes from the engine's own idea of the view, so no argument can lead outside it.

#include <algorithm>
#include <iterator>

#include "bindings.h"
#include "fast_call.h"
#include "search/search.h"
#include "search/swap.h"

namespace fluxbuf {
namespace {

using search::Bytes;
using search::Direction;

// The numbers of a search and a short needle pass through memory that JavaScript sees too, which costs less
// than arguments do. Each environment has its own. lib/drop-ins/scratch.ts mirrors the layout.
struct Query {
  double from;
  double needle_size;
  double result;
  uint8_t needle[1024];
};

// Empty for anything but a live typed array. Every element has at least one byte.
std::span<uint8_t> BytesOf(napi_env env, napi_value view) {
  void* data = nullptr;
  size_t length = 0;
  napi_get_typedarray_info(env, view, nullptr, &length, &data, nullptr, nullptr);
  return {static_cast<uint8_t*>(data), length};
}

// `number` as an offset in 0..limit, whatever it is.
size_t Clamped(double number, size_t limit) {
  return number > 0 ? static_cast<size_t>(std::min(number, static_cast<double>(limit))) : 0;
}

// (haystack, needle?). Finds the nearest match that starts at `from` or beyond it in the direction of the
// search, else -1. Without a second argument the needle is the query's.
template <Direction kDirection>
napi_value Find(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  size_t count = std::size(arguments);
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arguments, nullptr, &data);
  Query& query = *static_cast<Query*>(data);

  const Bytes haystack = BytesOf(env, arguments[0]);
  const Bytes needle = count > 1 ? Bytes(BytesOf(env, arguments[1]))
                                 : Bytes(query.needle, Clamped(query.needle_size, sizeof query.needle));
  const size_t from = Clamped(query.from, haystack.size());
  const Bytes range = kDirection == Direction::kForward
                          ? haystack.subspan(from)
                          : haystack.first(from + std::min(needle.size(), haystack.size() - from));
  const size_t found = search::Find(ActiveIsa(), kDirection, range, needle);
  query.result =
      found == search::kNotFound ? -1 : static_cast<double>(range.data() + found - haystack.data());
  return nullptr;
}

// (bytes)
template <class Word>
napi_value Swap(napi_env env, napi_callback_info info) {
  napi_value view = nullptr;
  size_t count = 1;
  napi_get_cb_info(env, info, &count, &view, nullptr, nullptr);
  search::SwapBytes<Word>(ActiveIsa(), BytesOf(env, view));
  return nullptr;
}

}  // namespace

void ExportSearch(Napi::Env env, Napi::Object exports) {
  auto query = Napi::ArrayBuffer::New(env, sizeof(Query));
  if (query.IsEmpty()) return;
  exports.Set("searchQuery", query);

  const auto add = [&](const char* name, napi_callback callback) {
    AddFunction(exports, name, callback, query, query.Data());
  };
  add("findFirst", Find<Direction::kForward>);
  add("findLast", Find<Direction::kBackward>);
  add("swap16", Swap<uint16_t>);
  add("swap32", Swap<uint32_t>);
  add("swap64", Swap<uint64_t>);
}

}  // namespace fluxbuf
