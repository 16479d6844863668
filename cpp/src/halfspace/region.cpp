#include "halfspace/region.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

double area_of(const Region& region) {
  const auto& [vertices, radius] = region;
  double twice = 0;
  for (std::size_t i = 2; i < vertices.size(); ++i) {
    twice += (vertices[i - 1][0] - vertices[0][0]) * (vertices[i][1] - vertices[0][1]) -
             (vertices[i][0] - vertices[0][0]) * (vertices[i - 1][1] - vertices[0][1]);
  }
  return 0.5 * abs(twice) + pi * radius * radius;
}

/// The values of y at which the line at x enters and leaves it, in order.
std::vector<double> crossings(const Region& region, double x) {
  const auto& [vertices, radius] = region;
  if (radius > 0) {
    const double half = sqrt(max(square(radius) - square(x - vertices[0][0]), 0));
    return {vertices[0][1] - half, vertices[0][1] + half};
  }
  std::vector<double> found;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const auto [ax, ay] = vertices[i];
    const auto [bx, by] = vertices[(i + 1) % vertices.size()];
    if ((ax <= x) != (bx <= x)) found.push_back(ay + (by - ay) * (x - ax) / (bx - ax));
  }
  std::ranges::sort(found);
  return found;
}

/// Returns the increasing `ends`, together with the cuts that lie between the first and the last.
/// Of any that differ only by rounding, one is kept.
std::vector<double> with_cuts(std::vector<double> ends, const std::array<double, 2>& cuts) {
  const auto [low, high] = std::ranges::minmax(ends);
  std::ranges::copy_if(cuts, std::back_inserter(ends),
                       [low, high](double cut) { return cut > low && cut < high; });
  std::ranges::sort(ends);
  const auto are_same = [size = high - low](double a, double b) { return same_place(a, b, size); };
  ends.erase(std::unique(ends.begin(), ends.end(), are_same), ends.end());
  return ends.size() > 1 ? ends : std::vector{low, high};
}

/// This takes a load from `add_loads`, as it looks from the origin, and finds its bounds. An
/// endless one counts as lying on y = 0.
struct CutFinder {
  Cuts cuts{{{infinity, -infinity}, {infinity, -infinity}}};

  void add_point(Real X, Real Y, Real force) {
    for (std::size_t axis = 0; axis < 2 && any(force != 0.0); ++axis) {
      const double at = lane_of(axis == 0 ? X : Y, 0);
      cuts[axis] = {min(cuts[axis][0], at), max(cuts[axis][1], at)};
    }
  }
  void add_line(Real X, Real force) { add_point(X, 0.0, force); }
  void add(const Rectangle& area, Real pressure) {
    add_point(area.x0, area.y0, pressure);
    add_point(area.x1, area.y1, pressure);
  }
  void add(const Circle& area, Real pressure) {
    for (const Real& offset : {-area.radius, area.radius})
      add_point(area.x + offset, area.y + offset, pressure);
  }
  void add(const Polygon& area, Real pressure) {
    for (Index i = 0; i < area.outline.count; ++i)
      add_point(area.outline.x(i), area.outline.y(i), pressure);
  }
  void add(const Facet& facet, Mask wanted) { add(facet.area, where(wanted, 1.0, 0.0)); }
  void add(const Ramp& ramp, Mask /*wanted*/) {
    for (const Real& along : {ramp.X.low, ramp.X.high}) {
      for (const Real& across : {ramp.Y.low, ramp.Y.high}) {
        const auto [X, Y] = ramp.turn(along, across);
        add_point(X, Y, 1.0);
      }
    }
  }
  void add(const Band& band, Mask /*wanted*/) {
    for (const Real& X : {band.X.low, band.X.high}) add_line(X, 1.0);
  }
};

