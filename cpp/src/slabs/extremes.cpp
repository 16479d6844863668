// Each panel is surveyed on lines that pass every load and dowel. From each summit of that survey
// that could be the highest, a climb follows parabolas through ever closer 3 x 3 points.
#include "slabs/extremes.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

using p::Field;

/// What is made greatest: a field, its negative, or the greater of the two.
struct Objective {
  Field field;
  double sign;  // or 0 for the magnitude

  [[nodiscard]] Wanted wanted() const { return wanted_for(field); }

  double operator()(const PointValues& values) const {
    double mean = values.w, radius = 0;
    if (field == Field::moment_xx || field == Field::stress_xx) mean = values.xx;
    if (field == Field::moment_yy || field == Field::stress_yy) mean = values.yy;
    if (field == Field::moment || field == Field::stress) {
      mean = 0.5 * (values.xx + values.yy);
      radius = mohr_radius(values);
    }
    return (sign == 0 ? abs(mean) : sign * mean) + radius;
  }
};

Numbers sample_lines(const PanelState& state, Index axis) {
  const double length = state.size[axis];
  const auto cells = static_cast<Index>(max(std::ceil(2 * length), 6));
  const double spacing = length / static_cast<double>(cells);
  // Each line has a distance within which another would do as well. The first given are kept.
  Numbers lines{0, length};
  const auto add = [&](double place, double near) {
    const auto next = std::ranges::lower_bound(lines, place);
    if (place > 0 && place < length && min(*next - place, place - next[-1]) > near)
      lines.insert(next, place);
  };
  // Near a patch the moments change over its lesser half-width, and more slowly further off.
  const auto add_around = [&](double middle, double half, double least) {
    const double inner = min(0.5 * half, spacing), outer = min(least, spacing);
    add(middle, 0.2 * min(inner, outer));
    for (const double side : {-1.0, 1.0}) {
      const double end = middle + side * half;
      add(end, 0.3 * min(inner, outer));
      for (int n = 0; std::ldexp(outer, n) < 0.75 * inner; ++n)
        add(end - side * std::ldexp(outer, n), 0.3 * std::ldexp(outer, n));
      add(middle + side * inner, 0.3 * inner);
      for (int n = 0; std::ldexp(outer, n) < spacing; ++n)
        add(end + side * std::ldexp(0.75 * outer, n), 0.3 * std::ldexp(outer, n));
    }
  };
  const double finest = 1e-3 * spacing;
  for (const auto& [low, high, pressure] : state.patches.rectangles) {
    const double least = 0.5 * min(high[0] - low[0], high[1] - low[1]);
    add_around(0.5 * (low[axis] + high[axis]), max(0.5 * (high[axis] - low[axis]), finest),
               max(least, finest));
  }
  for (const Disc& disc : state.patches.discs)
    add_around(disc.centre[axis], max(disc.radius, finest), max(disc.radius, finest));
  for (const double mark : state.dowel_lines[axis]) add(mark, 0.02 * spacing);
  for (Index i = 1; i < cells; ++i) add(spacing * static_cast<double>(i), 0.3 * spacing);
  return lines;
}

struct Samples {
  std::array<Numbers, 2> lines;
  std::vector<PointValues> values;
};

struct Candidate {
  Index panel;
  Peak peak;  // in the solver's units
  Pair step;
  double upper_estimate;  // the most that a climb may reach
  std::array<Index, 2> lines;
  int rising_axes = 0;  // the axes along which a neighbour is higher
};

/// Points that are as high as their neighbours, along both axes or one. The edges and the inside
/// are taken apart, since a ridge may run along an edge with another close beside it.
void list_candidates(Index panel, const Samples& samples, const Objective& objective,
                     std::vector<Candidate>& candidates) {
  const std::array<Index, 2> counts{std::ssize(samples.lines[0]), std::ssize(samples.lines[1])};
  Numbers heights(samples.values.size());
  std::ranges::transform(samples.values, heights.begin(), objective);
  const auto consider = [&](const std::array<Index, 2>& at) {
    const Index point = at[0] * counts[1] + at[1];
    const double own = heights[point];
    Candidate candidate{panel, {own, {}}, {infinity, infinity}, own, at};
    for (const Index axis : {0, 1}) {
      const Numbers& lines = samples.lines[axis];
      const auto is_edge = [&](Index line) { return line == 0 || line + 1 == counts[axis]; };
      double drop = 0;
      bool rises = false;
      for (const Index next : {at[axis] - 1, at[axis] + 1}) {
        if (next < 0 || next == counts[axis]) continue;
        const double other = heights[point + (next - at[axis]) * (axis == 0 ? counts[1] : 1)];
        rises = rises || (other > own && is_edge(next) == is_edge(at[axis]));
        drop = max(drop, abs(own - other));
        candidate.step[axis] = min(candidate.step[axis], 0.4 * abs(lines[next] - lines[at[axis]]));
      }
      candidate.peak.place[axis] = lines[at[axis]];
      candidate.upper_estimate += drop;
      candidate.rising_axes += rises ? 1 : 0;
    }
    if (candidate.rising_axes < 2) candidates.push_back(candidate);
  };
  for (Index i = 0; i < counts[0]; ++i) {
    for (Index j = 0; j < counts[1]; ++j) consider({i, j});
  }
}

