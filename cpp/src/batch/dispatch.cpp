#include "batch/dispatch.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>

#include "batch/fault.hpp"

namespace springbed {

// Each is defined by catalog.cpp.
namespace baseline {
extern const InstructionSet catalog;
}
namespace avx2 {
extern const InstructionSet catalog;
}
namespace avx512 {
extern const InstructionSet catalog;
}

namespace {

#if defined(SPRINGBED_AVX512)
constexpr std::array sets{&baseline::catalog, &avx2::catalog, &avx512::catalog};
#elif defined(SPRINGBED_AVX2)
constexpr std::array sets{&baseline::catalog, &avx2::catalog};
#else
constexpr std::array sets{&baseline::catalog};
#endif

std::atomic<std::size_t> active{sets.size()};  // until one is chosen

}  // namespace

std::span<const InstructionSet* const> available_instruction_sets() {
  return std::span(sets).first(std::min(widest_rank() + 1, sets.size()));
}

const char* instruction_set_name([[maybe_unused]] std::size_t rank) {
#if defined(SPRINGBED_XSIMD)
  return instruction_set_names[rank].data();
#else
  return "scalar";
#endif
}

void cap_instruction_set(std::string_view name) {
  const auto& known = instruction_set_names;
  const auto rank = static_cast<std::size_t>(std::ranges::find(known, name) - known.begin());
  if (rank == known.size()) {
    throw Fault("SPRINGBED_SIMD",
                " must be baseline, avx2 or avx512, not '" + std::string(name) + "'");
  }
  active = std::min(rank, available_instruction_sets().size() - 1);
}

std::size_t active_rank() {
  if (active == sets.size()) {
    const char* cap = std::getenv("SPRINGBED_SIMD");
    cap_instruction_set(cap != nullptr && *cap != '\0' ? cap : "avx512");
  }
  return active;
}

const InstructionSet& active_instruction_set() { return *sets[active_rank()]; }

}  // namespace springbed
