#include "halfspace/layers.hpp"

#include "halfspace/wave.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

/// m times the surface's deflection under a unit pressure of wavenumber m, on a rough rigid base.
Real compliance(const Layers<Row>& layers, Real m) {
  WavePair waves{{0.0, 0.0, 1.0, 0.0}, {0.0, 0.0, 0.0, 1.0}};  // under a unit shear, and pressure
  for (Index i = layers.count; i-- > 0;) {
    const double G2 = layers.E[i] / (1 + layers.poisson[i]);
    const Crossing crossing(m * layers.thickness[i], layers.poisson[i]);
    const Wave a = crossing(stiffened(waves.a, G2)), b = crossing(stiffened(waves.b, G2));
    waves = WavePair{a, b}.mixed({a.shear, b.shear, a.normal, b.normal}).rescaled(1 / G2);
  }
  return waves.b.w;
}

/// A circle's spectrum J₁(t)/t at t = m·radius, tapered so that a short trapezoidal rule will do.
/// The steps are even in ln t below 1, where deep layers count, and in t above.
struct Spectrum {
  std::array<double, 32> t, weight;
};

const Spectrum& circle_spectrum() {
  static const Spectrum tabulated = [] {
    Spectrum made{};
    for (std::size_t i = 0; i < made.t.size(); ++i) {
      const double grown = exp(0.75 * static_cast<double>(i) - 12);
      const double t = made.t[i] = log1p(grown);
      double bessel = 1;
      for (int j = 30; j > 0; --j) bessel = 1 - bessel * t * t / (4 * j * (j + 1));
      made.weight[i] = bessel * exp(-square(square(t / 6))) * grown / (1 + grown);
    }
    return made;
  }();
  return tabulated;
}

/// Of a pressure that is linear between points: the sum of its size, and where that acts.
struct Profile {
  Real sum{0.0}, start, length, centre;

  Profile(const Rows& x, const Rows& pressure, Index first, Index count)
      : start(x[first]), length(x[first + count - 1] - start) {
    Real moment(0.0);
    for (Index j = first + 1; j < first + count; ++j) {
      const Real part = 0.5 * (abs(pressure[j - 1]) + abs(pressure[j])) * (x[j] - x[j - 1]);
      sum += part;
      moment += part * 0.5 * (x[j - 1] + x[j]);
    }
    centre = moment / sum;
  }
  [[nodiscard]] Real place(double outward) const { return centre + outward * (start - centre); }
};

}  // namespace

Place find_place(const Loads& loads, Probe probe) {
  const double outward = probe == Probe::off_centre ? 0.5 : 0;  // as a share of the way to the edge
  Place best{0.0, 0.0, 0.0, 0.0};
  const auto consider = [&](Real x, Real y, Real pressure, Real force) {
    const Real rank =
        abs(probe == Probe::most_intense ? where(force == 0.0, 0.0, pressure) : force);
    best = where(rank > best.rank, Place{x, y, abs(pressure), rank}, best);
  };
  const auto sloped = [](const Rows& pressure, const Rows& gradient, Index i, Real x, Real y) {
    return pressure[i] + gradient(i, 0) * x + gradient(i, 1) * y;
  };
  for (Index i = 0; i < loads[p::force].size(); ++i)
    consider(loads[p::point_x][i], loads[p::point_y][i], infinity, loads[p::force][i]);
  for (Index i = 0; i < loads[p::x0].size(); ++i) {
    const Span X = Span::between(loads[p::x0][i], loads[p::x1][i], 0.0);
    const Span Y = Span::between(loads[p::y0][i], loads[p::y1][i], 0.0);
    const Real x = 0.5 * (X.low + X.high), y = 0.5 * (Y.low + Y.high);
    const Real pressure =
        sloped(loads[p::rectangle_pressure], loads[p::rectangle_gradient], i, x, y);
    const auto [dx, dy] = Turn::by(loads[p::rectangle_angle][i])(0.5 * outward * X.length, 0.0);
    consider(x + dx, y + dy, pressure, pressure * X.length * Y.length);
  }
  for (Index i = 0; i < loads[p::radius].size(); ++i) {
    const Real pressure = loads[p::circle_pressure][i];
    consider(loads[p::circle_x][i] + outward * loads[p::radius][i], loads[p::circle_y][i], pressure,
             pressure * pi * square(loads[p::radius][i]));
  }
  for_each_run(loads[p::vertex_count], [&](Index first, Index count, Index i) {
    const Rows vertices = loads[p::vertices];
    const Outline outline{vertices, first, count};
    const Real area = outline.signed_area();
    Real x(0.0), y(0.0);
    for (Index j = 1; j + 1 < count; ++j) {
      const Real share = outline.fan_area(j) / (3.0 * area);
      x += share * (outline.x(0) + outline.x(j) + outline.x(j + 1));
      y += share * (outline.y(0) + outline.y(j) + outline.y(j + 1));
    }
    const Real pressure = sloped(loads[p::polygon_pressure], loads[p::polygon_gradient], i, x, y);
    consider(x + outward * (outline.x(0) - x), y + outward * (outline.y(0) - y), pressure,
             pressure * area);
  });
  for_each_run(loads[p::strip_count], [&](Index first, Index count, Index i) {
    const Profile strip(loads[p::strip_x], loads[p::strip_pressure], first, count);
    const auto [dx, dy] = Turn::by(loads[p::strip_angle][i])(strip.place(outward), 0.0);
    consider(loads[p::strip_origin](i, 0) + dx, loads[p::strip_origin](i, 1) + dy,
             strip.sum / strip.length, strip.sum * loads[p::width][i]);
  });
  // An endless load outweighs any other.
  constexpr double endless = 1e30;
  for (Index i = 0; i < loads[p::line_x].size(); ++i)
    consider(loads[p::line_x][i], 0.0, infinity, endless * loads[p::line_force][i]);
  for_each_run(loads[p::bank_count], [&](Index first, Index count, Index) {
    const Profile bank(loads[p::bank_x], loads[p::bank_pressure], first, count);
    consider(bank.place(outward), 0.0, bank.sum / bank.length, endless * bank.sum);
  });
  return best;
}

// With u the tangent of half the angle that the radius subtends, spread = u (1 + u)/(1 + u²).
Real equivalent_radius(Real depth, Real spread) {
  const Real s = clamp(abs(spread), Real(1e-9), Real(1 - 1e-6));
  const Real u = 2.0 * s / (1.0 + sqrt(1.0 + 4.0 * s * (1.0 - s)));
  return depth * 2.0 * u / (1.0 - u * u);
}

double steinbrenner_ratio(const Layers<Row>& layers, double radius) {
  const Spectrum& spectrum = circle_spectrum();
  Real approximate(0.0), bonded(0.0);
  for (std::size_t i = 0; i < spectrum.t.size(); i += lanes) {
    const Real m = load(&spectrum.t[i]) * (1 / radius);
    const Real weight = load(&spectrum.weight[i]);
    bonded += weight * compliance(layers, m);
    approximate += weight * steinbrenner_settlement(layers, [&](auto& depths, auto& found) {
                     for (std::size_t j = 0; j < depths.size(); ++j) {
                       const Real direct = 2 * pi * decay(m * depths[j]);
                       found[j] = {direct, m * depths[j] * direct};
                     }
                   });
  }
  // A wide load on soil that keeps its volume settles next to nothing.
  return sum_of_lanes(approximate) / max(sum_of_lanes(bonded), 0.01 * sum_of_lanes(approximate));
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
