#include "beam/path.hpp"

#include <algorithm>

namespace springbed::SPRINGBED_ISA::beam {
namespace {

constexpr double sample_reach = 0.35;  // radians of a wave, which has 18 samples
constexpr double least_steps = 6;      // between two corners, where the result may be a quartic
constexpr double most_samples = 4e6;
constexpr std::size_t probes = 8;  // in a round of closing in, which narrows 4.5-fold
constexpr int most_narrowings = 16;
constexpr double tolerance = 1e-11;  // of the greatest size of the result

/// Of the beam's waves, and of the boundary layers that shear or tension leave beside a node.
struct Rates {
  double wave = 0, layer = 0;
};

Rates rates_of(std::span<const Node> nodes) {
  Rates rates;
  for (const Node& node : nodes) {
    rates.wave = max(rates.wave, sqrt(sqrt(node.section().root_product())));
    rates.layer = max(rates.layer, fastest_rate(node.section()));
  }
  return rates;
}

std::vector<double> corners_of(const Path& path) {
  std::vector<double> corners{path.start, path.end};
  for (std::size_t i = 0; i < path.nodes.size(); ++i) {
    if (i > 0 && path.nodes[i].x == path.nodes[i - 1].x) continue;
    for (Index axle = 0; axle < path.offsets.size; ++axle) {
      const double corner = path.nodes[i].x - path.offsets[axle];
      if (corner > path.start && corner < path.end) corners.push_back(corner);
    }
  }
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  return corners;
}

/// In order, from one end of a stretch to the other.
void sample_stretch(double from, double to, const Rates& rates, std::vector<double>& positions) {
  const auto steps =
      static_cast<Index>(max(std::ceil((to - from) * rates.wave / sample_reach), least_steps));
  const double step = (to - from) / static_cast<double>(steps);
  positions.assign({from, to});
  for (Index i = 1; i < steps; ++i) positions.push_back(from + static_cast<double>(i) * step);
  for (double near = 0.5 * step; near * rates.layer > sample_reach && near > 1e-9 * step;
       near *= 0.5)
    positions.insert(positions.end(), {from + near, to - near});
  std::ranges::sort(positions);
}

class PathSearch {
 public:
  PathSearch(const Reader& read, Peaks& peaks) : read_(read), peaks_(peaks) { peaks_ = {}; }

  /// Reads positions, and takes note of the best. It is false once the reader has given up.
  bool take(std::span<const double> positions) {
    readings_.resize(positions.size());
    for (std::size_t first = 0; first < positions.size(); first += lanes) {
      const std::size_t count = std::min<std::size_t>(lanes, positions.size() - first);
      if (!read_(positions.subspan(first, count), std::span(readings_).subspan(first, count)))
        return false;
      checkpoint();
    }
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const Extremes& here = readings_[i];
      if (here.min < peaks_.found.min) peaks_.governs_min = positions[i];
      if (here.max > peaks_.found.max) peaks_.governs_max = positions[i];
      peaks_.found.include(here.min, here.x_min);
      peaks_.found.include(here.max, here.x_max);
    }
    return true;
  }

  /// Among the first positions that were last taken, which run over one smooth stretch.
  void note_summits(std::span<const double> positions) {
    for (const double sense : {-1.0, 1.0}) {
      heights_.clear();
      for (std::size_t i = 0; i < positions.size(); ++i)
        heights_.push_back(height(readings_[i], sense));
      for (std::size_t i = 0; i < positions.size(); ++i) {
        if ((i > 0 && heights_[i] <= heights_[i - 1]) ||
            (i + 1 < positions.size() && heights_[i] < heights_[i + 1]))
          continue;
        if (const Summit summit = around(i, positions, heights_, sense); may_be_highest(summit))
          summits_.push_back(summit);
      }
    }
  }

  /// The most promising first, which may rule out the others.
  void close_in() {
    std::ranges::stable_sort(summits_, std::greater(), &Summit::ceiling);
    for (Summit summit : summits_) {
      for (int round = 0; round < most_narrowings && may_be_highest(summit); ++round) {
        std::array<double, probes + 2> positions{}, heights{};
        for (std::size_t i = 0; i < positions.size(); ++i)
          positions[i] = std::lerp(summit.low, summit.high, static_cast<double>(i) / (probes + 1));
        if (!take(std::span(positions).subspan(1, probes))) return;
        heights.front() = summit.at_low;
        heights.back() = summit.at_high;
        for (std::size_t i = 0; i < probes; ++i)
          heights[i + 1] = height(readings_[i], summit.sense);
        summit = around(std::ranges::max_element(heights) - heights.begin(), positions, heights,
                        summit.sense);
      }
    }
  }

 private:
  /// A peak of the greatest values if `sense` is 1, and of the negated least ones if it is -1.
  struct Summit {
    double sense;
    double low, high, at_low, at_high;
    double ceiling;
  };

  static double height(const Extremes& reading, double sense) {
    return sense > 0 ? reading.max : -reading.min;
  }

  /// A parabola rises above its best sample by less than it falls over the next two.
  static Summit around(std::size_t best, std::span<const double> positions,
                       std::span<const double> heights, double sense) {
    const auto near = [&](Index by) {
      return std::clamp<Index>(static_cast<Index>(best) + by, 0, std::ssize(heights) - 1);
    };
    double lowest = heights[best];
    for (const Index by : {-2, -1, 1, 2}) lowest = min(lowest, heights[near(by)]);
    return {sense,
            positions[near(-1)],
            positions[near(1)],
            heights[near(-1)],
            heights[near(1)],
            2 * heights[best] - lowest};
  }

  [[nodiscard]] bool may_be_highest(const Summit& summit) const {
    const double size = max(abs(peaks_.found.min), abs(peaks_.found.max));
    return summit.ceiling > height(peaks_.found, summit.sense) + tolerance * size;
  }

  const Reader& read_;
  Peaks& peaks_;
  std::vector<Extremes> readings_;
  std::vector<double> heights_;
  std::vector<Summit> summits_;
};

}  // namespace

const Condition* search_path(const Path& path, const Reader& read, Peaks& peaks) {
  const Rates rates = rates_of(path.nodes);
  const Extent extent = extent_of(path.nodes);
  const double margin = clearance(extent, path.offsets);
  const double loaded = min(path.end - path.start,
                            (extent.end - extent.start) * static_cast<double>(path.offsets.size));
  if (!(loaded * rates.wave < sample_reach * most_samples)) return &p::endless_path;

  const std::vector<double> corners = corners_of(path);
  PathSearch search(read, peaks);
  std::vector<double> positions;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    positions.clear();
    if (i + 1 < corners.size() && corners[i + 1] - corners[i] > 4 * margin) {
      const bool is_on_beam = corners[i + 1] - corners[i] <= extent.end - extent.start + margin;
      sample_stretch(corners[i] + margin, corners[i + 1] - margin, is_on_beam ? rates : Rates{},
                     positions);
    }
    positions.push_back(corners[i]);
    if (!search.take(positions)) return nullptr;
    search.note_summits(std::span(positions).first(positions.size() - 1));
  }
  search.close_in();
  return nullptr;
}

}  // namespace springbed::SPRINGBED_ISA::beam
