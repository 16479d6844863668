// A caller's values for one input, and their checks against its declaration.
#pragma once

#include "batch/fault.hpp"

namespace springbed {

inline constexpr std::size_t max_dimensions = 64;
inline constexpr Index item_size = sizeof(double);

/// A view of doubles laid out as in NumPy, with strides in bytes. No data means left out.
/// It has no initialisers, so that a call's table of these costs nothing to make.
struct Array {
  const double* data;
  const Index* lengths;
  const Index* strides;
  std::uint8_t rank;
  bool is_item;  // one thing of a list, which lacks the list's axis
  bool is_default;

  [[nodiscard]] std::span<const Index> shape() const { return {lengths, rank}; }
};

inline Array scalar(const double& value) { return {&value, nullptr, nullptr, 0, false, false}; }

/// An array's axes as its declaration reads them: those of the cases, and then each case's own.
/// An own axis that the array lacks has one item.
struct Axes {
  std::size_t of_cases;
  std::array<Index, 2> lengths{1, 1}, steps{0, 0};

  Axes(const Quantity& quantity, const Array& array);
};

/// The index of a flat place in a C-ordered shape.
Place unravel(Index flat, std::span<const Index> shape);

/// Of a shape. Throws std::bad_alloc if no memory could hold that many doubles.
Index count_values(std::span<const Index> shape);

/// Sets the strides of a dense array whose last axis is the slowest, with the others in C order.
void transpose_strides(std::span<const Index> shape, std::span<Index> strides);

/// Throws unless the array has the axes that its declaration asks for.
void check_shape(const Quantity& quantity, const Array& array);

/// For two inputs whose rows along an axis do not broadcast.
Fault unequal_rows(const Quantity& one, const Array& first, const Quantity& other,
                   const Array& second, std::string_view axis);

/// The first value that is out of range or out of order, within one case if there is a `place`.
std::optional<Fault> inspect(const Quantity& quantity, const Array& array, const Place& place = {});

/// "length[2, 0] is -1.5", for the case at a place in the batch.
void mention(Fault& fault, const Quantity& quantity, const Array& array, const Place& place,
             Index item);

}  // namespace springbed
