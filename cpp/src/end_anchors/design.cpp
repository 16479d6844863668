// The choice of anchors, and the slab along its length.
// Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
// Pavements".
#include <vector>

#include "basics/scratch.hpp"
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "end_anchors/sliding.hpp"

namespace springbed::SPRINGBED_ISA {
namespace end_anchors {
namespace {

/// Marches again from the point of fixity, through the movements that `Solve` found.
struct Profile : Declaration {
  static constexpr auto name = "end_anchors.profile";
  static constexpr auto inputs =
      p::sliding + p::anchors + std::array{p::end_movement, p::movement, p::x};
  static constexpr std::array outputs{p::movement.per(""), p::force.per("")};

  static void run(Cases<Profile>& cases) {
    const Rows positions = cases.rows(p::positions);
    const Rows movement = cases.rows(p::movement);
    Real x = cases[p::x];
    Real place(0.0);
    Real last_movement = cases[p::end_movement];
    for (Index i = 0; i < positions.size(); ++i) {
      x = where(same_place(x, positions[i], positions[positions.size() - 1]), positions[i], x);
      place = where(movement[i] > 0.0, positions[i], place);
      last_movement = where(movement[i] > 0.0, movement[i], last_movement);
    }
    with_friction(cases, [&](const auto& friction) {
      const Real from_fixity = friction.to_rest(last_movement) - (x - place);
      const Slide in_tail =
          where(from_fixity > 0.0, friction.advance(friction.rest(), max(from_fixity, 0.0)),
                Slide{0.0, 0.0});
      const Mask beyond_anchors = x >= place;
      Slide now = friction.from_rest(last_movement);
      for (Index i = positions.size(); i-- > 0;) {
        const Mask passed = movement[i] > 0.0 && positions[i] > x;
        if (!any(passed)) continue;
        const Anchor anchor = read_anchor(cases, i, 1.0 / cases[p::AE]);
        const Slide before{movement[i],
                           now.s + min(anchor.stiffness * movement[i], anchor.capacity)};
        now = where(passed, friction.advance(before, min(anchor.gap, positions[i] - x)), now);
      }
      now = where(beyond_anchors, in_tail, now);
      cases.set(p::movement, now.u);
      cases.set(p::force, max(cases[p::strain] - now.s, 0.0) * cases[p::AE]);
    });
  }
};

/// The fewest evenly spaced anchors that meet the allowed movement or, failing that, that give
/// the least movement. Closer anchors are stiffer for their length of slab but no stronger, so a
/// search may find that they reach a smaller movement.
struct CountAnchors : Declaration {
  static constexpr auto name = "end_anchors._count";
  static constexpr auto inputs = p::sliding + std::array{p::allowed_movement, p::depth,
                                                         p::spacing,          p::stiffness.per(""),
                                                         p::capacity.per(""), p::anchor_thickness,
                                                         p::search_spacing};
  static constexpr std::array outputs{p::count, p::reachable, p::spacing.hidden()};

  static constexpr double alike = 1 + 1e-12;

  struct Choice {
    Real count;     // infinite if more than 1,000 would still help
    Real movement;  // the allowed one if that is met, or else the least
    Real spacing;
  };

  template <class Movement>
  static Choice fewest(Cases<CountAnchors>& cases, Real spacing, const Movement& movement_with) {
    const Real allowed = alike * cases[p::allowed_movement];
    Real enough(0.0);
    Real least = movement_with(enough, 0);
    Mask done = least <= allowed;
    Index size = 0;
    while (!all(done) && size < 1000) {
      size = std::max<Index>(2 * size, 1);
      const Real movement = movement_with(static_cast<double>(size), size);
      if (!cases.require(done || movement >= 0.0, no_convergence)) return {0.0, 0.0, spacing};
      done = done || movement * alike >= least;
      enough = where(done, enough, static_cast<double>(size));
      least = where(done, least, movement);
      done = done || least <= allowed;
    }
    const Real target = where(least <= allowed, allowed, least * alike);
    for (Real too_few = where(done, -1.0, enough); any(enough - too_few > 1.0);) {
      const Real middle = nearbyint(0.5 * (too_few + enough) + 0.25);
      const Mask suffices = movement_with(middle, size) <= target || middle == enough;
      enough = where(suffices, middle, enough);
      too_few = where(suffices, too_few, middle);
    }
    return {where(done, abs(enough), infinity), where(done, target, infinity), spacing};
  }

  /// With a share of the soil between the anchors, and by Eq. 44 that share of their capacity.
  static Choice with_share(Cases<CountAnchors>& cases, double share) {
    const Real spacing =
        cases[p::spacing] - (1 - share) * (cases[p::spacing] - cases[p::anchor_thickness]);
    const Real stiffness = cases[p::stiffness] * (1.0 / cases[p::AE]);
    const Real capacity = share * cases[p::capacity] * (1.0 / cases[p::AE]);
    const auto anchor = [&](Index i) {
      return Anchor{i == 0 ? cases[p::depth] : spacing, stiffness, capacity};
    };
    Choice found;
    with_friction(cases, [&](const auto& friction) {
      found = fewest(cases, spacing, [&](Real present, Index size) {
        return Restraint{friction, anchor, size}.end_movement(cases[p::strain], present);
      });
    });
    return found;
  }

