// With Ω = ∫ z/R³ and Ψ = ∫ ((1 - 2ν) ln(R + z) + z/R) over a unit pressure (Love's potentials),
//
//   2π σxx = 2ν Ω + Ψ,xx     2π σxy = Ψ,xy     2π σxz = ∫ ∂(z²/R³)/∂X
//
// so the divergence theorem turns each into an integral round the outline. That is elementary on a
// straight side, and elliptic on a circle. A strip is integrated across in closed form.
#include "halfspace/elastic.hpp"

#include "halfspace/disc.hpp"
#include "halfspace/line.hpp"
#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

/// The terms of 2π times (xx, yy, xy, xz, yz). zz comes from `vertical_stress`.
struct StressTerms {
  using Values = std::array<Real, 5>;
  Real poisson;

  /// Ψ's gradient over the offset.
  [[nodiscard]] Real spread(Real R, Real per_R, Real z) const {
    return per_R * ((1.0 - 2.0 * poisson) / (R + z) - z * per_R * per_R);
  }

  [[nodiscard]] Values point(Real X, Real Y, Real z) const {
    const Real R = sqrt(X * X + Y * Y + z * z);
    const Real per_R = 1.0 / R;
    const Real a = X * per_R, b = Y * per_R, c = z * per_R;
    const Real lateral = (1.0 - 2.0 * poisson) / (1.0 + c);
    const Real radial = 3.0 * c - lateral * (2.0 + c) / (1.0 + c);
    const Real hoop = lateral - (1.0 - 2.0 * poisson) * c;
    const Real scale = per_R * per_R;
    return {scale * (hoop + a * a * radial), scale * (hoop + b * b * radial),
            scale * a * b * radial, -3.0 * scale * a * c * c, -3.0 * scale * b * c * c};
  }

  [[nodiscard]] Values edge(const Edge& edge, Real z) const {
    const auto& [nx, ny, h, start, end, length] = edge;
    const Line line(h * h + z * z, {start, end, length});
    const Real angle = line.solid_angle(h, z);
    const Real normal = (1.0 - 2.0 * poisson) * angle - z * h * line.cubic;
    const Real along =
        (1.0 - 2.0 * poisson) * line.lateral_logarithm(z) + z * (line.per_high - line.per_low);
    const Real mean = 2.0 * poisson * angle;
    const Real shear = z * z * line.cubic;
    return {mean + nx * (nx * normal - ny * along), mean + ny * (ny * normal + nx * along),
            nx * ny * normal + 0.5 * (nx * nx - ny * ny) * along, nx * shear, ny * shear};
  }

  /// What a gradient g adds. ∫ p Ψ,ij = ∮ (p Ψ,i nj - gj Ψ ni), and likewise for the shears.
  [[nodiscard]] Values slope(const Edge& edge, const Facet& facet, Real z) const {
    const auto& [nx, ny, h, start, end, length] = edge;
    const Line line(h * h + z * z, {start, end, length});
    const Real angle = line.solid_angle(h, z), logarithm = line.logarithm();
    const Real lateral = 1.0 - 2.0 * poisson;
    // The integrals of `spread` times h, s and s², and that of Ψ.
    const Real normal = lateral * angle - z * h * line.cubic;
    const Real along = lateral * line.lateral_logarithm(z) + z * (line.per_high - line.per_low);
    const Real second =
        lateral * (length - z * logarithm - h * angle) - z * (logarithm - line.c2 * line.cubic);
    const Real potential =
        length * (lateral * log(line.R_high + z) + z * line.per_high) + start * along - second;

    const Real out = facet.outward(edge), on = facet.along(edge);
    auto [x, y] = Turn{nx, ny}(h * (out * normal + on * along), out * h * along + on * second);
    x -= facet.gx * potential;
    y -= facet.gy * potential;
    const Real mean = -2.0 * poisson * z * out * logarithm;
    const Real shear = z * z * (out * h * line.cubic + on * (line.per_low - line.per_high));
    return {mean + x * nx, mean + y * ny, 0.5 * (x * ny + y * nx),
            nx * shear - facet.gx * z * angle, ny * shear - facet.gy * z * angle};
  }

