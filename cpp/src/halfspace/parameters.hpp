// The parameters and results of loads on a half-space.
#pragma once

#include "batch/quantity.hpp"

namespace springbed::declared::halfspace {

constexpr Quantity coordinate(std::string_view name, std::string_view thing) {
  return field_of(thing, name, dim::length, "coordinate");
}
constexpr Quantity pressure(std::string_view name, std::string_view thing) {
  return field_of(thing, name, dim::stress, "pressure");
}

inline constexpr auto point_x = coordinate("point.x", "point load");
inline constexpr auto point_y = coordinate("point.y", "point load");
inline constexpr auto force = field_of("point load", "point.force", dim::force, "force");
inline constexpr std::array points{point_x, point_y, force};

inline constexpr auto x0 =
    coordinate("rectangle.x0", "rectangle").checked_by("halfspace._check_rectangle");
inline constexpr auto y0 = coordinate("rectangle.y0", "rectangle");
inline constexpr auto x1 = coordinate("rectangle.x1", "rectangle");
inline constexpr auto y1 = coordinate("rectangle.y1", "rectangle");
inline constexpr auto rectangle_pressure = pressure("rectangle.pressure", "rectangle");
inline constexpr std::array rectangles{x0, y0, x1, y1, rectangle_pressure};

inline constexpr auto circle_x = coordinate("circle.x", "circle");
inline constexpr auto circle_y = coordinate("circle.y", "circle");
inline constexpr auto radius =
    field_of("circle", "circle.radius", dim::length, "radius").within(range::positive);
inline constexpr auto circle_pressure = pressure("circle.pressure", "circle");
inline constexpr std::array circles{circle_x, circle_y, radius, circle_pressure};

// The points of all polygons follow one another in one row, as do those of all strips.
inline constexpr auto vertex_count =
    field_of("polygon", "_polygon.count", dim::none, "number of vertices");
inline constexpr auto vertices = coordinate("polygon.vertices", "vertex")
                                     .shaped(2)
                                     .at_least(3)
                                     .lengths_in(vertex_count)
                                     .checked_by("halfspace._check_polygon");
inline constexpr auto polygon_pressure =
    pressure("polygon.pressure", "polygon").rule(Rule::with, vertices);
inline constexpr std::array polygons{vertices, vertex_count, polygon_pressure};

inline constexpr auto strip_count =
    field_of("strip", "_strip.count", dim::none, "number of points");
inline constexpr auto strip_x = coordinate("strip.x", "point of the strip")
                                    .at_least(1)
                                    .lengths_in(strip_count)
                                    .checked_by("halfspace._check_strip");
inline constexpr auto strip_pressure =
    pressure("strip.pressure", "point of the strip").lengths_in(strip_count);
inline constexpr auto width = field_of("strip", "strip.width", dim::length, "width")
                                  .within(range::positive)
                                  .rule(Rule::with, strip_x);
inline constexpr std::array strips{strip_x, strip_pressure, strip_count, width};

inline constexpr auto loads = points + rectangles + circles + polygons + strips;

inline constexpr auto models = names("boussinesq", "westergaard", "frohlich");
inline constexpr auto model = choice("model", "model", models).or_else(0);

inline constexpr Quantity x{"x", dim::length, range::finite, "coordinate"};
inline constexpr Quantity y = x.named("y");
inline constexpr Quantity z{"z", dim::length, range::non_negative, "depth"};
inline constexpr Quantity E{"E", dim::stress, range::positive, "Young's modulus"};
inline constexpr Quantity poisson{"poisson", dim::none, range::poisson, "Poisson's ratio"};
inline constexpr Quantity concentration{
    "concentration", dim::none, {1, 20, "from 1 to 20"}, "Fröhlich's concentration factor"};
inline constexpr auto thickness = Quantity{"thickness", dim::length, range::positive_or_infinite,
                                           "thickness of the layer", "layer"}
                                      .at_least(1);

inline constexpr std::array layers{thickness, E.per("layer"), poisson.per("layer")};

constexpr Quantity stress(std::string_view name, const char* meaning) {
  return {name, dim::stress, range::finite, meaning};
}
inline constexpr Quantity xx = stress("xx", "normal stress along x");
inline constexpr Quantity yy = stress("yy", "normal stress along y");
inline constexpr Quantity zz = stress("zz", "vertical stress");
inline constexpr Quantity xy = stress("xy", "shear stress in the x-y plane");
inline constexpr Quantity xz = stress("xz", "shear stress in the x-z plane");
inline constexpr Quantity yz = stress("yz", "shear stress in the y-z plane");
inline constexpr Quantity deflection{"deflection", dim::length, range::finite,
                                     "vertical deflection"};
inline constexpr Quantity settlement{"settlement", dim::length, range::finite, "settlement"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition at_point_load{bad,
                                         "the field point is exactly at a point load, where the "
                                         "solution is infinite: {x}, {y} and z is 0"};
inline constexpr Condition no_length{
    bad, "the rectangle is degenerate: {rectangle.x1}, which equals x0"};
inline constexpr Condition no_width{bad,
                                    "the rectangle is degenerate: {rectangle.y1}, which equals y0"};
inline constexpr Condition flat_polygon{
    bad, "the polygon is degenerate: polygon.vertices enclose no area"};
inline constexpr Condition crossed_polygon{
    bad, "the polygon crosses or touches itself, on the side from {#polygon.vertices}"};
inline constexpr Condition unordered_strip{
    bad, "strip.x must increase, but {strip.x}, less than the one before"};
inline constexpr Condition flat_strip{
    bad, "the strip is degenerate: strip.x needs 2 or more different values"};
inline constexpr Condition miscounted{bad,
                                      "each polygon needs one pressure, and each strip one width"};
inline constexpr Condition below_endless_layer{
    bad, "{thickness}, but only the last layer can be infinitely thick"};
inline constexpr Condition too_wide{
    bad,
    "a load is over 1e10 times as wide as the layers are deep, so rounding swamps their "
    "shortening; 1e4 times is as good as endless"};
inline constexpr Condition rough_settlement{
    Condition::out_of_range,
    "Steinbrenner's method keeps the stresses of a half-space, and under these loads gives "
    "about {~0} times the settlement of bonded layers"};

}  // namespace springbed::declared::halfspace
