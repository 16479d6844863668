// A segment is cut into cells that are short beside its waves. The Bernstein coefficients of the
// quintic through a cell's end samples enclose the function, so they count its changes of sign.
//
// Within a cell the field is its Taylor series, since beyond the load's two terms its derivatives
// obey the beam's equation: f(n+4) = root_sum f(n+2) - root_product f(n). So samples and roots need
// no exponentials. A segment of very many cells, or with two changes in one, is traced alone.
#include "beam/signs.hpp"

#include <algorithm>

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// A cell spans at most this many radians or e-folds of a wave.
constexpr double cell_phase = 0.7;
/// A Taylor series with this many terms is exact to rounding over a cell.
constexpr std::size_t terms = 15;
constexpr int cells_per_anchor = 10;  // over which rounding grows a thousandfold at most
constexpr double most_cells = 100;    // beyond it, the waves die out and leave cells to skip

template <class V>
std::array<V, 6> hull_of(const std::array<V, 3>& a, const std::array<V, 3>& b) {
  return {a[0],
          a[0] + 0.2 * a[1],
          a[0] + 0.4 * a[1] + 0.05 * a[2],
          b[0] - 0.4 * b[1] + 0.05 * b[2],
          b[0] - 0.2 * b[1],
          b[0]};
}

/// A field and its derivatives, by the distance in units of `width`.
template <std::size_t N, class V>
std::array<V, N> derivatives_at(const Segment<V>& segment, Field field, Point<V> point, V width) {
  std::array<V, N> found;
  for (V& value : found) {
    value = segment.value(field, point);
    const auto [y, q, q_slope] = segment.derivative(point);
    point = {{width * y.w, width * y.theta, width * y.M, width * y.Q}, width * q, q_slope};
  }
  return found;
}

using Derivatives = std::array<Real, 6>;
using Series = std::array<Real, terms + 2>;  // enough for a slope and a curvature too

Series continued(const Derivatives& first, Real root_sum, Real root_product) {
  Series all;
  std::ranges::copy(first, all.begin());
  for (std::size_t n = first.size(); n < all.size(); ++n)
    all[n] = dot(root_sum, all[n - 2], -root_product, all[n - 4]);
  return all;
}

constexpr auto per_factorial = [] {
  std::array<double, terms + 5> values{1};
  for (std::size_t n = 1; n < values.size(); ++n)
    values[n] = values[n - 1] / static_cast<double>(n);
  return values;
}();

/// The derivative of that order, `t` cells on.
template <std::size_t Order>
Real sum_at(const Series& series, Real t) {
  Real sum(0.0);
  for (std::size_t n = Order + terms; n-- > Order;)
    sum = mul_add(sum, t, per_factorial[n - Order] * series[n]);
  return sum;
}

/// Carries a field's derivatives across a cell. Beyond the first two, they are a sum of the
/// derivatives of one solution: that which starts with a fifth derivative of 1 and no other.
class CellTransfer {
 public:
  CellTransfer(Real root_sum, Real root_product) : root_sum_(root_sum) {
    std::array<Real, 10> odd{1.0, root_sum};  // its derivatives 5, 7, 9 and so on, at the start
    for (std::size_t n = 2; n < odd.size(); ++n)
      odd[n] = dot(root_sum, odd[n - 1], -root_product, odd[n - 2]);
#pragma GCC unroll 9
    for (std::size_t order = 0; order < ends_.size(); ++order) {
      ends_[order] = 0.0;
#pragma GCC unroll 10
      for (std::size_t n = odd.size(); n-- > 0;) {
        if (const std::size_t power = 5 + 2 * n - order;
            5 + 2 * n >= order && power < per_factorial.size())
          ends_[order] = mul_add(Real(per_factorial[power]), odd[n], ends_[order]);
      }
    }
  }

