// Real, a vector of doubles on xsimd, for the instruction set that this file is compiled for.
//
// It spans two registers. The kernels are long chains of dependent square roots, exponentials and
// divisions, and the processor overlaps two chains only if their instructions are interleaved.
#pragma once

#include <bit>
#include <xsimd/xsimd.hpp>

#include "basics/numbers.hpp"

#if defined(__AVX512DQ__)
#include "math/avx512.hpp"
#else
#include "math/portable.hpp"
#endif

namespace springbed::SPRINGBED_ISA {

using elementary::Register;

inline constexpr Index register_lanes = Register::size;
inline constexpr Index lanes = 2 * register_lanes;

struct Mask {
  Register::batch_bool_type low, high;
};

struct Real {
  Register low, high;

  Real() = default;
  // NOLINTNEXTLINE(google-explicit-constructor)
  XSIMD_INLINE Real(double value) : low(value), high(value) {}
  XSIMD_INLINE Real(Register first, Register second) : low(first), high(second) {}
};

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SPRINGBED_UNARY(Type, name, function) \
  XSIMD_INLINE Type name(const Type& a) { return {function(a.low), function(a.high)}; }
// These are long, and forcing them inline everywhere is slow to compile. A hot loop is flattened.
#define SPRINGBED_ELEMENTARY(name) \
  inline Real name(const Real& a) { return {elementary::name(a.low), elementary::name(a.high)}; }
#define SPRINGBED_BINARY(name)                                       \
  XSIMD_INLINE Real name(const Real& a, const Real& b) {             \
    return {xsimd::name(a.low, b.low), xsimd::name(a.high, b.high)}; \
  }
#define SPRINGBED_OPERATOR(Result, Type, op)                      \
  XSIMD_INLINE Result operator op(const Type& a, const Type& b) { \
    return {a.low op b.low, a.high op b.high};                    \
  }
// NOLINTEND(bugprone-macro-parentheses)

SPRINGBED_OPERATOR(Real, Real, +)
SPRINGBED_OPERATOR(Real, Real, -)
SPRINGBED_OPERATOR(Real, Real, *)
SPRINGBED_OPERATOR(Real, Real, /)
SPRINGBED_OPERATOR(Mask, Real, <)
SPRINGBED_OPERATOR(Mask, Real, <=)
SPRINGBED_OPERATOR(Mask, Real, >)
SPRINGBED_OPERATOR(Mask, Real, >=)
SPRINGBED_OPERATOR(Mask, Real, ==)
SPRINGBED_OPERATOR(Mask, Real, !=)
SPRINGBED_OPERATOR(Mask, Mask, &&)
SPRINGBED_OPERATOR(Mask, Mask, ||)
SPRINGBED_UNARY(Mask, operator!, !)
SPRINGBED_UNARY(Real, operator-, -)
SPRINGBED_UNARY(Real, abs, xsimd::abs)
SPRINGBED_UNARY(Real, sqrt, xsimd::sqrt)
SPRINGBED_UNARY(Real, nearbyint, xsimd::nearbyint)
SPRINGBED_ELEMENTARY(exp)
SPRINGBED_ELEMENTARY(moderate_exp)
SPRINGBED_ELEMENTARY(expm1)
SPRINGBED_ELEMENTARY(log)
SPRINGBED_UNARY(Real, reciprocal, elementary::reciprocal)
SPRINGBED_UNARY(Real, inverse_sqrt, elementary::inverse_sqrt)
SPRINGBED_BINARY(min)
SPRINGBED_BINARY(max)
SPRINGBED_BINARY(copysign)

#undef SPRINGBED_UNARY
#undef SPRINGBED_ELEMENTARY
#undef SPRINGBED_BINARY
#undef SPRINGBED_OPERATOR

/// To an ulp, and quicker than a true division.
XSIMD_INLINE Real operator/(double a, const Real& b) { return a * reciprocal(b); }

XSIMD_INLINE Real& operator+=(Real& a, const Real& b) { return a = a + b; }
XSIMD_INLINE Real& operator-=(Real& a, const Real& b) { return a = a - b; }
XSIMD_INLINE Real& operator*=(Real& a, const Real& b) { return a = a * b; }

XSIMD_INLINE Real mul_add(const Real& a, const Real& b, const Real& c) {
  return {xsimd::fma(a.low, b.low, c.low), xsimd::fma(a.high, b.high, c.high)};
}

XSIMD_INLINE Real unit_scale(const Real& a) {
  return {~a.low & Register(infinity), ~a.high & Register(infinity)};
}

XSIMD_INLINE Real leading_bits(const Real& a, int count) {
  const Register kept(std::bit_cast<double>(~std::uint64_t{0} << (52 - count)));
  return {a.low & kept, a.high & kept};
}

XSIMD_INLINE bool any(const Mask& mask) { return xsimd::any(mask.low || mask.high); }
XSIMD_INLINE bool all(const Mask& mask) { return xsimd::all(mask.low && mask.high); }

XSIMD_INLINE bool all_finite(const Real& a) {
  return xsimd::all(0.0 * a.low + 0.0 * a.high == 0.0);
}

/// A bit for each lane, the lowest for the first.
XSIMD_INLINE unsigned bits_of(const Mask& mask) {
  return static_cast<unsigned>(mask.low.mask() | mask.high.mask() << register_lanes);
}

XSIMD_INLINE Real where(const Mask& mask, const Real& yes, const Real& no) {
  return {xsimd::select(mask.low, yes.low, no.low), xsimd::select(mask.high, yes.high, no.high)};
}

inline Real log1p(const Real& x) {
  const Real sum = 1.0 + x;
  const Real correction = (x - (sum - 1.0)) * reciprocal(sum);
  return log(sum) + where(abs(correction) < 1.0, correction, 0.0);
}

XSIMD_INLINE Real load(const double* from) {
  return {Register::load_unaligned(from), Register::load_unaligned(from + register_lanes)};
}

XSIMD_INLINE Real gather(const double* data, const Index* offsets) {
  using Offsets = xsimd::batch<Index, Register::arch_type>;
  return {Register::gather(data, Offsets::load_unaligned(offsets)),
          Register::gather(data, Offsets::load_unaligned(offsets + register_lanes))};
}

XSIMD_INLINE void store(double* to, const Real& value) {
  value.low.store_unaligned(to);
  value.high.store_unaligned(to + register_lanes);
}

}  // namespace springbed::SPRINGBED_ISA
