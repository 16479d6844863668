#include "dowel/bar/footprint.hpp"

#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA::dowel {
namespace {

Dowel in_every_lane(const LoadedBar& bar) {
  return {{bar.width, 0.0, bar.embedment, 0.0, 0.0, bar.EI, bar.GA, 1 / bar.GA, false},
          bar.model,
          bar.k,
          bar.k_shear};
}

struct Densities {
  Real zz, yy;
};

/// Eqs. 3-15 and 3-17 times 2π, integrated over |y| <= b, for n = 5.
SPRINGBED_FLATTEN Densities closed_form(Real x, double b, double z, double poisson) {
  const double a = halfspace::westergaard_ratio(poisson);
  const Real c2 = x * x + a * z * z;
  const Real per_S = inverse_sqrt(c2 + b * b);
  const Real spread = 2 * b * z * square(1.0 / c2) * (per_S * per_S * per_S);
  return {spread * (2 * b * b + 3.0 * c2) * (sqrt(a) * z * z), spread * c2 * (b * b)};
}

/// The same for any n. Eq. 3-17's y² z is read as y² zⁿ⁻⁴, which alone has the right dimension.
/// With y = c tan φ the integrals are those of powers of cos φ.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Densities any_concentration(Real x, double b, double z,
                                                                 double poisson,
                                                                 const CosinePowers& powers) {
  const double a = halfspace::westergaard_ratio(poisson);
  const double n = powers.n();
  const Real c2 = x * x + a * z * z;
  const Real per_S2 = 1.0 / (c2 + b * b);
  const auto [plain, lateral] = powers.to(b * b * per_S2, c2 * per_S2);
  const Real scale = 2 * (n - 2) / z * power(c2 * (1 / (z * z)), Real(0.5 * (1 - n)));
  return {plain * scale * sqrt(a), lateral * scale * c2 * (1 / (z * z))};
}

/// Eq. 3-17's term in 1 - 2ν, likewise.
Real lateral_term(Real x, double b, double z) {
  const Real c2 = x * x + z * z;
  const Real R = sqrt(c2 + b * b);
  return 2 * b * (z * R - x * x) * reciprocal(c2 * R * (R + z));
}

}  // namespace

LoadedBar LoadedBar::of_lane(const Dowel& dowel, Real shear, Real face_moment, Index lane) {
  const auto own = [&](Real values) { return lane_of(values, lane); };
  const Bar& bar = dowel.bar;
  return {own(bar.width), own(bar.embedment),   own(bar.EI),
          own(bar.GA),    own(dowel.section.k), own(dowel.section.k_shear),
          own(shear),     own(face_moment),     dowel.model};
}

void Footprint::set(const LoadedBar& bar) {
  if (bar == bar_) return;
  bar_ = bar;
  sampled_.reset();
  const Dowel dowel = in_every_lane(bar);
  reach_ = lane_of(dowel.length_beyond(0.0), 0);
  smooth_length_ =
      8 / sqrt(lane_of(dowel.section.root_sum() + sqrt(dowel.section.root_product()), 0));
}

const Footprint::Panel& Footprint::panel(int level, bool innermost) {
  const int index = 2 * level + (innermost ? 1 : 0);
  Panel& samples = panels_[index];
  if (sampled_[index]) return samples;
  const Dowel dowel = in_every_lane(bar_);
  const double end = std::ldexp(reach_, -2 * level);
  const double start = innermost ? 0 : 0.25 * end;
  Index next = 0;
  visit_panel(start, end - start, [&](Real x, Real weight) {
    const Real reaction = dowel.bearing_modulus() * dowel.at(x, bar_.shear, bar_.face_moment).w;
    store(&samples.x[next], x);
    store(&samples.force[next], weight * reaction * (0.5 / (pi * bar_.width)));
    next += lanes;
  });
  sampled_[index] = true;
  return samples;
}

StressBelow Footprint::stress(double z, const Spreading& spreading) {
  const auto [poisson, concentration] = spreading;
  const double b = 0.5 * bar_.width;
  if (concentration != 5 && powers_.n() != concentration) powers_ = CosinePowers(concentration);
  const bool at_bar = z == 0;
  z = max(z, halfspace::least_depth * b);
  const double finest = min(1.5 * z * sqrt(halfspace::westergaard_ratio(poisson)), smooth_length_);
  Densities sum{0.0, 0.0};
  Real lateral(0.0);
  double length = reach_;
  for (int level = 0;; ++level, length *= 0.25) {
    const bool innermost = !(length > finest) || level + 1 == levels;
    const Panel& samples = panel(level, innermost);
    for (Index i = 0; i < panel_points; i += lanes) {
      const Real x = load(&samples.x[i]);
      const auto [zz, yy] = concentration == 5 ? closed_form(x, b, z, poisson)
                                               : any_concentration(x, b, z, poisson, powers_);
      sum.zz += load(&samples.force[i]) * zz;
      sum.yy += load(&samples.force[i]) * yy;
      lateral += load(&samples.force[i]) * lateral_term(x, b, z);
    }
    if (innermost) break;
  }
  const double zz = sum_of_lanes(sum.zz);
  double yy = sum_of_lanes(sum.yy);
  // This term nears its limit only as zⁿ⁻⁴.
  if (at_bar && zz != 0)
    yy = zz * sqrt(halfspace::westergaard_ratio(poisson)) / max(concentration - 4, 0);
  return {zz, yy - (1 - 2 * poisson) * sum_of_lanes(lateral)};
}

StressBelow Footprint::integral(double top, double bottom, const Spreading& spreading) {
  StressBelow sum{0, 0};
  const LoadedBar bar = bar_;
  const auto add = [&](Real depths, Real weights, double /*nearest*/) {
    for (Index i = 0; i < lanes; ++i) {
      const auto [zz, yy] = stress(lane_of(depths, i), spreading);
      sum = {sum.zz + lane_of(weights, i) * zz, sum.yy + lane_of(weights, i) * yy};
    }
    checkpoint();
    set(bar);  // a signal handler may have used this footprint for another dowel
  };
  // At the surface the stresses have at worst a term in ln z, which z = t³ smooths.
  const double skin = 1e-4 * min(bar_.width, bottom);
  if (top < skin) {
    const double length = skin - top;
    visit_panel(0, 1, [&](Real t, Real weights) {
      add(top + length * t * t * t, 3 * length * t * t * weights, 0);
    });
    top = skin;
  }
  visit_graded({top, bottom, bottom - top}, top, add);
  return sum;
}

}  // namespace springbed::SPRINGBED_ISA::dowel
