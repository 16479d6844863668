// The kernels for the concrete round and below a dowel.
#include <memory>

#include "basics/per_thread.hpp"
#include "batch/table.hpp"
#include "dowel/bar/footprint.hpp"
#include "math/complex.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

/// Lorenz's factor in Eq. 3-18, which matches the concrete's shortening to the beam's deflection.
constexpr double calibration = 2.0 / 3;

/// Neighbouring cases are mostly depths below one dowel, so its samples outlive a vector of cases.
Footprint& footprint_of(const LoadedBar& bar) {
  auto& footprint = per_thread<Footprint>();
  footprint.set(bar);
  return footprint;
}

template <class K>
Spreading read_spreading(const Cases<K>& cases, Index lane) {
  return {lane_of(cases[p::slab_poisson], lane), lane_of(cases[p::concentration], lane)};
}

template <class K>
bool is_tight_and_round(Cases<K>& cases) {
  return cases.has(p::loose_bar) ? cases.refuse(p::below_loose_bar) : require_round(cases);
}

struct StressUnder : Declaration {
  static constexpr auto name = "dowel.stress_below";
  static constexpr auto inputs = p::analysed + std::array{p::slab_poisson, p::z, p::concentration};
  static constexpr std::array outputs{p::zz, p::yy};
  static constexpr double cost = 1000;

  SPRINGBED_FLATTEN static void run(Cases<StressUnder>& cases) {
    if (!is_tight_and_round(cases)) return;
    const LoadedBars bars(read_analysed(cases), cases[p::shear], cases[p::face_moment]);
    const Real poisson = cases[p::slab_poisson], n = cases[p::concentration];
    const Lanes z = to_lanes(cases[p::z]);
    std::array<PartialStress, lanes> parts;
    for (Index lane = 0; lane < cases.size();) {
      Footprint& footprint = footprint_of(bars[lane]);
      const Spreading spreading = read_spreading(cases, lane);
      const Mask same =
          bars.like(lane) && poisson == spreading.poisson && n == spreading.concentration;
      Index end = lane + 1;
      while (end < cases.size() && holds_in(same, end)) ++end;
      for (; lane < end; ++lane) parts[lane] = footprint.integrate(z[lane], spreading);
    }
    Lanes zz{}, yy{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const StressBelow stress = parts[lane].total();
      zz[lane] = stress.zz;
      yy[lane] = stress.yy;
    }
    cases.set(p::zz, load(zz.data()));
    cases.set(p::yy, load(yy.data()));
  }
};

struct ElasticDeflection : Declaration {
  static constexpr auto name = "dowel.elastic_deflection";
  static constexpr auto inputs =
      p::analysed + p::slab + std::array{p::z.or_else(0), p::concentration, p::confined};
  static constexpr std::array outputs{p::deflection};
  static constexpr double cost = 50'000;

  static void run(Cases<ElasticDeflection>& cases) {
    if (!is_tight_and_round(cases)) return;
    const LoadedBars bars(read_analysed(cases), cases[p::shear], cases[p::face_moment]);
    const Real cover = read_cover(cases);
    const bool confined = cases.choice<bool>(p::confined);
    if (!cases.require(not_beyond(cases[p::z], cover), p::below_slab)) return;
    if (confined && !cases.require(cases[p::concentration] >= 4.0, p::endless_confinement)) return;
    Lanes integrals{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Spreading spreading = read_spreading(cases, lane);
      const auto [zz, yy] =
          footprint_of(bars[lane])
              .integral(lane_of(min(cases[p::z], cover), lane), lane_of(cover, lane), spreading);
      integrals[lane] =
          confined ? zz - spreading.poisson * yy : calibration * zz;  // Eqs. 3-16, 3-18
    }
    cases.set(p::deflection, load(integrals.data()) / cases[p::slab_E]);
  }
};

/// Eq. 3-19: the k at which the concrete shortens as much as a semi-infinite bar deflects.
struct Magnifier : Declaration {
  static constexpr auto name = "dowel.magnifier";
  static constexpr auto inputs =
      p::bar + p::slab + std::array{p::joint_width, p::concentration, p::calibrated};
  static constexpr std::array outputs{p::magnifier};
  static constexpr double cost = 300'000;

