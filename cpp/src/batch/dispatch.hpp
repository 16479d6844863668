// Chooses the instruction set at run time.
#pragma once

#include "batch/kernel.hpp"

namespace springbed {

/// All that is compiled for one instruction set. The baseline has every topic, and a topic that
/// a set lacks comes from the next narrower one.
struct InstructionSet {
  std::span<const Topic* const> topics;
  /// The index of the first value outside the range, or `count`.
  Index (*first_outside)(const Range& range, const double* data, Index count);
  /// Whether each value is more than the one before.
  bool (*increases)(const double* data, Index count);
};

inline constexpr auto instruction_set_names = names("baseline", "avx2", "avx512");

/// Those that this build has and this processor runs, narrowest first.
std::span<const InstructionSet* const> available_instruction_sets();
const char* instruction_set_name(std::size_t rank);

/// The widest available one, unless SPRINGBED_SIMD or cap_instruction_set caps it.
std::size_t active_rank();
/// Of the widest set that the processor and the system allow, whether or not it was built.
std::size_t widest_rank();
const InstructionSet& active_instruction_set();
void cap_instruction_set(std::string_view name);

}  // namespace springbed
