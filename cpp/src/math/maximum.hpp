// The greatest value of a function of one or two variables that is smooth between known points.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "basics/checkpoint.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

struct Sampled {
  double x, value;
};

/// The best of its samples between two ends. Each of the `rounds` narrows a peak by the golden
/// ratio.
template <class Function>
Sampled golden_section(const Function& function, double low, double high, int rounds) {
  constexpr double share = 2 - std::numbers::phi;
  const auto sample = [&](double x) { return Sampled{x, function(x)}; };
  Sampled best = sample(low + share * (high - low));
  for (int round = 0; round < rounds; ++round) {
    if (abs(best.x - low) > abs(high - best.x)) std::swap(low, high);
    const Sampled next = sample(best.x + share * (high - best.x));
    if (next.value > best.value) {
      low = std::exchange(best, next).x;
    } else {
      high = next.x;
    }
  }
  return best;
}

/// By more than rounding, so that of equal peaks the first stays.
inline bool is_higher(double value, double record) {
  return value > record * (1 + copysign(1e-11, record));
}

/// Where a function is greatest, and of equal peaks the first. `corners` are its kinks and
/// the two ends, and lie close enough to leave no peak unseen by four samples between each two.
template <class Function>
double find_maximum(const Function& function, std::vector<double> corners, int rounds = 30) {
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  const auto sample = [&](double x) { return Sampled{x, function(x)}; };
  std::vector<Sampled> samples{sample(corners[0])};
  for (std::size_t i = 1; i < corners.size(); ++i) {
    for (const double share : {0.75, 0.5, 0.25, 0.0})
      samples.push_back(sample(corners[i] - share * (corners[i] - corners[i - 1])));
    checkpoint();
  }

  const double highest = std::ranges::max(samples, {}, &Sampled::value).value;
  Sampled best = samples[0];
  const auto consider = [&](const Sampled& other) {
    if (is_higher(other.value, best.value)) best = other;
  };
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Sampled& before = samples[i == 0 ? 0 : i - 1];
    const Sampled& after = samples[std::min(i + 1, samples.size() - 1)];
    if (samples[i].value < max(highest - 0.05 * abs(highest), max(before.value, after.value)))
      continue;
    consider(samples[i]);
    consider(golden_section(function, before.x, samples[i].x, rounds));
    consider(golden_section(function, samples[i].x, after.x, rounds));
    checkpoint();
  }
  return best.x;
}

/// The same over an area. It is sampled where the increasing `lines` cross, which take in its kinks
/// and lie close enough to sample every peak within a seventh of its height. The highest few
/// summits are then climbed along each axis in turn.
template <class Function>
std::array<double, 2> find_maximum(const Function& function,
                                   const std::array<std::vector<double>, 2>& lines, int rounds) {
  constexpr int most_climbs = 8, most_turns = 8;
  struct Summit {
    std::array<double, 2> place;
    double value;
    std::array<Index, 2> on;  // the lines
  };
  const Index rows = std::ssize(lines[0]), columns = std::ssize(lines[1]);
  std::vector<Summit> samples, summits;
  for (Index i = 0; i < rows * columns; ++i) {
    const std::array place{lines[0][i / columns], lines[1][i % columns]};
    samples.push_back({place, function(place), {i / columns, i % columns}});
    checkpoint();
  }
  const auto beside = [&](const Summit& sample, Index axis, Index way) {
    std::array on = sample.on;
    on[axis] = std::clamp<Index>(on[axis] + way, 0, std::ssize(lines[axis]) - 1);
    return samples[on[0] * columns + on[1]];
  };
  std::ranges::copy_if(samples, std::back_inserter(summits), [&](const Summit& one) {
    return one.value >= std::max({beside(one, 0, -1).value, beside(one, 0, 1).value,
                                  beside(one, 1, -1).value, beside(one, 1, 1).value});
  });
  std::ranges::stable_sort(summits, std::greater{}, &Summit::value);
  // Those that are equal by symmetry need one climb.
  const auto are_equal = [](const Summit& a, const Summit& b) {
    return abs(a.value - b.value) <= 1e-7 * abs(a.value);
  };
  summits.erase(std::unique(summits.begin(), summits.end(), are_equal), summits.end());
  if (summits.empty()) return samples[0].place;

  const auto climb_along = [&](Summit& summit, Index axis) {
    std::array place = summit.place;
    const double start = place[axis];
    const auto along = [&](double at) {
      place[axis] = at;
      return function(place);
    };
    for (const Index way : {-1, 1}) {
      const double end = beside(summit, axis, way).place[axis];
      if (end == start) continue;
      const Sampled found = golden_section(along, start, end, rounds);
      if (!is_higher(found.value, summit.value)) continue;
      summit.place[axis] = found.x;
      summit.value = found.value;
    }
    checkpoint();
  };
  const double lowest = summits[0].value - abs(summits[0].value) / 7;
  Summit best = summits[0];
  for (Index n = 0; n < std::min<Index>(std::ssize(summits), most_climbs); ++n) {
    Summit& summit = summits[n];
    for (int turn = 0; turn < most_turns && summit.value >= lowest; ++turn) {
      const double before = summit.value;
      climb_along(summit, turn % 2);
      if (turn > 0 && summit.value - before <= 1e-5 * abs(before)) break;
    }
    if (is_higher(summit.value, best.value)) best = summit;
  }
  return best.place;
}

}  // namespace springbed::SPRINGBED_ISA
