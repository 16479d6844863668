// This file evaluates the weights W of hankel_filter.hpp, and interpolates them at Chebyshev points
// to make the filter matrices. Each matrix is made once, when it is first used.
#include "ground/hankel_filter.hpp"

#include "math/complex.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

constexpr double nyquist_frequency = pi / log_spacing;
/// This is the width of the window H. A wider one makes W die out sooner, but cuts off more of the
/// layers' response.
constexpr double window_width = 2.5;
/// The integral over ω ends this many widths beyond the Nyquist frequency, where H is 1e-17.
constexpr double window_tail = 8.5;
/// The midpoint rule in ω has this step. It repeats W at intervals of 2π/step = 50 in ln x, which
/// is far more than the range over which it is used.
constexpr double frequency_step = 0.125;
/// The rows of a filter go down this many octaves from mr = 1. There B is 1 to within rounding.
constexpr Index small_argument_octaves = 26;

/// Returns B(x) by its power series, for x ≤ 1. There the low-pass filter leaves B as it is.
Real bessel_series(double order, Real x) {
  // The first term that is left out is below rounding.
  constexpr int last_term = 10;
  Real sum(1.0);
  for (int i = last_term; i > 0; --i) sum = 1.0 - sum * x * x * (0.25 / (i * (i + order)));
  return sum;
}

/// Replaces the `piece_terms` values at `points` by the coefficients of the polynomial through
/// them, lowest power first. It uses Newton's divided differences.
void to_coefficients(const std::array<double, piece_terms>& points, double* values) {
  for (Index k = 1; k < piece_terms; ++k) {
    for (Index i = piece_terms - 1; i >= k; --i)
      values[i] = (values[i] - values[i - 1]) / (points[i] - points[i - k]);
  }
  for (Index k = piece_terms - 2; k >= 0; --k) {
    for (Index i = k; i < piece_terms - 1; ++i) values[i] -= points[k] * values[i + 1];
  }
}

/// This is the function W for one order ν.
class FilterWeight {
 public:
  explicit FilterWeight(double order)
      : spectrum_(static_cast<std::size_t>((nyquist_frequency + window_tail * window_width) /
                                           frequency_step)) {
    for (std::size_t i = 0; i < spectrum_.size(); ++i) {
      const double frequency = (static_cast<double>(i) + 0.5) * frequency_step;
      const double window =
          0.5 * std::erfc((frequency - nyquist_frequency) / (std::numbers::sqrt2 * window_width));
      const ComplexScalar s{1, frequency};
      const ComplexScalar mellin = std::exp((s - 1.0) * std::numbers::ln2 + log_gamma(order + 1) +
                                            log_gamma(0.5 * s) - log_gamma(order + 1 - 0.5 * s));
      spectrum_[i] = window * log_spacing * frequency_step / pi * mellin;
    }
  }

  /// Sums over the frequencies by Horner's rule, since their x^(-iω) form a geometric sequence.
  SPRINGBED_NOINLINE Real operator()(Real log_x) const {
    const auto [sin, cos] = sin_cos(0.5 * frequency_step * log_x);
    const Complex first{cos, -sin}, ratio = first * first;
    Complex sum{0.0, 0.0};
    for (std::size_t i = spectrum_.size(); i-- > 0;)
      sum = sum * ratio + Complex{spectrum_[i].real(), spectrum_[i].imag()};
    return (sum * first).re * exp(-log_x);
  }

 private:
  /// Item i is (Δ/π) H M dω at ω = (i + ½) dω, where dω is the `frequency_step`.
  std::vector<ComplexScalar> spectrum_;
};

SPRINGBED_NOINLINE Matrix make_filter(double order) {
  const FilterWeight weight(order);
  constexpr double piece_length = 2.0 / pieces_per_octave;
  // These are the Chebyshev points of a piece, measured from its start.
  std::array<double, piece_terms> points;
  // This is ln r less its value at the octave's start, with the shape [piece][point].
  std::array<double, octave_terms> log_r;
  for (Index i = 0; i < octave_terms; ++i) {
    const Index piece = i / piece_terms, point = i % piece_terms;
    points[point] = piece_length *
                    square(std::sin(pi * (static_cast<double>(point) + 0.5) / (2 * piece_terms)));
    log_r[i] = 0.5 * log(1 + 0.5 * (static_cast<double>(piece) * piece_length + points[point]));
  }
  // From this row on, mr is at most 1 over the whole octave.
  constexpr Index first_series_row = unit_argument_row + samples_per_octave / 2;
  Matrix filter(unit_argument_row + small_argument_octaves * samples_per_octave, octave_terms);
  for (Index row = 0; row < filter.rows(); ++row) {
    for (Index i = 0; i < octave_terms; i += lanes) {
      const Real log_x =
          load(&log_r[i]) + static_cast<double>(unit_argument_row - row) * log_spacing;
      store(filter[row] + i, row < first_series_row
                                 ? weight(log_x)
                                 : log_spacing * bessel_series(order, exp(log_x)));
    }
    for (Index i = 0; i < octave_terms; i += piece_terms) to_coefficients(points, filter[row] + i);
  }
  return filter;
}

template <int twice_order>
const Matrix& cached_filter() {
  static const Matrix filter = make_filter(0.5 * twice_order);
  return filter;
}

}  // namespace

// The recurrence Γ(z + 1) = z Γ(z) moves z to the right until Stirling's series holds.
SPRINGBED_NOINLINE ComplexScalar log_gamma(ComplexScalar z) {
  // From |z| = 16 on, the first term that the series leaves out is about 1e-16.
  constexpr double min_squared_modulus = 256;
  ComplexScalar product = 1;
  for (; z.real() < 0 || std::norm(z) < min_squared_modulus; z += 1.0) product *= z;
  const ComplexScalar per_z = 1.0 / z, t = per_z * per_z;
  const ComplexScalar series =
      per_z * (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188.0))));
  return (z - 0.5) * std::log(z) - z + 0.5 * log(2 * pi) + series - std::log(product);
}

const Matrix& filter_matrix(Bessel bessel) {
  // These are in the order of the enumeration.
  constexpr std::array filters{cached_filter<-1>, cached_filter<0>, cached_filter<1>,
                               cached_filter<2>};
  return filters[static_cast<std::size_t>(bessel)]();
}

}  // namespace springbed::SPRINGBED_ISA::ground
