// A part K(m) of the wave gives ∫ K J₀(mr) m dm/2π under a unit force, and ∫ K cos mx dm/π under a
// line load. Under an area it gives ∮ f (p X·n + r² g·n) ds/2π, by the divergence theorem, where p
// and g are the pressure and its gradient at the field point, and f = ∫ K J₁(mr) dm/r.
//
// The shear is the gradient of a potential, and so is the horizontal movement. With Ψ for the
// latter's, the horizontal stresses are Ψ,ij + δij (σz - u) ν/(1 - ν).
#include "ground/fields.hpp"

#include <optional>

#include "ground/outlines.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/potentials.hpp"
#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// Found when it is first used.
class Lazy {
 public:
  Lazy(Levels& levels, Part part, Bessel bessel, int power)
      : levels_(levels), transform_{part, bessel, power} {}

  Real operator()(Real square) {
    if (!tables_) [[unlikely]]
      tables_.emplace(levels_.responses(), levels_.reach, transform_);
    return (*tables_)(square);
  }

 private:
  Levels& levels_;
  Transform transform_;
  std::optional<Tables> tables_;
};

/// 2π times one part.
struct PartField {
  Lazy point, line, disc;
  Real total{0.0};

  PartField(Levels& levels, Part part)
      : point(levels, part, Bessel::ring, 2),
        line(levels, part, Bessel::cosine, 1),
        disc(levels, part, Bessel::disc, 2) {}

  // Each returns what it has looked up.
  Real add_point(Real X, Real Y, Real force) { return tally(force * point(X * X + Y * Y)); }
  Real add_line(Real X, Real force) { return tally(2.0 * force * line(X * X)); }
  Real add(const RimPoint& rim, const Pressure& pressure) {
    const Real f = 0.5 * disc(rim.square());
    total += f * pressure.here * rim.swept();
    if (pressure.slopes) total += f * rim.square() * (pressure.gx * rim.nx + pressure.gy * rim.ny);
    return f;
  }

 private:
  Real tally(Real value) {
    total += value;
    return value;
  }
};

/// 2π times Ψ,ij and the shears, beside the parts `normal` and `u`.
struct StressField {
  PartField normal, u;
  Lazy point_shear, line_shear, shear_potential, shear_disc;
  Real xx{0.0}, yy{0.0}, xy{0.0}, xz{0.0}, yz{0.0};

  explicit StressField(Levels& levels)
      : normal(levels, Part::normal),
        u(levels, Part::u),
        point_shear(levels, Part::shear, Bessel::disc, 3),
        line_shear(levels, Part::shear, Bessel::sinc, 2),
        shear_potential(levels, Part::shear, Bessel::ring, 1),
        shear_disc(levels, Part::shear, Bessel::disc, 1) {}

  SPRINGBED_NOINLINE void add_point(Real X, Real Y, Real force) {
    const Real square = X * X + Y * Y;
    normal.add_point(X, Y, force);
    const Real hoop = -0.5 * force * u.disc(square);
    const Real excess = -u.add_point(X, Y, force) - 2.0 * hoop;
    const Real radial = where(square > 0.0, excess / square, 0.0);
    const Real shear = -0.5 * force * point_shear(square);
    xx += hoop + radial * X * X;
    yy += hoop + radial * Y * Y;
    xy += radial * X * Y;
    xz += shear * X;
    yz += shear * Y;
  }

  SPRINGBED_NOINLINE void add_line(Real X, Real force) {
    normal.add_line(X, force);
    xx -= u.add_line(X, force);
    xz -= 2.0 * force * X * line_shear(X * X);
  }

  /// ∫ p Ψ,ij = ∮ (p Ψ,i nj - gj Ψ ni), and the second term by parts has only Ψ's gradient, -f X.
  SPRINGBED_NOINLINE void add(const RimPoint& rim, const Pressure& pressure) {
    const auto& [X, Y, nx, ny] = rim;
    const auto& [here, gx, gy, slopes] = pressure;
    normal.add(rim, pressure);
    const Real f = u.add(rim, pressure);
    const Real local = here + gx * X + gy * Y, along = Y * nx - X * ny;
    const Real ax = -f * local * nx, ay = -f * local * ny;
    const Real bx = -f * along * gx, by = -f * along * gy;
    xx += ax * X + bx * Y;
    yy += ay * Y - by * X;
    xy += 0.5 * (ay * X + by * Y + ax * Y - bx * X);
    const Real potential = local * shear_potential(rim.square());
    const Real inner = slopes ? 0.5 * rim.swept() * shear_disc(rim.square()) : Real(0.0);
    xz += potential * nx;
    yz += potential * ny;
    xz -= inner * gx;
    yz -= inner * gy;
  }
};

template <class Field>
void add_outlines(Field& field, const Levels& levels, const Site& site, const FieldPoints& at) {
  Outlines outlines(field, at, levels.reach);
  add_loads(outlines, halfspace::NoSeries{}, site, at);
}

/// The remainder in the lanes that suit Wheels. The others are left to the tables.
struct ByWheels {
  std::array<WheelSums, lanes> sums;
  Mask is_done, is_left;

  SPRINGBED_NOINLINE ByWheels(Wanted wanted, Levels& levels, const Site& site,
                              const FieldPoints& at) {
    const Real span =
        Wheels::are_all(site.loads) ? Wheels::span_of(site.loads, at, levels.reach) : infinity;
    is_done = levels.has_remainder && span < infinity;
    is_left = levels.has_remainder && !is_done;
    if (any(is_done)) sums = {};
    halfspace::for_each_lane(is_done, at.count, [&](Index lane) {
      sums[lane] = levels.wheels.sum(
          wanted, site.loads, lane, {lane_of(at.x, lane), lane_of(at.y, lane), lane_of(span, lane)},
          levels.soundings[lane], levels.remainders[lane]);
    });
  }

