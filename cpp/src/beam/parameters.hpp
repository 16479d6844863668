// The parameters and results of whole beams.
#pragma once

#include "elements/parameters.hpp"

namespace springbed::declared::beam {

enum class Field : std::uint8_t { deflection, rotation, moment, shear, reaction, pressure };
inline constexpr auto fields =
    names("deflection", "rotation", "moment", "shear", "reaction", "pressure");
enum class Side : std::uint8_t { right, left };
inline constexpr auto sides = names("right", "left");

using elements::edges, elements::of_span;
inline constexpr auto EI = of_span({"EI", dim::rigidity, range::positive, "bending rigidity"});
inline constexpr auto k =
    of_span({"k", dim::stress, range::non_negative, "foundation stiffness per length"}).or_else(0);
inline constexpr auto k_shear =
    of_span({"k_shear", dim::force, range::non_negative, "second foundation parameter"}).or_else(0);
inline constexpr auto GA =
    of_span({"GA", dim::force, range::positive_or_infinite, "effective shear rigidity"})
        .or_else(infinity);
inline constexpr auto axial =
    of_span({"axial", dim::force, range::finite, "axial tension"}).or_else(0);
inline constexpr auto tensionless =
    of_span(flag("tensionless", "whether the beam can lift off; if left out, it can from soil"))
        .or_none();
inline constexpr std::array spans{edges, EI, k, k_shear, GA, axial, tensionless};
inline constexpr auto span_width =
    of_span({"width", dim::length, range::positive, "width that bears on the subgrade"}).or_none();
inline constexpr auto span_subgrade = of_span({"k_subgrade", dim::per_volume, range::non_negative,
                                               "subgrade modulus; with width, in place of k"})
                                          .or_none();
inline constexpr auto k_subgrade = span_subgrade.rule(Rule::needs, span_width);
inline constexpr std::array bed{span_width, k_subgrade};

inline constexpr Quantity section_E{"section.E", dim::stress, range::positive,
                                    "Young's modulus of the beam", "span"};
inline constexpr auto section_depth = Quantity{"section.depth", dim::length, range::positive,
                                               "depth of a rectangular section", "span"}
                                          .or_none();
inline constexpr auto inertia = Quantity{"section.inertia", "length^4", range::positive,
                                         "second moment of area, in place of depth", "span"}
                                    .or_none()
                                    .rule(Rule::instead_of, section_depth);
inline constexpr auto section_width =
    Quantity{"section.width", dim::length, range::positive,
             "width of that rectangle; the beam's if left out", "span"}
        .or_none()
        .rule(Rule::with, section_depth);
inline constexpr Quantity rigidity{"EI", dim::rigidity, range::finite, "bending rigidity", "span"};

inline constexpr auto hinges = field_of("hinge", "hinges", dim::length, "positions of hinges");
inline constexpr auto hinge_stiffness =
    field_of("hinge", "hinge_stiffness", dim::moment, "rotational stiffness across each hinge")
        .within(range::non_negative_or_infinite)
        .or_else(0);
inline constexpr auto support_x =
    field_of("support", "support.x", dim::length, "position of the support");
inline constexpr auto stiffness =
    field_of("support", "support.stiffness", dim::line_load, "stiffness of the spring")
        .within(range::non_negative_or_infinite);
inline constexpr auto rotational_stiffness =
    field_of("support", "support.rotational_stiffness", dim::moment,
             "rotational stiffness of the spring")
        .within(range::non_negative_or_infinite)
        .or_else(0);
inline constexpr auto settlement =
    field_of("support", "support.settlement", dim::length, "settlement of the support").or_else(0);
inline constexpr auto support_rotation =
    field_of("support", "support.rotation", dim::rotation, "rotation of the support").or_else(0);
inline constexpr auto hinge_springs = hinge_stiffness.rule(Rule::one_each, hinges);
inline constexpr std::array restraints{hinges,          hinge_springs,        support_x,
                                       stiffness,       rotational_stiffness, settlement,
                                       support_rotation};

inline constexpr auto force_x = field_of("force", "force.x", dim::length, "position of the force");
inline constexpr auto force_value = field_of("force", "force.value", dim::force, "force");
inline constexpr auto moment_x =
    field_of("moment", "moment.x", dim::length, "position of the moment");
inline constexpr auto moment_value = field_of("moment", "moment.value", dim::moment, "moment");
inline constexpr auto x_start =
    field_of("line load", "line_load.x_start", dim::length, "start of the line load");
inline constexpr auto x_end =
    field_of("line load", "line_load.x_end", dim::length, "end of the line load");
inline constexpr auto q_start =
    field_of("line load", "line_load.q_start", dim::line_load, "line load at its start");
inline constexpr auto q_end =
    field_of("line load", "line_load.q_end", dim::line_load, "line load at its end")
        .or_else(q_start);
inline constexpr std::array loads{force_x, force_value, moment_x, moment_value,
                                  x_start, x_end,       q_start,  q_end};
inline constexpr auto description = spans + restraints + loads;

inline constexpr Quantity soil_E{"E", dim::stress, range::positive, "Young's modulus of the soil"};
inline constexpr Quantity soil_poisson{"poisson", dim::none, range::compressible,
                                       "Poisson's ratio of the soil"};
inline constexpr Quantity soil_depth{"depth", dim::length, range::positive, "depth of the soil"};
inline constexpr Quantity width{"width", dim::length, range::positive, "width of the beam"};
inline constexpr auto beyond_ends =
    flag("soil_beyond_ends", "whether the soil goes on beyond the ends", true);

inline constexpr Quantity x{"x", dim::length, range::finite, "position along the beam"};
inline constexpr auto side =
    choice("side", "which side of a jump to take", sides).or_else(Side::right);
inline constexpr auto field = choice("field", "the result searched", fields);

inline constexpr Index node_width = 16;
inline constexpr auto nodes =
    Quantity{"_nodes", dim::mixed, range::unchecked, "the solved beam", "node"}
        .shaped(node_width)
        .at_least(2)
        .own_length();
inline constexpr Index panel_width = 35;
inline constexpr auto panels =
    Quantity{"_panels", dim::mixed, range::unchecked, "the beam as solved numerically", "panel"}
        .shaped(panel_width)
        .at_least(2)
        .own_length();
inline constexpr auto bearings =
    Quantity{"_zones", dim::mixed, range::unchecked, "what its beds do where", "stretch"}
        .shaped(2)
        .at_least(2)
        .own_length();
/// A solved beam has one of these two.
inline constexpr std::array solved{nodes.or_none(), panels.or_none()};
inline constexpr auto widths =
    Quantity{"_widths", dim::length, range::unchecked, "the end and the width of each span", "span"}
        .shaped(2);
inline constexpr auto zones = Quantity{"contact_zones", dim::length, range::finite,
                                       "start and end of each stretch on which k acts", "zone"}
                                  .shaped(2)
                                  .own_length();
inline constexpr auto open_zones =
    zones.named("open_zones").with(&Quantity::meaning, "the same where a bed is out of touch");
inline constexpr auto yielded_zones =
    zones.named("yielded_zones").with(&Quantity::meaning, "the same where a bed has yielded");
inline constexpr Quantity support_forces{"support_forces", dim::force, range::finite,
                                         "force from each support", "support"};
inline constexpr Quantity support_moments{"support_moments", dim::moment, range::finite,
                                          "moment from each support", "support"};
inline constexpr Quantity foundation_force{"foundation_force", dim::force, range::finite,
                                           "resultant of the foundation"};
inline constexpr Quantity foundation_moment{"foundation_moment", dim::moment, range::finite,
                                            "its moment about x = 0"};
constexpr Quantity of_soil(const Quantity& of_spans) {
  return Quantity{of_spans.name, of_spans.dimension, range::finite, of_spans.meaning};
}
inline constexpr Quantity gamma{"gamma", dim::none, range::finite, "Vlasov's decay with depth"};
inline constexpr Quantity deflection{"deflection", dim::length, range::finite, "deflection"};
inline constexpr Quantity rotation{"rotation", dim::rotation, range::finite,
                                   "rotation of the section"};
inline constexpr Quantity moment{"moment", dim::moment, range::finite, "bending moment"};
inline constexpr Quantity shear{"shear", dim::force, range::finite, "shear"};
inline constexpr Quantity reaction{"reaction", dim::line_load, range::finite,
                                   "reaction of the foundation per length"};
inline constexpr Quantity pressure{"pressure", dim::stress, range::finite, "pressure on the soil"};
inline constexpr Quantity minimum{"min", dim::mixed, range::finite, "least value"};
inline constexpr Quantity x_min{"x_min", dim::length, range::finite, "position of the least value"};
inline constexpr Quantity maximum{"max", dim::mixed, range::finite, "greatest value"};
inline constexpr Quantity x_max{"x_max", dim::length, range::finite,
                                "position of the greatest value"};
inline constexpr auto pulls = flag("pulls", "whether the foundation pulls anywhere");

inline constexpr Quantity positions{"positions", dim::length, range::finite,
                                    "positions of a unit force", "position"};
inline constexpr Quantity influence{"influence", dim::mixed, range::finite,
                                    "the result for a unit force at each position", "position"};
inline constexpr auto offsets = Quantity{"offsets", dim::length, range::finite,
                                         "places of the train's forces, from its position", "axle"}
                                    .at_least(1);
inline constexpr Quantity forces{"forces", dim::force, range::finite, "the train's forces", "axle"};
inline constexpr auto path_start =
    Quantity{"start", dim::length, range::finite, "first position of the train"}.or_none();
inline constexpr auto path_end =
    Quantity{"end", dim::length, range::finite, "last position of the train"}.or_none();
inline constexpr std::array train{offsets, forces, path_start, path_end};
inline constexpr Quantity governs_min{"governs_min", dim::length, range::finite,
                                      "position of the train for the least value"};
inline constexpr Quantity governs_max{"governs_max", dim::length, range::finite,
                                      "position of the train for the greatest value"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition x_off_beam{bad, "{x}, which is off the beam from {0} to {1}"};
inline constexpr Condition force_off_beam{bad, "{force.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition position_off_beam{bad,
                                             "{positions}, which is off the beam from {0} to {1}"};
inline constexpr Condition train_off_beam{
    bad,
    "start and end leave the train no path on the beam, which it enters at {0} and leaves at {1}"};
inline constexpr Condition two_beds{bad, "{k} and {k_subgrade}, but a span takes only one of them"};
inline constexpr Condition no_width{bad, "the beam has no width, which a pressure needs"};
inline constexpr Condition tensionless_influence{
    bad, "beam is tensionless, so its loads do not add and it has no influence lines"};
inline constexpr Condition moment_off_beam{bad,
                                           "{moment.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition line_off_beam{
    bad,
    "a line load must run towards +x and stay on the beam "
    "from {0} to {1}, but {line_load.x_start} and {line_load.x_end}"};
inline constexpr Condition support_off_beam{bad,
                                            "{support.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition hinge_off_beam{
    bad, "{hinges}, which is not between the ends of the beam, {0} and {1}"};
inline constexpr Condition double_hinge{bad, "{hinges}, where there is another hinge"};
inline constexpr Condition double_support{
    bad, "{support.x}, where another rigid support holds the same freedom"};
inline constexpr Condition turned_hinge{
    bad,
    "{hinges}, where a moment or a rotational restraint acts; move that to one side of the hinge"};
inline constexpr Condition tensionless_soil{
    bad, "beam is tensionless, but only a Winkler foundation can be"};
inline constexpr Condition scattered_nodes{bad, "the solved beam is not as it was stored"};
inline constexpr Condition no_solved_beam{bad, "the solved beam is missing"};
inline constexpr Condition tensionless_shear{
    bad, "{k_shear}, but a tensionless span must have a Winkler foundation"};

inline constexpr auto unsolvable = Condition::no_solution;
inline constexpr Condition unsolved{unsolvable, "this beam was not solved"};
inline constexpr Condition mechanism{
    unsolvable,
    "the beam is a mechanism: it, or a part between hinges, can move with nothing to resist it"};
inline constexpr Condition buckling{
    unsolvable, "the beam buckles: its axial compression is beyond the first buckling load"};
inline constexpr Condition lifted{unsolvable,
                                  "the loads lift the beam off its tensionless foundation"};
inline constexpr Condition too_flexible{
    unsolvable,
    "lift-off cannot be followed on a beam with βL beyond 1e7; check the units of EI and k"};
inline constexpr Condition restless_train{
    unsolvable,
    "the tensionless beam finds no rest with the train at {~0}: its standing loads, such as its "
    "weight, do not hold it down there; start and end can narrow the train's path"};
inline constexpr Condition endless_path{
    unsolvable,
    "the train passes over too many waves of the beam; check the units of EI and k, or narrow its "
    "path with start and end"};
inline constexpr Condition overturned{
    unsolvable,
    "the loads overturn the beam, or a part between hinges, on its tensionless foundation"};
inline constexpr Condition balanced{
    unsolvable,
    "the loads balance the beam, or a part between hinges, on the verge of overturning or lifting "
    "off its tensionless foundation, so nothing fixes its position"};
inline constexpr Condition weightless{
    unsolvable,
    "a part beyond a hinge has no load to hold it on its tensionless foundation, so nothing fixes "
    "its position; give the beam its weight as a line load"};

inline constexpr Condition one_of_many{
    Condition::out_of_range,
    "no load holds the beam, or a part beyond a hinge, on its tensionless foundation, so this is "
    "one of many possible positions; give the beam its weight as a line load"};
inline constexpr Condition tipping{
    Condition::out_of_range,
    "the beam stands on its tip and turns by over 0.1 rad there, which is no small deflection; it, "
    "or a part between hinges, may be near to overturning"};
inline constexpr Condition odd_width{Condition::out_of_range,
                                     "{@width} is over 10 times the beam's length; check its unit"};
inline constexpr Condition no_bed{
    Condition::out_of_range,
    "tensionless has no effect, since k is 0 wherever it is set; supports and springs still pull"};

}  // namespace springbed::declared::beam
