// What a kernel sees: one vector of cases, with inputs and results addressed by their declarations.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>

#include "batch/rows.hpp"

namespace springbed::SPRINGBED_ISA {

/// A plain input's values over a slice. If they are alike it has one vector of them, and a step of
/// zero, so that reading an input takes no branch.
using Source = Vectors<const double>;

/// A case's place in the loops of nesting.hpp.
struct NestPlace {
  Nest nest;
  Index row, column;

  [[nodiscard]] Index tile() const { return row / nest.height; }
  /// Moves to the next case.
  void advance() {
    if (++column < nest.width) return;
    column = 0;
    ++row;
  }
};

template <class K>
struct Operands {
  const Slice& slice;
  std::array<Source, K::inputs.size()> sources;

  explicit Operands(const Slice& of) : slice(of) {}
};

template <class K>
class Cases {
  using Input = Slot<K::inputs>;
  using Output = Slot<K::outputs>;

 public:
  Cases(const Operands<K>& operands, Index start)
      : slice_(operands.slice),
        sources_(operands.sources.data()),
        start_(start),
        size_(std::min(lanes, slice_.count - start)) {}

  /// The number of lanes that hold cases. The rest repeat the last case.
  [[nodiscard]] Index size() const { return size_; }

  [[nodiscard]] bool has(Input input) const { return column(input).data != nullptr; }

  SPRINGBED_INLINE Real operator[](Input input) const { return sources_[input.index][start_]; }

  /// A plain input's values from the first lane on, which go on to the end of the slice.
  [[nodiscard]] Row onward(Input input) const {
    const auto [data, step] = sources_[input.index];
    return {data + start_ * step, slice_.count - start_, step};
  }

  /// Where the first lane's case lies in the loops of nesting.hpp.
  [[nodiscard]] NestPlace nest_place() const {
    const Nest& nest = slice_.nest;
    return {nest, nest.first_row + start_ / nest.width, start_ % nest.width};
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
    return {slice_.inputs, start_};
  }

  /// Values that `make(table)` works out once for the whole batch, from inputs that are alike in
  /// every case. It is null for the first vector, which may be the only one, so no result may
  /// depend on having them.
  template <class Make>
  [[nodiscard]] const double* shared(const Make& make) const {
    if (slice_.first + start_ == 0) return nullptr;
    const auto call = [](SharedTable& table, const void* context) {
      (*static_cast<const Make*>(context))(table);
    };
    return read_table(*slice_.table, call, &make);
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
    if (!wants(output)) return;
    if (target(output).plane > 0) return set_planes(output, values);
    write_rows(values, target(output).data + start_ * std::ssize(values), size_);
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

  /// The values of a result that is packed or transposed.
  SPRINGBED_INLINE void set_planes(Output output, std::span<const Real> values) {
    const auto [data, width, plane] = target(output);
    for (Index i = 0; i < std::ssize(values); ++i)
      store_first(data + i * plane + start_, values[i], size_);
    require_finite(values);
  }

  /// Where a row's items go, for a kernel that checks them itself and has no time to copy them:
  /// straight into a transposed result, or else into the `room`. Then it must `finish_items`.
  [[nodiscard]] Vectors<double> items(Output output, std::span<Real> room) const {
    if (takes_items(output)) return {target(output).data + start_, target(output).plane};
    return {reinterpret_cast<double*>(room.data()), lanes};
  }
  void finish_items(Output output, std::span<const Real> room) const {
    if (wants(output) && !takes_items(output)) write_items(target(output), start_, size_, 0, room);
  }

  /// All of one case's values of a result, for a kernel that checks and writes them itself.
  [[nodiscard]] std::span<double> results(Output output, Index lane) const {
    const auto [data, width, plane] = target(output);
    return {data + (start_ + lane) * width, static_cast<std::size_t>(width)};
  }

  /// One case's row of a result that has its own length, as for `put_row`.
  void put(Output output, Index lane, std::span<const double> values,
           std::span<const double> filler) {
    if (wants(output)) put_row(slice_, output.index, start_ + lane, values, filler);
  }

  SPRINGBED_INLINE void report(const Condition& condition, Index lane, Index item = no_item,
                               const std::array<double, 2>& figures = {}) {
    record(*slice_.findings, {&condition, slice_.first + start_ + lane, item, figures});
  }

  /// Reports what was found in a lane, if anything. False for an error, which a warning is not.
  bool passes(Index lane, const Finding& found) {
    if (found.condition == nullptr) return true;
    report(*found.condition, lane, found.item, found.figures);
    return found.condition->kind == Condition::out_of_range;
  }

  [[nodiscard]] bool failed() const { return slice_.findings->error.condition != nullptr; }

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
                                     Real second = 0.0, Index item = no_item) {
    if (all(ok)) [[likely]]
      return true;
    const Index lane = std::countr_one(bits_of(ok));
    report(otherwise, lane, item, {lane_of(figure, lane), lane_of(second, lane)});
    return false;
  }

  SPRINGBED_INLINE void require_finite(std::span<const Real> values) {
    Real even(0.0), odd(0.0);  // or NaN, if any value is not finite
    for (std::size_t i = 0; i + 1 < values.size(); i += 2) {
      even += 0.0 * values[i];
      odd += 0.0 * values[i + 1];
    }
    if (values.size() % 2 == 1) even += 0.0 * values.back();
    require(even == odd, overflow);
  }

 private:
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

  [[nodiscard]] bool takes_items(Output output) const {
    return wants(output) && target(output).plane > 0 && size_ == lanes;
  }

  [[nodiscard]] const Column& column(Input input) const { return slice_.inputs[input.index]; }
  [[nodiscard]] const Target& target(Output output) const { return slice_.outputs[output.index]; }

  const Slice& slice_;
  const Source* sources_;
  Index start_;
  Index size_;
};

}  // namespace springbed::SPRINGBED_ISA
