// This file sums the trapezoidal rule of circles.hpp, from the highest wavenumber downward.
//
// As m tends to zero, each term becomes a power series in q = exp t. That of a deflection starts
// with q, and that of a stress with q². So the sum can stop early. The eight lowest terms fix eight
// powers, whose sums over all the nodes below are geometric series. That tail is linear in those
// terms, so it only adds to their weights. What the last two powers add shows its error. Over a
// graded half-space the terms are no power series, and the sum goes on until they are negligible.
#include "ground/circles.hpp"

#include "math/bessel.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

namespace h = declared::halfspace;

// The next three values together give an error of 1e-8 where K has poles at 30° from the real axis
// of m.

/// This is the step of the trapezoidal rule in t.
constexpr double t_step = 0.19;
/// This is c, the value of mR near which the nodes' spacing turns from logarithmic to linear.
constexpr double transition_mR = 18;
/// The nodes go up to this value of md, where a stress under a small circle has terms of about
/// (md)³ exp(-md), which is 6e-9.
constexpr double highest_md = 29;

/// Each circle costs Bessel functions at every node, so more than this tuned number are left to the
/// tables.
constexpr Index max_circles = 24;
/// The number of nodes grows as R/d, so the tables take over from this tuned ratio. They also take
/// over below the least ratio, where K would live too near the lowest node.
constexpr double max_radius_ratio = 100, min_radius_ratio = 1e-6;

/// So many nodes lie below t = 0, where the lowest has an exp t of 1e-33. Those above it reach
/// `highest_md` at the greatest R/d. A vector at each end is left for zeros.
constexpr Index nodes_below = 400, nodes_above = 880, all_nodes = nodes_below + nodes_above;
static_assert(transition_mR * t_step * (nodes_above - max_lanes - 1) >
              highest_md * max_radius_ratio);

/// The sum may stop only when m times the longest length is below this. The Bessel functions then
/// follow the powers closely, and K cannot seem to by chance. At this tuned value, most sums need
/// just one sweep.
constexpr double asymptotic_m_length = 0.025;
/// The tail's error may be this fraction of the sum of the terms' magnitudes.
constexpr double tail_tolerance = 1e-9;
constexpr Index tail_powers = 8;
/// The nodes that fix the tail lie within this many, which are whole vectors.
constexpr Index tail_nodes = std::max(tail_powers, lanes);

/// These are the nodes for R = 1.
struct UnitNodes {
  std::array<double, all_nodes> m, m_dm;
  /// The Bessel functions of the farthest point fall roughly as this 1/(1 + m).
  std::array<double, all_nodes> envelope;

  UnitNodes() {
    for (Index i = 0; i < all_nodes; ++i) {
      const double q = exp(t_step * static_cast<double>(i - nodes_below));
      m[i] = transition_mR * log1p(q);
      m_dm[i] = m[i] * transition_mR * t_step * q / (1 + q);
      envelope[i] = 1 / (1 + m[i]);
    }
  }

  /// Returns the number of the highest node whose m is at most this, or of the next.
  static Index below(double m) {
    // This bounds t = ln(exp x - 1) from above, to within 0.15, and is quicker.
    const double x = m / transition_mR, t = x > 2 ? x : log(x) + x * (0.5 + x / 24);
    return static_cast<Index>(nodes_below + t * (1 / t_step));
  }
};

const UnitNodes& unit_nodes() {
  static const UnitNodes nodes;
  return nodes;
}

/// These weights of the lowest nodes give the tail, and what its last two powers add.
struct TailWeights {
  using Weights = std::array<double, tail_nodes>;
  Weights whole{};
  std::array<Weights, 2> last{};

  /// The power qᵏ grows by λ = exp(k Δt) from one node to the next, and its tail is 1/(λ - 1) of
  /// its lowest term. So the weights are the coefficients of the polynomial in λ that interpolates
  /// 1/(λ - 1) at those values of λ. Each turn of the loop adds one term of Newton's form.
  explicit TailWeights(int first_power) {
    Weights term{1};
    for (int k = first_power; k < first_power + tail_powers; ++k) {
      const double lambda = exp(k * t_step);
      for (double& weight : term) weight /= lambda - 1;
      for (Index i = 0; i < tail_powers; ++i) whole[i] += term[i];
      last = {last[1], term};
      for (Index i = tail_powers; i-- > 0;) term[i] = lambda * term[i] - (i > 0 ? term[i - 1] : 0);
    }
  }

