// This file sums the formulas of fields.hpp over the loads, and adds Boussinesq's part. The sums
// that use tables leave out the factor 1/2π until the end.
#include "ground/fields.hpp"

#include <optional>

#include "ground/outlines.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/potentials.hpp"
#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// This is a transform whose tables are fetched on first use, since most loads need only a few.
class LazyTransform {
 public:
  LazyTransform(LaneSystems& layered, const Transform& transform)
      : layered_(layered), transform_(transform) {}

  Real operator()(Real r_squared) {
    if (!lookup_) [[unlikely]]
      lookup_.emplace(layered_.tables(), layered_.decay_length, transform_);
    return (*lookup_)(r_squared);
  }

 private:
  LaneSystems& layered_;
  Transform transform_;
  std::optional<TransformLookup> lookup_;
};

/// This sums 2π times the scalar field of one component K.
struct ScalarField {
  /// These are k, ∫ K cos mX dm and 2f.
  LazyTransform k, cosine_transform, twice_f;
  Real total{0.0};

  ScalarField(LaneSystems& layered, Component K)
      : k(layered, {.component = K, .bessel = Bessel::j0, .power = 2}),
        cosine_transform(layered, {.component = K, .bessel = Bessel::cosine, .power = 1}),
        twice_f(layered, {.component = K, .bessel = Bessel::jinc, .power = 2}) {}

  /// Adds a point load, and returns what it has added.
  Real add_point(Real X, Real Y, Real force) { return accumulate(force * k(X * X + Y * Y)); }
  /// Adds a line load, and returns what it has added.
  Real add_line(Real X, Real force) { return accumulate(2.0 * force * cosine_transform(X * X)); }
  /// Adds a point of an outline, and returns f there.
  Real add(const OutlinePoint& point, const LinearPressure& pressure) {
    const Real f = 0.5 * twice_f(point.r_squared());
    total += f * pressure.at_field_point * point.X_dot_n();
    if (pressure.has_gradient)
      total += f * point.r_squared() * (pressure.gx * point.nx + pressure.gy * point.ny);
    return f;
  }

 private:
  Real accumulate(Real value) {
    total += value;
    return value;
  }
};

/// This sums 2π times each of σz, S[u], Ψ,ij and σiz.
struct StressField {
  ScalarField normal, u;
  /// These are (2/r) ∫ τ J₁(mr) m dm and (1/X) ∫ τ sin mX dm.
  LazyTransform point_shear, line_shear;
  /// These are the k and the 2f of the potential Φ.
  LazyTransform phi_k, phi_twice_f;
  /// The first three are Ψ,ij, and the last two are σiz.
  Real xx{0.0}, yy{0.0}, xy{0.0}, xz{0.0}, yz{0.0};

  explicit StressField(LaneSystems& layered)
      : normal(layered, Component::normal),
        u(layered, Component::u),
        point_shear(layered, {.component = Component::shear, .bessel = Bessel::jinc, .power = 3}),
        line_shear(layered, {.component = Component::shear, .bessel = Bessel::sinc, .power = 2}),
        phi_k(layered, {.component = Component::shear, .bessel = Bessel::j0, .power = 1}),
        phi_twice_f(layered, {.component = Component::shear, .bessel = Bessel::jinc, .power = 1}) {}

  /// With the k and f of u, a unit force has Ψ,r/r = -f in the hoop direction and Ψ,rr = f - k.
  SPRINGBED_NOINLINE void add_point(Real X, Real Y, Real force) {
    const Real r_squared = X * X + Y * Y;
    normal.add_point(X, Y, force);
    const Real hoop = -0.5 * force * u.twice_f(r_squared);
    const Real radial_less_hoop = -u.add_point(X, Y, force) - 2.0 * hoop;
    const Real deviator = where(r_squared > 0.0, radial_less_hoop / r_squared, 0.0);
    const Real shear = -0.5 * force * point_shear(r_squared);
    xx += hoop + deviator * X * X;
    yy += hoop + deviator * Y * Y;
    xy += deviator * X * Y;
    xz += shear * X;
    yz += shear * Y;
  }

  SPRINGBED_NOINLINE void add_line(Real X, Real force) {
    normal.add_line(X, force);
    xx -= u.add_line(X, force);
    xz -= 2.0 * force * X * line_shear(X * X);
  }