  static void run(Cases<Magnifier>& cases) {
    if (!require_round(cases)) return;
    const Bar bar = read_bar(cases);
    const Real cover = read_cover(cases);
    if (!all(cover > 0.0)) return;
    const Real arm = 0.5 * cases[p::joint_width];
    const Real vesic = vesic_k(bar, cases[p::slab_E], cases[p::slab_poisson]);
    const double factor = cases.choice<bool>(p::calibrated) ? calibration : 1;
    const auto mismatch = [&](Real log_magnifier) {
      const Real k = vesic * exp(log_magnifier);
      const LoadedBars bars({bar, Model::winkler, k, 0.0}, 1.0, arm);
      Lanes integrals;
      double integral = 0;  // which the lanes beyond the cases repeat
      for (Index lane = 0; lane < lanes; ++lane) {
        if (lane < cases.size())
          integral = footprint_of(bars[lane])
                         .integral(0, lane_of(cover, lane), read_spreading(cases, lane))
                         .zz;
        integrals[lane] = integral;
      }
      const Real beam = Dowel(bar, Model::semi_infinite, k, 0.0).face(1.0, arm).w;
      return log(factor * load(integrals.data()) / (cases[p::slab_E] * beam));
    };
    const Real magnifier = exp(find_root(mismatch, Real(0.0), 0.9));
    cases.require(magnifier > 0.0, no_convergence);
    cases.set(p::magnifier, magnifier);
  }
};

/// Eq. 3-14. With s² = modulus r⁴/EI and μ = √(1 + i s), the movement is C + Re(W cos μφ).
struct Arch : Declaration {
  static constexpr auto name = "dowel.arch";
  static constexpr std::array inputs{p::width,      p::outline, p::reaction, p::k,           units,
                                     p::arch_angle, p::arch_EI, p::movement, p::arch_modulus};
  static constexpr std::array outputs{p::deflection, p::radial, p::arch_moment, p::thrust};

  static void run(Cases<Arch>& cases) {
    if (!require_round(cases)) return;
    cases.require(cases[p::arch_EI] < infinity || cases[p::movement] == 0.0, p::rigid_arch_moved);
    const Real modulus =
        cases.has(p::arch_modulus) ? cases[p::arch_modulus] : cases[p::k] / read_units(cases).inch;
    const Real r = 0.5 * cases[p::width];
    const Real s = max(r * r * sqrt(modulus / cases[p::arch_EI]), 1e-30);
    const Real wave = sqrt(0.5 + 0.5 * sqrt(1.0 + s * s));  // Re μ
    const Real rate = 0.5 * s / wave;                       // Im μ

    const auto scaled_cosine = [&](Real angle,
                                   const SinCos<Real>& of_wave) {  // cos μφ, over exp(rate π/2)
      const Real half_drop = 0.5 * expm1(-2.0 * min(rate * angle, 20.0));
      const Real scale = decay(rate * (pi / 2 - angle));
      return Complex{scale * of_wave.cos * (1.0 + half_drop), scale * of_wave.sin * half_drop};
    };
    const Real angle = abs(cases[p::arch_angle]) / 90.0 * (pi / 2);
    const Complex here = scaled_cosine(angle, sin_cos(wave * angle));
    const auto [sin, cos] = sin_cos(pi / 2 * rate * rate / (wave + 1.0));  // of (Re μ - 1) π/2
    const Complex end = scaled_cosine(pi / 2, {cos, -sin});
    const Complex shape = here / end;

    const Real level = cases[p::reaction] / (2.0 * modulus * r * (1.0 + s * s));  // C/s²
    const Real amplitude = cases[p::movement] - level * s * s;
    const Real y = level * s * (s + shape.im) + amplitude * shape.re;
    const Real moment = -modulus * r * r * (level * (1.0 - shape.re) + amplitude * shape.im / s);
    cases.set(p::deflection, y);
    cases.set(p::radial, modulus * y);
    cases.set(p::arch_moment, moment);
    cases.set(p::thrust, 0.5 * cases[p::reaction] + moment / r);
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic below_dowel_topic{
    kernel_table<dowel::StressUnder, dowel::ElasticDeflection, dowel::Magnifier, dowel::Arch>};

}  // namespace springbed::SPRINGBED_ISA