  /// Flamant's solution, in plane strain.
  [[nodiscard]] Values endless(Real X, Real z) const {
    const Real per_square = 1.0 / (X * X + z * z), radial = 4.0 * z * per_square;
    return {radial * X * X * per_square, poisson * radial, 0.0, -radial * X * z * per_square, 0.0};
  }

  [[nodiscard]] Values band(const Band& band, Real z) const {
    const auto [angle, product, steepness, logarithm] = Wedge(band.X, z);
    const Real here = 2.0 * band.pressure_here(), rate = 2.0 * z * band.rate();
    return {here * (angle - product) + rate * (logarithm + steepness),
            poisson * (2.0 * here * angle + rate * logarithm), 0.0,
            here * steepness - rate * (angle - product), 0.0};
  }

  struct Polar {
    Real radial, hoop, shear;
  };

  /// The radial stress follows from the sum of the normal ones, which is 2 (1 + ν) Ω. In the hoop
  /// stress, 1/(R (R + z)) = (1 - z/R)/ρ².
  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Polar disc(const Disc& disc) const {
    const Elliptic of = disc.integrals();
    const Real a = disc.radius, z = disc.z, per_r = 1.0 / disc.distance;
    const Real angle = disc.solid_angle(of);
    const Real peaked = of.cosine / square(disc.kc);
    const Real sine_third = 0.5 * disc.gap * per_r * (of.third - of.cosine - of.sine);
    const Real lateral =
        pi * min(square(a * per_r), 1.0) - 4.0 * z * a * per_r * (of.sine - sine_third);
    const Real hoop = 2.0 * poisson * angle + (1.0 - 2.0 * poisson) * lateral -
                      4.0 * z * a * per_r * (of.sine - of.cosine);
    const Real both = (1.0 + 2.0 * poisson) * angle -
                      4.0 * z * a * ((a + disc.distance) * of.sine + disc.gap * peaked);
    return {both - hoop, hoop, 4.0 * z * z * a * (peaked - of.sine)};
  }

  /// Near the axis and far away, where those cancel.
  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Polar even_rim(const Round& round,
                                                                    Real z) const {
    Polar sum{0.0, 0.0, 0.0};
    visit_even_rim(round.radius, round.distance, [&](const Rim& rim, Real weight) {
      const Real R = sqrt(square(rim.X) + square(rim.Y) + z * z);
      const Real per_R = 1.0 / R;
      const Real mean = 2.0 * poisson * rim.h * per_R / (R + z);
      const Real gradient = spread(R, per_R, z);
      sum = {sum.radial + weight * (mean + rim.nx * rim.X * gradient),
             sum.hoop + weight * (mean + rim.ny * rim.Y * gradient),
             sum.shear + weight * rim.nx * square(z * per_R) * per_R};
    });
    return sum;
  }

  /// xx follows from the sum of the normal stresses, which is 2 (1 + ν) Ω.
  [[nodiscard]] Values line(Real X, const Span& Y, Real z) const {
    const Line line(X * X + z * z, Y);
    const Real low = spread(line.R_low, line.per_low, z);
    const Real high = spread(line.R_high, line.per_high, z);
    const Real lateral = Y.high * high - Y.low * low;
    const Real steep = z * z * line.quintic();
    return {z * (2.0 * line.cubic - steep) - lateral, 2.0 * poisson * z * line.cubic + lateral,
            X * (high - low), -X * steep,
            square(z * line.per_high) * line.per_high - square(z * line.per_low) * line.per_low};
  }
};

class StressSum {
  using Values = StressTerms::Values;

 public:
  StressSum(const Loads& loads, const FieldPoints& at, Real poisson)
      : at_(at), z_(working_depth(loads, at)), terms_{poisson} {}

  [[nodiscard]] const Values& total() const { return total_; }

  void add_point(Real X, Real Y, Real force) { add(total_, terms_.point(X, Y, at_.z), force); }

  void add(const Rectangle& area, Real pressure) {
    const auto [X, Y] = area.seen_from(at_);
    add_edge({1.0, 0.0, X.high, Y.low, Y.high, Y.length}, pressure);
    add_edge({0.0, 1.0, Y.high, -X.high, -X.low, X.length}, pressure);
    add_edge({-1.0, 0.0, -X.low, -Y.high, -Y.low, Y.length}, pressure);
    add_edge({0.0, -1.0, -Y.low, X.low, X.high, X.length}, pressure);
  }

