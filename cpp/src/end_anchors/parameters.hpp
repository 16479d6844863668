// The parameters and results of a pavement's end anchors, all per unit width.
#pragma once

#include "dowel/bar/parameters.hpp"

namespace springbed::declared::end_anchors {

using dowel::slab, dowel::slab_E, dowel::slab_poisson, dowel::thickness;

inline constexpr Quantity k_subgrade{"soil.k_subgrade", dim::per_volume, range::positive,
                                     "subgrade modulus under the slab"};
inline constexpr Quantity k_lateral{"soil.k_lateral", dim::per_volume, range::positive,
                                    "subgrade modulus beside the anchor"};
inline constexpr Quantity unit_weight{"soil.unit_weight", dim::per_volume, range::positive,
                                      "unit weight of the soil"};
inline constexpr Quantity cohesion{"soil.cohesion", dim::stress, range::non_negative, "cohesion"};
inline constexpr Quantity friction_angle{"soil.friction_angle", dim::degrees, range::friction_angle,
                                         "angle of friction"};
inline constexpr auto water =
    Quantity{"soil.water_unit_weight", dim::per_volume, range::non_negative,
             "unit weight of water, if the soil is saturated"}
        .or_else(0);
inline constexpr std::array soil{k_subgrade, k_lateral,      unit_weight,
                                 cohesion,   friction_angle, water};

inline constexpr Quantity depth{"anchor.depth", dim::length, range::positive,
                                "depth of the anchor"};
inline constexpr Quantity anchor_thickness{"anchor.thickness", dim::length, range::positive,
                                           "thickness of the anchor"};
inline constexpr auto anchor_E =
    Quantity{"anchor.E", dim::stress, range::positive, "Young's modulus of the anchor"}.or_none();
inline constexpr std::array anchor{depth, anchor_thickness, anchor_E};

inline constexpr auto axial =
    Quantity{"axial", dim::line_load, range::finite, "tension in the slab"}.or_else(0);
inline constexpr auto resistance_factor = Quantity{"resistance_factor",
                                                   dim::none,
                                                   {range::smallest, 1, "> 0 and <= 1"},
                                                   "share of the plastic resistance that is used"}
                                              .or_else(0.5);
inline constexpr Quantity strain{"strain", dim::none, range::positive, "free strain of the slab"};
inline constexpr Quantity AE{"AE", dim::line_load, range::positive, "axial rigidity of the slab"};
inline constexpr Quantity weight{"weight", dim::stress, range::positive,
                                 "weight of the slab per area"};
inline constexpr Quantity friction{"friction", dim::none, range::positive,
                                   "coefficient of friction"};
inline constexpr auto curve_movement =
    field_of("point of the curve", "friction.movement", dim::length, "movement")
        .within(range::non_negative)
        .at_least(1)
        .checked_by("end_anchors._check_curve");
inline constexpr auto curve_coefficient =
    field_of("point of the curve", "friction.coefficient", dim::none, "coefficient of friction")
        .within(range::non_negative)
        .at_least(1);
inline constexpr std::array sliding{
    strain,         AE,
    weight,         friction.or_none().rule(Rule::instead_of, curve_movement),
    curve_movement, curve_coefficient};

inline constexpr Quantity positions{"positions", dim::length, range::non_negative,
                                    "distance of each anchor from the free end", "anchor"};
inline constexpr Quantity stiffness{"stiffness", dim::stress, range::non_negative,
                                    "stiffness of an anchor", "anchor"};
inline constexpr auto capacity =
    Quantity{"capacity", dim::line_load, range::non_negative_or_infinite,
             "greatest force in an anchor", "anchor"}
        .or_else(infinity);
inline constexpr std::array anchors{positions, stiffness, capacity};
inline constexpr Quantity forces{"forces", dim::line_load, range::non_negative,
                                 "force in each anchor", "anchor"};
inline constexpr Quantity end_movement{"end_movement", dim::length, range::non_negative,
                                       "movement of the free end"};
inline constexpr Quantity allowed_movement{"allowed_movement", dim::length, range::positive,
                                           "allowed movement of the free end"};
inline constexpr Quantity x{"x", dim::length, range::non_negative, "distance along the slab"};

inline constexpr Quantity movement{"movement", dim::length, range::finite, "movement of the slab",
                                   "anchor"};
inline constexpr Quantity force{"force", dim::line_load, range::finite, "restraining force",
                                "anchor"};
inline constexpr Quantity fixity{"fixity", dim::length, range::non_negative_or_infinite,
                                 "distance to the point of fixity"};
inline constexpr auto count = count_of("count", "number of anchors");
inline constexpr auto reachable = flag("reachable", "whether the allowed movement can be met");

inline constexpr Quantity slab_beta{"slab_beta", dim::per_length, range::finite, "β of the slab"};
inline constexpr Quantity anchor_beta{"anchor_beta", dim::per_length, range::finite,
                                      "β of the anchor"};
inline constexpr Quantity joint_stiffness{"joint_stiffness", dim::force,
                                          range::non_negative_or_infinite,
                                          "moment per rotation at the anchor's top, C"};
inline constexpr Quantity interference{"interference_distance", dim::length, range::finite,
                                       "spacing below which anchors soften each other's joints"};
inline constexpr Quantity rigidity{"rigidity", dim::moment, range::positive,
                                   "bending rigidity of the anchor, D"};
inline constexpr Quantity resistance_constant{"resistance_constant", dim::none, range::finite,
                                              "stiffness over that of a rigid, fixed anchor, R"};
inline constexpr Quantity active{"active_force", dim::line_load, range::finite,
                                 "Rankine's active force"};
inline constexpr Quantity passive{"passive_force", dim::line_load, range::finite,
                                  "Rankine's passive force"};
inline constexpr Quantity resistance{"plastic_resistance", dim::line_load, range::finite,
                                     "plastic resistance of an anchor"};
inline constexpr Quantity clear_spacing{"clear_spacing", dim::length, range::finite,
                                        "clear spacing that develops the resistance"};
inline constexpr Quantity spacing{"spacing", dim::length, range::positive,
                                  "spacing between centres"};
inline constexpr Quantity anchor_moment{"anchor_moment", dim::force, range::finite,
                                        "design moment in the anchor"};
inline constexpr Quantity anchor_shear{"anchor_shear", dim::line_load, range::finite,
                                       "design shear in the anchor"};
inline constexpr Quantity slab_moment{"slab_moment", dim::force, range::finite,
                                      "design moment in the slab"};
inline constexpr Quantity slab_shear{"slab_shear", dim::line_load, range::finite,
                                     "design shear in the slab"};
inline constexpr Quantity ultimate_anchor_moment{
    "ultimate_anchor_moment", dim::force, range::finite,
    "moment in the anchor at the soil's full resistance"};
inline constexpr Quantity ultimate_anchor_shear{
    "ultimate_anchor_shear", dim::line_load, range::finite,
    "shear in the anchor at the soil's full resistance"};
inline constexpr Quantity ultimate_slab_moment{"ultimate_slab_moment", dim::force, range::finite,
                                               "moment in the slab at the soil's full resistance"};
inline constexpr Quantity ultimate_slab_shear{"ultimate_slab_shear", dim::line_load, range::finite,
                                              "shear in the slab at the soil's full resistance"};
inline constexpr auto search_spacing = flag("search_spacing", "whether to try closer spacings too")
                                           .rule(Rule::excludes, spacing)
                                           .saying("spacing is given, so search_spacing cannot be");
inline constexpr Quantity deflection{"deflection", dim::length, range::finite,
                                     "deflection of the slab"};
inline constexpr Quantity rotation{"rotation", dim::rotation, range::finite,
                                   "rotation of the slab"};
inline constexpr Quantity moment{"moment", dim::force, range::finite, "moment in the slab"};
inline constexpr Quantity shear{"shear", dim::line_load, range::finite, "shear in the slab"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition out_of_order{
    bad, "the anchors must be in order of increasing position, but {positions}"};
inline constexpr Condition beyond_fixity{
    bad, "{positions}, beyond the point of fixity, where no anchor can carry force; use solve"};
inline constexpr Condition unordered_curve{
    bad, "the friction curve's movements must increase, but {friction.movement}"};
inline constexpr Condition frictionless{
    bad, "{friction.coefficient}, but friction may be 0 only at no movement"};
inline constexpr Condition strengthless{
    bad, "the soil has no strength: {soil.cohesion} and {soil.friction_angle}"};
inline constexpr Condition floating_soil{
    bad,
    "{soil.unit_weight}, but saturated soil must be heavier than water: {soil.water_unit_weight}"};
inline constexpr Condition touching{
    bad, "{spacing}, which leaves no soil between the anchors: {anchor.thickness}"};
inline constexpr Condition touching_positions{
    bad, "{positions}, which leaves no soil between two anchors: {anchor.thickness}"};
inline constexpr Condition buckling{Condition::no_solution, "the slab buckles: {axial}"};
inline constexpr Condition endless_anchors{
    Condition::no_solution,
    "the slab still moves beyond 1,000 anchors; check the sizes and units of the inputs"};
inline constexpr Condition interfering{Condition::out_of_range,
                                       "the anchors are within the interference distance, so their "
                                       "joints are softer than assumed: {anchor.depth}"};
inline constexpr Condition too_close{Condition::out_of_range,
                                     "{spacing}, within the interference distance of {~0}, so the "
                                     "anchors' joints are softer than assumed"};
inline constexpr Condition close_positions{
    Condition::out_of_range,
    "{positions}, so some positions are closer than the full spacing of {~0}, and those anchors "
    "have less capacity"};
inline constexpr Condition interfering_positions{
    Condition::out_of_range,
    "{positions}, within the interference distance of {~0} from the anchor before, so the "
    "anchors' joints are softer than assumed"};
inline constexpr Condition odd_strain{Condition::out_of_range,
                                      "{strain}, but a slab's free strain is 1e-4 to 1e-3; give a "
                                      "strain, not microstrain or percent"};
inline constexpr Condition odd_unit_weight{Condition::out_of_range,
                                           "{soil.unit_weight} and {slab.E}, but no soil is that "
                                           "heavy beside concrete's modulus; check their units"};
inline constexpr Condition odd_cohesion{Condition::out_of_range,
                                        "{soil.cohesion} and {slab.E}, but no soil is that strong "
                                        "beside concrete's modulus; check their units"};
inline constexpr Condition odd_weight{
    Condition::out_of_range,
    "{weight} and {slab.E}, but no slab is that heavy beside its modulus; check their units"};
inline constexpr Condition odd_friction{
    Condition::out_of_range, "{friction}, which looks like an angle; give a coefficient"};
inline constexpr Condition odd_subgrade{
    Condition::out_of_range,
    "{soil.k_subgrade} and {slab.E}, but no soil is that stiff beside a slab; check their units"};
inline constexpr Condition odd_lateral{Condition::out_of_range,
                                       "{soil.k_lateral} and {soil.k_subgrade}, but in one soil "
                                       "they are of one order; check their units"};
inline constexpr Condition odd_angle{
    Condition::out_of_range, "{soil.friction_angle}, which looks like radians; give degrees"};

}  // namespace springbed::declared::end_anchors
