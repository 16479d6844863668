// The stress in the concrete below a dowel's face, from its reaction spread over its plan.
// Lorenz, "Behavior of dowels in concrete pavements" (2014), Eqs. 3-15 to 3-18.
#pragma once

#include <bitset>

#include "dowel/bar/dowel.hpp"
#include "math/cosine_powers.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// One lane of a loaded dowel.
struct LoadedBar {
  double width, embedment, EI, GA, k, k_shear, shear, face_moment;
  Model model;

  static LoadedBar of_lane(const Dowel& dowel, Real shear, Real face_moment, Index lane);
  bool operator==(const LoadedBar&) const = default;
};

struct StressBelow {
  double zz, yy;
};

struct Spreading {
  double poisson;
  double concentration;  // the thesis's n, which is Fröhlich's plus two
};

/// The pressure under a dowel, sampled on Gauss panels that shrink fourfold towards the face. A
/// shallower point needs more of the same panels, so all depths share the samples.
class Footprint {
 public:
  /// Keeps the samples if the dowel is the same as before.
  void set(const LoadedBar& bar);

  StressBelow stress(double z, const Spreading& spreading);

  /// The integral of both stresses over depth.
  StressBelow integral(double top, double bottom, const Spreading& spreading);

 private:
  static constexpr int levels = 64;
  struct Panel {
    std::array<double, 16> x, force;
  };

  /// From length/4 to length, or from zero if `innermost`, with length shrinking by level.
  const Panel& panel(int level, bool innermost);

  LoadedBar bar_{};
  double reach_ = 0;
  double smooth_length_ = 0;  // of reaction, that one panel resolves
  CosinePowers powers_;       // for the last concentration other than 5
  std::bitset<2UL * levels> sampled_;
  std::array<Panel, 2UL * levels> panels_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
