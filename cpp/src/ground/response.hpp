// What layers add to a half-space's field at one level, as functions of the distance from a load.
#pragma once

#include <memory>

#include "ground/lattice.hpp"
#include "ground/waves.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// Near loads on the surface the field is mostly that of the top layer as a half-space, which has
/// closed forms. What remains is smooth, even at the surface and at a load's rim.
struct Remainder {
  bool has_halfspace;
  /// The half-space's deflection is counted from this depth. Else on a thin, soft layer it would be
  /// far more than the whole, and under an endless load infinite.
  double datum;
  /// The remainder falls as exp(-m reach), and so is smooth over this length.
  double reach;
  bool is_nothing;  // since the ground is a half-space

  static Remainder of(const Sounding& sounding);

  /// As `wave_at`, but w is the deflection itself.
  [[nodiscard]] Wave at(const Sounding& sounding, Real m) const;
};

enum class Part : std::uint8_t { u, w, shear, normal };

/// The integral of a part of the remainder, times m^power B(mr), over ln m.
struct Transform {
  Part part;
  Bessel bessel;
  int power;

  bool operator==(const Transform&) const = default;
};

/// The pieces of one transform, which are worked out an octave at a time as they are needed.
class Table {
 public:
  /// r² is in units of the square of the reach. Below the least, nothing changes.
  static constexpr int least_octave = -36, octaves = 256;

  Table(const Transform& of, class Response& response) : transform(of), response_(response) {}

  /// By its number from the start of the least octave.
  const double* piece(std::uint64_t number) {
    const Octave* octave = octaves_[number / pieces_per_octave].get();
    if (octave == nullptr) [[unlikely]]
      octave = make(number / pieces_per_octave);
    return octave->data() + number % pieces_per_octave * piece_terms;
  }

  const Transform transform;

 private:
  using Octave = std::array<double, octave_terms>;
  const Octave* make(std::size_t octave);

  class Response& response_;
  Numbers samples_;
  std::array<std::unique_ptr<Octave>, octaves> octaves_;
};

/// Its values do not depend on the order in which they are asked for.
class Response {
 public:
  /// Shared with the last few hundred like it that this thread has used.
  static std::shared_ptr<Response> of(const Sounding& sounding);

  explicit Response(const Sounding& of) : sounding(of), remainder(Remainder::of(of)) {}

  Table& table(const Transform& transform);

  /// The wavenumbers fall from so many steps above 1/reach.
  static constexpr Index first_step = 42;
  /// Makes `samples` of a transform's integrand at least `count` long.
  void sample(const Transform& transform, Index count, Numbers& samples);

  const Sounding sounding;
  const Remainder remainder;

 private:
  std::vector<std::array<Lanes, 5>> waves_;  // the parts, and then m
  std::vector<std::unique_ptr<Table>> tables_;
};

/// A transform for each lane's own Response.
class Tables {
 public:
  Tables(std::span<const std::shared_ptr<Response>, lanes> responses, Real reach,
         const Transform& transform);

  /// Of r².
  Real operator()(Real square) const;

 private:
  std::array<Table*, lanes> tables_;
  Real per_unit_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
