// The ground's flexibility under pressures that are infinite at the edges, as those of contact are.
//
// Across a half-width a, the pressure Tₙ(x/a)/(π √(a² - x²)) has the spectrum Jₙ(αa), but for its
// sign. So the work of one such pressure on the deflection under another is an integral of the
// ground's response times two Bessel functions for each direction. As in lattice.hpp, that is a sum
// over even steps of ln α, whose weights come from Weber and Schafheitlin's integral.
#pragma once

#include <memory>

#include "ground/layers.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// The numbers of terms that are tried in turn.
inline constexpr std::array<Index, 13> ladder{1, 2, 3, 5, 8, 12, 18, 27, 40, 60, 90, 135, 200};

inline constexpr double contact_tolerance = 1e-3;

/// Orders that rise by 2 from ½ of this. The last two are those of a circle.
enum class Family : std::uint8_t { even = 0, odd = 2, round = 1, rocking = 3 };

/// Of two terms, in a list of the pairs of a symmetric matrix.
constexpr Index pair_of(Index i, Index j) {
  return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
}

/// Column `pair_of(i, j)` holds the weights of ∫ f(x) Jᵢ(x) Jⱼ(x) dx, with a row for each x.
std::shared_ptr<const Matrix> product_weights(Family family, Index terms);

/// Under a rectangle, at each α along it and β across it.
class RectangleSpectrum {
 public:
  RectangleSpectrum(const Sounding& sounding, double length, double width);

  /// A row for each pair of terms across, whose product with the weights along is the flexibility.
  [[nodiscard]] Matrix across(Family family, Index terms) const;

  /// The share of a flexibility that lies beyond the lattice.
  const double error;

 private:
  Matrix response_;  // a row for each β
};

/// The flexibility of each pair of terms of a circle, where the first has a unit force, or in
/// rocking a moment of a third of the radius.
Matrix circle_flexibility(const Sounding& sounding, double radius, Family family, Index terms);

/// Raises the rung across, and then that along, until `solve(along, across)` has settled to the
/// tolerance by `distance(a, b)`, or would have more than `most` unknowns. Sets the error.
template <class Solve, class Distance>
auto refine(std::size_t along, std::size_t across, Index most, double tolerance, const Solve& solve,
            const Distance& distance, double& error) {
  const auto fits = [&](std::size_t i, std::size_t j) {
    return i < ladder.size() && ladder[i] * ladder[j] <= most;
  };
  // If the error falls as 1/n² or faster, this much of a change is more than the coarser one's.
  constexpr double margin = 1.8;
  auto best = solve(ladder[along], ladder[across]);
  double error_across = infinity, error_along = infinity;
  while (fits(along + 2, across + 1)) {
    auto finer = solve(ladder[along], ladder[across + 1]);
    error_across = margin * distance(best, finer);
    if (!(error_across > 0.5 * tolerance)) break;
    best = std::move(finer);
    error_across /= margin;
    ++across;
  }
  while (error_along > 0.5 * tolerance && fits(along + 1, across)) {
    auto finer = solve(ladder[++along], ladder[across]);
    error_along = distance(best, finer);
    best = std::move(finer);
  }
  error = error_across + error_along;
  return best;
}

}  // namespace springbed::SPRINGBED_ISA::ground
