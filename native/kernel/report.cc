#include "platform.h"
#ifdef FLUXBUF_KERNELS

#include <cstring>

#include "report.h"

namespace fluxbuf::kernel {
namespace {

// Undefined if it is longer than a JavaScript string can be.
napi_value TextResult(Napi::Env env, const Module& module, const FluxSlot* slots) {
  const auto* text = static_cast<const char*>(slots[0].address);
  if (text == nullptr) return env.Null();
  const size_t bytes = module.foreign ? std::strlen(text) : slots[1].integer;
  napi_value result = nullptr;
  return napi_create_string_utf8(env, text, bytes, &result) == napi_ok ? result : env.Undefined();
}

}  // namespace

// Plain Node-API calls, whose failure in a worker that is ending is harmless. Properties are defined rather
// than set, so that no setter on Object.prototype can run.
Napi::Object Report(Napi::Env env, const Outcome& outcome, const Module& module, const FluxSlot* slots,
                    bool returns_text) {
  const auto bigint = [env](int64_t value) -> napi_value { return Napi::BigInt::New(env, value); };
  const auto number = [env](auto value) -> napi_value {
    return Napi::Number::New(env, static_cast<double>(value));
  };
  std::array<napi_property_descriptor, 8> fields{};
  size_t count = 0;
  const auto add = [&](const char* name, napi_value value) {
    fields[count++] = {name, nullptr, nullptr, nullptr, nullptr, value, napi_default_jsproperty, nullptr};
  };

  add("status", number(outcome.status));
  if (outcome.status == Status::kReturned) {
    add("result", returns_text ? TextResult(env, module, slots) : bigint(slots[0].integer));
  } else {
    add("site", number(outcome.site));
    add("first", bigint(outcome.values[0]));
    add("second", bigint(outcome.values[1]));
    add("third", bigint(outcome.values[2]));
    add("array", number(reinterpret_cast<uintptr_t>(outcome.array)));
    napi_value message = env.Undefined();
    if (!outcome.message.empty()) {
      napi_create_string_utf8(env, outcome.message.data(), outcome.message.size(), &message);
    }
    add("message", message);
  }
  const std::string_view printed = outcome.memory != nullptr ? outcome.memory->printed() : "";
  napi_value lines = env.Undefined();
  if (!printed.empty()) napi_create_buffer_copy(env, printed.size(), printed.data(), nullptr, &lines);
  add("printed", lines);

  const Napi::Object report = Napi::Object::New(env);
  napi_define_properties(env, report, count, fields.data());
  return report;
}

}  // namespace fluxbuf::kernel

#endif
