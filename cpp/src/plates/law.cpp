// The law of a chain's plates, from their sizes and soil or from a test.
#include "batch/table.hpp"
#include "math/least_squares.hpp"
#include "math/places.hpp"
#include "plates/inverse.hpp"

namespace springbed::SPRINGBED_ISA {
namespace plates {
namespace {

/// Eqs. 5, 6 and 10, which hold in m, kN, kPa and degrees.
struct Law : Declaration {
  static constexpr auto name = "plates.Chain";
  static constexpr std::array inputs{p::width,    p::height,   p::depth,          p::rod_lengths,
                                     p::rod_EA,   p::cohesion, p::friction_angle, p::k1,
                                     p::exponent, units};
  static constexpr std::array outputs{p::log_constant.transposable(), p::flexibility.transposable(),
                                      p::turn.transposable(), p::plate_k1};

  static void run(Cases<Law>& cases) {
    const Index count = cases.rows(p::width).size();
    if (count == 0) cases.refuse(p::no_plates);
    const Real metre = read_units(cases).metre;
    const Real kilonewton = read_units(cases).kilonewton;
    const auto within = [](Real value, double low, double high) {
      return value > low - 1e-9 && value < high + 1e-9;
    };
    Scratch<Real> log_constant(count), flexibility(count), turn(count), k1(count);
    for (Index i = 0; i < count; ++i) {
      const Real b = cases.rows(p::width)[i] / metre;
      const Real h = cases.rows(p::height)[i] / metre;
      const Real depth = cases.rows(p::depth)[i] / metre;
      const Real angle = cases.rows(p::friction_angle)[i];
      const Real cohesion = cases.rows(p::cohesion)[i] * metre * metre / kilonewton;
      const Real soil = angle * (angle - 5.0) / 5.0 + cohesion;
      cases.require(not_beyond(h, depth), p::above_ground, i);
      cases.require(soil > 0.0, p::weak_soil, i);
      cases.require(within(b, 0.5, 1.4) && within(h, 0.5, 1.4), p::untested_size, i);
      cases.require(within(depth, 2, 8), p::untested_depth, i);
      cases.require(within(b / h, 2.0 / 3, 1.5), p::untested_shape, i);
      cases.require(within(cohesion, 5, 200) && within(angle, 10, infinity), p::untested_soil, i);
      if (i + 1 < count) {
        const Real size = max(max(cases.rows(p::width)[i], cases.rows(p::height)[i]),
                              max(cases.rows(p::width)[i + 1], cases.rows(p::height)[i + 1]));
        cases.require(not_beyond(size, cases.rows(p::rod_lengths)[i]), p::crowded, i);
      }

      const Real centre = depth - 0.5 * h;
      k1[i] = cases.has(p::k1) ? cases.rows(p::k1)[i] : 6.0162 * square((b + 0.5) / (2.0 * b));
      const Real constant = k1[i] * soil * b * h * (centre - h * h / (12.0 * centre));
      log_constant[i] =
          log(constant * kilonewton) - (cases.rows(p::exponent)[i] + 1.0) * log(metre);
      flexibility[i] = cases.rows(p::rod_lengths)[i] / cases.rows(p::rod_EA)[i];
      turn[i] = 1.0 / (centre * metre);
    }
    cases.set(p::log_constant, log_constant);
    cases.set(p::flexibility, flexibility);
    cases.set(p::turn, turn);
    cases.set(p::plate_k1, k1);
  }
};

/// A fit takes its readings as the vectors of a block, so that each has the same plates.
struct SamePlate {
  Plate plate;

  const Plate& operator[](Index /*reading*/) const { return plate; }
};

struct TrialLaws {
  std::span<const SamePlate> plates;

  [[nodiscard]] Index size() const { return std::ssize(plates); }
  const SamePlate& operator[](Index i) const { return plates[i]; }
};

/// One k1 and one exponent for all plates, with the least squared error in the logarithm of load.
struct Fit : Declaration {
  static constexpr auto name = "plates.fit";
  static constexpr Quantity displacements =
      p::head_displacement.within(range::positive).per("reading");
  static constexpr Quantity loads = p::head_load.within(range::positive).per("reading");
  static constexpr auto inputs = p::law + std::array{p::plate_k1, units, displacements, loads};
  static constexpr std::array outputs{p::k1.per(""), p::exponent.per(""), p::residuals};

  static void run(Cases<Fit>& cases) {
    const Index count = cases.rows(p::log_constant).size();
    const Rows measured = cases.rows(displacements);
    Real spread(0.0);
    for (Index j = 1; j < measured.size(); ++j) spread += abs(measured[j] - measured[0]);
    if (!cases.require(spread > 0.0, p::one_reading)) return;

    Scratch<SamePlate> trial(count);
    const Real log_metre = log(read_units(cases).metre);
    const auto evaluate = [&](Real log_k1, Real log_power, std::span<Real> errors) {
      const Real power = exp(log_power);
      for (Index i = 0; i < count; ++i) {
        const Real shift = log_k1 - log(cases.rows(p::plate_k1)[i]) +
                           (cases.rows(p::exponent)[i] + 1.0 - power) * log_metre;
        trial[i] = {{cases.rows(p::log_constant)[i] + shift, power, cases.rows(p::flexibility)[i]}};
      }
      TrialLaws laws{trial};
      for (Index first = 0; first < measured.size(); first += block_vectors) {
        const Index size = std::min(block_vectors, measured.size() - first);
        PerVector<Real> targets;
        PerVector<Inverse> found;
        for (Index j = 0; j < size; ++j) targets[j] = measured[first + j];
        invert(laws, Given::displacement, std::span(targets).first(size),
               std::span(found).first(size));
        for (Index j = 0; j < size; ++j)
          errors[first + j] = log(cases.rows(loads)[first + j]) - found[j].log_answer;
      }
    };
    Scratch<Real> residuals(measured.size());
    constexpr double least_log_power = -5;
    const auto [log_k1, log_power] =
        fit_two(evaluate, {std::log(4.0), std::log(0.5)}, least_log_power, residuals);
    cases.require(abs(log_k1) < 25.0 && log_power > least_log_power && log_power <= std::log(2.0),
                  p::no_fit);
    cases.set(p::k1, exp(log_k1));
    cases.set(p::exponent, expm1(log_power));
    cases.set(p::residuals, residuals);
  }
};

constexpr std::array plate_law_recipes{Recipe{Fit::name, {{{Law::name, "_"}, {Fit::name}}}}};

}  // namespace
}  // namespace plates

extern constinit const Topic plate_law_topic{kernel_table<plates::Law, plates::Fit>,
                                             plates::plate_law_recipes};

}  // namespace springbed::SPRINGBED_ISA
