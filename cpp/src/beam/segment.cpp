#include "beam/segment.hpp"

#include <algorithm>

#include "batch/kernel.hpp"
#include "elements/element.hpp"
#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::beam {

// The segment is solved again with a cut at x. Its start is given the known movement and its end
// the known forces, which loses nothing however stiff it is. Only where such a cantilever would
// come near buckling is the end given its movement too.
template <class V>
Point<V> Segment<V>::at(V x) const {
  const V q_slope = (q_end - q_start) / length;
  const V q = where(x == length, q_end, q_start + q_slope * x);
  const auto inside = [&] {
    const V zero(0.0);
    Substructure<V> left{zero, zero, zero, zero, V(1.0), zero, zero, start.w, start.theta};
    const V held = where(
        section.k_shear * (square(length) * section.per_EI + section.per_GA) < -0.5, V(1.0), zero);
    const V loose = 1.0 - held;
    Substructure<V> right{loose,         zero,         zero,
                          zero,          held,         loose * end.Q,
                          loose * end.M, held * end.w, -held * end.theta};
    left.cross_loaded(section, x, q_start, q);
    right.cross_loaded(section, length - x, q_end, q);
    return join(left, right);
  };
  const auto at_end = [&] { return branch(x == 0.0, [&] { return start; }, [&] { return end; }); };
  return {branch(x == 0.0 || x == length, at_end, inside), q, q_slope};
}

template struct Segment<double>;
#if defined(SPRINGBED_XSIMD)
template struct Segment<Real>;
#endif

void for_each_cell(const Segment<double>& segment, double max_phase,
                   const std::function<void(double, double)>& visit) {
  // The sizes of the two roots, and the distances over which their waves die out.
  const double sum = segment.section.root_sum();
  const double product = segment.section.root_product();
  const bool complex = sum * sum < 4 * product;
  const double fast = fastest_rate(segment.section);
  const double slow = fast > 0 ? sqrt(product) / fast : 0;
  const auto life = [&](double root) {
    constexpr double e_folds = 37;
    if (complex) return 2 * e_folds / sqrt(max(squared_decay_rate(segment.section), 0));
    return sum > 0 ? e_folds / root : infinity;
  };
  const double fast_life = life(fast);
  const double slow_life = life(slow);

  const double length = segment.length;
  for (double x = 0; x < length;) {
    const auto alive = [&](double distance) { return x < distance || x >= length - distance; };
    double next = length - slow_life;
    if (alive(slow_life)) next = min(x + max_phase / slow, length - fast_life);
    if (alive(fast_life)) next = x + max_phase / fast;
    next = min(length, max(x + 1e-15 * length, next));
    if (!(next > x)) next = length;
    visit(std::exchange(x, next), next);
    checkpoint();
  }
}

}  // namespace springbed::SPRINGBED_ISA::beam
