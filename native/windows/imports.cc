// Finds Node-API in the running program, for the addon that mingw-w64 builds. An import library would name
// node.exe, and fail in a program of another name, such as a single executable. node-gyp has a hook of its
// own.
//
// FLUXBUF_IMPORTS is IMPORT(name) for each function that the addon calls. The compiler calls those through
// pointers with the names that are defined here.
#ifdef _WIN32
#include <windows.h>

extern "C" {
#define IMPORT(name) FARPROC __imp_##name;
FLUXBUF_IMPORTS
#undef IMPORT
}

// A function that is missing fails the load, and fluxbuf then does without its addon.
extern "C" BOOL WINAPI DllMain(HINSTANCE /*library*/, DWORD reason, LPVOID /*reserved*/) {
  if (reason != DLL_PROCESS_ATTACH) return TRUE;
  HMODULE host = GetModuleHandleW(L"libnode.dll");
  if (host == nullptr) host = GetModuleHandleW(nullptr);
#define IMPORT(name)                          \
  __imp_##name = GetProcAddress(host, #name); \
  if (__imp_##name == nullptr) return FALSE;
  FLUXBUF_IMPORTS
#undef IMPORT
  return TRUE;
}
#endif
