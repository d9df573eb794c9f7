{
  "sources": ["binding.cc", "xxh3.cc"]
}
