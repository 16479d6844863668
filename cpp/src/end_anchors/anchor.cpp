// The kernels that need no iteration.
// Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
// Pavements".
#include "end_anchors/anchor.hpp"
#include "batch/table.hpp"
#include "end_anchors/sliding.hpp"

namespace springbed::SPRINGBED_ISA {
namespace end_anchors {
namespace {

template <class K>
Section<Real> read_slab(Cases<K>& cases, Real axial) {
  return make_section<Real>(
      plate_rigidity(cases[p::thickness], cases[p::slab_E], cases[p::slab_poisson]),
      cases[p::k_subgrade], axial, infinity);
}

struct Layout : Declaration {
  static constexpr auto name = "end_anchors.layout";
  static constexpr auto inputs = p::slab + p::soil + p::anchor +
                                 std::array{p::axial, p::resistance_factor, p::spacing.or_none()};
  static constexpr std::array outputs{p::AE,
                                      p::slab_beta,
                                      p::anchor_beta,
                                      p::joint_stiffness,
                                      p::interference,
                                      p::resistance_constant,
                                      p::stiffness.per(""),
                                      p::active,
                                      p::passive,
                                      p::resistance,
                                      p::capacity.per(""),
                                      p::clear_spacing,
                                      p::spacing,
                                      p::anchor_moment,
                                      p::anchor_shear,
                                      p::slab_moment,
                                      p::slab_shear,
                                      p::ultimate_anchor_moment,
                                      p::ultimate_anchor_shear,
                                      p::ultimate_slab_moment,
                                      p::ultimate_slab_shear};

  /// Soil's stresses are a few millionths of concrete's modulus, its friction angle is none or many
  /// degrees, and a slab on it bends over several times its thickness.
  static void check_units(Cases<Layout>& cases, Real slab_beta) {
    const Real most = 1e-4 * cases[p::slab_E];
    const Real angle = cases[p::friction_angle];
    dowel::check_concrete(cases);
    cases.require(cases[p::unit_weight] * cases[p::depth] <= most, p::odd_unit_weight);
    cases.require(cases[p::cohesion] <= most, p::odd_cohesion);
    cases.require(angle == 0.0 || angle >= 1.0, p::odd_angle);
    cases.require(slab_beta * cases[p::thickness] <= 0.7, p::odd_subgrade);
    cases.require(cases[p::k_lateral] <= 100.0 * cases[p::k_subgrade], p::odd_lateral);
  }

  static void run(Cases<Layout>& cases) {
    const Section<Real> slab = read_slab(cases, cases[p::axial]);
    cases.require(squared_decay_rate(slab) > 0.0, p::buckling);
    const Real unit_weight = cases[p::unit_weight] - cases[p::water];
    cases.require(unit_weight > 0.0, p::floating_soil);
    cases.require(cases[p::cohesion] > 0.0 || cases[p::friction_angle] > 0.0, p::strengthless);

    const Real depth = cases[p::depth];
    const Real k = cases[p::k_lateral];
    const Real E = cases.has(p::anchor_E) ? cases[p::anchor_E] : cases[p::slab_E];
    const Real rigidity = plate_rigidity(cases[p::anchor_thickness], E, cases[p::slab_poisson]);
    const Real joint = joint_stiffness(slab);
    const Real R = resistance_constant(depth, rigidity, k, joint);
    const auto [active, passive, clear] =
        earth_pressure(depth, unit_weight, cases[p::cohesion], cases[p::friction_angle]);
    const Real interference = interference_distance(slab);
    Real spacing = clear + cases[p::anchor_thickness];
    const Real ultimate = passive - active;  // which an outer anchor can meet at any spacing
    Real resistance = ultimate;
    if (cases.has(p::spacing)) {
      const Mask is_full = not_beyond(spacing, cases[p::spacing]);
      spacing = cases[p::spacing];
      cases.require(!not_beyond(spacing, cases[p::anchor_thickness]), p::touching);
      cases.require_with(spacing >= interference, p::too_close, interference);
      resistance *= where(is_full, 1.0, (spacing - cases[p::anchor_thickness]) / clear);  // Eq. 44
    } else {
      cases.require(spacing >= interference, p::interfering);
    }
    const Real capacity = cases[p::resistance_factor] * resistance;
    const Real arm = 2.0 / 3 * depth;  // Eq. 47
    const Real slab_beta = beta(slab.EI, slab.k);
    check_units(cases, slab_beta);

    cases.set(p::AE, cases[p::thickness] * cases[p::slab_E]);
    cases.set(p::slab_beta, slab_beta);
    cases.set(p::anchor_beta, beta(rigidity, k));
    cases.set(p::joint_stiffness, joint);
    cases.set(p::interference, interference);
    cases.set(p::resistance_constant, R);
    cases.set(p::stiffness, R * depth * k);  // Eq. 53
    cases.set(p::active, active);
    cases.set(p::passive, passive);
    cases.set(p::resistance, resistance);
    cases.set(p::capacity, capacity);
    cases.set(p::clear_spacing, clear);
    cases.set(p::spacing, spacing);
    cases.set(p::anchor_moment, capacity * arm);
    cases.set(p::anchor_shear, capacity);
    cases.set(p::ultimate_anchor_moment, ultimate * arm);
    cases.set(p::ultimate_anchor_shear, ultimate);
    // Twice Eqs. 50 and 51, since the soil takes no tension.
    cases.set(p::slab_moment, capacity * arm);
    cases.set(p::slab_shear, capacity * arm * slab_beta);
    cases.set(p::ultimate_slab_moment, ultimate * arm);
    cases.set(p::ultimate_slab_shear, ultimate * arm * slab_beta);
  }
};

/// A slab's weight per area is a few ten-millionths of its modulus.
struct CheckWeight : Declaration {
  static constexpr auto name = "end_anchors._check_weight";
  static constexpr std::array inputs{p::weight, p::slab_E};

