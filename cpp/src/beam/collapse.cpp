// The parts between hinges can move as rigid bodies, so long as they only rise from the bed. The
// beam rests if the loads resist every such motion. If they do work in one, it collapses, and if
// they are indifferent to one, nothing fixes its position.
//
// Every motion is a sum of some in which each part stays level or turns about one of a few points.
// A pass from left to right keeps, for a hinge that rises and for one that sinks, the motion so far
// in which the loads do the most work.
#include "beam/collapse.hpp"

#include <optional>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// Loads whose work is less than this share of their `effort` are in balance. Any nearer, and the
/// beam would stand on 1e-9 of its length.
constexpr double balance = 1e-9;

/// What the loads do in a motion: their work, and a bound on it that does not cancel.
struct Work {
  double done = 0, effort = 0;

  void add(const Work& other, double scale) {
    done += scale * other.done;
    effort += scale * other.effort;
  }
  [[nodiscard]] double most() const { return done + balance * effort; }
};

/// The stretch that holds some points; empty at first.
struct Stretch {
  double low = infinity, high = -infinity;

  void include(double from, double to) {
    low = min(low, from);
    high = max(high, to);
  }
  [[nodiscard]] bool is_empty() const { return low > high; }
};

/// A turn about `pivot`, or a level movement if there is none.
struct Motion {
  std::optional<double> pivot;
  double sense;

  [[nodiscard]] double at(double x) const { return pivot ? sense * (x - *pivot) : sense; }
};

/// The nodes from one hinge or end to the next, both included.
class Body {
 public:
  Body(std::span<const Node> nodes, std::span<const Restraint> supports) : nodes_(nodes) {
    for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
      const Node& node = nodes[i];
      if (node.restraint > 0) {
        const Restraint& support = supports[static_cast<std::size_t>(node.restraint) - 1];
        if (support.stiffness > 0) held_.include(node.x, node.x);
        stays_level_ |= support.rotational_stiffness > 0;
      }
      if (nodes[i + 1].x == node.x) continue;
      if (node.k > 0) (node.k_bed > 0 ? bed_ : held_).include(node.x, nodes[i + 1].x);
      stays_level_ |= node.k_shear > 0 || node.axial > 0;
    }
  }

  [[nodiscard]] double start() const { return nodes_.front().x; }
  [[nodiscard]] double end() const { return nodes_.back().x; }

  template <class Visit>
  void for_each_motion(const Visit& visit) const {
    const auto offer = [&](std::optional<double> pivot) {
      for (const double sense : {-1.0, 1.0}) {
        if (const Motion motion{pivot, sense}; allows(motion)) visit(motion);
      }
    };
    offer({});
    if (stays_level_) return;
    for (const double pivot : {start(), end(), bed_.low, bed_.high, held_.low}) {
      if (std::isfinite(pivot)) offer(pivot);
    }
  }

  /// A force on a hinge is no load of a part that turns about that hinge.
  [[nodiscard]] Work work_in(const Motion& motion, bool ends_in_hinge) const {
    const double greatest_movement = max(abs(motion.at(start())), abs(motion.at(end())));
    const double turn = motion.pivot ? motion.sense : 0;
    Work work;
    for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      const double length = nodes_[i + 1].x - node.x;
      const double here = motion.at(node.x);
      const double there = motion.at(nodes_[i + 1].x);
      work.done +=
          node.force * here + node.moment * turn +
          length / 6 * (node.q_start * (2 * here + there) + node.q_end * (here + 2 * there));
      work.effort +=
          abs(node.force) * (ends_in_hinge && node.x == end() ? abs(here) : greatest_movement) +
          abs(node.moment * turn) +
          0.5 * length * (abs(node.q_start) + abs(node.q_end)) * greatest_movement;
    }
    return work;
  }

 private:
  [[nodiscard]] bool allows(const Motion& motion) const {
    return (held_.is_empty() || (motion.at(held_.low) == 0 && motion.at(held_.high) == 0)) &&
           (bed_.is_empty() || (motion.at(bed_.low) <= 0 && motion.at(bed_.high) <= 0));
  }

  std::span<const Node> nodes_;
  Stretch bed_, held_;
  bool stays_level_ = false;
};

double total_load(std::span<const Node> nodes) {
  double load = 0;
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    load +=
        nodes[i].force + 0.5 * (nodes[i].q_start + nodes[i].q_end) * (nodes[i + 1].x - nodes[i].x);
  }
  return load;
}

}  // namespace

const Condition* find_collapse(const Chain& beam) {
  const Condition* indifference = nullptr;
  bool collapses = false;
  const auto judge = [&](const Work& work) {
    if (work.done > balance * work.effort) {
      collapses = true;
    } else if (work.effort == 0) {
      indifference = &p::weightless;
    } else if (work.most() >= 0 && indifference == nullptr) {
      indifference = &p::balanced;
    }
  };

  // For a unit rise and a unit sinking of the next part's start, where the parts before allow it.
  using Ways = std::array<std::optional<Work>, 2>;
  const auto way = [](Ways& ways, double movement) -> auto& { return ways[movement > 0 ? 1 : 0]; };
  Ways before{Work{}, Work{}};
  const std::size_t last = beam.nodes.size() - 1;
  for (std::size_t first = 0, next = 1; next <= last; ++next) {
    if (next < last && !beam.is_hinge(beam.nodes[next])) continue;
    const Body part(beam.nodes.subspan(first, next - first + 1), beam.restraints);
    Ways after;
    part.for_each_motion([&](const Motion& motion) {
      Work work = part.work_in(motion, next < last);
      if (const double start = motion.at(part.start()); start != 0) {
        const std::optional<Work>& earlier = way(before, start);
        if (!earlier) return;
        work.add(*earlier, abs(start));
      }
      const double end = motion.at(part.end());
      if (end == 0 || next == last) return judge(work);
      Work per_unit;
      per_unit.add(work, 1 / abs(end));
      std::optional<Work>& best = way(after, end);
      if (!best || per_unit.most() > best->most()) best = per_unit;
    });
    before = after;
    first = next;
  }
  if (!collapses) return indifference;
  return total_load(beam.nodes) < 0 ? &p::lifted : &p::overturned;
}

}  // namespace springbed::SPRINGBED_ISA::beam
