#include "beam/bearing.hpp"

#include <array>

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// (βL)⁴ at βL = 4, where the two bounds are about equally close.
constexpr double longest_short = 256;

/// w and its first three derivatives by the distance from one end, in units of a length.
struct EndValues {
  double w, first, second, third;

  /// A negative length runs back from the far end.
  EndValues(const State<double>& state, double per_EI, double length)
      : w(state.w),
        first(state.theta * length),
        second(-state.M * per_EI * square(length)),
        third(-state.Q * per_EI * square(length) * length) {}

  /// The four Bernstein coefficients that are nearest to this end, where the length is L.
  [[nodiscard]] std::array<double, 4> coefficients() const {
    return {w, w + first * (1.0 / 7), w + first * (2.0 / 7) + second * (1.0 / 42),
            w + first * (3.0 / 7) + second * (3.0 / 42) + third * (1.0 / 210)};
  }

  /// The least value of the wave from this end, where the length is 1/β. The line q/k has the
  /// value `level` here, and that slope. Over s >= 0, exp(-s) cos s lies between -0.0671 and 1,
  /// and exp(-s) sin s between -0.014 and 0.3224.
  [[nodiscard]] double least_of_wave(double level, double slope) const {
    const double a = 0.5 * (w - level) - 0.25 * (first - slope) + 0.125 * third;
    const double b = 0.25 * (first - slope - second) + 0.125 * third;
    return min(a, -0.0671 * a) + min(0.3224 * b, -0.014 * b);
  }
};

bool bears_after(const Node& start) {
  const Node& next = (&start)[1];
  const State<double> end = next.state_before();
  const double length = next.x - start.x;
  const double per_EI = 1 / start.EI, per_k = 1 / start.k;
  const double waves = 0.25 * start.k * per_EI * square(square(length));
  const double first_level = start.q_start * per_k, last_level = start.q_end * per_k;
  if (waves > longest_short) {
    const double decay = length / sqrt(sqrt(waves));
    const double slope = (last_level - first_level) * decay / length;
    return min(first_level, last_level) +
               EndValues(start.state, per_EI, decay).least_of_wave(first_level, slope) +
               EndValues(end, per_EI, -decay).least_of_wave(last_level, -slope) >
           0;
  }
  const auto near = EndValues(start.state, per_EI, length).coefficients();
  const auto far = EndValues(end, per_EI, -length).coefficients();
  double low = infinity, high = 0;
  for (std::size_t i = 0; i < near.size(); ++i) {
    low = min(low, min(near[i], far[i]));
    high = max(high, max(near[i], far[i]));
  }
  const double share = square(waves) * (16 / (40320.0 * 256));
  return low * (1 - share) > share * (high + max(abs(first_level), abs(last_level)));
}

}  // namespace

bool surely_bears(std::span<const Node> nodes) {
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    const Node& node = nodes[i];
    if (node.k_bed == 0 || nodes[i + 1].x == node.x) continue;
    if (node.axial != 0 || node.GA != infinity || !bears_after(node)) return false;
  }
  return true;
}

}  // namespace springbed::SPRINGBED_ISA::beam
