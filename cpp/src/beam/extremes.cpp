#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA::beam {

void find_extremes(SignSearch& search, std::span<const Solved> beams, Field field,
                   std::span<Extremes> found) {
  constexpr Index most_segments = 256;  // at a time, which keeps their cuts in the cache
  std::array<std::size_t, most_segments> owners;
  const auto flush = [&] {
    search.run(field, 1);
    for (Index segment = 0; segment < search.size(); ++segment) {
      const Node* const start = &search.start(segment);
      const std::size_t owner = owners[segment];
      const double divisor = beams[owner].divisor(field, *start);
      const std::span<const Cut> cuts = search.cuts(segment);
      for (const Cut& cut : cuts)
        found[owner].include(cut.value / divisor,
                             &cut == &cuts.back() ? start[1].x : start->x + cut.x);
    }
    if (search.size() == most_segments) checkpoint();
    search.clear();
  };

  search.clear();
  for (std::size_t owner = 0; owner < beams.size(); ++owner) {
    const std::span<const Node> nodes = beams[owner].nodes;
    const Extent extent = extent_of(nodes);
    found[owner] = {};
    for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
      if (nodes[i + 1].x - nodes[i].x <= extent.rounding(nodes[i].x)) continue;
      owners[search.size()] = owner;
      search.add(nodes[i]);
      if (search.size() == most_segments) flush();
    }
  }
  flush();
}

}  // namespace springbed::SPRINGBED_ISA::beam
