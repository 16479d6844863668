// The cosine series along one side of a panel, and the transforms of loads that it needs. This file
// sets the notation of the folder, and solver.hpp lists the other files in reading order.
//
// A panel has the flexural rigidity D and Poisson's ratio ν, and its subgrade has the modulus k.
// The solver's units make D = k = 1, so lengths are in radii of relative stiffness, and the
// deflection w under the pressure q obeys
//
//   ∇⁴w + w = q.
//
// The operator factorises, so that w = -Im U, where (i - ∇²) U = q.
//
// The same code serves both axes. The coordinate u runs from 0 to the length a along the chosen
// `axis`, and v runs from 0 to the breadth b across it. The edge v = 0 is the low edge, and v = b
// is the high edge. Harmonic m is cos αu, with α = mπ/a. Without load it varies across the panel as
// exp(-r v) or exp(r v), with r = √(α² + i). Only decaying exponentials are formed, so nothing
// overflows on a large panel.
//
// A function of v is split into a part that is symmetric about the middle, with parity s = 0, and
// one that is antisymmetric, with s = 1. In such formulas, ± is + for s = 0 and - for s = 1. The
// parity s is distinct from the parity of m, which gives the symmetry along u.
//
// Throughout the folder, a "vector" of harmonics or of entries is a SIMD value of type Real, which
// holds `lanes` doubles. An array "fills whole vectors" if its length is a multiple of `padded(1)`,
// which is 16. A "load vector" has its usual meaning in structural analysis.
#pragma once

#include "math/kelvin.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// A pair usually holds the values along x and y, so that an axis can index it. The other axis is
/// `1 - axis`.
using Pair = std::array<double, 2>;

struct Rectangle {
  Pair low, high;  // These are the corners of least and greatest x and y.
  double pressure;

  bool operator==(const Rectangle&) const = default;
};

/// A force spread uniformly over a circle. A point load is a disc of radius zero.
struct Disc {
  Pair centre;
  double radius, force;

  bool operator==(const Disc&) const = default;
};

/// A patch is one uniformly loaded rectangle or disc.
struct Patches {
  std::vector<Rectangle> rectangles;
  std::vector<Disc> discs;

  bool operator==(const Patches&) const = default;
};

/// A point load is computed as a disc of this radius, whose deflection is the same to rounding.
inline constexpr double point_radius = 1e-9;

/// These limit the method's range, in the solver's units. Rounding would destroy the tilt of a
/// narrower panel, and the deflection at the centre of a larger disc. The longest side and the
/// number of modes along one side bound the time and the memory.
inline constexpr double shortest_side = 1e-3, longest_side = 500, largest_radius = 30;
inline constexpr Index most_modes = 32'768;
/// A side's number of modes is a multiple of this, so that its even modes and its odd modes each
/// fill whole vectors.
inline constexpr Index mode_step = 2 * padded(1);

/// The harmonics m = first, first + step, first + 2 step and so on, along one side. Each array has
/// an entry for each of them. A method that takes `i` computes the vector of entries from i on.
struct Harmonics {
  Numbers alpha;
  Numbers norm;              // The norm is N = ∫cos² αu du, which is a for m = 0 and a/2 otherwise.
  Numbers root_re, root_im;  // These are the parts of r.

  Harmonics() = default;
  /// The count must fill whole vectors.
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

  /// Returns the harmonics m = 0 to count - 1.
  static Harmonics all(double length, Index count) { return {length, count, 0, 1}; }
  /// Returns those of them whose m is even, for parity 0, or odd, for parity 1.
  static Harmonics with_parity(double length, Index count, Index parity) {
    return {length, count / 2, parity, 2};
  }

