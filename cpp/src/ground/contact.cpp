// This file finds the quadrature weights of contact.hpp, and samples K at their nodes.
//
// The Mellin transform of J_μ J_μ' is Weber and Schafheitlin's integral. With μ₊ = (μ + μ')/2 and
// μ₋ = (μ - μ')/2, it is a factor for the sum of the orders times one for their difference:
//
//   M(s) = Γ(μ₊ + s/2)/Γ(1 + μ₊ - s/2) × 2^(s - 1) Γ(1 - s)/(Γ(1 + μ₋ - s/2) Γ(1 - μ₋ - s/2)).
//
// For nodes at steps Δ of ln ξ, and with the low-pass window H of hankel_filter.hpp, the weight at
// the node ξ is
//
//   (Δ/π) Re ∫ H(ω) M(s) ξ^(1 - s) dω, over ω > 0 on the line s = ½ + iω.
#include "ground/contact.hpp"

#include <map>
#include <mutex>

#include "ground/burmister.hpp"
#include "ground/hankel_filter.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// This is Δ. Contact needs only five digits, so it is twice that of the Hankel filter.
constexpr double node_spacing = 2 * log_spacing;
/// The nodes run from ξ = 2⁻²⁶ to nearly 2²², and the one numbered `unit_node` is at ξ = 1.
constexpr Index node_count = 192, unit_node = 104;
/// This is the estimated error from the part of an integral that lies beyond the nodes, for each
/// unit of a rectangle's aspect ratio.
constexpr double truncation_error = 1e-7;

/// The integral over ω is taken by the midpoint rule, with this step. A longer step would need
/// fewer frequencies, but would leave more of the aliasing that `make_weights` corrects.
constexpr double omega_step = 0.16;
/// The window has a width of 1, and these frequencies end about five widths beyond π/Δ.
constexpr Index omega_count = 144;

double log_of_node(Index node) { return static_cast<double>(node - unit_node) * node_spacing; }
ComplexScalar mellin_variable(Index frequency) {
  return {0.5, (static_cast<double>(frequency) + 0.5) * omega_step};
}

double first_order(Family family) {
  switch (family) {
    case Family::even:
      return 0;
    case Family::odd:
      return 1;
    case Family::axisymmetric:
      return 0.5;
    default:
      return 1.5;
  }
}

/// Returns the matrix that takes samples of M to the weights. Its shape is [2 × frequency + part]
/// [node], where part 0 multiplies the real part of M and part 1 the imaginary part.
const Matrix& inverse_mellin_matrix() {
  static const Matrix made = [] {
    Matrix matrix(2 * omega_count, node_count);
    for (Index i = 0; i < omega_count; ++i) {
      const ComplexScalar s = mellin_variable(i);
      const double window = 0.5 * std::erfc((s.imag() - pi / node_spacing) / std::numbers::sqrt2);
      for (Index j = 0; j < node_count; ++j) {
        const ComplexScalar term =
            window * node_spacing * omega_step / pi * std::exp((1.0 - s) * log_of_node(j));
        matrix[2 * i][j] = term.real();
        matrix[2 * i + 1][j] = -term.imag();
      }
    }
    return matrix;
  }();
  return made;
}

/// Makes the `product_weights` for the orders `order`, `order` + 2 and so on.
SPRINGBED_NOINLINE Matrix make_weights(double order, Index terms) {
  // This holds M, with the shape [pair of terms][2 × frequency + part].
  Matrix transforms(pair_count(terms), 2 * omega_count);
  // The two factors of M for terms i and j are items i + j and i - j of these. Each item follows
  // from the one before by Γ(z + 1) = z Γ(z).
  std::vector<ComplexScalar> of_sum(2 * terms), of_difference(terms);
  for (Index k = 0; k < omega_count; ++k) {
    const ComplexScalar s = mellin_variable(k), half = 0.5 * s;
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
        const ComplexScalar value = of_sum[i + j] * of_difference[i - j];
        transforms[pair_index(i, j)][2 * k] = value.real();
        transforms[pair_index(i, j)][2 * k + 1] = value.imag();
      }
    }
    checkpoint();
  }
  // The midpoint rule repeats the function at intervals of 2π/`omega_step` in ln ξ, with
  // alternating signs. For large ξ the product of the Bessel functions has the mean 1/(πξ), with a
  // minus sign if i - j is odd. The nearest image of that tail takes a constant off every weight,
  // which is put back here.
  const double alias = node_spacing / pi * exp(-pi / omega_step);
  Matrix weights = transforms * inverse_mellin_matrix();
  for (Index i = 0; i < terms; ++i) {
    for (Index j = 0; j <= i; ++j) {
      for (double& weight : std::span(weights[pair_index(i, j)], node_count))
        weight += (i - j) % 2 == 0 ? alias : -alias;
    }
  }
  return weights.transposed_copy();
}

/// Returns K at m = ξ/`half_width`, for `count` nodes from `first_node` on.
Numbers sample_deflection(const LayeredSystem& system, double half_width, Index first_node,
                          Index count) {
  Numbers samples(padded(count));
  const double two_G = system.layers[system.field_layer].two_G_at(system.z);
  for (Index i = 0; i < count; i += lanes) {
    const Real m = exp(from_lanes([&](Index lane) { return log_of_node(first_node + i + lane); })) /
                   half_width;
    Amplitudes found;
    layered_amplitudes(system, {&m, 1}, &found);
    store(&samples[i], found.w / (two_G * m));
  }
  return samples;
}

