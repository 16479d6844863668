// Westergaard's formulas for a wheel on a large slab, and Bradbury's for the curling of one panel.
// They follow Huang, "Pavement Analysis and Design" (2004), section 4.1, and their decimal
// coefficients are the published ones. Here h is the thickness, k the modulus of subgrade reaction
// and l the radius of relative stiffness.
#include "batch/table.hpp"
#include "math/trigonometry.hpp"
#include "slabs/equivalent_loads.hpp"
#include "slabs/plausible.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

constexpr Quantity stress_result(std::string_view name, const char* meaning) {
  return {name, dim::stress, range::finite, meaning};
}
constexpr Quantity deflection_result(std::string_view name, const char* meaning) {
  return {name, dim::length, range::finite, meaning};
}

/// A load P acts on a circle of radius a. The stress σ and the deflection w in the interior, at an
/// edge and at a corner are
///
///   σ = 3 (1 + ν) P/(2π h²) [ln(l/b) + 0.6159],
///   w = P/(8 k l²) [1 + (ln(a/2l) - 0.673) (a/l)²/2π],
///
///   σ = 3 (1 + ν) P/(π (3 + ν) h²) [ln(E h³/(100 k a⁴)) + 1.84 - 4ν/3 + (1 - ν)/2
///                                   + 1.18 (1 + 2ν) a/l],
///   w = P √((2 + 1.2ν)/(E h³ k)) [1 - (0.76 + 0.4ν) a/l],
///
///   σ = 3P/h² [1 - (√2 a/l)^0.6],
///   w = P/(k l²) [1.1 - 0.88 √2 a/l],
///
/// where b is the equivalent radius of equivalent_loads.hpp. The sources are Westergaard, "Stresses
/// in concrete pavements computed by theoretical analysis" (1926), and for the edge "New formulas
/// for stresses in concrete pavements of airfields" (1948).
struct Westergaard : Declaration {
  static constexpr auto name = "slabs.westergaard";
  static constexpr auto inputs = p::slab + std::array{p::k_subgrade, p::wheel_load, p::tyre_radius};
  static constexpr auto interior_stress =
      stress_result("interior_stress", "bottom stress under an interior wheel");
  static constexpr auto interior_deflection =
      deflection_result("interior_deflection", "deflection under an interior wheel");
  static constexpr auto edge_stress =
      stress_result("edge_stress", "bottom stress under a wheel at an edge");
  static constexpr auto edge_deflection =
      deflection_result("edge_deflection", "deflection of a loaded edge");
  static constexpr auto corner_stress =
      stress_result("corner_stress", "top stress near a loaded corner");
  static constexpr auto corner_deflection =
      deflection_result("corner_deflection", "deflection of a loaded corner");
  static constexpr std::array outputs{interior_stress, interior_deflection, edge_stress,
                                      edge_deflection, corner_stress,       corner_deflection,
                                      p::radius};

  /// The formulas are expansions for a small a/l, so a larger ratio than this draws a warning.
  static constexpr double largest_tyre = 0.5;

  static void run(Cases<Westergaard>& cases) {
    const Real l = read_radius(cases), h = cases[p::thickness], nu = cases[p::slab_poisson];
    const Real a = cases[p::tyre_radius], size = a / l, diagonal = std::numbers::sqrt2 * size;
    cases.require_with(size <= largest_tyre, p::large_tyre, size);
    const Real stress = 3.0 * cases[p::wheel_load] / square(h);
    const Real deflection = cases[p::wheel_load] / (cases[p::k_subgrade] * square(l));
    const Real equivalent = westergaard_radius(a, h);
    const Real stiffness_ratio = 12.0 * (1.0 - square(nu));  // This is E h³/(k l⁴).
    cases.set(interior_stress, stress * (1.0 + nu) / (2 * pi) * (log(l / equivalent) + 0.6159));
    cases.set(interior_deflection,
              deflection / 8.0 * (1.0 + (log(0.5 * size) - 0.673) * square(size) / (2 * pi)));
    cases.set(edge_stress, stress * (1.0 + nu) / (pi * (3.0 + nu)) *
                               (log(stiffness_ratio / 100.0) - 4.0 * log(size) + 1.84 -
                                4.0 / 3 * nu + 0.5 * (1.0 - nu) + 1.18 * (1.0 + 2.0 * nu) * size));
    cases.set(edge_deflection, deflection * sqrt((2.0 + 1.2 * nu) / stiffness_ratio) *
                                   (1.0 - (0.76 + 0.4 * nu) * size));
    cases.set(corner_stress, stress * (1.0 - power(diagonal, Real(0.6))));
    cases.set(corner_deflection, deflection * (1.1 - 0.88 * diagonal));
    cases.set(p::radius, l);
  }
};

