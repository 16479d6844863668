// Forces that move along a beam: influence lines, and the extremes under a train.
#include <algorithm>
#include <optional>

#include "batch/table.hpp"
#include "beam/contact.hpp"
#include "beam/influence.hpp"
#include "beam/mesh.hpp"
#include "beam/path.hpp"
#include "beam/window.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam {
namespace {

/// One lane's beam under its standing loads, for a kernel that takes p::field.
template <class K>
class Track {
 public:
  Track(Cases<K>& cases, Index lane)
      : cases_(cases),
        beam_(describe(cases, lane)),
        nodes_(beam_.node_count()),
        restraints_(beam_.restraint_count()) {
    // With no standing loads the beam is weightless, and the first force to enter would tip it.
    beam_.soil_lets_go = beam_.has_loads();
    check_width(cases, beam_, beam_.width);
  }

  /// Each of these reports what is wrong, and then returns false.
  bool mesh() {
    if (field() == Field::pressure && beam_.width.data == nullptr)
      return cases_.refuse(p::no_width);
    const Finding fault = Mesher().mesh(beam_, nodes_, restraints_);
    if (fault.condition != nullptr)
      cases_.report(*fault.condition, beam_.lane, fault.item, fault.figures);
    if (beam_.lifting() == Lifting::without_bed) cases_.report(p::no_bed, beam_.lane);
    return fault.condition == nullptr;
  }
  bool holds(double x, const Condition& otherwise, Index item = no_item) {
    if (!extent().holds(x))
      cases_.report(otherwise, beam_.lane, item, {extent().start, extent().end});
    return extent().holds(x);
  }
  bool accepts(const Condition* fault, const std::array<double, 2>& figures = {}) {
    if (fault != nullptr) cases_.report(*fault, beam_.lane, no_item, figures);
    return fault == nullptr || fault->kind == Condition::out_of_range;
  }

  [[nodiscard]] Field field() const { return cases_.template choice<Field>(p::field); }
  [[nodiscard]] bool lifts() const { return beam_.lifting() == Lifting::possible; }
  [[nodiscard]] Extent extent() const { return extent_of(nodes_); }
  [[nodiscard]] Chain chain() { return {nodes_, restraints_}; }
  [[nodiscard]] Solved with_widths(std::span<const Node> nodes) const {
    return {nodes, {beam_[p::edges].part(1, beam_[p::edges].size - 1), beam_.width}};
  }

 private:
  Cases<K>& cases_;
  Description beam_;
  std::vector<Node> nodes_;
  std::vector<Restraint> restraints_;
};

/// Where a kernel's p::x and p::side ask for a result.
struct Station {
  double x;
  bool left_side;

  template <class K>
  Station(const Cases<K>& cases, Index lane)
      : x(lane_of(cases[p::x], lane)),
        left_side(cases.template choice<p::Side>(p::side) == p::Side::left) {}

  [[nodiscard]] double value(const Solved& beam, Field field) const {
    const Node& start = locate(beam.nodes, x, left_side);
    const auto segment = Segment<double>::after(start);
    return segment.value(field, segment.at(clamp(x - start.x, 0.0, segment.length))) /
           beam.widths.divisor(field, start.x);
  }
};

/// A train on one lane's track.
template <class K>
class Train {
 public:
  Train(Cases<K>& cases, Index lane, Track<K>& track)
      : cases_(cases),
        lane_(lane),
        track_(track),
        offsets_(cases.row(p::offsets, lane)),
        forces_(cases.row(p::forces, lane)) {
    for (Index i = 0; i < offsets_.size; ++i) axles_.emplace_back(offsets_[i], forces_[i]);
    std::ranges::sort(axles_);
  }

