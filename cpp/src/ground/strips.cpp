// This file carries out the expansions of strips.hpp.
#include "ground/strips.hpp"

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

constexpr std::array families_along{Family::even, Family::odd};

/// These are the powers in the formula of strips.hpp.
constexpr int strip_power = 0, spline_power = 3;

/// Returns the coefficients of the shapes on the first half of the `cells`, for the even or the odd
/// terms. The matrix has the shape [cell][term], and includes the signs (-1)ᵏ of contact.hpp.
Matrix chebyshev_coefficients(Index cells, Family family, int power) {
  const Index half = cells / 2, lowest_order = family == Family::odd ? 1 : 0;
  Matrix coefficients(half, half);
  const double half_cell = 0.5 * pi / static_cast<double>(cells);
  for (Index k = 0; k < half; ++k) {
    const double angle = static_cast<double>(lowest_order + 2 * k) * half_cell;
    const auto [sin, cos] = sin_cos(angle);
    const double factor = angle == 0 ? 1 : (k % 2 == 0 ? 2 : -2) * std::pow(sin / angle, power);
    // `angle` is nh/2, so cos nφᵢ = cos((2i + 1) angle). That follows from its three-term
    // recurrence in i.
    double previous = factor * cos, value = previous;
    for (Index i = 0; i < half; ++i) {
      coefficients[i][k] = value;
      previous = std::exchange(value, (2 - 4 * sin * sin) * value - previous);
    }
  }
  return coefficients;
}

/// Returns the forces of the cells on the first half that have these coefficients of the terms.
Numbers forces_of_terms(const Matrix& coefficients, const double* terms) {
  Numbers scaled(coefficients.columns()), forces(coefficients.rows());
  for (Index i = 0; i < coefficients.rows(); ++i) {
    for (Index k = 0; k < coefficients.rows(); ++k) scaled[k] += square(coefficients[i][k]);
  }
  for (Index k = 0; k < coefficients.rows(); ++k) scaled[k] = terms[k] / scaled[k];
  for (Index i = 0; i < coefficients.rows(); ++i)
    forces[i] = inner_product(coefficients[i], scaled.data(), coefficients.columns());
  return forces;
}

/// Copies a packed symmetric matrix into a square of another, which starts at `corner`.
void unpack(const double* packed, Index size, double* corner, Index step) {
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j <= i; ++j) corner[i * step + j] = corner[j * step + i] = *packed++;
  }
}

/// Returns C F Cᵀ for a symmetric F, given the coefficients C and their transpose.
Matrix between_cells(const Matrix& between_terms, const Matrix& coefficients,
                     const Matrix& transposed) {
  const Index size = coefficients.rows();
  Matrix product(size, size);
  multiply_part(coefficients, between_terms * transposed, product[0],
                [](Index i) { return i + 1; });
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < i; ++j) product[j][i] = product[i][j];
  }
  return product;
}

Strided first_pairs(const Matrix& across, Index strips) {
  return {across[0], pair_count(strips), across.columns(), 1};
}

}  // namespace

BondedFlexibility::BondedFlexibility(const Matrix& across, Index splines, Index strips)
    : half_(splines / 2), strips_(strips) {
  for (const Family family : families_along) {
    const Matrix packed = integrate_products(first_pairs(across, strips), family, half_);
    Matrix between_terms(strips * half_, strips * half_);
    for (Index k = 0; k < strips; ++k) {
      for (Index l = 0; l < strips; ++l)
        unpack(packed[pair_index(k, l)], half_,
               between_terms[(strips - 1 - k) * half_] + (strips - 1 - l) * half_,
               between_terms.columns());
    }
    equations_.emplace_back(std::move(between_terms), (strips - 1) * half_);
    coefficients_.push_back(chebyshev_coefficients(splines, family, spline_power));
  }
}

void BondedFlexibility::add_to(Matrix& equations) const {
  const Index last = 2 * half_ - 1;
  Matrix condensed(half_, half_);
  for (std::size_t family = 0; family < families_along.size(); ++family) {
    const Matrix& along = coefficients_[family];
    for (Index i = 0; i < half_; ++i)
      std::copy_n(equations_[family].complement(i), half_, condensed[i]);
    const Matrix between_splines = between_cells(condensed, along, along.transposed_copy(half_));
    const double parity = families_along[family] == Family::odd ? -1 : 1;
    for (Index i = 0; i < half_; ++i) {
      for (Index j = 0; j < half_; ++j) {
        const double entry = between_splines[i][j];
        equations[i][j] += entry;
        equations[last - i][last - j] += entry;
        equations[i][last - j] += parity * entry;
        equations[last - i][j] += parity * entry;
      }
    }
  }
}

