// The loops behind Routines. routines.cc compiles them for each instruction set.

template <class Simd>
void Fill(uint8_t* target, uint8_t byte, size_t count) {
  constexpr size_t kWidth = Simd::kWidth;
  if (count >= kLibcFrom) return LibcFill(target, byte, count);
  const auto bytes = Simd::Splat(byte);
  if (count <= kWidth) return Simd::StoreFirst(target, count, bytes);
  Simd::Store(target, bytes);
  const size_t last = count - kWidth;
  size_t i = BytesToAlignment(target + 1, kWidth) + 1;
  for (; i + 3 * kWidth < last; i += 4 * kWidth) {
    for (size_t part = 0; part < 4; part++) Simd::StoreAligned(target + i + part * kWidth, bytes);
  }
  for (; i < last; i += kWidth) Simd::StoreAligned(target + i, bytes);
  Simd::Store(target + last, bytes);
}

template <class Simd>
void Copy(uint8_t* target, const uint8_t* source, size_t count) {
  constexpr size_t kWidth = Simd::kWidth;
  if (count <= kWidth) return Simd::StoreFirst(target, count, Simd::LoadFirst(source, count));
  // The loop runs forwards, so it cannot serve a target that starts inside the source.
  const size_t ahead = reinterpret_cast<uintptr_t>(target) - reinterpret_cast<uintptr_t>(source);
  if (count >= kLibcFrom / 2 || ahead < count) return LibcCopy(target, source, count);
  const size_t last = count - kWidth;
  const auto head = Simd::Load(source);
  const auto tail = Simd::Load(source + last);
  size_t i = BytesToAlignment(target + 1, kWidth) + 1;
  for (; i + 3 * kWidth < last; i += 4 * kWidth) {
    typename Simd::Vector parts[4];
    for (size_t part = 0; part < 4; part++) parts[part] = Simd::Load(source + i + part * kWidth);
    for (size_t part = 0; part < 4; part++) Simd::StoreAligned(target + i + part * kWidth, parts[part]);
  }
  for (; i < last; i += kWidth) Simd::StoreAligned(target + i, Simd::Load(source + i));
  Simd::Store(target, head);
  Simd::Store(target + last, tail);
}

template <class Simd>
inline typename Simd::Vector Difference(const uint8_t* a, const uint8_t* b, size_t at) {
  return Simd::Xor(Simd::Load(a + at), Simd::Load(b + at));
}

template <class Simd>
size_t Mismatch(const uint8_t* a, const uint8_t* b, size_t count);

// Mismatch for less than one vector.
template <class Simd>
size_t ShortMismatch(const uint8_t* a, const uint8_t* b, size_t count) {
  if constexpr (Simd::kHasPartialAccess) {
    const auto difference = Simd::Xor(Simd::LoadFirst(a, count), Simd::LoadFirst(b, count));
    return Simd::IsZero(difference) ? count : Simd::FirstNonZero(difference);
  } else if constexpr (Simd::Narrower::kWidth > 1) {
    return Mismatch<typename Simd::Narrower>(a, b, count);
  } else {
    return BytewiseMismatch(a, b, count);
  }
}

template <class Simd>
size_t Mismatch(const uint8_t* a, const uint8_t* b, size_t count) {
  constexpr size_t kWidth = Simd::kWidth;
  if (count < kWidth) return ShortMismatch<Simd>(a, b, count);
  const auto first = Difference<Simd>(a, b, 0);
  if (!Simd::IsZero(first)) return Simd::FirstNonZero(first);

  // From here on the loads from `a` are aligned.
  size_t i = BytesToAlignment(a + 1, kWidth) + 1;
  for (; i + 4 * kWidth <= count; i += 4 * kWidth) {
    const auto low = Simd::Or(Difference<Simd>(a, b, i), Difference<Simd>(a, b, i + kWidth));
    const auto high =
        Simd::Or(Difference<Simd>(a, b, i + 2 * kWidth), Difference<Simd>(a, b, i + 3 * kWidth));
    if (!Simd::IsZero(Simd::Or(low, high))) break;
  }
  const size_t last = count - kWidth;
  for (; i < last; i += kWidth) {
    const auto difference = Difference<Simd>(a, b, i);
    if (!Simd::IsZero(difference)) return i + Simd::FirstNonZero(difference);
  }
  const auto tail = Difference<Simd>(a, b, last);
  return Simd::IsZero(tail) ? count : last + Simd::FirstNonZero(tail);
}

// Only whole cache lines are streamed: a partial one would have to be read back from memory.
template <class Simd>
void StreamFill(uint8_t* target, uint8_t byte, size_t count) {
  size_t i = BytesToAlignment(target, kCacheLine);
  if (count < i + kCacheLine) return LibcFill(target, byte, count);
  LibcFill(target, byte, i);
  const auto bytes = Simd::Splat(byte);
  for (; i + kCacheLine <= count; i += kCacheLine) {
    for (size_t part = 0; part < kCacheLine; part += Simd::kWidth) Simd::Stream(target + i + part, bytes);
  }
  Simd::Fence();
  LibcFill(target + i, byte, count - i);
}

template <class Simd>
void StreamCopy(uint8_t* target, const uint8_t* source, size_t count) {
  size_t i = BytesToAlignment(target, kCacheLine);
  if (count < i + kCacheLine) return LibcCopy(target, source, count);
  LibcCopy(target, source, i);
  for (; i + kCacheLine <= count; i += kCacheLine) {
    for (size_t part = 0; part < kCacheLine; part += Simd::kWidth) {
      Simd::Stream(target + i + part, Simd::Load(source + i + part));
    }
  }
  Simd::Fence();
  LibcCopy(target + i, source + i, count - i);
}

// An entry is libc's function wherever ours has not been measured to be quicker. NEON's Mismatch goes by its
// assembly: it takes 64 bytes to a branch, and needs no second search for the place.
template <class Simd>
constexpr Routines ChooseRoutines() {
  if constexpr (Simd::kHasPartialAccess) {
    return {Fill<Simd>, Copy<Simd>, Mismatch<Simd>, StreamFill<Simd>, StreamCopy<Simd>};
  } else if constexpr (Simd::kHasStreaming) {
    return {LibcFill, LibcCopy, Mismatch<Simd>, StreamFill<Simd>, StreamCopy<Simd>};
  } else if constexpr (Simd::kWidth > 1) {
    return {LibcFill, LibcCopy, Mismatch<Simd>, LibcFill, LibcCopy};
  } else {
    return {LibcFill, LibcCopy, LibcMismatch, LibcFill, LibcCopy};
  }
}

constexpr Routines kRoutines = ChooseRoutines<Widest>();
