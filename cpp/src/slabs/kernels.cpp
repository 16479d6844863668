// The kernels that check panels and solve them under stationary loads. solver.hpp describes the
// method.
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "slabs/solving.hpp"
#include "slabs/superposition.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

/// Reading a model reports its faults, so this kernel needs no results.
struct CheckPanels : Declaration {
  static constexpr auto name = "slabs._check_panels";
  static constexpr auto inputs = p::panels;

  static void run(Cases<CheckPanels>& cases) {
    Model model{};
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane)
      ModelReader(cases, lane).read(model);
  }
};

/// This is a rough time for a solution, in nanoseconds.
constexpr double solution_cost = 20'000;

/// Solves the parts of superposition.hpp. It leaves faults of the loads alone, since a case without
/// parts is solved by itself, which finds any fault.
struct SolveParts : SolvingKernel {
  static constexpr auto name = "slabs._solve_parts";
  static constexpr auto inputs = p::panels + p::load_places + std::array{p::widen_loads};
  static constexpr std::array outputs{p::parts};
  static constexpr double cost = solution_cost;

  static Index count_parts(const Batch& batch) {
    return 1 + batch.row_length(load_of::x0.axis) + batch.row_length(load_of::point_x.axis) +
           batch.row_length(load_of::radius.axis);
  }

  /// It does if the parts are fewer than the cases that share them. A row of pressures at one place
  /// is more loads than this kernel sees, and is left alone.
  static bool pays_off(const Batch& own, const Batch& last) {
    return own.count() > 0 && count_parts(own) == count_parts(last) &&
           last.count() / own.count() > count_parts(own);
  }

  template <class K>
  static void solve(Cases<K>& cases, SolverMemory& memory) {
    for (Index lane = 0; lane < cases.size() && ModelReader(cases, lane).read(memory.model);
         ++lane) {
      const Patches patches = read_unit_patches(cases, lane);
      const bool is_valid = find_invalid_load(memory.model, patches).condition == nullptr &&
                            find_point_on_joint(memory.model.plan, patches).condition == nullptr;
      const Numbers row = is_valid ? solve_parts(memory.solver, memory.model, patches,
                                                 cases.template choice<bool>(p::widen_loads))
                                   : Numbers{};
      cases.put(p::parts, lane, row, std::array{0.0});
    }
  }

  static void run(Cases<SolveParts>& cases, SolverMemory& memory) { solve(cases, memory); }
};

/// `solve_at` is there to save memory, so it takes parts only if they are few.
struct SolveFewParts : SolveParts {
  static constexpr auto name = "slabs._solve_few_parts";
  /// The parts of several slabs may hold so many solved panels, which usually take 20 MB.
  static constexpr Index most_panels = 400;

  static bool pays_off(const Batch& own, const Batch& last) {
    const Index panels =
        (own.row_length(p::x_edges.axis) - 1) * (own.row_length(p::y_edges.axis) - 1);
    return SolveParts::pays_off(own, last) &&
           (own.count() == 1 || own.count() <= most_panels / (panels * count_parts(own)));
  }

  static void run(Cases<SolveFewParts>& cases, SolverMemory& memory) { solve(cases, memory); }
};

struct StationaryKernel : SolvingKernel {
  struct Memory : SolverMemory {
    Superposition superposition;
    /// This is the row of the Factors, if the case is a sum of parts. Otherwise it is empty.
    Numbers factors;

    [[nodiscard]] Factors view() const { return {{factors.data(), std::ssize(factors), 1}}; }
  };
  static constexpr double cost = solution_cost;
  static constexpr auto problem = p::panels + p::loading + std::array{p::widen_loads, p::parts};

  /// Takes the case as a sum of parts, if it has any and they are exact enough. The solution then
  /// has its fields only if the bearing capacity needs them.
  template <class K>
  static bool superpose(Cases<K>& cases, Index lane, Memory& memory) {
    if (!cases.has(p::parts) || !memory.superposition.read(cases.row(p::parts, lane))) return false;
    memory.factors = {Factors::layout, lane_of(cases[p::panels_weight] / cases[p::panels_k], lane),
                      lane_of(cases[p::curvature], lane)};
    read_magnitudes(cases, lane, memory.factors);
    Solution& solution = memory.solution;
    solution.error = memory.superposition.find_shears(memory.view(), solution.dowel_shears);
    if (!(solution.error <= bonded_accuracy)) return false;
    if (lane_of(cases[p::bearing_capacity], lane) < infinity) {
      if (!memory.superposition.read_fields()) return false;
      static_cast<Solved&>(solution) = memory.superposition.whole(memory.view());
    }
    solution.contact_share = 1;
    return true;
  }

