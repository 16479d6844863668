// The memory that a call keeps for itself: joined lists, and what one kernel passes to the next.
#pragma once

#include <atomic>
#include <forward_list>
#include <map>
#include <memory>
#include <mutex>
#include <thread>

#include "batch/array.hpp"

namespace springbed {

/// A C-ordered array with its own shape, and perhaps its own values.
struct Buffer {
  std::vector<double> values;
  Place lengths, strides;

  void reshape(std::span<const Index> cases, std::span<const Index> own);
  /// Makes room for the shape. The result is never null.
  double* allocate();
  [[nodiscard]] Array view(const double* data) const;
};

/// Hands out buffers that stay in place. After `rewind` it hands out the same ones again.
class Store {
 public:
  Buffer& take(std::span<const Index> cases, std::span<const Index> own);
  void rewind() { last_ = buffers_.before_begin(); }

 private:
  std::forward_list<Buffer> buffers_;
  std::forward_list<Buffer>::iterator last_ = buffers_.before_begin();
};

/// What a kernel works out once for a whole batch; see `Cases::shared`.
class SharedTable {
 public:
  std::mutex mutex;
  std::atomic<bool> is_made{false};
  std::vector<double> values;
};

/// What each thread keeps for a whole batch; see `thread_memory`.
class ThreadMemories {
 public:
  std::mutex mutex;
  std::map<std::thread::id, std::shared_ptr<void>> kept;
};

/// The rows that are longer than the room which their result was given.
class Overhang {
 public:
  void keep(std::size_t output, Index index, std::span<const double> values,
            std::span<const double> filler);
  void clear();

  /// The most values in a row of that result.
  [[nodiscard]] Index widest(std::size_t output) const;
  /// Fills the wider `to` with the rows of `from` and those kept here. An item has `size` values.
  void widen(std::size_t output, Index cases, Index size, const Target& from,
             const Target& to) const;

 private:
  struct Row {
    std::size_t output;
    Index index;
    std::size_t start, size;  // among the values, where the filler follows it
  };

  std::mutex mutex_;
  std::vector<Row> rows_;
  std::vector<double> values_;
};

/// What a kernel's batch may keep besides its results.
struct Workspace {
  Overhang overhang;
  SharedTable table;
  ThreadMemories memories;

  void clear() {
    overhang.clear();
    table.is_made = false;
    memories.kept.clear();
  }
};

}  // namespace springbed
