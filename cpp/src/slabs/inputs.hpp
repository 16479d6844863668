// How the kernels read panels and loads, and check what no range can say.
#pragma once

#include "slabs/model.hpp"
#include "slabs/plausible.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

namespace load_of = declared::halfspace;

/// Item `i` of a row that may be left out, and then counts as infinite.
inline double item_or_infinite(const Row& row, Index i) {
  return row.size == 0 ? infinity : row[i];
}

template <class K>
class ModelReader {
 public:
  ModelReader(Cases<K>& cases, Index lane) : cases_(cases), lane_(lane) {}

  /// False if it has reported an error.
  bool read(Model& model) {
    const auto value = [&](Slot<K::inputs> input) { return lane_of(cases_[input], lane_); };
    model = {{{numbers(p::x_edges), numbers(p::y_edges)}},
             value(p::thickness),
             value(p::slab_poisson),
             lane_of(find_radius(cases_, cases_[p::panels_k]), lane_),
             value(p::panels_k),
             value(p::panels_weight),
             read_tensionless(cases_, p::panels_tensionless, value(p::panels_weight))};
    constexpr Index most_panels = 400;
    if (const Index panels = model.plan.panels(); panels > most_panels)
      return fail(p::many_panels, no_item, static_cast<double>(panels));
    return read_dowels(model) && read_interlocks(model) && read_anchors(model);
  }

 private:
  [[nodiscard]] Row row(Slot<K::inputs> input) const {
    return cases_.has(input) ? cases_.row(input, lane_) : Row{};
  }
  [[nodiscard]] Numbers numbers(Slot<K::inputs> input) const {
    const Row given = row(input);
    Numbers values(given.size);
    for (Index i = 0; i < given.size; ++i) values[i] = given[i];
    return values;
  }
  bool fail(const Condition& condition, Index item, double figure = 0) {
    return cases_.passes(lane_, {&condition, 0, item, {figure, 0}});
  }

  bool read_line(const Plan& plan, const std::array<Row, 2>& places, Index i,
                 const Condition& unplaced, const std::array<Condition, 2>& off_edge, Line& line) {
    const Pair place{item_or_infinite(places[0], i), item_or_infinite(places[1], i)};
    if ((place[0] == infinity) == (place[1] == infinity)) return fail(unplaced, i);
    line.axis = place[0] == infinity ? 1 : 0;
    line.edge = plan.edge_at(line.axis, place[line.axis]);
    return plan.is_inner(line.axis, line.edge) || fail(off_edge[line.axis], i);
  }

  bool read_dowels(Model& model) {
    const Row counts = row(p::dowel_count), positions = row(p::dowel_positions);
    for (Index i = 0; i < counts.size; ++i) {
      Line line{};
      if (!read_line(model.plan, {row(p::dowels_x), row(p::dowels_y)}, i, p::dowels_unplaced,
                     p::dowels_off_edge, line))
        return false;
      const Index first = std::ssize(model.dowels), end = first + static_cast<Index>(counts[i]);
      if (end > positions.size) return cases_.refuse(p::miscounted);
      for (Index k = first; k < end; ++k)
        model.dowels.push_back({line, positions[k], item_or_infinite(row(p::dowel_width), i),
                                row(p::dowel_stiffness)[i]});
    }
    if (std::ssize(model.dowels) != positions.size) return cases_.refuse(p::miscounted);
    return cases_.passes(lane_, fit_dowels(model));
  }

  bool read_interlocks(Model& model) {
    const Row stiffness = row(p::interlock_stiffness);
    for (Index i = 0; i < stiffness.size; ++i) {
      Line line{};
      if (!read_line(model.plan, {row(p::interlock_x), row(p::interlock_y)}, i,
                     p::interlock_unplaced, p::interlock_off_edge, line))
        return false;
      model.interlocks.push_back({line, stiffness[i]});
    }
    return true;
  }

