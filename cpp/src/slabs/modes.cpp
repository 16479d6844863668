// This file makes the greedy choice of nodes and poles that modes.hpp describes.
#include "slabs/modes.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// The interpolation stops once the relative error |R(x)/R(i - y)| is below this, for every
/// harmonic x and every candidate y. Deflections err about 1e4 times less.
constexpr double interpolation_error = 2e-5;

/// Returns the index of the largest magnitude among the entries whose mask is 1 rather than 0.
Index index_of_largest(const Numbers& values, const Numbers& mask) {
  Real largest(0.0);
  for (Index i = 0; i < std::ssize(values); i += lanes)
    largest = max(largest, abs(load(&values[i]) * load(&mask[i])));
  const double sought = highest_lane(largest);
  Index i = 0;
  while (i + 1 < std::ssize(values) && (mask[i] == 0 || abs(values[i]) != sought)) ++i;
  return i;
}

}  // namespace

Numbers pole_candidates(double lowest, double highest) {
  // The wavenumbers grow by this ratio. A smaller one samples the error more closely, but takes
  // longer.
  constexpr double ratio = 1.1;
  // Below this wavenumber β² is small beside the poles' imaginary part, so f hardly changes.
  constexpr double least_wavenumber = 0.3;
  Numbers squares{0, square(max(lowest, least_wavenumber))};
  while (squares.back() < square(highest) || std::ssize(squares) % padded(1) != 0)
    squares.push_back(min(squares.back() * square(ratio), square(ratio * highest)));
  return squares;
}

Skeleton::Skeleton(Harmonics of_side, const Numbers& candidates) : harmonics(std::move(of_side)) {
  // For each harmonic, `rational` holds R(x). At a node it omits the factor that vanishes, so it
  // holds R'(x) there, and `is_free` is 0. For each candidate, `inverse_r_squared` holds 1/|R(i -
  // y)|².
  const Index count = harmonics.size();
  Numbers rational(count, 1.0), is_free(count, 1.0);
  Numbers inverse_r_squared(candidates.size(), 1.0);
  const Numbers all(candidates.size(), 1.0);
  std::vector<Index> chosen;
  const auto squares = [&](Index i) { return square(load(&harmonics.alpha[i])); };
  const auto add_node = [&](Index mode) {
    const double node = square(harmonics.alpha[mode]);
    chosen.push_back(mode);
    nodes.push_back(node);
    is_free[mode] = 0;
    const double derivative = rational[mode];
    for (Index i = 0; i < count; i += lanes)
      store(&rational[i], load(&rational[i]) * (squares(i) - node));
    rational[mode] = derivative;
    for (std::size_t j = 0; j < candidates.size(); ++j)
      inverse_r_squared[j] /= square(candidates[j] + node) + 1;
  };
  // Each pass adds one pair of poles and two nodes. It also divides R by its largest value, which
  // keeps R in range and cancels in Lⱼ and in the error.
  while (rank() < count) {
    const Index mode = index_of_largest(rational, is_free),
                worst = index_of_largest(inverse_r_squared, all);
    const double size = abs(rational[mode]), pole_y = candidates[worst];
    if (rank() % padded(1) == 0 && size * sqrt(inverse_r_squared[worst]) < interpolation_error)
      break;
    for (Index i = 0; i < count; i += lanes)
      store(&rational[i], load(&rational[i]) / (size * (square(squares(i) + pole_y) + 1.0)));
    for (std::size_t j = 0; j < candidates.size(); ++j) {
      // With d = y - yₖ, the new poles contribute |(i - d)² + 1|² = d² (d² + 4).
      const double apart = square(candidates[j] - pole_y);
      inverse_r_squared[j] *= size * size * apart * (apart + 4);
    }
    add_node(mode);
    add_node(index_of_largest(rational, is_free));
  }

  interpolation.reset(rank(), count);
  for (Index j = 0; j < rank(); ++j) {
    for (Index i = 0; i < count; i += lanes) {
      const Mask is_interpolated = load(&is_free[i]) > 0.0;
      const Real divisor = where(is_interpolated, squares(i) - nodes[j], 1.0) * rational[chosen[j]];
      store(interpolation[j] + i, where(is_interpolated, load(&rational[i]) / divisor, 0.0));
    }
    interpolation[j][chosen[j]] = 1;
  }
  restriction = interpolation.transposed_copy();
}

}  // namespace springbed::SPRINGBED_ISA::slabs
