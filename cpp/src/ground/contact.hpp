// The ground's flexibility matrix for smooth contact, by Galerkin's method.
//
// A contact pressure has an inverse square-root singularity at the edges. So across a half-width a
// it is expanded in Chebyshev polynomials over that root. Each term has a Bessel function for its
// Fourier transform, at the wavenumber α:
//
//   φₙ(x) = ±Tₙ(x/a)/(π √(a² - x²))        ↔        Jₙ(αa), times -√(-1) if n is odd.
//
// Term i of a family has the order n = 2i or 2i + 1, and the sign (-1)ⁱ. Only φ₀ has a resultant
// force, which is 1, and only φ₁ has a moment, which is a/2. Even and odd terms do no work on each
// other, so they form separate systems.
//
// Let K(m) be the deflection at the loads' depth under a unit pressure cos mx, from burmister.hpp.
// On a rectangle L by B, a term of the pressure is the product of one along and one across. By
// Parseval's theorem, the work of the term (n, k) on the deflection under the term (n', k') is
//
//   F = 4/(π² L B) ∫∫ K(m) Jₙ(ξ) Jₙ'(ξ) Jₖ(η) Jₖ'(η) dξ dη,
//
// over positive ξ = αL/2 and η = βB/2, where α and β are the wavenumbers along and across, and
// m² = α² + β². On a circle of radius R, the terms are those whose two-dimensional Fourier
// transforms vary with m as √(π/2ξ) J_μ(ξ), with ξ = mR. Then
//
//   F = c/R² ∫ K(m) J_μ(ξ) J_μ'(ξ) dξ,
//
// with c = 1/4 and μ = 1/2, 5/2, ... in settlement, or c = 1/8 and μ = 3/2, 7/2, ... in rocking.
//
// K is smooth in ln m. So, as in hankel_filter.hpp, each integral is a weighted sum over nodes that
// are evenly spaced in ln ξ. The weights depend on the two orders alone, and not on the ground.
#pragma once

#include <memory>

#include "ground/layers.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// A result on the ground carries a warning if its estimated relative error is above this.
inline constexpr double contact_tolerance = 1e-3;
/// The sums over the nodes are designed for five digits, so this is part of every estimated error.
inline constexpr double contact_quadrature_error = 1e-5;

/// The orders of a family's terms rise in steps of 2. They start from 0 and 1 for the even and odd
/// terms of a rectangle, and from 1/2 and 3/2 for the settlement and the rocking of a circle.
enum class Family : std::uint8_t { even, odd, axisymmetric, rocking };

/// Returns the place of entry (i, j) of a symmetric matrix whose lower triangle is packed by rows.
constexpr Index pair_index(Index i, Index j) {
  return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
}
/// Returns the number of entries in that triangle.
constexpr Index pair_count(Index terms) { return pair_index(terms, 0); }

/// Each row holds a smooth function at the nodes ξ. Returns its integrals times the Bessel
/// functions of terms i and j, with the shape [row][`pair_index(i, j)`].
Matrix integrate_products(const Strided& functions, Family family, Index terms);

/// This holds K on the grid of nodes (ξ, η) of one rectangle.
class RectangleFlexibility {
 public:
  RectangleFlexibility(const LayeredSystem& system, double length, double width);

  /// Integrates over η, and returns a matrix of the shape [pair of terms across][node ξ]. From
  /// that, `integrate_products` gives F with the shape [pair across][pair along].
  [[nodiscard]] Matrix integrate_across(Family family, Index terms) const;

  /// This estimates the relative error that the quadrature leaves in F.
  const double error;

 private:
  /// This is 4K/(π² L B), with the shape [node η][node ξ].
  Matrix integrand_;
};

/// Returns F for a circle, with the shape [1][pair of terms]. The first term has a unit force, or
/// in rocking a moment of R/3.
Matrix circle_flexibility(const LayeredSystem& system, double radius, Family family, Index terms);

/// These are the numbers of terms at each level of refinement. They grow by about half each time.
inline constexpr std::array<Index, 13> term_counts{1, 2, 3, 5, 8, 12, 18, 27, 40, 60, 90, 135, 200};

/// Returns the level of refinement that has so many terms, which must be one of `term_counts`.
constexpr std::size_t level_with(Index terms) {
  std::size_t level = 0;
  while (term_counts.at(level) != terms) ++level;
  return level;
}

/// The terms along times the terms across may be at most this many, which allows 27 by 27 or 60 by
/// 12. It trades accuracy in hard cases against the time of a dense solve, which grows as its cube.
inline constexpr Index max_term_product = 730;

/// This says at which levels a refinement starts, and which relative error it aims for.
struct Refinement {
  std::size_t level_along, level_across;
  double tolerance;
};

template <class Solution>
struct Refined {
  Solution solution;
  /// This is the sum of the estimated relative errors along and across.
  double error;
};

/// Calls `solve(terms_along, terms_across)` with more and more terms, until the solution has
/// converged or `max_term_product` is reached. `difference(coarse, fine)` must give the relative
/// difference of two solutions.
///
/// It refines along, then across, and then along again if more terms were needed across. Each
/// direction is allowed half of the tolerance.
template <class Solve, class Difference>
auto refine(const Refinement& refinement, const Solve& solve, const Difference& difference) {
  // The solution that is returned has the coarser of the last two levels across. If its error falls
  // as 1/n², that error is 1/(1 - 1/1.5²) times the change to a level with 1.5 times as many terms.
  constexpr double error_per_change = 1.8;
  const double allowed = 0.5 * refinement.tolerance;
  std::size_t along = refinement.level_along, across = refinement.level_across;
  const auto is_affordable = [](std::size_t i, std::size_t j) {
    return i < term_counts.size() && j + 1 < term_counts.size() &&
           term_counts[i] * term_counts[j] <= max_term_product;
  };
  // `coarse` is the solution at the levels (along, across), and `fine` is one level higher along.
  auto coarse = solve(term_counts[along], term_counts[across]);
  decltype(coarse) fine;
  double error_along = 0, error_across = 0;
  const auto refine_along = [&] {
    for (;; ++along, coarse = std::move(fine)) {
      fine = solve(term_counts[along + 1], term_counts[across]);
      error_along = difference(coarse, fine);
      if (!(error_along > allowed && is_affordable(along + 2, across))) return;
    }
  };
  refine_along();
  for (;; ++across) {
    auto finer_across = solve(term_counts[along], term_counts[across + 1]);
    error_across = error_per_change * difference(coarse, finer_across);
    if (!(error_across > allowed && is_affordable(along + 1, across + 1))) break;
    coarse = std::move(finer_across);
  }
  if (across > refinement.level_across) refine_along();
  return Refined<decltype(fine)>{std::move(fine), error_along + error_across};
}

}  // namespace springbed::SPRINGBED_ISA::ground
