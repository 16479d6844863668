// This file carries out the search of extremes.hpp. Its spacings and factors are tuned choices:
// closer lines and more cautious factors miss fewer peaks, but take more evaluations of the field.
#include "slabs/extremes.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

using p::Field;

/// The search maximises a field, its negative, or the greater of the two.
enum class Sense : std::uint8_t { positive, negative, magnitude };

Sense opposite_of(Sense sense) {
  return sense == Sense::positive ? Sense::negative : Sense::positive;
}

/// The function that is maximised. A principal value is the centre of Mohr's circle plus its
/// radius.
struct Objective {
  Field field;
  Sense sense;

  [[nodiscard]] Wanted wanted() const { return wanted_for(field); }

  double operator()(const PointValues& values) const {
    double mean = values.w, radius = 0;
    if (field == Field::moment_xx || field == Field::stress_xx) mean = values.xx;
    if (field == Field::moment_yy || field == Field::stress_yy) mean = values.yy;
    if (field == Field::moment || field == Field::stress) {
      mean = 0.5 * (values.xx + values.yy);
      radius = mohr_radius(values);
    }
    const double sign = sense == Sense::negative ? -1 : 1;
    return (sense == Sense::magnitude ? abs(mean) : sign * mean) + radius;
  }
};

/// This is a patch as the sampling sees it. `least` is its lesser half-width.
struct Footprint {
  Pair middle, half;
  double least;
};

std::vector<Footprint> footprints_of(const Patches& patches) {
  std::vector<Footprint> found;
  for (const auto& [low, high, pressure] : patches.rectangles) {
    const Pair half{0.5 * (high[0] - low[0]), 0.5 * (high[1] - low[1])};
    found.push_back(
        {{0.5 * (low[0] + high[0]), 0.5 * (low[1] + high[1])}, half, min(half[0], half[1])});
  }
  for (const Disc& disc : patches.discs)
    found.push_back({disc.centre, {disc.radius, disc.radius}, disc.radius});
  return found;
}

/// Away from the loads, the field varies over a radius of relative stiffness or over the panel's
/// side. Returns the number of even cells that follow that.
Index even_cells(double length) {
  constexpr double cells_per_length = 2, fewest_cells = 6;
  return static_cast<Index>(max(std::ceil(cells_per_length * length), fewest_cells));
}

/// Returns the increasing coordinates at which a panel with these patches is sampled along an axis.
/// They include its two edges.
Numbers sample_lines(const PanelState& state, std::span<const Footprint> patches, Index axis) {
  // A line is left out if an earlier one lies within this fraction of the local spacing. The
  // fraction is smaller at a patch's centre and at a dowel, where a peak is likely.
  constexpr double merge = 0.3, merge_at_centre = 0.2, merge_at_dowel = 0.02;
  // The lines that are graded from a patch's side stop at this fraction of `inner` inside the
  // patch, and start at this fraction of `outer` outside it. `add_around` defines those two
  // lengths.
  constexpr double inward_limit = 0.75, outward_start = 0.75;
  // A patch counts as at least this fraction of the spacing in half-width, which bounds the number
  // of graded lines.
  constexpr double finest_fraction = 1e-3;

  const double length = state.size[axis];
  const Index cells = even_cells(length);
  const double spacing = length / static_cast<double>(cells);
  Numbers lines{0, length};
  const auto add = [&](double place, double near) {
    const auto next = std::ranges::lower_bound(lines, place);
    if (place > 0 && place < length && min(*next - place, place - next[-1]) > near)
      lines.insert(next, place);
  };
  // Near a patch's side the moments vary over its lesser half-width, `least`, and more slowly
  // further off. So the distance of the lines from each side doubles from one to the next. The
  // patch has the centre `middle` and the half-width `half` along this axis. The grading starts
  // from the distance `outer`, and there are also lines at the distance `inner` from the centre.
  const auto add_around = [&](double middle, double half, double least) {
    const double inner = min(0.5 * half, spacing), outer = min(least, spacing);
    add(middle, merge_at_centre * min(inner, outer));
    for (const double side : {-1.0, 1.0}) {
      const double end = middle + side * half;
      add(end, merge * min(inner, outer));
      for (int n = 0; std::ldexp(outer, n) < inward_limit * inner; ++n)
        add(end - side * std::ldexp(outer, n), merge * std::ldexp(outer, n));
      add(middle + side * inner, merge * inner);
      for (int n = 0; std::ldexp(outer, n) < spacing; ++n)
        add(end + side * std::ldexp(outward_start * outer, n), merge * std::ldexp(outer, n));
    }
  };
  const double finest = finest_fraction * spacing;
  for (const auto& [middle, half, least] : patches)
    add_around(middle[axis], max(half[axis], finest), max(least, finest));
  for (const double place : state.dowel_lines[axis]) add(place, merge_at_dowel * spacing);
  for (Index i = 1; i < cells; ++i) add(spacing * static_cast<double>(i), merge * spacing);
  return lines;
}