/// K is interpolated between its samples by a polynomial through this many of them.
constexpr int stencil_size = 8;
/// The stencil starts this many samples before the interval that it serves, so as to be centred.
constexpr int stencil_lead = stencil_size / 2 - 1;

/// Returns Lagrange's weights for the points -3, -2, ..., 4, at a place between 0 and 1.
std::array<double, stencil_size> lagrange_weights(double place) {
  // Each weight starts as one over the product of its point's distances from the others.
  std::array<double, stencil_size> weights{-1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144,
                                           -1.0 / 144,  1.0 / 240, -1.0 / 720, 1.0 / 5040};
  double before = 1, after = 1;
  for (int i = 0; i < stencil_size; ++i) {
    weights[i] *= std::exchange(before, before * (place + stencil_lead - i));
    weights[stencil_size - 1 - i] *= std::exchange(after, after * (place - (stencil_lead + 1) + i));
  }
  return weights;
}

}  // namespace

std::shared_ptr<const Matrix> product_weights(Family family, Index terms) {
  // The weights for 60 terms take 3 MB, and those for more are made afresh each time.
  constexpr Index max_cached_terms = 60;
  static std::mutex guard;
  static std::map<std::pair<Family, Index>, std::shared_ptr<const Matrix>> cache;
  // The lock is never waited for, since a process that was forked may find it held for good.
  if (const std::unique_lock lock(guard, std::try_to_lock); lock) {
    if (const auto found = cache.find({family, terms}); found != cache.end()) return found->second;
  }
  auto made = std::make_shared<const Matrix>(make_weights(first_order(family), terms));
  if (const std::unique_lock lock(guard, std::try_to_lock); lock && terms <= max_cached_terms)
    cache[{family, terms}] = made;
  return made;
}

// K is sampled along one line and interpolated onto the grid, where
//
//   ln(mL/2) = ln ξ + ½ ln(1 + (ηL/ξB)²).
//
// The last term is constant along a diagonal of the grid, so one set of Lagrange weights serves a
// whole diagonal.
RectangleFlexibility::RectangleFlexibility(const LayeredSystem& system, double length, double width)
    : error(contact_quadrature_error + truncation_error * max(length / width, width / length)),
      integrand_(node_count, node_count) {
  // This limit bounds the number of samples. Long before it, `error` has become greater than 1.
  constexpr double max_log_aspect = 100;
  // These samples beyond the nodes cover the stencil, and an m of √2 times the greater of α and β.
  constexpr Index spare_samples = 12;
  const double log_aspect = clamp(log(length / width), -max_log_aspect, max_log_aspect);
  const auto aspect_samples = static_cast<Index>(max(log_aspect, 0) / node_spacing);
  const Numbers samples = sample_deflection(system, 0.5 * length, -stencil_lead,
                                            node_count + aspect_samples + spare_samples + lanes);
  const double scale = 4 / (pi * pi * length * width);
  // A diagonal's number is that of the node η less that of the node ξ. Item `node_count` + diagonal
  // of this array is ½ ln(1 + (ηL/ξB)²)/Δ on that diagonal.
  std::array<double, 2 * node_count> shifts;
  for (Index i = 0; i < 2 * node_count; i += lanes) {
    const Real diagonal =
        from_lanes([&](Index lane) { return static_cast<double>(i + lane - node_count); });
    store(&shifts[i],
          0.5 / node_spacing * log1p(exp(2.0 * (log_aspect + node_spacing * diagonal))));
  }
  for (Index diagonal = 1 - node_count; diagonal < node_count; ++diagonal) {
    const double shift = shifts[node_count + diagonal];
    const auto whole = static_cast<Index>(shift);
    const auto weights = lagrange_weights(shift - static_cast<double>(whole));
    const Index end = node_count - std::max<Index>(diagonal, 0);
    for (Index i = std::max<Index>(-diagonal, 0); i < end; i += lanes) {
      Real sum(0.0);
      for (Index k = 0; k < stencil_size; ++k) sum += weights[k] * load(&samples[i + whole + k]);
      const Lanes values = to_lanes(scale * sum);
      for (Index lane = 0; lane < std::min(lanes, end - i); ++lane)
        integrand_[i + lane + diagonal][i + lane] = values[lane];
    }
  }
}

Matrix RectangleFlexibility::integrate_across(Family family, Index terms) const {
  const auto weights = product_weights(family, terms);
  Strided by_pair = weights->transposed();
  // This leaves out the columns that only pad the weights.
  by_pair.rows = pair_count(terms);
  return by_pair * integrand_;
}

Matrix circle_flexibility(const LayeredSystem& system, double radius, Family family, Index terms) {
  Numbers integrand = sample_deflection(system, radius, /*first_node=*/0, node_count);
  const double c = family == Family::rocking ? 0.125 : 0.25;
  for (double& value : integrand) value *= c / square(radius);
  return as_row(integrand.data()) * *product_weights(family, terms);
}

}  // namespace springbed::SPRINGBED_ISA::ground
