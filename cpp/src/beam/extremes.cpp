#include "beam/extremes.hpp"

#include "math/bernstein.hpp"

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
      const double divisor = beams[owner].widths.divisor(field, start->x);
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

Extremes find_extremes(std::span<const Panel> panels, Field field, const Widths& widths) {
  const Extent extent = extent_of(panels);
  Extremes found;
  for (const Panel& panel : panels.first(panels.size() - 1)) {
    if (panel.length() <= extent.rounding(panel.x)) continue;
    const Panel::Powers powers = panel.powers_of(field);
    const double divisor = widths.divisor(field, panel.x);
    const auto include = [&](double t) {
      found.include(polynomial(powers, t) / divisor,
                    t == 1 ? (&panel)[1].x : panel.x + t * panel.length());
    };
    include(0);
    Bernstein<std::tuple_size_v<Panel::Powers>>::of_powers(panel.by_x(powers))
        .for_each_sign_change(include);
    include(1);
  }
  return found;
}

}  // namespace springbed::SPRINGBED_ISA::beam
