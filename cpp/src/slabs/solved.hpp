// The solved panels, which give results in the user's units, and the row of numbers that stores
// them between calls.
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
  /// This is false if a point load or a dowel of no width makes the moments infinite.
  bool has_moments = true;
  /// There is a field for each panel, numbered as in the plan. The fields are in the solver's
  /// units.
  std::vector<PanelField> fields{};
  /// These are the fields under the equivalent areas of narrow loads, which only the stresses use.
  /// There are none if no load was widened.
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

  /// The place must be on the panels. On a joint, the left side is the panel that ends there.
  [[nodiscard]] PointValues at(const Pair& place, p::Side side, Wanted wanted) const;
  [[nodiscard]] double pressure_under(double w) const {
    return scale.pressure * (tensionless ? max(w, 0.0) : w);
  }
  /// Returns the stress in the bottom face under a unit moment.
  [[nodiscard]] double stress_factor() const { return 6 / square(thickness); }

  /// Returns everything as one row. Python's pickles hold this row, so a change of its layout needs
  /// a migration.
  [[nodiscard]] Numbers stored() const;
  /// Reads such a row. Returns nothing if its layout or its sizes are invalid. The entries of its
  /// matrices are not checked.
  static std::optional<Solved> from(const Row& row);
};

/// Returns what must be evaluated to obtain the field. It relies on the order of p::Field, which
/// lists the deflection and the pressure, then the moments, and then the stresses.
inline Wanted wanted_for(p::Field field) {
  if (field <= p::Field::pressure) return Wanted::deflection;
  return field < p::Field::stress ? Wanted::moments : Wanted::stresses;
}

/// Returns the radius of Mohr's circle.
inline double mohr_radius(const PointValues& moments) {
  // The slower std::hypot is needed only where the squares come near underflow, or overflow.
  constexpr double least_square = 1e-290;
  const double half = 0.5 * (moments.xx - moments.yy), squared = square(half) + square(moments.xy);
  return squared > least_square && squared < infinity ? sqrt(squared)
                                                      : std::hypot(half, moments.xy);
}

/// Returns the greater and then the lesser principal value.
inline Pair principal(const PointValues& moments) {
  const double mean = 0.5 * (moments.xx + moments.yy);
  const double radius = mohr_radius(moments);
  return {mean + radius, mean - radius};
}

/// Returns xx, yy, xy and the major and minor principal values of the moments times a factor.
/// Adding 0.0 turns a negative zero into a positive one.
inline std::array<double, 5> tensor_of(const PointValues& moments, double factor) {
  const PointValues scaled{0, 0.0 + factor * moments.xx, 0.0 + factor * moments.yy,
                           0.0 + factor * moments.xy};
  const auto [major, minor] = principal(scaled);
  return {scaled.xx, scaled.yy, scaled.xy, major, minor};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
