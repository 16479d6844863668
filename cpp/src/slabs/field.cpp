// This file forms the amplitudes that field.hpp states, and sums the series on a grid of points. It
// first collects the sources into one series for each line of constant v, and then sums that at
// each u.
#include "slabs/field.hpp"

#include "basics/workspace.hpp"
#include "slabs/disc.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// These name the rows of a LineSeries.
enum Term : std::uint8_t { of_w, of_uu, of_vv, of_uv, term_count };

/// These are positions among the sources of a Series.
constexpr std::size_t low_edge = 0, high_edge = 1, first_disc = 2;

/// The taper starts at this fraction of the modes. An earlier start is smoother, but leaves fewer
/// modes whole to resolve narrow loads.
constexpr double taper_start = 0.4;

/// Returns factors that end the moments' series smoothly. If it were cut off after M modes, it
/// would converge only as M^-1.7 at an edge. The polynomial falls from 1 to 0 with three zero
/// derivatives at each end.
Numbers taper_of(Index count) {
  Numbers taper(count);
  const double per_mode = 1 / ((1 - taper_start) * static_cast<double>(count));
  for (Index m = 0; m < count; ++m) {
    const double t = max(1 - static_cast<double>(count - m) * per_mode, 0.0);
    taper[m] = 1 - square(t * t) * (35 + t * (-84 + t * (70 - 20 * t)));
  }
  return taper;
}

/// Stores one vector of a source's complex amplitudes.
void put(Matrix& amplitude, Index i, const Complex& value) {
  store(amplitude[0] + i, value.re);
  store(amplitude[1] + i, value.im);
}

void add_to(double* to, Real value) { store(to, load(to) + value); }

double sign_of(double x) { return x == 0 ? 0 : copysign(1.0, x); }

}  // namespace

PanelField::PanelField(PanelState state)
    : state_(std::move(state)), long_axis_(state_.size[1] > state_.size[0] ? 1 : 0) {
  for (const Index axis : {0, 1}) {
    const Index count = state_.edge_terms[axis].columns();
    series_[axis] = {Harmonics::all(state_.size[axis], count), taper_of(count), {}, {}};
    add_edges(axis);
  }
  add_patches();
}

/// Adds the sources of the low and the high edge to one axis's series.
void PanelField::add_edges(Index axis) {
  const Harmonics& harmonics = series_[axis].harmonics;
  const Matrix& edge_terms = state_.edge_terms[axis];
  const double breadth = state_.size[1 - axis];
  const std::vector<LoadTransform> transforms =
      transform_of(axis == long_axis_ ? state_.patches : Patches{}, axis, harmonics, breadth);
  Matrix at_low(2, harmonics.size()), at_high(2, harmonics.size());
  for (Index i = 0; i < harmonics.size(); i += lanes) {
    const ModeShape shape(harmonics, i, breadth, state_.poisson);
    const Complex image_factor{0.0, 0.25 / load(&harmonics.norm[i])};
    const auto of_parity = [&](Index s) {
      return shape.h[s] * (load(edge_terms[PanelState::slope_row + s] + i) * shape.c +
                           Complex{0.0, load(edge_terms[PanelState::shear_row + s] + i)} +
                           image_factor * transforms[i / lanes].of_parity(s));
    };
    const Complex even = of_parity(0), odd = of_parity(1);
    put(at_low, i, even + odd);
    put(at_high, i, even - odd);
  }
  series_[axis].sources.push_back({Source::edge, 0, std::move(at_low)});
  series_[axis].sources.push_back({Source::edge, breadth, std::move(at_high)});
}

