// This file holds the rules that resolution.hpp outlines. Lengths are in the solver's units.
#include "slabs/resolution.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// The highest wavenumber is this constant divided by the least half-width, or by the radius of
/// relative stiffness if that is smaller. Both it and `fewest_modes` are tuned: more modes take
/// longer, and fewer lose accuracy in the moments.
constexpr double wavenumber_per_size = 30;
constexpr double fewest_modes = 128;
/// A point load or a dowel of no width counts as having this half-width, which gives its deflection
/// to 1e-7.
constexpr double point_half_width = 0.02;
/// A disc's own field is in closed form, so the series need resolve only its images in the edges. A
/// small disc's half-width is therefore taken as its centre's distance from the nearest edge, up to
/// this limit. A higher limit would save modes, but widen the band in which the closed form must be
/// summed.
constexpr double interior_half_width = 0.1;

/// The solver may keep this many doubles, which take 800 MB.
constexpr double most_numbers = 1e8;
/// These are rough counts of the doubles that a side's skeletons, a panel and an anchor keep for
/// each mode.
constexpr double skeleton_numbers = 128, panel_numbers = 50, anchor_numbers = 9;

/// A side of a contact grid has one of these numbers of functions. Each fills whole vectors.
constexpr std::array<Index, 8> grid_functions{16, 32, 48, 64, 96, 128, 192, 256};
/// This many cosines in each radius of relative stiffness are usually enough for the promised
/// error.
constexpr double functions_per_length = 6;
/// This limits the nodes of all the grids together, and with them the memory of the iteration.
constexpr Index most_nodes = 2'000'000;

/// Returns the half-width of the narrowest load, dowel or plate that the series must resolve.
double least_half_width(const Model& model, const Patches& patches) {
  const Plan& plan = model.plan;
  const double unit = scale_of(model).length;
  double size = infinity;
  for (const auto& [low, high, pressure] : patches.rectangles)
    size = min(size, 0.5 * min(high[0] - low[0], high[1] - low[1]) / unit);
  for (const Anchor& anchor : model.anchors) size = min(size, 0.5 * anchor.width / unit);
  for (const Dowel& dowel : model.dowels)
    size = min(size, dowel.width > 0 ? 0.5 * dowel.width / unit : point_half_width);
  for (const Disc& disc : patches.discs) {
    double to_edge = interior_half_width;
    for (const Index axis : {0, 1}) {
      for (const double edge : plan.edges[axis])
        to_edge = min(to_edge, abs(disc.centre[axis] - edge) / unit);
    }
    size = min(size, max(to_edge, disc.radius > 0 ? disc.radius / unit : point_half_width));
  }
  return model.needs_moments ? size : max(size, point_half_width);
}

bool fits_memory(const Model& model, const ModeCounts& counts) {
  const Plan& plan = model.plan;
  const auto modes_of = [&](Index panel) {
    return static_cast<double>(counts[0][plan.span_of(panel, 0)] +
                               counts[1][plan.span_of(panel, 1)]);
  };
  double numbers = 0;
  for (const Index axis : {0, 1}) {
    for (const Index count : counts[axis]) {
      if (count > most_modes) return false;
      numbers += skeleton_numbers * static_cast<double>(count);
    }
  }
  for (Index n = 0; n < plan.panels(); ++n) numbers += panel_numbers * modes_of(n);
  for (const Anchor& anchor : model.anchors)
    numbers += anchor_numbers * modes_of(plan.panel_at(anchor.place)) +
               static_cast<double>(model.anchors.size());
  for (const Dowel& dowel : model.dowels) {
    const Index axis = 1 - dowel.line.axis;
    numbers += static_cast<double>(counts[axis][plan.span_at(axis, dowel.position)]);
  }
  return numbers <= most_numbers;
}

Index nodes_of(const Equilibrium::GridCounts& counts) {
  Index nodes = 0;
  for (const auto [x, y] : counts)
    nodes += (GridAxis::points_per_function * x) * (GridAxis::points_per_function * y);
  return nodes;
}

}  // namespace

Finding count_modes(const Model& model, const Patches& patches, ModeCounts& counts) {
  const double unit = scale_of(model).length, size = least_half_width(model, patches);
  for (const Index axis : {0, 1}) {
    counts[axis].clear();
    for (Index i = 0; i < model.plan.spans(axis); ++i) {
      const double length = model.plan.span(axis, i) / unit;
      if (!(length >= shortest_side && length <= longest_side))
        return {.condition = &p::odd_panel,
                .figures = {model.plan.span(axis, i) / model.radius, 0}};
      // If moments are needed, a count may exceed `most_modes`, so that `fits_memory` refuses it.
      // Otherwise it is capped there, since deflections converge far sooner and the series' tail
      // shows if they have not.
      const double most = model.needs_moments ? 2.0 * most_modes : most_modes;
      const double modes =
          clamp(wavenumber_per_size / min(size, 1.0) * length / pi, fewest_modes, most);
      counts[axis].push_back(mode_step * static_cast<Index>(std::ceil(modes / mode_step)));
    }
  }
  if (fits_memory(model, counts)) return {};
  return {.condition = &p::too_fine, .figures = {2 * min(size, 1.0) * unit, 0}};
}

bool double_modes(const Model& model, ModeCounts& counts) {
  ModeCounts doubled = counts;
  for (auto& of_axis : doubled) {
    for (Index& count : of_axis) count *= 2;
  }
  if (!fits_memory(model, doubled)) return false;
  counts = std::move(doubled);
  return true;
}

void thin_modes(ModeCounts& counts) {
  constexpr Index divisor = 3, fewest = 2 * mode_step;
  for (auto& of_axis : counts) {
    for (Index& count : of_axis)
      count = std::max((count / mode_step + divisor - 1) / divisor * mode_step, fewest);
  }
}

GridRefinement::GridRefinement(const Structure& structure) : structure_(structure) {
  while (nodes_of(counts_at(1)) > most_nodes) ++coarsening_;
  counts_ = counts_at(0);
}

Equilibrium::GridCounts GridRefinement::counts_at(Index level) const {
  Equilibrium::GridCounts counts;
  for (const Structure::PlacedPanel& placed : structure_.panels) {
    auto& own = counts.emplace_back();
    for (const Index axis : {0, 1}) {
      const Modes& modes = placed.panel->modes(axis);
      const auto first = grid_functions.begin();
      // These are indices into `grid_functions`. A grid may not have more functions than the side
      // has modes.
      const Index top = std::ranges::upper_bound(grid_functions, modes.count) - first - 1;
      const Index usual =
          std::ranges::lower_bound(
              grid_functions,
              static_cast<Index>(functions_per_length * modes.length) + GridAxis::slope_functions) -
          first;
      // Level 1 never takes the smallest size, so each side is refined at least once and the change
      // shows its error.
      const Index at_level_one = std::clamp<Index>(usual - coarsening_, 1, top);
      own[axis] = grid_functions[std::clamp<Index>(at_level_one + level - 1, 0, top)];
    }
  }
  return counts;
}

bool GridRefinement::refine() {
  const Equilibrium::GridCounts finer = counts_at(level_ + 1);
  if (nodes_of(finer) > most_nodes) return false;
  double least = infinity;
  for (std::size_t n = 0; n < finer.size(); ++n) {
    for (const Index axis : {0, 1})
      least =
          min(least, static_cast<double>(finer[n][axis]) / static_cast<double>(counts_[n][axis]));
  }
  if (least == 1) return false;
  refinement_ = least;
  counts_ = finer;
  ++level_;
  return true;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