/// These are the samples on one grid, which covers a panel or a part of it.
struct Samples {
  Index panel;
  std::array<Numbers, 2> lines;
  std::vector<PointValues> values{};  // Its shape is (lines along x, lines along y).

  [[nodiscard]] std::size_t size() const { return lines[0].size() * lines[1].size(); }
};

/// Returns the lines of one patch and of the panel, as far as two even cells from that patch. So
/// they overlap the region in which the even cells alone follow the field.
Samples grid_around(Index panel, const PanelState& state, const Footprint& patch) {
  constexpr double cells_around = 2;
  Samples grid{panel, {}};
  for (const Index axis : {0, 1}) {
    const double length = state.size[axis];
    const double reach =
        patch.half[axis] + cells_around * length / static_cast<double>(even_cells(length));
    grid.lines[axis] = sample_lines(state, {&patch, 1}, axis);
    std::erase_if(grid.lines[axis],
                  [&](double line) { return abs(line - patch.middle[axis]) > reach; });
  }
  return grid;
}

/// Appends either one grid with the lines of all the panel's patches, or one without any and one
/// around each patch, whichever has fewer points.
void add_grids(Index panel, const PanelState& state, std::vector<Samples>& grids) {
  const std::vector<Footprint> patches = footprints_of(state.patches);
  const auto whole_panel = [&](std::span<const Footprint> with) {
    return Samples{panel, {sample_lines(state, with, 0), sample_lines(state, with, 1)}};
  };
  const Samples single = whole_panel(patches);
  // Each small grid has lines of its own to sum, so its points cost this many times as much.
  constexpr std::size_t cost_ratio = 2;
  std::vector<Samples> separate;
  std::size_t points = 0;
  for (std::size_t i = 0;
       patches.size() > cost_ratio && i <= patches.size() && points < single.size(); ++i) {
    separate.push_back(i == 0 ? whole_panel({}) : grid_around(panel, state, patches[i - 1]));
    points += (i == 0 ? 1 : cost_ratio) * separate.back().size();
  }
  if (separate.empty() || points >= single.size()) separate = {single};
  grids.insert(grids.end(), separate.begin(), separate.end());
}

struct Candidate {
  const Samples* grid;
  Peak peak;  // This is in the solver's units, measured within the panel.
  Pair step;  // This is the spacing of the first stencil.
  /// Refinement is not expected to exceed this, which is the value plus the largest difference from
  /// a neighbour along each axis.
  double upper_estimate;
  std::array<Index, 2> lines;  // These are the indices of the sample's lines.
  /// This is the number of axes along which a neighbour is higher. It is 0 at a maximum and 1 on a
  /// ridge.
  int rising_axes = 0;
};

