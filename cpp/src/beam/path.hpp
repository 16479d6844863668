// The extremes of a result over the positions of a train.
//
// A result at one place is smooth between corners, where a force crosses a node, and may jump at
// them. Each stretch between two corners is sampled finely beside the beam's waves, from just
// inside its ends. Every peak of the samples that could still be the highest is then climbed.
//
// The greatest result along the beam is not smooth: it passes from under one force to another, and
// can hide a peak between two samples. So each such branch is followed for itself.
#pragma once

#include <functional>
#include <vector>

#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA::beam {

struct Peaks {
  Extremes found;
  double governs_min = 0, governs_max = 0;  // the train's positions
};

/// With the train at one position.
struct Reading {
  struct Branch {
    double min = infinity, max = -infinity;  // as they stay where it does not exist
  };

  Extremes found;
  std::vector<Branch> branches;  // which keep their numbers between two corners
  Index first_branch = 0;        // the number of the first; those left out cannot govern

  [[nodiscard]] Index end_branch() const { return first_branch + std::ssize(branches); }
};

/// Peaks are found to this fraction of the greatest size of the result.
inline constexpr double peak_tolerance = 1e-11;
inline constexpr Index branches_per_segment = 6;

/// Reads up to `lanes` positions; or returns false, to give up.
using Reader = std::function<bool(std::span<const double> positions, std::span<Reading> readings)>;

/// The extremes of a solved beam, with six branches for each segment of its mesh: its two ends, a
/// point just inside each, where a peak may be born, and the peaks within each half.
void read_branches(SignSearch& search, const Solved& beam, std::span<const Node> mesh, Field field,
                   Reading& reading);

struct Path {
  std::span<const Node> nodes;
  Row offsets;
  double start, end;
};

/// Two positions this far apart are never one place.
inline double clearance(const Extent& extent, const Row& offsets) {
  double farthest = 0;
  for (Index i = 0; i < offsets.size; ++i) farthest = max(farthest, abs(offsets[i]));
  return 16 * extent.rounding(max(abs(extent.start), abs(extent.end)) + farthest);
}

/// Returns p::endless_path, or null. Where `read` gives up, the peaks are of no use.
const Condition* search_path(const Path& path, const Reader& read, Peaks& peaks);

}  // namespace springbed::SPRINGBED_ISA::beam
