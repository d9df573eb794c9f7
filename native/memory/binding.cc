// The memory operations as lib/memory/native.ts declares them. Nothing is validated here.
//
// The calls use Node-API's C functions, since Napi::CallbackInfo alone costs more than a short copy.
#include <cstdint>
#include <vector>

#include "bindings.h"
#include "fast_call.h"
#include "memory/operations.h"
#include "memory/pool.h"

namespace fluxbuf {
namespace {

using memory::kPlannedFrom;
using memory::PlanFor;

// The numbers of a call and its result, which JavaScript sees as a Float64Array: a store and a load cost
// far less than a Node-API conversion. Each instance of the addon, and so each thread, has its own.
struct Scalars {
  // Where each range starts: an offset into its view, or an address if the call reads no view.
  double first;
  double second;
  double count;
  // The byte to fill with, or the length of the pattern.
  double value;
  double result;
};

// The first byte of a typed array or DataView. Node-API has applied its byteOffset.
uintptr_t AddressOf(napi_env env, napi_value view) {
  void* data = nullptr;
  if (napi_get_typedarray_info(env, view, nullptr, nullptr, &data, nullptr, nullptr) != napi_ok) {
    napi_get_dataview_info(env, view, nullptr, &data, nullptr, nullptr);
  }
  return reinterpret_cast<uintptr_t>(data);
}

// One call's ranges. The first `kViews` arguments are read; any others only keep their memory reachable.
template <size_t kViews>
struct Operands {
  Operands(napi_env env, napi_callback_info info) {
    size_t argc = kViews;
    napi_value views[2];
    void* data = nullptr;
    napi_get_cb_info(env, info, kViews > 0 ? &argc : nullptr, kViews > 0 ? views : nullptr, nullptr, &data);
    scalars = static_cast<Scalars*>(data);
    first = reinterpret_cast<uint8_t*>((kViews > 0 ? AddressOf(env, views[0]) : 0) + ToSize(scalars->first));
    second =
        reinterpret_cast<uint8_t*>((kViews > 1 ? AddressOf(env, views[1]) : 0) + ToSize(scalars->second));
    count = ToSize(scalars->count);
  }

  Scalars* scalars;
  uint8_t* first;
  uint8_t* second;
  size_t count;
};

const memory::Routines routines = memory::RoutinesFor(ActiveIsa());

// 0 if the ranges are equal. Otherwise the sign is their order, and the size is 1 more than the index of the
// first byte that differs.
double Comparison(const uint8_t* a, const uint8_t* b, size_t mismatch, size_t count) {
  if (mismatch == count) return 0;
  const auto position = static_cast<double>(static_cast<int64_t>(mismatch + 1));
  return a[mismatch] < b[mismatch] ? -position : position;
}

// The planned forms are kept out of line, so that a short call saves no registers for them.

[[gnu::noinline]] void PlannedFill(uint8_t* target, uint8_t byte, size_t count) {
  memory::Fill(PlanFor(count, 1), target, byte, count);
}

[[gnu::noinline]] void PlannedCopy(uint8_t* target, const uint8_t* source, size_t count) {
  memory::Copy(PlanFor(count, 2), target, source, count);
}

[[gnu::noinline]] size_t PlannedMismatch(const uint8_t* a, const uint8_t* b, size_t count) {
  return memory::Mismatch(PlanFor(count, 2), a, b, count);
}

template <size_t kViews>
napi_value Fill(napi_env env, napi_callback_info info) {
  const auto [scalars, target, unused, count] = Operands<kViews>(env, info);
  (count < kPlannedFrom ? routines.fill : PlannedFill)(target, ToSize(scalars->value), count);
  return nullptr;
}

napi_value FillPattern(napi_env env, napi_callback_info info) {
  const auto [scalars, target, pattern, count] = Operands<2>(env, info);
  if (count > 0) memory::FillPattern(PlanFor(count, 1), target, count, pattern, ToSize(scalars->value));
  return nullptr;
}

template <size_t kViews>
napi_value Copy(napi_env env, napi_callback_info info) {
  const auto [scalars, source, target, count] = Operands<kViews>(env, info);
  (count < kPlannedFrom ? routines.copy : PlannedCopy)(target, source, count);
  return nullptr;
}

template <size_t kViews>
napi_value Compare(napi_env env, napi_callback_info info) {
  const auto [scalars, a, b, count] = Operands<kViews>(env, info);
  const size_t mismatch = (count < kPlannedFrom ? routines.mismatch : PlannedMismatch)(a, b, count);
  scalars->result = Comparison(a, b, mismatch, count);
  return nullptr;
}

// An operation on libuv's pool. Its ranges are shared memory, which cannot move or shrink, and which the
// callback's closure keeps alive. Node finishes such work before it tears a worker down.
class BackgroundOperation : public Napi::AsyncWorker {
 public:
  enum class Kind : uint8_t { kFill, kCopy, kCompare };

