// Anchor plates in series, from the far plate to the head. Eqs. 5 to 9 of the study of series
// anchor plates in Forest Chemicals Review (2021), pp. 1536-1553.
//
// A plate that has moved by x takes the force K xᵐ, which adds to the load P in the rod. The rod
// stretches by its flexibility times P, which adds to the next plate's x. All derivatives are by
// the logarithm of the far plate's movement.
//
// The `Laws` of a block's chains have a `size()`, and `laws[i][v]` is plate i in vector v.
#pragma once

#include <numeric>
#include <span>

#include "batch/block.hpp"
#include "plates/parameters.hpp"

namespace springbed::SPRINGBED_ISA::plates {

namespace p = declared::plates;

struct Plate {
  Real log_constant, power;  // force = exp(log_constant)·movement^power
  Real flexibility;          // of its rod towards the head
};

/// A movement or a load. Its logarithm is a convex function of that of the far plate's movement.
struct Amount {
  Real value, log;
  Real rate, curvature;  // of that function
};

inline Amount far_plate(Real movement, Real log_movement) {
  return {movement, log_movement, 1.0, 0.0};
}

struct Head {
  Amount displacement, load;
};

/// Some of a block's vectors.
class VectorList : public std::span<Index> {
 public:
  explicit VectorList(Index count) {
    std::iota(all_.begin(), all_.end(), 0);
    keep_first(count);
  }
  VectorList(const VectorList&) = delete;
  VectorList& operator=(const VectorList&) = delete;

  template <class Test>
  void remove_if(const Test& test) {
    keep_first(std::remove_if(begin(), end(), test) - begin());
  }

 private:
  void keep_first(Index count) { std::span<Index>::operator=(std::span(all_).first(count)); }

  PerVector<Index> all_;
};

/// The recursion for a block of chains, with so many derivatives.
template <int Order>
class ChainsInValues {
 public:
  struct Sum {
    Real value, first, second;

    [[nodiscard]] Amount amount() const {
      const Real inverse = reciprocal(value);
      const Real rate = first * inverse;
      return {value, log(value), rate, second * inverse - rate * rate};
    }
  };

  void start(Index v, Real far, Real log_far) {
    x_[v].value = far;
    P_[v].value = 0.0;
    moved_[v].log = log_far;
    if constexpr (Order >= 1) x_[v].first = far, P_[v].first = 0.0, moved_[v].rate = 1.0;
    if constexpr (Order >= 2) x_[v].second = far, P_[v].second = 0.0, moved_[v].curvature = 0.0;
  }

  /// Goes on past plate i, and calls `visit(v, movement, force)` with that plate's.
  template <class Plates, class Visit>
  SPRINGBED_INLINE void pass(const VectorList& vectors, Index i, const Plates& plates,
                             const Visit& visit) {
    if (i > 0) {
      for (const Index v : vectors) {
        const Amount moved = x_[v].amount();
        moved_[v].log = moved.log;
        if constexpr (Order >= 1) moved_[v].rate = moved.rate;
        if constexpr (Order >= 2) moved_[v].curvature = moved.curvature;
      }
    }
    for (const Index v : vectors) {
      const auto [log_constant, power, rod] = plates[v];
      Sum &x = x_[v], &P = P_[v];
      const Real force = exp(log_constant + power * moved_[v].log), movement = x.value;
      x.value += rod * (P.value += force);
      if constexpr (Order >= 1) {
        const Real rate = power * moved_[v].rate;
        x.first += rod * (P.first += force * rate);
        if constexpr (Order >= 2)
          x.second += rod * (P.second += force * (rate * rate + power * moved_[v].curvature));
      }
      visit(v, movement, force);
    }
  }

  [[nodiscard]] const Sum& displacement(Index v) const { return x_[v]; }
  [[nodiscard]] const Sum& load(Index v) const { return P_[v]; }

 private:
  PerVector<Sum> x_, P_;
  PerVector<Amount> moved_;
};

/// Of two amounts whose values may have underflowed or overflowed.
SPRINGBED_NOINLINE inline Amount sum_by_logs(const Amount& a, const Amount& b) {
  const Real ratio = decay(abs(a.log - b.log));
  const Real share_a = where(a.log < b.log, ratio, 1.0) / (1.0 + ratio);
  const Real share_b = where(a.log < b.log, 1.0, ratio) / (1.0 + ratio);
  return {a.value + b.value, max(a.log, b.log) + log1p(ratio), share_a * a.rate + share_b * b.rate,
          share_a * a.curvature + share_b * (b.curvature + share_a * square(a.rate - b.rate))};
}

/// The same recursion for one vector of chains, at any size and several times the cost.
struct ChainInLogs : Head {
  void start(const Amount& far) { *this = {{far, {0.0, -infinity, 0.0, 0.0}}}; }

  /// Goes on past a plate, and returns its force.
  SPRINGBED_NOINLINE Real pass(const Plate& plate) {
    const auto& [log_constant, power, rod] = plate;
    Amount &x = displacement, &P = load;
    const Real log_force = log_constant + power * x.log, force = exp(log_force);
    P = sum_by_logs(P, {force, log_force, power * x.rate, power * x.curvature});
    x = sum_by_logs(x, {rod * P.value, log(rod) + P.log, P.rate, P.curvature});
    return force;
  }
};

/// Each plate moves about the square of the next one's movement, so under a small load the far ones
/// underflow. With a power above 1, or in a wild trial, they may overflow instead.
class LogsTest {
 public:
  template <class Laws>
  LogsTest(Laws& laws, Index vectors) {
    std::fill_n(largest_.begin(), vectors, 300.0);
    for (Index i = 0; i < laws.size(); ++i) {
      const auto plates = laws[i];
      for (Index v = 0; v < vectors; ++v)
        largest_[v] = where(plates[v].power > 1.0, -1.0, largest_[v]);
    }
  }

  [[nodiscard]] Mask needs_logs(Index v, const Plate& first, Real log_far) const {
    return max(abs(log_far), abs(first.log_constant + first.power * log_far)) > largest_[v];
  }

 private:
  PerVector<Real> largest_;  // of the logarithms with which values will do
};

/// The head's stiffness under no load, where a plate with a power below 1 is rigid.
template <class Laws>
SPRINGBED_NOINLINE Real initial_stiffness(Laws& laws, Index v) {
  Real stiffness(0.0);
  for (Index i = 0; i < laws.size(); ++i) {
    const auto [log_constant, power, flexibility] = laws[i][v];
    stiffness += where(power < 1.0, infinity, where(power == 1.0, exp(log_constant), 0.0));
    stiffness = 1.0 / (1.0 / stiffness + flexibility);
  }
  return stiffness;
}

}  // namespace springbed::SPRINGBED_ISA::plates
