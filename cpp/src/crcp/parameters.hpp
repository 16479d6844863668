// The parameters and results of steel in continuously reinforced pavement.
#pragma once

#include "dowel/bar/parameters.hpp"

namespace springbed::declared::crcp {

using dowel::expansion, dowel::shrinkage, dowel::temperature_drop;

inline constexpr Quantity E_steel{"E_steel", dim::stress, range::positive,
                                  "Young's modulus of the steel"};
inline constexpr Quantity modular_ratio{"modular_ratio", dim::none, range::positive,
                                        "modulus of steel over that of concrete"};
inline constexpr std::array materials{shrinkage, E_steel, modular_ratio};

inline constexpr std::array cooling{temperature_drop, expansion};

inline constexpr Quantity diameter{"diameter", dim::length, range::positive,
                                   "diameter of the bars"};
inline constexpr Quantity bond_stress{"bond_stress", dim::stress, range::positive, "bond stress"};
inline constexpr Quantity wire_spacing{"wire_spacing", dim::length, range::positive,
                                       "spacing of the cross wires"};
inline constexpr Quantity wire_diameter{"cross_wire.diameter", dim::length, range::positive,
                                        "diameter of the cross wire"};
inline constexpr Quantity bearing_modulus{"cross_wire.bearing_modulus", dim::per_volume,
                                          range::positive, "bearing modulus of the concrete"};
inline constexpr Quantity anchored_area{"cross_wire.anchored_area", dim::area, range::positive,
                                        "area of one longitudinal wire"};
inline constexpr auto as_published =
    flag("as_published", "whether to use the paper's slip and mesh equations");
inline constexpr std::array bars{diameter, bond_stress, as_published};
inline constexpr std::array mesh{wire_spacing, wire_diameter.or_none(),
                                 bearing_modulus.or_none().rule(Rule::with, wire_diameter),
                                 anchored_area.or_none().rule(Rule::with, wire_diameter),
                                 as_published};

inline constexpr Quantity crack_spacing{"crack_spacing", dim::length, range::positive,
                                        "spacing of the cracks"};
inline constexpr Quantity steel_ratio{
    "steel_ratio",
    dim::none,
    {range::smallest, range::just_below, "> 0 and < 1, a fraction and not a percentage"},
    "area of steel over that of concrete"};
inline constexpr Quantity tensile_strength{"tensile_strength", dim::stress, range::positive,
                                           "tensile strength of the concrete"};
inline constexpr Quantity steel_stress{"steel_stress", dim::stress, range::finite,
                                       "stress in the steel at a crack"};
inline constexpr auto yield_strength =
    Quantity{"yield_strength", dim::stress, range::positive, "yield strength of the steel"}
        .or_none();
inline constexpr Quantity crack_width{"crack_width", dim::length, range::finite,
                                      "width of the cracks"};
inline constexpr Quantity force{"force", dim::force, range::finite, "force on the cross wire"};

inline constexpr Quantity concrete_stress{"concrete_stress", dim::stress, range::finite,
                                          "stress in the concrete midway between cracks"};
inline constexpr Quantity middle_stress{"middle_steel_stress", dim::stress, range::finite,
                                        "stress in the steel midway between cracks"};
inline constexpr Quantity bond_length{"bond_length", dim::length, range::finite,
                                      "length over which the steel is anchored"};
inline constexpr Quantity range_used{
    "range_used", dim::none, range::finite,
    "share of the model's range, which ends where bond lengths overlap or any steel yields"};
inline constexpr Quantity cracking_spacing{"spacing", dim::length, range::non_negative_or_infinite,
                                           "spacing at which the concrete cracks again"};
inline constexpr Quantity least_drop{"least_temperature_drop", dim::temperature, range::any_number,
                                     "drop beyond which the concrete can crack"};
inline constexpr auto cracks = flag("cracks", "whether the concrete cracks again");
inline constexpr Quantity give{"give", dim::length, range::finite, "deflection of the cross wire"};

inline constexpr Condition cracks_close{Condition::bad_input,
                                        "{temperature_drop}, a warming that closes the cracks"};
inline constexpr Condition weak_steel{
    Condition::no_solution, "no amount of steel is enough: {steel_stress} and {tensile_strength}"};
inline constexpr Condition narrow_crack{
    Condition::no_solution, "no amount of steel is enough: {crack_width} and {tensile_strength}"};
inline constexpr Condition soft_steel{
    Condition::no_solution,
    "no amount of steel is enough: {yield_strength} and {tensile_strength}"};
inline constexpr Condition yields{
    Condition::out_of_range,
    "the steel yields, which the model does not cover: its stress at a crack is {~0} times its "
    "strength, and {yield_strength}"};
inline constexpr Condition beyond_any_steel{
    Condition::out_of_range,
    "the steel's stress at a crack is a strain of {~0}, and no reinforcement is elastic beyond "
    "0.0042 (120 ksi or 830 MPa): {E_steel}"};
inline constexpr Condition yields_at_cracking{
    Condition::out_of_range,
    "the steel yields before the concrete cracks again, so that spacing is beyond the model: it "
    "needs a strain of {~0}, and {yield_strength}"};
inline constexpr Condition odd_stress{Condition::out_of_range,
                                      "{steel_stress} and {E_steel}, but reinforcement works at a "
                                      "strain of about 0.002; check their units"};
inline constexpr Condition odd_yield{Condition::out_of_range,
                                     "{yield_strength} and {E_steel}, but reinforcement yields at "
                                     "a strain of 0.001 to 0.0042; check "
                                     "their units"};
inline constexpr Condition odd_ratio{
    Condition::out_of_range,
    "{steel_ratio}, but pavements have 0.004 to 0.01; it is a fraction, so {0} % is {1}"};
inline constexpr Condition odd_strength{
    Condition::out_of_range,
    "{tensile_strength}, {E_steel} and {modular_ratio}, but concrete cracks at a strain of about "
    "1e-4; check their units"};
inline constexpr Condition overlap{Condition::out_of_range,
                                   "the bond lengths from neighbouring cracks overlap, which the "
                                   "model does not cover: {crack_spacing}"};
inline constexpr Condition overlap_at_cracking{
    Condition::out_of_range,
    "at the spacing where the concrete cracks, the bond lengths overlap, which the model does not "
    "cover: {temperature_drop}"};

}  // namespace springbed::declared::crcp
