#include "beam/path.hpp"

#include <algorithm>

#include "math/maximum.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// Samples are at most this many radians apart, which gives 18 in a wave.
constexpr double sample_phase = 0.35;
constexpr double least_steps = 6;  // between two corners, where the result may be a quartic
constexpr std::size_t samples_at_once = 64;
constexpr double most_samples = 4e6;
constexpr Index probes_a_side = 4;  // in a round of climbing, which narrows fivefold
constexpr int most_narrowings = 16;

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
      static_cast<Index>(max(std::ceil((to - from) * rates.wave / sample_phase), least_steps));
  const double step = (to - from) / static_cast<double>(steps);
  positions.assign({from, to});
  for (Index i = 1; i < steps; ++i) positions.push_back(from + static_cast<double>(i) * step);
  for (int halvings = 1; halvings < 30; ++halvings) {
    const double near = std::ldexp(step, -halvings);
    if (!(near * rates.layer > sample_phase)) break;
    positions.insert(positions.end(), {from + near, to - near});
  }
  std::ranges::sort(positions);
}

/// Estimates a bound on a smooth function between the two neighbours of its sample `top`, or
/// infinity. That is the polynomial through the nearest samples, plus a multiple of its last two
/// terms in Newton's form for its error. It is sharp enough to rule out a peak that only equals the
/// highest, as those in every bay of a regular track do.
double interpolated_ceiling(std::span<const double> positions, std::span<const double> heights,
                            std::size_t top) {
  constexpr std::size_t points = 7;
  constexpr double error_factor = 8;
  // The bound is smooth, and this many golden sections find its greatest value to rounding.
  constexpr int rounds = 36;
  if (positions.size() < points) return infinity;
  const std::size_t first = std::min(top - std::min(top, points / 2), positions.size() - points);
  const std::span x = positions.subspan(first, points);
  std::array<double, points> differences;
  std::ranges::copy(heights.subspan(first, points), differences.begin());
  for (std::size_t order = 1; order < points; ++order) {
    for (std::size_t i = points - 1; i >= order; --i)
      differences[i] = (differences[i] - differences[i - 1]) / (x[i] - x[i - order]);
  }
  // The branch may not exist at some sample, or two positions may be the same.
  if (!all_finite(differences.back())) return infinity;
  const auto bound = [&](double at) {
    double sum = 0, product = 1;
    for (std::size_t i = 0; i < points; product *= at - x[i++]) {
      const double term = differences[i] * product;
      sum += i + 2 < points ? term : term + error_factor * abs(term);
    }
    return sum;
  };
  double highest = heights[top];
  for (const std::size_t side :
       {top - std::min<std::size_t>(top, 1), std::min(top + 1, positions.size() - 1)})
    highest = max(highest, golden_section(bound, positions[top], positions[side], rounds).value);
  return highest;
}

class PathSearch {
 public:
  PathSearch(const Reader& read, Peaks& peaks) : read_(read), peaks_(peaks) { peaks_ = {}; }

