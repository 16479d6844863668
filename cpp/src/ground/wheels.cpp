#include "ground/wheels.hpp"

#include "math/bessel.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

namespace h = declared::halfspace;

// These give 1e-8 where the response has poles at 30° from the real axis.
constexpr double wheel_step = 0.19;
constexpr double m_at_bend = 18;  // times the span
constexpr double last_m = 23;     // times the reach

}  // namespace

bool Wheels::are_all(const halfspace::Loads& loads) {
  constexpr Index most = 24;
  const Index others = loads[h::force].size() + loads[h::x0].size() +
                       loads[h::vertex_count].size() + loads[h::strip_count].size();
  return others == 0 && !halfspace::has_endless_loads(loads) && loads[h::radius].size() <= most;
}

Real Wheels::span_of(const halfspace::Loads& loads, const halfspace::FieldPoints& at, Real reach) {
  Real span = 0.5 * reach;
  for (Index i = 0; i < loads[h::radius].size(); ++i) {
    const Real X = loads[h::circle_x][i] - at.x, Y = loads[h::circle_y][i] - at.y;
    span = max(span, sqrt(X * X + Y * Y) + loads[h::radius][i]);
  }
  return where(span < 100.0 * reach, leading_bits(span, 1) + 1.0 / unit_scale(span), infinity);
}

Wheels::Spectra& Wheels::spectra_at(const Place& place, bool are_loads_alike) {
  for (Spectra& spectra : spectra_) {
    if (are_loads_alike && spectra.place == place) return spectra;
  }
  Spectra& spectra = spectra_[oldest_++ % spectra_.size()];
  spectra.place = place;
  spectra.values.clear();
  return spectra;
}

SPRINGBED_NOINLINE Wheels::Spectrum Wheels::spectrum(const halfspace::Loads& loads, Index lane,
                                                     const Place& place, Index vector) {
  const auto [unit_m, weight] = nodes_.at(vector, [](Index own) {
    const Real grown =
        exp(wheel_step * from_lanes([&](Index i) { return static_cast<double>(own * lanes + i); }));
    return Nodes{m_at_bend * log1p(grown), m_at_bend * wheel_step * grown / (1.0 + grown)};
  });
  const Real m = unit_m * (1 / place.span);
  Spectrum sum{m, 0.0, 0.0, 0.0, 0.0, 0.0};
  for (Index i = 0; i < loads[h::radius].size(); ++i) {
    const auto own = [&](Slot<h::loads> input) { return loads[input].of_lane(lane)[i]; };
    const double radius = own(h::radius);
    const double dx = place.x - own(h::circle_x), dy = place.y - own(h::circle_y);
    const double distance = sqrt(dx * dx + dy * dy);
    const double cos = distance > 0 ? dx / distance : 0, sin = distance > 0 ? dy / distance : 0;
    const Real load = own(h::circle_pressure) * square(radius / place.span) * weight * unit_m *
                      bessel_pair(m * radius).j1_over_x;
    const auto [j0, j1_over_x] = bessel_pair(m * distance);
    const Real first = load * j1_over_x * m, second = load * (2.0 * j1_over_x - j0);
    sum = {m,
           sum.even + load * j0,
           sum.cos + second * (cos * cos - sin * sin),
           sum.sin + second * (2 * sin * cos),
           sum.x + first * dx,
           sum.y + first * dy};
  }
  return sum;
}

WheelSums Wheels::sum(Wanted wanted, const halfspace::Loads& loads, Index lane, const Place& place,
                      const Sounding& sounding, const Remainder& remainder) {
  Spectra& spectra = spectra_at(
      place, halfspace::Circle::are_alike(loads) && loads[h::circle_pressure].is_alike());
  if (span_ != place.span || sounding_ != sounding) {
    span_ = place.span;
    sounding_ = sounding;
    waves_.clear();
  }
  // The terms end as a geometric series, in which a deflection falls as m and a stress as m².
  static const std::array falls{exp(-wheel_step), exp(-2 * wheel_step)};
  const double fall = falls[wanted == Wanted::deflection ? 0 : 1];
  const double top = last_m / m_at_bend * place.span / remainder.reach;
  const double settled_m = 0.1 / max(place.span, sounding.extent());

  std::array<Real, 7> sums;
  sums.fill(Real(0.0));
  Real size(0.0);
  std::array<double, 2> last{};  // the two terms that are watched, at the least m so far
  constexpr Index least_vector = -400 / lanes;
  for (auto vector = static_cast<Index>(top / wheel_step) / lanes; vector > least_vector;
       --vector) {
    const auto spectrum_of = [&](Index own) -> const Spectrum& {
      return spectra.values.at(own, [&](Index i) { return spectrum(loads, lane, place, i); });
    };
    const Wave& wave =
        waves_.at(vector, [&](Index i) { return remainder.at(sounding, spectrum_of(i).m); });
    const auto& [m, even, cos, sin, x, y] = spectrum_of(vector);
    const std::array terms{even * wave.w, even * wave.normal, even * wave.u, cos * wave.u,
                           sin * wave.u,  x * wave.shear,     y * wave.shear};
    for (std::size_t i = 0; i < terms.size(); ++i) sums[i] += terms[i];
    const std::array watched{terms[wanted == Wanted::deflection ? 0 : 1],
                             terms[static_cast<std::size_t>(wanted)]};
    size += abs(watched[0]) + abs(watched[1]);
    double departure = 0;  // from that series
    for (std::size_t i = 0; i < watched.size(); ++i) {
      const double before = lanes > 1 ? lane_of(watched[i], 1 % lanes) : last[i];
      last[i] = lane_of(watched[i], 0);
      departure += abs(last[i] - fall * before);
    }
    if (lane_of(m, 0) < settled_m && !(departure > 1e-9 * sum_of_lanes(size))) break;
  }
  const auto total = [&](std::size_t i) { return sum_of_lanes(sums[i]); };
  const double tail = fall / (1 - fall);
  return {total(0) + tail * last[0],
          total(1) + tail * last[0],
          total(2) + tail * last[1],
          total(3),
          total(4),
          total(5),
          total(6)};
}

}  // namespace springbed::SPRINGBED_ISA::ground
