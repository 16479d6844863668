// Solving whole beams.
#include <algorithm>
#include <vector>

#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "beam/bearing.hpp"
#include "beam/contact.hpp"
#include "beam/mesh.hpp"
#include "beam/vlasov.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam {
namespace {

struct Resultant {
  double force = 0, moment = 0;  // about x = 0
};

/// The foundation's reaction on each segment follows from that segment's equilibrium.
Resultant foundation_resultant(std::span<const Node> nodes) {
  Resultant total;
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const double length = nodes[i + 1].x - node.x;
    if (length == 0 || (node.k == 0 && node.k_shear == 0)) continue;
    const State<double> end = nodes[i + 1].state_before();
    const double force =
        node.k == 0 ? 0 : end.Q - node.state.Q + 0.5 * (node.q_start + node.q_end) * length;
    total.force += force;
    total.moment += force * node.x +
                    (end.Q + (node.q_start + 2 * node.q_end) * length * (1.0 / 6)) * length -
                    (end.M - node.state.M) - node.axial * (end.w - node.state.w);
  }
  return total;
}

constexpr std::array solution{p::nodes, p::support_forces, p::support_moments, p::foundation_force,
                              p::foundation_moment};

/// The nodes of the mesh, and a few for points of lift-off.
Index usual_nodes(const Batch& batch, bool end_springs) {
  const auto count = [&](const Quantity& input) { return batch.row_length(input.axis); };
  const Array& lifts = batch.input(p::tensionless);
  const bool may_lift = lifts.data != nullptr && (lifts.rank > 0 || *lifts.data != 0);
  return count_nodes(count, end_springs) + (may_lift ? 4 : 0);
}

/// Meshes a lane's beam in the place of its result, or reports why it cannot.
template <class K>
std::optional<Chain> mesh_in_place(Cases<K>& cases, const Description& beam, Mesher& mesher,
                                   std::span<Restraint> restraints) {
  const std::span nodes(reinterpret_cast<Node*>(cases.results(p::nodes, beam.lane).data()),
                        beam.node_count());
  if (!cases.passes(beam.lane, mesher.mesh(beam, nodes, restraints))) return {};
  return Chain{nodes, restraints};
}

/// Writes the supports' reactions, and returns the foundation's.
template <class K>
Resultant react(Cases<K>& cases, Index lane, const Chain& chain) {
  Resultant foundation = foundation_resultant(chain.nodes);
  const std::span<double> forces = cases.results(p::support_forces, lane);
  const std::span<double> moments = cases.results(p::support_moments, lane);
  for (std::size_t i = 0; i < chain.nodes.size() && !chain.restraints.empty(); ++i) {
    const Node& node = chain.nodes[i];
    if (node.restraint <= 0) continue;
    const auto index = static_cast<std::size_t>(node.restraint) - 1;
    const State<double>& before = chain.nodes[i - 1].state;
    const double force = chain.restraints[index].stiffness == 0 ? 0 : node.state.Q - before.Q;
    if (index < forces.size()) {
      forces[index] = force;
      moments[index] =
          chain.restraints[index].rotational_stiffness == 0 ? 0 : before.M - node.state.M;
      if (!std::isfinite(force + moments[index])) cases.report(overflow, lane);
    } else {
      foundation = {foundation.force + force, foundation.moment + force * node.x};
    }
  }
  return foundation;
}

/// Writes what a solved lane has of the `solution`, and its widths if it has any.
template <class K>
void finish(Cases<K>& cases, const Description& beam, const Chain& chain, const Row& width) {
  const auto [force, moment] = react(cases, beam.lane, chain);
  if (!std::isfinite(force + moment)) cases.report(overflow, beam.lane);
  cases.results(p::foundation_force, beam.lane)[0] = force;
  cases.results(p::foundation_moment, beam.lane)[0] = moment;
  put_pieces(cases, p::nodes, beam.lane, std::span<const Node>(chain.nodes));
  write_widths(cases, beam, width);
}

struct Solve : Declaration {
  static constexpr auto name = "beam.solve";
  static constexpr auto inputs = p::description + p::bed;
  static constexpr auto outputs = solution + std::array{p::widths.rule(Rule::needs, p::span_width)};
  static constexpr double cost = 100;

  static Index usual_length(const Batch& batch) { return usual_nodes(batch, false); }

  struct Memory {
    Mesher mesher;
    std::vector<Restraint> restraints;
    ChainSolver bonded;
    LiftOffSolver lifting;
  };

  /// The lanes that one solver takes.
  struct Queue {
    std::array<Chain, lanes> chains;
    std::array<Index, lanes> owners;
    std::size_t size = 0;

    void add(const Chain& chain, Index lane) {
      owners[size] = lane;
      chains[size++] = chain;
    }
    [[nodiscard]] std::span<Chain> all() { return std::span(chains).first(size); }
  };

  static void conclude(Cases<Solve>& cases, Index lane, const Chain& chain,
                       const Condition* fault) {
    if (!cases.passes(lane, {fault})) return;
    const Description beam = describe(cases, lane);
    finish(cases, beam, chain, beam.width);
  }

