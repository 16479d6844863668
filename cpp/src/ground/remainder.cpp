// This file samples the remainder of remainder.hpp, applies the filter to the samples, and caches
// and reads the resulting tables.
#include "ground/remainder.hpp"

#include <unordered_map>

#include "basics/per_thread.hpp"
#include "math/polynomial.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// A graded top layer differs from a half-space at every scale, so on the surface its remainder
/// does not decay exponentially. It is therefore taken at least this fraction of `uniform_depth`
/// down. A smaller fraction would be nearer to the limit, but would need more samples.
constexpr double min_graded_depth = 0x1p-32;

/// The samples go on for this many octaves of m below the reciprocal of the longest length, which
/// is r, d or the deepest feature. By then the integrand is proportional to m or is negligible.
constexpr Index low_wavenumber_octaves = 24;
/// This limit on the deepest feature over d keeps the number of samples finite.
constexpr double max_depth_ratio = 1e100;

/// A thread's cache is emptied when it holds this many systems, which is enough for all the depths
/// of a fine grid.
constexpr std::size_t max_cached_systems = 512;

std::uint64_t hash_of(const LayeredSystem& system) {
  // The multiplier is 2⁶⁴ over the golden ratio. It carries each bit upward, and the rotation
  // brings the high bits down again.
  constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
  constexpr int rotation = 29;
  std::uint64_t hash = system.field_layer;
  const auto mix_in = [&](std::initializer_list<double> values) {
    for (const double value : values)
      hash = (std::rotl(hash, rotation) ^ std::bit_cast<std::uint64_t>(value)) * multiplier;
  };
  mix_in({system.z, system.load_depth});
  for (const Layer& layer : system.layers)
    mix_in({layer.bottom, layer.E, layer.gradient, layer.poisson});
  return hash;
}

}  // namespace

Remainder Remainder::of(const LayeredSystem& system) {
  const Layer& top = system.layers.front();
  const double z = system.z, h = top.uniform_depth(), datum_depth = 2 * h - z;
  if (system.load_depth > 0 || z >= h) {
    return {.subtracts_halfspace = false,
            .datum_depth = datum_depth,
            .decay_length = abs(z - system.load_depth),
            .is_zero = false};
  }
  if (h == infinity) {
    // Any finite decay length serves for a remainder that is zero.
    return {.subtracts_halfspace = true,
            .datum_depth = datum_depth,
            .decay_length = 1,
            .is_zero = true};
  }
  return {.subtracts_halfspace = true,
          .datum_depth = datum_depth,
          .decay_length = top.gradient > 0 ? max(z, min_graded_depth * h) : datum_depth,
          .is_zero = false};
}

void Remainder::find(const LayeredSystem& system, std::span<const Real> m,
                     Amplitudes* found) const {
  const Layer& layer = system.layers[system.field_layer];
  if (subtracts_halfspace && layer.gradient > 0 && system.z < decay_length) {
    // The field depth is less than `min_graded_depth` allows.
    LayeredSystem lowered = system;
    lowered.z = decay_length;
    return find(lowered, m, found);
  }
  layered_amplitudes(system, m, found);
  const double two_G = layer.two_G_at(system.z);
  for (std::size_t v = 0; v < m.size(); ++v) {
    if (subtracts_halfspace) {
      // The half-space has the modulus of the surface, so its w is rescaled to the field depth's.
      Amplitudes boussinesq = boussinesq_amplitudes(m[v] * system.z, layer.poisson);
      boussinesq.w = (boussinesq.w - boussinesq_amplitudes(m[v] * datum_depth, layer.poisson).w) *
                     (two_G / layer.two_G_at(0));
      found[v] = found[v] + Real(-1.0) * boussinesq;
    }
    found[v].w *= 1.0 / (two_G * m[v]);
  }
}

SPRINGBED_NOINLINE const TransformTable::Octave* TransformTable::make_octave(std::size_t octave) {
  // `log_r` and `log_depth` are logarithms of lengths over d, in units of Δ. An octave of r² is
  // half an octave of r.
  const Index log_r = (static_cast<Index>(octave) + first_octave) * (samples_per_octave / 2);
  const double depth = owner_.system.deepest_feature() / owner_.remainder.decay_length;
  const Index log_depth = std::ilogb(clamp(depth, 1.0, max_depth_ratio)) * samples_per_octave;
  const Index count = RemainderTables::unit_sample + std::max(log_r, log_depth) +
                      low_wavenumber_octaves * samples_per_octave;
  owner_.sample(transform, count, samples_);

  const Matrix& filter = filter_matrix(transform.bessel);
  // Sample i belongs to row `first_sample_row` + i. It is left out if that is negative.
  const Index first_sample_row = unit_argument_row - RemainderTables::unit_sample - log_r;
  std::array<Real, octave_terms / lanes> coefficients;
  coefficients.fill(Real(0.0));
  const auto add = [&](double sample, Index i) {
    const double* const row = filter[std::min(first_sample_row + i, filter.rows() - 1)];
    for (std::size_t j = 0; j < coefficients.size(); ++j)
      coefficients[j] = mul_add(Real(sample), load(row + j * lanes), coefficients[j]);
  };
  // The samples beyond the last are summed as a geometric series with the ratio exp(-Δ).
  add(samples_[count - 1] / expm1(log_spacing), count - 1);
  for (Index i = count; i-- > std::max<Index>(-first_sample_row, 0);) add(samples_[i], i);
  octaves_[octave] = std::make_unique<Octave>(std::bit_cast<Octave>(coefficients));
  return octaves_[octave].get();
}

