// What a kernel sees: one vector of cases, with inputs and results addressed by their declarations.
//
// A kernel is a Declaration with a `name`, arrays `inputs` and `outputs` of Quantity, and a static
// `run(Cases<Kernel>&)`. `kernel_table` turns such structs into what the driver calls. A kernel
// with a type `Memory` takes one as a second argument, which lasts for a block of cases.
//
// A processor overlaps only so many instructions, so it idles through a long chain of roots and
// divisions. A kernel may cut such a chain into `stages`, in place of `run`. Each is run for
// several vectors before the next, and they share a `Work` for each vector. All run even after an
// error. One that returns false has nothing to do for the batch.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <tuple>

#include "batch/rows.hpp"

namespace springbed::SPRINGBED_ISA {

template <class K>
class Cases {
  using Input = Slot<K::inputs>;
  using Output = Slot<K::outputs>;

 public:
  Cases(const Block& block, Index start)
      : block_(block), start_(start), size_(std::min(lanes, block.count - start)) {}

  /// The number of lanes that hold cases. The rest repeat the last case.
  [[nodiscard]] Index size() const { return size_; }

  [[nodiscard]] bool has(Input input) const { return column(input).data != nullptr; }

  SPRINGBED_INLINE Real operator[](Input input) const {
    const Column& from = column(input);
    if (from.placement == Column::alike) return *from.data;
    prefetch(from.data + start_ + max_block, lanes);
    return load(from.data + start_);
  }

  /// A choice that holds for the whole batch.
  template <class Choice>
  [[nodiscard]] Choice choice(Input input) const {
    return static_cast<Choice>(static_cast<int>(*column(input).data));
  }

  [[nodiscard]] Rows rows(Input input) const { return {column(input), start_}; }
  [[nodiscard]] Row row(Input input, Index lane) const { return rows(input).of_lane(lane); }

  /// The kernel's first inputs.
  template <const auto& List>
  [[nodiscard]] RowGroup<List> group() const {
    static_assert(std::ranges::equal(List, std::span(K::inputs).first(List.size()), {},
                                     &Quantity::name, &Quantity::name));
    return {block_.inputs, start_};
  }

  /// Values that `make(table)` works out once for the whole batch, from inputs that are alike in
  /// every case. It is null for the first vector, which may be the only one, so no result may
  /// depend on having them.
  template <class Make>
  [[nodiscard]] const double* shared(const Make& make) const {
    if (block_.first + start_ == 0) return nullptr;
    const auto call = [](SharedTable& table, const void* context) {
      (*static_cast<const Make*>(context))(table);
    };
    return read_table(*block_.table, call, &make);
  }

  [[nodiscard]] bool wants(Output output) const { return target(output).data != nullptr; }

  SPRINGBED_INLINE void set(Output output, Real value) {
    double* const data = target(output).data;
    if (data == nullptr) return;
    check(output, value);
    store(data + start_, value);
  }

  /// A row for each case.
  void set(Output output, std::span<const Real> values) {
    if (wants(output)) write_rows(values, target(output).data + start_ * std::ssize(values), size_);
  }

  /// A vector or matrix for each case. A tail is buffered, so that the values stay in registers.
  template <std::size_t N>
  SPRINGBED_INLINE void set(Output output, const std::array<Real, N>& values) {
    if (!wants(output)) return;
    double* const data = target(output).data + start_ * std::ssize(values);
    std::array<double, lanes * N> tail;
    write_rows(values, size_ == lanes ? data : tail.data(), lanes);
    if (size_ < lanes) std::copy_n(tail.data(), size_ * N, data);
  }

  /// The values of a result that is packed.
  template <std::size_t N>
  SPRINGBED_INLINE void set_packed(Output output, const std::array<Real, N>& values) {
    const auto [data, width, plane] = target(output);
    for (std::size_t i = 0; i < N; ++i) {
      double* const to = data + static_cast<Index>(i) * plane + start_;
      prefetch(to + 8 * lanes, lanes);
      store_first(to, values[i], size_);
    }
    require_finite(values);
  }

  /// All of one case's values of a result, for a kernel that checks and writes them itself.
  [[nodiscard]] std::span<double> results(Output output, Index lane) const {
    const auto [data, width, plane] = target(output);
    return {data + (start_ + lane) * width, static_cast<std::size_t>(width)};
  }

  /// One case's row of a result that has its own length, as for `put_row`.
  void put(Output output, Index lane, std::span<const double> values,
           std::span<const double> filler) {
    if (wants(output)) put_row(block_, output.index, start_ + lane, values, filler);
  }

  SPRINGBED_INLINE void report(const Condition& condition, Index lane, Index item = no_item,
                               const std::array<double, 2>& figures = {}) {
    record(*block_.findings, {&condition, block_.first + start_ + lane, item, figures});
  }

  /// Reports what was found in a lane, if anything. False for an error, which a warning is not.
  bool passes(Index lane, const Finding& found) {
    if (found.condition == nullptr) return true;
    report(*found.condition, lane, found.item, found.figures);
    return found.condition->kind == Condition::out_of_range;
  }

  [[nodiscard]] bool failed() const { return block_.findings->error.condition != nullptr; }

  /// For what is wrong with every case alike. Returns false.
  bool refuse(const Condition& condition) {
    report(condition, 0, whole_batch);
    return false;
  }