/// Adds the samples that are as high as their neighbours along at least one axis. A sample on an
/// edge is not ruled out by one inside, nor the reverse, since a ridge may run along an edge with
/// another close beside it. The border of a grid that ends inside the panel has no candidates.
void list_candidates(const Pair& size, const Samples& samples, const Objective& objective,
                     std::vector<Candidate>& candidates) {
  // The first stencil extends this fraction of the way to the nearest line, so that it keeps to its
  // own peak.
  constexpr double first_step = 0.4;
  const std::array<Index, 2> counts{std::ssize(samples.lines[0]), std::ssize(samples.lines[1])};
  Numbers heights(samples.values.size());
  std::ranges::transform(samples.values, heights.begin(), objective);
  const auto consider = [&](const std::array<Index, 2>& at) {
    const Index point = at[0] * counts[1] + at[1];
    const double own = heights[point];
    Candidate candidate{.grid = &samples,
                        .peak = {own, {}},
                        .step = {infinity, infinity},
                        .upper_estimate = own,
                        .lines = at};
    for (const Index axis : {0, 1}) {
      const Numbers& lines = samples.lines[axis];
      const auto is_edge = [&](Index line) {
        return lines[line] == 0 || lines[line] == size[axis];
      };
      double drop = 0;
      bool rises = false;
      for (const Index next : {at[axis] - 1, at[axis] + 1}) {
        if (next < 0 || next == counts[axis]) continue;
        const double other = heights[point + (next - at[axis]) * (axis == 0 ? counts[1] : 1)];
        rises = rises || (other > own && is_edge(next) == is_edge(at[axis]));
        drop = max(drop, abs(own - other));
        candidate.step[axis] =
            min(candidate.step[axis], first_step * abs(lines[next] - lines[at[axis]]));
      }
      candidate.peak.place[axis] = lines[at[axis]];
      candidate.upper_estimate += drop;
      candidate.rising_axes += rises ? 1 : 0;
    }
    if (candidate.rising_axes < 2) candidates.push_back(candidate);
  };
  const auto first = [&](Index axis) -> Index { return samples.lines[axis].front() == 0 ? 0 : 1; };
  const auto end = [&](Index axis) {
    return counts[axis] - (samples.lines[axis].back() == size[axis] ? 0 : 1);
  };
  for (Index i = first(0); i < end(0); ++i) {
    for (Index j = first(1); j < end(1); ++j) consider({i, j});
  }
}

/// Returns the highest point of the paraboloid within |u| ≤ 1 and |v| ≤ 1. The value at the
/// stencil's point (u, v) is f[4 + 3u + v].
Peak top_of_paraboloid(const std::array<double, 9>& f) {
  const Pair slope{0.5 * (f[7] - f[1]), 0.5 * (f[5] - f[3])};
  const Pair second{f[7] - 2 * f[4] + f[1], f[5] - 2 * f[4] + f[3]};
  const double twist = 0.25 * (f[8] - f[6] - f[2] + f[0]);
  Peak top{f[4], {0, 0}};
  const auto consider = [&](const Pair& at, double height) {
    if (max(abs(at[0]), abs(at[1])) <= 1 && height > top.value) top = {height, at};
  };
  if (const double det = second[0] * second[1] - twist * twist; second[0] < 0 && det > 0) {
    const Pair at{(twist * slope[1] - second[1] * slope[0]) / det,
                  (twist * slope[0] - second[0] * slope[1]) / det};
    consider(at, f[4] + 0.5 * (slope[0] * at[0] + slope[1] * at[1]));
  }
  // Each side of the stencil is fitted by its own parabola, so that a peak on the panel's edge uses
  // only values on that edge.
  for (const Index axis : {0, 1}) {
    const Index step = axis == 0 ? 3 : 1, aside = 4 - step;
    for (const Index side : {-1, 1}) {
      const Index middle = 4 + side * aside;
      const double rise = 0.5 * (f[middle + step] - f[middle - step]);
      const double curve = f[middle + step] - 2 * f[middle] + f[middle - step];
      Pair at{};
      at[1 - axis] = static_cast<double>(side);
      at[axis] = curve < 0 ? clamp(-rise / curve, -1.0, 1.0) : copysign(1.0, rise);
      consider(at, f[middle] + at[axis] * (rise + 0.5 * curve * at[axis]));
    }
  }
  return top;
}