/// Adds the sources of the discs, and the steps and bands of the rectangles, to the series along
/// the longer side.
void PanelField::add_patches() {
  const Index axis = long_axis_;
  auto& [harmonics, taper, sources, bands] = series_[axis];
  const auto half_per_norm = [&](Index i) {
    return Complex{0.0, 0.5 / load(&series_[axis].harmonics.norm[i])};
  };
  // A disc's series is used only where the tapered modes have decayed by about exp(-18), which is
  // 1.5e-8.
  constexpr double converged_exponent = 18;
  for (const Disc& disc : state_.patches.discs) {
    const EquivalentForce point(disc);
    Matrix amplitude(2, harmonics.size());
    for (Index i = 0; i < harmonics.size(); i += lanes)
      put(amplitude, i,
          half_per_norm(i) * point.cosine_transform(axis, harmonics, i) / harmonics.root(i));
    const double converged = converged_exponent / (taper_start * harmonics.alpha.back());
    sources.push_back(
        {Source::disc, disc.centre[1 - axis], std::move(amplitude), max(disc.radius, converged)});
  }
  for (const Rectangle& patch : state_.patches.rectangles) {
    Matrix low_step(2, harmonics.size()), high_step(2, harmonics.size());
    Band band{patch.low[1 - axis], patch.high[1 - axis], Numbers(harmonics.size())};
    for (Index i = 0; i < harmonics.size(); i += lanes) {
      // This is B of field.hpp.
      const Complex step_amplitude = cosine_transform(patch, axis, harmonics, i) *
                                     half_per_norm(i) /
                                     Complex{square(load(&harmonics.alpha[i])), 1.0};
      put(low_step, i, Real(-1.0) * step_amplitude);
      put(high_step, i, step_amplitude);
      store(&band.amplitude[i], step_amplitude.re);
    }
    // A step that lies on an edge decays as that edge's modes do, so it is merged into the edge's
    // source. The band then extends beyond the edge, so that a point on the edge counts as inside
    // it.
    if (band.low == 0) {
      add_scaled(sources[low_edge].amplitude[0], 1, low_step[0], 2 * harmonics.size());
      band.low = -infinity;
    } else {
      sources.push_back({Source::step, band.low, std::move(low_step)});
    }
    if (band.high == sources[high_edge].place) {
      add_scaled(sources[high_edge].amplitude[0], -1, high_step[0], 2 * harmonics.size());
      band.high = infinity;
    } else {
      sources.push_back({Source::step, band.high, std::move(high_step)});
    }
    bands.push_back(std::move(band));
  }
}

double PanelField::tail() const {
  double largest = 0;
  for (const Series& series : series_) {
    for (const std::size_t edge : {low_edge, high_edge}) {
      const double* const amplitude = series.sources[edge].amplitude[0];
      Real sum(0.0);
      for (Index i = series.harmonics.size() / 2; i < series.harmonics.size(); i += lanes)
        sum += abs(load(amplitude + i));
      largest = max(largest, sum_of_lanes(sum));
    }
  }
  return largest;
}

void PanelField::LineSeries::extend(Index modes) {
  if (modes <= used) return;
  for (Index term = 0; term < terms.rows(); ++term)
    std::fill(terms[term] + used, terms[term] + modes, 0.0);
  used = modes;
}