  bool read_anchors(Model& model) {
    for (Index i = 0; i < row(p::anchor_x).size; ++i) {
      const double given = item_or_infinite(row(p::anchor_width), i);
      const Anchor anchor{{row(p::anchor_x)[i], row(p::anchor_y)[i]},
                          given < infinity ? given : model.thickness,
                          row(p::anchor_stiffness)[i],
                          row(p::prestress)[i]};
      for (const Index axis : {0, 1}) {
        if (!model.plan.holds(axis, anchor.place[axis], 0.5 * anchor.width))
          return fail(p::anchor_off_panel, i, anchor.width);
      }
      if (anchor.prestress > row(p::anchor_capacity)[i]) return fail(p::overstressed_anchor, i);
      model.anchors.push_back(anchor);
    }
    return true;
  }

  Cases<K>& cases_;
  Index lane_;
};

/// Returns the loads with unit pressures and forces. The point loads come first among the discs.
template <class K>
Patches read_unit_patches(const Cases<K>& cases, Index lane) {
  const auto row = [&](Slot<K::inputs> input) { return cases.row(input, lane); };
  Patches patches;
  auto& [rectangles, discs] = patches;
  for (Index i = 0; i < row(load_of::x0).size; ++i) {
    const auto [left, right] = std::minmax({row(load_of::x0)[i], row(load_of::x1)[i]});
    const auto [near, far] = std::minmax({row(load_of::y0)[i], row(load_of::y1)[i]});
    rectangles.push_back({{left, near}, {right, far}, 1});
  }
  for (Index i = 0; i < row(load_of::point_x).size; ++i)
    discs.push_back({{row(load_of::point_x)[i], row(load_of::point_y)[i]}, 0, 1});
  for (Index i = 0; i < row(load_of::radius).size; ++i) {
    const double radius = row(load_of::radius)[i];
    discs.push_back(
        {{row(load_of::circle_x)[i], row(load_of::circle_y)[i]}, radius, pi * square(radius)});
  }
  return patches;
}

/// Appends the pressures and the forces, in the order of those patches.
template <class K>
void read_magnitudes(Cases<K>& cases, Index lane, Numbers& magnitudes) {
  const auto row = [&](Slot<K::inputs> input) { return cases.row(input, lane); };
  for (Index i = 0; i < row(load_of::x0).size; ++i) {
    const Row gradient = row(load_of::rectangle_gradient);
    if (row(load_of::rectangle_angle)[i] != 0 || gradient(i, 0) != 0 || gradient(i, 1) != 0)
      cases.report(p::turned_rectangle, lane, i);
  }
  for (const Row& of_kind :
       {row(load_of::rectangle_pressure), row(load_of::force), row(load_of::circle_pressure)}) {
    for (Index i = 0; i < of_kind.size; ++i) magnitudes.push_back(of_kind[i]);
  }
}

template <class K>
Loading read_loading(Cases<K>& cases, Index lane) {
  Loading loading{read_unit_patches(cases, lane), lane_of(cases[p::curvature], lane)};
  Numbers magnitudes;
  read_magnitudes(cases, lane, magnitudes);
  auto next = magnitudes.begin();
  for (Rectangle& patch : loading.patches.rectangles) patch.pressure *= *next++;
  for (Disc& disc : loading.patches.discs) disc.force *= *next++;
  return loading;
}

/// Warns of values that betray a wrong unit.
template <class K>
void check_units(Cases<K>& cases) {
  const Real radius = find_radius(cases, cases[p::panels_k]), thickness = cases[p::thickness];
  cases.require_with(is_usual_radius(radius, thickness) || cases[p::slab_E] > rigid,
                     p::odd_subgrade, radius / thickness);
  check_curvature(cases);
  const Real E = cases[p::slab_E];
  cases.require(cases[p::panels_weight] <= heaviest_slab * E, p::odd_weight);
  const Rows dowels = cases.rows(p::dowel_stiffness);
  for (Index i = 0; i < dowels.size(); ++i) {
    const Real shortfall = 0.015 * E * thickness / dowels[i];  // against a usual steel bar
    const Mask is_odd = shortfall > 100.0 && E <= rigid;
    cases.require_with(!is_odd, p::odd_dowels, shortfall, 0.0, i);
  }
}

}  // namespace springbed::SPRINGBED_ISA::slabs
