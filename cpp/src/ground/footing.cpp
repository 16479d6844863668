// The stiffness of a rigid, smooth footing on layered ground, by Galerkin's method.
//
// The pressure is a sum of the terms of contact.hpp, with the coefficients f and the flexibility
// matrix F. Only the first term of a family does work on a rigid movement δ, which is a settlement
// or a slope. If c is that term's force or moment, then
//
//   F f = c δ e₀        stiffness = c f₀/δ = c² (F⁻¹)₀₀,
//
// where e₀ is the first unit vector. In settlement c is 1. In rocking it is a quarter of the side
// that tilts, or a third of a circle's radius. The subgrade moduli are the stiffnesses over the
// base's area or its second moment.
#include "batch/table.hpp"
#include "ground/contact.hpp"
#include "math/elimination.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

/// Terms are added until the stiffness has this estimated relative error. docs/ground.md quotes it
/// as the usual accuracy.
constexpr double footing_tolerance = 1e-4;
/// A rectangle starts with 8 by 3 terms, and a circle with 5. A coarser start would be cheaper, but
/// two coarse solutions are more likely to agree by chance.
constexpr Refinement rectangle_refinement{
    .level_along = level_with(8), .level_across = level_with(3), .tolerance = footing_tolerance};
constexpr std::size_t first_circle_level = level_with(5);
/// A circle ends with at most 90 terms, which bounds the time that their weights take.
constexpr std::size_t last_circle_level = level_with(90);

struct FootingStiffness {
  double vertical, rocking_length, rocking_width;
  /// This is the greatest estimated relative error of the three.
  double error;
};

/// Returns (F⁻¹)₀₀. `flexibility` has the shape [pair of terms across][pair of terms along].
double first_of_inverse(const Matrix& flexibility, Index along, Index across) {
  // Term i along and term k across are unknown number k × along + i. The last column is e₀.
  const Index size = along * across;
  Matrix equations(size, size + 1);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j)
      equations[i][j] =
          flexibility[pair_index(i / along, j / along)][pair_index(i % along, j % along)];
  }
  equations[0][size] = 1;
  return solution_of(std::move(equations))[0];
}

double relative_change(double a, double b) { return abs(a / b - 1); }

FootingStiffness rectangle_stiffness(const LayeredSystem& system, double length, double width) {
  const RectangleFlexibility rectangle(system, length, width);
  double worst_error = 0;
  const auto converged = [&](Family family_along, Family family_across) {
    const auto solve = [&](Index along, Index across) {
      const Matrix flexibility = integrate_products(
          rectangle.integrate_across(family_across, across), family_along, along);
      return first_of_inverse(flexibility, along, across);
    };
    const auto [value, error] = refine(rectangle_refinement, solve, relative_change);
    worst_error = max(worst_error, error);
    return value;
  };
  const double vertical = converged(Family::even, Family::even);
  const double rocking_length = square(0.25 * length) * converged(Family::odd, Family::even);
  const double rocking_width = square(0.25 * width) * converged(Family::even, Family::odd);
  return {vertical, rocking_length, rocking_width, worst_error + rectangle.error};
}

FootingStiffness circle_stiffness(const LayeredSystem& system, double radius) {
  double worst_error = 0;
  const auto converged = [&](Family family) {
    double value = 0, change = infinity;
    for (std::size_t level = first_circle_level;
         level <= last_circle_level && change > footing_tolerance; ++level) {
      const Index terms = term_counts[level];
      const double coarser = value;
      value = first_of_inverse(circle_flexibility(system, radius, family, terms), terms,
                               /*across=*/1);
      change = relative_change(coarser, value);
    }
    worst_error = max(worst_error, change);
    return value;
  };
  const double vertical = converged(Family::axisymmetric);
  const double rocking = square(radius / 3) * converged(Family::rocking);
  return {vertical, rocking, rocking, worst_error + contact_quadrature_error};
}

struct RigidFooting : Declaration {
  static constexpr auto name = "ground.rigid_footing";
  static constexpr auto inputs =
      p::layers + std::array{p::length, p::width, p::radius, p::load_depth};
  static constexpr std::array outputs{p::vertical,   p::rocking_length,   p::rocking_width,
                                      p::k_subgrade, p::k_rocking_length, p::k_rocking_width,
                                      p::error};
  static constexpr double cost = 200'000;

  static void run(Cases<RigidFooting>& cases) {
    const bool is_round = cases.has(p::radius);
    const Real length = is_round ? 2.0 * cases[p::radius] : cases[p::length];
    const Real width = is_round ? length : cases[p::width];
    std::array<FootingStiffness, lanes> found;
    LayeredSystem system;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      LayerRows::of(cases).read(lane, system.layers);
      const double depth = lane_of(cases[p::load_depth], lane);
      if (!cases.passes(lane, system.set_depths(depth, depth, p::Side::below))) return;
      found[lane] = is_round
                        ? circle_stiffness(system, 0.5 * lane_of(length, lane))
                        : rectangle_stiffness(system, lane_of(length, lane), lane_of(width, lane));
      if (found[lane].error > contact_tolerance)
        cases.report(p::rough_contact, lane, no_item, {found[lane].error});
    }
    const auto each = [&](double FootingStiffness::* part) {
      return from_lanes([&](Index lane) { return found[std::min(lane, cases.size() - 1)].*part; });
    };
    const Real area = (is_round ? pi / 4 : 1) * length * width;
    // The second moment of the area is this times the square of the side or diameter that tilts.
    const Real inertia_factor = area / (is_round ? 16.0 : 12.0);
    cases.set(p::vertical, each(&FootingStiffness::vertical));
    cases.set(p::rocking_length, each(&FootingStiffness::rocking_length));
    cases.set(p::rocking_width, each(&FootingStiffness::rocking_width));
    cases.set(p::k_subgrade, each(&FootingStiffness::vertical) / area);
    cases.set(p::k_rocking_length,
              each(&FootingStiffness::rocking_length) / (inertia_factor * square(length)));
    cases.set(p::k_rocking_width,
              each(&FootingStiffness::rocking_width) / (inertia_factor * square(width)));
    cases.set(p::error, each(&FootingStiffness::error));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic rigid_footing_topic{kernel_table<ground::RigidFooting>};

}  // namespace springbed::SPRINGBED_ISA
