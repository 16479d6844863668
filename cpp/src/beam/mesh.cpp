#include "beam/mesh.hpp"

#include <algorithm>
#include <tuple>

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// A sum in twice the precision (Knuth's two-sum).
class LongSum {
 public:
  void add(double value) {
    const double sum = high_ + value;
    const double part = sum - high_;
    low_ += (high_ - (sum - part)) + (value - part);
    high_ = sum;
  }
  void add_product(double a, double b) {
    const double product = std::fma(a, b, 0.0);
    add(product);
    add(std::fma(a, b, -product));
  }
  void add_product(const LongSum& a, double b) {
    add_product(a.high_, b);
    add_product(a.low_, b);
  }
  [[nodiscard]] double value() const { return high_ + low_; }

 private:
  double high_ = 0;
  double low_ = 0;
};

double line_rate(const Description& beam, Index load) {
  return (beam[p::q_end][load] - beam[p::q_start][load]) /
         (beam[p::x_end][load] - beam[p::x_start][load]);
}

/// A line load's resultant between two points. Where its end is moved to a place within rounding,
/// this makes up for that, so that even the shortest load keeps its force.
double line_force(const Description& beam, Index load, double from, double to) {
  if (from == to) return 0;
  const double middle = (from - beam[p::x_start][load]) + 0.5 * (to - from);
  return (to - from) * (beam[p::q_start][load] + line_rate(beam, load) * middle);
}

/// The sum of the line loads that act at x, as x moves along the beam. It is kept so precisely
/// that a short, steep load leaves no trace on the others once it ends.
class LineLoads {
 public:
  void change(const Description& beam, Index load, double sign, double x) {
    const double rate = line_rate(beam, load);
    slope_.add(sign * rate);
    intercept_.add(sign * beam[p::q_start][load]);
    intercept_.add_product(-sign * rate, beam[p::x_start][load]);
    acting_ += sign;
    if (acting_ == 0) slope_ = intercept_ = {};
    LongSum here = intercept_;
    here.add_product(slope_, x);
    x_ = x;
    q_ = here.value();
  }
  [[nodiscard]] double at(double x) const { return q_ + slope_.value() * (x - x_); }

 private:
  LongSum slope_, intercept_;
  double acting_ = 0;
  double x_ = 0;
  double q_ = 0;
};

}  // namespace

Lifting Description::lifting() const {
  Lifting found = Lifting::none;
  // Most beams need no pass over their spans.
  if (states_tensionless() ? (*this)[p::tensionless].step == 0 && !is_tensionless(0)
                           : k_subgrade.data == nullptr)
    return found;
  for (Index span = 0; span + 1 < (*this)[p::edges].size; ++span) {
    if (!is_tensionless(span)) continue;
    if (k(span) > 0) return Lifting::possible;
    found = Lifting::without_bed;
  }
  return found;
}

Finding Mesher::collect(const Description& beam, const Extent& extent) {
  const auto [first, last] = extent;
  Finding fault;
  const auto add = [&](const Row& positions, Kind kind, const Condition& off_beam) {
    for (Index i = 0; i < positions.size; ++i) {
      const double x = positions[i];
      const bool inside = kind == Kind::hinge ? extent.is_inside(x) : extent.holds(x);
      const bool backwards = kind == Kind::line_end && x <= beam[p::x_start][i];
      if ((!inside || backwards) && fault.condition == nullptr)
        fault = {&off_beam, 0, i, {extent.start, extent.end}};
      events_.push_back({x, kind, i});
    }
  };
  events_.clear();
  add(beam[p::force_x], Kind::force, p::force_off_beam);
  add(beam[p::moment_x], Kind::moment, p::moment_off_beam);
  add(beam[p::x_start], Kind::line_start, p::line_off_beam);
  add(beam[p::x_end], Kind::line_end, p::line_off_beam);
  add(beam[p::support_x], Kind::support, p::support_off_beam);
  add(beam[p::hinges], Kind::hinge, p::hinge_off_beam);
  if (beam.end_springs) {
    events_.push_back({first, Kind::support, beam[p::support_x].size});
    events_.push_back({last, Kind::support, beam[p::support_x].size + 1});
  }
  if (!std::ranges::is_sorted(events_, {}, &Event::x)) std::ranges::sort(events_, {}, &Event::x);
  return fault;
}

/// Gives events that are one place one x: that of an edge, or else of a hinge or support if there
/// is one. Within a place they follow in the order of their kinds.
void Mesher::merge_places(const Row& edges, const Extent& extent) {
  Index edge = 0;
  for (auto first = events_.begin(); first != events_.end();) {
    const double lowest = first->x;
    const double rounding = extent.rounding(lowest);
    while (edge + 1 < edges.size && edges[edge] < lowest - rounding) ++edge;
    const bool on_edge = edges[edge] <= lowest + rounding;
    const double centre = on_edge ? edges[edge] : lowest;
    const double highest = centre + rounding;
    auto last = first + 1;
    while (last != events_.end() && last->x <= highest) ++last;
    if (last - first > 1) {
      std::sort(first, last, [](const Event& a, const Event& b) {
        return std::tie(a.kind, a.item) < std::tie(b.kind, b.item);
      });
    }
    for (const double place = on_edge ? centre : last[-1].x; first != last; ++first)
      first->x = place;
  }
}

