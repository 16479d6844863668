// A valid call of every public method, found through the C interface alone.
#pragma once

#include <map>
#include <springbed/call.hpp>
#include <string>

struct Sample {
  springbed::Call::Values values;
  springbed::Call::Shape shape{};
  const char* choice = nullptr;
};

inline Sample row(springbed::Call::Values values) { return {values, {values.size()}}; }

/// By an input's name, or by its topic or method and then that name. Inches and pounds, mostly.
inline const std::map<std::string, Sample> samples{
    // clang-format off
    {"units", {{}, {}, "in-lb"}}, {"test", {{}, {}, "aashto"}}, {"field", {{}, {}, "moment"}},
    {"edges", row({0, 4, 10})}, {"EI", {{2e4}}}, {"k", {{3e4}}}, {"hinges", row({6})},
    {"support.x", row({0.5, 9})}, {"support.stiffness", row({5e3, 1e3})},
    {"force.x", row({1.5, 8})}, {"force.value", row({100, 50})}, {"moment.x", row({2})},
    {"line_load.x_start", row({0})}, {"line_load.x_end", row({10})}, {"poisson", {{0.3}}},
    {"beam positions", row({1, 5})}, {"offsets", row({0, 2})},
    {"rectangle.x0", row({-1})}, {"rectangle.y0", row({-1})}, {"point.x", row({5})},
    {"polygon.vertices", {{0, 0, 2, 0, 1, 1, 0, 2}, {4, 2}}}, {"strip.x", row({0, 1, 1, 2})},
    {"halfspace thickness", row({1, 3})}, {"concentration", {{5}}}, {"tolerance", {{1e-2}}},
    {"bar.width", {{1.5}}}, {"bar.embedment", {{9}}}, {"bar.E", {{29e6}}}, {"bar.poisson", {{0.3}}},
    {"slab.thickness", {{10}}}, {"slab.E", {{4e6}}}, {"slab.poisson", {{0.2}}},
    {"slab.strength", {{5e3}}}, {"dowel k", {{2e6}}}, {"shear", {{2e3}}}, {"joint_width", {{0.2}}},
    {"positions", row({6, 18, 30, 42})}, {"wheel_positions", row({8, 28})},
    {"wheel_offsets", row({0, 20})}, {"wheel_loads", row({9e3, 8e3})}, {"k_subgrade", {{100}}},
    {"spacings", {{12}}}, {"joint_length", {{48}}}, {"edge_distance", {{6}}}, {"end", {{20}}},
    {"block_length", {{21}}}, {"block_width", {{12}}}, {"deflection", {{8e-4}}},
    {"relative_deflection", {{2e-3}}}, {"dowel.fit_profile x", row({0, 1, 2, 4})},
    {"dowel.fit_profile deflection", row({9e-4, 3e-4, 5e-5, -3e-5})}, {"load", {{1e3}}},
    {"soil.k_subgrade", {{100}}}, {"soil.k_lateral", {{200}}}, {"soil.unit_weight", {{0.07}}},
    {"soil.cohesion", {{10}}}, {"soil.friction_angle", {{32}}}, {"anchor.depth", {{60}}},
    {"anchor.thickness", {{16}}}, {"strain", {{3.5e-4}}}, {"AE", {{4e7}}}, {"spacing", {{180}}},
    {"stiffness", {{8e3}}}, {"capacity", {{2500}}}, {"friction.movement", row({0, 0.1, 1})},
    {"k_subgrade.settlement", row({1, 2})}, {"k_subgrade.force", row({5, 8})},
    {"plates units", {{}, {}, "m-kN"}}, {"depth", {{4}}}, {"rod_lengths", row({6, 12})},
    {"rod_EA", {{1e5}}}, {"cohesion", {{30}}}, {"friction_angle", {{20}}}, {"exponent", {{-0.5}}},
    {"plates.fit head_displacement", row({0.02, 0.05, 0.09})},
    {"plates.fit head_load", row({150, 320, 500})},
    {"tensile_strength", {{400}}}, {"steel_stress", {{5e4}}}, {"steel_ratio", {{0.007}}},
    {"shrinkage", {{2e-4}}}, {"E_steel", {{3e7}}}, {"modular_ratio", {{6}}}, {"expansion", {{6e-6}}},
    {"temperature_drop", {{50}}}, {"bond_stress", {{720}}}, {"crack_spacing", {{45}}},
    {"crack_width", {{0.02}}}, {"wire_spacing", {{9}}}, {"bearing_modulus", {{2e6}}},
    {"pile.length", {{12}}}, {"pile.EI", {{9e5}}}, {"layer.kind", {{}, {}, "sand"}},
    {"layer.thickness", row({12})}, {"layer.unit_weight", row({10})},
    {"layer.friction_angle", row({32})}, {"layer.k", row({15e3})}, {"piles shear", {{300}}},
    {"bed.x_start", row({2})}, {"bed.x_end", row({9})}, {"bed.k", row({1e4})}, {"bed.push", row({3})},
    {"panels.x", row({0, 60, 120})}, {"panels.y", row({0, 48})}, {"panels.k_subgrade", {{100}}},
    {"slabs rectangle.x0", row({48})}, {"slabs rectangle.x1", row({60})},
    {"slabs rectangle.y0", row({0})}, {"slabs rectangle.y1", row({12})}, {"slabs x", {{60}}},
    {"slabs length", {{180}}}, {"slabs width", {{144}}}, {"curvature", {{1e-5}}},
    {"layers.thickness", row({2, 6})}, {"layers.E", row({1e4, 4e4})}, {"layers.poisson", {{0.3}}},
    {"ground thickness", row({1, 3})}, {"mv", {{1e-4}}},
    {"halfspace.wall_pressure x", {{-9}}}, {"halfspace.wall_thrust x", {{-9}}},
    {"end_anchors.analyze positions", row({60, 300})}, {"layers.units", {{}, {}, "m-kN"}},
    {"dowel_shears", row({900, -1200})},
    // clang-format on
};

