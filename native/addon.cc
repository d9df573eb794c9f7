#include "bindings.h"
#include "isa.h"

namespace {

Napi::Object Initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("isa", fluxbuf::IsaName(fluxbuf::ActiveIsa()));
  exports.Set("kernelIsa", fluxbuf::IsaName(fluxbuf::KernelIsa()));
  fluxbuf::ExportHash(env, exports);
  fluxbuf::ExportMemory(env, exports);
  fluxbuf::ExportSearch(env, exports);
  fluxbuf::ExportSpans(env, exports);
  fluxbuf::ExportKernel(env, exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(fluxbuf, Initialize)
