// Anchor plates in series, from the far plate to the head. Eqs. 5 to 9 of the study of series
// anchor plates in Forest Chemicals Review (2021), pp. 1536-1553.
#pragma once

#include <span>

#include "batch/cases.hpp"
#include "plates/parameters.hpp"

namespace springbed::SPRINGBED_ISA::plates {

namespace p = declared::plates;

struct Plate {
  Real log_constant, power;  // force = exp(log_constant)·movement^power
  Real flexibility;          // of its rod towards the head
};

template <class K>
void read_plates(const Cases<K>& cases, std::span<Plate> plates) {
  std::array<Rows::Room, 2> room;
  const Rows log_constant = cases.rows(p::log_constant).cached_in(room[0]);
  const Rows flexibility = cases.rows(p::flexibility).cached_in(room[1]);
  const Rows exponent = cases.rows(p::exponent);
  for (Index i = 0; i < std::ssize(plates); ++i)
    plates[i] = {log_constant[i], exponent[i] + 1.0, flexibility[i]};
}

/// A movement or a load. Its logarithm is a convex function of that of the far plate's movement.
struct Amount {
  Real value, log;
  Real rate, curvature;  // of that function
};

struct Head {
  Amount displacement, load;
  Real secant;
};

inline Amount force_on(const Plate& plate, const Amount& movement) {
  const Real log = plate.log_constant + plate.power * movement.log;
  return {exp(log), log, plate.power * movement.rate, plate.power * movement.curvature};
}

/// Calls `visit(i, movement, force)` for each plate.
template <class Visit>
Head recur_in_values(std::span<const Plate> plates, const Amount& far, const Visit& visit) {
  struct Sum {
    Real value, first, second;  // derivatives

    [[nodiscard]] Amount amount() const {
      const Real inverse = reciprocal(value);
      const Real rate = first * inverse;
      return {value, log(value), rate, second * inverse - rate * rate};
    }
  };
  Sum x{far.value, far.value, far.value};
  Sum P{0.0, 0.0, 0.0};
  Amount force = force_on(plates[0], far);
  for (std::size_t i = 0;; force = force_on(plates[i], x.amount())) {
    visit(i, x.value, force.value);
    P = {P.value + force.value, P.first + force.value * force.rate,
         P.second + force.value * (force.rate * force.rate + force.curvature)};
    const Real rod = plates[i].flexibility;
    x = {x.value + rod * P.value, x.first + rod * P.first, x.second + rod * P.second};
    if (++i == plates.size()) return {x.amount(), P.amount(), P.value * reciprocal(x.value)};
  }
}

/// Of two amounts whose values may have underflowed or overflowed.
SPRINGBED_NOINLINE inline Amount sum_by_logs(const Amount& a, const Amount& b) {
  const Real ratio = decay(abs(a.log - b.log));
  const Real share_a = where(a.log < b.log, ratio, 1.0) / (1.0 + ratio);
  const Real share_b = where(a.log < b.log, 1.0, ratio) / (1.0 + ratio);
  return {a.value + b.value, max(a.log, b.log) + log1p(ratio), share_a * a.rate + share_b * b.rate,
          share_a * a.curvature + share_b * (b.curvature + share_a * square(a.rate - b.rate))};
}

template <class Visit>
SPRINGBED_NOINLINE Head recur_in_logs(std::span<const Plate> plates, Amount x, const Visit& visit) {
  Amount P{0.0, -infinity, 0.0, 0.0};
  for (std::size_t i = 0; i < plates.size(); ++i) {
    const Amount force = force_on(plates[i], x);
    visit(i, x.value, force.value);
    P = sum_by_logs(P, force);
    const Real rod = plates[i].flexibility;
    x = sum_by_logs(x, {rod * P.value, log(rod) + P.log, P.rate, P.curvature});
  }
  return {x, P, exp(P.log - x.log)};
}

/// Each plate moves about the square of the next one's movement, so under a small load the far ones
/// underflow. With a power above 1, or in a wild trial, they may overflow instead.
inline Mask needs_logs(std::span<const Plate> plates, Real log_far) {
  Real steepest(0.0);
  for (const Plate& plate : plates) steepest = max(steepest, plate.power);
  const Real log_force = plates[0].log_constant + plates[0].power * log_far;
  return max(abs(log_far), abs(log_force)) > 300.0 || steepest > 1.0;
}

inline Amount far_plate(Real log_movement) { return {exp(log_movement), log_movement, 1.0, 0.0}; }

struct Inverse {
  Real log_far;
  Real log_answer;  // of the head's load or displacement, whichever was not given
};

/// Halley's method in logarithms. If that is slow it becomes Newton's, which on a convex function
/// converges from anywhere. NaN if it fails.
template <Amount Head::* Given, Amount Head::* Answer>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Inverse invert(std::span<const Plate> plates, Real target) {
  const Real log_target = log(target);
  // As if all plates were like the last and moved alike.
  Real load_per_target = 1.0 / static_cast<double>(plates.size());
  if constexpr (Given == &Head::displacement) {
    Real stretch(0.0);
    for (std::size_t i = 0; i < plates.size(); ++i)
      stretch += plates[i].flexibility * static_cast<double>(i + 1);
    load_per_target = reciprocal(stretch);
  }
  Real log_far = (log_target + log(load_per_target) - plates.back().log_constant) *
                 reciprocal(plates.back().power);
  // The far plate moves no more than the head.
  const Real ceiling = Given == &Head::displacement ? log_target : infinity;
  log_far = min(log_far, ceiling);

  Inverse found{not_a_number, not_a_number};
  Mask done = log_far != log_far;  // NOLINT(misc-redundant-expression)
  for (int round = 0; round < 1000 && !all(done); ++round) {
    const auto ignore = [](auto...) {};
    const Head head = branch(
        needs_logs(plates, log_far),
        [&] { return recur_in_logs(plates, far_plate(log_far), ignore); },
        [&] { return recur_in_values(plates, far_plate(log_far), ignore); });
    const Amount& given = head.*Given;
    const Amount& answer = head.*Answer;
    const Real error = log_target - given.log;
    const Real per_rate = reciprocal(given.rate);
    const Real newton = error * per_rate;
    // Halley's step leaves terms of the third order. Where the rates are small the step is long
    // though the error is not, so those are bounded apart.
    const Real third =
        max(given.curvature, answer.curvature) * square(newton) * min(abs(newton), 1.0);
    const Mask settled = !(max(abs(error), abs(newton * answer.rate)) > 3e-5 || third > 1e-11);
    const Real bend = clamp(0.5 * given.curvature * per_rate * newton, Real(-0.5), Real(0.5));
    const Real step =
        where(settled || Real(round) < 8.0, newton * (1.0 - bend + bend * bend), newton);
    log_far = where(done, log_far, min(log_far + step, ceiling));
    const Real log_answer = answer.log + step * (answer.rate + 0.5 * step * answer.curvature);
    found = where(settled && !done, Inverse{log_far, log_answer}, found);
    done = done || settled;
  }
  return found;
}

/// The head's stiffness under no load, where a plate with a power below 1 is rigid.
inline Real initial_stiffness(std::span<const Plate> plates) {
  Real stiffness(0.0);
  for (const auto& [log_constant, power, flexibility] : plates) {
    stiffness += where(power < 1.0, infinity, where(power == 1.0, exp(log_constant), 0.0));
    stiffness = 1.0 / (1.0 / stiffness + flexibility);
  }
  return stiffness;
}

}  // namespace springbed::SPRINGBED_ISA::plates
