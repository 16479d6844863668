// Finds where successive cases of a batch lie in an array, by counting like an odometer.
#pragma once

#include <algorithm>
#include <numeric>

#include "batch/array.hpp"

namespace springbed {

/// It covers `count` cases from the one numbered `first` on, where the cases are counted along the
/// given axes, of which the last is the fastest.
class Walk {
 public:
  /// An array's step along each axis of the batch, in values.
  using Strides = std::array<Index, max_dimensions>;

  Walk(std::span<const Index> shape, std::span<const std::uint8_t> axes, Index first, Index count)
      : shape_(shape), axes_(axes), count_(count) {
    for (std::size_t i = axes.size(); i-- > 0; first /= shape[axes[i]])
      start_[i] = first % shape[axes[i]];
  }
  /// The same in C order.
  Walk(std::span<const Index> shape, Index first, Index count)
      : Walk(shape, std::span(in_order).first(shape.size()), first, count) {}

  [[nodiscard]] Index count() const { return count_; }

  /// Calls `visit(offset, stride, length)` for each run of cases along the fastest axis.
  template <class Visit>
  void operator()(const Strides& strides, const Visit& visit) const {
    const std::size_t last = axes_.size() - 1;
    const Index length = shape_[axes_[last]], stride = strides[axes_[last]];
    std::array<Index, max_dimensions> index;
    Index offset = 0;
    for (std::size_t i = 0; i < last; ++i) offset += (index[i] = start_[i]) * strides[axes_[i]];
    for (Index left = count_, first = start_[last]; left > 0; first = 0) {
      const Index run = std::min(length - first, left);
      visit(offset + first * stride, stride, run);
      left -= run;
      for (std::size_t i = last; i-- > 0;) {
        offset += strides[axes_[i]];
        if (++index[i] < shape_[axes_[i]]) break;
        offset -= shape_[axes_[i]] * strides[axes_[i]];
        index[i] = 0;
      }
    }
  }

 private:
  static constexpr auto in_order = [] {
    std::array<std::uint8_t, max_dimensions> axes{};
    std::iota(axes.begin(), axes.end(), std::uint8_t{0});
    return axes;
  }();

  std::span<const Index> shape_;
  std::span<const std::uint8_t> axes_;
  Index count_;
  std::array<Index, max_dimensions> start_;
};

}  // namespace springbed
