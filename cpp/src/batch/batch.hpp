// The one driver of all kernels: broadcasting, input checks, strides, tails and threads.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "batch/kernel.hpp"

namespace springbed {

inline constexpr std::size_t max_dimensions = 64;

/// A view of doubles laid out as in NumPy, with strides in bytes. No data means left out.
struct Array {
  const double* data = nullptr;
  std::span<const Index> shape{};
  const Index* strides = nullptr;
};

/// Throws InputError for the first value outside the quantity's range.
void check(const Quantity& quantity, const Array& array);

struct RunOptions {
  int workers = 1;  // -1 for all cores, -2 for all but one, and so on
  /// Called now and then on the calling thread. It may throw, to stop the run.
  std::function<void()> poll{};
};

/// A kernel's inputs, broadcast against each other. It refers to them and copies nothing.
class Batch {
 public:
  Batch(const Kernel& kernel, std::span<const Array> inputs);

  [[nodiscard]] std::span<const Index> shape() const { return {shape_.data(), dimensions_}; }
  /// The length of the rows that run along an axis.
  [[nodiscard]] Index row_length(std::string_view axis) const;

  /// Fills the C-ordered outputs that are not null, and returns the warnings. Neither results nor
  /// errors depend on the number of workers. After an error the outputs are partly written.
  std::vector<std::string> run(std::span<double* const> outputs, const RunOptions& options) const;

 private:
  struct Layout {
    Index length, step;  // of a row
    Column::Placement placement;
  };

  [[nodiscard]] std::span<const Index> case_shape(std::size_t input) const;
  [[nodiscard]] Index case_stride(std::size_t input, std::size_t dimension) const;
  void broadcast(std::size_t input);
  [[nodiscard]] Layout find_layout(std::size_t input) const;
  void locate(std::size_t input, Index first, std::span<Index> offsets) const;
  void run_block(Index first, Index count, std::span<const Target> outputs,
                 Findings& findings) const;
  [[nodiscard]] std::string describe(const Finding& finding) const;

  const Kernel& kernel_;
  std::span<const Array> inputs_;
  std::array<Layout, max_operands> layouts_;
  std::array<Index, max_dimensions> shape_;
  std::size_t dimensions_ = 0;
  Index count_ = 1;
};

}  // namespace springbed
