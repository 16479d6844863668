#include "basics/scratch.hpp"
#include "plates/chain.hpp"

namespace springbed::SPRINGBED_ISA {
namespace plates {
namespace {

/// The chain's state, from whichever one of three values is given.
struct Respond : Declaration {
  static constexpr auto name = "plates._respond";
  static constexpr auto inputs =
      p::law +
      std::array{p::far_movement.or_none(), p::head_displacement.or_none(), p::head_load.or_none()};
  static constexpr std::array outputs{p::head_displacement, p::head_load, p::secant,  p::tangent,
                                      p::movement,          p::force,     p::rotation};

  SPRINGBED_FLATTEN static void run(Cases<Respond>& cases) {
    const Index count = cases.rows(p::log_constant).size();
    Scratch<Plate> plates(count);
    read_plates(cases, plates);
    const bool by_load = cases.has(p::head_load);
    const bool forward = cases.has(p::far_movement);
    const Real given = forward ? cases[p::far_movement]
                               : (by_load ? cases[p::head_load] : cases[p::head_displacement]);
    const Mask loaded = given > 0.0;
    const Real start = where(loaded, given, 1.0);

    if (forward) return describe(cases, plates, {start, log(start), 1.0, 0.0}, loaded);

    const Inverse found = by_load ? invert<&Head::load, &Head::displacement>(plates, start)
                                  : invert<&Head::displacement, &Head::load>(plates, start);
    cases.require(abs(found.log_far) < infinity, overflow);
    const Real answer = where(loaded, exp(found.log_answer), 0.0);
    cases.set(p::head_displacement, by_load ? answer : given);
    cases.set(p::head_load, by_load ? given : answer);
    if (cases.wants(p::secant) || cases.wants(p::tangent) || cases.wants(p::movement) ||
        cases.wants(p::force) || cases.wants(p::rotation))
      describe(cases, plates, far_plate(found.log_far), loaded);
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static void describe(Cases<Respond>& cases,
                                                            std::span<const Plate> plates,
                                                            const Amount& far, Mask loaded) {
    const Index count = std::ssize(plates);
    Scratch<Real> movement(count), force(count), rotation(count);
    Rows::Room room;
    const Rows turn = cases.rows(p::turn).cached_in(room);
    const Mask by_logs = needs_logs(plates, far.log);
    const auto in_logs = [&] {
      return recur_in_logs(plates, far, [&](Index i, Real moved, Real taken) {
        movement[i] = where(by_logs, moved, movement[i]);
        force[i] = where(by_logs, taken, force[i]);
      });
    };
    Head head = recur_in_values(plates, far, [&](Index i, Real moved, Real taken) {
      movement[i] = moved;
      force[i] = taken;
    });
    if (any(by_logs)) head = where(by_logs, in_logs(), head);
    Real tangent = head.secant * head.load.rate * reciprocal(head.displacement.rate);
    if (!all(loaded)) {
      tangent = where(loaded, tangent, initial_stiffness(plates));
      head = where(loaded, head, Head{{}, {}, tangent});
      for (Index i = 0; i < count; ++i) {
        movement[i] = where(loaded, movement[i], 0.0);
        force[i] = where(loaded, force[i], 0.0);
      }
    }
    for (Index i = 0; i < count && cases.wants(p::rotation); ++i)
      rotation[i] = movement[i] * turn[i];
    if (cases.has(p::far_movement)) {
      cases.set(p::head_displacement, head.displacement.value);
      cases.set(p::head_load, head.load.value);
    }
    cases.set(p::secant, head.secant);
    cases.set(p::tangent, tangent);
    cases.set(p::movement, movement);
    cases.set(p::force, force);
    cases.set(p::rotation, rotation);
  }
};

constexpr Recipe from(const Quantity& given, std::string_view name, std::string_view only = {}) {
  const auto unless_given = [&](const Quantity& other) {
    return other.name == given.name ? "" : other.name;
  };
  return {name,
          {{{"plates.Chain", "_"}, {Respond::name}}},
          {unless_given(p::far_movement), unless_given(p::head_displacement),
           unless_given(p::head_load)},
          {given},
          only};
}

constexpr std::array plate_recipes{
    from(p::far_movement, "plates.forward"), from(p::head_displacement, "plates.at_displacement"),
    from(p::head_load, "plates.at_load"),
    from(p::head_displacement, "plates.load", p::head_load.name),
    from(p::head_load, "plates.displacement", p::head_displacement.name)};

}  // namespace
}  // namespace plates

extern constinit const Topic plate_topic{kernel_table<plates::Respond>, plates::plate_recipes};

}  // namespace springbed::SPRINGBED_ISA
