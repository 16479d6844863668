// The complementarity problem of beam_contact.hpp, on one set of splines and strips.
//
// It is solved by Júdice and Pires's block pivoting: guess which contacts are open, solve, and
// switch all that prove wrong. An open contact keeps a very soft spring, so that gⱼ + c fⱼ = 0 with
// a large compliance c. That keeps the matrix regular even if all are open, and fⱼ is negative
// where there is a gap.
//
// The springs' forces are too small to move the ground or to bend the beam. They count only in the
// beam's own equations, where fⱼ = -gⱼ/c is substituted. So each round factorises a matrix of just
// the closed contacts and the beam's other unknowns.
//
// The unknowns are the forces in the order of strips.hpp, and then the beam's other unknowns in the
// order of bending.hpp.
#pragma once

#include "ground/strips.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// A bonded contact may pull. A tensionless one is either closed or open.
enum class Contact : std::uint8_t { bonded, closed, open };

/// Starts from the given `contacts`, and leaves those of the solution. `beam_rows` are
/// Bending::equations. Returns the unknowns, or nothing if it does not converge or the `work_left`
/// runs out. The work of a round is the cube of its unknowns.
std::optional<Numbers> pivot(const StripFlexibility& ground, const Matrix& beam_rows, Index splines,
                             std::span<Contact> contacts, double& work_left);

}  // namespace springbed::SPRINGBED_ISA::ground
