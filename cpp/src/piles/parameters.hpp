// The parameters and results of laterally loaded piles.
#pragma once

#include "beam/nonlinear/parameters.hpp"

namespace springbed::declared::piles {

enum class Soil : std::uint8_t { sand, soft_clay, api_clay, stiff_clay, weak_rock, curves };
inline constexpr auto soils =
    names("sand", "soft-clay", "api-clay", "stiff-clay", "weak-rock", "curves");
enum class Head : std::uint8_t { free, fixed };
inline constexpr auto heads = names("free", "fixed");
enum class Layering : std::uint8_t { true_depth, georgiadis };
inline constexpr auto layerings = names("true-depth", "georgiadis");

inline constexpr Quantity length{"pile.length", dim::length, range::positive,
                                 "length of the pile, with its stick-up"};
inline constexpr Quantity diameter{"pile.diameter", dim::length, range::positive,
                                   "width of the pile"};
inline constexpr Quantity EI{"pile.EI", dim::rigidity, range::positive, "bending rigidity"};
inline constexpr auto stick_up = Quantity{"pile.stick_up", dim::length, range::non_negative,
                                          "height of the head above the ground"}
                                     .or_else(0);
inline constexpr auto section_x =
    field_of("section", "section.x", dim::length, "distance of its top from the head")
        .within(range::positive);
inline constexpr auto section_diameter =
    field_of("section", "section.diameter", dim::length, "width of the section")
        .within(range::positive);
inline constexpr auto section_EI =
    field_of("section", "section.EI", dim::rigidity, "bending rigidity of the section")
        .within(range::positive);
inline constexpr std::array pile{length,    diameter,         EI,        stick_up,
                                 section_x, section_diameter, section_EI};
inline constexpr auto moment_capacity =
    Quantity{"pile.moment_capacity", dim::moment, range::positive_or_infinite,
             "bending moment at which the pile breaks"}
        .or_none();
inline constexpr auto section_capacity =
    field_of("section", "section.moment_capacity", dim::moment,
             "bending moment at which the section breaks; 0 if it is not known")
        .within(range::non_negative_or_infinite)
        .or_none();

constexpr Quantity of_layer(std::string_view name, const char* dimension, Range range,
                            const char* meaning) {
  return field_of("layer", name, dimension, meaning).within(range);
}

inline constexpr auto kind = choice("layer.kind", "the layer's curves", soils).per("layer");
inline constexpr auto thickness =
    of_layer("layer.thickness", dim::length, range::positive, "thickness of the layer");
inline constexpr auto unit_weight =
    of_layer("layer.unit_weight", dim::per_volume, range::non_negative, "effective unit weight");
inline constexpr auto layer_multiplier =
    of_layer("layer.p_multiplier", dim::none, range::non_negative, "factor on the layer's reaction")
        .or_else(1);
inline constexpr auto cyclic = flag("layer.cyclic", "whether the curves are cyclic").per("layer");
// Each kind of layer needs some of these, and ignores the others.
inline constexpr auto friction_angle =
    of_layer("layer.friction_angle", dim::degrees, {1, 60, "from 1 to 60 degrees"},
             "angle of friction")
        .or_none();
inline constexpr auto k =
    of_layer("layer.k", dim::per_volume, range::positive, "initial modulus of subgrade reaction")
        .or_none();
inline constexpr auto strength = of_layer("layer.strength", dim::stress, range::non_negative,
                                          "a clay's undrained strength, or a rock's unconfined one")
                                     .or_none();
inline constexpr auto strength_gradient =
    of_layer("layer.strength_gradient", dim::per_volume, range::finite,
             "growth of the strength with depth")
        .or_else(0);
inline constexpr auto strain50 =
    of_layer("layer.strain50", dim::none, {range::smallest, range::just_below, "> 0 and < 1"},
             "strain at half the strength")
        .or_none();
inline constexpr auto J =
    of_layer("layer.J", dim::none, range::non_negative, "Matlock's factor on the depth")
        .or_else(0.5);
inline constexpr auto cycles =
    of_layer("layer.cycles", dim::none, {1, range::largest, "finite and >= 1"}, "cycles of load")
        .or_else(1);
inline constexpr auto E =
    of_layer("layer.E", dim::stress, range::positive, "initial modulus of the rock").or_none();
inline constexpr auto rqd = of_layer("layer.rqd", dim::percent, {0, 100, "from 0 to 100 percent"},
                                     "rock quality designation")
                                .or_none();
inline constexpr auto krm =
    of_layer("layer.krm", dim::none, strain50.range, "Reese's strain factor of the rock")
        .or_else(5e-4);
// The nth layer of the kind "curves" has the nth of these.
inline constexpr auto station_count =
    field_of("layer of curves", "_layer.stations", dim::none, "number of stations");
inline constexpr auto stations =
    field_of("station", "layer.depth", dim::length, "depths of the curves below the layer's top")
        .within(range::non_negative)
        .at_least(1)
        .lengths_in(station_count);
inline constexpr auto row_count =
    field_of("layer of curves", "_layer.rows", dim::none, "number of rows");
inline constexpr auto table =
    beam::table_of("layer.table", "row", row_count).rule(Rule::with, stations);
// The same, as Python's record holds it.
inline constexpr auto curve_depth =
    Quantity{"depth", dim::length, stations.range, stations.meaning, "station"}
        .at_least(1)
        .increasing();
inline constexpr auto curve_deflection =
    beam::bed_deflection.named("deflection").within(range::non_negative);
inline constexpr auto curve_reaction = beam::bed_reaction.named("reaction");

inline constexpr auto p_multiplier =
    Quantity{"p_multiplier", dim::none, range::positive, "factor on every reaction, for a group"}
        .or_else(1);
inline constexpr auto layering =
    choice("layering", "the depth that a layer's strength is found at", layerings)
        .or_else(Layering::true_depth);

inline constexpr auto site =
    pile + std::array{kind, thickness, unit_weight, layer_multiplier, cyclic, friction_angle, k} +
    std::array{strength, strength_gradient, strain50, J, cycles, E, rqd, krm} +
    std::array{stations, station_count, row_count, table, p_multiplier, layering};

inline constexpr auto shear =
    Quantity{"shear", dim::force, range::finite, "lateral force on the head"}.or_none();
inline constexpr auto deflection =
    Quantity{"deflection", dim::length, range::finite, "deflection of the head, in place of shear"}
        .or_none()
        .rule(Rule::excludes, shear);
inline constexpr auto overturning = Quantity{"overturning", dim::moment, range::finite,
                                             "moment on the head that adds to its deflection"}
                                        .or_else(0);
inline constexpr auto compression =
    Quantity{"compression", dim::force, range::finite, "axial compression"}.or_else(0);
inline constexpr auto head = choice("head", "whether the head can turn", heads).or_else(Head::free);
inline constexpr auto rotational_stiffness =
    Quantity{"rotational_stiffness", dim::moment, range::non_negative_or_infinite,
             "stiffness of a spring against the head's rotation"}
        .or_none()
        .rule(Rule::only_for, head, "free");
inline constexpr std::array loads{shear, overturning, compression, head, rotational_stiffness};

inline constexpr auto steps = count_of("steps", "equal steps of the load")
                                  .within({1, 1e5, "a whole number from 1 to 100000"})
                                  .or_else(20);
inline constexpr Quantity x{"x", dim::length, range::finite, "distance from the head"};
inline constexpr Quantity w{"w", dim::length, range::finite, "deflection"};

inline constexpr Quantity head_deflection{"head_deflection", dim::length, range::finite,
                                          "deflection of the head"};
inline constexpr Quantity head_rotation{"head_rotation", dim::rotation, range::finite,
                                        "rotation of the head"};
inline constexpr Quantity head_shear{"head_shear", dim::force, range::finite,
                                     "lateral force on the head"};
inline constexpr Quantity head_moment{"head_moment", dim::moment, range::finite,
                                      "bending moment at the head"};
inline constexpr Quantity peak_moment{"peak_moment", dim::moment, range::finite,
                                      "greatest bending moment of either sign"};
inline constexpr auto head_stiffness =
    Quantity{"head_stiffness", dim::mixed, range::finite, "secant stiffness of the head"}.shaped(2,
                                                                                                 2);
inline constexpr auto tangent_stiffness =
    Quantity{"tangent_stiffness", dim::mixed, range::finite, "tangent stiffness of the head"}
        .shaped(2, 2);
inline constexpr Quantity load_factor{"load_factor", dim::none, range::non_negative_or_infinite,
                                      "factor on the lateral loads at the first failure"};
inline constexpr Quantity utilisation{
    "utilisation", dim::none, range::finite,
    "greatest bending moment over its capacity, where that is given"};
inline constexpr Quantity soil_load_factor{"soil_load_factor", dim::none, load_factor.range,
                                           "that factor for a pile that could not break"};
inline constexpr Quantity reaction{"reaction", dim::line_load, range::finite,
                                   "reaction of the soil per length"};
inline constexpr auto widths = beam::widths.own_length();
constexpr Quantity per_step(const Quantity& result) { return result.per("step").own_length(); }

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition no_embedment{
    bad, "{pile.stick_up} and {pile.length}, so the pile does not reach the ground"};
inline constexpr Condition stray_section{
    bad, "{section.x}, but each section must start below the one before it and above the toe"};
inline constexpr Condition short_soil{
    bad, "the soil ends {0} below the ground, above the pile's toe at {1}"};
inline constexpr Condition missing_property{bad,
                                            "a layer lacks a property: sand needs friction_angle "
                                            "and k, clay strength and strain50, and rock "
                                            "strength, E and rqd"};
inline constexpr Condition spent_strength{
    bad, "{layer.strength_gradient}, which takes the strength below 0 within the layer"};
inline constexpr Condition no_strength{
    bad, "{layer.strength}, but only a clay with a strength_gradient may start from nothing"};
inline constexpr Condition unordered_depths{
    bad, "the depths must increase, but {layer.depth} after {0}"};
inline constexpr Condition lopsided_curve{
    bad, "a layer's curves are mirrored, and take no negative deflection"};
inline constexpr Condition no_equivalent_depth{
    bad, "{layer.unit_weight}, but Georgiadis's method needs a sand to have weight"};
inline constexpr Condition no_equivalent_clay{
    bad,
    "{layer.strength}, but Georgiadis's method needs a buried clay to have strength at its top"};
inline constexpr Condition unknown_capacity{
    bad,
    "the pile may break before the soil fails, so its load factor needs {@pile.moment_capacity}; "
    "soil_load_factor is that of a pile that cannot break"};
inline constexpr Condition unknown_section_capacity{
    bad,
    "a section may break before the soil fails, so the load factor needs "
    "{#section.moment_capacity}; soil_load_factor is that of a pile that cannot break"};
inline constexpr Condition breaks{Condition::out_of_range,
                                  "the pile breaks: its moment is {~0} times its capacity, and the "
                                  "results are as though it held"};
inline constexpr Condition x_off_pile{bad, "{x}, which is off the pile from 0 to {0}"};

inline constexpr auto unsolvable = Condition::no_solution;
inline constexpr Condition collapse{unsolvable,
                                    "the soil can carry only {0} times the lateral loads"};
inline constexpr Condition yields_and_buckles{
    unsolvable,
    "the pile buckles as the soil gives way: {compression}, with which it can carry only {0} times "
    "the "
    "lateral loads"};
inline constexpr Condition buckling{
    unsolvable, "the pile buckles: {compression}, which is beyond its first buckling load"};
inline constexpr Condition gives_way{unsolvable,
                                     "the pile has no stable position with its head so held: it "
                                     "buckles, or the soil softens too fast"};

inline constexpr auto untested = Condition::out_of_range;
inline constexpr Condition untested_angle{
    untested, "{layer.friction_angle}, but API's curves are for sands of 20 to 42 degrees"};
inline constexpr Condition odd_k{
    untested,
    "{layer.k}, which is {~0} times the unit weight, but sands have 100 to 20000; check its unit"};
inline constexpr Condition untested_strain{
    untested, "{layer.strain50}, but the curves are for clays with 0.002 to 0.03"};
inline constexpr Condition untested_J{untested, "{layer.J}, but Matlock found 0.25 to 0.5"};
inline constexpr Condition untested_krm{untested, "{layer.krm}, but Reese gives 5e-5 to 5e-4"};
inline constexpr Condition odd_rock{
    untested,
    "{layer.E}, which is {~0} times the strength, but rocks have 5 to 5000; check its unit"};
inline constexpr Condition deep_station{
    untested, "{layer.depth}, which is below its layer of {0}; depths count from the layer's top"};
inline constexpr Condition idle_overturning{
    untested, "{overturning}, but that has no effect on a pile whose head is fixed"};
inline constexpr Condition large_rotation{
    untested,
    "the pile turns by {~0} rad, which is no small deflection; it may be near to failure"};

}  // namespace springbed::declared::piles