/// Refines a candidate until the paraboloid predicts the best value to within the tolerance. It
/// gives up early if it cannot exceed `best_so_far`.
Peak refine_peak(const PanelField& field, const Objective& objective, const Candidate& start,
                 double best_so_far, double tolerance) {
  // These bound the work on one candidate.
  constexpr int most_rounds = 60, most_contractions = 6;
  // The stencil grows while it travels uphill, and contracts once it contains the peak.
  constexpr double growth = 1.5, contraction = 6;
  // A peak is assumed to exceed the best value by at most this multiple of the range of the
  // stencil's values.
  constexpr double greatest_gain = 2;
  const Pair size = field.state().size;
  Peak best = start.peak;
  Pair centre = best.place, step = start.step;
  for (int round = 0, shrunk = 0; round < most_rounds; ++round) {
    std::array<std::array<double, 3>, 2> places{};
    for (const Index axis : {0, 1}) {
      const double h = step[axis] = min(step[axis], 0.5 * size[axis]);
      places[axis] = {centre[axis] - h, centre[axis], centre[axis] + h};
      if (places[axis][0] <= 0) places[axis] = {0, h, 2 * h};
      if (places[axis][2] >= size[axis])
        places[axis] = {size[axis] - 2 * h, size[axis] - h, size[axis]};
    }
    std::array<double, 9> heights{};
    std::ranges::transform(field.on_grid(places[0], places[1], objective.wanted()), heights.begin(),
                           objective);
    const auto [lowest, highest] = std::ranges::minmax_element(heights);
    const Index top = highest - heights.begin();
    const bool has_risen = *highest > best.value + tolerance;
    if (*highest > best.value) best = {*highest, {places[0][top / 3], places[1][top % 3]}};

    const Peak guess = top_of_paraboloid(heights);
    // If the top is on the stencil's border but not on the panel's edge, the peak may lie beyond
    // the stencil.
    bool is_on_border = false;
    for (const Index axis : {0, 1}) {
      const double share = guess.place[axis];
      centre[axis] = std::lerp(places[axis][1], places[axis][share < 0 ? 0 : 2], abs(share));
      is_on_border =
          is_on_border || (abs(share) == 1 && centre[axis] > 0 && centre[axis] < size[axis]);
    }
    if (guess.value < best.value - tolerance) centre = best.place;
    if (is_on_border && (has_risen || round == 0)) {
      if (round > 0) step = {growth * step[0], growth * step[1]};
      continue;
    }
    if (shrunk > 0 && abs(guess.value - best.value) <= tolerance) break;
    if (best.value + greatest_gain * (*highest - *lowest) < best_so_far) break;
    step = {step[0] / contraction, step[1] / contraction};
    if (++shrunk == most_contractions) break;
  }
  return best;
}

