// The parameters and results of whole joints.
#pragma once

#include "dowel/bar/parameters.hpp"

namespace springbed::declared::dowel {

enum class Method : std::uint8_t { friberg, slab, panels };
inline constexpr auto methods = names("friberg", "slab", "panels");
enum class Limit : std::uint8_t { elastic, aci };
inline constexpr auto limits = names("elastic", "aci");

inline constexpr Quantity soil_E{"E", dim::stress, range::positive,
                                 "Young's modulus of the subgrade"};
inline constexpr Quantity soil_poisson{"poisson", dim::none, range::poisson,
                                       "Poisson's ratio of the subgrade"};
using slabs::k_subgrade, slabs::radius;
inline constexpr Quantity slab_length{"slab_length", dim::length, range::positive,
                                      "distance between joints"};
inline constexpr auto friction_factor =
    Quantity{"friction_factor",
             dim::none,
             {range::smallest, 1, "> 0 and <= 1"},
             "share of the free movement that the subbase allows"}
        .or_else(1);
inline constexpr Quantity opening{"opening", dim::length, range::finite, "opening of the joint"};

inline constexpr Quantity positions{"positions", dim::length, range::finite,
                                    "positions of the dowels along the joint", "dowel"};
inline constexpr Quantity wheel_positions{"wheel_positions", dim::length, range::finite,
                                          "positions of the wheels along the joint", "wheel"};
inline constexpr Quantity wheel_offsets{"wheel_offsets", dim::length, range::finite,
                                        "positions of the wheels along the axle", "wheel"};
inline constexpr Quantity wheel_loads{"wheel_loads", dim::force, range::non_negative,
                                      "load on each wheel", "wheel"};
inline constexpr auto tyre_radius = Quantity{"tyre_radius", dim::length, range::non_negative,
                                             "radius of each tyre's print", "wheel"}
                                        .or_else(0);
inline constexpr auto method =
    choice("method", "method of sharing the load; friberg if spread or transfer is given", methods)
        .or_else(Method::panels);
inline constexpr auto spread = Quantity{"spread", dim::none, range::positive,
                                        "reach of a wheel, in radii of relative stiffness"}
                                   .or_else(1)
                                   .rule(Rule::chooses, method, "friberg");
inline constexpr auto transfer =
    Quantity{"transfer", dim::none, range::fraction, "share of a wheel that crosses the joint"}
        .or_else(0.5)
        .rule(Rule::chooses, method, "friberg");
inline constexpr auto panel_length = slab_length.or_none().rule(Rule::only_for, method, "panels");
inline constexpr auto slab_weight = slabs::weight.or_none().rule(Rule::only_for, method, "panels");
inline constexpr auto curvature = slabs::curvature.or_none().rule(Rule::only_for, method, "panels");
inline constexpr auto tensionless = slabs::tensionless.rule(Rule::only_for, method, "panels");
inline constexpr std::array sharing{wheel_loads, tyre_radius,  k_subgrade,  method,    spread,
                                    transfer,    panel_length, slab_weight, curvature, tensionless};
inline constexpr auto start =
    Quantity{"start", dim::length, range::finite, "first position of the axle"}.or_none();
inline constexpr auto end =
    Quantity{"end", dim::length, range::finite, "last position of the axle"}.or_none();
inline constexpr Quantity joint_length{"joint_length", dim::length, range::positive,
                                       "length of the joint"};
inline constexpr auto first_side =
    Quantity{"_first_side", dim::length, range::finite, "place of the slab's side"}.or_none();
inline constexpr auto last_side = first_side.named("_last_side");
inline constexpr Quantity edge_distance{"edge_distance", dim::length, range::non_negative,
                                        "least distance from a dowel to the slab's side"};
inline constexpr Quantity spacings{"spacings", dim::length, range::positive, "spacings to try"};

inline constexpr Quantity shears{"shear", dim::force, range::finite, "shear in each dowel",
                                 "dowel"};
inline constexpr auto critical_index =
    count_of("critical_index", "the dowel with the greatest shear");
inline constexpr auto joint_stiffness =
    Quantity{"stiffness", dim::stress, range::finite,
             "shear per relative deflection and length of joint"}
        .rule(Rule::per_several, positions);
inline constexpr auto efficiency = Quantity{"load_transfer_efficiency", dim::none, range::finite,
                                            "unloaded over loaded deflection, at the first wheel"}
                                       .rule(Rule::not_for, method, "friberg");
inline constexpr Quantity spring{"stiffness", dim::line_load, range::positive,
                                 "shear in one dowel per relative deflection"};
inline constexpr auto row_shears = slabs::dowel_shears.at_least(1);
inline constexpr auto row_springs = spring.named("dowel_stiffness").per("dowel").or_none();
inline constexpr Quantity position{"position", dim::length, range::finite,
                                   "worst position of the axle"};
inline constexpr auto count = count_of("count", "number of dowels");
inline constexpr auto limit =
    choice("limit", "bearing limit to meet", limits).or_else(Limit::elastic);
inline constexpr Quantity usage{"utilisation", dim::none, range::non_negative_or_infinite,
                                "stress times the safety factor, over its limit"};
inline constexpr auto passes = flag("passes", "whether the utilisation is at most 1");
inline constexpr Quantity volume{"volume", "length^3", range::finite,
                                 "volume of the dowels in a joint"};

inline constexpr Condition no_dowel_in_reach{
    bad, "{wheel_positions}, with no dowel within reach under Friberg's method: {spread}"};
inline constexpr Condition axle_out_of_reach{
    bad,
    "on its way the axle has a wheel with no dowel within reach under Friberg's method: {spread}"};
inline constexpr Condition double_dowel{
    bad, "two dowels are in one place, or overlap: {positions} and {bar.width}"};
inline constexpr Condition close_spacing{
    bad, "two dowels are in one place, or overlap: {spacings} and {bar.width}"};
inline constexpr Condition huge_factor{bad, "{safety_factor}, which is too large"};
inline constexpr Condition empty_joint{
    bad, "a joint needs one or more dowels in positions, and one or more wheels"};
inline constexpr Condition long_joint{
    bad, "positions has more than the 2,000 dowels that this method takes"};
inline constexpr Condition wide_tyre{
    bad, "{tyre_radius}, more than four times the radius of relative stiffness"};
inline constexpr Condition no_travel{
    bad,
    "the axle has nowhere to go: start is beyond end or, without them, the axle with its tyres is "
    "longer than the row of dowels and half a spacing on each side; give joint_length"};
inline constexpr Condition no_travel_in_joint{
    bad,
    "the axle has nowhere to go: start is beyond end, or the axle with its tyres does not fit the "
    "joint: {joint_length}"};
inline constexpr Condition dowel_off_joint{
    bad, "{positions}, but the joint runs from 0 to its length: {joint_length}"};
inline constexpr Condition wheel_off_joint{
    bad,
    "{wheel_positions} and {tyre_radius}, but the joint runs from 0 to its length: {joint_length}"};
inline constexpr Condition endless_panels{
    bad, "{@joint_length} is missing, which the method 'panels' needs for a single dowel"};
inline constexpr Condition misplaced_dowel{
    bad, "two dowels are in one place on the joint: {joint_length}"};
inline constexpr Condition tyre_off_panel{bad,
                                          "{tyre_radius}, too large for the panel: {slab_length}"};
inline constexpr Condition near_side{
    Condition::out_of_range,
    "a wheel is within two radii of relative stiffness of the slab's side, where the method 'slab' "
    "has no corner and gives too little shear; the method 'panels' has one"};
inline constexpr Condition other_spring{Condition::out_of_range,
                                        "the panels were solved with dowels of stiffness {~0}, but "
                                        "this bar in this joint has {1}; make the "
                                        "row from the same inputs"};
inline constexpr Condition no_room{
    bad, "{joint_length}, which leaves no room for a dowel: {edge_distance}"};
inline constexpr Condition off_slab{
    Condition::out_of_range,
    "{start} and {end}, but the axle stops where a tyre reaches the slab's side: {joint_length}"};
inline constexpr Condition bare_side{
    Condition::out_of_range,
    "a wheel at the slab's side has no dowel within reach under Friberg's method, so the axle "
    "stops "
    "where the outer dowel takes all of that wheel's share: {spread}"};

}  // namespace springbed::declared::dowel
