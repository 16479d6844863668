// The parameters and results of layered ground, and of what stands on it.
#pragma once

#include "batch/units.hpp"
#include "beam/parameters.hpp"
#include "halfspace/parameters.hpp"

namespace springbed::declared::ground {

using halfspace::area, halfspace::bad, halfspace::deflection, halfspace::loads;
using halfspace::mean_deflection, halfspace::settlement, halfspace::strains, halfspace::stresses;
using halfspace::x, halfspace::y, halfspace::z, halfspace::zz;

inline constexpr auto thickness =
    halfspace::thickness.named("layers.thickness").checked_by("ground._check_layers");
inline constexpr auto E = Quantity{"layers.E", dim::stress, range::positive,
                                   "Young's modulus at the top of the layer", "layer"}
                              .rule(Rule::one_each, thickness);
inline constexpr auto poisson =
    halfspace::poisson.named("layers.poisson").per("layer").rule(Rule::one_each, thickness);
inline constexpr auto E_gradient = Quantity{"layers.E_gradient", dim::per_volume,
                                            range::non_negative, "rise of E with depth", "layer"}
                                       .or_else(0)
                                       .rule(Rule::one_each, thickness);
inline constexpr std::array layers{thickness, E, poisson, E_gradient};
inline constexpr auto layer_units =
    choice("layers.units", "unit system, by which the moduli are judged", unit_names).or_none();

inline constexpr auto load_depth =
    Quantity{"load_depth", dim::length, range::non_negative, "depth at which the loads act"}
        .or_else(0);
enum class Side : std::uint8_t { below, above };
inline constexpr auto sides = names("below", "above");
inline constexpr auto side =
    choice("side", "which side of an interface or of the loads to take", sides)
        .or_else(Side::below);

inline constexpr auto length =
    Quantity{"length", dim::length, range::positive, "length of the footing"}.or_none();
inline constexpr auto width =
    Quantity{"width", dim::length, range::positive, "width of the footing"}.or_none().rule(
        Rule::with, length);
inline constexpr auto radius =
    Quantity{"radius", dim::length, range::positive, "radius of the footing"}.or_none().rule(
        Rule::instead_of, length);

inline constexpr Quantity vertical{"vertical", dim::line_load, range::positive,
                                   "force per settlement"};
inline constexpr Quantity rocking_length{"rocking_length", dim::moment, range::positive,
                                         "moment per slope along the length"};
inline constexpr Quantity rocking_width{"rocking_width", dim::moment, range::positive,
                                        "moment per slope along the width"};
inline constexpr Quantity k_subgrade{"k_subgrade", dim::per_volume, range::positive,
                                     "subgrade modulus that gives the same settlement"};
inline constexpr Quantity k_rocking_length{"k_rocking_length", dim::per_volume, range::positive,
                                           "the one that gives the same slope along the length"};
inline constexpr Quantity k_rocking_width{"k_rocking_width", dim::per_volume, range::positive,
                                          "the one that gives the same slope along the width"};
inline constexpr Quantity error{"error", dim::none, range::non_negative,
                                "estimated relative error"};

inline constexpr Quantity equivalent_k{"equivalent_k", dim::stress, range::any_number,
                                       "reaction over deflection"};

constexpr Quantity of_clay(std::string_view name, const char* dimension, const char* meaning) {
  return Quantity{name, dimension, range::non_negative, meaning, "layer"}.or_else(0).rule(
      Rule::one_each, halfspace::thickness);
}
inline constexpr auto clay_thickness = halfspace::thickness.within(range::positive);
inline constexpr auto unit_weight = of_clay("unit_weight", dim::per_volume, "total unit weight");
inline constexpr auto Cc = of_clay("Cc", dim::none, "compression index");
inline constexpr auto Cr = of_clay("Cr", dim::none, "recompression index");
inline constexpr auto void_ratio = of_clay("void_ratio", dim::none, "initial void ratio");
inline constexpr auto OCR = of_clay("OCR", dim::none, "overconsolidation ratio")
                                .within({1, range::largest, "finite and >= 1"})
                                .or_else(1);
inline constexpr auto preconsolidation =
    of_clay("preconsolidation", dim::stress, "greatest past effective stress, in place of OCR");
inline constexpr auto mv =
    of_clay("mv", "length^2/force", "coefficient of volume change, in place of Cc and Cr");
inline constexpr auto water_table =
    Quantity{"water_table", dim::length, range::non_negative_or_infinite,
             "depth of the water table; inf for dry ground"}
        .or_none();
inline constexpr auto water_unit_weight =
    Quantity{"water_unit_weight", dim::per_volume, range::positive, "unit weight of water"}
        .or_none()
        .rule(Rule::needs, water_table);
inline constexpr auto founding_depth = load_depth.named("founding_depth");
inline constexpr auto slices = count_of("slices", "number of slices of each layer")
                                   .within({1, 1e6, "a whole number from 1 to 1,000,000"})
                                   .or_none();
inline constexpr std::array clay{clay_thickness,
                                 unit_weight,
                                 Cc,
                                 Cr,
                                 void_ratio,
                                 OCR,
                                 preconsolidation,
                                 mv,
                                 water_table,
                                 water_unit_weight,
                                 founding_depth,
                                 slices};
inline constexpr Quantity by_layer{"by_layer", dim::length, range::finite,
                                   "shortening of each layer", "layer"};
inline constexpr Quantity initial_stress{"initial_stress", dim::stress, range::finite,
                                         "effective stress at its middle, before the loads",
                                         "layer"};
inline constexpr Quantity added_stress{"added_stress", dim::stress, range::finite,
                                       "vertical stress that the loads add there", "layer"};

inline constexpr Condition below_endless_layer{
    bad, "{layers.thickness}, but only the last layer can be infinitely thick"};
inline constexpr Condition odd_modulus{
    Condition::out_of_range,
    "{@layers.E} is below 150 kPa (22 psi) in a layer, which no soil is; check its unit"};
inline constexpr Condition point_in_base{bad,
                                         "{z}, which is inside the rigid base that starts at {0}"};
inline constexpr Condition load_in_base{
    bad, "{load_depth}, which is in or on the rigid base that starts at {0}"};
inline constexpr Condition at_point_load{
    bad,
    "the field point is exactly at a point load, where the solution is infinite: {x}, {y} and {z}"};
inline constexpr Condition at_line_load{
    bad, "the field point is exactly on a line load, where the solution is infinite: {x} and {z}"};
inline constexpr Condition too_wide{
    bad,
    "a load is over 1e9 times as wide as the top layer is thick, or as the depth in which its E "
    "doubles, so rounding swamps the result"};
inline constexpr Condition rough_contact{
    Condition::out_of_range,
    "the contact pressure changes too sharply to be followed, so the results hold only to {~0}"};
inline constexpr Condition own_bed{
    Condition::out_of_range,
    "the beam's own k, k_subgrade and k_shear are not used, since the ground takes their place"};
inline constexpr Condition axial_force{bad, "{axial}, but a beam on the ground can have none"};
inline constexpr Condition loses_contact{
    Condition::no_solution,
    "the contact pressure changes too sharply, for the beam's length, to be followed; shorten the "
    "beam to the part that the loads reach, and give it its weight"};

inline constexpr Condition nothing_compresses{bad, "no layer has a Cc, a Cr or an mv"};
inline constexpr Condition two_laws{bad, "{mv}, but that layer has a Cc or a Cr too"};
inline constexpr Condition two_pasts{bad, "{OCR} and {preconsolidation}, but a layer takes one"};
inline constexpr Condition idle_past{
    bad, "{Cr}, but a layer with an OCR or a preconsolidation stress needs it"};
inline constexpr Condition swapped_indices{
    bad, "{Cr}, but {Cc}, and no layer's Cr can be more than its Cc"};
inline constexpr Condition no_voids{bad, "{void_ratio}, but a layer with a Cc needs it"};
inline constexpr Condition no_weight{
    bad, "{unit_weight}, but a layer with a Cc needs it, as do all layers above that"};
inline constexpr Condition no_water_table{
    bad, "{@water_table} is missing, which a layer with a Cc needs; give inf for dry ground"};
inline constexpr Condition weightless_water{
    bad, "{@water_unit_weight} is missing, which is needed since {water_table}"};
inline constexpr Condition floats{
    bad, "{unit_weight}, which is no more than that of water; give the total unit weight"};
inline constexpr Condition founded_below{
    bad, "{founding_depth}, which is not above the layers' base at {0}"};
inline constexpr Condition lifts_soil{
    bad, "the loads take away all the effective stress at a depth of {~0}"};
inline constexpr Condition underconsolidated{
    Condition::out_of_range,
    "{preconsolidation}, but deeper in that layer the effective stress is already {0}; it is "
    "taken "
    "as normally consolidated there, with no settlement under its own weight"};
inline constexpr Condition odd_water{
    Condition::out_of_range,
    "{water_unit_weight} and {unit_weight}, but no soil is so much heavier; check their units"};
inline constexpr Condition no_swelling{
    bad, "{Cr}, but the loads relieve that layer, so it needs one for its swelling"};
inline constexpr Condition voids_closed{
    Condition::no_solution,
    "{thickness}, and that layer would shorten by {~0}, which is more than its voids allow"};

}  // namespace springbed::declared::ground
