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

/// These are positions among the edges of a Series.
constexpr std::size_t low_edge = 0, high_edge = 1;

/// A running sum is kept after every so many sources. Fewer would take more memory, and more would
/// leave a line more sources to add singly.
constexpr Index group_size = 4;
/// With fewer sources than this, the running sums would cost more than they save.
constexpr Index fewest_for_sums = 4 * group_size;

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

Complex get(const Matrix& amplitude, Index i) {
  return {load(amplitude[0] + i), load(amplitude[1] + i)};
}

void add_to(double* to, Real value) { store(to, load(to) + value); }

double sign_of(double x) { return x == 0 ? 0 : copysign(1.0, x); }

}  // namespace

PanelField::PanelField(PanelState state)
    : state_(std::move(state)), long_axis_(state_.size[1] > state_.size[0] ? 1 : 0) {
  for (const Index axis : {0, 1}) {
    const Index count = state_.edge_terms[axis].columns();
    series_[axis] = {Harmonics::all(state_.size[axis], count), taper_of(count)};
    add_edges(axis);
  }
  add_patches();
  add_running_sums();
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
  series_[axis].edges.push_back({Source::edge, 0, std::move(at_low)});
  series_[axis].edges.push_back({Source::edge, breadth, std::move(at_high)});
}

/// Adds the sources of the discs, and the steps and bands of the rectangles, to the series along
/// the longer side.
void PanelField::add_patches() {
  const Index axis = long_axis_;
  Series& series = series_[axis];
  const Harmonics& harmonics = series.harmonics;
  std::vector<Source>&edges = series.edges, &sources = series.sources;
  const auto half_per_norm = [&](Index i) { return Complex{0.0, 0.5 / load(&harmonics.norm[i])}; };
  for (const Disc& disc : state_.patches.discs) {
    const EquivalentForce point(disc);
    Matrix amplitude(2, harmonics.size());
    for (Index i = 0; i < harmonics.size(); i += lanes)
      put(amplitude, i,
          half_per_norm(i) * point.cosine_transform(axis, harmonics, i) / harmonics.root(i));
    sources.push_back(
        {Source::disc, disc.centre[1 - axis], std::move(amplitude), near_field_of(disc)});
    series.widest_near_field = max(series.widest_near_field, near_field_of(disc));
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
      add_scaled(edges[low_edge].amplitude[0], 1, low_step[0], 2 * harmonics.size());
      band.low = -infinity;
    } else {
      sources.push_back({Source::step, band.low, std::move(low_step)});
    }
    if (band.high == edges[high_edge].place) {
      add_scaled(edges[high_edge].amplitude[0], -1, high_step[0], 2 * harmonics.size());
      band.high = infinity;
    } else {
      sources.push_back({Source::step, band.high, std::move(high_step)});
    }
    series.bands.push_back(std::move(band));
  }
  std::ranges::stable_sort(sources, {}, &Source::place);
}

void PanelField::add_running_sums() {
  Series& series = series_[long_axis_];
  const Harmonics& harmonics = series.harmonics;
  const Index count = std::ssize(series.sources);
  if (count < fewest_for_sums) return;
  for (const bool is_upward : {true, false}) {
    std::vector<Source>& sums = is_upward ? series.from_below : series.from_above;
    Source sum{Source::disc, (is_upward ? series.sources.front() : series.sources.back()).place,
               Matrix(2, harmonics.size())};
    for (Index n = 0; n < count; ++n) {
      const Index number = is_upward ? n : count - 1 - n;
      const Source& source = series.sources[number];
      const double distance = abs(source.place - std::exchange(sum.place, source.place));
      const Real sign = source.kind == Source::step && !is_upward ? -1 : 1;
      for (Index i = 0; i < harmonics.size(); i += lanes)
        put(sum.amplitude, i,
            get(sum.amplitude, i) * harmonics.attenuation(i, distance) +
                sign * get(source.amplitude, i));
      if (number % group_size == (is_upward ? group_size - 1 : 0)) sums.push_back(sum);
    }
  }
  std::ranges::reverse(series.from_above);
}

double PanelField::near_field_of(const Disc& disc) const {
  // A disc's series is used only where the tapered modes have decayed by about exp(-18), which is
  // 1.5e-8.
  constexpr double converged_exponent = 18;
  return max(disc.radius,
             converged_exponent / (taper_start * series_[long_axis_].harmonics.alpha.back()));
}

