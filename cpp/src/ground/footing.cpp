// The stiffness of a rigid, smooth footing, by Galerkin's method. Only the first term of the
// pressure does work on a rigid movement, so the stiffness is the first entry of an inverse.
#include "batch/table.hpp"
#include "ground/contact.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

constexpr double footing_tolerance = 1e-4;

struct Stiffness {
  double vertical, rocking_length, rocking_width, error;
};

/// `flexibility` has a row for each pair of terms across, and a column for each pair along.
double first_of_inverse(const Matrix& flexibility, Index along, Index across) {
  const Index size = along * across;
  Matrix system(size, size + 1);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j)
      system[i][j] = flexibility[pair_of(i / along, j / along)][pair_of(i % along, j % along)];
  }
  system[0][size] = 1;
  return solution_of(std::move(system))[0];
}

double relative_change(double a, double b) { return abs(a / b - 1); }

Stiffness of_rectangle(const Sounding& sounding, double length, double width) {
  const RectangleSpectrum spectrum(sounding, length, width);
  double worst = 0;
  const auto find = [&](Family of_length, Family of_width) {
    const auto solve = [&](Index along, Index across) {
      return first_of_inverse(
          spectrum.across(of_width, across) * *product_weights(of_length, along), along, across);
    };
    double error = 0;
    const double found = refine(4, 2, 730, footing_tolerance, solve, relative_change, error);
    worst = max(worst, error);
    return found;
  };
  const double vertical = find(Family::even, Family::even);
  const double along = square(0.25 * length) * find(Family::odd, Family::even);
  const double across = square(0.25 * width) * find(Family::even, Family::odd);
  return {vertical, along, across, worst + spectrum.error};
}

Stiffness of_circle(const Sounding& sounding, double radius) {
  double worst = 0;
  const auto find = [&](Family family) {
    double found = 0, change = infinity;
    for (std::size_t rung = 3; rung + 2 < ladder.size() && change > footing_tolerance; ++rung) {
      const Index terms = ladder[rung];
      const double coarser = found;
      found = first_of_inverse(circle_flexibility(sounding, radius, family, terms), terms, 1);
      change = relative_change(coarser, found);
    }
    worst = max(worst, change);
    return found;
  };
  const double vertical = find(Family::round);
  const double rocking = square(radius / 3) * find(Family::rocking);
  return {vertical, rocking, rocking, worst + 1e-5};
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
    std::array<Stiffness, lanes> found;
    Sounding sounding;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      LayerRows::of(cases).read(lane, sounding.layers);
      const double depth = lane_of(cases[p::load_depth], lane);
      if (!cases.passes(lane, sounding.place(depth, depth, p::Side::below))) return;
      found[lane] = is_round ? of_circle(sounding, 0.5 * lane_of(length, lane))
                             : of_rectangle(sounding, lane_of(length, lane), lane_of(width, lane));
      if (found[lane].error > contact_tolerance)
        cases.report(p::rough_contact, lane, no_item, {found[lane].error});
    }
    const auto each = [&](double Stiffness::* part) {
      return from_lanes([&](Index lane) { return found[std::min(lane, cases.size() - 1)].*part; });
    };
    const Real area = (is_round ? pi / 4 : 1) * length * width;
    const Real inertia = area / (is_round ? 16.0 : 12.0);  // over the square of the side
    cases.set(p::vertical, each(&Stiffness::vertical));
    cases.set(p::rocking_length, each(&Stiffness::rocking_length));
    cases.set(p::rocking_width, each(&Stiffness::rocking_width));
    cases.set(p::k_subgrade, each(&Stiffness::vertical) / area);
    cases.set(p::k_rocking_length, each(&Stiffness::rocking_length) / (inertia * square(length)));
    cases.set(p::k_rocking_width, each(&Stiffness::rocking_width) / (inertia * square(width)));
    cases.set(p::error, each(&Stiffness::error));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic rigid_footing_topic{kernel_table<ground::RigidFooting>};

}  // namespace springbed::SPRINGBED_ISA
