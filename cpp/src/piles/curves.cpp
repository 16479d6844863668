#include "piles/curves.hpp"

namespace springbed::SPRINGBED_ISA::piles {
namespace {

using beam::nonlinear::highest, beam::nonlinear::lowest, beam::nonlinear::pointwise;

constexpr unsigned bears = beam::bedded | beam::touching;
/// In place of a resistance of zero, as at the ground, which would be divided by.
constexpr double no_resistance = 1e-150;

/// The chord to the curve's point (u, share), unless that is too near to tell it from the tangent.
Real chord_to(const Line<Real>& here, Real at, Real u, Real share) {
  return where(abs(at - u) > 1e-5 * abs(at), (here.p - share) / (at - u), here.slope);
}

/// API RP 2A: p = A pu tanh(k z w/(A pu)).
class Sand final : public Curve {
 public:
  Sand(const Layer& layer, const Setting& setting, double x)
      : setting_(setting),
        unit_weight_(layer.unit_weight),
        k_(layer.k * setting.multiplier),
        is_cyclic_(layer.is_cyclic) {
    const double phi = layer.friction_angle * pi / 180, alpha = phi / 2, beta = pi / 4 + alpha;
    const double tan_phi = std::tan(phi), tan_alpha = std::tan(alpha), tan_beta = std::tan(beta);
    const double passive = square(tan_beta), at_rest = 0.4;
    C1_ = tan_beta * (passive * tan_alpha +
                      at_rest * (tan_phi * std::sin(beta) * (1 + 1 / std::cos(alpha)) - tan_alpha));
    C2_ = passive - 1 / passive;
    C3_ = square(passive) * (passive + at_rest * tan_phi) - 1 / passive;
    reference_deflection = limit_at(x) / initial_at(x);
  }

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override {
    const Real limit = max(limit_at(x), Real(no_resistance)), initial = initial_at(x);
    const Real per_limit = 1.0 / limit, u = initial * w * per_limit;
    const Real fall = expm1(-2.0 * abs(u)), per_sum = 1.0 / (2.0 + fall);
    Line<Real> line{copysign(fall * per_sum, u), 4.0 * (1.0 + fall) * square(per_sum)};
    if (balanced != nullptr) {
      const Real share = *balanced * per_limit, size = abs(share);
      const Mask has_chord = size < 0.999999 && abs(share - line.p) > 1e-4 * line.slope;
      const Mask has_turned = share * u < 0.0;
      if (any(has_chord)) {
        const Real other = where(has_chord, size, 0.0);
        const Real other_u = copysign(0.5 * log((1.0 + other) / (1.0 - other)), share);
        line.slope = where(has_chord, (line.p - share) / (u - other_u), line.slope);
      }
      if (any(has_turned)) line.slope = where(has_turned && !has_chord, line.p / u, line.slope);
    }
    return {limit * line.p, initial * line.slope};
  }

  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override {
    const Points limit =
        pointwise([&](const Real& at) { return yield_argument * limit_at(at); }, x);
    const Points initial = initial_at(x);
    const double scale = 1 / highest(initial);
    margins.push_back((initial * w - limit) * scale);
    margins.push_back((initial * w + limit) * scale);
  }

  [[nodiscard]] unsigned bearing(double x, double w) const override {
    return initial_at(x) * abs(w) > yield_argument * limit_at(x) ? bears | beam::yielding : bears;
  }

  [[nodiscard]] Resistance resistance(const Real& x) const override {
    const Real limit = limit_at(x);
    return {ultimate_at(x), limit, limit};
  }

  void add_changes(const Points& x, std::vector<Points>& changes) const override {
    changes.push_back(C1_ * depth_at(x) - (C3_ - C2_) * setting_.diameter);
    if (!is_cyclic_) changes.push_back(static_factor(x) - least_factor);
  }

 private:
  static constexpr double least_factor = 0.9;
  /// The sand counts as yielded at 99% of its limit.
  static constexpr double yield_argument = 2.6466524123622457;

  template <class V>
  [[nodiscard]] V depth_at(const V& x) const {
    return x - setting_.top + setting_.depth;
  }
  template <class V>
  [[nodiscard]] V initial_at(const V& x) const {
    return k_ * (x - setting_.top + setting_.true_depth);
  }
  template <class V>
  [[nodiscard]] V static_factor(const V& x) const {
    return 3.0 - 0.8 / setting_.diameter * depth_at(x);
  }
  template <class V>
  [[nodiscard]] V ultimate_at(const V& x) const {
    return min(C1_ * depth_at(x) + C2_ * setting_.diameter, V(C3_ * setting_.diameter)) *
           (setting_.stress + unit_weight_ * (x - setting_.top));
  }
  template <class V>
  [[nodiscard]] V limit_at(const V& x) const {
    const V factor = is_cyclic_ ? V(least_factor) : max(static_factor(x), V(least_factor));
    return setting_.multiplier * factor * ultimate_at(x);
  }

