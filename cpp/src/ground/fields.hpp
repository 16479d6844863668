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
  Real decay_length, datum_depth;
  Mask subtracts_halfspace, has_remainder, has_base;
  Real distance_from_loads;
  /// This is the `uniform_depth` of the top layer.
  Real uniform_depth;
  /// These belong to the field layer. `top_E` is at its top, and `E` is at the field depth.
  Real top_E, E, poisson;

  /// Returns a system for the caller to fill, which serves this lane and all later ones. Lanes must
  /// be given in order, starting with the first, and `gather` must follow.
  LayeredSystem& start_at(Index lane);
  /// Derives the other members from the systems.
  void gather();

  [[nodiscard]] const LayeredSystem& system(Index lane) const { return systems_[owners_[lane]]; }
  [[nodiscard]] const Remainder& remainder(Index lane) const { return remainders_[owners_[lane]]; }
  [[nodiscard]] bool are_alike() const { return owners_.back() == 0; }

  /// Returns each lane's tables, which are looked up on the first call after `gather`.
  const std::array<std::shared_ptr<RemainderTables>, lanes>& tables();

 private:
  /// Each lane's system is kept at the first of the lanes that share it, which is its owner.
  std::array<Index, lanes> owners_{};
  std::array<LayeredSystem, lanes> systems_;
  std::array<Remainder, lanes> remainders_;
  std::array<std::shared_ptr<RemainderTables>, lanes> tables_;
  bool has_tables_ = false;
};

/// These are the integrals of circles.hpp for a vector of cases. They are zero in the lanes that
/// have no remainder, or that are left to the tables.
struct DirectIntegrals {
  CircleIntegrals<Real> values;
  Mask needs_tables;

  /// Returns `from_tables`/2π in the lanes that need the tables, and `direct` in the others.
  [[nodiscard]] Real merge(Real direct, Real from_tables) const {
    return where(needs_tables, halfspace::per_turn * from_tables, direct);
  }
};

/// This takes a CircleQuadrature through the tiles and the rows of a batch.
class DirectIntegrator {
 public:
  explicit DirectIntegrator(FieldKind kind) : quadrature_(kind) {}

  /// The vector has `count` cases, and starts at this place. `x` and `y` run from there to the end
  /// of its last row.
  DirectIntegrals integrate(const LaneSystems& layered, const halfspace::Loads& loads, const Row& x,
                            const Row& y, NestPlace place, Index count);

 private:
  CircleQuadrature quadrature_;
  /// The quadrature is set for this tile and this row.
  Index tile_ = -1, row_ = -1;
  bool suits_row_ = false;
};

/// This is all that a field is found from. `at.z` must be `layered.distance_from_loads`, and not
/// the field depth.
struct LoadedLayers {
  LaneSystems& layered;
  const Site& site;
  const FieldPoints& at;
  const DirectIntegrals& direct;
};

Real deflection(const LoadedLayers& ground);
Real vertical_stress(const LoadedLayers& ground);
Tensor stress(const LoadedLayers& ground);

}  // namespace springbed::SPRINGBED_ISA::ground
