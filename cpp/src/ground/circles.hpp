// The remainder under a few uniformly loaded circles, by direct quadrature of its Hankel integral.
//
// A circle has the radius a and the pressure p, and the field point lies at the distance r and the
// angle θ from its centre. Each integral that is needed has the form
//
//   p a ∫ K(m) J₁(ma) F dm,
//
// where K is a component of the remainder of remainder.hpp, and F is one of these:
//
//   J₀(mr)                           for w, σ and u
//   J₂(mr) cos 2θ, J₂(mr) sin 2θ     for u, in the horizontal stresses
//   J₁(mr) cos θ, J₁(mr) sin θ       for τ, in σxz and σyz.
//
// Let R be at least the distance from the field point to the farthest rim. The substitution
//
//   m = (c/R) ln(1 + exp t),
//
// with a constant c, is followed by the trapezoidal rule in t. Well below t = 0 its nodes are
// evenly spaced in ln m, which suits K. Well above it they are evenly spaced in m, which suits the
// oscillating Bessel functions.
//
// K depends only on the layered system, and the rest of the integrand only on the loads and the
// field point in plan. The cases of a tile (batch/nesting.hpp) therefore share one R, so that K is
// sampled once for each row and the Bessel functions once for each column. A case then costs a few
// inner products. This needs a quarter of the wavenumbers that the tables of remainder.hpp do, and
// no tables. Each lane of a vector holds a wavenumber.
#pragma once

#include "ground/remainder.hpp"
#include "halfspace/areas.hpp"
#include "math/lanes.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// These are the integrals above, summed over the circles. `u_cos` and `u_sin` are those with J₂.
/// `scalar` is that of w if the deflection is wanted, and otherwise that of σ.
template <class V>
struct CircleIntegrals {
  V scalar, u, u_cos, u_sin, shear_x, shear_y;

  static auto members(auto& of) {
    return std::tie(of.scalar, of.u, of.u_cos, of.u_sin, of.shear_x, of.shear_y);
  }
};

enum class FieldKind : std::uint8_t { deflection, vertical_stress, stress };

/// Call `set_points`, then `set_system`, and then `integrate` for each point. The points serve any
/// number of systems.
class CircleQuadrature {
 public:
  explicit CircleQuadrature(FieldKind kind) : kind_(kind) {}

  /// Returns whether the loads are a few circles and nothing else.
  static bool suits(const halfspace::Loads& loads);

  /// Point i lies at (x[i], y[i]) and has the loads of lane `first_lane` + i, which may lie beyond
  /// the vector.
  void set_points(const halfspace::Loads& loads, Index first_lane, const Row& x, const Row& y);

  /// Samples K. Returns false if the Bessel functions would oscillate too often before K has
  /// decayed, and the tables must then be used.
  bool set_system(const LayeredSystem& system, const Remainder& remainder);

  /// Only `scalar` is valid, unless all the stresses are wanted.
  [[nodiscard]] CircleIntegrals<double> integrate(Index point) const;

 private:
  /// This is a circle as a field point sees it. (cos, sin) is the direction from its centre.
  struct SeenCircle {
    double radius, distance, cos, sin;
    double pressure_times_radius_squared;
  };
  /// For each F, this is the sum of p a J₁(ma) F/m over the circles.
  struct LoadFactors {
    Real j0, j2_cos, j2_sin, j1_cos, j1_sin;
  };

  using Terms = std::vector<double, LineAllocator<double>>;

  void find_factors(Index vector);
  void sample(const LayeredSystem& system, const Remainder& remainder, Index count);
  [[nodiscard]] double tail_error() const;
  void add_tail();

  FieldKind kind_;
  /// Its shape is (points, circles).
  std::vector<SeenCircle> circles_;
  Index points_ = 0;
  double enclosing_radius_ = 0;
  /// For each vector of nodes in the order of m, this has an item for each point, or none until a
  /// system needs those nodes.
  std::vector<std::vector<LoadFactors>> factors_;

  /// The present system uses the nodes from `lowest_` up to but not including `end_`.
  Index lowest_ = 0, end_ = 0;
  /// These hold K m dm at those nodes, and a vector of zeros on either side. The lowest nodes carry
  /// the tail of the sum too.
  Terms scalar_terms_, u_terms_, shear_terms_;
  /// This is the sum of the terms' magnitudes, each times the size of its Bessel functions.
  Real magnitude_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