  Setting setting_;
  double unit_weight_, k_;
  bool is_cyclic_;
  double C1_, C2_, C3_;
};

/// p/pu = min(steepest u, ½ u^(1/Root), 1), where u is the deflection over y50.
template <int Root>
Line<Real> power_curve(Real u, Real steepest, const Real* balanced) {
  const Real size = max(abs(u), Real(1e-200));
  const Real root = 0.5 * (Root == 4 ? sqrt(sqrt(size)) : moderate_exp(log(size) * (1.0 / 3)));
  const Real straight = steepest * abs(u), rising = min(straight, root);
  Line<Real> line{
      copysign(min(rising, Real(1.0)), u),
      where(rising >= 1.0, 0.0, where(straight <= root, steepest, root / (Root * size)))};
  if (balanced == nullptr) return line;
  const Real share = min(abs(*balanced), Real(1.0)), twice = 2.0 * share;
  const Real other = max(square(twice) * (Root == 4 ? square(twice) : twice), share / steepest);
  line.slope = chord_to(line, u, copysign(other, *balanced), copysign(share, *balanced));
  return line;
}

/// Adds the margins of the corners at ± a deflection.
void add_corners(const Points& corner, const Points& w, std::vector<Points>& margins) {
  margins.push_back(w - corner);
  margins.push_back(w + corner);
}

/// Matlock's soft clay, API's table of it, and Welch and Reese's stiff clay.
class Clay final : public Curve {
 public:
  Clay(const Layer& layer, const Setting& setting)
      : layer_(layer),
        setting_(setting),
        y50_(2.5 * layer.strain50 * setting.diameter *
             (layer.kind == p::Soil::stiff_clay ? 1 + 0.6 * std::log10(layer.cycles) : 1)) {
    reference_deflection = y50_;
    has_cusp = layer.kind != p::Soil::api_clay;
    can_fall = layer.is_cyclic && layer.kind != p::Soil::stiff_clay;
  }

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override {
    const Real limit = max(setting_.multiplier * ultimate_at(x), Real(no_resistance));
    const Real u = w * (1 / y50_);
    const Real share = balanced != nullptr ? *balanced / limit : Real(0.0);
    Line<Real> line = static_curve(u, balanced != nullptr ? &share : nullptr);
    if (can_fall) {
      const Real slope = cyclic_peak() * (kept_at(x) - 1.0) * (1 / (fall_end - fall_start));
      const Real fallen = cyclic_peak() + slope * (min(abs(u), Real(fall_end)) - fall_start);
      const Line<Real> tangent{copysign(fallen, u), where(abs(u) < fall_end, slope, 0.0)};
      line = where(abs(u) > fall_start,
                   beam::nonlinear::with_chord(tangent, u, balanced != nullptr ? &share : nullptr),
                   line);
    }
    return {limit * line.p, limit * line.slope * (1 / y50_)};
  }

  void add_margins(const Points& /*x*/, const Points& w,
                   std::vector<Points>& margins) const override {
    const double low = lowest(w), high = highest(w), slack = high - low;
    const auto add = [&](double u) {
      for (const double corner : {u * y50_, -u * y50_}) {
        if (corner >= low - slack && corner <= high + slack) margins.push_back(w - corner);
      }
    };
    for (std::size_t i = 1; i + 2 < table_u.size() && !has_cusp; ++i) add(table_u[i]);
    if (can_fall || !has_cusp) add(fall_start);
    add(can_fall ? fall_end : plateau());
  }

  [[nodiscard]] unsigned bearing(double /*x*/, double w) const override {
    return abs(w) > y50_ * (can_fall ? fall_start : plateau()) ? bears | beam::yielding : bears;
  }

  [[nodiscard]] Resistance resistance(const Real& x) const override {
    const Real ultimate = ultimate_at(x);
    const Real peak = setting_.multiplier * (can_fall ? cyclic_peak() : 1) * ultimate;
    return {ultimate, peak, can_fall ? peak * kept_at(x) : peak};
  }

