// Turns spans, supports and loads into a chain of nodes.
#pragma once

#include <cstdint>
#include <vector>

#include "batch/cases.hpp"
#include "beam/node.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// Of a mesh, where `count` gives the length of an input's rows.
template <class Count>
Index count_nodes(const Count& count, bool end_springs) {
  return count(p::edges) + count(p::force_x) + count(p::moment_x) +
         2 * (count(p::x_start) + count(p::hinges) + count(p::support_x) + (end_springs ? 2 : 0));
}

enum class Lifting : std::uint8_t { none, without_bed, possible };

/// One lane's beam and loads.
struct Description {
  RowGroup<p::description> rows;
  Index lane;
  bool end_springs = false;   // two more supports, which stand for soil beyond the ends
  Row width{}, k_subgrade{};  // with no data if left out
  bool soil_lets_go = true;   // where `tensionless` is left out

  Row operator[](Slot<p::description> input) const { return rows[input].of_lane(lane); }

  [[nodiscard]] Index support_count() const {
    return rows[p::support_x].size() + (end_springs ? 2 : 0);
  }
  /// The hinges follow the supports.
  [[nodiscard]] Index restraint_count() const { return support_count() + rows[p::hinges].size(); }
  [[nodiscard]] double k(Index span) const {
    return (*this)[p::k][span] + (k_subgrade.data != nullptr ? k_subgrade[span] * width[span] : 0);
  }
  [[nodiscard]] bool has_loads() const {
    return rows[p::force_x].size() + rows[p::moment_x].size() + rows[p::x_start].size() > 0;
  }
  [[nodiscard]] bool states_tensionless() const { return rows[p::tensionless].is_given(); }
  /// Unless that is stated, a subgrade is soil and cannot pull. A plain k may be any spring, and a
  /// shear layer has no theory of lift-off, so those act both ways.
  [[nodiscard]] bool is_tensionless(Index span) const {
    if (states_tensionless()) return (*this)[p::tensionless][span] != 0;
    return soil_lets_go && k_subgrade.data != nullptr && k_subgrade[span] > 0 &&
           (*this)[p::k_shear][span] == 0;
  }
  [[nodiscard]] Lifting lifting() const;
  [[nodiscard]] Index node_count() const {
    return count_nodes([&](Slot<p::description> input) { return rows[input].size(); }, end_springs);
  }
};

/// For a kernel whose inputs start with p::description and have p::bed.
template <class K>
Description describe(const Cases<K>& cases, Index lane) {
  const auto optional = [&](Slot<K::inputs> input) {
    return cases.has(input) ? cases.row(input, lane) : Row{};
  };
  return {cases.template group<p::description>(), lane, false, optional(p::span_width),
          optional(p::k_subgrade)};
}

/// Warns of a width in millimetres or inches, on a beam that is measured in metres or feet.
template <class K>
void check_width(Cases<K>& cases, const Description& beam, const Row& width) {
  constexpr double widest = 10;  // times the length
  const Row edges = beam[p::edges];
  for (Index span = 0; width.data != nullptr && span < width.size; ++span) {
    if (width[span] > widest * (edges[edges.size - 1] - edges[0]))
      return cases.report(p::odd_width, beam.lane, span);
  }
}

template <class K>
void write_widths(Cases<K>& cases, const Description& beam, const Row& width) {
  check_width(cases, beam, width);
  if (!cases.wants(p::widths)) return;
  // If every property is one value, this result has room for one span.
  const std::span<double> widths = cases.results(p::widths, beam.lane);
  for (Index span = 0; 2 * span < std::ssize(widths); ++span) {
    widths[2 * span] = beam[p::edges][span + 1];
    widths[2 * span + 1] = width[span];
  }
}

class Mesher {
 public:
  /// Fills `nodes` and `restraints`, which have the description's counts, or says what is wrong.
  Finding mesh(const Description& beam, std::span<Node> nodes, std::span<Restraint> restraints);

 private:
  enum class Kind : std::uint8_t { force, moment, line_start, line_end, support, hinge };
  struct Event {
    double x;
    Kind kind;
    Index item;
  };

  Finding collect(const Description& beam, const Extent& extent);
  void merge_places(const Row& edges, const Extent& extent);
  [[nodiscard]] Finding find_conflict(std::span<const Restraint> supports) const;

  std::vector<Event> events_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
