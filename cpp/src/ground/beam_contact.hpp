// A beam in smooth contact with layered ground, with lift-off, by Galerkin's method.
//
// The pressure is a sum of products of a shape along the beam and a shape across it. Those along
// are the splines bᵢ of bending.hpp. Those across are "strips": the width is cut into equal cells
// in Chebyshev's angle, and a strip belongs to two cells that mirror each other. It is the
// combination of the even terms of contact.hpp that vanishes at the middles of all other cells.
// Every product has a unit resultant, so its coefficient fⱼ is the contact force near one place.
// The force of a spline in bending.hpp is the sum of these over its strips.
//
// The beam stays straight across its width. The gap under it, weighted by product j, is
//
//   gⱼ = Σ Fⱼₖ fₖ - ∫ bᵢ w dx,
//
// where F is the ground's flexibility, w is the beam's deflection and bᵢ is the product's spline.
// The conditions of contact are
//
//   gⱼ = 0                             where the beam is bonded to the ground,
//   fⱼ ≥ 0,  gⱼ ≥ 0,  fⱼ gⱼ = 0        where it is tensionless.
//
// With the beam's own equations, this is a linear complementarity problem, which pivoting.hpp
// solves. Most beams touch everywhere, and that solution is much cheaper, so it is tried first.
//
// The numbers of splines and strips are raised until two solutions agree.
#pragma once

#include "ground/bending.hpp"
#include "ground/contact.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// The beam's solution is empty if there is a fault.
struct ContactSolution {
  BeamSolution beam;
  const Condition* fault = nullptr;
};

/// Solves a beam that lies at the system's load depth, which must be its field depth too.
Refined<ContactSolution> solve_contact(const GroundBeam& beam, const LayeredSystem& system,
                                       double width);

}  // namespace springbed::SPRINGBED_ISA::ground
