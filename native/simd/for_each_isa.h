// Compiles the file that FLUXBUF_GENERIC names once for each Isa, into the namespaces `baseline`, `avx2` and
// `avx512`. In each, `Widest` is that set's layer. FLUXBUF_DISPATCH chooses among them.
//
// Include it inside an unnamed namespace, after simd/simd.h and all that the generic file needs. That file
// includes nothing itself (see region.h).

namespace baseline {
using Widest [[maybe_unused]] = simd::Baseline;
#include FLUXBUF_GENERIC
}  // namespace baseline

#ifdef FLUXBUF_X86
FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX2_FEATURES)
namespace avx2 {
using Widest [[maybe_unused]] = simd::Avx2;
#include FLUXBUF_GENERIC
}  // namespace avx2
FLUXBUF_END_TARGET

FLUXBUF_BEGIN_TARGET(FLUXBUF_AVX512_FEATURES)
namespace avx512 {
using Widest [[maybe_unused]] = simd::Avx512;
#include FLUXBUF_GENERIC
}  // namespace avx512
FLUXBUF_END_TARGET
#endif

#undef FLUXBUF_GENERIC