/// The highest point, for |u| and |v| up to 1, of the paraboloid through 3 x 3 heights.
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
  // Each side has its own parabola, which is exact on the panel's edge.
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

/// It gives up where it cannot pass the `record`.
Peak refine_peak(const PanelField& field, const Objective& objective, const Candidate& start,
                 double best_so_far, double tolerance) {
  constexpr int most_rounds = 60;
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
    bool is_on_border = false;  // beyond these points
    for (const Index axis : {0, 1}) {
      const double share = guess.place[axis];
      centre[axis] = std::lerp(places[axis][1], places[axis][share < 0 ? 0 : 2], abs(share));
      is_on_border =
          is_on_border || (abs(share) == 1 && centre[axis] > 0 && centre[axis] < size[axis]);
    }
    if (guess.value < best.value - tolerance) centre = best.place;
    if (is_on_border && (has_risen || round == 0)) {
      if (round > 0) step = {1.5 * step[0], 1.5 * step[1]};
      continue;
    }
    if (shrunk > 0 && abs(guess.value - best.value) <= tolerance) break;
    if (best.value + 2 * (*highest - *lowest) < best_so_far) break;
    step = {step[0] / 6, step[1] / 6};
    if (++shrunk == 6) break;
  }
  return best;
}

Peak find_peak(const Solved& solved, std::span<const Samples> all_samples,
               const Objective& objective) {
  std::vector<Candidate> candidates;
  double largest = 0;
  for (Index n = 0; n < std::ssize(all_samples); ++n) {
    list_candidates(n, all_samples[n], objective, candidates);
    for (const PointValues& values : all_samples[n].values)
      largest = max(largest, abs(Objective{objective.field, 0}(values)));
  }
  if (candidates.empty()) return {not_a_number, {}};
  std::ranges::stable_sort(candidates, std::greater{},
                           [](const Candidate& one) { return one.peak.value; });
  const double tolerance = (objective.wanted() == Wanted::deflection ? 2e-8 : 1e-6) * largest;
  Candidate best = candidates[0];
  std::vector<const Candidate*> refined;
  for (const Candidate& candidate : candidates) {
    if (candidate.upper_estimate <= best.peak.value + tolerance) continue;
    // A ridge that runs aslant may hide a top between the lines, but not one that is much higher.
    const auto is_beside = [&](const Candidate* other) {
      return other->panel == candidate.panel &&
             std::abs(other->lines[0] - candidate.lines[0]) <= 1 &&
             std::abs(other->lines[1] - candidate.lines[1]) <= 1;
    };
    if (candidate.rising_axes > 0 && (candidate.peak.value < best.peak.value - 0.02 * largest ||
                                      std::ranges::any_of(refined, is_beside)))
      continue;
    refined.push_back(&candidate);
    const Peak peak = refine_peak(solved.fields_for(objective.wanted())[candidate.panel], objective,
                                  candidate, best.peak.value, tolerance);
    // Of peaks that are equal by symmetry, the first stays.
    if (peak.value > best.peak.value + 1e-3 * tolerance)
      std::tie(best.panel, best.peak) = std::pair{candidate.panel, peak};
  }
  for (const Index axis : {0, 1}) {
    const Index span = solved.plan.span_of(best.panel, axis);
    best.peak.place[axis] =
        std::lerp(solved.plan.edges[axis][span], solved.plan.edges[axis][span + 1],
                  best.peak.place[axis] / solved.fields[best.panel].state().size[axis]);
  }
  return best.peak;
}

}  // namespace

Extremes find_extremes(const Solved& solved, Field field, p::Face face, bool with_least) {
  const bool is_stress = field >= Field::stress;
  const double sign = !is_stress || face == p::Face::bottom ? 1 : (face == p::Face::top ? -1 : 0);
  const Objective objective{field, sign};
  std::vector<Samples> all_samples;
  for (const PanelField& own : solved.fields_for(objective.wanted())) {
    Samples& samples = all_samples.emplace_back();
    samples.lines = {sample_lines(own.state(), 0), sample_lines(own.state(), 1)};
    samples.values = own.on_grid(samples.lines[0], samples.lines[1], objective.wanted());
  }
  const Peak greatest = find_peak(solved, all_samples, objective);
  const Peak least =
      sign == 0 || !with_least ? greatest : find_peak(solved, all_samples, {field, -sign});
  const auto in_units = [&](double value) {
    if (field == Field::deflection) return value;
    if (field == Field::pressure) return solved.pressure_under(value);
    return value * solved.scale.force() * (is_stress ? solved.stress_factor() : 1);
  };
  return {{in_units(0.0 - least.value), least.place}, {in_units(greatest.value), greatest.place}};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
