// The parameters and results of anchored footings.
#pragma once

#include "slabs/parameters.hpp"

namespace springbed::declared::footing {

using slabs::State, slabs::states;

inline constexpr Quantity uplift{"uplift", dim::force, range::finite, "upward load"};
inline constexpr Quantity prestress{"prestress", dim::force, range::non_negative,
                                    "lock-off load of the anchors"};
inline constexpr Quantity k_anchor{"k_anchor", dim::line_load, range::positive,
                                   "stiffness of the anchors"};
inline constexpr auto curve_settlement =
    field_of("point of the curve", "k_subgrade.settlement", dim::length, "settlement")
        .within(range::non_negative)
        .at_least(1)
        .checked_by("footing._check_curve");
inline constexpr auto curve_force =
    field_of("point of the curve", "k_subgrade.force", dim::force, "contact force")
        .within(range::non_negative)
        .at_least(1);
inline constexpr auto k_subgrade =
    Quantity{"k_subgrade", dim::line_load, range::positive, "stiffness of the subgrade"}
        .or_none()
        .rule(Rule::instead_of, curve_settlement);
inline constexpr auto k_unloading = Quantity{"k_unloading", dim::line_load, range::positive,
                                             "stiffness of the subgrade in unloading"}
                                        .or_none();
inline constexpr std::array springs{k_anchor, k_subgrade, curve_settlement, curve_force,
                                    k_unloading};
inline constexpr auto anchor_capacity =
    Quantity{"anchor_capacity", dim::force, range::positive_or_infinite,
             "force at which the anchors fail"}
        .or_else(infinity);
inline constexpr auto bearing_capacity =
    Quantity{"bearing_capacity", dim::force, range::positive_or_infinite,
             "force at which the subgrade fails"}
        .or_else(infinity);
inline constexpr auto footing = springs + std::array{prestress, anchor_capacity, bearing_capacity};

inline constexpr Quantity downward{"load", dim::force, range::non_negative,
                                   "greatest downward load"};
inline constexpr Quantity area{"area", dim::area, range::positive, "area of the footing"};
inline constexpr Quantity allowable{"allowable_pressure", dim::stress, range::positive,
                                    "allowable bearing pressure"};
inline constexpr Quantity bar_area{"bar_area", dim::area, range::positive, "area of a bar", "bar"};
inline constexpr Quantity E{"E", dim::stress, range::positive, "Young's modulus of a bar", "bar"};
inline constexpr Quantity free_length{"free_length", dim::length, range::positive,
                                      "unbonded length of a bar", "bar"};

// These are NaN after a failure.
inline constexpr Quantity displacement{"displacement", dim::length, range::unchecked,
                                       "rise from the locked-off position"};
inline constexpr Quantity anchor_force{"anchor_force", dim::force, range::unchecked,
                                       "force in the anchors"};
inline constexpr Quantity contact_force{"contact_force", dim::force, range::unchecked,
                                        "force on the subgrade"};
inline constexpr Quantity safety_factor{"safety_factor", dim::none, range::unchecked,
                                        "anchor capacity over the true anchor force"};

inline constexpr Quantity conventional_factor{
    "conventional_safety_factor", dim::none, range::any_number,
    "anchor capacity over the greater of prestress and uplift"};
inline constexpr auto state = choice("state", "state of the footing", states);
inline constexpr Quantity pressure{"pressure", dim::stress, range::finite,
                                   "bearing pressure with the prestress added"};
inline constexpr Quantity utilisation{"utilisation", dim::none, range::finite,
                                      "pressure over the allowable"};

constexpr Quantity limit(std::string_view name, const char* dimension, const char* meaning) {
  return {name, dimension, range::any_number, meaning};
}
inline constexpr std::array limits{
    limit("lift_off_load", dim::force, "uplift at lift-off"),
    limit("lift_off_displacement", dim::length, "rise at lift-off"),
    limit("slack_load", dim::force, "uplift at which the anchors go slack"),
    limit("slack_displacement", dim::length, "rise at which the anchors go slack"),
    limit("anchor_failure_load", dim::force, "uplift at anchor failure"),
    limit("anchor_failure_displacement", dim::length, "rise at anchor failure"),
    limit("bearing_failure_load", dim::force, "uplift at bearing failure"),
    limit("bearing_failure_displacement", dim::length, "rise at bearing failure")};

inline constexpr Condition overstressed{
    Condition::no_solution, "the anchors or the subgrade fail at lock-off: {prestress}"};
inline constexpr Condition beyond_curve{
    Condition::no_solution,
    "{uplift}, which needs more prestress than the subgrade's curve can bear"};
inline constexpr Condition unordered_curve{
    Condition::bad_input,
    "the subgrade's curve must rise from the origin in both settlement and force, but "
    "{k_subgrade.settlement} and {k_subgrade.force}"};

}  // namespace springbed::declared::footing
