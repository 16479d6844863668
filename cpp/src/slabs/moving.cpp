// The worst position of loads that move together, along one axis or over an area.
//
// Each trial position is solved anew, since lift-off and slack anchors rule out superposition.
// The effect is the quantity that is maximised, and the shift runs from zero to the `travel`. The
// effect is smooth in the shift except where a load meets an edge, a dowel, an anchor or a fixed
// load. Those shifts are the first sample positions, called stations, and more stations fill the
// gaps between them. math/maximum.hpp samples the effect there and refines the highest samples by
// golden sections. This is a search, so it can miss a narrow peak.
//
// Lift-off is costly to solve. So once the slab has lifted, the search takes estimates, each on a
// coarse grid and started from the last. The highest are checked on the next finer grid, and if
// they prove poor the search is repeated on that. The winner is solved in full, as is any position
// at which a panel is close to overturning.
#include "batch/table.hpp"
#include "math/maximum.hpp"
#include "slabs/equivalent_loads.hpp"
#include "slabs/resolution.hpp"
#include "slabs/solving.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

/// The loads in their starting position, each of which either moves or is fixed.
class MovingLoads {
 public:
  enum class Kind : std::uint8_t { moving, fixed };
  template <class K>
  MovingLoads(const Cases<K>& cases, Index lane, Loading start)
      : start_(std::move(start)),
        fixed_rectangles_(cases.row(p::fixed_rectangle, lane)),
        fixed_points_(cases.row(p::fixed_point, lane)),
        fixed_circles_(cases.row(p::fixed_circle, lane)) {}

  [[nodiscard]] Loading shifted(const Pair& shift) const {
    Loading loading = start_;
    auto& [rectangles, discs] = loading.patches;
    const auto move = [&](Pair& place) { place = {place[0] + shift[0], place[1] + shift[1]}; };
    for (Index i = 0; i < std::ssize(rectangles); ++i) {
      if (fixed_rectangles_[i] != 0) continue;
      move(rectangles[i].low);
      move(rectangles[i].high);
    }
    for (Index i = 0; i < std::ssize(discs); ++i) {
      if (!is_fixed_disc(i)) move(discs[i].centre);
    }
    return loading;
  }

  /// Returns the least and the greatest coordinate along an axis of each load of this kind, before
  /// any shift.
  [[nodiscard]] std::vector<Pair> extents(Index axis, Kind kind) const {
    const bool fixed = kind == Kind::fixed;
    const auto& [rectangles, discs] = start_.patches;
    std::vector<Pair> found;
    for (Index i = 0; i < std::ssize(rectangles); ++i) {
      if ((fixed_rectangles_[i] != 0) == fixed)
        found.push_back({rectangles[i].low[axis], rectangles[i].high[axis]});
    }
    for (Index i = 0; i < std::ssize(discs); ++i) {
      const auto& [centre, radius, force] = discs[i];
      if (is_fixed_disc(i) == fixed)
        found.push_back({centre[axis] - radius, centre[axis] + radius});
    }
    return found;
  }

 private:
  /// The point loads come first among the discs, and the circles follow.
  [[nodiscard]] bool is_fixed_disc(Index i) const {
    return (i < fixed_points_.size ? fixed_points_[i] : fixed_circles_[i - fixed_points_.size]) !=
           0;
  }

  Loading start_;
  /// Each has an entry for each load of its shape, which is nonzero if that load is fixed.
  Row fixed_rectangles_, fixed_points_, fixed_circles_;
};

