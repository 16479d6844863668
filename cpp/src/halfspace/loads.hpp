// Hands all the loads on a half-space to a sum over them, each as it looks from the field points.
//
// The sum of the near loads has `add_point(X, Y, force)`, `add_line(X, force)`, `add(area,
// pressure, wanted, surely_beside)`, and `add(part, wanted)` for a Facet, a Ramp and a Band. That
// of the far ones has `reach()` and `add(view, pressure, wanted)`, and gets each area where its
// series holds. Only the lanes `wanted` may count.
#pragma once

#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// The surface is taken at this share of the smallest load's size below it. That gives the limits
/// along the vertical on edges and at corners, with no special cases.
inline constexpr double least_depth = 1e-20;

/// The loads, and perhaps a table of the areas that are alike in every case. Each has a row of its
/// bounds and its series.
struct Site {
  Loads loads;
  const double* table = nullptr;
  bool is_plain = false;  // if no area is a Facet
};

bool are_plain(const Loads& loads);

template <class Area>
inline constexpr Index row_size = 4 + Series<Area::symmetry>::size;

template <class Area>
SPRINGBED_NOINLINE auto series_of(const Area& area, const Bounds& bounds) {
  return Series<Area::symmetry>::coefficients(area.moments(bounds));
}

template <class Area>
SPRINGBED_NOINLINE Powers series_at(const Area& area, Real X, Real Y) {
  return Series<Area::symmetry>::at(series_of(area, area.bounds()).data(), X, Y);
}

/// The number of values in the table, and the values.
Index table_size(const Loads& loads);
void tabulate(const Loads& loads, double* table);

/// The rows of the table for one kind of area, if it has them.
template <class Area>
class AreaTable {
 public:
  /// It moves `table` on to the next kind.
  AreaTable(const Loads& loads, const double*& table)
      : rows_(table != nullptr && Area::are_alike(loads) ? table : nullptr) {
    if (rows_ != nullptr) table += Area::pressures(loads).size() * row_size<Area>;
  }

  [[nodiscard]] SPRINGBED_INLINE Bounds bounds(const Loads& loads, const Item& item) const {
    const double* const own = row(item);
    return own != nullptr ? Bounds{own[0], own[1], own[2], own[3]} : Area(loads, item).bounds();
  }

  /// Null if there is none.
  [[nodiscard]] const double* row(const Item& item) const {
    return rows_ != nullptr ? rows_ + item.index * row_size<Area> : nullptr;
  }

 private:
  const double* rows_;
};

/// From a field point to the centre of an area's bounds, over their radius.
struct Offset {
  Real X, Y, z, plan;

  Offset(const Bounds& to, Real x, Real y, Real depth)
      : X((to.x - x) * to.per_radius),
        Y((to.y - y) * to.per_radius),
        z(depth * to.per_radius),
        plan(X * X + Y * Y) {}

  [[nodiscard]] Mask is_beyond(Real radii) const { return plan + z * z > square(radii); }
  [[nodiscard]] Mask is_surely_beside() const { return plan > square(1.0 + beside_depths * z); }
};

/// The depth that stands for `at.z`.
inline Real working_depth(const Loads& loads, const FieldPoints& at) {
  const Mask on_surface = at.z == 0.0;
  Real size = at.size;
  for (const Rows& knots : {loads[p::strip_x], loads[p::bank_x]}) {
    for (Index i = 1; i < knots.size() && any(on_surface); ++i) {
      const Real run = knots[i] - knots[i - 1];
      size = where(run > 0.0 && on_surface, min(size, max(run, 1e-15 * at.size)), size);
    }
  }
  return max(at.z, least_depth * size);
}

/// Calls `visit(lane)` for each of the first `count` lanes in which the mask holds.
template <class Visit>
void for_each_lane(Mask mask, Index count, const Visit& visit) {
  for (unsigned left = bits_of(mask) & ((1U << count) - 1); left != 0; left &= left - 1)
    visit(static_cast<Index>(std::countr_zero(left)));
}

/// In place of a sum of far loads. The near one then gets every area, by `add(area, pressure)`.
struct NoSeries {};

/// Where points are scattered over a site, most areas are near one lane at most. So each lane lists
/// its own, and they are then taken a vector at a time. A lane's areas keep their order.
template <class Area, class Sum>
class NearAreas {
 public:
  NearAreas(Sum& sum, const Loads& loads) : sum_(sum), loads_(loads) {}

