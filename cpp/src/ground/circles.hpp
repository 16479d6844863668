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
// This needs a third of the wavenumbers that the tables of remainder.hpp do, and no tables. It is
// therefore faster where each case has its own ground, as for wheel loads in pavement design. One
// case is integrated at a time, and each lane of a vector holds a wavenumber.
#pragma once

#include "ground/remainder.hpp"
#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// These are the integrals above, summed over the circles. `u_cos` and `u_sin` are those with J₂.
struct CircleIntegrals {
  double w, normal, u, u_cos, u_sin, shear_x, shear_y;
};

enum class FieldKind : std::uint8_t { deflection, vertical_stress, stress };

/// This keeps the loads' factors for the last few field points, and K for the last system. Where
/// all cases have the same circles, the factors are looked up by the field point alone. So one
/// object must not be given two different sets of such circles.
class CircleQuadrature {
 public:
  /// Returns whether the loads are a few circles and nothing else.
  static bool suits(const halfspace::Loads& loads);

  /// Returns R for each field point. It is infinite where the Bessel functions would oscillate too
  /// often before K has decayed, and the tables must then be used.
  static Real enclosing_radius(const halfspace::Loads& loads, const halfspace::FieldPoints& at,
                               Real decay_length);

  /// This is a field point in plan, with its R.
  struct Point {
    double x, y, enclosing_radius;
    bool operator==(const Point&) const = default;
  };

  /// Integrates for the loads of one lane. Only the integrals that `kind` needs are valid.
  CircleIntegrals integrate(FieldKind kind, const halfspace::Loads& loads, Index lane,
                            const Point& point, const LayeredSystem& system,
                            const Remainder& remainder);

 private:
  /// This caches a value for each vector of nodes. Vector v, which may be negative, has node number
  /// v × `lanes` + lane in each lane, and node 0 is at t = 0.
  template <class T>
  struct NodeCache {
    /// The first side holds v = 0, 1, 2 and so on, and the second holds v = -1, -2 and so on.
    std::array<std::vector<T>, 2> sides;

    /// Returns the value of a vector, after calling `make(v)` for any that are missing up to it.
    template <class Make>
    const T& at(Index vector, const Make& make) {
      std::vector<T>& side = sides[vector < 0 ? 1 : 0];
      const Index place = vector < 0 ? -1 - vector : vector;
      for (Index i = std::ssize(side); i <= place; ++i)
        side.push_back(make(vector < 0 ? -1 - i : i));
      return side[place];
    }
    void clear() {
      for (std::vector<T>& side : sides) side.clear();
    }
  };
  /// These are m and the weight dm, for R = 1.
  struct Nodes {
    Real m, weight;
  };
  /// These are m and, for each F, the sum of p a J₁(ma) F dm over the circles.
  struct LoadFactors {
    Real m, j0, j2_cos, j2_sin, j1_cos, j1_sin;
  };
  struct CachedPoint {
    Point point{};
    NodeCache<LoadFactors> factors;
  };

  /// The loads' factors are kept for this many field points. More would lengthen each search.
  static constexpr std::size_t cached_points = 16;

  CachedPoint& cache_for(const Point& point, bool are_loads_alike);
  LoadFactors load_factors(const halfspace::Loads& loads, Index lane, const Point& point,
                           Index vector);

  NodeCache<Nodes> nodes_;
  /// This is a ring buffer, in which `oldest_` counts the replacements.
  std::array<CachedPoint, cached_points> points_;
  std::size_t oldest_ = 0;
  /// `amplitudes_` holds K for this system and this R.
  LayeredSystem system_;
  double enclosing_radius_ = 0;
  NodeCache<Amplitudes> amplitudes_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
