// The movement of a slab's end against given anchors.
// Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
// Pavements".
#include "basics/scratch.hpp"
#include "batch/table.hpp"
#include "end_anchors/sliding.hpp"

namespace springbed::SPRINGBED_ISA {
namespace end_anchors {
namespace {

/// Eqs. 52 to 55.
struct March : Declaration {
  static constexpr auto name = "end_anchors.march";
  static constexpr auto inputs = std::array{p::end_movement, p::strain, p::AE} + p::anchors;
  static constexpr std::array outputs{p::movement.transposable(), p::force.transposable()};

  SPRINGBED_FLATTEN static void run(Block<March>& block) {
    RowWriter movements = block.writer(p::movement), forces = block.writer(p::force);
    const Index count = block[0].rows(p::positions).size();
    PerVector<Slide> slide;
    PerVector<Real> reached;
    TileBuffer gaps;
    RowReader positions = block.reader(p::positions);
    RowReader stiffnesses = block.reader(p::stiffness), capacities = block.reader(p::capacity);
    const Index layouts = block.distinct({p::positions});
    const bool wants_movement = block.wants(p::movement);
    for (auto [v, cases] : block) check_strain(cases);
    for (Index first = 0; first < count; first += tile_items) {
      const Index size = std::min(tile_items, count - first);
      const Tile position = positions.tile(first);
      const Tile gap = gaps.tile(layouts);
      for (Index v = 0; v < layouts; ++v) {
        Cases cases = block[v];
        for (Index i = 0; i < size; ++i) {
          gap[i].set(v, checked_gap(cases, first + i, position[i][v], reached[v]));
          reached[v] = position[i][v];
        }
      }
      const Tile stiffness = stiffnesses.tile(first), capacity = capacities.tile(first);
      const Tile movement = movements.tile(first), force = forces.tile(first);
      const Vectors end = block.values(p::end_movement), strain = block.values(p::strain),
                    AE = block.values(p::AE);
      // An anchor takes so little work that one step passes a whole tile of them.
      for (Index v = 0; v < block.size(); ++v) {
        auto [u, s] = first == 0 ? Slide{end[v], strain[v]} : slide[v];
        const Real per_AE = Real(1.0) / AE[v];
        Real taken(0.0);
        for (Index i = 0; i < size; ++i) {
          u -= s * gap[i][v];
          taken = clamp(stiffness[i][v] * u, Real(0.0), capacity[i][v]);
          s -= taken * per_AE;
          if (wants_movement) movement[i].set(v, u);
          force[i].set(v, taken);
        }
        slide[v] = {u + 0.0 * taken, s};
      }
    }
    // What overflows at one anchor does so at all the later ones.
    for (Index v = 0; v < block.size() && count > 0; ++v)
      block[v].require_finite(std::array{slide[v].u});
    movements.finish();
    forces.finish();
  }
};

/// With a `count`, the anchors beyond it are only padding.
struct Solve : Declaration {
  static constexpr auto name = "end_anchors.solve";
  static constexpr auto inputs = p::sliding + p::anchors + std::array{p::count.or_none()};
  static constexpr std::array outputs{p::end_movement, p::fixity, p::movement.transposable(),
                                      p::force.transposable()};

  SPRINGBED_FLATTEN static void run(Cases<Solve>& cases) {
    const Index count = cases.rows(p::positions).size();
    const Real per_AE = 1.0 / cases[p::AE];
    check_strain(cases);
    Scratch<Anchor> anchors(count);
    std::array<Rows::Room, 3> rooms;
    const Rows positions = cases.rows(p::positions).cached_in(rooms[0]);
    const Rows stiffness = cases.rows(p::stiffness).cached_in(rooms[1]);
    const Rows capacity = cases.rows(p::capacity).cached_in(rooms[2]);
    for (Index i = 0; i < count; ++i)
      anchors[i] = {read_gap(cases, positions, i), stiffness[i] * per_AE, capacity[i] * per_AE};

    if (cases.failed()) return;

    with_friction(cases, [&](const auto& friction) {
      const auto anchor = [&](Index i) { return anchors[i]; };
      const Restraint restraint{friction, anchor, count};
      const Real every = static_cast<double>(count);
      const Tail tail = restraint.solve(
          cases[p::strain], cases.has(p::count) ? min(nearbyint(cases[p::count]), every) : every);
      cases.require(tail.movement >= 0.0, no_convergence);
      Scratch<Real> movement(count), force(count);
      Real last_position(0.0);
      const Slide end =
          restraint.march(tail.count, friction.from_rest(tail.movement), [&](Index i, Real u) {
            movement[i] = u;
            force[i] = min(stiffness[i] * u, capacity[i]);
            last_position =
                where(tail.count == static_cast<double>(i + 1), positions[i], last_position);
          });
      cases.require(abs(end.s - cases[p::strain]) < 1e-9 * end.s, overflow);
      cases.set(p::end_movement, end.u);
      cases.set(p::fixity, where(friction.rest().u > 0.0, infinity,
                                 last_position + friction.to_rest(tail.movement)));
      cases.set(p::movement, movement);
      cases.set(p::force, force);
    });
  }
};

constexpr std::array movement_recipes{Recipe{Solve::name, {{{Solve::name}}}, {p::count.name}}};

}  // namespace
}  // namespace end_anchors

extern constinit const Topic movement_topic{kernel_table<end_anchors::March, end_anchors::Solve>,
                                            end_anchors::movement_recipes};

}  // namespace springbed::SPRINGBED_ISA
