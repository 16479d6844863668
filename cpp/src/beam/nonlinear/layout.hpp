// Turns a beam with its beds, links and ground movements into a Model.
#pragma once

#include "beam/mesh.hpp"
#include "beam/nonlinear/beds.hpp"
#include "beam/nonlinear/tables.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

class Layout {
 public:
  /// Fills the model, or says what is wrong. A warning comes with a model.
  Finding build(const Description& beam, const RowGroup<p::nonlinear>& rows, Model& model);

  /// The result that a tie's jump is.
  struct Use {
    enum Kind : std::uint8_t { none, support_force, support_moment, link, curve_link } kind = none;
    Index item = 0;
  };
  std::vector<Use> uses;

 private:
  /// A bed, or a straight piece of a ground movement.
  struct Cover {
    double start, end;
    const Law* law;  // or null
    bool is_linear;
    double origin = 0, movement = 0, rate = 0;
  };
  struct Link {
    double x;
    const Law* law;
    Use use;
  };
  struct Inputs {
    RowGroup<p::nonlinear> rows;
    Index lane;

    Row operator[](Slot<p::nonlinear> input) const { return rows[input].of_lane(lane); }
  };

  Finding add_beds(const Inputs& inputs, Model& model);
  Finding add_curve_beds(const Inputs& inputs, Model& model);
  Finding add_movements(const Inputs& inputs);
  Finding add_links(const Inputs& inputs, Model& model);
  void merge_places();
  void add_ties(const Node& node, Model& model);
  Finding add_stretch(const Node& node, double start, double end, Model& model);
  Finding fill(Model& model);

  beam::Mesher mesher_;
  std::vector<Node> nodes_;
  std::vector<Restraint> restraints_;
  Extent extent_{};
  std::vector<Row> tables_;
  std::vector<Cover> covers_;
  std::vector<const Cover*> active_;
  std::vector<Link> links_;
  std::vector<double> places_;  // of the covers' ends and the links
  bool moves_a_bed_ = false;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