  void add(const Polygon& area, Real pressure) {
    area.seen_from(at_).for_each_edge([&](const Edge& edge) { add_edge(edge, pressure); });
  }

  void add(const Circle& area, Real pressure) {
    const Round round = area.seen_from(at_);
    const Disc disc(round.radius, round.distance, z_);
    const auto [radial, hoop, shear] = branch(
        disc.unevenness() < 0.01, [&] { return terms_.even_rim(round, z_); },
        [&] { return terms_.disc(disc); });
    const Real per_distance = 1.0 / round.distance;
    const Real cos = where(round.distance > 0.0, round.dx * per_distance, 1.0);
    const Real sin = where(round.distance > 0.0, round.dy * per_distance, 0.0);
    add(total_,
        {radial * cos * cos + hoop * sin * sin, radial * sin * sin + hoop * cos * cos,
         (radial - hoop) * sin * cos, shear * cos, shear * sin},
        pressure);
  }

  SPRINGBED_FLATTEN void add(const Ramp& ramp, Mask wanted) {
    const Mask is_short = wanted && ramp.is_slender(z_);
    Values sum{};
    if (any(is_short))
      ramp.integrate([&](Real X, Real force) { add(sum, terms_.line(X, ramp.Y, z_), force); });
    std::array<Lanes, std::tuple_size_v<Values>> by_lane{};
    for_each_lane(wanted && !is_short, at_.count, [&](Index lane) {
      const double z = lane_of(z_, lane);
      const StressTerms terms{lane_of(terms_.poisson, lane)};
      const Patch patch = ramp.of_lane(lane);
      Values parts{};
      patch.integrate(z, [&](Real X, Real force, double) {
        add(parts, terms.line(X, Span::everywhere(patch.Y), z), force);
      });
      for (std::size_t i = 0; i < parts.size(); ++i) by_lane[i][lane] = sum_of_lanes(parts[i]);
    });
    for (std::size_t i = 0; i < sum.size(); ++i)
      sum[i] = where(is_short, sum[i], load(by_lane[i].data()));
    const Tensor along_axes = turned({sum[0], sum[1], 0.0, sum[2], sum[3], sum[4]}, ramp.turn);
    add(total_, {along_axes.xx, along_axes.yy, along_axes.xy, along_axes.xz, along_axes.yz}, 1.0);
  }

  SPRINGBED_NOINLINE void add(const Facet& facet, Mask wanted) {
    const Mask slopes = wanted && facet.slopes();
    facet.area.seen_from(at_).for_each_edge([&](const Edge& edge) {
      add_edge(edge, where(wanted, facet.here, 0.0));
      if (any(slopes)) add(total_, where(slopes, terms_.slope(edge, facet, z_), Values{}), 1.0);
    });
  }

  void add_line(Real X, Real force) { add(total_, terms_.endless(X, at_.z), force); }

  SPRINGBED_NOINLINE void add(const Band& band, Mask wanted) {
    Values sum{};
    band.integrate([&](Real X, Real force) { add(sum, terms_.endless(X, z_), force); });
    add(total_, where(wanted, where(band.is_short(z_), sum, terms_.band(band, z_)), Values{}), 1.0);
  }

 private:
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_edge(const Edge& edge, Real pressure) {
    add(total_, terms_.edge(edge, z_), pressure);
  }

  static void add(Values& sum, const Values& values, Real factor) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * values[i];
  }

  const FieldPoints& at_;
  Real z_;
  StressTerms terms_;
  Values total_{};
};

}  // namespace

Tensor stress(const Site& site, const FieldPoints& at, Real poisson) {
  StressSum sum(site.loads, at, poisson);
  add_loads(sum, NoSeries{}, site, at);
  const auto& [xx, yy, xy, xz, yz] = sum.total();
  return {per_turn * xx, per_turn * yy, vertical_stress(site, at, 3.0),
          per_turn * xy, per_turn * xz, per_turn * yz};
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
