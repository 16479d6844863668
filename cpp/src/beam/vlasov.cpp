#include "beam/vlasov.hpp"

#include "beam/chain.hpp"
#include "beam/segment.hpp"
#include "math/gauss.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

ShapeIntegrals<double> integrate_shape(std::span<const Node> nodes) {
  constexpr double reach = 4;  // over which a panel is exact to rounding
  Real deflection(0.0);
  Real gradient(0.0);
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    if (nodes[i + 1].x == nodes[i].x) continue;
    const auto segment = Segment<Real>::after(nodes[i]);
    for_each_cell(Segment<double>::after(nodes[i]), reach, [&](double start, double end) {
      visit_panel(start, end - start, [&](Real x, Real weight) {
        const State<Real> state = segment.at(x).state;
        deflection += weight * square(state.w);
        gradient += weight * square(slope(segment.section, state));
      });
    });
  }
  return {sum_of_lanes(deflection), sum_of_lanes(gradient), 0};
}

}  // namespace

VlasovSoil solve_on_soil(const Chain& chain, const VlasovLayer<double>& layer,
                         std::span<Support> end_springs) {
  VlasovSoil soil;
  const auto solve_at = [&](double log_gamma) {
    soil.gamma = exp(log_gamma);
    const auto [k, k_shear] = soil.foundation = layer.foundation(soil.gamma);
    for (Node& node : chain.nodes) {
      node.k = k;
      node.k_shear = k_shear;
    }
    for (Support& spring : end_springs) spring.stiffness = sqrt(k) * sqrt(k_shear);
    soil.fault = solve(chain);
  };
  const auto mismatch = [&](double log_gamma) {
    solve_at(log_gamma);
    if (soil.fault != nullptr) return not_a_number;
    ShapeIntegrals<double> shape = integrate_shape(chain.nodes);
    if (!end_springs.empty())
      shape.ends_squared = square(chain.nodes.front().state.w) + square(chain.nodes.back().state.w);
    return layer.mismatch(soil.gamma, soil.foundation, shape);
  };

  const double root = find_root(mismatch, 0.0, 1.0);
  if (soil.fault != nullptr) return soil;
  if (std::isnan(root)) return {.fault = &no_convergence};
  solve_at(root);
  if (soil.gamma < 2 * least_gamma) soil.gamma = 0;
  return soil;
}

}  // namespace springbed::SPRINGBED_ISA::beam