void RemainderTables::sample_further() {
  std::array<Real, sweep_vectors> m;
  for (Index v = 0; v < sweep_vectors; ++v) {
    const Index steps = unit_sample - (std::ssize(sampled_) + v) * lanes;
    m[v] = exp(log_spacing * from_lanes([&](Index i) { return static_cast<double>(steps - i); })) *
           (1 / remainder.decay_length);
  }
  std::array<Amplitudes, sweep_vectors> found{};
  if (!remainder.is_zero) remainder.find(system, m, found.data());
  for (Index v = 0; v < sweep_vectors; ++v) {
    const auto& [u, w, shear, normal] = found[v];
    sampled_.push_back(
        {{to_lanes(u), to_lanes(w), to_lanes(shear), to_lanes(normal)}, to_lanes(m[v])});
  }
}

SPRINGBED_NOINLINE void RemainderTables::sample(const Transform& transform, Index count,
                                                Numbers& samples) {
  for (Index first = std::ssize(samples); first < count; first += lanes) {
    if (first / lanes == std::ssize(sampled_)) sample_further();
    const SampledVector& vector = sampled_[first / lanes];
    Real value = load(vector.amplitudes[static_cast<std::size_t>(transform.component)].data());
    for (int i = 0; i < transform.power; ++i) value *= load(vector.m.data());
    samples.resize(first + lanes);
    store(&samples[first], value);
  }
}

SPRINGBED_NOINLINE TransformTable& RemainderTables::table(const Transform& transform) {
  for (const auto& table : tables_) {
    if (table->transform == transform) return *table;
  }
  return *tables_.emplace_back(std::make_unique<TransformTable>(transform, *this));
}

SPRINGBED_NOINLINE std::shared_ptr<RemainderTables> RemainderTables::of(
    const LayeredSystem& system) {
  auto& cache = per_thread<std::unordered_map<std::uint64_t, std::shared_ptr<RemainderTables>>>();
  const std::uint64_t hash = hash_of(system);
  if (cache.size() >= max_cached_systems && !cache.contains(hash)) cache.clear();
  std::shared_ptr<RemainderTables>& found = cache[hash];
  if (!found || found->system != system) found = std::make_shared<RemainderTables>(system);
  return found;
}

SPRINGBED_NOINLINE TransformLookup::TransformLookup(
    std::span<const std::shared_ptr<RemainderTables>, lanes> tables, Real decay_length,
    const Transform& transform)
    : per_d_squared_(1.0 / (decay_length * decay_length)) {
  for (Index lane = 0; lane < lanes; ++lane) {
    const bool repeats = lane > 0 && tables[lane] == tables[lane - 1];
    tables_[lane] = repeats ? tables_[lane - 1] : &tables[lane]->table(transform);
  }
}

// The exponent of the double (r/d)² gives its octave, and the leading bits of its fraction give the
// piece. So the number of the piece is found by a shift, without a logarithm.
SPRINGBED_FLATTEN Real TransformLookup::operator()(Real r_squared) const {
  constexpr int fraction_bits = 52, exponent_bias = 1023;
  constexpr int piece_bits = 2, shift = fraction_bits - piece_bits;
  static_assert(pieces_per_octave == 1 << piece_bits);
  constexpr std::uint64_t first =
      std::uint64_t{exponent_bias + TransformTable::first_octave} * pieces_per_octave;
  constexpr std::uint64_t end =
      first + std::uint64_t{TransformTable::octave_count} * pieces_per_octave;
  const Real given = r_squared * per_d_squared_;
  const Mask is_inside = given < std::bit_cast<double>(end << shift);
  const Real at = where(is_inside, max(given, std::bit_cast<double>(first << shift)), 1.0);
  const auto bits = std::bit_cast<std::array<std::uint64_t, lanes>>(at);
  std::array<const double*, lanes> pieces;
  for (Index lane = 0; lane < lanes; ++lane)
    pieces[lane] = tables_[lane]->piece((bits[lane] >> shift) - first);
  std::array<Real, piece_terms> terms;
  load_by_lane([&](Index lane) { return pieces[lane]; }, terms);
  // This is the distance from the piece's start, in an octave that is scaled to run from 2 to 4.
  const Real offset = (at - leading_bits(at, piece_bits)) * unit_scale(at);
  return where(is_inside, polynomial(terms, offset), std::numeric_limits<double>::quiet_NaN());
}

}  // namespace springbed::SPRINGBED_ISA::ground
