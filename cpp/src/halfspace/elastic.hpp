// Boussinesq's six stresses.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

Tensor stress(const Site& site, const FieldPoints& at, Real poisson);

/// By Hooke's law.
inline Tensor strain_of(const Tensor& stress, Real E, Real poisson) {
  const Real shear = (1.0 + poisson) / E;
  const Real lateral = poisson / E * (stress.xx + stress.yy + stress.zz);
  return {shear * stress.xx - lateral, shear * stress.yy - lateral, shear * stress.zz - lateral,
          shear * stress.xy,           shear * stress.xz,           shear * stress.yz};
}

/// A tensor that was given along turned axes, along x and y.
inline Tensor turned(const Tensor& own, const Turn& turn) {
  const auto [ax, ay] = turn(own.xx, own.xy);
  const auto [bx, by] = turn(own.xy, own.yy);
  const auto [xx, xy] = turn(ax, bx);
  const auto [xz, yz] = turn(own.xz, own.yz);
  return {xx, turn(ay, by)[1], own.zz, xy, xz, yz};
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
