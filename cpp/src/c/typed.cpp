// The typed functions for dowels, end anchors, anchored footings and anchor plates.
#include "c/typed.hpp"

#include <algorithm>

#include "end_anchors/parameters.hpp"
#include "footing/parameters.hpp"
#include "plates/parameters.hpp"

using namespace springbed;
using namespace springbed::c;

namespace {

Typed& with_curve(Typed& call, const springbed_curve* curve, const Quantity& x, const Quantity& y) {
  if (curve == nullptr) return call;
  return call.set({{x, {curve->x, 0}, curve->count}, {y, {curve->y, 0}, curve->count}}, false);
}

Typed& with_anchors(Typed&& call, const springbed_end_anchors* anchors) {
  namespace p = declared::end_anchors;
  const auto& [size, strain, AE, positions, stiffness, capacity] = *required("anchors", anchors);
  return call.set({{p::strain, strain},
                   {p::AE, AE},
                   {p::positions, positions, size},
                   {p::stiffness, stiffness, size},
                   {p::capacity, capacity, size}});
}

}  // namespace

springbed_status springbed_dowel_analyze(size_t count, const springbed_dowel* dowel,
                                         const springbed_dowel_results* results,
                                         springbed_message* message) {
  namespace p = declared::dowel;
  return guarded(message, [&] {
    const springbed_dowel& d = *required("dowel", dowel);
    const springbed_dowel_results& r = *required("results", results);
    if (d.strength.data == nullptr && (r.utilisation != nullptr || r.aci_utilisation != nullptr) &&
        count > 0)
      throw Fault(p::strength.name, " is not given, but the utilisations need it");
    return Typed("dowel.analyze", count)
        .choose(units, required("units", d.units))
        .choose(p::model, d.model)
        .set({{p::width, d.width}, {p::height, d.height}, {p::embedment, d.embedment}})
        .set({{p::bar_E, d.bar_E}, {p::bar_poisson, d.bar_poisson}, {p::bar_G, d.bar_G}})
        .set({{p::thickness, d.thickness}, {p::slab_E, d.slab_E}, {p::strength, d.strength}})
        .set({{p::slab_poisson, d.slab_poisson}, {p::support_modulus, d.support_modulus}})
        .set({{p::k, d.k}, {p::k_shear, d.k_shear}, {p::joint_width, d.joint_width}})
        .set({{p::shear, d.shear}, {p::safety_factor, d.safety_factor}})
        .run({{p::k, r.k},
              {p::k_shear, r.k_shear},
              {p::gamma, r.gamma},
              {p::deflection, r.deflection},
              {p::rotation, r.rotation},
              {p::relative_deflection, r.relative_deflection},
              {p::reaction, r.reaction},
              {p::uniform_stress, r.uniform_bearing_stress},
              {p::radial_stress, r.radial_bearing_stress},
              {p::peak_stress, r.bearing_stress},
              {p::utilisation, r.utilisation},
              {p::aci_utilisation, r.aci_utilisation}},
             message);
  });
}

springbed_status springbed_end_anchors_march(size_t count, const springbed_end_anchors* anchors,
                                             springbed_values end_movement, double* movement,
                                             double* force, springbed_message* message) {
  namespace p = declared::end_anchors;
  return guarded(message, [&] {
    return with_anchors({"end_anchors.march", count}, anchors)
        .set({{p::end_movement, end_movement}})
        .run({{p::movement, movement}, {p::force, force}}, message);
  });
}

springbed_status springbed_end_anchors_solve(size_t count, const springbed_end_anchors* anchors,
                                             springbed_values weight, springbed_values friction,
                                             const springbed_curve* curve, double* end_movement,
                                             double* fixity, double* movement, double* force,
                                             springbed_message* message) {
  namespace p = declared::end_anchors;
  return guarded(message, [&] {
    return with_curve(with_anchors({"end_anchors.solve", count}, anchors), curve, p::curve_movement,
                      p::curve_coefficient)
        .set({{p::weight, weight}, {p::friction, friction}})
        .run({{p::end_movement, end_movement},
              {p::fixity, fixity},
              {p::movement, movement},
              {p::force, force}},
             message);
  });
}

springbed_status springbed_footing_respond(size_t count, const springbed_footing* footing,
                                           springbed_values uplift,
                                           const springbed_footing_results* results,
                                           springbed_message* message) {
  namespace p = declared::footing;
  return guarded(message, [&] {
    const springbed_footing& f = *required("footing", footing);
    const springbed_footing_results& r = *required("results", results);
    Typed call("footing.respond", count);
    std::vector<double> states(r.state != nullptr ? count : 0);
    const springbed_status status =
        with_curve(call, f.curve, p::curve_settlement, p::curve_force)
            .set({{p::k_anchor, f.k_anchor}, {p::k_subgrade, f.k_subgrade}, {p::uplift, uplift}})
            .set({{p::k_unloading, f.k_unloading}, {p::anchor_capacity, f.anchor_capacity}})
            .set({{p::prestress, f.prestress}, {p::bearing_capacity, f.bearing_capacity}})
            .run({{p::displacement, r.displacement},
                  {p::anchor_force, r.anchor_force},
                  {p::contact_force, r.contact_force},
                  {p::state, states.empty() ? nullptr : states.data()}},
                 message);
    std::ranges::transform(states, r.state, [](double code) { return static_cast<int>(code); });
    return status;
  });
}

springbed_status springbed_plates_respond(size_t count, const springbed_plates* plates,
                                          const char* given, springbed_values values,
                                          const springbed_plates_results* results,
                                          springbed_message* message) {
  namespace p = declared::plates;
  static constexpr std::array known{p::far_movement, p::head_displacement, p::head_load};
  static constexpr auto methods =
      names("plates.forward", "plates.at_displacement", "plates.at_load");
  return guarded(message, [&] {
    const springbed_plates& c = *required("plates", plates);
    const springbed_plates_results& r = *required("results", results);
    const std::size_t n = c.plate_count;
    const std::size_t which = choose("given", required("given", given),
                                     names(known[0].name, known[1].name, known[2].name));
    if (count > 0) required("values", values.data);
    // The law is worked out once if all cases share the chain.
    return Typed(methods[which], count)
        .choose(units, required("units", c.units))
        .set({{p::width, c.width, n}, {p::height, c.height, n}, {p::depth, c.depth, n}}, false)
        .set({{p::rod_lengths, c.rod_lengths, n}, {p::rod_EA, c.rod_EA, n}}, false)
        .set({{p::cohesion, c.cohesion, n}, {p::friction_angle, c.friction_angle, n}}, false)
        .set({{p::k1, c.k1, n}, {p::exponent, c.exponent, n}}, false)
        .set({{known[which], values}})
        .run({{p::head_displacement, r.head_displacement},
              {p::head_load, r.head_load},
              {p::secant, r.secant_stiffness},
              {p::tangent, r.tangent_stiffness},
              {p::movement, r.movement},
              {p::force, r.force},
              {p::rotation, r.rotation}},
             message);
  });
}
