// The index type, and the doubles that have no literal.
#pragma once

#include <cstddef>
#include <limits>

namespace springbed {

using Index = std::ptrdiff_t;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

}  // namespace springbed
