// Bonded elastic layers, and the level in them at which one case wants its results.
#pragma once

#include <optional>
#include <vector>

#include "batch/cases.hpp"
#include "ground/parameters.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::ground {

namespace p = declared::ground;

struct Layer {
  double top, bottom;
  double E, gradient, poisson;

  [[nodiscard]] double E_at(double z) const { return E + gradient * (z - top); }
  /// Twice the shear modulus.
  [[nodiscard]] double G2_at(double z) const { return E_at(z) / (1 + poisson); }
  /// The depth down to which it is much as it is at its top.
  [[nodiscard]] double even_depth() const { return min(bottom - top, E / abs(gradient)); }

  bool operator==(const Layer&) const = default;
};

/// The loads act at one depth, and their effect is wanted at another.
struct Sounding {
  /// Stress jumps at buried loads, so the limit on one side is taken this share of their depth off.
  static constexpr double aside = 0x1p-44;

  std::vector<Layer> layers;
  double load_depth = 0;
  double z = 0;
  std::size_t own = 0;  // the layer that z counts as being in

  bool operator==(const Sounding&) const = default;

  [[nodiscard]] double base() const { return layers.back().bottom; }
  /// From the loads' plane, on which it is zero though z is not quite there.
  [[nodiscard]] double gap() const {
    return abs(z - load_depth) <= 2 * aside * load_depth ? 0 : abs(z - load_depth);
  }
  /// Of the deepest thing that makes a difference.
  [[nodiscard]] double extent() const {
    return max(max(z, load_depth), base() < infinity ? base() : layers.back().top);
  }

  /// Sets the depths, or says what is wrong with them. One that misses an interface, or the other
  /// depth, by rounding alone is there.
  Finding place(double loads_at, double depth, p::Side side);
};

/// The layers of a vector of cases.
struct LayerRows {
  Rows thickness, E, poisson;
  std::optional<Rows> gradient{};

  template <class K>
  static LayerRows of(const Cases<K>& cases) {
    return {cases.rows(p::thickness), cases.rows(p::E), cases.rows(p::poisson),
            cases.rows(p::E_gradient)};
  }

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

inline Finding Sounding::place(double loads_at, double depth, p::Side side) {
  for (const Layer& layer : layers) {
    if (layer.bottom == infinity) break;
    const double rounding = rounding_at(layer.bottom);
    if (abs(loads_at - layer.bottom) <= rounding) loads_at = layer.bottom;
    if (abs(depth - layer.bottom) <= rounding) depth = layer.bottom;
  }
  if (loads_at >= base()) return {&p::load_in_base, 0, no_item, {base()}};
  if (depth > base()) return {&p::point_in_base, 0, no_item, {base()}};
  load_depth = loads_at;
  z = abs(depth - loads_at) <= rounding_at(loads_at) ? loads_at : depth;
  const auto is_beyond = [&](const Layer& layer) {
    return side == p::Side::above ? z > layer.bottom : z >= layer.bottom;
  };
  for (own = 0; own + 1 < layers.size() && is_beyond(layers[own]);) ++own;
  if (z == load_depth && z > 0)
    z = clamp(z * (side == p::Side::above ? 1 - aside : 1 + aside), layers[own].top,
              layers[own].bottom);
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::ground