/// Sums all the sources and bands of one axis into the series on the line at v.
SPRINGBED_FLATTEN void PanelField::find_line_series(Index axis, double v, Wanted wanted,
                                                    LineSeries& line) const {
  const auto& [harmonics, taper, sources, bands] = series_[axis];
  // A source's modes are dropped once they have decayed by exp(-20), which is 2e-9, or for the
  // moments by exp(-15), which is 3e-7. The moments are promised to fewer digits.
  constexpr double deflection_exponent = 20, moment_exponent = 15;
  Matrix& terms = line.terms;
  line.used = 0;
  for (const Source& source : sources) {
    const double distance = abs(v - source.place);
    if (distance < source.near_field) continue;
    // The factors `of_value` and `of_slope` are the signs of the term and of its derivative by v.
    // On an edge itself, the derivative is taken from inside the panel.
    const double side = sign_of(v - source.place);
    const double away = source.kind == Source::edge ? (source.place == 0 ? 1 : -1) : side;
    const double of_value = source.kind == Source::step ? side : 1;
    const double of_slope = source.kind == Source::step ? -1 : -away;
    const double exponent = wanted == Wanted::deflection ? deflection_exponent : moment_exponent;
    // Since Re r ≥ α, every mode with α > exponent/distance has decayed enough. The sum runs on to
    // the mode whose α is 1 greater than that.
    const double last_mode = (exponent / distance + 1) * state_.size[axis] / pi;
    const Index count =
        padded(static_cast<Index>(min(last_mode + 1, static_cast<double>(harmonics.size()))));
    line.extend(count);
    for (Index i = 0; i < count; i += lanes) {
      const Complex term = Complex{load(source.amplitude[0] + i), load(source.amplitude[1] + i)} *
                           harmonics.attenuation(i, distance);
      add_to(terms[of_w] + i, of_value * term.re);
      if (wanted == Wanted::deflection) continue;
      add_to(terms[of_vv] + i, of_value * (square(load(&harmonics.alpha[i])) * term.re - term.im));
      add_to(terms[of_uv] + i, of_slope * (harmonics.root(i) * term).re);
    }
  }
  for (const Band& band : bands) {
    // This is 2 inside the band, 1 on its sides and 0 outside it.
    const double share = sign_of(v - band.low) - sign_of(v - band.high);
    if (share == 0) continue;
    line.extend(harmonics.size());
    add_scaled(terms[of_w], share, band.amplitude.data(), harmonics.size());
  }
  for (Index i = 0; i < line.used && wanted != Wanted::deflection; i += lanes) {
    const Real kept = load(&taper[i]), alpha = load(&harmonics.alpha[i]);
    store(terms[of_uu] + i, (0.0 - kept) * square(alpha) * load(terms[of_w] + i));
    store(terms[of_vv] + i, kept * load(terms[of_vv] + i));
    store(terms[of_uv] + i, (0.0 - kept) * alpha * load(terms[of_uv] + i));
  }
  if (axis == 1 && state_.lift_off_series.rows() > 0) add_lift_off(v, line);
}

/// Sums the double series over m at this x, and adds the result to the series along y. On that line
/// u is y and v is x.
void PanelField::add_lift_off(double x, LineSeries& line) const {
  const Matrix& lift_off_series = state_.lift_off_series;
  Matrix across(term_count, lift_off_series.rows());
  for (Index m = 0; m < lift_off_series.rows(); m += lanes) {
    const Real alpha = load(&series_[0].harmonics.alpha[m]);
    const auto [sin, cos] = sin_cos(alpha * x);
    store(across[of_w] + m, cos);
    store(across[of_vv] + m, (0.0 - square(alpha)) * cos);
    store(across[of_uv] + m, alpha * sin);
  }
  const Matrix sums = across * lift_off_series;
  line.extend(lift_off_series.columns());
  for (Index n = 0; n < lift_off_series.columns(); n += lanes) {
    const Real beta = load(&series_[1].harmonics.alpha[n]), w = load(sums[of_w] + n);
    add_to(line.terms[of_w] + n, w);
    add_to(line.terms[of_uu] + n, (0.0 - square(beta)) * w);
    add_to(line.terms[of_vv] + n, load(sums[of_vv] + n));
    add_to(line.terms[of_uv] + n, beta * load(sums[of_uv] + n));
  }
}

