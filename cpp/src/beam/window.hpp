// The part of a long linear beam that lies around a train, with the rest condensed to its two ends.
//
// A "place" is an x at which the beam has nodes, and a window runs from one place to another. All
// that lies beyond either end is a Substructure, with its standing loads. So the solution in the
// window is exact, and costs no more on a longer beam.
//
// Beyond an end, the field is the standing loads' plus the response to that end's further movement
// d = (w, θ). That response is linear in d. Let fₛ·d be its values at points s that lie closely
// enough to show its peaks. It is then bounded by
//
//   max |fₛ·d| ≤ √(dᵀ G d),    G = Σ fₛ fₛᵀ.
//
// Clamping the beam at a place and giving it a unit movement yields both fₛ on the segment beyond,
// and the movement T d of the next place outward. So G is the sum over the segment between plus
// Tᵀ G T of that next place. So one sweep gives every G. A window is wide enough once these bounds
// show that nothing beyond it can exceed the extremes that have been found.
#pragma once

#include <vector>

#include "beam/chain.hpp"
#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA::beam {

class Window {
 public:
  /// The beam must have been solved under its standing loads, and must outlive the window.
  Window(const Solved& standing, std::span<const Restraint> restraints, Field field);

  /// Moves it so that it holds these two x, with a margin on each side.
  void cover(double low, double high);

  /// These are the beam's nodes within it. The last one's segment lies outside.
  [[nodiscard]] std::span<const Node> nodes() const;
  [[nodiscard]] const ChainEnds& ends() const { return ends_; }
  /// Returns the number of segments with a length that lie before it.
  [[nodiscard]] Index segments_before() const { return at_[left]; }

  /// Returns whether, in these solutions of the window, nothing beyond it can pass the `peaks` by
  /// more than the tolerance. It adjusts the margins for the next `cover`.
  bool is_wide_enough(std::span<const Solved> solutions, const Extremes& peaks, double tolerance);

 private:
  enum Side : std::uint8_t { left, right };
  enum class Loads : std::uint8_t { standing, none };

  /// This is all that lies beyond a place on one side. The right side is held in mirror image.
  struct Beyond {
    Substructure<double> part;
    /// These are the entries of G.
    double ww = 0, wt = 0, tt = 0;
    /// These are the extremes under the standing loads.
    Extremes standing;
  };

  [[nodiscard]] Index last_place() const { return std::ssize(first_nodes_) - 2; }
  [[nodiscard]] std::span<const Node> nodes_at(Index place) const;
  [[nodiscard]] const Node& segment_between(Index place, Index next) const;
  [[nodiscard]] Substructure<double> cross_place(Substructure<double> part, Index place, Side from,
                                                 Loads loads) const;
  void sweep(Side side);
  void add_bound(Side side, Index place, Index next, const Substructure<double>& past_place);

  Solved standing_;
  Field field_;
  std::span<const Restraint> restraints_;
  /// These are the same restraints without their settlements and misfits.
  std::vector<Restraint> unmoved_;
  /// Item i is the number of the first node at place i, and the last item counts the nodes.
  std::vector<Index> first_nodes_;
  /// For each side, this has an item for each place.
  std::array<std::vector<Beyond>, 2> beyond_;

  /// For each side, these are the place of the window's end and its margin in places.
  std::array<Index, 2> at_{}, margins_{1, 1};
  ChainEnds ends_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
