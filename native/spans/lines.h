// Copies along one dimension.
#pragma once

#include "isa.h"
#include "spans/strided.h"

namespace fluxbuf {

template <typename T>
using LineCopier = void (*)(const Axis& line, const T* source, T* target);

// The quickest routine for the strides of `line`. T is an unsigned integer of 1, 2, 4 or 8 bytes.
template <typename T>
LineCopier<T> ChooseLineCopier(Isa isa, const Axis& line);

}  // namespace fluxbuf
