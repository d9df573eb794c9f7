// The kernel host that lib/loader/host.ts declares. It trusts its caller, which has checked every argument.
#include "bindings.h"
#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <memory>
#include <unordered_map>
#include <utility>

#include "async_calls.h"
#include "frame.h"
#include "imports.h"
#include "report.h"
#include "watchdog.h"

namespace fluxbuf::kernel {
namespace {

// A string result takes two slots, and the public compiler's convention loads six.
constexpr size_t kFewestSlots = 6;

// What one copy of lib/ in one environment has loaded and is running.
struct Host {
  Host(Frame& frame, Runner& runner) : frame(frame), runner(runner) {}
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host();

  Frame& frame;
  Runner& runner;
  bool is_first = false;
  std::unordered_map<uintptr_t, std::shared_ptr<Module>> modules;
  std::unique_ptr<AsyncCalls> async_calls;
  // The memory of the last call, while JavaScript copies from it.
  std::unique_ptr<CallMemory> held;
};

Host& HostOf(const Napi::CallbackInfo& info) { return *static_cast<Host*>(info.Data()); }
int64_t Integer(const Napi::Value& value) { return value.As<Napi::Number>().Int64Value(); }
bool Flag(const Napi::Value& value) { return value.As<Napi::Boolean>().Value(); }

Napi::Number Address(Napi::Env env, const void* pointer) {
  return Napi::Number::New(env, static_cast<double>(reinterpret_cast<uintptr_t>(pointer)));
}

// Null if the frame says it all.
__attribute__((noinline)) napi_value ReportCall(napi_env env, Host& host, bool returns_text) {
  const Frame& frame = host.frame;
  Outcome outcome = host.runner.TakeOutcome();
  const bool is_silent = outcome.memory == nullptr || outcome.memory->printed().empty();
  const bool is_told = !returns_text && is_silent && outcome.status == Status::kReturned;
  napi_value report =
      is_told
          ? nullptr
          : static_cast<napi_value>(Report(env, outcome, *frame.module, frame.slots.data(), returns_text));
  if (frame.result_kind == ResultKind::kHeld) host.held = std::move(outcome.memory);
  return report;
}

// call(), for any call that has all its addresses in the frame.
Napi::Value Call(const Napi::CallbackInfo& info) {
  Host& host = HostOf(info);
  Frame& frame = host.frame;
  const bool returns_text = frame.result_kind == ResultKind::kText;
  host.runner.Run(*frame.module, frame.code, frame.slots.data(), frame.used_slots);
  if (!returns_text && host.runner.outcome.IsPlain()) return {};
  return {info.Env(), ReportCall(info.Env(), host, returns_text)};
}

// read(address, target)
void Read(const Napi::CallbackInfo& info) {
  const auto* source = reinterpret_cast<const void*>(Integer(info[0]));
  void* target = nullptr;
  napi_get_typedarray_info(info.Env(), info[1], nullptr, nullptr, &target, nullptr, nullptr);
  // Either is null only if Node-API has failed.
  if (source == nullptr || target == nullptr) return;
  std::memcpy(target, source, info[1].As<Napi::TypedArray>().ByteLength());
}

// drop()
void Drop(const Napi::CallbackInfo& info) { HostOf(info).held.reset(); }

// For our own convention and a result that is no string. Every instruction shows in bench/calls, so it uses
// Node-API without the C++ wrapper and asks for no more arguments than it needs.
template <size_t kViews>
napi_value QuickCall(napi_env env, napi_callback_info info) {
  std::array<napi_value, kViews> views;
  size_t view_count = kViews;
  void* data = nullptr;
  napi_get_cb_info(env, info, kViews > 0 ? &view_count : nullptr, views.data(), nullptr, &data);
  Host& host = *static_cast<Host*>(data);
  Frame& frame = host.frame;
  Runner& runner = host.runner;
  for (size_t i = 0; i < (kViews > 1 ? view_count : kViews); i++) {
    if (kViews > 1 && frame.view_slots[i] < 0) continue;
    void** address = &frame.slots[frame.view_slots[i]].address;
    napi_get_typedarray_info(env, views[i], nullptr, nullptr, address, nullptr, nullptr);
  }
  runner.RunEntry(*frame.module, reinterpret_cast<FluxEntry>(frame.code), frame.slots.data());
  return runner.outcome.IsPlain() ? nullptr : ReportCall(env, host, false);
}

// Asking Node-API for a function's data takes a tenth of a call without typed arrays. So the first host that
// needs no watchdog, which is nearly always the main thread's only one, leaves its addresses here for as
// long as it lives. Only that host's own function reads them.
struct {
  std::atomic_flag is_taken;
  Host* host;
  Frame* frame;
  Runner* runner;
} first_host;

napi_value QuickCallOfFirstHost(napi_env env, napi_callback_info /*info*/) {
  Frame& frame = *first_host.frame;
  first_host.runner->module = frame.module;
  first_host.runner->Enter(reinterpret_cast<FluxEntry>(frame.code), frame.slots.data());
  Runner& runner = *first_host.runner;
  return runner.outcome.IsPlain() ? nullptr : ReportCall(env, *first_host.host, false);
}

napi_callback QuickCallFor(Host& host) {
  if (host.runner.watchdog != nullptr || first_host.is_taken.test_and_set()) return QuickCall<0>;
  host.is_first = true;
  first_host.host = &host;
  first_host.frame = &host.frame;
  first_host.runner = &host.runner;
  return QuickCallOfFirstHost;
}

Host::~Host() {
  if (is_first) first_host.is_taken.clear();
}

// reserve(size, memoryLimit, foreign, readsInput, printsDirectly)
Napi::Value Reserve(const Napi::CallbackInfo& info) {
  const auto module = Module::Reserve(Integer(info[0]));
  if (module == nullptr) return Napi::Number::New(info.Env(), 0);
  module->memory_limit = Integer(info[1]);
  module->foreign = Flag(info[2]);
  module->reads_input = Flag(info[3]);
  module->prints_directly = Flag(info[4]);
  HostOf(info).modules.emplace(reinterpret_cast<uintptr_t>(module.get()), module);
  return Address(info.Env(), module.get());
}

Module& ModuleOf(const Napi::CallbackInfo& info) { return *HostOf(info).modules.at(Integer(info[0])); }

// baseOf(module)
Napi::Value BaseOf(const Napi::CallbackInfo& info) { return Address(info.Env(), ModuleOf(info).start()); }

// seal(module, image, codeEnd, constantsEnd)
Napi::Value Seal(const Napi::CallbackInfo& info) {
  const auto image = info[1].As<Napi::Buffer<char>>();
  const bool sealed = ModuleOf(info).Seal({image.Data(), image.Length()}, Integer(info[2]), Integer(info[3]));
  return Napi::Number::New(info.Env(), sealed ? 0 : errno);
}

// keepAddresses(module)
void KeepAddresses(const Napi::CallbackInfo& info) { ModuleOf(info).KeepAddresses(); }

// release(module)
void Release(const Napi::CallbackInfo& info) { HostOf(info).modules.erase(Integer(info[0])); }

// imports(foreign)
Napi::Value Imports(const Napi::CallbackInfo& info) {
  auto addresses = Napi::Object::New(info.Env());
  for (const Import& import : Flag(info[0]) ? ForeignImports() : OwnImports()) {
    addresses.Set(import.name, static_cast<double>(import.address));
  }
  return addresses;
}

// startPool(mostThreads)
Napi::Value StartPool(const Napi::CallbackInfo& info) {
  auto& calls = HostOf(info).async_calls;
  if (calls == nullptr) calls = AsyncCalls::Open(info.Env(), Integer(info[0]));
  return Napi::Boolean::New(info.Env(), calls != nullptr);
}

// newCallId()
Napi::Value NewCallId(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), static_cast<double>(HostOf(info).async_calls->NewId()));
}

