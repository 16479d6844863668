#include <algorithm>
#include <vector>

#include "batch/batch.hpp"
#include "beam/chain.hpp"
#include "beam/contact.hpp"
#include "beam/mesh.hpp"
#include "beam/segment.hpp"
#include "beam/vlasov.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam {
namespace {

struct Resultant {
  double force = 0, moment = 0;  // about x = 0
};

/// The foundation's reaction on each segment follows from that segment's equilibrium.
Resultant foundation_resultant(std::span<const Node> nodes) {
  Resultant total;
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const double length = nodes[i + 1].x - node.x;
    if (length == 0 || (node.k == 0 && node.k_shear == 0)) continue;
    const State<double> end = nodes[i + 1].state_before();
    const double force =
        node.k == 0 ? 0 : end.Q - node.state.Q + 0.5 * (node.q_start + node.q_end) * length;
    total.force += force;
    total.moment += force * node.x +
                    (end.Q + (node.q_start + 2 * node.q_end) * length * (1.0 / 6)) * length -
                    (end.M - node.state.M) - node.axial * (end.w - node.state.w);
  }
  return total;
}

struct Solve : Declaration {
  static constexpr auto name = "beam._solve";
  static constexpr auto inputs =
      p::description + std::array{p::soil_E.or_none(), p::soil_poisson.or_none(),
                                  p::soil_depth.or_none(), p::width.or_none(), p::beyond_ends};
  static constexpr auto outputs =
      std::array{p::nodes, p::support_forces, p::support_moments, p::foundation_force,
                 p::foundation_moment} +
      std::array{p::gamma.rule(Rule::needs, p::soil_E), p::of_soil(p::k), p::of_soil(p::k_shear)};
  static constexpr double cost = 100;

  /// The nodes of the mesh, and a few for points of lift-off.
  static Index usual_length(const Batch& batch) {
    const auto count = [&](const Quantity& input) { return batch.row_length(input.axis); };
    const bool has_springs =
        batch.input(p::soil_E).data != nullptr && *batch.input(p::beyond_ends).data != 0;
    const Array& lifts = batch.input(p::tensionless);
    return count_nodes(count, has_springs) + (lifts.rank > 0 || *lifts.data != 0 ? 4 : 0);
  }

  static Description describe(const Cases<Solve>& cases, Index lane) {
    return {cases.group<p::description>(), lane,
            cases.has(p::soil_E) && cases.choice<bool>(p::beyond_ends)};
  }

  static bool can_lift(Cases<Solve>& cases, Index lane) {
    const Row tensionless = cases.row(p::tensionless, lane);
    if (tensionless.step == 0 && tensionless[0] == 0) return false;  // with no pass over the spans
    bool asked = false;
    for (Index span = 0; span + 1 < cases.row(p::edges, lane).size; ++span) {
      if (tensionless[span] == 0) continue;
      if (cases.has(p::soil_E)) return cases.refuse(p::tensionless_soil);
      if (cases.row(p::k, lane)[span] > 0) return true;
      asked = true;
    }
    if (asked) cases.report(p::no_bed, lane);
    return false;
  }

  /// Writes the supports' reactions, and returns the foundation's.
  static Resultant react(Cases<Solve>& cases, Index lane, const Chain& chain) {
    Resultant foundation = foundation_resultant(chain.nodes);
    const std::span<double> forces = cases.results(p::support_forces, lane);
    const std::span<double> moments = cases.results(p::support_moments, lane);
    for (std::size_t i = 0; i < chain.nodes.size() && !chain.supports.empty(); ++i) {
      const Node& node = chain.nodes[i];
      if (node.restraint <= 0) continue;
      const auto index = static_cast<std::size_t>(node.restraint) - 1;
      const State<double>& before = chain.nodes[i - 1].state;
      const double force = chain.supports[index].stiffness == 0 ? 0 : node.state.Q - before.Q;
      if (index < forces.size()) {
        forces[index] = force;
        moments[index] =
            chain.supports[index].rotational_stiffness == 0 ? 0 : before.M - node.state.M;
        if (!std::isfinite(force + moments[index])) cases.report(overflow, lane);
      } else {
        foundation = {foundation.force + force, foundation.moment + force * node.x};
      }
    }
    return foundation;
  }

