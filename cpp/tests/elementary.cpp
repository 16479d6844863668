// The vector functions against the C library's in long double, for the instruction set that this
// file is compiled for.
#include <cfloat>
#include <cstdio>
#include <random>

#include "math/trigonometry.hpp"

using namespace springbed;
using namespace springbed::SPRINGBED_ISA;

namespace {

using Exact = long double;
// With MSVC and on Apple silicon it is no wider than double.
constexpr double own_error = LDBL_MANT_DIG > DBL_MANT_DIG ? 0 : 1;
#if defined(__MINGW32__)
constexpr double widest_angle = 10;  // beyond which its sine has too few digits of π to judge by
#else
constexpr double widest_angle = 1e6;
#endif
int failures = 0;

struct Function {
  const char* name;
  Real (*ours)(Real);
  Exact (*exact)(Exact);
  double tolerance;        // in units of DBL_EPSILON
  double floor = DBL_MIN;  // below which the error counts as absolute

  void check(double x) const {
    const double found = lane_of(ours(x), lanes - 1);
    const Exact expected = exact(x);
    const auto rounded = static_cast<double>(expected);
    if (found == rounded || (std::isnan(found) && std::isnan(rounded))) return;
    const Exact error = std::abs(found - expected) / (DBL_EPSILON * max(abs(rounded), floor));
    if (error <= tolerance + own_error) return;
    if (++failures < 20) std::printf("%s(%.17g) is %.17g, not %.17g\n", name, x, found, rounded);
  }

  /// At the special values, and at magnitudes spread evenly in their logarithms.
  void check(std::initializer_list<double> specials, double least, double most,
             bool negative) const {
    for (const double x : specials) check(x);

    std::mt19937 random(1);
    std::uniform_real_distribution<double> exponent(std::log(least), std::log(most));
    std::uniform_real_distribution<double> usual(0.3, 3);
    for (int i = 0; i < 20'000; ++i) {
      const double x = i % 4 < 2 ? std::exp(exponent(random)) : usual(random);
      check(negative && i % 2 == 0 ? -x : x);
    }
  }
};

// The call goes to the vector function for Real, and to the library's for long double.
#define BOTH(f) #f, [](Real x) { return f(x); }, [](Exact x) { return std::f(x); }

void check_all() {
  constexpr double tiny = std::numeric_limits<double>::denorm_min(), nan = not_a_number;
  Function{BOTH(exp), 1.5}.check(
      {nan, 0, infinity, -infinity, 1e300, -1e300, 709.7, 709.8, -745, -746}, 1e-20, 2e3, true);
  Function{BOTH(expm1), 2}.check({nan, 0, tiny, -infinity, -1e300}, 1e-20, 700, true);
  Function{BOTH(log), 2.5}.check(
      {nan, 0, -0.0, -1, 1, 1 - 1e-16, 1 + 1e-15, tiny, DBL_MAX, infinity, -infinity}, 1e-320,
      1e308, false);
  Function{BOTH(log1p), 3}.check({nan, 0, -1, -2, -0.5, -1e-17, DBL_MAX, infinity}, 1e-300, 1e300,
                                 false);
  Function{"reciprocal", [](Real x) { return reciprocal(x); }, [](Exact x) { return 1 / x; }, 1}
      .check({nan, 0, -0.0, tiny, -tiny, infinity, -infinity}, 1e-307, 1e307, true);
  Function{"inverse_sqrt", [](Real x) { return inverse_sqrt(x); },
           [](Exact x) { return 1 / std::sqrt(x); }, 1.5}
      .check({nan, 0, -1, tiny, infinity}, 1e-320, 1e308, false);
  Function{"sin", [](Real x) { return sin_cos(x).sin; }, [](Exact x) { return std::sin(x); }, 2.5,
           1e-3}
      .check({nan, 0, pi, infinity}, 1e-20, widest_angle, true);
  Function{"cos", [](Real x) { return sin_cos(x).cos; }, [](Exact x) { return std::cos(x); }, 2.5,
           1e-3}
      .check({nan, 0, pi / 2, infinity}, 1e-20, widest_angle, true);
  Function{"angle_of", [](Real y) { return angle_of(Real(1.0), y); },
           [](Exact y) { return std::atan(y); }, 3.5}
      .check({0, 1, 0.2}, 1e-300, 1e300, true);
}

}  // namespace

int count_failures() {
  check_all();
  return failures;
}
