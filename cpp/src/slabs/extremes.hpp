// The least and the greatest value of a field over all panels.
#pragma once

#include "slabs/solved.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

struct Peak {
  double value;
  Pair place;
};

struct Extremes {
  Peak least, greatest;
};

/// Of "moment" and "stress" these are the principal values. Unless `with_least`, that is left out.
Extremes find_extremes(const Solved& solved, p::Field field, p::Face face, bool with_least = true);

}  // namespace springbed::SPRINGBED_ISA::slabs
