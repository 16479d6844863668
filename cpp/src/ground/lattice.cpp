#include "ground/lattice.hpp"

#include "math/complex.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// The spectrum is cut off smoothly about the lattice's limit. The smoother that is, the sooner the
/// filter ends, and the more of the response is lost.
constexpr double cut_off = pi / lattice_step;
constexpr double cut_width = 2.5;
constexpr double frequency_step = 0.125;

/// Below 1, where the lattice carries all of it.
Real bessel_series(double order, Real x) {
  Real sum(1.0);
  for (int i = 10; i > 0; --i) sum = 1.0 - sum * x * x * (0.25 / (i * (i + order)));
  return sum;
}

/// Turns the values at `points` into the coefficients of their polynomial, by Newton's differences.
void interpolate(const std::array<double, piece_terms>& points, double* values) {
  for (Index k = 1; k < piece_terms; ++k) {
    for (Index i = piece_terms - 1; i >= k; --i)
      values[i] = (values[i] - values[i - 1]) / (points[i] - points[i - k]);
  }
  for (Index k = piece_terms - 2; k >= 0; --k) {
    for (Index i = k; i < piece_terms - 1; ++i) values[i] -= points[k] * values[i + 1];
  }
}

/// The part of Γ(ν + 1) (2/x)^ν J_ν(x) that the lattice carries, times the lattice's step. It is
/// the inverse of that function's Mellin transform, on the line Re s = 1.
class FilteredBessel {
 public:
  explicit FilteredBessel(double order)
      : spectrum_(static_cast<std::size_t>((cut_off + 8.5 * cut_width) / frequency_step)) {
    for (std::size_t i = 0; i < spectrum_.size(); ++i) {
      const double frequency = (static_cast<double>(i) + 0.5) * frequency_step;
      const double kept =
          0.5 * std::erfc((frequency - cut_off) / (std::numbers::sqrt2 * cut_width));
      const Exponent s{1, frequency};
      const Exponent mellin = std::exp((s - 1.0) * std::numbers::ln2 + log_gamma(order + 1) +
                                       log_gamma(0.5 * s) - log_gamma(order + 1 - 0.5 * s));
      spectrum_[i] = kept * lattice_step * frequency_step / pi * mellin;
    }
  }

  SPRINGBED_NOINLINE Real operator()(Real log_x) const {
    const auto [sin, cos] = sin_cos(0.5 * frequency_step * log_x);
    const Complex half{cos, -sin}, turn = half * half;
    Complex sum{0.0, 0.0};
    for (std::size_t i = spectrum_.size(); i-- > 0;)
      sum = sum * turn + Complex{spectrum_[i].real(), spectrum_[i].imag()};
    return (sum * half).re * exp(-log_x);
  }

 private:
  std::vector<Exponent> spectrum_;
};

SPRINGBED_NOINLINE Matrix make_filter(double order) {
  const FilteredBessel filtered(order);
  constexpr double piece_length = 2.0 / pieces_per_octave;
  std::array<double, piece_terms> points;  // Chebyshev's
  std::array<double, octave_terms> log_r;
  for (Index i = 0; i < octave_terms; ++i) {
    const Index piece = i / piece_terms, own = i % piece_terms;
    points[own] =
        piece_length * square(std::sin(pi * (static_cast<double>(own) + 0.5) / (2 * piece_terms)));
    log_r[i] = 0.5 * log(1 + 0.5 * (static_cast<double>(piece) * piece_length + points[own]));
  }
  Matrix filter(first_row + 26 * steps_per_octave, octave_terms);
  for (Index row = 0; row < filter.rows(); ++row) {
    for (Index i = 0; i < octave_terms; i += lanes) {
      const Real log_x = load(&log_r[i]) + static_cast<double>(first_row - row) * lattice_step;
      store(filter[row] + i, row < first_row + steps_per_octave / 2
                                 ? filtered(log_x)
                                 : lattice_step * bessel_series(order, exp(log_x)));
    }
    for (Index i = 0; i < octave_terms; i += piece_terms) interpolate(points, filter[row] + i);
  }
  return filter;
}

template <int twice_order>
const Matrix& kept_filter() {
  static const Matrix filter = make_filter(0.5 * twice_order);
  return filter;
}

}  // namespace

// Stirling's series, from far enough to the right.
SPRINGBED_NOINLINE Exponent log_gamma(Exponent z) {
  Exponent passed = 1;
  for (; z.real() < 0 || std::norm(z) < 256; z += 1.0) passed *= z;
  const Exponent per_z = 1.0 / z, t = per_z * per_z;
  const Exponent series =
      per_z * (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188.0))));
  return (z - 0.5) * std::log(z) - z + 0.5 * log(2 * pi) + series - std::log(passed);
}

const Matrix& filter_of(Bessel bessel) {
  constexpr std::array kept{kept_filter<-1>, kept_filter<0>, kept_filter<1>, kept_filter<2>};
  return kept[static_cast<std::size_t>(bessel)]();
}

}  // namespace springbed::SPRINGBED_ISA::ground