/// Things at one place whose shares of the load no analysis can tell. Hinges are sorted last.
Finding Mesher::find_conflict(std::span<const Restraint> supports) const {
  struct Place {
    double x = not_a_number;
    bool held = false, clamped = false, turned = false, hinged = false;
  } place;
  for (const auto& [x, kind, item] : events_) {
    if (x != place.x) place = {x};
    if (kind == Kind::moment) place.turned = true;
    if (kind == Kind::support) {
      const bool holds = supports[item].stiffness == infinity;
      const bool clamps = supports[item].rotational_stiffness == infinity;
      if ((holds && place.held) || (clamps && place.clamped)) return {&p::double_support, 0, item};
      place.held |= holds;
      place.clamped |= clamps;
      place.turned |= supports[item].rotational_stiffness > 0;
    }
    if (kind == Kind::hinge) {
      if (place.turned) return {&p::turned_hinge, 0, item};
      if (std::exchange(place.hinged, true)) return {&p::double_hinge, 0, item};
    }
  }
  return {};
}

Finding Mesher::mesh(const Description& beam, std::span<Node> nodes,
                     std::span<Restraint> restraints) {
  const std::span<Restraint> supports = restraints.first(beam.support_count());
  std::ranges::fill(supports, Restraint{});
  for (Index i = 0; i < beam[p::hinges].size; ++i)
    restraints[supports.size() + i] = {infinity, beam[p::hinge_stiffness][i], 0, 0};
  for (Index i = 0; i < beam[p::support_x].size; ++i) {
    supports[i] = {beam[p::stiffness][i], beam[p::rotational_stiffness][i], beam[p::settlement][i],
                   beam[p::support_rotation][i]};
  }
  const Row edges = beam[p::edges];
  const Extent extent{edges[0], edges[edges.size - 1]};
  if (const Finding fault = collect(beam, extent); fault.condition != nullptr) return fault;
  merge_places(edges, extent);
  if (!restraints.empty()) {
    if (const Finding fault = find_conflict(supports); fault.condition != nullptr) return fault;
  }

  const Row k = beam[p::k], EI = beam[p::EI], k_shear = beam[p::k_shear];
  const Row axial = beam[p::axial], GA = beam[p::GA];
  LineLoads lines;
  Node* next = nodes.data();
  Node plain{};  // of the current span
  const auto append = [&](double x) -> Node& {
    const double q = lines.at(x);
    if (next != nodes.data()) next[-1].q_end = q;
    prefetch(&next->x + 16 * Node::width, Node::width);
    // Field by field: a copy of what was just stored that way would stall the processor.
    return *next++ = {
               x, plain.k, plain.EI, plain.k_shear, plain.axial, plain.GA, plain.k_bed, q, q, 0,
               0, 0,       {}};
  };

  const Index spans = edges.size - 1;
  auto event = events_.begin();
  for (Index span = 0; span < spans; ++span) {
    const bool is_tensionless = beam.is_tensionless(span);
    if (is_tensionless && k_shear[span] != 0) return {&p::tensionless_shear, 0, span};
    plain.k = k[span];
    if (beam.k_subgrade.data != nullptr) {
      if (plain.k != 0 && beam.k_subgrade[span] != 0) return {&p::two_beds, 0, span};
      plain.k = beam.k(span);
    }
    plain.EI = EI[span];
    plain.k_shear = k_shear[span];
    plain.axial = axial[span];
    plain.GA = GA[span];
    plain.k_bed = is_tensionless ? plain.k : 0;
    append(edges[span]);
    for (; event != events_.end() && event->x <= edges[span + 1]; ++event) {
      const auto [x, kind, item] = *event;
      Node& node = append(x);
      switch (kind) {
        case Kind::force:
          node.force = beam[p::force_value][item];
          break;
        case Kind::moment:
          node.moment = beam[p::moment_value][item];
          break;
        case Kind::line_start:
        case Kind::line_end:
          lines.change(beam, item, kind == Kind::line_start ? 1 : -1, x);
          node.q_start = lines.at(x);
          node.force = kind == Kind::line_start ? line_force(beam, item, beam[p::x_start][item], x)
                                                : line_force(beam, item, x, beam[p::x_end][item]);
          break;
        case Kind::support:
          append(x).restraint = static_cast<double>(item + 1);
          break;
        case Kind::hinge:
          append(x).restraint = -static_cast<double>(std::ssize(supports) + item + 1);
      }
    }
  }
  append(edges[spans]);
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::beam
