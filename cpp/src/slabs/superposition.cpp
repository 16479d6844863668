// This file solves, stores and sums the parts of superposition.hpp.
//
// The row holds the number of parts. Each then has its tail and three lists: the dowels' shears,
// the sampled deflections, and the stored Solved. A list is stored as its length and its items.
#include "slabs/superposition.hpp"

#include <ranges>

#include "slabs/resolution.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// The deflection is sampled at the slab's corners and under this many loads at most. Fewer samples
/// could only overstate a case's error, which would then be solved by itself.
constexpr std::size_t most_sampled_loads = 16;

std::vector<Pair> sampled_places(const Plan& plan, const Patches& patches) {
  std::vector<Pair> places;
  places.reserve(patches.rectangles.size() + patches.discs.size());
  for (const auto& [low, high, pressure] : patches.rectangles)
    places.push_back({0.5 * (low[0] + high[0]), 0.5 * (low[1] + high[1])});
  for (const Disc& disc : patches.discs) places.push_back(disc.centre);
  places.resize(std::min(places.size(), most_sampled_loads));
  for (const double x : {plan.edges[0].front(), plan.edges[0].back()}) {
    for (const double y : {plan.edges[1].front(), plan.edges[1].back()}) places.push_back({x, y});
  }
  return places;
}

/// Adds a multiple of one part's state to a sum of such.
void add_state(PanelState& sum, double factor, const PanelState& part) {
  sum.curvature += factor * part.curvature;
  for (const auto& [low, high, pressure] : part.patches.rectangles)
    sum.patches.rectangles.push_back({low, high, factor * pressure});
  for (const auto& [centre, radius, force] : part.patches.discs)
    sum.patches.discs.push_back({centre, radius, factor * force});
  for (const Index axis : {0, 1}) {
    const Matrix& terms = part.edge_terms[axis];
    if (sum.edge_terms[axis].rows() == 0) sum.edge_terms[axis].reset(terms.rows(), terms.columns());
    add_scaled(sum.edge_terms[axis][0], factor, terms[0], std::ssize(terms.values()));
  }
}

/// Returns whether two solutions can be added, which a damaged row's might not.
bool have_same_modes(const Solved& a, const Solved& b) {
  const auto same_columns = [](const PanelField& one, const PanelField& other) {
    return std::ranges::equal(one.state().edge_terms, other.state().edge_terms, {},
                              &Matrix::columns, &Matrix::columns);
  };
  return std::ranges::equal(a.fields, b.fields, same_columns) &&
         std::ranges::equal(a.fields, b.fields_for(Wanted::stresses), same_columns);
}

}  // namespace

Numbers solve_parts(Solver& solver, Model model, const Patches& unit_patches, bool widens_loads) {
  if (model.tensionless || !model.anchors.empty()) return {};
  model.weight = 0;
  std::vector<Loading> loadings{{.patches = {}, .curvature = 1}};
  for (const Rectangle& patch : unit_patches.rectangles) loadings.push_back({{{patch}, {}}, 0});
  for (const Disc& patch : unit_patches.discs) loadings.push_back({{{}, {patch}}, 0});
  const std::vector<Pair> places = sampled_places(model.plan, unit_patches);

  Numbers row{static_cast<double>(loadings.size())};
  for (const Loading& loading : loadings) {
    Solution part;
    if (solver.solve_part(model, unit_patches, loading, part).condition != nullptr ||
        (widens_loads && solver.add_widened(loading, part).condition != nullptr))
      return {};
    row.push_back(tail_error *
                  std::ranges::max(part.fields | std::views::transform(&PanelField::tail)));
    Numbers deflections;
    for (const Pair& place : places)
      deflections.push_back(part.at(place, p::Side::right, Wanted::deflection).w);
    for (const Numbers& list : {part.dowel_shears, deflections, part.stored()}) {
      row.push_back(static_cast<double>(list.size()));
      row.insert(row.end(), list.begin(), list.end());
    }
    checkpoint();
  }
  return row;
}

