// Values along solved beams.
#include <vector>

#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam {
namespace {

/// For a kernel that takes p::nodes and p::widths.
template <class K>
Solved read_solved(const Cases<K>& cases, Index lane) {
  if (!cases.has(p::widths)) return {read_nodes(cases, lane)};
  const Row spans = cases.row(p::widths, lane);
  return {read_nodes(cases, lane), spans, {spans.data + spans.inner_step, spans.size, spans.step}};
}

/// Calls `use(starts, segment, point)` for the lanes' p::x, unless one is off its beam.
template <class K, class Use>
void at_points(Cases<K>& cases, const Use& use) {
  if (!has_nodes(cases)) return;
  Lanes x = to_lanes(cases[p::x]);
  std::array<const Node*, lanes> starts{};
  for (Index lane = 0; lane < lanes; ++lane) {
    const std::span<const Node> nodes = read_nodes(cases, lane);
    const Extent extent = extent_of(nodes);
    if (!extent.holds(x[lane]))
      return cases.report(p::x_off_beam, lane, no_item, {extent.start, extent.end});
    x[lane] = clamp(x[lane], extent.start, extent.end);
    starts[lane] =
        &locate(nodes, x[lane], cases.template choice<p::Side>(p::side) == p::Side::left);
  }
  const auto segment = Segment<Real>::after(starts);
  const Real along = load(x.data()) - from_lanes([&](Index lane) { return starts[lane]->x; });
  use(starts, segment, segment.at(clamp(along, Real(0.0), segment.length)));
}

struct Profile : Declaration {
  static constexpr auto name = "beam.profile";
  static constexpr std::array inputs{p::nodes, p::x, p::side};
  static constexpr std::array outputs{p::deflection, p::rotation, p::moment, p::shear, p::reaction};

  static void run(Cases<Profile>& cases) {
    at_points(cases, [&](const auto&, const Segment<Real>& segment, const Point<Real>& point) {
      cases.set(p::deflection, segment.value(Field::deflection, point));
      cases.set(p::rotation, segment.value(Field::rotation, point));
      cases.set(p::moment, segment.value(Field::moment, point));
      cases.set(p::shear, segment.value(Field::shear, point));
      cases.set(p::reaction, segment.value(Field::reaction, point));
    });
  }
};

struct Pressure : Declaration {
  static constexpr auto name = "beam.pressure";
  static constexpr std::array inputs{p::nodes, p::widths.or_none(), p::x, p::side};
  static constexpr std::array outputs{p::pressure};

  static void run(Cases<Pressure>& cases) {
    if (!cases.has(p::widths) && !cases.refuse(p::no_width)) return;
    at_points(cases,
              [&](const auto& starts, const Segment<Real>& segment, const Point<Real>& point) {
                const Real width = from_lanes([&](Index lane) {
                  return read_solved(cases, lane).divisor(Field::pressure, *starts[lane]);
                });
                cases.set(p::pressure, segment.value(Field::pressure, point) / width);
              });
  }
};

struct FindExtremes : Declaration {
  static constexpr auto name = "beam.extremes";
  static constexpr std::array inputs{p::nodes, p::widths.or_none(), p::field};
  static constexpr std::array outputs{p::minimum, p::x_min, p::maximum, p::x_max};
  static constexpr double cost = 60;
  using Memory = SignSearch;

  static void run(Cases<FindExtremes>& cases, SignSearch& search) {
    const auto field = cases.choice<Field>(p::field);
    if (field == Field::pressure && !cases.has(p::widths) && !cases.refuse(p::no_width)) return;
    if (!has_nodes(cases)) return;
    std::array<Solved, lanes> beams;
    std::array<Extremes, lanes> found;
    found.fill({0, 0, 0, 0});
    for (Index lane = 0; lane < cases.size(); ++lane) beams[lane] = read_solved(cases, lane);
    find_extremes(search, std::span(beams).first(cases.size()), field, found);
    cases.set(p::minimum, from_lanes([&](Index lane) { return found[lane].min; }));
    cases.set(p::x_min, from_lanes([&](Index lane) { return found[lane].x_min; }));
    cases.set(p::maximum, from_lanes([&](Index lane) { return found[lane].max; }));
    cases.set(p::x_max, from_lanes([&](Index lane) { return found[lane].x_max; }));
  }
};

struct ContactZones : Declaration {
  static constexpr auto name = "beam.contact_zones";
  static constexpr std::array inputs{p::nodes};
  static constexpr std::array outputs{p::zones};

  static void run(Cases<ContactZones>& cases) {
    std::vector<double> bounds;
    for (Index lane = 0; lane < cases.size() && has_nodes(cases); ++lane) {
      const std::span<const Node> nodes = read_nodes(cases, lane);
      const double end = nodes.back().x;
      bounds.clear();
      for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
        const bool was_touching = bounds.size() % 2 == 1;
        // A gap of mere rounding, as beside a pin, parts no zones. A touch of that length is one.
        const double least = was_touching ? extent_of(nodes).rounding(nodes[i].x) : 0;
        if (nodes[i + 1].x - nodes[i].x > least && (nodes[i].k > 0) != was_touching)
          bounds.push_back(nodes[i].x);
      }
      if (bounds.size() % 2 == 1) bounds.push_back(end);
      cases.put(p::zones, lane, bounds, std::array{end, end});
    }
  }
};

constexpr Recipe profile_of(std::string_view name) {
  return {.name = name, .steps = {{{Profile::name}}}, .only = name.substr(name.find('.') + 1)};
}

constexpr std::array single_results{profile_of("beam.deflection"), profile_of("beam.rotation"),
                                    profile_of("beam.moment"), profile_of("beam.shear"),
                                    profile_of("beam.reaction")};

}  // namespace
}  // namespace beam

extern constinit const Topic beam_results_topic{
    kernel_table<beam::Profile, beam::Pressure, beam::FindExtremes, beam::ContactZones>,
    beam::single_results};

}  // namespace springbed::SPRINGBED_ISA
