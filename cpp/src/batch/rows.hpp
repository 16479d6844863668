// A kernel's inputs that have a row of values for each case, such as one per span or per anchor.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "batch/kernel.hpp"
#include "math/simd.hpp"
#include "math/transpose.hpp"

namespace springbed::SPRINGBED_ISA {

/// One case's values along an axis.
struct Row {
  const double* data = nullptr;
  Index size = 0;
  Index step = 0;
  Index inner_size = 1, inner_step = 0;  // if each item is a row again

  double operator[](Index i) const { return data[i * step]; }
  double operator()(Index i, Index j) const { return data[i * step + j * inner_step]; }
  /// There must be room for a vector more.
  void copy(Index count, double* to) const {
    Index i = 0;
    for (; step == 0 && i < count; i += lanes) store(to + i, *data);
    for (; step == 1 && i + lanes <= count; i += lanes) store(to + i, load(data + i));
    for (; i < count; ++i) to[i] = (*this)[i];
  }
  [[nodiscard]] Row part(Index first, Index count) const {
    return {data + first * step, count, step, inner_size, inner_step};
  }
};

/// Vectors that lie `step` apart, such as one item's across a block, or one row's items.
template <class T>
struct Vectors {
  T* data;
  Index step;  // or zero if all are alike

  SPRINGBED_INLINE Real operator[](Index i) const { return load(data + i * step); }
  SPRINGBED_INLINE void set(Index i, Real value) const { store(data + i * step, value); }
};

/// The rows of one input, for a vector of cases.
class Rows {
 public:
  Rows(const Column& column, Index start) : column_(column), start_(start) {}

  [[nodiscard]] Index size() const { return column_.length; }

  /// False for an optional input that was left out.
  [[nodiscard]] bool is_given() const { return column_.data != nullptr; }
  /// Whether every case of the batch has the same row.
  [[nodiscard]] bool is_alike() const { return column_.placement == Column::alike; }

  [[nodiscard]] const Column& column() const { return column_; }
  [[nodiscard]] Index start() const { return start_; }

  /// Item `i` of every case's row.
  Real operator[](Index i) const { return (*this)(i, 0); }
  Real operator()(Index i, Index j) const {
    const double* data = column_.data + i * column_.step + j * column_.inner_step;
    if (column_.placement == Column::alike) return *data;
    if (column_.placement == Column::adjacent) return load(data + start_);
    const bool is_dense = column_.placement == Column::end_to_end;
    return gather(data + (is_dense ? start_ * size() : 0),
                  column_.offsets + (is_dense ? 0 : start_));
  }

  /// A different item in each lane.
  [[nodiscard]] Real pick(const std::array<Index, lanes>& items, Index further, Index j) const {
    return from_lanes([&](Index lane) { return of_lane(lane)(items[lane] + further, j); });
  }

  [[nodiscard]] Row of_lane(Index lane) const {
    Index offset = column_.placement == Column::alike ? 0 : start_ + lane;
    if (column_.placement == Column::end_to_end) offset *= size();
    if (column_.placement == Column::scattered) offset = column_.offsets[offset];
    return {column_.data + offset, column_.length, column_.step, column_.inner_length,
            column_.inner_step};
  }

  struct Room {
    std::array<Real, 16> items;
    Column column;
  };

  /// The same rows, transposed into `room` if that is quicker than to gather each item.
  [[nodiscard]] Rows cached_in(Room& room) const {
    if (column_.placement != Column::end_to_end || size() > std::ssize(room.items) ||
        !load_dense_rows(of_lane(0).data, size(), std::span(room.items).first(size())))
      return *this;
    prefetch(of_lane(0).data + 2 * lanes * size(), lanes * size());
    room.column = {reinterpret_cast<const double*>(room.items.data()),
                   Column::adjacent,
                   size(),
                   lanes,
                   1,
                   0,
                   nullptr};
    return {room.column, 0};
  }

 private:
  const Column& column_;
  Index start_;
};

/// Writes the items from `first` on, of `count` cases of a result from the case `start` on.
SPRINGBED_NOINLINE inline void write_items(const Target& target, Index start, Index count,
                                           Index first, std::span<const Real> items) {
  const auto [data, width, plane] = target;
  if (plane == 0) return store_by_lane(data + start * width + first, width, items, count);
  for (const Real& item : items) store_first(data + start + plane * first++, item, count);
}

/// Finds a declaration when the kernel is compiled; an undeclared one does not compile.
template <const auto& List>
struct Slot {
  consteval Slot(const Quantity& quantity) {  // NOLINT(google-explicit-constructor)
    while (List[index].name != quantity.name ||
           std::string_view(List[index].meaning) != quantity.meaning)
      ++index;
    range = List[index].range;
  }
  std::size_t index = 0;
  Range range{};
};

/// The inputs with rows that `List` declares, for code that several kernels share.
template <const auto& List>
class RowGroup {
 public:
  RowGroup(const Column* columns, Index start) : columns_(columns), start_(start) {}

  Rows operator[](Slot<List> input) const { return {columns_[input.index], start_}; }

  /// Whether every case of the batch has the same.
  [[nodiscard]] bool are_alike() const {
    return std::all_of(columns_, columns_ + List.size(),
                       [](const Column& column) { return column.placement == Column::alike; });
  }
  /// Those of a later vector of cases.
  [[nodiscard]] RowGroup after(Index vectors) const { return {columns_, start_ + vectors * lanes}; }

  using Columns = std::array<Column, List.size()>;

  /// One lane's rows in every lane, for a case that fills the vector itself. They refer to `room`.
  [[nodiscard]] RowGroup of_lane(Index lane, Columns& room) const {
    for (std::size_t i = 0; i < room.size(); ++i) {
      const auto [data, size, step, inner_size, inner_step] =
          Rows(columns_[i], start_).of_lane(lane);
      room[i] = {data, Column::alike, size, step, inner_size, inner_step, nullptr};
    }
    return {room.data(), 0};
  }

 private:
  const Column* columns_;
  Index start_;
};

}  // namespace springbed::SPRINGBED_ISA