  // (kind, first address, second address, count, byte, callback)
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): a queued AsyncWorker deletes itself.
  static void Start(const Napi::CallbackInfo& info) { (new BackgroundOperation(info))->Queue(); }

 private:
  static size_t SizeAt(const Napi::CallbackInfo& info, size_t index) {
    return ToSize(info[index].As<Napi::Number>().DoubleValue());
  }

  explicit BackgroundOperation(const Napi::CallbackInfo& info)
      : AsyncWorker(info[5].As<Napi::Function>(), "fluxbuf.memory"),
        kind_(static_cast<Kind>(SizeAt(info, 0))),
        first_(reinterpret_cast<uint8_t*>(SizeAt(info, 1))),
        second_(reinterpret_cast<uint8_t*>(SizeAt(info, 2))),
        count_(SizeAt(info, 3)),
        byte_(static_cast<uint8_t>(SizeAt(info, 4))) {}

  void Execute() override {
    // One CPU is left to the event loop.
    const memory::Plan plan = PlanFor(count_, kind_ == Kind::kFill ? 1 : 2, 1);
    if (kind_ == Kind::kFill) return memory::Fill(plan, first_, byte_, count_);
    if (kind_ == Kind::kCopy) return memory::Copy(plan, second_, first_, count_);
    result_ = Comparison(first_, second_, memory::Mismatch(plan, first_, second_, count_), count_);
  }

  std::vector<napi_value> GetResult(Napi::Env env) override { return {Napi::Number::New(env, result_)}; }

  const Kind kind_;
  uint8_t* const first_;
  uint8_t* const second_;
  const size_t count_;
  const uint8_t byte_;
  double result_ = 0;
};

Napi::Value GetAddress(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), static_cast<double>(AddressOf(info.Env(), info[0])));
}

void SetThreadLimit(const Napi::CallbackInfo& info) {
  memory::SetThreadLimit(info[0].As<Napi::Number>().Uint32Value());
}

}  // namespace

void ExportMemory(Napi::Env env, Napi::Object exports) {
  auto scalars = Napi::Float64Array::New(env, sizeof(Scalars) / sizeof(double));
  if (scalars.IsEmpty()) return;
  Napi::Object operations = Napi::Object::New(env);
  const auto add = [&](const char* name, napi_callback callback) {
    AddFunction(operations, name, callback, scalars, scalars.Data());
  };
  add("fill", Fill<1>);
  add("fillAt", Fill<0>);
  add("fillPattern", FillPattern);
  add("copy", Copy<2>);
  add("copyAt", Copy<0>);
  add("compare", Compare<2>);
  add("compareAt", Compare<0>);
  operations.Set("scalars", scalars);
  operations.Set("addressOf", Napi::Function::New<GetAddress>(env, "addressOf"));
  operations.Set("setThreadLimit", Napi::Function::New<SetThreadLimit>(env, "setThreadLimit"));
  operations.Set("runInBackground", Napi::Function::New<BackgroundOperation::Start>(env, "runInBackground"));
  exports.Set("memory", operations);
}

}  // namespace fluxbuf
