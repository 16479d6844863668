// The parameters and results of beams on foundations that vary, yield or have gaps.
#pragma once

#include "beam/parameters.hpp"

namespace springbed::declared::beam {

constexpr Quantity gap_of(std::string_view thing, std::string_view name) {
  return field_of(thing, name, dim::length, "gap on each side")
      .within(range::non_negative)
      .or_else(0);
}
constexpr Quantity limit_of(std::string_view thing, std::string_view name, const char* dimension,
                            const char* meaning) {
  return field_of(thing, name, dimension, meaning)
      .within(range::non_negative_or_infinite)
      .or_else(infinity);
}

inline constexpr auto bed_start = field_of("bed", "bed.x_start", dim::length, "start of the bed");
inline constexpr auto bed_end = field_of("bed", "bed.x_end", dim::length, "end of the bed");
inline constexpr auto bed_k =
    field_of("bed", "bed.k", dim::stress, "stiffness per length at its start")
        .within(range::non_negative);
inline constexpr auto bed_k_end =
    field_of("bed", "bed.k_end", dim::stress, "stiffness per length at its end")
        .within(range::non_negative)
        .or_else(bed_k);
inline constexpr auto bed_gap = gap_of("bed", "bed.gap");
inline constexpr auto bed_push =
    limit_of("bed", "bed.push", dim::line_load, "greatest reaction against positive loads");
inline constexpr auto bed_pull =
    limit_of("bed", "bed.pull", dim::line_load, "greatest reaction against negative loads");

inline constexpr auto link_x = field_of("link", "link.x", dim::length, "position of the link");
inline constexpr auto link_stiffness =
    field_of("link", "link.stiffness", dim::line_load, "stiffness of the link")
        .within(range::non_negative);
inline constexpr auto link_preload =
    field_of("link", "link.preload", dim::force, "its force at rest, against positive loads")
        .or_else(0);
inline constexpr auto link_gap = gap_of("link", "link.gap");
inline constexpr auto link_push =
    limit_of("link", "link.push", dim::force, "greatest force against positive loads");
inline constexpr auto link_pull =
    limit_of("link", "link.pull", dim::force, "greatest force against negative loads");

/// Rows of a deflection and a reaction. Those of all things follow one another, and `count` has how
/// many each has. A thing with stations has a table of equally many rows for each.
constexpr Quantity table_of(std::string_view name, std::string_view row, const Quantity& count) {
  return field_of(row, name, dim::mixed, "deflections and reactions")
      .shaped(2)
      .at_least(1)
      .lengths_in(count);
}

inline constexpr auto station_count =
    field_of("curve bed", "_curve_bed.stations", dim::none, "number of stations");
inline constexpr auto stations = field_of("station", "curve_bed.x", dim::length, "stations")
                                     .at_least(2)
                                     .lengths_in(station_count);
inline constexpr auto bed_row_count =
    field_of("curve bed", "_curve_bed.rows", dim::none, "number of rows");
inline constexpr auto bed_table =
    table_of("curve_bed.table", "row of a bed", bed_row_count).rule(Rule::with, stations);

inline constexpr auto curve_link_x =
    field_of("curve link", "curve_link.x", dim::length, "position of the link");
inline constexpr auto link_row_count =
    field_of("curve link", "_curve_link.rows", dim::none, "number of rows");
inline constexpr auto link_table =
    table_of("curve_link.table", "row of a link", link_row_count).rule(Rule::with, curve_link_x);

inline constexpr auto movement_count =
    field_of("ground movement", "_ground_movement.points", dim::none, "number of points");
inline constexpr auto movement_x =
    field_of("point of the movement", "ground_movement.x", dim::length, "position")
        .at_least(2)
        .lengths_in(movement_count);
inline constexpr auto movement = field_of("point of the movement", "ground_movement.movement",
                                          dim::length, "movement of the ground")
                                     .lengths_in(movement_count);

inline constexpr auto nonlinear =
    description + bed +
    std::array{bed_start, bed_end, bed_k, bed_k_end, bed_gap, bed_push, bed_pull} +
    std::array{link_x, link_stiffness, link_preload, link_gap, link_push, link_pull} +
    std::array{stations, station_count, bed_row_count, bed_table} +
    std::array{curve_link_x, link_row_count, link_table, movement_x, movement, movement_count};

// The tables as Python's records hold them.
inline constexpr Quantity bed_deflection{"curve_bed.deflection",     dim::length, range::finite,
                                         "deflections of the curve", "station",   "point"};
inline constexpr Quantity bed_reaction{"curve_bed.reaction",     dim::line_load, range::finite,
                                       "reactions of the curve", "station",      "point"};
inline constexpr Quantity link_deflection{"curve_link.deflection",    dim::length,  range::finite,
                                          "deflections of the curve", "curve link", "point"};
inline constexpr Quantity link_force{"curve_link.force",    dim::force,   range::finite,
                                     "forces of the curve", "curve link", "point"};

inline constexpr Quantity link_forces{"link_forces", dim::force, range::finite,
                                      "force from each link", "link"};
inline constexpr Quantity curve_link_forces{"curve_link_forces", dim::force, range::finite,
                                            "force from each link with a curve", "curve link"};
inline constexpr auto yielded_links =
    flag("yielded_links", "whether each link is at its limit").required().per("link");
inline constexpr auto yielded_curve_links =
    flag("yielded_curve_links", "whether each link with a curve is past its rising part")
        .required()
        .per("curve link");
inline constexpr Quantity load_factor{"load_factor", dim::none, range::non_negative_or_infinite,
                                      "factor on the loads at which the beds and links give way"};
inline constexpr Quantity error{"error", dim::none, range::finite,
                                "estimated error of deflection and moment, over their peaks"};

inline constexpr Condition bed_off_beam{
    bad,
    "a bed must run towards +x and stay on the beam from {0} to {1}, but {bed.x_start} and "
    "{bed.x_end}"};
inline constexpr Condition station_off_beam{bad,
                                            "{curve_bed.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition link_off_beam{bad, "{link.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition curve_link_off_beam{
    bad, "{curve_link.x}, which is off the beam from {0} to {1}"};
inline constexpr Condition unordered_stations{
    bad, "the stations must increase, but {curve_bed.x} after {0}"};
inline constexpr Condition unordered_movement{
    bad, "a ground movement must run towards +x, but {ground_movement.x} after {0}"};
inline constexpr Condition miscounted_table{
    bad, "each curve needs a table of its own, with equally many rows for each of its stations"};
inline constexpr Condition unordered_curve{
    bad, "a curve's deflection must increase, but {1} follows {0}"};
inline constexpr Condition curve_off_origin{
    bad,
    "a curve with no negative deflection is mirrored, so it must pass through the origin, but it "
    "starts at {0}; give its negative side too, or a small first deflection"};
inline constexpr Condition curve_that_helps{
    bad, "a curve with no negative deflection must resist, but it has {1} at a deflection of {0}"};
inline constexpr Condition yielding_shear_layer{
    bad,
    "k_shear is {1} at x = {0}, but a shear layer cannot lie on a bed with a gap, a limit or a "
    "curve, "
    "or on ground that moves"};

inline constexpr Condition collapse{
    unsolvable, "the foundation and the supports can carry only {0} times the loads"};
inline constexpr Condition yields_and_buckles{
    unsolvable,
    "the beam buckles or overturns as its foundation gives way: with "
    "its axial compression it can carry only {0} "
    "times the loads"};
inline constexpr Condition restless{
    unsolvable,
    "the iteration did not converge: the beam, or a part beyond a hinge, may be tipping over or "
    "have "
    "no load to hold it on beds and links that let go; give it its weight as a line load"};
inline constexpr Condition too_many_waves{unsolvable,
                                          "the beam has too many waves or corners to follow; check "
                                          "the units of EI, of the beds and of the "
                                          "axial force"};

inline constexpr Condition adrift{Condition::out_of_range,
                                  "the beam, or a part beyond a hinge, rests only on beds and "
                                  "links that are open or have yielded, "
                                  "so this is one of many possible positions"};
inline constexpr Condition idle_tensionless{
    Condition::out_of_range,
    "tensionless has no effect, since k is 0 wherever it is set; a bed or a link lets go with "
    "pull=0"};
inline constexpr Condition idle_movement{Condition::out_of_range,
                                         "the ground moves only where the beam has no bed, so that "
                                         "has no effect; a support takes its own "
                                         "settlement"};

}  // namespace springbed::declared::beam
