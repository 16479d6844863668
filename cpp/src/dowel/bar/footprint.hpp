// The stress in the concrete below a dowel's face, from its reaction spread over its plan.
// Lorenz, "Behavior of dowels in concrete pavements" (2014), Eqs. 3-15 to 3-18.
#pragma once

#include <bitset>

#include "dowel/bar/dowel.hpp"
#include "math/cosine_powers.hpp"
#include "math/gauss.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// One lane of a loaded dowel.
struct LoadedBar {
  double width, embedment, EI, per_GA, k, k_shear, shear, face_moment;
  Model model;

  bool operator==(const LoadedBar&) const = default;
};

/// A vector of loaded dowels, to take one at a time.
class LoadedBars {
 public:
  LoadedBars(const Dowel& dowel, Real shear, Real face_moment)
      : fields_{dowel.bar.width, dowel.bar.embedment,   dowel.bar.EI, dowel.bar.per_GA,
                dowel.section.k, dowel.section.k_shear, shear,        face_moment},
        model_(dowel.model) {}

  LoadedBar operator[](Index lane) const {
    const auto own = [&](std::size_t i) { return lane_of(fields_[i], lane); };
    return {own(0), own(1), own(2), own(3), own(4), own(5), own(6), own(7), model_};
  }

  /// The lanes that have the same dowel as this one.
  [[nodiscard]] Mask like(Index lane) const {
    Mask same = Real(0.0) == 0.0;
    for (const Real& field : fields_) same = same && field == lane_of(field, lane);
    return same;
  }

 private:
  std::array<Real, 8> fields_;
  Model model_;
};

/// What the samples of the pressure give to σz, and to σy's two terms, of which the second is yet
/// to take 1 - 2ν.
struct Densities {
  Real zz, yy, lateral;
};

struct StressBelow {
  double zz, yy;
};

/// The same, with the lanes yet to be added up.
struct PartialStress {
  Real zz, yy;

  [[nodiscard]] StressBelow total() const { return {sum_of_lanes(zz), sum_of_lanes(yy)}; }
};

struct Spreading {
  double poisson;
  double concentration;      // the thesis's n, which is Fröhlich's plus two
  double ratio, root_ratio;  // the square of Westergaard's factor on depth, and that factor

  Spreading(double of_poisson, double n);
};

/// The pressure under a dowel, sampled on Gauss panels that shrink fourfold towards the face. A
/// shallower point needs more of the same panels, so all depths share the samples.
class Footprint {
 public:
  /// Keeps the samples if the dowel is the same as before.
  void set(const LoadedBar& bar);

  PartialStress integrate(double z, const Spreading& spreading);

  /// The integral of both stresses over depth.
  StressBelow integral(double top, double bottom, const Spreading& spreading);

 private:
  static constexpr int levels = 64;
  struct Panel {
    std::array<double, 16> x_squared, force;
  };

  /// From length/4 to length, or from zero if `innermost`, with length shrinking by level.
  void sample(int level, bool innermost, Panel& samples) const;
  /// On the panels down to the length `finest`, and still by lane.
  template <class Density>
  Densities sum_panels(double finest, const Density& density);

  LoadedBar bar_{};
  double reach_ = 0;
  double wave_length_ = 0;  // over which the deflection's fastest wave turns by a radian
  /// Taylor's series of the deflection from the face, in those lengths. It serves the inner panels,
  /// and its first term left out is below 1e-17.
  std::array<double, 28> series_{};
  static constexpr double series_reach = 2.5;
  CosinePowers powers_;  // for the last concentration other than 5
  std::bitset<2UL * levels> sampled_;
  std::array<Panel, 2UL * levels> panels_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