  /// Reads positions, and takes note of the best. It is false once the reader has given up.
  bool take(std::span<const double> positions) {
    if (readings_.size() < positions.size()) readings_.resize(positions.size());
    for (std::size_t first = 0; first < positions.size(); first += lanes) {
      const std::size_t count = std::min<std::size_t>(lanes, positions.size() - first);
      if (!read_(positions.subspan(first, count), std::span(readings_).subspan(first, count)))
        return false;
      checkpoint();
    }
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const Extremes& here = readings_[i].found;
      if (here.min < peaks_.found.min) peaks_.governs_min = positions[i];
      if (here.max > peaks_.found.max) peaks_.governs_max = positions[i];
      peaks_.found.include(here.min, here.x_min);
      peaks_.found.include(here.max, here.x_max);
    }
    return true;
  }

  /// Among the first positions that were last taken, which lie within one smooth stretch.
  void note_summits(std::span<const double> positions) {
    if (positions.empty()) return;
    const std::size_t last = positions.size() - 1;
    heights_.resize(positions.size());
    const std::span readings = std::span(readings_).first(positions.size());
    const Index first = std::ranges::min(readings | std::views::transform(&Reading::first_branch));
    const Index end = std::ranges::max(readings | std::views::transform(&Reading::end_branch));
    for (Index branch = whole; branch < end; branch = std::max(branch + 1, first)) {
      for (const double sense : {-1.0, 1.0}) {
        for (std::size_t i = 0; i <= last; ++i) heights_[i] = height(readings_[i], branch, sense);
        for (std::size_t i = 0; i <= last; ++i) {
          const std::size_t before = i > 0 ? i - 1 : i, after = i < last ? i + 1 : i;
          if ((i > 0 && heights_[i] <= heights_[before]) || heights_[i] < heights_[after]) continue;
          const double radius =
              max(positions[i] - positions[before], positions[after] - positions[i]);
          Summit summit{branch,
                        sense,
                        positions[i],
                        heights_[i],
                        ceiling(heights_, i),
                        radius,
                        positions.front(),
                        positions.back()};
          if (!may_be_highest(summit)) continue;
          summit.ceiling = min(summit.ceiling, interpolated_ceiling(positions, heights_, i));
          if (may_be_highest(summit)) summits_.push_back(summit);
        }
      }
    }
  }

  /// The most promising first, which may rule out the others.
  void climb_all() {
    std::ranges::stable_sort(summits_, std::greater(), &Summit::ceiling);
    for (Summit summit : summits_) {
      const double before = best(summit.sense);
      if (!climb(summit)) return;
      if (summit.branch == whole || best(summit.sense) == before) continue;
      // On its way it may have met a peak of another branch, which the samples did not show.
      summit.branch = whole;
      summit.position = summit.sense > 0 ? peaks_.governs_max : peaks_.governs_min;
      summit.height = best(summit.sense);
      summit.ceiling = infinity;
      if (!climb(summit)) return;
    }
  }

 private:
  static constexpr Index whole = -1;  // as a branch: the extremes along the beam

  /// A peak of the greatest values if `sense` is 1, and of the negated least ones if it is -1.
  struct Summit {
    Index branch;
    double sense;
    double position, height, ceiling;
    double radius;       // within which its top lies
    double first, last;  // of its stretch
  };

  bool climb(Summit summit) {
    for (int round = 0; round < most_narrowings && may_be_highest(summit); ++round) {
      summit.radius /= probes_a_side + 1;
      std::array<double, 2 * probes_a_side> probes{};
      for (Index i = 0; i < std::ssize(probes); ++i) {
        const auto steps = static_cast<double>(i - probes_a_side + (i >= probes_a_side ? 1 : 0));
        probes[i] = clamp(summit.position + steps * summit.radius, summit.first, summit.last);
      }
      if (!take(probes)) return false;
      heights_.clear();
      // A probe that was clamped onto the summit must not beat it by the rounding of another
      // window.
      for (std::size_t i = 0; i < probes.size(); ++i)
        heights_.push_back(probes[i] == summit.position
                               ? summit.height
                               : height(readings_[i], summit.branch, summit.sense));
      heights_.insert(heights_.begin() + probes_a_side, summit.height);
      Index top = std::ranges::max_element(heights_) - heights_.begin();
      if (heights_[top] == summit.height) top = probes_a_side;
      std::vector<double> positions(probes.begin(), probes.end());
      positions.insert(positions.begin() + probes_a_side, summit.position);
      summit.position = positions[top];
      summit.height = heights_[top];
      summit.ceiling = ceiling(heights_, top);
      // The highest is climbed further than its value needs, to fix its position.
      if (summit.height < best(summit.sense))
        summit.ceiling = min(summit.ceiling, interpolated_ceiling(positions, heights_, top));
    }
    return true;
  }

  static double height(const Reading& reading, Index branch, double sense) {
    if (branch == whole) return sense > 0 ? reading.found.max : -reading.found.min;
    if (branch < reading.first_branch || branch >= reading.end_branch()) return -infinity;
    const Reading::Branch& own = reading.branches[branch - reading.first_branch];
    return sense > 0 ? own.max : -own.min;
  }

  /// A parabola rises above its best sample by less than it falls over the next two. A branch that
  /// has only that sample may double.
  static double ceiling(std::span<const double> heights, std::size_t top) {
    double lowest = infinity;
    for (std::size_t i = top < 2 ? 0 : top - 2; i < std::min(top + 3, heights.size()); ++i) {
      if (i != top && heights[i] > -infinity) lowest = min(lowest, heights[i]);
    }
    if (heights[top] == -infinity) return -infinity;
    return heights[top] + (lowest < infinity ? heights[top] - lowest : abs(heights[top]));
  }

  [[nodiscard]] double best(double sense) const {
    return sense > 0 ? peaks_.found.max : -peaks_.found.min;
  }

  [[nodiscard]] bool may_be_highest(const Summit& summit) const {
    return summit.ceiling > best(summit.sense) + peak_tolerance * max(abs(best(-1)), abs(best(1)));
  }

  const Reader& read_;
  Peaks& peaks_;
  std::vector<Reading> readings_;
  std::vector<double> heights_;
  std::vector<Summit> summits_;
};

