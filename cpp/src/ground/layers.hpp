// The description of layered ground: horizontal, bonded, isotropic elastic layers.
//
// The depth z is measured downward from the surface. Within a layer Poisson's ratio ν is constant,
// and the moduli are
//
//   E(z) = E + gradient (z - top)        2G(z) = E(z)/(1 + ν).
//
// The last layer is either infinitely thick or bonded to a rigid base. Vertical loads act on one
// horizontal plane, and results are wanted at field points on another, at the "field depth".
//
// The files of this folder build on each other in this order:
//
//   layer_transfer, burmister   They solve the layers under a pressure cos mx.
//   hankel_filter, remainder    They integrate over the wavenumber m, for a concentrated load.
//   outlines, circles, fields   They sum over loads of any shape, for kernels.cpp.
//   contact                     It gives the ground's flexibility matrix, for footing.cpp.
//   strips, bending, pivoting   They couple a beam to that flexibility,
//   beam_contact                and this refines their solution, for beam.cpp.
//
// consolidation.cpp stands apart, since it takes its stresses from a homogeneous half-space.
//
// A "case" is one problem of a batch. `Real` is a SIMD vector of doubles, whose elements are called
// lanes, and `Mask` has one truth value for each lane.
#pragma once

#include <optional>
#include <vector>

#include "batch/cases.hpp"
#include "ground/parameters.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::ground {

namespace p = declared::ground;

/// Fröhlich's concentration factor has this value in Boussinesq's solution.
inline constexpr double boussinesq_concentration = 3;

/// A layer lies between the depths `top` and `bottom`, and has the modulus `E` at its top.
struct Layer {
  double top, bottom;
  double E, gradient, poisson;

  [[nodiscard]] double E_at(double z) const { return E + gradient * (z - top); }
  [[nodiscard]] double two_G_at(double z) const { return E_at(z) / (1 + poisson); }
  /// Returns the depth below its top within which the layer is roughly uniform. That is its
  /// thickness, or the depth in which E doubles if that is less.
  [[nodiscard]] double uniform_depth() const { return min(bottom - top, E / abs(gradient)); }

  bool operator==(const Layer&) const = default;
};

/// A layered system is one case's layers, with the depth of its loads and its field depth. It holds
/// all that the solution for one wavenumber depends on.
struct LayeredSystem {
  /// The stress jumps at buried loads. A field point on their plane is therefore moved up or down
  /// by this fraction of its depth, which is at least 256 ulps and so survives rounding.
  static constexpr double side_offset = 0x1p-44;

  /// The layers are listed from the surface down.
  std::vector<Layer> layers;
  double load_depth = 0;
  /// This is the field depth.
  double z = 0;
  /// The field depth belongs to the layer of this index, which matters on an interface.
  std::size_t field_layer = 0;

  bool operator==(const LayeredSystem&) const = default;

  /// Returns the depth of the rigid base, or infinity if there is none.
  [[nodiscard]] double base() const { return layers.back().bottom; }
  /// Returns the distance between the field depth and the loads, not counting the `side_offset`.
  [[nodiscard]] double distance_from_loads() const {
    return abs(z - load_depth) <= 2 * side_offset * load_depth ? 0 : abs(z - load_depth);
  }
  /// Returns the greatest of the field depth, the loads' depth and that of the last interface or
  /// the base.
  [[nodiscard]] double deepest_feature() const {
    return max(max(z, load_depth), base() < infinity ? base() : layers.back().top);
  }

  /// Sets both depths, or reports that one lies in the rigid base. A depth that misses an
  /// interface, or the other depth, by rounding alone is moved onto it. If the field depth lies on
  /// an interface or on the plane of buried loads, `side` says which side of that it belongs to.
  Finding set_depths(double loads_at, double field_at, p::Side side);
};

/// These are the inputs that describe the layers of a vector of cases. Each has one item for each
/// layer, from the surface down.
struct LayerRows {
  Rows thickness, E, poisson;
  std::optional<Rows> gradient{};

  template <class K>
  static LayerRows of(const Cases<K>& cases) {
    return {cases.rows(p::thickness), cases.rows(p::E), cases.rows(p::poisson),
            cases.rows(p::E_gradient)};
  }

  /// Returns whether all cases have the same layers.
  [[nodiscard]] bool are_alike() const {
    return thickness.is_alike() && E.is_alike() && poisson.is_alike() &&
           (!gradient || gradient->is_alike());
  }

  void read(Index lane, std::vector<Layer>& layers) const {
    layers.resize(thickness.size());
    double top = 0;
    for (Index i = 0; i < thickness.size(); top = layers[i++].bottom) {
      layers[i] = {top, top + thickness.of_lane(lane)[i], E.of_lane(lane)[i],
                   gradient ? gradient->of_lane(lane)[i] : 0, poisson.of_lane(lane)[i]};
    }
  }
};

inline Finding LayeredSystem::set_depths(double loads_at, double field_at, p::Side side) {
  for (const Layer& layer : layers) {
    if (layer.bottom == infinity) break;
    const double rounding = rounding_at(layer.bottom);
    if (abs(loads_at - layer.bottom) <= rounding) loads_at = layer.bottom;
    if (abs(field_at - layer.bottom) <= rounding) field_at = layer.bottom;
  }
  if (loads_at >= base()) return {&p::load_in_base, 0, no_item, {base()}};
  if (field_at > base()) return {&p::point_in_base, 0, no_item, {base()}};
  load_depth = loads_at;
  z = abs(field_at - loads_at) <= rounding_at(loads_at) ? loads_at : field_at;
  const auto is_below = [&](const Layer& layer) {
    return side == p::Side::above ? z > layer.bottom : z >= layer.bottom;
  };
  field_layer = 0;
  while (field_layer + 1 < layers.size() && is_below(layers[field_layer])) ++field_layer;
  if (z == load_depth && z > 0)
    z = clamp(z * (side == p::Side::above ? 1 - side_offset : 1 + side_offset),
              layers[field_layer].top, layers[field_layer].bottom);
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::ground
