// The greatest value of a function of one variable that is smooth between known points.
#pragma once

#include <algorithm>
#include <vector>

#include "basics/checkpoint.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// Where a function is greatest, and of equal peaks the first. `corners` are its kinks and
/// the two ends, and lie close enough to leave no peak unseen by four samples between each two.
/// Each of the `rounds` narrows a peak by the golden ratio.
template <class Function>
double find_maximum(const Function& function, std::vector<double> corners, int rounds = 30) {
  struct Sample {
    double x, value;
  };
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  const auto sample = [&](double x) { return Sample{x, function(x)}; };
  std::vector<Sample> samples{sample(corners[0])};
  for (std::size_t i = 1; i < corners.size(); ++i) {
    for (const double share : {0.75, 0.5, 0.25, 0.0})
      samples.push_back(sample(corners[i] - share * (corners[i] - corners[i - 1])));
    checkpoint();
  }

  const auto golden_section = [&](double low, double high) {
    constexpr double share = 2 - std::numbers::phi;
    Sample best = sample(low + share * (high - low));
    for (int round = 0; round < rounds; ++round) {
      if (abs(best.x - low) > abs(high - best.x)) std::swap(low, high);
      const Sample next = sample(best.x + share * (high - best.x));
      if (next.value > best.value) {
        low = std::exchange(best, next).x;
      } else {
        high = next.x;
      }
    }
    return best;
  };
  const double highest = std::ranges::max(samples, {}, &Sample::value).value;
  Sample best = samples[0];
  const auto consider = [&](const Sample& other) {
    if (other.value > best.value * (1 + copysign(1e-11, best.value))) best = other;
  };
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Sample& before = samples[i == 0 ? 0 : i - 1];
    const Sample& after = samples[std::min(i + 1, samples.size() - 1)];
    if (samples[i].value < max(highest - 0.05 * abs(highest), max(before.value, after.value)))
      continue;
    consider(samples[i]);
    consider(golden_section(before.x, samples[i].x));
    consider(golden_section(samples[i].x, after.x));
    checkpoint();
  }
  return best.x;
}

}  // namespace springbed::SPRINGBED_ISA