inline Sample sample_of(const std::string& method, const std::string& input) {
  for (const std::string& key :
       {method + " " + input, method.substr(0, method.find('.')) + " " + input, input}) {
    if (samples.count(key) != 0) return samples.at(key);
  }
  return {{1}};
}

inline void give(springbed::Call& call, const char* input, const Sample& sample) {
  if (sample.choice != nullptr)
    call.choose(input, sample.choice);
  else if (sample.shape.empty())
    call.set(input, sample.values[0]);
  else
    call.set(input, sample.values, sample.shape);
}

/// Gives a call each input that it asks for, until it runs or asks for nothing more.
inline bool complete(springbed::Call& call, const std::string& method) {
  for (int round = 0; round < 60; ++round) {
    if (springbed_run(call.handle(), 1, nullptr) >= 0) return true;
    const springbed_fault& fault = *springbed_fault_at(call.handle(), 0);
    if (fault.input == nullptr) return false;
    std::string input = fault.input;
    if (std::string(fault.text).find("slab.strength is not") == 0) input = "slab.strength";
    if (std::string(fault.text).find("together") != std::string::npos)
      input =
          std::string(fault.text)
              .substr(input.size() + 5, std::string(fault.text).find(" must") - input.size() - 5);
    try {
      give(call, input.c_str(), sample_of(method, input));
    } catch (const springbed::InputError&) {
      return false;
    }
  }
  return false;
}

/// With its loads, and with what an evaluating method evaluates.
class Sampled {
 public:
  springbed::Call call;

  explicit Sampled(const std::string& method) : call(method.c_str()) {
    const bool is_mean = method.find(".mean_") != std::string::npos;
    for (const char* load : {"k", "force.x", "line_load.x_start", "point.x", "rectangle.x0",
                             "circle.x", "polygon.pressure", "strip.width"}) {
      const bool takes = method.find("slabs.") == 0 || is_mean
                             ? load[0] == 'r'
                             : load[0] != 'k' || method.find("beam.") == 0;
      for (std::size_t i = 0; takes && springbed_input(call.handle(), i) != nullptr; ++i) {
        if (load == std::string(springbed_input(call.handle(), i)))
          give(call, load, sample_of(method, load));
      }
    }
    if (method == "beam.solve_nonlinear" || method == "beam.load_factor") {
      for (const char* input : {"bed.x_start", "bed.x_end", "bed.k", "bed.push"})
        give(call, input, sample_of(method, input));
    }
    if (method.find("piles.") == 0) {
      for (const char* input : {"layer.thickness", "layer.friction_angle", "layer.k"})
        give(call, input, sample_of(method, input));
      if (method != "piles.curve") give(call, "shear", sample_of(method, "shear"));
      if (method == "piles.load_deflection") call.set("steps", 2);
      if (method == "piles.load_factor") call.set("pile.moment_capacity", 1500);
    }
    if (is_mean) call.set("area.x0", -1).set("area.y0", -1).set("area.x1", 1).set("area.y1", 1);
    if (method == "ground.consolidation") give(call, "mv", sample_of(method, "mv"));
    if (method == "ground.rigid_footing") call.set("radius", 1);
    if (method == "beam.solve") {
      call.choose("tensionless", "true");
      call.set("width", 1.5);
    }
    const std::map<std::string, const char*> sources{{"beam", "beam.solve"},
                                                     {"halfspace.from_beam", "beam.solve"},
                                                     {"ground.equivalent_k", "ground.solve_beam"},
                                                     {"end_anchors.profile", "end_anchors.solve"},
                                                     {"dowel.profile", "dowel.analyze"},
                                                     {"dowel.bar_stress", "dowel.analyze"}};
    // A whole passage costs a thousand solves.
    if (method.find("beam.Traversal") == 0) call.set("start", 3.25).set("end", 3.25);
    // Short panels under tyres need few modes, and a search of panels costs a hundred solves.
    if (method == "dowel.joint") call.set("slab_length", 60).set("tyre_radius", 6);
    if (method == "dowel.worst_position" || method == "dowel.select")
      call.set("tyre_radius", 6).set("start", 8).set("end", 8).choose("method", "friberg");
    // Lift-off on layers takes seconds at absurd sizes.
    if (method == "ground.solve_beam") call.choose("tensionless", "false");
    const char* const first = springbed_input(call.handle(), 0);
    const bool takes_a_beam = first != nullptr && std::string(first) == "edges";
    const auto source = sources.find(method.find("beam.") == 0 && !takes_a_beam ? "beam" : method);
    const bool takes_a_slab = first != nullptr && std::string(first) == "slab.thickness";
    if (source != sources.end()) evaluate(source->second);
    if (method.find("slabs.") == 0 && !takes_a_slab) evaluate("slabs.solve");
    is_valid = complete(call, method);
  }

  bool is_valid;

 private:
  void evaluate(const char* method) {
    call.use((solved_ = std::make_unique<Sampled>(method))->call);
  }

  std::unique_ptr<Sampled> solved_;
};
