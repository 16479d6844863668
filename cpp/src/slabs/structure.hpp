// A model in the solver's units, with its panels and joints factorised for given numbers of modes.
// It does not depend on the loads, so it serves any number of loadings.
//
// With the radius of relative stiffness l and the subgrade's modulus k, lengths in plan are divided
// by l, pressures by k, and forces by k l², as are moments per length. Deflections are not scaled.
// That makes D = k = 1.
#pragma once

#include "slabs/anchor_plates.hpp"
#include "slabs/joint.hpp"
#include "slabs/model.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The solver's units, expressed in the user's. The length is l, but `scale_of` limits it for a
/// practically rigid slab. The pressure is that under a unit deflection.
struct Scale {
  double length, pressure;

  [[nodiscard]] double force() const { return pressure * length * length; }
};

Scale scale_of(const Model& model);

/// Returns the patches on each panel, in the solver's units and measured from the panel's low
/// corner. Rectangles are cut at the joints, and a disc that crosses a joint is first turned into
/// rectangles.
std::vector<Patches> place_patches(const Plan& plan, const Scale& scale, const Patches& patches);

/// Returns the load that this force puts on the anchor's plate.
Rectangle plate_of(const Anchor& anchor, double force);

/// The number of modes along each span, indexed by the axis and then by the span.
using ModeCounts = std::array<std::vector<Index>, 2>;

/// The forces of all the springs form one row of unknowns. It holds those of each joint in turn,
/// and then the anchors of each panel in turn. Each of these groups is padded to whole vectors.
struct Structure {
  struct PlacedJoint {
    Joint joint;
    Index low, high;  // These are the numbers of its panels.
    Index first;      // This is the index of its first unknown.
  };
  struct PlacedPanel {
    std::shared_ptr<const Panel> panel;  // Panels of equal size share one factorisation.
    AnchorPlates plates;
    Index first_anchor = 0;  // This is the index of its first anchor among the unknowns.
    std::array<Numbers, 2> dowel_lines{};  // PanelState describes these.
  };

  std::vector<PlacedPanel> panels;  // They are numbered as in the Plan.
  std::vector<PlacedJoint> joints;  // An edge without springs has no joint.
  /// This is the compliance c of each unknown's spring, as in joint.hpp. It is 1 in the padding.
  Numbers compliance;
  Index joint_unknowns = 0;  // This is the number of unknowns before the anchors.
  /// These give the index among the unknowns of each dowel and each anchor of the model.
  std::vector<Index> unknown_of_dowel, unknown_of_anchor;

  Structure(const Model& model, const ModeCounts& counts);

 private:
  void add_panels(const Model& model, const ModeCounts& counts);
  void add_joint(const Model& model, const Line& line, Index span);
  void add_anchors(const Model& model);
};

}  // namespace springbed::SPRINGBED_ISA::slabs