/// Returns the stations along an axis, as increasing fractions of the travel. No two successive
/// ones are further apart than the length `largest_gap`.
Numbers list_stations(const Model& model, const MovingLoads& loads, Index axis, double travel,
                      double largest_gap) {
  // A point load cannot stand on a joint, so it stops just before and just beyond one. Its distance
  // from the joint is this multiple of a position's rounding error, so that it is clearly on one
  // panel.
  constexpr double roundings_clear = 1e3;
  // Fractions of the travel that differ by no more than this differ only by rounding, and make one
  // station.
  constexpr double same_station = 1e-13;
  if (travel == 0) return {0};
  Numbers shares{0, 1};
  const auto meet = [&](double from, double place) {
    const double share = (place - from) / travel;
    if (share > 0 && share < 1) shares.push_back(share);
  };
  const Numbers& edges = model.plan.edges[axis];
  const double clearance =
      roundings_clear * rounding_at(edges.back(), edges.back() - edges.front());
  const std::vector<Pair> fixed = loads.extents(axis, MovingLoads::Kind::fixed);
  for (const auto [low, high] : loads.extents(axis, MovingLoads::Kind::moving)) {
    for (const double edge : edges) {
      meet(low - (low == high ? clearance : 0), edge);
      meet(high + (low == high ? clearance : 0), edge);
    }
    const double middle = 0.5 * (low + high);
    for (const Dowel& dowel : model.dowels) {
      if (dowel.line.axis != axis) meet(middle, dowel.position);
    }
    for (const Anchor& anchor : model.anchors) meet(middle, anchor.place[axis]);
    for (const auto [start, end] : fixed) meet(middle, 0.5 * (start + end));
  }
  std::ranges::sort(shares);
  Numbers stations{0};
  for (const double share : shares) {
    const double last = stations.back();
    if (share - last <= same_station) continue;
    const double parts = std::ceil((share - last) * abs(travel) / largest_gap);
    for (Index i = 1; i <= static_cast<Index>(parts); ++i)
      stations.push_back(std::lerp(last, share, static_cast<double>(i) / parts));
  }
  return stations;
}

/// Returns the shift at which `effect_at(shift)` is greatest.
template <class Effect>
Pair find_worst_shift(const Model& model, const MovingLoads& loads, const Pair& travel,
                      const Effect& effect_at) {
  // This many golden sections find the value of a smooth peak to 1e-5.
  constexpr int rounds = 12;
  // These are the largest gaps between stations, in radii of relative stiffness. Smaller gaps would
  // miss fewer peaks, but take more solutions. The search along a line takes four samples in each
  // gap, and that over an area takes one.
  constexpr double gap_on_line = 2, gap_over_area = 0.75;
  const auto shift_at = [&](const Pair& shares) {
    return Pair{shares[0] * travel[0], shares[1] * travel[1]};
  };
  const auto stations = [&](Index axis, double radii) {
    return list_stations(model, loads, axis, travel[axis], radii * model.radius);
  };
  if (travel[0] != 0 && travel[1] != 0) {
    return shift_at(find_maximum([&](const Pair& shares) { return effect_at(shift_at(shares)); },
                                 {stations(0, gap_over_area), stations(1, gap_over_area)}, rounds));
  }
  const double share =
      find_maximum([&](double along) { return effect_at(shift_at({along, along})); },
                   stations(travel[0] != 0 ? 0 : 1, gap_on_line), rounds);
  return shift_at({share, share});
}

/// Returns the effect's greatest value in a solution. For the anchors that is the greatest ratio of
/// force to capacity if any has a capacity, and otherwise the greatest force.
double effect_value(const Solution& solution, p::Effect effect, p::Face face,
                    const Row& capacities) {
  const auto extremes = [&](p::Field field) {
    return find_extremes(solution, field, face,
                         effect == p::Effect::uplift ? Sought::both : Sought::greatest);
  };
  switch (effect) {
    case p::Effect::stress:
      return extremes(p::Field::stress).greatest.value;
    case p::Effect::deflection:
      return extremes(p::Field::deflection).greatest.value;
    case p::Effect::uplift:
      return 0.0 - extremes(p::Field::deflection).least.value;
    case p::Effect::dowel_shear:
      return abs(
          std::ranges::max(solution.dowel_shears, {}, [](double shear) { return abs(shear); }));
    default:
      double usage = 0;
      bool has_capacity = false;
      for (Index i = 0; i < capacities.size; ++i) {
        usage = max(usage, solution.anchor_forces[i] / capacities[i]);
        has_capacity = has_capacity || capacities[i] < infinity;
      }
      return has_capacity ? usage : std::ranges::max(solution.anchor_forces);
  }
}

/// The search is repeated on a finer grid if its estimates err by more than this fraction.
constexpr double estimate_tolerance = 5e-4;