  Derivatives operator()(const Derivatives& here) const {
    const Real fourth = here[4] - root_sum_ * here[2], fifth = here[5] - root_sum_ * here[3];
    Derivatives next;
    for (std::size_t n = 0; n < next.size(); ++n)
      next[n] =
          dot(fifth, ends_[n], fourth, ends_[n + 1], here[3], ends_[n + 2], here[2], ends_[n + 3]);
    next[0] += here[0] + here[1];
    next[1] += here[1];
    return next;
  }

 private:
  Real root_sum_;
  std::array<Real, 9> ends_;  // its derivatives at the cell's end
};

/// Traces one segment with exact samples, splitting the cells that have several changes of sign.
class LoneTracer {
 public:
  LoneTracer(const Node& start, Field field, int order, std::vector<Cut>& cuts)
      : segment_(Segment<double>::after(start)), field_(field), order_(order), cuts_(cuts) {}

  void run() {
    Sample last = sample(0);
    for_each_cell(segment_, cell_phase, [&](double, double x) {
      splits_left_ = 40;  // so that a field of mere rounding noise ends too
      const Sample end = sample(x);
      trace(std::exchange(last, end), end);
    });
    add_cut(last, false);
  }

 private:
  /// The traced function and its first two derivatives, and the field with its slope.
  struct Sample {
    double x, value, slope, curvature;
    double field, field_slope;
  };

  [[nodiscard]] Sample sample(double x) const {
    const auto all = derivatives_at<4>(segment_, field_, segment_.at(x), 1.0);
    return {x, all[order_], all[order_ + 1], all[order_ + 2], all[0], all[1]};
  }

  void add_cut(const Sample& at, bool negative) {
    cuts_.push_back({at.x, at.field, at.field_slope, negative});
  }

  void trace(const Sample& a, const Sample& b) {
    const double h = b.x - a.x;
    int changes = 0;
    double latest = 0;
    for (const double coefficient : hull_of<double>({a.value, h * a.slope, h * h * a.curvature},
                                                    {b.value, h * b.slope, h * h * b.curvature})) {
      if (coefficient == 0) continue;
      if (latest != 0 && (coefficient < 0) != (latest < 0)) ++changes;
      latest = coefficient;
    }
    if (changes > 1 && splits_left_-- > 0) {
      const Sample middle = sample(a.x + 0.5 * h);
      trace(a, middle);
      trace(middle, b);
      return;
    }
    const bool ends_negative = latest < 0;
    const double x = changes % 2 == 0 ? a.x : root(a, b, ends_negative);
    if (x > a.x) add_cut(a, !ends_negative);
    if (b.x > x) add_cut(x > a.x ? sample(x) : a, ends_negative);
  }

  /// Halley's method, kept inside the bracket.
  [[nodiscard]] double root(const Sample& a, const Sample& b, bool ends_negative) const {
    double low = a.x;
    double high = b.x;
    Sample now = abs(a.value) < abs(b.value) ? a : b;
    for (int round = 0; round < 60; ++round) {
      double x =
          now.x - now.value * now.slope / (now.slope * now.slope - 0.5 * now.value * now.curvature);
      const bool right_way = (now.slope < 0) == ends_negative;
      if (right_way && abs(x - now.x) < 1e-6 * (b.x - a.x) &&
          abs((x - now.x) * now.curvature) < 1e-6 * abs(now.slope)) {
        return min(max(x, low), high);
      }
      if (!(right_way && x > low && x < high)) x = 0.5 * (low + high);
      now = sample(x);
      ((now.value < 0) == ends_negative ? high : low) = x;
    }
    return now.x;
  }

  Segment<double> segment_;
  Field field_;
  std::size_t order_;
  std::vector<Cut>& cuts_;
  int splits_left_ = 0;
};

/// What the hull of a cell says, given the last coefficient before it that was not zero.
struct Changes {
  Real count{0.0};
  Real place{0.0};  // of the last, from 0 to 1
};

