// The checks of loads and layers, which run before the kernels that take them.
#include "halfspace/layers.hpp"
#include "halfspace/site.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

/// Warns where Steinbrenner's method is far off. That is judged once for all points of a site.
struct CheckSettlement : Declaration {
  static constexpr auto name = "halfspace._check_settlement";
  static constexpr auto inputs = p::loads + p::layers;

  static void judge(Cases<CheckSettlement>& cases, const Layers<Rows>& ground, const Place& place) {
    constexpr double allowed_error = 0.15;
    const Loads loads = cases.group<p::loads>();
    const auto& [thickness, E, poisson, count] = ground;
    Real depth(0.0);  // of the deepest interface
    for (Index i = 0; i < count; ++i) depth += where(thickness[i] < infinity, thickness[i], 0.0);

    // A point load is seen from a little way down, which spreads it over a small area.
    FieldPoints at{place.x, place.y, 0.0, smallest_size(loads), cases.size()};
    const Real way_down = 0.25 * min(thickness[0], depth);
    for (Index i = 0; i < loads[p::force].size(); ++i) {
      const Real away = abs(loads[p::point_x][i] - at.x) + abs(loads[p::point_y][i] - at.y);
      at.z = where(away < way_down, way_down, at.z);
    }
    for (Index i = 0; i < loads[p::line_x].size(); ++i)
      at.z = where(abs(loads[p::line_x][i] - at.x) < way_down, way_down, at.z);
    const Potentials top = potentials({loads}, at);
    at.z += depth;
    const Potentials bottom = potentials({loads}, at);
    const Mask is_lost = abs(top.direct) > 1e10 * pi * place.pressure * depth;
    if (!cases.require(!is_lost || thickness[count - 1] == infinity, p::too_wide)) return;

    const Real radius = equivalent_radius(depth, bottom.depth / (top.direct - bottom.direct));
    for (Index lane = 0; lane < cases.size(); ++lane) {
      if (!holds_in(depth > 0.0 && place.rank > 0.0, lane)) continue;
      const double ratio = steinbrenner_ratio(
          {thickness.of_lane(lane), E.of_lane(lane), poisson.of_lane(lane), count},
          lane_of(radius, lane));
      if (abs(ratio - 1) > allowed_error)
        return cases.report(p::rough_settlement, lane, no_item, {ratio});
    }
  }

  static void run(Cases<CheckSettlement>& cases) {
    const Loads loads = cases.group<p::loads>();
    const Layers<Rows> ground = read_layers(cases);
    if (!require_ends(cases, loads, ground.thickness[ground.count - 1] < infinity)) return;
    const Index count = loads[p::line_x].size() + loads[p::bank_count].size() +
                        loads[p::force].size() + loads[p::x0].size() + loads[p::radius].size() +
                        loads[p::vertex_count].size() + loads[p::strip_count].size();
    for (const Probe probe : {Probe::heaviest, Probe::off_centre, Probe::most_intense}) {
      if (cases.failed()) return;
      judge(cases, ground, find_place(loads, probe));
      if (count == 1) return;
    }
  }
};

struct CheckRectangle : Declaration {
  static constexpr auto name = "halfspace._check_rectangle";
  static constexpr auto inputs = p::rectangles;

  static void run(Cases<CheckRectangle>& cases) {
    for (Index i = 0; i < cases.rows(p::x0).size(); ++i) {
      cases.require(cases.rows(p::x0)[i] != cases.rows(p::x1)[i], p::no_length, i);
      cases.require(cases.rows(p::y0)[i] != cases.rows(p::y1)[i], p::no_width, i);
    }
  }
};

/// Whether the runs of points that `counts` lists are all the points there are.
template <class K>
bool are_counted(Cases<K>& cases, const Rows& counts, const Rows& points) {
  Index total = 0, runs = 0;
  for_each_run(counts, [&](Index, Index count, Index) {
    total += count;
    ++runs;
  });
  return (total == points.size() && runs == counts.size()) || cases.refuse(p::miscounted);
}

struct CheckPolygon : Declaration {
  static constexpr auto name = "halfspace._check_polygon";
  static constexpr auto inputs = p::polygons;

  static void run(Cases<CheckPolygon>& cases) {
    const Rows vertices = cases.rows(p::vertices);
    if (!are_counted(cases, cases.rows(p::vertex_count), vertices)) return;
    for_each_run(cases.rows(p::vertex_count), [&](Index first, Index count, Index) {
      const Outline outline{vertices, first, count};
      Real swept(0.0);  // which, unlike the area, does not cancel in a figure of eight
      for (Index i = 1; i + 1 < count; ++i) swept += abs(outline.fan_area(i));
      const Real size = outline.extent();
      if (!cases.require(square(size) < infinity, overflow)) return;
      const Real noise = rounding_at(max(abs(outline.x(0)), abs(outline.y(0))), size);
      if (!cases.require(2.0 * swept > noise * size, p::flat_polygon)) return;
      for (Index lane = 0; lane < cases.size(); ++lane) {
        const Index vertex =
            find_crossing(vertices.of_lane(lane).part(first, count), lane_of(size, lane));
        if (vertex >= 0) return cases.report(p::crossed_polygon, lane, vertex);
      }
    });
  }
};

template <class K>
void check_order(Cases<K>& cases, const Rows& x, const Rows& counts, const Condition& unordered,
                 const Condition& flat) {
  if (!are_counted(cases, counts, x)) return;
  for_each_run(counts, [&](Index first, Index count, Index) {
    const Real length = x[first + count - 1] - x[first];
    for (Index i = first + 1; i < first + count; ++i)
      cases.require(x[i] > x[i - 1] || same_place(x[i], x[i - 1], abs(length)), unordered, i);
    cases.require(length > 0.0, flat);
  });
}

struct CheckStrip : Declaration {
  static constexpr auto name = "halfspace._check_strip";
  static constexpr auto inputs = p::strips;

  static void run(Cases<CheckStrip>& cases) {
    check_order(cases, cases.rows(p::strip_x), cases.rows(p::strip_count), p::unordered_strip,
                p::flat_strip);
  }
};

struct CheckEmbankment : Declaration {
  static constexpr auto name = "halfspace._check_embankment";
  static constexpr auto inputs = p::embankments;

  static void run(Cases<CheckEmbankment>& cases) {
    check_order(cases, cases.rows(p::bank_x), cases.rows(p::bank_count), p::unordered_embankment,
                p::flat_embankment);
  }
};

}  // namespace
}  // namespace halfspace

extern constinit const Topic load_check_topic{
    kernel_table<halfspace::CheckSettlement, halfspace::CheckRectangle, halfspace::CheckPolygon,
                 halfspace::CheckStrip, halfspace::CheckEmbankment>};

}  // namespace springbed::SPRINGBED_ISA