  void add_changes(const Points& x, std::vector<Points>& changes) const override {
    const Points excess = pointwise(
        [&](const Real& at) { return shallow_at(at) - 9 * setting_.diameter * strength_at(at); },
        x);
    if (takes_mean() && setting_.clay_above > 0) {
      // The mean is a ratio. Gauss's rule follows it while the thickness of clay grows fourfold.
      const Points clay = setting_.clay_above + x - setting_.top;
      changes.push_back(excess * clay);
      const bool is_uniform = layer_.strength_gradient == 0 && surplus_above() == 0;
      double cut = highest(clay) / 4;
      while (cut > setting_.clay_above && !is_uniform)
        changes.push_back(clay - std::exchange(cut, cut / 4));
    } else {
      changes.push_back(excess);
    }
    if (!can_fall) return;
    const Points beyond_least = pointwise(
        [&](const Real& at) { return full_gain_at(at) - least_zr() * gain_rate_at(at); }, x);
    if (lowest(beyond_least) < 0)
      changes.insert(changes.end(), {beyond_least, depth_at(x) - least_zr()});
  }

 private:
  static constexpr std::array table_u{0.0, 0.1, 0.3, 1.0, 3.0, 8.0};
  static constexpr std::array table_p{0.0, 0.23, 0.33, 0.5, 0.72, 1.0};
  static constexpr double fall_start = 3, fall_end = 15;

  [[nodiscard]] double plateau() const { return layer_.kind == p::Soil::stiff_clay ? 16 : 8; }
  /// Matlock prints 0.72 for ½ ∛3, which would leave a jump.
  [[nodiscard]] double cyclic_peak() const { return has_cusp ? 0.7211247851537042 : table_p[4]; }

  /// A root is straight below 1e-18 y50.
  [[nodiscard]] Line<Real> static_curve(Real u, const Real* balanced) const {
    if (layer_.kind == p::Soil::soft_clay) return power_curve<3>(u, 0.5e12, balanced);
    if (layer_.kind == p::Soil::stiff_clay)
      return power_curve<4>(u, 0.5 * 3.162277660168379e13, balanced);
    Line<Real> line{1.0, 0.0};
    for (std::size_t i = table_u.size() - 1; i-- > 0;) {
      const double slope = (table_p[i + 1] - table_p[i]) / (table_u[i + 1] - table_u[i]);
      line = where(abs(u) < table_u[i + 1],
                   Line<Real>{table_p[i] + slope * (abs(u) - table_u[i]), slope}, line);
    }
    return beam::nonlinear::with_chord({copysign(line.p, u), line.slope}, u, balanced);
  }

  template <class V>
  [[nodiscard]] V strength_at(const V& x) const {
    return layer_.strength + layer_.strength_gradient * (x - setting_.top);
  }
  template <class V>
  [[nodiscard]] V depth_at(const V& x) const {
    return x - setting_.top + setting_.depth;
  }

  /// Welch and Reese give the wedge near the ground the mean strength of the clay in it.
  [[nodiscard]] bool takes_mean() const { return layer_.kind == p::Soil::stiff_clay; }
  [[nodiscard]] double surplus_above() const {
    return setting_.strength_above - layer_.strength * setting_.clay_above;
  }
  [[nodiscard]] Real wedge_strength_at(const Real& x) const {
    if (!takes_mean()) return strength_at(x);
    const Real below = x - setting_.top;
    return layer_.strength + (surplus_above() + 0.5 * layer_.strength_gradient * square(below)) /
                                 max(setting_.clay_above + below, Real(no_resistance));
  }

  [[nodiscard]] Real shallow_at(const Real& x) const {
    const Real strength = wedge_strength_at(x);
    const Real stress = setting_.stress + layer_.unit_weight * (x - setting_.top);
    return (3.0 * strength + stress) * setting_.diameter + layer_.J * strength * depth_at(x);
  }
  [[nodiscard]] Real ultimate_at(const Real& x) const {
    return min(shallow_at(x), 9 * setting_.diameter * strength_at(x));
  }

  // With the strength and the weight at x, the shallow pu would gain on the deep one at a rate, and
  // meet it after a full gain. Their ratio is the depth zr.
  [[nodiscard]] Real gain_rate_at(const Real& x) const {
    return layer_.unit_weight * setting_.diameter + layer_.J * strength_at(x);
  }
  [[nodiscard]] Real full_gain_at(const Real& x) const {
    return 9 * setting_.diameter * strength_at(x) - shallow_at(x) + gain_rate_at(x) * depth_at(x);
  }
  /// As openpile takes it.
  [[nodiscard]] double least_zr() const { return 2.5 * setting_.diameter; }
  /// min(z/zr, 1)
  [[nodiscard]] Real kept_at(const Real& x) const {
    const Real gained = gain_rate_at(x) * depth_at(x), full = full_gain_at(x);
    return min(where(full > gained, gained / full, 1.0), depth_at(x) * (1 / least_zr()));
  }

