// The checks of loads and layers, which run before the kernels that take them.
#include "batch/table.hpp"
#include "halfspace/reach.hpp"
#include "halfspace/site.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

/// Once for all points of a site.
struct CheckSettlement : Declaration {
  static constexpr auto name = "halfspace._check_settlement";
  static constexpr auto inputs = p::loads + p::layers;

  static void run(Cases<CheckSettlement>& cases) {
    const Site site{cases.group<p::loads>()};
    const Rows thickness = cases.rows(p::thickness);
    Real depth(0.0);
    for (Index i = 0; i < thickness.size(); ++i) {
      if (i + 1 < thickness.size())
        cases.require(thickness[i] < infinity, p::below_endless_layer, i);
      depth += thickness[i];
    }
    if (cases.failed() || !require_ends(cases, site.loads, depth < infinity)) return;
    cases.require(Reach(site, {0.0, 0.0, 0.0, 0.0, cases.size()}).size <= 1e10 * depth,
                  p::too_wide);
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