double PanelField::tail() const {
  double largest = 0;
  for (const Series& series : series_) {
    for (const Source& edge : series.edges) {
      const double* const amplitude = edge.amplitude[0];
      Real sum(0.0);
      for (Index i = series.harmonics.size() / 2; i < series.harmonics.size(); i += lanes)
        sum += abs(load(amplitude + i));
      largest = max(largest, sum_of_lanes(sum));
    }
  }
  return largest;
}

void PanelField::LineSeries::extend(Index count) {
  for (; used < count; used += lanes) {
    for (Index term = 0; term < term_count; ++term) store((*this)[term] + used, 0.0);
  }
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void PanelField::add_source(Index axis, const Source& source,
                                                                 double v, Wanted wanted,
                                                                 LineSeries& line) const {
  const Harmonics& harmonics = series_[axis].harmonics;
  // A source's modes are dropped once they have decayed by exp(-20), which is 2e-9, or for the
  // moments by exp(-15), which is 3e-7. The moments are promised to fewer digits.
  constexpr double deflection_exponent = 20, moment_exponent = 15;
  const double distance = abs(v - source.place);
  if (distance < source.near_field) return;
  // The factors `of_value` and `of_slope` are the signs of the term and of its derivative by v. On
  // an edge itself, the derivative is taken from inside the panel.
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
    const Complex term = get(source.amplitude, i) * harmonics.attenuation(i, distance);
    add_to(line[of_w] + i, of_value * term.re);
    if (wanted == Wanted::deflection) continue;
    add_to(line[of_vv] + i, of_value * (square(load(&harmonics.alpha[i])) * term.re - term.im));
    add_to(line[of_uv] + i, of_slope * (harmonics.root(i) * term).re);
  }
}

/// Sums all the sources and bands of one axis into the series on the line at v.
void PanelField::find_line_series(Index axis, double v, Wanted wanted, LineSeries& line) const {
  const auto& [harmonics, taper, edges, sources, bands, from_below, from_above, near] =
      series_[axis];
  line.used = 0;
  for (const Source& edge : edges) add_source(axis, edge, v, wanted, line);
  // The groups that lie wholly beyond every near field are taken as their running sums.
  const Index groups_below =
      std::ranges::lower_bound(from_below, v - near, {}, &Source::place) - from_below.begin();
  const Index first_above =
      std::ranges::upper_bound(from_above, v + near, {}, &Source::place) - from_above.begin();
  Index end = std::ssize(sources);
  if (groups_below > 0) add_source(axis, from_below[groups_below - 1], v, wanted, line);
  if (first_above < std::ssize(from_above)) {
    add_source(axis, from_above[first_above], v, wanted, line);
    end = first_above * group_size;
  }
  for (Index i = groups_below * group_size; i < end; ++i)
    add_source(axis, sources[i], v, wanted, line);
  for (const Band& band : bands) {
    // This is 2 inside the band, 1 on its sides and 0 outside it.
    const double share = sign_of(v - band.low) - sign_of(v - band.high);
    if (share == 0) continue;
    line.extend(harmonics.size());
    add_scaled(line[of_w], share, band.amplitude.data(), harmonics.size());
  }
  for (Index i = 0; i < line.used && wanted != Wanted::deflection; i += lanes) {
    const Real kept = load(&taper[i]), alpha = load(&harmonics.alpha[i]);
    store(line[of_uu] + i, (0.0 - kept) * square(alpha) * load(line[of_w] + i));
    store(line[of_vv] + i, kept * load(line[of_vv] + i));
    store(line[of_uv] + i, (0.0 - kept) * alpha * load(line[of_uv] + i));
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
    add_to(line[of_w] + n, w);
    add_to(line[of_uu] + n, (0.0 - square(beta)) * w);
    add_to(line[of_vv] + n, load(sums[of_vv] + n));
    add_to(line[of_uv] + n, beta * load(sums[of_uv] + n));
  }
}