  static const TailWeights& of(FieldKind kind) {
    static const TailWeights of_deflection(1), of_stress(2);
    return kind == FieldKind::deflection ? of_deflection : of_stress;
  }
};

}  // namespace

bool CircleQuadrature::suits(const halfspace::Loads& loads) {
  const Index others = loads[h::force].size() + loads[h::x0].size() +
                       loads[h::vertex_count].size() + loads[h::strip_count].size();
  return others == 0 && !halfspace::has_endless_loads(loads) &&
         loads[h::radius].size() <= max_circles;
}

void CircleQuadrature::set_points(const halfspace::Loads& loads, Index first_lane, const Row& x,
                                  const Row& y) {
  points_ = x.size;
  enclosing_radius_ = 0;
  circles_.clear();
  for (Index point = 0; point < points_; ++point) {
    for (Index i = 0; i < loads[h::radius].size(); ++i) {
      const auto of_circle = [&](Slot<h::loads> input) {
        return loads[input].of_lane(first_lane + point)[i];
      };
      const double radius = of_circle(h::radius);
      const double dx = x[point] - of_circle(h::circle_x), dy = y[point] - of_circle(h::circle_y);
      const double distance = sqrt(dx * dx + dy * dy),
                   per_distance = distance > 0 ? 1 / distance : 0;
      circles_.push_back({radius, distance, dx * per_distance, dy * per_distance,
                          of_circle(h::circle_pressure) * square(radius)});
      enclosing_radius_ = max(enclosing_radius_, distance + radius);
    }
  }
  for (Terms* const terms : {&scalar_terms_, &u_terms_, &shear_terms_}) terms->resize(all_nodes);
  factors_.resize(all_nodes / lanes);
  for (std::vector<LoadFactors>& of_vector : factors_) of_vector.clear();
}

SPRINGBED_NOINLINE void CircleQuadrature::find_factors(Index vector) {
  const Real m = load(&unit_nodes().m[vector * lanes]) * (1 / enclosing_radius_);
  const Index count = std::ssize(circles_) / points_;
  // Successive circles mostly have the same radius, whose J₁(ma)/ma is then kept.
  double last_radius = 0;
  Real jinc(0.0);
  for (Index point = 0; point < points_; ++point) {
    LoadFactors sum{0.0, 0.0, 0.0, 0.0, 0.0};
    for (const auto& [radius, distance, cos, sin, strength] :
         std::span(circles_).subspan(point * count, count)) {
      if (std::exchange(last_radius, radius) != radius) jinc = bessel_pair(m * radius).j1_over_x;
      const auto [j0, j1_over_x] = bessel_pair(m * distance);
      const Real load = strength * jinc;
      const Real with_j1 = load * j1_over_x * m * distance, with_j2 = load * (2.0 * j1_over_x - j0);
      sum = {sum.j0 + load * j0, sum.j2_cos + with_j2 * (cos * cos - sin * sin),
             sum.j2_sin + with_j2 * (2 * sin * cos), sum.j1_cos + with_j1 * cos,
             sum.j1_sin + with_j1 * sin};
    }
    factors_[vector].push_back(sum);
  }
}

