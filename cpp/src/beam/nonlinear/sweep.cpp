#include "beam/nonlinear/sweep.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

using Equation = Sweep::Equation;
using Conditions = Sweep::Conditions;

double inner(const State<double>& a, const State<double>& b) {
  return (a.w * b.w + a.theta * b.theta) + (a.M * b.M + a.Q * b.Q);
}

State<double> plus(const State<double>& a, double factor, const State<double>& b) {
  return {a.w + factor * b.w, a.theta + factor * b.theta, a.M + factor * b.M, a.Q + factor * b.Q};
}

Equation plus(const Equation& a, double factor, const Equation& b) {
  return {plus(a.terms, factor, b.terms), a.value + factor * b.value};
}

Equation times(double factor, const Equation& a) {
  const auto [w, theta, M, Q] = a.terms;
  return {{factor * w, factor * theta, factor * M, factor * Q}, factor * a.value};
}

/// The terms that give what a tie's jump does work on.
State<double> conjugate(const Tie& tie) {
  return {tie.direction.Q, -tie.direction.M, -tie.direction.theta, 0};
}

Equation carried_back(const Equation& at_end, const Transfer& piece) {
  const State<double>& terms = at_end.terms;
  return {{inner(terms, piece.of_w), inner(terms, piece.of_theta), inner(terms, piece.of_M),
           inner(terms, piece.of_Q)},
          at_end.value - inner(terms, piece.of_load)};
}

struct Square {
  double a, b, c, d;  // by rows

  [[nodiscard]] double determinant() const { return a * d - b * c; }
  [[nodiscard]] Square adjugate() const { return {d, -b, -c, a}; }
  Square operator*(const Square& o) const {
    return {a * o.a + b * o.c, a * o.b + b * o.d, c * o.a + d * o.c, c * o.b + d * o.d};
  }
};

// The conditions are U (w, θ) + F (-Q, M) = values, so that the stiffness beyond is -F⁻¹ U. Their
// rows are only ever mixed with a positive determinant. So det F, which is 1 at the far end,
// changes sign with each negative pivot of the stiffness matrix.
Square on_movements(const Conditions& c) {
  return {c.first.terms.w, c.first.terms.theta, c.second.terms.w, c.second.terms.theta};
}
Square on_forces(const Conditions& c) {
  return {-c.first.terms.Q, c.first.terms.M, -c.second.terms.Q, c.second.terms.M};
}

/// Of a piece with its start clamped and the chain beyond it: -F_end⁻¹ F_start flexibility⁻¹.
bool has_positive_pivot(Conditions& at_start, const Conditions& at_end, const Transfer& piece) {
  const Square flexibility{-piece.of_Q.w, piece.of_M.w, -piece.of_Q.theta, piece.of_M.theta};
  const Square minus_pivot =
      on_forces(at_end).adjugate() * on_forces(at_start) * flexibility.adjugate();
  const double sign = flexibility.determinant() < 0 ? -1 : 1;  // only on a very stiff bed
  at_start.second = times(sign, at_start.second);
  return on_forces(at_start).determinant() >= 0 &&
         (sign * minus_pivot.a <= 0 || sign * minus_pivot.d <= 0);
}

bool is_positive_definite(const Conditions& conditions) {
  const Square minus_stiffness = on_forces(conditions).adjugate() * on_movements(conditions);
  return on_movements(conditions).determinant() > 0 &&
         (minus_stiffness.a <= 0 || minus_stiffness.d <= 0);
}

}  // namespace

double Sweep::product(const Equation& a, const Equation& b) const {
  const auto [w, theta, M, Q] = a.terms;
  return inner({weights_.w * w, weights_.theta * theta, weights_.M * M, weights_.Q * Q}, b.terms);
}

SPRINGBED_INLINE inline Conditions Sweep::orthogonal(const Conditions& conditions) const {
  const auto& [first, second] = conditions;
  return {first, plus(second, -product(first, second) / product(first, first), first)};
}

SPRINGBED_INLINE inline Conditions Sweep::normal(const Conditions& conditions) const {
  const auto& [first, second] = conditions;
  return {times(inverse_sqrt(product(first, first)), first),
          times(inverse_sqrt(product(second, second)), second)};
}

