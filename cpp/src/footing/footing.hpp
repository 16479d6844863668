// A footing between two springs that are prestressed against each other, with rise positive.
// Horvath, "Analysis of Vertically Anchored Foundation Elements" (2001), Eqs. 1 to 6.
#pragma once

#include "batch/cases.hpp"
#include "footing/parameters.hpp"

namespace springbed::SPRINGBED_ISA::footing {

namespace p = declared::footing;

/// Linear, or linear between the origin and the points of a curve.
class Subgrade {
 public:
  template <class K>
  explicit Subgrade(const Cases<K>& cases)
      : settlement_(cases.rows(p::curve_settlement)),
        force_(cases.rows(p::curve_force)),
        k_(cases.has(p::k_subgrade) ? cases[p::k_subgrade] : Real(0.0)),
        k_unloading_(cases.has(p::k_unloading) ? cases[p::k_unloading] : Real(0.0)) {}

  [[nodiscard]] Real strength() const {
    return force_.size() == 0 ? Real(infinity) : force_[force_.size() - 1];
  }
  [[nodiscard]] Real k_unloading() const { return k_unloading_; }  // 0 if it unloads as it loaded

  /// These are the changes in the sinkage and in the contact force.
  struct Increment {
    Real sinkage, force;
  };

  /// What follows from the contact force `start`, when force_weight·force + sinkage_weight·sinkage
  /// grows by `change`. It stops where contact is lost, or at the curve's end.
  [[nodiscard]] Increment increment(Real start, Real change, Real force_weight,
                                    Real sinkage_weight) const {
    const Mask down = change > 0.0;
    Real left = abs(change);
    Increment total{0.0, 0.0};
    const auto walk = [&](Real room, Real k) {  // `room` in force
      const Real cost = force_weight + sinkage_weight / k;
      const Mask used = room > 0.0 && left > 0.0;
      const Real force = where(used, min(room, left / cost), 0.0);
      total = {total.sinkage + where(used, force / k, 0.0), total.force + force};
      left = where(used, where(force < room || force == infinity, 0.0, left - force * cost), left);
    };
    walk(where(down || k_unloading_ == 0.0, 0.0, start), k_unloading_);
    left = where(down || k_unloading_ == 0.0, left, 0.0);
    if (force_.size() == 0) walk(where(down, infinity, start), k_);
    const auto walk_piece = [&](Index i, Mask wanted) {
      const Real low = i == 0 ? Real(0.0) : force_[i - 1];
      const Real k =
          (force_[i] - low) / (settlement_[i] - (i == 0 ? Real(0.0) : settlement_[i - 1]));
      walk(
          where(wanted, where(down, force_[i] - max(low, start), min(force_[i], start) - low), 0.0),
          k);
    };
    for (Index i = 0; i < force_.size(); ++i) walk_piece(i, down);
    for (Index i = force_.size(); i-- > 0;) walk_piece(i, !down);
    return {copysign(total.sinkage, change), copysign(total.force, change)};
  }

  [[nodiscard]] Real sinkage(Real start, Real added_force) const {
    return increment(start, added_force, 1.0, 0.0).sinkage;
  }

 private:
  Rows settlement_, force_;
  Real k_, k_unloading_;
};

struct Limit {
  Real uplift, rise;
};

/// The bounds of Eqs. 3 and 4, each as though no failure came first.
struct Footing {
  Subgrade subgrade;
  Real prestress, k_anchor, anchor_capacity, bearing_capacity;

  template <class K>
  explicit Footing(const Cases<K>& cases)
      : subgrade(cases),
        prestress(cases[p::prestress]),
        k_anchor(cases[p::k_anchor]),
        anchor_capacity(cases[p::anchor_capacity]),
        bearing_capacity(min(cases[p::bearing_capacity], subgrade.strength())) {}

  [[nodiscard]] Real anchor_force(Real rise) const { return max(prestress + k_anchor * rise, 0.0); }
  [[nodiscard]] Real contact_force(Real rise) const {
    return max(prestress + subgrade.increment(prestress, -rise, 0.0, 1.0).force, 0.0);
  }

  [[nodiscard]] Limit lift_off() const {
    const Real rise = 0.0 - subgrade.sinkage(prestress, -prestress);
    return {anchor_force(rise), rise};
  }
  [[nodiscard]] Limit slack() const {
    const Real rise = 0.0 - prestress / k_anchor;
    return {0.0 - contact_force(rise), rise};
  }
  [[nodiscard]] Limit anchor_failure() const {
    const Real rise = (anchor_capacity - prestress) / k_anchor;
    return {anchor_capacity - contact_force(rise), rise};
  }
  [[nodiscard]] Limit bearing_failure() const {
    const Real rise = -subgrade.sinkage(prestress, bearing_capacity - prestress);
    return {anchor_force(rise) - bearing_capacity, rise};
  }
};

}  // namespace springbed::SPRINGBED_ISA::footing
