// Real, a vector of doubles for one instruction set, and what lets one template serve both it and
// double. Each lane's result depends on that lane alone.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <type_traits>
#include <utility>

#if defined(SPRINGBED_XSIMD)
#include "math/vector.hpp"
#endif

#include "basics/inlining.hpp"
#include "basics/numbers.hpp"

namespace springbed::SPRINGBED_ISA {

using std::abs, std::copysign, std::exp, std::expm1, std::log, std::log1p;
using std::nearbyint, std::sqrt;
using std::numbers::pi;

inline bool any(bool mask) { return mask; }
inline bool all(bool mask) { return mask; }
inline bool all_finite(double a) { return std::isfinite(a); }
inline unsigned bits_of(bool mask) { return mask ? 1 : 0; }
inline double min(double a, double b) { return b < a ? b : a; }
inline double max(double a, double b) { return a < b ? b : a; }

inline double moderate_exp(double x) { return exp(max(x, -700)); }  // for |x| <= 700
inline double reciprocal(double x) { return 1 / x; }
inline double inverse_sqrt(double x) { return 1 / sqrt(x); }

inline double mul_add(double a, double b, double c) {
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
  return std::fma(a, b, c);
#else
  return a * b + c;
#endif
}

/// The power of two that takes a normal magnitude to between 2 and 4. Scaling by it rounds nothing.
inline double unit_scale(double a) {
  return std::bit_cast<double>(~std::bit_cast<std::uint64_t>(a) &
                               std::bit_cast<std::uint64_t>(infinity));
}

/// Cut off after so many bits of its fraction.
inline double leading_bits(double a, int count) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(a) >> (52 - count) << (52 - count));
}

inline double where(bool mask, double yes, double no) { return mask ? yes : no; }

/// `yes()` where the mask holds and `no()` elsewhere, running only those that some lane needs.
/// Both return a number, or the same struct of numbers.
template <class Yes, class No>
auto branch(bool mask, const Yes& yes, const No& no) {
  return mask ? yes() : no();
}

#if defined(SPRINGBED_XSIMD)

struct AnyMember {
  template <class T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

/// Member by member, for a struct of two to four vectors or such structs.
template <class T>
  requires std::is_aggregate_v<T>
T where(const Mask& mask, const T& yes, const T& no) {
  using M = AnyMember;
  if constexpr (requires { T{M{}, M{}, M{}, M{}}; }) {
    const auto& [a, b, c, d] = yes;
    const auto& [e, f, g, h] = no;
    return {where(mask, a, e), where(mask, b, f), where(mask, c, g), where(mask, d, h)};
  } else if constexpr (requires { T{M{}, M{}, M{}}; }) {
    const auto& [a, b, c] = yes;
    const auto& [e, f, g] = no;
    return {where(mask, a, e), where(mask, b, f), where(mask, c, g)};
  } else {
    const auto& [a, b] = yes;
    const auto& [e, f] = no;
    return {where(mask, a, e), where(mask, b, f)};
  }
}

template <std::size_t N>
std::array<Real, N> where(const Mask& mask, std::array<Real, N> yes,
                          const std::array<Real, N>& no) {
  for (std::size_t i = 0; i < N; ++i) yes[i] = where(mask, yes[i], no[i]);
  return yes;
}

template <class Yes, class No>
auto branch(const Mask& mask, const Yes& yes, const No& no) {
  // Each side is called in one place only, so that it rounds alike whatever the other lanes need.
  decltype(yes()) result;
  const bool some = any(mask);
  if (some) result = yes();
  if (all(mask)) return result;
  const auto other = no();
  return some ? where(mask, result, other) : other;
}

#else

template <class T>
  requires std::is_class_v<T>
T where(bool mask, const T& yes, const T& no) {
  return mask ? yes : no;
}

using Real = double;
using Mask = bool;
inline constexpr Index lanes = 1;

inline Real load(const double* from) { return *from; }
inline Real gather(const double* data, const Index* offsets) { return data[*offsets]; }
inline void store(double* to, Real value) { *to = value; }

#endif

/// Starts to fetch memory that is needed soon, so that the wait overlaps the arithmetic.
/// Unless it is inlined early, GCC finds that it has no effect, and drops it.
SPRINGBED_INLINE inline void prefetch([[maybe_unused]] const double* data,
                                      [[maybe_unused]] Index count) {
#if defined(__GNUC__)
#pragma GCC unroll 16
  for (Index i = 0; i < count; i += 8) __builtin_prefetch(data + i);
#endif
}

using Lanes = std::array<double, lanes>;

inline Lanes to_lanes(Real value) { return std::bit_cast<Lanes>(value); }

template <class V>
V load_as(const double* from) {
  if constexpr (std::is_same_v<V, double>) return *from;
  if constexpr (!std::is_same_v<V, double>) return load(from);
}

SPRINGBED_INLINE inline void store_first(double* to, Real value, Index count) {
  if (count == lanes) [[likely]]
    return store(to, value);
  std::copy_n(to_lanes(value).begin(), count, to);
}

inline double lane_of(Real value, Index lane) { return to_lanes(value)[lane]; }
inline bool holds_in(const Mask& mask, Index lane) { return (bits_of(mask) >> lane & 1U) != 0; }

/// The vector whose lanes are `value_of(0)`, `value_of(1)` and so on.
template <class Function>
Real from_lanes(const Function& value_of) {
#if defined(SPRINGBED_XSIMD)
  return [&]<Index... I>(std::integer_sequence<Index, I...>) {
    return Real(Register(double{value_of(I)}...),
                Register(double{value_of(register_lanes + I)}...));
  }(std::make_integer_sequence<Index, register_lanes>());
#else
  return value_of(0);
#endif
}

template <class V>
V square(V x) {
  return x * x;
}

template <class V>
V clamp(V x, V low, V high) {
  return min(max(x, low), high);
}

/// a b + c d + ..., fused in a fixed order so that double and Real round alike.
template <class V, class... More>
V dot(V a, V b, More... more) {
  if constexpr (sizeof...(more) == 0) {
    return a * b;
  } else {
    return mul_add(a, b, dot(more...));
  }
}

template <class V>
struct Root {
  V value, inverse;
};

/// Both for the cost of one, to an ulp or two. The one that the processor finds sooner comes first.
template <class V>
Root<V> root_of(V positive) {
#if defined(__AVX512DQ__)
  const V inverse = inverse_sqrt(positive);
  return {positive * inverse, inverse};
#else
  const V value = sqrt(positive);
  return {value, reciprocal(value)};
#endif
}

/// To an ulp or two, by the quicker way, as for `root_of`.
template <class V>
V fourth_root(V x) {
#if defined(__AVX512DQ__)
  return inverse_sqrt(inverse_sqrt(x));
#else
  return sqrt(sqrt(x));
#endif
}

/// For x > 0. xsimd's own pow loses accuracy beyond 1e±12.
template <class V>
V power(V x, V exponent) {
  return exp(exponent * log(x));
}

/// exp(-x) for x >= 0, flushed to zero before its products become slow subnormals.
template <class V>
V decay(V x) {
  return where(x < 340.0, moderate_exp(-x), 0.0);
}

}  // namespace springbed::SPRINGBED_ISA