/// The inputs of one kind of load lie along the axis of `item`. If it has a row of points, those
/// lie along the axis of `point`, and `item` counts them.
struct LoadKind {
  Slot<p::loads> item, point;
};
constexpr std::array<LoadKind, 7> load_kinds{{{p::force, p::force},
                                              {p::x0, p::x0},
                                              {p::radius, p::radius},
                                              {p::line_x, p::line_x},
                                              {p::vertex_count, p::vertices},
                                              {p::strip_count, p::strip_x},
                                              {p::bank_count, p::bank_x}}};

}  // namespace

void for_each_load(const SiteOfCase& whole,
                   const std::function<void(const Site&, const Cuts&)>& visit) {
  const Loads& loads = whole.site().loads;
  Loads::Columns columns;
  const Loads one(columns.data(), 0);
  const auto keep = [&](const Slot<p::loads>& like, Index first, Index count) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (p::loads[i].axis != p::loads[like.index].axis) continue;
      if (columns[i].data != nullptr) columns[i].data += first * columns[i].step;
      columns[i].length = count;
    }
  };
  for (const auto& [item, point] : load_kinds) {
    const Row items = loads[item].of_lane(0);
    for (Index i = 0, first_point = 0; i < items.size; ++i) {
      columns = whole.columns();
      for (Column& column : columns) column.length = 0;
      keep(item, i, 1);
      if (point.index != item.index) {
        keep(point, first_point, static_cast<Index>(items[i]));
        first_point += static_cast<Index>(items[i]);
      }
      const Site site{.loads = one, .is_plain = are_plain(one)};
      CutFinder finder;
      add_loads(finder, NoSeries{}, site, whole.points(0.0, 0.0, 1.0));
      if (finder.cuts[0][0] < infinity) visit(site, finder.cuts);
    }
  }
}

const Condition* Region::fault() const {
  const double area = area_of(*this);
  if (!std::isfinite(area)) return &overflow;
  if (area == 0) return &p::no_area;
  if (radius > 0) return nullptr;
  const Row row{vertices[0].data(), std::ssize(vertices), 2, 2, 1};
  return find_crossing(row, sqrt(area)) >= 0 ? &p::crossed_area : nullptr;
}

Integral Region::mean(const std::function<Real(Real x, Real y)>& field, const Cuts& cuts,
                      double noise) const {
  constexpr double tolerance = 1e-7;
  const auto is_within = [&](std::size_t axis, double at) {
    return at > cuts[axis][0] && at < cuts[axis][1];
  };
  const auto across = [&](Real xs) {
    return from_lanes([&](Index lane) {
      const double x = lane_of(xs, lane);
      // A point may round onto a concentrated load, whose singularity adds nothing to the integral.
      const bool is_on_load = x == cuts[0][0] && x == cuts[0][1];
      const auto on_line = [&](Real y) {
        const Real value = field(x, y);
        return is_on_load ? where(abs(value) < infinity, value, 0.0) : value;
      };
      const std::vector<double> ends = crossings(*this, x);
      double sum = 0;
      for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        const std::vector<double> ys = with_cuts({ends[i], ends[i + 1]}, cuts[1]);
        for (std::size_t j = 1; j < ys.size(); ++j) {
          // Within its bounds, a thin load could hide between points that show only noise.
          const bool may_hide = is_within(0, x) && is_within(1, std::midpoint(ys[j - 1], ys[j]));
          sum += integrate(on_line, ys[j - 1], ys[j], 0.1 * tolerance, may_hide ? 0 : noise).value;
        }
      }
      return sum;
    });
  };
  std::vector<double> xs;
  for (const Vertex& vertex : vertices)
    xs.insert(xs.end(), {vertex[0] - radius, vertex[0] + radius});
  xs = with_cuts(xs, cuts[0]);
  const double area = area_of(*this), mean_breadth = area / (xs.back() - xs.front());
  Integral total;
  for (std::size_t i = 1; i < xs.size(); ++i)
    total.add(integrate(across, xs[i - 1], xs[i], tolerance, noise * mean_breadth), 1 / area);
  return total;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
