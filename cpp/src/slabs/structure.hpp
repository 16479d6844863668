// A model in the solver's units, factorised for one number of modes. It serves any loads.
#pragma once

#include "slabs/anchor_plates.hpp"
#include "slabs/joint.hpp"
#include "slabs/model.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Deflections keep their size. Moments scale as forces do.
struct Scale {
  double length, pressure;

  [[nodiscard]] double force() const { return pressure * length * length; }
};

Scale scale_of(const Model& model);

/// The patches on each panel, measured from its first corner. Rectangles are cut at the edges.
std::vector<Patches> place_patches(const Plan& plan, const Scale& scale, const Patches& patches);

/// The anchor's plate under that force.
Rectangle plate_of(const Anchor& anchor, double force);

using ModeCounts = std::array<std::vector<Index>, 2>;  // for each span of each axis

/// The forces of all springs are one row of unknowns: each joint's, and then each panel's anchors.
struct Structure {
  struct PlacedJoint {
    Joint joint;
    Index low, high;  // its panels
    Index first;      // of its unknowns
  };
  struct PlacedPanel {
    std::shared_ptr<const Panel> panel;
    AnchorPlates plates;
    Index first_anchor;  // among the unknowns
    std::array<Numbers, 2> dowel_lines{};
  };

  std::vector<PlacedPanel> panels;
  std::vector<PlacedJoint> joints;
  Numbers compliance;  // of each unknown's spring
  Index joint_unknowns = 0;
  std::vector<Index> unknown_of_dowel, unknown_of_anchor;  // the unknown of each of the model's

  Structure(const Model& model, const ModeCounts& counts);

 private:
  void add_panels(const Model& model, const ModeCounts& counts);
  void add_joint(const Model& model, const Line& line, Index span);
  void add_anchors(const Model& model);
};

}  // namespace springbed::SPRINGBED_ISA::slabs