  static void run(Cases<CountAnchors>& cases) {
    constexpr int steps = 40, least_steps = 4;
    const Real allowed = alike * cases[p::allowed_movement];
    Choice best = with_share(cases, 1);
    for (int i = steps - 1; i >= least_steps && cases.choice<bool>(p::search_spacing); --i) {
      const Choice closer = with_share(cases, static_cast<double>(i) / steps);
      const Mask better = closer.movement < best.movement ||
                          (closer.movement <= allowed && closer.count < best.count);
      best = where(better, closer, best);
    }
    if (!cases.require(best.count < infinity, p::endless_anchors)) return;
    cases.set(p::count, best.count);
    cases.set(p::reachable, where(best.movement <= allowed, 1.0, 0.0));
    cases.set(p::spacing, best.spacing);
  }
};

/// The first anchor stands its own depth from the end. Every case gets as many as the most.
struct Place : Declaration {
  static constexpr auto name = "end_anchors._place";
  static constexpr std::array inputs{p::count, p::depth, p::spacing, p::stiffness.per(""),
                                     p::capacity.per("")};
  static constexpr std::array outputs{p::positions.own_length(), p::stiffness.own_length().hidden(),
                                      p::capacity.own_length().hidden()};

  static Index usual_length(const Batch& batch) {
    const Array& counts = batch.input(p::count);
    double most = 0;
    for (const double count : std::span(counts.data, count_values(counts.shape())))
      most = max(most, count);
    return static_cast<Index>(most);
  }

  static void run(Cases<Place>& cases) {
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const std::span<double> positions = cases.results(p::positions, lane);
      for (std::size_t i = 0; i < positions.size(); ++i)
        positions[i] = lane_of(cases[p::depth], lane) +
                       lane_of(cases[p::spacing], lane) * static_cast<double>(i);
      std::ranges::fill(cases.results(p::stiffness, lane), lane_of(cases[p::stiffness], lane));
      std::ranges::fill(cases.results(p::capacity, lane), lane_of(cases[p::capacity], lane));
    }
  }
};

/// Anchors at given positions. Each takes the share of its full capacity that the soil between it
/// and its nearer neighbour can resist in shear (Eq. 44).
struct ShareSoil : Declaration {
  static constexpr auto name = "end_anchors._share_soil";
  static constexpr std::array inputs{p::positions,    p::anchor_thickness,  p::spacing,
                                     p::interference, p::stiffness.per(""), p::capacity.per("")};
  static constexpr std::array outputs{p::stiffness.hidden(), p::capacity};

  /// Positions that are rounded to the full spacing lose too little to warn of.
  static constexpr double nearly_full = 0.99;

  /// The share that the gap before an anchor leaves to the two that it lies between.
  static Real share_before(Cases<ShareSoil>& cases, Index anchor) {
    const Real gap = read_gap(cases, cases.rows(p::positions), anchor);
    const Real full = cases[p::spacing], thickness = cases[p::anchor_thickness];
    if (!cases.require(!not_beyond(gap, thickness), p::touching_positions, anchor)) return 0.0;
    cases.require_with(gap >= nearly_full * full, p::close_positions, full, 0.0, anchor);
    const Real interference = cases[p::interference];
    cases.require_with(gap >= interference, p::interfering_positions, interference, 0.0, anchor);
    return where(not_beyond(full, gap), 1.0, (gap - thickness) / (full - thickness));
  }

  static void run(Cases<ShareSoil>& cases) {
    const Index count = cases.rows(p::positions).size();
    const std::vector<Real> stiffness(count, cases[p::stiffness]);
    std::vector<Real> capacity(count, cases[p::capacity]);
    for (Index i = 1; i < count; ++i) {
      capacity[i] *= share_before(cases, i);
      capacity[i - 1] = min(capacity[i - 1], capacity[i]);
    }
    cases.set(p::stiffness, stiffness);
    cases.set(p::capacity, capacity);
  }
};

constexpr std::array design_recipes{
    Recipe{"end_anchors.analyze",
           {{{"end_anchors.layout", "layout."},
             {"end_anchors._check_weight"},
             {ShareSoil::name},
             {"end_anchors.solve"}}},
           {p::axial.name, p::spacing.name, p::count.name}},
    Recipe{"end_anchors.design",
           {{{"end_anchors.layout", "layout."},
             {"end_anchors._check_weight"},
             {CountAnchors::name},
             {"end_anchors.layout", "layout.", p::search_spacing.name},
             {Place::name},
             {"end_anchors.solve"}}},
           {p::axial.name}}};

}  // namespace
}  // namespace end_anchors

extern constinit const Topic design_topic{
    kernel_table<end_anchors::Profile, end_anchors::CountAnchors, end_anchors::Place,
                 end_anchors::ShareSoil>,
    end_anchors::design_recipes};

}  // namespace springbed::SPRINGBED_ISA