  [[nodiscard]] Index size() const { return std::ssize(alpha); }
  [[nodiscard]] Complex root(Index i) const { return {load(&root_re[i]), load(&root_im[i])}; }
  /// Returns exp(-r distance).
  [[nodiscard]] SPRINGBED_INLINE Complex attenuation(Index i, double distance) const {
    // A term is dropped below exp(-30), which is 1e-13. A disc of radius R magnifies its terms by
    // less than exp(R), so the cut-off also allows for the largest disc that fits within the
    // distance.
    constexpr double negligible_exponent = 30;
    // Up to this angle, six terms of Taylor's series give the sine and the cosine to rounding.
    constexpr double small_angle = 0.25;
    if (distance == 0) return {1.0, 0.0};
    if (root_re[i] * distance > negligible_exponent + min(distance, largest_radius))
      return {0.0, 0.0};
    // Im r falls as 1/(2α), so the first lane has the largest angle, and most angles are small.
    const Real angle = distance * load(&root_im[i]);
    if (root_im[i] * distance > small_angle)
      return decaying_wave({distance * load(&root_re[i]), angle});
    constexpr auto cosine = trigonometric_series<5>(2), sine = trigonometric_series<5>(3);
    const Real size = decay(distance * load(&root_re[i])), squared = square(angle);
    return {size + size * squared * polynomial(cosine, squared),
            size * angle * (-1.0 - squared * polynomial(sine, squared))};
  }

  /// Returns the mean of cos αu from u = low to u = high.
  [[nodiscard]] Real mean(Index i, double low, double high) const {
    constexpr double least_angle = 1e-100;  // This makes sin θ/θ equal 1 at θ = 0.
    const Real wavenumber = load(&alpha[i]),
               half_angle = max(0.5 * (high - low) * wavenumber, least_angle);
    return sin_cos(0.5 * (low + high) * wavenumber).cos * sin_cos(half_angle).sin / half_angle;
  }
};

/// The transform of a load q, for one vector of harmonics:
///
///   from_low = ∬q cos αu exp(-r v) du dv,   from_high = ∬q cos αu exp(-r (b - v)) du dv.
///
/// Its part of parity s, which `of_parity` returns, is Tₛ = from_low ± from_high.
struct LoadTransform {
  Complex from_low, from_high;

  [[nodiscard]] Complex of_parity(Index s) const {
    return s == 0 ? from_low + from_high : from_low - from_high;
  }
};

/// Returns ∫q cos αu du, on any line of constant v that crosses the rectangle.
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

/// Outside a disc of radius R and force P, the field U is that of the complex point force
/// P 2I₁(z)/z at its centre, with z = R√i. The factor is the mean over the disc of any solution of
/// ∇²U = iU, divided by its value at the centre.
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

/// Returns the transform of all the patches together. Entry i/lanes holds the harmonics from i on.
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

/// The variation across the panel of one vector of harmonics. The function
///
///   Hₛ(v) = hₛ [exp(-r v) ± exp(-r (b - v))],   hₛ = 1/(r [1 ∓ exp(-r b)]),
///
/// has the outward slope 1 at the low edge and ±1 at the high edge. It gives two exact solutions of
/// the unloaded plate:
///
///   φ = cos αu Re(c Hₛ),   with c = 1 - i (1 - ν) α²,
///   ψ = -cos αu Im Hₛ.
///
/// On the low edge the mode φ has the outward slope cos αu and no Kirchhoff shear, while ψ has no
/// slope and carries the downward line load cos αu. On the high edge these values take the sign ±.
/// Neither solution has slope or shear on the other two edges.
struct ModeShape {
  Complex c;
  std::array<Complex, 2> h;  // The index is s.
  Complex edge_to_edge;      // This is exp(-r b).

  ModeShape(const Harmonics& harmonics, Index i, double breadth, double poisson)
      : c{1.0, (poisson - 1) * square(load(&harmonics.alpha[i]))},
        edge_to_edge(harmonics.attenuation(i, breadth)) {
    const Complex one{1.0, 0.0};
    h = {one / (harmonics.root(i) * (one - edge_to_edge)),
         one / (harmonics.root(i) * (one + edge_to_edge))};
  }

  /// Returns Hₛ(0).
  [[nodiscard]] Complex at_edge(Index s) const {
    return h[s] * LoadTransform{{1.0, 0.0}, edge_to_edge}.of_parity(s);
  }
};

}  // namespace springbed::SPRINGBED_ISA::slabs
