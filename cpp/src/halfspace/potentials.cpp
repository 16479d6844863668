// By the divergence theorem, ∫ dA/R = ∮ h ds/R - z Ω, where Ω = ∫ z dA/R³ is the solid angle.
#include "halfspace/potentials.hpp"

#include "basics/scratch.hpp"
#include "halfspace/disc.hpp"
#include "halfspace/line.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

template <class Outline>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Potentials of_unit_load(const Outline& outline, Real z) {
  SolidAngle angle;
  Real moment(0.0);
  outline.for_each_side(z, [&](const Side& side) {
    angle.add(side, z);
    moment += side.moment();
  });
  const Real depth = z * angle.value();
  return {angle.sense() * moment - depth, depth};
}

/// Where the solid angle is a small remainder of 2π.
SPRINGBED_NOINLINE Potentials deep_below(const Round& round, Real z) {
  Potentials sum{0.0, 0.0};
  visit_even_rim(round.radius, round.distance, [&](const Rim& rim, Real length) {
    const Real R = sqrt(square(rim.X) + square(rim.Y) + z * z);
    const Real direct = length * rim.h / (R + z);
    sum = {sum.direct + direct, sum.depth + direct * z / R};
  });
  return sum;
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE Potentials of_unit_load(const Round& round, Real z) {
  return branch(
      z > 100.0 * round.radius, [&] { return deep_below(round, z); },
      [&] {
        const Disc disc(round.radius, round.distance, z);
        const Elliptic integrals = disc.integrals();
        const Real depth = z * disc.solid_angle(integrals);
        return Potentials{disc.moment(integrals) - depth, depth};
      });
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE Potentials of_short_ramp(const Ramp& ramp, Real z) {
  Potentials sum{0.0, 0.0};
  ramp.integrate([&](Real X, Real force) {
    const Line line(X * X + z * z, ramp.Y);
    sum = {sum.direct + force * line.logarithm(), sum.depth + force * z * z * line.cubic};
  });
  return sum;
}

/// X/R and X z²/R³ are the derivatives of R and of -z²/R, which leaves integrals along its ends.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Potentials of_long_ramp(const Ramp& ramp, Real z) {
  const Potentials uniform = of_unit_load(ramp.box(), z);
  const auto& [X, Y] = ramp.box();
  const Line low(square(X.low) + z * z, Y), high(square(X.high) + z * z, Y);
  const Real log_low = low.logarithm(), log_high = high.logarithm();
  const Real growth = X.length * (X.low + X.high);  // of R², from end to end
  const Real direct =
      0.5 * (growth * (Y.high / (high.R_high + low.R_high) - Y.low / (high.R_low + low.R_low)) +
             high.c2 * log_high - low.c2 * log_low);
  return {ramp.pressure_here() * uniform.direct + ramp.rate() * direct,
          ramp.pressure_here() * uniform.depth + ramp.rate() * z * z * (log_low - log_high)};
}

/// Flamant's: -ln ρ² and 2 z²/ρ².
Potentials of_line(Real X, Real z) {
  const Real distance = X * X + z * z;
  return {-log(distance), 2.0 * z * z / distance};
}

SPRINGBED_NOINLINE Potentials of_band(const Band& band, Real z) {
  Potentials sum{0.0, 0.0};
  const Mask is_short = band.is_short(z);
  if (any(is_short)) {
    band.integrate([&](Real X, Real force) {
      const Potentials line = of_line(X, z);
      sum = {sum.direct + force * line.direct, sum.depth + force * line.depth};
    });
  }
  const auto& [low, high, length] = band.X;
  const Wedge wedge(band.X, z);
  const Real near = square(low) + z * z, level = log(square(high) + z * z) - 1.0;
  const Real uniform = length * (level - 1.0) + low * wedge.logarithm + 2.0 * z * wedge.angle;
  const Real moment = 0.5 * (length * (low + high) * level + near * wedge.logarithm);
  const Real here = band.pressure_here(), rate = band.rate();
  return where(is_short, sum,
               Potentials{-here * uniform - rate * moment,
                          z * (2.0 * here * wedge.angle + rate * z * wedge.logarithm)});
}

/// What the gradient adds, by the same rule as along a ramp.
SPRINGBED_NOINLINE Potentials of_slope(const Facet& facet, const Fan& fan, Real z) {
  Potentials sum{0.0, 0.0};
  fan.for_each_edge([&](const Edge& edge) {
    const Line line(square(edge.h) + z * z, {edge.start, edge.end, edge.length});
    const Real logarithm = line.logarithm(), outward = facet.outward(edge);
    sum = {sum.direct + outward * line.distance(logarithm),
           sum.depth - outward * z * z * logarithm};
  });
  return sum;
}

void add_where(Mask wanted, Potentials& total, const Potentials& part) {
  total.direct += where(wanted, part.direct, 0.0);
  total.depth += where(wanted, part.depth, 0.0);
}

struct FarPotentials {
  static constexpr PowerOfR<double> direct{0.5}, depth{1.5};
  std::span<const Real> depths;
  std::span<Potentials> totals;

  static double reach() { return reach_for(1.5); }

  SPRINGBED_INLINE void add(const FarView& view, Real pressure, Mask wanted) {
    for (std::size_t i = 0; i < depths.size(); ++i) {
      const Distance at = i == 0 ? view.top : Distance(view.plan, depths[i] * view.per_radius);
      const Real scale = pressure * view.radius * at.inverse;
      add_where(wanted, totals[i],
                {scale * direct.sum(view.g, at),
                 scale * square(at.z * at.inverse) * depth.sum(view.g, at)});
    }
  }
};

class NearPotentials {
 public:
  NearPotentials(const Loads& loads, const FieldPoints& at, std::span<const Real> depths,
                 std::span<Potentials> totals)
      : at_(at), least_(working_depth(loads, at)), depths_(depths), totals_(totals) {}

  void add_point(Real X, Real Y, Real force) {
    for (std::size_t i = 0; i < depths_.size(); ++i) {
      const Real per_R = 1.0 / sqrt(X * X + Y * Y + square(depths_[i]));
      totals_[i].direct += force * per_R;
      totals_[i].depth += force * per_R * square(depths_[i] * per_R);
    }
  }

  template <class Area>
  SPRINGBED_NOINLINE void add(const Area& area, Real pressure, Mask wanted, Mask /*beside*/) {
    const auto view = area.seen_from(at_);
    for (std::size_t i = 0; i < depths_.size(); ++i) {
      const auto [direct, depth] = of_unit_load(view, max(depths_[i], least_));
      add_where(wanted, totals_[i], {pressure * direct, pressure * depth});
    }
  }

  void add(const Ramp& ramp, Mask wanted) {
    for (std::size_t i = 0; i < depths_.size(); ++i) {
      const Real z = max(depths_[i], least_);
      add_where(wanted, totals_[i],
                branch(
                    ramp.is_slender(z), [&] { return of_short_ramp(ramp, z); },
                    [&] { return of_long_ramp(ramp, z); }));
    }
  }

  void add(const Facet& facet, Mask wanted) {
    add(facet.area, facet.here, wanted, wanted);
    wanted = wanted && facet.slopes();
    for (std::size_t i = 0; i < depths_.size() && any(wanted); ++i)
      add_where(wanted, totals_[i],
                of_slope(facet, facet.area.seen_from(at_), max(depths_[i], least_)));
  }

  void add_line(Real X, Real force) {
    for (std::size_t i = 0; i < depths_.size(); ++i) {
      const auto [direct, depth] = of_line(X, depths_[i]);
      totals_[i] = {totals_[i].direct + force * direct, totals_[i].depth + force * depth};
    }
  }

  void add(const Band& band, Mask wanted) {
    for (std::size_t i = 0; i < depths_.size(); ++i)
      add_where(wanted, totals_[i], of_band(band, max(depths_[i], least_)));
  }

 private:
  const FieldPoints& at_;
  Real least_;
  std::span<const Real> depths_;
  std::span<Potentials> totals_;
};

}  // namespace

void find_potentials(const Site& site, const FieldPoints& at, std::span<const Real> depths,
                     std::span<Potentials> found) {
  std::ranges::fill(found, Potentials{0.0, 0.0});
  Scratch<Potentials> far(std::ssize(depths));
  std::ranges::fill(far, Potentials{0.0, 0.0});
  NearPotentials near(site.loads, at, depths, found);
  add_loads(near, FarPotentials{depths, far}, site, at);
  for (std::size_t i = 0; i < found.size(); ++i)
    found[i] = {found[i].direct + far[i].direct, found[i].depth + far[i].depth};
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
