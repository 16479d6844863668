// Sine, cosine and arctangent. xsimd's sincos picks one argument reduction for the whole vector,
// which lets a lane's last bit depend on its neighbours, and it is seven times slower on huge
// arguments.
#pragma once

#include "math/polynomial.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

inline constexpr double radians_per_degree = pi / 180;

template <class V>
struct SinCos {
  V sin, cos;
};

inline SinCos<double> sin_cos(double x) { return {std::sin(x), std::cos(x)}; }

#if defined(SPRINGBED_XSIMD)
/// Right to rounding up to 1e6, and beyond that to the rounding of x itself.
inline SinCos<Real> sin_cos(const Real& x) {
  const auto low = elementary::sin_cos(x.low);
  const auto high = elementary::sin_cos(x.high);
  return {{low[0], high[0]}, {low[1], high[1]}};
}
#endif

/// (atan t - t)/t³, in t².
template <std::size_t N>
inline constexpr auto arctangent_series =
    coefficients_of<N>([](int i) { return (i % 2 == 0 ? -1.0 : 1.0) / (2 * i + 3); });

/// The angle of the point (x, y), from -π to π, in two steps. It is 0 at the origin.
template <class V>
struct Angle {
  V base, t;  // it is base + atan t, with |t| <= 0.2

  static Angle of(V x, V y) {
    constexpr double tan_eighth = std::numbers::sqrt2 - 1;
    const V small = min(abs(x), abs(y));
    const V large = max(max(abs(x), abs(y)), std::numeric_limits<double>::min());
    const auto past_first = small > 0.2 * large;  // turn by π/8 or π/4
    const auto past_second = small > (2.0 / 3) * large;
    const V turn = where(past_second, 1.0, where(past_first, tan_eighth, 0.0));
    // The reflections into the point's octant do not wait for the division.
    const auto steep = abs(y) > abs(x);
    V base = where(past_second, pi / 4, where(past_first, pi / 8, 0.0));
    base = where(steep, pi / 2 - base, base);
    base = where(x < 0.0, pi - base, base);
    V sense = where(steep, -y, y);
    sense = where(x < 0.0, -sense, sense);
    return {copysign(base, y), (small - turn * large) / copysign(large + turn * small, sense)};
  }

  [[nodiscard]] V value() const {
    constexpr auto taylor = arctangent_series<10>;
    return base + (t + t * (t * t) * polynomial(taylor, t * t));
  }
};

template <class V>
V angle_of(V x, V y) {
  return Angle<V>::of(x, y).value();
}

/// atanh √z/√z, which is atan √-z/√-z for z < 0, and infinite from z = 1.
template <class V>
V atanh_ratio(V z) {
  const V x = max(sqrt(abs(z)), 1e-100);
  return branch(
             z < 0.0, [&] { return angle_of(V(1.0), x); },
             [&] { return where(x < 1.0, 0.5 * log1p(2.0 * x / (1.0 - x)), infinity); }) /
         x;
}

}  // namespace springbed::SPRINGBED_ISA
