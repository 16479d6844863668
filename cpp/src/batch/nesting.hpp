// The order in which a batch is run if its kernel declares `outer` inputs, which are costly to
// change: loop interchange and loop tiling.
//
// Each axis of the batch is of one of three kinds. Along a "joint" axis both the outer inputs and
// the others vary, along an "outer" axis only the outer ones do, and the rest are "inner" axes.
// Whatever their order in the arrays, the cases are run as this nest of loops:
//
//   for each index of the joint axes
//     for each tile, which is up to 128 successive indices of the inner axes
//       for each row, which is an index of the outer axes
//         for each column, which is an index within the tile.
//
// So a kernel need work on its outer inputs only once for a row, and on the others only once for a
// tile. Rows are numbered through the whole nest, and a slice holds whole rows.
#pragma once

#include "batch/array.hpp"

namespace springbed {

class Nesting {
 public:
  /// A tile is at most this wide, so that what a kernel keeps for its columns stays in the cache.
  static constexpr Index widest_tile = 128;

  /// The bits say along which axes each of the outer inputs varies, and along which any other does.
  /// An earlier outer input is changed more seldom than a later one.
  Nesting(std::span<const Index> shape, std::span<const std::uint64_t> of_outer_inputs,
          std::uint64_t other_axes, Index largest_slice);

  /// The axes of more than one case, from the slowest to the fastest.
  [[nodiscard]] std::span<const std::uint8_t> axes() const { return {axes_.data(), axis_count_}; }
  [[nodiscard]] Index rows() const { return joint_ * tiles_ * outer_; }
  /// That of all tiles, except that the last may be narrower.
  [[nodiscard]] Index width() const { return width_; }

  struct Part {
    Nest nest;
    Index rows;
    Index first;  // the index of its first case, if the cases are counted along `axes`
  };
  /// As many of the rows from `first_row` on as make one slice.
  [[nodiscard]] Part slice(Index first_row, Index most_rows) const;

  /// Turns `row * width() + column` into the case's index in C order.
  [[nodiscard]] Index index_in_batch(Index index_in_nest) const;

 private:
  std::span<const Index> shape_;
  std::array<std::uint8_t, max_dimensions> axes_;
  std::size_t axis_count_ = 0;
  Index joint_ = 1, outer_ = 1, inner_ = 1;  // the numbers of indices of each kind of axis
  Index tiles_, width_, rows_in_slice_;
};

}  // namespace springbed
