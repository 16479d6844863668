// This file sums the flexibility that anchor_plates.hpp derives.
#include "slabs/anchor_plates.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Returns the direct part of G between two plates, whose cosine transforms are `q_one` and
/// `q_other`. The double integral is (overlap + corners/(2r))/r². The overlap is the length that
/// the plates share along y, and `corners` is the signed sum of exp(-r |v - η|) at the four pairs
/// of limits.
double direct_flexibility(const Harmonics& harmonics, const Rectangle& one, const Rectangle& other,
                          const double* q_one, const double* q_other) {
  // Between plates that lie apart, the sum stops once the terms have decayed by exp(-30), which is
  // 1e-13.
  constexpr double negligible_exponent = 30;
  // If the plates lie apart along y, this is minus the distance between them.
  const double overlap = min(one.high[1], other.high[1]) - max(one.low[1], other.low[1]);
  Real sum(0.0);
  for (Index i = 0; i < harmonics.size() && -overlap * harmonics.alpha[i] < negligible_exponent;
       i += lanes) {
    const auto attenuation = [&](double v, double eta) {
      return harmonics.attenuation(i, abs(v - eta));
    };
    const Complex corners =
        attenuation(one.high[1], other.low[1]) + attenuation(one.low[1], other.high[1]) -
        attenuation(one.low[1], other.low[1]) - attenuation(one.high[1], other.high[1]);
    const Complex integral =
        (Complex{max(overlap, 0.0), 0.0} + Real(0.5) * corners / harmonics.root(i)) /
        Complex{square(load(&harmonics.alpha[i])), 1.0};
    sum -= load(q_one + i) * load(q_other + i) * integral.im / load(&harmonics.norm[i]);
  }
  return sum_of_lanes(sum);
}

}  // namespace

AnchorPlates::AnchorPlates(const Panel& panel, std::vector<Rectangle> areas)
    : areas_(std::move(areas)),
      load_vectors_(std::ssize(areas_), row::load_rows * panel.columns()),
      guided_(load_vectors_.rows(), load_vectors_.rows()) {
  if (areas_.empty()) return;
  constexpr Index x_axis = 0;
  const Index count = load_vectors_.rows(), modes = panel.modes(0).count;
  const double breadth = panel.size()[1];
  const Harmonics harmonics = Harmonics::all(panel.size()[0], modes);
  // The images' part of G is the real part of a product, and is computed as one inner product. A
  // row of `receivers` holds Re T₀, -Im T₀, Re T₁ and -Im T₁ for one plate, each over all the
  // modes. The `source` holds the real and imaginary parts of i hₛ Tₛ/4N for plate k, in the same
  // order.
  const Index row_length = 4 * modes;
  Matrix cosine_loads(count, modes), receivers(count, row_length), source(1, row_length);
  for (Index k = 0; k < count; ++k) {
    const Patches alone{{areas_[k]}, {}};
    std::ranges::copy(panel.load_vector(alone).values(), load_vectors_[k]);
    const std::vector<LoadTransform> transforms = transform_of(alone, x_axis, harmonics, breadth);
    for (Index i = 0; i < modes; i += lanes) {
      store(cosine_loads[k] + i, cosine_transform(areas_[k], x_axis, harmonics, i));
      const ModeShape shape(harmonics, i, breadth, panel.poisson());
      for (const Index s : {0, 1}) {
        const Complex transform = transforms[i / lanes].of_parity(s);
        const Complex image =
            Complex{0.0, 0.25 / load(&harmonics.norm[i])} * shape.h[s] * transform;
        const Index first = 2 * s * modes + i;
        store(receivers[k] + first, transform.re);
        store(receivers[k] + first + modes, 0.0 - transform.im);
        store(source[0] + first, image.re);
        store(source[0] + first + modes, image.im);
      }
    }
    for (Index j = 0; j <= k; ++j) {
      guided_[k][j] = guided_[j][k] =
          inner_product(receivers[j], source[0], row_length) +
          direct_flexibility(harmonics, areas_[k], areas_[j], cosine_loads[k], cosine_loads[j]);
    }
  }
}

double AnchorPlates::guided_flexibility(Index plate) const { return guided_[plate][plate]; }

void AnchorPlates::apply_forces(const double* forces, Matrix& edge_terms) const {
  for (Index k = 0; k < load_vectors_.rows(); ++k)
    add_scaled(edge_terms[row::moment], forces[k], load_vectors_[k], load_vectors_.columns());
}

void AnchorPlates::add_deflections(const double* forces, const Matrix& edge_terms,
                                   double* deflections) const {
  for (Index k = 0; k < load_vectors_.rows(); ++k) {
    deflections[k] +=
        inner_product(guided_[k], forces, guided_.columns()) +
        inner_product(load_vectors_[k], edge_terms[row::slope], load_vectors_.columns());
  }
}

void AnchorPlates::find_mean_deflections(const PanelField& field, double* deflections) const {
  // The Gauss rule has this many points along each side. More would be more exact under a plate
  // that is wide beside the radius of relative stiffness, but the cost grows as their square.
  constexpr std::size_t order = 8;
  constexpr auto& rule = gauss<order>;
  for (std::size_t k = 0; k < areas_.size(); ++k) {
    std::array<std::array<double, order>, 2> places{};
    for (const Index axis : {0, 1}) {
      for (std::size_t i = 0; i < order; ++i)
        places[axis][i] = std::lerp(areas_[k].low[axis], areas_[k].high[axis], rule.points[i]);
    }
    const std::vector<PointValues> values = field.on_grid(places[0], places[1], Wanted::deflection);
    deflections[k] = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      deflections[k] += rule.weights[i / order] * rule.weights[i % order] * values[i].w;
  }
}

}  // namespace springbed::SPRINGBED_ISA::slabs
