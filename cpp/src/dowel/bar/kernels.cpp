#include "batch/table.hpp"
#include "beam/extremes.hpp"
#include "beam/segment.hpp"
#include "dowel/bar/analysis.hpp"
#include "dowel/bar/steel.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct BarSection : Declaration {
  static constexpr auto name = "dowel.Bar";
  static constexpr auto inputs = p::bar;
  static constexpr std::array outputs{p::area, p::inertia, p::EI, p::GA};

  static void run(Cases<BarSection>& cases) {
    const Bar bar = read_bar(cases);
    cases.set(p::area, bar.area);
    cases.set(p::inertia, bar.inertia);
    cases.set(p::EI, bar.EI);
    cases.set(p::GA, bar.GA());
  }
};

struct ContactModulus : Declaration {
  static constexpr auto name = "dowel.contact_modulus";
  static constexpr auto inputs = p::bar + p::slab + std::array{units, p::estimate};
  static constexpr std::array outputs{p::k};

  static void run(Cases<ContactModulus>& cases) {
    read_cover(cases);
    const Bar bar = read_bar(cases);
    cases.set(p::k, cases.choice<p::Estimate>(p::estimate) == p::Estimate::vesic
                        ? vesic_k(bar, cases[p::slab_E], cases[p::slab_poisson])
                        : read_estimate(cases, bar).lorenz());
  }
};

struct BearingLimits : Declaration {
  static constexpr auto name = "dowel.bearing_limits";
  static constexpr std::array inputs{p::width, p::strength, units, p::factor_on_limits};
  static constexpr std::array outputs{p::elastic_limit, p::aci_limit};

  static void run(Cases<BearingLimits>& cases) {
    const Limits limits = read_limits(cases);
    cases.set(p::elastic_limit, limits.elastic.value());
    cases.set(p::aci_limit, limits.aci.value());
  }
};

struct Profile : Declaration {
  static constexpr auto name = "dowel.profile";
  static constexpr auto inputs = p::analysed + std::array{p::x};
  static constexpr std::array outputs{p::deflection, p::rotation, p::moment, p::shear, p::reaction};

  static void run(Cases<Profile>& cases) {
    const Dowel dowel = read_analysed(cases);
    const Real x = dowel.read_place(cases, cases[p::x]);
    if (cases.has(p::loose_bar)) return read_panels(cases, to_lanes(x));
    const State<Real> state = dowel.at(x, cases[p::shear], cases[p::face_moment]);
    cases.set(p::deflection, state.w);
    cases.set(p::rotation, state.theta);
    cases.set(p::moment, state.M);
    cases.set(p::shear, beam_shear(dowel.section, state));
    cases.set(p::reaction, dowel.bearing_modulus() * state.w);
  }

  static void read_panels(Cases<Profile>& cases, const Lanes& x) {
    if (!beam::has_pieces<beam::Panel>(cases, p::loose_bar)) return;
    const auto set = [&](Slot<outputs> output, beam::Field field) {
      cases.set(output, from_lanes([&](Index lane) {
                  const std::span panels =
                      beam::read_pieces<beam::Panel>(cases.row(p::loose_bar, lane));
                  const double at = clamp(x[lane], panels.front().x, panels.back().x);
                  return beam::locate(panels, at, false).value(field, at);
                }));
    };
    set(p::deflection, beam::Field::deflection);
    set(p::rotation, beam::Field::rotation);
    set(p::moment, beam::Field::moment);
    set(p::shear, beam::Field::shear);
    set(p::reaction, beam::Field::reaction);
  }
};

struct StressInBar : Declaration {
  static constexpr auto name = "dowel.bar_stress";
  static constexpr auto inputs = p::analysed + std::array{p::yield_stress};
  static constexpr std::array outputs{p::peak_moment,    p::x_peak_moment, p::peak_shear,
                                      p::bending_stress, p::shear_stress,  p::equivalent_stress,
                                      p::bar_utilisation};

  static BarForces read_panels(Cases<StressInBar>& cases) {
    Lanes x{}, moment{}, shear{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const std::span panels = beam::read_pieces<beam::Panel>(cases.row(p::loose_bar, lane));
      const beam::Extremes bending = beam::find_extremes(panels, beam::Field::moment);
      const beam::Extremes shearing = beam::find_extremes(panels, beam::Field::shear);
      x[lane] = bending.max > -bending.min ? bending.x_max : bending.x_min;
      moment[lane] = max(bending.max, -bending.min);
      shear[lane] = max(shearing.max, -shearing.min);
    }
    return {{load(x.data()), load(moment.data())}, load(shear.data())};
  }

  static void run(Cases<StressInBar>& cases) {
    const Dowel dowel = read_analysed(cases);
    const bool is_loose = cases.has(p::loose_bar);
    if (is_loose && !beam::has_pieces<beam::Panel>(cases, p::loose_bar)) return;
    const BarForces forces = is_loose
                                 ? read_panels(cases)
                                 : find_bar_forces(dowel, cases[p::shear], cases[p::face_moment]);
    const BarStress stress(dowel.bar, forces);
    cases.set(p::peak_moment, forces.moment.size);
    cases.set(p::x_peak_moment, forces.moment.x);
    cases.set(p::peak_shear, forces.shear);
    cases.set(p::bending_stress, stress.bending);
    cases.set(p::shear_stress, stress.shear);
    cases.set(p::equivalent_stress, stress.equivalent());
    if (cases.has(p::yield_stress))
      cases.set(p::bar_utilisation, stress.equivalent() / read_yield_stress(cases));
  }
};

/// Eqs. 3-7 and 3-9 to 3-11. The angle locates the point (d/2 sin φ, h/2 cos φ) of the outline.
struct StressAround : Declaration {
  static constexpr auto name = "dowel.stress_around";
  static constexpr std::array inputs{p::width, p::height, p::outline, p::reaction, p::angle};
  static constexpr std::array outputs{p::radial, p::horizontal, p::vertical};

  static void run(Cases<StressAround>& cases) {
    if (!require_round(cases)) return;
    const auto [sin, cos] = sin_cos(cases[p::angle] * radians_per_degree);
    const Real bottom = round_radial_factor * cases[p::reaction] / cases[p::width];
    const Real radial = where(abs(cases[p::angle]) < 90.0, bottom * cos, 0.0);
    const Real sideways = sin * cases[p::height] / cases[p::width];
    const Real per_normal = radial / sqrt(square(sideways) + square(cos));
    cases.set(p::radial, radial);
    cases.set(p::horizontal, per_normal * sideways);
    cases.set(p::vertical, per_normal * cos);
  }
};

constexpr auto& dowel_kernels =
    kernel_table<BarSection, ContactModulus, BearingLimits, Profile, StressInBar, StressAround>;
constexpr std::array dowel_recipes{Recipe{.name = StressAround::name,
                                          .steps = {{{Profile::name, "_"}, {StressAround::name}}},
                                          .redeclared = {p::x.or_else(0)}}};

}  // namespace
}  // namespace dowel

extern constinit const Topic dowel_topic{dowel::dowel_kernels, dowel::dowel_recipes};

}  // namespace springbed::SPRINGBED_ISA
