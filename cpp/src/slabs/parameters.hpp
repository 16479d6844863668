// The parameters and results of slabs on springs.
#pragma once

#include "beam/parameters.hpp"
#include "halfspace/parameters.hpp"

namespace springbed::declared::slabs {

inline constexpr Quantity thickness{"slab.thickness", dim::length, range::positive,
                                    "thickness of the slab"};
inline constexpr Quantity slab_E{"slab.E", dim::stress, range::positive,
                                 "Young's modulus of the concrete"};
inline constexpr Quantity slab_poisson{"slab.poisson", dim::none, range::compressible,
                                       "Poisson's ratio of the concrete"};
inline constexpr auto strength =
    Quantity{"slab.strength", dim::stress, range::positive, "compressive strength of the concrete"}
        .or_none();
inline constexpr std::array slab{thickness, slab_E, slab_poisson, strength};

inline constexpr Quantity k_subgrade{"k_subgrade", dim::per_volume, range::positive,
                                     "modulus of subgrade reaction"};
inline constexpr auto weight =
    Quantity{"weight", dim::stress, range::non_negative, "weight of the slab per area"}.or_else(0);
inline constexpr auto tensionless =
    flag("tensionless", "whether the slab can lift off; if left out, it can if it has a weight")
        .or_none();
inline constexpr auto curvature =
    Quantity{"curvature", dim::per_length, range::finite,
             "free curvature: expansion times the top's excess temperature, over the thickness"}
        .or_else(0);
inline constexpr Quantity temperature_difference{"temperature_difference", dim::temperature,
                                                 range::finite,
                                                 "temperature of the top less that of the bottom"};
inline constexpr Quantity expansion{"expansion", dim::per_temperature, range::non_negative,
                                    "coefficient of thermal expansion"};
inline constexpr Quantity radius{"relative_stiffness_radius", dim::length, range::positive,
                                 "radius of relative stiffness"};

constexpr Quantity edges(std::string_view name, std::string_view thing) {
  return Quantity{name, dim::length, range::finite, "edges of the panels", thing}
      .at_least(2)
      .increasing();
}
inline constexpr auto x_edges = edges("panels.x", "edge across x");
inline constexpr auto y_edges = edges("panels.y", "edge across y");
inline constexpr auto panels_k = k_subgrade.named("panels.k_subgrade");
inline constexpr auto panels_weight = weight.named("panels.weight");
inline constexpr auto panels_tensionless = tensionless.named("panels.tensionless");
inline constexpr auto bearing_capacity =
    Quantity{"panels.bearing_capacity", dim::stress, range::positive_or_infinite,
             "pressure at which the subgrade fails"}
        .or_else(infinity);

// A joint names its line by x or by y. In a list of both kinds, the other is infinite.
constexpr Quantity line(std::string_view thing, std::string_view name) {
  return field_of(thing, name, dim::length, "line of the joint")
      .within(range::any_number)
      .or_none();
}
inline constexpr std::string_view dowel_row = "row of dowels";
inline constexpr auto dowels_x = line(dowel_row, "dowels.x");
inline constexpr auto dowels_y = line(dowel_row, "dowels.y");
inline constexpr auto dowel_count =
    field_of(dowel_row, "_dowels.count", dim::none, "number of dowels");
inline constexpr auto dowel_stiffness =
    field_of(dowel_row, "dowels.stiffness", dim::line_load, "shear per relative deflection")
        .within(range::positive);
inline constexpr auto dowel_positions =
    field_of("dowel", "dowels.positions", dim::length, "positions of the dowels along the joint")
        .at_least(1)
        .lengths_in(dowel_count)
        .rule(Rule::with, dowel_stiffness);
inline constexpr auto dowel_width =
    field_of(dowel_row, "dowels.width", dim::length, "length of edge that takes a dowel's force")
        .within(range::non_negative_or_infinite)
        .or_none();
inline constexpr auto interlock_x = line("interlock", "interlock.x");
inline constexpr auto interlock_y = line("interlock", "interlock.y");
inline constexpr auto interlock_stiffness =
    field_of("interlock", "interlock.stiffness", dim::stress,
             "shear per relative deflection and length of joint")
        .within(range::non_negative);

inline constexpr auto anchor_x = halfspace::coordinate("anchor.x", "anchor");
inline constexpr auto anchor_y = halfspace::coordinate("anchor.y", "anchor");
inline constexpr auto anchor_stiffness =
    field_of("anchor", "anchor.stiffness", dim::line_load, "stiffness of the anchor")
        .within(range::positive);
inline constexpr auto prestress =
    field_of("anchor", "anchor.prestress", dim::force, "lock-off load of the anchor")
        .within(range::non_negative)
        .or_else(0);
inline constexpr auto anchor_width =
    field_of("anchor", "anchor.width", dim::length, "side of the anchor's square plate")
        .within(range::positive_or_infinite)
        .or_none();
inline constexpr auto anchor_capacity =
    field_of("anchor", "anchor.capacity", dim::force, "force at which the anchor fails")
        .within(range::positive_or_infinite)
        .or_else(infinity);

inline constexpr auto panels =
    slab +
    std::array{x_edges.checked_by("slabs._check_panels"),
               y_edges,
               panels_k,
               panels_weight,
               panels_tensionless,
               bearing_capacity} +
    std::array{dowels_x, dowels_y, dowel_positions, dowel_count, dowel_stiffness, dowel_width} +
    std::array{interlock_x, interlock_y, interlock_stiffness} +
    std::array{anchor_x, anchor_y, anchor_stiffness, prestress, anchor_width, anchor_capacity};
inline constexpr auto loading =
    halfspace::points + halfspace::rectangles + halfspace::circles + std::array{curvature};
/// These are the loads without their pressures and forces.
inline constexpr std::array load_places{
    halfspace::point_x, halfspace::point_y,  halfspace::x0,       halfspace::y0,    halfspace::x1,
    halfspace::y1,      halfspace::circle_x, halfspace::circle_y, halfspace::radius};
inline constexpr auto widen_loads =
    flag("widen_loads", "whether narrow loads take Westergaard's equivalent size for stress", true);

/// Of a footing or a mat on prestressed anchors: Horvath, "Analysis of Vertically Anchored
/// Foundation Elements" (2001).
enum class State : std::uint8_t {
  in_contact,
  lifted_off,
  anchors_slack,
  anchor_failure,
  bearing_failure
};
inline constexpr auto states =
    names("in contact", "lifted off", "anchors slack", "anchor failure", "bearing failure");

inline constexpr auto solved =
    Quantity{"_solved", dim::mixed, range::unchecked, "the solved panels", "term"}.own_length();
inline constexpr auto at_rest = solved.named("_at_rest").per("term at rest");
/// superposition.hpp describes these. They are left out unless they serve many cases.
inline constexpr auto parts = solved.named("_parts").per("term of the parts").or_none();
inline constexpr Quantity dowel_shears{"dowel_shears", dim::force, range::finite,
                                       "shear in each dowel, from the low panel to the high",
                                       "dowel"};
inline constexpr Quantity anchor_forces{"anchor_forces", dim::force, range::finite,
                                        "force in each anchor", "anchor"};
inline constexpr Quantity contact_share{"contact_share", dim::none, range::fraction,
                                        "share of the area that is in contact"};
inline constexpr auto state = choice("state", "state of the slab", states);
inline constexpr Quantity error{"error", dim::none, range::non_negative,
                                "estimated error of the deflection, over its peak"};
inline constexpr std::array summary{dowel_shears, anchor_forces, contact_share,
                                    state,        radius,        error};
inline constexpr auto solution = std::array{solved} + summary;

using beam::side, beam::Side, halfspace::x, halfspace::y;
enum class Face : std::uint8_t { bottom, top, both };
inline constexpr auto faces = names("bottom", "top");
inline constexpr auto searched_faces = names("bottom", "top", "both");
inline constexpr auto face = choice("face", "face of the slab", faces).or_else(Face::bottom);
inline constexpr auto searched_face =
    choice("face", "face whose stress is searched", searched_faces).or_else(Face::both);
enum class Field : std::uint8_t {
  deflection,
  pressure,
  moment,
  moment_xx,
  moment_yy,
  stress,
  stress_xx,
  stress_yy
};
inline constexpr auto fields = names("deflection", "pressure", "moment", "moment_xx", "moment_yy",
                                     "stress", "stress_xx", "stress_yy");
inline constexpr auto field = choice("field", "the result searched", fields);

inline constexpr Quantity deflection{"deflection", dim::length, range::finite, "deflection"};
inline constexpr Quantity pressure{"pressure", dim::stress, range::finite,
                                   "pressure on the subgrade"};
constexpr std::array<Quantity, 5> tensor(const char* dimension) {
  const auto part = [&](std::string_view name, const char* meaning) {
    return Quantity{name, dimension, range::finite, meaning};
  };
  return {part("xx", "from bending along x"), part("yy", "from bending along y"),
          part("xy", "from twisting"), part("major", "greater principal value"),
          part("minor", "lesser principal value")};
}
inline constexpr auto moments = tensor(dim::force), stresses = tensor(dim::stress);
template <std::size_t N>
constexpr std::array<Quantity, N> per_point(std::array<Quantity, N> quantities) {
  for (Quantity& quantity : quantities) quantity.axis = "point";
  return quantities;
}
inline constexpr Quantity minimum{"min", dim::mixed, range::finite, "least value"};
inline constexpr Quantity maximum{"max", dim::mixed, range::finite, "greatest value"};
inline constexpr Quantity x_min{"x_min", dim::length, range::finite, "place of the least value"};
inline constexpr Quantity x_max{"x_max", dim::length, range::finite, "place of the greatest value"};
inline constexpr auto y_min = x_min.named("y_min"), y_max = x_max.named("y_max");
inline constexpr Quantity efficiency{"load_transfer_efficiency", dim::none, range::finite,
                                     "unloaded over loaded deflection, from the loads alone"};

enum class Effect : std::uint8_t { stress, deflection, uplift, dowel_shear, anchor_force };
inline constexpr auto effects =
    names("stress", "deflection", "uplift", "dowel_shear", "anchor_force");
inline constexpr auto effect =
    choice("effect", "what is made greatest", effects).or_else(Effect::stress);
inline constexpr auto travel_x =
    Quantity{"travel_x", dim::length, range::finite,
             "how far the loads move; with both travels, over the whole area"}
        .or_else(0);
inline constexpr auto travel_y = travel_x.named("travel_y");
constexpr Quantity stays(std::string_view name, std::string_view load) {
  return flag(name, "whether the load stays where it is, as the others travel").per(load);
}
inline constexpr auto fixed_point = stays("point.fixed", "point load");
inline constexpr auto fixed_rectangle = stays("rectangle.fixed", "rectangle");
inline constexpr auto fixed_circle = stays("circle.fixed", "circle");
inline constexpr Quantity shift_x{"shift_x", dim::length, range::finite,
                                  "how far the loads have moved at the worst"};
inline constexpr auto shift_y = shift_x.named("shift_y");
inline constexpr Quantity worst_value{"value", dim::mixed, range::finite, "greatest effect"};

inline constexpr Quantity wheel_load{"load", dim::force, range::finite, "load on the wheel"};
inline constexpr Quantity tyre_radius{"tyre_radius", dim::length, range::positive,
                                      "radius of the tyre's print"};
inline constexpr Quantity length{"length", dim::length, range::positive,
                                 "side of the slab along x"};
inline constexpr Quantity width{"width", dim::length, range::positive, "side of the slab along y"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition many_panels{
    bad, "panels.x and panels.y make {0} panels, but 400 is the most"};
inline constexpr Condition odd_panel{
    bad,
    "a panel's side is {~0} times the radius of relative stiffness, but the method takes 0.001 to "
    "500; check the panels' edges, and the units"};
inline constexpr Condition miscounted{bad,
                                      "each row of dowels needs its positions and one stiffness"};
inline constexpr Condition dowels_unplaced{
    bad, "the dowels of {#dowels.stiffness} need the line of their joint, by one of x and y"};
inline constexpr Condition interlock_unplaced{
    bad, "the joint of {#interlock.stiffness} needs its line, by one of x and y"};
inline constexpr std::array<Condition, 2> dowels_off_edge{
    {{bad, "{dowels.x}, but a joint must lie on one of panels.x between two panels"},
     {bad, "{dowels.y}, but a joint must lie on one of panels.y between two panels"}}};
inline constexpr std::array<Condition, 2> interlock_off_edge{
    {{bad, "{interlock.x}, but a joint must lie on one of panels.x between two panels"},
     {bad, "{interlock.y}, but a joint must lie on one of panels.y between two panels"}}};
inline constexpr Condition dowel_off_joint{
    bad, "{dowels.positions}, beyond the ends of its joint, which are {0} and {1}"};
inline constexpr Condition dowel_at_crossing{
    bad, "{dowels.positions}, where four panels meet; a dowel joins two"};
inline constexpr Condition dowel_sticks_out{
    bad, "{dowels.positions}, so its width of {0} reaches beyond its panel; give a smaller one"};
inline constexpr Condition double_dowel{bad, "two dowels are in one place: {dowels.positions}"};
inline constexpr Condition many_dowels{bad, "one edge of a panel has more than 2,000 dowels"};
inline constexpr Condition anchor_off_panel{
    bad, "the anchor's plate, {0} wide, must lie on one panel, but {anchor.x} and {anchor.y}"};
inline constexpr Condition overstressed_anchor{
    bad, "the anchor fails at lock-off: {anchor.prestress} and {anchor.capacity}"};
inline constexpr Condition turned_rectangle{
    bad,
    "a slab takes no rectangle with an angle or a gradient, but that of {#rectangle.x0} has one"};
inline constexpr Condition rectangle_off_panels{
    bad,
    "a load is off the panels: {rectangle.x0}, {rectangle.y0}, {rectangle.x1} and {rectangle.y1}"};
inline constexpr Condition circle_off_panels{
    bad,
    "a load is off the panels, or across their edge: {circle.x}, {circle.y} and {circle.radius}"};
inline constexpr Condition wide_circle{
    bad, "{circle.radius}, more than 30 times the radius of relative stiffness"};
inline constexpr Condition point_off_panels{bad,
                                            "a load is off the panels: {point.x} and {point.y}"};
inline constexpr Condition point_on_joint{
    bad, "a point load is on the edge between two panels, so on neither: {point.x} and {point.y}"};
inline constexpr Condition too_fine{
    bad,
    "the smallest load, dowel or anchor plate, {~0} wide, is so small against the panels that "
    "their series would not fit in memory; widen it. By default a dowel is no wider than its "
    "spacing"};
inline constexpr Condition off_panels{bad, "the point is off the panels: {x} and {y}"};
inline constexpr Condition off_joints{
    bad, "the point must lie on an edge between just two panels: {x} and {y}"};
inline constexpr Condition endless_moment{
    bad,
    "moments are infinite under a point load or a dowel of no width, and so are stresses, unless "
    "that load is widened and clear of the edges; give the load an area, or the dowel a width and "
    "a place off the panel's corner"};
inline constexpr Condition face_without_stress{bad, "a face is given, but only stresses have one"};
inline constexpr Condition no_dowels{bad,
                                     "the effect is 'dowel_shear', but the panels have no dowels"};
inline constexpr Condition no_anchors{
    bad, "the effect is 'anchor_force', but the panels have no anchors"};
inline constexpr Condition no_loads{bad, "there are no loads to move"};
inline constexpr Condition leaves_panels{
    bad, "at the end of its travel a load is off the panels: {travel_x} and {travel_y}"};
inline constexpr Condition unreadable{bad,
                                      "the solution is that of a case that failed, or is damaged"};

inline constexpr Condition overturns{
    Condition::no_solution,
    "the loads lift or overturn the tensionless slab: their resultant, with its weight, must be "
    "downward and inside it"};
inline constexpr Condition floats{
    Condition::no_solution,
    "a tensionless panel has no load that holds it down, so its position is unknown; give the "
    "slab its weight"};
inline constexpr Condition unsettled{
    Condition::no_solution,
    "the area in contact did not settle; the loads may lift or overturn a panel, or nearly so"};
inline constexpr Condition no_transfer{
    Condition::no_solution,
    "the loads do not deflect the joint at {x} and {y}, so it has no efficiency"};

inline constexpr auto warning = Condition::out_of_range;
inline constexpr Condition inexact{
    warning, "the slab's deflection may err by {~0} of its peak, more than the usual {1}"};
inline constexpr Condition odd_subgrade{
    warning,
    "{panels.k_subgrade}, {slab.E} and {slab.thickness}, which make the radius of relative "
    "stiffness {~0} times that thickness, where 2 to 8 is usual; check their units, and below 1 "
    "the plate is not thin"};
inline constexpr Condition odd_weight{warning,
                                      "{panels.weight} and {slab.E}, but no slab is that heavy "
                                      "beside its modulus; check their units"};
inline constexpr Condition odd_dowels{
    warning,
    "{dowels.stiffness}, {slab.E} and {slab.thickness}, but a real dowel in such a slab is about "
    "{~0} times as stiff; check their units"};
inline constexpr Condition odd_k{
    warning,
    "{k_subgrade} and {slab.E}, which make the radius of relative stiffness {~0} times the slab's "
    "thickness, where 2 to 8 is usual; check their units"};
inline constexpr Condition odd_expansion{
    warning,
    "{expansion}, but concrete expands by about 6e-6 per degF or 1e-5 per degC; check its unit"};
inline constexpr Condition odd_curvature{
    warning,
    "{curvature}, which is a strain of {~0} between the faces; give expansion times the "
    "difference in temperature, over the thickness"};
inline constexpr Condition anchor_fails{
    warning, "an anchor's force is {~0}, but {anchor.capacity}; the results are as though it held"};
inline constexpr Condition subgrade_fails{
    warning,
    "the pressure reaches {~0}, but {panels.bearing_capacity}; the results are as though it held"};
inline constexpr Condition subgrade_pulls{
    warning,
    "the slab has risen at {anchor.x} and {anchor.y}, so the subgrade pulls and relieves the "
    "anchor; make the panels tensionless"};
inline constexpr Condition large_tyre{
    warning,
    "{tyre_radius}, which is {~0} times the radius of relative stiffness, but Westergaard's "
    "formulas are for less than 0.5"};

}  // namespace springbed::declared::slabs
