// This file carries out the sweeps that burmister.hpp describes, and adds graded layers, in which
// the modulus rises with depth.
//
// Those are crossed in steps, each by a Taylor series. Let G = g G₀ over a step, with g linear in
// t, and let the displacements be scaled with the G₀ of its start. The equations are then
//
//   du/dt = 2τ/g - w                      dτ/dt = (1 - 2κ) σ + 2κ g u
//   dw/dt = (2 - 2κ) σ/g + (2κ - 1) u     dσ/dt = τ.
#include "ground/burmister.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// The series holds to 1e-12 with this many terms, over a step that keeps within the next two
/// limits.
constexpr int taylor_terms = 22;
/// A step is at most this many times 1/m long.
constexpr double max_graded_step = 2;
/// The modulus changes by at most this fraction in a step.
constexpr double max_modulus_change = 0.25;

/// Carries a solution through a height t/m over which g goes from 1 to 1 + `change`. The result is
/// scaled with the G of the step's end.
///
/// The series is in the fraction s of the step, so that g = 1 + `change` s. With a subscript for
/// the term in sⁿ, the products in the equations are
///
///   (g u)ₙ = uₙ + `change` uₙ₋₁        (τ/g)ₙ = τₙ - `change` (τ/g)ₙ₋₁, and likewise for σ/g.
Amplitudes taylor_step(const Amplitudes& start, Real t, Real change, double kappa) {
  Amplitudes sum = start, term = start;
  // These are the current terms of the series for τ/g and σ/g, and the previous term for u.
  Real shear_over_g(0.0), normal_over_g(0.0), previous_u(0.0);
  for (int n = 1; n <= taylor_terms; ++n) {
    shear_over_g = term.shear - change * shear_over_g;
    normal_over_g = term.normal - change * normal_over_g;
    const Real g_times_u = term.u + change * std::exchange(previous_u, term.u);
    term = (t * (1.0 / n)) * Amplitudes{2.0 * shear_over_g - term.w,
                                        (2 - 2 * kappa) * normal_over_g + (2 * kappa - 1) * term.u,
                                        (1 - 2 * kappa) * term.normal + 2 * kappa * g_times_u,
                                        term.shear};
    sum = sum + term;
  }
  return rescale_modulus(sum, 1.0 + change);
}

/// A sweep holds the same two solutions at the depth that it has come to and at the field depth.
struct SweptPair {
  SolutionPair current, at_field;

  /// Changes to the basis in which (τ + u, σ + w) is (1, 0) and (0, 1). `scale` is a factor that
  /// `current` has already taken and `at_field` has not.
  SPRINGBED_INLINE void renormalise(Real scale, bool has_passed_field) {
    const auto& [a, b] = current;
    const BasisChange change(a.shear + a.u, b.shear + b.u, a.normal + a.w, b.normal + b.w);
    current = current.in_basis(change);
    if (has_passed_field) {
      at_field = {at_field.combine(scale * change.aa, scale * change.ab),
                  at_field.combine(scale * change.ba, scale * change.bb)};
    }
  }
};

/// Carries the pair through a graded layer between two depths, of which `from` may be infinite.
///
/// Each lane takes steps of its own length, and starts at most `full_decay`/m before the end. Over
/// that distance any pair turns into the right one, and the field further back counts as zero.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void cross_graded(SweptPair& pair, const Layer& layer,
                                                       double from, double to, Real m,
                                                       bool has_passed_field) {
  const double E_slope = (to > from ? 1 : -1) * layer.gradient, end_E = layer.E_at(to);
  Real remaining = min(full_decay / m, abs(to - from));
  const Mask crosses_all = remaining == abs(to - from);
  // A lane that skips part of the layer scales `at_field` by zero, since the field has died out
  // there.
  pair.renormalise(where(crosses_all, 1.0, 0.0), has_passed_field);
  const Real start_E = where(crosses_all, layer.E_at(from), end_E - E_slope * remaining);
  for (Real travelled(0.0); any(remaining > 0.0);) {
    // E is measured from the softer end, so that a small modulus is not lost by cancellation.
    const Real E = E_slope > 0 ? start_E + E_slope * travelled : end_E - E_slope * remaining;
    const Real step =
        min(min(max_graded_step / m, max_modulus_change / layer.gradient * E), remaining);
    for (Amplitudes* solution : {&pair.current.a, &pair.current.b})
      *solution = taylor_step(*solution, m * step, E_slope * step / E, 0.5 / (1 - layer.poisson));
    pair.renormalise(1.0, has_passed_field);
    travelled += step;
    // A step that is zero, infinite or NaN finishes its lane, so that the loop always ends.
    remaining = where(step > 0.0 && step < infinity, remaining - step, 0.0);
  }
}

