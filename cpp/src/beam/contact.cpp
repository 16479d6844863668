// Solving with the foundation wherever the last solution pressed on it is Newton's method on the
// beam's convex energy, and converges quadratically. But a point of lift-off moves only about a
// wavelength a round. So a long beam starts on a foundation so soft that it is short, which is
// then stiffened in stages. A stage that overshoots into false contact is taken again, shorter.
#include "beam/contact.hpp"

#include <algorithm>

#include "batch/kernel.hpp"
#include "beam/chain.hpp"
#include "beam/collapse.hpp"
#include "beam/segment.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

struct Gap {
  double start, end;
};

// Tolerances on the force that acts on the wrong side, as a share of the load. That force goes as
// the square of the error in the points of lift-off.
constexpr double exact = 1e-25;
constexpr double near_rounding = 1e-16;

constexpr int quick_rounds = 8;  // in which most short beams converge, with no softening
constexpr int most_rounds = 200;
constexpr int least_stage_rounds = 12;  // a shorter stage gets more
constexpr int most_stages = 2000;
constexpr double longest_step = 4;    // in doublings of k, which halves the wavelength
constexpr double most_waves = 1e28;   // (βL)⁴, beyond which rounding hides the points of lift-off
constexpr double faint_share = 1e-9;  // of the stiffness, for springs that only show a direction
constexpr double rounding_noise = 1e-14;  // of the loads
constexpr double rest_share = 1e-13;  // of the deepest deflection, below which the beam is still
constexpr double rise_growth = 1.01;  // in a round, beyond which a free part is still moving
constexpr std::size_t spare_gaps = 10'000, gaps_per_node = 30;  // more are ripples that multiply

// A beam that stands on a tip turns far more than it sinks, and one that tips over without end does
// so by orders of magnitude more than when bonded.
constexpr double tip_ratio = 20, runaway_ratio = 1e4;
constexpr double largest_small_slope = 0.1;

struct Stage {
  double softening = 1;  // the factor on the tensionless foundation
  bool with_compression = true;
  double tolerance = exact;
  int rounds = most_rounds;
  bool may_come_loose = false;
};

Stage softened(double halvings) {
  return {.softening = std::exp2(-halvings), .with_compression = false, .tolerance = near_rounding};
}

class ContactSolver {
 public:
  ContactSolver(const Chain& beam, std::vector<Node>& nodes)
      : beam_(beam), nodes_(nodes), length_(beam.nodes.back().x - beam.nodes.front().x) {}

  const Condition* run() {
    const Condition* outcome = iterate({.rounds = 0});
    if (outcome != &no_convergence) return outcome;  // no lift-off, or no solution even without it
    const Condition* collapse = find_collapse(beam_);
    if (collapse == &p::lifted || collapse == &p::overturned) return collapse;

    const Footprint bonded = footprint();
    const Condition* fault = follow_lift_off();
    if (collapse != nullptr) {
      // In balance, a beam has many positions of rest, or none and tips ever further onto a point.
      const bool rests =
          fault == nullptr && footprint().slope <= runaway_ratio * (bonded.slope + bonded.dip);
      return rests ? &p::one_of_many : collapse;
    }
    if (fault != nullptr && fault != &no_convergence) return fault;
    const auto [slope, dip] = footprint();
    if (!(slope > tip_ratio * dip)) return fault;
    if (fault != nullptr) return &p::balanced;
    return slope > largest_small_slope ? &p::tipping : nullptr;
  }

 private:
  /// The greatest values where the beam is on its bed. They are alike, unless it stands on a tip.
  struct Footprint {
    double slope = 0;
    double dip = 0;  // the deflection over the beam's length, or over 1/β if that is less
  };

