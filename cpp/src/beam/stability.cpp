// This file makes the count of stability.hpp, by a forward sweep without loads.
#include "beam/stability.hpp"

#include "beam/restraint.hpp"
#include "beam/segment_transfer.hpp"
#include "elements/element.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// Returns whether a segment with both ends clamped is below its first buckling load.
bool is_stable_when_clamped(const Section<double>& s, double length, const Basis<double>& basis) {
  // A section's `k_shear` includes the axial tension. A net compression of GA buckles it in shear.
  if (s.k_shear * s.per_GA <= -1) return false;
  // X is ((r₁ + r₂) L/2)² for the characteristic roots ±r₁ and ±r₂ of elements/section.hpp. If it
  // is not negative, even an infinite beam is stable. The two divisors change sign where the
  // clamped segment buckles in a symmetric and in an antisymmetric mode. They turn positive again
  // at higher modes, which the limit X > -π² excludes. With no foundation or shear deformation,
  // that limit is Euler's load 4π² EI/L².
  const double X = 0.25 * length * length * squared_decay_rate(s);
  const Divisors<double> divisor = divisors(s, length, basis.half.S);
  return X >= 0 || (X > -pi * pi && divisor.even > 0 && divisor.odd > 0);
}

/// Returns whether the pivot S₂₂ + c is positive, which belongs to the rotation just before a joint
/// of stiffness c. After a rigid support `unit` is zero, and S₂₂ may have to come from `det`/`ww`.
bool has_positive_joint_pivot(const Substructure<double>& part, const Restraint& joint) {
  const double spring = joint.rotational_stiffness;
  if (spring == infinity) return true;
  return part.unit == 0 ? part.tt > 0 || part.det + spring * part.ww > 0
                        : part.tt + spring * part.unit > 0;
}

enum class Compression : std::uint8_t { ignored, included };

/// Returns whether the beam's stiffness is positive definite.
bool is_stable(const Chain& chain, Compression compression) {
  Substructure<double> part;
  for (std::size_t i = 0; i + 1 < chain.nodes.size(); ++i) {
    const Node& node = chain.nodes[i];
    if (node.is_joint() && !has_positive_joint_pivot(part, chain.restraint(node.restraint)))
      return false;
    if (node.is_restrained()) part = restrain(part, node.restraint, chain, left_sense);
    const double length = chain.nodes[i + 1].x - node.x;
    if (length == 0) continue;
    const double k_shear =
        node.k_shear + (compression == Compression::included ? node.axial : max(node.axial, 0));
    const Section<double> section = make_section(node.EI, node.k, k_shear, node.GA);
    const Basis<double> basis = make_basis(section, length);
    if (k_shear < 0 && !is_stable_when_clamped(section, length, basis)) return false;
    // The pivot is positive definite if its entry for θ and its determinant are positive. The
    // determinant has the sign of `unit` beyond the segment.
    const Halves<double> halves = exact_halves(section, length, basis.half);
    if (part.tt + 0.5 * part.unit * (halves.even.tt + halves.odd.tt) < 0 && part.unit > 0)
      return false;
    part.carry(StiffnessTransfer<double>(section, length, basis.half, basis.one));
    if (part.unit <= 0) return false;
    rescale(part);
  }
  // The last pivot is S alone.
  return !(part.det <= 0 || (part.unit > 0 && part.tt < 0));
}

}  // namespace

SPRINGBED_NOINLINE const Condition* diagnose(const Chain& chain, bool is_finite,
                                             bool is_compressed) {
  if (chain.ends != nullptr) return is_finite ? nullptr : &overflow;
  if (is_finite && (!is_compressed || is_stable(chain, Compression::included))) return nullptr;
  if (!is_stable(chain, Compression::ignored)) return &p::mechanism;
  return is_compressed && !is_stable(chain, Compression::included) ? &p::buckling : &overflow;
}

}  // namespace springbed::SPRINGBED_ISA::beam