enum class Direction : std::uint8_t { up, down };

/// A sweep carries a pair of solutions from one boundary to the plane of the loads, for each vector
/// of wavenumbers.
class Sweep {
 public:
  std::array<SweptPair, sweep_vectors> pairs;
  /// A pair's `at_field` has yet to be multiplied by this scale of the last transfer matrix.
  std::array<Real, sweep_vectors> pending_scales;
  /// The displacements of each pair's `current` are scaled with this value of 2G.
  double two_G;

  Sweep(std::span<const Real> m, const SolutionPair& start, double start_two_G)
      : two_G(start_two_G), m_(m) {
    for (std::size_t v = 0; v < m.size(); ++v) {
      pairs[v].current = start;
      pending_scales[v] = 1.0;
    }
  }

  /// Goes from the depth `from` to the loads, and stops on the way at the field depth if that lies
  /// on this side of them.
  SPRINGBED_INLINE void go_to_loads(const LayeredSystem& system, double from, Direction direction) {
    const auto& [layers, load_depth, z, field_layer] = system;
    const bool is_upward = direction == Direction::up;
    const bool passes_field = is_upward == (z >= load_depth);
    bool has_passed_field = false;
    for (std::size_t count = 0; count < layers.size(); ++count) {
      const std::size_t i = is_upward ? layers.size() - 1 - count : count;
      const Layer& layer = layers[i];
      // The layer that holds the field depth is crossed in two parts, and any other in one.
      for (bool stops_at_field = passes_field && i == field_layer;; stops_at_field = false) {
        const double end = stops_at_field ? z : clamp(load_depth, layer.top, layer.bottom);
        if (is_upward ? end < from : end > from)
          cross(layer, std::exchange(from, end), end, has_passed_field);
        if (!stops_at_field) break;
        const double ratio = layer.two_G_at(z) / two_G;
        for (std::size_t v = 0; v < m_.size(); ++v) {
          pairs[v].at_field = pairs[v].current.with_modulus_ratio(ratio);
          pending_scales[v] = 1.0;
        }
        has_passed_field = true;
      }
      if (from == load_depth && has_passed_field == passes_field) return;
    }
  }

 private:
  SPRINGBED_INLINE void cross(const Layer& layer, double from, double to, bool has_passed_field) {
    const bool renormalises = std::exchange(has_moved_, true);
    const double ratio = from < infinity ? layer.two_G_at(from) / two_G : 1;
    two_G = layer.two_G_at(to);
    for (std::size_t v = 0; v < m_.size(); ++v) {
      if (renormalises)
        pairs[v].renormalise(std::exchange(pending_scales[v], 1.0), has_passed_field);
      pairs[v].current = pairs[v].current.with_modulus_ratio(ratio);
    }
    if (layer.gradient > 0) [[unlikely]] {
      for (std::size_t v = 0; v < m_.size(); ++v)
        cross_graded(pairs[v], layer, from, to, m_[v], has_passed_field);
      return;
    }
    std::array<LayerTransfer, sweep_vectors> transfers;
    for (std::size_t v = 0; v < m_.size(); ++v)
      transfers[v] = LayerTransfer(m_[v] * abs(to - from), layer.poisson);
    for (std::size_t v = 0; v < m_.size(); ++v) {
      transfers[v].carry(pairs[v].current);
      pending_scales[v] = transfers[v].scale();
    }
  }

