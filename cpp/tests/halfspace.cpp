// Stress and deflection in the half-space.
#include <springbed/halfspace.hpp>

#include "check.hpp"

namespace halfspace = springbed::halfspace;

namespace {

constexpr double corner = 0.175221;  // of a unit square, at unit depth
const springbed_values origin = shared(zero), unit = shared(one);

void every_load() {
  const double vertices[] = {0, 0, 1, 0, 1, 1, 0, 1}, x[] = {0, 1}, pressure[] = {1, 1};
  halfspace::Loads loads;
  const auto zz = [&] { return halfspace::vertical_stress(loads, 0, 0, 1); };
  NEAR(zz(), 0);
  loads.rectangles = {{0, 0, 1, 1, 1}, {-1, -1, 0, 0, 2}};
  NEAR(zz(), 3 * corner);
  NEAR(halfspace::deflection(loads, 0, 0, 0, 2, 0.5), 3 * 0.561100 * 0.75 / 2);
  loads.polygons = {{4, vertices, 1}, {4, vertices, 3}};
  NEAR(zz(), 7 * corner);
  loads.strips = {{2, x, pressure, 2}};
  NEAR(zz(), 9 * corner);
  loads.circles = {{0, 0, 1, 1}, {0, 0, 1, 2}};
  loads.points = {{0, 0, 1}, {0, 0, 2}};
  NEAR(zz(), 9 * corner + 3 * 0.646447 + 4.5 / pi);
  NEAR(halfspace::stress(loads, 0, 0, 1, 0.3).zz, zz(), 1e-8);

  THROWS(InputError, "point load", halfspace::vertical_stress(loads, 0, 0, 0));
  THROWS(InputError, "poisson", halfspace::stress(loads, 0, 0, 1, 0.7));
  THROWS(InputError, "E is 0", halfspace::deflection(loads, 0, 0, 1, 0, 0.3));
  loads.circles[1].radius = -1;
  THROWS(InputError, "radius[1]", zz());
  loads.strips[0].count = 1;
  THROWS(InputError, "strip", zz());
  loads.strips[0].x = nullptr;
  THROWS(InputError, "strip.x is NULL", zz());
  loads.strips.clear();
  loads.polygons[1].count = 2;
  THROWS(InputError, "polygon", zz());
  loads.polygons[0].vertices = nullptr;
  THROWS(InputError, "vertices is NULL", zz());
  loads.polygons.clear();
  loads.rectangles[1].x1 = -1;
  THROWS(InputError, "degenerate", zz());
}

void point_load() {
  halfspace::Loads loads;
  loads.points = {{0, 0, 2 * pi}};
  const springbed_loads view = loads.view();

  // With Poisson's ratio 1/2 the stress is radial.
  const auto [xx, yy, zz, xy, xz, yz] = halfspace::stress(loads, 2, 3, 6, 0.5);
  const double c = 18 / std::pow(7, 5), found[] = {xx, yy, zz, xy, xz, yz};
  NEAR(found, {4 * c, 9 * c, 36 * c, 6 * c, 12 * c, 18 * c}, 1e-12);

  constexpr int n = 131;
  std::vector<double> z(n), boussinesq(n), westergaard(n), frohlich(n), only_zz(n), w(n);
  for (int i = 0; i < n; ++i) z[i] = n - i;
  const springbed_values depth{&z.back(), -1};
  const auto vertical = springbed_vertical_stress;
  const springbed_stresses results{nullptr, nullptr, only_zz.data(), nullptr, nullptr, nullptr};
  REPORTS(OK, "", vertical, n, &view, origin, origin, depth, nullptr, none, boussinesq.data());
  REPORTS(OK, "", vertical, n, &view, origin, origin, depth, "westergaard", origin,
          westergaard.data());
  REPORTS(OK, "", vertical, n, &view, origin, origin, depth, "frohlich", shared(5.0),
          frohlich.data());
  REPORTS(OK, "", springbed_stress, n, &view, origin, origin, depth, origin, &results);
  REPORTS(OK, "", springbed_deflection, n, &view, origin, origin, depth, unit, origin, w.data());
  for (int i = 0; i < n; ++i) {
    const double d = i + 1;
    const double all[] = {boussinesq[i], westergaard[i], frohlich[i], only_zz[i], w[i]};
    NEAR(all, {3 / (d * d), 2 / (d * d), 5 / (d * d), 3 / (d * d), 3 / d}, 1e-12);
  }

  REPORTS(OK, "", vertical, 0, &view, none, none, none, nullptr, none, nullptr);
  REPORTS(OK, "", springbed_stress, 0, &view, none, none, none, none, &results);
  REPORTS(OK, "", springbed_deflection, 0, &view, none, none, none, none, none, nullptr);

  double* const out = w.data();
  springbed_loads lost = view;
  lost.points = nullptr;
  REPORTS(INPUT_ERROR, "points is NULL", vertical, 1, &lost, unit, unit, unit, nullptr, none, out);
  REPORTS(INPUT_ERROR, "loads is NULL", vertical, 1, nullptr, unit, unit, unit, nullptr, none, out);
  REPORTS(INPUT_ERROR, "zz is NULL", vertical, 1, &view, unit, unit, unit, nullptr, none, nullptr);
  REPORTS(INPUT_ERROR, "model", vertical, 1, &view, unit, unit, unit, "mindlin", none, out);
  REPORTS(INPUT_ERROR, "needs its", vertical, 1, &view, unit, unit, unit, "frohlich", none, out);
  REPORTS(INPUT_ERROR, "takes no", vertical, 1, &view, unit, unit, unit, nullptr, unit, out);
  REPORTS(INPUT_ERROR, "z is -1", vertical, 1, &view, unit, unit, shared(-1.0), nullptr, none, out);
  REPORTS(INPUT_ERROR, "results is NULL", springbed_stress, 1, &view, unit, unit, unit, origin,
          nullptr);
  REPORTS(INPUT_ERROR, "poisson", springbed_stress, 1, &view, unit, unit, unit, none, &results);
  REPORTS(INPUT_ERROR, "deflection is NULL", springbed_deflection, 1, &view, unit, unit, unit, unit,
          origin, nullptr);
}

}  // namespace

int main() {
  every_load();
  point_load();
  return failures != 0;
}