  /// With corners where its forces cross the nodes. It passes over the positions at which no force
  /// is within the `reach`. Returns false after a report.
  bool search(std::span<const Node> nodes, const Extent& reach, const Reader& read, Peaks& peaks) {
    const Extent extent = track_.extent();
    const double enters = extent.start - axles_.back().first,
                 leaves = extent.end - axles_.front().first;
    const double margin = 2 * clearance(extent, offsets_);
    const auto given = [&](Slot<K::inputs> input, double otherwise) {
      return cases_.has(input) ? lane_of(cases_[input], lane_) : otherwise;
    };
    Path path{nodes, offsets_, max(given(p::path_start, -infinity), enters - margin),
              min(given(p::path_end, infinity), leaves + margin)};
    if (path.start > path.end) return track_.accepts(&p::train_off_beam, {enters, leaves});
    path.start = clamp(reach.start - axles_.back().first - margin, path.start, path.end);
    path.end = clamp(reach.end - axles_.front().first + margin, path.start, path.end);
    return track_.accepts(search_path(path, read, peaks)) && !cases_.failed();
  }

  /// The beam with the train at each position, until the next call. It is empty after a report. If
  /// there is a window, that is moved to the train and is all that is solved.
  std::span<const Solved> solve(std::span<const double> positions, Window* window = nullptr) {
    if (window != nullptr) {
      const auto [first, last] = std::ranges::minmax(positions);
      window->cover(first + axles_.front().first, last + axles_.back().first);
    }
    std::array<Chain, lanes> chains;
    for (std::size_t i = 0; i < positions.size(); ++i)
      chains[i] = place(positions[i], window, meshes_[i]);
    const std::span own = std::span(chains).first(positions.size());
    const bool lifts = track_.lifts();
    const Faults faults = lifts ? lifting_.solve(own) : bonded_.solve(own);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const double shown =
          abs(positions[i]) > 2 * clearance(track_.extent(), offsets_) ? positions[i] : 0;
      const bool is_restless =
          faults[i] == &p::lifted || faults[i] == &p::overturned || faults[i] == &p::balanced;
      if (!track_.accepts(is_restless ? &p::restless_train : faults[i], {shown})) return {};
      solved_[i] = track_.with_widths(chains[i].nodes);
    }
    return std::span(solved_).first(positions.size());
  }

  /// Of a position that was last solved, with no nodes of lift-off.
  [[nodiscard]] std::span<const Node> mesh(std::size_t i) const { return meshes_[i]; }

  /// Leaves out the forces that are beyond the `reach` in every lane.
  [[nodiscard]] Real sum_along(const InfluenceLine& line, const Extent& reach,
                               Real position) const {
    const double margin = clearance(track_.extent(), offsets_);
    Real sum(0.0);
    for (const auto& [offset, force] : axles_) {
      const Real x = position + offset;
      if (any(x >= reach.start - margin && x <= reach.end + margin)) sum += force * line.at(x);
    }
    return sum;
  }

  [[nodiscard]] double total_magnitude() const {
    double total = 0;
    for (const auto& [offset, force] : axles_) total += abs(force);
    return total;
  }

 private:
  /// The track's nodes, and one for each force that is on it.
  Chain place(double position, const Window* window, std::vector<Node>& nodes) {
    const Chain track = track_.chain();
    const Extent extent = track_.extent();
    nodes.clear();
    const std::span<const Node> part = window != nullptr ? window->nodes() : track.nodes;
    const Node* next = part.data();
    for (const auto& [offset, force] : axles_) {
      if (!extent.holds(position + offset)) continue;
      const Node& start =
          locate(track.nodes, clamp(position + offset, extent.start, extent.end), false);
      nodes.insert(nodes.end(), next, &start + 1);
      next = &start + 1;
      Node node = nodes.back().split(place_in_segment(start, position + offset, extent), next->x);
      node.force = force;
      nodes.push_back(node);
    }
    nodes.insert(nodes.end(), next, &part.back() + 1);
    if (window == nullptr) return {nodes, track.restraints};
    // A chain's last node only marks its end.
    Node& end = nodes.emplace_back(part.back());
    end.force = end.moment = end.restraint = 0;
    return {nodes, track.restraints, &window->ends()};
  }

  Cases<K>& cases_;
  Index lane_;
  Track<K>& track_;
  Row offsets_, forces_;
  std::vector<std::pair<double, double>> axles_;  // offsets in order, with their forces
  std::array<std::vector<Node>, lanes> meshes_;
  std::array<Solved, lanes> solved_;
  ChainSolver bonded_;
  LiftOffSolver lifting_;
};

