// The remainder under a few circles, straight from its Hankel integral.
//
// Where each case has a ground of its own, as in the design of a pavement, this needs a third of
// the wavenumbers that tables do, and no tables. It is the trapezoidal rule in t, for m in
// proportion to ln(1 + exp t): even in ln m where the layers vary, and in m where the loads'
// spectra oscillate.
#pragma once

#include "ground/response.hpp"
#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// The integrals of the wave's parts. For u, they are those with J₀, J₂ cos 2θ and J₂ sin 2θ.
struct WheelSums {
  double w, normal, u, u_cos, u_sin, shear_x, shear_y;
};

enum class Wanted : std::uint8_t { deflection, vertical_stress, stress };

/// Keeps the loads' spectra for the last few points, and the waves of the last ground.
class Wheels {
 public:
  /// Whether the loads are a few circles alone.
  static bool are_all(const halfspace::Loads& loads);

  /// The distance from each point to the farthest rim, or infinity where the integral would have
  /// too many oscillations within the remainder's `reach`. It is rounded up, so that cases share
  /// it.
  static Real span_of(const halfspace::Loads& loads, const halfspace::FieldPoints& at, Real reach);

  struct Place {
    double x, y, span;
    bool operator==(const Place&) const = default;
  };
  WheelSums sum(Wanted wanted, const halfspace::Loads& loads, Index lane, const Place& place,
                const Sounding& sounding, const Remainder& remainder);

 private:
  /// Values for each vector of nodes, made outwards from t = 0 as far as they are needed.
  template <class T>
  struct Outwards {
    std::array<std::vector<T>, 2> sides;

    template <class Make>
    const T& at(Index vector, const Make& make) {
      std::vector<T>& side = sides[vector < 0 ? 1 : 0];
      const Index place = vector < 0 ? -1 - vector : vector;
      for (Index i = std::ssize(side); i <= place; ++i)
        side.push_back(make(vector < 0 ? -1 - i : i));
      return side[place];
    }
    void clear() {
      for (std::vector<T>& side : sides) side.clear();
    }
  };
  struct Nodes {
    Real m, weight;  // for a unit span
  };
  struct Spectrum {
    Real m, even, cos, sin, x, y;
  };
  struct Spectra {
    Place place{};
    Outwards<Spectrum> values;
  };

  Spectra& spectra_at(const Place& place, bool are_loads_alike);
  Spectrum spectrum(const halfspace::Loads& loads, Index lane, const Place& place, Index vector);

  Outwards<Nodes> nodes_;
  std::array<Spectra, 16> spectra_;
  std::size_t oldest_ = 0;
  Sounding sounding_;
  double span_ = 0;
  Outwards<Wave> waves_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
