#include "ground/response.hpp"

#include <unordered_map>

#include "basics/per_thread.hpp"
#include "math/polynomial.hpp"

namespace springbed::SPRINGBED_ISA::ground {

Remainder Remainder::of(const Sounding& sounding) {
  const Layer& top = sounding.layers.front();
  const double z = sounding.z, even = top.even_depth(), datum = 2 * even - z;
  if (sounding.load_depth > 0 || z >= even)
    return {false, datum, abs(z - sounding.load_depth), false};
  if (even == infinity) return {true, datum, 1, true};
  // Where E rises, something remains at every scale; so the surface is taken just below.
  return {true, datum, top.gradient > 0 ? max(z, 0x1p-32 * even) : datum, false};
}

Wave Remainder::at(const Sounding& sounding, Real m) const {
  const Layer& own = sounding.layers[sounding.own];
  if (has_halfspace && own.gradient > 0 && sounding.z < reach) {
    Sounding lower = sounding;
    lower.z = reach;
    return at(lower, m);
  }
  Wave wave = wave_at(sounding, m);
  const double G2 = own.G2_at(sounding.z);
  if (has_halfspace) {
    Wave known = boussinesq_wave(m * sounding.z, own.poisson);
    known.w = (known.w - boussinesq_wave(m * datum, own.poisson).w) * (G2 / own.G2_at(0));
    wave = wave + Real(-1.0) * known;
  }
  wave.w = wave.w / (G2 * m);
  return wave;
}

SPRINGBED_NOINLINE const Table::Octave* Table::make(std::size_t octave) {
  constexpr Index steps_of_r = steps_per_octave / 2;  // in an octave of r²
  const Index r_steps = (static_cast<Index>(octave) + least_octave) * steps_of_r;
  // The sum goes on until m is so small that the rest is a geometric series, or nothing.
  const double depth = response_.sounding.extent() / response_.remainder.reach;
  const Index depth_steps = std::ilogb(clamp(depth, 1.0, 1e100)) * steps_per_octave;
  const Index count = Response::first_step + std::max(r_steps, depth_steps) + 24 * steps_per_octave;
  response_.sample(transform, count, samples_);

  const Matrix& filter = filter_of(transform.bessel);
  const Index row_of_first = first_row - Response::first_step - r_steps;
  std::array<Real, octave_terms / lanes> sums;
  sums.fill(Real(0.0));
  const auto add = [&](double sample, Index i) {
    const double* const row = filter[std::min(row_of_first + i, filter.rows() - 1)];
    for (std::size_t j = 0; j < sums.size(); ++j)
      sums[j] = mul_add(Real(sample), load(row + j * lanes), sums[j]);
  };
  add(samples_[count - 1] / expm1(lattice_step), count - 1);
  for (Index i = count; i-- > std::max<Index>(-row_of_first, 0);) add(samples_[i], i);
  octaves_[octave] = std::make_unique<Octave>(std::bit_cast<Octave>(sums));
  return octaves_[octave].get();
}

SPRINGBED_NOINLINE void Response::sample(const Transform& transform, Index count,
                                         Numbers& samples) {
  for (Index first = std::ssize(samples); first < count; first += lanes) {
    if (first / lanes == std::ssize(waves_)) {
      const Real steps =
          from_lanes([&](Index lane) { return static_cast<double>(first_step - first - lane); });
      const Real m = exp(lattice_step * steps) * (1 / remainder.reach);
      const auto [u, w, shear, normal] =
          remainder.is_nothing ? Wave{0.0, 0.0, 0.0, 0.0} : remainder.at(sounding, m);
      waves_.push_back({to_lanes(u), to_lanes(w), to_lanes(shear), to_lanes(normal), to_lanes(m)});
    }
    const auto& wave = waves_[first / lanes];
    Real value = load(wave[static_cast<std::size_t>(transform.part)].data());
    for (int i = 0; i < transform.power; ++i) value *= load(wave.back().data());
    samples.resize(first + lanes);
    store(&samples[first], value);
  }
}

SPRINGBED_NOINLINE Table& Response::table(const Transform& transform) {
  for (const auto& table : tables_) {
    if (table->transform == transform) return *table;
  }
  return *tables_.emplace_back(std::make_unique<Table>(transform, *this));
}

SPRINGBED_NOINLINE std::shared_ptr<Response> Response::of(const Sounding& sounding) {
  constexpr std::size_t most_kept = 512;  // for the depths of a fine grid
  auto& kept = per_thread<std::unordered_map<std::uint64_t, std::shared_ptr<Response>>>();
  std::uint64_t hash = sounding.own;
  const auto stir = [&](std::initializer_list<double> values) {
    for (const double value : values)
      hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(value)) * 0x9e3779b97f4a7c15;
  };
  stir({sounding.z, sounding.load_depth});
  for (const Layer& layer : sounding.layers)
    stir({layer.bottom, layer.E, layer.gradient, layer.poisson});
  if (kept.size() >= most_kept && !kept.contains(hash)) kept.clear();
  std::shared_ptr<Response>& found = kept[hash];
  if (!found || found->sounding != sounding) found = std::make_shared<Response>(sounding);
  return found;
}

SPRINGBED_NOINLINE Tables::Tables(std::span<const std::shared_ptr<Response>, lanes> responses,
                                  Real reach, const Transform& transform)
    : per_unit_(1.0 / (reach * reach)) {
  for (Index lane = 0; lane < lanes; ++lane) {
    const bool repeats = lane > 0 && responses[lane] == responses[lane - 1];
    tables_[lane] = repeats ? tables_[lane - 1] : &responses[lane]->table(transform);
  }
}

// The exponent and the first two bits of a number say which piece it is in.
SPRINGBED_FLATTEN Real Tables::operator()(Real square) const {
  constexpr int shift = 50;
  static_assert(pieces_per_octave == 1 << (52 - shift));
  constexpr std::uint64_t first = std::uint64_t{1023 + Table::least_octave} * pieces_per_octave;
  constexpr std::uint64_t end = first + std::uint64_t{Table::octaves} * pieces_per_octave;
  const Real given = square * per_unit_;
  const Mask is_inside = given < std::bit_cast<double>(end << shift);
  const Real at = where(is_inside, max(given, std::bit_cast<double>(first << shift)), 1.0);
  const auto bits = std::bit_cast<std::array<std::uint64_t, lanes>>(at);
  std::array<const double*, lanes> pieces;
  for (Index lane = 0; lane < lanes; ++lane)
    pieces[lane] = tables_[lane]->piece((bits[lane] >> shift) - first);
  std::array<Real, piece_terms> terms;
  load_by_lane([&](Index lane) { return pieces[lane]; }, terms);
  const Real offset = (at - leading_bits(at, 52 - shift)) * unit_scale(at);
  return where(is_inside, polynomial(terms, offset), std::numeric_limits<double>::quiet_NaN());
}

}  // namespace springbed::SPRINGBED_ISA::ground