/// Returns the objective's greatest value in the solver's units, and its place in the user's.
Peak find_peak(const Solved& solved, std::span<const Samples> all_samples,
               const Objective& objective) {
  // These are fractions of the largest sampled magnitude. The tolerances lie well below the errors
  // that are promised for deflections and for moments.
  constexpr double deflection_tolerance = 2e-8, moment_tolerance = 1e-6;
  // An oblique ridge may hide a peak between the lines, but one that is no more than this much
  // higher than its samples.
  constexpr double ridge_margin = 0.02;
  // A later peak must be higher by this fraction of the tolerance, so that the first is kept among
  // peaks that are equal by symmetry.
  constexpr double tie_margin = 1e-3;

  std::vector<Candidate> candidates;
  double largest = 0;
  for (const Samples& grid : all_samples) {
    list_candidates(solved.fields[grid.panel].state().size, grid, objective, candidates);
    for (const PointValues& values : grid.values)
      largest = max(largest, abs(Objective{objective.field, Sense::magnitude}(values)));
  }
  if (candidates.empty()) return {not_a_number, {}};
  // Those that cannot beat the highest sample are dropped before the rest are sorted.
  const double highest = std::ranges::max(candidates, {}, [](const Candidate& one) {
                           return one.peak.value;
                         }).peak.value;
  std::erase_if(candidates, [&](const Candidate& one) { return one.upper_estimate < highest; });
  std::ranges::stable_sort(candidates, std::greater{},
                           [](const Candidate& one) { return one.peak.value; });
  const double tolerance =
      (objective.wanted() == Wanted::deflection ? deflection_tolerance : moment_tolerance) *
      largest;
  Candidate best = candidates[0];
  std::vector<const Candidate*> refined;
  for (const Candidate& candidate : candidates) {
    if (candidate.upper_estimate <= best.peak.value + tolerance) continue;
    // A point on a ridge is skipped if it is too low, or if a neighbouring sample has been refined.
    const auto is_beside = [&](const Candidate* other) {
      return other->grid == candidate.grid && std::abs(other->lines[0] - candidate.lines[0]) <= 1 &&
             std::abs(other->lines[1] - candidate.lines[1]) <= 1;
    };
    if (candidate.rising_axes > 0 &&
        (candidate.peak.value < best.peak.value - ridge_margin * largest ||
         std::ranges::any_of(refined, is_beside)))
      continue;
    refined.push_back(&candidate);
    const Peak peak = refine_peak(solved.fields_for(objective.wanted())[candidate.grid->panel],
                                  objective, candidate, best.peak.value, tolerance);
    if (peak.value > best.peak.value + tie_margin * tolerance)
      std::tie(best.grid, best.peak) = std::pair{candidate.grid, peak};
  }
  for (const Index axis : {0, 1}) {
    const Index span = solved.plan.span_of(best.grid->panel, axis);
    best.peak.place[axis] =
        std::lerp(solved.plan.edges[axis][span], solved.plan.edges[axis][span + 1],
                  best.peak.place[axis] / solved.fields[best.grid->panel].state().size[axis]);
  }
  return best.peak;
}

}  // namespace

Extremes find_extremes(const Solved& solved, Field field, p::Face face, Sought sought) {
  const bool is_stress = field >= Field::stress;
  // The top face's stress is the negative of the bottom's. So over both faces, the least stress is
  // the negative of the greatest.
  const Sense sense = !is_stress || face == p::Face::bottom
                          ? Sense::positive
                          : (face == p::Face::top ? Sense::negative : Sense::magnitude);
  const Objective objective{field, sense};
  std::vector<Samples> all_samples;
  const std::vector<PanelField>& fields = solved.fields_for(objective.wanted());
  for (Index n = 0; n < std::ssize(fields); ++n) add_grids(n, fields[n].state(), all_samples);
  for (Samples& grid : all_samples) {
    grid.values = fields[grid.panel].on_grid(grid.lines[0], grid.lines[1], objective.wanted());
    checkpoint();
  }
  const Peak greatest = find_peak(solved, all_samples, objective);
  const Peak least = sense == Sense::magnitude || sought == Sought::greatest
                         ? greatest
                         : find_peak(solved, all_samples, {field, opposite_of(sense)});
  const auto in_units = [&](double value) {
    if (field == Field::deflection) return value;
    if (field == Field::pressure) return solved.pressure_under(value);
    return value * solved.scale.force() * (is_stress ? solved.stress_factor() : 1);
  };
  return {{in_units(0.0 - least.value), least.place}, {in_units(greatest.value), greatest.place}};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
