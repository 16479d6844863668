// The code that the kernels of kernels.cpp and moving.cpp share: the loop over their cases, and the
// writing of a solution. A kernel is an entry point that computes a batch of independent problems,
// called cases. It receives them one SIMD vector at a time, and `lane` is a case's index in that
// vector. batch/cases.hpp defines the interface.
#pragma once

#include "slabs/extremes.hpp"
#include "slabs/inputs.hpp"
#include "slabs/solver.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Successive cases share a factorisation through this.
struct SolverMemory {
  Solver solver;
  Model model;
  Solution solution;
};

struct SolvingKernel : Declaration {
  using Memory = SolverMemory;
  static constexpr bool has_lasting_memory = true;
};

/// Reads a case's model into `model` and returns its loading, or reports an error.
template <class K>
std::optional<Loading> read_case(Cases<K>& cases, Index lane, Model& model) {
  if (!ModelReader(cases, lane).read(model)) return {};
  Loading loading = read_loading(cases, lane);
  if (!cases.passes(lane, find_invalid_load(model, loading.patches))) return {};
  return loading;
}

/// Solves one case into `memory.solution`. Returns false if it has reported an error.
template <class K>
bool solve_case(Cases<K>& cases, Index lane, SolverMemory& memory, const Loading& loading) {
  return cases.passes(lane, find_point_on_joint(memory.model.plan, loading.patches)) &&
         cases.passes(lane, memory.solver.solve(memory.model, loading, memory.solution)) &&
         (!cases.template choice<bool>(p::widen_loads) ||
          cases.passes(lane, memory.solver.add_widened(loading, memory.solution)));
}

template <class K>
void put_solved(Cases<K>& cases, Slot<K::outputs> output, Index lane, const Solved& solved) {
  constexpr std::array filler{0.0};  // This pads the row to the length of the batch's longest.
  if (cases.wants(output)) cases.put(output, lane, solved.stored(), filler);
}

/// Returns the slab's state, which is the first that applies of anchor failure, bearing failure,
/// complete lift-off, a slack anchor, and contact. It also warns of each anchor or subgrade that
/// fails, since the solution assumes that they hold, and of a bonded subgrade that is in tension at
/// an anchor.
template <class K>
p::State find_state(Cases<K>& cases, Index lane, const Model& model, const Solution& solution) {
  p::State state = solution.contact_share == 0 ? p::State::lifted_off : p::State::in_contact;
  for (Index i = 0; i < std::ssize(model.anchors); ++i) {
    const double force = solution.anchor_forces[i];
    if (force > cases.row(p::anchor_capacity, lane)[i]) {
      cases.report(p::anchor_fails, lane, i, {force, 0});
      state = p::State::anchor_failure;
    }
    if (force == 0 && state == p::State::in_contact) state = p::State::anchors_slack;
    if (!model.tensionless &&
        solution.at(model.anchors[i].place, p::Side::right, Wanted::deflection).w < 0)
      cases.report(p::subgrade_pulls, lane, i);
  }
  if (const double capacity = lane_of(cases[p::bearing_capacity], lane); capacity < infinity) {
    const double pressure =
        find_extremes(solution, p::Field::pressure, p::Face::both, Sought::greatest).greatest.value;
    if (pressure > capacity) {
      cases.report(p::subgrade_fails, lane, no_item, {pressure, 0});
      if (state != p::State::anchor_failure) state = p::State::bearing_failure;
    }
  }
  return state;
}

/// Writes the results of p::summary. Call `put` for each lane, and then `finish` once.
template <class K>
class SolutionWriter {
 public:
  explicit SolutionWriter(Cases<K>& cases) : cases_(cases) {}

  void put(Index lane, const Model& model, const Solution& solution) {
    put_forces(p::dowel_shears, lane, solution.dowel_shears);
    put_forces(p::anchor_forces, lane, solution.anchor_forces);
    shares_[lane] = solution.contact_share;
    errors_[lane] = solution.error;
    states_[lane] = static_cast<double>(find_state(cases_, lane, model, solution));
  }

  void finish() {
    cases_.set(p::contact_share, load(shares_.data()));
    cases_.set(p::error, load(errors_.data()));
    cases_.set(p::state, load(states_.data()));
    cases_.set(p::radius, find_radius(cases_, cases_[p::panels_k]));
  }

 private:
  void put_forces(Slot<K::outputs> output, Index lane, const Numbers& forces) {
    if (!std::ranges::all_of(forces, [](double force) { return all_finite(force); }))
      cases_.report(overflow, lane);
    if (cases_.wants(output)) std::ranges::copy(forces, cases_.results(output, lane).begin());
  }

  Cases<K>& cases_;
  Lanes shares_{}, errors_{}, states_{};
};

}  // namespace springbed::SPRINGBED_ISA::slabs
