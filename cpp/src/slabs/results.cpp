// The kernels that read results from a stored solution: values at a point, extremes, and a joint's
// load transfer efficiency. Each `cost` is the scheduler's first guess of a case's time.
#include "batch/table.hpp"
#include "slabs/extremes.hpp"
#include "slabs/superposition.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

/// This keeps the solution that was read last, since successive cases usually ask for points of the
/// same one.
class SolutionCache {
 public:
  /// Returns the lane's solution, or reports an error and returns null.
  template <class K>
  const Solved* read(Cases<K>& cases, Slot<K::inputs> input, Index lane, Wanted wanted) {
    const Row row = cases.row(input, lane);
    if (row.data != source_) solved_ = Solved::from(row);
    source_ = row.data;
    if (solved_ && solved_->has(wanted)) return &*solved_;
    cases.report(solved_ ? p::endless_moment : p::unreadable, lane);
    return nullptr;
  }

 private:
  const double* source_ = nullptr;
  std::optional<Solved> solved_;
};

/// The same for a solution that may be a sum of parts.
class SolutionReader {
 public:
  /// Returns a solution with the lane's plan, scale and thickness, or reports an error and returns
  /// null.
  template <class K>
  const Solved* read(Cases<K>& cases, Index lane, Wanted wanted) {
    factors_ = {cases.row(p::solved, lane)};
    if (!Factors::are_in(factors_.row)) return whole_ = cache_.read(cases, p::solved, lane, wanted);
    whole_ = nullptr;
    const bool is_readable = cases.has(p::parts) && parts_.read(cases.row(p::parts, lane)) &&
                             parts_.read_fields() &&
                             Factors::heading + parts_.part_count() <= factors_.row.size;
    if (is_readable && parts_.has(wanted)) return &parts_.first();
    cases.report(is_readable ? p::endless_moment : p::unreadable, lane);
    return nullptr;
  }

  /// Superposition::at explains the slot.
  PointValues at(const Pair& place, p::Side side, Wanted wanted, Index slot) {
    return whole_ != nullptr ? whole_->at(place, side, wanted)
                             : parts_.at(factors_, place, side, wanted, slot);
  }
  [[nodiscard]] Extremes extremes(p::Field field, p::Face face) const {
    return whole_ != nullptr ? find_extremes(*whole_, field, face)
                             : find_extremes(parts_.whole(factors_), field, face);
  }

 private:
  SolutionCache cache_;
  Superposition parts_;
  Factors factors_;
  /// This is null if the solution is a sum of parts.
  const Solved* whole_ = nullptr;
};

/// A solution is costly to read, so the points are the inner loop.
constexpr auto stored_solution = outer(std::array{p::parts, p::solved});

template <class K>
Pair read_place(const Cases<K>& cases, Index lane) {
  return {lane_of(cases[p::x], lane), lane_of(cases[p::y], lane)};
}

/// Sets the kernel's results to the array that `find(solved, values)` gives at each case's point.
template <class K, class Find>
void evaluate(Cases<K>& cases, SolutionReader& reader, Wanted wanted, const Find& find) {
  std::array<Lanes, K::outputs.size()> results{};
  NestPlace nested = cases.nest_place();
  for (Index lane = 0; lane < cases.size(); ++lane, nested.advance()) {
    const Solved* const solved = reader.read(cases, lane, wanted);
    if (solved == nullptr) return;
    const Pair place = read_place(cases, lane);
    if (!solved->plan.covers(0, place[0]) || !solved->plan.covers(1, place[1]))
      return cases.report(p::off_panels, lane);
    const auto found = find(
        *solved, reader.at(place, cases.template choice<p::Side>(p::side), wanted, nested.column));
    for (std::size_t i = 0; i < results.size(); ++i) results[i][lane] = found[i];
  }
  [&]<std::size_t... i>(std::index_sequence<i...>) {
    (cases.set(K::outputs[i], load(results[i].data())), ...);
  }(std::make_index_sequence<K::outputs.size()>());
}

struct AtPoint : Declaration {
  static constexpr auto inputs = stored_solution + std::array{p::x, p::y, p::side};
  static constexpr double cost = 2;
  using Memory = SolutionReader;
};

struct SlabDeflection : AtPoint {
  static constexpr auto name = "slabs.deflection";
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<SlabDeflection>& cases, SolutionReader& reader) {
    evaluate(cases, reader, Wanted::deflection,
             [](const Solved&, const PointValues& at) { return std::array{at.w}; });
  }
};

struct SlabPressure : AtPoint {
  static constexpr auto name = "slabs.pressure";
  static constexpr std::array outputs{p::pressure};

  static void run(Cases<SlabPressure>& cases, SolutionReader& reader) {
    evaluate(cases, reader, Wanted::deflection, [](const Solved& solved, const PointValues& at) {
      return std::array{solved.pressure_under(at.w)};
    });
  }
};

struct SlabMoment : AtPoint {
  static constexpr auto name = "slabs.moment";
  static constexpr auto outputs = p::moments;

  static void run(Cases<SlabMoment>& cases, SolutionReader& reader) {
    evaluate(cases, reader, Wanted::moments,
             [](const Solved&, const PointValues& at) { return tensor_of(at, 1); });
  }
};

