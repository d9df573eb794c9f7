#include "parallel/partials.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

namespace fluxbuf::parallel {
namespace {

// A copy shares no cache line with another thread's, nor the pair of lines that is fetched together.
constexpr size_t kAlignment = 128;

size_t RoomFor(const FluxReduction& reduction) { return (reduction.bytes + kAlignment) & -kAlignment; }

template <class Signed, class Visitor>
void VisitSigned(const FluxReduction& reduction, const Visitor& visit) {
  if (reduction.is_signed != 0) return visit(Signed{});
  visit(std::make_unsigned_t<Signed>{});
}

// Calls `visit` with a value of the elements' type.
template <class Visitor>
void VisitType(const FluxReduction& reduction, const Visitor& visit) {
  switch (reduction.element_bytes) {
    case 1:
      return VisitSigned<int8_t>(reduction, visit);
    case 2:
      return VisitSigned<int16_t>(reduction, visit);
    case 4:
      return VisitSigned<int32_t>(reduction, visit);
    default:
      return VisitSigned<int64_t>(reduction, visit);
  }
}

template <class T>
T IdentityOf(int64_t operation) {
  switch (operation) {
    case FLUX_REDUCE_PRODUCT:
      return 1;
    case FLUX_REDUCE_MIN:
      return std::numeric_limits<T>::max();
    case FLUX_REDUCE_MAX:
      return std::numeric_limits<T>::min();
    case FLUX_REDUCE_AND:
      return static_cast<T>(-1);
    default:
      return 0;
  }
}

template <class T>
T Combined(int64_t operation, T a, T b) {
  switch (operation) {
    case FLUX_REDUCE_PRODUCT:
      return static_cast<T>(static_cast<uint64_t>(a) * static_cast<uint64_t>(b));
    case FLUX_REDUCE_MIN:
      return std::min(a, b);
    case FLUX_REDUCE_MAX:
      return std::max(a, b);
    case FLUX_REDUCE_AND:
      return a & b;
    case FLUX_REDUCE_OR:
      return a | b;
    case FLUX_REDUCE_XOR:
      return a ^ b;
    default:
      return static_cast<T>(static_cast<uint64_t>(a) + static_cast<uint64_t>(b));
  }
}

}  // namespace

size_t Partials::BytesFor(std::span<const FluxReduction> reductions) {
  size_t bytes = 0;
  for (const FluxReduction& reduction : reductions) bytes += RoomFor(reduction);
  return bytes;
}

bool Partials::Make(std::span<const FluxReduction> reductions, FluxSlot* slots) {
  if (reductions.empty()) return true;
  bytes_.reset(static_cast<char*>(std::aligned_alloc(kAlignment, BytesFor(reductions))));
  char* copy = bytes_.get();
  if (copy == nullptr) return false;
  for (const FluxReduction& reduction : reductions) {
    VisitType(reduction, [&]<class T>(T) {
      std::fill_n(reinterpret_cast<T*>(copy), reduction.bytes / sizeof(T),
                  IdentityOf<T>(reduction.operation));
    });
    (slots++)->address = copy;
    copy += RoomFor(reduction);
  }
  return true;
}

const void* Partials::Original(std::span<const FluxReduction> reductions, const void* address) const {
  if (bytes_ == nullptr) return address;
  uintptr_t offset = reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(bytes_.get());
  for (const FluxReduction& reduction : reductions) {
    if (offset < RoomFor(reduction)) return static_cast<const char*>(reduction.elements) + offset;
    offset -= RoomFor(reduction);
  }
  return address;
}

void Partials::MergeInto(std::span<const FluxReduction> reductions) const {
  const char* copy = bytes_.get();
  if (copy == nullptr) return;
  for (const FluxReduction& reduction : reductions) {
    VisitType(reduction, [&]<class T>(T) {
      const int64_t operation = reduction.operation;
      const T identity = IdentityOf<T>(operation);
      const std::span partial(reinterpret_cast<const T*>(copy), reduction.bytes / sizeof(T));
      T* element = static_cast<T*>(reduction.elements);
      // An element that the loop left alone is not written, since another thread may own it.
      for (const T value : partial) {
        if (value != identity) *element = Combined(operation, *element, value);
        element++;
      }
    });
    copy += RoomFor(reduction);
  }
}

}  // namespace fluxbuf::parallel
