#include "batch/nesting.hpp"

#include <algorithm>

namespace springbed {

Nesting::Nesting(std::span<const Index> shape, std::uint64_t outer_axes, std::uint64_t other_axes,
                 Index largest_slice)
    : shape_(shape) {
  const auto append = [&](std::uint64_t kind, Index& count) {
    for (std::size_t d = 0; d < shape.size(); ++d) {
      if ((kind >> d & 1U) == 0 || shape[d] == 1) continue;
      axes_[axis_count_++] = static_cast<std::uint8_t>(d);
      count *= shape[d];
    }
  };
  append(outer_axes & other_axes, joint_);
  append(outer_axes & ~other_axes, outer_);
  append(~outer_axes, inner_);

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
