// Turns vectors across cases into each case's own run of memory, and back.
#pragma once

#include <array>
#include <span>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

#if defined(SPRINGBED_XSIMD)
template <std::size_t Start>
struct Interleave {
  static constexpr std::size_t get(std::size_t i, std::size_t size) {
    return Start + i / 2 + (i % 2) * size;
  }
};

template <std::size_t N>
using Registers = std::array<Register, N>;

/// Reads the tile as a matrix with `Rows` rows, and transposes that by perfect shuffles.
template <Index Rows, std::size_t N>
XSIMD_INLINE void transpose(Registers<N>& tile) {
  using Arch = Register::arch_type;
  // xsimd's own is the quicker on narrow registers, but goes through memory on AVX-512.
  if constexpr (Rows == register_lanes && Rows == N && N < 8) {
    xsimd::transpose(tile.data(), tile.data() + N);
  } else {
    constexpr auto low = xsimd::make_batch_constant<std::uint64_t, Interleave<0>, Arch>();
    constexpr auto high =
        xsimd::make_batch_constant<std::uint64_t, Interleave<register_lanes / 2>, Arch>();
    for (Index round = 1; round < Rows; round *= 2) {
      const Registers<N> before = tile;
      for (std::size_t i = 0; i < N / 2; ++i) {
        tile[2 * i] = xsimd::shuffle(before[i], before[i + N / 2], low);
        tile[2 * i + 1] = xsimd::shuffle(before[i], before[i + N / 2], high);
      }
    }
  }
}

/// Writes one register of each of N values, transposed.
template <Index N>
XSIMD_INLINE void store_tile(double* to, Index stride, const Real* values, Register Real::* part) {
  Registers<N> tile;
  for (Index i = 0; i < N; ++i) tile[i] = values[i].*part;
  transpose<N>(tile);
  for (Index i = 0; i < N; ++i) tile[i].store_unaligned(to + i * stride);
}

/// The reverse, with the registers read from `place(0)`, `place(1)` and so on.
template <Index N, class Place>
XSIMD_INLINE void load_tile(const Place& place, Real* values, Register Real::* part) {
  Registers<N> tile;
  for (Index i = 0; i < N; ++i) tile[i] = Register::load_unaligned(place(i));
  transpose<register_lanes>(tile);
  for (Index i = 0; i < N; ++i) values[i].*part = tile[i];
}

/// Returns false for a width that has no pattern of shuffles.
XSIMD_INLINE bool store_tiles(double* to, Index stride, std::span<const Real> values,
                              Register Real::* part) {
  const Index width = std::ssize(values);
  if (width >= register_lanes) {
    for (Index i = 0; i < width; i += register_lanes) {
      const Index first = std::min(i, width - register_lanes);  // the last tile may overlap
      store_tile<register_lanes>(to + first, stride, &values[first], part);
    }
  } else if (width == 4 && stride == 4) {
    store_tile<4>(to, register_lanes, values.data(), part);
  } else if (width == 2 && stride == 2) {
    store_tile<2>(to, register_lanes, values.data(), part);
  } else {
    return false;
  }
  return true;
}
#endif

/// Reads the first values of each lane's row. There are no fewer of them than a register holds.
template <class RowOf>
SPRINGBED_INLINE inline void load_by_lane(const RowOf& row_of, std::span<Real> values) {
  const Index width = std::ssize(values);
#if defined(SPRINGBED_XSIMD)
  for (Index i = 0; i < width; i += register_lanes) {
    const Index first = std::min(i, width - register_lanes);
    load_tile<register_lanes>([&](Index lane) { return row_of(lane) + first; }, &values[first],
                              &Real::low);
    load_tile<register_lanes>([&](Index lane) { return row_of(register_lanes + lane) + first; },
                              &values[first], &Real::high);
  }
#else
  for (Index i = 0; i < width; ++i) values[i] = row_of(0)[i];
#endif
}

/// For rows that are `stride` apart. Returns false for a width that has no pattern of shuffles.
SPRINGBED_NOINLINE inline bool load_dense_rows([[maybe_unused]] const double* from,
                                               [[maybe_unused]] Index stride,
                                               [[maybe_unused]] std::span<Real> values) {
#if defined(SPRINGBED_XSIMD)
  const Index width = std::ssize(values);
  if (width >= register_lanes) {
    load_by_lane([=](Index lane) { return from + lane * stride; }, values);
    return true;
  }
  const auto low = [=](Index i) { return from + i * register_lanes; };
  const auto high = [=](Index i) { return from + (width + i) * register_lanes; };
  if (width == 4 && stride == 4) {
    load_tile<4>(low, values.data(), &Real::low);
    load_tile<4>(high, values.data(), &Real::high);
    return true;
  }
  if (width == 2 && stride == 2) {
    load_tile<2>(low, values.data(), &Real::low);
    load_tile<2>(high, values.data(), &Real::high);
    return true;
  }
#endif
  return false;
}

/// Writes all the values of each of the first `count` lanes, with the lanes `stride` apart.
inline void store_by_lane(double* to, Index stride, std::span<const Real> values, Index count) {
#if defined(SPRINGBED_XSIMD)
  if (count == lanes && store_tiles(to, stride, values, &Real::low)) {
    store_tiles(to + register_lanes * stride, stride, values, &Real::high);
    return;
  }
#endif
  for (Index i = 0; i < std::ssize(values); ++i) {
    const Lanes each = to_lanes(values[i]);
    for (Index lane = 0; lane < count; ++lane) to[lane * stride + i] = each[lane];
  }
}

/// The same, one lane after another.
inline void store_by_lane(double* to, std::span<const Real> values, Index count) {
  store_by_lane(to, std::ssize(values), values, count);
}

/// Writes each lane's two values in turn.
template <class V>
SPRINGBED_INLINE inline void store_pairs(double* to, V first, V second) {
  if constexpr (std::is_same_v<V, double>) {
    to[0] = first;
    to[1] = second;
  } else {
#if defined(SPRINGBED_XSIMD)
    const std::array pair{first, second};
    store_tile<2>(to, register_lanes, pair.data(), &Real::low);
    store_tile<2>(to + lanes, register_lanes, pair.data(), &Real::high);
#endif
  }
}

}  // namespace springbed::SPRINGBED_ISA