  [[nodiscard]] Footprint footprint() const {
    Footprint found;
    for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      const double length = nodes_[i + 1].x - node.x;
      if (node.k == 0 || length == 0) continue;
      const double reach = min(length_, sqrt(sqrt(4 * node.EI / node.k)));
      const State<double>& start = node.state;
      const State<double>& end = nodes_[i + 1].state;
      const double bulge = 0.125 * min(length, reach) * abs(start.theta - end.theta);
      found.slope = max(found.slope, max(abs(start.theta), abs(end.theta)));
      found.dip = max(found.dip, (max(abs(start.w), abs(end.w)) + bulge) / reach);
    }
    return found;
  }

  const Condition* follow_lift_off() {
    if (iterate({.rounds = quick_rounds}) == nullptr) return nullptr;

    double waves = 0;  // (βL)⁴
    for (const Node& node : beam_.nodes)
      waves = max(waves, node.k_bed / (4 * node.EI) * square(square(length_)));
    if (waves > most_waves) return &p::too_flexible;
    double halvings = max(std::log2(waves), 0);  // of k
    gaps_.clear();
    Stage stage = softened(halvings);
    stage.may_come_loose = true;
    const Condition* outcome = iterate(stage);
    if (outcome != nullptr) return outcome;

    double step = longest_step;
    for (int count = 0; halvings > 0; ++count) {
      if (count == most_stages) return &no_convergence;
      const std::vector<Gap> before = gaps_;
      const double next = max(halvings - step, 0);
      stage = softened(next);
      stage.rounds = static_cast<int>(min(least_stage_rounds + 1 / step, most_rounds));
      outcome = iterate(stage);
      if (outcome == nullptr) {
        halvings = next;
        step = min(1.5 * step, longest_step);
      } else if (stage.rounds == most_rounds) {
        return outcome;
      } else {
        gaps_ = before;
        step /= 3;
      }
    }
    return iterate({});
  }

  const Condition* iterate(const Stage& stage) {
    double last_misfit = infinity;
    double last_rise = infinity;
    for (int round = 0; round <= stage.rounds; ++round) {
      const Condition* fault = solve_mesh(stage, 0);
      const bool loose = fault == &p::mechanism && !gaps_.empty();
      if (loose && !stage.may_come_loose) return fault;
      if (loose) {
        // Nothing holds the beam, so it tips until it touches: faint springs show which way.
        fault = solve_mesh(stage, faint_share);
      }
      if (fault != nullptr) return fault;

      const auto [misfit, rise, press, unmoved] = find_gaps(stage);
      if (unmoved && !loose) return nullptr;
      const bool balanced =
          misfit <= stage.tolerance || (misfit < near_rounding && misfit > 0.25 * last_misfit);
      if (!loose && balanced && rise <= rise_growth * last_rise + press) return nullptr;
      if (gaps_.size() > spare_gaps + gaps_per_node * beam_.nodes.size()) break;
      last_rise = rise;
      last_misfit = misfit;
    }
    return &no_convergence;
  }

  const Condition* solve_mesh(const Stage& stage, double faint) {
    nodes_.clear();
    auto gap = gaps_.begin();
    for (std::size_t i = 0; i + 1 < beam_.nodes.size(); ++i) {
      Node piece = beam_.nodes[i];
      const Node& whole = beam_.nodes[i];
      const double end = beam_.nodes[i + 1].x;
      if (!stage.with_compression) piece.axial = max(piece.axial, 0);
      do {
        while (gap != gaps_.end() && gap->end <= piece.x) ++gap;
        double cut = end;
        if (piece.k_bed > 0) {
          const bool lifted = gap != gaps_.end() && gap->start <= piece.x;
          if (gap != gaps_.end()) cut = min(end, lifted ? gap->end : gap->start);
          piece.k = stage.softening * piece.k_bed;
          if (lifted) piece.k = faint * min(piece.k, piece.EI / square(square(length_)));
        }
        const double q =
            whole.q_start + (whole.q_end - whole.q_start) * (cut - whole.x) / (end - whole.x);
        piece.q_end = cut == end ? whole.q_end : q;
        nodes_.push_back(piece);
        piece.x = cut;
        piece.q_start = piece.q_end;
        piece.force = piece.moment = piece.restraint = 0;
      } while (piece.x < end);
    }
    nodes_.push_back(beam_.nodes.back());
    if (!stage.with_compression) nodes_.back().axial = 0;
    return solve({nodes_, beam_.supports});
  }

  struct Survey {
    double misfit = 0, rise = 0, press = 0;
    bool unmoved = false;  // the loads stand on supports, and the deflection is rounding noise
  };

  /// Replaces the gaps by where the solution has risen.
  Survey find_gaps(const Stage& stage) {
    gaps_.clear();
    Survey survey;
    double load = 0;
    double carried = 0;  // by the beam itself, between its nodes
    for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      const double next_x = nodes_[i + 1].x;
      const double force = abs(node.state.Q) + abs(node.state.M) / length_ +
                           (abs(node.q_start) + abs(node.q_end)) * (next_x - node.x);
      load = max(load, force);
      if (next_x > node.x) carried = max(carried, force + abs(nodes_[i + 1].state_before().Q));
      if (node.k_bed == 0 || next_x == node.x) continue;

      const auto segment = Segment<double>::after(node);
      const double k = stage.softening * node.k_bed;
      survey.rise = max(survey.rise, -min(segment.start.w, segment.end.w));
      survey.press = max(survey.press, max(segment.start.w, segment.end.w));
      for_each_sign(segment, Field::deflection, 0, [&](double start, double end, bool risen) {
        const Gap stretch{node.x + start,
                          end == segment.length ? next_x : min(node.x + end, next_x)};
        if (risen == (node.k == k)) {
          const double w = segment.at(0.5 * (start + end)).state.w;
          survey.misfit += k * abs(w) * (stretch.end - stretch.start);
          survey.press = max(survey.press, w);
        }
        if (!risen || stretch.end <= stretch.start) return;
        if (gaps_.empty() || gaps_.back().end < stretch.start) gaps_.push_back(stretch);
        gaps_.back().end = stretch.end;
      });
    }
    if (survey.misfit > 0) survey.misfit /= load;
    survey.unmoved = max(carried / load, survey.misfit) < rounding_noise;
    lift_ripples(rest_share * survey.press);
    return survey;
  }

  /// Where no load presses, w'''' <= 0, so by Rolle's theorem w changes sign four times at most.
  /// More are the ripples of a foundation that pulls, which would take a round each to clear.
  void lift_ripples(double at_rest) {
    std::vector<Gap> kept;
    auto gap = gaps_.begin();
    const auto keep = [&](const Gap& next) {
      if (kept.empty() || kept.back().end < next.start) kept.push_back(next);
      kept.back().end = max(kept.back().end, next.end);
    };
    const auto is_at_rest = [&](double x) {
      const State<double>& state = std::ranges::lower_bound(nodes_, x, {}, &Node::x)->state;
      return abs(state.w) + abs(state.theta) * length_ < at_rest;
    };
    for (std::size_t i = 0; i + 1 < beam_.nodes.size(); ++i) {
      const Node& node = beam_.nodes[i];
      const double end = beam_.nodes[i + 1].x;
      const auto first = gap;
      while (gap != gaps_.end() && gap->start < end) ++gap;
      if (gap - first > 3 && node.q_start <= 0 && node.q_end <= 0 && node.axial == 0) {
        keep({is_at_rest(node.x) ? node.x : first->start,
              max(gap[-1].end, is_at_rest(end) ? end : node.x)});
      } else {
        std::for_each(first, gap, keep);
      }
    }
    gaps_ = std::move(kept);
  }

  const Chain& beam_;
  std::vector<Node>& nodes_;
  double length_;
  std::vector<Gap> gaps_;
};

}  // namespace

const Condition* solve_with_lift_off(const Chain& beam, std::vector<Node>& solved) {
  return ContactSolver(beam, solved).run();
}

}  // namespace springbed::SPRINGBED_ISA::beam
