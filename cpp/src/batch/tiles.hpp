// The rows of a block's inputs and results, a tile of a few items at a time.
//
// A step wants each item as whole vectors across the cases. Rows that lie that way are used in
// place, and any others pass through a buffer, so that the step's own loop has no choice to make.
#pragma once

#include "batch/rows.hpp"
#include "batch/steps.hpp"

namespace springbed::SPRINGBED_ISA {

inline constexpr Index tile_items = 8;

template <class T>
struct Tile {
  T* data;
  Index item_step, vector_step;

  SPRINGBED_INLINE Vectors<T> operator[](Index i) const {
    return {data + i * item_step, vector_step};
  }
};

/// Room for a tile, with each vector's items together.
template <Index Items = tile_items>
struct TileBuffer {
  PerVector<std::array<Real, Items>> values;

  /// With `vectors` of 1, the first stands for all.
  Tile<double> tile(Index vectors = block_vectors) {
    return {reinterpret_cast<double*>(values.data()), lanes, vectors > 1 ? Items * lanes : 0};
  }
};

template <Index Items = tile_items>
class RowReader {
 public:
  /// `rows` are those of the first vector.
  RowReader(const Rows& rows, Index vectors)
      : column_(rows.column()), start_(rows.start()), vectors_(rows.is_alike() ? 1 : vectors) {}

  /// The items from `first` on. They last until another tile is read.
  Tile<const double> tile(Index first) {
    if (column_.placement == Column::adjacent) {
      return {column_.data + start_ + first * column_.step, column_.step, lanes};
    }
    if (std::exchange(first_, first) != first) {
      column_.placement == Column::alike ? broadcast() : transpose();
    }
    const auto [data, item_step, vector_step] = buffer_.tile(vectors_);
    return {data, item_step, vector_step};
  }

  Vectors<const double> operator[](Index i) { return tile(i - i % Items)[i % Items]; }

 private:
  void broadcast() {
    const double* const data = column_.data + first_ * column_.step;
    const Index count = std::min(Items, column_.length - first_), step = column_.step;
    for (Index i = 0; i < count; ++i) buffer_.values[0][i] = data[i * step];
  }

  SPRINGBED_NOINLINE void transpose() {
    const Index count = std::min(Items, column_.length - first_);
    const bool is_dense = column_.placement == Column::end_to_end;
    for (Index v = 0; v < vectors_; ++v) {
      const Rows rows(column_, start_ + v * lanes);
      const std::span items = std::span(buffer_.values[v]).first(count);
      if (is_dense && load_dense_rows(rows.of_lane(0).data + first_, rows.size(), items)) continue;
      for (Index i = 0; i < count; ++i) items[i] = rows[first_ + i];
    }
  }

  const Column& column_;
  Index start_, vectors_;
  Index first_ = -1;
  TileBuffer<Items> buffer_;
};

/// The tiles are written in order, and then it must `finish`. A result that is not wanted goes no
/// further than the buffer.
class RowWriter {
 public:
  RowWriter(const Target& target, Index start, Index count)
      : target_(target), start_(start), count_(count) {}

  /// The items from `first` on.
  Tile<double> tile(Index first) {
    if (target_.data == nullptr) return buffer_.tile();
    if (target_.plane > 0 && count_ % lanes == 0)
      return {target_.data + start_ + first * target_.plane, target_.plane, lanes};
    if (first != first_) finish();
    first_ = first;
    return buffer_.tile();
  }

  Vectors<double> operator[](Index i) { return tile(i - i % tile_items)[i % tile_items]; }

  void finish() {
    if (first_ >= 0) flush(std::exchange(first_, -1));
  }

 private:
  SPRINGBED_NOINLINE void flush(Index first) {
    const Index items = std::min(tile_items, target_.width - first);
    for (Index done = 0; done < count_; done += lanes) {
      write_items(target_, start_ + done, std::min(lanes, count_ - done), first,
                  std::span(buffer_.values[done / lanes]).first(items));
    }
  }

  const Target& target_;
  Index start_, count_;
  Index first_ = -1;  // of the tile in the buffer
  TileBuffer<> buffer_;
};

}  // namespace springbed::SPRINGBED_ISA