  static void run(Cases<CheckWeight>& cases) {
    cases.require(cases[p::weight] <= 5e-6 * cases[p::slab_E], p::odd_weight);
  }
};

struct ResistanceConstant : Declaration {
  static constexpr auto name = "end_anchors.resistance_constant";
  static constexpr std::array inputs{p::depth.named("depth"), p::rigidity,
                                     p::k_lateral.named("k_lateral"), p::joint_stiffness};
  static constexpr std::array outputs{p::resistance_constant};

  static void run(Cases<ResistanceConstant>& cases) {
    cases.set(p::resistance_constant,
              resistance_constant(cases[inputs[0]], cases[p::rigidity], cases[inputs[2]],
                                  cases[p::joint_stiffness]));
  }
};

/// Eqs. 48 to 51.
struct SlabBending : Declaration {
  static constexpr auto name = "end_anchors.slab_bending";
  static constexpr auto inputs = p::slab + p::soil + std::array{p::x, p::anchor_moment};
  static constexpr std::array outputs{p::deflection, p::rotation, p::moment, p::shear};

  static void run(Cases<SlabBending>& cases) {
    const Section<Real> slab = read_slab(cases, 0.0);
    const Real rate = beta(slab.EI, slab.k);
    const auto [sin, cos] = sin_cos(rate * cases[p::x]);
    const Real moment = cases[p::anchor_moment] * decay(rate * cases[p::x]);
    const Real deflection = moment * rate * rate / slab.k;
    cases.set(p::deflection, deflection * sin);
    cases.set(p::rotation, deflection * rate * (cos - sin));
    cases.set(p::moment, 0.5 * moment * cos);
    cases.set(p::shear, -0.5 * moment * rate * (cos + sin));
  }
};

/// Eqs. 7 to 14.
struct FreeEnd : Declaration {
  static constexpr auto name = "end_anchors.free_end";
  static constexpr std::array inputs{p::strain,
                                     p::AE,
                                     p::weight,
                                     p::friction,
                                     p::positions.or_empty().rule(Rule::with, p::forces),
                                     p::forces.or_empty()};
  static constexpr std::array outputs{p::end_movement, p::fixity};

  static void run(Cases<FreeEnd>& cases) {
    const Rows positions = cases.rows(p::positions);
    const Rows forces = cases.rows(p::forces);
    check_strain(cases);
    Real left = cases[p::strain] * cases[p::AE];
    Real moment(0.0);
    for (Index i = 0; i < forces.size(); ++i) {
      left -= forces[i];
      moment += forces[i] * positions[i];
    }
    const Real fixity = left / (cases[p::friction] * cases[p::weight]);
    for (Index i = 0; i < forces.size(); ++i) {
      cases.require(not_beyond(positions[i], fixity) || forces[i] == 0.0, p::beyond_fixity, i);
    }
    cases.set(p::end_movement, (0.5 * left * fixity + moment) / cases[p::AE]);
    cases.set(p::fixity, fixity);
  }
};

struct CheckCurve : Declaration {
  static constexpr auto name = "end_anchors._check_curve";
  static constexpr std::array inputs{p::curve_movement, p::curve_coefficient};

  static void run(Cases<CheckCurve>& cases) {
    const Rows movement = cases.rows(p::curve_movement);
    for (Index i = 0; i < movement.size(); ++i) {
      if (i > 0) cases.require(movement[i] > movement[i - 1], p::unordered_curve, i);
      const Real reach = i + 1 < movement.size() ? movement[i] : Real(1.0);
      cases.require(cases.rows(p::curve_coefficient)[i] > 0.0 || reach == 0.0, p::frictionless, i);
    }
  }
};

constexpr auto& anchor_kernels =
    kernel_table<Layout, CheckWeight, ResistanceConstant, SlabBending, FreeEnd, CheckCurve>;

}  // namespace
}  // namespace end_anchors

extern constinit const Topic anchor_topic{end_anchors::anchor_kernels};

}  // namespace springbed::SPRINGBED_ISA
