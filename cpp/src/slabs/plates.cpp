#include "slabs/plates.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Σ a b Re(i ∬exp(-r |v - η|)/2r) over the modes of x, with v in one plate and η in the other.
double direct_flexibility(const Waves& waves, const Rectangle& one, const Rectangle& other,
                          const double* a, const double* b) {
  const double shared = min(one.high[1], other.high[1]) - max(one.low[1], other.low[1]);
  Real sum(0.0);
  for (Index i = 0; i < waves.size() && -shared * waves.alpha[i] < 30; i += lanes) {
    const auto fading = [&](double v, double eta) { return waves.fading(i, abs(v - eta)); };
    const Complex corners = fading(one.high[1], other.low[1]) + fading(one.low[1], other.high[1]) -
                            fading(one.low[1], other.low[1]) - fading(one.high[1], other.high[1]);
    const Complex integral =
        (Complex{max(shared, 0.0), 0.0} + Real(0.5) * corners / waves.root(i)) /
        Complex{square(load(&waves.alpha[i])), 1.0};
    sum -= load(a + i) * load(b + i) * integral.im / load(&waves.norm[i]);
  }
  return sum_of_lanes(sum);
}

}  // namespace

Plates::Plates(const Panel& panel, std::vector<Rectangle> areas)
    : areas_(std::move(areas)),
      works_(std::ssize(areas_), row::of_works * panel.columns()),
      guided_(works_.rows(), works_.rows()) {
  if (areas_.empty()) return;
  const Index count = works_.rows(), modes = panel.modes(0).count;
  const double breadth = panel.size()[1];
  const Waves waves(panel.size()[0], modes, 0, 1);
  // The images in the edges along x: what each plate feels of them, and what it makes of them.
  Matrix lines(count, modes), feeling(count, 4 * modes), making(1, 4 * modes);
  for (Index k = 0; k < count; ++k) {
    const Patches alone{{areas_[k]}, {}};
    std::ranges::copy(panel.works_of(alone, 0, 0).values(), works_[k]);
    const std::vector<Reach> reach = reach_of(alone, 0, waves, breadth);
    for (Index i = 0; i < modes; i += lanes) {
      store(lines[k] + i, line_load(areas_[k], 0, waves, i));
      const ModeShape shape(waves, i, breadth, panel.poisson());
      for (const Index s : {0, 1}) {
        const Complex felt = reach[i / lanes].of_parity(s);
        const Complex made = Complex{0.0, 0.25 / load(&waves.norm[i])} * shape.h[s] * felt;
        const Index first = 2 * s * modes + i;
        store(feeling[k] + first, felt.re);
        store(feeling[k] + first + modes, 0.0 - felt.im);
        store(making[0] + first, made.re);
        store(making[0] + first + modes, made.im);
      }
    }
    for (Index j = 0; j <= k; ++j) {
      guided_[k][j] = guided_[j][k] =
          inner_product(feeling[j], making[0], 4 * modes) +
          direct_flexibility(waves, areas_[k], areas_[j], lines[k], lines[j]);
    }
  }
}

double Plates::own_flexibility(Index plate) const { return guided_[plate][plate]; }

void Plates::push(const double* forces, Matrix& edges) const {
  for (Index k = 0; k < works_.rows(); ++k)
    add_scaled(edges[row::work], forces[k], works_[k], works_.columns());
}

void Plates::pull(const double* forces, const Matrix& edges, double* deflections) const {
  for (Index k = 0; k < works_.rows(); ++k) {
    deflections[k] += inner_product(guided_[k], forces, guided_.columns()) +
                      inner_product(works_[k], edges[row::slope], works_.columns());
  }
}

void Plates::measure(const PanelField& field, double* deflections) const {
  constexpr std::size_t order = 8;
  constexpr auto& rule = gauss<order>;
  for (std::size_t k = 0; k < areas_.size(); ++k) {
    std::array<std::array<double, order>, 2> places{};
    for (const Index axis : {0, 1}) {
      for (std::size_t i = 0; i < order; ++i)
        places[axis][i] = std::lerp(areas_[k].low[axis], areas_[k].high[axis], rule.points[i]);
    }
    const std::vector<Values> values = field.on_grid(places[0], places[1], Wanted::deflection);
    deflections[k] = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      deflections[k] += rule.weights[i / order] * rule.weights[i % order] * values[i].w;
  }
}

}  // namespace springbed::SPRINGBED_ISA::slabs
