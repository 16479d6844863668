// Compiled for the baseline, so that it can ask whether the processor runs elementary.cpp.
#include "batch/dispatch.hpp"

int count_failures();

int main() {
  constexpr int skipped = 77;
  if (static_cast<int>(springbed::widest_rank()) < NEEDED_RANK) return skipped;
  return count_failures() != 0;
}