/// By its Taylor series, a thousandth of a segment or of a wave into it: from its start if
/// `inward` is 1, and from its end if that is -1.
double value_inside(const Node& start, Field field, double inward) {
  const auto segment = Segment<double>::after(start);
  const double step = 1e-3 * inward * min(segment.length, 1 / fastest_rate(segment.section));
  const double q_slope = (segment.q_end - segment.q_start) / segment.length;
  const Point<double> point = inward > 0 ? Point<double>{segment.start, segment.q_start, q_slope}
                                         : Point<double>{segment.end, segment.q_end, q_slope};
  const Point<double> slope = segment.derivative(point);
  return segment.value(field, point) +
         step * (segment.value(field, slope) +
                 0.5 * step * segment.value(field, segment.derivative(slope)));
}

}  // namespace

void read_branches(SignSearch& search, const Solved& beam, std::span<const Node> mesh, Field field,
                   Reading& reading) {
  const Extent extent = extent_of(mesh);
  search.clear();
  for (std::size_t i = 0; i + 1 < beam.nodes.size(); ++i) {
    if (beam.nodes[i + 1].x - beam.nodes[i].x > extent.rounding(beam.nodes[i].x))
      search.add(beam.nodes[i]);
  }
  search.run(field, 1);

  reading.found = {};
  reading.branches.clear();
  const Node* piece = nullptr;  // the mesh's segment, which lift-off may have cut into several
  for (Index segment = 0; segment < search.size(); ++segment) {
    const Node& start = search.start(segment);
    const std::span<const Cut> cuts = search.cuts(segment);
    const double divisor = beam.widths.divisor(field, start.x);
    const auto only = [&](double value) {
      return Reading::Branch{value / divisor, value / divisor};
    };
    if (piece == nullptr || piece[1].x <= start.x) {
      for (piece = piece == nullptr ? mesh.data() : piece; piece[1].x <= start.x;) ++piece;
      reading.branches.insert(
          reading.branches.end(),
          {only(cuts.front().value), only(value_inside(start, field, 1)), {}, {}, {}, {}});
    }
    const auto own = std::span(reading.branches).last<branches_per_segment>();
    own[4] = only(value_inside(start, field, -1));
    own[5] = only(cuts.back().value);
    for (std::size_t n = 0; n < cuts.size(); ++n) {
      const double x = n + 1 == cuts.size() ? (&start)[1].x : start.x + cuts[n].x;
      const double value = cuts[n].value / divisor;
      reading.found.include(value, x);
      if (n == 0 || n + 1 == cuts.size() || cuts[n].negative == cuts[n - 1].negative) continue;
      Reading::Branch& half = own[x - piece->x < piece[1].x - x ? 2 : 3];
      half = cuts[n].negative ? Reading::Branch{half.min, max(half.max, value)}
                              : Reading::Branch{min(half.min, value), half.max};
    }
  }
}

const Condition* search_path(const Path& path, const Reader& read, Peaks& peaks) {
  const Rates rates = rates_of(path.nodes);
  const Extent extent = extent_of(path.nodes);
  const double margin = clearance(extent, path.offsets);
  const double loaded = min(path.end - path.start,
                            (extent.end - extent.start) * static_cast<double>(path.offsets.size));
  if (!(loaded * rates.wave < sample_phase * most_samples)) return &p::endless_path;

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
    const std::size_t smooth = positions.size();
    positions.push_back(corners[i]);
    // The parts of a long stretch overlap, so that a peak has its neighbours in one of them.
    for (std::size_t first = 0, end = 0; end < positions.size(); first += samples_at_once - 4) {
      end = std::min(first + samples_at_once, positions.size());
      if (!search.take(std::span(positions).subspan(first, end - first))) return nullptr;
      search.note_summits(std::span(positions).subspan(first, std::min(end, smooth) - first));
    }
  }
  search.climb_all();
  return nullptr;
}

}  // namespace springbed::SPRINGBED_ISA::beam
