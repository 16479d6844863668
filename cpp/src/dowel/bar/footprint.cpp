#include "dowel/bar/footprint.hpp"

#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA::dowel {
namespace {

Dowel in_every_lane(const LoadedBar& bar) {
  return {{bar.width, 0.0, bar.embedment, 0.0, 0.0, bar.EI, 1 / bar.EI, bar.per_GA, false},
          bar.model,
          bar.k,
          bar.k_shear};
}

/// Eqs. 3-15 and 3-17 times 2π, integrated over |y| <= b, for n = 5. The roots and the division
/// take most of the time, so all terms share one divisor. That is of the eleventh power in length,
/// so lengths are scaled to make the greater of b and z about 1.
class ClosedForm {
 public:
  ClosedForm(double b, double z, const Spreading& spreading)
      : per_unit_(unit_scale(max(b, z))),
        z_(z * per_unit_),
        b2_(square(b * per_unit_)),
        scale_(2 * b * per_unit_ * per_unit_),
        spreading_(spreading) {}

  /// Three integrands, whose sums `combine` to the stresses.
  Densities operator()(Real x_squared, Real force) const {
    constexpr double remote = 1e50;  // where nothing counts, and the divisor must not overflow
    const Real x2 = min(x_squared * square(per_unit_), remote);
    const Real c2 = x2 + spreading_.ratio * z_ * z_, e2 = x2 + z_ * z_;
    const Real S2 = c2 + b2_, R = sqrt(e2 + b2_);
    const Real spread_under = c2 * c2 * S2 * root_of(S2).value, lateral_under = e2 * R * (R + z_);
    const Real per_both = force / (spread_under * lateral_under);
    const Real spread = lateral_under * per_both;
    return {spread, spread * c2, (z_ * R - x2) * spread_under * per_both};
  }

  [[nodiscard]] Densities combine(const Densities& sums) const {
    const auto& [spread, spread_c2, lateral] = sums;
    return {(2 * b2_ * spread + 3.0 * spread_c2) * (scale_ * spreading_.root_ratio * z_ * z_ * z_),
            spread_c2 * (scale_ * z_ * b2_), lateral * scale_};
  }

 private:
  double per_unit_, z_, b2_, scale_;
  const Spreading& spreading_;
};

/// The same for any n. Eq. 3-17's y² z is read as y² zⁿ⁻⁴, which alone has the right dimension.
/// With y = c tan φ the integrals are those of powers of cos φ.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Densities any_concentration(Real x2, Real force, double b,
                                                                 double z,
                                                                 const Spreading& spreading,
                                                                 const CosinePowers& powers) {
  const double n = powers.n();
  const Real c2 = x2 + spreading.ratio * z * z;
  const Real per_S2 = 1.0 / (c2 + b * b);
  const auto [plain, with_sine] = powers.to(b * b * per_S2, c2 * per_S2);
  const Real scale = 2 * (n - 2) / z * force * power(c2 * (1 / (z * z)), Real(0.5 * (1 - n)));
  const Real e2 = x2 + z * z, R = sqrt(e2 + b * b);
  return {plain * scale * spreading.root_ratio, with_sine * scale * c2 * (1 / (z * z)),
          2 * b * force * (z * R - x2) * reciprocal(e2 * R * (R + z))};
}

}  // namespace