struct Estimate {
  Pair shift;
  double value;
  /// At an end of the travel the effect need not level off, so no neighbour can stand for it.
  bool is_at_end = false;
};

struct Checked {
  Estimate best;
  /// This is whether the estimates were within the tolerance.
  bool can_trust_estimates;
};

/// Calls `check(shift)` for the highest estimates, and returns the greatest value that it gives.
template <class Check>
Checked check_highest(std::vector<Estimate> estimates, double radius, const Check& check) {
  // An estimate that is lower than the best by this multiple of the tolerance cannot win.
  constexpr double error_factor = 3;
  // Shifts within this many radii of relative stiffness belong to one peak.
  constexpr double same_peak = 0.05;
  // Values within this fraction are equal by symmetry, or lie on a plateau.
  constexpr double same_value = 2e-5;
  std::ranges::stable_sort(estimates, std::greater{}, &Estimate::value);
  const double tolerance = estimate_tolerance * abs(estimates[0].value);
  std::vector<Estimate> done;
  Checked found{{estimates[0].shift, -infinity}, true};
  for (const Estimate& estimate : estimates) {
    if (estimate.value + error_factor * tolerance <= found.best.value) break;
    const auto stands_for_it = [&](const Estimate& other) {
      const double distance =
          std::hypot(estimate.shift[0] - other.shift[0], estimate.shift[1] - other.shift[1]);
      return (distance < same_peak * radius && !estimate.is_at_end) ||
             other.value - estimate.value <= same_value * abs(other.value);
    };
    if (std::ranges::any_of(done, stands_for_it)) continue;
    const double value = check(estimate.shift);
    if (done.empty() || is_higher(value, found.best.value)) found.best = {estimate.shift, value};
    if (abs(value - estimate.value) > tolerance) found.can_trust_estimates = false;
    done.push_back(estimate);
  }
  return found;
}

struct WorstPosition : SolvingKernel {
  static constexpr auto name = "slabs.worst_position";
  static constexpr auto inputs =
      p::panels + p::loading + std::array{p::widen_loads,  p::fixed_point,  p::fixed_rectangle,
                                          p::fixed_circle, p::travel_x,     p::travel_y,
                                          p::effect,       p::searched_face};
  static constexpr auto outputs =
      std::array{p::shift_x, p::shift_y, p::worst_value} + inside("solution.", p::solution);
  static constexpr double cost = 2'000'000;  // This is a rough time in nanoseconds.

  /// Returns the effect in `memory.solution`, or reports an error and returns -infinity.
  static double read_effect(Cases<WorstPosition>& cases, Index lane, const SolverMemory& memory) {
    const auto effect = cases.choice<p::Effect>(p::effect);
    if (effect == p::Effect::stress && !memory.solution.has(Wanted::stresses)) {
      cases.report(p::endless_moment, lane);
      return -infinity;
    }
    return effect_value(memory.solution, effect, cases.choice<p::Face>(p::searched_face),
                        cases.row(p::anchor_capacity, lane));
  }

  /// Returns the effect of this loading. If a point load lies on a joint it returns -infinity, so
  /// that the search passes over that position. Any other failure also returns -infinity, but is
  /// reported as an error and so fails the whole case. One solution is enough: a stress needs only
  /// the widened loads, and any other effect only the true ones. With a `grid_level` it is an
  /// estimate, unless that fails.
  static double try_position(Cases<WorstPosition>& cases, Index lane, SolverMemory& memory,
                             Loading loading, std::optional<Index> grid_level) {
    if (cases.failed() ||
        find_point_on_joint(memory.model.plan, loading.patches).condition != nullptr)
      return -infinity;
    if (cases.choice<p::Effect>(p::effect) == p::Effect::stress &&
        cases.choice<bool>(p::widen_loads))
      loading = widened(memory.model, loading).value_or(loading);
    const bool is_estimated =
        grid_level && memory.solver.estimate(memory.model, loading, *grid_level, memory.solution);
    if (!is_estimated &&
        !cases.passes(lane, memory.solver.solve(memory.model, loading, memory.solution)))
      return -infinity;
    find_state(cases, lane, memory.model, memory.solution);  // Only its warnings are needed.
    return read_effect(cases, lane, memory);
  }

