#include "beam/influence.hpp"

namespace springbed::SPRINGBED_ISA::beam {

const Condition* InfluenceLine::solve(const Solved& beam, std::span<const Restraint> restraints,
                                      Field field, double x, bool left_side) {
  const Node& start = locate(beam.nodes, x, left_side);
  const double end = (&start)[1].x;
  x_ = place_in_segment(start, x, extent_of(beam.nodes));
  const auto segment = Segment<double>::after(start);
  const auto share_of = [&](const State<double>& unit) {
    return segment.value(field, {unit, 0, 0}) / beam.widths.divisor(field, start.x);
  };

  restraints_.assign(restraints.begin(), restraints.end());
  for (Restraint& restraint : restraints_) restraint.settlement = restraint.rotation = 0;
  restraints_.push_back({infinity, infinity, share_of({0, 0, 0, 1}), -share_of({0, 0, 1, 0})});

  nodes_.assign(beam.nodes.begin(), beam.nodes.end());
  for (Node& node : nodes_) node.q_start = node.q_end = node.force = node.moment = 0;
  const Index before = &start - beam.nodes.data();
  Node loaded = nodes_[before].split(x_, end);
  Node joint = loaded;
  loaded.force = share_of({1, 0, 0, 0});
  loaded.moment = share_of({0, 1, 0, 0});
  joint.restraint = -static_cast<double>(restraints_.size());
  nodes_.insert(nodes_.begin() + before + 1, {loaded, joint});

  const Condition* const fault = beam::solve({nodes_, restraints_});
  at_x_ = nodes_[before + (left_side_at(x_, left_side, extent_of(nodes_)) ? 2 : 1)].state.w;
  return fault;
}

// The movements of its ends bound the deflection of a segment, which has no load.
double InfluenceLine::size_on(std::size_t segment) const {
  const Node &start = nodes_[segment], &end = nodes_[segment + 1];
  return abs(start.state.w) + abs(end.state.w) +
         (abs(start.state.theta) + abs(end.state.theta)) * (end.x - start.x);
}

double InfluenceLine::size() const {
  double largest = 0;
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) largest = max(largest, size_on(i));
  return largest;
}

Extent InfluenceLine::reach(double negligible) const {
  Extent reach{x_, x_};
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
    if (size_on(i) > negligible)
      reach = {min(reach.start, nodes_[i].x), max(reach.end, nodes_[i + 1].x)};
  }
  return reach;
}

Real InfluenceLine::at(Real position) const {
  const Extent extent = extent_of(nodes_);
  Lanes along{}, shares{};
  std::array<const Node*, lanes> starts{};
  for (Index lane = 0; lane < lanes; ++lane) {
    const double x = lane_of(position, lane);
    const double place = clamp(x, extent.start, extent.end);
    starts[lane] = &locate(nodes_, place, false);
    along[lane] = place - starts[lane]->x;
    shares[lane] = extent.holds(x) ? 1 : 0;
  }
  const Mask is_on_beam = load(shares.data()) > 0.0;
  if (!any(is_on_beam)) return 0.0;
  const auto segment = Segment<Real>::after(starts);
  const Real w = segment.at(clamp(load(along.data()), Real(0.0), segment.length)).state.w;
  return where(abs(position - x_) <= extent.rounding(x_), Real(at_x_),
               where(is_on_beam, w, Real(0.0)));
}

}  // namespace springbed::SPRINGBED_ISA::beam