bool Superposition::read(const Row& row) {
  if (std::exchange(source_, row.data) == row.data) return !parts_.empty();
  parts_.clear();
  solved_.clear();
  kept_.clear();
  Index next = 1;
  // After the first list that does not fit, all are empty.
  const auto read_list = [&] {
    const double size = next < row.size ? row[next++] : -1;
    const bool fits = size >= 0 && size <= static_cast<double>(row.size - next);
    if (!fits) next = row.size;
    const Index count = fits ? static_cast<Index>(size) : 0;
    return row.part(std::exchange(next, next + count), count);
  };
  std::vector<Part> parts;
  while (row.size > 0 && static_cast<double>(parts.size()) < row[0]) {
    const double tail = next < row.size ? row[next++] : 0;
    parts.push_back({tail, read_list(), read_list(), read_list()});
    if (parts.back().stored.size == 0) return false;
  }
  parts_ = std::move(parts);
  return !parts_.empty();
}

bool Superposition::read_fields() {
  while (solved_.size() < parts_.size()) {
    std::optional<Solved> solved = Solved::from(parts_[solved_.size()].stored);
    if (!solved || !have_same_modes(solved_.empty() ? *solved : first(), *solved)) return false;
    solved_.push_back(std::move(*solved));
  }
  return true;
}

bool Superposition::has(Wanted wanted) const {
  return std::ranges::all_of(solved_, [&](const Solved& part) { return part.has(wanted); });
}

double Superposition::find_shears(const Factors& factors, Numbers& shears) const {
  const auto sum_of = [&](Row Part::* list, Index item) {
    double sum = 0;
    for (Index n = 0; n < part_count(); ++n) sum += factors[n] * (parts_[n].*list)[item];
    return sum;
  };
  shears.resize(parts_.front().dowel_shears.size);
  for (Index i = 0; i < std::ssize(shears); ++i) shears[i] = sum_of(&Part::dowel_shears, i);
  double tail = 0, peak = 0;
  for (Index n = 0; n < part_count(); ++n) tail += abs(factors[n]) * parts_[n].tail;
  for (Index i = 0; i < parts_.front().deflections.size; ++i) {
    const double w = factors.settlement() + sum_of(&Part::deflections, i);
    if (!all_finite(w)) return infinity;
    peak = max(peak, abs(w));
  }
  return tail == 0 ? 0 : tail / peak;
}

PointValues Superposition::at(const Factors& factors, const Pair& place, p::Side side,
                              Wanted wanted, Index slot) {
  if (slot >= std::ssize(kept_)) kept_.resize(slot + 1);
  auto& [kept_place, of_parts] = kept_[slot];
  if (of_parts.empty() || kept_place != place) {
    kept_place = place;
    of_parts.clear();
    for (const Solved& part : solved_) of_parts.push_back(part.at(place, side, wanted));
  }
  PointValues sum{factors.settlement(), 0, 0, 0};
  for (Index n = 0; n < part_count(); ++n) {
    const auto [w, xx, yy, xy] = of_parts[n];
    const double factor = factors[n];
    sum = {sum.w + factor * w, sum.xx + factor * xx, sum.yy + factor * yy, sum.xy + factor * xy};
  }
  return sum;
}

Solved Superposition::whole(const Factors& factors) const {
  const auto summed = [&](Wanted wanted) {
    std::vector<PanelField> fields;
    for (std::size_t panel = 0; panel < first().fields.size(); ++panel) {
      const PanelState& any = first().fields[panel].state();
      PanelState sum{.size = any.size,
                     .poisson = any.poisson,
                     .weight = factors.settlement(),
                     .dowel_lines = any.dowel_lines};
      for (Index n = 0; n < part_count(); ++n)
        add_state(sum, factors[n], solved_[n].fields_for(wanted)[panel].state());
      fields.emplace_back(std::move(sum));
    }
    return fields;
  };
  const bool is_widened = std::ranges::any_of(
      solved_, [](const Solved& part) { return part.is_widened(Wanted::stresses); });
  return {.plan = first().plan,
          .scale = first().scale,
          .thickness = first().thickness,
          .has_moments = has(Wanted::moments),
          .fields = summed(Wanted::moments),
          .widened = is_widened ? summed(Wanted::stresses) : std::vector<PanelField>{},
          .widened_has_moments = has(Wanted::stresses)};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