  static Pair search(Cases<WorstPosition>& cases, Index lane, SolverMemory& memory,
                     const MovingLoads& loads, const Pair& travel) {
    // These are levels of GridRefinement. The last is that which a full solution usually ends on.
    constexpr Index first_level = -1, last_level = 1;
    for (Index level = first_level;; ++level) {
      memory.solver.forget_estimate();
      // Until the slab lifts, each position is solved in full, and only the best is kept.
      Estimate solved{{}, -infinity};
      std::vector<Estimate> estimates;
      bool has_lifted = false;
      const auto effect_at = [&](const Pair& shift, std::optional<Index> on_level) {
        return try_position(cases, lane, memory, loads.shifted(shift), on_level);
      };
      const Pair found = find_worst_shift(memory.model, loads, travel, [&](const Pair& shift) {
        const double value = effect_at(shift, has_lifted ? std::optional(level) : std::nullopt);
        const auto ends = [&](Index axis) {
          return shift[axis] == 0 || shift[axis] == travel[axis];
        };
        if (value == -infinity) return value;
        if (has_lifted) {
          estimates.push_back({shift, value, ends(0) && ends(1)});
        } else if (value > solved.value) {
          solved = {shift, value};
        }
        has_lifted = has_lifted || memory.solution.has_lifted;
        return value;
      });
      if (estimates.empty() || cases.failed()) return found;
      const auto [best, can_trust_estimates] =
          check_highest(std::move(estimates), memory.model.radius,
                        [&](const Pair& shift) { return effect_at(shift, level + 1); });
      if (can_trust_estimates || level == last_level)
        return (is_higher(best.value, solved.value) ? best : solved).shift;
    }
  }

  static void run(Cases<WorstPosition>& cases, SolverMemory& memory) {
    const auto effect = cases.choice<p::Effect>(p::effect);
    if (effect != p::Effect::stress && cases.choice<p::Face>(p::searched_face) != p::Face::both &&
        !cases.refuse(p::face_without_stress))
      return;
    const Model& model = memory.model;
    SolutionWriter writer(cases);
    std::array<Pair, lanes> shifts{};
    Lanes values{};
    check_units(cases);
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane) {
      const std::optional<Loading> start = read_case(cases, lane, memory.model);
      if (!start) return;
      const Pair travel{lane_of(cases[p::travel_x], lane), lane_of(cases[p::travel_y], lane)};
      const MovingLoads loads(cases, lane, *start);
      if (effect == p::Effect::dowel_shear && model.dowels.empty())
        return cases.report(p::no_dowels, lane, whole_batch);
      if (effect == p::Effect::anchor_force && model.anchors.empty())
        return cases.report(p::no_anchors, lane, whole_batch);
      if (loads.extents(0, MovingLoads::Kind::moving).empty())
        return cases.report(p::no_loads, lane, whole_batch);
      if (find_invalid_load(model, loads.shifted(travel).patches).condition != nullptr)
        return cases.report(p::leaves_panels, lane);
      // Panels that are too large are refused before their stations are listed.
      ModeCounts counts;
      if (!cases.passes(lane, count_modes(model, {}, counts))) return;
      shifts[lane] = search(cases, lane, memory, loads, travel);
      if (cases.failed() || !solve_case(cases, lane, memory, loads.shifted(shifts[lane]))) return;
      values[lane] = read_effect(cases, lane, memory);
      if (cases.failed()) return;
      writer.put(lane, model, memory.solution);
      put_solved(cases, p::solved, lane, memory.solution);
    }
    writer.finish();
    cases.set(p::shift_x, from_lanes([&](Index lane) { return shifts[lane][0]; }));
    cases.set(p::shift_y, from_lanes([&](Index lane) { return shifts[lane][1]; }));
    cases.set(p::worst_value, load(values.data()));
  }
};

}  // namespace
}  // namespace slabs

extern constinit const Topic moving_slab_topic{kernel_table<slabs::WorstPosition>};

}  // namespace springbed::SPRINGBED_ISA
