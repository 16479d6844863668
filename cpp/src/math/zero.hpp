// A zero that is known when a formula is compiled, so that a special case needs no formula of its
// own. The compiler may not strike out a term with the factor 0.0, since 0·∞ is NaN.
#pragma once

#include <concepts>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

struct Zero {};

template <class V>
concept Number = std::same_as<V, double> || std::same_as<V, Real>;

inline Zero operator*(Zero, Zero) { return {}; }
inline Zero operator+(Zero, Zero) { return {}; }
Zero operator*(Zero, const Number auto&) { return {}; }
Zero operator*(const Number auto&, Zero) { return {}; }
auto operator+(Zero, const Number auto& b) { return b; }
auto operator+(const Number auto& a, Zero) { return a; }

}  // namespace springbed::SPRINGBED_ISA
