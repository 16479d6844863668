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

/// The two factors of M for terms i and j of a family. Each row has the real and the imaginary part
/// for each frequency.
struct MellinFactors {
  /// These are rows i + j and i - j.
  Matrix of_sum, of_difference;

  /// The orders are `order`, `order` + 2 and so on. Each row follows from the one before by
  /// Γ(z + 1) = z Γ(z).
  SPRINGBED_NOINLINE MellinFactors(double order, Index terms)
      : of_sum(2 * terms, 2 * omega_count), of_difference(terms, 2 * omega_count) {
    for (Index k = 0; k < omega_count; ++k) {
      const ComplexScalar s = mellin_variable(k), half = 0.5 * s;
      ComplexScalar sum = std::exp(log_gamma(order + half) - log_gamma(1 + order - half));
      ComplexScalar difference = std::exp((s - 1.0) * std::numbers::ln2 + log_gamma(1.0 - s) -
                                          2.0 * log_gamma(1.0 - half));
      for (Index i = 0; i < 2 * terms; ++i) {
        const auto n = static_cast<double>(i);
        put(of_sum[i], k, sum);
        sum *= (order + n + half) / (order + n + 1 - half);
        if (i >= terms) continue;
        put(of_difference[i], k, difference);
        difference *= (-n - half) / (n + 1 - half);
      }
    }
  }

