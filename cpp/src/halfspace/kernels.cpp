#include "halfspace/elastic.hpp"
#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

constexpr auto field = p::loads + std::array{p::x, p::y, p::z};

template <class K>
FieldPoints read_points(Cases<K>& cases, const Loads& loads, Real z) {
  const FieldPoints at{cases[p::x], cases[p::y], z, cases.size()};
  for (Index i = 0; i < loads[p::force].size(); ++i) {
    cases.require(z > 0.0 || loads[p::point_x][i] != at.x || loads[p::point_y][i] != at.y,
                  p::at_point_load);
  }
  return at;
}

/// Westergaard's if it has `poisson`, and otherwise Fröhlich's.
struct VerticalStress {
  static constexpr auto name = "halfspace.vertical_stress";
  static constexpr auto inputs =
      field + std::array{p::concentration, p::poisson.within(range::compressible).optional()};
  static constexpr std::array outputs{p::zz};

  SPRINGBED_FLATTEN static void run(Cases<VerticalStress>& cases) {
    const Loads loads = cases.group<p::loads>();
    Real z = cases[p::z];
    if (cases.has(p::poisson)) z *= sqrt(westergaard_ratio(cases[p::poisson]));
    cases.set(p::zz, vertical_stress(loads, read_points(cases, loads, z), cases[p::concentration]));
  }
};

struct AllStresses {
  static constexpr auto name = "halfspace.stress";
  static constexpr auto inputs = field + std::array{p::poisson};
  static constexpr std::array outputs{p::xx, p::yy, p::zz, p::xy, p::xz, p::yz};

  static void run(Cases<AllStresses>& cases) {
    const Loads loads = cases.group<p::loads>();
    const Stress found = stress(loads, read_points(cases, loads, cases[p::z]), cases[p::poisson]);
    cases.set(p::xx, found.xx);
    cases.set(p::yy, found.yy);
    cases.set(p::zz, found.zz);
    cases.set(p::xy, found.xy);
    cases.set(p::xz, found.xz);
    cases.set(p::yz, found.yz);
  }
};

struct Deflection {
  static constexpr auto name = "halfspace.deflection";
  static constexpr auto inputs = field + std::array{p::E, p::poisson};
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<Deflection>& cases) {
    const Loads loads = cases.group<p::loads>();
    const Potentials found = potentials(loads, read_points(cases, loads, cases[p::z]));
    cases.set(p::deflection, found.deflection(cases[p::E], cases[p::poisson]));
  }
};

/// Steinbrenner's method: each layer shortens as it would in a half-space of its own material.
struct Settlement {
  static constexpr auto name = "halfspace.settlement";
  static constexpr auto inputs =
      p::loads + std::array{p::x, p::y, p::thickness, p::E.per("layer"), p::poisson.per("layer")};
  static constexpr std::array outputs{p::settlement};

  static void run(Cases<Settlement>& cases) {
    const Loads loads = cases.group<p::loads>();
    const Rows thickness = cases.rows(p::thickness);
    if (thickness.size() == 0) cases.refuse(p::no_layers);
    FieldPoints at = read_points(cases, loads, 0.0);
    Potentials top = potentials(loads, at);
    Real sum(0.0);
    for (Index i = 0; i < thickness.size(); ++i) {
      const Mask finite = thickness[i] < infinity;
      if (i + 1 < thickness.size()) cases.require(finite, p::below_endless_layer, i);
      at.z += where(finite, thickness[i], 1.0);
      const Potentials bottom = where(finite, potentials(loads, at), Potentials{0.0, 0.0});
      sum += Potentials{top.direct - bottom.direct, top.depth - bottom.depth}.deflection(
          cases.rows(p::E)[i], cases.rows(p::poisson)[i]);
      top = bottom;
    }
    cases.set(p::settlement, sum);
  }
};

// The kernels above take the loads to have passed these checks.

struct CheckRectangle {
  static constexpr auto name = "halfspace.check_rectangle";
  static constexpr std::array inputs{p::x0.per(""), p::y0.per(""), p::x1.per(""), p::y1.per("")};
  static constexpr std::array<Quantity, 0> outputs{};

  static void run(Cases<CheckRectangle>& cases) {
    cases.require(cases[p::x0] != cases[p::x1], p::no_length);
    cases.require(cases[p::y0] != cases[p::y1], p::no_width);
  }
};

struct CheckPolygon {
  static constexpr auto name = "halfspace.check_polygon";
  static constexpr std::array inputs{p::vertices};
  static constexpr std::array<Quantity, 0> outputs{};

  static void run(Cases<CheckPolygon>& cases) {
    const Rows vertices = cases.rows(p::vertices);
    const Outline outline{vertices, 0, vertices.size() / 2};
    Real swept(0.0);  // which, unlike the area, does not cancel in a figure of eight
    for (Index i = 1; i + 1 < outline.count; ++i) swept += abs(outline.fan_area(i));
    if (!cases.require(swept > rounding_noise * square(outline.extent()), p::flat_polygon)) return;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Index vertex = find_crossing(vertices.of_lane(lane));
      if (vertex >= 0) return cases.report(p::crossed_polygon, lane, vertex);
    }
  }
};

struct CheckStrip {
  static constexpr auto name = "halfspace.check_strip";
  static constexpr std::array inputs{p::strip_x, p::strip_pressure};
  static constexpr std::array<Quantity, 0> outputs{};

  static void run(Cases<CheckStrip>& cases) {
    const Rows x = cases.rows(p::strip_x);
    for (Index i = 1; i < x.size(); ++i) cases.require(x[i] >= x[i - 1], p::unordered_strip, i);
    if (x.size() < 2 || !all(x[x.size() - 1] > x[0])) cases.refuse(p::flat_strip);
  }
};

}  // namespace
}  // namespace halfspace

extern constinit const std::span<const Kernel> halfspace_kernels =
    kernel_table<halfspace::VerticalStress, halfspace::AllStresses, halfspace::Deflection,
                 halfspace::Settlement, halfspace::CheckRectangle, halfspace::CheckPolygon,
                 halfspace::CheckStrip>;

}  // namespace springbed::SPRINGBED_ISA
