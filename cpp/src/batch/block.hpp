// A block of cases, which a kernel takes through its formula a step at a time.
//
// A processor overlaps only so many instructions, so it idles through one long chain of roots,
// logarithms and divisions. A step is a short loop over the block's vectors, whose chains do not
// depend on each other and so overlap. What one step leaves for the next is a `PerVector`:
//
//   PerVector<Real> logarithm;
//   for (auto [v, cases] : block) logarithm[v] = log(cases[p::x]);
//   for (auto [v, cases] : block) cases.set(p::y, exp(cases[p::n] * logarithm[v]));
//
// A step is best about as long as one elementary function. A choice between whole paths is made
// once for the block, but it may only skip work: no case's result may depend on its neighbours.
#pragma once

#include <utility>

#include "batch/cases.hpp"
#include "batch/tiles.hpp"

namespace springbed::SPRINGBED_ISA {

template <class K>
class Block {
  using Input = Slot<K::inputs>;
  using Output = Slot<K::outputs>;

 public:
  Block(const Operands<K>& operands, Index start)
      : operands_(operands),
        start_(start),
        count_(std::min(block_cases, operands.slice.count - start)) {}

  /// The number of its vectors.
  [[nodiscard]] Index size() const { return (count_ + lanes - 1) / lanes; }
  /// After the last, the kernel's `Memory` is gone.
  [[nodiscard]] bool is_last() const { return start_ + count_ == operands_.slice.count; }

  Cases<K> operator[](Index v) const { return {operands_, start_ + v * lanes}; }

  /// Where its first case lies in the slice. A kernel may put off a case until a later block, and
  /// then reads and writes it by its place.
  [[nodiscard]] Index start() const { return start_; }
  [[nodiscard]] double value_at(Input input, Index place) const {
    const auto [data, step] = operands_.sources[input.index];
    return data[place * step];
  }
  void set_at(Output output, Index place, double value) const {
    if (!wants(output)) return;
    if (!output.range.holds(value)) Cases<K>(operands_, place).report(overflow, 0);
    operands_.slice.outputs[output.index].data[place] = value;
  }

  struct Iterator {
    const Block& block;
    Index v;

    std::pair<Index, Cases<K>> operator*() const { return {v, block[v]}; }
    void operator++() { ++v; }
    bool operator!=(Index end) const { return v < end; }
  };
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Index end() const { return size(); }

  /// The range for steps that mostly compute, which fetch the block's memory meanwhile.
  [[nodiscard]] Steps steps() const {
    Steps steps(size());
    const auto expect_rows = [&](const double* data, Index width, Index step) {
      for (Index j = 0; j < std::min<Index>(width, 16); ++j) steps.expect(data + j * step);
    };
    const Slice& slice = operands_.slice;
    for (std::size_t i = 0; i < K::inputs.size(); ++i) {
      const Column& input = slice.inputs[i];
      if (input.placement == Column::adjacent) steps.expect(input.data + start_ + block_cases);
      if (input.placement == Column::end_to_end)
        expect_rows(input.data + (start_ + block_cases) * input.length, input.length, block_cases);
    }
    for (std::size_t i = 0; i < K::outputs.size(); ++i) {
      const auto [data, width, plane] = slice.outputs[i];
      if (data != nullptr)
        expect_rows(data + start_ * (plane > 0 ? 1 : width), width,
                    plane > 0 ? plane : block_cases);
    }
    return steps;
  }

  [[nodiscard]] bool has(Input input) const { return (*this)[0].has(input); }
  [[nodiscard]] bool wants(Output output) const { return (*this)[0].wants(output); }
  template <class Choice>
  [[nodiscard]] Choice choice(Input input) const {
    return (*this)[0].template choice<Choice>(input);
  }
  [[nodiscard]] bool failed() const { return (*this)[0].failed(); }

  /// Whether every case of the batch has the same.
  [[nodiscard]] bool are_alike(std::initializer_list<Input> inputs) const {
    return std::ranges::all_of(inputs, [&](const Input& input) {
      return operands_.slice.inputs[input.index].placement == Column::alike;
    });
  }
  /// The number of vectors that a step must take if it reads only these inputs.
  [[nodiscard]] Index distinct(std::initializer_list<Input> inputs) const {
    return are_alike(inputs) ? 1 : size();
  }

  /// A plain input, for code that several kernels share.
  [[nodiscard]] Vectors<const double> values(Input input) const {
    const auto [data, step] = operands_.sources[input.index];
    return {data + start_ * step, lanes * step};
  }

  [[nodiscard]] RowReader<> reader(Input input) const { return {(*this)[0].rows(input), size()}; }

  /// A result's rows. The kernel itself checks that they are finite.
  [[nodiscard]] RowWriter writer(Output output) const {
    return {operands_.slice.outputs[output.index], start_, count_};
  }

 private:
  const Operands<K>& operands_;
  Index start_, count_;
};

}  // namespace springbed::SPRINGBED_ISA
