#include "ground/contact.hpp"

#include <map>
#include <mutex>

#include "ground/lattice.hpp"
#include "ground/waves.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

// Contact needs only five digits, so its lattice is coarser. It runs from 2⁻²⁶ to 2²².
constexpr double contact_step = 2 * lattice_step;
constexpr Index contact_nodes = 192;
constexpr Index frequencies = 144;
constexpr double frequency_gap = 0.16;

double log_of_node(Index node) { return static_cast<double>(node - 104) * contact_step; }
Exponent exponent_of(Index frequency) {
  return {0.5, (static_cast<double>(frequency) + 0.5) * frequency_gap};
}

/// Takes the real and imaginary parts of a Mellin transform to the weights.
const Matrix& inverse_transform() {
  static const Matrix made = [] {
    Matrix matrix(2 * frequencies, contact_nodes);
    for (Index i = 0; i < frequencies; ++i) {
      const Exponent s = exponent_of(i);
      const double kept = 0.5 * std::erfc((s.imag() - pi / contact_step) / std::numbers::sqrt2);
      for (Index j = 0; j < contact_nodes; ++j) {
        const Exponent term =
            kept * contact_step * frequency_gap / pi * std::exp((1.0 - s) * log_of_node(j));
        matrix[2 * i][j] = term.real();
        matrix[2 * i + 1][j] = -term.imag();
      }
    }
    return matrix;
  }();
  return made;
}

// The transform is a factor for the sum of the orders times one for their difference.
SPRINGBED_NOINLINE Matrix make_weights(double order, Index terms) {
  const Index pairs = pair_of(terms, 0);
  Matrix transforms(pairs, 2 * frequencies);
  std::vector<Exponent> of_sum(2 * terms), of_difference(terms);
  for (Index k = 0; k < frequencies; ++k) {
    const Exponent s = exponent_of(k), half = 0.5 * s;
    of_sum[0] = std::exp(log_gamma(order + half) - log_gamma(1 + order - half));
    of_difference[0] =
        std::exp((s - 1.0) * std::numbers::ln2 + log_gamma(1.0 - s) - 2.0 * log_gamma(1.0 - half));
    for (Index i = 1; i < 2 * terms; ++i) {
      const auto n = static_cast<double>(i);
      of_sum[i] = of_sum[i - 1] * (order + n - 1 + half) / (order + n - half);
      if (i < terms) of_difference[i] = of_difference[i - 1] * (1 - n - half) / (n - half);
    }
    for (Index i = 0; i < terms; ++i) {
      for (Index j = 0; j <= i; ++j) {
        const Exponent value = of_sum[i + j] * of_difference[i - j];
        transforms[pair_of(i, j)][2 * k] = value.real();
        transforms[pair_of(i, j)][2 * k + 1] = value.imag();
      }
    }
    checkpoint();
  }
  // The sum over frequencies repeats in ln x, and so takes off a share of the products' 1/πx tail.
  const double repeated = contact_step / pi * exp(-pi / frequency_gap);
  Matrix weights = transforms * inverse_transform();
  for (Index i = 0; i < terms; ++i) {
    for (Index j = 0; j <= i; ++j) {
      for (double& weight : std::span(weights[pair_of(i, j)], contact_nodes))
        weight += (i - j) % 2 == 0 ? repeated : -repeated;
    }
  }
  return weights.transposed_copy();
}

/// The deflection under a unit pressure, at the nodes from `first` on, for a half-width.
Numbers deflections(const Sounding& sounding, double half_width, Index first, Index count) {
  Numbers found(padded(count));
  const double G2 = sounding.layers[sounding.own].G2_at(sounding.z);
  for (Index i = 0; i < count; i += lanes) {
    const Real m =
        exp(from_lanes([&](Index lane) { return log_of_node(first + i + lane); })) / half_width;
    store(&found[i], wave_at(sounding, m).w / (G2 * m));
  }
  return found;
}

