// The pressure under a solved beam, as the polyline of a strip.
#include <vector>

#include "batch/table.hpp"
#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

/// Each stretch is halved until the reaction at its middle is within `tolerance` of the peak.
struct FromBeam : Declaration {
  static constexpr auto name = "halfspace.from_beam";
  static constexpr Quantity width{"width", dim::length, range::positive, "width of the beam"};
  static constexpr auto tolerance = Quantity{"tolerance",
                                             dim::none,
                                             {1e-10, range::just_below, "from 1e-10 to below 1"},
                                             "share of the peak pressure"}
                                        .or_else(1e-5);
  static constexpr auto x =
      Quantity{"x", dim::length, range::finite, "coordinate", "point"}.own_length();
  static constexpr auto pressure =
      Quantity{"pressure", dim::stress, range::finite, "pressure", "point"}.own_length();
  static constexpr auto inputs = beam::p::solved + std::array{width, tolerance};
  static constexpr std::array outputs{x, pressure};
  static constexpr double cost = 10'000;

  static Index usual_length(const Batch& /*batch*/) { return 2; }

  /// So that an antisymmetric wave is not taken for a straight line.
  static constexpr int first_cuts = 4;

  struct Polyline {
    double allowed;
    std::vector<double> x{}, reaction{};

    template <class Reaction>
    void extend(double end, double value, const Reaction& reaction_at) {
      const double middle = 0.5 * (x.back() + end);
      const double there = reaction_at(middle);
      if (abs(there - 0.5 * (reaction.back() + value)) > allowed && middle > x.back() &&
          middle < end) {
        extend(middle, there, reaction_at);
        return extend(end, value, reaction_at);
      }
      x.push_back(end);
      reaction.push_back(value);
      checkpoint();
    }
  };

  static constexpr auto field = beam::Field::reaction;

  static auto reaction_after(const beam::Node& node) {
    return [start = node.x, segment = beam::Segment<double>::after(node)](double at) {
      return segment.value(field, segment.at(at - start));
    };
  }
  static auto reaction_after(const beam::Panel& panel) {
    return [&panel](double at) { return panel.value(field, at); };
  }

  template <class Piece>
  static Polyline follow(std::span<const Piece> pieces, const beam::Extremes& peaks, double share) {
    Polyline line{share * max(peaks.max, -peaks.min)};
    for (std::size_t i = 0; i + 1 < pieces.size(); ++i) {
      const double start = pieces[i].x, end = pieces[i + 1].x;
      if (!(end > start)) continue;
      const auto reaction_at = reaction_after(pieces[i]);
      line.x.push_back(start);
      line.reaction.push_back(reaction_at(start));
      for (int cut = 1; cut <= first_cuts; ++cut) {
        const double at =
            cut == first_cuts ? end : min(start + cut * (end - start) / first_cuts, end);
        line.extend(at, reaction_at(at), reaction_at);
      }
    }
    return line;
  }

  static Polyline follow(const Cases<FromBeam>& cases, Index lane) {
    const double share = lane_of(cases[tolerance], lane);
    if (cases.has(beam::p::panels)) {
      const std::span panels = beam::read_pieces<beam::Panel>(cases.row(beam::p::panels, lane));
      return follow(panels, find_extremes(panels, field), share);
    }
    const std::span nodes = beam::read_pieces<beam::Node>(cases.row(beam::p::nodes, lane));
    beam::SignSearch search;
    beam::Extremes peaks;
    find_extremes(search, std::array{beam::Solved{nodes}}, field, {&peaks, 1});
    return follow(nodes, peaks, share);
  }

  static void run(Cases<FromBeam>& cases) {
    if (!(cases.has(beam::p::panels) ? beam::has_pieces<beam::Panel>(cases, beam::p::panels)
                                     : beam::has_pieces<beam::Node>(cases, beam::p::nodes)))
      return;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      Polyline line = follow(cases, lane);
      for (double& value : line.reaction) {
        value /= lane_of(cases[width], lane);
        if (!std::isfinite(value)) return cases.report(overflow, lane);
      }
      cases.put(x, lane, line.x, std::span(line.x).last(1));
      cases.put(pressure, lane, line.reaction, std::span(line.reaction).last(1));
    }
  }
};

}  // namespace
}  // namespace halfspace

extern constinit const Topic from_beam_topic{kernel_table<halfspace::FromBeam>};

}  // namespace springbed::SPRINGBED_ISA