  void add(const Item& item, Mask wanted, Mask beside) {
    if (longest_ == 0 && (all(wanted) || Area::pressures(loads_).size() == 1))
      return sum_.add(Area(loads_, item), item.from(Area::pressures(loads_)), wanted, beside);
    if (longest_ == 0) ends_.fill(0);
    for_each_lane(wanted, lanes, [&](Index lane) {
      lists_[lane][ends_[lane]] = {item, holds_in(beside, lane)};
      longest_ = std::max(longest_, ++ends_[lane]);
    });
    if (longest_ == room) flush();
  }

  void finish() {
    if (longest_ > 0) flush();
  }

 private:
  static constexpr Index room = 48;
  struct Entry {
    Item item;
    bool is_beside;
  };

  SPRINGBED_NOINLINE void flush() {
    std::array<Index, lanes> next{};
    for (Index lead = 0; lead < lanes;) {
      if (next[lead] == ends_[lead]) {
        ++lead;
        continue;
      }
      const Entry leader = lists_[lead][next[lead]];
      Items items;
      items.count = leader.item.count;
      Lanes wanted, beside;
      for (Index lane = 0; lane < lanes; ++lane) {
        const bool joins =
            next[lane] < ends_[lane] && lists_[lane][next[lane]].item.count == items.count;
        const Entry& entry = joins ? lists_[lane][next[lane]++] : leader;
        items.index[lane] = entry.item.index;
        items.first[lane] = entry.item.first;
        wanted[lane] = joins ? 1 : 0;
        beside[lane] = entry.is_beside ? 1 : 0;
      }
      sum_.add(Area(loads_, items), items.from(Area::pressures(loads_)), load(wanted.data()) > 0.0,
               load(beside.data()) > 0.0);
    }
    longest_ = 0;
  }

  Sum& sum_;
  const Loads& loads_;
  Index longest_ = 0;
  std::array<Index, lanes> ends_;
  std::array<std::array<Entry, room>, lanes> lists_;
};

template <class Area, class Near, class Far>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_areas(Near& near, Far& far, const Site& site,
                                                    const FieldPoints& at, const double*& table) {
  const Loads& loads = site.loads;
  const bool is_plain = site.is_plain;
  const Rows pressures = Area::pressures(loads);
  const AreaTable<Area> rows(loads, table);
  const Real reach = Area::reach * far.reach();
  NearAreas<Area, Near> near_areas(near, loads);

  for_each_item<Area>(loads, [&](const Item& item) {
    if (item.index % 1024 == 1023) checkpoint();
    const Bounds bounds = rows.bounds(loads, item);
    const Offset offset(bounds, at.x, at.y, at.z);
    const auto& [X, Y, z, plan] = offset;
    Mask is_far = offset.is_beyond(reach), is_near = !is_far;
    if (!is_plain) [[unlikely]] {
      is_far = is_far && Area::is_plain(loads, item.index);
      is_near = is_near && Area::is_plain(loads, item.index);
    }
    if (any(is_far)) {
      const Distance top(plan, z);  // first, so that its division and root overlap the series
      const double* const own = rows.row(item);
      const Powers g = own != nullptr ? Series<Area::symmetry>::at(own + 4, X, Y)
                                      : series_at(Area(loads, item), X, Y);
      far.add({g, top, plan, bounds.radius, bounds.per_radius}, item.from(pressures), is_far);
    }
    if (any(is_near)) near_areas.add(item, is_near, offset.is_surely_beside());
  });
  near_areas.finish();
}

template <class Area, class Near>
void add_areas(Near& near, NoSeries /*far*/, const Site& site, const FieldPoints& /*at*/,
               const double* /*table*/) {
  for_each_item<Area>(site.loads, [&](const Item& item) {
    if (item.index % 1024 == 1023) checkpoint();
    Real pressure = item.from(Area::pressures(site.loads));
    if (!site.is_plain) pressure = where(Area::is_plain(site.loads, item.index), pressure, 0.0);
    if (site.is_plain || any(pressure != 0.0)) near.add(Area(site.loads, item), pressure);
  });
}

