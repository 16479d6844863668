// The true extremes of a result along solved beams.
#pragma once

#include "beam/panel.hpp"
#include "beam/signs.hpp"

namespace springbed::SPRINGBED_ISA::beam {

struct Extremes {
  double min = infinity, x_min = 0, max = -infinity, x_max = 0;

  /// Of equal values, the first counts.
  void include(double value, double x) {
    if (value < min) *this = {value, x, max, x_max};
    if (value > max) *this = {min, x_min, value, x};
  }
};

/// One of `found` for each beam.
void find_extremes(SignSearch& search, std::span<const Solved> beams, Field field,
                   std::span<Extremes> found);

Extremes find_extremes(std::span<const Panel> panels, Field field, const Widths& widths = {});

}  // namespace springbed::SPRINGBED_ISA::beam
