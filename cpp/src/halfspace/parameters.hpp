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
constexpr Quantity gradient(std::string_view name, std::string_view thing) {
  return field_of(thing, name, dim::per_volume, "rise of the pressure along x and along y")
      .shaped(2)
      .or_else(0);
}
constexpr Quantity angle(std::string_view name, std::string_view thing) {
  return field_of(thing, name, dim::degrees, "angle by which it is turned, from x towards y")
      .within({-720, 720, "from -720 to 720 degrees"})
      .or_else(0);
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
inline constexpr auto rectangle_gradient = gradient("rectangle.gradient", "rectangle");
inline constexpr auto rectangle_angle = angle("rectangle.angle", "rectangle");
inline constexpr std::array rectangles{
    x0, y0, x1, y1, rectangle_pressure, rectangle_gradient, rectangle_angle};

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
inline constexpr auto polygon_gradient = gradient("polygon.gradient", "polygon");
inline constexpr std::array polygons{vertices, vertex_count, polygon_pressure, polygon_gradient};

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
inline constexpr auto strip_origin =
    field_of("strip", "strip.origin", dim::length, "x and y of the point where its own x is 0")
        .shaped(2)
        .or_else(0);
inline constexpr auto strip_angle = angle("strip.angle", "strip");
inline constexpr std::array strips{strip_x, strip_pressure, strip_count,
                                   width,   strip_origin,   strip_angle};

inline constexpr auto line_x = coordinate("line.x", "line load");
inline constexpr auto line_force =
    field_of("line load", "line.force", dim::line_load, "force per length");
inline constexpr auto bank_count =
    field_of("embankment", "_embankment.count", dim::none, "number of points");
inline constexpr auto bank_x = coordinate("embankment.x", "point of the embankment")
                                   .at_least(1)
                                   .lengths_in(bank_count)
                                   .checked_by("halfspace._check_embankment");
inline constexpr auto bank_pressure =
    pressure("embankment.pressure", "point of the embankment").lengths_in(bank_count);
inline constexpr std::array embankments{bank_x, bank_pressure, bank_count};

inline constexpr auto loads = points + rectangles + circles + polygons + strips +
                              std::array{line_x, line_force} + embankments;

// An area to take a mean over is a rectangle, a circle or a polygon.
inline constexpr auto area_vertices =
    Quantity{"area.vertices", dim::length, range::finite, "corners of the area", "corner"}
        .shaped(2)
        .at_least(3)
        .or_none();
constexpr Quantity of_area(std::string_view name, const char* meaning) {
  return Quantity{name, dim::length, range::finite, meaning}.or_none();
}
inline constexpr auto area_x0 = of_area("area.x0", "corner of the area");
inline constexpr auto area_y0 = area_x0.named("area.y0").rule(Rule::with, area_x0);
inline constexpr auto area_x1 = area_y0.named("area.x1");
inline constexpr auto area_y1 = area_y0.named("area.y1");
inline constexpr auto area_angle = angle("area.angle", {});
inline constexpr auto area_radius = of_area("area.radius", "radius of the area")
                                        .within(range::positive)
                                        .rule(Rule::excludes, area_x0)
                                        .rule(Rule::excludes, area_vertices);
inline constexpr auto area_x =
    of_area("area.x", "centre of the area").rule(Rule::with, area_radius);
inline constexpr auto area_y = area_x.named("area.y");
inline constexpr std::array area{area_vertices.rule(Rule::excludes, area_x0),
                                 area_x0,
                                 area_y0,
                                 area_x1,
                                 area_y1,
                                 area_angle,
                                 area_x,
                                 area_y,
                                 area_radius};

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
enum class Method : std::uint8_t { layers, steinbrenner };
inline constexpr auto methods = names("layers", "steinbrenner");
inline constexpr auto method =
    choice("method", "bonded layers, or Steinbrenner's approximation", methods)
        .or_else(Method::layers);

constexpr Quantity stress(std::string_view name, const char* meaning) {
  return {name, dim::stress, range::finite, meaning};
}
inline constexpr Quantity xx = stress("xx", "normal stress along x");
inline constexpr Quantity yy = stress("yy", "normal stress along y");
inline constexpr Quantity zz = stress("zz", "vertical stress");
inline constexpr Quantity xy = stress("xy", "shear stress in the x-y plane");
inline constexpr Quantity xz = stress("xz", "shear stress in the x-z plane");
inline constexpr Quantity yz = stress("yz", "shear stress in the y-z plane");
inline constexpr std::array stresses{xx, yy, zz, xy, xz, yz};
constexpr Quantity strain(std::string_view name, const char* meaning) {
  return {name, dim::none, range::finite, meaning};
}
inline constexpr std::array strains{strain("xx", "normal strain along x"),
                                    strain("yy", "normal strain along y"),
                                    strain("zz", "vertical strain"),
                                    strain("xy", "half the shear strain in the x-y plane"),
                                    strain("xz", "half the shear strain in the x-z plane"),
                                    strain("yz", "half the shear strain in the y-z plane")};
inline constexpr Quantity mean_deflection{"mean_deflection", dim::length, range::finite,
                                          "mean deflection of the area"};
inline constexpr Quantity deflection{"deflection", dim::length, range::finite,
                                     "vertical deflection"};
inline constexpr Quantity settlement{"settlement", dim::length, range::finite, "settlement"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition at_point_load{bad,
                                         "the field point is exactly at a point load, where the "
                                         "solution is infinite: {x}, {y} and z is 0"};
inline constexpr Condition at_line_load{
    bad,
    "the field point is exactly on a line load, where the solution is infinite: {x} and z is 0"};
inline constexpr Condition endless_line{
    bad,
    "{line.force}, but the deflection under an endless Line is infinite unless there are layers on "
    "a rigid base"};
inline constexpr Condition endless_embankment{
    bad,
    "embankment.x is given, but the deflection under an endless Embankment is infinite unless "
    "there are layers on a rigid base"};
inline constexpr Condition no_area{bad, "area is missing, or encloses nothing"};
inline constexpr Condition crossed_area{bad, "area.vertices cross or touch themselves"};
inline constexpr Condition rough_mean{Condition::out_of_range,
                                      "the mean over the area holds only to {~0} of itself"};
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
inline constexpr Condition unordered_embankment{
    bad, "embankment.x must increase, but {embankment.x}, less than the one before"};
inline constexpr Condition flat_embankment{
    bad, "the embankment is degenerate: embankment.x needs 2 or more different values"};
inline constexpr Condition miscounted{
    bad, "each polygon needs one pressure, each strip one width, and every load some points"};
inline constexpr Condition below_endless_layer{
    bad, "{thickness}, but only the last layer can be infinitely thick"};
inline constexpr Condition too_wide{
    bad,
    "a load is over 1e10 times as wide as the layers are deep, so rounding swamps their "
    "shortening; 1e4 times is as good as endless"};

}  // namespace springbed::declared::halfspace
