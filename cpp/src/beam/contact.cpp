// Solving with the foundation wherever the last solution pressed on it is Newton's method on the
// beam's convex energy, and converges quadratically. But a point of lift-off moves only about a
// wavelength a round. So a long beam starts on a foundation so soft that it is short, which is
// then stiffened in stages. A stage that overshoots into false contact is taken again, shorter.
#include "beam/contact.hpp"

#include <algorithm>
#include <optional>

#include "batch/kernel.hpp"
#include "beam/chain.hpp"
#include "beam/collapse.hpp"
#include "beam/segment.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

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

/// The greatest values where the beam is on its bed. They are alike, unless it stands on a tip.
struct Footprint {
  double slope = 0;
  double dip = 0;  // the deflection over the beam's length, or over 1/β if that is less
};

/// Midway between two cuts. The cubic through them errs by under 1 % where βx is below 1.
double deflection_between(const Node& start, const Cut& from, const Cut& to) {
  const double length = to.x - from.x;
  if (start.k_bed * square(square(length)) > 4 * start.EI)
    return Segment<double>::after(start).at(0.5 * (from.x + to.x)).state.w;
  return 0.5 * (from.value + to.value) + 0.125 * length * (from.slope - to.slope);
}

class Contact;
using Tools = LiftOffSolver::Tools;

void iterate_together(std::span<Contact*> beams, const Stage& stage, Tools& tools);

/// One beam's search for its points of lift-off.
class Contact {
 public:
  Contact(const Chain& beam, LiftOffSolver::Room& room, Tools& tools)
      : beam_(beam),
        nodes_(room.nodes),
        gaps_(room.gaps),
        tools_(tools),
        length_(beam.nodes.back().x - beam.nodes.front().x) {
    gaps_.clear();
    nodes_.reserve(beam.nodes.size() + 4);
  }

  [[nodiscard]] const Condition* outcome() const { return outcome_; }

  /// After the round with all in contact: whether the beam lifts off, and may come to rest.
  bool needs_more() {
    if (outcome_ != &no_convergence) return false;  // no lift-off, or no solution even without it
    collapse_ = find_collapse(beam_);
    if (collapse_ == &p::lifted || collapse_ == &p::overturned) {
      outcome_ = collapse_;
      return false;
    }
    if (collapse_ != nullptr) bonded_ = footprint();
    return true;
  }

  /// After the quick rounds.
  void finish() { outcome_ = judge(outcome_ == nullptr ? nullptr : stiffen_in_stages()); }

  void begin(const Stage& stage) {
    stage_ = stage;
    outcome_ = &no_convergence;
    last_misfit_ = last_rise_ = infinity;
  }

  // A round is the next three in turn, with a solve and a search of all the beams between them.

  Chain mesh(double faint = 0) {
    nodes_.clear();
    auto gap = gaps_.begin();
    for (std::size_t i = 0; i + 1 < beam_.nodes.size(); ++i) {
      const Node& whole = beam_.nodes[i];
      const double end = beam_.nodes[i + 1].x;
      for (double x = whole.x;;) {
        Node& piece = nodes_.emplace_back(whole);
        if (!stage_.with_compression) piece.axial = max(piece.axial, 0);
        if (x > whole.x) {
          piece.x = x;
          piece.q_start = (&piece)[-1].q_end;
          piece.force = piece.moment = piece.restraint = 0;
        }
        if (piece.k_bed == 0) break;
        while (gap != gaps_.end() && gap->end <= x) ++gap;
        const bool lifted = gap != gaps_.end() && gap->start <= x;
        piece.k = stage_.softening * piece.k_bed;
        if (lifted)
          piece.k = faint > 0 ? faint * min(piece.k, piece.EI / square(square(length_))) : 0;
        x = gap == gaps_.end() ? end : lifted ? gap->end : gap->start;
        if (x >= end) break;
        piece.q_end =
            whole.q_start + (whole.q_end - whole.q_start) * (x - whole.x) / (end - whole.x);
      }
    }
    nodes_.push_back(beam_.nodes.back());
    if (!stage_.with_compression) nodes_.back().axial = 0;
    return {nodes_, beam_.restraints};
  }

