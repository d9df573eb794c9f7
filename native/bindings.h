// Each folder of the addon adds its functions to the exports. They return values and statuses and never
// throw: lib/ builds every error.
//
// In a worker that is being terminated, making a buffer fails and gives an empty value. node-addon-api ends
// the process if a method of that is called, so test IsEmpty() first.
#pragma once

#include <napi.h>

namespace fluxbuf {

void ExportHash(Napi::Env env, Napi::Object exports);
void ExportMemory(Napi::Env env, Napi::Object exports);
void ExportSearch(Napi::Env env, Napi::Object exports);
void ExportSpans(Napi::Env env, Napi::Object exports);
void ExportKernel(Napi::Env env, Napi::Object exports);

}  // namespace fluxbuf