Numbers BondedFlexibility::share_among_strips(std::span<const double> spline_forces) const {
  const Index splines = 2 * half_;
  const Matrix across = chebyshev_coefficients(2 * strips_, Family::even, strip_power);
  Numbers forces(splines * strips_), unit_term(strips_);
  for (std::size_t family = 0; family < families_along.size(); ++family) {
    const Matrix& along = coefficients_[family];
    const double parity = families_along[family] == Family::odd ? -1 : 1;
    Numbers terms(padded(strips_ * half_));
    for (Index i = 0; i < half_; ++i) {
      const double force = spline_forces[i] + parity * spline_forces[splines - 1 - i];
      for (Index n = 0; n < half_; ++n) terms[(strips_ - 1) * half_ + n] += force * along[i][n];
    }
    equations_[family].substitute(terms);
    for (Index k = 0; k < strips_; ++k) {
      const Numbers by_spline = forces_of_terms(along, &terms[(strips_ - 1 - k) * half_]);
      unit_term[k] = 1;
      const Numbers by_strip = forces_of_terms(across, unit_term.data());
      unit_term[k] = 0;
      for (Index q = 0; q < strips_; ++q) {
        for (Index i = 0; i < half_; ++i) {
          forces[q * splines + i] += 0.5 * by_strip[q] * by_spline[i];
          forces[(q + 1) * splines - 1 - i] += 0.5 * parity * by_strip[q] * by_spline[i];
        }
      }
    }
  }
  return forces;
}

StripFlexibility::StripFlexibility(const Matrix& across, Index splines, Index strips)
    : half_(splines / 2), strips_(strips), blocks_(pair_count(strips)) {
  const Matrix of_strips = chebyshev_coefficients(2 * strips, Family::even, strip_power);
  // Its shape is [pair of strips][node ξ].
  Matrix by_strips(pair_count(strips), across.columns());
  for (Index q = 0; q < strips; ++q) {
    for (Index r = 0; r <= q; ++r) {
      for (Index k = 0; k < strips; ++k) {
        for (Index l = 0; l < strips; ++l)
          add_scaled(by_strips[pair_index(q, r)], of_strips[q][k] * of_strips[r][l],
                     across[pair_index(k, l)], across.columns());
      }
    }
  }
  Matrix between_terms(half_, half_);
  for (const Family family : families_along) {
    const Matrix packed = integrate_products(by_strips, family, half_);
    const Matrix along = chebyshev_coefficients(splines, family, spline_power);
    const Matrix along_transposed = along.transposed_copy(half_);
    for (Index pair = 0; pair < pair_count(strips); ++pair) {
      unpack(packed[pair], half_, between_terms[0], between_terms.columns());
      const Matrix between_splines = between_cells(between_terms, along, along_transposed);
      auto& [same, opposite] = blocks_[pair];
      if (family == Family::even) {
        same = opposite = between_splines;
      } else {
        add_scaled(same[0], 1, between_splines[0], std::ssize(same.values()));
        add_scaled(opposite[0], -1, between_splines[0], std::ssize(same.values()));
      }
      checkpoint();
    }
  }
}

StripFlexibility::Place StripFlexibility::place_of(Index force) const {
  const Index splines = 2 * half_, i = force % splines;
  return {force / splines, std::min(i, splines - 1 - i), i < half_ ? 0 : 1};
}

Matrix StripFlexibility::between(std::span<const Index> forces, Index rows, Index columns) const {
  std::vector<Place> places;
  for (const Index force : forces) places.push_back(place_of(force));
  Matrix flexibility(rows, columns);
  // For one row, this is where each strip's entries on each side lie.
  std::vector<const double*> sources(2 * strips_);
  for (Index i = 0; i < std::ssize(places); ++i) {
    const auto [strip, spline, side] = places[i];
    for (Index k = 0; k < 2 * strips_; ++k)
      sources[k] = blocks_[pair_index(strip, k / 2)][side ^ (k % 2)][spline];
    double* to = flexibility[i];
    for (const Place& other : places) *to++ = sources[2 * other.strip + other.side][other.spline];
  }
  return flexibility;
}

Numbers StripFlexibility::deflections(std::span<const double> forces) const {
  // Row 2 × strip + side is that side of a strip, from the beam's end to its middle.
  Matrix sums(2 * strips_, half_);
  for (Index i = 0; i < std::ssize(forces); ++i) {
    const auto [strip, spline, side] = place_of(i);
    for (Index k = 0; k < 2 * strips_ && forces[i] != 0; ++k)
      add_scaled(sums[k], forces[i], blocks_[pair_index(strip, k / 2)][side ^ (k % 2)][spline],
                 sums.columns());
  }
  Numbers found(forces.size());
  for (Index i = 0; i < std::ssize(forces); ++i) {
    const auto [strip, spline, side] = place_of(i);
    found[i] = sums[2 * strip + side][spline];
  }
  return found;
}

}  // namespace springbed::SPRINGBED_ISA::ground
