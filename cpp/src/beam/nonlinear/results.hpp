// What the kernels that use the Solver write alike.
#pragma once

#include "beam/nonlinear/parameters.hpp"
#include "beam/nonlinear/solver.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// Writes p::panels, p::bearings and p::error.
template <class K>
void write_solution(Cases<K>& cases, Index lane, const Model& model, Solver& solver) {
  put_pieces(cases, p::panels, lane, solver.panels());
  if (cases.wants(p::bearings)) put_pieces(cases, p::bearings, lane, solver.zones(model));
  // No estimate sees the rounding of the polynomials.
  if (cases.wants(p::error)) cases.results(p::error, lane)[0] = max(solver.error(), 1e-10);
}

/// To four digits, for a message.
inline double rounded_down(double factor) {
  if (!(factor > 1e-300)) return 0;
  const double unit = std::pow(10.0, std::floor(std::log10(factor)) - 3);
  return min(std::floor(factor / unit + 1e-6) * unit, 0.9999);
}

/// For the outcomes that say nothing of the structure.
inline const Condition& condition_of(Outcome outcome) {
  if (outcome == Outcome::too_fine) return p::too_many_waves;
  return outcome == Outcome::overflows ? overflow : no_convergence;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
