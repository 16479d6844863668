// The kernels for a beam on layered ground. They read and check the inputs and write the results,
// and beam_contact.hpp has the mechanics.
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "beam/collapse.hpp"
#include "beam/mesh.hpp"
#include "ground/beam_contact.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

namespace b = declared::beam;

/// Refuses an axial force, and warns that the beam's own bed is not used.
Finding check_spans(const beam::Description& beam, const Row& subgrade) {
  Finding found;
  for (Index span = 0; span + 1 < beam[b::edges].size; ++span) {
    if (beam[b::axial][span] != 0) return {&p::axial_force, 0, span};
    if (beam[b::k][span] + beam[b::k_shear][span] + (subgrade.data ? subgrade[span] : 0) > 0)
      found = {&p::own_bed};
  }
  return found;
}

/// Returns for each node whether its segment may lift off. All may, unless the input says which.
std::vector<bool> find_tensionless(const beam::Description& beam,
                                   std::span<const beam::Node> nodes) {
  std::vector<bool> is_tensionless(nodes.size());
  const Row edges = beam[b::edges];
  Index span = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    while (span + 2 < edges.size && nodes[i].x >= edges[span + 1]) ++span;
    is_tensionless[i] = !beam.states_tensionless() || beam.is_tensionless(span);
  }
  return is_tensionless;
}

/// Says why no contact was found. Either the loads have no equilibrium, which statics can show, or
/// the length in contact is too short for the splines to resolve.
///
/// `find_collapse` takes a beam on springs, so this overwrites the nodes' moduli with a Winkler
/// foundation that stands for the ground. Its modulus is arbitrary, since statics asks only where a
/// foundation can push or pull.
const Condition& explain_failure(const GroundBeam& beam) {
  constexpr double any_modulus = 1;
  for (std::size_t i = 0; i < beam.chain.nodes.size(); ++i) {
    beam::Node& node = beam.chain.nodes[i];
    node.k = any_modulus;
    node.k_shear = 0;
    node.k_bed = beam.is_tensionless[i] ? any_modulus : 0;
  }
  const Condition* collapse = find_collapse(beam.chain);
  return collapse != nullptr ? *collapse : p::loses_contact;
}

struct SolveBeam : Declaration {
  static constexpr auto name = "ground.solve_beam";
  static constexpr auto inputs =
      b::description + p::layers + std::array{b::span_subgrade, b::width, p::load_depth};
  static constexpr std::array outputs{
      b::panels,           b::bearings,          b::support_forces, b::support_moments,
      b::foundation_force, b::foundation_moment, p::error,          b::widths};
  static constexpr double cost = 200'000;
  /// A result whose estimated error is above this fraction of its peak is refused. docs/ground.md
  /// promises this value.
  static constexpr double max_error = 0.1;

  /// This is only a first guess at the room for a row of results, which grows if it must.
  static Index usual_length(const Batch& /*batch*/) { return 8; }

  static void write(Cases<SolveBeam>& cases, const beam::Description& beam,
                    const BeamSolution& solution) {
    const Index lane = beam.lane;
    beam::put_pieces(cases, b::panels, lane, std::span(solution.panels));
    beam::put_pieces(cases, b::bearings, lane, std::span(solution.zones));
    for (Index i = 0; i < beam.support_count(); ++i) {
      cases.results(b::support_forces, lane)[i] = solution.restraint_results[2 * i];
      cases.results(b::support_moments, lane)[i] = solution.restraint_results[2 * i + 1];
    }
    cases.results(b::foundation_force, lane)[0] = solution.force;
    cases.results(b::foundation_moment, lane)[0] = solution.moment;
  }

  static void run(Cases<SolveBeam>& cases) {
    beam::Mesher mesher;
    LayeredSystem system;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const beam::Description beam{cases.group<b::description>(), lane};
      std::vector<beam::Node> nodes(beam.node_count());
      std::vector<beam::Restraint> restraints(beam.restraint_count());
      LayerRows::of(cases).read(lane, system.layers);
      const double depth = lane_of(cases[p::load_depth], lane),
                   width = lane_of(cases[b::width], lane);
      const Row subgrade = cases.has(b::span_subgrade) ? cases.row(b::span_subgrade, lane) : Row{};
      if (!cases.passes(lane, mesher.mesh(beam, nodes, restraints)) ||
          !cases.passes(lane, check_spans(beam, subgrade)) ||
          !cases.passes(lane, system.set_depths(depth, depth, p::Side::below)))
        return;
      const GroundBeam on_ground{{nodes, restraints}, find_tensionless(beam, nodes)};
      const auto [contact, error] = solve_contact(on_ground, system, width);
      if (contact.fault != nullptr) return cases.report(explain_failure(on_ground), lane);
      const BeamSolution& solution = contact.beam;
      // The beam is integrated from the left, so an overflow anywhere shows at its right end.
      const beam::Panel& last = solution.panels[solution.panels.size() - 2];
      if (!std::isfinite(error + solution.moment + polynomial(last.w, 1.0)))
        return cases.report(overflow, lane);
      if (error > max_error) return cases.report(explain_failure(on_ground), lane);
      if (error > contact_tolerance) cases.report(p::rough_contact, lane, no_item, {error});
      write(cases, beam, solution);
      cases.results(p::error, lane)[0] = error;
      beam::write_widths(cases, beam, {&width});
    }
  }
};

/// This gives the Winkler modulus, reaction over deflection, at a point of a solved beam.
struct EquivalentK : Declaration {
  static constexpr auto name = "ground.equivalent_k";
  static constexpr std::array inputs{b::panels, b::x};
  static constexpr std::array outputs{p::equivalent_k};

  static void run(Cases<EquivalentK>& cases) {
    if (!beam::has_pieces<beam::Panel>(cases, b::panels)) return;
    cases.set(p::equivalent_k, from_lanes([&](Index lane) {
                const auto panels = beam::read_pieces<beam::Panel>(cases.row(b::panels, lane));
                const beam::Extent extent = beam::extent_of(panels);
                const double x = lane_of(cases[b::x], lane);
                if (!extent.holds(x))
                  cases.report(b::x_off_beam, lane, no_item, {extent.start, extent.end});
                const auto is_before = [&](const beam::Panel& panel) {
                  return panel.x <= x && panel.x < extent.end;
                };
                const beam::Panel& panel =
                    std::ranges::partition_point(panels.subspan(1), is_before)[-1];
                const double reaction = panel.value(b::Field::reaction, x);
                return reaction == 0 ? 0 : reaction / panel.value(b::Field::deflection, x);
              }));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic beam_on_ground_topic{
    kernel_table<ground::SolveBeam, ground::EquivalentK>};

}  // namespace springbed::SPRINGBED_ISA