// submit(id, onFinished), for the call that the frame describes.
void Submit(const Napi::CallbackInfo& info) {
  Host& host = HostOf(info);
  Frame& frame = host.frame;
  Job job;
  job.id = Integer(info[0]);
  job.module = host.modules.at(reinterpret_cast<uintptr_t>(frame.module));
  job.code = frame.code;
  job.argument_slots = frame.used_slots;
  job.slots.assign(frame.slots.begin(), frame.slots.begin() + std::max(job.argument_slots, kFewestSlots));
  job.result_kind = std::exchange(frame.result_kind, ResultKind::kScalar);
  host.async_calls->Submit(std::move(job), info[1]);
}

// stop(id)
void Stop(const Napi::CallbackInfo& info) { HostOf(info).async_calls->Stop(Integer(info[0])); }

// Frees the host when `frame` is collected or the environment ends, whichever comes first. Deno runs no
// finalizer at the end of a worker, and Node runs them after the hooks.
bool TieLifetime(napi_env env, napi_value frame, std::unique_ptr<Host> host) {
  using Owner = std::unique_ptr<Host>;
  static constexpr napi_cleanup_hook kEnd = [](void* owner) { static_cast<Owner*>(owner)->reset(); };
  const auto finalize = [](napi_env env, void* data, void* /*hint*/) {
    const std::unique_ptr<Owner> owner(static_cast<Owner*>(data));
    if (*owner != nullptr) napi_remove_env_cleanup_hook(env, kEnd, data);
  };
  auto owner = std::make_unique<Owner>(std::move(host));
  if (napi_add_env_cleanup_hook(env, kEnd, owner.get()) != napi_ok) return false;
  Owner* data = owner.release();
  if (napi_add_finalizer(env, frame, data, finalize, nullptr, nullptr) == napi_ok) return true;
  finalize(env, data, nullptr);
  return false;
}