/// Adds one axis's series to `sums`, which has the shape that `on_grid` returns. The sines and
/// cosines of αu are tabulated once for all the lines, and only as far as some line needs them.
SPRINGBED_FLATTEN void PanelField::add_series(Index axis,
                                              const std::array<std::span<const double>, 2>& places,
                                              Wanted wanted, std::span<PointValues> sums) const {
  // The table holds at most this many pairs, which take 16 MiB. Further values of u take further
  // passes.
  constexpr Index largest_table = 1 << 20, lines_per_checkpoint = 32;
  const Harmonics& harmonics = series_[axis].harmonics;
  const std::span along = places[axis], across = places[1 - axis];
  const std::array<Index, 2> steps{std::ssize(places[1]), 1};
  Workspace<Real> room(term_count * harmonics.size() / lanes);
  LineSeries line{reinterpret_cast<double*>(&room[0]), harmonics.size()};
  for (Index first = 0, count = 0; first < std::ssize(along); first += count) {
    count = std::min(std::ssize(along) - first, largest_table / harmonics.size());
    Workspace<SinCos<Real>> table(count * harmonics.size() / lanes), turns(count);
    const auto wave = [&](Index k, Index i) -> SinCos<Real>& {
      return table[(k * harmonics.size() + i) / lanes];
    };
    // The wavenumbers are evenly spaced, so each vector of waves is the one before, turned.
    for (Index k = 0; k < count; ++k) {
      wave(k, 0) = sin_cos(along[first + k] * load(harmonics.alpha.data()));
      turns[k] = sin_cos(Real(along[first + k] * harmonics.alpha[lanes]));
    }
    Index tabled = lanes;
    for (Index j = 0; j < std::ssize(across); ++j) {
      find_line_series(axis, across[j], wanted, line);
      for (; tabled < line.used; tabled += lanes) {
        for (Index k = 0; k < count; ++k) {
          const auto [sin, cos] = wave(k, tabled - lanes);
          wave(k, tabled) = {sin * turns[k].cos + cos * turns[k].sin,
                             cos * turns[k].cos - sin * turns[k].sin};
        }
      }
      for (Index k = 0; k < count; ++k) {
        PointValues& sum = sums[(first + k) * steps[axis] + j * steps[1 - axis]];
        const SinCos<Real>* own = &wave(k, 0);
        Real w(0.0), uu(0.0), vv(0.0), uv(0.0);
        if (wanted == Wanted::deflection) {
          for (Index i = 0; i < line.used; i += lanes, ++own)
            w = mul_add(own->cos, load(line[of_w] + i), w);
          sum.w += sum_of_lanes(w);
          continue;
        }
        for (Index i = 0; i < line.used; i += lanes, ++own) {
          uu = mul_add(own->cos, load(line[of_uu] + i), uu);
          vv = mul_add(own->cos, load(line[of_vv] + i), vv);
          uv = mul_add(own->sin, load(line[of_uv] + i), uv);
        }
        sum.xx += sum_of_lanes(axis == 0 ? uu : vv);
        sum.yy += sum_of_lanes(axis == 0 ? vv : uu);
        sum.xy += sum_of_lanes(uv);
      }
      if (j % lines_per_checkpoint == lines_per_checkpoint - 1) checkpoint();
    }
  }
}

/// Adds each disc's closed form on the lines where `find_line_series` leaves its source out.
void PanelField::add_near_discs(const std::array<std::span<const double>, 2>& places,
                                std::span<PointValues> sums) const {
  const Index axis = long_axis_;
  const std::array<Index, 2> steps{std::ssize(places[1]), 1};
  for (const Disc& load : state_.patches.discs) {
    const double centre = load.centre[1 - axis], near_field = near_field_of(load);
    const auto is_near = [&](double v) { return abs(v - centre) < near_field; };
    if (std::ranges::none_of(places[1 - axis], is_near)) continue;
    const DiscOnStrip disc(load, axis, state_.size[axis]);
    for (Index j = 0; j < std::ssize(places[1 - axis]); ++j) {
      const double v = places[1 - axis][j];
      for (Index k = 0; k < std::ssize(places[axis]) && is_near(v); ++k) {
        const auto [w, uu, vv, uv] = disc.at(places[axis][k], v - centre);
        PointValues& sum = sums[k * steps[axis] + j * steps[1 - axis]];
        sum = {sum.w + w, sum.xx + (axis == 0 ? uu : vv), sum.yy + (axis == 0 ? vv : uu),
               sum.xy + uv};
      }
    }
    checkpoint();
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
