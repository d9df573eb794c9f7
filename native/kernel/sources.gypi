{
  "sources": [
    "async_calls.cc",
    "binding.cc",
    "call_memory.cc",
    "console.cc",
    "foreign.cc",
    "imports.cc",
    "interrupt.cc",
    "job_pool.cc",
    "module.cc",
    "number_text.cc",
    "registers_arm64.cc",
    "registers_x86_64.cc",
    "report.cc",
    "runner.cc",
    "watchdog.cc"
  ],
  "conditions": [
    # Node unloads an addon with the last worker that used it, but the signal handlers, the helper threads and
    # the destructor of a thread's stack must outlive that.
    ["OS=='linux'", {"cflags": ["-fno-plt"], "ldflags": ["-Wl,-z,nodelete"]}],
    # A trap leaves frames without returning from them, so the addon must not claim to suit a shadow stack.
    ["OS=='linux' and target_arch=='x64'", {"cflags": ["-fcf-protection=none"]}],
    ["OS=='linux' and target_arch=='arm64'", {"cflags": ["-mbranch-protection=pac-ret+bti"]}]
  ]
}