// createKernelHost(workerId), which is 0 on the main thread.
Napi::Value CreateHost(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto worker_id = static_cast<uint32_t>(Integer(info[0]));
  Runner* runner = Runner::ForThisThread();
  if (runner == nullptr || (worker_id != 0 && !Watchdog::Watch(env, *runner, worker_id)))
    return env.Undefined();
  auto frame = Napi::ArrayBuffer::New(env, sizeof(Frame));
  if (frame.IsEmpty()) return env.Undefined();
  auto owned = std::make_unique<Host>(*new (frame.Data()) Frame{}, *runner);
  Host* host = owned.get();
  if (!TieLifetime(env, frame, std::move(owned))) return env.Undefined();

  auto exports = Napi::Object::New(env);
  const auto add = [&](const char* name, Napi::Object function) {
    if (function.IsEmpty()) return;
    // The function holds a bare pointer to the host, so it must keep it alive.
    function.Set("frame", frame);
    exports.Set(name, function);
  };
  const auto add_call = [&](const char* name, napi_callback callback) {
    napi_value function = nullptr;
    if (napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, host, &function) == napi_ok)
      add(name, Napi::Object(env, function));
  };
  exports.Set("frame", frame);
  exports.Set("pageSize", static_cast<double>(sysconf(_SC_PAGESIZE)));
  add_call("quickCall", QuickCallFor(*host));
  add_call("quickCallWithView", QuickCall<1>);
  add_call("quickCallWithViews", QuickCall<Frame::kViews>);
  add("call", Napi::Function::New<Call>(env, "call", host));
  add("read", Napi::Function::New<Read>(env, "read", host));
  add("drop", Napi::Function::New<Drop>(env, "drop", host));
  add("reserve", Napi::Function::New<Reserve>(env, "reserve", host));
  add("baseOf", Napi::Function::New<BaseOf>(env, "baseOf", host));
  add("seal", Napi::Function::New<Seal>(env, "seal", host));
  add("keepAddresses", Napi::Function::New<KeepAddresses>(env, "keepAddresses", host));
  add("release", Napi::Function::New<Release>(env, "release", host));
  add("imports", Napi::Function::New<Imports>(env, "imports", host));
  add("startPool", Napi::Function::New<StartPool>(env, "startPool", host));
  add("newCallId", Napi::Function::New<NewCallId>(env, "newCallId", host));
  add("submit", Napi::Function::New<Submit>(env, "submit", host));
  add("stop", Napi::Function::New<Stop>(env, "stop", host));
  return exports;
}

// noteWorkerEnded(workerId)
void NoteWorkerEnded(const Napi::CallbackInfo& info) {
  Watchdog::NoteEnded(static_cast<uint32_t>(Integer(info[0])));
}

}  // namespace
}  // namespace fluxbuf::kernel

void fluxbuf::ExportKernel(Napi::Env env, Napi::Object exports) {
  exports.Set("createKernelHost", Napi::Function::New<kernel::CreateHost>(env, "createKernelHost"));
  exports.Set("noteWorkerEnded", Napi::Function::New<kernel::NoteWorkerEnded>(env, "noteWorkerEnded"));
}

#else

void fluxbuf::ExportKernel(Napi::Env /*env*/, Napi::Object /*exports*/) {}

#endif
