#include "beam/nonlinear/limit_load.hpp"

#include "math/maximum.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// The greatest reaction against a movement one way, at both ends of a bed. Either may be infinite.
Ramp limit_of(const Law& law, double start, double end, double way) {
  constexpr double far = 1e150, unlimited = 1e100;
  // Not at the ends themselves, where k may be zero.
  const auto at = [&](double share) {
    return way * lane_of(law.at(start + share * (end - start), way * far, nullptr).p, 0);
  };
  const double first = at(0.25), second = at(0.75);
  if (max(first, second) > unlimited) return {infinity, infinity};
  return {1.5 * first - 0.5 * second, 1.5 * second - 0.5 * first};
}

/// A bed, or with no length a link or a support.
struct Resister {
  double start, end;
  Ramp push, pull;

  [[nodiscard]] const Ramp& limit(double way) const { return way > 0 ? push : pull; }

  /// Against a movement v, which is straight and keeps its sign over this share of the length.
  template <class Movement>
  [[nodiscard]] double work(const Movement& v, double from, double to) const {
    const auto at = [&](double share) {
      const double moved = v(start + share * (end - start));
      const auto [first, last] = limit(moved);
      // Its callers have kept the movement from going that way, but for rounding.
      return first == infinity ? 0 : (first + share * (last - first)) * abs(moved);
    };
    if (start == end) return at(0);
    return (at(from) + 4 * at(0.5 * (from + to)) + at(to)) * (to - from) * (end - start) / 6;
  }
};

/// The beam between two hinges.
struct Part {
  double start, end = 0;
  std::vector<Resister> resisters{};  // of which the first is all that lies before the part
  bool can_turn = true;
  double force = 0, moment = 0;  // of the loads, about the start
  double gross = 0;              // the same force, whatever the loads' signs

  /// D - λ W for a movement that is `level` at a pivot, and has a slope.
  [[nodiscard]] double margin(double factor, double pivot, double level, double slope) const {
    const auto v = [&](double x) { return level + slope * (x - pivot); };
    double work = 0;
    for (const Resister& each : resisters) {
      const double share = each.start < pivot && pivot < each.end
                               ? (pivot - each.start) / (each.end - each.start)
                               : 1;
      work += each.work(v, 0, share) + (share < 1 ? each.work(v, share, 1) : 0);
    }
    // Loads that balance must not seem to do work by their rounding.
    const double rounding = 1e-13 * gross * max(abs(v(start)), abs(v(end)));
    return work - factor * (force * v(start) + moment * slope - rounding);
  }

  /// Where a pivot may lie, for the part beyond it to move one `way`.
  [[nodiscard]] Extent pivots(double way) const {
    Extent room{start, end};
    for (const Resister& each : resisters) {
      if (each.limit(way).start == infinity) room.start = max(room.start, each.end);
      if (each.limit(-way).start == infinity) room.end = min(room.end, each.start);
    }
    return room;
  }

  /// Whether it can turn about its end, so that nothing beyond it can help.
  [[nodiscard]] bool collapses_alone(double factor) const {
    return can_turn && std::ranges::any_of(std::array{1.0, -1.0}, [&](double way) {
             return pivots(way).end == end && margin(factor, end, 0, way) < 0;
           });
  }

  /// The least D - λ W as its end moves one `way` by 1.
  [[nodiscard]] double limit_at_end(double factor, double way) const {
    const auto stops = [&](const Resister& each) { return each.limit(way).start == infinity; };
    const double level =
        std::ranges::any_of(resisters, stops) ? infinity : margin(factor, end, way, 0);
    const auto [first, last] = pivots(way);
    if (!can_turn || first > last || first == end) return level;
    const auto gain = [&](double pivot) { return -margin(factor, pivot, 0, way / (end - pivot)); };
    const double farthest = max(first, min(last, end - 1e-9 * (end - start)));
    return min(level, -gain(find_maximum(gain, {first, farthest}, 70)));
  }
};

std::vector<Part> parts_of(const Model& model) {
  std::vector<Part> parts;
  const auto begin_at = [&](double x) { parts.push_back({x, x, {{x, x, {}, {}}}}); };
  const auto add_law = [&](const Law& law, double start, double end) {
    parts.back().resisters.push_back(
        {start, end, limit_of(law, start, end, 1), limit_of(law, start, end, -1)});
  };
  const auto add_force = [&](double x, double force) {
    Part& part = parts.back();
    part.force += force;
    part.moment += force * (x - part.start);
    part.gross += abs(force);
  };
  const auto add_tie = [&](const Tie& tie) {
    const double x = model.place_of(tie);
    if (tie.direction.theta != 0) {
      if (tie.stiffness == infinity) begin_at(x);
    } else if (tie.direction.M != 0) {
      parts.back().moment += tie.load;
      parts.back().gross += abs(tie.load) / model.length();
      parts.back().can_turn &= tie.stiffness == 0;
    } else if (tie.law != nullptr) {
      add_law(*tie.law, x, x);
    } else {
      add_force(x, tie.load);
      constexpr Ramp elastic{infinity, infinity};
      if (tie.stiffness > 0) parts.back().resisters.push_back({x, x, elastic, elastic});
    }
  };
  begin_at(model.stretches.front().start);
  auto tie = model.ties.begin();
  for (Index i = 0; i < std::ssize(model.stretches); ++i) {
    for (; tie != model.ties.end() && tie->before == i; ++tie) add_tie(*tie);
    const Stretch& stretch = model.stretches[i];
    const double length = stretch.end - stretch.start;
    add_force(stretch.start + length / 3, 0.5 * length * stretch.q.start);
    add_force(stretch.end - length / 3, 0.5 * length * stretch.q.end);
    if (stretch.law != nullptr) add_law(*stretch.law, stretch.start, stretch.end);
    // Tension resists a turn ever more.
    parts.back().can_turn &= stretch.tension <= 0;
    parts.back().end = stretch.end;
  }
  std::for_each(tie, model.ties.end(), add_tie);
  return parts;
}

bool carries(std::span<Part> parts, double factor) {
  double push = 0, pull = 0;
  for (Part& part : parts) {
    part.resisters.front().push = {push, push};
    part.resisters.front().pull = {pull, pull};
    if (part.collapses_alone(factor)) return false;
    push = part.limit_at_end(factor, 1);
    pull = part.limit_at_end(factor, -1);
    if (push + pull < 0) return false;
  }
  return push >= 0 && pull >= 0;
}

}  // namespace

double limit_load_factor(const Model& model) {
  constexpr double farthest = 0x1p50;
  std::vector<Part> parts = parts_of(model);
  // The factors that are carried form an interval. Curves that push at rest may keep 0 out of it.
  double low = 1, high = 1;
  if (carries(parts, 1)) {
    if (carries(parts, farthest)) return infinity;
    high = farthest;
  } else {
    while (!carries(parts, low)) {
      if (low < 1 / farthest) return 0;
      high = std::exchange(low, 0.5 * low);
    }
  }
  while (high > low * (1 + 1e-13)) {
    const double middle = sqrt(low * high);
    (carries(parts, middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
