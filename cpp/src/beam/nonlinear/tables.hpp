// Reads and checks the tables of curves, which follow one another in one row.
#pragma once

#include <vector>

#include "batch/rows.hpp"
#include "beam/node.hpp"
#include "beam/nonlinear/parameters.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// What is wrong with a curve, if anything.
inline Finding check_curve(const Row& deflection, const Row& reaction) {
  const bool is_mirrored = deflection[0] >= 0;
  if (deflection[0] == 0 && reaction[0] != 0)
    return {&p::curve_off_origin, 0, no_item, {reaction[0]}};
  for (Index i = 0; i < deflection.size; ++i) {
    if (i > 0 && deflection[i] <= deflection[i - 1])
      return {&p::unordered_curve, 0, no_item, {deflection[i - 1], deflection[i]}};
    if (is_mirrored && reaction[i] < 0)
      return {&p::curve_that_helps, 0, no_item, {deflection[i], reaction[i]}};
  }
  return {};
}

/// The same for each station, where each item of the rows is a curve's.
inline Finding check_curves(const Row& deflections, const Row& reactions) {
  const auto curve_of = [](const Row& all, Index i) {
    return Row{all.data + i * all.step, all.inner_size, all.inner_step};
  };
  if (deflections.inner_size == 0) return {&p::miscounted_table};
  for (Index i = 0; i < deflections.size; ++i) {
    const Finding fault = check_curve(curve_of(deflections, i), curve_of(reactions, i));
    if (fault.condition != nullptr) return fault;
  }
  return {};
}

/// Cuts `rows` into the checked table of each station in turn. Each thing has its count of rows and
/// of stations, or just one station if those have no data.
inline Finding split_tables(const Row& rows, const Row& row_counts, const Row& station_counts,
                            std::vector<Row>& tables) {
  tables.clear();
  Index first = 0;
  for (Index thing = 0; thing < row_counts.size; ++thing) {
    const auto count = static_cast<Index>(row_counts[thing]);
    const auto stations =
        static_cast<Index>(station_counts.data != nullptr ? station_counts[thing] : 1);
    if (count < stations || count % stations != 0 || first + count > rows.size)
      return {&p::miscounted_table};
    for (Index i = 0; i < stations; ++i, first += count / stations) {
      const Row table = tables.emplace_back(rows.part(first, count / stations));
      const Finding fault =
          check_curve(table, {table.data + table.inner_step, table.size, table.step});
      if (fault.condition != nullptr) return fault;
    }
  }
  return {first == rows.size ? nullptr : &p::miscounted_table};
}

/// The first of a run of places that is not beyond the one before it, or 0.
inline Index find_stall(const Row& places) {
  for (Index i = 1; i < places.size; ++i) {
    if (places[i] <= places[i - 1]) return i;
  }
  return 0;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
