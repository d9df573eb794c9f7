#include "bindings.h"
#include "hash/xxh3.h"
#include "isa.h"

namespace fluxbuf {
namespace {

// Takes a Uint8Array.
Napi::Value CallHash(const Napi::CallbackInfo& info) {
  size_t size = 0;
  void* bytes = nullptr;
  if (napi_get_typedarray_info(info.Env(), info[0], nullptr, &size, &bytes, nullptr, nullptr) != napi_ok) {
    return info.Env().Undefined();
  }
  return Napi::BigInt::New(info.Env(), Xxh3(ActiveIsa(), static_cast<const uint8_t*>(bytes), size));
}

}  // namespace

void ExportHash(Napi::Env env, Napi::Object exports) {
  exports.Set("hash", Napi::Function::New<CallHash>(env, "hash"));
}

}  // namespace fluxbuf
