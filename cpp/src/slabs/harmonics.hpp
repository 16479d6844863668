// The terms of a panel's series, and what a load does to each. docs/numerics.md has the method.
//
// Within the solver, lengths are in radii of relative stiffness, and D = k = 1. A mode of `axis` is
// cos αu along that axis, and has exp(-r v) across it, with r = √(α² + i).
#pragma once

#include "math/kelvin.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Along x and y, so that one code serves both axes. The other axis is `1 - axis`.
using Pair = std::array<double, 2>;

struct Rectangle {
  Pair low, high;
  double pressure;
};

/// A point load has no radius.
struct Disc {
  Pair centre;
  double radius, force;
};

struct Patches {
  std::vector<Rectangle> rectangles;
  std::vector<Disc> discs;
};

/// Stands in for a point, whose deflection it has to rounding.
inline constexpr double point_radius = 1e-9;

// What the method takes. A narrower panel loses its tilt to rounding, and a larger disc its centre.
inline constexpr double shortest_side = 1e-3, longest_side = 500, largest_radius = 30;
inline constexpr Index most_modes = 32'768;
inline constexpr Index mode_step = 2 * padded(1);  // so that each parity is whole vectors

/// The modes m = first, first + step and so on, along a side.
struct Harmonics {
  Numbers alpha, norm;  // the norm N is ∫cos²
  Numbers root_re, root_im;

  Harmonics() = default;
  Harmonics(double length, Index count, Index first, Index step)
      : alpha(count), norm(count, 0.5 * length), root_re(count), root_im(count) {
    for (Index i = 0; i < count; ++i)
      alpha[i] = pi / length * static_cast<double>(first + i * step);
    if (first == 0) norm[0] = length;
    for (Index i = 0; i < count; i += lanes) {
      const Complex r = square_root({square(load(&alpha[i])), 1.0});
      store(&root_re[i], r.re);
      store(&root_im[i], r.im);
    }
  }

  [[nodiscard]] Index size() const { return std::ssize(alpha); }
  [[nodiscard]] Complex root(Index i) const { return {load(&root_re[i]), load(&root_im[i])}; }
  /// exp(-r distance). It is cut off where even the largest disc, which magnifies it, leaves
  /// nothing.
  [[nodiscard]] SPRINGBED_INLINE Complex attenuation(Index i, double distance) const {
    if (distance == 0) return {1.0, 0.0};
    if (root_re[i] * distance > 30 + min(distance, largest_radius)) return {0.0, 0.0};
    // The angle falls as 1/2α, so most modes need only a short series for it.
    const Real angle = distance * load(&root_im[i]);
    if (root_im[i] * distance > 0.25) return decaying_wave({distance * load(&root_re[i]), angle});
    constexpr auto cosine = trigonometric_series<5>(2), sine = trigonometric_series<5>(3);
    const Real size = decay(distance * load(&root_re[i])), squared = square(angle);
    return {size + size * squared * polynomial(cosine, squared),
            size * angle * (-1.0 - squared * polynomial(sine, squared))};
  }

  /// The mean of the cosines over a stretch.
  [[nodiscard]] Real mean(Index i, double low, double high) const {
    const Real wavenumber = load(&alpha[i]),
               half_angle = max(0.5 * (high - low) * wavenumber, 1e-100);
    return sin_cos(0.5 * (low + high) * wavenumber).cos * sin_cos(half_angle).sin / half_angle;
  }
};

/// The load's ∬q cos αu exp(-r v), with v from the first edge and from the second.
struct LoadTransform {
  Complex from_low, from_high;

  [[nodiscard]] Complex of_parity(Index s) const {
    return s == 0 ? from_low + from_high : from_low - from_high;
  }
};

/// ∫q cos αu along the axis.
inline Real cosine_transform(const Rectangle& patch, Index axis, const Harmonics& harmonics,
                             Index i) {
  const double low = patch.low[axis], high = patch.high[axis];
  return patch.pressure * (high - low) * harmonics.mean(i, low, high);
}

inline LoadTransform transform_of(const Rectangle& patch, Index axis, const Harmonics& harmonics,
                                  Index i, double breadth) {
  const double low = patch.low[1 - axis], high = patch.high[1 - axis];
  const Complex across =
      cosine_transform(patch, axis, harmonics, i) *
      ((Complex{1.0, 0.0} - harmonics.attenuation(i, high - low)) / harmonics.root(i));
  return {across * harmonics.attenuation(i, low),
          across * harmonics.attenuation(i, breadth - high)};
}

/// Seen from outside, a disc is a complex force at its centre.
struct EquivalentForce {
  Pair centre;
  Complex force;

  explicit EquivalentForce(const Disc& disc)
      : centre(disc.centre),
        force(Real(disc.force) * kelvin_i(max(disc.radius, point_radius)).i1_ratio) {}

  [[nodiscard]] Complex cosine_transform(Index axis, const Harmonics& harmonics, Index i) const {
    return sin_cos(centre[axis] * load(&harmonics.alpha[i])).cos * force;
  }
};

inline LoadTransform transform_of(const EquivalentForce& point, Index axis,
                                  const Harmonics& harmonics, Index i, double breadth) {
  const Complex force = point.cosine_transform(axis, harmonics, i);
  const double place = point.centre[1 - axis];
  return {force * harmonics.attenuation(i, place),
          force * harmonics.attenuation(i, breadth - place)};
}

/// Of all the patches, for each vector of the modes.
inline std::vector<LoadTransform> transform_of(const Patches& patches, Index axis,
                                               const Harmonics& harmonics, double breadth) {
  std::vector<LoadTransform> sums(harmonics.size() / lanes, LoadTransform{{0.0, 0.0}, {0.0, 0.0}});
  const auto add = [&](const auto& patch) {
    for (Index i = 0; i < harmonics.size(); i += lanes) {
      const LoadTransform own = transform_of(patch, axis, harmonics, i, breadth);
      sums[i / lanes] = {sums[i / lanes].from_low + own.from_low,
                         sums[i / lanes].from_high + own.from_high};
    }
    checkpoint();
  };
  for (const Rectangle& patch : patches.rectangles) add(patch);
  for (const Disc& patch : patches.discs) add(EquivalentForce(patch));
  return sums;
}

/// A mode of parity s is Re(c H) across the panel, with H = h [exp(-r v) ± exp(-r (b - v))].
struct ModeShape {
  Complex c;
  std::array<Complex, 2> h;
  Complex edge_to_edge;  // exp(-r b)

  ModeShape(const Harmonics& harmonics, Index i, double breadth, double poisson)
      : c{1.0, (poisson - 1) * square(load(&harmonics.alpha[i]))},
        edge_to_edge(harmonics.attenuation(i, breadth)) {
    const Complex one{1.0, 0.0};
    h = {one / (harmonics.root(i) * (one - edge_to_edge)),
         one / (harmonics.root(i) * (one + edge_to_edge))};
  }

  [[nodiscard]] Complex at_edge(Index s) const {
    return h[s] * LoadTransform{{1.0, 0.0}, edge_to_edge}.of_parity(s);
  }
};

}  // namespace springbed::SPRINGBED_ISA::slabs
