// This file scales a model as structure.hpp states, and numbers its unknowns.
#include "slabs/structure.hpp"

#include "slabs/equivalent_loads.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

double longest_span(const Plan& plan) {
  double longest = 0;
  for (const Index axis : {0, 1}) {
    for (Index i = 0; i < plan.spans(axis); ++i) longest = max(longest, plan.span(axis, i));
  }
  return longest;
}

/// Returns the first item of `made` that fits. If none does, it makes one from the arguments and
/// adds it.
template <class T, class Fits, class... Arguments>
std::shared_ptr<const T> find_or_make(std::vector<std::shared_ptr<const T>>& made, const Fits& fits,
                                      const Arguments&... arguments) {
  const auto found = std::ranges::find_if(made, [&](const auto& one) { return fits(*one); });
  return found != made.end() ? *found : made.emplace_back(std::make_shared<const T>(arguments...));
}

}  // namespace

Scale scale_of(const Model& model) {
  // The radius is limited to this multiple of the longest span. A stiffer slab bends by less than
  // 1e-7 of its deflection, so a larger radius would only add rounding error.
  constexpr double rigid_ratio = 30;
  return {min(model.radius, rigid_ratio * longest_span(model.plan)), model.k};
}

std::vector<Patches> place_patches(const Plan& plan, const Scale& scale, const Patches& patches) {
  std::vector<Patches> placed(plan.panels());
  const auto local = [&](Index panel, const Pair& place) {
    Pair measured{};
    for (const Index axis : {0, 1}) {
      const double span = plan.span(axis, plan.span_of(panel, axis));
      measured[axis] =
          clamp(plan.snapped(axis, place[axis]) - plan.origin(panel, axis), 0.0, span) /
          scale.length;
    }
    return measured;
  };
  const auto cut_at_joints = [&](const Rectangle& whole) {
    const auto& [low, high, pressure] = whole;
    for (Index i = plan.span_at(0, low[0]); i <= plan.span_at(0, high[0]); ++i) {
      for (Index j = plan.span_at(1, low[1]); j <= plan.span_at(1, high[1]); ++j) {
        const Index panel = plan.panel(0, i, j);
        const Rectangle part{local(panel, low), local(panel, high), pressure / scale.pressure};
        if (part.high[0] > part.low[0] && part.high[1] > part.low[1])
          placed[panel].rectangles.push_back(part);
      }
    }
  };
  std::ranges::for_each(patches.rectangles, cut_at_joints);
  for (const auto& [centre, radius, force] : patches.discs) {
    if (!plan.holds(0, centre[0], radius) || !plan.holds(1, centre[1], radius)) {
      std::ranges::for_each(as_rectangles({centre, radius, force}), cut_at_joints);
      continue;
    }
    // A point load on an inner edge goes to the panel that ends there.
    const auto span = [&, &place = centre](Index axis) {
      return plan.span_at(axis, place[axis]) -
             (plan.is_inner(axis, plan.edge_at(axis, place[axis])) ? 1 : 0);
    };
    const Index panel = plan.panel(0, span(0), span(1));
    placed[panel].discs.push_back(
        {local(panel, centre), radius / scale.length, force / scale.force()});
  }
  return placed;
}

Rectangle plate_of(const Anchor& anchor, double force) {
  const auto [x, y] = anchor.place;
  const double half = 0.5 * anchor.width;
  return {{x - half, y - half}, {x + half, y + half}, force / square(anchor.width)};
}

Structure::Structure(const Model& model, const ModeCounts& counts)
    : unknown_of_dowel(model.dowels.size()), unknown_of_anchor(model.anchors.size()) {
  add_panels(model, counts);
  for (const Index axis : {0, 1}) {
    for (Index edge = 1; edge < model.plan.spans(axis); ++edge) {
      for (Index span = 0; span < model.plan.spans(1 - axis); ++span)
        add_joint(model, {axis, edge}, span);
    }
  }
  joint_unknowns = std::ssize(compliance);
  add_anchors(model);
}

