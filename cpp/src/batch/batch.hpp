// The one driver of all kernels: broadcasting, input checks, strides, tails and failed cases.
#pragma once

#include "batch/array.hpp"
#include "batch/nesting.hpp"
#include "batch/schedule.hpp"
#include "batch/store.hpp"
#include "batch/walk.hpp"

namespace springbed {

/// A kernel's inputs, broadcast against each other. It refers to them and copies nothing.
class Batch {
 public:
  Batch(const Kernel& kernel, std::span<const Array> inputs);

  [[nodiscard]] std::span<const Index> shape() const { return {shape_.data(), dimensions_}; }
  [[nodiscard]] Index count() const { return count_; }
  /// The length of the rows that run along an axis.
  [[nodiscard]] Index row_length(std::string_view axis) const;
  [[nodiscard]] const Array& input(const Quantity& quantity) const;

  /// Whether it is one case without rows, of a kernel that declares no cost.
  [[nodiscard]] bool is_brief() const { return count_ == 1 && !has_rows_ && kernel_.cost == 0; }

  /// Says why a case is not to be run, if it is not.
  using Excuse = std::function<std::optional<Fault>(const Place&)>;

  /// Fills the C-ordered outputs that are not null, and adds the warnings to `faults`. Neither
  /// results nor faults depend on the number of workers. The first error is thrown, with the
  /// outputs partly written; or with `keep_going`, each failed case adds its error, in order.
  void run(std::span<const Target> outputs, Workspace& workspace, const RunOptions& options,
           std::vector<Fault>& faults, const Excuse& excuse = {}) const;

 private:
  struct Job {
    std::span<const Target> outputs;
    Workspace& workspace;
  };
  struct GatheringRoom;
  using Strides = Walk::Strides;

  [[nodiscard]] std::span<const Index> case_shape(std::size_t input) const {
    return inputs_[input].shape().first(case_axes_[input]);
  }
  [[nodiscard]] Index case_stride(std::size_t input, std::size_t dimension) const;
  [[nodiscard]] Index find_row_length(std::string_view axis) const;
  void broadcast(std::size_t input);
  void place_cases(std::size_t input);
  void choose_slice_size();
  void nest_loops();
  [[nodiscard]] Strides strides_of(std::size_t input) const;
  void gather(std::size_t input, const Walk& walk, Column& column, GatheringRoom& room) const;
  void run_slice(const Job& job, Index first, Index count, Findings& findings) const;
  void run_rows(const Job& job, const Nesting& nesting, const Nesting::Part& part,
                Findings& findings) const;
  [[nodiscard]] Findings run_nested(const Job& job, const Nesting& nesting,
                                    const RunOptions& options) const;
  [[nodiscard]] double cost() const;
  void run_cases(const Job& job, Index first, Index count, Findings& findings) const;
  Findings run_all(const Job& job, const RunOptions& options, const Excuse& excuse,
                   std::vector<Fault>& faults) const;
  Findings run_past_failures(const Job& job, const RunOptions& options, const Excuse& excuse,
                             std::vector<Fault>& faults) const;
  [[nodiscard]] std::optional<Fault> inspect_inputs(const Place& place = {}) const;
  [[nodiscard]] Fault describe(const Finding& finding) const;

  const Kernel& kernel_;
  std::span<const Array> inputs_;
  std::array<Column, max_operands> columns_;  // as for the first slice
  std::array<std::uint8_t, max_operands> case_axes_;
  std::array<Index, max_dimensions> shape_;
  std::size_t dimensions_ = 0;
  Index count_ = 1;
  bool has_rows_ = false;
  Index slice_size_ = max_slice;
  std::optional<Nesting> nesting_;
};

}  // namespace springbed
