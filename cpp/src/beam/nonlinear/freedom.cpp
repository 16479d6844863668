#include "beam/nonlinear/freedom.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// What holds the part since the last hinge, as a rigid body.
struct Holds {
  double point = not_a_number;  // the first that cannot move
  bool cannot_turn = false;

  void hold(double x) {
    if (std::isnan(point)) point = x;
    cannot_turn |= point != x;
  }
  [[nodiscard]] bool is_fixed() const { return cannot_turn && !std::isnan(point); }
};

/// `bears(stretch)` and `pulls(link)` are asked in order, for each index that has a law.
template <class Bears, class Pulls>
bool is_free(const Model& model, const Bears& bears, const Pulls& pulls) {
  Holds holds;
  auto tie = model.ties.begin();
  Index links = 0;
  for (Index i = 0;; ++i) {
    for (; tie != model.ties.end() && tie->before == i; ++tie) {
      const double x = model.place_of(*tie);
      const bool acts = tie->law != nullptr ? pulls(links++) : tie->stiffness > 0;
      if (acts && tie->direction.Q != 0) holds.hold(x);
      if (acts && tie->direction.M != 0) holds.cannot_turn = true;
      if (tie->direction.theta == 0 || tie->stiffness < infinity) continue;
      const bool holds_hinge = holds.is_fixed() || holds.point == x;
      holds.hold(x);
      if (!holds.is_fixed()) return true;
      holds = {holds_hinge ? x : not_a_number};
    }
    if (i == std::ssize(model.stretches)) return !holds.is_fixed();
    const Stretch& stretch = model.stretches[i];
    holds.cannot_turn |= stretch.tension > 0;
    if (stretch.law == nullptr || !bears(i)) continue;
    holds.hold(stretch.start);
    holds.hold(stretch.end);
  }
}

}  // namespace

bool is_mechanism(const Model& model) {
  const auto always = [](Index /*which*/) { return true; };
  return is_free(model, always, always);
}

bool is_adrift(const Model& model, const Mesh& mesh) {
  const auto is_stiff = [](const Springs& s) {
    return highest(line_of(*s.law, s.x, s.w - s.ground).slope) > 0;
  };
  auto cell = mesh.cells.begin();
  const auto bears = [&](Index stretch) {
    for (; cell != mesh.cells.end() && cell->knot.stretch <= stretch; ++cell) {
      if (cell->knot.stretch == stretch && is_stiff(cell->springs)) return true;
    }
    return false;
  };
  return is_free(model, bears, [&](Index link) { return is_stiff(mesh.links[link]); });
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