/// Adds one axis's series to `sums`, which has the shape that `on_grid` returns. The sines and
/// cosines of αu are tabulated once for all the lines, and only as far as some line needs them.
SPRINGBED_FLATTEN void PanelField::add_series(Index axis,
                                              const std::array<std::span<const double>, 2>& places,
                                              Wanted wanted, std::span<PointValues> sums) const {
  // The table holds at most this many pairs, which take 16 MiB. Further values of u take further
  // passes.
  constexpr Index largest_table = 1 << 20;
  const Harmonics& harmonics = series_[axis].harmonics;
  const std::span along = places[axis], across = places[1 - axis];
  const std::array<Index, 2> steps{std::ssize(places[1]), 1};
  LineSeries line{Matrix(term_count, harmonics.size())};
  const Matrix& terms = line.terms;
  for (Index first = 0, count = 0; first < std::ssize(along); first += count) {
    count = std::min(std::ssize(along) - first, largest_table / harmonics.size());
    Workspace<SinCos<Real>> table(count * harmonics.size() / lanes);
    const auto wave = [&](Index k, Index i) -> SinCos<Real>& {
      return table[(k * harmonics.size() + i) / lanes];
    };
    Index tabled = 0;
    for (Index j = 0; j < std::ssize(across); ++j) {
      find_line_series(axis, across[j], wanted, line);
      for (; tabled < line.used; tabled += lanes) {
        for (Index k = 0; k < count; ++k)
          wave(k, tabled) = sin_cos(along[first + k] * load(&harmonics.alpha[tabled]));
      }
      for (Index k = 0; k < count; ++k) {
        PointValues& sum = sums[(first + k) * steps[axis] + j * steps[1 - axis]];
        const SinCos<Real>* own = &wave(k, 0);
        Real w(0.0), uu(0.0), vv(0.0), uv(0.0);
        if (wanted == Wanted::deflection) {
          for (Index i = 0; i < line.used; i += lanes, ++own)
            w = mul_add(own->cos, load(terms[of_w] + i), w);
          sum.w += sum_of_lanes(w);
          continue;
        }
        for (Index i = 0; i < line.used; i += lanes, ++own) {
          uu = mul_add(own->cos, load(terms[of_uu] + i), uu);
          vv = mul_add(own->cos, load(terms[of_vv] + i), vv);
          uv = mul_add(own->sin, load(terms[of_uv] + i), uv);
        }
        sum.xx += sum_of_lanes(axis == 0 ? uu : vv);
        sum.yy += sum_of_lanes(axis == 0 ? vv : uu);
        sum.xy += sum_of_lanes(uv);
      }
      checkpoint();
    }
  }
}

/// Adds each disc's closed form on the lines where `find_line_series` leaves its source out.
void PanelField::add_near_discs(const std::array<std::span<const double>, 2>& places,
                                std::span<PointValues> sums) const {
  const Index axis = long_axis_;
  const std::array<Index, 2> steps{std::ssize(places[1]), 1};
  for (std::size_t n = 0; n < state_.patches.discs.size(); ++n) {
    const Source& source = series_[axis].sources[first_disc + n];
    const auto is_near = [&](double v) { return abs(v - source.place) < source.near_field; };
    if (std::ranges::none_of(places[1 - axis], is_near)) continue;
    const DiscOnStrip disc(state_.patches.discs[n], axis, state_.size[axis]);
    for (Index j = 0; j < std::ssize(places[1 - axis]); ++j) {
      const double v = places[1 - axis][j];
      for (Index k = 0; k < std::ssize(places[axis]) && is_near(v); ++k) {
        const auto [w, uu, vv, uv] = disc.at(places[axis][k], v - source.place);
        PointValues& sum = sums[k * steps[axis] + j * steps[1 - axis]];
        sum = {sum.w + w, sum.xx + (axis == 0 ? uu : vv), sum.yy + (axis == 0 ? vv : uu),
               sum.xy + uv};
      }
      checkpoint();
    }
  }
}

std::vector<PointValues> PanelField::on_grid(std::span<const double> x, std::span<const double> y,
                                             Wanted wanted) const {
  // The sums hold the second derivatives of w until the last loop turns those into moments.
  std::vector<PointValues> sums(x.size() * y.size(),
                                PointValues{.w = state_.weight, .xx = 0, .yy = 0, .xy = 0});
  for (const Index axis : {0, 1}) add_series(axis, {x, y}, wanted, sums);
  add_near_discs({x, y}, sums);
  if (wanted == Wanted::deflection) return sums;
  const double nu = state_.poisson, curling_moment = (1 + nu) * state_.curvature;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < y.size(); ++j) {
      auto& [w, xx, yy, xy] = sums[i * y.size() + j];
      // The normal moment is zero on a free edge, and the twisting moment is zero at a free corner.
      // They are set exactly, since the series converges slowly at a corner.
      const bool ends_x = x[i] == 0 || x[i] == state_.size[0];
      const bool ends_y = y[j] == 0 || y[j] == state_.size[1];
      sums[i * y.size() + j] = {w, ends_x ? 0 : curling_moment - xx - nu * yy,
                                ends_y ? 0 : curling_moment - yy - nu * xx,
                                ends_x && ends_y ? 0 : (nu - 1) * xy};
    }
  }
  return sums;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
