// The movement of a slab's end against given anchors.
// Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
// Pavements".
#include <optional>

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

  /// The anchors, with their forces as given. They are read once if all cases share them.
  struct Memory {
    std::optional<Scratch<Anchor>> anchors;
  };

  // An anchor takes so little work that the whole march is one step.
  SPRINGBED_FLATTEN static void run(Block<March>& block, Memory& memory) {
    auto& anchors = memory.anchors;
    const Index count = block[0].rows(p::positions).size();
    const bool are_shared = block.are_alike({p::positions, p::stiffness, p::capacity});
    if (!anchors) {
      anchors.emplace(count);
      if (are_shared) read(block[0], *anchors);
    }
    const std::span<const Anchor> row = *anchors;
    Scratch<Real> movement_room(count), force_room(count);
    const bool wants_movement = block.wants(p::movement);
    for (auto [v, cases] : block) {
      if (!are_shared) read(cases, *anchors);
      check_strain(cases);
      const Vectors movement = cases.items(p::movement, movement_room);
      const Vectors force = cases.items(p::force, force_room);
      const Real per_AE = Real(1.0) / cases[p::AE];
      Real u = cases[p::end_movement], s = cases[p::strain], taken(0.0);
      // Unrolled, each store walks along one anchor's results, which the processor then foresees.
#pragma GCC unroll 8
      for (Index i = 0; i < count; ++i) {
        u -= s * row[i].gap;
        taken = clamp(row[i].stiffness * u, Real(0.0), row[i].capacity);
        s -= taken * per_AE;
        if (wants_movement) movement.set(i, u);
        force.set(i, taken);
      }
      // What overflows at one anchor does so at all the later ones.
      cases.require_finite(std::array{u, taken});
      cases.finish_items(p::movement, movement_room);
      cases.finish_items(p::force, force_room);
    }
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static void read(Cases<March> cases,
                                                        std::span<Anchor> anchors) {
    std::array<Rows::Room, 3> room;
    const Rows positions = cases.rows(p::positions).cached_in(room[0]);
    const Rows stiffness = cases.rows(p::stiffness).cached_in(room[1]);
    const Rows capacity = cases.rows(p::capacity).cached_in(room[2]);
    for (Index i = 0; i < std::ssize(anchors); ++i)
      anchors[i] = {read_gap(cases, positions, i), stiffness[i], capacity[i]};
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
