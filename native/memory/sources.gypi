{
  "sources": ["binding.cc", "machine.cc", "operations.cc", "pool.cc", "routines.cc"],
  "cflags": ["-fno-plt"]
}
