// End anchors (Mitchell's example), anchored footings (Horvath's) and plates in series.
#include <algorithm>
#include <numeric>
#include <springbed/end_anchors.hpp>
#include <springbed/footing.hpp>
#include <springbed/plates.hpp>

#include "check.hpp"

namespace {

using Vector = std::vector<double>;
constexpr int n = 11;  // leaves a tail on every instruction set
constexpr double strain = 3.5e-4, AE = 4e7, weight = 0.868, friction = 1.5;
const springbed_values unit = shared(one);

springbed_values row(const Vector& values) { return {values.data(), 0}; }

void marching() {
  const Vector x{60, 280, 500, 720, 940}, k(5, 8200), capacity(5, 2570);
  const springbed_end_anchors anchors{5, shared(strain), shared(AE), row(x), row(k), row(capacity)};
  Vector u(5 * n), force(5 * n);
  const auto march = springbed_end_anchors_march;
  REPORTS(OK, "", march, n, &anchors, shared(0.4), u.data(), nullptr);
  REPORTS(OK, "", march, n, &anchors, shared(0.4), nullptr, force.data());
  NEAR(&u[5 * (n - 1)], {0.379, 0.316, 0.267, 0.231, 0.204}, 3e-3);
  NEAR(std::accumulate(force.end() - 5, force.end(), 0.0), 10901, 5e-5);
  REPORTS(OK, "", march, 0, &anchors, none, nullptr, nullptr);
  REPORTS(INPUT_ERROR, "anchors is NULL", march, n, nullptr, unit, u.data(), nullptr);
  REPORTS(INPUT_ERROR, "end_movement", march, n, &anchors, none, u.data(), nullptr);
}

void sliding() {
  namespace end_anchors = springbed::end_anchors;
  std::vector<end_anchors::Anchor> five;
  NEAR(end_anchors::solve(strain, AE, weight, friction, five).end_movement, 1.88172);
  for (int i = 0; i < 5; ++i) five.push_back({60 + 220.0351 * i, 8142.43, 1286.003});
  const auto s = end_anchors::solve(strain, AE, weight, friction, five);
  NEAR(s.end_movement, 0.63055);
  NEAR(std::accumulate(s.force.begin(), s.force.end(), weight * friction * s.fixity), AE * strain);
  NEAR(s.movement[0], s.end_movement - 60 * strain + weight * friction * 1800 / AE);
  THROWS(InputError, "order", end_anchors::solve(strain, AE, weight, friction, {five[1], five[0]}));

  // A row of capacities for each case, the last row first.
  const Vector x = springbed::column(five, &end_anchors::Anchor::position), k(5, 8142.43);
  Vector capacity(5 * n, 1286.003), u(n);
  std::fill_n(capacity.begin(), 5, 2572.006);
  const springbed_end_anchors anchors{5,      shared(strain), shared(AE),
                                      row(x), row(k),         {&capacity[5 * (n - 1)], -5}};
  const auto solve = [&](int count, springbed_values mu, const springbed_curve* curve,
                         springbed_message* text) {
    return springbed_end_anchors_solve(count, &anchors, shared(weight), mu, curve, u.data(),
                                       nullptr, nullptr, nullptr, text);
  };
  const double movement[] = {0, 1}, mu[] = {friction, friction};
  const springbed_curve level{2, movement, mu}, unordered{2, mu, mu}, lost{2, nullptr, mu}, empty{};
  REPORTS(OK, "", solve, n, none, &level);
  NEAR(&u[n - 2], {0.63055, 0.33984});
  REPORTS(OK, "", solve, 0, none, nullptr);
  REPORTS(INPUT_ERROR, "either", solve, n, none, nullptr);
  REPORTS(INPUT_ERROR, "either", solve, n, unit, &level);
  REPORTS(INPUT_ERROR, "increase", solve, n, none, &unordered);
  REPORTS(INPUT_ERROR, "movement", solve, n, none, &lost);
  REPORTS(INPUT_ERROR, "empty", solve, n, none, &empty);
}

void footings() {
  namespace footing = springbed::footing;
  const auto r = footing::respond({24, 17, 37}, 24);
  NEAR(r.displacement, 24.0 / 54);
  NEAR(r.anchor_force, 31.556);
  NEAR(r.contact_force, 7.5556);
  CHECK(r.state == SPRINGBED_IN_CONTACT);
  NEAR(footing::respond({24, 17, 37, 79}, 24).displacement, 0.25);
  CHECK(footing::respond({24, 17, 37, {}, 54}, 60).state == SPRINGBED_ANCHOR_FAILURE);
  CHECK(footing::respond({24, 17, 37, {}, {}, 54}, -99).state == SPRINGBED_BEARING_FAILURE);
  THROWS(InputError, "prestress is -1", footing::respond({-1, 17, 37}, 0));

  const double prestress = 24, k = 17, capacity = 54, settlement[] = {1, 4}, force[] = {37, 148};
  const springbed_curve curve{2, settlement, force};
  springbed_footing f{shared(prestress), shared(k), none, &curve, none, shared(capacity), none};
  const Vector uplift{24, 41, -98, 60, -200};  // one for each state in turn
  double w[5];
  int state[5];
  const springbed_footing_results results{w, nullptr, nullptr, state}, nothing{};
  const auto respond = springbed_footing_respond;
  REPORTS(OK, "", respond, 5, &f, each(uplift), &results);
  NEAR(w, {24.0 / 54, 1, -2});
  CHECK(std::isnan(w[3]) && std::isnan(w[4]));
  for (int i = 0; i < 5; ++i) CHECK(state[i] == i);
  REPORTS(OK, "", respond, 5, &f, each(uplift), &nothing);
  REPORTS(OK, "", respond, 0, &f, none, &results);
  REPORTS(INPUT_ERROR, "uplift", respond, 5, &f, none, &results);
  REPORTS(INPUT_ERROR, "footing is NULL", respond, 5, nullptr, unit, &results);
  REPORTS(INPUT_ERROR, "results is NULL", respond, 5, &f, unit, nullptr);
  f.k_subgrade = unit;
  REPORTS(INPUT_ERROR, "either", respond, 5, &f, unit, &results);
}

void one_chain() {
  namespace plates = springbed::plates;
  std::vector<plates::Plate> chain{{1.2, 1.2, 5, 6, 109200, 35.1, 19.3},
                                   {1.2, 1.2, 5, 12, 109200, 35.1, 19.3}};
  const auto head = plates::respond(chain, "far_movement", 0.02, "m-kN");
  NEAR(head.displacement, 0.091635, 1e-4);  // worked with k1 = 3.0183, and the estimate is 3.0185
  NEAR(head.load, 534.95, 1e-4);
  NEAR(head.secant_stiffness, head.load / head.displacement);
  CHECK(head.warning.empty());
  const auto further =
      plates::respond(chain, "head_displacement", head.displacement + 1e-7, "m-kN");
  NEAR(head.tangent_stiffness, (further.load - head.load) / 1e-7);
  NEAR(plates::respond(chain, "head_load", head.load, "m-kN").displacement, head.displacement);
  chain[0].depth = 12;
  CHECK(plates::respond(chain, "head_load", 1, "m-kN").warning.find("deep") != std::string::npos);
  THROWS(InputError, "empty", plates::respond({}, "head_load", 1, "m-kN"));
  THROWS(InputError, "given", plates::respond(chain, "load", 1, "m-kN"));
  THROWS(InputError, "given is NULL", plates::respond(chain, nullptr, 1, "m-kN"));
  THROWS(InputError, "units is NULL", plates::respond(chain, "head_load", 1, nullptr));
}

void many_chains() {
  const Vector size(2, 1.2), rods{6, 12}, EA(2, 109200), c(2, 35.1), phi(2, 19.3), k1(2, 3.0183),
      exponent(2, -0.4905);
  Vector depth(2 * n, 5), head(n), load(n), movement(2 * n), force(2 * n), rotation(2 * n);
  springbed_plates p{"m-kN",  2,      row(size), row(size), row(depth),   row(rods),
                     row(EA), row(c), row(phi),  row(k1),   row(exponent)};
  const springbed_plates_results results{head.data(),     load.data(),  nullptr,        nullptr,
                                         movement.data(), force.data(), rotation.data()};
  const auto respond = springbed_plates_respond;
  for (const int stride : {0, 2}) {
    p.depth.stride = stride;
    head.back() = 0;
    REPORTS(OK, "", respond, n, &p, "far_movement", shared(0.02), &results);
    NEAR(head.back(), 0.091635);
    NEAR(load.back(), 534.95);
    NEAR(movement.back(), 0.091635 - 534.95 * 12 / 109200, 1e-4);
    NEAR(force[2 * n - 2] + force.back(), 534.95);
    NEAR(rotation.back(), movement.back() / 4.4);
  }
  depth[2 * 9 + 1] = 12;
  REPORTS(RANGE_WARNING, "depth[9, 1]", respond, n, &p, "head_load", unit, &results);
  NEAR(load[9], 1);
  REPORTS(OK, "", respond, 0, &p, "head_load", none, &results);
  REPORTS(INPUT_ERROR, "values is NULL", respond, n, &p, "head_load", none, &results);
  REPORTS(INPUT_ERROR, "plates is NULL", respond, n, nullptr, "head_load", unit, &results);
  REPORTS(INPUT_ERROR, "results is NULL", respond, n, &p, "head_load", unit, nullptr);
  p.cohesion = none;
  REPORTS(INPUT_ERROR, "cohesion", respond, n, &p, "head_load", unit, &results);
}

/// Rows longer than a tile, in a batch longer than a block, are in C order too.
void long_chains() {
  constexpr std::size_t count = 301, plates = 11;
  const Vector size(plates, 1.2), depth(plates, 5), rods(plates, 6), EA(plates, 1e6), c(plates, 35),
      phi(plates, 20);
  const springbed_plates p{"m-kN",  plates, row(size), row(size), row(depth), row(rods),
                           row(EA), row(c), row(phi),  none,      none};
  Vector loads(count), force(count * plates), alone(plates);
  for (std::size_t i = 0; i < count; ++i) loads[i] = 10.0 * static_cast<double>(i % 100);
  springbed_plates_results results{};
  results.force = force.data();
  const auto respond = springbed_plates_respond;
  REPORTS(OK, "", respond, count, &p, "head_load", each(loads), &results);
  results.force = alone.data();
  for (std::size_t i = 0; i < count; ++i) {
    REPORTS(OK, "", respond, 1, &p, "head_load", shared(loads[i]), &results);
    CHECK(std::equal(alone.begin(), alone.end(), &force[i * plates]));
  }
}

}  // namespace

int main() {
  marching();
  sliding();
  footings();
  one_chain();
  many_chains();
  long_chains();
  return failures != 0;
}
