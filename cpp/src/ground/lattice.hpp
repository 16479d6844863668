// Integrals over all wavenumbers, as sums over a lattice of even steps in ln m.
//
// The response of layers is so smooth in ln m that its samples hold all of it. What it is
// multiplied by, a Bessel function, is not; so the sum takes only the part of that which the
// lattice can carry, and which its Mellin transform gives. That part vanishes for large arguments,
// so no oscillating tail is left. See Christensen, "Optimized fast Hankel transform filters".
#pragma once

#include <complex>

#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// Enough for 1e-8 where the response has poles at 30° from the real axis, as it has for a stiff
/// layer on a thin incompressible one.
inline constexpr Index steps_per_octave = 8;
inline constexpr double lattice_step = std::numbers::ln2 / steps_per_octave;

using Exponent = std::complex<double>;

/// Of Γ(z), to within a multiple of 2πi.
Exponent log_gamma(Exponent z);

/// Each is Γ(ν + 1) (2/x)^ν J_ν(x), which is 1 at zero.
enum class Bessel : std::uint8_t {
  cosine,  // ν = -½
  ring,    // J₀(x)
  sinc,    // sin x/x
  disc     // 2 J₁(x)/x
};

/// The integral of g(m) B(mr) over ln m is tabulated by octaves of r², each in pieces that are
/// polynomials in the distance from their start. The octave counts as running from 2 to 4.
inline constexpr Index pieces_per_octave = 4;
inline constexpr Index piece_terms = 8;
inline constexpr Index octave_terms = pieces_per_octave * piece_terms;

/// Row i gives an octave's terms from one sample, for which mr at the octave's start is
/// `first_row - i` steps above 1. Beyond the last row, every row is as that one.
inline constexpr Index first_row = 11 * steps_per_octave;
const Matrix& filter_of(Bessel bessel);

}  // namespace springbed::SPRINGBED_ISA::ground