SPRINGBED_NOINLINE Conditions Sweep::cross(const Tie& tie, Conditions conditions,
                                           Equation& kept) const {
  auto& [first, second] = conditions;
  const double a = inner(first.terms, tie.direction), b = inner(second.terms, tie.direction);
  kept = {};
  if (tie.stiffness == 0) {
    first.value += a * tie.load;
    second.value += b * tie.load;
    return conditions;
  }
  // Turn the pair so that the jump acts on the first alone.
  const double effect = std::hypot(a, b);
  if (effect == 0) return conditions;
  kept = plus(times(a / effect, first), b / effect, second);
  second = plus(times(a / effect, second), -b / effect, first);
  const State<double>& way = tie.direction;
  second.terms = plus(second.terms, -inner(second.terms, way) / inner(way, way), way);  // rounding
  const Equation held{conjugate(tie), tie.base};
  const Equation loaded{kept.terms, kept.value + effect * tie.load};
  const double share = effect * tie.stiffness;
  const bool is_stiff = share * sqrt(product(held, held)) > 1;
  first = is_stiff ? plus(held, 1 / share, loaded) : plus(loaded, share, held);
  if (!is_stiff) kept = {};
  return normal(orthogonal(conditions));
}

SPRINGBED_FLATTEN bool Sweep::condense(std::span<const Transfer> pieces, std::span<const Tie> ties,
                                       const Scale& scale, bool check) {
  weights_ = {square(1 / scale.stiffness), square(1 / (scale.stiffness * scale.length)),
              square(scale.length), 1};
  starts_.resize(pieces.size());
  of_ties_.resize(ties.size());
  Conditions conditions{{{0, 0, 0, -1}, 0}, {{0, 0, 1 / scale.length, 0}, 0}};
  Index tie = std::ssize(ties) - 1;
  for (Index piece = std::ssize(pieces);;) {
    for (; tie >= 0 && ties[tie].before == piece; --tie) {
      conditions = cross(ties[tie], conditions, of_ties_[tie]);
      const bool is_hinge = ties[tie].direction.theta != 0;
      if (check && is_hinge && on_forces(conditions).determinant() < 0) return false;
    }
    if (piece-- == 0) break;
    Conditions at_start{carried_back(conditions.first, pieces[piece]),
                        carried_back(conditions.second, pieces[piece])};
    if (check && !has_positive_pivot(at_start, conditions, pieces[piece])) return false;
    // The next piece need not wait for the square roots, but for an overflow or a tie.
    conditions = orthogonal(at_start);
    starts_[piece] = normal(conditions);
    if (piece % 4 == 0 || (tie >= 0 && ties[tie].before == piece)) conditions = starts_[piece];
  }
  outside_ = conditions;
  return !check || is_positive_definite(outside_);
}

void Sweep::march(std::span<const Transfer> pieces, std::span<const Tie> ties,
                  std::vector<State<double>>& starts, std::vector<double>& jumps) const {
  starts.resize(pieces.size() + 1);
  jumps.resize(ties.size());
  const Square free = on_movements(outside_);
  const double first = outside_.first.value, second = outside_.second.value;
  State<double> state{(free.d * first - free.b * second) / free.determinant(),
                      (free.a * second - free.c * first) / free.determinant(), 0, 0};
  std::size_t next = 0;
  for (Index i = 0;; ++i) {
    for (; next < ties.size() && ties[next].before == i; ++next) {
      // A stiff tie's own stretch is too small to give its jump.
      const Tie& tie = ties[next];
      const Equation& beyond = of_ties_[next];
      const double effect = inner(beyond.terms, tie.direction);
      jumps[next] = effect != 0
                        ? (beyond.value - inner(beyond.terms, state)) / effect
                        : tie.stiffness * (inner(conjugate(tie), state) - tie.base) - tie.load;
      state = plus(state, jumps[next], tie.direction);
    }
    starts[i] = state;
    if (i == std::ssize(pieces)) return;
    // Back onto the conditions, or rounding errors would grow along the beam.
    State<double> misfit{};
    for (const Equation& equation : {starts_[i].first, starts_[i].second})
      misfit = plus(misfit, inner(equation.terms, state) - equation.value, equation.terms);
    const auto [w, theta, M, Q] =
        starts[i] = {state.w - weights_.w * misfit.w, state.theta - weights_.theta * misfit.theta,
                     state.M - weights_.M * misfit.M, state.Q - weights_.Q * misfit.Q};
    const Transfer& piece = pieces[i];
    state =
        plus(plus(plus(plus(piece.of_load, w, piece.of_w), theta, piece.of_theta), M, piece.of_M),
             Q, piece.of_Q);
  }
}

Stiffness Sweep::near_stiffness() const {
  const Square forces = on_forces(starts_[0]);
  const Square minus = forces.adjugate() * on_movements(starts_[0]);
  const double scale = -1 / forces.determinant();
  return {scale * minus.a, 0.5 * scale * (minus.b + minus.c), scale * minus.d};
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
