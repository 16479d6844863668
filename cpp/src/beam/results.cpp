// Values along solved beams.
#include <vector>

#include "batch/table.hpp"
#include "beam/extremes.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam {
namespace {

template <class K>
Widths read_widths(const Cases<K>& cases, Index lane) {
  if (!cases.has(p::widths)) return {};
  const Row spans = cases.row(p::widths, lane);
  return {spans, {spans.data + spans.inner_step, spans.size, spans.step}};
}

/// Each lane's p::x, with the piece that holds it.
template <class Piece>
struct Places {
  Lanes x;
  std::array<const Piece*, lanes> starts{};

  /// False if one is off its beam.
  template <class K>
  bool find(Cases<K>& cases, Slot<K::inputs> input) {
    if (!has_pieces<Piece>(cases, input)) return false;
    x = to_lanes(cases[p::x]);
    for (Index lane = 0; lane < lanes; ++lane) {
      const std::span pieces = read_pieces<Piece>(cases.row(input, lane));
      const Extent extent = extent_of(pieces);
      if (!extent.holds(x[lane])) {
        cases.report(p::x_off_beam, lane, no_item, {extent.start, extent.end});
        return false;
      }
      x[lane] = clamp(x[lane], extent.start, extent.end);
      starts[lane] =
          &locate(pieces, x[lane], cases.template choice<p::Side>(p::side) == p::Side::left);
    }
    return true;
  }
  [[nodiscard]] Real start() const {
    return from_lanes([&](Index lane) { return starts[lane]->x; });
  }
};

/// Calls `use(value_of, start)`, where `value_of(field)` is that at p::x, in the piece that begins
/// at `start`.
template <class K, class Use>
void at_points(Cases<K>& cases, const Use& use) {
  if (cases.has(p::panels)) {
    Places<Panel> places;
    if (!places.find(cases, p::panels)) return;
    const auto value_of = [&](Field field) {
      Lanes values{};
      for (Index lane = 0; lane < cases.size(); ++lane)
        values[lane] = places.starts[lane]->value(field, places.x[lane]);
      return load(values.data());
    };
    return use(value_of, places.start());
  }
  Places<Node> places;
  if (!places.find(cases, p::nodes)) return;
  const auto segment = Segment<Real>::after(places.starts);
  const Real start = places.start();
  const Point<Real> point =
      segment.at(clamp(load(places.x.data()) - start, Real(0.0), segment.length));
  use([&](Field field) { return segment.value(field, point); }, start);
}

struct Profile : Declaration {
  static constexpr auto name = "beam.profile";
  static constexpr auto inputs = p::solved + std::array{p::x, p::side};
  static constexpr std::array outputs{p::deflection, p::rotation, p::moment, p::shear, p::reaction};

  static void run(Cases<Profile>& cases) {
    at_points(cases, [&](const auto& value_of, const Real& /*start*/) {
      if (cases.wants(p::deflection)) cases.set(p::deflection, value_of(Field::deflection));
      if (cases.wants(p::rotation)) cases.set(p::rotation, value_of(Field::rotation));
      if (cases.wants(p::moment)) cases.set(p::moment, value_of(Field::moment));
      if (cases.wants(p::shear)) cases.set(p::shear, value_of(Field::shear));
      if (cases.wants(p::reaction)) cases.set(p::reaction, value_of(Field::reaction));
    });
  }
};

struct Pressure : Declaration {
  static constexpr auto name = "beam.pressure";
  static constexpr auto inputs = p::solved + std::array{p::widths.or_none(), p::x, p::side};
  static constexpr std::array outputs{p::pressure};

  static void run(Cases<Pressure>& cases) {
    if (!cases.has(p::widths) && !cases.refuse(p::no_width)) return;
    at_points(cases, [&](const auto& value_of, const Real& start) {
      const Real width = from_lanes([&](Index lane) {
        return read_widths(cases, lane).divisor(Field::pressure, lane_of(start, lane));
      });
      cases.set(p::pressure, value_of(Field::pressure) / width);
    });
  }
};

struct FindExtremes : Declaration {
  static constexpr auto name = "beam.extremes";
  static constexpr auto inputs = p::solved + std::array{p::widths.or_none(), p::field};
  static constexpr std::array outputs{p::minimum, p::x_min, p::maximum, p::x_max};
  static constexpr double cost = 60;
  using Memory = SignSearch;

