// Compiled with the baseline's kernels, which have xsimd.
#include "batch/dispatch.hpp"

#if defined(SPRINGBED_XSIMD)
#include <xsimd/xsimd.hpp>
#endif

namespace springbed {

std::size_t widest_rank() {
#if defined(SPRINGBED_XSIMD)
  const auto has = xsimd::available_architectures();
  // MSVC may use the instructions for bytes and words too.
  if (has.fma3_avx2 && has.avx512cd && has.avx512dq && has.avx512bw) return 2;
  if (has.fma3_avx2) return 1;
#endif
  return 0;
}

}  // namespace springbed