  Layer layer_;
  Setting setting_;
  double y50_;
};

/// Reese's: p = min(K w, ½ pu (w/yrm)^¼, pu), with the depth taken from the top of the rock.
class WeakRock final : public Curve {
 public:
  WeakRock(const Layer& layer, const Setting& setting)
      : setting_(setting),
        at_top_((1 - layer.rqd / 150) * layer.strength * setting.diameter),
        E_(layer.E),
        yrm_(layer.krm * setting.diameter) {
    reference_deflection = yrm_;
  }

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override {
    const Real limit = setting_.multiplier * ultimate_at(x);
    const Real share = balanced != nullptr ? *balanced / limit : Real(0.0);
    const Line<Real> line =
        power_curve<4>(w * (1 / yrm_), steepest_at(x), balanced != nullptr ? &share : nullptr);
    return {limit * line.p, limit * line.slope * (1 / yrm_)};
  }

  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override {
    const auto end_of_line = [&](const Real& at) {
      const Real steepest = steepest_at(at);
      return yrm_ * min(power(0.5 / steepest, Real(4.0 / 3)), 1.0 / steepest);
    };
    add_corners(pointwise(end_of_line, x), w, margins);
    add_corners(plateau * yrm_, w, margins);
  }

  [[nodiscard]] unsigned bearing(double x, double w) const override {
    return abs(w) > yrm_ * max(plateau, 1 / steepest_at(x)) ? bears | beam::yielding : bears;
  }

  [[nodiscard]] Resistance resistance(const Real& x) const override {
    const Real ultimate = ultimate_at(x), limit = setting_.multiplier * ultimate;
    return {ultimate, limit, limit};
  }

  void add_changes(const Points& x, std::vector<Points>& changes) const override {
    changes.push_back(x - setting_.top + setting_.depth - deep * setting_.diameter);
  }

 private:
  static constexpr double plateau = 16;
  /// In diameters: both pu and K stop growing there.
  static constexpr double deep = 3;

  template <class V>
  [[nodiscard]] V diameters_at(const V& x) const {
    return min((x - setting_.top + setting_.depth) * (1 / setting_.diameter), V(deep));
  }
  template <class V>
  [[nodiscard]] V ultimate_at(const V& x) const {
    return at_top_ * (1.0 + 1.4 * diameters_at(x));
  }
  template <class V>
  [[nodiscard]] V steepest_at(const V& x) const {
    return E_ * yrm_ * (100.0 + 400.0 / 3 * diameters_at(x)) / ultimate_at(x);
  }

  Setting setting_;
  double at_top_, E_, yrm_;
};

class GivenCurves final : public Curve {
 public:
  GivenCurves(const Row& first, const Row& second, double start, double end, double multiplier)
      : tables_(beam::nonlinear::Table(first), beam::nonlinear::Table(second), start, end,
                multiplier),
        multiplier_(multiplier) {
    reference_deflection = tables_.reference_deflection;
    can_fall = tables_.can_fall;
  }

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override {
    return tables_.at(x, w, balanced);
  }
  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override {
    tables_.add_margins(x, w, margins);
  }
  [[nodiscard]] unsigned bearing(double x, double w) const override {
    return tables_.bearing(x, w);
  }

  /// Where the two tables peak at different deflections, the peak between them is less than this.
  [[nodiscard]] Resistance resistance(const Real& x) const override {
    const auto &first = tables_.first_table, &second = tables_.second_table;
    const Real peak = tables_.blend(x, Real(first.peak()), Real(second.peak()));
    return {peak * (1 / multiplier_), peak,
            tables_.blend(x, Real(first.last()), Real(second.last()))};
  }
  void add_changes(const Points& /*x*/, std::vector<Points>& /*changes*/) const override {}

 private:
  beam::nonlinear::Tables tables_;
  double multiplier_;
};

}  // namespace

const Curve* make_curve(Model& model, const Layer& layer, const Setting& setting, double x) {
  if (layer.kind == p::Soil::sand) return model.make<Sand>(layer, setting, x);
  if (layer.kind == p::Soil::weak_rock) return model.make<WeakRock>(layer, setting);
  return model.make<Clay>(layer, setting);
}

const Curve* make_curve(Model& model, const Row& first, const Row& second, double start, double end,
                        double multiplier) {
  return model.make<GivenCurves>(first, second, start, end, multiplier);
}

}  // namespace springbed::SPRINGBED_ISA::piles