/// Runs `find(lane, track, train, peaks)` for each case, and writes the peaks.
template <class K, class Find>
void for_each_train(Cases<K>& cases, const Find& find) {
  std::array<Peaks, lanes> peaks;
  peaks.fill({{0, 0, 0, 0}});
  for (Index lane = 0; lane < cases.size(); ++lane) {
    Track track(cases, lane);
    if (!track.mesh()) return;
    Train train(cases, lane, track);
    if (!find(lane, track, train, peaks[lane])) return;
  }
  const auto set = [&](Slot<K::outputs> output, const auto& part) {
    cases.set(output, from_lanes([&](Index lane) { return part(peaks[lane]); }));
  };
  set(p::minimum, [](const Peaks& of) { return of.found.min; });
  set(p::maximum, [](const Peaks& of) { return of.found.max; });
  set(p::governs_min, [](const Peaks& of) { return of.governs_min; });
  set(p::governs_max, [](const Peaks& of) { return of.governs_max; });
  if constexpr (K::outputs.size() > 4) {
    set(p::x_min, [](const Peaks& of) { return of.found.x_min; });
    set(p::x_max, [](const Peaks& of) { return of.found.x_max; });
  }
}

struct TrainExtremes : Declaration {
  static constexpr auto name = "beam.Traversal.extremes";
  static constexpr auto inputs = p::description + p::bed + p::train + std::array{p::field};
  static constexpr std::array outputs{p::minimum, p::x_min,       p::maximum,
                                      p::x_max,   p::governs_min, p::governs_max};
  static constexpr double cost = 100'000;

  /// A beam that lifts off has no superposition, and so no window.
  static bool find(Track<TrainExtremes>& track, Train<TrainExtremes>& train, Peaks& peaks) {
    const Chain chain = track.chain();
    std::optional<Window> window;
    if (!track.lifts()) {
      if (!track.accepts(solve(chain))) return false;
      window.emplace(track.with_widths(chain.nodes), chain.restraints, track.field());
    }
    SignSearch signs;
    Extremes so_far;
    const Reader read = [&](std::span<const double> positions, std::span<Reading> found) {
      for (;;) {
        const std::span<const Solved> beams = train.solve(positions, window ? &*window : nullptr);
        for (std::size_t i = 0; i < beams.size(); ++i) {
          read_branches(signs, beams[i], train.mesh(i), track.field(), found[i]);
          found[i].first_branch = window ? branches_per_segment * window->segments_before() : 0;
          for (const double value : {found[i].found.min, found[i].found.max})
            so_far.include(value, 0);
        }
        const double tolerance = peak_tolerance * max(so_far.max, -so_far.min);
        if (beams.empty() || !window || window->is_wide_enough(beams, so_far, tolerance))
          return !beams.empty();
      }
    };
    return train.search(chain.nodes, track.extent(), read, peaks);
  }

  static void run(Cases<TrainExtremes>& cases) {
    for_each_train(cases, [](Index, auto& track, auto& train, Peaks& peaks) {
      return find(track, train, peaks);
    });
  }
};

struct TrainEnvelope : Declaration {
  static constexpr auto name = "beam.Traversal.envelope";
  static constexpr auto inputs =
      p::description + p::bed + p::train + std::array{p::field, p::x, p::side};
  static constexpr std::array outputs{p::minimum, p::maximum, p::governs_min, p::governs_max};
  static constexpr double cost = 20'000;

