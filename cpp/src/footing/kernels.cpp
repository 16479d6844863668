#include "batch/table.hpp"
#include "footing/footing.hpp"

namespace springbed::SPRINGBED_ISA {
namespace footing {
namespace {

using p::State;

Real code(State state) { return static_cast<double>(state); }

struct Respond : Declaration {
  static constexpr auto name = "footing.respond";
  static constexpr auto inputs = p::footing + std::array{p::uplift};
  static constexpr std::array outputs{p::displacement, p::anchor_force,  p::contact_force,
                                      p::state,        p::safety_factor, p::conventional_factor};

  SPRINGBED_FLATTEN static void run(Cases<Respond>& cases) {
    const Footing footing(cases);
    const Real uplift = cases[p::uplift];
    const Real prestress = footing.prestress;
    const Mask lifted = uplift > footing.lift_off().uplift;
    const Mask slack = uplift < footing.slack().uplift;
    const auto [sinkage, added] =
        footing.subgrade.increment(prestress, where(slack, -uplift - prestress, -uplift), 1.0,
                                   where(slack, 0.0, footing.k_anchor));
    const Real rise = where(lifted, (uplift - prestress) / footing.k_anchor, 0.0 - sinkage);
    const Real anchor = where(lifted, uplift, where(slack, 0.0, footing.anchor_force(rise)));
    const Real contact = where(lifted, 0.0, where(slack, -uplift, max(prestress + added, 0.0)));

    Real state = where(lifted, code(State::lifted_off),
                       where(slack, code(State::anchors_slack), code(State::in_contact)));
    state = where(uplift < footing.bearing_failure().uplift, code(State::bearing_failure), state);
    state = where(uplift > footing.anchor_failure().uplift, code(State::anchor_failure), state);
    state = where(prestress > footing.bearing_capacity, code(State::bearing_failure), state);
    state = where(prestress > footing.anchor_capacity, code(State::anchor_failure), state);
    const Mask stands = state < code(State::anchor_failure);
    cases.require(!stands || abs(rise) + anchor + contact < infinity, overflow);

    cases.set(p::displacement, where(stands, rise, not_a_number));
    cases.set(p::anchor_force, where(stands, anchor, not_a_number));
    cases.set(p::contact_force, where(stands, contact, not_a_number));
    cases.set(p::state, state);
    cases.set(p::safety_factor, where(stands, footing.anchor_capacity / abs(anchor), not_a_number));
    cases.set(p::conventional_factor, footing.anchor_capacity / abs(max(prestress, uplift)));
  }
};

struct Limits : Declaration {
  static constexpr auto name = "footing.limits";
  static constexpr auto inputs = p::footing;
  static constexpr auto outputs = p::limits;

  static void run(Cases<Limits>& cases) {
    const Footing footing(cases);
    cases.require(footing.prestress <= min(footing.anchor_capacity, footing.bearing_capacity),
                  p::overstressed);
    const std::array found{footing.lift_off(), footing.slack(), footing.anchor_failure(),
                           footing.bearing_failure()};
    const std::array<Real, 4> capacities{0.0, 0.0, footing.anchor_capacity,
                                         footing.bearing_capacity};
    for (std::size_t i = 0; i < found.size(); ++i) {
      cases.require(
          abs(found[i].uplift) + abs(found[i].rise) < infinity || capacities[i] == infinity,
          overflow);
    }
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      (cases.set(outputs[2 * I], found[I].uplift), ...);
      (cases.set(outputs[2 * I + 1], found[I].rise), ...);
    }(std::make_index_sequence<found.size()>());
  }
};

/// At lift-off the subgrade has given back all its settlement, which stretched the anchors.
struct LockOff : Declaration {
  static constexpr auto name = "footing.lock_off_load";
  static constexpr auto inputs = p::springs + std::array{p::uplift.within(range::non_negative)};
  static constexpr std::array outputs{p::prestress};

  static void run(Cases<LockOff>& cases) {
    const Subgrade subgrade(cases);
    const Real uplift = cases[p::uplift];
    const Real k_anchor = cases[p::k_anchor];
    Real prestress = uplift * subgrade.k_unloading() / (k_anchor + subgrade.k_unloading());
    if (!cases.has(p::k_unloading)) {
      const auto [sinkage, force] = subgrade.increment(0.0, uplift, 1.0, k_anchor);
      prestress = where(force + k_anchor * sinkage < uplift * (1 - 1e-12), infinity, force);
    }
    cases.require(prestress <= subgrade.strength() * (1 + 1e-12), p::beyond_curve);
    cases.set(p::prestress, prestress);
  }
};

struct BearingCheck : Declaration {
  static constexpr auto name = "footing.bearing_check";
  static constexpr std::array inputs{p::downward, p::prestress, p::area, p::allowable};
  static constexpr std::array outputs{p::pressure, p::utilisation};

  static void run(Cases<BearingCheck>& cases) {
    const Real pressure = (cases[p::downward] + cases[p::prestress]) / cases[p::area];
    cases.set(p::pressure, pressure);
    cases.set(p::utilisation, pressure / cases[p::allowable]);
  }
};

struct AnchorStiffness : Declaration {
  static constexpr auto name = "footing.anchor_stiffness";
  static constexpr std::array inputs{p::bar_area, p::E, p::free_length};
  static constexpr std::array outputs{p::k_anchor.within(range::finite)};

  static void run(Cases<AnchorStiffness>& cases) {
    const Rows area = cases.rows(p::bar_area);
    Real sum(0.0);
    for (Index i = 0; i < area.size(); ++i)
      sum += area[i] * cases.rows(p::E)[i] / cases.rows(p::free_length)[i];
    cases.set(p::k_anchor, sum);
  }
};

struct CheckCurve : Declaration {
  static constexpr auto name = "footing._check_curve";
  static constexpr std::array inputs{p::curve_settlement, p::curve_force};

  static void run(Cases<CheckCurve>& cases) {
    const Rows settlement = cases.rows(p::curve_settlement);
    const Rows force = cases.rows(p::curve_force);
    const Mask at_origin = settlement[0] == 0.0 && force[0] == 0.0;
    const Mask rises = settlement[0] > 0.0 && force[0] > 0.0;
    cases.require(force.size() == 1 ? rises : rises || at_origin, p::unordered_curve);
    for (Index i = 1; i < force.size(); ++i) {
      cases.require(settlement[i] > settlement[i - 1] && force[i] > force[i - 1],
                    p::unordered_curve, i);
    }
  }
};

}  // namespace
}  // namespace footing

extern constinit const Topic footing_topic{
    kernel_table<footing::Respond, footing::Limits, footing::LockOff, footing::BearingCheck,
                 footing::AnchorStiffness, footing::CheckCurve>};

}  // namespace springbed::SPRINGBED_ISA
