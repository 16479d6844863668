// A quick proof that a solved beam presses on its whole tensionless foundation.
//
// On a Winkler segment EI w⁗ = q - k w, and β⁴ = k/4EI. Two lower bounds on w serve:
//
// - On a short segment, the polynomial of degree 7 with the states of both ends is no less than its
//   least Bernstein coefficient. Hermite's remainder is at most max|w⁽⁸⁾| L⁸/(8! 2⁸), where
//   w⁽⁸⁾ = 16 β⁸ (w - q/k).
// - On a long one, w - q/k is a wave exp(-βs) (a cos βs + b sin βs) from each end, with s the
//   distance from that end. The least value of each follows from the ranges of its two terms.
//
// Neither needs an exponential, so the proof costs far less than a search for the zeros of w.
#pragma once

#include "beam/node.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// False also where the bounds are too coarse to tell.
bool surely_bears(std::span<const Node> nodes);

}  // namespace springbed::SPRINGBED_ISA::beam
