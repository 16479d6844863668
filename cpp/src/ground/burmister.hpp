// The response of layered ground to a pressure cos mx (Burmister), by transfer matrices.
//
// The amplitudes (u, w, τ, σ) and their equations are those of layer_transfer.hpp. Displacements,
// τ and σ are continuous across an interface. The boundary conditions are
//
//   u = w = 0          on a rigid base, or else the field decays with depth,
//   τ = 0, σ = 1       on a loaded surface,
//   τ = σ = 0          on the surface above buried loads, and σ is 1 greater just below
//                      their plane than just above it.
//
// Two independent solutions that meet the lower condition are carried up to the loads, and are
// combined there to meet the loads' conditions. Carried as they are, both would grow as exp(mh)
// over a height h, and would lose their independence. So the growth is divided out, and between
// layers the pair is renormalised to the basis in which (τ + u, σ + w) is (1, 0) and (0, 1). That
// basis always exists: the ground that has been passed stores energy, so τu + σw cannot be
// negative, as it would be for a solution on which both sums vanished.
//
// The pair is copied as it passes the field depth, and the copy undergoes every later scaling and
// change of basis. The final combination therefore applies to it too, and no second pass is needed.
//
// Above buried loads a second pair is carried down from the surface. It is held in mirror image,
// which changes the signs of w and τ, so that the same upward transfer matrix serves.
//
// Each lane of a vector holds a wavenumber of its own. A few vectors cross each layer in turn, so
// that the processor overlaps their long chains of operations.
#pragma once

#include "ground/layer_transfer.hpp"
#include "ground/layers.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// A sweep carries at most so many vectors of wavenumbers.
inline constexpr Index sweep_vectors = 6;

/// Writes the amplitudes at the field depth under a unit pressure, for each vector of `m`. The
/// displacements are scaled with the G of that depth.
void layered_amplitudes(const LayeredSystem& system, std::span<const Real> m, Amplitudes* found);

/// Returns the amplitudes at a depth z in a homogeneous half-space that is loaded on its surface.
inline Amplitudes boussinesq_amplitudes(Real mz, double poisson) {
  return decay(mz) * Amplitudes{mz - (1 - 2 * poisson), mz + 2 * (1 - poisson), mz, mz + 1.0};
}

}  // namespace springbed::SPRINGBED_ISA::ground