template <class Sum>
SPRINGBED_NOINLINE void add_facets(Sum& sum, const Loads& loads, const FieldPoints& at) {
  const auto add = [&](const Polygon& area, Real pressure, const Rows& gradient, Index i,
                       Mask wanted) {
    const Real gx = gradient(i, 0), gy = gradient(i, 1);
    sum.add(Facet{area, pressure + gx * at.x + gy * at.y, gx, gy}, wanted);
    if (i % 256 == 255) checkpoint();
  };
  for (Index i = 0; i < loads[p::x0].size(); ++i) {
    const Mask wanted = !Rectangle::is_plain(loads, i);
    if (!any(wanted)) continue;
    const auto corners = Rectangle(loads, Item{i, 0, 0}).corners(loads[p::rectangle_angle][i]);
    const Column column{reinterpret_cast<const double*>(corners.data()),
                        Column::adjacent,
                        4,
                        2 * lanes,
                        2,
                        lanes,
                        nullptr};
    add(Polygon({Rows(column, 0), 0, 4}), loads[p::rectangle_pressure][i],
        loads[p::rectangle_gradient], i, wanted);
  }
  for_each_item<Polygon>(loads, [&](const Item& item) {
    if (const Mask wanted = !Polygon::is_plain(loads, item.index); any(wanted))
      add(Polygon(loads, item), loads[p::polygon_pressure][item.index], loads[p::polygon_gradient],
          item.index, wanted);
  });
}

/// Calls `visit(band, wanted)` between each two of a run of points, as seen from `x`. That has the
/// rounding of `coordinate`.
template <class Visit>
void for_each_band(const Rows& knots, const Rows& pressure, const Item& run, Real x,
                   Real coordinate, Mask on_surface, Real breadth, const Visit& visit) {
  for (Index j = run.first + 1; j < run.first + run.count; ++j) {
    Span X{knots[j - 1] - x, knots[j] - x, knots[j] - knots[j - 1]};
    if (any(on_surface)) X = X.snapped(on_surface, coordinate, breadth);
    X.length = where(X.low == 0.0 || X.high == 0.0, X.high - X.low, X.length);
    const Mask is_loaded = X.length > 0.0 && (pressure[j - 1] != 0.0 || pressure[j] != 0.0);
    if (any(is_loaded)) visit(Band{X, pressure[j - 1], pressure[j]}, is_loaded);
    if (j % 256 == 255) checkpoint();
  }
}

template <class Sum>
SPRINGBED_NOINLINE void add_strips(Sum& sum, const Loads& loads, const FieldPoints& at) {
  const Mask on_surface = at.z == 0.0;
  for_each_run(loads[p::strip_count], [&](Index first, Index count, Index i) {
    const Real width = loads[p::width][i], breadth = strip_breadth(loads, first, count, i);
    const Real from_x = loads[p::strip_origin](i, 0), from_y = loads[p::strip_origin](i, 1);
    const Turn turn = Turn::by(loads[p::strip_angle][i]);
    const auto [x, y] = turn.back()(at.x - from_x, at.y - from_y);
    const Real size_x = max(abs(at.x), abs(from_x)), size_y = max(abs(at.y), abs(from_y));
    const Span Y = Span::between(-0.5 * width, 0.5 * width, y)
                       .snapped(on_surface, size_y + abs(turn.sin) * size_x, breadth);
    for_each_band(loads[p::strip_x], loads[p::strip_pressure], {i, first, count}, x,
                  size_x + abs(turn.sin) * size_y, on_surface, breadth,
                  [&](const Band& band, Mask wanted) { sum.add(Ramp{band, Y, turn}, wanted); });
  });
}

template <class Sum>
SPRINGBED_NOINLINE void add_endless_loads(Sum& sum, const Loads& loads, const FieldPoints& at) {
  for (Index i = 0; i < loads[p::line_x].size(); ++i)
    sum.add_line(loads[p::line_x][i] - at.x, loads[p::line_force][i]);
  const Rows knots = loads[p::bank_x];
  for_each_run(loads[p::bank_count], [&](Index first, Index count, Index i) {
    for_each_band(knots, loads[p::bank_pressure], {i, first, count}, at.x, at.x, at.z == 0.0,
                  knots[first + count - 1] - knots[first],
                  [&](const Band& band, Mask wanted) { sum.add(band, wanted); });
  });
}

template <class Near, class Far>
void add_loads(Near& sum, Far&& far, const Site& site, const FieldPoints& at) {
  const Loads& loads = site.loads;
  for (Index i = 0; i < loads[p::force].size(); ++i)
    sum.add_point(loads[p::point_x][i] - at.x, loads[p::point_y][i] - at.y, loads[p::force][i]);
  const double* row = site.table;
  if (loads[p::x0].size() > 0) add_areas<Rectangle>(sum, far, site, at, row);
  if (loads[p::radius].size() > 0) add_areas<Circle>(sum, far, site, at, row);
  if (loads[p::vertex_count].size() > 0) add_areas<Polygon>(sum, far, site, at, row);
  if (loads[p::strip_count].size() > 0) add_strips(sum, loads, at);
  if (!site.is_plain) add_facets(sum, loads, at);
  if (has_endless_loads(loads)) add_endless_loads(sum, loads, at);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