  static void run(Cases<Solve>& cases) {
    const Description first = describe(cases, 0);
    const Index size = first.node_count();
    const Index support_count = first.support_count();
    const bool on_soil = cases.has(p::soil_E);
    // A lane for each beam, if that fills enough lanes and their workspace stays in the cache.
    const bool share_lanes = !on_soil && size <= 200 && size * (cases.size() - 1) > lanes;

    Mesher mesher;
    std::vector<Support> supports(cases.size() * support_count);
    std::vector<Node> lifted;
    std::array<Chain, lanes> waiting;
    std::array<Index, lanes> waiting_lanes{};
    std::size_t waiting_count = 0;
    Lanes forces{}, moments{}, gammas{}, ks{}, k_shears{};
    const auto finish = [&](Index lane, const Chain& chain) {
      const auto [force, moment] = react(cases, lane, chain);
      forces[lane] = force;
      moments[lane] = moment;
      const std::span values(&chain.nodes.front().x, chain.nodes.size() * Node::width);
      cases.put(p::nodes, lane, values, values.last(Node::width));
    };

    for (Index lane = 0; lane < cases.size(); ++lane) {
      const std::span<Support> own =
          std::span(supports).subspan(lane * support_count, support_count);
      Chain chain{{reinterpret_cast<Node*>(cases.results(p::nodes, lane).data()),
                   static_cast<std::size_t>(size)},
                  own};
      Finding fault = mesher.mesh(describe(cases, lane), chain.nodes, own);
      if (fault.condition != nullptr) {
        cases.report(*fault.condition, lane, fault.item, fault.figures);
        break;
      }
      const bool lifts = can_lift(cases, lane);
      if (cases.failed()) break;
      if (on_soil) {
        const auto at = [&](Real values) { return lane_of(values, lane); };
        const VlasovLayer layer(at(cases[p::soil_E]), at(cases[p::soil_poisson]),
                                at(cases[p::soil_depth]), at(cases[p::width]));
        const VlasovSoil soil = solve_on_soil(chain, layer, own.subspan(first[p::support_x].size));
        gammas[lane] = soil.gamma;
        ks[lane] = soil.foundation.k;
        k_shears[lane] = soil.foundation.k_shear;
        fault.condition = soil.fault;
      } else if (lifts) {
        fault.condition = solve_with_lift_off(chain, lifted);
        chain.nodes = lifted;
      } else if (share_lanes) {
        waiting_lanes[waiting_count] = lane;
        waiting[waiting_count++] = chain;
        continue;
      } else {
        fault.condition = solve(chain);
      }
      if (fault.condition != nullptr) {
        cases.report(*fault.condition, lane);
        if (fault.condition->kind != Condition::out_of_range) break;
      }
      finish(lane, chain);
      if (size > 200) checkpoint();
    }

    if (waiting_count > 0) {
      const Finding fault = solve_together(std::span(waiting).first(waiting_count));
      if (fault.condition != nullptr)
        return cases.report(*fault.condition, waiting_lanes[fault.index]);
      for (std::size_t i = 0; i < waiting_count; ++i) finish(waiting_lanes[i], waiting[i]);
    }
    cases.set(p::foundation_force, load(forces.data()));
    cases.set(p::foundation_moment, load(moments.data()));
    cases.set(p::gamma, load(gammas.data()));
    cases.set(p::k, load(ks.data()));
    cases.set(p::k_shear, load(k_shears.data()));
  }
};

struct Profile : Declaration {
  static constexpr auto name = "beam.profile";
  static constexpr std::array inputs{p::nodes, p::x, p::side};
  static constexpr std::array outputs{p::deflection, p::rotation, p::moment, p::shear, p::reaction};

  static void run(Cases<Profile>& cases) {
    if (!has_nodes(cases)) return;
    Lanes x = to_lanes(cases[p::x]);
    std::array<const Node*, lanes> starts{};
    for (Index lane = 0; lane < lanes; ++lane) {
      const std::span<const Node> nodes = read_nodes(cases, lane);
      const Extent extent{nodes.front().x, nodes.back().x};
      if (!extent.holds(x[lane]))
        return cases.report(p::x_off_beam, lane, no_item, {extent.start, extent.end});
      x[lane] = clamp(x[lane], extent.start, extent.end);
      starts[lane] = &locate(nodes, x[lane], cases.choice<p::Side>(p::side) == p::Side::left);
    }
    const auto read = [&](const auto& value_of) {
      return from_lanes([&](Index lane) { return value_of(starts[lane]); });
    };
    const auto segment = Segment<Real>::gather(read);
    const Real along = load(x.data()) - read([](const Node* node) { return node->x; });
    const Point<Real> point = segment.at(clamp(along, Real(0.0), segment.length));
    cases.set(p::deflection, segment.value(Field::deflection, point));
    cases.set(p::rotation, segment.value(Field::rotation, point));
    cases.set(p::moment, segment.value(Field::moment, point));
    cases.set(p::shear, segment.value(Field::shear, point));
    cases.set(p::reaction, segment.value(Field::reaction, point));
  }
};

struct FindExtremes : Declaration {
  static constexpr auto name = "beam.extremes";
  static constexpr std::array inputs{p::nodes, p::field};
  static constexpr std::array outputs{p::minimum, p::x_min, p::maximum, p::x_max};
  static constexpr double cost = 300;

  static void run(Cases<FindExtremes>& cases) {
    if (!has_nodes(cases)) return;
    std::array<Extremes, lanes> found;
    found.fill({0, 0, 0, 0});
    for (Index lane = 0; lane < cases.size(); ++lane) {
      found[lane] = find_extremes(read_nodes(cases, lane), cases.choice<Field>(p::field));
    }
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
        if (nodes[i + 1].x > nodes[i].x && (nodes[i].k > 0) != was_touching)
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

constexpr std::array beam_recipes{
    Recipe{.name = "beam.solve",
           .steps = {{{Solve::name}}},
           .without = {p::soil_E.name, p::soil_poisson.name, p::soil_depth.name, p::width.name,
                       p::beyond_ends.name}},
    Recipe{.name = "beam.solve_vlasov",
           .steps = {{{Solve::name}}},
           .redeclared = {p::soil_E, p::soil_poisson, p::soil_depth, p::width}},
    profile_of("beam.deflection"),
    profile_of("beam.rotation"),
    profile_of("beam.moment"),
    profile_of("beam.shear"),
    profile_of("beam.reaction")};

/// With no `run`, only the shapes and the rules of its inputs are checked.
struct CheckSpans : Declaration {
  static constexpr auto name = "beam._check_spans";
  static constexpr auto inputs = p::spans;
};

}  // namespace
}  // namespace beam

extern constinit const Topic beam_topic{kernel_table<beam::Solve, beam::Profile, beam::FindExtremes,
                                                     beam::ContactZones, beam::CheckSpans>,
                                        beam::beam_recipes};

}  // namespace springbed::SPRINGBED_ISA
