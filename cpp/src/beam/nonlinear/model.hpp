// A beam on foundations that vary, yield or have gaps, as the solver takes it.
#pragma once

#include <algorithm>
#include <memory>

#include "beam/nonlinear/law.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// What varies linearly along a stretch.
struct Ramp {
  double start = 0, end = 0;
};

/// A length of beam over which nothing jumps. Its equations are those of a Section.
struct Stretch {
  double start, end;
  double EI;
  const Law* law = nullptr;  // null without a bed
  double tension = 0;        // with any k_shear added
  double GA = infinity, k_shear = 0;
  Ramp q{}, ground{};  // the line load, and the movement of the bed's base

  template <class V>
  [[nodiscard]] V at(const Ramp& ramp, const V& x) const {
    return ramp.start + (ramp.end - ramp.start) / (end - start) * (x - start);
  }
  [[nodiscard]] double rho() const { return 1 / (1 + tension / GA); }
};

/// The ways in which the state can jump at a point.
namespace jump {
inline constexpr State<double> of_shear{0, 0, 0, 1};     // at a force, or what holds w
inline constexpr State<double> of_moment{0, 0, -1, 0};   // at a moment, or what holds θ
inline constexpr State<double> of_rotation{0, 1, 0, 0};  // at a hinge
}  // namespace jump

/// A load, a spring or a hinge. The state jumps in its `direction` by
///
///   stiffness (s - base) - load
///
/// where s is what that jump does work on: w, θ or, at a hinge, -M. So a hinge's stiffness is its
/// flexibility. It may be infinite.
struct Tie {
  Index before;  // the piece that starts here, or their count at the far end
  State<double> direction;
  double stiffness = 0, base = 0, load = 0;
  const Law* law = nullptr;  // of a link, in place of those
};

/// A load factor acts on the line loads and on the ties' loads alone.
struct Model {
  std::vector<Stretch> stretches;
  std::vector<Tie> ties;  // in order, between the stretches
  std::vector<std::unique_ptr<Law>> laws;
  double first_cut = not_a_number;  // a place that needs a knot from the start

  void clear() {
    first_cut = not_a_number;
    stretches.clear();
    ties.clear();
    laws.clear();
  }
  template <class Kind, class... Arguments>
  const Kind* make(Arguments&&... arguments) {
    laws.push_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...));
    return static_cast<const Kind*>(laws.back().get());
  }
  [[nodiscard]] bool is_compressed() const {
    return std::ranges::any_of(stretches, [](const Stretch& each) { return each.tension < 0; });
  }
  [[nodiscard]] bool can_soften() const {
    const auto falls = [](const auto& each) { return each.law != nullptr && each.law->can_fall; };
    return std::ranges::any_of(stretches, falls) || std::ranges::any_of(ties, falls);
  }
  [[nodiscard]] double length() const { return stretches.back().end - stretches.front().start; }
  [[nodiscard]] double place_of(const Tie& tie) const {
    return tie.before < std::ssize(stretches) ? stretches[tie.before].start : stretches.back().end;
  }
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
