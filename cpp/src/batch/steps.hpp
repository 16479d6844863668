// The loop of one step over the vectors of a block, and what it leaves for the next step.
#pragma once

#include <algorithm>
#include <array>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// Enough to keep the processor busy, and few enough that a kernel's values stay in the first
/// cache.
inline constexpr Index block_vectors = std::min<Index>(16, 128 / lanes);
inline constexpr Index block_cases = block_vectors * lanes;

template <class T>
using PerVector = std::array<T, block_vectors>;

/// `for (Index v : steps)` runs over a block's vectors. Most steps only compute, and the first and
/// the last would then wait for memory. So each such loop also fetches a few of the runs of memory
/// that are needed soon: the block's results, and the next block's inputs.
class Steps {
 public:
  explicit Steps(Index vectors) : vectors_(vectors) {}

  /// Of `block_cases` values. There is room for so many as a kernel is likely to have steps for.
  void expect(const double* run) {
    if (count_ < std::ssize(runs_)) runs_[count_++] = run;
  }

  [[nodiscard]] Index size() const { return vectors_; }
  void keep_first(Index vectors) { vectors_ = vectors; }

  static constexpr std::size_t runs_per_step = 4;

  struct Iterator {
    Index v;
    std::array<const double*, runs_per_step> runs;

    Index operator*() const { return v; }
    SPRINGBED_INLINE void operator++() {
      for (const double* run : runs) prefetch(run + v * lanes, lanes);
      ++v;
    }
    bool operator!=(Index end) const { return v < end; }
  };

  SPRINGBED_INLINE Iterator begin() {
    Iterator first{0, {}};
    for (const double*& run : first.runs)
      run = next_ < count_ ? runs_[next_++] : reinterpret_cast<const double*>(this);
    return first;
  }
  [[nodiscard]] Index end() const { return vectors_; }

 private:
  Index vectors_, count_ = 0, next_ = 0;
  std::array<const double*, 48> runs_;
};

}  // namespace springbed::SPRINGBED_ISA