/// With the free curvature κ, the stress along x at an edge and at the centre is
///
///   σ = Cx E κ h/2,   σ = (Cx + ν Cy) E κ h/(2 (1 - ν²)).
///
/// For a side of length L, with λ = L/(l √8), the coefficient is
///
///   C = 1 - 2 (sin λ cosh λ + cos λ sinh λ)/(sin 2λ + sinh 2λ).
///
/// The source is Bradbury, "Reinforced Concrete Pavements" (1938), whose chart plots Westergaard's
/// solution of 1927 for a strip.
struct Bradbury : Declaration {
  static constexpr auto name = "slabs.bradbury";
  static constexpr auto inputs =
      p::slab + std::array{p::k_subgrade, p::length, p::width, p::curvature.required()};
  static constexpr auto interior_xx =
      stress_result("interior_xx", "bottom stress along x, at the centre");
  static constexpr auto interior_yy =
      stress_result("interior_yy", "bottom stress along y, at the centre");
  static constexpr auto edge_xx =
      stress_result("edge_xx", "bottom stress at the middle of an edge along x");
  static constexpr auto edge_yy =
      stress_result("edge_yy", "bottom stress at the middle of an edge along y");
  static constexpr std::array outputs{interior_xx, interior_yy, edge_xx, edge_yy};

  /// Returns C, which is the fraction of the free curvature that is restrained at the middle of a
  /// strip. The quotient is written in powers of exp(-λ), so that it cannot overflow.
  static Real coefficient(Real length_in_radii) {
    // Well before this λ, C equals 1 to rounding. The limit keeps the sine's argument small.
    constexpr double largest_angle = 100;
    // Below this λ the closed form loses its digits by cancellation, so two terms of Taylor's
    // series take its place.
    constexpr double small_angle = 0.05;
    const Real angle = min(length_in_radii * (std::numbers::sqrt2 / 4), largest_angle);
    const auto [sin, cos] = sin_cos(angle);
    const Real decayed = exp(-angle), one_minus = 0.0 - expm1(-2.0 * angle),
               one_plus = 2.0 - one_minus;
    const Real closed_form = 1.0 - 2.0 * decayed * (sin * one_plus + cos * one_minus) /
                                       (4.0 * sin * cos * square(decayed) + one_minus * one_plus);
    const Real fourth = square(square(angle));
    return where(angle < small_angle, fourth * (1.0 / 6 - 163.0 / 7560 * fourth), closed_form);
  }

  static void run(Cases<Bradbury>& cases) {
    const Real l = read_radius(cases), nu = cases[p::slab_poisson];
    check_curvature(cases);
    const Real restrained_stress =
        0.5 * cases[p::slab_E] * cases[p::curvature] * cases[p::thickness];
    const Real along_x = restrained_stress * coefficient(cases[p::length] / l),
               along_y = restrained_stress * coefficient(cases[p::width] / l);
    cases.set(interior_xx, (along_x + nu * along_y) / (1.0 - square(nu)));
    cases.set(interior_yy, (along_y + nu * along_x) / (1.0 - square(nu)));
    cases.set(edge_xx, along_x);
    cases.set(edge_yy, along_y);
  }
};

/// A temperature that is linear through the thickness h curves a free slab by α ΔT / h.
struct ThermalCurvature : Declaration {
  static constexpr auto name = "slabs.thermal_curvature";
  static constexpr std::array inputs{p::thickness, p::temperature_difference, p::expansion};
  static constexpr std::array outputs{p::curvature};

  static void run(Cases<ThermalCurvature>& cases) {
    check_expansion(cases);
    cases.set(p::curvature,
              cases[p::temperature_difference] * cases[p::expansion] / cases[p::thickness]);
  }
};

}  // namespace
}  // namespace slabs

extern constinit const Topic classical_slab_topic{
    kernel_table<slabs::Westergaard, slabs::Bradbury, slabs::ThermalCurvature>};

}  // namespace springbed::SPRINGBED_ISA