  /// Let Ψ and Φ be those of a unit force, as functions of ρ, and let P be the local pressure. A
  /// derivative by ρ is minus that by the field point, so here σiz = +Φ,i. The divergence theorem
  /// gives
  ///
  ///   ∫ P Ψ,ij dA = ∮ (P Ψ,i nj - gj Ψ ni) ds        ∫ P Φ,i dA = ∮ P Φ ni ds - gi ∫ Φ dA.
  ///
  /// The term in Ψ itself is integrated by parts along the outline, so that only grad Ψ = -f ρ is
  /// needed.
  SPRINGBED_NOINLINE void add(const OutlinePoint& point, const LinearPressure& pressure) {
    const auto& [X, Y, nx, ny] = point;
    const auto& [at_field_point, gx, gy, has_gradient] = pressure;
    normal.add(point, pressure);
    const Real f = u.add(point, pressure);
    const Real P = at_field_point + gx * X + gy * Y, X_dot_tangent = Y * nx - X * ny;
    // The vector a belongs to the term in P, and b to the term in g.
    const Real ax = -f * P * nx, ay = -f * P * ny;
    const Real bx = -f * X_dot_tangent * gx, by = -f * X_dot_tangent * gy;
    xx += ax * X + bx * Y;
    yy += ay * Y - by * X;
    xy += 0.5 * (ay * X + by * Y + ax * Y - bx * X);
    const Real P_phi = P * phi_k(point.r_squared());
    // This is the point's share of ∫ Φ dA.
    const Real phi_integral =
        has_gradient ? 0.5 * point.X_dot_n() * phi_twice_f(point.r_squared()) : Real(0.0);
    xz += P_phi * nx;
    yz += P_phi * ny;
    xz -= phi_integral * gx;
    yz -= phi_integral * gy;
  }
};

template <class Field>
void add_by_tables(Field& field, const LaneSystems& layered, const Site& site,
                   const FieldPoints& at) {
  OutlineQuadrature quadrature(field, at, layered.decay_length);
  add_loads(quadrature, halfspace::NoSeries{}, site, at);
}

/// Returns the remainder of the deflection or of σz.
SPRINGBED_NOINLINE Real scalar_remainder(Component K, const LoadedLayers& ground) {
  const auto& [layered, site, at, direct] = ground;
  if (!any(direct.needs_tables)) return direct.values.scalar;
  ScalarField field(layered, K);
  add_by_tables(field, layered, site, at);
  return direct.merge(direct.values.scalar, field.total);
}

}  // namespace

LayeredSystem& LaneSystems::start_at(Index lane) {
  std::fill(owners_.begin() + lane, owners_.end(), lane);
  return systems_[lane];
}

SPRINGBED_NOINLINE const std::array<std::shared_ptr<RemainderTables>, lanes>&
LaneSystems::tables() {
  if (has_tables_) return tables_;
  for (Index lane = 0; lane < lanes; ++lane) {
    const bool repeats = owners_[lane] < lane || (lane > 0 && system(lane) == system(lane - 1));
    tables_[lane] = repeats ? tables_[lane - 1] : RemainderTables::of(system(lane));
  }
  has_tables_ = true;
  return tables_;
}

SPRINGBED_NOINLINE void LaneSystems::gather() {
  has_tables_ = false;
  for (Index lane = 0; lane < lanes; ++lane) {
    if (owners_[lane] == lane) remainders_[lane] = Remainder::of(systems_[lane]);
  }
  const auto each = [&](const auto& value_of) {
    Lanes values;
    for (Index lane = 0; lane < lanes; ++lane) {
      const bool repeats = lane > 0 && owners_[lane] < lane;
      values[lane] = repeats ? values[lane - 1] : value_of(systems_[lane], remainders_[lane]);
      if (are_alike()) return Real(values[0]);
    }
    return load(values.data());
  };
  decay_length = each([](auto&, auto& remainder) { return remainder.decay_length; });
  datum_depth = each([](auto&, auto& remainder) { return remainder.datum_depth; });
  subtracts_halfspace =
      each([](auto&, auto& remainder) { return remainder.subtracts_halfspace ? 1.0 : 0.0; }) > 0.0;
  has_remainder = each([](auto&, auto& remainder) { return remainder.is_zero ? 0.0 : 1.0; }) > 0.0;
  has_base = each([](auto& system, auto&) { return system.base(); }) < infinity;
  distance_from_loads = each([](auto& system, auto&) { return system.distance_from_loads(); });
  uniform_depth = each([](auto& system, auto&) { return system.layers.front().uniform_depth(); });
  top_E = each([](auto& system, auto&) { return system.layers[system.field_layer].E; });
  E = each([](auto& system, auto&) { return system.layers[system.field_layer].E_at(system.z); });
  poisson = each([](auto& system, auto&) { return system.layers[system.field_layer].poisson; });
}