  /// Hands the segments on a bed to the search, or ends the stage and returns false.
  bool accept(const Condition* fault) {
    is_loose_ = fault == &p::mechanism && !gaps_.empty() && stage_.may_come_loose;
    // Nothing holds the beam, so it tips until it touches: faint springs show which way.
    if (is_loose_) fault = solve(mesh(faint_share));
    if (fault != nullptr) {
      outcome_ = fault;
      return false;
    }
    first_segment_ = tools_.signs.size();
    for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
      if (nodes_[i].k_bed > 0 && nodes_[i + 1].x > nodes_[i].x) tools_.signs.add(nodes_[i]);
    }
    return true;
  }

  /// Moves the gaps, and says whether another round is due.
  bool goes_on() {
    const auto [misfit, rise, press, unmoved] = find_gaps();
    const bool balanced =
        misfit <= stage_.tolerance || (misfit < near_rounding && misfit > 0.25 * last_misfit_);
    if (!is_loose_ && (unmoved || (balanced && rise <= rise_growth * last_rise_ + press))) {
      outcome_ = nullptr;
      return false;
    }
    last_rise_ = rise;
    last_misfit_ = misfit;
    return gaps_.size() <= spare_gaps + gaps_per_node * beam_.nodes.size();
  }

 private:
  [[nodiscard]] const Condition* judge(const Condition* fault) const {
    if (collapse_ != nullptr) {
      // In balance, a beam has many positions of rest, or none and tips ever further onto a point.
      const bool rests =
          fault == nullptr && footprint().slope <= runaway_ratio * (bonded_.slope + bonded_.dip);
      return rests ? &p::one_of_many : collapse_;
    }
    if (fault != nullptr && fault != &no_convergence) return fault;
    const auto [slope, dip] = footprint();
    if (!(slope > tip_ratio * dip)) return fault;
    if (fault != nullptr) return &p::balanced;
    return slope > largest_small_slope ? &p::tipping : nullptr;
  }

  [[nodiscard]] Footprint footprint() const {
    Footprint found;
    for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      const double length = nodes_[i + 1].x - node.x;
      if (node.k == 0 || length == 0) continue;
      const double characteristic_length = min(length_, sqrt(sqrt(4 * node.EI / node.k)));
      const State<double>& start = node.state;
      const State<double>& end = nodes_[i + 1].state;
      const double bulge =
          0.125 * min(length, characteristic_length) * abs(start.theta - end.theta);
      found.slope = max(found.slope, max(abs(start.theta), abs(end.theta)));
      found.dip = max(found.dip, (max(abs(start.w), abs(end.w)) + bulge) / characteristic_length);
    }
    return found;
  }

  const Condition* stiffen_in_stages() {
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
    Contact* alone = this;
    iterate_together({&alone, 1}, stage, tools_);
    return outcome_;
  }

  struct Survey {
    double misfit = 0, rise = 0, press = 0;
    bool unmoved = false;  // the loads stand on supports, and the deflection is rounding noise
  };

  /// Replaces the gaps by where the solution has risen.
  Survey find_gaps() {
    Index segment = first_segment_;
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

      survey.rise = max(survey.rise, -min(node.state.w, nodes_[i + 1].state.w));
      survey.press = max(survey.press, max(node.state.w, nodes_[i + 1].state.w));
      const double k = stage_.softening * node.k_bed;
      const std::span<const Cut> cuts = tools_.signs.cuts(segment++);
      for (std::size_t n = 0; n + 1 < cuts.size(); ++n) {
        const Cut &from = cuts[n], &to = cuts[n + 1];
        const Gap stretch{node.x + from.x,
                          to.x == cuts.back().x ? next_x : min(node.x + to.x, next_x)};
        if (stretch.end <= stretch.start) continue;
        if (from.negative == (node.k == k)) {
          const double w = deflection_between(node, from, to);
          survey.misfit += k * abs(w) * (stretch.end - stretch.start);
          survey.press = max(survey.press, w);
        }
        if (!from.negative) continue;
        if (gaps_.empty() || gaps_.back().end < stretch.start) gaps_.push_back(stretch);
        gaps_.back().end = stretch.end;
      }
    }
    if (survey.misfit > 0) survey.misfit /= load;
    survey.unmoved = max(carried / load, survey.misfit) < rounding_noise;
    if (gaps_.size() > 3) lift_ripples(rest_share * survey.press);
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

  Chain beam_;
  std::vector<Node>& nodes_;
  std::vector<Gap>& gaps_;
  Tools& tools_;
  double length_;
  const Condition* collapse_ = nullptr;
  Footprint bonded_;

  Stage stage_;
  const Condition* outcome_ = nullptr;
  double last_misfit_ = 0, last_rise_ = 0;
  bool is_loose_ = false;
  Index first_segment_ = 0;  // in the search
};

/// Keeps, in order, the beams for which `goes_on(beam, index)` holds.
template <class Test>
std::span<Contact*> those_that(std::span<Contact*> beams, const Test& goes_on) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < beams.size(); ++i) {
    if (goes_on(*beams[i], i)) std::swap(beams[kept++], beams[i]);
  }
  return beams.first(kept);
}

/// It leaves the beams in another order.
void iterate_together(std::span<Contact*> beams, const Stage& stage, Tools& tools) {
  for (Contact* beam : beams) beam->begin(stage);
  for (int round = 0; round <= stage.rounds && !beams.empty(); ++round) {
    std::array<Chain, lanes> chains;
    std::ranges::transform(beams, chains.begin(), [](Contact* beam) { return beam->mesh(); });
    const Faults faults = tools.chains.solve(std::span(chains).first(beams.size()));
    tools.signs.clear();
    beams = those_that(beams, [&](Contact& beam, std::size_t i) { return beam.accept(faults[i]); });
    tools.signs.run(Field::deflection, 0);
    beams = those_that(beams, [](Contact& beam, std::size_t) { return beam.goes_on(); });
    if (stage.rounds > quick_rounds) checkpoint();
  }
}

}  // namespace

Faults LiftOffSolver::solve(std::span<Chain> beams) {
  std::array<std::optional<Contact>, lanes> contacts;
  std::array<Contact*, lanes> order{};
  for (std::size_t i = 0; i < beams.size(); ++i)
    order[i] = &contacts[i].emplace(beams[i], rooms_[i], tools_);
  const std::array<Contact*, lanes> of_beams = order;
  std::span<Contact*> lifting = std::span(order).first(beams.size());
  iterate_together(lifting, {.rounds = 0}, tools_);
  lifting = those_that(lifting, [](Contact& beam, std::size_t) { return beam.needs_more(); });
  iterate_together(lifting, {.rounds = quick_rounds}, tools_);
  for (Contact* beam : lifting) beam->finish();

  Faults faults{};
  for (std::size_t i = 0; i < beams.size(); ++i) {
    faults[i] = of_beams[i]->outcome();
    beams[i].nodes = rooms_[i].nodes;
  }
  return faults;
}

}  // namespace springbed::SPRINGBED_ISA::beam