  /// Where loads add, one solve serves all positions.
  static bool by_influence(Track<TrainEnvelope>& track, Train<TrainEnvelope>& train,
                           const Station& station, Peaks& peaks) {
    const Chain chain = track.chain();
    const Solved beam = track.with_widths(chain.nodes);
    InfluenceLine line;
    if (!track.accepts(solve(chain)) ||
        !track.accepts(
            line.solve(beam, chain.restraints, track.field(), station.x, station.left_side)))
      return false;
    const double standing = station.value(beam, track.field());
    const double size = line.size(), rounding = 1e-14 * size;
    const Extent whole_line = line.reach(rounding);
    const Reader read = [&](std::span<const double> positions, std::span<Reading> found) {
      const Real position = from_lanes(
          [&](Index lane) { return positions[std::min(lane, std::ssize(positions) - 1)]; });
      const Lanes values = to_lanes(standing + train.sum_along(line, whole_line, position));
      for (std::size_t i = 0; i < found.size(); ++i)
        found[i].found = {values[i], station.x, values[i], station.x};
      return true;
    };
    // The peaks usually come while a force is where the line has this fraction of its size.
    constexpr double first_fraction = 2e-3;
    const Extent first = line.reach(first_fraction * size);
    if (!train.search(line.nodes(), first, read, peaks)) return false;
    // Where the line is below the least peak per force, even the whole train cannot pass them.
    const double least_peak = min(peaks.found.max - standing, standing - peaks.found.min);
    const Extent second = line.reach(max(rounding, least_peak / train.total_magnitude()));
    return (second.start >= first.start && second.end <= first.end) ||
           train.search(line.nodes(), second, read, peaks);
  }

  static bool by_solving(Track<TrainEnvelope>& track, Train<TrainEnvelope>& train,
                         const Station& station, Peaks& peaks) {
    const std::span<const Node> nodes = track.chain().nodes;
    std::vector<Node> with_station(nodes.begin(), nodes.end());  // for its corners alone
    with_station.insert(with_station.begin() + 1, nodes.front())->x = station.x;
    const Reader read = [&](std::span<const double> positions, std::span<Reading> found) {
      const std::span<const Solved> beams = train.solve(positions);
      for (std::size_t i = 0; i < beams.size(); ++i) {
        const double value = station.value(beams[i], track.field());
        found[i].found = {value, station.x, value, station.x};
      }
      return !beams.empty();
    };
    return train.search(with_station, track.extent(), read, peaks);
  }

  static void run(Cases<TrainEnvelope>& cases) {
    for_each_train(cases, [&](Index lane, auto& track, auto& train, Peaks& peaks) {
      const Station station(cases, lane);
      return track.holds(station.x, p::x_off_beam) &&
             (track.lifts() ? by_solving : by_influence)(track, train, station, peaks);
    });
  }
};

struct Influence : Declaration {
  static constexpr auto name = "beam._influence";
  static constexpr auto inputs =
      p::description + p::bed + std::array{p::field, p::x, p::side, p::positions};
  static constexpr std::array outputs{p::influence};
  static constexpr double cost = 100;

  static void run(Cases<Influence>& cases) {
    InfluenceLine line;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      Track track(cases, lane);
      const Station station(cases, lane);
      if (!track.mesh() || !track.holds(station.x, p::x_off_beam) ||
          !track.accepts(track.lifts() ? &p::tensionless_influence : nullptr))
        return;
      const Row positions = cases.row(p::positions, lane);
      for (Index i = 0; i < positions.size; ++i) {
        if (!track.holds(positions[i], p::position_off_beam, i)) return;
      }
      const Chain chain = track.chain();
      if (!track.accepts(line.solve(track.with_widths(chain.nodes), chain.restraints, track.field(),
                                    station.x, station.left_side)))
        return;
      const std::span<double> results = cases.results(p::influence, lane);
      for (Index first = 0; first < positions.size; first += lanes) {
        const Real values = line.at(from_lanes(
            [&](Index i) { return positions[std::min(first + i, positions.size - 1)]; }));
        if (!track.accepts(all_finite(values) ? nullptr : &overflow)) return;
        std::copy_n(to_lanes(values).begin(), std::min(lanes, positions.size - first),
                    &results[first]);
        if (first % 4096 == 0) checkpoint();
      }
    }
  }
};

constexpr std::array train_recipes{
    Recipe{.name = "beam.influence",
           .steps = {{{Influence::name}}},
           .without = {p::force_x.name, p::force_value.name, p::moment_x.name, p::moment_value.name,
                       p::x_start.name, p::x_end.name, p::q_start.name, p::q_end.name}}};

}  // namespace
}  // namespace beam

extern constinit const Topic beam_train_topic{
    kernel_table<beam::TrainExtremes, beam::TrainEnvelope, beam::Influence>, beam::train_recipes};

}  // namespace springbed::SPRINGBED_ISA