DirectIntegrals DirectIntegrator::integrate(const LaneSystems& layered,
                                            const halfspace::Loads& loads, const Row& x,
                                            const Row& y, NestPlace place, Index count) {
  DirectIntegrals found{{0.0, 0.0, 0.0, 0.0, 0.0, 0.0}, layered.has_remainder};
  if (!CircleQuadrature::suits(loads) || !any(layered.has_remainder)) return found;
  Lanes needs_tables{};
  for (Index lane = 0; lane < count; ++lane, place.advance()) {
    const Remainder& remainder = layered.remainder(lane);
    if (remainder.is_zero) continue;
    if (std::exchange(row_, place.row) != place.row) {
      const Index width = place.nest.width;
      if (std::exchange(tile_, place.tile()) != place.tile())
        quadrature_.set_points(loads, lane, x.part(lane, width), y.part(lane, width));
      suits_row_ = quadrature_.set_system(layered.system(lane), remainder);
    }
    if (suits_row_) set_lane(found.values, lane, quadrature_.integrate(place.column));
    needs_tables[lane] = suits_row_ ? 0 : 1;
  }
  found.needs_tables = load(needs_tables.data()) > 0.0;
  return found;
}

Real deflection(const LoadedLayers& ground) {
  const auto& [layered, site, at, direct] = ground;
  const Real remainder = scalar_remainder(Component::w, ground);
  if (!any(layered.subtracts_halfspace)) return remainder;
  // Boussinesq's part is the deflection at the field depth less that at the datum depth.
  const Mask has_datum = layered.subtracts_halfspace && layered.has_remainder;
  const std::array depths{at.z, where(has_datum, layered.datum_depth, at.z)};
  std::array<halfspace::Potentials, 2> found;
  find_potentials(site, at, depths, found);
  const halfspace::Potentials relative{found[0].direct - where(has_datum, found[1].direct, 0.0),
                                       found[0].depth - where(has_datum, found[1].depth, 0.0)};
  return remainder + where(layered.subtracts_halfspace,
                           relative.deflection(layered.top_E, layered.poisson), 0.0);
}

Real vertical_stress(const LoadedLayers& ground) {
  const auto& [layered, site, at, direct] = ground;
  const Real remainder = scalar_remainder(Component::normal, ground);
  if (!any(layered.subtracts_halfspace)) return remainder;
  return remainder + where(layered.subtracts_halfspace,
                           halfspace::vertical_stress(site, at, boussinesq_concentration), 0.0);
}

Tensor stress(const LoadedLayers& ground) {
  const auto& [layered, site, at, direct] = ground;
  const CircleIntegrals<Real>& of = direct.values;
  // Under circles, Ψ,xx = (u_cos - u)/2, Ψ,yy = -(u_cos + u)/2 and Ψ,xy = u_sin/2.
  Tensor remainder{0.5 * (of.u_cos - of.u),
                   -0.5 * (of.u_cos + of.u),
                   of.scalar,
                   0.5 * of.u_sin,
                   of.shear_x,
                   of.shear_y};
  Real u = of.u;
  if (any(direct.needs_tables)) {
    StressField field(layered);
    add_by_tables(field, layered, site, at);
    u = direct.merge(u, field.u.total);
    remainder = {
        direct.merge(remainder.xx, field.xx),           direct.merge(remainder.yy, field.yy),
        direct.merge(remainder.zz, field.normal.total), direct.merge(remainder.xy, field.xy),
        direct.merge(remainder.xz, field.xz),           direct.merge(remainder.yz, field.yz)};
  }
  const Real isotropic = layered.poisson / (1.0 - layered.poisson) * (remainder.zz - u);
  remainder.xx += isotropic;
  remainder.yy += isotropic;
  if (!any(layered.subtracts_halfspace)) return remainder;
  const Tensor boussinesq = halfspace::stress(site, at, layered.poisson);
  const auto total = [&](Real Tensor::* member) {
    return where(layered.subtracts_halfspace, remainder.*member + boussinesq.*member,
                 remainder.*member);
  };
  return {total(&Tensor::xx), total(&Tensor::yy), total(&Tensor::zz),
          total(&Tensor::xy), total(&Tensor::xz), total(&Tensor::yz)};
}

}  // namespace springbed::SPRINGBED_ISA::ground
