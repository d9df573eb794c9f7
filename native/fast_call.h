// Functions whose numbers pass through memory that JavaScript sees too. A store and a load cost far less than
// a Node-API conversion.
#pragma once

#include <napi.h>

#include <cstddef>
#include <cstdint>

namespace fluxbuf {

// Adds `callback` to `target`. It gets `data`, which lies in `owner`, as the data of each call.
inline void AddFunction(Napi::Object target, const char* name, napi_callback callback, Napi::Value owner,
                        void* data) {
  napi_value function = nullptr;
  if (napi_create_function(target.Env(), name, NAPI_AUTO_LENGTH, callback, data, &function) != napi_ok)
    return;
  // The function holds a bare pointer into the owner, so it must keep that alive.
  Napi::Object(target.Env(), function).Set("owner", owner);
  target.Set(name, function);
}

// A safe integer that is not negative. Through int64_t, the conversion is one instruction.
inline size_t ToSize(double number) { return static_cast<size_t>(static_cast<int64_t>(number)); }

}  // namespace fluxbuf
