// The unit systems, for formulas with empirical constants.
#pragma once

#include "basics/inlining.hpp"
#include "batch/quantity.hpp"

namespace springbed {

inline constexpr auto unit_names =
    names("in-lb", "in-kip", "ft-lb", "ft-kip", "mm-N", "m-N", "m-kN");
inline constexpr Quantity units = choice("units", "unit system of all values", unit_names);

/// The units of those formulas, each in this system.
struct UnitSystem {
  double inch, psi, metre, kilonewton, per_inch;
};

/// That of an item of `unit_names`.
SPRINGBED_INLINE inline UnitSystem unit_system(std::size_t place) {
  static constexpr auto systems = [] {
    constexpr double newtons = 4.4482216152605;  // in a pound
    constexpr std::array inches{1.0, 1.0, 1.0 / 12, 1.0 / 12, 25.4, 0.0254, 0.0254};
    constexpr std::array pounds{1.0, 1e-3, 1.0, 1e-3, newtons, newtons, newtons / 1000};
    std::array<UnitSystem, unit_names.size()> made{};
    for (std::size_t i = 0; i < made.size(); ++i) {
      made[i] = {inches[i], pounds[i] / (inches[i] * inches[i]), inches[i] / 0.0254,
                 pounds[i] / (newtons / 1000), 1 / inches[i]};
    }
    return made;
  }();
  return systems[place];
}

template <class Cases>
SPRINGBED_INLINE inline UnitSystem read_units(const Cases& cases) {
  return unit_system(cases.template choice<std::size_t>(units));
}

}  // namespace springbed
