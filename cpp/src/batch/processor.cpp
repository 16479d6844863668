// The widest instruction set that this processor runs. It is compiled with the baseline's kernels,
// which have xsimd.
#include <algorithm>

#include "batch/dispatch.hpp"

#if defined(SPRINGBED_XSIMD) && (defined(__x86_64__) || defined(_M_X64))
#include <xsimd/xsimd.hpp>

#if defined(_MSC_VER)
#include <intrin.h>
#else
#include <cpuid.h>
#endif

namespace springbed {
namespace {

enum class Register : std::uint8_t { eax, ebx, ecx, edx };

/// Whether CPUID sets all of these bits.
bool has_features(unsigned leaf, Register in, std::initializer_list<unsigned> bits) {
  std::array<unsigned, 4> words{};
#if defined(_MSC_VER)
  __cpuidex(reinterpret_cast<int*>(words.data()), static_cast<int>(leaf), 0);
#else
  __get_cpuid_count(leaf, 0, words.data(), &words[1], &words[2], &words[3]);
#endif
  const unsigned word = words[static_cast<std::size_t>(in)];
  return std::ranges::all_of(bits, [&](unsigned bit) { return (word >> bit & 1U) != 0; });
}

}  // namespace

// MSVC's /arch lets it use more than the kernels ask for. So each set needs its whole level of the
// x86-64 psABI: v3 for AVX2, and v4 for AVX-512. xsimd also asks whether the system saves the
// registers.
std::size_t widest_rank() {
  constexpr unsigned movbe = 22, popcnt = 23, f16c = 29, lzcnt = 5, bmi1 = 3, bmi2 = 8,
                     avx512vl = 31;
  const auto has = xsimd::available_architectures();
  if (!has.fma3_avx2 || !has_features(1, Register::ecx, {movbe, popcnt, f16c}) ||
      !has_features(7, Register::ebx, {bmi1, bmi2}) ||
      !has_features(0x80000001, Register::ecx, {lzcnt}))
    return 0;
  return has.avx512cd && has.avx512dq && has.avx512bw && has_features(7, Register::ebx, {avx512vl})
             ? 2
             : 1;
}

}  // namespace springbed
#else
std::size_t springbed::widest_rank() { return 0; }
#endif