  std::span<const Real> m_;
  bool has_moved_ = false;
};

/// Combines vector `v` of the two sweeps that have met at buried loads.
Amplitudes buried_amplitudes(const LayeredSystem& system, const Sweep& above, const Sweep& below,
                             std::size_t v) {
  const auto& [upper, upper_at_field] = above.pairs[v];
  const auto& [lower, lower_at_field] = below.pairs[v];
  const BasisChange unit_displacements(upper.a.u, upper.b.u, upper.a.w, upper.b.w);
  const double ratio = above.two_G / below.two_G;
  // This gives the upper solution that has the displacements of `under` on the loads' plane. It is
  // taken at the depth of `pair`, and is turned back from its mirror image.
  const auto matching = [&](const SolutionPair& pair, const Amplitudes& under) {
    const Amplitudes mirrored =
        pair.in_basis(unit_displacements).combine(ratio * under.u, -ratio * under.w);
    return Amplitudes{mirrored.u, -mirrored.w, -mirrored.shear, mirrored.normal};
  };
  const Amplitudes a = matching(upper, lower.a), b = matching(upper, lower.b);
  // The second solution of this basis has no jump in τ and a unit jump in σ.
  const BasisChange unit_jumps(lower.a.shear - a.shear, lower.b.shear - b.shear,
                               lower.a.normal - a.normal, lower.b.normal - b.normal);
  return system.z >= system.load_depth
             ? below.pending_scales[v] * lower_at_field.combine(unit_jumps.ba, unit_jumps.bb)
             : above.pending_scales[v] *
                   matching(upper_at_field, lower.combine(unit_jumps.ba, unit_jumps.bb));
}

/// Completes the solution for buried loads, given the sweep that has come up to them from `below`.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void finish_buried(const LayeredSystem& system,
                                                        std::span<const Real> m, const Sweep& below,
                                                        Amplitudes* found) {
  // The surface is free of traction, and has a unit u in one solution and a unit w in the other.
  Sweep above(m, {{1.0, 0.0, 0.0, 0.0}, {0.0, 1.0, 0.0, 0.0}}, below.two_G);
  above.go_to_loads(system, /*from=*/0, Direction::down);
  for (std::size_t v = 0; v < m.size(); ++v) found[v] = buried_amplitudes(system, above, below, v);
}

}  // namespace

SPRINGBED_FLATTEN void layered_amplitudes(const LayeredSystem& system, std::span<const Real> m,
                                          Amplitudes* found) {
  // The pair starts with a unit τ and a unit σ. On a half-space, each traction causes the
  // displacement `direct` along itself and `coupled` at right angles. On a rigid base both are
  // zero.
  const Layer& last = system.layers.back();
  const bool has_base = last.bottom < infinity;
  const double direct = has_base ? 0 : 2 * (1 - last.poisson);
  const double coupled = has_base ? 0 : 2 * last.poisson - 1;
  Sweep below(m, {{direct, coupled, 1.0, 0.0}, {coupled, direct, 0.0, 1.0}},
              last.two_G_at(last.top));
  // That pair holds at any depth of a uniform half-space, but a graded one starts from infinity.
  const double start = has_base || last.gradient > 0 ? last.bottom : system.deepest_feature();
  below.go_to_loads(system, start, Direction::up);
  if (system.load_depth > 0) return finish_buried(system, m, below, found);
  for (std::size_t v = 0; v < m.size(); ++v) {
    // The second solution of this basis has τ = 0 and σ = 1 on the surface.
    const auto& [a, b] = below.pairs[v].current;
    const BasisChange unit_tractions(a.shear, b.shear, a.normal, b.normal);
    const Real scale = below.pending_scales[v];
    found[v] =
        below.pairs[v].at_field.combine(scale * unit_tractions.ba, scale * unit_tractions.bb);
  }
}

}  // namespace springbed::SPRINGBED_ISA::ground