/// Extends the terms downward by so many vectors.
void CircleQuadrature::sample(const LayeredSystem& system, const Remainder& remainder,
                              Index count) {
  lowest_ -= count * lanes;
  const UnitNodes& nodes = unit_nodes();
  const double per_R = 1 / enclosing_radius_;
  std::array<Real, sweep_vectors> m;
  for (Index v = 0; v < count; ++v) m[v] = load(&nodes.m[lowest_ + v * lanes]) * per_R;
  std::array<Amplitudes, sweep_vectors> K;
  remainder.find(system, std::span(m).first(count), K.data());
  for (Index v = 0, i = lowest_; v < count; ++v, i += lanes) {
    const auto [u, w, shear, normal] = (load(&nodes.m_dm[i]) * square(per_R)) * K[v];
    const Real scalar = kind_ == FieldKind::deflection ? w : normal;
    store(&scalar_terms_[i], scalar);
    store(&u_terms_[i], u);
    store(&shear_terms_[i], shear);
    magnitude_ += load(&nodes.envelope[i]) *
                  (kind_ == FieldKind::stress ? abs(scalar) + abs(u) : abs(scalar));
  }
}

/// The integrands with J₁ and J₂ fall faster than those with J₀, so only the latter are judged.
double CircleQuadrature::tail_error() const {
  // The last power could add nothing by chance, so this share of the one before it counts too.
  constexpr double earlier_share = 0.1;
  const auto& [earlier, last] = TailWeights::of(kind_).last;
  const auto error_of = [&](const Terms& terms) {
    return abs(inner_product(last.data(), &terms[lowest_], tail_nodes)) +
           earlier_share * abs(inner_product(earlier.data(), &terms[lowest_], tail_nodes));
  };
  return error_of(scalar_terms_) + (kind_ == FieldKind::stress ? error_of(u_terms_) : 0);
}

void CircleQuadrature::add_tail() {
  const TailWeights::Weights& weights = TailWeights::of(kind_).whole;
  for (Terms* const all : {&scalar_terms_, &u_terms_, &shear_terms_}) {
    double* const terms = all->data();
    for (Index i = 0; i < tail_nodes; i += lanes)
      store(terms + lowest_ + i, (1.0 + load(&weights[i])) * load(terms + lowest_ + i));
    store(terms + lowest_ - lanes, 0.0);
    store(terms + end_, 0.0);
  }
}

bool CircleQuadrature::set_system(const LayeredSystem& system, const Remainder& remainder) {
  const double R = enclosing_radius_, ratio = R / remainder.decay_length;
  if (!(ratio > min_radius_ratio && ratio < max_radius_ratio)) return false;
  lowest_ = end_ = UnitNodes::below(highest_md * ratio) + 1;
  magnitude_ = 0.0;
  const double asymptotic_m = asymptotic_m_length * R / max(R, system.deepest_feature());
  // The sum always stops within a vector of this node.
  constexpr Index last_stop = 2 * max_lanes;
  const Index first_stop = std::min(
      UnitNodes::below(max(asymptotic_m, unit_nodes().m[last_stop + 1])), end_ - tail_nodes);
  while (lowest_ > first_stop)
    sample(system, remainder, std::min((lowest_ - first_stop + lanes - 1) / lanes, sweep_vectors));
  while (lowest_ > last_stop && tail_error() > tail_tolerance * sum_of_lanes(magnitude_))
    sample(system, remainder, 1);
  add_tail();
  for (Index v = lowest_ / lanes; v * lanes < end_; ++v) {
    if (factors_[v].empty()) find_factors(v);
  }
  return true;
}

CircleIntegrals<double> CircleQuadrature::integrate(Index point) const {
  CircleIntegrals<Real> sums{0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
  for (Index v = lowest_ / lanes; v * lanes < end_; ++v) {
    const auto& [j0, j2_cos, j2_sin, j1_cos, j1_sin] = factors_[v][point];
    sums.scalar += j0 * load(&scalar_terms_[v * lanes]);
    if (kind_ != FieldKind::stress) continue;
    const Real u = load(&u_terms_[v * lanes]), shear = load(&shear_terms_[v * lanes]);
    sums.u += j0 * u;
    sums.u_cos += j2_cos * u;
    sums.u_sin += j2_sin * u;
    sums.shear_x += j1_cos * shear;
    sums.shear_y += j1_sin * shear;
  }
  CircleIntegrals<double> integrals;
  pair_members(sums, integrals, [](Real sum, double& integral) { integral = sum_of_lanes(sum); });
  return integrals;
}

}  // namespace springbed::SPRINGBED_ISA::ground