Changes count_changes(const std::array<Real, 6>& hull, Real& latest) {
  Changes changes;
  Real least = where(latest == 0.0, hull[0], latest), greatest = least;
  for (const Real& coefficient : hull) {
    least = min(least, coefficient);
    greatest = max(greatest, coefficient);
  }
  if (all(least > 0.0 || greatest < 0.0)) {  // as in most cells
    latest = hull.back();
    return changes;
  }
  Real before(0.0), after(1.0);
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Mask turns = (hull[i] < 0.0 && latest > 0.0) || (hull[i] > 0.0 && latest < 0.0);
    changes.count += where(turns, Real(1.0), Real(0.0));
    changes.place = where(turns, Real(static_cast<double>(i) - 1), changes.place);
    before = where(turns, latest, before);
    after = where(turns, hull[i], after);
    latest = where(hull[i] == 0.0, latest, hull[i]);
  }
  if (any(changes.count > 0.0))
    changes.place = max(0.2 * (changes.place + before / (before - after)), Real(0.0));
  return changes;
}

}  // namespace

template <int Order>
SPRINGBED_FLATTEN void SignSearch::march(Field field, Index first) {
  const Index count = std::min(lanes, size() - first);
  std::array<const Node*, lanes> nodes{};
  for (Index lane = 0; lane < lanes; ++lane)
    nodes[lane] = starts_[first + std::min(lane, count - 1)];
  const auto segment = Segment<Real>::after(nodes);
  const Real cells =
      nearbyint(fastest_rate(segment.section) * segment.length * (1 / cell_phase) + 0.501);
  const Real width = segment.length / cells;
  const Real root_sum = segment.section.root_sum() * square(width);
  const Real root_product = segment.section.root_product() * square(square(width));
  const Real q_slope = (segment.q_end - segment.q_start) / segment.length;
  const auto exactly = [&](const Point<Real>& point) {
    return derivatives_at<6>(segment, field, point, width);
  };
  const Derivatives start = exactly({segment.start, segment.q_start, q_slope});
  const Derivatives end = exactly({segment.end, segment.q_end, q_slope});

  const std::size_t first_bracket = brackets_.size();
  Mask is_plain = cells <= most_cells && 0.0 * (start[5] + end[5] + root_product) == 0.0;
  const CellTransfer transfer(root_sum, root_product);
  Derivatives here = start;
  Real latest(0.0);
  for (int cell = 1; any(is_plain && cells >= cell); ++cell) {
    const Mask is_last = cells <= cell;
    Derivatives next = end;
    if (!all(is_last || !is_plain)) {
      const Derivatives inner = cell % cells_per_anchor == 0
                                    ? exactly(segment.at(min(cell * width, segment.length)))
                                    : transfer(here);
      for (std::size_t n = 0; n < next.size(); ++n) next[n] = where(is_last, end[n], inner[n]);
    }
    Real sign = latest;
    const auto [changes, place] =
        count_changes(hull_of<Real>({here[Order], here[Order + 1], here[Order + 2]},
                                    {next[Order], next[Order + 1], next[Order + 2]}),
                      sign);
    const Mask is_cell = cells >= cell;
    latest = where(is_cell, sign, latest);
    is_plain = is_plain && (changes <= 1.0 || !is_cell);

    for (unsigned bits = bits_of(is_plain && is_cell && changes == 1.0); bits != 0;
         bits &= bits - 1) {
      const Index lane = std::countr_zero(bits);
      const double from_end = lane_of(place, lane) > 0.5 ? 1 : 0;
      Bracket& bracket = brackets_.emplace_back(Bracket{
          {},
          lane_of(root_sum, lane),
          lane_of(root_product, lane),
          -from_end,
          lane_of(place, lane) - from_end,
          copysign(1.0, lane_of(sign, lane)),
          from_end != 0 && holds_in(is_last, lane) ? lane_of(segment.length, lane)
                                                   : (cell - 1 + from_end) * lane_of(width, lane),
          lane_of(width, lane),
          lane});
      for (std::size_t n = 0; n < next.size(); ++n)
        bracket.derivatives[n] = lane_of(from_end != 0 ? next[n] : here[n], lane);
    }
    here = next;
  }

  // Each root gets its place among the cuts, and those of a segment that is traced alone get none.
  const Real start_slope = start[1] / width, end_slope = end[1] / width;
  const std::span<Bracket> found = std::span(brackets_).subspan(first_bracket);
  for (Bracket& bracket : found) bracket.owner = -1 - bracket.owner;
  for (Index lane = 0; lane < count; ++lane) {
    first_cuts_.push_back(cuts_.size());
    if (!holds_in(is_plain, lane)) {
      LoneTracer(*nodes[lane], field, Order, cuts_).run();
      continue;
    }
    cuts_.push_back(
        {0, lane_of(start[0], lane), lane_of(start_slope, lane), lane_of(latest, lane) < 0});
    for (Bracket& bracket : found) {
      if (bracket.owner != -1 - lane) continue;
      cuts_.back().negative = bracket.direction > 0;
      bracket.owner = std::ssize(cuts_);
      cuts_.push_back({0, 0, 0, bracket.direction < 0});
    }
    cuts_.push_back(
        {lane_of(segment.length, lane), lane_of(end[0], lane), lane_of(end_slope, lane), false});
  }
}

