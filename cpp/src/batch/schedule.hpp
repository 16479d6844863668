// Shares the cases of a batch among threads.
#pragma once

#include <functional>

#include "batch/kernel.hpp"

namespace springbed {

struct RunOptions {
  int workers = 1;          // -1 for all cores, -2 for all but one, and so on
  bool keep_going = false;  // past failed cases
  /// Called now and then on the calling thread. It may throw, to stop the run.
  std::function<void()> poll{};
};

using ChunkRunner = std::function<void(Index first, Index count, Findings&)>;

/// Runs all cases, or at least all those before the first error. `cost` is a first guess of a
/// case's nanoseconds, or zero if cases are to stay together in whole vectors. Chunks are counted
/// in rows of `width` cases, of which there are `count`.
Findings schedule(Index count, Index width, double cost, const RunOptions& options,
                  const ChunkRunner& run_chunk);

}  // namespace springbed