  static void run(Cases<FindExtremes>& cases, SignSearch& search) {
    const auto field = cases.choice<Field>(p::field);
    if (field == Field::pressure && !cases.has(p::widths) && !cases.refuse(p::no_width)) return;
    std::array<Extremes, lanes> found;
    found.fill({0, 0, 0, 0});
    if (cases.has(p::panels)) {
      if (!has_pieces<Panel>(cases, p::panels)) return;
      for (Index lane = 0; lane < cases.size(); ++lane) {
        found[lane] = find_extremes(read_pieces<Panel>(cases.row(p::panels, lane)), field,
                                    read_widths(cases, lane));
      }
    } else {
      if (!has_pieces<Node>(cases, p::nodes)) return;
      std::array<Solved, lanes> beams;
      for (Index lane = 0; lane < cases.size(); ++lane)
        beams[lane] = {read_pieces<Node>(cases.row(p::nodes, lane)), read_widths(cases, lane)};
      find_extremes(search, std::span(beams).first(cases.size()), field, found);
    }
    cases.set(p::minimum, from_lanes([&](Index lane) { return found[lane].min; }));
    cases.set(p::x_min, from_lanes([&](Index lane) { return found[lane].x_min; }));
    cases.set(p::maximum, from_lanes([&](Index lane) { return found[lane].max; }));
    cases.set(p::x_max, from_lanes([&](Index lane) { return found[lane].x_max; }));
  }
};

/// Judges the extremes of a foundation's reaction or pressure, for beams and slabs alike.
struct JudgePull : Declaration {
  static constexpr auto name = "beam._pulls";
  static constexpr std::array inputs{p::minimum.within(range::unchecked),
                                     p::maximum.within(range::unchecked)};
  static constexpr std::array outputs{p::pulls};

  /// A pull below this share of the greatest push is within the error of the numerical solvers.
  static constexpr double negligible = 1e-4;

  static void run(Cases<JudgePull>& cases) {
    const Mask pulls = cases[p::minimum] < -negligible * abs(cases[p::maximum]);
    cases.set(p::pulls, where(pulls, 1.0, 0.0));
  }
};

unsigned bearing_of(const Zone& zone) {
  return static_cast<unsigned>(clamp(zone.bearing, 0.0, 7.0));
}
unsigned bearing_of(const Node& node) {
  return node.k > 0 ? bedded | touching : (node.k_bed > 0 ? bedded : no_bed);
}

/// The stretches whose Bearing has the bits that are `Wanted`, of those among some `Bits`.
template <const Quantity& Result, unsigned Bits, unsigned Wanted>
struct Zones : Declaration {
  static constexpr std::array inputs{p::nodes.or_none(), p::bearings.or_none()};
  static constexpr std::array outputs{Result};

  template <class Piece, class K>
  static void list(Cases<K>& cases, Slot<K::inputs> input) {
    std::vector<double> bounds;
    for (Index lane = 0; lane < cases.size() && has_pieces<Piece>(cases, input); ++lane) {
      const std::span pieces = read_pieces<Piece>(cases.row(input, lane));
      const double end = pieces.back().x;
      bounds.clear();
      for (std::size_t i = 0; i + 1 < pieces.size(); ++i) {
        const unsigned bearing = bearing_of(pieces[i]);
        // A gap of mere rounding, as beside a pin, parts no zones. A touch of that length is one.
        const double least =
            (bearing & touching) != 0 ? 0 : extent_of(pieces).rounding(pieces[i].x);
        const bool was_inside = bounds.size() % 2 == 1;
        if (pieces[i + 1].x - pieces[i].x > least && ((bearing & Bits) == Wanted) != was_inside)
          bounds.push_back(pieces[i].x);
      }
      if (bounds.size() % 2 == 1) bounds.push_back(end);
      cases.put(Result, lane, bounds, std::array{end, end});
    }
  }

  template <class K>
  static void find(Cases<K>& cases) {
    cases.has(p::bearings) ? list<Zone>(cases, p::bearings) : list<Node>(cases, p::nodes);
  }
};

struct ContactZones : Zones<p::zones, touching, touching> {
  static constexpr auto name = "beam.contact_zones";
  static void run(Cases<ContactZones>& cases) { find(cases); }
};

struct OpenZones : Zones<p::open_zones, bedded | touching, bedded> {
  static constexpr auto name = "beam.open_zones";
  static void run(Cases<OpenZones>& cases) { find(cases); }
};

struct YieldedZones : Zones<p::yielded_zones, yielding, yielding> {
  static constexpr auto name = "beam.yielded_zones";
  static void run(Cases<YieldedZones>& cases) { find(cases); }
};

constexpr Recipe profile_of(std::string_view name) {
  return {.name = name, .steps = {{{Profile::name}}}, .only = name.substr(name.find('.') + 1)};
}

constexpr std::array result_recipes{
    profile_of("beam.deflection"),
    profile_of("beam.rotation"),
    profile_of("beam.moment"),
    profile_of("beam.shear"),
    profile_of("beam.reaction"),
    Recipe{.name = "beam.pulls",
           .steps = {{{FindExtremes::name, "_"}, {JudgePull::name}}},
           .without = {p::field.name},
           .redeclared = {p::field.or_else(Field::reaction)}}};

}  // namespace
}  // namespace beam

extern constinit const Topic beam_results_topic{
    kernel_table<beam::Profile, beam::Pressure, beam::FindExtremes, beam::JudgePull,
                 beam::ContactZones, beam::OpenZones, beam::YieldedZones>,
    beam::result_recipes};

}  // namespace springbed::SPRINGBED_ISA
