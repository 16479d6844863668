// Hankel and Fourier transforms by a digital filter. See Christensen, "Optimized fast Hankel
// transform filters".
//
// The transforms have the form
//
//   I(r) = ∫ g(m) B(mr) d(ln m)        B(x) = Γ(ν + 1) (2/x)^ν J_ν(x),
//
// where ν is the Bessel function's order, and not Poisson's ratio. The function g comes from the
// layers. It is so smooth in ln m that it is nearly band-limited, so its samples at equal steps Δ
// of ln m determine it. B oscillates ever faster in ln m, but only its frequencies below the
// Nyquist frequency π/Δ contribute to the integral. Therefore
//
//   I(r) = Σ g(mⱼ) W(mⱼ r),
//
// where W is Δ times B after a low-pass filter in ln x. W dies out for large x, so the sum has no
// oscillating tail. It is found from the Mellin transform M of B, on the line s = 1 + iω:
//
//   M(s) = 2^(s - 1) Γ(ν + 1) Γ(s/2)/Γ(ν + 1 - s/2)
//   W(x) = (Δ/π) Re ∫ H(ω) M(s) x^(-s) dω, over ω > 0
//   H(ω) = ½ erfc((ω - π/Δ)/(√2 width)).
//
// H is the low-pass window, and its width is the `window_width` of hankel_filter.cpp.
//
// I is wanted at very many r, so it is tabulated as a piecewise polynomial in r², an octave at a
// time. The coefficients are linear in the samples, and the filter matrix gives them directly. One
// matrix serves every octave, because doubling r² only shifts the samples by a whole number.
#pragma once

#include <complex>

#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// This many samples in an octave of m give an error of 1e-8 where g has poles at 30° from the real
/// axis of m, as it has for a stiff layer on a thin incompressible one.
inline constexpr Index samples_per_octave = 8;
/// This is Δ.
inline constexpr double log_spacing = std::numbers::ln2 / samples_per_octave;

using ComplexScalar = std::complex<double>;

/// Returns ln Γ(z), to within a multiple of 2πi.
ComplexScalar log_gamma(ComplexScalar z);

/// B(x) is cos x, J₀(x), (sin x)/x or 2 J₁(x)/x, for ν = -½, 0, ½ or 1. Each is 1 at x = 0.
enum class Bessel : std::uint8_t { cosine, j0, sinc, jinc };

/// An octave of r² is scaled to run from 2 to 4, and is cut into this many equal pieces.
inline constexpr Index pieces_per_octave = 4;
/// Each piece is a polynomial with this many terms, in the scaled r² less its value at the start of
/// the piece. More terms or more pieces would trade time and memory for accuracy.
inline constexpr Index piece_terms = 8;
inline constexpr Index octave_terms = pieces_per_octave * piece_terms;

/// This row of a filter is for mr = 1. The rows before it go up to mr = 2¹¹, beyond which W is
/// neglected.
inline constexpr Index unit_argument_row = 11 * samples_per_octave;

/// Returns the filter matrix, whose shape is [sample][piece × `piece_terms` + power].
///
/// Row i holds what a unit sample adds to the coefficients of an octave that starts at r, if
/// ln(mr) = (`unit_argument_row` - i) Δ. The last row also serves for any smaller mr.
const Matrix& filter_matrix(Bessel bessel);

}  // namespace springbed::SPRINGBED_ISA::ground