  /// Solves each case into the memory and calls `write(lane)`, until one fails.
  template <class K, class Write>
  static void solve_each(Cases<K>& cases, Memory& memory, const Write& write) {
    check_units(cases);
    SolutionWriter writer(cases);
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane) {
      if (!superpose(cases, lane, memory)) {
        memory.factors.clear();
        const std::optional<Loading> loading = read_case(cases, lane, memory.model);
        if (!loading || !solve_case(cases, lane, memory, *loading)) return;
      }
      writer.put(lane, memory.model, memory.solution);
      write(lane);
    }
    writer.finish();
  }
};

struct SolvePanels : StationaryKernel {
  static constexpr auto name = "slabs.solve";
  static constexpr auto inputs = problem;
  static constexpr auto outputs = p::solution;

  static void run(Cases<SolvePanels>& cases, Memory& memory) {
    solve_each(cases, memory, [&](Index lane) {
      if (memory.factors.empty()) return put_solved(cases, p::solved, lane, memory.solution);
      cases.put(p::solved, lane, memory.factors, std::array{0.0});
    });
  }
};

/// Keeps only the results at some points, and not the solution.
struct SolveAtPoints : StationaryKernel {
  static constexpr auto name = "slabs.solve_at";
  static constexpr auto points = p::per_point(std::array{p::x, p::y});
  static constexpr auto inputs = problem + points + std::array{p::side, p::face};
  static constexpr auto outputs =
      p::per_point(std::array{p::deflection, p::pressure} + inside("stress.", p::stresses)) +
      p::summary;

  static void write_points(Cases<SolveAtPoints>& cases, Index lane, Memory& memory) {
    const bool is_sum = !memory.factors.empty();
    if (is_sum && !memory.superposition.read_fields()) return cases.report(p::unreadable, lane);
    const Solved& slab = is_sum ? memory.superposition.first() : memory.solution;
    if (!(is_sum ? memory.superposition.has(Wanted::stresses) : slab.has(Wanted::stresses)))
      return cases.report(p::endless_moment, lane);
    const auto side = cases.choice<p::Side>(p::side);
    const double sign = cases.choice<p::Face>(p::face) == p::Face::top ? -1 : 1;
    const Row x = cases.row(points[0], lane), y = cases.row(points[1], lane);
    for (Index i = 0; i < x.size; ++i) {
      const Pair place{x[i], y[i]};
      if (!slab.plan.covers(0, place[0]) || !slab.plan.covers(1, place[1]))
        return cases.report(p::off_panels, lane, i);
      const auto values = [&](Wanted wanted, Index slot) {
        return is_sum ? memory.superposition.at(memory.view(), place, side, wanted, slot)
                      : slab.at(place, side, wanted);
      };
      const double w = values(Wanted::deflection, 2 * i).w;
      const auto [xx, yy, xy, major, minor] =
          tensor_of(values(Wanted::stresses, 2 * i + 1), sign * slab.stress_factor());
      const std::array found{w, slab.pressure_under(w), xx, yy, xy, major, minor};
      const auto set = [&](Slot<outputs> output) {
        if (!all_finite(found[output.index])) cases.report(overflow, lane);
        if (cases.wants(output)) cases.results(output, lane)[i] = found[output.index];
      };
      [&]<std::size_t... k>(std::index_sequence<k...>) {
        (set(outputs[k]), ...);
      }(std::make_index_sequence<found.size()>());
      if (i % 256 == 255) checkpoint();
    }
  }

  static void run(Cases<SolveAtPoints>& cases, Memory& memory) {
    solve_each(cases, memory, [&](Index lane) { write_points(cases, lane, memory); });
  }
};

/// Solves the slab under its weight, anchors and curling alone. The load transfer efficiency is
/// measured from this state.
struct SolveAtRest : SolvingKernel {
  static constexpr auto name = "slabs._solve_at_rest";
  static constexpr auto inputs = p::panels + std::array{p::curvature};
  static constexpr std::array outputs{p::at_rest};
  static constexpr double cost = solution_cost;

  static void run(Cases<SolveAtRest>& cases, SolverMemory& memory) {
    for (Index lane = 0; lane < cases.size() && ModelReader(cases, lane).read(memory.model);
         ++lane) {
      const Loading unloaded{{}, lane_of(cases[p::curvature], lane)};
      if (!cases.passes(lane, memory.solver.solve(memory.model, unloaded, memory.solution))) return;
      put_solved(cases, p::at_rest, lane, memory.solution);
    }
  }
};

constexpr std::array solving_recipes{
    Recipe{SolvePanels::name, {{{SolveParts::name}, {SolvePanels::name}}}},
    Recipe{SolveAtPoints::name, {{{SolveFewParts::name, "_"}, {SolveAtPoints::name}}}}};

}  // namespace
}  // namespace slabs

extern constinit const Topic slab_topic{
    kernel_table<slabs::CheckPanels, slabs::SolveParts, slabs::SolveFewParts, slabs::SolvePanels,
                 slabs::SolveAtPoints, slabs::SolveAtRest>,
    slabs::solving_recipes};

}  // namespace springbed::SPRINGBED_ISA
