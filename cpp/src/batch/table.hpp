// Turns a kernel's declaration into what the driver calls, which checks its inputs and runs it a
// block at a time.
//
// A kernel is a Declaration with a `name`, arrays `inputs` and `outputs` of Quantity, and a static
// `run`. That takes a Block, or if the kernel is a single step, its Cases. A kernel with a type
// `Memory` takes one as a second argument.
#pragma once

#include "batch/block.hpp"

namespace springbed::SPRINGBED_ISA {

/// Of whole vectors.
SPRINGBED_INLINE inline bool are_inside(const Range& range, const double* data, Index vectors) {
  const Real low(range.low), high(range.high);
  Mask inside = low <= high;
  for (Index v = 0; v < vectors; ++v) {
    const Real value = load(data + v * lanes);
    inside = inside && (value >= low && value <= high);
  }
  return all(inside);
}

/// The index of the first value outside the range, or `count`.
SPRINGBED_NOINLINE inline Index first_outside(const Range& range, const double* data, Index count) {
  Index i = 0;
  while (i + block_cases <= count && are_inside(range, data + i, block_vectors)) i += block_cases;
  while (i + lanes <= count && are_inside(range, data + i, 1)) i += lanes;
  while (i < count && range.holds(data[i])) ++i;
  return i;
}

/// Whether each value is more than the one before, which NaN is not.
SPRINGBED_NOINLINE inline bool increases(const double* data, Index count) {
  Index i = 1;
  Mask rises = Real(1.0) > 0.0;
  for (; i + lanes <= count; i += lanes) rises = rises && load(data + i) > load(data + i - 1);
  while (i < count && data[i] > data[i - 1]) ++i;
  return i >= count && all(rises);
}

/// The inputs that are checked a block at a time: plain ones that differ from case to case, and
/// rows that lie end to end.
class VaryingInputs {
 public:
  /// Fills the `sources`, with `alike` as room for the inputs that do not vary, and checks those.
  SPRINGBED_NOINLINE bool find(std::span<const Quantity> inputs, const Slice& slice,
                               Source* sources, Real* alike) {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const Column& input = slice.inputs[i];
      if (input.placement == Column::end_to_end && inputs[i].range.words != nullptr)
        varying_[count_++] = {input.data, &inputs[i].range, input.length};
      if (input.data == nullptr || !inputs[i].axis.empty()) continue;
      if (input.placement == Column::alike) {
        if (!inputs[i].range.holds(*input.data)) return false;
        alike[i] = *input.data;
        sources[i] = {reinterpret_cast<const double*>(alike + i), 0};
      } else {
        sources[i] = {input.data, 1};
        varying_[count_++] = {input.data, &inputs[i].range, 1};
      }
    }
    return true;
  }

  [[nodiscard]] SPRINGBED_NOINLINE bool hold(Index start, Index vectors) const {
    return std::all_of(varying_.begin(), varying_.begin() + count_, [&](const Input& input) {
      return are_inside(*input.range, input.data + start * input.length, vectors * input.length);
    });
  }

 private:
  struct Input {
    const double* data;
    const Range* range;
    Index length;
  };
  std::array<Input, max_operands> varying_;
  Index count_ = 0;
};

template <class K, class Part>
void run_part(Part& part, typename K::Memory& memory) {
  if constexpr (std::is_empty_v<typename K::Memory>) {
    K::run(part);
  } else {
    K::run(part, memory);
  }
}

template <class K>
concept RunsInSteps = requires(Block<K>& block) { K::run(block); } ||
                      requires(Block<K>& block, K::Memory& memory) { K::run(block, memory); };

template <class K>
void run_blocks(const Slice& slice, typename K::Memory& memory) {
  static_assert(K::inputs.size() <= max_operands && K::outputs.size() <= max_operands);
  Operands<K> operands(slice);
  std::array<Real, K::inputs.size()> alike;
  VaryingInputs varying;
  const bool are_sound = varying.find(K::inputs, slice, operands.sources.data(), alike.data());
  const auto failed = [&] { return slice.findings->error.condition != nullptr; };
  for (Index start = 0; start < slice.count && !failed(); start += block_cases) {
    Block<K> block(operands, start);
    if (!are_sound || !varying.hold(start, block.size()))
      return record(*slice.findings, {&invalid_input, slice.first + start});
    if constexpr (RunsInSteps<K>) {
      run_part<K>(block, memory);
    } else {
      for (Index v = 0; v < block.size() && !failed(); ++v) {
        Cases<K> cases = block[v];
        run_part<K>(cases, memory);
      }
    }
  }
}

template <class K>
void run_slice(const Slice& slice) {
  using Memory = K::Memory;
  constexpr bool is_nested = std::ranges::any_of(K::inputs, &Quantity::is_outer);
  static_assert(!is_nested || std::ranges::all_of(K::outputs, [](const Quantity& result) {
    return result.axis.empty() && result.shape[0] == 0;
  }));
  if constexpr (is_nested || K::has_lasting_memory) {
    void* const kept = thread_memory(
        *slice.memories, []() -> void* { return new Memory; },
        [](void* memory) { delete static_cast<Memory*>(memory); });
    run_blocks<K>(slice, *static_cast<Memory*>(kept));
  } else {
    Memory memory;
    run_blocks<K>(slice, memory);
  }
}

template <class K>
constexpr void (*runner_of())(const Slice&) {
  if constexpr (requires { &K::run; }) return run_slice<K>;
  return nullptr;
}

template <class... K>
inline constexpr std::array<Kernel, sizeof...(K)> kernel_table{Kernel{
    K::name, K::inputs, K::outputs, runner_of<K>(), K::cost, K::usual_length, K::pays_off}...};

}  // namespace springbed::SPRINGBED_ISA
