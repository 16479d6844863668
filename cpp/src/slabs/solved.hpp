// Solved panels, in the user's units, and the row of numbers that holds them between calls.
#pragma once

#include <optional>

#include "batch/rows.hpp"
#include "slabs/structure.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

struct Solved {
  Plan plan;
  Scale scale{};
  double thickness = 0;
  bool tensionless = false;
  bool has_moments = true;  // no point load or dowel makes them infinite
  std::vector<PanelField> fields{};
  /// Under the equivalent areas of any narrow loads, for stresses alone.
  std::vector<PanelField> widened{};
  bool widened_has_moments = false;

  [[nodiscard]] bool is_widened(Wanted wanted) const {
    return wanted == Wanted::stresses && !widened.empty();
  }
  [[nodiscard]] const std::vector<PanelField>& fields_for(Wanted wanted) const {
    return is_widened(wanted) ? widened : fields;
  }
  [[nodiscard]] bool has(Wanted wanted) const {
    return wanted == Wanted::deflection || (is_widened(wanted) ? widened_has_moments : has_moments);
  }

  /// The place must be on the panels.
  [[nodiscard]] PointValues at(const Pair& place, p::Side side, Wanted wanted) const;
  [[nodiscard]] double pressure_under(double w) const {
    return scale.pressure * (tensionless ? max(w, 0.0) : w);
  }
  /// At the bottom, under a unit moment.
  [[nodiscard]] double stress_factor() const { return 6 / square(thickness); }

  /// Pickles hold this row, so a change of its layout needs a migration.
  [[nodiscard]] Numbers stored() const;
  /// Nothing, if `stored` cannot have written it.
  static std::optional<Solved> from(const Row& row);
};

inline Wanted wanted_for(p::Field field) {
  if (field <= p::Field::pressure) return Wanted::deflection;
  return field < p::Field::stress ? Wanted::moments : Wanted::stresses;
}

/// Of Mohr's circle.
inline double mohr_radius(const PointValues& moments) {
  const double half = 0.5 * (moments.xx - moments.yy), squared = square(half) + square(moments.xy);
  return squared > 1e-290 && squared < infinity ? sqrt(squared) : std::hypot(half, moments.xy);
}

/// The greater and the lesser principal value.
inline Pair principal(const PointValues& moments) {
  const double mean = 0.5 * (moments.xx + moments.yy);
  const double radius = mohr_radius(moments);
  return {mean + radius, mean - radius};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