  // Most beams on soil bear all along. So unless one is stated to be tensionless, it is first
  // solved as bonded, and searched for lift-off only if that cannot be ruled out.
  static void run(Cases<Solve>& cases, Memory& memory) {
    const Index count = describe(cases, 0).restraint_count();
    memory.restraints.resize(cases.size() * count);
    Queue bonded, lifting;
    std::array<bool, lanes> may_lift{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Description beam = describe(cases, lane);
      const auto chain = mesh_in_place(cases, beam, memory.mesher,
                                       std::span(memory.restraints).subspan(lane * count, count));
      if (!chain) break;
      const Lifting lifts = beam.lifting();
      if (lifts == Lifting::without_bed) cases.report(p::no_bed, lane);
      may_lift[lane] = lifts == Lifting::possible;
      (may_lift[lane] && beam.states_tensionless() ? lifting : bonded).add(*chain, lane);
      if (chain->nodes.size() > 2000) checkpoint();
    }
    Faults faults = bonded.size > 0 ? memory.bonded.solve(bonded.all()) : Faults{};
    for (std::size_t i = 0; i < bonded.size; ++i) {
      const Index lane = bonded.owners[i];
      if (faults[i] == nullptr && may_lift[lane] && !surely_bears(bonded.chains[i].nodes)) {
        lifting.add(bonded.chains[i], lane);
      } else {
        conclude(cases, lane, bonded.chains[i], faults[i]);
      }
    }
    if (lifting.size > 0) faults = memory.lifting.solve(lifting.all());
    for (std::size_t i = 0; i < lifting.size; ++i)
      conclude(cases, lifting.owners[i], lifting.chains[i], faults[i]);
  }
};

struct SolveOnSoil : Declaration {
  static constexpr auto name = "beam.solve_vlasov";
  static constexpr auto inputs =
      p::description +
      std::array{p::soil_E, p::soil_poisson, p::soil_depth, p::width, p::beyond_ends};
  static constexpr auto outputs =
      solution + std::array{p::widths, p::gamma, p::of_soil(p::k), p::of_soil(p::k_shear)};
  static constexpr double cost = 10'000;

  static Index usual_length(const Batch& batch) {
    return usual_nodes(batch, *batch.input(p::beyond_ends).data != 0);
  }

  static void run(Cases<SolveOnSoil>& cases) {
    Mesher mesher;
    std::vector<Restraint> restraints;
    std::array<VlasovSoil, lanes> soils;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Description beam{cases.group<p::description>(), lane,
                             cases.choice<bool>(p::beyond_ends)};
      restraints.resize(beam.restraint_count());
      const auto chain = mesh_in_place(cases, beam, mesher, restraints);
      if (!chain || (beam.lifting() != Lifting::none && !cases.refuse(p::tensionless_soil))) return;
      const auto at = [&](Real values) { return lane_of(values, lane); };
      const double width = at(cases[p::width]);
      const VlasovLayer layer(at(cases[p::soil_E]), at(cases[p::soil_poisson]),
                              at(cases[p::soil_depth]), width);
      const auto supports = std::span(restraints).first(beam.support_count());
      soils[lane] = solve_on_soil(*chain, layer, supports.subspan(beam[p::support_x].size));
      if (soils[lane].fault != nullptr) return cases.report(*soils[lane].fault, lane);
      finish(cases, beam, *chain, {&width});
    }
    cases.set(p::gamma, from_lanes([&](Index lane) { return soils[lane].gamma; }));
    cases.set(p::k, from_lanes([&](Index lane) { return soils[lane].foundation.k; }));
    cases.set(p::k_shear, from_lanes([&](Index lane) { return soils[lane].foundation.k_shear; }));
  }
};

/// Of a rectangle, or of a section whose second moment of area is given.
struct Rigidity : Declaration {
  static constexpr auto name = "beam._rigidity";
  static constexpr std::array inputs{p::section_E, p::inertia, p::section_depth, p::section_width};
  static constexpr std::array outputs{p::rigidity};

  static void run(Cases<Rigidity>& cases) {
    const Rows E = cases.rows(p::section_E);
    std::vector<Real> spans(E.size());
    for (Index i = 0; i < E.size(); ++i) {
      if (cases.has(p::inertia)) {
        spans[i] = E[i] * cases.rows(p::inertia)[i];
      } else {
        const Real depth = cases.rows(p::section_depth)[i];
        spans[i] = E[i] * cases.rows(p::section_width)[i] * depth * square(depth) / Real(12.0);
      }
    }
    cases.set(p::rigidity, spans);
  }
};

/// With no `run`, only the shapes and the rules of its inputs are checked.
struct CheckSpans : Declaration {
  static constexpr auto name = "beam._check_spans";
  static constexpr auto inputs = p::spans + p::bed;
};

struct CheckHinges : Declaration {
  static constexpr auto name = "beam._check_hinges";
  static constexpr std::array inputs{p::hinges, p::hinge_springs};
};

}  // namespace
}  // namespace beam

extern constinit const Topic beam_topic{kernel_table<beam::Solve, beam::SolveOnSoil, beam::Rigidity,
                                                     beam::CheckSpans, beam::CheckHinges>};

}  // namespace springbed::SPRINGBED_ISA
