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
inline constexpr double least_radius = 1e-9;

// What the method takes. A narrower panel loses its tilt to rounding, and a larger disc its centre.
inline constexpr double shortest_side = 1e-3, longest_side = 500, largest_radius = 30;
inline constexpr Index most_modes = 32'768;
inline constexpr Index mode_step = 2 * padded(1);  // so that each parity is whole vectors

/// The modes m = first, first + step and so on, along a side.
struct Waves {
  Numbers alpha, norm;  // the norm N is ∫cos²
  Numbers root_re, root_im;

  Waves() = default;
  Waves(double length, Index count, Index first, Index step)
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
  [[nodiscard]] SPRINGBED_INLINE Complex fading(Index i, double distance) const {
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
    const Real wave = load(&alpha[i]), half_angle = max(0.5 * (high - low) * wave, 1e-100);
    return sin_cos(0.5 * (low + high) * wave).cos * sin_cos(half_angle).sin / half_angle;
  }
};

/// The load's ∬q cos αu exp(-r v), with v from the first edge and from the second.
struct Reach {
  Complex near, far;

  [[nodiscard]] Complex of_parity(Index s) const { return s == 0 ? near + far : near - far; }
};

/// ∫q cos αu along the axis.
inline Real line_load(const Rectangle& patch, Index axis, const Waves& waves, Index i) {
  const double low = patch.low[axis], high = patch.high[axis];
  return patch.pressure * (high - low) * waves.mean(i, low, high);
}

inline Reach reach_of(const Rectangle& patch, Index axis, const Waves& waves, Index i,
                      double breadth) {
  const double low = patch.low[1 - axis], high = patch.high[1 - axis];
  const Complex across = line_load(patch, axis, waves, i) *
                         ((Complex{1.0, 0.0} - waves.fading(i, high - low)) / waves.root(i));
  return {across * waves.fading(i, low), across * waves.fading(i, breadth - high)};
}

/// Seen from outside, a disc is a complex force at its centre.
struct Pole {
  Pair centre;
  Complex force;

  explicit Pole(const Disc& disc)
      : centre(disc.centre),
        force(Real(disc.force) * kelvin_i(max(disc.radius, least_radius)).i1_ratio) {}

  [[nodiscard]] Complex line_load(Index axis, const Waves& waves, Index i) const {
    return sin_cos(centre[axis] * load(&waves.alpha[i])).cos * force;
  }
};

inline Reach reach_of(const Pole& pole, Index axis, const Waves& waves, Index i, double breadth) {
  const Complex force = pole.line_load(axis, waves, i);
  const double place = pole.centre[1 - axis];
  return {force * waves.fading(i, place), force * waves.fading(i, breadth - place)};
}

/// Of all the patches, for each vector of the modes.
inline std::vector<Reach> reach_of(const Patches& patches, Index axis, const Waves& waves,
                                   double breadth) {
  std::vector<Reach> sums(waves.size() / lanes, Reach{{0.0, 0.0}, {0.0, 0.0}});
  const auto add = [&](const auto& patch) {
    for (Index i = 0; i < waves.size(); i += lanes) {
      const Reach own = reach_of(patch, axis, waves, i, breadth);
      sums[i / lanes] = {sums[i / lanes].near + own.near, sums[i / lanes].far + own.far};
    }
    checkpoint();
  };
  for (const Rectangle& patch : patches.rectangles) add(patch);
  for (const Disc& patch : patches.discs) add(Pole(patch));
  return sums;
}

/// A mode of parity s is Re(c H) across the panel, with H = h [exp(-r v) ± exp(-r (b - v))].
struct ModeShape {
  Complex c;
  std::array<Complex, 2> h;
  Complex echo;  // exp(-r b)

  ModeShape(const Waves& waves, Index i, double breadth, double poisson)
      : c{1.0, (poisson - 1) * square(load(&waves.alpha[i]))}, echo(waves.fading(i, breadth)) {
    const Complex one{1.0, 0.0};
    h = {one / (waves.root(i) * (one - echo)), one / (waves.root(i) * (one + echo))};
  }

  [[nodiscard]] Complex at_edge(Index s) const {
    return h[s] * Reach{{1.0, 0.0}, echo}.of_parity(s);
  }
};

}  // namespace springbed::SPRINGBED_ISA::slabs
