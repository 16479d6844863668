// The far plate's movement that gives a chain's head its load or its displacement.
//
// It is Halley's method in logarithms. If that is slow it becomes Newton's, which on a convex
// function converges from anywhere.
#pragma once

#include "plates/chain.hpp"

namespace springbed::SPRINGBED_ISA::plates {

enum class Given : std::uint8_t { displacement, load };

struct Inverse {
  Real log_far;
  Real log_answer;  // of the head's load or displacement, whichever was not given
};

/// The iteration for one vector of chains.
struct Iteration {
  Real log_target, ceiling, log_far;
  Mask done;

  void advance(const Amount& given, const Amount& answer, int round, Inverse& found) {
    const Real error = log_target - given.log;
    const Real per_rate = reciprocal(given.rate);
    const Real newton = error * per_rate;
    // Halley's step leaves terms of the third order. Where the rates are small the step is long
    // though the error is not, so those are bounded apart.
    const Real third =
        max(given.curvature, answer.curvature) * square(newton) * min(abs(newton), 1.0);
    const Mask settled = !(max(abs(error), abs(newton * answer.rate)) > 3e-5 || third > 1e-11);
    const Real bend = clamp(0.5 * given.curvature * per_rate * newton, Real(-0.5), Real(0.5));
    const Real step =
        where(settled || Real(round) < 8.0, newton * (1.0 - bend + bend * bend), newton);
    log_far = where(done, log_far, min(log_far + step, ceiling));
    const Real log_answer = answer.log + step * (answer.rate + 0.5 * step * answer.curvature);
    found = where(settled && !done, Inverse{log_far, log_answer}, found);
    done = done || settled;
  }
};

/// It starts as if all plates were like the last and moved alike.
template <class Laws>
void start_iterations(Laws& laws, Given given, std::span<const Real> targets,
                      PerVector<Iteration>& iterations) {
  const Index count = std::ssize(targets);
  PerVector<Real> per_force;  // the target for a unit force on each plate
  std::fill_n(per_force.begin(), count, 0.0);
  for (Index i = 0; i < laws.size(); ++i) {
    const auto plates = laws[i];
    for (Index v = 0; v < count; ++v) {
      per_force[v] +=
          given == Given::load ? Real(1.0) : plates[v].flexibility * static_cast<double>(i + 1);
    }
  }
  for (Index v = 0; v < count; ++v) iterations[v].log_target = log(targets[v]);
  const auto last = laws[laws.size() - 1];
  for (Index v = 0; v < count; ++v) {
    auto& [log_target, ceiling, log_far, done] = iterations[v];
    // The far plate moves no more than the head.
    ceiling = given == Given::displacement ? log_target : infinity;
    log_far = min((log_target - log(per_force[v]) - last[v].log_constant) / last[v].power, ceiling);
    done = log_far != log_far;  // NOLINT(misc-redundant-expression)
  }
}

template <class Laws>
SPRINGBED_NOINLINE Head head_in_logs(Laws& laws, Index v, Real log_far) {
  ChainInLogs chain;
  chain.start(far_plate(exp(log_far), log_far));
  for (Index i = 0; i < laws.size(); ++i) chain.pass(laws[i][v]);
  return chain;
}

/// For each vector of `targets`. What is found is NaN where the iteration fails.
template <class Laws>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void invert(Laws& laws, Given given,
                                                 std::span<const Real> targets,
                                                 std::span<Inverse> found) {
  PerVector<Iteration> iterations;
  start_iterations(laws, given, targets, iterations);
  std::ranges::fill(found, Inverse{not_a_number, not_a_number});
  const LogsTest test(laws, std::ssize(targets));
  VectorList going(std::ssize(targets));
  ChainsInValues<2> chains;
  PerVector<Head> heads;
  for (int round = 0; round < 1000 && !going.empty(); ++round) {
    for (const Index v : going) chains.start(v, exp(iterations[v].log_far), iterations[v].log_far);
    for (Index i = 0; i < laws.size(); ++i) chains.pass(going, i, laws[i], [](auto...) {});
    for (const Index v : going) heads[v].displacement = chains.displacement(v).amount();
    for (const Index v : going) heads[v].load = chains.load(v).amount();
    for (const Index v : going) {
      const Real log_far = iterations[v].log_far;
      if (const Mask by_logs = test.needs_logs(v, laws[0][v], log_far); any(by_logs)) [[unlikely]]
        heads[v] = where(by_logs, head_in_logs(laws, v, log_far), heads[v]);
    }
    for (const Index v : going) {
      const auto& [displacement, load] = heads[v];
      iterations[v].advance(given == Given::load ? load : displacement,
                            given == Given::load ? displacement : load, round, found[v]);
    }
    going.remove_if([&](Index v) { return all(iterations[v].done); });
  }
}

}  // namespace springbed::SPRINGBED_ISA::plates