void Structure::add_panels(const Model& model, const ModeCounts& counts) {
  const Plan& plan = model.plan;
  const double unit = scale_of(model).length;
  // All sides take their poles from one list, which covers the wavenumbers of every side. So sides
  // of equal length can share their modes.
  double highest = 0;
  for (const Index axis : {0, 1}) {
    for (Index i = 0; i < plan.spans(axis); ++i)
      highest = max(highest, pi * static_cast<double>(counts[axis][i]) * unit / plan.span(axis, i));
  }
  const Numbers candidates = pole_candidates(pi * unit / longest_span(plan), highest);
  std::vector<std::shared_ptr<const Modes>> all_modes;
  std::vector<std::shared_ptr<const Panel>> all_panels;
  for (Index n = 0; n < plan.panels(); ++n) {
    Panel::Sides sides;
    for (const Index axis : {0, 1}) {
      const double length = plan.span(axis, plan.span_of(n, axis)) / unit;
      sides[axis] = find_or_make(
          all_modes, [&](const Modes& modes) { return modes.length == length; }, length,
          counts[axis][plan.span_of(n, axis)], candidates);
    }
    const auto panel = find_or_make(
        all_panels, [&](const Panel& other) { return other.sides() == sides; }, sides,
        model.poisson);
    panels.push_back({panel, AnchorPlates(*panel, {})});
  }
}

void Structure::add_joint(const Model& model, const Line& line, Index span) {
  const Plan& plan = model.plan;
  const Scale scale = scale_of(model);
  const Index along = 1 - line.axis;
  double interlock = 0;
  for (const Interlock& one : model.interlocks) {
    if (one.line == line) interlock += one.stiffness / (scale.pressure * scale.length);
  }
  std::vector<Joint::Dowel> dowels;
  std::vector<std::size_t> model_indices;
  for (std::size_t i = 0; i < model.dowels.size(); ++i) {
    const Dowel& dowel = model.dowels[i];
    if (dowel.line != line || plan.span_at(along, dowel.position) != span) continue;
    dowels.push_back({(dowel.position - plan.edges[along][span]) / scale.length,
                      dowel.width / scale.length, dowel.stiffness / scale.force()});
    model_indices.push_back(i);
  }
  if (interlock == 0 && dowels.empty()) return;

  const Index low = plan.panel(line.axis, line.edge - 1, span),
              high = plan.panel(line.axis, line.edge, span);
  const PlacedJoint& placed = joints.emplace_back(
      PlacedJoint{Joint(along, *panels[low].panel, *panels[high].panel, interlock, dowels), low,
                  high, std::ssize(compliance)});
  compliance.insert(compliance.end(), placed.joint.compliance().begin(),
                    placed.joint.compliance().end());
  double widest = 0;
  for (Index k = 0; k < std::ssize(dowels); ++k) {
    unknown_of_dowel[model_indices[k]] = placed.first + placed.joint.first_dowel() + k;
    widest = max(widest, dowels[k].width);
    for (const Index panel : {low, high})
      panels[panel].dowel_lines[along].push_back(dowels[k].place);
  }
  // The search for peaks also takes a line parallel to the joint, one dowel's width inside each
  // panel.
  if (widest == 0) return;
  panels[low].dowel_lines[line.axis].push_back(panels[low].panel->size()[line.axis] - widest);
  panels[high].dowel_lines[line.axis].push_back(widest);
}

void Structure::add_anchors(const Model& model) {
  const Scale scale = scale_of(model);
  for (Index n = 0; n < std::ssize(panels) && !model.anchors.empty(); ++n) {
    Patches plates;
    panels[n].first_anchor = std::ssize(compliance);
    for (std::size_t i = 0; i < model.anchors.size(); ++i) {
      const Anchor& anchor = model.anchors[i];
      if (model.plan.panel_at(anchor.place) != n) continue;
      unknown_of_anchor[i] = std::ssize(compliance);
      compliance.push_back(scale.force() / anchor.stiffness);
      // This is a unit force in the solver's units.
      plates.rectangles.push_back(plate_of(anchor, scale.force()));
    }
    compliance.resize(padded(std::ssize(compliance)), 1.0);
    panels[n].plates =
        AnchorPlates(*panels[n].panel, place_patches(model.plan, scale, plates)[n].rectangles);
  }
}

}  // namespace springbed::SPRINGBED_ISA::slabs
