// The functions that lib/spans/strided.ts and lib/bits/ declare.
//
// The calls use Node-API's C functions, since Napi::CallbackInfo alone costs more than a short copy.
#include <span>

#include "bindings.h"
#include "fast_call.h"
#include "isa.h"
#include "spans/count_bits.h"
#include "spans/strided.h"

namespace fluxbuf {
namespace {

// The numbers of a call and its result, which JavaScript sees as a Float64Array. Each instance of the addon,
// and so each thread, has its own.
struct Descriptor {
  struct Memory {
    double address;
    double size;
  };

  // 1 or 0, or kOutOfBounds.
  double result;
  double element_size;
  double comparison;
  Memory a;
  // An address of 0 stands for the typed array that is the call's first argument.
  Memory b;
  double rank;
  // The length, the stride in `a` and the stride in `b`.
  double axes[kMaxRank][3];
};

constexpr double kOutOfBounds = -1;

Descriptor& DescriptorOf(napi_env env, napi_callback_info info, napi_value* first_argument) {
  size_t count = 1;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, first_argument, nullptr, &data);
  return *static_cast<Descriptor*>(data);
}

// Empty for anything but a live typed array.
std::span<uint8_t> BytesOf(napi_env env, napi_value array, size_t element_size) {
  void* data = nullptr;
  size_t length = 0;
  napi_get_typedarray_info(env, array, nullptr, &length, &data, nullptr, nullptr);
  return {static_cast<uint8_t*>(data), length * element_size};
}

std::span<uint8_t> BytesOf(const Descriptor::Memory& memory) {
  return {reinterpret_cast<uint8_t*>(ToSize(memory.address)), ToSize(memory.size)};
}

// Sets the result to `kOperation(descriptor, pair, a, b)`, where `a` and `b` reach from the first element to
// the end of the last, unless either leaves its memory.
template <auto kOperation>
napi_value CallStrided(napi_env env, napi_callback_info info) {
  napi_value array = nullptr;
  Descriptor& descriptor = DescriptorOf(env, info, &array);
  descriptor.result = kOutOfBounds;
  StridedPair pair;
  pair.element_size = ToSize(descriptor.element_size);
  pair.rank = ToSize(descriptor.rank);
  if (pair.rank > kMaxRank) return nullptr;
  size_t a_extent = 1;
  size_t b_extent = 1;
  for (size_t i = 0; i < pair.rank; i++) {
    const auto& numbers = descriptor.axes[i];
    const Axis axis = {ToSize(numbers[0]), ToSize(numbers[1]), ToSize(numbers[2])};
    if (axis.length == 0) return nullptr;
    a_extent += (axis.length - 1) * axis.a_stride;
    b_extent += (axis.length - 1) * axis.b_stride;
    pair.axes[i] = axis;
  }
  const size_t size = pair.element_size;
  const std::span<uint8_t> a = BytesOf(descriptor.a);
  const std::span<uint8_t> b = descriptor.b.address == 0 ? BytesOf(env, array, size) : BytesOf(descriptor.b);
  if (a_extent * size > a.size() || b_extent * size > b.size()) return nullptr;
  descriptor.result =
      kOperation(descriptor, pair, a.first(a_extent * size), b.first(b_extent * size)) ? 1 : 0;
  return nullptr;
}

// Addresses, not buffers, are compared: two SharedArrayBuffer objects can be the same memory.
bool CopyUnlessOverlapping(const Descriptor& /*descriptor*/, const StridedPair& pair, std::span<uint8_t> a,
                           std::span<uint8_t> b) {
  const auto a_start = reinterpret_cast<uintptr_t>(a.data());
  const auto b_start = reinterpret_cast<uintptr_t>(b.data());
  if (a_start < b_start + b.size() && b_start < a_start + a.size()) return false;
  CopyStrided(ActiveIsa(), pair, a.data(), b.data());
  return true;
}

bool AreEqual(const Descriptor& descriptor, const StridedPair& pair, std::span<uint8_t> a,
              std::span<uint8_t> b) {
  return EqualStrided(pair, static_cast<Comparison>(ToSize(descriptor.comparison)), a.data(), b.data());
}

// (array), with the size of its elements in the descriptor.
napi_value CallCountBits(napi_env env, napi_callback_info info) {
  napi_value array = nullptr;
  Descriptor& descriptor = DescriptorOf(env, info, &array);
  const std::span<uint8_t> bytes = BytesOf(env, array, ToSize(descriptor.element_size));
  descriptor.result =
      static_cast<double>(static_cast<int64_t>(CountBits(ActiveIsa(), bytes.data(), bytes.size())));
  return nullptr;
}

}  // namespace

void ExportSpans(Napi::Env env, Napi::Object exports) {
  auto descriptor = Napi::Float64Array::New(env, sizeof(Descriptor) / sizeof(double));
  if (descriptor.IsEmpty()) return;
  Napi::Object operations = Napi::Object::New(env);
  operations.Set("descriptor", descriptor);
  AddFunction(operations, "copy", CallStrided<CopyUnlessOverlapping>, descriptor, descriptor.Data());
  AddFunction(operations, "equal", CallStrided<AreEqual>, descriptor, descriptor.Data());
  AddFunction(operations, "countBits", CallCountBits, descriptor, descriptor.Data());
  exports.Set("spans", operations);
}

}  // namespace fluxbuf
