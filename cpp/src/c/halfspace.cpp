#include "c/typed.hpp"
#include "halfspace/parameters.hpp"

using namespace springbed;
using namespace springbed::c;
namespace p = declared::halfspace;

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
  call.set({member(p::point_x, points, &Point::x), member(p::point_y, points, &Point::y),
            member(p::force, points, &Point::force), member(p::x0, rectangles, &Rectangle::x0),
            member(p::y0, rectangles, &Rectangle::y0), member(p::x1, rectangles, &Rectangle::x1),
            member(p::y1, rectangles, &Rectangle::y1),
            member(p::rectangle_pressure, rectangles, &Rectangle::pressure),
            member(p::circle_x, circles, &Circle::x), member(p::circle_y, circles, &Circle::y),
            member(p::radius, circles, &Circle::radius),
            member(p::circle_pressure, circles, &Circle::pressure)},
           false);
  for (const springbed_polygon& polygon : listed("polygons", loads.polygons, loads.polygon_count)) {
    call.add(p::vertices, polygon.vertices, {checked_count(polygon.count), 2});
    call.add(p::polygon_pressure, &polygon.pressure);
  }
  for (const springbed_strip& strip : listed("strips", loads.strips, loads.strip_count)) {
    call.add(p::strip_x, strip.x, {checked_count(strip.count)});
    call.add(p::strip_pressure, strip.pressure, {checked_count(strip.count)});
    call.add(p::width, &strip.width);
  }
  return call.set({{p::x, x}, {p::y, y}, {p::z, z}});
}

}  // namespace

springbed_status springbed_vertical_stress(size_t count, const springbed_loads* loads,
                                           springbed_values x, springbed_values y,
                                           springbed_values z, const char* model,
                                           springbed_values parameter, double* zz,
                                           springbed_message* message) {
  return guarded(message, [&] {
    const bool is_westergaard = model != nullptr && std::string_view(model) == "westergaard";
    return load({"halfspace.vertical_stress", count}, loads, x, y, z)
        .choose(p::model, model)
        .set({{is_westergaard ? p::poisson : p::concentration, parameter}})
        .run({{p::zz, buffer("zz", zz, count)}}, message);
  });
}

springbed_status springbed_stress(size_t count, const springbed_loads* loads, springbed_values x,
                                  springbed_values y, springbed_values z, springbed_values poisson,
                                  const springbed_stresses* results, springbed_message* message) {
  return guarded(message, [&] {
    const auto [xx, yy, zz, xy, xz, yz] = *required("results", results);
    return load({"halfspace.stress", count}, loads, x, y, z)
        .set({{p::poisson, poisson}})
        .run({{p::xx, xx}, {p::yy, yy}, {p::zz, zz}, {p::xy, xy}, {p::xz, xz}, {p::yz, yz}},
             message);
  });
}

springbed_status springbed_deflection(size_t count, const springbed_loads* loads,
                                      springbed_values x, springbed_values y, springbed_values z,
                                      springbed_values E, springbed_values poisson,
                                      double* deflection, springbed_message* message) {
  return guarded(message, [&] {
    return load({"halfspace.deflection", count}, loads, x, y, z)
        .set({{p::E, E}, {p::poisson, poisson}})
        .run({{p::deflection, buffer("deflection", deflection, count)}}, message);
  });
}
