// The parameters and results of anchor plates in series.
#pragma once

#include "batch/units.hpp"

namespace springbed::declared::plates {

inline constexpr Quantity width{"width", dim::length, range::positive, "width of the plate",
                                "plate"};
inline constexpr Quantity height{"height", dim::length, range::positive, "height of the plate",
                                 "plate"};
inline constexpr Quantity depth{"depth", dim::length, range::positive,
                                "depth of the plate's bottom", "plate"};
inline constexpr Quantity rod_lengths{"rod_lengths", dim::length, range::non_negative,
                                      "length of the rod towards the head", "plate"};
inline constexpr Quantity rod_EA{"rod_EA", dim::force, range::positive_or_infinite,
                                 "axial rigidity of the rod", "plate"};
inline constexpr Quantity cohesion{"cohesion", dim::stress, range::non_negative, "cohesion",
                                   "plate"};
inline constexpr Quantity friction_angle{"friction_angle", dim::degrees, range::friction_angle,
                                         "angle of friction", "plate"};
inline constexpr auto k1 =
    Quantity{"k1", dim::none, range::positive, "coefficient of the law, in m and kN", "plate"}
        .or_none();
/// By default the mean of the paper's Table 3.
inline constexpr auto exponent = Quantity{"exponent",
                                          dim::none,
                                          {-range::just_below, 1, "> -1 and <= 1"},
                                          "exponent n of the law",
                                          "plate"}
                                     .or_else(-0.4905);
inline constexpr auto plate_k1 = k1.named("plate_k1").required();

// A chain, reduced to force = exp(log_constant)·movement^(exponent + 1) and its rods.
inline constexpr Quantity log_constant{"_log_constant", dim::mixed, range::finite,
                                       "logarithm of the force at unit movement", "plate"};
inline constexpr Quantity flexibility{"_flexibility", dim::mixed, range::non_negative,
                                      "stretch of the rod per force", "plate"};
inline constexpr Quantity turn{"_turn", dim::per_length, range::finite, "rotation per movement",
                               "plate"};
// As inputs these are results that have been checked.
inline constexpr std::array law{log_constant.within(range::unchecked), exponent,
                                flexibility.within(range::unchecked),
                                turn.within(range::unchecked)};

inline constexpr Quantity far_movement{"far_movement", dim::length, range::non_negative,
                                       "movement of the far plate"};
inline constexpr Quantity head_displacement{"head_displacement", dim::length, range::non_negative,
                                            "displacement of the head"};
inline constexpr Quantity head_load{"head_load", dim::force, range::non_negative,
                                    "load on the head"};

inline constexpr Quantity movement{"movement", dim::length, range::finite, "movement of each plate",
                                   "plate"};
inline constexpr Quantity force{"force", dim::force, range::finite, "force on each plate", "plate"};
inline constexpr Quantity rotation{"rotation", dim::rotation, range::finite,
                                   "rotation of each plate", "plate"};
inline constexpr Quantity secant{"secant_stiffness", dim::line_load,
                                 range::non_negative_or_infinite, "secant stiffness of the head"};
inline constexpr Quantity tangent{"tangent_stiffness", dim::line_load,
                                  range::non_negative_or_infinite, "tangent stiffness of the head"};
inline constexpr Quantity residuals{"residuals", dim::none, range::finite,
                                    "logarithm of measured over fitted load", "reading"};

inline constexpr Condition above_ground{
    Condition::bad_input, "the plate is above ground: {height}, but its bottom's {depth}"};
inline constexpr Condition no_plates{Condition::bad_input,
                                     "the chain is empty, but needs 1 or more plates"};
inline constexpr Condition weak_soil{
    Condition::bad_input,
    "the soil factor 0.2φ² - φ + c must be positive, but {friction_angle} and {cohesion}"};
inline constexpr Condition one_reading{
    Condition::bad_input, "a fit needs readings at two or more different displacements"};
inline constexpr Condition no_fit{
    Condition::no_solution,
    "no k1 and exponent fit these readings; the rods alone may stretch more than was measured"};
inline constexpr Condition untested_size{
    Condition::out_of_range,
    "{width} and {height}, but the law was tested on plates of 0.5 to 1.4 m"};
inline constexpr Condition untested_depth{
    Condition::out_of_range, "{depth}, but the law was confirmed only from 2 to 8 m deep"};
inline constexpr Condition untested_shape{
    Condition::out_of_range, "{width} and {height}, but the law was fitted to square plates"};
inline constexpr Condition untested_soil{
    Condition::out_of_range,
    "{cohesion} and {friction_angle}, but the law was tested in silty clay with 10 to 35 kPa and "
    "19 to 22 degrees"};
inline constexpr Condition crowded{
    Condition::out_of_range,
    "{rod_lengths}, less than the size of its plates, but the law takes each plate to act alone"};

}  // namespace springbed::declared::plates
