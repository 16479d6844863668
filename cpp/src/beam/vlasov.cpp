#include "beam/vlasov.hpp"

#include <vector>

#include "beam/chain.hpp"
#include "beam/segment.hpp"
#include "math/gauss.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// Calls `visit(segment, point, weight)` for a quadrature along the beam.
template <class Visit>
void integrate(std::span<const Node> nodes, const Visit& visit) {
  // A Gauss panel is exact to rounding over this many radians or e-folds of a wave.
  constexpr double panel_phase = 4;
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    if (nodes[i + 1].x == nodes[i].x) continue;
    const auto segment = Segment<Real>::after(nodes[i]);
    for_each_cell(Segment<double>::after(nodes[i]), panel_phase, [&](double start, double end) {
      visit_panel(start, end - start,
                  [&](Real x, Real weight) { visit(segment, segment.at(x), weight); });
    });
  }
}

ShapeIntegrals<double> integrate_shape(std::span<const Node> nodes) {
  Real deflection(0.0);
  Real gradient(0.0);
  integrate(nodes, [&](const Segment<Real>& segment, const Point<Real>& point, Real weight) {
    deflection += weight * square(point.state.w);
    gradient += weight * square(slope(segment.section, point.state));
  });
  return {sum_of_lanes(deflection), sum_of_lanes(gradient), 0};
}

/// Of a solved beam with its soil and loads, by Clapeyron's theorem.
double potential_energy(const Chain& chain) {
  Real of_lines(0.0);
  integrate(chain.nodes, [&](const Segment<Real>&, const Point<Real>& point, Real weight) {
    of_lines += weight * point.q * point.state.w;
  });
  double work = sum_of_lanes(of_lines);
  for (std::size_t i = 0; i < chain.nodes.size(); ++i) {
    const Node& node = chain.nodes[i];
    work += node.force * node.state.w + node.moment * node.state.theta;
    if (node.restraint <= 0) continue;
    const Restraint& support = chain.restraint(node.restraint);
    const State<double>& before = chain.nodes[i - 1].state;
    work += (node.state.Q - before.Q) * support.settlement +
            (before.M - node.state.M) * support.rotation;
  }
  return -0.5 * work;
}

/// Each ln γ at which the mismatch rises through zero, which is where the energy has a minimum.
/// Below the first sample the soil hardly depends on γ, so there is one at most. Past `log_local`
/// the soil spreads a load over little of the beam, and a large mismatch only grows.
template <class Mismatch>
std::vector<double> find_minima(const Mismatch& mismatch, double log_local) {
  constexpr double first = -1.2, last = 30, least_step = 0.2, tolerance = 1e-14;
  std::vector<double> roots;
  double previous = -infinity;
  double previous_value = -1;
  for (double x = first; x < last;) {
    const double value = mismatch(x);
    if (previous_value < 0 && value >= 0) {
      const double slope = x == first ? 1 : (value - previous_value) / (x - previous);
      roots.push_back(find_root(mismatch, x - value / slope, slope, tolerance, previous, x));
    }
    if (x > log_local && value > 0.7) break;
    previous = x;
    previous_value = value;
    x += abs(value) > least_step ? min(abs(value), 1) : least_step;
  }
  return roots;
}

}  // namespace

VlasovSoil solve_on_soil(const Chain& chain, const VlasovLayer<double>& layer,
                         std::span<Restraint> end_springs) {
  VlasovSoil soil;
  const auto solve_at = [&](double log_gamma) {
    soil.gamma = exp(log_gamma);
    const auto [k, k_shear] = soil.foundation = layer.foundation(soil.gamma);
    for (Node& node : chain.nodes) {
      node.k = k;
      node.k_shear = k_shear;
    }
    for (Restraint& spring : end_springs) spring.stiffness = sqrt(k) * sqrt(k_shear);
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

  const double length = chain.nodes.back().x - chain.nodes.front().x;
  const std::vector<double> roots = find_minima(mismatch, log(20 * layer.decay_length() / length));
  double root = roots.empty() ? find_root(mismatch, 0.0, 1.0) : roots[0];
  if (roots.size() > 1) {
    root = std::ranges::min(roots, {}, [&](double log_gamma) {
      solve_at(log_gamma);
      return soil.fault == nullptr ? potential_energy(chain) : infinity;
    });
  }
  if (std::isnan(root)) return {.fault = soil.fault != nullptr ? soil.fault : &no_convergence};
  solve_at(root);
  if (soil.gamma < 2 * least_gamma) soil.gamma = 0;
  return soil;
}

}  // namespace springbed::SPRINGBED_ISA::beam
