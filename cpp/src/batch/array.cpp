#include "batch/array.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "batch/dispatch.hpp"

namespace springbed {
namespace {

using Indices = std::array<Index, max_dimensions>;

struct TooManyValues : std::bad_alloc {
  [[nodiscard]] const char* what() const noexcept override {
    return "this batch needs more memory than can be addressed; check that the shapes broadcast as "
           "you meant";
  }
};

/// Searches the dimensions from `dimension` on, and leaves the place of a bad value in `index`.
template <class Test>
const double* find(const Test& is_bad, const Array& array, const double* data,
                   std::size_t dimension, Indices& index) {
  if (dimension == array.rank) return is_bad(data) ? data : nullptr;
  const Index step = array.strides[dimension] / item_size;
  // Values that were broadcast are all alike, though two of them still fail to increase.
  const Index distinct = dimension + 1 == array.rank ? 2 : 1;
  const Index length = std::min(array.lengths[dimension], step == 0 ? distinct : PTRDIFF_MAX);
  for (Index& i = index[dimension] = 0; i < length; ++i) {
    const double* const at = data + i * step;
    if (dimension + 1 == array.rank) {
      if (is_bad(at)) return at;
    } else if (const double* const bad = find(is_bad, array, at, dimension + 1, index)) {
      return bad;
    }
  }
  return nullptr;
}

/// Negative unless the values along the first `axes` follow one another in C order.
Index dense_count(const Array& array, std::size_t axes) {
  Index count = 1;
  for (std::size_t d = axes; d-- > 0; count *= array.lengths[d]) {
    if (array.lengths[d] != 1 && array.strides[d] != count * item_size) return -1;
  }
  return count;
}

/// The same for all axes, of which the last may be the slowest, as in a transposed result.
Index dense_count(const Array& array) {
  const Index item = dense_count(array, array.rank - 1);
  const bool is_transposed = item >= 0 && array.strides[array.rank - 1] == item * item_size;
  return is_transposed ? item * array.shape().back() : dense_count(array, array.rank);
}

/// A quick test that passes most large arrays.
bool is_dense_and_inside(const Range& range, const Array& array) {
  const Index count = dense_count(array);
  return count >= 0 && active_instruction_set().first_outside(range, array.data, count) == count;
}

/// The same, for rows that must increase. Only their ends can then be out of range.
bool is_dense_and_increasing(const Range& range, const Array& array) {
  const Index count = dense_count(array, array.rank), length = array.shape().back();
  const auto increases = active_instruction_set().increases;
  for (Index first = 0; first < count; first += length) {
    const double* const row = array.data + first;
    if (!range.holds(row[0]) || !range.holds(row[length - 1]) || !increases(row, length))
      return false;
  }
  return count >= 0;
}

/// Where the case at a place in the batch lies in the array, whose axes broadcast.
const double* locate(const Array& array, std::size_t axes, const Place& place, Indices& index) {
  const double* data = array.data;
  for (std::size_t d = 0; d < axes; ++d) {
    index[d] = std::min(place[place.size() - axes + d], array.lengths[d] - 1);
    data += index[d] * array.strides[d] / item_size;
  }
  return data;
}

}  // namespace

Axes::Axes(const Quantity& quantity, const Array& array) : of_cases(array.rank) {
  const auto take = [&](std::size_t own) {
    if (of_cases == 0) return;
    lengths[own] = array.lengths[--of_cases];
    if (lengths[own] != 1) steps[own] = array.strides[of_cases] / item_size;
  };
  if (!quantity.inner_axis.empty() || quantity.shape[0] > 0) take(1);
  if (!quantity.axis.empty() && !array.is_item) take(0);
}

Place unravel(Index flat, std::span<const Index> shape) {
  Place place(shape.size());
  for (std::size_t d = shape.size(); d-- > 0; flat /= shape[d]) place[d] = flat % shape[d];
  return place;
}

Index count_values(std::span<const Index> shape) {
  double bound = item_size;
  for (const Index length : shape) bound *= static_cast<double>(std::max<Index>(length, 1));
  if (bound >= 0x1p63) throw TooManyValues();
  Index count = 1;
  for (const Index length : shape) count *= length;
  return count;
}

void transpose_strides(std::span<const Index> shape, std::span<Index> strides) {
  Index stride = item_size;
  for (std::size_t d = shape.size() - 1; d-- > 0; stride *= shape[d]) strides[d] = stride;
  strides.back() = stride;
}

void check_shape(const Quantity& quantity, const Array& array) {
  const bool is_one = quantity.type >= Quantity::flag && quantity.axis.empty();
  if (is_one && array.rank > 0)
    throw Fault().shape(quantity, array.shape()).say(", but it is one for the whole batch");
  if (quantity.least_length == 0 && quantity.shape[0] == 0) return;
  const auto [length, inner] = Axes(quantity, array).lengths;
  if (length >= quantity.least_length && (quantity.shape[0] == 0 || inner == quantity.shape[0]))
    return;
  Fault fault;
  if (length == 0) fault.name(quantity.name).say(" is empty");
  if (length != 0) fault.shape(quantity, array.shape());
  fault.say(", but needs " + std::to_string(quantity.least_length) + " or more ");
  throw fault.say(quantity.shape[0] == 0 ? "values"
                                         : "rows of " + std::to_string(quantity.shape[0]));
}

Fault unequal_rows(const Quantity& one, const Array& first, const Quantity& other,
                   const Array& second, std::string_view axis) {
  return Fault()
      .shape(one, first.shape())
      .say(" and ")
      .shape(other, second.shape())
      .say(", but the last axis of both", ", but both")
      .say(" must have one value per ")
      .say(axis);
}

std::optional<Fault> inspect(const Quantity& quantity, const Array& array, const Place& place) {
  const Range& range = quantity.range;
  if (array.data == nullptr || range.words == nullptr || std::ranges::count(array.shape(), 0) > 0)
    return {};
  const Axes axes(quantity, array);
  const std::size_t fixed = place.empty() ? 0 : axes.of_cases;
  const bool is_real = quantity.type == Quantity::real;
  Indices index;
  const double* const data = locate(array, fixed, place, index);
  const auto at_fault = [&] {
    Fault fault;
    fault.place.emplace(index.begin(), index.begin() + static_cast<Index>(axes.of_cases));
    if (axes.of_cases < array.rank) fault.item = index[axes.of_cases];
    return std::pair(fault, Place(index.begin(), index.begin() + array.rank));
  };

  const bool must_increase = quantity.is_increasing && axes.of_cases < array.rank;
  if (must_increase && is_real && fixed == 0 && is_dense_and_increasing(range, array)) return {};
  if (!is_real || fixed > 0 || array.rank == 0 || !is_dense_and_inside(range, array)) {
    const auto outside = [&](const double* value) {
      return !range.holds(*value) || (!is_real && *value != std::floor(*value));
    };
    if (const double* bad = find(outside, array, data, fixed, index)) {
      auto [fault, where] = at_fault();
      return fault.value(quantity.name, where, *bad).say(", but it must be ").say(range.words);
    }
  }
  if (!must_increase) return {};
  const Index step = axes.steps[0];
  const auto stalls = [&](const double* value) {
    return index[axes.of_cases] > 0 && value[0] <= value[-step];
  };
  const double* const bad = find(stalls, array, data, fixed, index);
  if (bad == nullptr) return {};
  auto [fault, where] = at_fault();
  const auto decimal = [](double value) {
    const std::string digits = describe_figure(value);
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
  };
  fault.name(quantity.name).say(" must increase, but ").name(quantity.name, where);
  return fault.say(" is " + decimal(*bad) + " after " + decimal(bad[-step]));
}

void mention(Fault& fault, const Quantity& quantity, const Array& array, const Place& place,
             Index item) {
  if (array.data == nullptr || std::ranges::count(array.shape(), 0) > 0) {
    fault.name(quantity.name).say(" is not given");
    return;
  }
  const Axes axes(quantity, array);
  Indices index{};
  const double* data = locate(array, axes.of_cases, place, index);
  if (axes.of_cases < array.rank) {
    index[axes.of_cases] = std::clamp<Index>(item, 0, axes.lengths[0] - 1);
    data += index[axes.of_cases] * axes.steps[0];
  }
  fault.value(quantity.name, {index.begin(), index.begin() + array.rank}, *data);
}

}  // namespace springbed
