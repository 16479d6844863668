// springbed_open and its companions.
#include "check.hpp"
#include "samples.hpp"

namespace {

using springbed::Call;
using Values = Call::Values;
using Shape = Call::Shape;

/// So stiff that the reaction is a triangle, three times as long as the column is from the end.
Call footing(const Values& x) {
  Call beam("beam.solve");
  beam.set("edges", {0, 6}).set("EI", 1e14).set("k", 3e4).choose("tensionless", "true");
  beam.set("force.x", x, {x.size(), 1}).set("force.value", 900);
  return beam;
}

void evaluates_what_was_solved() {
  Call beam = footing({1, 1.5, 3}), reaction("beam.reaction"), zones("beam.contact_zones");
  THROWS(InputError, "the solved beam is missing", zones.run());
  THROWS(InputError, "has not been solved", zones.use(beam).run());
  beam.run();
  reaction.use(beam).set("x", {0, 4}, {2, 1}).run();
  CHECK(reaction.shape("reaction") == Shape{2, 3});
  NEAR(reaction.get("reaction")[0], 600);
  NEAR(reaction.get("reaction")[3], 0);
  NEAR(reaction.get("reaction")[5], 150);
  zones.run();
  CHECK(zones.shape("contact_zones") == Shape{3, 1, 2});
  NEAR(zones.get("contact_zones")[3], 4.5);
  beam.set("k", 1e4);
  THROWS(InputError, "has not been solved", zones.run());
  beam = Call("beam.solve");
  THROWS(InputError, "is closed", zones.run());

  Sampled joint("dowel.joint"), design("end_anchors.design");
  Call dowel("dowel.profile"), slab("end_anchors.profile");
  dowel.use(joint.call).set("x", 0).run();
  NEAR(dowel.get("deflection")[0], joint.call.get("critical.deflection")[0]);
  slab.use(design.call).set("x", 0).run();
  NEAR(slab.get("movement")[0], design.call.get("end_movement")[0]);
}

/// Two dowelled slabs with a wheel at the corner. The row is given in two parts.
void solves_slabs() {
  Call panels("slabs.solve"), deflection("slabs.deflection"), peak("slabs.extremes");
  panels.set("slab.thickness", 10).set("slab.E", 4e6).set("slab.poisson", 0.15);
  panels.set("panels.x", {0, 180, 360}).set("panels.y", {0, 144}).set("panels.k_subgrade", 100);
  for (const Values& part : {Values{6, 18, 30}, Values{42, 54, 66, 78, 90, 102, 114, 126, 138}})
    panels.add("dowels.x", {180})
        .add("dowels.stiffness", {6.5e5})
        .add("dowels.positions", part, {part.size()});
  panels.set("rectangle.x0", 170).set("rectangle.x1", 180).set("rectangle.y0", 0);
  panels.set("rectangle.y1", 10).set("rectangle.pressure", 90).run();
  CHECK(panels.shape("dowel_shears") == Shape{12});
  CHECK(std::abs(panels.get("dowel_shears")[0] - 2495.24) < 0.01);
  deflection.use(panels).set("x", 180).set("y", 0).choose("side", "left").run();
  CHECK(std::abs(deflection.get("deflection")[0] - 0.0287740) < 1e-7);
  peak.use(panels).choose("field", "deflection").run();
  NEAR(peak.get("max")[0], deflection.get("deflection")[0]);
}

void lends_only_what_means_the_same() {
  Sampled bar("dowel.Bar"), dowel("dowel.analyze"), layout("end_anchors.layout");
  bar.call.set("bar.height", 0.7).run();
  dowel.call.use(bar.call).run();
  Call profile("dowel.profile");
  profile.use(dowel.call).set("x", 0).run();
  NEAR(profile.get("deflection")[0], dowel.call.get("deflection")[0], 1e-12);
  bar.call.run();
  THROWS(InputError, "has not been solved", profile.run());

  Sampled chain("plates.Chain"), wider("plates.load");
  Call load("plates.load");
  load.use(chain.call).set("width", 1.2).set("head_displacement", 1).run();
  wider.call.set("width", 1.2).run();
  CHECK(load.get("head_load") == wider.call.get("head_load"));

  Call slab("end_anchors.solve");
  THROWS(InputError, "capacity must be set", slab.use(layout.call).set("stiffness", 8e3).run());
}

void joins_lists() {
  Call stress("halfspace.vertical_stress");
  stress.set("x", 0).set("y", 0).set("z", 1);
  stress.add("polygon.vertices", {0, 0, 1, 0, 1, 1, 0, 1}, {4, 2}).add("polygon.pressure", {1});
  stress.add("polygon.vertices", {0, 0, -1, 0, -1, -1}, {3, 2}).add("polygon.pressure", {4});
  stress.run();
  NEAR(stress.get("zz")[0], 3 * 0.175221);  // Newmark's corner, and four times half of it
  stress.set("polygon.vertices", {0, 0, 1, 0, 1, 1}, {3, 2});
  THROWS(InputError, "each polygon needs one pressure", stress.run());
  THROWS(InputError, "no list", stress.add("z", {1}));
}

void refuses_misuse() {
  THROWS(InputError, "no method 'beam._solve'", Call("beam._solve"));
  Call beam = footing({1});
  THROWS(InputError, "E is no input of beam.solve, which has edges, EI", beam.set("E", 1));
  THROWS(InputError, "_nodes is no input", Call("beam.moment").set("_nodes", 1));
  THROWS(InputError, "EI is a number", beam.choose("EI", "stiff"));
  THROWS(InputError, "tensionless is 0.5", beam.set("tensionless", 0.5).run());
  THROWS(InputError, "edges must increase", beam.set("edges", {6, 0}).run());
  THROWS(InputError, "no result", (void)beam.get("foundation_force"));
  THROWS(InputError, "is missing", Call("plates.at_load").run());
  THROWS(InputError, "one for the whole batch",
         Sampled("dowel.analyze").call.set("model", {0, 1}).run());
  THROWS(InputError, "one value per span (2)",
         Sampled("ground.solve_beam").call.set("k_subgrade", {1, 2, 3}).run());
  REPORTS(INPUT_ERROR, "call is NULL", springbed_run, nullptr, 1);
  REPORTS(INPUT_ERROR, "shape is NULL", springbed_set, beam.handle(), "k", &one, 1U, nullptr);
  CHECK(springbed_get(nullptr, "k", nullptr) == nullptr);
  springbed_close(nullptr);
}

void writes_to_the_callers_buffer() {
  Call element("elements.semi_infinite_stiffness");
  double K[4];
  OK(springbed_into(element.handle(), "stiffness", K, 4, &message));
  element.set("EI", 1).set("k", 4).run();
  CHECK(springbed_get(element.handle(), "stiffness", nullptr) == K);
  NEAR(K[0], 4);
  THROWS(InputError, "has 8 values, but its buffer holds 4", element.set("k", {4, 4}).run());
}

void goes_on_past_failures() {
  Call beam = footing({1, 7, 1.5, NAN});
  springbed_keep_going(beam.handle(), 1);
  CHECK(springbed_run(beam.handle(), 1, &message) == SPRINGBED_INPUT_ERROR);
  const Values carried = beam.get("foundation_force");
  CHECK(std::isnan(carried[1]) && std::isnan(carried[3]));
  NEAR(carried[2], 900);
  for (const std::size_t i : {0, 1}) {
    const springbed_fault& fault = *springbed_fault_at(beam.handle(), i);
    CHECK(fault.input == std::string("force.x") && fault.item == 0);
    CHECK(fault.rank == 1 && fault.place[0] == 2 * i + 1);
  }
  CHECK(springbed_fault_at(beam.handle(), 2) == nullptr);
}

void packs_and_assembles() {
  Call element("elements.stiffness");
  element.set("length", {1, 2}, {2}).set("EI", 1).set("k", 0).set("packed", 1).run();
  NEAR(element.get("stiffness").data(), {12, 1.5, 6, 1.5, -12, -1.5, 6, 1.5, 4, 2, 2, 1});

  Call row("elements.assemble");
  row.set("edges", {0, 1, 3}, {3}).set("EI", 1).set("k", 0).run();
  const Values bands = row.get("stiffness");
  CHECK(bands.size() == 24);
  NEAR(bands.data(), {12, 4, 13.5, 6, 1.5, 2, 6, -6, -4.5, -1.5, -1.5});
}

void refuses_a_spring_without_its_hinge() {
  Call beam = footing({1});
  THROWS(InputError, "one value per hinge", beam.set("hinge_stiffness", 50).run());
}

void names_states() {
  Call footing("footing.respond");
  footing.set("uplift", 50).set("prestress", 24).set("k_anchor", 17).set("k_subgrade", 37).run();
  const auto state = static_cast<std::size_t>(footing.get("state")[0]);
  CHECK(springbed_choice(footing.handle(), "state", state) == std::string("lifted off"));
}

void solves_piles() {
  Call pile("piles.solve"), peaks("beam.extremes"), factor("piles.load_factor");
  pile.set("pile.length", 25).set("pile.diameter", 1).set("pile.EI", 1552988.52);
  pile.set("pile.stick_up", 2).set("shear", 800).choose("head", "fixed");
  pile.set("layer.kind", {2, 0}).set("layer.thickness", {6, 20}).set("layer.unit_weight", {8, 10});
  pile.set("layer.strength", 30).set("layer.strain50", 0.01).set("layer.k", 22e3);
  THROWS(InputError, "sand needs friction_angle", pile.run());
  pile.set("layer.friction_angle", 35).run();
  NEAR(pile.get("head_deflection")[0], 0.03846086, 1e-6);
  CHECK(pile.shape("head_stiffness") == Shape{2, 2});
  peaks.use(pile).choose("field", "moment").run();
  NEAR(peaks.get("max")[0], 3617.134, 1e-6);
  THROWS(InputError, "needs pile.moment_capacity", factor.use(pile).run());
  factor.set("pile.moment_capacity", 3617.134).run();
  NEAR(factor.get("load_factor")[0], 1, 1e-5);
  Call of_soil("piles.soil_load_factor");
  of_soil.use(pile).run();
  NEAR(of_soil.get("soil_load_factor")[0], 121.062, 1e-5);
  pile.set("layer.kind", {5, 0});
  THROWS(InputError, "needs a table of its own", pile.run());
  pile.set("layer.depth", {0, 6}).set("layer.table", {0.01, 50, 0.02, 60, 0.01, 70}, {3, 2});
  THROWS(InputError, "equally many rows", pile.run());
}

void forgets_a_looseness() {
  Sampled dowel("dowel.analyze");
  Call profile("dowel.profile");
  profile.use(dowel.call).set("x", 0);
  const double tight = dowel.call.get("deflection")[0];
  dowel.call.set("looseness", 0.002).run();
  profile.run();
  CHECK(profile.get("deflection")[0] > tight + 0.002);
  springbed_set(dowel.call.handle(), "looseness", nullptr, 0, nullptr, nullptr);
  dowel.call.run();
  profile.run();
  NEAR(profile.get("deflection")[0], tight);
}

}  // namespace

int main() {
  solves_piles();
  solves_slabs();
  forgets_a_looseness();
  evaluates_what_was_solved();
  lends_only_what_means_the_same();
  joins_lists();
  refuses_misuse();
  writes_to_the_callers_buffer();
  goes_on_past_failures();
  packs_and_assembles();
  refuses_a_spring_without_its_hinge();
  names_states();
  return failures != 0;
}
