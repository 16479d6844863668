// Deflection and stress in layered ground under any loads, by superposition of wavenumbers.
//
// A field is Boussinesq's closed form, where remainder.hpp subtracts that, plus the remainder. Let
// K(m) be the remainder's w, σ or u, and let ρ = (X, Y) be the vector in plan from the field point
// to a point of the load, with r = |ρ|. The scalar field S[K] that belongs to K is
//
//   k(r)/2π                        under a unit force, with k = ∫ K J₀(mr) m dm,
//   (1/π) ∫ K cos mX dm            under a unit line load along y,
//   (1/2π) ∮ f (p ρ + r² g)·n ds   under an area, with f = (1/r) ∫ K J₁(mr) dm.
//
// The area has the pressure p + g·ρ and the outward normal n. Its formula follows from the
// divergence theorem, since div(f ρ) = k and grad(r² f) = k ρ.
//
// The deflection is S[w], and σz is S[σ]. The other stresses come from the potentials Ψ = S[u/m²]
// and Φ = S[τ/m]. The horizontal displacement is -grad Ψ/2G. With a comma for derivatives by the
// field point's coordinates, and i and j for x or y, the stresses are
//
//   σij = Ψ,ij + δij (σz - S[u]) ν/(1 - ν)        σiz = -Φ,i.
//
// Compression is positive. The code writes `u` for S[u].
//
// The integrals over m come from the tables of remainder.hpp, and those round an outline from
// outlines.hpp. A few circles alone are integrated directly, by circles.hpp.
#pragma once

#include "ground/circles.hpp"
#include "ground/remainder.hpp"
#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::ground {

using halfspace::FieldPoints, halfspace::Site, halfspace::Tensor;

/// This holds the layered system of each lane, with its properties gathered into vectors.
class LaneSystems {
 public:
  std::array<LayeredSystem, lanes> systems;
  std::array<Remainder, lanes> remainders;
  Real decay_length, datum_depth;
  Mask subtracts_halfspace, has_remainder, has_base;
  Real distance_from_loads;
  /// This is the `uniform_depth` of the top layer.
  Real uniform_depth;
  /// These belong to the field layer. `top_E` is at its top, and `E` is at the field depth.
  Real top_E, E, poisson;
  CircleQuadrature circles;

  /// Derives the other members from `systems`. It must be called whenever those have changed.
  void gather();

  /// Returns each lane's tables, which are looked up on the first call after `gather`.
  const std::array<std::shared_ptr<RemainderTables>, lanes>& tables();

 private:
  std::array<std::shared_ptr<RemainderTables>, lanes> tables_;
  bool has_tables_ = false;
};

// These three functions return a field at the points `at`, under the loads that `site` holds.
// `at.z` must be `layered.distance_from_loads`, and not the field depth.

Real deflection(LaneSystems& layered, const Site& site, const FieldPoints& at);
Real vertical_stress(LaneSystems& layered, const Site& site, const FieldPoints& at);
Tensor stress(LaneSystems& layered, const Site& site, const FieldPoints& at);

}  // namespace springbed::SPRINGBED_ISA::ground
