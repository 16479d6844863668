#include "batch/nesting.hpp"

#include <algorithm>
#include <utility>

namespace springbed {

Nesting::Nesting(std::span<const Index> shape, std::span<const std::uint64_t> of_outer_inputs,
                 std::uint64_t other_axes, Index largest_slice)
    : shape_(shape) {
  std::uint64_t placed = 0;
  const auto append = [&](std::uint64_t axes, Index& count) {
    const std::uint64_t kind = axes & ~std::exchange(placed, placed | axes);
    for (std::size_t d = 0; d < shape.size(); ++d) {
      if ((kind >> d & 1U) == 0 || shape[d] == 1) continue;
      axes_[axis_count_++] = static_cast<std::uint8_t>(d);
      count *= shape[d];
    }
  };
  for (const std::uint64_t own : of_outer_inputs) append(own & other_axes, joint_);
  for (const std::uint64_t own : of_outer_inputs) append(own, outer_);
  append(~std::uint64_t{0}, inner_);

  // Several tiles are made as nearly equal as whole vectors allow.
  const auto parts_of = [](Index count, Index size) { return (count + size - 1) / size; };
  const Index fewest_tiles = parts_of(inner_, std::min(widest_tile, largest_slice));
  width_ =
      fewest_tiles == 1 ? inner_ : max_lanes * parts_of(parts_of(inner_, fewest_tiles), max_lanes);
  tiles_ = parts_of(inner_, width_);
  // Successive rows are adjacent along the axes only if they span all the inner indices.
  rows_in_slice_ = tiles_ == 1 ? largest_slice / width_ : 1;
}

Nesting::Part Nesting::slice(Index first_row, Index most_rows) const {
  const Index tile = first_row / outer_, first_column = tile % tiles_ * width_;
  return {.nest = {.width = std::min(width_, inner_ - first_column),
                   .height = outer_,
                   .first_row = first_row},
          .rows = std::min(most_rows, rows_in_slice_),
          .first = (tile / tiles_ * outer_ + first_row % outer_) * inner_ + first_column};
}

Index Nesting::index_in_batch(Index index_in_nest) const {
  Index rest = slice(index_in_nest / width_, 1).first + index_in_nest % width_, index = 0;
  for (std::size_t i = axis_count_; i-- > 0; rest /= shape_[axes_[i]])
    index += rest % shape_[axes_[i]] * count_values(shape_.subspan(axes_[i] + 1));
  return index;
}

}  // namespace springbed