struct SlabStress : AtPoint {
  static constexpr auto name = "slabs.stress";
  static constexpr auto inputs = AtPoint::inputs + std::array{p::face};
  static constexpr auto outputs = p::stresses;

  static void run(Cases<SlabStress>& cases, SolutionReader& reader) {
    const double sign = cases.choice<p::Face>(p::face) == p::Face::top ? -1 : 1;
    evaluate(cases, reader, Wanted::stresses, [&](const Solved& solved, const PointValues& at) {
      return tensor_of(at, sign * solved.stress_factor());
    });
  }
};

struct SlabExtremes : Declaration {
  static constexpr auto name = "slabs.extremes";
  static constexpr auto inputs = stored_solution + std::array{p::field, p::searched_face};
  static constexpr std::array outputs{p::minimum, p::x_min, p::y_min,
                                      p::maximum, p::x_max, p::y_max};
  static constexpr double cost = 50;
  using Memory = SolutionReader;

  static void run(Cases<SlabExtremes>& cases, SolutionReader& reader) {
    const auto field = cases.choice<p::Field>(p::field);
    const auto face = cases.choice<p::Face>(p::searched_face);
    if (field < p::Field::stress && face != p::Face::both && !cases.refuse(p::face_without_stress))
      return;
    std::array<Extremes, lanes> found{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      if (reader.read(cases, lane, wanted_for(field)) == nullptr) return;
      found[lane] = reader.extremes(field, face);
    }
    using Output = Slot<outputs>;
    const auto set = [&](Peak Extremes::* peak, Output value, Output x, Output y) {
      cases.set(value, from_lanes([&](Index lane) { return (found[lane].*peak).value; }));
      cases.set(x, from_lanes([&](Index lane) { return (found[lane].*peak).place[0]; }));
      cases.set(y, from_lanes([&](Index lane) { return (found[lane].*peak).place[1]; }));
    };
    set(&Extremes::least, p::minimum, p::x_min, p::y_min);
    set(&Extremes::greatest, p::maximum, p::x_max, p::y_max);
  }
};

/// The efficiency is the unloaded side's deflection over the loaded side's, each measured from the
/// slab at rest. The loaded side is the one that moves further.
struct TransferEfficiency : Declaration {
  static constexpr auto name = "slabs.load_transfer_efficiency";
  static constexpr std::array inputs{p::solved, p::at_rest, p::x, p::y};
  static constexpr std::array outputs{p::efficiency};
  static constexpr double cost = 5;
  using Memory =
      std::array<SolutionCache, 2>;  // The loaded solution comes first, then that at rest.
  /// A movement below this fraction of the deflection at rest is within the error of the two
  /// solutions.
  static constexpr double least_movement = 1e-6;

  static void run(Cases<TransferEfficiency>& cases, Memory& cache) {
    Lanes efficiency{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Solved* const loaded = cache[0].read(cases, p::solved, lane, Wanted::deflection);
      const Solved* const resting = cache[1].read(cases, p::at_rest, lane, Wanted::deflection);
      if (loaded == nullptr || resting == nullptr) return;
      const Plan& plan = loaded->plan;
      const Pair place = read_place(cases, lane);
      const auto is_on_joint = [&](Index axis) {
        return plan.is_inner(axis, plan.edge_at(axis, place[axis]));
      };
      if (is_on_joint(0) == is_on_joint(1) || !plan.covers(0, place[0]) ||
          !plan.covers(1, place[1]))
        return cases.report(p::off_joints, lane);
      double size = 0;
      const auto movement = [&](p::Side side) {
        const double before = resting->at(place, side, Wanted::deflection).w;
        size = max(size, abs(before));
        return loaded->at(place, side, Wanted::deflection).w - before;
      };
      const auto [less, more] = std::ranges::minmax(
          {movement(p::Side::left), movement(p::Side::right)}, {}, [](double w) { return abs(w); });
      if (abs(more) <= least_movement * size) return cases.report(p::no_transfer, lane);
      efficiency[lane] = 0.0 + less / more;
    }
    cases.set(p::efficiency, load(efficiency.data()));
  }
};

/// The public method solves the slab with and without its loads, and hides those results. It needs
/// no stresses, so it does not widen the loads.
constexpr std::array result_recipes{
    Recipe{TransferEfficiency::name,
           {{{"slabs.solve", "_"}, {"slabs._solve_at_rest", "_"}, {TransferEfficiency::name}}},
           {p::widen_loads.name},
           {p::widen_loads.or_else(0)}},
    Recipe{.name = "slabs.pulls",
           .steps = {{{SlabExtremes::name, "_"}, {"beam._pulls"}}},
           .without = {p::field.name, p::searched_face.name},
           .redeclared = {p::field.or_else(p::Field::pressure)}}};

}  // namespace
}  // namespace slabs

extern constinit const Topic slab_results_topic{
    kernel_table<slabs::SlabDeflection, slabs::SlabPressure, slabs::SlabMoment, slabs::SlabStress,
                 slabs::SlabExtremes, slabs::TransferEfficiency>,
    slabs::result_recipes};

}  // namespace springbed::SPRINGBED_ISA
