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

/// Raises the rung along, and then that across, until `solve(along, across)` has settled to the
/// tolerance by `distance(a, b)`, or would have more than `most` unknowns. Sets the error.
template <class Solve, class Distance>
auto refine(std::size_t along, std::size_t across, Index most, double tolerance, const Solve& solve,
            const Distance& distance, double& error) {
  const auto fits = [&](std::size_t i, std::size_t j) {
    return i < ladder.size() && j + 1 < ladder.size() && ladder[i] * ladder[j] <= most;
  };
  auto coarse = solve(ladder[along], ladder[across]);
  decltype(coarse) fine;  // a rung higher along
  double error_along = 0, error_across = 0;
  const auto climb_along = [&] {
    for (;; ++along, coarse = std::move(fine)) {
      fine = solve(ladder[along + 1], ladder[across]);
      error_along = distance(coarse, fine);
      if (!(error_along > 0.5 * tolerance && fits(along + 2, across))) return;
    }
  };
  climb_along();
  const std::size_t first_across = across;
  for (;; ++across) {
    auto wider = solve(ladder[along], ladder[across + 1]);
    // If the error falls as 1/n² or faster, this much of a change is more than the narrower one's.
    error_across = 1.8 * distance(coarse, wider);
    if (!(error_across > 0.5 * tolerance && fits(along + 1, across + 1))) break;
    coarse = std::move(wider);
  }
  if (across > first_across) climb_along();
  error = error_along + error_across;
  return fine;
}

}  // namespace springbed::SPRINGBED_ISA::ground
