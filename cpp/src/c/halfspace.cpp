#include "c/typed.hpp"
#include "halfspace/parameters.hpp"

using namespace springbed;
using namespace springbed::c;
namespace ground = declared::halfspace;

namespace {

template <class Load>
std::span<const Load> listed(const char* name, const Load* loads, std::size_t count) {
  return {count == 0 ? loads : required(name, loads), count};
}

/// One member of each load, as a row that all field points share.
template <class Load>
Typed::Input member(const Quantity& quantity, std::span<const Load> loads, double Load::* which) {
  return {quantity,
          {loads.empty() ? nullptr : &(loads.front().*which), 0},
          loads.size(),
          sizeof(Load) / sizeof(double)};
}

Typed& load(Typed&& call, const springbed_loads* given, springbed_values x, springbed_values y,
            springbed_values z) {
  using Point = springbed_point;
  using Rectangle = springbed_rectangle;
  using Circle = springbed_circle;
  const springbed_loads& loads = *required("loads", given);
  const auto points = listed("points", loads.points, loads.point_count);
  const auto rectangles = listed("rectangles", loads.rectangles, loads.rectangle_count);
  const auto circles = listed("circles", loads.circles, loads.circle_count);
  call.set(
      {member(ground::point_x, points, &Point::x), member(ground::point_y, points, &Point::y),
       member(ground::force, points, &Point::force), member(ground::x0, rectangles, &Rectangle::x0),
       member(ground::y0, rectangles, &Rectangle::y0),
       member(ground::x1, rectangles, &Rectangle::x1),
       member(ground::y1, rectangles, &Rectangle::y1),
       member(ground::rectangle_pressure, rectangles, &Rectangle::pressure),
       member(ground::circle_x, circles, &Circle::x), member(ground::circle_y, circles, &Circle::y),
       member(ground::radius, circles, &Circle::radius),
       member(ground::circle_pressure, circles, &Circle::pressure)},
      false);
  for (const springbed_polygon& polygon : listed("polygons", loads.polygons, loads.polygon_count)) {
    call.add(ground::vertices, required("polygon.vertices", polygon.vertices),
             {checked_count(polygon.count), 2});
    call.add(ground::polygon_pressure, &polygon.pressure);
  }
  for (const springbed_strip& strip : listed("strips", loads.strips, loads.strip_count)) {
    call.add(ground::strip_x, required("strip.x", strip.x), {checked_count(strip.count)});
    call.add(ground::strip_pressure, required("strip.pressure", strip.pressure),
             {checked_count(strip.count)});
    call.add(ground::width, &strip.width);
  }
  return call.set({{ground::x, x}, {ground::y, y}, {ground::z, z}});
}

}  // namespace

springbed_status springbed_vertical_stress(size_t count, const springbed_loads* loads,
                                           springbed_values x, springbed_values y,
                                           springbed_values z, const char* model,
                                           springbed_values parameter, double* zz,
                                           springbed_message* message) {
  return guarded(message, [&] {
    const std::string name(
        ground::models[model != nullptr ? choose("model", model, ground::models) : 0]);
    if ((parameter.data == nullptr) != (name == "boussinesq") && count > 0)
      throw Fault("model", " '" + name +
                               (parameter.data == nullptr ? "' needs its parameter"
                                                          : "' takes no parameter"));
    return load({"halfspace.vertical_stress", count}, loads, x, y, z)
        .choose(ground::model, model)
        .set({{name == "westergaard" ? ground::poisson : ground::concentration, parameter}})
        .run({{ground::zz, buffer("zz", zz, count)}}, message);
  });
}

springbed_status springbed_stress(size_t count, const springbed_loads* loads, springbed_values x,
                                  springbed_values y, springbed_values z, springbed_values poisson,
                                  const springbed_stresses* results, springbed_message* message) {
  return guarded(message, [&] {
    const auto [xx, yy, zz, xy, xz, yz] = *required("results", results);
    return load({"halfspace.stress", count}, loads, x, y, z)
        .set({{ground::poisson, poisson}})
        .run({{ground::xx, xx},
              {ground::yy, yy},
              {ground::zz, zz},
              {ground::xy, xy},
              {ground::xz, xz},
              {ground::yz, yz}},
             message);
  });
}

springbed_status springbed_deflection(size_t count, const springbed_loads* loads,
                                      springbed_values x, springbed_values y, springbed_values z,
                                      springbed_values E, springbed_values poisson,
                                      double* deflection, springbed_message* message) {
  return guarded(message, [&] {
    return load({"halfspace.deflection", count}, loads, x, y, z)
        .set({{ground::E, E}, {ground::poisson, poisson}})
        .run({{ground::deflection, buffer("deflection", deflection, count)}}, message);
  });
}