Spreading::Spreading(double of_poisson, double n)
    : poisson(of_poisson),
      concentration(n),
      ratio(halfspace::westergaard_ratio(poisson)),
      root_ratio(sqrt(ratio)) {}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void Footprint::set(const LoadedBar& bar) {
  if (bar == bar_) return;
  bar_ = bar;
  sampled_.reset();
  const Dowel dowel = in_every_lane(bar);
  reach_ = lane_of(dowel.length_beyond(0.0), 0);
  wave_length_ =
      1 / sqrt(lane_of(dowel.section.root_sum() + sqrt(dowel.section.root_product()), 0));

  // Each term follows from the one before by the equations of elements/section.hpp.
  const Section<double> section = make_section(
      bar.EI, bar.k, bar.k_shear, bar.model == Model::winkler_shear ? 1 / bar.per_GA : infinity);
  const State<Real> face = dowel.face(bar.shear, bar.face_moment);
  State<double> term{lane_of(face.w, 0), lane_of(face.theta, 0), -bar.face_moment, -bar.shear};
  for (std::size_t i = 0; i < series_.size(); ++i) {
    series_[i] = term.w;
    const double step = wave_length_ / static_cast<double>(i + 1);
    term = {step * slope(section, term), -step * section.per_EI * term.M,
            step * beam_shear(section, term), step * section.k * term.w};
  }
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void Footprint::sample(int level, bool innermost,
                                                            Panel& samples) const {
  const double end = std::ldexp(reach_, -2 * level);
  const double start = innermost ? 0 : 0.25 * end;
  const double scale = lane_of(bearing_modulus(bar_.model, bar_.k), 0) * (0.5 / (pi * bar_.width));
  Index next = 0;
  visit_panel(start, end - start, [&](Real x, Real weight) {
    const Real w = end <= series_reach * wave_length_
                       ? polynomial(series_, x * (1 / wave_length_))
                       : in_every_lane(bar_).at(x, bar_.shear, bar_.face_moment).w;
    store(&samples.x_squared[next], x * x);
    store(&samples.force[next], weight * w * scale);
    next += lanes;
  });
}

template <class Density>
Densities Footprint::sum_panels(double finest, const Density& density) {
  Densities sum{0.0, 0.0, 0.0};
  double length = reach_;
  for (int level = 0;; ++level, length *= 0.25) {
    const bool innermost = !(length > finest) || level + 1 == levels;
    const int index = 2 * level + (innermost ? 1 : 0);
    Panel& samples = panels_[index];
    if (!sampled_[index]) [[unlikely]] {
      sample(level, innermost, samples);
      sampled_[index] = true;
    }
    for (Index i = 0; i < panel_points; i += lanes) {
      const auto [zz, yy, lateral] = density(load(&samples.x_squared[i]), load(&samples.force[i]));
      sum = {sum.zz + zz, sum.yy + yy, sum.lateral + lateral};
    }
    if (innermost) return sum;
  }
}

SPRINGBED_FLATTEN PartialStress Footprint::integrate(double z, const Spreading& spreading) {
  const double b = 0.5 * bar_.width, n = spreading.concentration;
  const bool at_bar = z == 0;
  z = max(z, halfspace::least_depth * b);
  // One panel resolves eight lengths of the reaction's waves.
  const double finest = min(1.5 * z * spreading.root_ratio, 8 * wave_length_);
  Densities sum;
  if (n == 5) {
    const ClosedForm closed(b, z, spreading);
    sum = closed.combine(sum_panels(finest, closed));
  } else {
    if (powers_.n() != n) powers_ = CosinePowers(n);
    sum = sum_panels(finest, [&](Real x2, Real force) {
      return any_concentration(x2, force, b, z, spreading, powers_);
    });
  }
  const Real lateral = (1 - 2 * spreading.poisson) * sum.lateral;
  if (!at_bar) return {sum.zz, sum.yy - lateral};
  // The other term of σy nears its limit only as zⁿ⁻⁴.
  const double zz = sum_of_lanes(sum.zz);
  return {sum.zz, (zz == 0 ? 0 : zz * spreading.root_ratio / max(n - 4, 0)) / lanes - lateral};
}

StressBelow Footprint::integral(double top, double bottom, const Spreading& spreading) {
  StressBelow sum{0, 0};
  const LoadedBar bar = bar_;
  const auto add = [&](Real depths, Real weights, double /*nearest*/) {
    for (Index i = 0; i < lanes; ++i) {
      const auto [zz, yy] = integrate(lane_of(depths, i), spreading).total();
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
