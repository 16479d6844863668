// The smooth part of the layers' response, and tables of its transforms against distance.
//
// Close to a load on the surface, the amplitudes of burmister.hpp decay slowly or not at all as the
// wavenumber m grows, because the field is singular there. That part of the field is Boussinesq's,
// which has closed forms. So each amplitude is split as
//
//   amplitude = (that of a half-space of the surface's material) + K(m),
//
// and only the remainder K is integrated numerically. It falls as exp(-md), where d is its decay
// length, so in space it is smooth over the length d, even on the surface and at a load's edge.
// With h for the top layer's `uniform_depth` and z for the field depth, the cases are these:
//
//   loads        field depth   top layer   half-space subtracted   d
//   on surface   z < h         uniform     yes                     2h - z
//   on surface   z < h         graded      yes                     z
//   on surface   z ≥ h         either      no                      z
//   buried       any           either      no                      |z - load depth|
//
// The length 2h - z is the path from the surface down to the first interface and back up to z. It
// is also the datum depth: the half-space's w in the split is that at z less that at the datum.
//
// The transforms that fields.hpp needs are ∫ K m^power B(mr) d(ln m). They are found by the
// filter of hankel_filter.hpp, which defines B, and kept as piecewise polynomials in (r/d)².
#pragma once

#include <memory>

#include "ground/burmister.hpp"
#include "ground/hankel_filter.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// This says how the amplitudes of one layered system are split.
struct Remainder {
  bool subtracts_halfspace;
  /// The half-space's deflection is taken relative to that at this depth. Otherwise it would far
  /// exceed the total on a thin, soft layer, and would be infinite under an infinitely long load.
  double datum_depth;
  /// This is d.
  double decay_length;
  /// The remainder is zero if the ground is a homogeneous half-space that is loaded on its surface.
  bool is_zero;

  static Remainder of(const LayeredSystem& system);

  /// Writes the remainder's amplitudes, for up to `sweep_vectors` of wavenumbers. Here w is the
  /// deflection itself, without the factor 2Gm.
  void find(const LayeredSystem& system, std::span<const Real> m, Amplitudes* found) const;
};

/// These are the members of Amplitudes, in their order.
enum class Component : std::uint8_t { u, w, shear, normal };

/// This stands for ∫ K m^power B(mr) d(ln m), where K is one component of the remainder.
struct Transform {
  Component component;
  Bessel bessel;
  int power;

  bool operator==(const Transform&) const = default;
};

class RemainderTables;

/// This is one transform as a piecewise polynomial in (r/d)². Each octave is made on first use.
class TransformTable {
 public:
  /// The table starts at (r/d)² = 2⁻³⁶. A transform is smooth and even in r, so it is taken as
  /// constant below that.
  static constexpr int first_octave = -36;
  /// The table ends at r/d = 2¹¹⁰. An octave that is never used costs only a null pointer.
  static constexpr int octave_count = 256;

  TransformTable(const Transform& of, RemainderTables& owner) : transform(of), owner_(owner) {}

  /// Returns the `piece_terms` coefficients of a piece, lowest power first. The pieces are numbered
  /// from the start of the table.
  const double* piece(std::uint64_t number) {
    const Octave* octave = octaves_[number / pieces_per_octave].get();
    if (octave == nullptr) [[unlikely]]
      octave = make_octave(number / pieces_per_octave);
    return octave->data() + number % pieces_per_octave * piece_terms;
  }

  const Transform transform;

 private:
  /// Its shape is [piece][power].
  using Octave = std::array<double, octave_terms>;
  const Octave* make_octave(std::size_t octave);

  RemainderTables& owner_;
  /// Item i is K m^power at the owner's wavenumber mᵢ.
  Numbers samples_;
  std::array<std::unique_ptr<Octave>, octave_count> octaves_;
};

/// This holds the samples of one system's remainder and the tables that are made from them. Both
/// grow on demand, but no value depends on the order in which they are asked for.
class RemainderTables {
 public:
  /// Returns the system's tables, from this thread's cache if they are there.
  static std::shared_ptr<RemainderTables> of(const LayeredSystem& system);

  explicit RemainderTables(const LayeredSystem& of) : system(of), remainder(Remainder::of(of)) {}

  TransformTable& table(const Transform& transform);

  /// The wavenumbers descend, with ln(mᵢ d) = (`unit_sample` - i) Δ. The first has md = 38, where
  /// exp(-md) is below rounding.
  static constexpr Index unit_sample = 42;
  /// Extends the `samples` of a transform's K m^power to at least `count` wavenumbers.
  void sample(const Transform& transform, Index count, Numbers& samples);

  const LayeredSystem system;
  const Remainder remainder;

 private:
  /// These are the wavenumbers of one vector, and the amplitudes with the shape [Component][lane].
  struct SampledVector {
    std::array<Lanes, 4> amplitudes;
    Lanes m;
  };

  void sample_further();

  /// The wavenumber mᵢ is in lane i % `lanes` of item i / `lanes`.
  std::vector<SampledVector> sampled_;
  std::vector<std::unique_ptr<TransformTable>> tables_;
};

/// This evaluates one transform for a vector of cases, each from the table of its own system.
class TransformLookup {
 public:
  TransformLookup(std::span<const std::shared_ptr<RemainderTables>, lanes> tables,
                  Real decay_length, const Transform& transform);

  /// Returns NaN in a lane whose r lies beyond the end of the table.
  Real operator()(Real r_squared) const;

 private:
  std::array<TransformTable*, lanes> tables_;
  Real per_d_squared_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
