// Deflection and stress in layered ground under any loads.
#pragma once

#include "ground/response.hpp"
#include "ground/wheels.hpp"
#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::ground {

using halfspace::FieldPoints, halfspace::Site, halfspace::Tensor;

/// The ground, and the level in it, of each lane.
class Levels {
 public:
  std::array<Sounding, lanes> soundings;
  std::array<Remainder, lanes> remainders;
  Real reach, datum;
  Mask has_halfspace, has_remainder, has_base;
  Real gap;  // from the loads' plane
  Real even_depth;
  Real surface_E, E, poisson;  // of the layer that is wanted, at its top and at the level
  Wheels wheels;

  /// Fills in the rest from the soundings.
  void gather();

  const std::array<std::shared_ptr<Response>, lanes>& responses();

 private:
  std::array<std::shared_ptr<Response>, lanes> responses_;
};

// The depth of the points is their `gap`.

Real deflection(Levels& levels, const Site& site, const FieldPoints& at);
Real vertical_stress(Levels& levels, const Site& site, const FieldPoints& at);
Tensor stress(Levels& levels, const Site& site, const FieldPoints& at);

}  // namespace springbed::SPRINGBED_ISA::ground
