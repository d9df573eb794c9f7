{
  "sources": ["binding.cc", "count_bits.cc", "lines.cc", "strided.cc"]
}