  /// Reports the condition for the first lane where `ok` is false, and says whether there is none.
  SPRINGBED_INLINE bool require(Mask ok, const Condition& otherwise, Index item = no_item) {
    if (all(ok)) [[likely]]
      return true;
    report(otherwise, std::countr_one(bits_of(ok)), item);
    return false;
  }

  /// The same, for a condition whose text has figures.
  SPRINGBED_INLINE bool require_with(Mask ok, const Condition& otherwise, Real figure,
                                     Real second = 0.0) {
    if (all(ok)) [[likely]]
      return true;
    const Index lane = std::countr_one(bits_of(ok));
    report(otherwise, lane, no_item, {lane_of(figure, lane), lane_of(second, lane)});
    return false;
  }

 private:
  SPRINGBED_INLINE void require_finite(std::span<const Real> values) {
    Real even(0.0), odd(0.0);  // or NaN, if any value is not finite
    for (std::size_t i = 0; i + 1 < values.size(); i += 2) {
      even += 0.0 * values[i];
      odd += 0.0 * values[i + 1];
    }
    if (values.size() % 2 == 1) even += 0.0 * values.back();
    require(even == odd, overflow);
  }

  SPRINGBED_INLINE void check(Output output, Real value) {
    if (output.range.words == nullptr) return;
    if (output.range.low == -range::largest && output.range.high == range::largest &&
        all_finite(value)) [[likely]]
      return;
    require(value >= output.range.low && value <= output.range.high, overflow);
  }

  /// Fetches the memory for later rows in two parts, since all at once would stall the processor.
  SPRINGBED_INLINE void write_rows(std::span<const Real> values, double* to, Index count) {
    const Index half = lanes / 2 * std::ssize(values);
    prefetch(to + 4 * half, half);
    store_by_lane(to, values, count);
    prefetch(to + 5 * half, half);
    require_finite(values);
  }

  [[nodiscard]] const Column& column(Input input) const { return block_.inputs[input.index]; }
  [[nodiscard]] const Target& target(Output output) const { return block_.outputs[output.index]; }

  const Block& block_;
  Index start_;
  Index size_;
};

/// The index of the first value outside the range, or `count`.
SPRINGBED_NOINLINE inline Index first_outside(const Range& range, const double* data, Index count) {
  const Real low(range.low);
  const Real high(range.high);
  const auto inside = [&](Index i) { return load(data + i) >= low && load(data + i) <= high; };
  Index i = 0;
  while (i + 4 * lanes <= count &&
         all((inside(i) && inside(i + lanes)) && (inside(i + 2 * lanes) && inside(i + 3 * lanes))))
    i += 4 * lanes;
  while (i + lanes <= count && all(inside(i))) i += lanes;
  while (i < count && data[i] >= range.low && data[i] <= range.high) ++i;
  return i;
}

template <class K, auto stage>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void run_stage(const Block& block, Index first, Index end,
                                                    typename K::Work* work) {
  for (Index start = first; start < end; start += lanes) {
    Cases<K> cases(block, start);
    if constexpr (std::is_void_v<decltype(stage(cases, *work))>) {
      stage(cases, *work++);
    } else if (!stage(cases, *work++)) {
      return;
    }
  }
}

template <class K>
void run_vectors(const Block& block)
  requires requires { K::stages; }
{
  // Few enough to stay in the first cache.
  std::array<typename K::Work, std::min<Index>(16, 128 / lanes)> work;
  for (Index first = 0, end = 0; first < block.count; first = end) {
    end = std::min(first + lanes * std::ssize(work), block.count);
    [&]<std::size_t... stage>(std::index_sequence<stage...>) {
      (run_stage<K, std::get<stage>(K::stages)>(block, first, end, work.data()), ...);
    }(std::make_index_sequence<std::tuple_size_v<decltype(K::stages)>>());
  }
}

template <class K>
void run_vectors(const Block& block) {
  [[maybe_unused]] typename K::Memory memory;
  for (Index start = 0; start < block.count; start += lanes) {
    Cases<K> cases(block, start);
    if constexpr (std::is_empty_v<typename K::Memory>) {
      K::run(cases);
    } else {
      K::run(cases, memory);
    }
    if (block.findings->error.condition != nullptr) break;
  }
}

template <class K>
void run_block(const Block& block) {
  static_assert(K::inputs.size() <= max_operands && K::outputs.size() <= max_operands);
  for (std::size_t i = 0; i < K::inputs.size(); ++i) {
    const Column& input = block.inputs[i];
    if (input.data == nullptr || !K::inputs[i].axis.empty()) continue;
    const Range& range = K::inputs[i].range;
    if (input.placement == Column::alike
            ? !range.holds(*input.data)
            : first_outside(range, input.data, block.count) < block.count) {
      return record(*block.findings, {&invalid_input, block.first});
    }
  }

  run_vectors<K>(block);
}

template <class K>
constexpr void (*runner_of())(const Block&) {
  if constexpr (requires { &K::run; } || requires { K::stages; }) return run_block<K>;
  return nullptr;
}

template <class... K>
inline constexpr std::array<Kernel, sizeof...(K)> kernel_table{
    Kernel{K::name, K::inputs, K::outputs, runner_of<K>(), K::cost, K::usual_length}...};

}  // namespace springbed::SPRINGBED_ISA
