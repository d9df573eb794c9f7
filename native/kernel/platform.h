// Native kernels are ELF code for x86-64 or arm64, and running them takes Linux's signals. Elsewhere every
// file of this folder compiles to nothing, and the addon offers no kernel host.
#pragma once

#if defined(__linux__) && (defined(__x86_64__) || defined(__AARCH64EL__)) && !defined(__ILP32__)
#define FLUXBUF_KERNELS 1

// For a function whose frame a trap may jump over: a sanitizer would never see it return. Such a function
// holds no object with a destructor.
#define FLUXBUF_ABANDONED __attribute__((no_sanitize("address", "thread")))
#endif
