// lines.cc compiles this for each instruction set.

// One channel of interleaved data. With the stride a constant, the compiler turns the loop into shuffles.
template <typename T, size_t kStride>
void Deinterleave(const Axis& line, const T* __restrict source, T* __restrict target) {
  const size_t length = line.length;
  for (size_t i = 0; i < length; i++) target[i] = source[i * kStride];
}