  static void put(double* row, Index k, ComplexScalar value) {
    row[2 * k] = value.real();
    row[2 * k + 1] = value.imag();
  }
  /// Writes the products of two such rows.
  static void multiply(const double* a, const double* b, double* product) {
    for (Index k = 0; k < 2 * omega_count; k += 2) {
      product[k] = a[k] * b[k] - a[k + 1] * b[k + 1];
      product[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
    }
  }
};

/// The midpoint rule repeats the function at intervals of 2π/`omega_step` in ln ξ, with alternating
/// signs. For large ξ the product of the Bessel functions has the mean 1/(πξ), with a minus sign if
/// i - j is odd. The nearest image of that tail takes this constant off every weight.
double aliased_weight(Index difference) {
  static const double alias = node_spacing / pi * exp(-pi / omega_step);
  return difference % 2 == 0 ? alias : -alias;
}

/// Returns the weights of the nodes, with the shape [node][`pair_index(i, j)`].
SPRINGBED_NOINLINE Matrix make_weights(Family family, Index terms) {
  const MellinFactors factors(first_order(family), terms);
  Matrix transforms(pair_count(terms), 2 * omega_count);
  for (Index i = 0; i < terms; ++i) {
    for (Index j = 0; j <= i; ++j)
      MellinFactors::multiply(factors.of_sum[i + j], factors.of_difference[i - j],
                              transforms[pair_index(i, j)]);
  }
  Matrix weights = transforms * inverse_mellin_matrix();
  for (Index i = 0; i < terms; ++i) {
    for (Index j = 0; j <= i; ++j) {
      for (double& weight : std::span(weights[pair_index(i, j)], node_count))
        weight += aliased_weight(i - j);
    }
  }
  return weights.transposed_copy();
}

/// Returns what `make()` gives for these terms, which is kept for all threads.
template <class Make>
auto kept(Family family, Index terms, const Make& make) {
  using Pointer = std::shared_ptr<const decltype(make())>;
  static std::mutex guard;
  static std::map<std::pair<Family, Index>, Pointer> cache;
  // The lock is never waited for, since a process that was forked may find it held for good.
  if (const std::unique_lock lock(guard, std::try_to_lock); lock) {
    if (const auto found = cache.find({family, terms}); found != cache.end()) return found->second;
  }
  Pointer made = std::make_shared<const decltype(make())>(make());
  if (const std::unique_lock lock(guard, std::try_to_lock); lock) cache[{family, terms}] = made;
  return made;
}

std::shared_ptr<const Matrix> product_weights(Family family, Index terms) {
  return kept(family, terms, [&] { return make_weights(family, terms); });
}

/// The weights grow as the square of the terms, and those for this many take 1.3 MB.
constexpr Index max_terms_by_weights = 40;

/// For more terms, the sum over the nodes is taken first, which gives the function's own Mellin
/// transform. The sum over the frequencies is then a matrix product of the two factors of M.
Matrix integrate_by_transforms(const Strided& functions, Family family, Index terms) {
  // The sum and the difference of i and j have the same parity, so each parity is a product.
  struct Factors {
    MellinFactors rows;
    /// Each has the shape [2 × frequency + part][(i - j)/2], and holds complex conjugates.
    std::array<Matrix, 2> of_difference{};
  };
  const auto factors = kept(family, terms, [&] {
    Factors made{{first_order(family), terms}};
    for (Matrix& of_parity : made.of_difference) of_parity.reset(2 * omega_count, (terms + 1) / 2);
    for (Index d = 0; d < terms; ++d) {
      for (Index k = 0; k < 2 * omega_count; ++k)
        made.of_difference[d % 2][k][d / 2] = (k % 2 == 0 ? 1 : -1) * made.rows.of_difference[d][k];
    }
    return made;
  });
  static const Matrix to_transform = inverse_mellin_matrix().transposed_copy();
  Matrix transforms = functions * to_transform;
  Matrix integrals(functions.rows, pair_count(terms)), with_sums(terms, 2 * omega_count);
  Matrix sums(terms, (terms + 1) / 2);
  for (Index row = 0; row < functions.rows; ++row) {
    for (Index k = 1; k < 2 * omega_count; k += 2) transforms[row][k] *= -1;
    double total = 0;
    for (Index n = 0; n < node_count; ++n)
      total += functions.data[row * functions.down + n * functions.along];
    for (const Index parity : {0, 1}) {
      for (Index s = 0; s < terms; ++s)
        MellinFactors::multiply(transforms[row], factors->rows.of_sum[2 * s + parity],
                                with_sums[s]);
      multiply_part(with_sums, factors->of_difference[parity], sums[0],
                    [&](Index s) { return std::min(s + 1, terms - s); });
      const double alias = total * aliased_weight(parity);
      for (Index i = 0; i < terms; ++i) {
        for (Index j = (i + parity) % 2; j <= i; j += 2)
          integrals[row][pair_index(i, j)] = sums[(i + j) / 2][(i - j) / 2] + alias;
      }
    }
    checkpoint();
  }
  return integrals;
}

/// Returns K at m = ξ/`half_width`, for `count` nodes from `first_node` on.
Numbers sample_deflection(const LayeredSystem& system, double half_width, Index first_node,
                          Index count) {
  Numbers samples(padded(count));
  const double two_G = system.layers[system.field_layer].two_G_at(system.z);
  for (Index first = 0; first < count; first += sweep_vectors * lanes) {
    const Index vectors = std::min(sweep_vectors, (count - first + lanes - 1) / lanes);
    std::array<Real, sweep_vectors> m;
    for (Index v = 0; v < vectors; ++v) {
      const Index node = first_node + first + v * lanes;
      m[v] = exp(from_lanes([&](Index lane) { return log_of_node(node + lane); })) / half_width;
    }
    std::array<Amplitudes, sweep_vectors> found;
    layered_amplitudes(system, std::span(m).first(vectors), found.data());
    for (Index v = 0; v < vectors; ++v)
      store(&samples[first + v * lanes], found[v].w / (two_G * m[v]));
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

Matrix integrate_products(const Strided& functions, Family family, Index terms) {
  return terms <= max_terms_by_weights ? functions * *product_weights(family, terms)
                                       : integrate_by_transforms(functions, family, terms);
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
    const Index first = std::max<Index>(-diagonal, 0),
                end = node_count - std::max<Index>(diagonal, 0);
    std::array<double, node_count + lanes> values;
    for (Index i = first; i < end; i += lanes) {
      Real sum(0.0);
      for (Index k = 0; k < stencil_size; ++k) sum += weights[k] * load(&samples[i + whole + k]);
      store(&values[i], scale * sum);
    }
    for (Index i = first; i < end; ++i) integrand_[i + diagonal][i] = values[i];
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
  return integrate_products(as_row(integrand.data()), family, terms);
}

}  // namespace springbed::SPRINGBED_ISA::ground