/// Newton's method, kept inside the bracket.
template <int Order>
SPRINGBED_FLATTEN void SignSearch::find_roots(Index first) {
  const Index count = std::min(lanes, std::ssize(brackets_) - first);
  const auto read = [&](const auto& part) {
    return from_lanes([&](Index lane) {
      return std::invoke(part, brackets_[first + std::min(lane, count - 1)]);
    });
  };
  Derivatives known;
  for (std::size_t n = 0; n < known.size(); ++n)
    known[n] = read([n](const Bracket& bracket) { return bracket.derivatives[n]; });
  const Series series = continued(known, read(&Bracket::root_sum), read(&Bracket::root_product));
  const Real direction = read(&Bracket::direction);

  Real low = read(&Bracket::low), high = low + 1.0, t = read(&Bracket::guess);
  Mask is_open = low < high;
  for (int round = 0; round < 60 && any(is_open); ++round) {
    const Real value = direction * sum_at<Order>(series, t);
    const Real slope = direction * sum_at<Order + 1>(series, t);
    low = where(value > 0.0, low, t);
    high = where(value > 0.0, t, high);
    const Real next = t - value / slope;
    const Mask is_close = slope > 0.0 && abs(next - t) < 1e-8;
    const Mask is_inside = slope > 0.0 && next > low && next < high;
    t = where(is_open, where(is_close || is_inside, clamp(next, low, high), 0.5 * (low + high)), t);
    is_open = is_open && !is_close && high - low > 1e-15;
  }

  const Real width = read(&Bracket::width);
  const Lanes x = to_lanes(mul_add(t, width, read(&Bracket::origin)));
  const Lanes value = to_lanes(Order == 0 ? Real(0.0) : sum_at<0>(series, t));
  const Lanes slope = to_lanes(Order == 0 ? sum_at<1>(series, t) / width : Real(0.0));
  for (Index lane = 0; lane < count; ++lane) {
    if (const Index cut = brackets_[first + lane].owner; cut >= 0)
      cuts_[cut] = {x[lane], value[lane], slope[lane], cuts_[cut].negative};
  }
}

void SignSearch::run(Field field, int order) {
  cuts_.clear();
  first_cuts_.clear();
  brackets_.clear();
  cuts_.reserve(4 * starts_.size());
  first_cuts_.reserve(starts_.size() + 1);
  for (Index first = 0; first < size(); first += lanes) {
    order == 0 ? march<0>(field, first) : march<1>(field, first);
    if (first % 1024 == 1024 - lanes) checkpoint();
  }
  first_cuts_.push_back(cuts_.size());
  for (Index first = 0; first < std::ssize(brackets_); first += lanes)
    order == 0 ? find_roots<0>(first) : find_roots<1>(first);
}

}  // namespace springbed::SPRINGBED_ISA::beam