/// Lagrange's weights for a place from 0 to 1 beyond the fourth of eight even points.
std::array<double, 8> interpolation(double place) {
  constexpr std::array<double, 8> scales{-1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144,
                                         -1.0 / 144,  1.0 / 240, -1.0 / 720, 1.0 / 5040};
  std::array<double, 8> weights = scales;
  double before = 1, after = 1;
  for (int i = 0; i < 8; ++i) {
    weights[i] *= std::exchange(before, before * (place + 3 - i));
    weights[7 - i] *= std::exchange(after, after * (place - 4 + i));
  }
  return weights;
}

}  // namespace

std::shared_ptr<const Matrix> product_weights(Family family, Index terms) {
  static std::mutex guard;
  static std::map<std::pair<Family, Index>, std::shared_ptr<const Matrix>> kept;
  // It never waits, since a process that was forked may find the lock held for good.
  if (const std::unique_lock lock(guard, std::try_to_lock); lock) {
    if (const auto found = kept.find({family, terms}); found != kept.end()) return found->second;
  }
  auto made = std::make_shared<const Matrix>(make_weights(0.5 * static_cast<int>(family), terms));
  constexpr Index most_kept = 60;  // which take 3 MB
  if (const std::unique_lock lock(guard, std::try_to_lock); lock && terms <= most_kept)
    kept[{family, terms}] = made;
  return made;
}

// Along a diagonal of the lattice β/α is constant, and so is the step from α to the wavenumber.
RectangleSpectrum::RectangleSpectrum(const Sounding& sounding, double length, double width)
    : error(1e-5 + 1e-7 * max(length / width, width / length)),
      response_(contact_nodes, contact_nodes) {
  const double log_aspect = clamp(log(length / width), -100.0, 100.0);
  const auto beyond = static_cast<Index>(max(log_aspect, 0) / contact_step);
  const Numbers samples =
      deflections(sounding, 0.5 * length, -3, contact_nodes + beyond + 12 + lanes);
  const double scale = 4 / (pi * pi * length * width);
  std::array<double, 2 * contact_nodes> steps;
  for (Index i = 0; i < 2 * contact_nodes; i += lanes) {
    const Real rise =
        from_lanes([&](Index lane) { return static_cast<double>(i + lane - contact_nodes); });
    store(&steps[i], 0.5 / contact_step * log1p(exp(2.0 * (log_aspect + contact_step * rise))));
  }
  for (Index rise = 1 - contact_nodes; rise < contact_nodes; ++rise) {
    const double step = steps[contact_nodes + rise];
    const auto whole = static_cast<Index>(step);
    const auto weights = interpolation(step - static_cast<double>(whole));
    const Index end = contact_nodes - std::max<Index>(rise, 0);
    for (Index i = std::max<Index>(-rise, 0); i < end; i += lanes) {
      Real sum(0.0);
      for (Index k = 0; k < 8; ++k) sum += weights[k] * load(&samples[i + whole + k]);
      const Lanes values = to_lanes(scale * sum);
      for (Index lane = 0; lane < std::min(lanes, end - i); ++lane)
        response_[i + lane + rise][i + lane] = values[lane];
    }
  }
}

Matrix RectangleSpectrum::across(Family family, Index terms) const {
  const auto weights = product_weights(family, terms);
  Strided by_pair = weights->transposed();
  by_pair.rows = pair_of(terms, 0);
  return by_pair * response_;
}

// The terms' spectra are √(π/2x) times the Bessel functions, at x = m × radius.
Matrix circle_flexibility(const Sounding& sounding, double radius, Family family, Index terms) {
  Numbers response = deflections(sounding, radius, 0, contact_nodes);
  for (double& value : response)
    value *= (family == Family::rocking ? 0.125 : 0.25) / square(radius);
  return as_row(response.data()) * *product_weights(family, terms);
}

}  // namespace springbed::SPRINGBED_ISA::ground
