// One lane of a struct of vectors, as the same struct of doubles. The struct lists its parts in a
// static `members`, which ties them together.
#pragma once

#include <tuple>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// Calls `visit(vector, number)` for each pair of corresponding members, at any depth. `First` is
/// where a tuple or an array has got to.
template <std::size_t First = 0, class Vectors, class Numbers, class Visit>
SPRINGBED_INLINE inline void pair_members(Vectors&& vectors, Numbers&& numbers,
                                          const Visit& visit) {
  using Type = std::remove_cvref_t<Numbers>;
  if constexpr (std::is_same_v<Type, double>) {
    visit(vectors, numbers);
  } else if constexpr (requires { Type::members(numbers); }) {
    pair_members(Type::members(vectors), Type::members(numbers), visit);
  } else if constexpr (First < std::tuple_size_v<Type>) {
    pair_members(std::get<First>(vectors), std::get<First>(numbers), visit);
    pair_members<First + 1>(vectors, numbers, visit);
  }
}

template <template <class> class Struct>
Struct<double> get_lane(const Struct<Real>& from, Index lane) {
  Struct<double> one;
  pair_members(from, one, [lane](const Real& vector, double& number) {
    number = reinterpret_cast<const double*>(&vector)[lane];
  });
  return one;
}

template <template <class> class Struct>
void set_lane(Struct<Real>& to, Index lane, const Struct<double>& from) {
  pair_members(to, from, [lane](Real& vector, double number) {
    reinterpret_cast<double*>(&vector)[lane] = number;
  });
}

}  // namespace springbed::SPRINGBED_ISA
