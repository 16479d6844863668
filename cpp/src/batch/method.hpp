// A method as its callers see it: named inputs and results, tied once to those of its kernels.
#pragma once

#include "batch/dispatch.hpp"

namespace springbed {

inline constexpr std::uint8_t nowhere = max_operands;  // as the place of an input or a result

/// An input or a result of a method.
struct Port {
  const Quantity* quantity = nullptr;
  std::array<char, 56> name{};          // with any record in front, and a closing zero
  std::array<std::size_t, 2> others{};  // the inputs that its rules name
  bool is_public = false;

  [[nodiscard]] std::string_view full_name() const { return name.data(); }
};

/// Made without allocating, since a call of an element promises not to.
struct Method {
  using Places = std::array<std::uint8_t, max_operands>;

  /// Each step of a method is a kernel whose inputs and results are bound to the method's.
  struct BoundKernel {
    const Kernel* kernel = nullptr;
    std::array<void (*)(const Slice&), instruction_set_names.size()> run{};
    std::size_t when = nowhere;    // the input without which it is skipped
    std::size_t unless = nowhere;  // and that with which it is
    Places reads{};                // for each of its inputs, the method's
    Places feeds{}, gives{};       // for each of its results, the input and the result that it is
  };

  std::string_view name;
  std::span<const Port> inputs, results;
  std::span<const BoundKernel> steps;

  /// The place of an input among `inputs`, or `nowhere`.
  [[nodiscard]] std::size_t find_input(std::string_view input) const;
  [[nodiscard]] bool is_public() const { return name.find("._") == std::string_view::npos; }
};

/// One for each recipe, and for each kernel that has no recipe of its name. The first call ties all
/// names together, and throws std::logic_error if a declaration names something that is not there.
std::span<const Method> all_methods();

/// Null if there is none.
const Method* find_method(std::string_view name);

}  // namespace springbed
