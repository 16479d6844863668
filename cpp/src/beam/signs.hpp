// Where a result, or its slope, changes sign along solved segments.
#pragma once

#include <vector>

#include "beam/segment.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// A point of a segment. The traced function keeps its sign from here to the next cut.
struct Cut {
  double x;             // from the segment's start
  double value, slope;  // of the field
  bool negative;
};

/// Searches many segments at once, a lane for each. They may be of different beams.
class SignSearch {
 public:
  void clear() { starts_.clear(); }
  /// The segment that follows a node, which must have a length. They are numbered in order.
  void add(const Node& start) { starts_.push_back(&start); }
  [[nodiscard]] Index size() const { return std::ssize(starts_); }
  [[nodiscard]] const Node& start(Index segment) const { return *starts_[segment]; }

  /// Traces the field itself (order 0) or its slope (order 1).
  void run(Field field, int order);

  /// From the segment's start to its end, both included.
  [[nodiscard]] std::span<const Cut> cuts(Index segment) const {
    return std::span(cuts_).subspan(first_cuts_[segment],
                                    first_cuts_[segment + 1] - first_cuts_[segment]);
  }

  /// A cell that holds one change of sign. The field is given at one of its ends.
  struct Bracket {
    std::array<double, 6> derivatives;  // by the distance in cells
    double root_sum, root_product;      // likewise
    double low, guess;                  // in cells from that end
    double direction;                   // the sign after the change
    double origin, width;
    Index owner;  // its lane, and then its cut
  };

 private:
  template <int Order>
  void march(Field field, Index first);
  template <int Order>
  void find_roots(Index first);

  std::vector<const Node*> starts_;
  std::vector<Cut> cuts_;
  std::vector<std::size_t> first_cuts_;
  std::vector<Bracket> brackets_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