  [[nodiscard]] SPRINGBED_NOINLINE Real operator[](double WheelSums::* part) const {
    return any(is_done) ? from_lanes([&](Index lane) { return sums[lane].*part; }) : Real(0.0);
  }
  /// That, or 2π times the same from the tables.
  [[nodiscard]] Real merged(Real own, Real tabled) const {
    return where(is_left, halfspace::per_turn * tabled, own);
  }
};

SPRINGBED_NOINLINE Real remainder_of(Wanted wanted, Levels& levels, const Site& site,
                                     const FieldPoints& at) {
  const ByWheels wheels(wanted, levels, site, at);
  const bool is_deflection = wanted == Wanted::deflection;
  PartField field(levels, is_deflection ? Part::w : Part::normal);
  if (any(wheels.is_left)) add_outlines(field, levels, site, at);
  return wheels.merged(wheels[is_deflection ? &WheelSums::w : &WheelSums::normal], field.total);
}

}  // namespace

SPRINGBED_NOINLINE const std::array<std::shared_ptr<Response>, lanes>& Levels::responses() {
  for (Index lane = 0; lane < lanes && !responses_.back(); ++lane) {
    const bool repeats = lane > 0 && soundings[lane] == soundings[lane - 1];
    responses_[lane] = repeats ? responses_[lane - 1] : Response::of(soundings[lane]);
  }
  return responses_;
}

SPRINGBED_NOINLINE void Levels::gather() {
  responses_.back() = nullptr;
  std::ranges::transform(soundings, remainders.begin(), Remainder::of);
  const auto each = [&](const auto& value_of) {
    Lanes values;
    std::ranges::transform(soundings, remainders, values.begin(), value_of);
    return load(values.data());
  };
  reach = each([](auto&, auto& rest) { return rest.reach; });
  datum = each([](auto&, auto& rest) { return rest.datum; });
  has_halfspace = each([](auto&, auto& rest) { return rest.has_halfspace ? 1.0 : 0.0; }) > 0.0;
  has_remainder = each([](auto&, auto& rest) { return rest.is_nothing ? 0.0 : 1.0; }) > 0.0;
  has_base = each([](auto& own, auto&) { return own.base(); }) < infinity;
  gap = each([](auto& own, auto&) { return own.gap(); });
  even_depth = each([](auto& own, auto&) { return own.layers.front().even_depth(); });
  surface_E = each([](auto& own, auto&) { return own.layers[own.own].E; });
  E = each([](auto& own, auto&) { return own.layers[own.own].E_at(own.z); });
  poisson = each([](auto& own, auto&) { return own.layers[own.own].poisson; });
}

Real deflection(Levels& levels, const Site& site, const FieldPoints& at) {
  const Real rest = remainder_of(Wanted::deflection, levels, site, at);
  if (!any(levels.has_halfspace)) return rest;
  const Mask has_datum = levels.has_halfspace && levels.has_remainder;
  const std::array depths{at.z, where(has_datum, levels.datum, at.z)};
  std::array<halfspace::Potentials, 2> found;
  find_potentials(site, at, depths, found);
  const halfspace::Potentials between{found[0].direct - where(has_datum, found[1].direct, 0.0),
                                      found[0].depth - where(has_datum, found[1].depth, 0.0)};
  return rest +
         where(levels.has_halfspace, between.deflection(levels.surface_E, levels.poisson), 0.0);
}

Real vertical_stress(Levels& levels, const Site& site, const FieldPoints& at) {
  const Real rest = remainder_of(Wanted::vertical_stress, levels, site, at);
  if (!any(levels.has_halfspace)) return rest;
  return rest + where(levels.has_halfspace, halfspace::vertical_stress(site, at, 3.0), 0.0);
}

Tensor stress(Levels& levels, const Site& site, const FieldPoints& at) {
  const ByWheels wheels(Wanted::stress, levels, site, at);
  StressField field(levels);
  if (any(wheels.is_left)) add_outlines(field, levels, site, at);
  const Real zz = wheels.merged(wheels[&WheelSums::normal], field.normal.total);
  const Real u = wheels.merged(wheels[&WheelSums::u], field.u.total);
  const Real mean = levels.poisson / (1.0 - levels.poisson) * (zz - u);
  const Tensor rest{mean + wheels.merged(0.5 * (wheels[&WheelSums::u_cos] - u), field.xx),
                    mean - wheels.merged(0.5 * (wheels[&WheelSums::u_cos] + u), -field.yy),
                    zz,
                    wheels.merged(0.5 * wheels[&WheelSums::u_sin], field.xy),
                    wheels.merged(wheels[&WheelSums::shear_x], field.xz),
                    wheels.merged(wheels[&WheelSums::shear_y], field.yz)};
  if (!any(levels.has_halfspace)) return rest;
  const Tensor known = halfspace::stress(site, at, levels.poisson);
  const auto both = [&](Real Tensor::* part) {
    return where(levels.has_halfspace, rest.*part + known.*part, rest.*part);
  };
  return {both(&Tensor::xx), both(&Tensor::yy), both(&Tensor::zz),
          both(&Tensor::xy), both(&Tensor::xz), both(&Tensor::yz)};
}

}  // namespace springbed::SPRINGBED_ISA::ground
